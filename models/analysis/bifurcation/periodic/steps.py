"""Pseudo-arclength steps along a family of periodic solutions of a periodic model.

The unknowns are the coordinates at the start of each lap, and then the parameter. Each evaluation
is a batch of runs, so the steps are taken here and not in `arclength`'s kernel.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from ....basics.caching import lazy
from ....core.system import System
from ....tape.linear import TINY
from ....tape.machine import Array, Mask
from ...periodic.shooting import (
    FINE,
    WALKING,
    Accuracy,
    Chart,
    Solution,
    cyclic,
    mismatch,
    monodromy,
)
from ..arclength import LEAST_LOOP
from ..sweep import Sweep

PeriodicEnd: TypeAlias = Literal[
    "range", "closed", "period-doubling", "branch", "too-deep", "too-unstable", "unbounded",
    "stalled", "budget",
]  # fmt: skip

FIRST_STEP = 0.01
_LONGEST, _SHORTEST = 0.03, 1e-5  # steps, as shares of a picture
_SHRINK, _GROW = 0.43, 1.6
_SHARPEST, _GENTLE = math.cos(0.3), math.cos(0.12)  # turns in one step
# Units of length: in a plain coordinate, and in a deep one, where it grows with the depth.
_PLAIN_UNIT, _DEEP_UNIT, _PER_DEPTH = 3.0, 2.0, 0.4
_KINK = 1e-4  # a step this short may turn sharply
_ITERATIONS, _QUICK = 6, 3
_CONVERGED = 30  # times the accuracy's own: what is left after such a step is its square
_DIVERGED = 5.0  # a change in a coordinate
_STILL, _FAINT = 3e-3, math.log(1e-4)  # of the tangent, and of a state, near a branch point
_DEEPEST, _FARTHEST = math.log(1e-250), math.log(1e12)  # of the population
# A family is left once a multiplier passes the k-th root of the first, for k laps, or the second.
# It could be stable again only in a window too narrow for any run to find.
_WILDEST, _WILD = 1e7, 50.0
_SECANTS, _LOCATED, _BEYOND = 10, 1e-6, 0.25  # the last two are shares of a step


@dataclass(frozen=True, eq=False)
class Member:
    unknowns: Array
    tangent: Array  # of length 1 in `Walker.scales`
    slopes: Array  # [lap, to, from]
    solution: Solution
    iterations: int = 0

    @property
    def value(self) -> float:
        return float(self.unknowns[-1])

    @property
    def points(self) -> Array:
        """[coordinate, lap]"""
        return self.unknowns[:-1].reshape(self.slopes.shape[:2]).T

    @lazy
    def monodromy(self) -> Array:
        return monodromy(self.slopes)

    def test(self, multiplier: float) -> float:
        """Changes sign as a multiplier passes through this value."""
        return float(np.linalg.det(self.monodromy - multiplier * np.eye(len(self.monodromy))))


class Walker:
    """`end` says why the last walk stopped."""

    def __init__(self, system: System, sweep: Sweep, chart: Chart, laps: int) -> None:
        self.system, self.sweep, self.chart, self.laps = system, sweep, chart, laps
        self.deep = np.r_[np.tile(chart.deep, laps), False]
        self.across = np.eye(self.deep.size)[-1]  # the direction of the parameter
        self.end: PeriodicEnd = "stalled"

    def unknowns(self, states: Array, value: float) -> Array:
        """From a column of states for the start of each lap."""
        return np.append(self.chart.coordinates(states).T, value)

    def scales(self, unknowns: Array) -> Array:
        """The change in each unknown that counts as one unit of length here."""
        depths = _DEEP_UNIT + _PER_DEPTH * np.abs(unknowns)
        found = math.sqrt(self.laps) * np.where(self.deep, depths, _PLAIN_UNIT)
        found[-1] = self.sweep.unit_at(unknowns[-1])
        return found

    def correct(self, guess: Array, heading: Array, accuracy: Accuracy = WALKING) -> Member | None:
        """The solution at right angles to `heading` from a guess. Its tangent points that way."""
        unknowns, scales, sweep = guess.copy(), self.scales(guess), self.sweep
        size, unit = self.chart.unknown.size, min(max(abs(guess[-1]), sweep.unit), scales[-1])
        unit = max(unit, scales[-1] / 10) if sweep.low <= 0 else unit
        for iteration in range(1, _ITERATIONS + 1):
            points = unknowns[:-1].reshape(self.laps, size).T
            parameters = sweep.parameters(self.system, unknowns[-1:])
            images, found = self.chart.lap(
                points[..., None], parameters, accuracy, (sweep.index, unit)
            )
            slopes = found[0]
            rows = np.column_stack([cyclic(slopes), slopes[..., size].ravel() / unit]) * scales
            right = np.column_stack([np.r_[-mismatch(points, images[..., 0]), 0.0], self.across])
            try:
                step, tangent = np.linalg.solve(np.vstack([rows, heading / scales]), right).T
            except np.linalg.LinAlgError:
                return None
            unknowns += step * scales
            change = np.abs(np.r_[step[:-1] * scales[:-1], step[-1]]).max()
            if not change < _DIVERGED:
                return None
            if change < _CONVERGED * accuracy.converged:
                points = unknowns[:-1].reshape(self.laps, size).T
                parameters = sweep.parameters(self.system, unknowns[-1:])[:, 0]
                solution = self.chart.solution(points, parameters, slopes, accuracy.rtol)
                tangent = scales * tangent / np.linalg.norm(tangent)
                return Member(unknowns, tangent, slopes, solution, iteration)
        return None

    def walk(self, start: Member) -> Iterator[Member]:
        old, length, sweep, count = start, FIRST_STEP, self.sweep, 0
        while length > _SHORTEST:
            edge = sweep.high if old.tangent[-1] > 0 else sweep.low
            reach = abs(edge - old.value) / max(abs(old.tangent[-1]), TINY)
            if reach < _SHORTEST:
                self.end = "range"
                return
            taken, last = min(length, reach), reach <= length
            heading = self.across * old.tangent[-1] if last else old.tangent
            new = self.correct(old.unknowns + taken * old.tangent, heading)
            scales = self.scales(old.unknowns)
            turn = -1.0 if new is None else _cosine(old.tangent / scales, new.tangent / scales)
            inside = new is not None and (last or sweep.covers(new.value))
            if new is None or not inside or turn < (_SHARPEST if taken > _KINK else 0.0):
                length = _SHRINK * taken
                continue
            if last:
                new.unknowns[-1] = edge
            if self._halves(old, new):
                self.end = "period-doubling"
                return
            yield new
            count += 1
            if end := "range" if last else self._ending(start, old, new, count):
                self.end = end
                return
            if turn > _GENTLE and new.iterations <= _QUICK:
                length = min(_GROW * length, _LONGEST)
            old = new
        self.end = "stalled"

    def _halves(self, old: Member, new: Member) -> bool:
        """Whether the step went through a solution of half as many laps."""
        if self.laps % 2:
            return False
        before, after = (np.subtract(*np.hsplit(each.points, 2)) for each in (old, new))
        return bool(
            np.vdot(before, after) < 0 and _cosine(before.ravel(), after.ravel()) < -_SHARPEST
        )

    def _ending(self, start: Member, old: Member, new: Member, count: int) -> PeriodicEnd | None:
        levels, scales = new.unknowns[self.deep], self.scales(new.unknowns)
        if self.vanishing(old).any() and self.vanishing(new).any():
            return "branch"
        if levels.min(initial=0.0) < _DEEPEST:
            return "too-deep"
        sizes = np.where(self.deep, new.unknowns, np.abs(new.unknowns))[:-1]
        if sizes.max(initial=0.0) > _FARTHEST:
            return "unbounded"
        if new.solution.inner_radius > max(_WILDEST ** (1 / self.laps), _WILD):
            return "too-unstable"
        gaps = [np.linalg.norm((new.unknowns - each.unknowns) / scales) for each in (start, old)]
        homeward = _cosine(start.tangent / scales, new.tangent / scales) > _SHARPEST
        return "closed" if count > LEAST_LOOP and gaps[0] < gaps[1] and homeward else None

    def vanishing(self, member: Member) -> Mask:
        """The faint deep coordinates that fall while nothing else moves, as at a branch point."""
        moving = member.tangent / self.scales(member.unknowns)
        falling = self.deep & (moving < -_STILL) & (member.unknowns < _FAINT)
        return np.asarray(falling & (np.abs(moving[~falling]).max() < _STILL))

    def locate(self, old: Member, new: Member, test: Callable[[Member], float]) -> Member | None:
        """Where a test is zero between two members, by the secant method."""
        chord = new.unknowns - old.unknowns
        known = [(0.0, old), (1.0, new)]
        for _ in range(_SECANTS):
            (first, a), (second, b) = known[-2:]
            if test(a) == test(b):
                return None
            part = test(a) / (test(a) - test(b))
            share = first + part * (second - first)
            if not -_BEYOND < share < 1 + _BEYOND:  # start again from the nearest on either side
                sides = [[e for e in known if (test(e[1]) > 0) == side] for side in (False, True)]
                (first, a), (second, b) = (min(e, key=lambda e: abs(test(e[1]))) for e in sides)
                part, share = 0.5, (first + second) / 2
            found = self.correct(a.unknowns + part * (b.unknowns - a.unknowns), chord, FINE)
            if found is None or (len(known) > 2 and abs(share - known[-1][0]) < _LOCATED):
                return found
            known.append((share, found))
        return known[-1][1]


def _cosine(first: Array, second: Array) -> float:
    return float(first @ second / (np.linalg.norm(first) * np.linalg.norm(second)))
