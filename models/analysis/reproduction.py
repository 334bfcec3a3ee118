"""R0 as the spectral radius of the next-generation matrix FV⁻¹.

After van den Driessche and Watmough, *Reproduction numbers and sub-threshold endemic equilibria for
compartmental models of disease transmission*.
"""

from dataclasses import dataclass

import numpy as np

from ..compiled import jacobian_tape, lowering, rates_tape
from ..declaration import TIME, Flow, Model, per_model
from ..system import System, are_feasible
from ..tape import machine as op
from ..tape.derivatives import jacobian
from ..tape.graph import Tape
from ..tape.lowering import Lowering
from ..tape.machine import Array
from .conservation import Mask, counters
from .memory import recent_by_system
from .search import search, starts_across
from .transmission import transmission

_ROUNDING = 1e-10  # a negative entry or growth rate this small, beside the largest, is zero


@dataclass(frozen=True)
class NextGeneration:
    """At one set of parameters. Whatever does not exist is NaN."""

    state: Array  # the disease-free state
    from_totals: bool  # whether it is one of many, chosen by the initial state's totals
    infections: Array  # F
    transitions: Array  # V
    value: float
    trouble: str | None  # the key of the words for why there is no value


@recent_by_system
def next_generation(system: System) -> NextGeneration:
    """In a model with events, this is the state of affairs before the first."""
    model = system.model
    parameters = system.parameters[:, None]
    states, from_totals = disease_free_across(system, parameters)
    infections, transitions = _matrices(model, states, parameters)
    value, trouble = float(_radius(infections, transitions)[0]), None
    if is_forced(model):
        trouble = "automatic.R0.forced"
    elif np.isnan(states).any():
        trouble = "automatic.R0.no-disease-free"
    elif not np.isfinite([infections, transitions]).all():
        trouble = "automatic.R0.not-smooth"
    elif np.isnan(value):
        trouble = "automatic.R0.never-ends"
    return NextGeneration(
        states[:, 0], bool(from_totals[0]), infections[0], transitions[0], value, trouble
    )


def reproduction_across(system: System, parameters: Array) -> Array:
    """R0 for each column of parameters, NaN where it is undefined."""
    states, _ = disease_free_across(system, parameters)
    return _radius(*_matrices(system.model, states, parameters))


@per_model
def is_forced(model: Model) -> bool:
    return TIME in model.inputs_of(model.equations.values())


def disease_free_across(system: System, parameters: Array) -> tuple[Array, Mask]:
    """A column for each column of parameters, and whether the initial totals chose it."""
    model, parts = system.model, transmission(system.model)
    states = parts.before @ np.nan_to_num(starts_across(system, parameters))
    from_totals = np.zeros(states.shape[1], dtype=bool)
    if is_forced(model):
        return states * np.nan, from_totals
    active = ~counters(model)
    resting = ~rates_tape(model)(states, parameters)[active].any(axis=0)
    resting &= states[active].any(axis=0) | ~parts.free.any()
    if resting.any():  # one of many if twice the population would rest as well
        doubled = rates_tape(model)(2 * states, parameters)[active]
        from_totals[:] = resting & ~doubled.any(axis=0) & parts.free.any()
    if not resting.all():
        lanes = np.flatnonzero(~resting)
        found = search(model, parameters[:, lanes], states[:, lanes], parts.free)
        chosen = _most_natural(model, found.states, states[:, lanes], parameters[:, lanes])
        states[active[:, None] & ~resting] = chosen[active].ravel()
        from_totals[lanes] = bool(found.totals.among(active).determined) & ~np.isnan(chosen[0])
    return states, from_totals


def _most_natural(model: Model, candidates: Array, starts: Array, parameters: Array) -> Array:
    """A living population first, then one that is stable without disease, then the nearest."""
    if len(candidates) <= 1:
        return candidates[0] if len(candidates) else starts * np.nan
    n, free = len(model.states), np.flatnonzero(transmission(model).free)
    alive = np.asarray((candidates[:, free] > 0).any(axis=1))
    distance = np.abs(candidates - starts).max(axis=1)
    score = 4.0 * alive + 1 / (1 + distance / (1 + np.abs(starts).max(axis=0)))
    contested = alive.sum(axis=0) > 1
    for k, states in enumerate(candidates):
        score[k] += 8 * are_feasible(model, states, parameters)
        if (lanes := np.flatnonzero(contested & alive[k])).size:
            entries = jacobian_tape(model)(states[:, lanes], parameters[:, lanes])
            blocks = entries.T.reshape(-1, n, n)[:, free[:, None], free]
            growth = np.linalg.eigvals(np.where(np.isfinite(blocks), blocks, 0.0)).real
            score[k, lanes] += 2 * (growth.max(axis=1) <= _ROUNDING * np.abs(growth).max(axis=1))
    best = np.nan_to_num(score, nan=-1.0).argmax(axis=0)
    return np.asarray(candidates[best, :, np.arange(best.size)].T)


@per_model
def _tape(model: Model) -> Tape:
    builder = lowering(model)
    return builder.graph.tape(matrix_nodes(model, builder))


def matrix_nodes(model: Model, builder: Lowering) -> list[int]:
    """The entries of F and then of V, row after row."""
    parts, graph = transmission(model), builder.graph

    def net_gains(flows: tuple[Flow, ...]) -> list[int]:
        total = dict.fromkeys(parts.infected, graph.zero)
        for flow in flows:
            for end, operation in ((flow.target, op.ADD), (flow.source, op.SUB)):
                if end in total:
                    total[end] = graph.apply(operation, total[end], builder.node(flow.rate))
        return list(total.values())

    losses = [graph.apply(op.NEG, each) for each in net_gains(parts.transitions)]
    by = builder.nodes(parts.infected)
    return jacobian(graph, net_gains(parts.infections) + losses, by)


def _matrices(model: Model, states: Array, parameters: Array) -> tuple[Array, Array]:
    """Stacks of F and of V. What lowers the number of new infections is counted as a loss."""
    k = len(transmission(model).infected)
    entries = _tape(model)(states, parameters).T.reshape(-1, 2, k, k) + 0.0
    entries[np.isnan(states).any(axis=0)] = np.nan
    return np.maximum(entries[:, 0], 0), entries[:, 1] - np.minimum(entries[:, 0], 0)


def _radius(infections: Array, transitions: Array) -> Array:
    """NaN unless every infection ends, which is when V⁻¹ exists and has no negative entry."""
    radius = np.full(len(infections), np.nan)
    with np.errstate(all="ignore"):
        lanes = np.flatnonzero(np.isfinite(infections + transitions).all(axis=(1, 2)))
        lanes = lanes[np.linalg.slogdet(transitions[lanes])[0] > 0]
        stays = np.linalg.inv(transitions[lanes])
        matrices = infections[lanes] @ stays
        longest = stays.max(axis=(1, 2), initial=0.0)
        ends = stays.min(axis=(1, 2), initial=0.0) >= -_ROUNDING * longest
        ends &= longest * transitions[lanes].max(axis=(1, 2), initial=0.0) < 1e15  # or singular
        ends &= np.isfinite(matrices).all(axis=(1, 2))
    radius[lanes[ends]] = np.abs(np.linalg.eigvals(matrices[ends])).max(axis=1, initial=0.0)
    return radius
