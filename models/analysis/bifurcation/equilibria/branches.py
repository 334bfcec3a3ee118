"""Every branch of equilibria over a range of one parameter.

Branches start from the equilibria at both ends of the range and at values across it, which finds
those that touch no other. Branch points then give whatever crosses them.
"""

from dataclasses import dataclass, replace

import numpy as np

from ....core.tapes import tape_of
from ....tape.eigenvalues import Spectrum
from ....tape.machine import Array, Mask
from ...equilibria.stability import ZERO, Stability, stability_of
from .. import arclength
from ..curves import MAX_ROWS, Curve, End
from .family import Family
from .special_points import Searches, SpecialPoint, eigenvalues_at, mark

MAX_BRANCHES = 40
# Rows times the cube of the number of unknowns, for one diagram: about two seconds.
_WORK = 3e8
_SEARCHES = 300  # for special points and edges of the feasible region: about two seconds at worst
_SIDESTEP = 2e-3  # from a branch point to a start on the crossing branch, in units
_SAME = 1e-5  # special points this close, in units, are one
_UNMOVED = 1e-7  # in units: a part of a null vector, or a state where a branch stalls, that is zero
_ENTERING = 1e3  # preference for holding a state that is absent at a branch point


@dataclass(frozen=True)
class Branch:
    """Points in order along a branch. Its special points are among them, as non-hyperbolic."""

    values: Array
    states: Array  # a column for each value
    stability: list[Stability]
    feasible: Mask
    ends: tuple[End, End]


class Branches:
    """The branches through equilibria [candidate, state, value], and those that cross them."""

    def __init__(self, family: Family, values: Array, states: Array) -> None:
        self.starts = values, states
        self.family, self.sweep = family, family.sweeps[0]
        self.branches: list[Branch] = []
        self.exhausted = False  # whether starts were left untried for want of budget
        self.lost: list[float] = []  # values with a feasible equilibrium that lies on no branch
        self.searches = Searches(_SEARCHES)
        self._curves: list[Curve] = []
        self._points: list[SpecialPoint] = []
        self._rows_left = int(_WORK / (family.n + 4) ** 3)
        seeds = np.concatenate([states, np.broadcast_to(values, states[:, :1].shape)], axis=1)
        # The ends come last: an equilibrium there may be a special case, such as p = 0.
        seeds = np.roll(seeds.transpose(2, 0, 1), -1, axis=0).reshape(-1, self.family.n + 1)
        sizes = np.abs(seeds[:, :-1]) / self.family.unit
        in_reach = (sizes < arclength.FAR) & ((sizes == 0) | (sizes > arclength.NEAR))
        self._start_from(seeds[in_reach.all(axis=1)])
        self.points = sorted(self._points, key=lambda each: each.value)

    def _start_from(self, seeds: Array) -> None:
        free = [self.family.free_states(seed[:-1]) for seed in seeds]
        failed = []
        # Boundary branches come first, so that shared points keep their exact zeros.
        for states in sorted(set(free), key=lambda each: (len(each), each)):
            waiting = self._not_on(self._curves, seeds[[each == states for each in free]])
            while len(waiting):
                seed, waiting = waiting[0], waiting[1:]
                if len(self._curves) >= MAX_BRANCHES or self._rows_left <= 0:
                    self.exhausted = True
                    return
                if (found := self._follow(seed)) is None:
                    failed.append(seed)
                else:
                    waiting = self._not_on([found], waiting)
        self._switch()
        self._note_lost(np.array(failed).reshape(-1, self.family.n + 1))

    def _not_on(self, curves: list[Curve], seeds: Array) -> Array:
        for curve in curves:
            if not len(seeds):
                break
            free = curve.equations.slots[:-1]
            held = np.setdiff1d(np.arange(self.family.n), free)
            possible = np.asarray((np.abs(seeds[:, held]) <= self.family.empty[held]).all(axis=1))
            if possible.any():
                possible[possible] = curve.passes(seeds[possible][:, [*free, -1]])
            seeds = seeds[~possible]
        return seeds

    def _follow(self, seed: Array) -> Curve | None:
        equations = self.family.equations(seed[:-1])
        point = seed[[*equations.slots[:-1], -1]]
        row = equations.corrected(point, np.eye(point.size)[-1])
        reach = _SIDESTEP * (np.abs(point) + equations.table[arclength.UNIT])
        if row is None or (np.abs(row[: point.size] - point) > reach).any():
            return None
        row[point.size - 1] = seed[-1]
        curve = equations.curve(row, min(MAX_ROWS, max(self._rows_left // 2, 2)))
        self._rows_left -= len(curve.rows)
        if (
            np.ptp(curve.values) <= _SAME * self.sweep.unit_at(seed[-1])
            and "budget" not in curve.ends
        ):
            return None  # a line of equilibria at one value, or a point on the range's edge
        # Equations often degenerate on the range's very edge, as where a rate is zero.
        first, last = (
            "range" if end == "stalled" and self.sweep.near_an_end(value, _SAME) else end
            for end, value in zip(curve.ends, curve.values[[0, -1]], strict=True)
        )
        curve = self._off_smaller_faces(replace(curve, ends=(first, last)))
        self._curves.append(curve)
        self._record(curve)
        return curve

    def _off_smaller_faces(self, curve: Curve) -> Curve:
        """A guard such as max(I, 0) stops a branch where I runs out, or turns it along I = 0."""
        if not curve.equations.piecewise:
            return curve
        family, ends = self.family, list(curve.ends)
        states = family.unpack(curve.equations, curve.rows)[0].T
        count = curve.equations.slots.size - 1
        own = np.flatnonzero([len(family.free_states(each)) == count for each in states])
        if own.size < 2:
            return curve
        first, last = max(own[0] - 1, 0), min(own[-1] + 1, len(states) - 1)
        for side, index in ((0, first), (-1, last)):
            state = np.where(np.abs(states[index]) < _UNMOVED * family.unit, 0.0, states[index])
            cut = 0 < index < len(states) - 1
            if cut or (ends[side] == "stalled" and len(family.free_states(state)) < count):
                ends[side] = "vanished"
        return Curve(curve.equations, curve.rows[first : last + 1], (ends[0], ends[1]))

    def _record(self, curve: Curve) -> None:
        curve, eigenvalues, special = mark(self.family, curve, self.searches)
        states, parameters = self.family.unpack(curve.equations, curve.rows)
        for index, point in special.items():
            states[:, index] = point.state
            if not any(self.coincide(point, other) for other in self._points):
                self._points.append(point)
        feasible = self.family.feasible(states, parameters)
        # Where a branch leaves the feasible region, it gets a point on the very edge.
        for index in np.flatnonzero(np.diff(feasible))[::-1]:
            if (
                special.keys().isdisjoint((index, index + 1))
                and self.searches.allow(curve, int(index))
                and (row := self._edge(curve, index)) is not None
            ):
                state, values = self.family.unpack(curve.equations, row)
                states = np.insert(states, [index + 1], state, axis=1)
                parameters = np.insert(parameters, [index + 1], values, axis=1)
                feasible = np.insert(feasible, index + 1, True)
                spectrum = eigenvalues_at(self.family, curve, row)
                eigenvalues = np.insert(eigenvalues, [index + 1], spectrum, axis=0)
        values = parameters[self.sweep.index]
        self.branches.append(
            Branch(values, states, _stabilities(eigenvalues), feasible, curve.ends)
        )

    def _edge(self, curve: Curve, index: int) -> Array | None:
        model = self.family.system.model

        def compartments(rows: Array) -> Array:
            return tape_of(model, model.compartments)(*self.family.unpack(curve.equations, rows))

        leaving = compartments(curve.rows[index : index + 2]).min(axis=1) < 0
        zero = curve.zero_of(lambda row: float(compartments(row[None])[leaving].min()), index)
        return zero[1][None] if zero and 0 < zero[0] < 1 else None

    def coincide(self, a: SpecialPoint, b: SpecialPoint) -> bool:
        near = np.abs(a.state - b.state) <= _SAME * (self.family.unit + np.abs(a.state))
        close = abs(a.value - b.value) <= _SAME * self.sweep.unit_at(a.value)
        return (a.type == b.type or a.type == "fold") and close and bool(near.all())

    def _switch(self) -> None:
        """Start on whatever crosses a branch point and has not been found."""
        for point in self._points:  # which grows meanwhile
            if point.type == "branch" and len(self._curves) < MAX_BRANCHES and self._rows_left > 0:
                for seed in self._beside(point):
                    if len(self._not_on(self._curves, seed[None])):
                        self._follow(seed)

    def _beside(self, point: SpecialPoint) -> list[Array]:
        """Equilibria a little way from a branch point, along the direction that turns singular."""
        family, system = self.family, self.family.system_at(point.value)
        jacobian = system.jacobian(family.inside(point.state))
        if not np.isfinite(jacobian).all():
            return []
        slopes = jacobian * family.unit / family.unit[:, None]
        null = np.linalg.svd(slopes)[2][-1]
        null[np.abs(null) < _UNMOVED] = 0.0
        seeds = []
        for side in (_SIDESTEP, -_SIDESTEP):
            guess = np.r_[point.state + side * null * family.unit, point.value]
            equations = family.equations(np.where(guess[:-1] == 0, 0.0, -family.unit))
            free = equations.slots[:-1]
            # Holding the state that moves most keeps Newton's method off the branch already known.
            held = np.r_[
                np.abs(null[free]) * (1 + (point.state[free] == 0) * _ENTERING), 0.0
            ].argmax()
            row = equations.corrected(guess[[*free, -1]], np.eye(free.size + 1)[held])
            if row is not None and self.sweep.low < row[free.size] < self.sweep.high:
                guess[[*free, -1]] = row[: free.size + 1]
                seeds.append(guess)
        return seeds

    def _note_lost(self, seeds: Array) -> None:
        seeds = self._not_on(self._curves, seeds)
        inside = (self.sweep.low < seeds[:, -1]) & (seeds[:, -1] < self.sweep.high)
        parameters = self.sweep.parameters(self.family.system, seeds[:, -1])
        feasible = self.family.feasible(seeds[:, :-1].T, parameters)
        self.lost += seeds[inside & feasible, -1].tolist()


def _stabilities(eigenvalues: Spectrum) -> list[Stability]:
    """A branch has hundreds of rows, so only those at which a sign changes are judged."""
    growth, size = eigenvalues.real, np.abs(eigenvalues).max(axis=1, keepdims=True)
    signs = np.where(np.abs(growth) <= ZERO * size, 0.0, np.sign(growth))
    changed = np.concatenate(([True], (signs[1:] != signs[:-1]).any(axis=1)))
    verdicts = [stability_of(each) for each in signs[changed]]
    return [verdicts[each] for each in (changed.cumsum() - 1).tolist()]
