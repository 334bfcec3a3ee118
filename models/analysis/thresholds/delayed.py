"""What delays change in R0.

A delay moves infections in time without changing their number, so F and V are those at rest. But
a stage of fixed length has no rate of leaving, and the growth of a few cases is a characteristic
root.
"""

import numpy as np

from ...core.declaration import Model
from ...core.system import System
from ...tape.machine import Array, Mask
from ..delays.rest import at_rest, resting_totals
from ..delays.roots import Linearised
from ..equilibria.multistart import CONTINUUM
from ..equilibria.search import search
from ..structure.conservation import counters
from ..structure.transmission import transmission

_NOW = np.zeros(1, dtype=np.complex128)


def balanced_population(system: System, parameters: Array, usual: Array) -> Array:
    """For each column, the disease-free state that the history allows. NaN unless isolated."""
    rest, unwell = at_rest(system), transmission(system.model).unwell
    if not rest.balanced:
        return usual * np.nan
    within, columns = transmission(system.model).free.copy(), rest.columns(parameters)
    within[list(rest.totals.determined)] = True
    starts = np.where(np.isnan(usual), rest.system.starts_at(columns), usual)
    found = search(rest.system.model, columns, starts, within)
    isolated = np.where(found.kinds[:, None] == CONTINUUM, np.nan, rest.tidied(found.states))
    states = np.concatenate([isolated, usual[None] * np.nan])
    distances = np.abs(states - np.nan_to_num(usual)).max(axis=1)
    distances[states[:, unwell].any(axis=1) | np.isnan(distances)] = np.inf
    distances[-1] = np.finfo(float).max
    return np.asarray(states[distances.argmin(axis=0), :, np.arange(usual.shape[1])].T)


def renew(model: Model, state: Array, parameters: Array, new: Array, rest: Array) -> None:
    """Fill in the rows of F and V for stages of fixed length, in place.

    Such a stage holds what has entered it within that time, so its row is a balance, not a rate.
    """
    unwell = transmission(model).unwell
    totals = resting_totals(System(model, parameters))
    stages = totals.among(unwell & ~counters(model))
    own = ~stages.weights[:, ~unwell].any(axis=1)
    if not own.any():
        return
    rows, weights = (
        (np.cumsum(unwell) - 1)[np.array(stages.determined)[own]],
        stages.weights[own][:, unwell],
    )
    with_hosts, without = (
        weights @ Linearised(model, each, parameters, unwell).mass(_NOW)[0].real
        for each in (state, 0 * state)
    )
    without = np.where(np.isfinite(without), without, weights)
    new[rows] = without - with_hosts
    if not (new > 0).any():  # the susceptibles have no equation, as in βI(1 − I)
        new[rows] = weights - with_hosts
    rest[rows] = new[rows] + with_hosts


def growth_among(
    model: Model, state: Array, parameters: Array, among: Mask, divided: bool
) -> float:
    """The real part of the rightmost root; if `divided`, not counting those of totals."""
    totals = None
    if divided:
        totals = resting_totals(System(model, parameters)).among(among)
        inside = np.zeros_like(among)
        inside[list(totals.determined)] = ~totals.weights[:, ~among].any(axis=1)
        totals = totals.among(inside)
    roots = Linearised(model, state, parameters, among, totals).roots()
    return float(roots.real.max(initial=-np.inf))
