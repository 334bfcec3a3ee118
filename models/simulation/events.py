"""Taking a batch from one event to the next: at set times, or when a condition turns true."""

import itertools
from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray
from sympy import Basic, Expr, Symbol

from ..core.tapes import tape_along_runs
from ..tape.machine import Array
from .batch import Batch
from .recording import STORED
from .stepping.delays import BEGAN, POLYNOMIALS, SIZE, SMOOTH, SMOOTHNESS
from .stepping.lanes import BUDGET, DONE, PILED_UP, POWERS, TRIGGERED
from .triggers import Queue, trigger_formulas

MAX_SWITCHES = 25_000  # events in one run: on and off every day for more than thirty years
TOO_FREQUENT = -1  # a lane's status, if its pulses would pass that; it is not started

# Steps stop and resume this share of the span away from an event, so that a formula which jumps
# there is only ever read on one side of the jump, however its arithmetic rounds.
_MARGIN = 1e-13
_JUST_AFTER = 1e-10  # of the span: long enough for even a slow state to leave a switch

Some = NDArray[np.int64]  # lanes


class Agenda:
    """`run` fills in, for each lane, when events `fired` and its parameters' `changes`."""

    def __init__(self, batch: Batch) -> None:
        self.batch, self.model, count = batch, batch.model, batch.t.size
        self.fired: list[list[float]] = [[] for _ in range(count)]
        self.changes: list[list[tuple[float, Array]]] = [[] for _ in range(count)]
        self._lead: Array | None = None

    def run(self) -> None:
        batch, model, count = self.batch, self.model, self.batch.t.size
        if not (model.events or model.triggers):
            batch.advance(batch.t_end)
            return
        batch.parameters = np.repeat(batch.parameters, count // batch.parameters.shape[1], axis=1)
        self._margin, everyone = _MARGIN * float(batch.t_end.max()), np.arange(count)
        self._waiting = np.full(count, np.inf)
        self._keep_start()
        self._start_triggers()
        first, period = self._timetable()
        pulses = [bool(each.assignments) for each in model.events] + [False]
        too_many = (batch.t_end > first + MAX_SWITCHES * period)[pulses].any(axis=0)
        batch.status[too_many] = TOO_FREQUENT
        laps, due = np.zeros_like(first), first.copy()
        for rounds in itertools.count():
            which = due.argmin(axis=0)
            timed = due[which, everyone]
            time = np.minimum(timed, self._waiting)
            ahead = time <= batch.t_end + self._margin
            batch.advance(np.where(ahead, time - self._margin, batch.t_end))
            arrived = np.flatnonzero(ahead & (batch.status == DONE))
            turned = np.flatnonzero(batch.status == TRIGGERED)
            if batch.wants_slopes or not (arrived.size or turned.size):
                return
            if rounds == MAX_SWITCHES:
                batch.status[turned] = batch.status[arrived] = BUDGET
                return
            stopped = turned.tolist() + arrived.tolist() if model.triggers else []
            read = self._rows_at_stop(stopped) if stopped else []
            batch.status[turned], batch.t[arrived] = DONE, time[arrived]
            on_time = arrived[timed[arrived] == time[arrived]]
            for index in set(which[on_time].tolist()):
                lanes = on_time[which[on_time] == index]
                if assignments := model.events[index].assignments:
                    self._assign(
                        assignments, self._values(tuple(assignments.values()), lanes), lanes
                    )
                laps[index, lanes] += 1
                due[index, lanes] = first[index, lanes] + laps[index, lanes] * period[index, lanes]
            if stopped:
                self._fire(stopped, read, self._rows(stopped) if arrived.size else read)
            if not batch.tracing:  # t > 0 does not hold at the start, though it turns there
                turned = turned[batch.t[turned] > 0]
            batch.record(np.concatenate([turned, arrived]), 2 * self._margin)
            batch.t[arrived] = np.minimum(batch.t + self._margin, batch.t_end)[arrived]

    def _values(self, formulas: tuple[Basic | float, ...], lanes: Some) -> Array:
        tape = tape_along_runs(self.model, formulas)
        return tape(self.batch.now[:, lanes], self.batch.parameters[:, lanes])

    def _rows(self, lanes: list[int]) -> list[list[float]]:
        """The triggers' formulas for each of these lanes."""
        now, parameters = self.batch.now[:, lanes], self.batch.parameters[:, lanes]
        rows, count = self._trigger_tape(now, parameters), len(self.model.triggers)
        if self._lead is not None:
            rows[:count] = self._trigger_tape(now + self._lead[:, lanes], parameters)[:count]
        return list(rows.T.tolist())

    def _rows_at_stop(self, lanes: list[int]) -> list[list[float]]:
        """The same, where the stepper has just stopped.

        On its switch x < 1 is false, though it has turned true, and an event that made it false
        again would go unseen. So such a lane's conditions are read with a `_lead`: a moment later
        in every state that no event has set.
        """
        batch, n, count = self.batch, len(self.model.states), len(self.model.triggers)
        self._lead = None
        rows, truths = self._rows(lanes), batch.truth.T[lanes].tolist()
        early = [
            lane
            for lane, row, truth in zip(lanes, rows, truths, strict=True)
            if list(map(bool, row[:count])) != truth and batch.status[lane] == TRIGGERED
        ]
        if not early:
            return rows
        rates = self._values((*self.model.equations.values(), 1.0), np.array(early))
        self._lead = np.zeros_like(batch.now)
        self._lead[: n + 1, early] = _JUST_AFTER * batch.t_end[early] * rates
        return self._rows(lanes)

    def _timetable(self) -> tuple[Array, Array]:
        """[event, lane]: the first time from 0 on, and the period. A last row never comes."""
        events, everyone = self.model.events, np.arange(self.batch.t.size)
        first = self._values((*(each.time for each in events), -1.0), everyone)
        period = np.abs(self._values((*(each.period or 0.0 for each in events), 0.0), everyone))
        recurs = (period > 0) & (period < np.inf)
        jumps = np.array([*(not each.assignments for each in events), False])[:, None]
        np.mod(first, period, out=first, where=recurs & (jumps | (first < 0)))
        return np.where(first >= 0, first, np.inf), np.where(recurs, period, np.inf)

    def _assign(self, assignments: Mapping[Symbol, Expr], values: Array, lanes: Some) -> None:
        batch, model = self.batch, self.model
        for target, value in zip(assignments, values, strict=True):
            if target in model.equations:
                state = model.states.index(target)
                if self._lead is not None:
                    self._lead[state, lanes] *= batch.now[state, lanes] == value
                batch.now[state, lanes] = value
            else:
                batch.parameters[model.parameter_names.index(target.name), lanes] = value
        for_good = not assignments.keys() <= model.equations.keys()
        for lane, time in zip(lanes.tolist(), batch.t[lanes].tolist(), strict=True):
            self.fired[lane].append(time)
            if for_good:
                self.changes[lane].append((time, batch.parameters[:, lane].copy()))

    def _keep_start(self) -> None:
        """The past is the initial state, whatever an event does to it at time 0."""
        batch = self.batch
        if self.model.delays:
            past = batch.past[:, 0]
            past[:] = 0.0
            past[:, BEGAN], past[:, SIZE], past[:, SMOOTHNESS] = batch.t - 1, 1.0, SMOOTH
            past[:, POLYNOMIALS::POWERS] = batch.now[len(self.model.states) + 1 :].T
            batch.tally[STORED] = 1

    def _start_triggers(self) -> None:
        batch, model, everyone = self.batch, self.model, list(range(self.batch.t.size))
        if model.triggers:
            self._trigger_tape = tape_along_runs(model, trigger_formulas(model))
            self._queues = [Queue(model, self._margin) for _ in everyone]
            rows = self._rows(everyone)
            batch.truth[:] = np.array(rows).T[: len(model.triggers)] != 0
            self._fire(everyone, rows, rows)
            batch.record(np.array(everyone), 0.0)

    def _fire(self, lanes: list[int], read: list[list[float]], rows: list[list[float]]) -> None:
        """Act on the conditions that have turned, and on whatever that sets off in turn.

        `read` is from the moment at which the stepper stopped, and `rows` from the present.
        """
        batch, queues, busy = self.batch, self._queues, lanes
        times, truths = batch.t.tolist(), batch.truth.T.tolist()
        for lane, row in zip(lanes, read, strict=True):
            queues[lane].stop(times[lane], truths[lane], row)
        while busy:
            coming: dict[int, dict[int, list[float]]] = {}
            for lane, row in zip(busy, rows, strict=True):
                if event := queues[lane].next_event(row):
                    coming.setdefault(event[0], {})[lane] = event[1]
            for index, values in coming.items():
                assignments = self.model.triggers[index].assignments
                self._assign(assignments, np.array([*values.values()]).T, np.array([*values]))
            busy = [lane for each in coming.values() for lane in each]
            rows = self._rows(busy) if busy else []
        batch.truth.T[lanes] = [queues[lane].truth for lane in lanes]
        self._waiting[lanes] = [queues[lane].next_time for lane in lanes]
        batch.status[[lane for lane in lanes if queues[lane].piled_up]] = PILED_UP
