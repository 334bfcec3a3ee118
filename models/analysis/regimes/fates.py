"""Where each of thousands of runs ends up. A run stops as soon as that is clear.

A run that oscillates is judged by its successive peaks in one state, long before it has settled.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...basics import progress
from ...core.declaration import Model
from ...simulation.stepping.field import FIELD, Field, field_of
from ...simulation.stepping.lanes import (
    FOR_EVER,
    RUNNING,
    STOPPED,
    give_parameters,
    open_lanes,
    slope_at,
    start,
    value_at,
)
from ...simulation.stepping.stepper import step
from ...tape.jit import borrowing, kernel
from ...tape.machine import BODY, Array, Indices
from ..cycles.around_focus import watched_state

# A fate is the number of a target, or one of these.
UNDECIDED, CYCLING, RESTLESS = -1, -2, -3

_LANES = 64
_CHUNK = 2500  # runs between reports of progress
_RTOL = 2e-5
_GONE = 1e9  # reaches from the origin
_LOOK_INTERVAL = 8  # steps between looks for that
_CAPTURE = 0.02  # of its reach, within which every state must come to a stable equilibrium...
_CLEAR = 0.1  # ...and of the way to the nearest rival
_STREAK = 4  # peaks in a row that must tell the same story
_AIMED = 0.98  # cosine between the peaks' drift and the direction of a target
_SETTLED = 0.03  # of a wave's height: how far its peaks may still have to go
_LAP, _SAME = 12, 1.5e-3  # peaks so many apart that agree to this share have settled, despite noise
_MOST_PEAKS = 150
_WORK = 8e8  # tape instructions in all, if every run took its full allowance: a few seconds
_FEWEST_STEPS, _MOST_STEPS = 300, 6000
_BISECTIONS = 12  # of the step that holds a peak
# What is remembered of a lane: its run, and of its peaks their number, the fate that they suggest,
# how many in a row have, their last drift, the trough since, and the one that began this lap.
_WAVES = np.dtype(
    [(name, "i8") for name in ("run", "peaks", "story", "told")]
    + [(name, "f8") for name in ("drift", "trough", "mark")]
)


@dataclass(frozen=True)
class Targets:
    """Boxes [target, state, run] round attractors, NaN where absent. One run may stand for all.

    For a cycle, the centre is the point at which the watched state peaks.
    """

    centres: Array
    sizes: Array


def capture_boxes(centres: Array, rivals: Array, reach: Array) -> Targets:
    """Boxes round stable equilibria, well clear of rivals [rival, state, run] that are not them."""
    gaps = np.abs(rivals[None] - centres[:, None]) / reach
    empty = (centres == 0)[:, None]
    # A rival with more states present is kept out by those states alone, however near the rest are.
    present = np.where(empty & (gaps > 0), gaps, np.inf)
    apart = gaps.max(axis=2)
    alike = np.isinf(present).all(axis=2) & (apart > 0)
    nearest = np.where(alike, apart, np.inf).min(axis=1, initial=np.inf)[:, None]
    share = np.minimum(_CAPTURE, _CLEAR * np.minimum(nearest, present.min(axis=1, initial=np.inf)))
    return Targets(centres, share * reach)


def fates(
    model: Model, parameters: Array, starts: Array, targets: Targets, reach: Array, *, known: bool
) -> tuple[Indices, Array]:
    """Each run's fate, and where it stopped. `parameters` and `reach` may have a single column.

    If every attractor is `known`, a run whose peaks head for one is taken to arrive. If not, a run
    may also end as CYCLING, or as RESTLESS if its peaks go on without converging.
    """
    field, ends = field_of(model), np.array(starts, order="C")
    program, *_ = field
    allowance = _WORK / ((len(program[BODY]) + 4 * len(starts)) * max(starts.shape[1], 1))
    steps = int(min(max(allowance, _FEWEST_STEPS), _MOST_STEPS))
    found, axis = np.empty(ends.shape[1], np.int64), watched_state(model)
    for first in progress.counted(range(0, found.size, _CHUNK)):
        runs = slice(first, first + _CHUNK)
        states, values, centres, sizes, reaches = (
            np.array(each[..., runs] if each.shape[-1] > 1 else each, order="C")
            for each in (ends, parameters, targets.centres, targets.sizes, reach)
        )
        found[runs] = _run(field, states, values, centres, sizes, reaches, axis, known, steps)
        ends[:, runs] = states
    return found, ends


@borrowing
def _peak_share(curve: Array, axis: int, j: int) -> float:
    share, half = 0.5, 0.25
    for _ in range(_BISECTIONS):
        share, half = share + (half if slope_at(curve, axis, j, share) > 0 else -half), half / 2
    return share


@borrowing
def _after_peak(waves: Any, level: float, before: float, aim: int, known: bool) -> int:
    """The fate, if this peak makes it clear. `aim` is the target that the peaks head for."""
    drift, height, story, fate = abs(level - before), level - waves.trough, aim, UNDECIDED
    tall = not known and height > _SAME * abs(level)
    if tall and drift**2 < _SETTLED * height * (waves.drift - drift):
        story = CYCLING  # the rest of a geometric series of drifts is small
    if waves.peaks % _LAP == 0:
        if waves.peaks and tall and abs(level - waves.mark) < _SAME * height:
            fate = CYCLING
        waves.mark = level
    waves.told = waves.told + 1 if story == waves.story and waves.peaks else 0
    waves.story, waves.peaks, waves.drift, waves.trough = story, waves.peaks + 1, drift, np.inf
    return story if waves.told >= _STREAK and story != UNDECIDED else fate


@borrowing
def _caught(state: Array, j: int, centres: Array, sizes: Array, run: int) -> int:
    for target in range(centres.shape[0]):
        for i in range(centres.shape[1]):
            if not abs(state[i, j] - centres[target, i, run]) < sizes[target, i, run]:
                break
        else:
            return target
    return UNDECIDED


@borrowing
def _aimed_at(peak: Array, before: Array, j: int, centres: Array, reach: Array) -> int:
    """The nearest target straight ahead of the last two peaks."""
    best, least = UNDECIDED, np.inf
    for target in range(centres.shape[0]):
        along = moved = left = 0.0
        for i in range(centres.shape[1]):
            move = (peak[i, j] - before[i, j]) / reach[i, 0]
            way = (centres[target, i, 0] - peak[i, j]) / reach[i, 0]
            along, moved, left = along + move * way, moved + move * move, left + way * way
        if along > _AIMED * math.sqrt(moved * left) and left < least:
            best, least = target, left
    return best


@kernel(
    f"i8[::1]({FIELD}, f8[:, ::1], f8[:, ::1], f8[:, :, ::1], f8[:, :, ::1], f8[:, ::1],"
    " i8, b1, i8)",
    long=True,
)
def _run(
    field: Field,
    states: Array,
    parameters: Array,
    centres: Array,
    sizes: Array,
    reach: Array,
    axis: int,
    known: bool,
    max_steps: int,
) -> Indices:
    """A lane takes up the next run as soon as its own has ended. `states` become the last peaks."""
    n, runs = states.shape
    found = np.full(runs, UNDECIDED)
    count = min(_LANES, runs)
    lanes = open_lanes(field, parameters[:, 0].copy(), count, _RTOL)
    y, curve, peak, before = lanes.y, lanes.curve, np.zeros((n, count)), np.zeros((n, count))
    memory, rising = np.zeros(count, _WAVES), np.zeros(count, np.bool_)
    notes, begun = lanes.notes, 0
    while step(lanes) or begun < runs:
        for j in range(count):
            waves, fate = memory[j], UNDECIDED
            run, over = waves.run, notes[j].steps > max_steps
            if notes[j].size:
                was_rising = rising[j] or curve[1, axis, j] > 0
                rising[j] = slope_at(curve, axis, j, 1.0) > 0
                if was_rising and not rising[j]:
                    share = _peak_share(curve, axis, j)
                    for i in range(n):
                        before[i, j] = peak[i, j]
                        peak[i, j] = states[i, run] = value_at(curve, i, j, share)
                    aim = _aimed_at(peak, before, j, centres, reach) if known else UNDECIDED
                    fate = _after_peak(waves, peak[axis, j], before[axis, j], aim, known)
                    if known and fate == UNDECIDED:
                        fate = _caught(peak, j, centres, sizes, 0)
                for i in range(0 if notes[j].steps % _LOOK_INTERVAL else n):
                    over |= abs(y[i, j]) > _GONE * reach[i, min(run, reach.shape[1] - 1)]
                waves.trough = min(waves.trough, y[axis, j])
                if fate == UNDECIDED:
                    fate = _caught(y, j, centres, sizes, min(run, centres.shape[2] - 1))
                tired = waves.peaks >= (_MOST_PEAKS // 5 if over else _MOST_PEAKS)
                found[run] = RESTLESS if fate == UNDECIDED and tired and not known else fate
                if found[run] != UNDECIDED or over:
                    notes[j].status = STOPPED
            if notes[j].status != RUNNING and begun < runs:
                if parameters.shape[1] > 1:
                    give_parameters(lanes, j, parameters[:, begun].copy())
                start(lanes, j, states, begun, 0.0, FOR_EVER)
                waves.run, waves.peaks, waves.told, rising[j] = begun, 0, 0, False
                begun += 1
    return found
