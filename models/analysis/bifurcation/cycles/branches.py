"""Families of limit cycles over a range: from Hopf points, period doublings and cycles found."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ....basics import progress
from ....basics.caching import lazy
from ....tape.machine import Array, Indices, Mask
from ...cycles.mesh import HIGHEST
from ...cycles.orbits import DEEP, Orbit
from ..arclength import LEAST_LOOP
from ..equilibria.family import Family
from ..equilibria.special_points import PointType, SpecialPoint
from ..notes import Notes
from .steps import CycleEnd, Member, OutOfWorkError, Walker

_WORK = 1.2e8  # as `Walker` counts it, for one diagram: about four seconds
MAX_DOUBLINGS = 3  # in one cascade, whose later members lie too close together to draw
_SAMPLES = 12  # in each interval of the mesh, which puts extremes within about 1e-6
_NATURAL_ENDS = ("infinite-period", "unbounded", "neutral")
_EARLY_ENDS = ("too-sharp", "too-deep", "stalled", "budget")
_MATCH = 0.01  # agreement in period and extent that puts a cycle on a known family
_SAME_VALUE = 1e-5  # and in the parameter, beside the family's own range
_LAST_MATCH = 0.05  # in period, between a Hopf point and the last cycle before it
_STILL = 1e-8  # of the largest state: the least slack, for a state that does not move
_UNSURE = 2e-4  # several times the error of a multiplier
_UPRIGHT = 1e-4  # the parameter's relative slope along a family, below which its sign may be error
_SAME_FOLD = 1e-6  # folds of one family this close, relative to their value, are one


@dataclass(frozen=True)
class CycleBranch:
    """Cycles in order along a family. Its special points are among them."""

    values: Array
    periods: Array
    stable: Mask
    states: tuple[Array, ...]  # for each cycle, columns round one period
    ends: tuple[CycleEnd, CycleEnd]
    special: Mask  # where a multiplier is on the unit circle

    @lazy
    def extremes(self) -> Array:
        """The least and the greatest of each state: [which, state, cycle]."""
        return np.transpose([extremes(each) for each in self.states], (1, 2, 0))

    def lifted(self, lift: Callable[[Array, float], Array]) -> "CycleBranch":
        pairs = zip(self.states, self.values.tolist(), strict=True)
        return replace(self, states=tuple(lift(each, at) for each, at in pairs))


def extremes(samples: Array) -> Array:
    """Each row's least and greatest value round a cycle, by a parabola through three samples."""
    rows, index = np.arange(len(samples)), np.array([samples.argmin(1), samples.argmax(1)])
    a, b, c = (samples[rows, (index + shift) % (samples.shape[1] - 1)] for shift in (-1, 0, 1))
    lowest, highest = b
    deep = (lowest > 0) & (lowest < DEEP * highest)  # such a trough is a parabola in logarithms
    a, b, c = (np.log(each, out=each, where=deep) for each in (a, b, c))
    bend = a - 2 * b + c
    tops = b - (c - a) ** 2 / (8 * np.where(bend == 0, np.inf, bend))
    return np.asarray(np.exp(tops, out=tops, where=deep))


class CycleBranches:
    def __init__(self, family: Family, hopf_points: Iterable[SpecialPoint], notes: Notes) -> None:
        self.family, self.sweep, self.notes = family, family.sweeps[0], notes
        self.branches: list[CycleBranch] = []
        self.points: list[SpecialPoint] = []
        self._walker = Walker(family, _WORK)
        self._hopf = [each for each in hopf_points if each.feasible]
        self._doublings: list[tuple[Member, int]] = []
        self._folds: list[float] = []  # of the family now being followed

    def from_hopf_points(self) -> None:
        while self._hopf:
            point = self._hopf.pop(0)
            start = self._walker.from_hopf(point)
            members, end = self._walk(start, 0)
            self._keep([(start, True), *members], ("hopf", end))
        self._from_doublings()

    def from_cycle(self, orbit: Orbit, value: float) -> None:
        """Follow the family of a cycle both ways, unless it is known already."""
        if self._walker.work_left < 0 or any(_holds(each, orbit, value) for each in self.branches):
            return
        try:
            start, back = (self._walker.from_cycle(orbit, value, sense) for sense in (1, -1))
        except OutOfWorkError:
            self.notes.add("cycles.end.budget", missing=True, value=value)
            return
        ahead, last = self._walk(start, 0)
        behind, first = ([], last) if last == "closed" else self._walk(back, 0)
        self._keep([*behind[::-1], (start, False), *ahead], (first, last))
        self._from_doublings()

    def _from_doublings(self) -> None:
        while self._doublings:
            member, depth = self._doublings.pop(0)
            if depth > MAX_DOUBLINGS:
                self.notes.add("cycles.cascade", value=member.value)
                continue
            try:
                start = self._walker.from_doubling(member)
            except OutOfWorkError:
                self.notes.add("cycles.end.budget", missing=True, value=member.value)
                return
            members, end = self._walk(start, depth)
            self._keep([(start, True), *members], ("period-doubling", end))

    def _walk(self, start: Member, depth: int) -> tuple[list[tuple[Member, bool]], CycleEnd]:
        """The cycles after `start`, each with whether it is special, and why there are no more."""
        members: list[tuple[Member, bool]] = []
        try:
            for step in self._walker.walk(start):
                if isinstance(step, str):
                    return members + self._last(members, step), step
                before, after, length = step
                members += [(each, True) for each in self._crossings(before, after, length, depth)]
                members.append((after, False))
                # How long a family is cannot be known, so this is how much of the range it spans.
                progress.report(abs(after.value - start.value) / (self.sweep.high - self.sweep.low))
                if len(members) > LEAST_LOOP and _passes(before, after, start):
                    return [*members[:-1], (start, False)], "closed"
        except OutOfWorkError:
            pass
        return members, "budget"

    def _last(self, members: list[tuple[Member, bool]], end: CycleEnd) -> list[tuple[Member, bool]]:
        """The known point that a family has shrunk onto, which then needs no family of its own."""
        if end == "hopf" and self._hopf:
            last = members[-1][0]
            point = min(self._hopf, key=lambda each: abs(each.value - last.value))
            if abs((point.period or 0) / last.orbit.period - 1) < _LAST_MATCH:
                self._hopf = [each for each in self._hopf if each is not point]
                return [(self._walker.from_hopf(point), True)]
        if end == "period-doubling" and self._doublings:
            last = members[-1][0]
            known = min(self._doublings, key=lambda each: abs(each[0].value - last.value))
            if abs(2 * known[0].orbit.period / last.orbit.period - 1) < _MATCH:
                self._doublings = [each for each in self._doublings if each is not known]
                return [(self._walker.from_doubling(known[0]), True)]
        return []

    def _crossings(self, start: Member, end: Member, length: float, depth: int) -> list[Member]:
        """The special cycles within a step."""
        if not start.multipliers.size:
            return []
        before, after = np.abs(start.multipliers), np.abs(end.multipliers)
        ranks = np.flatnonzero((before < 1) != (after < 1)).tolist()
        fold = self._fold(start, end, length)
        if not fold and (start.frozen or end.frozen):
            # Rounding rules both the tangent and the multipliers here.
            if ranks and np.abs(end.multipliers - 1).min() > _UNSURE:
                self.notes.add("cycles.abrupt", value=end.value)
            return []
        found = [fold] if fold else []
        if fold and not np.isclose(self._folds, fold.value, _SAME_FOLD, 0).any():
            self._folds.append(fold.value)
            self._mark("cycle-fold", fold)
        for rank in ranks:
            pair = np.array([start.multipliers[rank], end.multipliers[rank]])
            if (fold and (pair.real > 0).all()) or np.abs(pair - 1).min() < _UNSURE:
                continue
            member = self._walker.locate(start, end, length, partial(_excess, rank))
            if member is None or abs(_excess(rank, member)) > _UNSURE:
                self.notes.add("cycles.abrupt", value=end.value)
                continue
            multiplier = member.multipliers[rank]
            if multiplier.imag:
                self.notes.add("cycles.torus", value=member.value)
            elif multiplier.real > 0:
                self.notes.add("cycles.crossing", value=member.value)
            else:
                self._mark("period-doubling", member)
                self._doublings.append((member, depth + 1))
            found.append(member)
        return sorted(found, key=lambda each: abs(each.orbit.period - start.orbit.period))

    def _fold(self, start: Member, end: Member, length: float) -> Member | None:
        """Where a multiplier passes +1 and the parameter turns back.

        A turn alone proves nothing: near a homoclinic orbit or along a canard the parameter all
        but stands still, and the sign of its slope is error. There the multiplier decides.
        """
        walker, ends = self._walker, (start, end)
        turns = start.tangent.value * end.tangent.value < 0
        crosses = _beyond_one(start) * _beyond_one(end) < 0
        if not (turns or crosses):
            return None
        gaps = [np.abs(each.multipliers - 1).min() for each in ends]
        slope = max(abs(each.tangent.value) / each.unit for each in ends)
        if crosses and slope < _UPRIGHT and max(gaps) > _UNSURE:
            member = walker.locate(start, end, length, _beyond_one)
            if member and np.abs(member.multipliers - 1).min() < _MATCH:
                return member
            return None
        if turns and (crosses or min(gaps) < _UNSURE) and not (start.frozen or end.frozen):
            return walker.locate(start, end, length, _slope)
        return None

    def _mark(self, kind: PointType, member: Member) -> None:
        system = self.family.system_at(member.value)
        states = member.orbit.states
        feasible = bool(system.is_feasible(states).all())
        period = member.orbit.period
        self.points.append(SpecialPoint(kind, member.value, states[:, 0], feasible, period=period))

    def _keep(self, members: list[tuple[Member, bool]], ends: tuple[CycleEnd, CycleEnd]) -> None:
        cycles, special = [each for each, _ in members], np.array([flag for _, flag in members])
        self._folds = []
        for end, member in zip(ends, (cycles[0], cycles[-1]), strict=True):
            if end in _NATURAL_ENDS + _EARLY_ENDS:
                self.notes.add(f"cycles.end.{end}", missing=end in _EARLY_ENDS, value=member.value)
        if "neutral" in ends:  # whatever seemed special along it was rounding
            along = {each.value for each in cycles}
            self.points = [each for each in self.points if each.value not in along]
        if len(cycles) < 2 or "neutral" in ends:
            return
        stable = _stable(cycles, special)
        values = np.array([each.value for each in cycles])
        periods = np.array([each.orbit.period for each in cycles])
        states = tuple(each.orbit.sampled(_SAMPLES) for each in cycles)
        self.branches.append(CycleBranch(values, periods, stable, states, ends, special))


def _holds(branch: CycleBranch, orbit: Orbit, value: float) -> bool:
    """Whether a cycle lies within one of a family's steps, or past its end of unbounded period."""
    peaks = branch.extremes[HIGHEST]
    marks = np.vstack([branch.periods, branch.values, peaks])
    own = np.r_[orbit.period, value, extremes(orbit.sampled(_SAMPLES))[HIGHEST]][:, None]
    swings = np.ptp(orbit.states, axis=1) + _STILL * peaks.max()
    slack = np.r_[_MATCH * orbit.period, _SAME_VALUE * np.ptp(branch.values), _MATCH * swings]
    low, high = np.minimum(marks[:, 1:], marks[:, :-1]), np.maximum(marks[:, 1:], marks[:, :-1])
    longest, *_ = high
    for index, end in zip((0, -1), branch.ends, strict=True):
        if end == "infinite-period":
            longest[index] = np.inf
    return bool(((low - slack[:, None] <= own) & (own <= high + slack[:, None])).all(axis=0).any())


def _passes(before: Member, after: Member, start: Member) -> bool:
    """Whether a step has come round to the cycle that its family began with."""
    if (before.value - start.value) * start.tangent.value >= 0:
        return False
    if (after.value - start.value) * start.tangent.value < 0:
        return False
    share = (start.value - before.value) / (after.value - before.value)
    a, b, goal = (
        np.r_[each.orbit.period, np.ptp(each.orbit.states, axis=1)]
        for each in (before, after, start)
    )
    return bool(
        (np.abs(a + share * (b - a) - goal) <= 2 * _MATCH * goal + _STILL * goal[1:].max()).all()
    )


def _slope(member: Member) -> float:
    return member.tangent.value


def _beyond_one(member: Member) -> float:
    """Changes sign where a real multiplier passes +1, and nowhere else."""
    factors = ((each - 1) / (abs(each) + 1) for each in member.multipliers.tolist())
    return float(math.prod(factors).real)


def _excess(rank: int, member: Member) -> float:
    """How far outside the unit circle a multiplier is, on a scale from −1 to 1."""
    size = float(abs(member.multipliers[rank]))
    return (size - 1) / (size + 1)


def _stable(cycles: list[Member], special: Mask) -> Mask:
    """A cycle too near a special point to tell goes with the nearest sure one on its side of it."""
    largest = np.array([np.abs(each.multipliers).max(initial=0.0) for each in cycles])
    stable = largest < 1
    stretch: Indices = np.cumsum(special) - special.astype(int)
    stretch[0] = stretch[1]
    sure = ~special & (np.abs(largest - 1) > _UNSURE)
    for index in np.flatnonzero(~sure):
        beside = stretch == stretch[index]
        choices = np.flatnonzero(beside & (sure if (beside & sure).any() else ~special))
        if choices.size:
            stable[index] = largest[choices[np.abs(choices - index).argmin()]] < 1
    return stable
