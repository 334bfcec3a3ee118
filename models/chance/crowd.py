"""Runs of whole individuals, in the shape that `simulation.events.Agenda` takes through events."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..basics import progress
from ..basics.errors import InputError
from ..simulation.stepping.lanes import DONE, RUNNING
from ..tape.machine import BLOCK, Array, Indices, prepare, run
from ..tape.packs import WIDE
from .draws import NOTE
from .gillespie import Rules, advance
from .population import Population

_WORK_BETWEEN_REPORTS = 2e6  # steps of a small model: a twentieth of a second
_WHOLE = 1e-9  # a count this near a whole number, relatively, is that number


class Allowance:
    """The steps that all the runs of one request may still take."""

    def __init__(self, steps: float) -> None:
        self.left = steps

    def spend(self, steps: float) -> None:
        self.left -= steps
        if self.left < 0:
            raise InputError("chance.spent", fields=("runs", "size", "t_end"))


class Crowd:
    """`now` has a row for each variable in the model's units, and a column for each run."""

    wants_slopes, tracing = False, True  # so that `record` hears of every event

    def __init__(
        self,
        population: Population,
        streams: NDArray[np.uint64],
        times: Array,
        accuracy: float,
        allowance: Allowance,
    ) -> None:
        system, count = population.system, streams.size
        self.population, self.model, self._allowance = population, system.model, allowance
        self.notes: NDArray[Any] = np.zeros(count, NOTE)
        self.notes["stream"], self.notes["status"] = streams, DONE
        self.notes["window"], self.notes["held_back"] = times[-1], -1
        self.t, self.status = self.notes["t"], self.notes["status"]
        self.t_end, self.parameters = np.full(count, times[-1]), system.parameters[:, None]
        self.truth = np.zeros((len(self.model.triggers), count), np.bool_)
        self.counts = np.tile(population.start, (count, 1))
        self.notes["infected"] = population.start @ population.infected
        self.now = np.ascontiguousarray((self.counts / population.per_unit).T)
        self.recorded = np.full((count, population.start.size, times.size), np.nan)
        self._earlier = np.zeros((count, len(population.steps)))
        self._rules: Rules = population.rules(times, accuracy)
        self._rounding = np.random.default_rng(streams[:1])

    def advance(self, until: Array) -> None:
        """Each run goes on to its time, unless a trigger turns or it fails."""
        program, rules, cost = self.population.program, self._rules, self.population.cost
        setup, body, _, _, first, _ = program  # the parameters' registers begin at `first`
        self.notes["until"] = until
        self.status[self.status == DONE] = RUNNING
        while (runs := np.flatnonzero(self.status == RUNNING)[:BLOCK].copy()).size:
            lanes = np.resize(runs, runs.size + -runs.size % WIDE)  # whole packs
            registers = prepare(program, self.population.system.parameters, lanes.size)
            if self.parameters.shape[1] == self.t.size:
                registers[first : first + len(self.parameters)] = self.parameters[:, lanes]
                run(setup, registers, runs.size)
            registers[:first] = (self.counts[lanes] / rules.per_unit).T
            registers[rules.clock] = self.t[lanes]
            spent = advance((
                rules, body, registers, runs, self.notes, self.counts, self._earlier,
                self.truth, self.recorded, int(_WORK_BETWEEN_REPORTS / cost) + 1,
            ))  # fmt: skip
            self._allowance.spend(spent * cost)
            progress.report(self.t.mean() / self.t_end[0])
        self.now[:] = (self.counts / rules.per_unit).T
        self.now[rules.clock] = self.t

    def record(self, lanes: Indices, _within: float) -> None:
        """After events. Parts of individuals are rounded at random, keeping means and totals."""
        population, notes = self.population, self.notes
        self._allowance.spend(lanes.size * population.event_cost)
        wanted = self.now[:, lanes].T * population.per_unit
        counts = np.maximum(wanted, 0.0)
        nearest = np.rint(counts)
        counts = np.where(np.abs(counts - nearest) <= _WHOLE * (1 + nearest), nearest, counts)
        parts = np.where(population.counted, counts % 1, 0.0)
        marks = np.floor(parts.cumsum(axis=1) + self._rounding.random((lanes.size, 1)))
        whole = np.floor(counts) + np.diff(marks, axis=1, prepend=0.0)
        self.counts[lanes] = np.where(population.counted, whole, wanted)
        self.counts[lanes, self._rules.clock] = 0.0
        infected = self.counts[lanes] @ population.infected
        ended = lanes[(infected == 0) & (notes["infected"][lanes] > 0)]
        notes["cleared"][ended], notes["infected"][lanes] = self.t[ended], infected
        notes["bound"][lanes] = notes["half"][lanes] = 0.0
