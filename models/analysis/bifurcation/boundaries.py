"""Threshold, fold and Hopf curves in a plane of two parameters, and Bogdanov–Takens points.

Each starts from a special point on one of a few lines across the plane. A Hopf curve carries the
square of its frequency, and ends on a Bogdanov–Takens point where that is zero.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np

from ...basics import progress
from ...basics.errors import InputError
from ...basics.words import Message
from ...core.system import System, allowed
from ...tape.machine import Array, Mask
from .arclength import LOW
from .curves import Curve
from .diagram import equilibrium_branches
from .equilibria.family import Family
from .equilibria.normal_forms import critical_mode, first_lyapunov
from .equilibria.special_points import SpecialPoint
from .sweep import Sweep, within_constraints

BoundaryKind: TypeAlias = Literal["threshold", "fold", "supercritical", "subcritical"]

MAX_CURVES = 24
_LINES = 2  # across the plane each way, besides its edges
_WORK = 1e8  # rows times the cube of the number of unknowns, along half a curve
_FEWEST_ROWS, _MOST_ROWS = 50, 1500
_KAPPA, _PLANE = -3, slice(-2, None)  # the last unknowns: frequency squared, then both parameters
_EVERY = 8  # rows of a Hopf curve between looks at its criticality


@dataclass(frozen=True)
class Boundary:
    kind: BoundaryKind
    points: Array  # the two parameters, with a column of NaN wherever the curve is not feasible


class Boundaries:
    def __init__(self, family: Family) -> None:
        self.family = family
        self.curves: list[Boundary] = []
        self.takens: list[tuple[float, float]] = []
        self.notes: list[Message] = []
        self._followed: list[tuple[str, Curve]] = []
        for point, values, held in self._special_points():
            if len(self._followed) < MAX_CURVES:
                self._follow(point, values, held)
            elif not self.notes:
                self.notes.append(Message("regimes.too-many", {"count": MAX_CURVES}))

    def _special_points(self) -> Iterator[tuple[SpecialPoint, Array, int]]:
        """Each with both parameters' values, and which of them its line holds still."""
        sweeps = self.family.sweeps
        lines = [(held, value) for held in (1, 0) for value in sweeps[held].samples(_LINES)]
        for held, value in progress.counted(lines):
            system = self.family.system.changed(sweeps[held].name, value)
            for point in _points_along(system, sweeps[1 - held]):
                smooth = point.feasible and not point.corner
                if smooth and (point.type != "branch" or point.criticality):
                    yield point, np.roll([value, point.value], held), held

    def _follow(self, point: SpecialPoint, values: Array, held: int) -> None:
        family, hopf = self.family, point.type == "hopf"
        frequency = 2 * math.pi / point.period if point.period else 0.0
        equations = family.equations(point.state, "hopf" if hopf else "singular", frequency**2)
        free = list(family.free_states(point.state))
        place, columns = np.r_[point.state[free], values], [*range(len(free)), -2, -1]
        for kind, known in self._followed:
            same = kind == point.type and np.array_equal(known.equations.slots, equations.slots)
            if same and known.passes(place[None], columns)[0]:
                return
        q = (
            critical_mode(self._at(values).jacobian(family.inside(point.state)), 1j * frequency)[1]
            / family.vector_unit
        )
        v = (q * np.exp(-0.5j * np.angle(q @ q))).real  # the long axis of its ellipse
        start = np.r_[place[:-2], v / np.linalg.norm(v), [frequency**2] * hopf, values]
        row = equations.corrected(start, np.eye(start.size)[held - 2])
        if row is None:
            x, y = values.tolist()
            if not self.notes:
                self.notes.append(Message("regimes.end.stalled", {"x": x, "y": y}))
            return
        row[start.size - 2 : start.size] = row[start.size - 2 : start.size].clip(
            *equations.table[LOW:, _PLANE]
        )
        curve = equations.curve(row, int(min(_MOST_ROWS, _WORK / start.size**3 + _FEWEST_ROWS)))
        self._followed.append((point.type, curve))
        self._record(curve, point)

    def _at(self, values: Array) -> System:
        parameters = self.family.system.parameters.copy()
        parameters[[each.index for each in self.family.sweeps]] = values
        return replace(self.family.system, parameters=parameters)

    def _record(self, curve: Curve, start: SpecialPoint) -> None:
        states, parameters = self.family.unpack(curve.equations, curve.rows)
        shown = self.family.feasible(states, parameters)
        shown &= allowed(self.family.system.model, parameters)
        points = np.where(shown, curve.points[:, _PLANE].T, np.nan)
        for index, end in zip((0, -1), curve.ends, strict=True):
            x, y = curve.points[index, _PLANE].tolist()
            if shown[index] and start.type == "hopf" and curve.points[index, _KAPPA] <= 0:
                self.takens.append((x, y))
            elif shown[index] and end in ("stalled", "budget"):
                self.notes.append(Message(f"regimes.end.{end}", {"x": x, "y": y}))
        if start.type != "hopf":
            self.curves.append(Boundary("fold" if start.type == "fold" else "threshold", points))
            return
        gentle = self._supercritical(curve, states)
        joined = np.r_[gentle[0], gentle[:-1]]  # each piece runs on to where the next begins
        pieces: dict[BoundaryKind, Mask] = {
            "supercritical": gentle | joined,
            "subcritical": ~(gentle & joined),
        }
        for kind, mask in pieces.items():
            if (mask & shown).any():
                self.curves.append(Boundary(kind, np.where(mask, points, np.nan)))

    def _supercritical(self, curve: Curve, states: Array) -> Mask:
        def look(index: int) -> bool:
            index = min(max(index, 1), len(curve.rows) - 2)  # an end may have no frequency
            kappa, system = curve.points[index, _KAPPA], self._at(curve.points[index, _PLANE])
            return kappa > 0 and first_lyapunov(system, states[:, index], math.sqrt(kappa)) < 0

        gentle, before = np.empty(len(curve.rows), dtype=bool), look(0)
        for first in range(0, gentle.size, _EVERY):
            after, rows = look(first + _EVERY), range(first, min(first + _EVERY, gentle.size))
            gentle[rows] = before if before == after else [look(index) for index in rows]
            before = after
        return gentle


def _points_along(system: System, sweep: Sweep) -> list[SpecialPoint]:
    try:
        return equilibrium_branches(system, within_constraints(system, sweep)).points
    except InputError:  # the constraints forbid this whole line
        return []
