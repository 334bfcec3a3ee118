"""Branches of rest points on a switch: the equilibria of the model of sliding along it."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ....tape.eigenvalues import Spectrum
from ....tape.machine import Array, Mask
from ...equilibria.sliding import stability_on
from ...structure.conservation import Totals
from ..stretches import stretches
from .branches import Branch
from .family import Family

_EDGE = 1e-7  # a share this far beyond 0 or 1 is at the end of the sliding part


class SlidingFamily(Family):
    """Its last state is the share of time spent on one side."""

    def spectra(self, states: Array, parameters: Array) -> Spectrum:
        """NaN past the end of the sliding part, where a point is no equilibrium."""
        values = np.full((states.shape[1], self.n - 1), complex(math.nan))
        totals = Totals(np.empty((0, self.n)), ())
        for j in np.flatnonzero(is_sliding(states)).tolist():
            system = replace(self.system, parameters=parameters[:, j].copy())
            along, across = stability_on(system, states[:, j].copy(), totals)
            if along.size + across.size == self.n - 1 and not np.isnan(along).any():
                values[j] = np.sort(np.r_[along, across * (np.abs(along).max(initial=0.0) or 1.0)])
        return values

    def blur(self, states: Array, parameters: Array, values: Spectrum) -> Array:
        return np.zeros(values.shape)

    def lyapunov(self, state: Array, parameters: Array, frequency: float) -> float:
        return math.nan


def is_sliding(states: Array) -> Mask:
    return np.asarray(np.abs(states[-1] - 0.5) <= 0.5 + _EDGE)


def sliding_parts(branch: Branch) -> Iterator[Branch]:
    for rows in stretches(is_sliding(branch.states)):
        part = slice(rows.start, rows.stop)
        ends = (
            branch.ends[0] if rows.start == 0 else "jump",
            branch.ends[1] if rows.stop == branch.values.size else "jump",
        )
        # With a share of 0 or 1 throughout, it is an ordinary branch that lies along the switch.
        if len(rows) > 1 and (np.abs(branch.states[-1, part] - 0.5) < 0.5 - _EDGE).any():
            states, stability = branch.states[:, part], branch.stability[part]
            yield Branch(branch.values[part], states, stability, branch.feasible[part], ends)
