"""What runs come to, seen once a lap: one run's periodic solution, or many runs' points."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...basics import progress
from ...core.system import System
from ...tape.machine import Array, Mask
from .laps import begun, onward
from .period import periods_across
from .shooting import Accuracy, Chart, Solution, deep_states
from .starts import averaged_rests

MOST_LAPS = 16  # in a solution that is looked for
GONE = 1e-6  # of a state's peak

_PROMISING = 0.5  # gap in coordinates, between a run and itself some laps before
_BETTER = 0.7  # than the gap for any fewer laps
_ARRIVED, _NOISE = 0.02, 2e-3  # distances in coordinates; within the second it need not be closing
_FALL = 1e-3  # from one quarter of a run to the next, of a state that may be dying out
_AS_PREDICTED = 0.25  # agreement of that fall with the multiplier's
_RTOL = 1e-6
_PASSING, _LONGEST_PASSING, _KEPT = 250, 1000, 50  # laps; the last is also the length of a leg


@dataclass(frozen=True)
class Approach:
    solution: Solution  # it attracts
    arrived: bool  # False if the run is still far from it, and might go elsewhere


@dataclass(frozen=True)
class Stroboscope:
    """Long runs, one for each column of parameters."""

    points: Array  # [state, lap, column] at the ends of their last laps; NaN if a run failed
    passing: int  # laps before those
    restarted: Mask  # at the averaged model's equilibrium, because a trough underflowed


def approach(
    system: System, ends: Array, peaks: Array, accuracy: Accuracy, most_laps: int = MOST_LAPS
) -> Approach | None:
    """From a run's states at the ends of four or more laps, and each state's peak so far."""
    dying = _dying(system, ends, peaks, accuracy)
    return dying or _solution(system, _chart(system, ends), ends, accuracy, most_laps)


def _chart(system: System, states: Array) -> Chart:
    last = states[:, -1:]
    return Chart.about(system, last, system.parameters[:, None]).anchored(last)


def _dying(system: System, ends: Array, peaks: Array, accuracy: Accuracy) -> Approach | None:
    """The solution without the states that keep falling, if they are falling towards it."""
    quarter = ends.shape[1] // 4
    highs = ends[:, -3 * quarter :].reshape(len(ends), 3, quarter).max(axis=2)
    falling = (highs[:, 1:] <= (1 - _FALL) * highs[:, :-1]).all(axis=1) & deep_states(system.model)
    if not (falling & (ends[:, -1] > 0)).any():
        return None
    without = ends * ~falling[:, None]
    chart = _chart(system, without).anchored(ends[:, -1:])
    found = _solution(system, chart, without, accuracy, MOST_LAPS)
    if found is None:
        return None
    rates = np.diff(np.log(highs[falling].sum(axis=0))) / quarter
    predicted = np.abs(rates * found.solution.laps / found.solution.invasion - 1) < _AS_PREDICTED
    faint = (highs[:, -1] <= GONE * peaks)[falling].all()
    return Approach(found.solution, True) if faint or predicted.all() else None


def _solution(
    system: System, chart: Chart, ends: Array, accuracy: Accuracy, most_laps: int
) -> Approach | None:
    points, near = chart.coordinates(ends), None
    for laps in likely_laps(points, most_laps, _PROMISING) or [1]:
        found = chart.solution_near(ends[:, -laps:], system.parameters, accuracy)
        if found is None or not found.attracts:
            continue
        own = chart.coordinates(found.states)
        before, now = (
            distance(own, points[:, end - found.laps : end])
            for end in (max(points.shape[1] // 2, found.laps), points.shape[1])
        )
        if now < _NOISE or now < min(before, _ARRIVED):
            return Approach(found, True)
        near = near or Approach(found, False)
    return near


def likely_laps(points: Array, most: int, tolerance: float) -> list[int]:
    """The numbers of laps after which a run nearly repeats, each better than the one before."""
    found, best = [], tolerance / _BETTER
    for laps in range(1, min(most, points.shape[1] // 3) + 1):
        gap = np.abs(points[:, -2 * laps :] - points[:, -3 * laps : -laps]).max(initial=0.0)
        if gap < _BETTER * best and best > _NOISE:
            found.append(laps)
            best = gap
    return found


def distance(first: Array, second: Array) -> float:
    """Between two rounds of points [coordinate, lap], whichever lap each begins with."""
    turns = range(first.shape[1])
    return float(min(np.abs(np.roll(first, k, axis=1) - second).max(initial=0.0) for k in turns))


def stroboscope(system: System, parameters: Array, invaded: Callable[[Array], Mask]) -> Stroboscope:
    """Each run is from the initial state. `invaded` says at which columns cases must come back."""
    model, starts = system.model, system.starts_at(parameters)
    drawn = model.t_end / np.nanmedian(periods_across(model, parameters))
    legs = math.ceil(min(max(drawn, _PASSING), _LONGEST_PASSING) / _KEPT)
    deep, restarted = deep_states(model), np.zeros(parameters.shape[1], dtype=bool)
    unasked, must = np.asarray(starts[deep].any(axis=0)), restarted.copy()
    points = begun(model, starts, parameters, _RTOL)[:, None]
    for leg in progress.counted(range(legs + 1)):
        points = onward(model, points[:, -1], parameters, _KEPT, _RTOL)
        empty = ~points[deep, -1].any(axis=0)
        if (new := empty & unasked).any():
            must[new], unasked[new] = invaded(parameters[:, new]), False
        if (lost := empty & must).any():
            points[..., lost] = np.nan
            if (lost := lost & ~restarted & (leg < legs // 2)).any():
                points[:, -1, lost] = averaged_rests(system, parameters[:, lost])
                restarted |= lost
    return Stroboscope(points, legs * _KEPT, restarted)
