"""The tasks of `release.py`, run on whichever tree is the current folder.

They reach the product through that tree's own benchmarks and routes, whose names have not moved.
A task takes the number of its turn, so as never to ask the same twice, and gives milliseconds.
"""

import gc
import json
import os
import runpy
import sys
import tempfile
import time
from contextlib import ExitStack, nullcontext
from functools import cache, partial
from pathlib import Path

sys.path.insert(0, str(Path.cwd()))

import numpy as np
from scipy.integrate import solve_ivp

import models
from app import server
from benchmarks import bifurcation, classroom, custom_page, dragging, frames, integration, network
from benchmarks.custom_models import age_structured
from benchmarks.own_models import FLOW_COUNTS, analyse, first_run, four_states, with_flows
from tests.browser.driver import Dashboard, Server

VIEWS = ("diagram", "diagram with cycles", "regime map", "basins", "cycles")
_PLANES = {
    "seir-nonlinear": (1.1, 0.079),
    "siqs-quarantine": (55, 2.545),
    "sir-vertical": (1024, 439),
    "sis-contact": (11.5, 1.1),
    "stage-structured": (18.8, 45.9),
    "vertical-logistic": (88, 58.7),
}
_TOLERANCES = [first * 10.0**-power for power in range(7, 10) for first in (7, 5, 3, 2, 1)]
_running = ExitStack()


def timed(work, *arguments):
    began = time.perf_counter()
    work(*arguments)
    return 1e3 * (time.perf_counter() - began)


@cache
def _loosest_tolerance():
    solve = partial(solve_ivp, integration.rates, (0, 200), method="DOP853", rtol=1e-12, atol=1e-14)
    exact = np.array([solve(start, t_eval=integration.TIMES).y for start in integration.STARTS.T])
    bound = integration.ERROR_BOUND
    return next(each for each in _TOLERANCES if abs(integration.ours(each) - exact).max() <= bound)


@cache
def _opening_state(slug):
    call = {
        "output": "figure-answer.data",
        "outputs": {"id": "figure-answer", "property": "data"},
        "inputs": [{"id": "figure-request", "property": "data", "value": {"slug": slug}}],
    }
    answer = server.test_client().post("/_dash-update-component", json=call).json
    return answer["response"]["figure-answer"]["data"]["state"]


def frame(slug, turn):
    client, name = server.test_client(), models.load(slug).parameters[0].name

    def post(position):
        steps = [{"slider.move": f"{name}*{position}"}]
        request = {"slug": slug, "state": _opening_state(slug), "steps": steps}
        assert client.post("/_page/frame", json=request).status_code == 200

    return np.median([timed(post, position) for position in range(turn, 500, 25)])


@cache
def _model(slug, typed):
    return models.parse(models.write(models.load(slug), "typed")) if typed else models.load(slug)


def view(slug, typed, index, turn):
    paper, system = models.load(slug), bifurcation.System.of(_model(slug, typed))
    name = paper.parameters[0].name
    system = system.changed(name, system.values[name] * (1 + 1e-6 * turn))
    ranges = [bifurcation.slider_range(paper, each) for each in paper.sweeps]
    bifurcation.median_ms = lambda work, _repeats=None: work  # so `views` gives the work itself
    work = bifurcation.views(slug, system, *ranges)[1 + index]
    if VIEWS[index] == "basins":  # each tree would frame the plane its own way
        *arguments, own = work.args
        right, top = _PLANES[slug]
        work = partial(work.func, *arguments, type(own)(0, right, 0, top))
    return np.median([timed(work) for _ in range(9 if VIEWS[index] == "cycles" else 1)])


def parse_and_run(count, turn):
    gc.collect()
    return timed(first_run(with_flows(count, turn)))


def thirty_states(turn):
    """With names of its own, so that SymPy remembers none of its formulas."""
    text = age_structured().replace("beta", f"beta{turn}").replace("gamma", f"g{turn}_")
    return text.replace("w", f"w{turn}_").replace("mu", f"mu{turn}")


@cache
def _served():
    """Both trees get this checkout's choice of browser."""
    chromium = runpy.run_path(Path(__file__).parents[1] / "tests/browser/driver.py")["chromium"]
    return _running.enter_context(chromium()), _running.enter_context(Server()).url


def first_figure(text):
    browser, url = _served()
    dashboard = Dashboard(browser, url).open("custom")
    took = custom_page.first_figure_ms(dashboard, text)
    dashboard.close()
    return took


def visit(repeat, _turn):
    return 1e3 * network.visits(*_served(), "seir-nonlinear", None)[3 if repeat else 1]


@cache
def _recording():
    browser, url = _served()
    classroom.chromium = partial(nullcontext, browser)
    folder = Path(_running.enter_context(tempfile.TemporaryDirectory()))
    (folder / "recording.json").write_text(json.dumps(classroom.record(url)), "utf-8")
    return folder


def in_class(kind, request, _turn):
    """The median wait of forty students."""
    folder = _recording()
    with Server() as running:
        rows = list(classroom.replay(running, folder, "", 40, 10, [kind]))
    assert not any(int(failed) for _, _, _, failed, *_ in rows)
    return next(float(median) for _, name, _, _, median, *_ in rows if name == request)


def tasks():
    """Each one's name, its turns for a pair of processes, and its function."""
    yield "integration", 20, lambda _: timed(integration.ours, _loosest_tolerance())
    yield "integration for the API", 20, lambda _: timed(integration.ours, integration.PRECISE.rtol)
    for slug in models.slugs():
        yield f"frame: {slug}", 12, partial(frame, slug)
    for index, name in enumerate(VIEWS):
        for slug in models.slugs():
            for typed in (False, True)[: 1 + (slug in bifurcation.EXACT)]:
                yield f"{name}: {slug}{', typed' * typed}", 6, partial(view, slug, typed, index)
    for count in FLOW_COUNTS:
        yield f"parse and run: {count} flows", 4, partial(parse_and_run, count)
    yield "parse and analyse: 4 states", 20, lambda turn: timed(analyse, four_states(turn))
    yield "equilibria and R0: 4 states", 6, lambda turn: custom_page.analysis_ms(four_states(turn))
    yield (
        "equilibria and R0: 30 states",
        2,
        lambda turn: custom_page.analysis_ms(thirty_states(turn)),
    )
    yield "warm start", 3, lambda _: 1e3 * frames.start_and_stop(Server())
    yield "first figure: 4 states", 4, lambda turn: first_figure(four_states(turn))
    yield "first figure: 30 states", 3, lambda turn: first_figure(thirty_states(turn))
    yield "visit: first", 3, partial(visit, False)
    yield "visit: repeat", 3, partial(visit, True)
    for slug in models.slugs():
        yield f"redraw: {slug}", 3, lambda _, slug=slug: 1e3 / dragging.our_rate(*_served(), slug)
    yield "class: arriving", 2, partial(in_class, "Arriving", "page")
    yield "class: dragging", 4, partial(in_class, "Dragging", "frame")


def main():
    """Answers a task and a turn with milliseconds, and no question with the list of tasks."""
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # whatever else is printed must not pass for an answer
    listed = {name: (count, run) for name, count, run in tasks()}
    with _running:
        for question in map(json.loads, sys.stdin):
            if question:
                answer = float(listed[question[0]][1](question[1]))
            else:
                answer = {name: count for name, (count, _) in listed.items()}
            print(json.dumps(answer), file=answers, flush=True)


if __name__ == "__main__":
    main()
