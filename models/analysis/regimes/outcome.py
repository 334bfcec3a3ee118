"""What the equilibria and cycles say of the long run. `verdict` holds it against the run and R0."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np

from ...basics.numbers import pretty
from ...basics.words import Message
from ...core.system import System
from ..cycles.find import Cycle
from ..delays.rest import can_rest
from ..equilibria.find import Equilibrium
from ..structure.infected import all_cases
from .long_run import RunFate

Regime: TypeAlias = Literal[
    "extinction",
    "disease-free",
    "endemic",
    "bistable",  # several stable equilibria
    "oscillating",  # a stable cycle, with or without a stable equilibrium beside it
    "steady",  # one stable equilibrium, in a model that names no infected states
    "borderline",  # an eigenvalue on the imaginary axis decides
    "continuum",
    "time-dependent",
    "unbounded",  # the run from the initial state is, whatever others do
    "undecided",
]
Disease: TypeAlias = Literal["persists", "dies-out", "depends"]

_TRACE = 1e-9  # of the infection seen elsewhere: no more than the rounding in a computed cycle


@dataclass(frozen=True)
class Outcome:
    regime: Regime
    sentence: Message
    disease: Disease | None = None  # None where it is not known, or no state is infected
    run: RunFate = "undecided"


def outcome_of(
    system: System, equilibria: Sequence[Equilibrium], cycles: Sequence[Cycle]
) -> Outcome:
    """The fate of almost every feasible start, as far as these equilibria and cycles tell it."""
    if not can_rest(system.model):
        return say("time-dependent", "triggers" if system.model.triggers else "time-dependent")
    feasible = [each for each in equilibria if each.feasible]
    stable = [each for each in feasible if each.stability == "stable"]
    waves = [carries_infection(system, each, feasible) for each in cycles if each.stable]
    found = _by_attractors(system, feasible, stable, cycles, waves)
    if not system.model.infected or found.regime in ("borderline", "undecided"):
        return found
    if found.regime == "continuum":
        ends = found.sentence.key == "outcome.burns-out"
        return replace(found, disease="dies-out" if ends else None)
    if found.sentence.key == "outcome.local":
        return found
    return replace(found, disease=disease_among(waves + [e.kind == "endemic" for e in stable]))


def say(regime: Regime, key: str, **details: object) -> Outcome:
    return Outcome(regime, Message(f"outcome.{key}", details))


def disease_among(infected: Sequence[bool]) -> Disease:
    """From whether each place that runs can end has infection."""
    return "persists" if all(infected) else "depends" if any(infected) else "dies-out"


def carries_infection(system: System, cycle: Cycle, equilibria: Sequence[Equilibrium]) -> bool:
    """Hosts can cycle by themselves. Such a cycle is stable only if infection cannot invade it."""
    elsewhere = np.column_stack([system.start(), *(each.state for each in equilibria)])
    seen = system.evaluate(all_cases(system.model), elsewhere).max(initial=0.0)
    most = system.evaluate(all_cases(system.model), cycle.states).max(initial=0.0)
    return bool(most > _TRACE * (seen or cycle.states.max()))


def _by_attractors(
    system: System,
    feasible: list[Equilibrium],
    stable: list[Equilibrium],
    cycles: Sequence[Cycle],
    waves: list[bool],
) -> Outcome:
    if len(waves) > 1:
        return say("oscillating", "several-cycles", count=len(waves))
    if waves:
        period = next(each.period for each in cycles if each.stable)
        return say("oscillating", _cycle_key(system, stable, waves[0]), period=pretty(period))
    if any(each.continuum for each in feasible):
        ends = system.model.infected and all(each.kind != "endemic" for each in feasible)
        return say("continuum", "burns-out" if ends else "continuum")
    for each in feasible:
        if each.stability == "non-hyperbolic" and each.eigenvalues.real.max(initial=0) == 0:
            key = "zero-eigenvalue" if (each.eigenvalues == 0).any() else "neutral"
            return say("borderline", key, name=each.name)
    if len(stable) > 1:
        return _bistable(stable, cycles)
    if stable:
        return _settling(system, stable[0], feasible, cycles)
    return say("undecided", "none")


def _cycle_key(system: System, stable: list[Equilibrium], infected: bool) -> str:
    if not stable:
        return "waves" if infected else "hosts-cycle" if system.model.infected else "cycle"
    cleared = all(each.kind in ("disease-free", "extinction") for each in stable)
    return "waves-or-cleared" if infected and cleared else "cycle-or-steady"


def _bistable(stable: list[Equilibrium], cycles: Sequence[Cycle]) -> Outcome:
    if len(stable) > 2:
        return say("bistable", "multistable", count=len(stable))
    by_kind = {each.kind: each for each in stable}
    if by_kind.keys() == {"endemic", "disease-free"}:
        key = "bistable-cycle" if cycles else "bistable"
        return say("bistable", key, name=by_kind["endemic"].name)
    if "extinction" in by_kind and len(by_kind) == 2:
        other = next(each for each in stable if each.kind != "extinction")
        return say("bistable", "bistable-extinction", name=other.name)
    return say("bistable", "bistable-states", first=stable[0].name, second=stable[1].name)


def _settling(
    system: System, end: Equilibrium, feasible: list[Equilibrium], cycles: Sequence[Cycle]
) -> Outcome:
    if cycles:  # what lies beyond an unstable cycle has not been found
        return say(end.kind, "local", name=end.name)
    if end.kind == "endemic":
        model, key = system.model, "held" if end.slide else "endemic"
        cases = model.infected
        cases = cases if system.evaluate(cases, end.state).any() else all_cases(model)
        levels = dict(zip(cases, system.evaluate(cases, end.state), strict=True))
        present = [each for each in levels if levels[each]] or list(levels)  # a strain may be lost
        shown = model.plane.y if model.plane.y in present else present[-1]
        level = pretty(float(levels[shown]))
        return say("endemic", key, name=end.name, state=shown.name, level=level)
    if end.kind == "disease-free" and any(each.kind == "endemic" for each in feasible):
        # In a model that nobody has studied, unstable states may hide chaos or a missed cycle.
        return say("disease-free", "collapse" if system.model.solutions else "collapse-found")
    return say(end.kind, end.kind, name=end.name)
