"""Periodic models: the stroboscopic diagram against solve_ivp, and dragging the examples."""

import time

import numpy as np
from scipy.integrate import solve_ivp

import models
from benchmarks.custom_page import PAPERS, rate
from benchmarks.support import table
from models.analysis.bifurcation.periodic.diagram import COLUMNS
from models.analysis.bifurcation.sweep import read_range
from models.analysis.periodic.stroboscope import stroboscope
from models.core.system import System
from models.formats import examples
from tests.browser.driver import Server, chromium

RANGES = {
    "measles": ("epsilon", 0, 0.26),
    "pulses": ("T", 2, 6),
}  # no chaos: it has no right answer
_PEER_COLUMNS = 3  # of the diagram's, which SciPy runs; its time is scaled up to all of them
_TOLERANCES = 10.0 ** -np.arange(3, 11)


def _measles(t, y, epsilon):
    new = 1800 * (1 + epsilon * np.cos(2 * np.pi * t)) * y[0] * y[2]
    return [0.02 - new - 0.02 * y[0], new - 35.86 * y[1], 35.84 * y[1] - 100.02 * y[2]]


def _herd(_, y):
    return [0.2 - 3 * y[0] * y[1] - 0.2 * y[0], 3 * y[0] * y[1] - y[1]]


def scipy_points(key, start, value, laps, method, rtol):
    """The state at the end of each lap, as columns."""
    options = {"method": method, "rtol": rtol, "atol": 1e-300}
    if key == "measles":
        ends = np.arange(1, laps + 1)
        return solve_ivp(_measles, (0, laps), start, t_eval=ends, args=(value,), **options).y
    points = [start]
    for _ in range(laps):
        points.append(solve_ivp(_herd, (0, value), points[-1], **options).y[:, -1] * [0.5, 1])
    return np.transpose(points[1:])


def timed(work, *arguments):
    began = time.process_time()
    return work(*arguments), time.process_time() - began


def diagram_row(key):
    """SciPy gets its best method, at the loosest tolerance that is as accurate as we are."""
    system, (name, low, high) = System.of(models.parse(examples()[key].source())), RANGES[key]
    sweep = read_range(system.model, name, low, high)
    values = sweep.at((np.arange(COLUMNS) + 0.5) / COLUMNS)
    parameters = sweep.parameters(system, values)
    runs, ours = timed(stroboscope, system, parameters, lambda each: np.ones(each.shape[1], bool))
    picked = (np.arange(_PEER_COLUMNS) * 2 + 1) * COLUMNS // (2 * _PEER_COLUMNS)
    kept = runs.points.shape[1]

    def peer(method, rtol):
        columns = (
            scipy_points(key, system.start(), v, runs.passing + kept, method, rtol)
            for v in values[picked]
        )
        return np.stack([each[:, -kept:] for each in columns], axis=2)

    exact, theirs = peer("LSODA", 1e-11), {}
    error = np.abs(runs.points[..., picked] / exact - 1).max()
    for method in ("LSODA", "DOP853"):
        for rtol in _TOLERANCES:
            points, seconds = timed(peer, method, rtol)
            if np.abs(points / exact - 1).max() <= error:
                break
        theirs[method] = seconds * COLUMNS / _PEER_COLUMNS
    best = min(theirs, key=theirs.get)
    whole = timed(models.bifurcation, system.model, name, (low, high))[1]
    return key, ours, float(error), best, theirs[best], theirs[best] / ours, whole


def main():
    head = (
        "example",
        "runs, s",
        "error",
        "SciPy's best",
        "its s",
        "times faster",
        "with solutions, s",
    )
    table(head, map(diagram_row, RANGES))
    with Server() as server, chromium() as browser:
        paper = np.median([rate(browser, server.url, slug) for slug in PAPERS])
        rates = {key: rate(browser, server.url, "custom", {"copy.of": key}) for key in RANGES}
    rows = ((key, each, float(each / paper)) for key, each in rates.items())
    table(("example", "redraws a second", "share of a paper model's (target 0.7)"), rows)


if __name__ == "__main__":
    main()
