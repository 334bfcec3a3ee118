"""Rest points on a switch, where the rates of its two sides pull against each other.

On the switch a run follows the mixture (1 − a)f⁻ + af⁺ that keeps it there (Filippov,
*Differential Equations with Discontinuous Righthand Sides*). With the share a as one more state,
whose rate is the switch's level, its rest points are the equilibria of a smooth model.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import sympy
from sympy import Basic, Expr, S
from sympy.core.relational import Relational

from ...algebra.substitution import Formulas
from ...algebra.unevaluated import Unbuildable
from ...basics.caching import per_model
from ...core.declaration import Model
from ...core.system import System
from ...core.tapes import jacobian_tape, lowering
from ...tape.derivatives import directional
from ...tape.eigenvalues import Spectrum
from ...tape.graph import Tape
from ...tape.machine import Array
from ..structure.conservation import Totals, at_defaults, counters, size_of
from .corners import is_piecewise
from .multistart import SIMPLE
from .polishing import polished
from .search import search
from .stability import spectra

MAX_SWITCHES = 12  # each costs a search of its own

SHARE = sympy.Dummy("share", dummy_index=1, real=True)  # of the time spent where the level is > 0
_ONE_SIDE = 1e-9  # a share this near 0 or 1 is an ordinary equilibrium that touches the switch
_CANCELLED = 1e-10  # a sum this small beside its terms is zero


@dataclass(frozen=True)
class Slide:
    """A rest point on a switch."""

    switch: Model  # its last state is the share
    state: Array  # with the share
    along: Spectrum  # the eigenvalues of the motion within the switch
    across: Spectrum  # stand-ins of size 1, which say whether runs are drawn to it, and spiral


@per_model
def switches(model: Model) -> tuple[Model, ...]:
    """For each comparison of states that changes the rates, the model of sliding along it."""
    if model.solutions or not model.autonomous or not is_piecewise(model):
        return ()
    try:
        return tuple(_switches(model))[:MAX_SWITCHES]
    except Unbuildable:
        return ()


def _switches(model: Model) -> Iterator[Model]:
    f, idle = Formulas(model), counters(model)
    rates = {state: f.written_out(rate) for state, rate in model.equations.items()}
    sides: dict[Expr, tuple[dict[Basic, Basic], dict[Basic, Basic]]] = {}
    tests = set().union(*(each.atoms(Relational, sympy.sign) for each in rates.values()))
    for test in sorted(tests, key=str):
        level = f.subtract(*test.args) if isinstance(test, Relational) else test.args[0]
        if isinstance(test, sympy.Eq | sympy.Ne) or f.names(level).isdisjoint(model.states):
            continue
        values = [S.false, S.true] if isinstance(test, Relational) else [S.NegativeOne, S.One]
        turned = isinstance(test, sympy.Lt | sympy.Le)
        if (opposite := f.add(*f.opposite_terms(level))) in sides:
            level, turned = opposite, not turned
        below, above = sides.setdefault(level, ({}, {}))
        below[test], above[test] = values[::-1] if turned else values
    rest = f.subtract(S.One, SHARE)
    for level, (below, above) in sides.items():
        mixed = {
            state: f.add(f.multiply(rest, low), f.multiply(SHARE, high))
            for state, rate in rates.items()
            if (low := f.replaced(rate, below)) != (high := f.replaced(rate, above))
        }
        if not all(idle[model.states.index(each)] for each in mixed):
            yield replace(
                model,
                equations={**model.equations, **mixed, SHARE: level},
                initial={**model.initial, SHARE: 0.5},
                compartments=(*model.compartments, SHARE, rest),
            )


def slides(system: System) -> list[Slide]:
    return [each for found in slides_across(system, system.parameters[:, None]) for each in found]


def slides_across(system: System, parameters: Array) -> list[list[Slide]]:
    """For each column of parameters."""
    lanes: list[list[Slide]] = [[] for _ in parameters.T]
    for switch in switches(system.model) if lanes else ():
        own = replace(system, model=switch)
        scaled, size = _in_units_of_the_states(switch)
        found = search(scaled, parameters, replace(own, model=scaled).starts_at(parameters))
        found.states[:, -1] /= size
        totals, shares = found.totals.among(~counters(switch)), found.states[:, -1]
        between = (found.kinds == SIMPLE) & (shares > _ONE_SIDE) & (shares < 1 - _ONE_SIDE)
        for which, lane in np.argwhere(between).tolist():
            here = replace(own, parameters=parameters[:, lane].copy())
            state = polished(here, found.states[which, :, lane, None], totals)[:, 0]
            lanes[lane].append(Slide(switch, state, *stability_on(here, state, totals)))
    return lanes


@per_model
def _in_units_of_the_states(switch: Model) -> tuple[Model, float]:
    """The search expects all states to be of one size, so it is given the share times that."""
    size, f = size_of(at_defaults(switch).start()[:-1]), Formulas(switch)
    share = {SHARE: f.multiply(f.number(1 / size), SHARE)}
    equations = {state: f.replaced(rate, share) for state, rate in switch.equations.items()}
    return replace(switch, equations=equations, initial={**switch.initial, SHARE: size / 2}), size


def stability_on(switch: System, state: Array, totals: Totals) -> tuple[Spectrum, Spectrum]:
    """A slide's `along` and `across`."""
    active = ~counters(switch.model)
    slopes = jacobian_tape(switch.model)(state, switch.parameters).reshape(state.size, -1)
    slopes = slopes[totals.kept(active)] @ totals.lift(active)
    field, jump, normal = slopes[:-1, :-1], slopes[:-1, -1], slopes[-1, :-1]
    normals = [normal]
    if _is_zero(normal * jump):  # the jump acts on the level through another state
        normals.append(normal @ field)
    pull = normals[-1] @ jump
    if not np.isfinite(slopes).all() or _is_zero(normals[-1] * jump):
        return np.array([complex(math.nan)]), np.array([complex(math.nan)])
    held = field - np.outer(jump, normals[-1] @ field) / pull
    units = np.where(state != 0, np.abs(state), np.abs(state).max())[totals.kept(active)][:-1]
    within = np.linalg.svd(np.array(normals) * units)[2][len(normals) :]
    along = spectra(((within / units) @ held @ (within * units).T)[None])[0]
    if len(normals) == 1:
        return along, np.array([np.sign(pull) + 0j])
    if pull > 0:
        return along, np.array([-1 + 0j, 1])
    return along, _spiral(switch, state) + np.array([-1j, 1j])


def _is_zero(terms: Array) -> bool:
    return bool(abs(terms.sum()) <= _CANCELLED * np.abs(terms).sum())


def _spiral(switch: System, state: Array) -> float:
    """The sign of the growth of runs that cross and recross the switch.

    With level σ, one that leaves at a speed v comes back slower by ⅔v²σ‴/σ″² from above, and faster
    by as much from below.
    """
    sides = np.repeat(state[:, None], 2, axis=1)
    sides[-1] = 0.0, 1.0
    *_, second, third = level_tape(switch.model, 3)(sides, switch.parameters)
    gains = third / second**2 * [1.0, -1.0]
    return 0.0 if _is_zero(gains) else float(np.sign(gains.sum()))


@per_model
def level_tape(switch: Model, order: int) -> Tape:
    """The level and its derivatives along runs, while the share stays as it is."""
    builder = lowering(switch)
    *rates, level = builder.rates
    found = [level]
    for _ in range(order):
        found += directional(builder.graph, found[-1:], dict(enumerate(rates)))
    return builder.graph.tape(found)
