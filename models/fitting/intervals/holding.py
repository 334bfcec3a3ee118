"""The best fit that remains with one quantity held at a value, for many such values at once.

An unknown is simply fixed. A threshold is drawn toward its value by a stiff spring: wherever the
descent then ends is on the profile, and the spring's force is the profile's slope.
"""

from collections.abc import Sequence

import numpy as np

from ...tape.machine import Array, Indices, Mask
from ..search.best_fit import Best
from ..search.descent import Descent, descend
from ..search.problem import Slopes
from .quantities import Quantities
from .walks import Stop, Walk

GAIN, STEPS = 2e-5, 40  # of a descent: its tolerance moves an end by 10⁻⁵ standard errors
_SPRING = 400.0  # over the square of the way so far: a threshold lags by 1% of that way
_BETTER = 1e-3  # a gain of log-likelihood which shows that the fit was not the best


class BetterFit(Exception):
    def __init__(self, point: Array) -> None:
        self.point = point


class Holding:
    def __init__(self, quantities: Quantities, best: Best, strict: bool) -> None:
        self.quantities, self.problem = quantities, quantities.problem
        self.best, self._strict = best, strict

    def trial(
        self, walks: Sequence[Walk], guesses: Array, targets: Array, widened: Mask
    ) -> tuple[list[Stop], list[bool]]:
        """The best point with each walk's quantity at its target, from guesses [try, walk]."""
        problem, size = self.problem, guesses.shape[2]
        which, sides = np.array([(each.quantity, each.side) for each in walks]).T
        held, aims = np.arange(size) == which[:, None], sides * targets
        low = np.where(held, aims[:, None], np.where(widened, problem.lowest, problem.low))
        high = np.where(held, aims[:, None], np.where(widened, problem.highest, problem.high))
        springs = (which >= size) * _SPRING / (targets - [each.origin for each in walks]) ** 2
        lags = np.array([each.slope_expected for each in walks]) / springs
        aims = np.where(springs > 0, aims + sides * lags, aims)
        found = self._descend(guesses, low, high, which, springs, aims)
        at, slope = aims.copy(), found.gradient[np.arange(which.size), np.minimum(which, size - 1)]
        if (rows := np.flatnonzero(springs)).size:
            at[rows] = self.quantities.at(found.points[rows])[np.arange(rows.size), which[rows]]
            slope[rows] = (springs * (aims - at))[rows]
        loss = found.cost - springs * (aims - at) ** 2 / 2 - self.best.cost
        loss[np.isnan(loss)] = np.inf
        within = ((problem.low <= found.points) & (found.points <= problem.high)).all(axis=1)
        if self._strict and (gains := np.where(within, -loss, 0.0)).max() > _BETTER:
            raise BetterFit(found.points[gains.argmax()])
        table = np.c_[sides * at, np.sqrt(2 * np.maximum(loss, 0)), sides * slope].tolist()
        stops = [Stop(a, b, c, x) for (a, b, c), x in zip(table, found.points, strict=True)]
        return stops, found.arrived.tolist()

    def _descend(
        self, guesses: Array, low: Array, high: Array, which: Indices, springs: Array, aims: Array
    ) -> Descent:
        tries, count, size = guesses.shape

        def objective(points: Array, rows: Indices) -> Slopes:
            (cost, gradient, curvature), rows = self.problem.slopes(points), rows % count
            if (pulled := np.flatnonzero(springs[rows])).size:
                own = np.arange(pulled.size), which[rows[pulled]]
                values, slopes = (each[own] for each in self.quantities.slopes(points[pulled]))
                spring, stretch = springs[rows[pulled]], values - aims[rows[pulled]]
                cost[pulled] += np.where(np.isnan(stretch), np.inf, spring * stretch**2 / 2)
                gradient[pulled] += np.nan_to_num(spring * stretch)[:, None] * slopes
                curvature[pulled] += spring[:, None, None] * slopes[:, :, None] * slopes[:, None]
            return Slopes(cost, gradient, curvature)

        bounds = np.tile(low, (tries, 1)), np.tile(high, (tries, 1))
        found = descend(self.problem, objective, guesses.reshape(-1, size), bounds, GAIN, STEPS)
        best = count * found.cost.reshape(tries, count).argmin(axis=0) + np.arange(count)
        return Descent._make(each[best] for each in found)
