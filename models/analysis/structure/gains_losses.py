"""Each rate of change as gains less losses, both non-negative.

Their ratio says how far a state is from rest without reference to any unit or population size, and
its logarithm is nearly linear in the logarithms of the states. The search rests on that.
"""

from collections.abc import Sequence

import numpy as np

from ...basics.caching import lazy, per_model, recent
from ...core.declaration import Model
from ...core.system import NO_STATE
from ...core.tapes import lowering, tape_of
from ...tape import machine as op
from ...tape.derivatives import jacobian
from ...tape.graph import Graph, Tape
from ...tape.machine import Array, Mask

_NEVER_NEGATIVE = {op.EXP, op.SQRT, op.COSH, op.ACOS, op.LESS, op.LESS_EQUAL, op.EQUAL}
_KEEP_POSITIVE = {op.POW, op.SHARE_POW, op.TANH, op.ATAN, op.ERF, op.SINH, op.ASINH, op.SIGN}
_NOISE = 1e-14  # of a rate's terms: what rounding leaves where they cancel

Signs = tuple[float, ...]


class Turnover:
    """For coefficients of these signs: the gains and losses, in `parts`, of all above them."""

    def __init__(self, model: Model, signs: Signs) -> None:
        builder = lowering(model)
        self.graph, self.rates = graph, rates = builder.graph, builder.rates
        zero = graph.zero
        self.parts = parts = {
            node: (node if sign > 0 else zero, graph.apply(op.NEG, node) if sign < 0 else zero)
            for node, sign in zip(_coefficients(model)[0], signs, strict=True)
        }
        for node, state in enumerate(model.states):
            parts[node] = _either_sign(graph, node) if state in model.signed else (node, zero)
        for node in graph.resting_on(range(len(rates)), rates):
            parts[node] = _split(graph, node, [parts[each] for each in graph.nodes[node][1:]])
        self._sides = [parts[rate][side] for side in (0, 1) for rate in rates]
        self.sizes = graph.tape(self._sides)  # the n gains, then the n losses

    @lazy
    def with_slopes(self) -> Tape:
        """The sizes, then their 2n × n derivatives by the states."""
        graph = self.graph.copy()  # other threads may be reading it
        return graph.tape(self._sides + jacobian(graph, self._sides, range(len(self.rates))))


@recent
def turnover(model: Model, signs: Signs) -> Turnover:
    return Turnover(model, signs)


@per_model
def _coefficients(model: Model) -> tuple[list[int], Tape]:
    """The largest parts of the rates that hold no state, and their signs. NaN's is positive."""
    builder = lowering(model)
    graph, states, do = builder.graph, range(len(model.states)), builder.graph.apply
    varying = graph.resting_on(states, builder.rates)
    used = set(builder.rates).union(*(graph.nodes[each][1:] for each in varying))
    nodes = sorted(used.difference(states, varying))
    return nodes, graph.tape([
        do(op.SELECT, do(op.LESS_EQUAL, e, graph.zero), do(op.SIGN, e), graph.one) for e in nodes
    ])  # fmt: skip


def coefficient_signs(model: Model, parameters: Array) -> Array:
    """They tell gains from losses. A column for each column of parameters."""
    return _coefficients(model)[1](NO_STATE, parameters)


def turnover_at(model: Model, parameters: Array) -> Turnover:
    return turnover(model, tuple(coefficient_signs(model, parameters).tolist()))


def balanced(model: Model, states: Array, parameters: Array, within: float = _NOISE) -> Mask:
    """Which rates are zero beside their terms: at one point, or at each of several columns."""
    first, n = parameters if parameters.ndim == 1 else parameters[:, 0], len(model.states)
    sizes = turnover_at(model, first).sizes(states, parameters)
    with np.errstate(invalid="ignore"):
        return np.asarray(np.abs(sizes[:n] - sizes[n:]) - within * np.abs(sizes[n:]) <= 0)


@per_model
def terms_tape(model: Model) -> Tape:
    """Gains and losses, roughly, and whatever the parameters' signs."""
    if model.signed:  # their parts carry an extra 1, which says nothing of their size
        return tape_of(model, 2 * tuple(model.equations.values()))
    return turnover(model, (1,) * len(_coefficients(model)[0])).sizes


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
