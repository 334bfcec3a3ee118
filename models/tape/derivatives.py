"""Forward differentiation on the graph.

It costs a few nodes per node whatever the nesting, where `sympy.diff` can grow exponentially.
"""

import math
from collections.abc import Mapping, Sequence

from . import machine as op
from .graph import Graph

_Rates = dict[int, int]  # a node's derivative along each direction in which it has one


def directional(graph: Graph, outputs: Sequence[int], direction: Mapping[int, int]) -> list[int]:
    """The outputs' derivatives when each input in `direction` changes at the given node's rate."""
    changes = _sweep(graph, outputs, {each: {0: rate} for each, rate in direction.items()})
    return [each.get(0, graph.zero) for each in changes]


def jacobian(graph: Graph, outputs: Sequence[int], inputs: Sequence[int]) -> list[int]:
    """Partial derivatives, row after row: one row for each output."""
    rows = _sweep(graph, outputs, {each: {each: graph.one} for each in inputs})
    return [row.get(each, graph.zero) for row in rows for each in inputs]


def _sweep(graph: Graph, outputs: Sequence[int], known: dict[int, _Rates]) -> list[_Rates]:
    """All directions at once, since most nodes change along only a few."""
    zero, still = graph.zero, _Rates()
    for node in graph.needed_for(outputs):
        operation, *operands = graph.nodes[node]
        if known.keys().isdisjoint(operands):
            continue
        below = [known.get(each, still) for each in operands]
        if operation == op.ADD and below[0].keys().isdisjoint(below[1]):  # as in a long sum
            known[node] = below[0] | below[1]
            continue
        known[node] = rates = {}
        for way in set().union(*below):
            if (rate := _chain_rule(graph, node, [each.get(way, zero) for each in below])) != zero:
                rates[way] = rate
    return [known.get(node, still) for node in outputs]


def _chain_rule(graph: Graph, node: int, rates: Sequence[int]) -> int:
    operation, *operands = graph.nodes[node]
    do = graph.apply
    a, b, da, db = operands[0], operands[-1], rates[0], rates[-1]
    match operation:
        case op.ADD | op.SUB | op.NEG:
            return do(operation, *rates)
        case op.MUL | op.GUARDED_MUL:
            return do(op.ADD, do(operation, da, b), do(operation, a, db))
        case op.DIV:
            return do(op.DIV, do(op.SUB, da, do(op.MUL, node, db)), b)
        case op.POW | op.SHARE_POW:
            slope = do(op.GUARDED_MUL, b, do(operation, a, do(op.SUB, b, graph.one)))
            growth = do(op.GUARDED_MUL, node, do(op.LOG, a))
            return do(op.ADD, do(op.GUARDED_MUL, da, slope), do(op.GUARDED_MUL, db, growth))
        case op.SELECT:
            return do(op.SELECT, a, rates[1], db)
        case op.MIN:
            return do(op.SELECT, do(op.LESS_EQUAL, a, b), da, db)
        case op.MAX:
            return do(op.SELECT, do(op.LESS, b, a), da, db)
        case op.ATAN2:
            cross = do(op.SUB, do(op.MUL, b, da), do(op.MUL, a, db))
            return do(op.DIV, cross, do(op.ADD, do(op.MUL, a, a), do(op.MUL, b, b)))
        case op.MOD:
            return do(op.SUB, da, do(op.MUL, db, do(op.FLOOR, do(op.DIV, a, b))))
        case op.LESS | op.LESS_EQUAL | op.EQUAL | op.SIGN | op.FLOOR:
            return graph.zero
    return do(op.MUL, da, _slope(graph, operation, a, node))


def _slope(graph: Graph, operation: int, x: int, value: int) -> int:
    """The derivative of a function of one argument, whose value at x is already a node."""
    do, one = graph.apply, graph.one
    match operation:
        case op.SQRT:
            return do(op.DIV, graph.constant(0.5), value)
        case op.EXP:
            return value
        case op.LOG:
            return do(op.DIV, one, x)
        case op.ABS:
            return do(op.SIGN, x)
        case op.SIN:
            return do(op.COS, x)
        case op.COS:
            return do(op.NEG, do(op.SIN, x))
        case op.SINH:
            return do(op.COSH, x)
        case op.COSH:
            return do(op.SINH, x)
        case op.TAN | op.TANH:
            return do(op.ADD if operation == op.TAN else op.SUB, one, do(op.MUL, value, value))
    square = do(op.MUL, x, x)
    match operation:
        case op.ASIN | op.ACOS:
            sign = graph.constant(1.0 if operation == op.ASIN else -1.0)
            return do(op.DIV, sign, do(op.SQRT, do(op.SUB, one, square)))
        case op.ATAN | op.ATANH:
            return do(op.DIV, one, do(op.ADD if operation == op.ATAN else op.SUB, one, square))
        case op.ASINH | op.ACOSH:
            radicand = do(op.ADD if operation == op.ASINH else op.SUB, square, one)
            return do(op.DIV, one, do(op.SQRT, radicand))
    bell = do(op.EXP, do(op.NEG, square))  # only erf is left
    return do(op.MUL, graph.constant(2 / math.sqrt(math.pi)), bell)
