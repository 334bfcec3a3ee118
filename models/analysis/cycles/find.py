"""The limit cycles of a system, stable and unstable, quickly enough for every frame of a drag."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...core.system import System
from ...tape.eigenvalues import Spectrum
from ...tape.machine import Array
from ..equilibria.find import Equilibrium
from ..structure.conservation import without_totals
from .around_focus import Ray, is_interior
from .orbits import Orbit
from .refinement import Found

MAX_STATES = 12  # the work of a Newton step grows as the cube of this
_MAX_CENTRES = 3
_MOST_DAMPING = 0.7  # decay over frequency: such a focus shrinks a run 80 times in each turn
_SAME_PERIOD, _SAME_PEAK = 1e-5, 0.02  # relative agreement that makes two cycles one
_DRAWN = 5  # points for each interval of the mesh


@dataclass(frozen=True)
class Cycle:
    period: float
    stable: bool
    states: Array  # a column for each point round one period; the last repeats the first
    multipliers: Spectrum  # Floquet's, largest first, without the trivial 1


def find_cycles(system: System, equilibria: Sequence[Equilibrium]) -> list[Cycle]:
    """Feasible limit cycles round these equilibria, from the inside outwards."""
    if not any(each.feasible and _may_be_circled(system, each) for each in equilibria):
        return []
    reduction = without_totals(system, ())
    reduced = [replace(each, state=reduction.project(each.state)) for each in equilibria]
    return [
        Cycle(
            each.orbit.period,
            each.stable,
            reduction.lift(each.orbit.sampled(_DRAWN)),
            each.multipliers,
        )
        for each in find_orbits(reduction.system, reduced)
    ]


def find_orbits(system: System, equilibria: Sequence[Equilibrium]) -> list[Found]:
    """For a system without conserved totals."""
    if not system.model.autonomous or not 2 <= len(system.model.states) <= MAX_STATES:
        return []
    feasible = [each for each in equilibria if each.feasible]
    found: list[Found] = []
    with np.errstate(all="ignore"):
        for centre in [each for each in feasible if _may_be_circled(system, each)][:_MAX_CENTRES]:
            search = Ray(system, centre, [each for each in feasible if each is not centre])
            for orbit, multipliers in search.orbits():
                new = not any(_same_orbit(orbit, other) for other, _ in found)
                if new and system.is_feasible(orbit.states).all():
                    found.append(Found(orbit, multipliers))
    return found


def _same_orbit(a: Orbit, b: Orbit) -> bool:
    if abs(a.period - b.period) > _SAME_PERIOD * a.period:
        return False
    apart = np.abs(a.sampled(_DRAWN).max(axis=1) - b.sampled(_DRAWN).max(axis=1))
    return bool(
        (
            apart < _SAME_PEAK * np.ptp(a.states, axis=1) + _SAME_PERIOD * np.abs(a.states).max()
        ).all()
    )


def _may_be_circled(system: System, equilibrium: Equilibrium) -> bool:
    if equilibrium.slide or equilibrium.delayed:  # no Jacobian says how runs go round these
        return False
    values = equilibrium.eigenvalues.tolist()
    spirals = any(each.imag > 0 and each.real > -_MOST_DAMPING * each.imag for each in values)
    return spirals or (
        sum(each.real > 0 for each in values) >= 2 and is_interior(system, equilibrium)
    )
