"""What the second and third derivatives say about a Hopf point or a branch point.

The first Lyapunov coefficient follows Kuznetsov, *Elements of Applied Bifurcation Theory*; the
direction of a branch, Castillo-Chavez and Song, *Dynamical models of tuberculosis and their
applications*.
"""

from itertools import product
from typing import Literal, TypeAlias

import numpy as np
import sympy

from ....basics.caching import per_model
from ....core.declaration import Model
from ....core.system import System
from ....core.tapes import lowering
from ....tape.derivatives import directional
from ....tape.graph import Tape
from ....tape.machine import Array
from ...equilibria.stability import Spectrum

Criticality: TypeAlias = Literal[
    "forward", "backward", "supercritical", "subcritical", "degenerate"
]

_CANCELLED = 1e-8  # a sum this small beside its terms is zero
_NUDGE = 1e-6  # how far along a crossing branch its feasibility is tried, relative to the state
# A form linear in each of three complex vectors is a sum over their real and imaginary parts.
_PARTS = np.array(list(product((False, True), repeat=3)))
_PHASES = 1j ** _PARTS.sum(axis=1)


@per_model
def _forms_tape(model: Model) -> Tape:
    """The rates' second derivative along u and v, then their third along u, v and w."""
    n = len(model.states)
    extra = [sympy.Dummy(real=True) for _ in range(3 * n)]
    builder = lowering(model, extra)
    orders = [builder.nodes(list(model.equations.values()))]
    for first in range(0, 3 * n, n):
        along = dict(enumerate(builder.nodes(extra[first : first + n])))
        orders.append(directional(builder.graph, orders[-1], along))
    return builder.graph.tape(orders[2] + orders[3])


def _forms(system: System, state: Array, *vectors: Spectrum) -> tuple[Spectrum, Spectrum]:
    """B(u, v) and C(u, v, w). With two vectors given, only the first means anything."""
    parts = [
        np.where(imaginary, each.imag[:, None], each.real[:, None])
        for each, imaginary in zip((*vectors, vectors[0])[:3], _PARTS.T, strict=True)
    ]
    here = np.repeat(np.r_[state, 0.0][:, None], len(_PARTS), axis=1)
    second, third = np.split(
        _forms_tape(system.model)(np.vstack([here, *parts]), system.parameters), 2
    )
    return second[:, ::2] @ _PHASES[::2], third @ _PHASES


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
    square, cubic = _forms(system, state, q, q, q.conj())
    try:
        shift = np.linalg.solve(jacobian, _forms(system, state, q, q.conj())[0])
        overtone = np.linalg.solve(2j * frequency * np.eye(state.size) - jacobian, square)
    except np.linalg.LinAlgError:  # a further eigenvalue on the axis
        return 0.0
    terms = np.array([
        p @ cubic,
        -2 * p @ _forms(system, state, q, shift.astype(complex))[0],
        p @ _forms(system, state, q.conj(), overtone.astype(complex))[0],
    ])  # fmt: skip
    total = float(terms.sum().real)
    return total / (2 * frequency) if abs(total) > _CANCELLED * np.abs(terms).sum() else 0.0


def restoring(system: System, state: Array, q: Spectrum, p: Spectrum) -> float:
    """The size of the rate's terms of second and third order along a zero eigenvector q.

    Both vanish on a curve of equilibria.
    """
    square, cubic = _forms(system, state, q, q, q)
    if not np.isfinite([square, cubic]).all():
        return 0.0
    bend = np.linalg.solve(system.jacobian(state) + np.outer(q, p), square).astype(complex)
    return float(abs(p @ square) + abs(p @ (cubic - 3 * _forms(system, state, q, bend)[0])))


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
    terms = (p * _forms(system, state, q, q)[0]).real * (1 if ahead else -1)
    # Each term is itself a sum, so rounding is judged by the curvature along unsigned directions.
    size = np.abs(p) @ np.abs(_forms(system, state, np.abs(q) + 0j, np.abs(q) + 0j)[0])
    if not abs(terms.sum()) > _CANCELLED * size:
        return "degenerate"
    return "backward" if terms.sum() > 0 else "forward"
