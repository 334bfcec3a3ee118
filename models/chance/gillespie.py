"""The kernel that takes runs from jump to jump. A block of runs shares each pass over the tape.

Exact steps are Gillespie's direct method (*Exact stochastic simulation of coupled chemical
reactions*). Where rates vary in time, jumps are proposed at a bound on the total rate and accepted
in proportion to the true one, which is exact too (Lewis and Shedler, *Simulation of nonhomogeneous
Poisson processes by thinning*).

A leap has two halves. The second takes twice the rates at the middle less those at the start, which
makes means and variances right to second order (Anderson and Mattingly, *A weak trapezoidal method
for a class of stochastic differential equations*). Jumps that touch a small compartment still come
one at a time, and end the leap.

A jump whose rate is negative runs backwards. One that finds nobody to move does not happen.
"""

import math
from typing import Any, NamedTuple

import numba
import numpy as np
from numpy.typing import NDArray

from ..simulation.stepping.lanes import BLOW_UP, DONE, RUNNING, TRIGGERED, UNDEFINED
from ..tape.jit import borrowing, kernel, linked, numba_type
from ..tape.machine import Array, Code, Indices, Mask, run
from .draws import NOTE_TYPE, poisson, uniform
from .enclosure import enclose

MOST_INDIVIDUALS = 1e15  # a float counts exactly to about nine times this
FEW = 50.0  # a compartment with no more than this is never leapt over
LEAP_COST = 6.0  # in exact steps; a leap over fewer jumps than this is not worth taking

# Over a window, a rate may vary by this share of itself, or else by this many jumps.
_LOOSE_SHARE, _LOOSE_JUMPS = 0.2, 0.5
_LEAP_JUMPS = 0.01
_INSTANT = 1e-13  # of the span: a window that is not halved again


class Rules(NamedTuple):
    """What all the runs share. A variable's count is its value times its entry of `per_unit`."""

    outputs: Indices  # the registers of the jumps' rates, and then of the triggers' conditions
    timed: Code  # the instructions that rest on time
    clock: int  # the register of time
    reads_time: bool
    size: float  # jumps in a unit of rate
    accuracy: float  # the share of a compartment that half a leap may turn over; 0 for no leaps
    per_unit: Array
    matters: Array  # 1 for a variable that some rate or condition reads
    rows: Indices  # [jump, place]: the variables that it changes
    steps: Array  # and by how many; 0 in places to spare
    infects: Array  # what each jump adds to the infected
    times: Array  # at which runs are recorded, and then infinity
    # Room to work in: an entry for each jump twice, for each variable, and for each register twice.
    rates: Array
    scarce: Array
    turnover: Array
    low: Array
    high: Array


_VECTOR, _TABLE = numba_type("f8[::1]"), numba_type("f8[:, ::1]")
_FIELDS = ("i8[::1]", "u4[:, ::1]", "i8", "b1", "f8", "f8", "f8[::1]", "f8[::1]", "i8[:, ::1]")
_RULES = numba.types.NamedTuple([*map(numba_type, _FIELDS), _TABLE, *[_VECTOR] * 7], Rules)


@borrowing
def _possible(rules: Rules, counts: Array, jump: int, times: float) -> float:
    """As many of these times as there are individuals for. Backwards if negative."""
    for place in range(rules.rows.shape[1]):
        step, count = rules.steps[jump, place], counts[rules.rows[jump, place]]
        if count + step * times < 0:
            times = math.copysign(np.floor(count / abs(step)), times)
    return times


@borrowing
def _jump(
    rules: Rules, note: Any, counts: Array, registers: Array, j: int, jump: int, times: float
) -> None:
    done = _possible(rules, counts, jump, times)
    if done != times:
        note.held_back = jump
    for place in range(rules.rows.shape[1]):
        row = rules.rows[jump, place]
        counts[row] += done * rules.steps[jump, place]
        registers[row, j] = counts[row] / rules.per_unit[row]
    change = done * rules.infects[jump]
    note.infected += change
    note.cases += max(change, 0.0)
    if note.infected == 0 and change < 0:
        note.cleared = note.t


@borrowing
def _chosen(rates: Array, mark: float) -> int:
    """The jump in whose share of the total the mark falls, or their number if it is past all."""
    jump = 0
    for k in range(len(rates)):
        mark -= abs(rates[k])
        jump += mark >= 0
    return jump


@linked(_RULES, "f8[::1]", "i8")
def _is_idle(rules: Rules, counts: Array, jump: int) -> bool:
    """Whether a rate of 0/0 means only that nobody is left."""
    left = 0.0
    for row in range(len(counts)):
        left += counts[row] * rules.matters[row]
    return left == 0 or _possible(rules, counts, jump, 1.0) == 0


@linked(_RULES, NOTE_TYPE, "f8[::1]", "f8[:, ::1]", "i8", "f8", "f8")
def _bound(
    rules: Rules, note: Any, counts: Array, registers: Array, j: int, share: float, slack: float
) -> float:
    """On the total rate over the run's window, narrowed until it is close and no trigger turns."""
    low, high, jumps = rules.low, rules.high, len(rules.rates)
    for i in range(len(low)):
        low[i] = high[i] = registers[i, j]
    while True:
        high[rules.clock] = note.t + note.window
        enclose(rules.timed, low, high)
        bound, close = 0.0, True
        for k in range(len(rules.outputs)):
            least, most = low[rules.outputs[k]], high[rules.outputs[k]]
            top = max(abs(least), abs(most))
            if k >= jumps:
                close &= least == most
            elif top < np.inf or not _is_idle(rules, counts, k):
                bound += top * rules.size
                close &= (most - least - share * top) * rules.size * note.window <= slack
        if (close and bound < np.inf) or note.window < _INSTANT * rules.times[-2]:
            return bound
        note.window /= 2


@linked(_RULES, NOTE_TYPE, "f8[::1]", "f8[:, ::1]", "i8", "f8[::1]")
def _leap(rules: Rules, note: Any, counts: Array, registers: Array, j: int, earlier: Array) -> bool:
    """Take half a leap, if that is worth while."""
    rates, scarce, turnover, second = rules.rates, rules.scarce, rules.turnover, note.half > 0
    for row in range(len(turnover)):
        turnover[row] = 0.0
    slow = fast = 0.0
    for k in range(len(rates)):
        if second:
            ahead = 2 * rates[k] - earlier[k]
            rates[k] = ahead if ahead * rates[k] > 0 else 0.0
        earlier[k], few = rates[k], False
        for place in range(rules.rows.shape[1]):
            row = rules.rows[k, place]
            few |= counts[row] < FEW * abs(rules.steps[k, place]) * rules.matters[row]
        scarce[k] = abs(rates[k]) * few
        slow, fast = slow + scarce[k], fast + abs(rates[k]) * (not few)
        for place in range(0 if few else rules.rows.shape[1]):
            turnover[rules.rows[k, place]] += abs(rates[k] * rules.steps[k, place])
    end, note.half = note.half, 0.0
    if not second:
        longest = np.inf
        for row in range(len(turnover)):
            if turnover[row] * rules.matters[row] > 0:
                longest = min(longest, 2 * rules.accuracy * counts[row] / turnover[row])
        if longest < _INSTANT * note.t:  # time could no longer move on
            note.status = BLOW_UP
            return True
        last = min(rules.times[note.point], note.until, note.t + longest)
        if fast * min((last - note.t) / 2, 1 / slow) <= LEAP_COST:
            return False
        if rules.reads_time:
            note.window = min(2 * note.window, 2 * (last - note.t))
            _bound(rules, note, counts, registers, j, 4 * rules.accuracy, _LEAP_JUMPS)
            last = min(last, note.t + note.window)
        end, note.half = (note.t + last) / 2, last
    rare, began = note.t - math.log(uniform(note)) / slow, note.t
    note.t, note.leapt = min(rare, end), 1
    single = _chosen(scarce, uniform(note) * slow) if rare < end else -1
    for k in range(len(rates)):
        times = (
            1.0 * (k == single) if scarce[k] else poisson(note, abs(rates[k]) * (note.t - began))
        )
        _jump(rules, note, counts, registers, j, k, math.copysign(times, rates[k]))
    if rare < end:
        note.half = 0.0
    for row in range(len(counts)):
        if counts[row] > MOST_INDIVIDUALS:
            note.status = BLOW_UP
    return True


@borrowing
def _record(rules: Rules, note: Any, counts: Array, record: Array, time: float) -> None:
    while rules.times[note.point] <= time:
        for row in range(len(counts)):
            record[row, note.point] = counts[row]
        note.point += 1


@borrowing
def _step(
    rules: Rules, note: Any, counts: Array, registers: Array, j: int, earlier: Array, record: Array
) -> None:
    rates, total = rules.rates, 0.0
    for k in range(len(rates)):
        rate = rules.size * registers[rules.outputs[k], j]
        rates[k] = 0.0 if np.isnan(rate) and _is_idle(rules, counts, k) else rate
        total += abs(rates[k])
    if not total < np.inf:
        note.status = UNDEFINED
        return
    bound, note.bound = note.bound, 0.0
    if bound == 0:
        if rules.accuracy:
            _record(rules, note, counts, record, min(note.t, note.until))
            if _leap(rules, note, counts, registers, j, earlier):
                return
        bound, end = total, note.until
        if rules.reads_time and note.t < end:
            most = _bound(rules, note, counts, registers, j, _LOOSE_SHARE, _LOOSE_JUMPS)
            bound, end = most if most < np.inf else total, min(end, note.t + note.window)
        time = note.t - math.log(uniform(note)) / bound
        # A time at which a condition turns is recorded after its event.
        if note.window >= _INSTANT * rules.times[-2] or end >= note.until:
            _record(rules, note, counts, record, min(time, end))
        if time >= end:
            note.t, note.window = max(note.t, end), min(2 * note.window, rules.times[-2])
            if end >= note.until:
                note.status = DONE
            return
        note.t = time
        if rules.reads_time:  # the next pass over the tape gives the rates at that time
            note.bound = bound
            return
    jump = _chosen(rates, uniform(note) * bound)
    if jump < len(rates):
        _jump(rules, note, counts, registers, j, jump, math.copysign(1.0, rates[jump]))


_ARGUMENTS: Any = (
    _RULES, numba_type("u4[:, ::1]"), _TABLE, numba_type("i8[::1]"), NOTE_TYPE[::1], _TABLE,
    _TABLE, numba_type("b1[:, ::1]"), numba_type("f8[:, :, ::1]"), numba.int64,
)  # fmt: skip
_PACKED: Any = (numba.types.Tuple(_ARGUMENTS),)


@linked(*_ARGUMENTS)
def _advance(
    rules: Rules,
    body: Code,
    registers: Array,
    runs: Indices,
    notes: NDArray[Any],
    counts: Array,
    earlier: Array,
    truth: Mask,
    record: Array,
    most: int,
) -> int:
    """Step the `runs`, one to a lane, until each stops or `most` steps are spent. Returns those."""
    width, spent, jumps = len(runs), 0, len(rules.rates)
    while width and spent < most:
        run(body, registers, width)
        spent += width
        for j in range(width - 1, -1, -1):
            r = runs[j]
            note = notes[r]
            for c in range(len(truth)):
                if (registers[rules.outputs[jumps + c], j] != 0) != truth[c, r]:
                    truth[c, r], note.status = not truth[c, r], TRIGGERED
            if note.status == RUNNING:
                _step(rules, note, counts[r], registers, j, earlier[r], record[r])
                registers[rules.clock, j] = note.t
            if note.status != RUNNING:
                width -= 1
                runs[j] = runs[width]
                for i in range(len(registers)):
                    registers[i, j] = registers[i, width]
    return spent


@kernel(_PACKED, long=True)
def advance(arguments: tuple[Any, ...]) -> int:
    """The way in from Python."""
    return _advance(*arguments)
