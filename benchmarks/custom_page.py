"""A user's own model on its page: the first figure, dragging, and a worker's growth."""

import statistics
import time

import psutil

import models
from benchmarks.custom_models import age_structured
from benchmarks.own_models import MODELS_IN_A_ROW, four_states
from benchmarks.support import drag_rate, table
from components.state.source_links import pack
from models.analysis.equilibria.find import find_equilibria
from models.analysis.thresholds.readings import read_thresholds
from models.core.system import System
from models.formats import examples
from tests.browser.driver import Dashboard, Server, chromium

PAPERS = ("sis-contact", "siqs-quarantine", "stage-structured")
_EXAMPLES = ("seirs", "policy", "immunity")
_SUBMISSIONS = 5
_TURNS = 2  # at dragging each page; the better counts
_FRAMES = 50
_SUBMIT = """text => {
    document.querySelector("#source").value = text;
    document.querySelector("#editor-apply").click();
    return performance.now();
}"""


def first_figure_ms(dashboard, text):
    """From pressing Apply on a model that the server has not seen, to its Plotly figures."""
    dashboard.wait_typeset()
    dashboard.page.wait_for_timeout(1000)
    name = models.parse(text).parameter_names[0]
    pressed = dashboard.page.evaluate(_SUBMIT, text)
    first = f"frames_seen.find(each => each.at > {pressed} && '{name}' in each.parameters)?.at"
    dashboard.wait_until(first)
    return dashboard.page.evaluate(first) - pressed


def rate(browser, url, slug, query=None):
    dashboard = Dashboard(browser, url).open(slug, query)
    dashboard.wait_typeset()
    dashboard.page.wait_for_timeout(500)
    redraws = drag_rate(dashboard, next(iter(dashboard.parameters())))
    dashboard.close()
    return redraws


def analysis_ms(text):
    """CPU time for the equilibria and R0 of one frame."""
    system = System.of(models.parse(text))
    find_equilibria(system), read_thresholds(system)
    name, began = system.model.parameter_names[0], time.process_time()
    for frame in range(1, _FRAMES + 1):
        moved = system.changed(name, system.values[name] * (1 + frame / _FRAMES))
        find_equilibria(moved), read_thresholds(moved)
    return 1e3 * (time.process_time() - began) / _FRAMES


def growth_mb(server, dashboard):
    """Each model is drawn in full, through the callback that the page itself uses."""
    family = psutil.Process(server.process.pid).children(recursive=True)
    before = [each.memory_info().rss for each in family]
    for n in range(1000, 1000 + MODELS_IN_A_ROW):
        request = {"slug": "custom", "state": {"src": pack(four_states(n))}}
        call = {
            "output": "figure-answer.data",
            "outputs": {"id": "figure-answer", "property": "data"},
            "inputs": [{"id": "figure-request", "property": "data", "value": request}],
        }
        answer = dashboard.page.request.post(f"{server.url}_dash-update-component", data=call)
        assert f"beta{n}" in answer.json()["response"]["figure-answer"]["data"]["parameters"]
    return max(each.memory_info().rss - old for each, old in zip(family, before, strict=True)) / 1e6


def main():
    seirs = examples()["seirs"].source()
    sizes = (("4 states", seirs), ("30 states", age_structured()))
    table(["model", "equilibria and R0 a frame, CPU ms"], [(a, analysis_ms(b)) for a, b in sizes])
    with Server(workers=1) as server, chromium() as browser:
        dashboard = Dashboard(browser, server.url).open("custom")
        waits = [first_figure_ms(dashboard, four_states(n)) for n in range(_SUBMISSIONS)]
        grown = growth_mb(server, dashboard)
        large = first_figure_ms(dashboard, age_structured())
        dashboard.close()
        rows = [("4 states, median", statistics.median(waits)), ("4 states, slowest", max(waits))]
        table(["first figure", "ms"], [(a, round(b)) for a, b in [*rows, ("30 states", large)]])
        table(["models in a row", "worker's growth, MB"], [(MODELS_IN_A_ROW, grown)])
        rows = []
        beside_seir = [("seir-nonlinear", each) for each in _EXAMPLES]
        for slug, copy in [*zip(PAPERS, PAPERS, strict=True), *beside_seir]:
            pages = ((slug, None), ("custom", {"copy.of": copy}))
            turns = [[rate(browser, server.url, *each) for each in pages] for _ in range(_TURNS)]
            paper, own = map(max, zip(*turns, strict=True))
            rows.append((slug, paper, f"typed {copy}", own, own / paper))
        table(["paper page", "redraws a second", "own model", "redraws a second", "ratio"], rows)


if __name__ == "__main__":
    main()
