"""Families of a periodic model's periodic solutions, and the points at which they meet or turn."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ....basics import progress
from ....core.system import System
from ....tape.machine import Array, Mask
from ...periodic.invasion import log_growth
from ...periodic.laps import after, onward, repeating
from ...periodic.period import periods_across
from ...periodic.shooting import (
    NEUTRAL,
    USUAL,
    Anchor,
    Chart,
    Solution,
    deep_states,
    idle_states,
    least_laps,
)
from ...periodic.stroboscope import distance
from ...structure.conservation import size_of
from ..equilibria.normal_forms import Criticality, critical_mode
from ..equilibria.special_points import PointType, SpecialPoint
from ..notes import Notes
from ..sweep import Sweep
from .steps import FIRST_STEP, Member, PeriodicEnd, Walker

MOST_LAPS = 8  # in a solution that is followed; the next doubling's window is too narrow to see

_SECONDS = 15.0  # of processor time for all the families, since a lap's cost cannot be foreseen
_ON_THE_CIRCLE = 1e-3  # a located multiplier is this near ±1, unless it has jumped over it
_SAME = 0.05  # distance in coordinates, beyond a step, at which a solution is on a family
_ABSENT, _SLIGHT = 1e-270, 1e-2  # of the population: deep and other states that are as good as 0
_MEETS = 0.03  # of a picture: a family that ends this near a special point ends at it
_TRACE, _FIRST_PEAK = 1e-100, 1e-10  # of the population: a test of invasion, and the first cases
_RAISES, _RAISE = 16, 1.5  # of the logarithm of those cases, until the family is seen to bend
_FIRST_STEPS = FIRST_STEP / np.array([1, 4, 16])  # tried in turn, from a period doubling
_LOOKS = np.arange(1, 33) / 32


Row = tuple[float, Solution, bool]  # the value, the solution there, and whether it is special


@dataclass(frozen=True)
class PeriodicBranch:
    """Solutions in order along a family. Its special points are among them."""

    values: Array
    solutions: tuple[Solution, ...]
    special: Mask
    ends: tuple[PeriodicEnd, PeriodicEnd]

    @classmethod
    def of(cls, rows: list[Row], ends: tuple[PeriodicEnd, PeriodicEnd]) -> "PeriodicBranch":
        values, solutions, special = zip(*rows, strict=True)
        return cls(np.array(values), solutions, np.array(special), ends)


@dataclass(frozen=True, eq=False)
class _Junction:
    """A special point from which another family sets out."""

    walker: Walker
    member: Member
    type: PointType
    rising: bool = False  # whether the absent states do better as the parameter rises


class PeriodicBranches:
    def __init__(self, system: System, sweep: Sweep) -> None:
        self.system, self.sweep = system, sweep
        self.branches: list[PeriodicBranch] = []
        self.points: list[SpecialPoint] = []
        self.notes = Notes(sweep.name, alike=lambda note: note.key)  # one of a kind is enough
        self._junctions: list[_Junction] = []
        self._waiting: list[_Junction] = []
        self._seeds: list[tuple[Array, float]] = []
        self._began = time.thread_time()

    @property
    def _spent(self) -> float:
        return (time.thread_time() - self._began) / _SECONDS

    def follow(self, states: Array, value: float, anchor: Anchor | None = None) -> None:
        """The family of the solution near these starts of laps, and all that branch from it."""
        self._from_guess(states, value, anchor)
        while (self._waiting or self._seeds) and self._spent < 1:
            if not self._waiting:
                self._from_guess(*self._seeds.pop())
            elif (junction := self._waiting.pop(0)).type == "branch":
                self._from_branch_point(junction)
            else:
                self._from_doubling(junction)

    def _chart(self, states: Array, anchor: Anchor | None = None) -> Chart:
        parameters = self.sweep.parameters(self.system, self.sweep.samples(3))
        return Chart.about(self.system, states.max(axis=1, keepdims=True), parameters, anchor)

    def _from_guess(self, states: Array, value: float, anchor: Anchor | None = None) -> None:
        if not np.isfinite(states).all() or self._holds(states, value):
            return
        if self._spent >= 1:
            self.notes.add("cycles.end.budget", missing=True, value=value)
            return
        chart, parameters = self._chart(states, anchor), self._parameters(value)
        found = chart.solution_near(states, parameters[:, 0], USUAL)
        if found is None or self._holds(found.states, value) or not self._is_feasible(found):
            return
        if (np.abs(found.multipliers - 1) < NEUTRAL).sum() > (abs(found.invasion) < NEUTRAL):
            self.notes.add("periodic.continuum")
            return
        walker = Walker(self.system, self.sweep, chart, found.laps)
        if start := walker.correct(walker.unknowns(found.states, value), walker.across):
            ahead, last = self._walk(walker, start)
            back = replace(start, tangent=-start.tangent)
            behind, first = ([], last) if last == "closed" else self._walk(walker, back)
            rows = [*behind[::-1], (value, start.solution, False), *ahead]
            self.branches.append(PeriodicBranch.of(rows, (first, last)))

    def _from_doubling(self, junction: _Junction) -> None:
        """Sets out along the eigenvector of −1, which each lap carries on to the next."""
        member, old = junction.member, junction.walker
        ways = [critical_mode(member.monodromy, -1)[1].real]
        for slopes in [*member.slopes, *member.slopes[:-1]]:
            ways.append(slopes[:, :-1] @ ways[-1])
        walker = Walker(self.system, self.sweep, old.chart, 2 * old.laps)
        unknowns = np.r_[member.unknowns[:-1], member.unknowns]
        heading = np.r_[np.ravel(ways), 0.0]
        heading /= np.linalg.norm(heading / walker.scales(unknowns))
        tries = (walker.correct(unknowns + step * heading, heading) for step in _FIRST_STEPS)
        inside = (e for e in tries if e and self.sweep.covers(e.value))
        self._set_out(junction, walker, next(inside, None))

    def _from_branch_point(self, junction: _Junction) -> None:
        """Sets out with a few of the invaders, and adds more until that moves anything else."""
        member = junction.member
        states = self._first_cases(junction)
        walker = Walker(self.system, self.sweep, self._chart(states), states.shape[1])
        unknowns, start = walker.unknowns(states, member.value), None
        invaders = np.tile(junction.walker.chart.absent[walker.chart.unknown], walker.laps)
        heading = np.r_[invaders, 0.0]
        for _ in range(_RAISES if invaders.any() else 0):
            found = walker.correct(unknowns, heading)
            if found is None or not self.sweep.covers(found.value):
                break
            start, unknowns = found, found.unknowns + _RAISE * heading
            if not walker.vanishing(replace(found, tangent=-found.tangent)).any():
                break
        if start:
            side: Criticality = (
                "forward" if (start.tangent[-1] > 0) == junction.rising else "backward"
            )
            self.points = [
                replace(each, criticality=side) if each.value == member.value else each
                for each in self.points
            ]
        self._set_out(junction, walker, start)

    def _first_cases(self, junction: _Junction) -> Array:
        """The solution at a branch point, with a trace of the absent states that just hold on."""
        model, solution = self.system.model, junction.member.solution
        absent, size = junction.walker.chart.absent, size_of(self.system.start())
        parameters, laps = self._parameters(junction.member.value), solution.laps
        seeded = solution.states[:, :1] + _TRACE * size * np.eye(absent.size)[:, absent]
        ends = onward(model, seeded, parameters.repeat(absent.sum(), axis=1), 3 * laps, USUAL.rtol)
        ends = ends[:, -laps - 1 : -1]
        reached = (ends[:, 0] > 0).T & absent

        def misfit(lane: int) -> tuple[bool, int]:
            first = solution.states[:, :1]
            if not reached[lane].any():
                return True, 0
            growth = log_growth(model, reached[lane], first, parameters, laps, USUAL.rtol).item()
            return not abs(growth) < _ON_THE_CIRCLE, int(reached[lane].sum())

        trace = ends[..., min(range(len(reached)), key=misfit)]
        period = periods_across(model, parameters)
        lap = after(repeating(model), trace[:, :1], parameters, period, laps * _LOOKS, USUAL.rtol)
        return np.where(
            absent[:, None], trace * _FIRST_PEAK * size / lap[absent].max(), solution.states
        )

    def _set_out(self, junction: _Junction, walker: Walker, start: Member | None) -> None:
        if start is None:
            if not self.sweep.near_an_end(junction.member.value, FIRST_STEP):
                self.notes.add("cycles.end.stalled", missing=True, value=junction.member.value)
            return
        rows, end = self._walk(walker, start)
        first = [self._row_at(junction, walker.laps), (start.value, start.solution, False)]
        began: PeriodicEnd = "branch" if junction.type == "branch" else "period-doubling"
        self.branches.append(PeriodicBranch.of([*first, *rows], (began, end)))

    @staticmethod
    def _row_at(junction: _Junction, laps: int) -> Row:
        solution, times = junction.member.solution, laps // junction.walker.laps
        repeated = replace(
            solution,
            states=np.tile(solution.states, times),
            multipliers=solution.multipliers**times,
        )
        return junction.member.value, repeated, True

    def _walk(self, walker: Walker, start: Member) -> tuple[list[Row], PeriodicEnd]:
        rows: list[Row] = []
        old = start
        for new in walker.walk(start):
            progress.report(1 - np.exp(-5 * self._spent))
            if not self._is_feasible(new.solution):
                return rows, "range"
            rows += [(each.value, each.solution, True) for each in self._between(walker, old, new)]
            rows.append((new.value, new.solution, False))
            old = new
            if self._spent >= 1:
                walker.end = "budget"
                break
        if walker.end in ("branch", "period-doubling"):
            rows += self._meeting(walker, old)
        elif walker.end == "closed":
            rows.append((start.value, start.solution, False))
        elif walker.end != "range":
            own = "periodic" if walker.end == "too-unstable" else "cycles"
            missing = walker.end in ("stalled", "budget")
            self.notes.add(f"{own}.end.{walker.end}", missing=missing, value=old.value)
        return rows, walker.end

    def _meeting(self, walker: Walker, last: Member) -> list[Row]:
        """The junction at which a family ends. If none is known, the other family is followed."""
        states = last.solution.states.copy()
        if walker.end == "branch":
            gone = walker.vanishing(last)[:-1].reshape(walker.laps, -1).any(axis=0)
            states[walker.chart.unknown[gone]] = 0.0
        else:
            states = np.mean(np.hsplit(states, 2), axis=0)
        reach = _MEETS * self.sweep.unit_at(last.value)
        near = [
            each
            for each in self._junctions
            if (each.type, each.walker.laps) == (walker.end, states.shape[1])
            and abs(each.member.value - last.value) < reach
        ]
        if not near:
            self._seeds.append((states, last.value))
            return []
        junction = min(near, key=lambda each: abs(each.member.value - last.value))
        self._waiting = [each for each in self._waiting if each is not junction]
        return [self._row_at(junction, walker.laps)]

    def _between(self, walker: Walker, old: Member, new: Member) -> list[Member]:
        """The special points within a step, in order."""
        turned = old.tangent[-1] * new.tangent[-1] < 0
        tests: list[tuple[PointType, float, Callable[[Member], float]]] = [
            ("period-doubling", -1.0, partial(Member.test, multiplier=-1.0)),
            ("cycle-fold" if turned else "branch", 1.0, partial(Member.test, multiplier=1.0)),
            ("branch", 1.0, _invasion),
        ]
        crossed = [(kind, goal, test) for kind, goal, test in tests if test(old) * test(new) < 0]
        found = []
        for kind, multiplier, test in crossed:
            at = walker.locate(old, new, test)
            if at is None or np.abs(at.solution.multipliers - multiplier).min() > _ON_THE_CIRCLE:
                self.notes.add("cycles.abrupt", value=new.value)
                continue
            leads_on = kind == "period-doubling" or test is _invasion
            if not leads_on and least_laps(at.points, _SAME) < walker.laps:
                continue  # it turns where it meets the family that it doubled from
            found.append(at)
            lap = periods_across(self.system.model, self._parameters(at.value)).item()
            state = at.solution.states[:, 0]
            self.points.append(SpecialPoint(kind, at.value, state, True, period=walker.laps * lap))
            rising = (test(new) > test(old)) == (new.value > old.value)
            if kind == "period-doubling" and 2 * walker.laps > MOST_LAPS:
                self.notes.add("cycles.cascade", value=at.value)
            elif leads_on:
                self._junctions.append(_Junction(walker, at, kind, rising))
                if not self._sets_out_already(at, kind):
                    self._waiting.append(self._junctions[-1])
        outside = [np.count_nonzero(np.abs(e.solution.multipliers) > 1) for e in (old, new)]
        if not crossed and abs(outside[0] - outside[1]) == 2:
            self.notes.add("cycles.torus", value=float(f"{(old.value + new.value) / 2:.3g}"))
        return sorted(found, key=lambda each: np.linalg.norm(each.unknowns - old.unknowns))

    def _sets_out_already(self, at: Member, kind: PointType) -> bool:
        """Whether a family that was followed first ended here. It is then drawn on to the point."""
        laps = at.solution.laps * (1 + (kind != "branch"))
        reach = _MEETS * self.sweep.unit_at(at.value)
        for index, branch in enumerate(self.branches):
            for side, end in zip((0, -1), branch.ends, strict=True):
                loose = (
                    end == kind and not branch.special[side] and branch.solutions[0].laps == laps
                )
                if loose and abs(branch.values[side] - at.value) < reach:
                    rows = list(zip(branch.values, branch.solutions, branch.special, strict=True))
                    rows.insert(len(rows) if side else 0, self._row_at(self._junctions[-1], laps))
                    self.branches[index] = PeriodicBranch.of(rows, branch.ends)
                    return True
        return False

    def places(self, states: Array) -> Array:
        """Coordinates in which any two solutions can be compared. An absent state is far down."""
        model, size = self.system.model, size_of(self.system.start())
        scales = np.where(deep_states(model), _ABSENT, _SLIGHT)[:, None] * size
        return np.asarray(np.arcsinh(states / scales)[~idle_states(model)])

    def _holds(self, states: Array, value: float) -> bool:
        """Whether a family that has been followed passes through this solution."""
        own, absent = self.places(states), ~states.any(axis=1) & deep_states(self.system.model)
        for branch in self.branches:
            middle = branch.solutions[len(branch.solutions) // 2].states
            lacks = ~middle.any(axis=1) & deep_states(self.system.model)
            if middle.shape != states.shape or (lacks != absent).any():
                continue
            sides = branch.values - value
            for i in np.flatnonzero(sides[:-1] * sides[1:] <= 0).tolist():
                first, second = (self.places(each.states) for each in branch.solutions[i : i + 2])
                if distance(first, own) < _SAME + np.abs(first - second).max(initial=0.0):
                    return True
        return False

    def _is_feasible(self, solution: Solution) -> bool:
        counted = solution.states[~self.system.model.is_signed]
        return bool((counted >= -NEUTRAL * size_of(self.system.start())).all())

    def _parameters(self, value: float) -> Array:
        return self.sweep.parameters(self.system, value)


def _invasion(member: Member) -> float:
    return member.solution.invasion
