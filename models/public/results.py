"""The questions that scripts and the HTTP API ask, answered in plain names and numbers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..analysis.cycles.find import find_cycles
from ..analysis.equilibria.find import find_equilibria
from ..analysis.equilibria.stability import Stability
from ..analysis.regimes.long_run import RunFate
from ..analysis.regimes.outcome import Disease, Regime
from ..analysis.regimes.verdict import verdict
from ..analysis.structure.negatives import gone_negative, without_dips
from ..analysis.thresholds.readings import read_thresholds
from ..basics.errors import InputError
from ..core.declaration import Interval, Model
from ..core.system import System, read_whole
from ..papers import load
from ..simulation.runs import MAX_POINTS, MAX_TRAJECTORIES, read_time_span, sample
from ..simulation.troughs import lost
from ..tape.machine import Array

MAX_VALUES = 1_000_000  # series × points × trajectories in one answer: about 20 MB of JSON


@dataclass(frozen=True)
class Simulation:
    """Runs at the times `t`. One that ended early is NaN from there on; `warnings` say why."""

    t: Array
    trajectories: list[dict[str, Array]]
    outputs: list[dict[str, Array]]  # for each run, the derived quantities that the model plots
    warnings: list[str]


@dataclass(frozen=True)
class Equilibrium:
    """Eigenvalues leave out the zeros that come from conserved totals and from counters."""

    name: str
    state: dict[str, float | None]  # None for a counter, such as cumulative cases, that never rests
    feasible: bool
    stability: Stability
    type: str
    eigenvalues: list[complex] | None  # None where the Jacobian does not exist
    continuum: bool = False  # whether `state` is one of a whole curve or surface of equilibria


@dataclass(frozen=True)
class Outcome:
    """What happens in the long run, by the equilibria, the cycles, R0 and one long run together."""

    sentence: str
    regime: Regime
    disease: Disease | None  # None where it is not known, or no state is infected
    run: RunFate  # of the run from the initial state


def system_for(
    model: Model | str,
    parameters: Mapping[str, object] | None,
    initial: Mapping[str, object] | None = None,
) -> System:
    return System.of(model if isinstance(model, Model) else load(model), parameters, initial)


def simulate(
    model: Model | str,
    parameters: Mapping[str, object] | None = None,
    *,
    initial: Mapping[str, object] | Sequence[Mapping[str, object]] | None = None,
    t_end: float | None = None,
    points: int = 400,
) -> Simulation:
    """Integrate from one initial state or several, by default the model's own."""
    system = system_for(model, parameters)
    changed = (e.symbol for e in system.model.parameters if e.symbol in system.model.assigned)
    names, derived = system.model.state_names, (*system.model.outputs, *changed)
    starts: Sequence[Any] = initial if isinstance(initial, list | tuple) else [initial]
    if not 1 <= len(starts) <= MAX_TRAJECTORIES:
        raise InputError("run.too-many", fields=("initial",), limit=MAX_TRAJECTORIES)
    count = read_whole(points, "points", Interval(2, MAX_POINTS))
    if count * len(starts) * (len(names) + len(derived)) > MAX_VALUES:
        raise InputError("run.too-large", fields=("points",), limit=MAX_VALUES)
    span = system.model.t_end if t_end is None else read_time_span(t_end)
    times = np.linspace(0, span, count)
    states = np.column_stack([system.start(each) for each in starts])
    runs = sample(system, states, times)
    values = np.full((len(runs), len(names) + len(derived), times.size), np.nan)
    for row, run in zip(values, runs, strict=True):
        row[: len(names), : run.t.size] = without_dips(system.model, run.states)
        if derived and run.t.size:
            row[len(names) :, : run.t.size] = run.evaluate(derived)
    notes = [*system.warnings(), *system.start_warnings(states)]
    notes += [note for run in runs if (note := run.trouble or lost(run))]
    notes += [] if system.start_warnings(states[:, 0]) else gone_negative(system, runs[0].states)
    notes += system.guesses([e for e in names if all(s is not None and e in s for s in starts)])
    trajectories = [dict(zip(names, row, strict=False)) for row in values]
    outputs = [
        {each.name: series for each, series in zip(derived, row[len(names) :], strict=True)}
        for row in values
    ]
    return Simulation(times, trajectories, outputs, [note.text() for note in notes])


def equilibria(
    model: Model | str,
    parameters: Mapping[str, object] | None = None,
    *,
    initial: Mapping[str, object] | None = None,
) -> list[Equilibrium]:
    """Every equilibrium, with its stability. Check `feasible`: some have negative compartments.

    `initial` sets the totals that a model conserves. A model that depends on time has none.
    """
    system = system_for(model, parameters, initial)
    return [
        Equilibrium(
            name=each.name,
            state=dict(zip(system.model.state_names, each.state.tolist(), strict=True))
            | dict.fromkeys(each.growing),
            feasible=each.feasible,
            stability=each.stability,
            type=each.type,
            eigenvalues=each.eigenvalues.tolist() if np.isfinite(each.eigenvalues).all() else None,
            continuum=each.continuum,
        )
        for each in find_equilibria(system)
    ]


def thresholds(
    model: Model | str,
    parameters: Mapping[str, object] | None = None,
    *,
    initial: Mapping[str, object] | None = None,
) -> dict[str, float | None]:
    """Each threshold's value, or None where it is undefined."""
    system = system_for(model, parameters, initial)
    return {each.name: each.value for each in read_thresholds(system)}


def outcome(
    model: Model | str,
    parameters: Mapping[str, object] | None = None,
    *,
    initial: Mapping[str, object] | None = None,
) -> Outcome:
    """The sentence that the page shows, and what it says in words that a script can test."""
    system = system_for(model, parameters, initial)
    points = find_equilibria(system)
    found = verdict(system, points, find_cycles(system, points))
    return Outcome(found.sentence.text(), found.regime, found.disease, found.run)
