"""Every equilibrium of a system, named and classified."""

from dataclasses import dataclass, replace
from itertools import permutations
from typing import Literal, TypeAlias

import numpy as np

from ...basics.caching import lazy, recent
from ...basics.numbers import pretty
from ...basics.words import Message
from ...core.declaration import Model, Solution
from ...core.system import ROUNDING, System
from ...tape.eigenvalues import Spectrum
from ...tape.machine import Array
from ..delays.rest import Rest, at_rest, can_rest
from ..structure.conservation import Totals, counters, structural_totals
from ..structure.gains_losses import balanced, turnover_at
from ..structure.infected import all_cases
from ..structure.transmission import transmission
from .corners import visited_slopes
from .declared import solve_declared
from .delayed import history_notes, roots_at
from .disease_free import disease_free_across
from .multistart import CONTINUUM, SIMPLE
from .polishing import polished
from .search import Found, search
from .sliding import Slide, slides
from .stability import ZERO, Stability, spectra, stability_of, type_of

Kind: TypeAlias = Literal["extinction", "disease-free", "endemic", "steady"]

# Two solutions this close, relative to their size, have met if one of them is non-hyperbolic.
_SAME_POINT = 1e-9
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


@dataclass(frozen=True)
class Equilibrium:
    name: str
    state: Array
    feasible: bool
    eigenvalues: Spectrum  # NaN where the Jacobian does not exist; infinite at a jump
    kind: Kind  # "steady" where the model does not say which states are infected
    continuum: bool = False  # it stands for a whole curve or surface of equilibria
    growing: tuple[str, ...] = ()  # counters, such as cumulative cases, that have no value here
    slide: Slide | None = None  # if it rests on a switch; the eigenvalues are then those along it
    delayed: bool = False  # whether the eigenvalues are only the rightmost of infinitely many

    @lazy
    def stability(self) -> Stability:
        return stability_of(self._deciding)

    @property
    def type(self) -> str:
        return type_of(self._deciding)

    @property
    def _deciding(self) -> Spectrum:
        values = self.eigenvalues
        if self.delayed and values.size and not values[-1].imag:  # far roots always spiral
            forgotten = [-np.inf] * (values.size < self.state.size)  # gone within one lag
            return np.array([*values.real, *forgotten], dtype=np.complex128)
        return np.r_[values, self.slide.across] if self.slide else values


def find_equilibria(system: System) -> list[Equilibrium]:
    """All equilibria, infeasible ones included, each listed once.

    A search finds those with no negative state and with the initial state's conserved totals. A
    model that depends on time has none.
    """
    model = system.model
    if not model.solutions:
        return list(_search_result(system)[0])
    states = solve_declared(model, system.parameters[:, None])[:, :, 0]
    present = [index for index, first in enumerate(states[:, 0].tolist()) if first == first]
    names = [_name(system, model.solutions[index], states[index]) for index in present]
    return _without_repeats(describe(system, states[present].T, names))


def caveats(system: System) -> list[Message]:
    """What a list of this system's equilibria leaves unsaid."""
    if not can_rest(system.model):
        return [
            Message("automatic.triggers" if system.model.triggers else "automatic.not-autonomous")
        ]
    return [] if system.model.solutions else list(_search_result(system)[1])


def equilibria_across(system: System, parameters: Array) -> Array:
    """An array [candidate, state, column of `parameters`], NaN where a candidate is absent.

    A search is surest where neighbouring columns are close, and keeps its candidates in no order.
    """
    model = system.model
    if model.solutions:
        return solve_declared(model, parameters)
    if not model.autonomous or not parameters.shape[1]:
        return np.empty((0, len(model.states), parameters.shape[1]))
    return search(model, parameters, system.starts_at(parameters)).states


@recent
def _search_result(system: System) -> tuple[list[Equilibrium], list[Message]]:
    model = system.model
    if not can_rest(model):
        return [], []
    rest = at_rest(system) if model.delays else None
    plain = rest.system if rest else system
    found = search(plain.model, plain.parameters[:, None], plain.start()[:, None])
    states, kinds = found.states[:, :, 0].T.copy(), found.kinds[:, 0]
    totals = found.totals.among(~counters(plain.model))
    states[:, kinds == SIMPLE] = polished(plain, states[:, kinds == SIMPLE], totals)
    infected = _cases(system, states).sum(axis=0)
    free = np.flatnonzero((kinds == CONTINUUM) & (infected == 0))
    if model.infected and free.size == 1 and not (rest and rest.balanced):
        before, from_totals = disease_free_across(plain, system.parameters[:, None])
        if from_totals[0]:
            states[:, free] = before
    if rest:
        described = _with_delays(system, rest, rest.tidied(states))
        kinds = np.full_like(kinds, CONTINUUM) if rest.loose else kinds
    else:
        described = describe(system, states, [""] * kinds.size, totals)
    described = [
        replace(
            each,
            eigenvalues=each.eigenvalues if kind == SIMPLE else _with_zero(each.eigenvalues),
            continuum=bool(kind == CONTINUUM),
            growing=_growing(plain, each.state, found.totals),
        )
        for each, kind in zip(described, kinds, strict=True)
    ]
    described = _with_slides(system, described)
    described.sort(key=lambda each: (_cases(system, each.state).sum(), *each.state.tolist()))
    listed = [replace(e, name=name) for e, name in zip(described, _names(described), strict=True)]
    notes = _caveats(model, listed, totals, found)
    return listed, notes + (history_notes(system, rest) if rest else [])


def _cases(system: System, state: Array) -> Array:
    return system.evaluate(all_cases(system.model), state)


def _with_delays(system: System, rest: Rest, states: Array) -> list[Equilibrium]:
    model = system.model
    # What a poor history leaves for good in a latent stage is no infection.
    fixed = [model.states[i] for i in rest.totals.determined if rest.balanced]
    cases = tuple(each for each in all_cases(model) if each not in fixed) or all_cases(model)
    return [
        Equilibrium(
            "", state, bool(system.is_feasible(state)),
            roots_at(model, state, system.parameters, rest.totals),
            _kind(system, state, bool(system.evaluate(cases, state).any())), delayed=True,
        )
        for state in states.T.copy()
    ]  # fmt: skip


def _with_slides(system: System, found: list[Equilibrium]) -> list[Equilibrium]:
    """A rest point on a switch replaces the same point if the search could not judge that."""
    for slide in slides(system):
        state, own = slide.state[:-1], replace(system, model=slide.switch)
        slack = _SAME_POINT * np.abs(state) + ROUNDING * np.abs(system.start()).max()
        apart = [each for each in found if (np.abs(each.state - state) > slack).any()]
        if sum(e.stability != "undefined" for e in apart) < sum(
            e.stability != "undefined" for e in found
        ):
            continue
        found = apart
        kind = _kind(system, state, bool(_cases(system, state).any()))
        feasible = bool(system.is_feasible(state))
        growing = _growing(own, slide.state, structural_totals(own.model))
        found.append(Equilibrium("", state, feasible, slide.along, kind, False, growing, slide))
    return found


def _caveats(
    model: Model, listed: list[Equilibrium], totals: Totals, found: Found
) -> list[Message]:
    notes = [] if found.complete else [Message("automatic.incomplete")]
    if found.surplus and not totals.determined and all(map(_has_index, listed)):
        notes.append(Message("equilibria.unparted"))
    if found.swamped and all(each.stability != "stable" for each in listed):
        notes.append(Message("equilibria.swamped"))
    jumping = [each for each in listed if np.isinf(each.eigenvalues).any()]
    notes += [Message("equilibria.jump", {"name": each.name}) for each in jumping]
    notes += [Message("equilibria.slide", {"name": each.name}) for each in listed if each.slide]
    if model.delays and listed:
        unsure = any(each.stability == "undefined" for each in listed)
        notes.append(Message("delays.unresolved" if unsure else "delays.roots"))
    notes += [Message("automatic.continuum", {"name": e.name}) for e in listed if e.continuum]
    if totals.determined and listed:
        sums = [_sum(model, weights) for weights in totals.weights]
        notes.append(Message("automatic.totals", {"totals": sums}))
    if growing := list(dict.fromkeys(name for each in listed for name in each.growing)):
        notes.append(Message("automatic.counters", {"names": growing}))
    return notes + _other_residents(model, listed)


def _other_residents(model: Model, listed: list[Equilibrium]) -> list[Message]:
    """What lives among the susceptibles at one disease-free state and not at another."""
    free = [e for e in listed if e.kind == "disease-free" and e.feasible and not e.continuum]
    for bare, peopled in permutations(free, 2):
        before, after = (each.state != 0 for each in (bare, peopled))
        added = after & ~before & ~counters(model)
        if (
            added.any()
            and (after >= before).all()
            and not added[transmission(model).susceptible].any()
        ):
            names = [each.name for each in model.states_where(added)]
            return [Message("equilibria.residents", {"name": peopled.name, "names": names})]
    return []


def _has_index(point: Equilibrium) -> bool:
    """Whether its slopes decide how it counts. On a switch or at a threshold they do not."""
    plain = np.isfinite(point.eigenvalues).all() and point.stability != "non-hyperbolic"
    return bool(plain) and not point.slide


def _sum(model: Model, weights: Array) -> str:
    terms = [
        f"{'−' if weight < 0 else '+'} {'' if abs(weight) == 1 else pretty(abs(weight))}{name}"
        for weight, name in zip(weights, model.state_names, strict=True)
        if weight
    ]
    return " ".join(terms).removeprefix("+ ")


def _names(found: list[Equilibrium]) -> list[str]:
    """O for extinction, E₀, E₁, … without disease, and E* or E₁*, E₂*, … with it."""
    stems = [
        "Ẽ" if not each.feasible else {"extinction": "O", "endemic": "E*"}.get(each.kind, "E")
        for each in found
    ]
    names = []
    for i, stem in enumerate(stems):
        number = stems[:i].count(stem) + (stem != "E")
        suffix = str(number).translate(_SUBSCRIPTS) if stem == "E" or stems.count(stem) > 1 else ""
        names.append(stem[0] + suffix + stem[1:])
    return names


def _growing(system: System, state: Array, totals: Totals) -> tuple[str, ...]:
    idle = np.flatnonzero(counters(system.model))
    if not idle.size:
        return ()
    moving = ~balanced(system.model, state, system.parameters, ZERO)[idle]
    for members in totals.weights[:, idle] != 0:
        if members.sum() > 1 and state[idle[members]].any():  # the run decides how they share it
            moving |= members
    return tuple(system.model.state_names[i] for i in idle[moving])


def _spectra(system: System, states: Array, totals: Totals | None) -> Spectrum:
    """With totals, only for the states that neither keep count nor follow from one."""
    model, n, within = system.model, len(states), None
    if totals is not None:
        within = totals.kept(~counters(model)), totals.lift(~counters(model))
    jacobians, jumps = visited_slopes(model, states, system.parameters, within)
    if within and len(kept := within[0]) == 1:  # no second eigenvalue shows how small zero is
        parts = turnover_at(model, system.parameters).with_slopes(states, system.parameters)
        slopes = parts[2 * n :].reshape(2, n, n, -1)[:, kept, kept]
        small = np.abs(jacobians[:, 0, 0]) < ZERO * np.abs(slopes).max(axis=(0, 1))
        jacobians[small & (jumps[:, 0] == 0)] = 0.0
    values = spectra(jacobians)
    if jumps.any():
        jumps.sort(axis=1)  # as the eigenvalues are, among which a jump's slope is the steepest
        values = np.where((jumps != 0) & ~np.isnan(values), np.copysign(np.inf, jumps), values)
    return values


def describe(
    system: System, states: Array, names: list[str], totals: Totals | None = None
) -> list[Equilibrium]:
    """Classify the equilibria that are the columns of `states`, within any totals given."""
    if not names:
        return []
    eigenvalues = _spectra(system, states, totals)
    feasible = system.is_feasible(states).tolist()
    infected = np.count_nonzero(_cases(system, states), axis=0).tolist()
    return [
        Equilibrium(name, state, feasible[i], eigenvalues[i], _kind(system, state, infected[i] > 0))
        for i, (name, state) in enumerate(zip(names, states.T.copy(), strict=True))
    ]


def _kind(system: System, state: Array, infected: bool) -> Kind:
    if not system.model.infected:
        return "steady"
    if infected:
        return "endemic"
    model = system.model
    alive = state.any() if model.solutions else state[~counters(model)].any()
    only_infected = not model.solutions and not transmission(model).can_die_out
    return "disease-free" if alive or only_infected else "extinction"


def _name(system: System, solution: Solution, state: Array) -> str:
    if isinstance(solution.name, str):
        return solution.name
    holds = system.evaluate(tuple(condition for condition, _ in solution.name), state)
    return solution.name[int(holds.argmax())][1]


def _without_repeats(found: list[Equilibrium]) -> list[Equilibrium]:
    """At a threshold two solutions are one point. The earlier is kept: it has the exact zeros."""
    if all(each.stability != "non-hyperbolic" for each in found):
        return found
    size = max((np.abs(each.state).max() for each in found if each.feasible), default=0.0)
    kept: list[Equilibrium] = []
    for each in found:
        for index, earlier in enumerate(kept):
            close = np.abs(each.state - earlier.state).max() <= _SAME_POINT * (size or 1.0)
            if close and "non-hyperbolic" in (earlier.stability, each.stability):
                kept[index] = replace(earlier, eigenvalues=_with_zero(earlier.eigenvalues))
                break
        else:
            kept.append(each)
    return kept


def _with_zero(eigenvalues: Spectrum) -> Spectrum:
    sizes = np.abs(eigenvalues)
    return np.where(sizes == sizes.min(initial=np.inf), 0, eigenvalues)
