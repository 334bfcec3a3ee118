"""Folds, branch points and Hopf points on a branch of equilibria.

The sorted real parts of the eigenvalues are continuous along a branch, so each change of stability
is a zero of one of them. A neutral saddle, whose real parts are not zero, never shows up.
"""

import cmath
import math
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

import numpy as np

from ....tape.eigenvalues import Spectrum
from ....tape.machine import Array
from ..arclength import LOG_SIZE, SIGN
from ..curves import Curve
from .family import Family
from .normal_forms import Criticality, branch_direction, hopf_criticality

PointType: TypeAlias = Literal["fold", "branch", "hopf", "cycle-fold", "period-doubling"]

_NOISE = 1e-13  # of the largest eigenvalue: a smaller real part has no sign
_JUMP = 1e-4  # a real part that stays above this share of its values either side jumped over zero
_VANISHES = 1e-8  # of its size a step away: a smaller Lyapunov coefficient is zero
_APART = 1e-7  # share of a step within which two eigenvalues cross at one point
_ABSENT = 1e-9  # in units: a state this small at a branch point is zero
_SWAMPED = 1e-2  # of the largest eigenvalue: if rounding moves one further, none can be trusted
_LOOKS = 4  # rounds of looking closer where a real part nears zero and turns back
_MOST_LOOKS = 12  # places in one round


@dataclass(frozen=True)
class SpecialPoint:
    type: PointType
    value: float
    state: Array  # on a cycle, one of its points
    feasible: bool
    criticality: Criticality | None = None
    period: float | None = None  # of the cycle, or of those born at a Hopf point
    lyapunov: float | None = None
    corner: bool = False  # a fold at which the branch turns on a switch, with no zero eigenvalue


@dataclass
class Searches:
    """How many more places may be searched for, and the first value at which one could not be."""

    left: int
    refused: float | None = None
    abrupt: list[float] = field(default_factory=list)  # where stability changes at a switch

    def allow(self, curve: Curve, index: int) -> bool:
        self.left -= 1
        if self.left < 0 and self.refused is None:
            self.refused = float(curve.values[index])
        return self.left >= 0


def eigenvalues_at(family: Family, curve: Curve, rows: Array) -> Spectrum:
    """For each row, sorted by real part; NaN where the Jacobian does not exist."""
    return family.spectra(*family.unpack(curve.equations, rows))


def mark(
    family: Family, curve: Curve, searches: Searches
) -> tuple[Curve, Spectrum, dict[int, SpecialPoint]]:
    """The curve with a row for each special point, its eigenvalues, and those points by row."""
    curve, values = _looked_over(family, curve)
    crossed = np.diff(curve.rows[:, SIGN]) != 0
    crossings = np.flatnonzero(crossed)
    turns = curve.tangents[:-1, -1] * curve.tangents[1:, -1] <= 0
    found: list[tuple[float, Array, PointType, float]] = []
    signs = _signs(values)
    place: float
    changes = np.flatnonzero(np.diff(signs, axis=0).any(axis=1) | crossed)
    blur, ranks = np.zeros(values.shape), values.shape[1]
    if (wanted := np.union1d(changes, changes + 1)).size:
        places = family.unpack(curve.equations, curve.rows[wanted])
        blur[wanted] = family.blur(*places, values[wanted])
    swamped = blur.max(axis=1) > _SWAMPED * np.abs(values).max(axis=1)
    for index in crossings:
        if swamped[index : index + 2].all() or not searches.allow(curve, int(index)):
            continue
        start, end = curve.rows[index : index + 2]
        share = 1 / (1 + np.exp(end[LOG_SIZE] - start[LOG_SIZE]))  # where the determinant is zero
        row = start + share * (end - start)
        sizes = np.abs(eigenvalues_at(family, curve, row[None])[0])
        if sizes.min() <= _JUMP * np.nanmax(np.abs(values)):
            found.append((index + share, row, "branch", 0.0))
    for rank in range(ranks):
        signed = np.flatnonzero(signs[:, rank])
        for at in np.flatnonzero(np.diff(signs[signed, rank])):
            first, last = signed[at : at + 2]
            if ((first <= crossings) & (crossings < last)).any():
                continue
            change = abs(values[first, rank].real - values[last, rank].real)
            if swamped[[first, last]].all() or change < blur[[first, last], rank].max():
                continue
            if not searches.allow(curve, int(first)):
                break
            if corner := curve.corner_near(first, last):
                (place, turned), value = corner, complex(math.nan)
                row = curve.rows[corner[0]]
            elif zero := _zero(family, curve, values, rank, first, last):
                (place, row, value), turned = zero, bool(turns[first:last].any())
            else:
                continue
            if value.imag < 0 or any(abs(place - other) <= _APART for other, *_ in found):
                continue
            real: PointType = "fold" if turned else "branch"
            if not cmath.isnan(value):
                found.append((place, row, "hopf" if value.imag else real, value.imag))
            elif turned:
                found.append((place, row, real, math.nan))
            elif rank == ranks - 1 and family.feasible(*family.unpack(curve.equations, row[None])):
                searches.abrupt.append(float(row[curve.equations.slots.size - 1]))
    marked, indices = curve.with_rows([(place, row) for place, row, _, _ in found])
    everywhere = np.empty((len(marked.rows), ranks), dtype=np.complex128)
    everywhere[np.setdiff1d(np.arange(len(marked.rows)), indices)] = values
    everywhere[indices] = 0.0
    points = [_described(family, curve, *each) for each in found]
    return marked, everywhere, dict(zip(indices.tolist(), points, strict=True))


def _signs(values: Spectrum) -> Array:
    clear = np.abs(values.real) > _NOISE * np.abs(values).max(axis=1, keepdims=True)
    return np.where(clear, np.sign(values.real), 0.0)


def _looked_over(family: Family, curve: Curve) -> tuple[Curve, Spectrum]:
    """Add rows wherever a real part may cross zero and return within a step."""
    values = eigenvalues_at(family, curve, curve.rows)
    for _ in range(0 if family.rough else _LOOKS):
        size, signs = np.abs(values.real), _signs(values)
        before, here, after = size[:-2], size[1:-1], size[2:]
        level = np.abs(signs[:-2] + signs[1:-1] + signs[2:]) == 3
        dips = level & (here <= before) & (here <= after) & (2 * here < np.maximum(before, after))
        extra = [
            (index + share, row)
            for start in np.flatnonzero(dips.any(axis=1))[:_MOST_LOOKS]
            for index in (start, start + 1)
            for share in (0.25, 0.5, 0.75)
            if curve.rows[index, SIGN] == curve.rows[index + 1, SIGN]
            and (row := curve.between(index, share)) is not None
        ]
        if not extra:
            break
        curve = curve.with_rows(extra)[0]
        values = eigenvalues_at(family, curve, curve.rows)
    return curve, values


def _zero(
    family: Family, curve: Curve, values: Spectrum, rank: int, first: int, last: int
) -> tuple[float, Array, complex] | None:
    """Where the real part of this rank vanishes between two rows, and the eigenvalue there.

    The eigenvalue is NaN if it jumps over zero at a switch in the equations.
    """

    def eigenvalue(row: Array) -> complex:
        return complex(eigenvalues_at(family, curve, row[None])[0, rank])

    if last > first + 1:  # a row fell on the point itself
        middle = (first + last) // 2
        if np.isnan(values[first:last, rank]).any():
            return None
        return float(middle), curve.rows[middle], complex(values[middle, rank])
    zero = curve.zero_of(lambda row: eigenvalue(row).real, first)
    if zero is None:
        return None
    value = eigenvalue(zero[1])
    if not abs(value.real) <= _JUMP * np.abs(values[[first, last], rank].real).max():
        value = complex(math.nan)
        if not curve.equations.piecewise:
            return None
    return first + zero[0], zero[1], value


def _described(
    family: Family, curve: Curve, place: float, row: Array, kind: PointType, frequency: float
) -> SpecialPoint:
    states, parameters = family.unpack(curve.equations, row[None])
    state, system = states[:, 0], replace(family.system, parameters=parameters[:, 0].copy())
    if kind == "branch":
        state = np.where(np.abs(state) < _ABSENT * family.unit, 0.0, state)
    value = float(row[curve.equations.slots.size - 1])
    if abs(value) < _NOISE * family.sweeps[0].unit:
        value = 0.0
    point = SpecialPoint(
        kind, value, state, bool(system.is_feasible(state)), corner=math.isnan(frequency)
    )
    if kind == "branch":
        return replace(
            point, criticality=branch_direction(system, family.inside(state), family.unit)
        )
    if kind == "hopf":
        coefficient = family.lyapunov(state, system.parameters, frequency)
        if math.isnan(coefficient):
            return replace(point, period=2 * np.pi / frequency)
        # Its terms may all vanish together, so it is also judged by its size a step away.
        ends, values = family.unpack(curve.equations, curve.rows[int(place) :][:2])
        nearby = (
            family.lyapunov(end.copy(), at.copy(), frequency)
            for end, at in zip(ends.T, values.T, strict=True)
        )
        if abs(coefficient) < _VANISHES * max(map(abs, nearby)):
            coefficient = 0.0
        criticality, period = hopf_criticality(coefficient), 2 * np.pi / frequency
        return replace(point, criticality=criticality, period=period, lyapunov=coefficient)
    return point
