"""Pseudo-arclength steps along a family of limit cycles."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal, TypeAlias

import numpy as np

from ....basics.caching import lazy
from ....tape.eigenvalues import Spectrum
from ....tape.linear import TINY
from ....tape.machine import Array
from ...cycles.mesh import MOST_INTERVALS, NODES, mean_product
from ...cycles.orbits import Change, Linearised, Orbit, size_of
from ...periodic.shooting import monodromy
from .. import arclength
from ..equilibria.family import Family
from ..equilibria.normal_forms import critical_mode
from ..equilibria.special_points import SpecialPoint
from ..locating import locate

CycleEnd: TypeAlias = Literal[
    "range",
    "hopf",
    "period-doubling",
    "closed",
    "infinite-period",
    "too-sharp",
    "too-deep",
    "neutral",
    "unbounded",
    "stalled",
    "budget",
]

_FIRST, _LONGEST, _SHORTEST = 0.01, 0.07, 1e-6  # steps along a family
_PERIOD_WEIGHT = 0.4  # of the period's logarithm in the length of a step
_INTERPOLATION = 2e-5  # relative error of a period read off the chord between neighbours
_STEEP = 1e-3  # a family whose parameter moves slower than this is all but upright
_FINEST = 0.015  # step taken for the sake of that: at a fold no step would be short enough
_USUAL_TURN, _SHARPEST = 0.15, 0.45  # of the tangent in one step, in radians
_ITERATIONS, _TOLERANCE = 7, 2e-6  # Newton's next step would be about the square of this
_FINE_TOLERANCE, _LOCATED = 2e-8, 1e-8  # at a special cycle: Newton's, and of its place in a step
_OVERHEAD, _INTERVAL_OVERHEAD = 8000, 50  # in units of work, where an interval is (states + 1)³
_APPROACH = 0.6  # share of the way to a cycle of no size that one step may go
_START_INTERVALS = 16
_REMESH = 3  # steps of the finest kind on one mesh; a step as long as all those gets a new one
_SMALL = 0.012  # a cycle that shrinks below this size is about to end on what it came from
_CONVERGED = 1e-6  # the parameter's relative change for each e-folding of an unbounded period
_LENIENT = 1e3  # times that, where the period is very long or the family can go no further
_LONG, _VERY_LONG = 2.0, 40.0  # times the family's shortest period
_FROZEN = 1e-9  # the parameter's relative change along a unit length of a family
_NEUTRAL, _GROWN = 1e-5, 0.1  # a cycle this big with a multiplier this near 1 is not a limit cycle
_DEEPEST = math.log(1e-280)  # a trough below it leaves no room for products before they underflow
_NEAR_REST = 1e-2  # distance of an orbit from an equilibrium that it is about to touch


class OutOfWorkError(Exception):
    """The budget for one diagram's cycles is spent."""


@dataclass(frozen=True)
class Member:
    """One cycle of a family, and the direction in which the family goes on."""

    orbit: Orbit
    value: float
    tangent: Change
    multipliers: Spectrum
    scale: Array  # the units of its states
    unit: float  # and of the parameter

    @lazy
    def size(self) -> float:
        """How far the cycle is from being a point, or from being a shorter cycle taken twice."""
        return float((self.orbit.gap(2) / self.scale).max())

    @property
    def frozen(self) -> bool:
        """Whether cycles of all sizes share one value here, as far as rounding lets one tell."""
        return abs(self.tangent.value) < _FROZEN * max(self.unit, abs(self.value))

    def inner(self, a: Change, b: Change) -> float:
        """The inner product in which steps from here are measured."""
        shapes = mean_product(a.points, b.points, self.scale)
        periods = a.stretch * b.stretch * _PERIOD_WEIGHT**2
        return float(shapes + periods + a.value * b.value / self.unit**2)


class Walker:
    """Takes steps along families of cycles, and counts the work."""

    def __init__(self, family: Family, work: float) -> None:
        self.family, self.sweep, self.work_left = family, family.sweeps[0], work

    def from_hopf(self, point: SpecialPoint) -> Member:
        """The cycle of no size, heading along the critical eigenvector."""
        assert point.period is not None
        system = self.family.system_at(point.value)
        q = critical_mode(system.jacobian(point.state), 2j * math.pi / point.period)[1]
        phases = (np.arange(_START_INTERVALS)[:, None] + NODES) / _START_INTERVALS
        wave = (np.exp(2j * math.pi * phases)[..., None] * q).real.copy()
        steps = np.full(_START_INTERVALS, point.period / _START_INTERVALS)
        orbit = Orbit.on(steps, np.broadcast_to(point.state, wave.shape))
        return self._member(orbit, point.value, Change(wave, 0.0, 0.0), np.empty(0, complex))

    def from_doubling(self, member: Member) -> Member:
        """The cycle taken twice, heading along the change that reverses with each turn."""
        orbit, scale, n = member.orbit, member.scale, self.family.n
        response = self._linearised(orbit, member.value, scale).response[:, :, :n]
        change, wave = critical_mode(monodromy(response[:, -n:]), -1)[1].real, []
        for each in response:
            onward = (each @ change).reshape(-1, n)
            wave.append(np.vstack([change, onward[:-1]]) * scale)
            change = onward[-1]
        twice = Orbit.on(np.tile(orbit.steps, 2), np.vstack([orbit.points] * 2), orbit.logged)
        heading = Change(np.vstack([wave, np.negative(wave)]), 0.0, 0.0)
        return self._member(twice, member.value, heading, np.empty(0, complex))

    def from_cycle(self, orbit: Orbit, value: float, sense: float) -> Member:
        equations = self._linearised(orbit, value, self._scale(orbit))
        tangent = _times(equations.solve()[1], sense)
        return self._member(orbit, value, tangent, equations.multipliers())

    def walk(self, here: Member) -> Iterator[tuple[Member, Member, float] | CycleEnd]:
        """Each step as its start, its end (on the same mesh) and its length; then why it stops."""
        length, shortest, taken = _FIRST, here.orbit.period, 0
        while True:
            there = self.step(here, length)
            edge = there is not None and not self.sweep.covers(there.value)
            if there is not None and edge:
                bound = min(max(there.value, self.sweep.low), self.sweep.high)
                if here.value == bound:
                    yield "range"
                    return
                length *= (bound - here.value) / (there.value - here.value)
                there = self._held(here, there, bound)
            if there is None or _turn(here, there) > _SHARPEST:
                length /= 3
                if length < _SHORTEST:
                    yield self._forced_end(here, shortest, "stalled")
                    return
                continue
            yield here, there, length
            shortest, taken = min(shortest, there.orbit.period), taken + 1
            if end := "range" if edge else self._end(here, there, shortest):
                yield end
                return
            length = self._next_length(here, there, length)
            stale = taken % _REMESH == 1 or length > _REMESH * _FINEST
            here = self._remeshed(there) if stale else there
            if deeper := here.orbit.deepened(here.tangent):
                orbit, tangent = deeper
                here = self._remeshed(self._member(orbit, here.value, tangent, here.multipliers))

    def step(self, start: Member, length: float, tolerance: float = _TOLERANCE) -> Member | None:
        orbit = start.orbit.moved(start.tangent, length)
        value = start.value + length * start.tangent.value
        return self._corrected(orbit, value, start.tangent, start, tolerance)

    def locate(
        self, start: Member, end: Member, length: float, test: Callable[[Member], float]
    ) -> Member | None:
        """The cycle within a step at which a test changes sign."""
        between = partial(self.step, start, tolerance=_FINE_TOLERANCE)
        found = locate(test, (start, end), length, between, _LOCATED)
        return found[1] if found else None

    def _corrected(
        self,
        orbit: Orbit,
        value: float,
        heading: Change | None,
        measure: Member,
        tolerance: float = _TOLERANCE,
    ) -> Member | None:
        """Newton's method at right angles to a heading, or else with the parameter held."""
        scale, unit, previous = measure.scale, measure.unit, math.inf
        condition = None
        if heading is not None:
            shape = (heading.points[:, 0] / scale).ravel() / orbit.steps.size
            condition = np.concatenate(
                (shape, (heading.stretch * _PERIOD_WEIGHT**2, heading.value / unit**2))
            )
        for _ in range(_ITERATIONS):
            equations = self._linearised(orbit, value, scale)
            change, tangent = equations.solve(condition)
            size = max(size_of(change, orbit, scale), abs(change.value) / unit)
            if not size < min(1.0, 2 * previous):
                return None
            orbit, value, previous = orbit.moved(change, 1.0), value + change.value, size
            if size < tolerance:
                multipliers = equations.multipliers()
                sound = np.isfinite(multipliers).all()
                return self._member(orbit, value, tangent, multipliers) if sound else None
        return None

    def _held(self, start: Member, beyond: Member, value: float) -> Member | None:
        share = (value - start.value) / (beyond.value - start.value)
        if not start.multipliers.size:  # a new family grows as the square root
            share = math.sqrt(share)
        a, b = start.orbit, beyond.orbit
        guess = replace(
            a,
            points=a.points + share * (b.points - a.points),
            steps=a.steps + share * (b.steps - a.steps),
        )
        found = self._corrected(guess, value, None, start)
        if found is None:
            return None
        return replace(
            found, value=value, tangent=_times(found.tangent, np.sign(value - start.value))
        )

    def _remeshed(self, member: Member) -> Member:
        orbit = member.orbit
        mesh = self._linearised(orbit, member.value, member.scale).better_mesh(orbit)
        heading = replace(member.tangent, points=orbit.resampled(member.tangent.points, mesh))
        moved = orbit.on_mesh(mesh)
        return self._corrected(moved, member.value, heading, member) or member

    def _next_length(self, here: Member, there: Member, length: float) -> float:
        a, b = here.tangent, there.tangent
        wanted = length * min(2.0, _USUAL_TURN / (_turn(here, there) + TINY))
        if a.value * b.value > 0 and abs(b.value) > _STEEP * there.unit:
            bend = abs(b.stretch / b.value - a.stretch / a.value)
            error = abs(there.value - here.value) * bend / 8
            wanted = min(wanted, max(_FINEST, length * math.sqrt(_INTERPOLATION / (error + TINY))))
        size, before = there.size, here.size
        if size < before:  # never step through a cycle of no size
            wanted = min(wanted, _APPROACH * length * size / (before - size))
        return min(wanted, _LONGEST)

    def _end(self, here: Member, there: Member, shortest: float) -> CycleEnd | None:
        if there.size < min(_SMALL, here.size):
            small = (there.orbit.swing / there.scale).max() < 2 * _SMALL
            return "hopf" if small else "period-doubling"
        if there.frozen and np.abs(there.multipliers - 1).min() < _NEUTRAL and there.size > _GROWN:
            return "neutral"
        if (np.abs(there.orbit.states) > arclength.FAR * self.family.unit[:, None]).any():
            return "unbounded"
        if self._unbounded(there, shortest, 1.0):
            return "infinite-period"
        if any(there.orbit.lowest[i] < _DEEPEST for i in there.orbit.logged):
            return self._forced_end(there, shortest, "too-deep")
        if there.orbit.steps.size >= MOST_INTERVALS:
            return self._forced_end(there, shortest, "too-sharp")
        return None

    def _forced_end(self, member: Member, shortest: float, cause: CycleEnd) -> CycleEnd:
        return "infinite-period" if self._unbounded(member, shortest, _LENIENT) else cause

    def _unbounded(self, member: Member, shortest: float, slack: float) -> bool:
        """Whether the period goes on growing while the parameter all but stands still."""
        orbit, tangent = member.orbit, member.tangent
        if tangent.stretch <= 0 or orbit.period < _LONG * shortest:
            return False
        unit = min(member.unit, abs(member.value) or math.inf)
        slack = _LENIENT if orbit.period > _VERY_LONG * shortest else slack
        if abs(tangent.value) > slack * _CONVERGED * tangent.stretch * unit:
            return False
        system = self.family.system_at(member.value)
        states = orbit.states
        scale = np.where(orbit.is_logged, states.max(axis=1), member.scale)[:, None]
        slowest = states[:, np.abs(system.rates(states) / scale).max(axis=0).argmin()]
        away = np.linalg.lstsq(system.jacobian(slowest), system.rates(slowest))[0]
        return orbit.period > _VERY_LONG * shortest or np.abs(away / scale.T).max() < _NEAR_REST

    def _linearised(self, orbit: Orbit, value: float, scale: Array) -> Linearised:
        self.work_left -= _OVERHEAD + orbit.steps.size * (
            (self.family.n + 1) ** 3 + _INTERVAL_OVERHEAD
        )
        if self.work_left < 0:
            raise OutOfWorkError
        return Linearised(self.family.system_at(value), orbit, scale, self.sweep.name)

    def _scale(self, orbit: Orbit) -> Array:
        """A state's own size on the orbit, or its usual size if it may be zero there."""
        positive = (orbit.lowest > 0) & ~self.family.signed
        scale = np.where(positive, orbit.highest, np.maximum(orbit.swing, self.family.unit))
        for i in orbit.logged:
            scale[i] = max(orbit.swing[i], 1.0)
        return scale

    def _member(self, orbit: Orbit, value: float, tangent: Change, multipliers: Spectrum) -> Member:
        units = self._scale(orbit), self.sweep.unit_at(value)
        square = Member(orbit, value, tangent, multipliers, *units).inner(tangent, tangent)
        return Member(orbit, value, _times(tangent, square**-0.5), multipliers, *units)


def _turn(here: Member, there: Member) -> float:
    across = there.inner(here.tangent, there.tangent)
    cosine = across / math.sqrt(there.inner(here.tangent, here.tangent))
    return math.acos(max(-1.0, min(1.0, cosine)))


def _times(change: Change, factor: float) -> Change:
    return Change(change.points * factor, change.stretch * factor, change.value * factor)
