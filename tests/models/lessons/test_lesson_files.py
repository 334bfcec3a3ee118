"""Teachers' lesson files: as people save them, and with everything that can be wrong in them."""

import math
import random
import re
from pathlib import Path

import pytest

from components.views.teaching.open_lesson import TABS
from models.basics.words import LANGUAGES
from models.lessons.document import Fault
from models.lessons.library import library
from models.lessons.reading import read_lesson

ROOT = Path(__file__).parents[3]
CLEAN = (ROOT / "tests" / "data" / "lesson-v1.yaml").read_text("utf-8")
SLUG = "siqs-quarantine"


def indented_by(space):
    return re.sub("(?m)^(  )+", lambda found: space * (len(found[0]) // 2), CLEAN)


SAVED = {
    "utf-8": CLEAN.encode(),
    "bom": CLEAN.encode("utf-8-sig"),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "utf-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-be"),
    "gbk": CLEAN.encode("gbk"),
    "tabs": indented_by("\t").encode(),
    "tabs after colons": CLEAN.replace(": ", ":\t").encode(),
    "ideographic spaces": indented_by("\u3000").encode(),
    "no-break spaces": indented_by("\xa0\xa0").encode(),
    "full-width colons": re.sub(r"(?m)^([ -]*\w+): ", r"\1：", CLEAN).encode(),
    "full-width punctuation": CLEAN.replace("[0, 1]", "［0，1］").encode(),
    "curly quotes": CLEAN.replace("cleared", "“cleared”").encode(),
    "capitals": CLEAN.replace("title", "Title").replace("cleared", "Cleared").encode(),
    "fractions": CLEAN.replace("0.8", "4/5").encode(),
    "decimal comma": CLEAN.replace("{beta: 0.8}", "\n        beta: 0,8").encode(),
    "no space after a colon": CLEAN.replace(": ", ":").encode(),
    "document marker": f"---\n{CLEAN}...\n".encode(),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_lesson_reads_the_same_however_it_was_saved(way):
    lesson = read_lesson(SAVED[way], TABS)
    assert lesson.title == {"en": "隔离练习", "zh": "隔离练习"}
    assert lesson.steps[0].text["zh"] == "请找出能够消除疾病的最小隔离率。"
    assert lesson.steps[0].task.answer == pytest.approx(0.7, rel=1e-5)
    assert lesson.steps[1].task.answer == "rises"


def test_a_missing_language_borrows_the_other():
    text = CLEAN.replace("hint: Watch R01.", "hint: {zh: 看阈值}")
    assert read_lesson(text.encode(), TABS).steps[0].hint == {"en": "看阈值", "zh": "看阈值"}


@pytest.mark.parametrize(
    ("old", "new", "line", "says"),
    [
        ("format: 1", "format: 2\nnovelty: 1", 1, "format 2"),
        ("format: 1\n", "", 1, "lacks format"),
        (SLUG, "siqs", 2, "siqs"),
        ("figure-2", "figure-9", 7, "figure-1"),
        ("beta: 0.8", "betta: 0.8", 8, "Try beta"),
        ("beta: 0.8", "beta: fast", 8, "must be a number"),
        ("beta: 0.8", "beta: 0,8", 8, "with a point"),
        ("beta: 0.8", "beta: -1", 8, "at least 0"),
        ("beta: 0.8", "theta: 0.8", 8, "cannot exceed delta"),
        ("beta: 0.8}", "beta: 0.8", 8, "not valid YAML"),
        ("vary: epsilon", "vary: R01", 11, "cannot be “R01”"),
        ("[0, 1]", "[0]", 12, "two different numbers"),
        ("[0, 1]", "[0, 0.1]", 10, "0 times"),
        ("[0, 1]", "[-1, 1]", 10, "at least 0"),
        ("goal: cleared", "goal: gone", 13, "not a goal"),
        ("goal: cleared", "goal: __import__('os') < 1", 13, "must be a number"),
        ("goal: cleared", "goal: peak X < 1", 13, "not a quantity"),
        ("goal: cleared", "goal: cleared\n      within: 5", 14, "share below 1"),
        ("Watch R01.", "Note: watch R01.", 14, "not valid YAML"),
        ("Watch R01.", '"Watch R01.', 14, "not valid YAML"),
        ("Watch R01.", "", 14, "needs a single value"),
        ("Watch R01.", "{fr: Regardez}", 14, "en, zh"),
        ("hint:", "hnit:", 14, "Try hint"),
        ("hint:", "text:", 14, "given twice"),
        ("hint: Watch R01.", "read: R01", 5, "exactly one task"),
        ("hint: Watch R01.", "tab: nowhere", 14, "bifurcation"),
        ("hint: Watch R01.", "minutes: 0", 14, "greater than 0"),
        ("endemic I", "period", 17, "no answer"),
        ("    text: What happens?\n", "", 15, "lacks text"),
        ("Imported cases", "Imported\x07", 15, "not plain text"),
    ],
)
def test_a_fault_names_its_file_and_line(tmp_path, old, new, line, says):
    (tmp_path / "mine.yaml").write_text(CLEAN.replace(old, new), "utf-8")
    found = library(SLUG, tmp_path, TABS)
    (fault,) = found.faults
    assert fault.text().startswith(f"mine.yaml, line {line}: ")
    assert says in fault.text()
    assert f"第 {line} 行" in fault.text("zh")
    assert list(found.lessons) == [SLUG]


@pytest.mark.parametrize(
    ("data", "key"),
    [
        (b"", "empty"),
        (b"- a list", "needs-table"),
        (b"a: &a [1, 1]\n" + b"b: &b [*a, *a]\n" * 40, "alias"),
        (b"- " * 90_000, "too-deep"),
        (b"#" * 300_000, "too-large"),
        (b"PK\x03\x04\x14\x00\x06", "not-text"),
        (CLEAN.encode() + b"  - {}\n" * 40, "too-many-steps"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_lesson_is_refused_at_once(data, key):
    with pytest.raises(Fault) as caught:
        read_lesson(data, TABS)
    assert caught.value.message.key == f"lesson.{key}"


def test_any_damage_gives_a_lesson_or_a_fault():
    rng, faults = random.Random(0), []
    pieces = [*"[]{}:,-?!&*#'\"|>%@\n\t 0", "1e999", "!!python/object:os.system ", "\\ud800", "\0"]
    for _ in range(400):
        at = rng.randrange(len(CLEAN))
        text = CLEAN[:at] + rng.choice(pieces) + CLEAN[at + rng.choice([0, 1, 8]) :]
        try:
            read_lesson(text.encode(), TABS)
        except Fault as fault:
            faults.append(fault)
    assert len(faults) > 200
    for fault in faults:
        assert 1 <= fault.line <= CLEAN.count("\n") + 2
        assert all(fault.message.text(language) for language in LANGUAGES)


def test_the_folder_is_read_again_when_a_file_changes(tmp_path):
    path = tmp_path / "第一课.YML"
    path.write_text("format: 1", "utf-8")
    for clutter in ("._第一课.yml", "~$lock.yaml", "notes.docx"):
        (tmp_path / clutter).write_bytes(b"\0")
    assert len(library(SLUG, tmp_path, TABS).faults) == 1
    path.write_text(CLEAN, "utf-8")
    found = library(SLUG, tmp_path, TABS)
    assert (list(found.lessons), found.faults) == ([SLUG, "第一课"], [])
    assert list(library("sis-contact", tmp_path, TABS).lessons) == ["sis-contact"]


def test_a_teachers_file_replaces_ours_of_the_same_name(tmp_path):
    (tmp_path / f"{SLUG}.yaml.txt").write_text(CLEAN, "utf-8")
    assert len(library(SLUG, tmp_path, TABS).lessons[SLUG].steps) == 2


def test_a_missing_folder_is_reported(tmp_path):
    found = library(SLUG, tmp_path / "nowhere", TABS)
    assert "EPIPHASE_LESSONS" in found.faults[0].text()
    assert list(found.lessons) == [SLUG]


ON_A_PAPER, ON_OWN = re.findall(
    "```yaml\n(.*?)```", (ROOT / "docs/lessons.md").read_text("utf-8"), re.S
)[:2]


def test_the_example_in_the_guide_is_a_lesson():
    assert len(read_lesson(ON_A_PAPER.encode(), TABS).steps) == 4


@pytest.mark.parametrize("indent", ["  ", "\t"])
def test_a_lesson_on_a_teachers_own_model(indent):
    text = re.sub("(?m)^(  )+", lambda found: indent * (len(found[0]) // 2), ON_OWN)
    lesson = read_lesson(text.replace("\n", "\r\n").encode("utf-16"), TABS)
    assert lesson.slug == "custom"
    assert [step.task.answer for step in lesson.steps] == pytest.approx([5, 1 - 1 / 5], rel=1e-5)


@pytest.mark.parametrize(
    ("old", "new", "line", "says"),
    [
        ("beta*S*I", "beta*S*J", 6, "J is not defined"),
        ("source: |", "source: >", 4, "source: |"),
        ("model: custom", "model: sir", 4, "model: custom"),
        ("    read: R0", "    read: R0\n    scene: {preset: any}", 20, "set, t_end"),
    ],
)
def test_a_fault_in_an_own_model_has_its_line_in_the_lesson(old, new, line, says):
    with pytest.raises(Fault) as caught:
        read_lesson(ON_OWN.replace(old, new).encode(), TABS)
    assert caught.value.line == line
    assert says in caught.value.message.text()


def task_on(example, task):
    text = f"format: 1\nmodel: {example}\ntitle: A\nsteps:\n  - {{title: B, text: C, {task}}}"
    return read_lesson(text.encode(), TABS).steps[0].task


def test_a_lesson_on_an_example():
    # With R0 = 3 the peak is N − (N/3)(1 + ln(3 S(0)/N)).
    peak = 1000 - 1000 / 3 * (1 + math.log(3 * 0.99))
    assert task_on("sir", "read: peak I").answer == pytest.approx(peak, rel=1e-4)
    assert task_on("sir", "predict: {watch: outcome, set: {beta: 0.9}}").answer == "cleared"


def test_a_start_that_is_a_formula_follows_what_the_student_may_change():
    task = task_on("sir", "reach: {vary: I(0), goal: peak I > 400}")
    assert task.mark("now", task.scene.changed({"I(0)": 300})).correct
    assert not task.mark("now", task.scene.changed({"I(0)": 300, "S(0)": 900})).correct
