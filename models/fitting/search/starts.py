"""Where the search begins: at the user's own values, and at others spread between the bounds."""

import numpy as np

from ...tape.machine import Array
from .problem import ROUGH, Problem

_CANDIDATES = 2  # of each spread for every start that is taken, tried with one run each
_BY_MERIT = 2 / 3  # of the starts are the best candidates; the rest keep their spread
_ALIKE = 0.1  # of log-likelihood
_SCANNED, _MOST_DIPS = 48, 6  # values along one unknown, and the best dips that become starts
_SHIFTS = np.array([-3, -2, -1, -0.5, 0.5, 1, 2, 3])  # of an event, in gaps between observations
_NEARBY = 10.0  # a factor around the user's value
_SHALLOW, _DEEP = 1e-3, 1e-9  # of the upper bound: what stands for a lower bound of 0


def choose_starts(problem: Problem, count: int) -> Array:
    """The same every time, so that a fit can be repeated."""
    if count == 1:
        return np.array([problem.first])
    candidates = _candidates(problem, _CANDIDATES * count)
    cost = problem.cost(candidates, ROUGH)
    # Runs with no epidemic all cost about the same, and one of them is enough.
    _, unlike = np.unique(np.floor(cost / _ALIKE), return_index=True)
    best = unlike[: round(_BY_MERIT * (count - 1))]
    spread = np.argsort(np.isinf(cost), kind="stable")
    chosen = list(dict.fromkeys([*best.tolist(), *spread.tolist()]))
    return np.vstack([problem.first, candidates[chosen[: count - 1]]])


def further_starts(problem: Problem, best: Array) -> Array:
    """Other valleys, as they show when one value at a time is moved across its bounds.

    An event also tries the places between the next few observations, for each has its own valley.
    """
    free, spread = np.arange(len(problem.free)), _candidates(problem, _SCANNED // 4)
    lines = np.sort(np.vstack([spread, best, problem.low, problem.high]), axis=0).T[free]
    scans = np.tile(best, (*lines.shape, 1))
    scans[free, :, free] = lines
    cost = problem.cost(scans.reshape(-1, best.size), ROUGH).reshape(lines.shape)
    padded = np.pad(cost, ((0, 0), (1, 1)), mode="edge")
    beside = np.array([padded[:, :-2], padded[:, 2:]])
    dips = (cost <= beside.min(axis=0)) & (cost < beside.max(axis=0) - _ALIKE)
    dips &= lines != best[free, None]
    found = [scans[dips][np.argsort(cost[dips])[:_MOST_DIPS]]]
    spacing = np.median(np.diff(problem.expectations.times))
    for index in np.flatnonzero(problem.timing)[:_MOST_DIPS]:
        values = np.tile(problem.values_at(best), (_SHIFTS.size, 1))
        values[:, index] += _SHIFTS * spacing
        found.append(problem.point_of(values))
    return np.concatenate(found)


def _candidates(problem: Problem, size: int) -> Array:
    """Four Latin hypercubes, since bounds may be careful or may only mean "positive".

    One is even in the values. The others are even in their logarithms: over the upper part of the
    range, near the user's value, and down to nearly nothing.
    """
    low, high, value = problem.values_at(np.array([problem.low, problem.high, problem.first]))
    random = np.random.default_rng(0)
    cells = np.tile(np.arange(size)[:, None, None], (1, 4, low.size))
    shares = (random.permuted(cells, axis=0) + random.random(cells.shape)) / size
    even = low + shares * (high - low)
    least = np.maximum(low, [_SHALLOW * high, value / _NEARBY, _DEEP * high])
    most = np.minimum(high, [high, value * _NEARBY, high])
    positive = (low >= 0) & (least > 0) & (least < most)
    even[:, 1:] = np.where(positive, least * (most / least) ** shares[:, 1:], even[:, 1:])
    candidates = problem.point_of(np.concatenate([even[:, :2], even[:, 2:]]).reshape(-1, low.size))
    candidates[:, len(problem.free) :] = problem.first[len(problem.free) :]
    return candidates
