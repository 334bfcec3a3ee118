"""A fit as a cost to be lowered, with its slopes, at many points in one batch."""

import math
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import sympy

from ...basics.errors import InputError
from ...core.system import START, System
from ...formats.draft.syntax import unused
from ...simulation.batch import Effort
from ...tape.machine import Array, Mask
from ..observations.expectations import MOST_LANES, Expectations
from ..observations.likelihoods import MOST_ALPHA, POISSON, Counts, likelihood_of
from ..observations.series import Series
from .unknowns import Unknown, read_free

_FIRST_ALPHA = 0.2  # k = 5, loose enough to forgive a start that is far out
_ALPHA_UNIT = 0.1  # αy at the largest count, below which α is searched on a plain scale
_STRETCH = 100.0  # units, a tenth of the user's value: a step is never a smaller share than of this
_ALPHA_STEP = 1e-3  # for its differences, which need no run


class Accuracy(NamedTuple):
    effort: Effort
    step: float  # of a coordinate, for differences. Runs so near take all but the same steps.
    background: float = 0.0  # added to each expected count


# With a background, rounding cannot steer a search whose epidemic is over long before the data's.
ROUGH = Accuracy(Effort(rtol=1e-5, max_steps=10_000), 1e-5, background=1e-3)
FINE = Accuracy(Effort(rtol=1e-9, max_steps=100_000, max_work=2e10), 1e-6)
_FINEST = Accuracy(Effort(rtol=1e-10, max_steps=200_000, max_work=2e10), 1e-5)


class Slopes(NamedTuple):
    """For each point. The cost is infinite where a run failed."""

    cost: Array
    gradient: Array
    curvature: Array


class Problem:
    """The unknowns are the free values, and after them the negative binomial's α."""

    def __init__(
        self, system: System, series: Sequence[Series], free: object, family: object,
        seconds: float = math.inf,
    ) -> None:  # fmt: skip
        self.system, self.series, self._deadline = system, series, time.thread_time() + seconds
        self.cut_short = False
        self.free, self.likelihood = read_free(system, free), likelihood_of(series, family)
        self.expectations = Expectations(system.model, series)
        self.used = np.concatenate([each.used for each in series])
        self.unknowns = [*self.free, *self._dispersion()]
        self.dispersed = len(self.unknowns) > len(self.free)
        self._require_enough_points()
        self.units = np.array([each.unit for each in self.unknowns])
        table = [(each.low, each.high, *each.widest, each.value) for each in self.unknowns]
        ends = np.array(table).T
        self._least, self._most, *_ = ends
        self.low, self.high, self.lowest, self.highest, self.first = self.point_of(ends)
        self.bounds = self.low, self.high
        names = list(system.settings)
        self._rows = [names.index(each.name) for each in self.free]
        self.timing = np.isin([each.name for each in self.unknowns], self._timing_names())

    @property
    def out_of_time(self) -> bool:
        late = time.thread_time() > self._deadline
        self.cut_short |= late
        return late

    @contextmanager
    def keeping_time(self, share: float) -> Iterator[None]:
        """What happens inside must leave this share of the time that remains."""
        deadline, now = self._deadline, time.thread_time()
        self._deadline = now + (1 - share) * (deadline - now)
        try:
            yield
        finally:
            self._deadline = deadline

    def point_of(self, values: Array) -> Array:
        return np.asarray(np.arcsinh(values / self.units))

    def values_at(self, points: Array) -> Array:
        """A bound comes back exactly."""
        values = self.units * np.sinh(points)
        values = np.where(points == self.low, self._least, values)
        return np.asarray(np.where(points == self.high, self._most, values))

    def on_bounds(self, point: Array) -> Mask:
        return np.asarray((point <= self.low) | (point >= self.high))

    def alpha_at(self, points: Array) -> Array | float:
        return self.units[-1] * np.sinh(points[..., -1:]) if self.dispersed else POISSON

    def settings_at(self, points: Array) -> tuple[Array, Array]:
        """The parameters and the starting states, with a column for each point."""
        count, values = len(self.system.parameters), self.values_at(points).T[: len(self.free)]
        both = np.empty((count + len(self.system.model.states), len(points)))
        both[:count] = self.system.parameters[:, None]
        both[self._rows] = values
        both[count:] = self.system.starts_at(both[:count])
        both[self._rows] = values
        return both[:count], both[count:]

    def system_at(self, point: Array) -> System:
        parameters, _ = self.settings_at(point[None])
        initial = {
            each.name.removesuffix(START): value
            for each, value in zip(self.free, self.values_at(point).tolist(), strict=False)
            if each.name.endswith(START)
        }
        initial = {**self.system.initial, **initial}
        return replace(self.system, parameters=parameters[:, 0].copy(), initial=initial)

    def expected(
        self, points: Array, accuracy: Accuracy = FINE, of: Expectations | None = None
    ) -> Array:
        """A row for each point: at the observations that are used, or as `of` expects."""
        values = (of or self.expectations)(*self.settings_at(points), accuracy.effort)
        if of:
            return values
        return values[:, self.used] + accuracy.background * (self.likelihood.family != "normal")

    def cost(self, points: Array, accuracy: Accuracy = FINE) -> Array:
        cost = self.likelihood.cost(self.expected(points, accuracy), self.alpha_at(points))
        return np.where(np.isfinite(cost), cost, np.inf)

    def slopes(self, points: Array, accuracy: Accuracy = FINE) -> Slopes:
        """Gauss and Newton's curvature, which needs only the first derivatives of the runs."""
        room = MOST_LANES // (len(self.free) + 1)
        if len(points) > room:
            parts = [
                self.slopes(points[i : i + room], accuracy) for i in range(0, len(points), room)
            ]
            return Slopes(*(np.concatenate(each) for each in zip(*parts, strict=True)))
        (count, size), free = points.shape, len(self.free)
        around, steps = self.around(points, accuracy.step * self._stretch(points))
        values = self.expected(around.reshape(-1, size), accuracy).reshape(count, free + 1, -1)
        mean, change = values[:, 0], (values[:, 1:] - values[:, :1]) / steps[:, :, None]
        change[~np.isfinite(change)] = 0.0  # the run next door failed, so go no further that way
        cost, slope, weight = self.likelihood.terms(mean, self.alpha_at(points))
        gradient, curvature = np.zeros((count, size)), np.zeros((count, size, size))
        gradient[:, :free] = (change @ slope[:, :, None])[:, :, 0]
        curvature[:, :free, :free] = (change * weight[:, None]) @ change.swapaxes(1, 2)
        if self.dispersed:
            gradient[:, -1], curvature[:, -1, -1] = self._alpha_slopes(points[:, -1], mean)
        failed = ~np.isfinite(cost + gradient.sum(axis=1) + curvature.sum(axis=(1, 2)))
        cost[failed], gradient[failed], curvature[failed] = np.inf, 0.0, 0.0
        return Slopes(cost, gradient, curvature)

    def around(self, points: Array, step: Array | float) -> tuple[Array, Array]:
        """[point, neighbour, unknown]: each point, then it with each free value moved inward."""
        free = np.arange(len(self.free))
        steps = np.where(points + 2 * step > self.high, -step, step)[:, free]
        around = np.repeat(points[:, None], free.size + 1, axis=1)
        around[:, free + 1, free] += steps
        return around, steps

    def sensitivities(self, point: Array, of: Expectations | None = None) -> tuple[Array, Array]:
        """The expected values, and a row of their derivatives by each free coordinate."""
        [near], [steps] = self.around(point[None], _FINEST.step * self._stretch(point))
        values = self.expected(np.r_[near, 2 * near[1:] - point], _FINEST, of)
        if np.isnan(values[0]).any():
            values = self.expected(np.r_[near, 2 * near[1:] - point], FINE, of)
        one, two = np.split(values[1:] - values[0], 2)
        return values[0], np.nan_to_num((4 * one - two) / (2 * steps[:, None]))

    def _stretch(self, points: Array) -> Array:
        """Near 0 a coordinate moves its value so little that a difference would be rounding."""
        return np.where(self.low < 0, 1.0, np.maximum(_STRETCH / np.cosh(points), 1.0))

    def _alpha_slopes(self, coordinate: Array, mean: Array) -> tuple[Array, Array]:
        middle = np.maximum(coordinate, self.low[-1] + _ALPHA_STEP)
        tried = middle + _ALPHA_STEP * np.array([[-1.0], [0.0], [1.0]])
        below, at, above = self.likelihood.cost(mean, self.units[-1] * np.sinh(tried)[:, :, None])
        bend = (above - 2 * at + below) / _ALPHA_STEP**2
        slope = (above - below) / (2 * _ALPHA_STEP) + bend * (coordinate - middle)
        return slope, np.maximum(bend, np.abs(slope))  # no step of more than a factor e

    def _dispersion(self) -> list[Unknown]:
        if not isinstance(self.likelihood, Counts) or self.likelihood.family != "negbin":
            return []
        model, least = self.system.model, self.likelihood.least_alpha
        taken = {*model.parameter_names, *(each.name for each in model.derived)}
        name = unused("k_negbin" if "k" in taken else "k", taken.__contains__)
        unit = _ALPHA_UNIT / max(float(self.likelihood.y.max()), 1.0)
        return [Unknown(name, least, MOST_ALPHA, unit, _FIRST_ALPHA, (least, MOST_ALPHA))]

    def _require_enough_points(self) -> None:
        """A series that can be met exactly has no variance, and so would seem certain."""
        for each in self.series if self.likelihood.family == "normal" else ():
            if (count := int(each.used.sum())) <= len(self.free):
                details = {"observe": each.observe, "count": count, "free": len(self.free)}
                raise InputError("fit.too-few-points", fields=("series", "free"), **details)

    def _timing_names(self) -> list[str]:
        """What moves an event, and so puts a corner in the cost as it passes an observation."""
        model = self.system.model
        times = [x for each in model.events for x in (each.time, each.period) if x is not None]
        times += [*(each.condition for each in model.triggers), *model.delays.values()]
        return [each.name for each in model.inputs_of(map(sympy.S, times)) - set(model.states)]
