"""From what a file holds to what a model is compared with: levels, or counts over intervals."""

from dataclasses import dataclass

import numpy as np

from ...tape.machine import Array
from .dates import MONTH
from .suggestions import Holds


@dataclass(frozen=True, eq=False)
class Points:
    """Only those with a value. A level has no `since`."""

    t: Array
    y: Array
    since: Array | None
    left_out: Array  # the times and the values of counts below zero, as two rows


def points_of(t: Array, y: Array, holds: Holds) -> Points:
    known = np.isfinite(y)
    if holds == "level":
        return Points(t[known], y[known], None, np.empty((2, 0)))
    if holds == "running":
        # The first total has no known beginning, so it only starts the next interval.
        t, y = t[known], y[known]
        since, t, y = t[:-1], t[1:], np.diff(y)
    else:
        since, t, y = (t - _lengths(t))[known], t[known], y[known]
    kept = y >= 0
    return Points(t[kept], y[kept], since[kept], np.array([t[~kept], y[~kept]]))


def _lengths(t: Array) -> Array:
    """A count covers the usual step. A longer gap is rows that are missing, and nobody's count."""
    gaps = np.diff(t)
    if not gaps.size:
        return np.ones(t.size)
    usual = float(np.quantile(gaps, 0.5, method="lower"))
    longest = max(MONTH) if min(MONTH) <= usual <= max(MONTH) else usual
    return np.concatenate([[usual], np.where(gaps <= longest, gaps, usual)])
