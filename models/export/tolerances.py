"""Absolute tolerances for SciPy's solvers, which cannot measure the rounding in a rate."""

import numpy as np
from numpy.typing import NDArray

from ..core.system import System
from ..simulation.runs import Run
from ..tape.machine import Array

DEEPEST = 1e-300
_FALLEN = 1e-6  # of its peak so far: a state that has been this low may go lower and come back
_FLOOR = 1e-14  # of a state's size: just above the rounding in a difference of such terms
_LOOKS = 32  # moments of the run at which the rates are read


def absolute_tolerances(system: System, run: Run) -> Array:
    """Next to none for a state whose rate is proportional to the small states."""
    sizes = np.abs(run.states)
    gathered = np.abs(system.rates(run.states[:, 0])) * run.t[-1]
    first = np.where(sizes[:, 0] > 0, sizes[:, 0], gathered)
    peaks = sizes.max(axis=1)
    scales = np.where(peaks > 0, peaks, peaks.max() or 1.0)
    scales = np.where(first > 0, np.minimum(first, scales), scales)
    return np.where(_proportional(system, run), DEEPEST, _FLOOR * scales)


def emptied(run: Run) -> NDArray[np.bool_]:
    """The compartments that reach zero in finite time, and stay there for a while."""
    states = run.states
    arrives = ((states[:, :-1] > DEEPEST / _FLOOR) & (states[:, 1:] == 0)).any(axis=1)
    return np.asarray(arrives & (states >= 0).all(axis=1))


def _proportional(system: System, run: Run) -> NDArray[np.bool_]:
    """Of the infected and the fallen, those whose rates are zero when they all are."""
    model, sizes = system.model, np.abs(run.states)
    fallen = (sizes < _FALLEN * np.maximum.accumulate(sizes, axis=1)).any(axis=1)
    chosen = (fallen | model.mask(model.infected)) & ~emptied(run)
    moments = run.moments[: len(sizes) + 1, np.linspace(0, run.t.size - 1, _LOOKS).astype(int)]
    while True:
        trial = moments.copy()
        trial[:-1][chosen] = 0.0
        fed = chosen & (np.abs(system.rates(trial)) > 0).any(axis=1)
        if not fed.any():
            return np.asarray(chosen)
        chosen &= ~fed
