"""Whether a continuum of disease-free states can hold any run, as in a closed population.

It is tried at its corners, where each population has come to rest after starting all in one healthy
compartment, and midway between each of them and their mean.
"""

from collections.abc import Sequence
from itertools import islice, product

import numpy as np

from ...core.system import System
from ...tape.machine import Array, Mask
from ..equilibria.find import Equilibrium
from ..equilibria.stability import ZERO, spectra
from ..structure.conservation import counters, size_of, structural_totals
from ..structure.gains_losses import turnover_at
from ..structure.new_infections import entries
from ..structure.transmission import transmission

_MOST_CORNERS = 256
_ROUNDING = 1e-9  # of a corner's largest state, or of the largest flow there


def invasions(system: System, equilibria: Sequence[Equilibrium]) -> set[bool]:
    """Whether a few cases spread, at places all over the continuum. Empty if that is not known."""
    continua = [each for each in equilibria if each.continuum and each.kind == "disease-free"]
    if len(continua) != 1 or system.model.delays:
        return set()
    unwell, state = transmission(system.model).unwell, continua[0].state
    healthy = ~unwell & ~counters(system.model)
    starts = _undivided(system, state, healthy)
    corners = None if starts is None else _rested(system, state, healthy, starts)
    if corners is None:
        return set()
    places = np.hstack([corners, (corners + corners.mean(axis=1, keepdims=True)) / 2])
    growth = spectra(system.jacobian(places)[:, unwell][:, :, unwell])[:, -1].real
    return set((growth > 0).tolist()) if (np.abs(growth) > 0).all() else set()


def _undivided(system: System, state: Array, healthy: Mask) -> Array | None:
    """A column for each way to put each population into one healthy compartment."""
    model, size = system.model, size_of(state)
    # Each is its weights, its total, and whether it can all be in a counter or a remainder.
    totals = [(e, e @ state, e[counters(model)].any()) for e in structural_totals(model).weights]
    pools = tuple({pool: None for each in entries(model).values() for pool in each.pools})
    nudged = np.column_stack([state, state[:, None] + size * np.eye(state.size)])
    for left, *after in system.evaluate(pools, nudged) if pools else ():
        row = (left - np.array(after)) / size
        totals.append((row / (left + row @ state), 1.0, True))
    rows, options = [row * healthy for row, _, _ in totals], []
    for row, (_, total, elsewhere) in zip(rows, totals, strict=True):
        places = np.diag(total / np.where(row, row, 1))[row != 0]
        options.append([*places, 0 * row] if elsewhere else list(places))
    choices = list(islice(product(*options), _MOST_CORNERS + 1))
    if not rows or not (np.array(rows) >= 0).all() or not 0 < len(choices) <= _MOST_CORNERS:
        return None
    return np.asarray((np.sum(choices, axis=1) + state * ~np.any(rows, axis=0)).T)


def _rested(system: System, state: Array, healthy: Mask, starts: Array) -> Array | None:
    """Where the healthy go from these, if their rates are linear and that spans the continuum."""
    block = system.jacobian(state)[np.ix_(healthy, healthy)]
    if not block.size or not np.isfinite(block).all():
        return None
    left, strengths, right = np.linalg.svd(block)
    flat = strengths <= ZERO * strengths.max()
    kept, along = left.T[flat], right[flat].T  # what the healthy conserve, and where they can rest
    moves = along @ np.linalg.pinv(kept @ along) @ kept @ (starts - state[:, None])[healthy]
    weights = structural_totals(system.model).weights
    fixed = weights[:, healthy].any(axis=1) & ~weights[:, counters(system.model)].any(axis=1)
    rounding = _ROUNDING * np.abs(starts).max()
    if np.linalg.matrix_rank(moves, rounding) < flat.sum() - fixed.sum():
        return None
    corners = np.repeat(state[:, None], starts.shape[1], axis=1)
    corners[healthy] += moves
    sizes = turnover_at(system.model, system.parameters).sizes(corners, system.parameters)
    gains, losses = sizes.reshape(2, state.size, -1)[:, healthy]
    slack = _ROUNDING * gains + rounding * strengths.max()
    resting = (np.abs(gains - losses) <= slack).all() and corners[healthy].min() >= -rounding
    return corners if resting else None
