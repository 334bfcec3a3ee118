"""Constant delays: the steps already taken are kept in a ring, and read as the past.

A jump in some derivative returns one derivative higher after each lag, and steps end on those
times. The method is that of Bellen and Zennaro, *Numerical Methods for Delay Differential
Equations*, chapter 4. A step longer than a lag reads its own polynomial, and is tried until that
stops changing.
"""

import numpy as np

from ...tape.jit import borrowing, linked
from ...tape.machine import OUTPUTS, Array
from .lanes import LANES, PAST_FULL, POWERS, Lanes

# A row of the past: the step's start, its size, the lowest derivative that jumps at its start, and
# then a polynomial for each delayed value.
BEGAN, SIZE, SMOOTHNESS, POLYNOMIALS = range(4)
SMOOTH = 5  # the method does not notice a jump in this derivative
_SAME_TIME = 1e-12  # as a share of the time and the lag


@borrowing
def _lag(lanes: Lanes, d: int, j: int) -> float:
    outputs = lanes.program[OUTPUTS]
    return float(lanes.rates.registers[outputs[outputs.size - lanes.lagged.size + d], j])


@borrowing
def _step_at(lanes: Lanes, d: int, j: int, time: float) -> int:
    """The number of the step that holds this time. The last is the one being tried."""
    past, newest, room = lanes.past, lanes.stored[j], lanes.past.shape[1]
    oldest = max(newest - room + 1, 0)
    at = min(max(lanes.cursor[d, j], oldest), newest)
    while at < newest and past[j, (at + 1) % room, BEGAN] <= time:
        at += 1
    while at > oldest and past[j, at % room, BEGAN] > time:
        at -= 1
    if at and past[j, at % room, BEGAN] > time:
        lanes.notes[j].status = PAST_FULL
    lanes.cursor[d, j] = at
    return int(at)


@linked(LANES, "i8", "f8", "f8[:, ::1]", "i8")
def look_back(lanes: Lanes, j: int, side: float, registers: Array, column: int) -> None:
    """Fill in the delayed values and their slopes. At a jump, `side` is 1 for just after it."""
    lagged, n = lanes.lagged, len(lanes.y)
    first, t = n + 1 + lanes.switches, registers[n, column]
    for d in range(lagged.size):
        lag = _lag(lanes, d, j)
        margin = _SAME_TIME * (t + lag)
        row = lanes.past[j, _step_at(lanes, d, j, t - lag + side * margin) % lanes.past.shape[1]]
        share, value, slope = (t - lag - row[BEGAN]) / row[SIZE], 0.0, 0.0
        for power in range(POWERS - 1, -1, -1):
            slope = slope * share + value
            value = value * share + row[POLYNOMIALS + POWERS * d + power]
        registers[first + d, column] = value if lag > margin else registers[lagged[d], column]
        registers[first + lagged.size + d, column] = slope / row[SIZE]


@borrowing
def _straight(lanes: Lanes, j: int, began: float, pace: float) -> None:
    row = lanes.past[j, lanes.stored[j] % lanes.past.shape[1]]
    row[BEGAN], row[SIZE], row[SMOOTHNESS] = began, 1.0, lanes.notes[j].smoothness
    for d, i in enumerate(lanes.lagged):
        for power in range(POWERS):
            row[POLYNOMIALS + POWERS * d + power] = 0.0
        row[POLYNOMIALS + POWERS * d] = lanes.y[i, j]
        row[POLYNOMIALS + POWERS * d + 1] = pace * lanes.k[0, i, j] if pace else 0.0


@linked(LANES, "i8", "f8")
def plan(lanes: Lanes, j: int, h: float) -> float:
    """The step, cut at the first jump that a lag brings back. It is guessed to run straight on."""
    note, lagged, room = lanes.notes[j], lanes.lagged, lanes.past.shape[1]
    if not lanes.stored[j]:  # before its start, a state has its initial value
        _straight(lanes, j, note.t - 1, 0.0)
        lanes.past[j, 0, SMOOTHNESS] = SMOOTH
        lanes.stored[j] = 1
    _straight(lanes, j, note.t, 1.0)
    note.landing = SMOOTH
    for d in range(lagged.size if h else 0):
        lag = _lag(lanes, d, j)
        margin = _SAME_TIME * (note.t + lag)
        for at in range(_step_at(lanes, d, j, note.t - lag + margin) + 1, lanes.stored[j] + 1):
            row = lanes.past[j, at % room]
            ahead, order = row[BEGAN] + lag - note.t, int(row[SMOOTHNESS]) + 1
            if ahead > h + margin:
                break
            if order < SMOOTH:
                note.landing = order if ahead < h - margin else min(order, note.landing)
                h = min(h, ahead)
    return h


@linked(LANES, "i8", "f8")
def revise(lanes: Lanes, j: int, h: float) -> float:
    """Write down the step just tried. Returns how far that moved what the step itself has read."""
    row, moved = lanes.past[j, lanes.stored[j] % lanes.past.shape[1]], 0.0
    for d, i in enumerate(lanes.lagged):
        before, lag = 0.0, _lag(lanes, d, j)
        for power in range(POWERS - 1, -1, -1):
            at = POLYNOMIALS + POWERS * d + power
            before, row[at] = before * h / row[SIZE] + row[at], lanes.curve[power, i, j]
        size = max(abs(lanes.y[i, j]), abs(lanes.new[i, j]))
        if size and _SAME_TIME * lanes.notes[j].t < lag < h:
            moved = max(moved, abs(lanes.new[i, j] - before) / (lanes.rtol * size))
    row[SIZE] = h
    return moved


@borrowing
def keep(lanes: Lanes, j: int) -> None:
    """The step just taken joins the past. The next has not begun."""
    revise(lanes, j, lanes.notes[j].size)
    lanes.stored[j] += 1
    lanes.past[j, lanes.stored[j] % lanes.past.shape[1], BEGAN] = np.inf
