"""Periodic solutions by Newton's method on the map from the start of a lap to its end.

A solution of k laps has an unknown state for each. Slopes are differences between neighbouring
runs, so that pulses, switches and a period that is itself varied need no rules of their own.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import reduce
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...basics.caching import per_model
from ...core.declaration import Model
from ...core.system import System
from ...tape.machine import Array, Indices, Mask
from ..structure.conservation import Totals, conserved, counters, size_of
from ..structure.infected import typical_state
from ..structure.transmission import transmission
from .averaged import averaged, averaged_system, means_across
from .invasion import log_growth
from .laps import onward
from .period import pulses

# From columns of parameters, states with the right totals and counters.
Anchor: TypeAlias = Callable[[Array], Array]


class Accuracy(NamedTuple):
    rtol: float
    nudges: tuple[float, ...]  # either way, to a coordinate
    weights: tuple[float, ...]  # of the central difference at each
    converged: float  # a step of Newton's method this short is the last


ROUGH = Accuracy(1e-6, (1e-4,), (1.0,), 1e-3)
WALKING = Accuracy(3e-8, (3e-5,), (1.0,), 1e-5)
USUAL = Accuracy(1e-9, (1e-5,), (1.0,), 1e-5)
FINE = Accuracy(1e-11, (2e-5, 4e-5), (4 / 3, -1 / 3), 1e-7)  # slopes to about 1e-8

NEUTRAL = 1e-6  # a multiplier this near the unit circle is on it
_ITERATIONS = 12
_LONGEST_STEP = 3.0  # in any coordinate
_FLAT = 1e-9  # a slope of the residual this small is that of a continuum, and is not followed
_SAME = 1e-4  # coordinates this close are one point
_LEAST_SCALE, _SCALE = 1e-3, 0.3  # of the population, and of a state's own size
_KEPT = 1e-7  # change in a total over a lap, beside its terms
_ROUNDING = 1e-13  # of a total: a remainder this small is an empty compartment
_NIL = 1e-9  # in a coordinate: what Newton's method leaves in an empty compartment
_LARGEST_LOG = 700.0


@dataclass(frozen=True)
class Solution:
    states: Array  # a column for the start of each lap
    multipliers: NDArray[np.complex128]  # largest first, without those of totals and counters
    inner_radius: float  # the largest multiplier's size among the states that are present
    invasion: float  # the logarithm of the multiplier of the absent states, or −∞ with none

    @property
    def laps(self) -> int:
        return int(self.states.shape[1])

    @property
    def attracts(self) -> bool:
        """It may be one of a continuum, as the states after an outbreak in a closed town are."""
        return self.inner_radius < 1 + NEUTRAL and self.invasion < 0


@per_model
def idle_states(model: Model) -> Mask:
    return counters(averaged(model).model)


@per_model
def deep_states(model: Model) -> Mask:
    """Those whose troughs matter at any depth: the infected, or all that only rates change."""
    if model.infected:
        return transmission(averaged(model).model).unwell & ~idle_states(model)
    plain = {*model.signed, *(state for each in pulses(model) for state in each.assignments)}
    return ~model.mask(plain) & ~idle_states(model)


@dataclass(frozen=True)
class Chart:
    """Coordinates for the states that are present, less one for each conserved total.

    Deep states go by their logarithms, and the others by asinh, which passes through zero.
    Arrays have the coordinate or state first, and the column of parameters last.
    """

    model: Model
    absent: Mask
    unknown: Indices
    scales: Array  # [unknown, column]
    totals: Totals
    anchor: Anchor

    @classmethod
    def about(
        cls, system: System, states: Array, parameters: Array,
        anchor: Anchor | None = None,
    ) -> "Chart":  # fmt: skip
        """For states like these columns, in which a deep state that is zero stays absent."""
        model, size = system.model, size_of(system.start())
        absent = deep_states(model) & ~(states > 0).any(axis=1)
        present = ~absent & ~idle_states(model)
        totals = _totals(system, parameters, present)
        unknown = np.array(totals.kept(present), dtype=np.int64)
        scales = _SCALE * np.fmax(np.abs(states[unknown]), _LEAST_SCALE * size)
        scales[deep_states(model)[unknown]] = size
        return cls(model, absent, unknown, scales, totals, anchor or system.starts_at)

    @property
    def deep(self) -> Mask:
        return deep_states(self.model)[self.unknown]

    def coordinates(self, states: Array) -> Array:
        ratios = states[self.unknown] / self._spread(self.scales, states)
        found = np.arcsinh(ratios)
        found[self.deep] = np.log(ratios[self.deep])
        return np.asarray(found)

    def states(self, coordinates: Array, parameters: Array) -> Array:
        """`parameters` has a column for each point, in the order of the flattened coordinates."""
        ratios = np.sinh(coordinates)
        ratios[self.deep] = np.exp(coordinates[self.deep])
        values = ratios * self._spread(self.scales, coordinates)
        found = np.nan_to_num(self.anchor(parameters))
        sums = self.totals.weights @ found
        found[self.absent] = found[list(self.totals.determined)] = 0.0
        found[self.unknown] = values.reshape(len(values), found.shape[1])
        left = sums - self.totals.weights @ found
        found[list(self.totals.determined)] = left * (np.abs(left) > _ROUNDING * np.abs(sums))
        return found.reshape(len(found), *coordinates.shape[1:])

    @staticmethod
    def _spread(scales: Array, like: Array) -> Array:
        return scales.reshape(len(scales), *[1] * (like.ndim - 2), scales.shape[1])

    def lap(
        self, points: Array, parameters: Array, accuracy: Accuracy,
        varied: tuple[int, float] | None = None,
    ) -> tuple[Array, Array]:  # fmt: skip
        """From points [unknown, lap, column]: where they go, and slopes [column, lap, to, from].

        `varied` is a parameter's index and unit. Its slopes follow those by the coordinates.
        """
        size, nudges = len(points), np.array(accuracy.nudges)
        ways = size + (varied is not None)
        moves = np.kron(np.eye(ways), np.r_[nudges, -nudges])
        moves = np.hstack([np.zeros((ways, 1)), moves])[:, :, None, None]
        starts = points[:, None] + moves[:size]
        columns = parameters[:, None, None] + np.zeros(starts.shape[1:])
        if varied is not None:
            columns[varied[0]] += varied[1] * moves[size]
        columns = columns.reshape(len(parameters), math.prod(starts.shape[1:]))
        begin = self.states(starts, columns)
        ends = onward(self.model, begin.reshape(len(begin), -1), columns, 1, accuracy.rtol)
        ends[:, 0, ends[self.absent, 0].any(axis=0)] = np.nan  # they do not stay absent
        images = self.coordinates(ends.reshape(begin.shape))
        sides = images[:, 1:].reshape(size, ways, 2, nudges.size, *points.shape[1:])
        weights = np.array(accuracy.weights) / (2 * nudges)
        return images[:, 0], np.einsum("iwnkc,n->ckiw", sides[:, :, 0] - sides[:, :, 1], weights)

    def solve(self, points: Array, parameters: Array, accuracy: Accuracy) -> tuple[Array, Array]:
        """The solution near each column of points, NaN where there is none, and its slopes."""
        points, size = points.copy(), len(points)
        done = np.full(points.shape[2], not size)
        slopes = np.zeros((*points.shape[:0:-1], size, size))
        for _ in range(_ITERATIONS if size else 0):
            going = ~done & np.isfinite(points).all(axis=(0, 1))
            if not going.any():
                break
            # A column that is NaN is not run.
            images, fresh = self.lap(np.where(going, points, np.nan), parameters, accuracy)
            slopes[going] = fresh[going]
            for column in np.flatnonzero(going).tolist():
                step, last = _newton_step(
                    mismatch(points[..., column], images[..., column]), cyclic(fresh[column])
                )
                points[..., column] += step.reshape(points.shape[1], size).T
                done[column] = last < accuracy.converged
        return np.where(done, points, np.nan), slopes

    def solution(self, points: Array, parameters: Array, slopes: Array, rtol: float) -> Solution:
        """For one vector of parameters, from points [unknown, lap] and slopes [lap, to, from]."""
        laps, column = points.shape[1], parameters[:, None]
        empty = ~self.deep[:, None] & (np.abs(points) < _NIL)
        states = self.states(np.where(empty, 0.0, points), column.repeat(laps, axis=1))
        multipliers, invasion = np.linalg.eigvals(monodromy(slopes)).astype(complex), -np.inf
        radius = float(np.abs(multipliers).max(initial=0.0))
        if self.absent.any():
            invasion = log_growth(self.model, self.absent, states[:, :1], column, laps, rtol).item()
            multipliers = np.append(multipliers, np.exp(min(invasion, _LARGEST_LOG)))
        return Solution(states, multipliers[np.argsort(-np.abs(multipliers))], radius, invasion)

    def solution_near(
        self, states: Array, parameters: Array, accuracy: Accuracy
    ) -> Solution | None:
        """From a guess for the start of each lap. It has as few laps as it needs."""
        guess = self.coordinates(states)[..., None]
        found, slopes = self.solve(guess, parameters[:, None], accuracy)
        if np.isnan(found).any():
            return None
        laps = least_laps(found[..., 0], max(_SAME, 2 * accuracy.converged))
        return self.solution(found[:, :laps, 0], parameters, slopes[0, :laps], accuracy.rtol)

    def anchored(self, states: Array) -> "Chart":
        """With the totals of these states, one for each column."""
        return replace(
            self, anchor=lambda lanes: np.tile(states, lanes.shape[1] // states.shape[1])
        )


def least_laps(points: Array, tolerance: float) -> int:
    """The fewest laps after which a round of points [unknown, lap] repeats."""
    count = points.shape[1]
    for laps in range(1, count):
        gaps = np.abs(points - np.roll(points, laps, axis=1))
        if count % laps == 0 and gaps.max(initial=0.0) < tolerance:
            return laps
    return int(count)


def mismatch(points: Array, images: Array) -> Array:
    """The end of each lap less the start of the next, lap after lap."""
    return np.asarray((images - np.roll(points, -1, axis=1)).T.ravel())


def cyclic(slopes: Array) -> Array:
    """The Jacobian of `mismatch`, from slopes [lap, to, from]."""
    laps, size = slopes.shape[:2]
    matrix, index = np.zeros((laps, size, laps, size)), np.arange(laps)
    matrix[index, :, index] = slopes[..., :size]
    matrix[index, :, (index + 1) % laps] -= np.eye(size)
    return matrix.reshape(laps * size, laps * size)


def monodromy(slopes: Array) -> Array:
    size = slopes.shape[1]
    return reduce(lambda total, each: each[:, :size] @ total, slopes, np.eye(size))


def _newton_step(residual: Array, matrix: Array) -> tuple[Array, float]:
    """The step, and how far from a solution its start was."""
    if not np.isfinite(residual.sum() + matrix.sum()):
        return residual * np.nan, np.inf
    left, slopes, right = np.linalg.svd(matrix)
    along = left.T @ residual
    step = -right.T @ (along / np.where(slopes > _FLAT, slopes, np.inf))
    length = float(np.abs(step).max())
    drift = np.abs(along[slopes <= _FLAT]).max(initial=0.0) * USUAL.converged / _FLAT
    return step / max(length / _LONGEST_STEP, 1.0), max(length, float(drift))


def _totals(system: System, parameters: Array, present: Mask) -> Totals:
    """The averaged model's totals, if a lap keeps them too."""
    model, alone = system.model, np.array_equal(parameters.T, [system.parameters])
    means = (
        averaged_system(system).parameters[:, None] if alone else means_across(model, parameters)
    )
    mean, size = averaged(model).model, size_of(system.start())
    totals = conserved(mean, means, size, ~idle_states(model)).among(present)
    if (~present & ~idle_states(model)).any():  # a disease that kills breaks a total
        without = conserved(mean, means, size, present)
        totals = without if len(without.determined) > len(totals.determined) else totals
    if not totals.determined:
        return totals
    state = (typical_state(model) * present)[:, None]
    middle = parameters[:, [parameters.shape[1] // 2]]
    end = onward(model, state, middle, 1, USUAL.rtol)[:, 0]
    kept = ~(np.abs(totals.weights @ (end - state)) > _KEPT * np.abs(totals.weights) @ state)[:, 0]
    return totals.among(np.isin(np.arange(present.size), np.array(totals.determined)[kept]))
