"""Runs that are stepped together, and what has been written down of them so far."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..core.declaration import Model
from ..tape.machine import BODY, Array
from .recording import FEWEST_POINTS, STATUS, STEPS, TALLY, TRACE_POINTS, TRACED, advance
from .stepping.delays import POLYNOMIALS
from .stepping.field import field_of
from .stepping.lanes import BUDGET, DONE, POWERS, RUNNING, STIFF, STOPPED
from .stepping.stepper import STEP_OPERATIONS

MAX_PAST = 8_000_000  # numbers that a batch keeps for its delays: 64 MB, if the steps need them

_FIRST_ROOM = 2048  # points in each lane's trace; most runs need no more
_MOST_TRACED = 4_000_000  # numbers in all the traces of a batch: 32 MB
_IDLE_LANES = 4  # what a step costs besides its lanes
_RESTART_STEPS = 20  # allowed for each event, beyond the budget


@dataclass(frozen=True)
class Effort:
    """How accurate a run must be, and how much work it may take."""

    rtol: float
    max_steps: int
    # For a whole batch, in operations on one lane, each about a nanosecond.
    max_work: float = 5e9
    density: int = 0  # points that a trace should have in its span, however few its steps
    fewest_steps: int = 200  # where the rates read the time, since a long one could hide a pulse
    slack: float = 0.0  # added to rtol for states that have sunk far below the largest


class Batch:
    """`now` has a column for each lane: its states, its time, and then its delayed values."""

    def __init__(
        self, model: Model, starts: Array, parameters: Array, times: Array, tracing: bool,
        effort: Effort, with_slopes: bool,
    ) -> None:  # fmt: skip
        self.model, self.effort, self.tracing = model, effort, tracing
        self.field = program, _, _, lagged, _ = field_of(model, with_slopes, effort.rtol)
        n, count = starts.shape
        self.now = np.zeros((n + 1 + lagged.size, count))
        self.now[:n], self.t = starts, self.now[n]
        self.parameters = np.array(parameters, dtype=np.float64, order="C")
        self.t_end, span = times[:, -1] + self.t, float(times[:, -1].max())
        self.times = np.ascontiguousarray(times[:, :0] if tracing else times, np.float64)
        self.truth = np.zeros((len(model.triggers), count), dtype=bool)
        self.tally = np.zeros((len(TALLY), count), dtype=np.int64)
        self.status, self.traced = self.tally[STATUS], self.tally[TRACED]
        self.status[:] = DONE
        self.samples = np.empty((count, self.times.shape[1], len(self.now)))
        self.trace = np.empty((count, _FIRST_ROOM if tracing else 0, len(self.now)))
        step_work = (count + _IDLE_LANES) * (6 * len(program[BODY]) + STEP_OPERATIONS * n)
        self.max_steps = min(effort.max_steps, int(effort.max_work / step_work))
        self.longest = span / effort.fewest_steps if model.reads_time else np.inf
        self.density = effort.density / span if span else 0.0
        width = POLYNOMIALS + POWERS * lagged.size
        room = min(2 * effort.max_steps, MAX_PAST // (count * width)) if lagged.size else 0
        self.past = np.empty((count, room, width))
        if lagged.size:
            self.now[n + 1 :] = starts[lagged]
        if tracing:
            self.trace[:, 0], self.traced[:] = self.now.T, 1
        else:
            self.samples[:, 0] = self.now.T

    @property
    def wants_slopes(self) -> bool:
        return STIFF in self.status.tolist()

    def advance(self, until: Array) -> None:
        """Take on every lane that is DONE so far. A trigger may stop one early."""
        going = self.status == DONE
        while True:
            self.status[going] = RUNNING
            advance(
                self.field, self.parameters, self.now, until, self.effort.rtol, self.effort.slack,
                self.max_steps, self.longest, self.tally, self.truth, self.past,
                self.times, self.samples, self.trace, self.density,
            )  # fmt: skip
            if STOPPED not in self.status.tolist() or self.wants_slopes:
                return
            going = self.status == STOPPED
            if not self._make_room(TRACE_POINTS):
                self.status[going] = BUDGET
                return

    def record(self, lanes: NDArray[np.int64], margin: float) -> None:
        """Write down where these lanes are, just after an event."""
        self.tally[STEPS, lanes] -= _RESTART_STEPS
        if not self.tracing:
            times = self.times if len(self.times) == 1 else self.times[lanes]
            which, index = np.nonzero(np.abs(times - self.t[lanes, None]) <= margin)
            self.samples[lanes[which], index] = self.now.T[lanes[which]]
        elif self._make_room(1):
            self.traced[lanes[self.t[lanes] == 0]] = 0
            self.trace[lanes, self.traced[lanes]] = self.now.T[lanes]
            self.traced[lanes] += 1

    def recorded(self) -> list[Array]:
        """Each lane's moments so far, as columns like those of `now`."""
        moments, counts = self.trace, self.traced
        if not self.tracing:
            moments = self.samples
            moments[:, :, len(self.model.states)] = self.times
            counts = ((self.times <= self.t[:, None]) | (self.status == DONE)[:, None]).sum(axis=1)
        return [moments[j, :count].T.copy() for j, count in enumerate(counts.tolist())]

    def _make_room(self, points: int) -> bool:
        """For so many more points in every trace, if the budget allows."""
        count, room, width = self.trace.shape
        if self.traced.max() + points <= room:
            return True
        most = min(FEWEST_POINTS * (self.max_steps + _FIRST_ROOM), _MOST_TRACED // (count * width))
        if self.traced.max() + points > most:
            return False
        larger = np.empty((count, min(4 * room, most), width))
        larger[:, :room] = self.trace
        self.trace = larger
        return True
