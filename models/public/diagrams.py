"""Bifurcation diagrams for scripts and the HTTP API, in plain names and numbers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..analysis.bifurcation.curves import End
from ..analysis.bifurcation.diagram import Diagram, diagram_of
from ..analysis.bifurcation.equilibria.normal_forms import Criticality
from ..analysis.bifurcation.equilibria.special_points import PointType
from ..analysis.bifurcation.periodic.diagram import PeriodicDiagram, periodic_diagram
from ..analysis.bifurcation.sweep import Sweep, read_range
from ..analysis.equilibria.stability import Stability
from ..analysis.periodic.period import is_periodic
from ..basics.errors import InputError
from ..basics.numbers import read_number
from ..basics.words import Message
from ..core.declaration import Model
from ..core.system import System
from ..papers import load
from ..tape.machine import Array, Mask


@dataclass(frozen=True)
class Branch:
    """Equilibria in order along a branch, with an entry in each field for every value."""

    value: Array
    state: dict[str, Array]
    stability: list[Stability]
    feasible: Mask
    ends: tuple[End, End]


@dataclass(frozen=True)
class Point:
    type: PointType
    value: float
    state: dict[str, float]  # for a cycle, one of its points
    feasible: bool
    criticality: Criticality | None
    period: float | None
    lyapunov: float | None  # the first Lyapunov coefficient, for an eigenvector of length 1


@dataclass(frozen=True)
class Cycle:
    value: float
    period: float
    stable: bool
    min: dict[str, float]
    max: dict[str, float]
    family: int  # the cycles of one family come together, in order along it
    # Of a periodic model's solutions only: its Floquet multipliers, largest first, and each
    # state's values at the start of each period of the forcing.
    multipliers: list[complex] | None = None
    stroboscopic: dict[str, list[float]] | None = None


@dataclass(frozen=True)
class Stroboscopic:
    """A periodic model's long runs, seen once a period."""

    value: Array
    state: dict[str, Array]  # a row for each value, and a column for each period


@dataclass(frozen=True)
class Bifurcation:
    """If `complete` is false, `warnings` say where a continuation stopped and why."""

    parameter: str
    range: tuple[float, float]  # cut to the values that the model allows
    branches: list[Branch]
    points: list[Point]
    infeasible_points: list[Point]  # apart, since they describe no real population
    cycles: list[Cycle]
    complete: bool
    warnings: list[str]
    stroboscopic: Stroboscopic | None = None


def bifurcation(
    model: Model | str,
    parameter: str,
    range: Sequence[object],
    parameters: Mapping[str, object] | None = None,
    *,
    initial: Mapping[str, object] | None = None,
) -> Bifurcation:
    """Every branch of equilibria and family of cycles, as one parameter runs from low to high.

    `initial` sets the totals that a model conserves. A value given for the varied parameter is
    one more place to look for branches.
    """
    model = load(model) if isinstance(model, str) else model
    if not isinstance(range, list | tuple | np.ndarray) or len(range) != 2:
        raise InputError("sweep.pair", fields=("range",))
    sweep = read_range(model, parameter, *range)
    given = {**(parameters or {})}
    near = (read_number(given[parameter], parameter),) if parameter in given else ()
    system = _system_within(model, given, initial, sweep)
    draw = periodic_diagram if is_periodic(model) else diagram_of
    return _named(system, draw(system, sweep, near=near))


def _system_within(
    model: Model,
    parameters: Mapping[str, object],
    initial: Mapping[str, object] | None,
    sweep: Sweep,
) -> System:
    """The varied parameter's own value is set aside: constraints are checked along the range."""
    unconstrained = replace(model, constraints=())
    checked = System.of(unconstrained, {**parameters, sweep.name: sweep.low}, initial)
    return System(model, checked.parameters, checked.initial)


def _named(system: System, diagram: Diagram) -> Bifurcation:
    names, sweep = system.model.state_names, diagram.sweep

    def by_name(state: Array) -> dict[str, float]:
        return dict(zip(names, state.tolist(), strict=True))

    branches = [
        Branch(b.values, dict(zip(names, b.states, strict=True)), b.stability, b.feasible, b.ends)
        for b in diagram.branches
    ]
    points = [
        Point(p.type, p.value, by_name(p.state), p.feasible, p.criticality, p.period, p.lyapunov)
        for p in diagram.points
    ]
    cycles = [
        Cycle(value, period, stable, by_name(low), by_name(high), number)
        for number, each in enumerate(diagram.cycles)
        for value, period, stable, (low, high) in zip(
            each.values.tolist(),
            each.periods.tolist(),
            each.stable.tolist(),
            each.extremes.transpose(2, 0, 1),
            strict=True,
        )
    ]
    warnings = [note.text() for note in diagram.notes]
    runs = None
    if isinstance(diagram, PeriodicDiagram):
        solutions = (each for family in diagram.families for each in family.solutions)
        cycles = [
            replace(
                cycle,
                multipliers=each.multipliers.tolist(),
                stroboscopic=dict(zip(names, each.states.tolist(), strict=True)),
            )
            for cycle, each in zip(cycles, solutions, strict=True)
        ]
        rows = np.ascontiguousarray(diagram.runs.points.swapaxes(1, 2))
        runs = Stroboscopic(diagram.columns, dict(zip(names, rows, strict=True)))
    elif not branches:
        warnings.append(Message("branch.none").text())
    warnings += [each.text() for each in system.guesses()]
    covered = (sweep.low, sweep.high)
    real, unreal = ([each for each in points if each.feasible == side] for side in (True, False))
    return Bifurcation(
        sweep.name, covered, branches, real, unreal, cycles, diagram.complete, warnings, runs
    )
