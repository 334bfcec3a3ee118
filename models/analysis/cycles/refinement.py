"""From a run that nearly closes to the limit cycle beside it."""

import math
from typing import NamedTuple

import numpy as np

from ...core.system import System
from ...tape.eigenvalues import Spectrum
from ...tape.linear import TINY
from ...tape.machine import Array
from .collocation import STRETCH
from .mesh import MOST_INTERVALS
from .orbits import Change, Linearised, Orbit, size_of

NEUTRAL = 1e-7  # a multiplier this near 1 belongs to a family of closed orbits, not a limit cycle
_NEWTON_STEPS = 10  # or twice that with deep troughs, whose length a guess gives poorly
_LARGEST_MOVE = 0.4  # in one step, beside the orbit's own size
_STRAYED = 10.0  # an orbit that has grown or shrunk this many times is not the one sought
_FIT_MESH = 0.02  # an orbit that Newton's method moves less than this is worth a mesh of its own
_CONVERGED = 5e-4  # Newton's next step would be about the square of this
_UNDER_RESOLVED = 1.5  # an orbit that asks for this many times its intervals may be an artefact
_CREEPING_STEPS = 60  # enough to lengthen a period twentyfold
_TURNS = (2, 3, 5, 7)  # the prime factors of the numbers of turns that a search may take
_REPEATS = 2e-3  # of its swing: a doubled cycle this like its half is within 1e-6 of its birth


class Found(NamedTuple):
    orbit: Orbit
    multipliers: Spectrum  # largest first

    @property
    def stable(self) -> bool:
        return bool(abs(self.multipliers[0]) < 1)


def refine(
    system: System, orbit: Orbit, shortest: float = 0.0, fitted: bool = False
) -> Found | None:
    """Newton's method with short steps, on a mesh fitted along the way unless it is so already.

    It gives up on a period below `shortest`, which belongs to another cycle than the one sought.
    An orbit that goes several times round one cycle comes back as that cycle, taken once.
    """
    first, shortest = orbit, max(shortest, orbit.period / 2)
    for _ in range(_NEWTON_STEPS * (2 if orbit.logged else 1)):
        equations = Linearised(system, orbit, orbit.swing)
        step = equations.solve()[0]
        size = size_of(step, orbit, orbit.swing)
        if not math.isfinite(size):
            return None
        orbit = orbit.moved(step, min(1.0, _LARGEST_MOVE / (size + TINY)))
        if (
            not 1 / _STRAYED < (orbit.swing / first.swing).max() < _STRAYED
            or orbit.period < shortest
        ):
            return None
        if not fitted and size < _FIT_MESH and _troughs_hold(step, orbit, _FIT_MESH):
            mesh = equations.better_mesh(orbit)
            if mesh.size > MOST_INTERVALS:
                return None
            fitted = mesh.size <= _UNDER_RESOLVED * orbit.steps.size
            orbit = orbit.on_mesh(mesh)
        elif fitted and size < _CONVERGED and _troughs_hold(step, orbit, _CONVERGED):
            for turns in _TURNS:
                if (orbit.gap(turns) < _REPEATS * orbit.swing).all():
                    return refine(system, orbit.first_of(turns))
            multipliers = equations.multipliers()
            extent = (orbit.swing / (np.abs(orbit.highest) + orbit.swing)).max()
            isolated = np.abs(multipliers - 1).min() > NEUTRAL * extent**2
            return Found(orbit, multipliers) if isolated else None
    return None


def _troughs_hold(step: Change, orbit: Orbit, limit: float) -> bool:
    """A logarithm's swing may be hundreds, so its own change must be small too."""
    return all(np.abs(step.points[..., i]).max() < limit for i in orbit.logged)


def creep(system: System, orbit: Orbit, centre: Array) -> Found | None:
    """The unstable cycle outside a run that spirals in, where it creeps past a saddle.

    No run stays near such a cycle for a whole turn, and Newton's method alone wanders. So the run
    is closed by a push away from the centre, and its period is lengthened until it needs no push.
    """
    push = 0.0
    for _ in range(_CREEPING_STEPS):
        equations = Linearised(system, orbit, orbit.swing, push=(push, centre))
        hold_period = np.zeros(orbit.points[:, 0].size + 2)
        hold_period[STRETCH] = 1.0
        step, tangent = equations.solve(hold_period)
        size = size_of(step, orbit, orbit.swing)
        if not size < 1:
            return None
        orbit, push = orbit.moved(step, 1.0), push + step.value
        if size > _FIT_MESH / 4:
            continue
        longest = _LARGEST_MOVE / size_of(tangent, orbit, orbit.swing)
        stretch = (
            max(-longest, min(longest, -push / tangent.value)) if tangent.value < 0 else longest
        )
        orbit, push = orbit.moved(tangent, stretch), push + stretch * tangent.value
        orbit = orbit.on_mesh(equations.better_mesh(orbit))
        if orbit.steps.size >= MOST_INTERVALS:
            return None
        if abs(stretch) < _FIT_MESH:
            return refine(system, orbit, fitted=True)
    return None
