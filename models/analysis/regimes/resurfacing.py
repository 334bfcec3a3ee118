"""Carries a run across a trough too deep for floating point, as slow births leave after a wave.

States that low move nothing else, and grow at the leading eigenvalue of their own block of the
Jacobian. So the others are run without them, until that rate's integral has made up the depth.
"""

from dataclasses import dataclass

import numpy as np

from ...core.system import System
from ...simulation.runs import FOR_DRAWING, Run, sample
from ...simulation.troughs import growth_of
from ...tape.machine import Array, Indices

_POINTS = 200  # at which the growth rate is read, in each stretch
_LONGER, _MOST_STRETCHES = 4, 12
_SETTLED = 1e-3  # relative change of a negative growth rate over a stretch, if it is there to stay


@dataclass(frozen=True)
class Return:
    state: Array
    after: float  # how long the states were out of sight


def resurfacing(system: System, run: Run, levels: Array) -> Return | None:
    """When the states that sank to zero in this run are back at `levels`, if they ever are."""
    present = run.states > 0
    lost = (run.states[:, -1] == 0) & present.any(axis=1)
    sank = run.t.size - present[:, ::-1].argmax(axis=1)  # the index from which each is zero
    # The first to sink may be back before those that they feed, such as the immune, have followed.
    for since in np.unique(sank[lost]).tolist():
        following = lost & (sank > since) & (run.states[:, since] < levels)
        sunk = np.flatnonzero(lost & (sank <= since))
        if not following.any() and (back := _after(system, run, since, sunk, levels)):
            return back
    return None


def _after(system: System, run: Run, since: int, sunk: Indices, levels: Array) -> Return | None:
    state, span = run.states[:, since], max(run.t[since], run.t[-1] / _LONGER**2)
    depth, elapsed = np.log(levels[sunk].max()) - np.log(np.finfo(float).tiny), 0.0
    for _ in range(_MOST_STRETCHES):
        [rest] = sample(system, state[:, None].copy(), np.linspace(0, span, _POINTS), FOR_DRAWING)
        if rest.t.size < 2 or rest.states[sunk].any():
            return None
        growth = growth_of(system, rest.states, sunk)
        left = depth - np.append(0, np.cumsum(np.diff(rest.t) * (growth[1:] + growth[:-1]) / 2))
        if (left <= 0).any():
            last = int(np.argmax(left <= 0))
            share = left[last - 1] / (left[last - 1] - left[last])
            moment = np.vstack([rest.states, rest.t])[:, last - 1 : last + 1] @ [1 - share, share]
            moment[sunk] = levels[sunk]
            return Return(moment[:-1], elapsed + moment[-1])
        if elapsed > run.t[-1] and growth[-1] <= 0 and np.ptp(growth) <= _SETTLED * -growth[-1]:
            return None
        state, depth, elapsed = rest.states[:, -1], left[-1], elapsed + rest.t[-1]
        span *= _LONGER
    return None
