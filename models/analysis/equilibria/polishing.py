"""The last digits of an equilibrium, by Newton's method on the equations as they are written.

The search balances gains against losses. Where those are far larger than the written terms, as in
k·(A − B) with a large k, or a signed state is far below 1, that leaves digits undecided.
"""

import numpy as np

from ...basics.caching import per_model
from ...core.declaration import Model
from ...core.system import System
from ...core.tapes import lowering
from ...tape import machine as op
from ...tape.graph import Tape
from ...tape.linear import TINY
from ...tape.machine import Array
from ..structure.conservation import Totals, counters

_EXACT = 1e-13  # a rate this small beside its terms is as near zero as the search aims for
_SINGULAR = 1e-15  # a direction with this share of the largest slope is left alone
_NEARBY = 1e-3  # the longest step, beside a state that cannot be negative
_STEPS = 3


def polished(system: System, states: Array, totals: Totals) -> Array:
    """Isolated equilibria, a column each. Absent states stay absent, and totals do not change."""
    model, states = system.model, states.copy()
    active, signed = ~counters(model), model.is_signed
    with np.errstate(all="ignore"):
        residuals = _residuals(system, states)
        for column in np.flatnonzero(residuals > _EXACT):
            state, best = states[:, column].copy(), residuals[column]
            free = active & (signed | (state != 0))
            units = np.where(signed, 1 + np.abs(state), state)[free]
            for _ in range(_STEPS):
                rows = np.vstack([system.jacobian(state)[free], totals.weights])[:, free] * units
                right = np.r_[-system.rates(state)[free], np.zeros(len(totals.weights))]
                sizes = np.abs(rows).max(axis=1, initial=TINY)
                if not np.isfinite(sizes).all():
                    break
                step = np.linalg.lstsq(rows / sizes[:, None], right / sizes, _SINGULAR)[0]
                state[free] += step * units
                residual = _residuals(system, state[:, None])[0]
                if not (residual < best and (np.abs(step) < _NEARBY).all()):
                    break
                states[:, column], best = state, residual
                if best <= _EXACT:
                    break
    return states


def _residuals(system: System, states: Array) -> Array:
    """For each column, the largest of its rates beside their own terms."""
    return np.asarray(_shares(system.model)(states, system.parameters).max(axis=0, initial=0.0))


@per_model
def _shares(model: Model) -> Tape:
    """Each rate that is a sum, over the sizes of its terms. Counters need not rest."""
    builder = lowering(model)
    graph, rates = builder.graph, builder.rates
    do, tiny = graph.apply, graph.constant(TINY)
    sums: dict[int, int] = {}
    for node in graph.needed_for(rates):
        operation, *operands = graph.nodes[node]
        if operation in (op.ADD, op.SUB):
            sums[node] = do(op.ADD, *(sums.get(each) or do(op.ABS, each) for each in operands))
    kept = [rate for rate, idle in zip(rates, counters(model), strict=True) if not idle]
    return graph.tape([
        do(op.DIV, do(op.ABS, rate), do(op.ADD, sums[rate], tiny)) for rate in kept if rate in sums
    ])  # fmt: skip
