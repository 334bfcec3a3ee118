"""Switches in the rates: where a step must be cut, and which side a run takes from there.

Where both sides push a run towards a switch, it slides along it, at the mixture of the two sides'
rates that keeps the level still (Filippov, *Differential Equations with Discontinuous Righthand
Sides*, section 4). For such a switch, the share of the upper side stands in place of the level.
"""

import numpy as np

from ...tape.jit import borrowing, linked
from ...tape.linear import solve
from ...tape.machine import BODY, OUTPUTS, PROGRAM, Array, Indices, Program, run
from . import rounding
from .delays import look_back
from .lanes import LANES, POWERS, RATES, TRIGGERED, Lanes, Rates, value_at

_BISECTIONS = 52  # of a step, for a crossing: every digit
_TURN_BISECTIONS = 26  # for a level's turn, where it is flat
_RESOLVED = 0.02  # of its distance from zero, a level stays this near a cubic through a step
_ON_THE_SWITCH = 1e3  # roundings of the level
_CLEARLY = 1e-9  # past its range, a share ends a slide; at the very edge, rounding would resume it
_INSTANT = 1e-12  # as a share of the time
_REBOUND = 1e-9  # of the time; a crossing so soon after an event only undoes the one that caused it


@borrowing
def _sliding(slid: Indices, j: int) -> int:
    count = 0
    while slid[count, j] >= 0:
        count += 1
    return count


@linked(PROGRAM, RATES, "i8", "i8", "f8[:, ::1]")
def evaluate(program: Program, rates: Rates, n: int, count: int, into: Array) -> None:
    """The rates, drifts and levels at the variables that are in the registers."""
    registers, slid, gaps, balance = rates
    body, outputs, switches, most = program[BODY], program[OUTPUTS], (len(into) - n) // 2, 0
    for j in range(count if switches else 0):
        r = 0
        while slid[r, j] >= 0:
            registers[n + 1 + slid[r, j], j], r = -1.0, r + 1
        most = max(most, r)
    run(body, registers, count)
    for i in range(len(into)):
        source = outputs[i]
        for j in range(count):
            into[i, j] = registers[source, j]
    for r in range(most):
        for j in range(count):
            if r < _sliding(slid, j):
                registers[n + 1 + slid[r, j], j] = 1.0
        run(body, registers, count)
        for j in range(count):
            if r < _sliding(slid, j):
                registers[n + 1 + slid[r, j], j] = -1.0
                for i in range(len(into)):
                    gaps[r, i, j] = registers[outputs[i], j] - into[i, j]
    for j in range(count if most else 0):
        size = _sliding(slid, j)
        for q in range(len(balance)):
            balance[q, size] = -into[n + slid[q, j], j] if q < size else 0.0
            for r in range(size):
                balance[q, r] = gaps[r, n + slid[q, j], j] if q < size else 0.0
        solve(balance, size)
        for r in range(size):
            share = balance[r, size]
            for i in range(n + switches if np.isfinite(share) else 0):
                into[i, j] += share * gaps[r, i, j]
            into[n + switches + slid[r, j], j] = share


@borrowing
def _place_of(slid: Indices, j: int, switch: int) -> int:
    """Among those along which the lane slides, or −1."""
    for r in range(_sliding(slid, j)):
        if slid[r, j] == switch:
            return r
    return -1


@borrowing
def _take(lanes: Lanes, j: int) -> None:
    """Make the probe a copy of lane j."""
    for i in range(len(lanes.probe.registers)):
        lanes.probe.registers[i, 0] = lanes.rates.registers[i, j]
    for r in range(len(lanes.probe.slid)):
        lanes.probe.slid[r, 0] = lanes.rates.slid[r, j]


@borrowing
def _probe_at(lanes: Lanes, j: int, share: float) -> None:
    registers, n, note = lanes.probe.registers, len(lanes.y), lanes.notes[j]
    for i in range(n):
        registers[i, 0] = value_at(lanes.curve, i, j, share)
    registers[n, 0] = note.t + share * lanes.h[j]
    if lanes.lagged.size:
        look_back(lanes, j, 1.0 if share < 0.5 else -1.0, registers, 0)
    evaluate(lanes.program, lanes.probe, n, 1, lanes.probed)


@borrowing
def _is_over(level: float, mode: float, sliding: bool, noise: float) -> bool:
    """Whether a switch can no longer keep its mode."""
    if sliding:
        return not -_CLEARLY < level < 1 + _CLEARLY
    if mode == 0:
        return abs(level) > noise
    return mode * level < -noise or level == 0 or (np.isnan(mode) and not np.isnan(level))


@borrowing
def unresolved(lanes: Lanes, j: int, nodes: Array) -> float:
    """Above 1 if a level could cross zero and return unseen within the step just tried."""
    k, h, n, switches, worst = lanes.k, lanes.h[j], len(lanes.y), lanes.switches, 0.0
    for s in range(switches):
        if lanes.rates.registers[n + 1 + s, j] == 0 or _place_of(lanes.rates.slid, j, s) >= 0:
            continue
        level = n + switches + s
        first, change = k[0, level, j], k[6, level, j] - k[0, level, j]
        bend, turn = h * k[0, n + s, j] - change, change - h * k[6, n + s, j]
        for stage in (2, 3):
            x = nodes[stage]
            cubic = first + x * (change + (1 - x) * (bend + x * (turn - bend)))
            size = max(abs(first), abs(k[stage, level, j]), abs(first + change))
            noise = _ON_THE_SWITCH * (lanes.noise[level, j] + h * lanes.noise[n + s, j])
            gap = abs(k[stage, level, j] - cubic) / (_RESOLVED * size + noise)
            worst = max(worst, gap) if gap < np.inf else worst
    return worst


@linked(LANES, "i8")
def cut(lanes: Lanes, j: int) -> bool:
    """End the step just taken where the first switch turns, if one does."""
    k, n, switches, earliest = lanes.k, len(lanes.y), lanes.switches, np.inf
    for s in range(switches):
        level, mode = n + switches + s, lanes.rates.registers[n + 1 + s, j]
        sliding, noise = _place_of(lanes.rates.slid, j, s) >= 0, lanes.noise[level, j]
        low, high = 0.0, 1.0
        if k[0, level, j] == k[6, level, j] == 0:
            continue
        if not _is_over(k[6, level, j], mode, sliding, noise):
            if sliding or not mode * k[0, n + s, j] < 0 < mode * k[6, n + s, j]:
                continue
            _take(lanes, j)
            for _ in range(_TURN_BISECTIONS):
                share = (low + high) / 2
                _probe_at(lanes, j, share)
                low, high = (share, high) if mode * lanes.probed[n + s, 0] < 0 else (low, share)
            if not mode * lanes.probed[level, 0] < -noise:
                continue
            low, high = 0.0, share
        _take(lanes, j)
        for _ in range(_BISECTIONS):
            share = (low + high) / 2
            _probe_at(lanes, j, share)
            over = _is_over(lanes.probed[level, 0], mode, sliding, 0.0)
            low, high = (low, share) if over else (share, high)
        earliest = min(earliest, high)
    if earliest < 1:
        for i in range(n):
            lanes.new[i, j] = value_at(lanes.curve, i, j, earliest)
            for power in range(1, POWERS):
                lanes.curve[power, i, j] *= earliest**power
        lanes.notes[j].size *= earliest
    return earliest <= 1


@borrowing
def _drift_in(lanes: Lanes, switch: int, mode: float) -> float:
    n = len(lanes.y)
    lanes.probe.registers[n + 1 + switch, 0] = mode
    evaluate(lanes.program, lanes.probe, n, 1, lanes.probed)
    return float(lanes.probed[n + switch, 0])


@borrowing
def _is_on(lanes: Lanes, j: int, switch: int) -> bool:
    """Whether the probe is on this switch, as nearly as rounding can tell."""
    n, note = len(lanes.y), lanes.notes[j]
    row = n + lanes.switches + switch
    instant = _INSTANT * (note.t + note.wanted) * abs(lanes.probed[n + switch, 0])
    level = lanes.probed[row, 0]
    return bool(level == 0 or abs(level) <= _ON_THE_SWITCH * lanes.noise[row, j] + instant)


@borrowing
def _choose(lanes: Lanes, j: int, switch: int) -> bool:
    """Give one switch of the probe its mode, or let it slide. Returns whether that is a change."""
    (registers, slid, _, _), n = lanes.probe, len(lanes.y)
    row, count = n + lanes.switches + switch, _sliding(slid, 0)
    level, old = lanes.probed[row, 0], registers[n + 1 + switch, 0]
    place = _place_of(slid, 0, switch)
    if place >= 0:
        if 0 < level < 1:
            return False
        slid[place, 0], slid[count - 1, 0] = slid[count - 1, 0], -1
        _drift_in(lanes, switch, 0.0)
        return True
    mode = np.sign(level)
    if _is_on(lanes, j, switch):
        on_it = _drift_in(lanes, switch, 0.0)
        held = _drift_in(lanes, switch, 1.0) < 0 < _drift_in(lanes, switch, -1.0)
        if held and (level != 0 or on_it != 0) and count < len(slid) - 1:
            slid[count, 0], slid[count + 1, 0] = switch, -1
            _drift_in(lanes, switch, -1.0)
            return True
        if level == 0 and not np.isnan(on_it):
            mode = np.sign(on_it)
    elif mode == old or (np.isnan(mode) and np.isnan(old)):
        return False
    _drift_in(lanes, switch, mode)
    return bool(mode != old)


@linked(LANES, "i8")
def settle(lanes: Lanes, j: int) -> None:
    """Choose every mode for the run's next step, and stop it if a trigger's condition turns."""
    program, n, switches = lanes.program, len(lanes.y), lanes.switches
    registers, slid, note = lanes.probe.registers, lanes.probe.slid, lanes.notes[j]
    _take(lanes, j)
    for i in range(n):
        registers[i, 0] = lanes.y[i, j]
    registers[n, 0] = note.t
    look_back(lanes, j, 1.0, registers, 0)
    evaluate(program, lanes.probe, n, 1, lanes.probed)
    for _ in range(switches + 2):  # one switch's level may read another's mode
        rounding.measure(program, registers, 0, lanes.scratch, lanes.noise, j)
        changed = False
        for switch in range(switches):
            changed |= _choose(lanes, j, switch)
        if not changed:
            break
    note.sliding = _sliding(slid, 0)
    for r in range(len(slid)):
        lanes.rates.slid[r, j] = slid[r, 0]
    for r in range(note.sliding):
        registers[n + 1 + slid[r, 0], 0] = 0.0
    run(program[BODY], registers, 1)
    conditions, crossed = program[OUTPUTS][n + 2 * switches :], False
    for c in range(len(lanes.truth)):
        lanes.turned[c] = (registers[conditions[c], 0] != 0) != lanes.truth[c, j]
    for s in range(switches):
        old, mode = lanes.rates.registers[n + 1 + s, j], registers[n + 1 + s, 0]
        lanes.rates.registers[n + 1 + s, j] = mode
        if old * mode < 0 and note.t - note.resumed > _REBOUND * note.t and _is_on(lanes, j, s):
            registers[n + 1 + s, 0], crossed = 0.0, True
    if crossed and lanes.truth.size:  # x == 1 holds only for the instant of the crossing
        run(program[BODY], registers, 1)
    for c in range(len(lanes.truth)):
        if lanes.turned[c] or (registers[conditions[c], 0] != 0) != lanes.truth[c, j]:
            lanes.truth[c, j], note.status = not lanes.truth[c, j], TRIGGERED
