"""The manual's example runs, its links lead somewhere, and the public names stay."""

import inspect
import re
import subprocess
import sys

import pytest

import models
from tests.browser.driver import ROOT

PAGES = sorted([*ROOT.glob("*.md"), *(ROOT / "docs").glob("*.md")])


def test_the_python_example():
    code = re.search(
        "```python\n(.*?)```", (ROOT / "docs" / "api.md").read_text("utf-8"), re.DOTALL
    )[1]
    command = [sys.executable, "-X", "utf8", "-c", code.replace("from epiphase import", "import")]
    kind, value = subprocess.check_output(command, cwd=ROOT).split()[-2:]
    assert (kind, float(value)) == (b"branch", pytest.approx(0.1))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_between_pages(page):
    targets = re.findall(r"\]\((?!https?:|/)([^)#]+)", page.read_text("utf-8"))
    assert [each for each in targets if not (page.parent / each).exists()] == []


def test_every_public_function_is_documented_with_its_arguments():
    manual = (ROOT / "docs" / "api.md").read_text("utf-8")
    for name in (each for each in models.__all__ if each.islower()):
        listed = re.search(rf"`{name}\((.*?)\)`", manual)[1]
        arguments = re.findall(r"(?:^|, )(\w+)", listed)
        assert arguments == list(inspect.signature(getattr(models, name)).parameters)
