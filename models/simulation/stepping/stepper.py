"""The one stepping loop. A caller watches between steps, and may stop a lane:

    while step(lanes):
        for j in range(count):
            if lanes.notes[j].size:
                ...  # lane j has moved along `lanes.curve`

Every state is held to a tolerance relative to its own size, however small, because an epidemic's
next wave is timed by the depth of its trough. Only the rounding in its rate is added to that.
"""

import math

import numpy as np

from ...tape.jit import borrowing, linked
from ...tape.machine import BODY, OUTPUTS
from ...tape.packs import choose, packed, packs_of
from . import delays, rosenbrock, rounding, switches, tsitouras
from .attempt import attempt, move_on, read_slopes
from .lanes import (
    BLOW_UP,
    DEPTH,
    DONE,
    ERROR,
    FACTOR,
    IMPLICIT,
    LANES,
    NOW,
    PILED_UP,
    RUNNING,
    SLACK,
    STALLED,
    STIFF,
    TAKEN,
    UNDEFINED,
    UNUSUAL,
    Lanes,
)

HUGE = 1e100  # a state beyond this has blown up
UNDERFLOW = 1e-305  # a state below this is zero
# A state that leaves zero as a high power of time meets no relative tolerance at first. Until it
# does, it counts as at least this share of the smallest state that could be feeding it.
_YOUNG = 1e-9
_MOST_SLACK = 1e-12  # of the largest state
# Tsitouras's error estimate has a zero on a plain decay, which steps find at tolerances from 2e-4.
# The implicit method has none, and takes this many times the slack.
_IMPLICIT_SLACK = 20.0
_NOISE_MARGIN = 8.0  # times the rounding that a rate gathers over a step
_NOISE_INTERVAL = 40  # steps between measurements of it
# No step meets the tolerance across a jump that is no switch, or where a state reaches zero in
# finite time. One this short, as a share of the time, is taken anyway if it moves nothing far.
_LEAP, _FAR, _MOST_LEAPS = 1e-13, 1e-6, 200
_AT_THE_EDGE = 1e-12  # a step this short beside t that still has no value has left the domain
_RECOVERED = 1e-9  # a step this long beside t ends a series of leaps
# At a stall, a state is blowing up if a leap adds this share to it, and it is this share of the
# largest.
_ESCAPING = 1e-3
_FIRST_STEP = 0.01  # of the time in which the states change by their own size
_SAFETY, _LEAST_FACTOR, _MOST_FACTOR = 0.85, 0.2, 5.0  # from one step's size to the next
# The implicit method estimates its error at order 3 and steps at order 4. Held to this times
# rtol^(7/8), its runs are within a few times the explicit method's error from rtol 1e-4 to 1e-9.
_LOWER_ORDER = 1.2
_MOST_TRIES, _AGREED = 8, 0.3  # of a step that reads its own polynomial; a share of the tolerance

# A run is stiff when h·|λ| is near the explicit method's limit of 3.5, or far above the few times
# rtol^(1/4) that accuracy alone would ask for.
_STABILITY_EDGE, _BEYOND_ACCURACY = 2.0, 60.0
_UNSTABLE = 3.5  # that limit
_CHECK_INTERVAL, _LEAST_PATIENCE = 8, 3  # steps between tests for that, and tests that must agree
_WORTH_SWITCHING = 100  # steps that must remain
_TRIAL = 20  # implicit steps in a row that gain nothing, after which a lane is explicit again
STEP_OPERATIONS = 60  # for each state, besides six evaluations of the rates


@borrowing
def _tolerance(rtol: float, implicit: float) -> float:
    return max(rtol, implicit * _LOWER_ORDER * rtol / math.sqrt(math.sqrt(math.sqrt(rtol))))


@borrowing
def _weigh(lanes: Lanes, count: int, implicit: bool) -> None:
    """Each step's ERROR, and what follows from it."""
    y, new, k, h = packed(lanes.y), packed(lanes.new), packed(lanes.k), packed(lanes.h)
    estimate, noise, young = packed(lanes.estimate), packed(lanes.noise), packed(lanes.young)
    trial, matrices = packed(lanes.trial), packed(lanes.matrices)
    for j in range(packs_of(count)):
        rtol, error = _tolerance(lanes.rtol, trial[IMPLICIT, j]), trial[ERROR, j]
        slack = trial[SLACK, j] * max(1.0, _IMPLICIT_SLACK * trial[IMPLICIT, j])
        undefined = unusual = largest = 0.0
        for i in range(len(y)):
            largest = max(largest, abs(y[i, j]))
        for i in range(len(y)):
            after, gathering = abs(new[i, j]), h[j]
            if implicit:
                gathering = min(gathering, 1 / abs(trial[IMPLICIT, j] * matrices[i, i, j]))
            size = max(abs(y[i, j]), after) + young[i, j] * _YOUNG * trial[DEPTH, j]
            tolerance = rtol * size + _NOISE_MARGIN * gathering * noise[i, j] + UNDERFLOW
            tolerance += min(slack * size, _MOST_SLACK * largest)
            ratio = estimate[i, j] / tolerance
            error, undefined = max(error, ratio), undefined + 0 * (ratio + abs(k[6, i, j]))
            unusual = max(max(unusual, young[i, j]), max(tolerance - after, after - HUGE))
        error = trial[ERROR, j] = choose(undefined, np.inf, error)
        # A fourth root does as well as the fifth, and is cheaper.
        factor = _SAFETY / math.sqrt(math.sqrt(error))
        trial[FACTOR, j], trial[UNUSUAL, j] = min(_MOST_FACTOR, max(_LEAST_FACTOR, factor)), unusual


@borrowing
def _judge(lanes: Lanes, count: int) -> None:
    """Accept or refuse each lane's step, and choose the next."""
    notes, trial, slopes_due = lanes.notes, lanes.trial, False
    edge = min(_STABILITY_EDGE, _BEYOND_ACCURACY * math.sqrt(math.sqrt(lanes.rtol)))
    for j in range(count):
        note, h = notes[j], lanes.h[j]
        if note.status != RUNNING:
            continue
        if not h:
            _read_afresh(lanes, j)
            slopes_due |= note.implicit != 0
            continue
        error, wanted = trial[ERROR, j], h * trial[FACTOR, j]
        cut_short = note.landing < delays.SMOOTH and error <= 1
        note.wanted = max(wanted, note.wanted) if cut_short else wanted
        note.steps += 1
        note.noise_due -= 1
        if error > 1 and not _leaps(lanes, j, error):
            continue
        note.began, note.size = note.t, h
        if note.noise_due <= 0:
            _measure_noise(lanes, j)
        if note.implicit or note.steps % _CHECK_INTERVAL == 0:
            _choose_method(lanes, j, edge)
        if lanes.switches or lanes.lagged.size:
            _note_jumps(lanes, j)
        if trial[UNUSUAL, j] or error > 1 or note.fresh:
            _tidy(lanes, j, error > 1)
        trial[TAKEN, j] = 1.0
        note.t = note.until if note.size >= note.until - note.t else note.t + note.size
        if note.size > _RECOVERED * note.t:
            note.leaps = 0
        if note.status == RUNNING and note.t == note.until and not note.fresh:
            note.status = DONE
        note.wanted = max(note.wanted, _LEAP * note.t / 2)
        slopes_due |= note.implicit != 0
    move_on(lanes, count)
    if slopes_due:
        read_slopes(lanes, count)


@borrowing
def _read_afresh(lanes: Lanes, j: int) -> None:
    note, speed = lanes.notes[j], 0.0
    for i in range(lanes.k.shape[1]):
        lanes.k[0, i, j] = lanes.k[6, i, j]
    for i in range(len(lanes.y)):
        size = abs(lanes.y[i, j]) if lanes.y[i, j] and not lanes.signed[i] else 0.0
        lanes.young[i, j] *= lanes.k[0, i, j] == 0
        speed += abs(lanes.k[0, i, j]) / (size or max(abs(lanes.y[i, j]), lanes.trial[DEPTH, j]))
        if not abs(lanes.k[0, i, j]) + abs(lanes.y[i, j]) < np.inf:
            note.status = UNDEFINED
    span = note.until - note.t
    if not note.wanted:
        note.wanted = max(_FIRST_STEP * min(span, 1 / speed), _AT_THE_EDGE * note.t, UNDERFLOW)
    if note.status == RUNNING and span <= 0:
        note.status = DONE
    note.fresh, note.landing = False, delays.SMOOTH
    _measure_noise(lanes, j)


@borrowing
def _measure_noise(lanes: Lanes, j: int) -> None:
    rounding.measure(lanes.program, lanes.rates.registers, j, lanes.scratch, lanes.noise, j)
    lanes.notes[j].noise_due = _NOISE_INTERVAL


@borrowing
def _leaps(lanes: Lanes, j: int, error: float) -> bool:
    """Whether a step that failed is taken anyway. If it is not, and no shorter can be, give up."""
    note, h = lanes.notes[j], lanes.h[j]
    explicit = not (note.implicit or note.sliding or note.leaps)
    if explicit and h <= _LEAP * note.t and tsitouras.stiffness(lanes.y, lanes.k, j) > _UNSTABLE:
        note.fresh, note.wanted, note.leaps = True, h, 1  # too stiff for any explicit step
        _go_implicit(lanes, j)
    elif error < np.inf:
        largest = moved = 0.0
        for i in range(len(lanes.y)):
            largest = max(largest, abs(lanes.y[i, j]))
            moved = max(moved, abs(lanes.new[i, j] - lanes.y[i, j]))
        near = moved <= _FAR * max(largest, 1.0)
        if h <= _LEAP * note.t and near and note.leaps < _MOST_LEAPS:
            note.leaps, note.wanted = note.leaps + 1, h
            return True
        if note.wanted < _LEAP * note.t / _MOST_LEAPS or note.t + note.wanted == note.t:
            _give_up(lanes, j, STALLED)
    elif note.wanted <= _AT_THE_EDGE * note.t:
        if lanes.switches and note.leaps < _MOST_LEAPS:  # as in `if x > 0 then log(x) else 0`
            for i in range(len(lanes.y)):
                lanes.y[i, j] += h * lanes.k[0, i, j]
            note.t, note.wanted, note.fresh, note.leaps = note.t + h, h, True, note.leaps + 1
        else:
            _give_up(lanes, j, UNDEFINED)
    return False


@borrowing
def _give_up(lanes: Lanes, j: int, status: int) -> None:
    note = lanes.notes[j]
    note.status, largest = status, lanes.trial[DEPTH, j] / _ESCAPING
    for i in range(len(lanes.y)):
        largest = max(largest, abs(lanes.y[i, j]))
    for i in range(len(lanes.y)):
        size, rate = lanes.y[i, j], lanes.k[0, i, j]
        if abs(size) > _ESCAPING * largest and rate / size * _LEAP * note.t > _ESCAPING:
            note.status = BLOW_UP


@borrowing
def _note_jumps(lanes: Lanes, j: int) -> None:
    """Cut the step at a switch, and keep it for the delays."""
    note = lanes.notes[j]
    note.smoothness = note.landing
    if switches.cut(lanes, j):
        note.smoothness, note.fresh = 1, True
        note.leaps += 1
        if note.leaps > _MOST_LEAPS:
            note.status = PILED_UP
    if lanes.lagged.size:
        delays.keep(lanes, j)
        note.fresh |= note.smoothness < delays.SMOOTH


@borrowing
def _tidy(lanes: Lanes, j: int, leapt: bool) -> None:
    """A compartment that is below zero by no more than the step's error is empty."""
    note, rtol = lanes.notes[j], _tolerance(lanes.rtol, lanes.trial[IMPLICIT, j])
    for i in range(len(lanes.y)):
        old, new = lanes.y[i, j], lanes.new[i, j]
        size = max(abs(old), abs(new))
        if UNDERFLOW < abs(new) < min(abs(old), lanes.trial[DEPTH, j]):
            lanes.trial[DEPTH, j] = abs(new)
        error = rtol * size + _NOISE_MARGIN * lanes.h[j] * lanes.noise[i, j]
        error += rtol * lanes.young[i, j] * _YOUNG * lanes.trial[DEPTH, j]
        overshot = new < 0 <= old and not lanes.signed[i] and (leapt or -new <= error)
        if overshot or 0 < abs(new) < UNDERFLOW:
            lanes.new[i, j], note.fresh = 0.0, True
            note.underflowed |= abs(new) < UNDERFLOW <= abs(old)
        if not lanes.new[i, j]:
            lanes.young[i, j] = 1.0
        elif lanes.estimate[i, j] <= rtol * size:
            lanes.young[i, j] = 0.0
        if size > HUGE:
            note.status = BLOW_UP


@borrowing
def _choose_method(lanes: Lanes, j: int, edge: float) -> None:
    note, h, n = lanes.notes[j], lanes.h[j], len(lanes.y)
    if note.implicit:
        explicit = 6 * len(lanes.program[BODY]) + STEP_OPERATIONS * n
        cost = 1 + (len(lanes.slopes[BODY]) + n**3 / 6 + 12 * n * n) / explicit
        note.steps += int(cost) - 1
        gains = h * rosenbrock.fastest_rate(lanes.matrices, j) > cost * edge
        note.evidence, note.stiff = 0 if gains else note.evidence + 1, note.stiff or gains
        if note.evidence >= _TRIAL:
            note.implicit, note.evidence, note.patience = False, 0, 2 * note.patience + 1
    elif note.until - note.t > _WORTH_SWITCHING * h and not note.sliding:
        strained = tsitouras.stiffness(lanes.y, lanes.k, j) > edge
        note.evidence = note.evidence + 2 if strained else max(note.evidence - 1, 0)
        if note.evidence > 2 * _LEAST_PATIENCE * (note.patience + 1):
            _go_implicit(lanes, j)


@borrowing
def _go_implicit(lanes: Lanes, j: int) -> None:
    note = lanes.notes[j]
    note.implicit, note.evidence = lanes.slopes[OUTPUTS].size > 0, 0
    if not note.implicit:
        note.status = STIFF


@linked(LANES)
def step(lanes: Lanes) -> bool:
    """Try one step in every running lane. Returns whether any was running.

    Lanes after the last that runs cost nothing, so long runs should come first.
    """
    notes, switching, delayed = lanes.notes, lanes.switches > 0, lanes.lagged.size > 0
    h, trial, count, implicit = lanes.h, lanes.trial, 0, False
    for j in range(notes.size):
        note = notes[j]
        note.size = h[j] = trial[IMPLICIT, j] = trial[ERROR, j] = trial[TAKEN, j] = 0.0
        trial[NOW, j] = note.t
        if note.status == RUNNING:
            count = j + 1
            size = 0.0 if note.fresh else min(note.wanted, note.longest, note.until - note.t)
            h[j] = delays.plan(lanes, j, size) if delayed else size
            if note.fresh and (switching or lanes.truth.size):
                switches.settle(lanes, j)
                note.implicit &= note.sliding == 0  # the mixture has no Jacobian here
            if note.implicit and h[j]:
                trial[IMPLICIT, j], implicit = 1.0, True
    if not count:
        return False
    for _ in range(_MOST_TRIES):
        attempt(lanes, count, implicit)
        again = False
        for j in range(count if delayed else 0):
            moved = delays.revise(lanes, j, h[j]) if h[j] else 0.0
            trial[ERROR, j], again = moved if moved > _AGREED else 0.0, again or moved > _AGREED
        if not again:
            break
    for j in range(count if switching else 0):
        if h[j]:
            nodes = rosenbrock.NODES if notes[j].implicit else tsitouras.NODES
            trial[ERROR, j] = max(trial[ERROR, j], switches.unresolved(lanes, j, nodes))
    _weigh(lanes, count, implicit)
    _judge(lanes, count)
    return True
