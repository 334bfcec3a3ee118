"""The best fit from several starts, of which the first is where the user has the sliders."""

from typing import NamedTuple

import numpy as np

from ...basics.errors import InputError
from ...basics.progress import part, report
from ...tape.machine import Array
from .descent import Descent, descend
from .problem import ROUGH, Problem
from .starts import choose_starts, further_starts

STARTS = 16
CUTOFF = 1.920729410347062  # half the 95% point of χ² with one degree of freedom

_ROUGH_GAIN, _FINE_GAIN = 1e-3, 1e-10  # of log-likelihood, below which a descent has arrived
_ROUGH_STEPS, _FINE_STEPS = 60, 150
_TIME_KEPT = 0.6  # of what is allowed, for after the rough descents
_AGREED = 0.75  # of the starts: with fewer at the best fit, more are tried around it
_MOST_HOPS = 6  # rounds of those, while each finds a better fit
_SAME = 0.05  # log-likelihoods this near are the same fit, as far as a rough descent can tell
_CONTENDING = CUTOFF + 1  # a start that ends this near the best could matter to an interval
_SIMPLEX, _SIMPLEX_RUNS = 0.01, 100  # its first size, and its runs for each unknown


class Best(NamedTuple):
    point: Array
    cost: float
    curvature: Array
    arrived: bool


class Search(NamedTuple):
    best: Best
    valleys: Array  # the fits that were found within the cutoff of the best
    ends: Array  # where starts ended within it, roughly: a mirror image costs the same
    agreeing: int  # starts that ended at the best
    rivals: int  # starts that ended at another fit, which the data do not rule out

    def bettered(self, problem: Problem, best: Best) -> "Search":
        """With a better fit, which a profile has come upon."""
        valleys, ends = (
            each[problem.cost(each) - best.cost < CUTOFF] for each in (self.valleys, self.ends)
        )
        agreeing = self.agreeing if self.best.cost - best.cost < _SAME else 0
        rivals = self.agreeing + self.rivals - agreeing if len(valleys) else 0
        return Search(best, valleys, ends, agreeing, rivals)


def search(problem: Problem, starts: int = STARTS) -> Search:
    with part(0, 0.8), problem.keeping_time(_TIME_KEPT):
        points, cost = _roughly(problem, starts)
    behind = cost - cost.min()
    # One start stands for all that ended with the same cost, and the user's does if it can.
    _, first, group = np.unique(
        np.minimum(behind, _CONTENDING) // _SAME, return_index=True, return_inverse=True
    )
    leaders = first[behind[first] < _CONTENDING - _SAME][:STARTS]
    with part(0.8, 1):
        fine = _finely(problem, points[leaders], problem.bounds)
        _require_a_run(fine.cost)
        best = _finished(problem, fine, problem.bounds)
    behind = np.r_[fine.cost - best.cost, np.full(first.size - leaders.size, np.inf)]
    valleys = fine.points[behind[: leaders.size] < CUTOFF]
    agreeing, near = (int((behind[group[:starts]] < each).sum()) for each in (_SAME, CUTOFF))
    return Search(best, valleys, points[cost < cost.min() + CUTOFF], agreeing, near - agreeing)


def _roughly(problem: Problem, starts: int) -> tuple[Array, Array]:
    """Where the starts end, and their costs. Further starts follow, if there is reason to doubt."""

    def from_each(points: Array) -> tuple[Array, Array]:
        found = descend(
            problem, lambda x, _: problem.slopes(x, ROUGH), points, problem.bounds,
            _ROUGH_GAIN, _ROUGH_STEPS,
        )  # fmt: skip
        return found.points, found.cost

    with part(0, 0.8):
        points, cost = from_each(choose_starts(problem, starts))
    _require_a_run(cost)
    agreed = np.mean(cost < cost.min() + _SAME) >= _AGREED
    on_bound = problem.on_bounds(points[cost.argmin()])[: len(problem.free)].any()
    doubtful = starts > 1 and (not agreed or on_bound or problem.timing.any())
    for _ in range(_MOST_HOPS * bool(doubtful)):
        lowest = cost.min()
        if problem.out_of_time or not len(more := further_starts(problem, points[cost.argmin()])):
            break
        with part(1, 1):
            ends, costs = from_each(more)
        points, cost = np.r_[points, ends], np.r_[cost, costs]
        if cost.min() > lowest - _SAME:
            break
    return points, cost


def _require_a_run(cost: Array) -> None:
    if not np.isfinite(cost).any():
        raise InputError("fit.no-run", fields=("free", "parameters"))


def polish(problem: Problem, points: Array, bounds: tuple[Array, Array] | None = None) -> Best:
    """The best that is near any of these points."""
    bounds = bounds or problem.bounds
    return _finished(problem, _finely(problem, points, bounds), bounds)


def _finely(problem: Problem, points: Array, bounds: tuple[Array, Array]) -> Descent:
    return descend(problem, lambda x, _: problem.slopes(x), points, bounds, _FINE_GAIN, _FINE_STEPS)


def _finished(problem: Problem, found: Descent, bounds: tuple[Array, Array]) -> Best:
    row = found.cost.argmin()
    best = Best(
        found.points[row], float(found.cost[row]), found.curvature[row], bool(found.arrived[row])
    )
    at_corner = found.cramped[row] and problem.timing.any()
    return _by_simplex(problem, best, *bounds) if at_corner and not problem.out_of_time else best


def _by_simplex(problem: Problem, best: Best, low: Array, high: Array) -> Best:
    """Nelder and Mead's method needs no slopes, and so can move along a corner."""
    from scipy.optimize import minimize  # slow to import, and seldom needed

    def cost(point: Array) -> float:
        report(1.0)
        return np.inf if problem.out_of_time else problem.cost(point[None]).item()

    size = best.point.size
    inward = np.where(best.point + _SIMPLEX > high, -_SIMPLEX, _SIMPLEX)
    found = minimize(
        cost,
        best.point,
        method="Nelder-Mead",
        bounds=list(zip(low, high, strict=True)),
        options={
            "initial_simplex": best.point + np.vstack([np.zeros(size), np.diag(inward)]),
            "maxfev": _SIMPLEX_RUNS * size,
        },
    )
    return best._replace(point=found.x, cost=float(found.fun)) if found.fun < best.cost else best
