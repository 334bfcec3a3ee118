"""Levenberg and Marquardt's method within bounds, from many points in step with each other.

SciPy's optimisers take one point at a time, and a step of theirs costs more than a run. Here every
point's next trial shares one batch of runs. The damping is set by a trust region, as in Moré,
*The Levenberg–Marquardt algorithm: implementation and theory*.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from ...basics.progress import part, report
from ...tape.machine import Array, Indices, Mask
from .problem import Problem, Slopes

Objective: TypeAlias = Callable[[Array, Indices], Slopes]  # points, and which rows they are

_FIRST_RADIUS, _MOST_RADIUS, _LEAST_RADIUS = 1.0, 3.0, 1e-10
_POOR, _GOOD = 0.25, 0.75  # of the gain that was foreseen: the region shrinks, or grows
_FLATTEST = 1e-14  # of the largest curvature, below which one is rounding


class Descent(NamedTuple):
    points: Array
    cost: Array
    gradient: Array
    curvature: Array
    arrived: Mask  # whether no step could gain more than the tolerance
    cramped: Mask  # whether that was only so for short steps, as at a corner


def descend(
    problem: Problem, objective: Objective, points: Array, bounds: tuple[Array, Array],
    tolerance: float, most_steps: int,
) -> Descent:  # fmt: skip
    """`bounds` may have a row for each point. A point whose run fails stays where it is."""
    low, high = (np.broadcast_to(each, points.shape) for each in bounds)
    found = _descend(
        problem, objective, np.clip(points, low, high), low, high, tolerance, most_steps
    )
    if problem.timing.any() and (rows := np.flatnonzero(found.cramped)).size:
        # With an event held at its corner, the cost is smooth in everything else.
        at = found.points[rows]
        low, high = (np.where(problem.timing, at, each[rows]) for each in (low, high))
        with part(1, 1):
            again = _descend(
                problem, lambda x, some: objective(x, rows[some]), at, low, high, tolerance,
                most_steps,
            )  # fmt: skip
        for whole, some in zip(found[:-1], again, strict=False):
            whole[rows] = some
    return found


def _descend(
    problem: Problem, objective: Objective, x: Array, low: Array, high: Array, tolerance: float,
    most_steps: int,
) -> Descent:  # fmt: skip
    count = len(x)
    cost, gradient, curvature = objective(x, np.arange(count))
    radius, going = np.full(count, _FIRST_RADIUS), np.flatnonzero(np.isfinite(cost))
    arrived, cramped = np.zeros(count, dtype=bool), np.zeros(count, dtype=bool)
    for _ in range(most_steps):
        if not going.size or problem.out_of_time:
            break
        report(1 - going.size / count)
        here, g, h, reach = x[going], gradient[going], curvature[going], radius[going]
        trial, damped = _trial(here, g, h, low[going], high[going], reach)
        step = trial - here
        foreseen = -((g + (h @ step[:, :, None])[:, :, 0] / 2) * step).sum(axis=1)
        done = (np.abs(foreseen) < tolerance) | (reach < _LEAST_RADIUS)
        if done.any():
            arrived[going[done]], cramped[going[done]] = True, damped[done]
            going, trial, step, foreseen = (each[~done] for each in (going, trial, step, foreseen))
            if not going.size:
                break
        new = objective(trial, going)
        gain, length = cost[going] - new.cost, np.abs(step).max(axis=1)
        wider = np.where(gain > _GOOD * foreseen, np.minimum(3 * length, _MOST_RADIUS), 0.0)
        poor = gain <= _POOR * np.maximum(foreseen, 0.0)
        radius[going] = np.where(poor, length / 4, np.maximum(radius[going], wider))
        better = gain > 0
        moved = going[better]
        x[moved], cost[moved] = trial[better], new.cost[better]
        gradient[moved], curvature[moved] = new.gradient[better], new.curvature[better]
    return Descent(x, cost, gradient, curvature, arrived, cramped)


def _trial(
    x: Array, gradient: Array, curvature: Array, low: Array, high: Array, radius: Array
) -> tuple[Array, Mask]:
    """A coordinate that would pass its bound stops there, and the others allow for that."""
    held = ((x <= low) & (gradient >= 0)) | ((x >= high) & (gradient <= 0))
    trial = x
    for _ in range(x.shape[1]):
        loose = ~held
        fixed = np.where(held, trial - x, 0.0)
        pull = (gradient + (curvature @ fixed[:, :, None])[:, :, 0]) * loose
        bends, axes = np.linalg.eigh(curvature * loose[:, :, None] * loose[:, None, :])
        bends = np.maximum(bends, _FLATTEST * bends[:, -1:] + np.finfo(float).tiny)
        along = (pull[:, None, :] @ axes)[:, 0]
        damping = np.maximum((np.abs(along) / radius[:, None] - bends).max(axis=1), 0.0)
        step = (axes @ (along / (bends + damping[:, None]))[:, :, None])[:, :, 0]
        wanted = np.where(held, trial, x - step)
        trial = np.minimum(np.maximum(wanted, low), high)
        if not (stopped := trial != wanted).any():
            break
        held = held | stopped
    return trial, damping > 0
