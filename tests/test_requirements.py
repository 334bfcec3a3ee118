"""The benchmarks are not run by the tests, so nothing else would show a missing requirement."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
OURS = {"app", "benchmarks", "components", "models", "tests", "web"}
PROVIDERS = {
    "basico": "copasi-basico",
    "gevent": "locust",
    "libsbml": "python-libsbml",
    "roadrunner": "libroadrunner",
}


def pinned(path):
    names = set()
    for line in path.read_text("utf-8").splitlines():
        if line.startswith("-r "):
            names |= pinned(path.parent / line[3:])
        elif "==" in line:
            names.add(line.partition("==")[0].lower())
    return names


def test_the_benchmarks_install_what_they_import():
    source = "".join(each.read_text("utf-8") for each in (ROOT / "benchmarks").glob("*.py"))
    found = re.findall(r"^ *(?:import (\w+)[\w. ]*$|from (\w+)[\w.]* import )", source, re.M)
    imported = {"".join(each) for each in found} - OURS - sys.stdlib_module_names
    assert "numpy" in imported
    wanted = {PROVIDERS.get(each, each).lower() for each in imported}
    assert wanted <= pinned(ROOT / "benchmarks" / "requirements.txt")
