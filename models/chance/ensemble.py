"""Many runs: which method they can afford, and what became of them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from ..basics import progress
from ..basics.errors import InputError
from ..basics.words import Message
from ..core.declaration import Model
from ..simulation.events import Agenda
from ..simulation.runs import Ending, in_force, trace
from ..simulation.stepping.lanes import DONE
from ..tape.machine import Array
from .crowd import Allowance, Crowd
from .gillespie import FEW, LEAP_COST
from .population import Population

Method: TypeAlias = Literal["exact", "tau-leaping"]

MAX_RUNS = 100_000
# A step is one jump of a small model, which takes about 40 ns. Leaps and large models count more.
MAX_STEPS = 6e8
EXACT_STEPS = 3e8  # beyond these in all, runs leap unless told not to
EXACT_JUMPS = 5e5  # and beyond these in one run
_OVERRUN = 1.25  # the estimate is from the ODE, which runs may outdo
_ACCURACY = 0.03  # means then agree with exact runs to about a part in a thousand
_AT_SWITCHES = 0.005  # a leap passes a trigger's threshold by up to this share
_VALUES_AT_ONCE = 2_000_000  # recorded by one crowd
_RUNS_AT_ONCE = 2048


@dataclass(frozen=True)
class Forecast:
    """For one run, going by the ODE's."""

    jumps: float
    exact: float  # steps
    leaping: float

    @classmethod
    def of(cls, population: Population, t_end: float, points: int) -> "Forecast":
        system, reading, clock = population.system, population.reading, population.clock
        (run,) = trace(system, system.start()[:, None], t_end)
        rates = run.evaluate(tuple(each.rate for each in reading.jumps))
        rates = population.size * np.abs(np.nan_to_num(rates, posinf=0.0, neginf=0.0))
        counts = np.nan_to_num(run.evaluate(reading.variables)) * population.per_unit[:, None]
        counts[clock] = 0.0
        touches = np.abs(population.steps) * population.matters
        with np.errstate(all="ignore"):
            scarce = touches @ (counts < FEW) > 0
            turnover = touches.T @ (rates * ~scarce) / np.maximum(counts, FEW)
            leaps = turnover.max(axis=0) / _accuracy(system.model)
            leaps += (rates * scarce).sum(axis=0)
            total = rates.sum(axis=0)
            jumps = float(np.trapezoid(total, run.t))
            # A state that is scarce at one end of an interval alone is so for next to none of it.
            pace = np.minimum(total, LEAP_COST * leaps)
            leaping = float(np.minimum(pace[:-1], pace[1:]) @ np.diff(run.t))
        fixed = points + population.event_cost * len(run.events)
        cost = population.cost
        return cls(jumps, cost * jumps + fixed, cost * min(leaping + points, jumps) + fixed)

    def method(self, runs: int, steps: float = EXACT_STEPS) -> Method:
        """Exact, unless that is dear and leaps would at least halve the work."""
        dear = self.jumps > EXACT_JUMPS or runs * self.exact > steps
        worth = self.exact > 2 * self.leaping or runs * self.exact > MAX_STEPS
        return "tau-leaping" if dear and worth else "exact"

    def steps(self, method: Method) -> float:
        return self.exact if method == "exact" else self.leaping

    def require_room(self, runs: int, method: Method) -> None:
        if not runs * self.steps(method) <= MAX_STEPS:
            most = MAX_STEPS // self.steps(method) if self.steps(method) < MAX_STEPS else 0
            key = "chance.too-long" if most else "chance.too-long-for-one"
            raise InputError(key, fields=("runs", "size", "t_end"), most=int(most))


@dataclass(frozen=True)
class Sample:
    """Some of an ensemble's runs. One that failed is NaN from there on."""

    values: Array  # [run, state and then output, time], in the model's units
    notes: NDArray[Any]  # as `draws.NOTE`

    @classmethod
    def joined(cls, parts: Iterable["Sample"]) -> "Sample":
        values, notes = zip(*((each.values, each.notes) for each in parts), strict=True)
        return cls(np.concatenate(values), np.concatenate(notes))

    @property
    def method(self) -> Method:
        return "tau-leaping" if self.notes["leapt"].any() else "exact"

    def warnings(self, population: Population) -> list[Message]:
        notes, found = self.notes, population.warnings()
        if (held := notes["held_back"][notes["held_back"] >= 0]).size:
            touched = np.flatnonzero(population.steps[held[0]])
            names = [population.reading.variables[i].name for i in touched]
            found.append(Message("chance.held-back", {"names": names, "count": held.size}))
        for status in np.unique(notes["status"][notes["status"] != DONE]).tolist():
            times = notes["t"][notes["status"] == status]
            cause = Message(f"chance.{Ending(status).name.lower().replace('_', '-')}")
            details = {"count": times.size, "t": float(times.min()), "cause": cause}
            found.append(Message("chance.failed", details))
        return found


def samples(
    population: Population,
    times: Array,
    runs: int,
    seed: int,
    method: Method,
    steps: float = MAX_STEPS,
) -> Iterator[Sample]:
    """A few at a time, to bound the memory. Each run has its own stream of random numbers."""
    model = population.system.model
    streams: Any = np.random.SeedSequence(seed).generate_state(runs, np.uint64)
    accuracy = 0.0 if method == "exact" else _accuracy(model)
    each = times.size * (population.start.size + len(model.outputs))
    at_once = min(max(_VALUES_AT_ONCE // each, 1), _RUNS_AT_ONCE)
    allowance = Allowance(_OVERRUN * steps)
    for first in range(0, runs, at_once):
        last = min(first + at_once, runs)
        with progress.part(first / runs, last / runs, "stage.chance"):
            crowd = Crowd(population, streams[first:last], times, accuracy, allowance)
            agenda = Agenda(cast(Any, crowd))
            agenda.run()
        yield Sample(_values(crowd, times, agenda.changes), crowd.notes)


def _accuracy(model: Model) -> float:
    return _AT_SWITCHES if model.triggers else _ACCURACY


def _values(crowd: Crowd, times: Array, changes: list[list[tuple[float, Array]]]) -> Array:
    population, model, n = crowd.population, crowd.model, crowd.population.clock
    values = crowd.recorded
    values /= population.per_unit[:, None]
    if not model.outputs:
        return values[:, :n]
    values[:, n] += times
    tape = population.reading.tape_of(model, model.outputs)
    parameters = population.system.parameters
    outputs = tape(values.swapaxes(0, 1).reshape(values.shape[1], -1), parameters)
    outputs = outputs.reshape(-1, len(values), times.size).swapaxes(0, 1)
    for run, own in enumerate(changes):
        if own:
            outputs[run] = in_force(tape, values[run], times, parameters, own)
    return np.concatenate([values[:, :n], outputs], axis=1)
