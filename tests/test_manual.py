"""The manual's examples run, its links lead somewhere, and the public names stay."""

import inspect
import re
import shlex
import shutil
from urllib.parse import parse_qsl, urlsplit

import pytest

import models
from components.page import registry  # noqa: F401 (its views declare the link's keys)
from components.share.scenario_file import read_scenario
from components.state.model_choice import ORIGIN_KEYS
from components.state.options import OPTIONS
from components.state.scenario import Scenario
from models.basics.words import catalogue
from tests.browser.driver import ROOT

PAGES = sorted([*ROOT.glob("*.md"), *(ROOT / "docs").glob("*.md")])
EXAMPLE = ROOT / "docs" / "example"


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


def prose(page):
    return re.sub("```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)


def in_manual(pattern):
    found = {each for page in PAGES for each in re.findall(pattern, page.read_text("utf-8"))}
    assert found
    return found


@pytest.fixture
def printed_by(tmp_path, monkeypatch, capsys):
    """Runs a page's Python in a folder with the files that the manual names."""
    shutil.copytree(EXAMPLE, tmp_path, dirs_exist_ok=True)
    (tmp_path / "seir.ode").write_text(models.write("sir-vertical", "ode"), "utf-8")
    (tmp_path / "cases.csv").write_text(
        "date,location,new_cases\n2020-03-01,Italy,5\n2020-03-02,Italy,8\n2020-03-02,Peru,1\n"
    )
    monkeypatch.chdir(tmp_path)

    def run(name):
        for code in blocks(ROOT / "docs" / name, "python"):
            exec(code.replace("from epiphase import", "import"), {})
        return capsys.readouterr().out.split()

    return run


def test_the_python_example(printed_by):
    kind, value = printed_by("api.md")[-2:]
    assert (kind, float(value)) == ("branch", pytest.approx(0.1))


@pytest.mark.slow
def test_the_worked_example_finds_the_simulated_r0(printed_by):
    estimate, low, high = map(float, printed_by("worked-example.md"))
    assert low < 2 < high
    assert [estimate, low, high] == pytest.approx([1.998, 1.99, 2.006], abs=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize(
    "page",
    [e for e in PAGES if blocks(e, "python") and e.stem not in ("api", "worked-example")],
    ids=lambda page: page.name,
)
def test_every_other_page_s_python_runs(page, printed_by):
    assert bool(printed_by(page.name)) == any("print(" in e for e in blocks(page, "python"))


@pytest.mark.parametrize("name", ["api.md", "own-models.md"])
def test_curl_commands(name):
    from app import server

    words = shlex.split(blocks(ROOT / "docs" / name, "sh")[0])
    answer = server.test_client().post(words[1].removeprefix("localhost:8050"), data=words[-1])
    assert answer.json["equilibria"]


def test_the_readme_lists_every_page():
    listed = re.findall(r"^\| \[.*?\]\(docs/(.*?)\)", (ROOT / "README.md").read_text("utf-8"), re.M)
    assert sorted(listed) == sorted(each.name for each in (ROOT / "docs").glob("*.md"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_between_pages(page):
    for name, anchor in re.findall(r"\]\((?!https?:|/)([^)#]*)#?(.*?)\)", prose(page)):
        target = page.parent / (name or page.name)
        assert target.exists()
        if anchor:
            headings = re.findall("(?m)^#+ (.*)", prose(target).lower())
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


def test_the_files_that_it_names_exist():
    folders = (
        "assets",
        "components",
        "content",
        "deploy",
        "docs",
        "models",
        "pages",
        "tests",
        "web",
    )
    paths = [each for folder in folders for each in (ROOT / folder).rglob("*")]
    known = "\n".join(each.as_posix() for each in (*paths, *ROOT.iterdir())) + "\n"
    named = in_manual(r"`(\w[\w/-]*(?:\.(?:py|js|css|sh|conf|yaml|toml)|/))`") - {
        "_page/",
        "models.py",
    }
    assert [each for each in named if f"/{each.rstrip('/')}\n" not in known] == []


def test_the_commands_that_it_gives_exist():
    targets = re.findall(r"(?m)^(\w+):", (ROOT / "Makefile").read_text("utf-8"))
    assert in_manual(r"(?:`|    )make (\w+)") == set(targets)
    for module in in_manual(r"python -m ((?:benchmarks|docs|epiphase)[\w.]*)"):
        path = ROOT / module.replace(".", "/")
        assert path.with_suffix(".py").exists() or (path / "__main__.py").exists()


def test_the_settings_are_those_that_are_read():
    source = "".join(each.read_text("utf-8") for each in (ROOT / "web").rglob("*.py"))
    read = set(re.findall(r'(?:text|count|_switch)\("([A-Z_]+)"', source)) | {"CACHE_DIR"}
    assert set(re.findall(r"\| `EPIPHASE_(\w+)`", prose(ROOT / "docs/deployment.md"))) == read
    assert in_manual(r"EPIPHASE_(\w+)") == read


def test_names_in_bold_are_on_the_page():
    """Bold marks a control, except on the pages that describe none."""
    texts = (re.escape(each["en"]) for each in catalogue().values() if each["en"][0] != "{")
    shown = re.compile("|".join(re.sub(r"\\{\w+\\}", ".+", each) for each in texts))
    without_controls = (
        "README",
        "README.zh",
        "benchmarks",
        "automatic-analysis",
        "generated-models",
    )
    text = "".join(prose(page) for page in PAGES if page.stem not in without_controls)
    named = {" ".join(each.split()) for each in re.findall(r"\*\*([^*]+)\*\*", text)}
    assert [each for each in named if not shown.fullmatch(each)] == []


def test_the_keys_of_a_link_and_its_example():
    page = prose(ROOT / "docs/sharing.md")
    keys = set(re.findall(r"`([a-z]+\.[a-z-]+)`", page))
    assert keys - {*OPTIONS, *ORIGIN_KEYS} == {"copy.of"}  # which is read before there is a model
    link = urlsplit(re.search(r"`(/[\w-]+\?.*?)`", page)[1])
    scenario, problems = Scenario.read(link.path[1:], dict(parse_qsl(link.query)))
    assert (problems, scenario.system.values["k"], scenario.system.initial["z"]) == ({}, 0.2, 5)


def test_the_scenario_file_opens():
    (text,) = blocks(ROOT / "docs/sharing.md", "json")
    assert read_scenario(text.encode()).system.values["beta"] == 0.45


def test_the_typed_examples_are_read():
    text = (ROOT / "docs/own-models.md").read_text("utf-8")
    model, events, delays = (each for each in text.split("```")[1::2] if each.startswith("\n"))
    assert models.thresholds(models.parse(model))["R0"] == pytest.approx(0.3 * 14)
    for lines in (events, delays):
        more = models.parse(f"{model}{lines}\nV -> : V/100; T = 50; p = 0.1; tau = 20")
        assert models.simulate(more).trajectories[0]["I"][-1] >= 0


def test_every_public_function_is_documented_with_its_arguments():
    manual = (ROOT / "docs" / "api.md").read_text("utf-8")
    for name in (each for each in models.__all__ if each.islower()):
        listed = re.search(rf"`{name}\((.*?)\)`", manual)[1]
        arguments = re.findall(r"(?:^|, )(\w+)", listed)
        assert arguments == list(inspect.signature(getattr(models, name)).parameters)
