"""The first Lyapunov coefficient at a Hopf point of a model with delays.

The formula is that of Bosschaert, Janssens and Kuznetsov, *Switching to nonhyperbolic cycles from
codimension two bifurcations of equilibria of delay differential equations*.
"""

from functools import cache
from itertools import product

import numpy as np
import sympy

from ...basics.caching import per_model
from ...core.declaration import Model
from ...core.tapes import lowering
from ...tape.derivatives import directional
from ...tape.graph import Tape
from ...tape.machine import Array
from ..structure.conservation import Mask, counters
from .rest import lags_at, sources
from .roots import Complex, Linearised, with_past

_CANCELLED = 1e-7  # a sum this small beside its terms is zero
_ASIDE = 1e-5  # of the frequency: a total makes the mean's shift 0/0, so it is read on both sides


@per_model
def _forms_tape(model: Model) -> Tape:
    """The rates' second derivative along u and v, then their third along u, v and w."""
    moving = [*model.states, *model.delays]
    vectors = [[sympy.Dummy(real=True) for _ in moving] for _ in range(3)]
    builder = lowering(model, [*model.delays, *(part for each in vectors for part in each)])
    orders = [builder.nodes(list(model.equations.values()))]
    for each in vectors:
        along = dict(zip(builder.nodes(moving), builder.nodes(each), strict=True))
        orders.append(directional(builder.graph, orders[-1], along))
    return builder.graph.tape(orders[2] + orders[3])


def form_at(model: Model, state: Array, parameters: Array, *vectors: Complex) -> Complex:
    """B(u, v) or C(u, v, w) at rest. A vector holds the states, and then any delayed values."""
    # It is linear in each vector, and so a sum over their real and imaginary parts.
    parts, phases = _parts(len(vectors))
    point, given = with_past(model, state), np.array(vectors, dtype=np.complex128)[:, :, None]
    rows = np.empty((point.size + given.size, phases.size))
    rows[: point.size] = point[:, None]
    rows[point.size :] = np.where(parts, given.imag, given.real).reshape(-1, phases.size)
    forms = _forms_tape(model)(rows, parameters).reshape(2, -1, phases.size)
    return np.asarray(forms[len(vectors) - 2] @ phases)


@cache
def _parts(count: int) -> tuple[Mask, Complex]:
    """Whether each vector gives its imaginary part to each term, and the terms' powers of i."""
    parts = np.array(list(product((False, True), repeat=count))).T
    return parts[:, None], 1j ** parts.sum(axis=0)


def lyapunov_coefficient(model: Model, state: Array, parameters: Array, frequency: float) -> float:
    """Negative where the cycles born are stable. Zero where the terms cancel to rounding."""
    active, root = ~counters(model), 1j * frequency
    linear, lags = Linearised(model, state, parameters, active), lags_at(model, parameters)

    def matrix(at: complex) -> Complex:
        return np.asarray(linear.matrices(np.array([at]))[0])

    def response(rate: complex, push: Complex) -> Complex:
        return wave(np.asarray(np.linalg.solve(matrix(rate), push)), rate)

    def wave(vector: Complex, rate: complex) -> Complex:
        """The states and delayed values of `vector` times exp(rate·t)."""
        whole = np.zeros(state.size, dtype=complex)
        whole[active] = vector
        return np.concatenate([whole, whole[sources(model)] * np.exp(-rate * lags)])

    def form(*waves: Complex) -> Complex:
        return form_at(model, state, parameters, *waves)[active]

    try:
        left, _, right = np.linalg.svd(matrix(root))
        p, q = left[:, -1].conj(), right[-1].conj()
        slope = (
            linear.identity
            + (linear.pushes * linear.lags * np.exp(-root * linear.lags)) @ linear.reading
        )
        p, u = p / (p @ slope @ q), wave(q, root)
        overtone = response(2 * root, form(u, u))
        above, below = (
            response(aside, form(wave(q, root + aside), u.conj()))
            for aside in (_ASIDE * frequency + 0j, -_ASIDE * frequency + 0j)
        )
    except np.linalg.LinAlgError:  # a further root on the axis
        return 0.0
    terms = np.array([form(u, u, u.conj()), form(u, above + below), form(u.conj(), overtone)]) @ p
    total = float(terms.sum().real)
    return total / (2 * frequency) if abs(total) > _CANCELLED * np.abs(terms).sum() else 0.0
