"""A model's rates in the form that the stepper runs.

Each comparison in the rates becomes a *switch*. Its *level* is one side less the other, and the
rates read only its *mode*: the sign of the level when the step began. So they are smooth within a
step, and the step is cut where a level changes sign. A level's rate of change is its *drift*.
"""

from typing import TypeAlias

import numpy as np
import sympy

from ...basics.caching import per_model
from ...core.declaration import Model
from ...core.tapes import lowering_along_runs
from ...tape import machine as op
from ...tape.derivatives import directional, jacobian
from ...tape.graph import Graph
from ...tape.machine import PROGRAM, Indices, Mask, Program
from .chatter import chatters, latched

# Two programs, whose variables are the states, time, the modes, the delayed values and their
# slopes. The first gives the rates, the drifts, the levels, the triggers' conditions and the lags.
# The second gives each rate's derivatives by the states and by time, or nothing until it is needed.
# Then which states are signed, the state behind each delayed value, and the number of switches.
Field: TypeAlias = tuple[Program, Program, Mask, Indices, int]
FIELD = f"Tuple(({PROGRAM}, {PROGRAM}, b1[::1], i8[::1], i8))"

_COMPARISONS = (op.LESS, op.LESS_EQUAL, op.EQUAL, op.SIGN)
_USUAL_RTOL = 1e-7  # for a caller that names none


def field_of(model: Model, with_slopes: bool = True, rtol: float = _USUAL_RTOL) -> Field:
    """A large model's slopes take seconds to derive, and only a stiff run needs them.

    `rtol` matters only to a switch that chatters.
    """
    return _field_of(model, with_slopes, rtol if _chattering(model) else 0.0)


def _lowered(model: Model, latches: int) -> tuple[Graph, list[int], list[int], dict[int, int]]:
    """The graph, its outputs, the levels, and the rate of each variable that is not a state."""
    builder, n, delays = lowering_along_runs(model), len(model.states), len(model.delays)
    formulas = [*model.equations.values(), *(each.condition for each in model.triggers)]
    nodes = builder.nodes([*formulas, *map(sympy.S, model.delays.values())])
    graph, nodes, levels = _with_modes(builder.graph, nodes, n + 1, latches)
    first = n + 1 + len(levels) + latches
    passing = {n: graph.one, **{first + d: first + delays + d for d in range(delays)}}
    return graph, nodes, levels, passing


@per_model
def _chattering(model: Model) -> list[int]:
    """The switches that get a latch. One that a trigger reads must show it every crossing."""
    (graph, nodes, levels, passing), n = _lowered(model, 0), len(model.states)
    flow, read = dict(enumerate(nodes[:n])) | passing, set(graph.needed_for(nodes[n:]))
    delayed = passing.keys() - {n}  # their second derivatives are not kept
    return [
        s
        for s, level in enumerate(levels)
        if n + 1 + s not in read
        and delayed.isdisjoint(graph.needed_for([level]))
        and chatters(graph, level, n + 1 + s, flow)
    ]


@per_model
def _field_of(model: Model, with_slopes: bool, rtol: float) -> Field:
    n, chattering = len(model.states), _chattering(model)
    graph, nodes, levels, passing = _lowered(model, len(chattering))
    rates, levels = nodes[:n], levels.copy()
    flow = dict(enumerate(rates)) | passing
    for s in chattering:
        levels[s], latch = latched(graph, levels[s], n + 1 + s, n + 1 + len(levels), flow, n, rtol)
        levels.append(latch)
    drifts = directional(graph, levels, flow)
    slopes = []
    if with_slopes:
        by_states, by_time = jacobian(graph, rates, range(n)), directional(graph, rates, passing)
        slopes = [each for i in range(n) for each in (*by_states[i * n : i * n + n], by_time[i])]
    return (
        graph.tape([*rates, *drifts, *levels, *nodes[n:]]).program,
        graph.tape(slopes).program,
        model.is_signed,
        np.array([model.states.index(model.derived[each]) for each in model.delays], np.int64),
        len(levels),
    )


def _with_modes(
    old: Graph, outputs: list[int], first: int, spare: int
) -> tuple[Graph, list[int], list[int]]:
    """A copy with modes as variables from `first` on: the graph, its outputs, and the levels.

    So many `spare` modes follow those of the comparisons.
    """
    needed, varying = old.needed_for(outputs), set(range(old.variable_count))
    sides: dict[int, tuple[int, int]] = {}
    for node in needed:
        operation, *operands = old.nodes[node]
        if not varying.isdisjoint(operands):
            if operation in _COMPARISONS:
                a, b, *_ = *operands, old.zero
                sides[node] = a, b
            else:  # a mode is fixed within a step, so `not x == 1` needs no second switch
                varying.add(node)
    # I > c and I <= c share a switch.
    pairs = dict.fromkeys((min(each), max(each)) for each in sides.values())
    modes = {pair: first + i for i, pair in enumerate(pairs)}
    delays, after = old.variable_count - first, first + len(modes) + spare
    graph = Graph(after + 2 * delays, old.input_count - old.variable_count)
    inputs = [*range(first), *range(after, graph.variable_count - delays)]
    new = dict(enumerate([*inputs, *range(graph.variable_count, graph.input_count)]))
    new |= {node: graph.constant(value) for node, value in old.constants.items()}
    for node in needed:
        operation, *operands = old.nodes[node]
        if node in sides:
            a, b = sides[node]
            sign = modes[a, b] if a <= b else graph.apply(op.NEG, modes[b, a])
            new[node] = sign if operation == op.SIGN else graph.apply(operation, sign, graph.zero)
        elif operands:
            new[node] = graph.apply(operation, *(new[each] for each in operands))
    levels = [graph.apply(op.SUB, new[a], new[b]) for a, b in modes]
    return graph, [new[each] for each in outputs], levels
