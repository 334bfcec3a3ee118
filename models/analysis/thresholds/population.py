"""The population into which the first cases come, at which R0 is read."""

from enum import IntEnum

import numpy as np

from ...core.declaration import Model
from ...core.system import System
from ...core.tapes import jacobian_tape, rates_tape, tape_of
from ...tape.machine import Array, Indices
from ..delays.rest import can_rest
from ..equilibria.disease_free import before_disease, disease_free_across
from ..structure.gains_losses import balanced
from ..structure.transmission import transmission
from .delayed import balanced_population

_ROUNDING = 1e-9  # of a rate, in the difference of two
_RARE = 1e-9  # of the start: few enough hosts to feel no crowding


class Basis(IntEnum):
    EQUILIBRIUM = 0
    TOTALS = 1  # one equilibrium of many, chosen by the initial totals
    START = 2  # the starting population, whose susceptibles drain away even without the disease
    GROWING = 3  # the same, where it grows for ever
    SHRINKING = 4
    GIVEN = 5  # by the text, and at rest
    GIVEN_MOVING = 6

    @property
    def at_rest(self) -> bool:
        return self in (Basis.EQUILIBRIUM, Basis.TOTALS, Basis.GIVEN)


def population_across(system: System, parameters: Array) -> tuple[Array, Indices]:
    """A column for each column of parameters, NaN where there is none, and each one's `Basis`."""
    model, parts = system.model, transmission(system.model)
    states, from_totals = disease_free_across(system, parameters)
    bases = np.where(from_totals, Basis.TOTALS, Basis.EQUILIBRIUM)
    if model.reads_time:
        return states, bases
    if not (states[parts.susceptible] > 0).all() or np.isnan(states).any():
        starts = before_disease(system, parameters)
        for j in range(parameters.shape[1]):
            with np.errstate(all="ignore"):
                passing = _passing(model, states[:, j], starts[:, j], parameters[:, j].copy())
            if passing:
                states[:, j], bases[j] = passing
    if parts.drained:
        starts, pools = before_disease(system, parameters), tape_of(model, parts.drained)
        left, first = np.abs(pools(states, parameters)), np.abs(pools(starts, parameters))
        empty = (left < _ROUNDING * first).any(axis=0)
        states[:, empty], bases[empty] = starts[:, empty], Basis.START
    if model.delays and can_rest(model):
        fixed = balanced_population(system, parameters, states)
        known = ~np.isnan(fixed[0]) & (bases <= Basis.TOTALS)
        states[:, known], bases[known] = fixed[:, known], Basis.TOTALS
    if model.disease_free:
        starts = before_disease(system, parameters)
        states = np.where(np.isnan(states), starts, states)
        given = [model.states.index(each) for each in model.disease_free]
        states[given] = tape_of(model, tuple(model.disease_free.values()))(starts, parameters)
        for j in range(parameters.shape[1]):
            resting = balanced(model, states[:, j], parameters[:, j].copy(), _ROUNDING)
            bases[j] = Basis.GIVEN if resting[parts.population].all() else Basis.GIVEN_MOVING
    if (lanes := np.flatnonzero(bases >= Basis.START)).size:
        caught = rates_tape(model)(states[:, lanes], parameters[:, lanes])[parts.unwell]
        wrong = (caught > 0).any(axis=0) | states[parts.unwell][:, lanes].any(axis=0)
        wrong |= (states[parts.population][:, lanes] < 0).any(axis=0)
        states[:, lanes[wrong]] = np.nan
    return states, bases


def _passing(
    model: Model, rest: Array, start: Array, parameters: Array
) -> tuple[Array, Basis] | None:
    """The starting population, if the susceptibles have no level of their own to come to.

    They have none if they grow for ever, or only leak away. Hosts that crowding or a threshold
    drives to zero do have one, and so does a class that only the parameters keep births from.
    """
    parts, rates = transmission(model), rates_tape(model)
    if np.isnan(rest).any():
        change = rates(start, parameters)[parts.free & parts.population].sum()
        return (start, Basis.GROWING if change > 0 else Basis.START) if start.any() else None
    gone = parts.free & parts.population & (rest == 0)
    drained = gone & parts.susceptible & (start > 0)
    if not drained.any():
        return None
    alive = rest[parts.free & parts.population].any()
    if not parts.born[drained].any():
        basis = Basis.START if alive or parts.keepers else Basis.SHRINKING
        return np.where(parts.born, rest, start), basis
    n, beside = start.size, np.where(gone, start, rest)
    rare = np.where(gone, _RARE * start, rest)
    block = jacobian_tape(model)(rare, parameters).reshape(n, n)[np.ix_(gone, gone)]
    if not np.isfinite(block).all():
        return None
    values, vectors = np.linalg.eig(block)
    growth, shares = values.real.max(), np.abs(vectors[:, values.real.argmax()])
    growing = growth > _ROUNDING * np.abs(block).max()
    scaled = rates(rare, parameters)[gone] / _RARE
    linear = np.allclose(scaled, rates(beside, parameters)[gone], rtol=_ROUNDING, atol=0)
    if not growing and (not linear or (alive and parts.born[drained].all())):
        return None
    if linear and (shares[drained[gone]] > _ROUNDING).all():  # the make-up that it tends to
        beside[gone] = shares * start[gone].sum() / shares.sum()
    return beside, Basis.GROWING if growing else Basis.SHRINKING
