"""The population before the disease comes, at which R0 is read."""

import numpy as np

from ...core.declaration import Model
from ...core.system import System, are_feasible
from ...core.tapes import jacobian_tape
from ...tape.eigenvalues import eigenvalues
from ...tape.machine import Array, Mask
from ..structure.conservation import counters
from ..structure.gains_losses import balanced
from ..structure.transmission import transmission
from .search import search

_ROUNDING = 1e-10  # a growth rate this small, beside the largest, is zero


def before_disease(system: System, parameters: Array) -> Array:
    """The start for each column of parameters, with its cases back among the healthy."""
    starts = system.starts_at(parameters)
    return transmission(system.model).before @ np.where(np.isfinite(starts), starts, 0.0)


def disease_free_across(system: System, parameters: Array) -> tuple[Array, Mask]:
    """A column for each column of parameters, and whether the initial totals chose it."""
    model, parts = system.model, transmission(system.model)
    states = before_disease(system, parameters)
    from_totals = np.zeros(states.shape[1], dtype=bool)
    if model.reads_time:
        return states * np.nan, from_totals
    active = ~counters(model)
    # It is one of many if twice the population would rest as well.
    both = np.concatenate([states, 2 * states], axis=1), np.concatenate([parameters] * 2, axis=1)
    resting, doubled = balanced(model, *both)[active].all(axis=0).reshape(2, -1)
    if parts.free.any():
        resting &= states[active].any(axis=0)
        from_totals = resting & doubled
    if not resting.all():
        lanes = np.flatnonzero(~resting)
        found = search(model, parameters[:, lanes], states[:, lanes], parts.free)
        chosen = _most_natural(model, found.states, states[:, lanes], parameters[:, lanes])
        states[active[:, None] & ~resting] = chosen[active].ravel()
        from_totals[lanes] = bool(found.totals.among(active).determined) & ~np.isnan(chosen[0])
    return states, from_totals


def _most_natural(model: Model, candidates: Array, starts: Array, parameters: Array) -> Array:
    """Living hosts first, then stability without disease, then all kinds of host, then nearness."""
    if len(candidates) <= 1:
        return candidates[0] if len(candidates) else starts * np.nan
    parts = transmission(model)
    n, free = len(model.states), np.flatnonzero(parts.free)
    alive = np.asarray((candidates[:, free] != 0).any(axis=1)) | (not parts.counts_everyone)
    hosts = candidates[:, parts.susceptible] > 0
    distance = np.abs(candidates - starts).max(axis=1)
    score = 8.0 * hosts.any(axis=1) + 4.0 * alive + hosts.all(axis=1)
    score += 0.5 / (1 + distance / (1 + np.abs(starts).max(axis=0)))
    contested = alive.sum(axis=0) > 1
    for k, states in enumerate(candidates):
        score[k] += 16 * are_feasible(model, states, parameters)
        if (lanes := np.flatnonzero(contested & alive[k])).size:
            entries = jacobian_tape(model)(states[:, lanes], parameters[:, lanes])
            blocks = entries.T.reshape(-1, n, n)[:, free[:, None], free]
            growth = eigenvalues(np.where(np.isfinite(blocks), blocks, 0.0)).real
            score[k, lanes] += 2 * (growth.max(axis=1) <= _ROUNDING * np.abs(growth).max(axis=1))
    best = np.nan_to_num(score, nan=-1.0).argmax(axis=0)
    return np.asarray(candidates[best, :, np.arange(best.size)].T)
