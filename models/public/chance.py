"""Runs of whole individuals, for scripts and the HTTP API."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..basics.errors import InputError
from ..chance.ensemble import MAX_RUNS, Forecast, Method, Sample, samples
from ..chance.population import Population
from ..core.declaration import POSITIVE, Interval, Model
from ..core.system import read_seed, read_whole, read_within
from ..simulation.runs import MAX_POINTS, read_time_span
from ..tape.machine import Array
from .results import MAX_VALUES, system_for

_METHODS = ("exact", "tau-leaping")


@dataclass(frozen=True)
class Stochastic:
    """By state, and by each derived quantity that the model plots, in the model's units.

    From the time at which any run fails, `mean` and `sd` are NaN, and `warnings` say why.
    """

    t: Array
    mean: dict[str, Array]
    sd: dict[str, Array]
    final: dict[str, Array]  # a value for each run
    method: Method
    warnings: list[str]


def stochastic(
    model: Model | str,
    parameters: Mapping[str, object] | None = None,
    *,
    initial: Mapping[str, object] | None = None,
    t_end: float | None = None,
    points: int = 101,
    runs: int = 1000,
    seed: int = 1,
    size: float = 1,
    method: Method | None = None,
) -> Stochastic:
    """Runs in which each flow moves whole individuals, `size` of them to one unit of a state.

    They are exact unless the population is large, or `method` says otherwise.
    """
    system = system_for(model, parameters, initial)
    span = system.model.t_end if t_end is None else read_time_span(t_end)
    times = np.linspace(0, span, read_whole(points, "points", Interval(2, MAX_POINTS)))
    runs = read_whole(runs, "runs", Interval(1, MAX_RUNS))
    seed = read_seed(seed)
    if method is not None and method not in _METHODS:
        raise InputError("chance.method", fields=("method",), choices=list(_METHODS))
    names = [each.name for each in system.model.plotted]
    if len(names) * (runs + 2 * times.size) > MAX_VALUES:
        raise InputError("chance.too-large", fields=("runs", "points"), limit=MAX_VALUES)
    population = Population(system, read_within(size, "size", POSITIVE))
    forecast = Forecast.of(population, span, times.size)
    method = method or forecast.method(runs)
    forecast.require_room(runs, method)
    sums = squares = 0.0
    ends: list[Sample] = []
    for sample in samples(population, times, runs, seed, method):
        if not ends:
            origin = sample.values[0].copy()  # sums about one run lose no digits
        gaps = sample.values - origin
        sums, squares = sums + gaps.sum(axis=0), squares + np.einsum("rst,rst->st", gaps, gaps)
        ends.append(Sample(sample.values[:, :, -1:].copy(), sample.notes))
    whole = Sample.joined(ends)
    spread = np.sqrt(np.maximum(squares - sums**2 / runs, 0) / max(runs - 1, 1))
    warnings = [*system.warnings(), *whole.warnings(population), *system.guesses()]
    return Stochastic(
        times,
        dict(zip(names, origin + sums / runs, strict=True)),
        dict(zip(names, spread, strict=True)),
        dict(zip(names, whole.values[:, :, 0].T.copy(), strict=True)),
        whole.method,
        [each.text() for each in warnings],
    )
