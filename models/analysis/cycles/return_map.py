"""The return map: runs that are followed until they have crossed a section a few times."""

import numpy as np

from ...simulation.stepping.field import FIELD, Field
from ...simulation.stepping.lanes import FOR_EVER, RUNNING, STOPPED, open_lanes, start, value_at
from ...simulation.stepping.stepper import step
from ...tape.jit import kernel
from ...tape.machine import Array, Mask

_RTOL = 1e-6  # enough to bracket a cycle, which collocation then makes exact
_SUNK = 1e-3  # a run this much nearer the centre than it began has fallen into it
_FADED = 1e-9  # of a state's reach
_BISECTIONS = 24  # of the step that holds a crossing


@kernel(
    f"f8[:, :, ::1]({FIELD}, f8[::1], f8[:, ::1], f8[::1], f8[::1], b1[::1], b1[::1],"
    " i8, f8, f8, f8, i8, i8, i8)",
    long=True,
)
def crossings(
    field: Field,
    parameters: Array,
    starts: Array,
    centre: Array,
    reach: Array,
    positive: Mask,
    fading: Mask,
    axis: int,
    sense: float,
    longest_step: float,
    overdue: float,
    patience: int,
    count: int,
    max_steps: int,
) -> Array:
    """Where and when runs cross the plane on which state `axis` has the centre's value.

    Only crossings in the given sense count. The result is [run, crossing, states and then time]:
    NaN once a run has gone away, and the centre itself once it has fallen in. A run has gone away
    if its next crossing is `overdue` in time, and more than `patience` steps late, or if all
    the `fading` states have as good as vanished.
    """
    n, runs = starts.shape
    found = np.full((runs, count, n + 1), np.nan)
    lanes = open_lanes(field, parameters, runs, _RTOL)
    radius, last = np.zeros(runs), np.zeros(runs)
    made, since = np.zeros(runs, np.int64), np.zeros(runs, np.int64)
    y, curve, notes, may_fade = lanes.y, lanes.curve, lanes.notes, fading.any()
    for j in range(runs):
        start(lanes, j, starts, j, 0.0, FOR_EVER)
        notes[j].longest = longest_step
        for i in range(n):
            radius[j] = max(radius[j], abs(y[i, j] - centre[i]) / reach[i])
    while step(lanes):
        for j in range(runs):
            if notes[j].status != RUNNING or not notes[j].size:
                continue
            before, after = curve[0, axis, j] - centre[axis], y[axis, j] - centre[axis]
            # A fast transient may carry a run back over the section just after its start.
            if sense * before < 0 <= sense * after and notes[j].began > 2 * longest_step:
                share, half = 0.5, 0.25
                for _ in range(_BISECTIONS):
                    level = value_at(curve, axis, j, share) - centre[axis]
                    share, half = share + (half if sense * level < 0 else -half), half / 2
                for i in range(n):
                    found[j, made[j], i] = value_at(curve, i, j, share)
                last[j] = found[j, made[j], n] = notes[j].began + share * notes[j].size
                made[j], since[j] = made[j] + 1, notes[j].steps
            distance, waited, faded = 0.0, notes[j].t - last[j], may_fade
            for i in range(n):
                faded &= not fading[i] or y[i, j] < _FADED * reach[i]
                distance = max(distance, abs(y[i, j] - centre[i]) / reach[i])
                if positive[i] and y[i, j] <= 0:
                    distance = np.inf
            while distance < _SUNK * min(radius[j], 1.0) and made[j] < count:
                for i in range(n):
                    found[j, made[j], i] = centre[i]
                made[j] += 1
            notes[j].longest = longest_step if waited < overdue / 4 else np.inf
            late = faded or (waited > overdue and notes[j].steps - since[j] > patience)
            if made[j] == count or late or distance == np.inf or notes[j].steps >= max_steps:
                notes[j].status = STOPPED
    return found
