"""How much a trace of some absent states is multiplied along a periodic solution.

The linearised equations w′ = A(t)w run beside the model's own. A year of measles multiplies w by
10⁸⁰, so they are solved for its direction u and for the logarithm of its size.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
import sympy
from sympy import Expr, Symbol

from ...basics.caching import per_model
from ...core.declaration import REAL, TIME, Model, Parameter, symbol
from ...core.tapes import lowering
from ...tape import machine as op
from ...tape.derivatives import directional
from ...tape.linear import TINY
from ...tape.lowering import Lowering, raised
from ...tape.machine import Array, Mask
from ..structure.conservation import usual_size
from ..structure.new_infections import FEW, split_nodes
from .averaged import averaged
from .laps import after, repeating
from .period import periods_across

_WEIGHT, _SIZE = symbol("weight°"), symbol("size°")
_BLEND = 0.01  # of every state in each starting direction, since a zero costs many short steps


def log_growth(
    model: Model, absent: Mask, starts: Array, parameters: Array, laps: int, rtol: float,
    weights: Array | None = None,
) -> Array:  # fmt: skip
    """The logarithm of the largest Floquet multiplier of the absent states, for each column.

    With `weights`, the absent are the infected, and their new infections F count so many times.
    """
    count, lanes = int(absent.sum()), starts.shape[1]
    linear = _linearised(model, tuple(np.flatnonzero(absent).tolist()), weights is not None)
    basis = np.eye(count) + _BLEND
    begin = np.vstack([starts.repeat(count, axis=1), np.tile(basis, lanes), np.ones(lanes * count)])
    columns = np.vstack([parameters, np.ones(lanes) if weights is None else weights])
    periods = periods_across(model, parameters).repeat(count)
    ends = after(linear, begin, columns.repeat(count, axis=1), periods, np.array([laps]), rtol)
    ends = ends[len(starts) :, 0].reshape(count + 1, lanes, count).swapaxes(0, 1)
    sizes, fine = ends[:, -1:] - 1, np.isfinite(ends).all(axis=(1, 2))
    largest = sizes.max(axis=2, keepdims=True)
    matrices = np.nan_to_num(ends[:, :-1] * np.exp(sizes - largest)) @ np.linalg.inv(basis)
    radii = np.abs(np.linalg.eigvals(matrices)).max(axis=1)
    return np.where(fine, largest[:, 0, 0] + np.log(np.maximum(radii, TINY)), np.nan)


@per_model
def _linearised(model: Model, absent: tuple[int, ...], weighted: bool) -> Model:
    """Its states are the model's, then u, then the logarithm; its last parameter is the weight."""
    mean, shares = averaged(model), [symbol(f"share°{i}") for i in absent]
    few = sympy.Float(FEW * usual_size(model))  # on the side that has cases
    states = [few if i in absent else each for i, each in enumerate(model.states)]
    inputs = [*states, TIME, *shares, _WEIGHT, *(each.symbol for each in model.parameters)]
    derived = dict(model.derived)

    def formulas(source: Model, build: Callable[[Lowering], list[int]], *more: Expr) -> list[Expr]:
        builder = lowering(source, [*shares, _WEIGHT])
        return raised(builder.graph, build(builder), [*inputs, *more], derived)

    def pushed(builder: Lowering, values: Sequence[Expr]) -> list[int]:
        along = dict(zip(absent, builder.nodes(shares), strict=True))
        return directional(builder.graph, builder.nodes(values), along)

    def rates(builder: Lowering) -> list[int]:
        graph, u = builder.graph, builder.nodes(shares)
        do, own = graph.apply, list(mean.model.equations.values())
        gains = pushed(builder, [own[i] for i in absent])
        if weighted:
            new, extra = split_nodes(mean.model, builder), builder.node(_WEIGHT - 1)
            for row in range(len(u)):
                cases = (do(op.MAX, each, graph.zero) for each in new[row * len(u) :])
                caught = graph.dot(u, cases)
                gains[row] = do(op.ADD, gains[row], do(op.MUL, extra, caught))
        # TINY keeps 0/0 away after a pulse that removes every case.
        speed = do(op.DIV, graph.total(gains), graph.total([*u, graph.constant(TINY)]))
        turns = [do(op.SUB, a, do(op.MUL, speed, b)) for a, b in zip(gains, u, strict=True)]
        return [*(turns if len(u) > 1 else [graph.zero]), speed]

    def jumped(assignments: dict[Symbol, Expr]) -> dict[Symbol, Expr]:
        values = [assignments.get(model.states[i], model.states[i]) for i in absent]
        if values == [model.states[i] for i in absent]:
            return assignments
        new = formulas(model, lambda builder: pushed(builder, values))
        return assignments | dict(zip(shares, new, strict=True))

    added = formulas(mean.model, rates, *mean.seasons.values(), sympy.S.Zero)  # no pulse spread
    events = [replace(e, assignments=jumped(dict(e.assignments))) for e in repeating(model).events]
    return replace(
        model,
        equations={**model.equations, **dict(zip([*shares, _SIZE], added, strict=True))},
        parameters=(*model.parameters, Parameter(_WEIGHT, 1.0, 0.0, 1.0, REAL)),
        signed=(*model.signed, *shares, _SIZE),
        derived=derived,
        events=tuple(events),
    )
