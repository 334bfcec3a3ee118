"""Which states are infected: those listed, and any other that brings them about."""

import numpy as np
from sympy import Expr, Symbol

from ...basics.caching import per_model
from ...core.declaration import TIME, Model
from ...core.tapes import jacobian_tape, rates_tape
from ...tape.machine import Array, Mask
from .conservation import at_defaults, counters, generic_parameters, size_of, structural_totals
from .faces import Closure
from .flows import all_flows, term_reader
from .gains_losses import turnover_at
from .pools import pools_in

_ROUNDING = 1e-9  # of a rate, in the difference of two
_ABSENT = 1e-60  # of a state's size: as good as zero, without making I/N into 0/0
_STILL = 1e-35  # a decay rate that is there only because the absent are not quite zero
_FEWER = 1e-4  # of the starting cases, of which there may be so many that all contact has stopped
_NEARBY = 0.01  # of the way from the defaults to generic parameters
_LITTLE = 1e-3, 1e-2  # of the population: the range of what an empty compartment is given
_SIZES = 10.0 ** np.arange(-9, 4, 3)  # beside the start, at which a lone state is tried


@per_model
def infected_states(model: Model) -> Mask:
    """A state is infected too if the listed ones cannot stay at zero while it is present.

    In βSB that holds of S and B together. The healthy one is the more like a population.
    """
    defaults, active = at_defaults(model), ~counters(model)
    start = defaults.start()
    listed = model.mask(_current_cases(model))
    fading, caught = _fading(model), depleted(model, model.states)
    healthy = np.flatnonzero(active & ~listed).tolist()
    by_size = sorted(healthy, key=lambda i: -start[i])
    by_habit = sorted(by_size, key=lambda i: (fading[i], not caught[i]))
    for parameters in (nearby_parameters(model)[:, 0], defaults.parameters):
        close = Closure(model, parameters, size_of(start))
        faces = (close.largest(listed[None], order)[0] for order in (by_habit, by_size))
        ways = [active & ~face & ~listed for face in faces if not (face & listed).any()]
        ways = [each for each in ways if not _holds_the_hosts(model, each, start)]
        if ways and (ways[0] != ways[-1]).any():
            ways.sort(key=lambda each: _doubt(model, listed, each))
        if ways:
            return np.asarray(listed | ways[0])
    return listed


def _doubt(model: Model, listed: Mask, hidden: Mask) -> tuple[int, int, bool]:
    """Whether a whole population is among the hidden, how many catch it, and whether they breed.

    A fixed total shows the first, and so does I/N as 0/0, if only at a start where R is empty.
    """
    healthy = np.array([typical_state(model), at_defaults(model).start()]) * ~(listed | hidden)
    rates = rates_tape(model)(healthy.T.copy(), nearby_parameters(model)[:, 0])
    whole = sum(not row[~(listed | hidden)].any() for row in structural_totals(model).weights)
    undefined = int(np.isnan(rates[listed]).any(axis=0).sum())
    return whole + undefined, int((hidden & _catching(model)).sum()), _breed(model, hidden)


def _breed(model: Model, group: Mask) -> bool:
    """Whether a few in these states multiply when nothing else is present, as no cases do."""
    few = typical_state(model) * np.where(group, _FEWER, _ABSENT)
    slopes = jacobian_tape(model)(few[:, None], nearby_parameters(model)[:, 0])
    block = np.nan_to_num(slopes.reshape(few.size, -1)[np.ix_(group, group)])
    return bool((np.linalg.eigvals(block).real > _ROUNDING * np.abs(block).max(initial=0)).any())


@per_model
def _current_cases(model: Model) -> tuple[Symbol, ...]:
    """The listed states, less any that only keeps count of cases that are over."""
    idle = model.states_where(counters(model))
    return tuple(each for each in model.infected if each not in idle) or model.infected


@per_model
def all_cases(model: Model) -> tuple[Symbol, ...]:
    """The same, then those found infected. These can last where the listed ones' hosts are gone."""
    listed = _current_cases(model)
    if model.solutions or not listed:
        return listed
    found = model.states_where(infected_states(model))
    return listed + tuple(each for each in found if each not in listed)


@per_model
def nearby_parameters(model: Model) -> Array:
    """Columns with no zeros or coincidences, in which a difference such as b − c keeps its sign."""
    defaults, generic = at_defaults(model).parameters[:, None], generic_parameters(model)
    return np.where(defaults == 0, generic, defaults + _NEARBY * (generic - defaults))


@per_model
def typical_state(model: Model) -> Array:
    """The initial state, with a little in each empty compartment, but never more than a total."""
    start = np.nan_to_num(at_defaults(model).start())
    least = np.abs(start[start != 0]).min(initial=size_of(start))
    sizes = np.where(in_remainders(model), least, size_of(start))
    little = sizes * np.random.default_rng(7).uniform(*_LITTLE, start.size)
    return np.where(start != 0, start, little)


@per_model
def in_remainders(model: Model) -> Mask:
    """The states that are taken from a total, as I and R are in N − I − R."""
    taken = model.inputs_of(_pools(model))
    return model.mask(taken)


def _pools(model: Model) -> list[Expr]:
    everyone = frozenset(model.states)
    return [pool for rate in model.equations.values() for pool in pools_in(model, rate, everyone)]


@per_model
def depleted(model: Model, by: tuple[Symbol, ...]) -> Mask:
    """The states that lose more, for each of their own, when one of these others is present."""
    state, others = typical_state(model), model.mask(by)
    return _depleted_at(model, others, state) | _depleted_at(model, others, state * _FEWER**others)


def _depleted_at(model: Model, by: Mask, state: Array) -> Mask:
    n, own = state.size, np.arange(state.size)
    absent = np.where(np.eye(n, n + 1, dtype=bool), _ABSENT, 1.0)  # each in turn, and then none
    others = absent[:, np.append(by, True)]
    points = state[:, None, None] * absent[:, :, None] * others[:, None]
    rates = rates_tape(model)(points.reshape(n, -1), nearby_parameters(model)[:, 0])
    rates = rates.reshape(points.shape)
    kept, gone = rates[:, -1], rates[own, own]  # [state, other], with that state and without it
    parts = np.array(np.broadcast_arrays(kept[:, -1:], -gone[:, -1:], -kept[:, :-1], gone[:, :-1]))
    parts[:, (others[:, :-1] < 1) | ~np.isfinite(parts).all(axis=0)] = 0.0
    return np.asarray((parts.sum(axis=0) < -_ROUNDING * np.abs(parts).max(axis=0)).any(axis=1))


def feeds(model: Model) -> Mask:
    """[target, source]: whether the one gains from the other when nothing else is present."""
    state, parameters = typical_state(model), nearby_parameters(model)[:, 0]
    alone = state[:, None] * np.where(np.eye(state.size, state.size + 1, dtype=bool), 1.0, _ABSENT)
    rates = rates_tape(model)(alone, parameters)
    return np.asarray(rates[:, :-1] > rates[:, -1:] + _STILL * np.abs(state))


def _fading(model: Model) -> Mask:
    """The states that only decay when nothing else is present."""
    state, parameters = typical_state(model), nearby_parameters(model)[:, 0]
    alone = state[:, None] * np.where(np.eye(state.size, dtype=bool), 1.0, _ABSENT)
    listed = model.mask(model.infected)
    alone[listed] *= _ABSENT  # so that their share of an absent population is small too
    points = alone[:, :, None] * _SIZES
    sizes = turnover_at(model, parameters).sizes(points.reshape(state.size, -1), parameters)
    gains, losses = np.diagonal(sizes.reshape(2, *points.shape), axis1=1, axis2=2)
    kept = gains + _STILL * _SIZES[:, None] * np.abs(state)
    return np.asarray((losses * (1 - _ROUNDING) > kept).all(axis=0))


def _holds_the_hosts(model: Model, hidden: Mask, start: Array) -> bool:
    """Whether susceptibles are among them, as when they also catch the disease from outside.

    Then the largest state is lost by contact, or belongs to a fixed total with nobody healthy.
    """
    if not hidden[largest := int(np.argmax(start))] or not start[largest]:
        return False
    if model.inputs_of(_pools(model)) & set(model.infected):  # the hosts are only a remainder
        return False
    healthy = ~(hidden | counters(model) | model.mask(model.infected))
    if any(row[largest] and not row[healthy].any() for row in structural_totals(model).weights):
        return True
    return bool(_catching(model)[largest])


@per_model
def _catching(model: Model) -> Mask:
    """The states from which a flow leads on by contact with another."""
    reads = term_reader(model).states_in
    flows = (each for each in all_flows(model) if each.target is not None)
    sources = {each.source for each in flows if len(reads(each.rate) - {TIME}) > 1}
    return model.mask(sources)
