"""What the second and third derivatives say about a Hopf point or a branch point.

The first Lyapunov coefficient follows Kuznetsov, *Elements of Applied Bifurcation Theory*; the
direction of a branch, Castillo-Chavez and Song, *Dynamical models of tuberculosis and their
applications*.
"""

from typing import Literal, TypeAlias

import numpy as np

from ....core.system import System
from ....tape.machine import Array
from ...delays.hopf import form_at
from ...equilibria.stability import Spectrum

Criticality: TypeAlias = Literal[
    "forward", "backward", "supercritical", "subcritical", "degenerate"
]

_CANCELLED = 1e-8  # a sum this small beside its terms is zero
_NUDGE = 1e-6  # how far along a crossing branch its feasibility is tried, relative to the state


def _form(system: System, state: Array, *vectors: Spectrum) -> Spectrum:
    return form_at(system.model, state, system.parameters, *vectors)


def critical_mode(jacobian: Array, near: complex) -> tuple[complex, Spectrum, Spectrum]:
    """The eigenvalue nearest a number, its unit eigenvector q, and the left one p with p·q = 1."""
    values, right = np.linalg.eig(jacobian)
    index = int(np.abs(values - near).argmin())
    mirrored, left = np.linalg.eig(jacobian.T)
    q, p = right[:, index] + 0j, left[:, np.abs(mirrored - values[index]).argmin()]
    return complex(values[index]), q, p / (p @ q)


def first_lyapunov(system: System, state: Array, frequency: float) -> float:
    """Negative where the cycles born are stable. Zero where the terms cancel to rounding."""
    jacobian = system.jacobian(state)
    _, q, p = critical_mode(jacobian, 1j * frequency)
    square, cubic = _form(system, state, q, q), _form(system, state, q, q, q.conj())
    try:
        shift = np.linalg.solve(jacobian, _form(system, state, q, q.conj()))
        overtone = np.linalg.solve(2j * frequency * np.eye(state.size) - jacobian, square)
    except np.linalg.LinAlgError:  # a further eigenvalue on the axis
        return 0.0
    terms = np.array([
        p @ cubic,
        -2 * p @ _form(system, state, q, shift.astype(complex)),
        p @ _form(system, state, q.conj(), overtone.astype(complex)),
    ])  # fmt: skip
    total = float(terms.sum().real)
    return total / (2 * frequency) if abs(total) > _CANCELLED * np.abs(terms).sum() else 0.0


def restoring(system: System, state: Array, q: Spectrum, p: Spectrum) -> float:
    """The size of the rate's terms of second and third order along a zero eigenvector q.

    Both vanish on a curve of equilibria.
    """
    square, cubic = _form(system, state, q, q), _form(system, state, q, q, q)
    if not np.isfinite([square, cubic]).all():
        return 0.0
    bend = np.linalg.solve(system.jacobian(state) + np.outer(q, p), square).astype(complex)
    return float(abs(p @ square) + abs(p @ (cubic - 3 * _form(system, state, q, bend))))


def hopf_criticality(coefficient: float) -> Criticality:
    return (
        "supercritical" if coefficient < 0 else "subcritical" if coefficient > 0 else "degenerate"
    )


def branch_direction(system: System, state: Array, unit: Array) -> Criticality | None:
    """Backward if the feasible side of the crossing branch is the unstable one.

    None unless the point is on the edge of the feasible region and the branch passes into it.
    """
    jacobian = system.jacobian(state)
    if not np.isfinite(jacobian).all():
        return None
    _, q, p = critical_mode(jacobian, 0)
    q[np.abs(q / unit) < _CANCELLED * np.abs(q / unit).max()] = 0.0
    nudge = _NUDGE * q.real / np.abs(q / unit).max()
    ahead, behind = system.is_feasible(state[:, None] + nudge[:, None] * [1.0, -1.0])
    if ahead == behind:
        return None
    terms = (p * _form(system, state, q, q)).real * (1 if ahead else -1)
    # Each term is itself a sum, so rounding is judged by the curvature along unsigned directions.
    size = np.abs(p) @ np.abs(_form(system, state, np.abs(q) + 0j, np.abs(q) + 0j))
    if not abs(terms.sum()) > _CANCELLED * size:
        return "degenerate"
    return "backward" if terms.sum() > 0 else "forward"
