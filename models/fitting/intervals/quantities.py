"""What a fit reports: its unknowns, and the thresholds and formulas that follow from them."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from ...analysis.thresholds.readings import thresholds_across
from ...core.system import NO_STATE, START
from ...core.tapes import tape_of
from ...tape.machine import Array
from ..search.problem import Problem

_MOST_FORMULAS = 6  # derived parameters that get an interval, besides the thresholds
_UNIT = 1e-3  # of a derived value at the estimate
_STEP = 1e-4  # for differences: a threshold may itself be the result of a search
_SAME = 1e-6  # relative: a threshold that is a free parameter under the same name


class Quantities:
    """Each has a coordinate, as an unknown has. The unknowns come first, with their own."""

    def __init__(self, problem: Problem, point: Array) -> None:
        self.problem, model = problem, problem.system.model
        self.own = own = len(problem.unknowns)
        names = [each.name for each in problem.unknowns] + [e.name for e in model.thresholds]
        free = {each.symbol for each in model.parameters if each.name in names[:own]}
        formulas = [
            each
            for each in model.readouts
            if each.name not in names and not free.isdisjoint(model.inputs_of([each]))
        ][:_MOST_FORMULAS]
        names += [each.name for each in formulas]
        self._formulas = tape_of(model, tuple(formulas))
        self._kept = np.arange(len(names) - own)
        values = np.r_[problem.values_at(point), self._derived(point[None])[0]]
        for index in range(own, len(names)):
            if (twin := names.index(names[index])) < index:
                same = np.isclose(values[twin], values[index], rtol=_SAME, atol=0)
                names[index] = "" if same else f"{names[index]} (threshold)"
        self._kept = np.flatnonzero(names[own:])
        self.names = [each for each in names if each]
        sizes = np.abs(np.nan_to_num(values[own:][self._kept]))
        self.units = np.r_[problem.units, np.where(sizes > 0, _UNIT * sizes, 1.0)]

    def at(self, points: Array) -> Array:
        """[point, quantity]: coordinates, NaN where a threshold is undefined."""
        return np.hstack([points, np.arcsinh(self._derived(points) / self.units[self.own :])])

    def slopes(self, points: Array) -> tuple[Array, Array]:
        """The same, and [point, quantity, unknown] their derivatives."""
        around, steps = self.problem.around(points, _STEP)
        values = self.at(around.reshape(-1, self.own)).reshape(*around.shape[:2], -1)
        slopes = np.zeros((len(points), len(self.names), self.own))
        change = (values[:, 1:] - values[:, :1]) / steps[:, :, None]
        slopes[:, :, : steps.shape[1]] = np.nan_to_num(change.swapaxes(1, 2))
        slopes[:, : self.own] = np.eye(self.own)
        return values[:, 0], slopes

    def is_inverted(self, index: int) -> bool:
        """The search is over α, and k is reported."""
        return self.problem.dispersed and index == self.own - 1

    def value(self, index: int, coordinates: Array) -> Array:
        values = self.units[index] * np.sinh(coordinates)
        return np.asarray(1 / values if self.is_inverted(index) else values)

    def _derived(self, points: Array) -> Array:
        if not self._kept.size:
            return np.empty((len(points), 0))
        parameters, starts = self.problem.settings_at(points)
        rows = np.r_[self._thresholds(parameters, starts), self._formulas(NO_STATE, parameters)]
        return np.where(np.isfinite(rows), rows, np.nan)[self._kept].T

    def _thresholds(self, parameters: Array, starts: Array) -> Array:
        """The initial state can set the population, so points that share one go together."""
        system, model = self.problem.system, self.problem.system.model
        values = np.empty((len(model.thresholds), parameters.shape[1]))
        free = {each.name for each in self.problem.free}
        names = [each for each in model.state_names if each + START in free]
        groups: dict[tuple[float, ...], list[int]] = defaultdict(list)
        for lane, start in enumerate(starts[[*map(model.state_names.index, names)]].T.tolist()):
            groups[tuple(start)].append(lane)
        for start, lanes in groups.items() if model.thresholds else ():
            own = replace(
                system, initial={**system.initial, **dict(zip(names, start, strict=True))}
            )
            values[:, lanes] = thresholds_across(own, parameters[:, lanes])
        return values
