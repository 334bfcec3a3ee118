"""The rates' derivatives at rest, by the states and by their delayed values, if there are any."""

from functools import cache
from itertools import product
from typing import TypeAlias

import numpy as np
import sympy
from numpy.typing import NDArray

from ...basics.caching import per_model
from ...core.declaration import Model
from ...core.system import System
from ...core.tapes import jacobian_tape, lowering
from ...tape.derivatives import directional, jacobian
from ...tape.graph import Tape
from ...tape.machine import Array, Indices
from .rest import sources

Complex: TypeAlias = NDArray[np.complex128]


def _with_past(model: Model, state: Array) -> Array:
    """A state at rest, then time, then the delayed values."""
    return np.concatenate([state, (0.0,), state[sources(model)] if model.delays else ()])


@per_model
def _slopes_tape(model: Model) -> Tape:
    if not model.delays:
        return jacobian_tape(model)
    builder, n = lowering(model, list(model.delays)), len(model.states)
    rates = builder.rates
    inputs = [*range(n), *range(n + 1, n + 1 + len(model.delays))]
    return builder.graph.tape(jacobian(builder.graph, rates, inputs))


def slopes_at(model: Model, state: Array, parameters: Array) -> Array:
    """A row for each rate, and a column for each state and then each delayed value."""
    return _slopes_tape(model)(_with_past(model, state), parameters).reshape(state.size, -1)


@per_model
def _forms_tape(model: Model) -> Tape:
    """The rates' second derivative along u and v, then their third along u, v and w."""
    moving = [*model.states, *model.delays]
    vectors = [[sympy.Dummy(real=True) for _ in moving] for _ in range(3)]
    builder = lowering(model, [*model.delays, *(part for each in vectors for part in each)])
    orders = [builder.rates]
    for each in vectors:
        along = dict(zip(builder.nodes(moving), builder.nodes(each), strict=True))
        orders.append(directional(builder.graph, orders[-1], along))
    return builder.graph.tape(orders[2] + orders[3])


def form_at(system: System, state: Array, *vectors: Complex) -> Complex:
    """B(u, v) or C(u, v, w) at rest. A vector holds the states, and then any delayed values."""
    # It is linear in each vector, and so a sum over their real and imaginary parts.
    picks, phases = _parts(len(vectors), vectors[0].size)
    point, given = _with_past(system.model, state), np.concatenate(vectors, dtype=np.complex128)
    rows = np.empty((point.size + given.size, phases.size))
    rows[: point.size], rows[point.size :] = point[:, None], given.view(np.float64)[picks]
    forms = _forms_tape(system.model)(rows, system.parameters).reshape(2, -1, phases.size)
    return np.asarray(forms[len(vectors) - 2] @ phases)


@cache
def _parts(count: int, size: int) -> tuple[Indices, Complex]:
    """Which part of each entry goes to each term, and the terms' powers of i.

    The vectors are counted as one row of numbers, in which real and imaginary parts alternate.
    """
    imaginary = np.array(list(product((0, 1), repeat=count))).T
    picks = 2 * np.arange(count * size)[:, None] + imaginary.repeat(size, axis=0)
    return picks, 1j ** imaginary.sum(axis=0)
