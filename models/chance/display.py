"""As many runs as a page can wait for: a few for each frame, and a summary of many on release."""

import math
from dataclasses import dataclass

import numpy as np

from ..basics.caching import recent
from ..basics.errors import InputError
from ..basics.words import Message
from ..core.system import System
from ..tape.machine import Array
from .ensemble import Forecast, Method, Sample, samples
from .outbreaks import Outbreaks, minor_chance
from .population import Population

FIRST_SEED = 1
BAND = 0.9  # the share of runs within it, at each time

_CROWD, _LEAST_CROWD = 1000, 100  # individuals, where a model does not count its own
_FEW_POINTS, _MANY_POINTS = 801, 201
_FEW, _MANY, _LEAST = 5, 1000, 20  # runs
# In steps: about 10 ms for a frame, half a second on release, and some seconds for the many.
_FRAME_STEPS, _RELEASE_STEPS, _MANY_STEPS = 3e5, 1.5e7, 6e7
_ROOM = 4  # times those steps for a single run, and twice that for runs that outdo the ODE's
_MOST_VALUES = 4_000_000


def natural_size(system: System) -> float:
    """1 if the start counts people. Otherwise a power of ten that gives a crowd, and a case."""
    people = Population(system, 1.0)
    starts = people.wanted[people.counted & (people.wanted > 0)]
    total = max(starts.sum(), people.at_risk)
    if not starts.size or (starts.min() >= 1 and total >= _LEAST_CROWD):
        return 1.0
    if any(each.reaction for each in system.model.flows) and (starts % 1 == 0).all():
        return 1.0
    needed = max(_CROWD / 2 / total, 1 / starts.min())
    return float(10 ** min(max(math.ceil(round(math.log10(needed), 9)), 0), 9))


@recent
def population_of(system: System, size: float) -> Population:
    return Population(system, size)


@recent
def _forecast(system: System, size: float, t_end: float) -> Forecast:
    return Forecast.of(population_of(system, size), t_end, _FEW_POINTS)


@recent
def few_runs(
    system: System, size: float, t_end: float, seed: int, hurried: bool
) -> tuple[Array, Array]:
    """The times, and [run, state and then output, time]. Fewer or none where they are dear."""
    times, forecast = np.linspace(0, t_end, _FEW_POINTS), _forecast(system, size, t_end)
    method, steps = forecast.method(_FEW, _FRAME_STEPS), _FRAME_STEPS if hurried else _RELEASE_STEPS
    if forecast.steps(method) <= _ROOM * steps:
        runs = max(int(min(steps / forecast.steps(method), _FEW)), 1)
        try:
            population = population_of(system, size)
            made = samples(population, times, runs, seed, method, 2 * _ROOM * steps)
            return times, Sample.joined(made).values
        except InputError:  # out of steps; the many runs will say so
            pass
    return times, np.empty((0, len(system.model.states) + len(system.model.outputs), times.size))


@dataclass(frozen=True)
class Summary:
    runs: int
    method: Method
    t: Array
    band: Array  # [lower edge, median, upper edge; state and then output; time]
    final: Array  # [run, state and then output]
    outbreaks: Outbreaks | None  # None if no state is infected
    branching: float | None
    warnings: list[Message]


@recent
def many_runs(system: System, size: float, t_end: float, seed: int) -> Summary:
    population, forecast = population_of(system, size), _forecast(system, size, t_end)
    times, method = np.linspace(0, t_end, _MANY_POINTS), forecast.method(_MANY, _MANY_STEPS / 2)
    held = _MOST_VALUES / (times.size * (population.start.size + len(system.model.outputs)))
    runs = max(int(min(_MANY, held, _MANY_STEPS / forecast.steps(method))), _LEAST)
    forecast.require_room(runs, method)
    sample = Sample.joined(samples(population, times, runs, seed, method))
    return Summary(
        runs,
        sample.method,
        times,
        np.quantile(sample.values, [(1 - BAND) / 2, 0.5, (1 + BAND) / 2], axis=0),
        sample.values[:, :, -1].copy(),
        Outbreaks.of(population, sample) if population.infected.any() else None,
        minor_chance(population),
        sample.warnings(population),
    )
