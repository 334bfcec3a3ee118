"""The period of waves, read from a run."""

import numpy as np

from ...tape.linear import TINY
from ...tape.machine import Array

_LONGEST_PATTERN = 4  # waves in one period, as after two doublings
_FEWEST_REPEATS = 3
_REGULAR = 2e-3  # the spread of the periods, and ten times that of the heights, beside their size


def period_of(t: Array, states: Array) -> float | None:
    """None unless the state that swings most repeats its waves."""
    swings = np.ptp(states, axis=1) / np.abs(states).max(axis=1).clip(TINY)
    series = states[swings.argmax()]
    gaps = series - (series.min() + series.max()) / 2
    rises = np.flatnonzero((gaps[:-1] <= 0) & (gaps[1:] > 0))
    times = t[rises] + np.diff(t)[rises] * gaps[rises] / -np.diff(gaps)[rises]
    peaks = np.maximum.reduceat(series, rises)[:-1] if rises.size else times
    for count in range(1, min(_LONGEST_PATTERN, peaks.size // _FEWEST_REPEATS) + 1):
        periods = times[count:] - times[:-count]
        alike = np.abs(peaks[count:] - peaks[:-count]).max() < 10 * _REGULAR * np.ptp(series)
        if alike and np.ptp(periods) < _REGULAR * periods.mean():
            return float(periods.mean())
    return None
