"""Every equilibrium of a system, named and classified."""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np

from ..declaration import Solution
from ..system import System
from ..tape.machine import Array
from .solutions import solve_declared
from .stability import Spectrum, Stability, spectra, stability_of, type_of

Kind: TypeAlias = Literal["extinction", "disease-free", "endemic", "steady"]

# Two solutions this close, relative to their size, have met if one of them is non-hyperbolic.
_SAME_POINT = 1e-9


@dataclass(frozen=True)
class Equilibrium:
    name: str
    state: Array
    feasible: bool
    eigenvalues: Spectrum  # NaN where the Jacobian does not exist
    kind: Kind  # "steady" where the model does not say which states are infected

    @property
    def stability(self) -> Stability:
        return stability_of(self.eigenvalues)

    @property
    def type(self) -> str:
        return type_of(self.eigenvalues)


def find_equilibria(system: System) -> list[Equilibrium]:
    """All equilibria, infeasible ones included, each listed once."""
    model = system.model
    states = solve_declared(model, system.parameters[:, None])[:, :, 0]
    present = np.flatnonzero(~np.isnan(states[:, 0]))
    names = [_name(system, model.solutions[index], states[index]) for index in present]
    return _without_repeats(describe(system, states[present].T, names))


def describe(system: System, states: Array, names: list[str]) -> list[Equilibrium]:
    """Classify the equilibria that are the columns of `states`."""
    if not names:
        return []
    eigenvalues = spectra(system.jacobian(states))
    feasible = system.is_feasible(states).tolist()
    infected = np.count_nonzero(system.evaluate(system.model.infected, states), axis=0)
    return [
        Equilibrium(name, state, feasible[i], eigenvalues[i], _kind(system, state, infected[i] > 0))
        for i, (name, state) in enumerate(zip(names, states.T.copy(), strict=True))
    ]


def _kind(system: System, state: Array, infected: bool) -> Kind:
    if not system.model.infected:
        return "steady"
    if infected:
        return "endemic"
    return "disease-free" if state.any() else "extinction"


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
    return np.where(np.abs(eigenvalues) == np.abs(eigenvalues).min(), 0, eigenvalues)
