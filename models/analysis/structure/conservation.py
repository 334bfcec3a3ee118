"""Totals that a model conserves, counters that feed nothing back, and the system without them.

Either gives the Jacobian a zero eigenvalue that says nothing about stability.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np
import sympy
from sympy import Expr, Symbol

from ...basics.caching import per_model, recent
from ...core.declaration import Model, Plane
from ...core.system import System
from ...core.tapes import delayed_rates_tape, rates_tape
from ...tape.machine import Array, Indices, Mask
from .gains_losses import terms_tape
from .null_space import CONSERVED, null_totals

_SPARE_SAMPLES = 24  # beyond one for each state
_SAMPLED_DECADES = 3  # either side of the initial size, to meet every piece of a conditional


@dataclass(frozen=True)
class Totals:
    """Each row of `weights`, times the state, is constant.

    A row has weight 1 on the state that it determines, and no other row holds that state.
    """

    weights: Array
    determined: tuple[int, ...]

    def among(self, states: Mask) -> "Totals":
        """The totals that determine one of these states."""
        rows = [row for row, state in enumerate(self.determined) if states[state]]
        return Totals(self.weights[rows], tuple(self.determined[row] for row in rows))

    def kept(self, active: Mask) -> list[int]:
        return [i for i in np.flatnonzero(active).tolist() if i not in self.determined]

    def lift(self, active: Mask) -> Array:
        """How every state changes with each kept one."""
        matrix = np.eye(active.size)
        matrix[list(self.determined)] -= self.weights
        return matrix[:, self.kept(active)]


@dataclass(frozen=True)
class Reduction:
    """`system` keeps the parameters, and knows each state that it dropped as a derived quantity."""

    system: System
    full: System

    def lift(self, states: Array, parameters: Array | None = None) -> Array:
        """Whole states from reduced ones. Pass parameters where they differ from the system's."""
        if self.system is self.full:
            return states
        system = self.system if parameters is None else replace(self.system, parameters=parameters)
        return system.evaluate(self.full.model.states, states)

    def project(self, states: Array) -> Array:
        names = self.full.model.state_names
        return states[[names.index(name) for name in self.system.model.state_names]]


def without_totals(system: System, varying: Collection[str] | None = None) -> Reduction:
    """Drop a state for each conserved total, and every counter.

    Only totals that survive a change in the `varying` parameters count; by default, in all of them.
    """
    model = system.model
    if model.solutions or not model.autonomous:
        return Reduction(system, system)
    if varying is None:
        totals = structural_totals(model)
    else:
        totals = conserved(model, scattered(system, varying), size_of(system.start()))
    if not totals.determined and not counters(model).any():
        return Reduction(system, system)
    rows = tuple(zip(totals.determined, map(tuple, totals.weights.tolist()), strict=True))
    smaller = _reduced(model, rows, tuple(sorted(system.initial.items())))
    return Reduction(System(smaller, system.parameters), system)


@per_model
def counters(model: Model) -> Mask:
    """States that only keep count, such as cumulative cases: no rate but a counter's reads them."""
    reads = {state: model.inputs_of([rate]) for state, rate in model.equations.items()}
    active = set(model.states)
    while idle := active - set().union(*(reads[each] for each in active)):
        active -= idle
    return ~model.mask(active or model.states)


@per_model
def structural_totals(model: Model, keeping: tuple[Symbol, ...] = ()) -> Totals:
    """Totals conserved at any parameters. They determine states in `keeping` only if they must."""
    return conserved(model, generic_parameters(model), usual_size(model), keeping=keeping)


@per_model
def at_defaults(model: Model) -> System:
    return System(model, np.array([each.default for each in model.parameters], dtype=np.float64))


@per_model
def generic_parameters(model: Model) -> Array:
    """Columns of parameters near the defaults, with no zeros and no coincidences."""
    return scattered(at_defaults(model), set(model.parameter_names))


def usual_size(model: Model) -> float:
    return size_of(at_defaults(model).start())


def size_of(state: Array) -> float:
    """The order of magnitude at which a model's states are to be expected."""
    size = float(np.abs(state).max(initial=0.0))
    return size if 0 < size < np.inf else 1.0


def conserved(
    model: Model,
    parameters: Array,
    size: float,
    present: Mask | None = None,
    keeping: tuple[Symbol, ...] = (),
    resting: bool = False,
) -> Totals:
    """The totals conserved at every column of parameters, while only `present` states are not zero.

    They are the null space of the rates at scattered states. If `resting`, they need only be
    conserved while the delayed values equal their states.
    """
    n = len(model.states)
    states = size * _sample(model)
    if parameters.shape[1] > 1:
        columns = np.linspace(0, parameters.shape[1] - 1, states.shape[1]).astype(int)
        parameters = parameters[:, columns]
    order = _order_of_elimination(model, keeping)
    if present is not None:
        states[:n][~present] = 0.0
        order = order[present[order]]
    rates = rates_tape(model)(states, parameters)[order]
    if model.delays:
        past = np.roll(states[[model.states.index(model.derived[e]) for e in model.delays]], 1, 1)
        past *= np.random.default_rng(2).uniform(0.5, 1, past.shape)
        moving = delayed_rates_tape(model)(np.vstack([states, past]), parameters)[order]
        still = ~(np.abs(rates) > CONSERVED * np.abs(moving)).any(axis=1)
        if resting and still.all():
            return Totals(np.eye(n)[order], tuple(order.tolist()))
        rates = np.where(still[:, None], 0.0, rates) if resting else moving
    terms = terms_tape(model)(states, parameters)
    weights, determined = null_totals(rates, terms, order, counters(model))
    return Totals(weights, tuple(determined.tolist()))


@per_model
def _sample(model: Model) -> Array:
    """States of size about 1, and a row of times."""
    n = len(model.states)
    random = np.random.default_rng(0)
    count = 2 * n + _SPARE_SAMPLES
    decades = np.linspace(-1, 1, count) ** 3 * _SAMPLED_DECADES
    states = random.uniform(0.02, 1, (n + 1, count)) * 10 ** random.permutation(decades)
    for row in np.flatnonzero(model.is_signed):
        states[row] *= random.choice([-1, 1], count)
    return np.asarray(states)


def scattered(system: System, varying: Collection[str]) -> Array:
    """Columns of parameters about the system's, in which no varying one is zero."""
    model = system.model
    random = np.random.default_rng(1)
    parameters = np.repeat(system.parameters[:, None], _sample(model).shape[1], axis=1)
    for row, each in zip(parameters, model.parameters, strict=True):
        if each.name in varying:
            row[:] = (row[0] or each.high or 1.0) * random.uniform(0.5, 1, row.size)
    return parameters


@per_model
def _order_of_elimination(model: Model, keeping: tuple[Symbol, ...]) -> Indices:
    """Counters first, then the last of the uninfected: R before S, and S before I."""
    idle, states = counters(model), model.states

    def reluctance(i: int) -> tuple[bool, bool, bool, int]:
        return states[i] in keeping, not idle[i], states[i] in model.infected, -i

    return np.array(sorted(range(len(states)), key=reluctance))


def _weighted(weights: Sequence[float], terms: Sequence[Expr | float]) -> Expr:
    pairs = zip(weights, terms, strict=True)
    products = [sympy.Mul(weight, term, evaluate=False) for weight, term in pairs if weight]
    return sympy.Add(*products, evaluate=False)


@recent
def _reduced(
    model: Model,
    totals: tuple[tuple[int, tuple[float, ...]], ...],
    initial: tuple[tuple[str, float], ...],
) -> Model:
    given = dict(initial)
    start = {each: given.get(each.name, model.initial[each]) for each in model.states}
    dropped = {each: sympy.S(start[each]) for each in model.states_where(counters(model))}
    for index, weights in totals:
        state = model.states[index]
        others = [0.0 if i == index else -weight for i, weight in enumerate(weights)]
        dropped.pop(state, None)
        dropped[state] = _weighted([*weights, *others], [*start.values(), *model.states])
    kept = [each for each in model.states if each not in dropped]
    if not kept:
        return model
    # The totals read derived parameters, and the other derived quantities read the dropped states.
    return replace(
        model,
        equations={each: model.equations[each] for each in kept},
        initial={each: start[each] for each in kept},
        derived={**model.derived_parameters, **dropped, **model.derived},
        plane=Plane(kept[0], kept[-1]),
        thresholds=(),
    )
