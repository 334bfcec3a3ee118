"""Special points on the very ends of a range, where no change of sign can be seen.

Equations often degenerate at an end, as where a rate is zero. So a point is listed only if it is
feasible and isolated, and just one eigenvalue or one pair lies on the imaginary axis.
"""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ....tape.machine import Array
from .branches import Branches
from .normal_forms import (
    branch_direction,
    critical_mode,
    first_lyapunov,
    hopf_criticality,
    restoring,
)
from .special_points import SpecialPoint

_INSIDE = 1e-2  # how far from the end, in the parameter's units, eigenvalues are taken to compare
_ZERO = 1e-7  # a real part this small beside its value there is zero
_CLEAR = 1e-3  # and a rate this large beside it is not
_NEAR = 1e-7  # in units: a branch that stops this near an end has reached it


def points_at_ends(found: Branches) -> list[SpecialPoint]:
    """Those that the branches do not list already."""
    points: list[SpecialPoint] = []
    for branch in found.branches:
        for end in (found.sweep.low, found.sweep.high):
            distances = np.abs(branch.values - end) / found.sweep.unit_at(end)
            for index in {0, distances.size - 1, int(distances.argmin())}:
                if distances[index] > _NEAR or not branch.feasible[index]:
                    continue
                far = np.flatnonzero(distances >= min(_INSIDE, distances.max()))
                inside = far[np.abs(far - index).argmin()]
                state, there = branch.states[:, index], branch.states[:, inside]
                with suppress(np.linalg.LinAlgError):  # no Jacobian, or a defective one
                    point = _point(found, end, state, float(branch.values[inside]), there)
                    if point and not any(
                        found.coincide(replace(point, type=other.type), other)
                        for other in found.points + points
                    ):
                        points.append(point)
    return points


def _point(
    found: Branches, end: float, state: Array, inside: float, there: Array
) -> SpecialPoint | None:
    family, system = found.family, found.family.system_at(end)
    jacobian = system.jacobian(family.inside(state))
    values = np.sort(np.linalg.eigvals(jacobian))
    nearby = np.abs(
        np.sort(np.linalg.eigvals(family.system_at(inside).jacobian(family.inside(there)))).real
    )
    moving = nearby > _ZERO * np.abs(values).max()
    critical = np.flatnonzero(moving & (np.abs(values.real) < _ZERO * nearby))
    if not critical.size:
        return None
    value, rate = complex(values[critical[-1]]), nearby[critical[-1]]
    if (np.abs(values.real) < _CLEAR * rate).sum() != (2 if value.imag else 1):
        return None
    if value.imag:
        if value.imag < _CLEAR * rate:
            return None
        coefficient, period = first_lyapunov(system, state, value.imag), 2 * np.pi / value.imag
        return SpecialPoint(
            "hopf", end, state, True, hopf_criticality(coefficient), period, coefficient
        )
    _, q, p = critical_mode(jacobian, 0)
    size = np.abs(q / family.unit).max()
    q, p = q / size, p * size
    if not restoring(system, state, q, p) > _CLEAR * rate:
        return None
    # At a fold the parameter pushes along the zero eigenvector; at a branch point it does not.
    pushed = family.system_at(end + _CLEAR * (inside - end)).rates(state) - system.rates(state)
    if abs(p @ pushed) > _CLEAR**2 * rate:
        return SpecialPoint("fold", end, state, True)
    state = np.where(np.abs(state) < _NEAR * family.unit, 0.0, state)
    return SpecialPoint(
        "branch", end, state, True, branch_direction(system, family.inside(state), family.unit)
    )
