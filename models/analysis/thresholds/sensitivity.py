"""What matters most: elasticities, and the parameter values at which a threshold reaches 1."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from sympy import Symbol

from ...core.declaration import Parameter
from ...core.system import LARGEST, SMALLEST, System, allowed
from ...core.tapes import rates_tape, tape_of
from ...tape.machine import Array, Mask
from ..delays.rest import at_rest
from ..equilibria.disease_free import disease_free_across
from ..equilibria.find import Equilibrium, find_equilibria
from ..periodic.period import is_periodic
from ..structure.conservation import Totals, conserved, counters, size_of
from ..structure.negatives import reverses_a_flow
from .readings import thresholds_across

_STEP = 1e-6  # relative; central differences are then good to about 1e-9
_NOISE = 1e-7  # an elasticity below this is zero
_FACTORS = np.exp(np.geomspace(0.02, 20, 28))  # from 2% away to 5×10⁸ times
_BRACKETS = 3  # tried for each parameter, nearest first: a change of side may be a pole
_SPLITS, _ROUNDS = 8, 6  # each round narrows a bracket eightfold; interpolation does the rest
_AT_ONE = 1e-6
_FIRST_CASES = 1e-9  # of the population: added to a disease-free state, so that infection flows


@dataclass(frozen=True)
class Level:
    """The sum of some states at an equilibrium, and its elasticity to each parameter."""

    equilibrium: Equilibrium
    states: tuple[Symbol, ...]
    elasticities: Array  # NaN where a change in the parameter destroys the equilibrium


def threshold_elasticities(system: System) -> Array:
    """[threshold, parameter] of ∂ln|threshold|/∂ln|parameter|; NaN where that does not exist."""
    count = system.parameters.size
    values = thresholds_across(system, np.column_stack([_nudged(system), system.parameters]))
    above, below, here = values[:, :count], values[:, count:-1], values[:, -1:]
    # At the end of a threshold's domain, only one side has a value.
    sides = 2.0 - np.isnan(above) - np.isnan(below)
    change = np.where(np.isnan(above), here, above) - np.where(np.isnan(below), here, below)
    with np.errstate(all="ignore"):
        return _tidied(change / (sides * _STEP * here))


def level_elasticities(system: System) -> Level | None:
    """For the infected at the endemic state, a stable one if any is.

    Where no states are named as infected, it is the plane's upright axis at a stable equilibrium.
    """
    model, idle = system.model, system.model.states_where(counters(system.model))
    upright = model.plane.y if len(model.states) > 1 else model.plane.x
    states = tuple(each for each in model.infected or (upright,) if each not in idle)

    def level(equilibrium: Equilibrium) -> float:
        return float(system.evaluate(states, equilibrium.state).sum())

    candidates = [
        each for each in find_equilibria(system)
        if each.feasible and not each.continuum and level(each)
        and (model.infected or each.stability == "stable")
    ]  # fmt: skip
    if not candidates:
        return None
    chosen = max(candidates, key=lambda each: (each.stability == "stable", level(each)))
    moved = chosen.state[:, None] + _STEP * np.kron([1, -1], _state_changes(system, chosen))
    above, below = np.split(tape_of(model, states)(moved, _nudged(system)).sum(axis=0), 2)
    return Level(chosen, states, _tidied((above - below) / (2 * _STEP * level(chosen))))


def _state_changes(system: System, equilibrium: Equilibrium) -> Array:
    """∂state/∂ln parameter, by the implicit function theorem, with totals following the start."""
    if equilibrium.delayed or equilibrium.slide:  # it is an equilibrium of a smooth model too
        slide = equilibrium.slide
        smooth = replace(system, model=slide.switch) if slide else at_rest(system).system
        state = slide.state if slide else equilibrium.state
        plain = replace(equilibrium, state=state, slide=None, delayed=False)
        return _state_changes(smooth, plain)[: equilibrium.state.size, : system.parameters.size]
    model, active, state = system.model, ~counters(system.model), equilibrium.state
    changes = np.zeros((state.size, system.parameters.size))
    jacobian, nudged = system.jacobian(state), _nudged(system)
    if equilibrium.stability == "undefined" or not equilibrium.eigenvalues.all():
        return changes * np.nan
    totals = (
        Totals(np.empty((0, state.size)), ())
        if model.solutions
        else conserved(model, system.parameters[:, None], size_of(system.start())).among(active)
    )
    pushes = _slopes(rates_tape(model)(state, nudged))
    kept = totals.kept(active)
    matrix = np.vstack([jacobian[kept], totals.weights])[:, active]
    right = np.vstack([-pushes[kept], totals.weights @ _slopes(system.starts_at(nudged))])
    changes[active] = np.linalg.solve(matrix, right)
    turnover = np.abs(totals.weights) @ np.abs(jacobian) @ np.abs(state)
    changes[:, (np.abs(totals.weights @ pushes) > _NOISE * turnover[:, None]).any(axis=0)] = np.nan
    return changes


def _nudged(system: System) -> Array:
    """A column with each parameter a little larger, then one with each a little smaller."""
    steps = _STEP * np.eye(system.parameters.size)
    return system.parameters[:, None] * (1 + np.hstack([steps, -steps]))


def _slopes(values: Array) -> Array:
    above, below = np.hsplit(values, 2)
    return (above - below) / (2 * _STEP)


def _tidied(elasticities: Array) -> Array:
    finite = np.where(np.isfinite(elasticities), elasticities, np.nan)
    return np.where(np.abs(finite) < _NOISE, 0.0, finite)


def critical_values(system: System, threshold: str, names: Sequence[str]) -> dict[str, float]:
    """For each parameter that can do so alone, the nearest valid value that makes a threshold 1."""
    model = system.model
    row = [each.name for each in model.thresholds].index(threshold)

    def excess(which: list[int], values: Array) -> Array:
        """The threshold less 1, with parameter which[k] at each of values[k]."""
        lanes = _lanes(system, which, values)
        found = np.where(allowed(model, lanes), thresholds_across(system, lanes)[row] - 1, np.nan)
        return found.reshape(values.shape)

    which, ends = [], []
    for index in map(model.parameter_names.index, names):
        value = float(system.parameters[index])
        grid = _trial_values(model.parameters[index], value)
        if is_periodic(model):  # beyond its slider a season may turn a rate negative
            slider = model.parameters[index]
            grid = grid[(grid >= min(slider.low, value)) & (grid <= max(slider.high, value))]
        changes = np.flatnonzero(_changes(excess([index], grid[None]))[0])
        nearest = np.argsort(np.abs(changes + 0.5 - np.searchsorted(grid, value)), kind="stable")
        for first in changes[nearest[:_BRACKETS]]:
            which.append(index)
            ends.append(grid[first : first + 2])
    if not which:
        return {}
    brackets, rows = np.array(ends), np.arange(len(which))[:, None]
    for _ in range(_ROUNDS):
        points = np.linspace(brackets[:, 0], brackets[:, 1], _SPLITS + 1, axis=1)
        found = excess(which, points)
        pair = _changes(found).argmax(axis=1)[:, None] + [0, 1]
        brackets, (left, right) = points[rows, pair], found[rows, pair].T
    with np.errstate(all="ignore"):
        share = np.where(np.isnan(left), 1.0, np.nan_to_num(left / (left - right))).clip(0, 1)
    roots = brackets[:, 0] + share * (brackets[:, 1] - brackets[:, 0])
    critical: dict[str, float] = {}
    offered = np.abs(excess(which, roots[:, None])[:, 0]) <= _AT_ONE
    offered &= ~unreal(system, _lanes(system, which, roots[:, None]))
    for k in np.flatnonzero(offered):
        critical.setdefault(model.parameter_names[which[k]], float(roots[k]))
    return critical


def _lanes(system: System, which: list[int], values: Array) -> Array:
    """Columns of parameters, with parameter which[k] at each of values[k]."""
    lanes = np.repeat(system.parameters[:, None], values.size, axis=1)
    lanes[np.repeat(which, values.shape[1]), np.arange(values.size)] = values.ravel()
    return lanes


def unreal(system: System, lanes: Array) -> Mask:
    """Which columns of parameters make a flow negative. A paper's model states its ranges."""
    if system.model.solutions:
        return np.zeros(lanes.shape[1], dtype=bool)
    states = disease_free_across(system, np.column_stack([system.parameters, lanes]))[0]
    states = np.where(states == 0, _FIRST_CASES * states.max(axis=0), states)
    return reverses_a_flow(system, lanes, states)


def _changes(excess: Array) -> Array:
    """For each pair of neighbours: 2 if they lie either side of 1, and 1 if only one is defined."""
    side = np.sign(excess)
    crosses = (side[:, :-1] * side[:, 1:] <= 0) & (side[:, :-1] != side[:, 1:])
    return np.asarray(2.0 * crosses + (np.isnan(side[:, :-1]) != np.isnan(side[:, 1:])))


def _trial_values(parameter: Parameter, value: float) -> Array:
    """Crowded about the present value, and out to the ends of the valid range."""
    size, valid = abs(value) or abs(parameter.high) or 1.0, parameter.valid
    values = np.r_[
        size, size * _FACTORS, size / _FACTORS, np.linspace(parameter.low, parameter.high, 9)
    ]
    if min(value, parameter.low) < 0:
        values = np.r_[values, -values]
    ends = np.nextafter([valid.low, valid.high], value)
    values = np.r_[values, 0.0, valid.low, valid.high, ends[np.abs(ends) > SMALLEST]]
    return np.unique(values[valid.contains(values) & (np.abs(values) < LARGEST)])
