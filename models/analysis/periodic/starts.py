"""Other starts than the model's own, with the same totals. Each gives a column for each column."""

import numpy as np

from ...core.system import System
from ...tape.machine import Array
from ..equilibria.find import equilibria_across
from ..structure.transmission import transmission
from .averaged import averaged, averaged_system, means_across
from .shooting import deep_states, idle_states

_HEAVY = 0.9  # of the susceptibles


def healthy_starts(system: System, parameters: Array) -> Array:
    """The starting population before the disease came."""
    before = transmission(averaged(system.model).model).before
    return before @ np.nan_to_num(system.starts_at(parameters))


def heavy_starts(system: System, parameters: Array) -> Array:
    """The starting population with most of it infected. NaN if the start has no cases to scale."""
    healthy = healthy_starts(system, parameters)
    change = system.starts_at(parameters) - healthy
    room = np.where(change < 0, healthy / -change, np.inf).min(axis=0)
    return np.asarray(healthy + _HEAVY * np.where(room < np.inf, room, np.nan) * change)


def averaged_rests(system: System, parameters: Array) -> Array:
    """The averaged model's equilibrium with most infection, or NaN if it has none with any."""
    model, starts = system.model, system.starts_at(parameters)
    found = equilibria_across(averaged_system(system), means_across(model, parameters))
    found = np.concatenate([starts[None] * np.nan, found])
    found[:, idle_states(model)] = starts[idle_states(model)]
    levels = np.nan_to_num(found[:, deep_states(model)].sum(axis=1))
    return np.asarray(found[levels.argmax(axis=0), :, np.arange(starts.shape[1])].T)
