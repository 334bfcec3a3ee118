"""What the second and third derivatives say about a Hopf point or a branch point.

The first Lyapunov coefficient follows Kuznetsov, *Elements of Applied Bifurcation Theory*, and with
delays Bosschaert, Janssens and Kuznetsov, *Switching to nonhyperbolic cycles from codimension two
bifurcations of equilibria of delay differential equations*. The direction of a branch follows
Castillo-Chavez and Song, *Dynamical models of tuberculosis and their applications*.
"""

from typing import Literal, TypeAlias

import numpy as np

from ....core.system import System
from ....tape.eigenvalues import Spectrum
from ....tape.machine import Array
from ...delays.forms import form_at, slopes_at
from ...delays.rest import lags_at, sources
from ...structure.conservation import counters

Criticality: TypeAlias = Literal[
    "forward", "backward", "supercritical", "subcritical", "degenerate"
]

_CANCELLED = 1e-8  # a sum this small beside its terms is zero
# Under delays a total makes the mean's shift 0/0. So it is read this share of the frequency to
# either side, and the sum is then less exact.
_ASIDE, _CANCELLED_ASIDE = 1e-5, 1e-7
_NUDGE = 1e-6  # how far along a crossing branch its feasibility is tried, relative to the state


def critical_mode(jacobian: Array | Spectrum, near: complex) -> tuple[complex, Spectrum, Spectrum]:
    """The eigenvalue nearest a number, its unit eigenvector q, and the left one p with p·q = 1."""
    values, right = np.linalg.eig(jacobian)
    index = int(np.abs(values - near).argmin())
    mirrored, left = np.linalg.eig(jacobian.T)
    q, p = right[:, index] + 0j, left[:, np.abs(mirrored - values[index]).argmin()]
    return complex(values[index]), q, p / (p @ q)


def first_lyapunov(system: System, state: Array, frequency: float) -> float:
    """Negative where the cycles born are stable. Zero where the terms cancel to rounding."""
    model, root, active = system.model, 1j * frequency, ~counters(system.model)
    slopes = slopes_at(model, state, system.parameters)[active]
    identity = np.eye(len(slopes))
    reading, ages = np.eye(state.size)[:, active], np.zeros(state.size)
    if model.delays:
        reading = np.vstack([reading, reading[sources(model)]])
        ages = np.r_[ages, lags_at(model, system.parameters)]

    def waves(rate: complex) -> Array | Spectrum:
        """From a vector to the states and delayed values of that vector times exp(rate·t)."""
        return reading * np.exp(-rate * ages)[:, None] if model.delays else reading

    def response(rate: complex, push: Spectrum) -> Spectrum:
        own = waves(rate)
        return np.asarray(own @ np.linalg.solve(rate * identity - slopes @ own, push))

    def form(*vectors: Spectrum) -> Spectrum:
        return form_at(system, state, *vectors)[active]

    asides = (_ASIDE * frequency, -_ASIDE * frequency) if model.delays else (0.0,)
    try:
        _, q, p = critical_mode(slopes @ waves(root), root)
        u = waves(root) @ q
        overtone = response(2 * root, form(u, u))
        shifts = [response(each, form(waves(root + each) @ q, u.conj())) for each in asides]
    except np.linalg.LinAlgError:  # a further root on the axis
        return 0.0
    p /= 1 + p @ slopes @ (ages * u)  # the characteristic matrix's slope, between p and q
    shift = (shifts[0] + shifts[-1]) / 2
    terms = np.array([form(u, u, u.conj()), 2 * form(u, shift), form(u.conj(), overtone)]) @ p
    total, least = float(terms.sum().real), _CANCELLED_ASIDE if model.delays else _CANCELLED
    return total / (2 * frequency) if abs(total) > least * np.abs(terms).sum() else 0.0


def restoring(system: System, state: Array, q: Spectrum, p: Spectrum) -> float:
    """The size of the rate's terms of second and third order along a zero eigenvector q.

    Both vanish on a curve of equilibria.
    """
    square, cubic = form_at(system, state, q, q), form_at(system, state, q, q, q)
    if not np.isfinite([square, cubic]).all():
        return 0.0
    bend = np.linalg.solve(system.jacobian(state) + np.outer(q, p), square).astype(complex)
    return float(abs(p @ square) + abs(p @ (cubic - 3 * form_at(system, state, q, bend))))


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
    terms = (p * form_at(system, state, q, q)).real * (1 if ahead else -1)
    # Each term is itself a sum, so rounding is judged by the curvature along unsigned directions.
    size = np.abs(p) @ np.abs(form_at(system, state, np.abs(q) + 0j, np.abs(q) + 0j))
    if not abs(terms.sum()) > _CANCELLED * size:
        return "degenerate"
    return "backward" if terms.sum() > 0 else "forward"
