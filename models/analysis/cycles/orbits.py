"""Closed orbits as piecewise polynomials: their mesh, their correction, their multipliers.

A state that falls far below its peak, as the infected do between waves, is held as its logarithm.
Its trough is then nearly a straight line, and is as accurate as its peak at any depth.
"""

import math
from dataclasses import dataclass, replace
from functools import cache
from typing import TypeAlias

import numpy as np

from ...basics.caching import lazy, per_model
from ...core.declaration import Model
from ...core.system import System
from ...core.tapes import lowering
from ...tape.derivatives import directional
from ...tape.eigenvalues import Spectrum
from ...tape.graph import Tape
from ...tape.linear import TINY
from ...tape.machine import DIV, Array, Mask
from .collocation import (
    STAGES,
    STRETCH,
    VALUE,
    close_loop,
    condense,
    monodromy,
    phase_condition,
    spread,
)
from .mesh import (
    FEWEST_INTERVALS,
    HIGHEST,
    LOWEST,
    MOST_INTERVALS,
    NODES,
    SWING,
    TO_POWERS,
    extent,
    largest_part,
    loads,
    values_at,
)

Logged: TypeAlias = tuple[int, ...]

DEEP = 1e-6  # trough over peak, below which a state is held as its logarithm
_NOISE = 1e-13  # multipliers below this share of the largest are rounding
_SHORT_STEP = 0.2  # of a run's usual step
_LARGEST_LOG = 690.0  # just inside what a double holds


@per_model
def field_tape(model: Model, parameter: str | None, logged: Logged = ()) -> Tape:
    """The rates, their Jacobian row after row, and their slope in the parameter (or zeros).

    It reads the states themselves, but gives all three for the logarithms of those in `logged`.
    """
    builder = lowering(model)
    graph, rates = builder.graph, builder.rates
    units = [i if i in logged else graph.one for i in range(len(rates))]
    rates = [graph.apply(DIV, *pair) for pair in zip(rates, units, strict=True)]
    columns = [directional(graph, rates, {i: unit}) for i, unit in enumerate(units)]
    moved = {builder.node(model.parameter(parameter).symbol): graph.one} if parameter else {}
    slopes = [entry for row in zip(*columns, strict=True) for entry in row]
    return graph.tape([*rates, *slopes, *directional(graph, rates, moved)])


@dataclass(frozen=True)
class Change:
    """A direction in which an orbit, its time steps and the parameter can move together."""

    points: Array
    stretch: float
    value: float


@dataclass(frozen=True)
class Orbit:
    points: Array  # [interval, node, state]
    steps: Array  # the time that each interval takes
    stretch: Array  # each interval's share in a change of period: slow parts take most of it
    logged: Logged = ()  # states whose points, extent and changes are those of their logarithms

    @classmethod
    def on(cls, steps: Array, points: Array, logged: Logged = ()) -> "Orbit":
        return cls(
            np.ascontiguousarray(points), steps, steps * steps.sum() / (steps @ steps), logged
        )

    @classmethod
    def through(cls, times: Array, states: Array, intervals: int) -> "Orbit":
        """A first guess from a run that nearly closes, with the mesh as dense as its times are."""
        gaps, load = times[1:] - times[:-1], np.zeros(times.size)
        # A run's first steps may be tiny only because it began cautiously.
        load[1:] = np.minimum(gaps / (_SHORT_STEP * np.sort(gaps)[gaps.size // 2]), 1).cumsum()
        logged = _deep(states.min(axis=1), states.max(axis=1))
        rows = [np.log(row) if i in logged else row for i, row in enumerate(states)]
        if logged:  # troughs are straight, so half of the mesh goes to where the logarithms bend
            slopes = np.diff([rows[i] for i in logged]) / (gaps + TINY)
            bends = np.abs(slopes - np.roll(slopes, 1, axis=1)).max(axis=0) * gaps
            shares = np.cumsum(bends ** (1 / 3))
            load[1:] += shares * (load[-1] / (shares[-1] + TINY))
            intervals = min(2 * intervals, MOST_INTERVALS)
        mesh = np.interp(np.arange(intervals + 1) * (load[-1] / intervals), load, times)
        wanted = _node_times(mesh)
        points = np.array([np.interp(wanted, times, row) for row in rows]).transpose(1, 2, 0)
        return cls.on(mesh[1:] - mesh[:-1], points, logged)

    def deepened(self, change: Change) -> "tuple[Orbit, Change] | None":
        """With a change to it, in the logarithms of any further states that have become deep."""
        new = [i for i in _deep(self.lowest, self.highest) if i not in self.logged]
        if not new:
            return None
        points, moves = self.points.copy(), change.points.copy()
        moves[..., new] /= points[..., new]
        points[..., new] = np.log(points[..., new])
        logged = tuple(sorted([*self.logged, *new]))
        return replace(self, points=points, logged=logged), replace(change, points=moves)

    def unlogged(self, rows: Array) -> Array:
        """The states themselves, a column each, from rows that are stored like the points."""
        if not self.logged:
            return rows.T
        states = rows.T.copy()
        states[list(self.logged)] = np.exp(states[list(self.logged)])
        return states

    @lazy
    def states(self) -> Array:
        """A column for each mesh point."""
        return self.unlogged(self.points[:, 0])

    @lazy
    def is_logged(self) -> Mask:
        return np.array([i in self.logged for i in range(self.points.shape[2])])

    @lazy
    def mesh(self) -> Array:
        """The times at which the intervals begin, and then the period."""
        return np.concatenate(((0.0,), self.steps)).cumsum()

    @lazy
    def period(self) -> float:
        return float(self.mesh[-1])

    @lazy
    def _extent(self) -> Array:
        return extent(self.points)

    @property
    def lowest(self) -> Array:
        return np.asarray(self._extent[LOWEST])

    @property
    def highest(self) -> Array:
        return np.asarray(self._extent[HIGHEST])

    @property
    def swing(self) -> Array:
        """How far each state ranges, but never zero: the units in which changes are measured."""
        return np.asarray(self._extent[SWING])

    def moved(self, change: Change, share: float) -> "Orbit":
        steps = self.steps * np.exp(share * change.stretch * self.stretch)
        return Orbit(self.points + share * change.points, steps, self.stretch, self.logged)

    def sampled(self, per_interval: int) -> Array:
        """States round the orbit, a column each. The last repeats the first."""
        states = _sampler(per_interval) @ self.points
        rows = states.reshape(-1, states.shape[2])
        return self.unlogged(np.concatenate([rows, rows[:1]]))

    def resampled(self, values: Array, mesh: Array) -> Array:
        """Values stored like this orbit's points, at the nodes of another mesh of its period."""
        rows = values_at(values, self.steps, _node_times(mesh).ravel())
        return rows.reshape(mesh.size - 1, NODES.size, -1)

    def gap(self, turns: int) -> Array:
        """How far each state is from repeating itself after one of this many parts of a period."""
        later = values_at(self.points, self.steps, self.mesh[:-1] + self.period / turns)
        return np.asarray(np.abs(later - self.points[:, 0]).max(axis=0))

    def first_of(self, turns: int) -> "Orbit":
        """The first of this many equal parts of the period, with its share of the mesh."""
        counts = np.arange(self.mesh.size)
        last = float(np.interp(self.period / turns, self.mesh, counts))
        places = np.linspace(0, last, max(math.ceil(last), FEWEST_INTERVALS) + 1)
        return self.on_mesh(np.interp(places, counts, self.mesh))

    def on_mesh(self, mesh: Array) -> "Orbit":
        return Orbit.on(mesh[1:] - mesh[:-1], self.resampled(self.points, mesh), self.logged)


@cache
def _sampler(count: int) -> Array:
    """From an interval's nodes to this many evenly spaced times in it."""
    return np.asarray((np.arange(count)[:, None] / count) ** np.arange(STAGES + 1) @ TO_POWERS)


def _deep(lowest: Array, highest: Array) -> Logged:
    pairs = enumerate(zip(lowest.tolist(), highest.tolist(), strict=True))
    return tuple(i for i, (low, high) in pairs if 0 < low < DEEP * high)


def _node_times(mesh: Array) -> Array:
    return np.asarray(mesh[:-1, None] + (mesh[1:] - mesh[:-1])[:, None] * NODES)


class Linearised:
    """The collocation equations near an orbit."""

    def __init__(
        self,
        system: System,
        orbit: Orbit,
        scale: Array,
        parameter: str | None = None,
        push: tuple[float, Array] | None = None,
    ) -> None:
        """In place of a parameter, the rate of a push away from a given point may vary."""
        self.orbit, self.scale, self.n = orbit, scale, scale.size
        inner_points, self.system = orbit.points[:, 1:].reshape(-1, self.n), system
        tape = field_tape(system.model, parameter, orbit.logged)
        self.field = tape(orbit.unlogged(inner_points), system.parameters)
        if push is not None:
            (rate, centre), n = push, self.n
            self.field[-n:] = (
                inner_points - np.log(centre, out=centre.copy(), where=orbit.is_logged)
            ).T
            self.field[:n] += rate * self.field[-n:]
            self.field[n : n + n * n : n + 1] += rate

    @lazy
    def response(self) -> Array:
        orbit = self.orbit
        return condense(self.field, orbit.points, orbit.steps, orbit.stretch, self.scale)

    def solve(self, condition: Array | None = None) -> tuple[Change, Change]:
        """Newton's step and the family's tangent. Without a condition the parameter is held.

        A condition weighs the mesh points' scaled changes, then the stretch and the parameter.
        """
        conditions = phase_condition(self.orbit.points, self.scale)
        if condition is None:
            conditions[1, VALUE] = 1.0
        else:
            conditions[1] = condition
        changes = close_loop(self.response, conditions)
        step, tangent = spread(self.response, changes, self.scale)
        of_step, of_tangent = changes[:, STRETCH:].tolist()
        return Change(step, *of_step), Change(tangent, *of_tangent)

    def multipliers(self) -> Spectrum:
        """The Floquet multipliers, largest first, without the 1 that every cycle has."""
        rates = self.system.rates(self.orbit.states)
        for i in self.orbit.logged:
            rates[i] /= self.orbit.states[i]
        matrix, logarithm = monodromy(self.response, rates, self.scale)
        if not np.isfinite(matrix).all():
            return np.full(self.n - 1, np.nan, dtype=np.complex128)
        values = sorted(np.linalg.eigvals(matrix).tolist(), key=abs, reverse=True)
        factor, noise = math.exp(min(logarithm, _LARGEST_LOG)), _NOISE * abs(values[0])
        return np.array([each * factor if abs(each) >= noise else 0 for each in values], complex)

    def better_mesh(self, orbit: Orbit) -> Array:
        """Times that share out the error evenly, for an orbit close to this one and on its mesh."""
        load = loads(orbit.points, orbit.is_logged, orbit.steps, self.field, self.scale)
        count = max(math.ceil(min(MOST_INTERVALS, load[-1])), FEWEST_INTERVALS)
        return np.asarray(np.interp(np.arange(count + 1) * (load[-1] / count), load, orbit.mesh))


def size_of(change: Change, orbit: Orbit, scale: Array) -> float:
    """The largest part of a change, against the orbit's size and its intervals' lengths."""
    return largest_part(change.points, scale, change.stretch, orbit.stretch)
