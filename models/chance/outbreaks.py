"""Outbreaks that end before they take off: among runs, and by the branching process.

After Allen and Lahodny, *Extinction thresholds in deterministic and stochastic epidemic models*.
"""

from dataclasses import dataclass

import numpy as np

from ..analysis.structure.transmission import transmission
from ..simulation.stepping.lanes import DONE
from ..tape.machine import Array, Indices, Mask
from .ensemble import Sample
from .population import Population

MINOR_SHARE = 0.1  # of those who could catch it: a minor outbreak infects fewer
_UNLIMITED = 1000.0  # stands in for their number where infection never runs short of them

_TRACE = 1e-9  # individuals: so few that they do not meet each other
_LINEAR = 1e-3  # a rate for each of them stays this steady when they are fewer still
_APART = 0.2  # the first cases may change each other's rates by this share
_NEWTON_STEPS = 60  # at R0 = 1 each only halves the error
_SOLVED = 1e-15


@dataclass(frozen=True)
class Outbreaks:
    """Of the runs that reached the end."""

    sizes: Array  # the first cases, and all who were infected after them
    ended: Array  # when the infection had gone for good, or NaN if it was still there
    minor_below: float  # new cases
    minor: Mask
    undecided: int  # runs with few cases so far, that had not ended

    @classmethod
    def of(cls, population: Population, sample: Sample) -> "Outbreaks":
        notes = sample.notes[sample.notes["status"] == DONE]
        below = float(
            np.ceil(MINOR_SHARE * (population.at_risk or max(population.total, _UNLIMITED)))
        )
        gone, few = notes["infected"] == 0, notes["cases"] < below
        return cls(
            notes["cases"] + population.start @ population.infected,
            np.where(gone, notes["cleared"], np.nan),
            below,
            few & gone,
            int((few & ~gone).sum()),
        )

    @property
    def gone(self) -> float:
        """The share of runs with no infection left."""
        return float(np.isfinite(self.ended).mean()) if self.ended.size else np.nan


def minor_chance(population: Population) -> float | None:
    """That the lines of all the first cases die out, while the healthy stay as they began.

    None where cases do not multiply on their own, each at steady rates: with imported cases,
    with rates that change in time, or where the first cases already affect each other.
    """
    sick = np.flatnonzero(population.infected)
    if not sick.size or not population.system.model.autonomous:
        return None
    healthy, steps = _before(population), population.steps[:, sick]
    acting = steps.any(axis=1)
    cases = np.eye(healthy.size)[:, sick]
    with np.errstate(all="ignore"):
        rates, finer = (
            population.rates(healthy[:, None] + few * cases)[acting] / few
            for few in (_TRACE, _TRACE * _LINEAR)
        )
    slack = _LINEAR * np.abs(rates).max(initial=0.0)
    if not (np.abs(finer) <= np.abs(rates) + slack).all():
        return None
    finer[np.abs(finer) < np.abs(rates) / 2] = 0.0  # of higher order, as I² is
    alone = finer @ population.start[sick]
    if (
        np.abs(population.rates(population.start)[acting] - alone).sum()
        > _APART * np.abs(alone).sum()
    ):
        return None
    jump, parent = np.nonzero(finer)
    weights = finer[jump, parent]
    offspring = np.eye(sick.size)[parent] + np.sign(weights)[:, None] * steps[acting][jump]
    if (offspring < 0).any():
        return None
    lines = _extinction(parent, np.abs(weights), offspring)
    return float(np.prod(lines ** population.start[sick]))


def _before(population: Population) -> Array:
    """The start, with its first cases back among those whom they came from."""
    model, start, n = population.system.model, population.start, population.clock
    healthy: Array = start * (1 - population.infected)
    if model.as_read:
        first = (start - healthy)[:n] / population.per_unit[:n]
        healthy[:n] += transmission(model).before @ first * population.per_unit[:n]
    elif len(start) > n + 1:  # a paper's formulas say where they go
        states = healthy[:n] / population.per_unit[:n]
        healthy = population.system.evaluate(population.reading.variables, states) * population.size
    return np.where(population.infected, 0.0, healthy)


def _extinction(parent: Indices, rates: Array, offspring: Array) -> Array:
    """The least fixed point of the generating functions, to which Newton's method rises from 0."""
    kinds = np.eye(offspring.shape[1])
    shares = kinds[:, parent] * rates
    shares /= np.maximum(shares.sum(axis=1, keepdims=True), np.finfo(float).tiny)
    lowered = np.maximum(offspring[:, None] - kinds, 0)
    lines = np.zeros(len(kinds))
    for _ in range(_NEWTON_STEPS):
        gap = shares @ np.prod(lines**offspring, axis=1) - lines
        if gap.max() <= _SOLVED:
            break
        slopes = shares @ (offspring * np.prod(lines**lowered, axis=2))
        lines = np.clip(lines + np.linalg.lstsq(kinds - slopes, gap)[0], 0.0, 1.0)
    return lines
