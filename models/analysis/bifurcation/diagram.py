"""A whole bifurcation diagram: equilibria, cycles, and whatever cut them short."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...basics import progress
from ...basics.errors import InputError
from ...basics.words import Message
from ...core.system import System
from ...tape.machine import Array
from ..cycles.find import MAX_STATES as MAX_CYCLE_STATES
from ..cycles.find import find_orbits
from ..delays.rest import at_rest, can_rest
from ..equilibria.delayed import mismatches
from ..equilibria.find import describe, equilibria_across, find_equilibria
from ..equilibria.sliding import switches
from ..structure.conservation import Reduction, without_totals
from .cycles.branches import CycleBranch, CycleBranches
from .delayed import DelayedFamily, cycles_from_runs, moves_the_absent
from .equilibria.branches import Branch, Branches
from .equilibria.family import Family
from .equilibria.range_ends import points_at_ends
from .equilibria.sliding import SlidingFamily, is_sliding, sliding_parts
from .equilibria.special_points import SpecialPoint
from .notes import Notes
from .sweep import Sweep, within_constraints

MAX_STATES = 40  # eigenvalues at every step of every branch then take a few seconds
_STARTS = 30  # values across the range from whose equilibria branches start
_CYCLE_STARTS = 6  # values at which to look for cycles whose Hopf point is out of range
_ASIDE = 3.7e-4  # starts lie this far either side of a chosen value, which may be a special one


@dataclass(frozen=True)
class Diagram:
    sweep: Sweep
    branches: list[Branch]
    points: list[SpecialPoint]
    cycles: list[CycleBranch]
    notes: list[Message]
    complete: bool  # False if some continuation stopped early; the notes say where and why


def continuable(system: System, sweeps: list[Sweep]) -> Reduction:
    """The system without its conserved totals, or a refusal that says why it has no diagram."""
    if not can_rest(system.model):
        raise InputError("diagram.time-dependent", fields=("source",))
    if system.model.delays and len(sweeps) > 1:
        raise InputError("map.delays", fields=("source",))
    names = tuple(each.name for each in sweeps)
    rest = at_rest(system, names).system if system.model.delays else system
    reduction = without_totals(rest, names)
    if len(reduction.system.model.states) > MAX_STATES:
        raise InputError("diagram.too-large", fields=("source",), limit=MAX_STATES)
    if not system.model.solutions:
        for each in sweeps:
            system = each.typical(system)
        system.require_rates()
        found = [each for each in find_equilibria(system) if each.feasible]
        if found and all(each.continuum for each in found):
            raise InputError("diagram.continuum", fields=("source",))
    return reduction


def diagram_of(
    system: System, sweep: Sweep, *, cycles: bool = True, near: tuple[float, ...] = ()
) -> Diagram:
    """It does not depend on the system's own value of the parameter that varies.

    Branches and cycles are also looked for at the model's default, and at the values in `near`.
    """
    sweep = within_constraints(system, sweep)
    reduction = continuable(system, [sweep])
    with np.errstate(all="ignore"):
        chosen = _either_side(sweep, {system.model.parameter(sweep.name).default, *near})
        if system.model.delays:
            return _with_delays(system, reduction, sweep, chosen, cycles)
        with progress.part(0, 0.1, "stage.equilibria"):
            found = equilibrium_branches(sweep.typical(reduction.system), sweep, chosen)
        at_ends = points_at_ends(found)
        # Closed orbits at a degenerate point on the very end may never enter the range.
        births = found.points + [each for each in at_ends if each.criticality != "degenerate"]
        notes = _notes_on(found)
        families = CycleBranches(found.family, [e for e in births if e.type == "hopf"], notes)
        if cycles:
            with progress.part(0.1, 1, "stage.cycles"):
                _find_cycles(families, *found.starts, chosen)
        points = found.points + at_ends + families.points
        parts = Diagram(
            sweep, found.branches, points, families.branches, notes.listed, notes.complete
        )
        slides = [_slides(replace(system, model=e), sweep, chosen) for e in switches(system.model)]
        return _joined([_lifted(parts, reduction), *slides])


def _lifted(diagram: Diagram, reduction: Reduction, states: slice = slice(None)) -> Diagram:
    def lift(reduced: Array, at: Array | float) -> Array:
        return reduction.lift(reduced, diagram.sweep.parameters(reduction.system, at))[states]

    return replace(
        diagram,
        branches=[replace(e, states=lift(e.states, e.values)) for e in diagram.branches],
        points=[
            replace(each, state=lift(each.state[:, None], each.value)[:, 0])
            for each in diagram.points
        ],
        cycles=[each.lifted(lift) for each in diagram.cycles],
    )


def _joined(parts: list[Diagram]) -> Diagram:
    sweep = parts[0].sweep
    return Diagram(
        sweep,
        [branch for each in parts for branch in each.branches],
        sorted((point for each in parts for point in each.points), key=lambda each: each.value),
        [family for each in parts for family in each.cycles],
        ([sweep.note] if sweep.note else []) + [note for each in parts for note in each.notes],
        all(each.complete for each in parts),
    )


def _with_delays(
    system: System, reduction: Reduction, sweep: Sweep, chosen: tuple[float, ...], cycles: bool
) -> Diagram:
    with progress.part(0, 0.6, "stage.equilibria"):
        kind = partial(DelayedFamily, system, reduction, not cycles)
        found = equilibrium_branches(sweep.typical(reduction.system), sweep, chosen, kind)
    # A zero root is one at rest too, but a Hopf point of the equations at rest means nothing.
    points = found.points + [each for each in points_at_ends(found) if each.type != "hopf"]
    notes = _notes_on(found)
    for end in (sweep.low, sweep.high):
        there = system.changed(sweep.name, end)
        if (rest := at_rest(there, (sweep.name,))).balanced and mismatches(there, rest):
            notes.add("diagram.mismatch")
            break
    assert isinstance(found.family, DelayedFamily)
    with progress.part(0.6, 1, "stage.cycles"):
        waves = list(cycles_from_runs(found.family, found)) if cycles else []
    parts = _lifted(Diagram(sweep, found.branches, points, [], [], notes.complete), reduction)
    points = [
        replace(each, feasible=each.feasible and not moves_the_absent(found.family, each))
        for each in parts.points
    ]
    if waves or any(each.type == "hopf" and each.feasible for each in points):
        notes.add("diagram.delay-cycles")
    return _joined([replace(parts, points=points, cycles=waves, notes=notes.listed)])


def _slides(switch: System, sweep: Sweep, chosen: tuple[float, ...]) -> Diagram:
    reduction = without_totals(switch, [sweep.name])
    found = equilibrium_branches(sweep.typical(reduction.system), sweep, chosen, SlidingFamily)
    branches = [part for each in found.branches for part in sliding_parts(each)]
    points = [
        each
        for each in found.points
        if is_sliding(each.state) and any(each.value in part.values for part in branches)
    ]
    notes = [
        Message("branch.slides", {"name": sweep.name, "low": values.min(), "high": values.max()})
        for each in branches
        if (values := each.values[each.feasible]).size
    ]
    return _lifted(Diagram(sweep, branches, points, [], notes, True), reduction, slice(-1))


def _either_side(sweep: Sweep, values: set[float]) -> tuple[float, ...]:
    beside = (
        value + side * min(abs(value) or sweep.unit, sweep.high - sweep.low)
        for value in values
        if sweep.low < value < sweep.high
        for side in (-_ASIDE, _ASIDE)
    )
    return tuple(each for each in beside if sweep.low < each < sweep.high)


def equilibrium_branches(
    system: System,
    sweep: Sweep,
    chosen: tuple[float, ...] = (),
    kind: Callable[[System, list[Sweep], Array, Array], Family] = Family,
) -> Branches:
    """For a system without conserved totals, over a range that keeps its constraints."""
    values = np.sort(np.r_[sweep.samples(_STARTS), chosen])
    parameters = sweep.parameters(system, values)
    starts = equilibria_across(system, parameters)
    return Branches(kind(system, [sweep], starts, parameters), values, starts)


def _find_cycles(
    families: CycleBranches, values: Array, starts: Array, chosen: tuple[float, ...]
) -> None:
    family = families.family
    if family.n > MAX_CYCLE_STATES:
        families.notes.add("cycles.too-large", missing=True, limit=MAX_CYCLE_STATES)
        return
    with progress.part(0, 0.7):
        families.from_hopf_points()
    extra = np.isin(values, chosen)
    usual = np.flatnonzero(~extra)
    spread = usual[np.linspace(0, usual.size - 1, _CYCLE_STARTS + 2).astype(int)]
    for index in progress.counted((*spread, *np.flatnonzero(extra)[::2]), start=0.7):
        system, states = family.system_at(float(values[index])), starts[..., index]
        states = states[np.isfinite(states).all(axis=1)]
        for orbit, _ in find_orbits(system, describe(system, states.T, [""] * len(states))):
            families.from_cycle(orbit, float(values[index]))


def _notes_on(found: Branches) -> Notes:
    """What feasible branches do at corners and jumps, and where and why they stop early."""
    notes = Notes(found.sweep.name)
    for point in found.points:
        if point.corner and point.feasible:
            notes.add("branch.corner", value=point.value)
    for value in found.searches.abrupt:
        notes.add("branch.abrupt", value=value)
    for branch in found.branches:
        for index, end in zip((0, -1), branch.ends, strict=True):
            if end == "budget" or (end in ("jump", "stalled") and branch.feasible[index]):
                value = float(branch.values[index])
                notes.add(f"branch.end.{end}", missing=end != "jump", value=value)
    if found.lost:
        notes.add("branch.lost", missing=True, value=found.lost[0])
    if found.searches.refused is not None:
        notes.add("branch.unsearched", missing=True, value=found.searches.refused)
    if found.exhausted:
        notes.add("branch.too-many", missing=True, count=len(found.branches))
    return notes
