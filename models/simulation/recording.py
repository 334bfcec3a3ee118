"""The watcher that writes runs down: at given times, or along every step."""

import numpy as np

from ..tape.jit import borrowing, kernel
from ..tape.machine import Array, Indices, Mask
from .stepping.delays import look_back
from .stepping.field import FIELD, Field
from .stepping.lanes import (
    BUDGET,
    RUNNING,
    SLACK,
    STALLED,
    STIFF,
    STOPPED,
    Lanes,
    give_parameters,
    resume_lanes,
    start,
    value_at,
)
from .stepping.stepper import step

# Points recorded in each step, so that a drawn curve is smooth: a few, and more in a long step.
FEWEST_POINTS, TRACE_POINTS = 3, 12
# A drawn step needs none inside it if each state bends by less than this share of its change, or
# this share of its largest value so far.
_STRAIGHT, _UNSEEN = 0.03, 1e-6
_SHARP = 0.03  # a bend by this share of that value would show corners without more points
# A run out of budget has stalled if a second budget would add less than this share to its time.
_CRAWL = 0.05
# Rows of a batch's tally: how each lane has ended, and its counts so far.
TALLY = range(6)
STATUS, STEPS, WAS_STIFF, UNDERFLOWED, TRACED, STORED = TALLY


@borrowing
def _moment(lanes: Lanes, j: int, share: float, side: float, into: Array) -> None:
    """The states, time and delayed values, this share of the way through the step just taken."""
    curve, y, note, n = lanes.curve, lanes.y, lanes.notes[j], len(lanes.y)
    for i in range(n):
        value = value_at(curve, i, j, share) if share < 1 else y[i, j]
        # Between two values that are not negative, a compartment dips below zero only by error.
        dips = value < 0 and not lanes.signed[i] and min(curve[0, i, j], y[i, j]) >= 0
        into[i] = 0.0 if dips else value
    into[n] = note.began + share * note.size if share < 1 else note.t
    if into.size > n + 1:
        registers = lanes.probe.registers
        for i in range(n + 1):
            registers[i, 0] = into[i]
        look_back(lanes, j, side, registers, 0)
        for i in range(n + 1, into.size):
            into[i] = registers[i + lanes.switches, 0]


@borrowing
def _points_to_draw(lanes: Lanes, j: int, largest: Array) -> int:
    curve, points = lanes.curve, 1
    for i in range(len(largest)):
        size = largest[i, j] = max(largest[i, j], abs(lanes.y[i, j]), abs(curve[0, i, j]))
        bend = abs(curve[2, i, j]) + abs(curve[3, i, j]) + abs(curve[4, i, j])
        if bend > max(_STRAIGHT * abs(curve[1, i, j]), _UNSEEN * size):
            points = max(points, 2 * FEWEST_POINTS if bend > _SHARP * size else FEWEST_POINTS)
    return points


@borrowing
def _watch(
    lanes: Lanes, max_steps: int, times: Array, due: Indices, samples: Array, trace: Array,
    traced: Indices, density: float, largest: Array,
) -> None:  # fmt: skip
    room, wants_slopes = trace.shape[1], False
    while not wants_slopes and step(lanes):
        for j in range(due.size):
            note, row = lanes.notes[j], min(j, len(times) - 1)
            fits = note.size and note.t > note.began and traced[j] + TRACE_POINTS <= room
            fewest = _points_to_draw(lanes, j, largest) if fits and density else FEWEST_POINTS
            points = min(fewest + int(density * note.size), TRACE_POINTS) if fits else 0
            point = 0
            while note.size:
                if point < points:
                    point += 1
                    share, side, into = point / points, -1.0, trace[j, traced[j]]
                    traced[j] += 1
                elif due[j] < times.shape[1] and times[row, due[j]] <= note.t:
                    share = max((times[row, due[j]] - note.began) / note.size, 0.0)
                    side, into = 1.0, samples[j, due[j]]  # at a jump, a sample is the value after
                    due[j] += 1
                else:
                    break
                _moment(lanes, j, share, side, into)
            if note.status == RUNNING and note.steps >= max_steps:
                pace = note.wanted * max_steps
                crawls = pace < _CRAWL * note.t and pace < _CRAWL**2 * (note.until - note.t)
                note.status = STALLED if crawls else BUDGET
            elif note.status == RUNNING and 0 < room < traced[j] + TRACE_POINTS:
                note.status = STOPPED
            wants_slopes |= note.status == STIFF


@kernel(
    f"void({FIELD}, f8[:, ::1], f8[:, ::1], f8[::1], f8, f8, i8, f8, i8[:, ::1], b1[:, ::1],"
    " f8[:, :, ::1], f8[:, ::1], f8[:, :, ::1], f8[:, :, ::1], f8)",
    long=True,
)
def advance(
    field: Field, parameters: Array, now: Array, until: Array, rtol: float, slack: float,
    max_steps: int, longest: float, tally: Indices, truth: Mask, past: Array,
    times: Array, samples: Array, trace: Array, density: float,
) -> None:  # fmt: skip
    """Take the moment `now` of each RUNNING lane to `until`, in place.

    `parameters` has a column for each lane or one for all, and `times` such rows. Moments at those
    times go to samples[lane]. If `trace` has room, moments along each step are appended to
    trace[lane], about `density` in a unit of time. A lane whose trace is full is STOPPED.
    """
    lanes = resume_lanes(field, parameters[:, 0].copy(), rtol, truth, past, tally[STORED])
    n, count = len(lanes.y), until.size
    notes, due, last = lanes.notes, np.zeros(count, np.int64), np.empty(len(now))
    for j in range(count):
        if tally[STATUS, j] == RUNNING:
            if j and parameters.shape[1] > 1:
                give_parameters(lanes, j, parameters[:, j].copy())
            start(lanes, j, now, j, now[n, j], until[j])
            notes[j].longest, notes[j].steps = longest, tally[STEPS, j]
            lanes.trial[SLACK, j] = slack
            for time in times[min(j, len(times) - 1)]:
                due[j] += time <= now[n, j]
    _watch(
        lanes, max_steps, times, due, samples, trace, tally[TRACED], density, np.zeros((n, count))
    )
    for j in range(count):
        if tally[STATUS, j] == RUNNING:
            _moment(lanes, j, 1.0, 1.0, last)
            tally[STATUS, j], tally[STEPS, j] = notes[j].status, notes[j].steps
            tally[WAS_STIFF, j] |= notes[j].stiff
            tally[UNDERFLOWED, j] |= notes[j].underflowed
            for i in range(len(now)):
                now[i, j] = last[i]
