"""Each rate of change as gains less losses, both non-negative.

Their ratio says how far a state is from rest without reference to any unit or population size, and
its logarithm is nearly linear in the logarithms of the states. The search rests on that.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...basics.caching import per_model, recent
from ...core.declaration import Model
from ...core.tapes import lowering
from ...tape import machine as op
from ...tape.derivatives import jacobian
from ...tape.graph import Graph, Tape
from ...tape.machine import Array

_NEVER_NEGATIVE = {op.EXP, op.SQRT, op.COSH, op.ACOS, op.LESS, op.LESS_EQUAL, op.EQUAL}
_KEEP_POSITIVE = {op.POW, op.SHARE_POW, op.TANH, op.ATAN, op.ERF, op.SINH, op.ASINH, op.SIGN}
_NOISE = 1e-14  # of a rate's terms: what rounding leaves where they cancel

Signs = tuple[int, ...]


@dataclass(frozen=True)
class Turnover:
    sizes: Tape  # the n gains, then the n losses
    with_slopes: Tape  # the same, then their 2n × n derivatives by the states


@per_model
def _coefficients(model: Model) -> tuple[list[int], Tape]:
    """The largest parts of the rates that hold no state. Their signs tell gains from losses."""
    builder = lowering(model)
    graph, rates = builder.graph, builder.rates
    varying = set(range(len(rates)))
    used = set(rates)
    for node in graph.needed_for(rates):
        if not varying.isdisjoint(graph.nodes[node][1:]):
            varying.add(node)
            used.update(graph.nodes[node][1:])
    nodes = sorted(used - varying)
    return nodes, graph.tape(nodes)


def coefficient_signs(model: Model, parameters: Array) -> Array:
    """A column of signs for each column of parameters. One that has no value counts as positive."""
    values = _coefficients(model)[1](np.empty(0), parameters)
    return np.where(values < 0, -1.0, values != 0)


def turnover_at(model: Model, parameters: Array) -> Turnover:
    return turnover(model, tuple(coefficient_signs(model, parameters).astype(int).tolist()))


def balanced(
    model: Model, states: Array, parameters: Array, within: float = _NOISE
) -> NDArray[np.bool_]:
    """Which rates are zero beside their terms: at one point, or at each of several columns."""
    first = parameters if parameters.ndim == 1 else parameters[:, 0].copy()
    gains, losses = np.split(turnover_at(model, first).sizes(states, parameters), 2)
    with np.errstate(invalid="ignore"):
        return np.asarray(np.abs(gains - losses) - within * np.abs(losses) <= 0)


def term_sizes(model: Model, states: Array, parameters: Array) -> Array:
    """The larger of each rate's gains and losses, roughly, and whatever the parameters' signs."""
    return np.asarray(np.fmax(*np.split(np.abs(_unsigned(model)(states, parameters)), 2)))


@per_model
def _unsigned(model: Model) -> Tape:
    graph, rates, parts = split_rates(model, (1,) * len(_coefficients(model)[0]))
    if model.signed:  # their parts carry an extra 1, which says nothing of their size
        return graph.tape(rates * 2)
    return graph.tape([parts[rate][side] for side in (0, 1) for rate in rates])


@recent
def turnover(model: Model, signs: Signs) -> Turnover:
    graph, rates, parts = split_rates(model, signs)
    sizes = [parts[rate][side] for side in (0, 1) for rate in rates]
    slopes = jacobian(graph, sizes, range(len(rates)))
    return Turnover(graph.tape(sizes), graph.tape(sizes + slopes))


def split_rates(model: Model, signs: Signs) -> tuple[Graph, list[int], dict[int, tuple[int, int]]]:
    """A graph, its rates, and the gains and losses of their coefficients and of all above those."""
    builder = lowering(model)  # numbers its nodes as it did for the coefficients
    graph, rates = builder.graph, builder.rates
    zero = graph.zero
    parts = {
        node: (node if sign > 0 else zero, graph.apply(op.NEG, node) if sign < 0 else zero)
        for node, sign in zip(_coefficients(model)[0], signs, strict=True)
    }
    for node, state in enumerate(model.states):
        parts[node] = _either_sign(graph, node) if state in model.signed else (node, graph.zero)
    varying = set(range(len(rates)))
    for node in graph.needed_for(rates):
        operands = graph.nodes[node][1:]
        if not varying.isdisjoint(operands):
            varying.add(node)
            parts[node] = _split(graph, node, [parts[each] for each in operands])
    return graph, rates, parts


def _either_sign(graph: Graph, node: int) -> tuple[int, int]:
    """Both parts carry an extra 1, so that their ratio passes smoothly through a zero."""
    do = graph.apply
    above = do(op.MAX, node, graph.zero)
    return do(op.ADD, graph.one, above), do(op.ADD, graph.one, do(op.SUB, above, node))


def _split(graph: Graph, node: int, parts: Sequence[tuple[int, int]]) -> tuple[int, int]:
    operation, *operands = graph.nodes[node]
    do, zero = graph.apply, graph.zero
    (a_up, a_down), (b_up, b_down) = parts[0], parts[-1]

    def choose(test: int, yes: tuple[int, int], no: tuple[int, int]) -> tuple[int, int]:
        return do(op.SELECT, test, yes[0], no[0]), do(op.SELECT, test, yes[1], no[1])

    match operation:
        case op.ADD:
            return do(op.ADD, a_up, b_up), do(op.ADD, a_down, b_down)
        case op.SUB:
            return do(op.ADD, a_up, b_down), do(op.ADD, a_down, b_up)
        case op.NEG:
            return a_down, a_up
        case op.MUL:
            return (
                do(op.ADD, do(op.MUL, a_up, b_up), do(op.MUL, a_down, b_down)),
                do(op.ADD, do(op.MUL, a_up, b_down), do(op.MUL, a_down, b_up)),
            )
        case op.DIV:
            size = b_up if b_down == zero else do(op.ABS, operands[1])
            up, down = do(op.DIV, a_up, size), do(op.DIV, a_down, size)
            flipped = zero if b_down == zero else do(op.LESS, operands[1], zero)
            return choose(flipped, (down, up), (up, down))
        case op.ABS if a_down != zero:
            return choose(do(op.LESS, operands[0], zero), (a_down, a_up), (a_up, a_down))
        case op.ABS:
            return a_up, zero
        case op.SELECT:
            return choose(operands[0], parts[1], parts[2])
        case op.MIN:
            return choose(do(op.LESS_EQUAL, *operands), parts[0], parts[1])
        case op.MAX:
            return choose(do(op.LESS, *reversed(operands)), parts[0], parts[1])
    if operation in _NEVER_NEGATIVE or (operation in _KEEP_POSITIVE and a_down == zero):
        return node, zero
    if operation in (op.POW, op.SHARE_POW):  # of a difference: it has units, so no extra 1
        above = do(op.MAX, node, zero)
        return above, do(op.SUB, above, node)
    return _either_sign(graph, node)
