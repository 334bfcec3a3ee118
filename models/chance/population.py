"""A system at one size of population: its start in whole individuals, and its jumps in numbers."""

import numpy as np

from ..basics.caching import lazy, per_model
from ..basics.errors import InputError
from ..basics.numbers import pretty
from ..basics.words import Message
from ..core.declaration import TIME, Model
from ..core.system import System
from ..tape.machine import Array, Code, Mask
from .enclosure import resting_on
from .gillespie import MOST_INDIVIDUALS, Rules
from .jumps import ONE, individuals

_WHOLE = 1e-9  # a step this near a whole number is that number
_NOTICED = 0.01  # rounding a start by this share of itself is worth a warning
# The cost of a step, in those of a small model: a fixed part, and one for each instruction or jump.
_FIXED_COST, _ROW_COST, _TIMED_ROW_COST = 0.8, 0.03, 0.5
_EVENT_COST, _TRIGGER_COST = 30.0, 1000.0  # of taking one run through an event
_CASES = 2.0 ** np.arange(-20, 50)  # tried in turn, until each infects fewer others...
_CROWDED = 0.25  # ...by this share


class Population:
    """Counts have an entry for each variable. That of time is 0."""

    def __init__(self, system: System, size: float) -> None:
        model = system.model
        self.system, self.size, self.reading = system, size, individuals(model)
        variables, jumps = self.reading.variables, self.reading.jumps
        self.program, self.clock = self.reading.tape.program, len(model.states)
        self.counted = np.array([each != TIME and each not in model.signed for each in variables])
        self.infected = np.array([float(each in self.reading.infected) for each in variables])
        volumes = system.evaluate(tuple(self.reading.volumes.get(e, ONE) for e in variables))
        self.per_unit = np.where(self.counted, size * volumes, 1.0)
        self.wanted = system.evaluate(variables, system.start()) * self.per_unit
        self.start = self._whole_start()
        self.steps = np.zeros((len(jumps), len(variables)))  # [jump, variable]
        places = [(k, variables.index(e)) for k, jump in enumerate(jumps) for e in jump.steps]
        steps = system.evaluate(tuple(each for jump in jumps for each in jump.steps.values()))
        for (k, row), step in zip(places, steps.tolist(), strict=True):
            if not abs(step - np.rint(step)) <= _WHOLE:
                raise InputError("chance.part-step", name=variables[row].name, step=step)
            self.steps[k, row] = round(step)
        self._timed, self.reads_time, self.matters = _dependence(model)
        _, body, *_ = self.program
        rows = len(body) + 2 * len(jumps)
        self.cost = _FIXED_COST + _ROW_COST * rows
        self.event_cost = _TRIGGER_COST if model.triggers else _EVENT_COST
        if self.reads_time:
            self.cost = 3 * self.cost + _TIMED_ROW_COST * len(self._timed)

    def _whole_start(self) -> Array:
        start = np.where(self.counted, np.rint(self.wanted), self.wanted)
        n = self.clock
        states = start[:n] / self.per_unit[:n]  # what a formula gives must agree with these
        start[n + 1 :] = np.rint(
            self.system.evaluate(self.reading.variables[n + 1 :], states) * self.size
        )
        for each, count, counted in zip(self.reading.variables, start, self.counted, strict=True):
            if counted and not 0 <= count <= MOST_INDIVIDUALS:
                key = "chance.too-many" if count > 0 else "chance.negative-start"
                raise InputError(key, fields=("size",), name=each.name, limit=MOST_INDIVIDUALS)
        return start + 0.0

    @property
    def total(self) -> float:
        """The individuals at the start. A state that sums others is not counted again."""
        return max(float(self.start[self._compartments].sum()), self.at_risk)

    @lazy
    def _compartments(self) -> Mask:
        parts = self.system.model.compartments
        own = self.counted & np.array([each in parts for each in self.reading.variables])
        return np.asarray(own if own.any() else self.counted)

    @property
    def partial_count(self) -> list[str]:
        """The compartments in `total`, if the recovered go to none and so are missing from it."""
        own, ending = self._compartments, self.steps[self.steps @ self.infected < 0]
        if not ending.size or (ending[:, own] > 0).any() or self.total > self.start[own].sum():
            return []
        return [self.reading.variables[i].name for i in np.flatnonzero(own)]

    @lazy
    def at_risk(self) -> float:
        """Those who could be infected. In βI(N − I), they are the cases that would stop it."""
        infecting = self.steps @ self.infected > 0
        if (sources := (self.steps[infecting] < 0).any(axis=0)).any():
            return float(self.start[sources].sum())
        healthy = self.start * (1 - self.infected)
        with np.errstate(all="ignore"):
            rates = self.rates(healthy[:, None] + np.outer(self.infected, _CASES))[infecting]
            rates = (rates - self.rates(healthy)[infecting, None]).sum(axis=0) / _CASES
            lost = 1 - rates / rates[0]
        crowded = np.flatnonzero(lost > _CROWDED)[:1]
        return float(f"{(_CASES[crowded] / lost[crowded]).sum():.4g}")

    def can_scale(self, factor: float) -> bool:
        """Whether anybody who is there would be left, and all could still be counted."""
        return not self.total or 1 <= self.total * factor <= MOST_INDIVIDUALS

    def warnings(self) -> list[Message]:
        moved = np.abs(self.start - self.wanted) > _NOTICED * np.abs(self.wanted) + _WHOLE
        changes = [
            f"{self.reading.variables[i].name}(0) = {pretty(self.wanted[i])} → {self.start[i]:.0f}"
            for i in np.flatnonzero(moved)
        ]
        return [Message("chance.rounded", {"changes": changes})] if changes else []

    def rates(self, counts: Array) -> Array:
        """Each jump's, for a column of counts or several."""
        values = (counts.T / self.per_unit).T
        return self.size * self.reading.tape(values, self.system.parameters)[: len(self.steps)]

    def rules(self, times: Array, accuracy: float) -> Rules:
        moves = self.steps != 0
        width = max(moves.sum(axis=1).max(initial=0), 1)
        rows = np.ascontiguousarray(np.argsort(~moves, axis=1, kind="stable")[:, :width])
        jumps, variables = self.steps.shape
        _, _, _, outputs, _, registers = self.program
        return Rules(
            outputs, self._timed, self.clock, self.reads_time, self.size, accuracy,
            self.per_unit, self.matters, rows, np.take_along_axis(self.steps, rows, axis=1),
            self.steps @ self.infected, np.append(times, np.inf),
            *map(np.zeros, (jumps, jumps, variables, registers, registers)),
        )  # fmt: skip


@per_model
def _dependence(model: Model) -> tuple[Code, bool, Array]:
    """The instructions that rest on time, whether anything does, and which variables are read."""
    reading = individuals(model)
    formulas = [*(each.rate for each in reading.jumps), *(e.condition for e in model.triggers)]
    read = model.names_in(formulas)
    matters = np.array([float(each != TIME and each in read) for each in reading.variables])
    return resting_on(reading.tape.program, len(model.states)), TIME in read, matters
