"""Switches that act on their level through one other state, as contact acts on I through E.

A run crosses and recrosses such a switch ever faster, and the swings only tend to zero. Once they
are within the tolerance, the run is *held*: the drift stands in for the level, so that the run
slides where the drift is zero. That is the motion to which the swings tend. It is let go when one
side can no longer push it back.

Whether it is held is the mode of one more switch, the *latch*: −1 if it is, and otherwise 0.
"""

from collections.abc import Mapping

from ...tape import machine as op
from ...tape.derivatives import directional, jacobian
from ...tape.graph import Graph

_LET_GO = 2.0  # times the swing at which it was held, if the steps' errors carry it so far


def chatters(graph: Graph, level: int, mode: int, flow: Mapping[int, int]) -> bool:
    """Whether the mode first appears in the level's second derivative."""
    [drift] = directional(graph, [level], flow)
    return mode not in graph.needed_for([level, drift]) and mode in graph.needed_for(
        directional(graph, [drift], flow)
    )


def latched(
    graph: Graph, level: int, mode: int, latch: int, flow: Mapping[int, int], n: int, rtol: float
) -> tuple[int, int]:
    """The switch's new level, and its latch's. The first n variables are the states."""
    do, number = graph.apply, graph.constant
    [drift] = directional(graph, [level], flow)
    [push] = directional(graph, [drift], flow)
    gap = do(op.SUB, *(graph.substituted(push, {mode: number(side)}) for side in (1.0, -1.0)))
    braking = do(op.DIV, do(op.MUL, drift, drift), do(op.MUL, number(2.0), do(op.ABS, gap)))
    swing = do(op.ADD, do(op.ABS, level), braking)
    slopes = enumerate(jacobian(graph, [level], range(n)))
    terms = (do(op.ABS, do(op.MUL, state, slope)) for state, slope in slopes)
    tolerance = do(op.MUL, number(rtol), graph.total(terms))
    held = do(op.LESS, latch, graph.zero)
    # An open latch's level is flat, so that it costs no steps. It is read at each crossing.
    closing = do(op.NEG, do(op.LESS, swing, tolerance))
    opening = do(op.SUB, swing, do(op.MUL, number(_LET_GO), tolerance))
    return do(op.SELECT, held, drift, level), do(op.SELECT, held, opening, closing)
