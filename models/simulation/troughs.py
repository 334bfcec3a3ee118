"""What a run's deepest troughs mean: for a real outbreak, and for the arithmetic."""

import numpy as np
from scipy.sparse.csgraph import connected_components
from sympy import Add, Expr

from ..basics.caching import per_model
from ..basics.words import Message
from ..core.declaration import Model
from ..core.system import System
from ..tape.eigenvalues import eigenvalues
from ..tape.machine import Array, Indices
from .runs import Run

_NORMALISED = 1e-9  # of a population given in shares: less than one person in any country
_FEWEST_PEOPLE = 20  # a smaller population is a density, or is counted in thousands
_LOOKS = 32  # moments at which a lost state is asked whether it would grow
_REGAINED = 30.0  # e-foldings, beyond doubt about their sum, after which it is back in range


def fade_out(run: Run) -> Message | None:
    """When the infected first fall below one individual, or below 10⁻⁹ of shares."""
    model = run.systems[0][1].model
    if not model.infected or run.t.size < 2:
        return None
    infected, everyone = run.evaluate(_sums(model))
    population = everyone.max(initial=0.0)
    in_people = population > _FEWEST_PEOPLE and infected.max() >= 1
    least = 1.0 if in_people else _NORMALISED * population
    below = infected < least
    (falls,) = (below[1:] > below[:-1]).nonzero()
    if not falls.size:
        return None
    key = "run.below-one" if in_people else "run.below-share"
    return Message(key, {"t": float(f"{run.t[falls[0] + 1]:.3g}")})


@per_model
def _sums(model: Model) -> tuple[Expr, ...]:
    return tuple(Add(*each, evaluate=False) for each in (model.infected, model.compartments))


def lost(run: Run) -> Message | None:
    """States that sank out of the range of floating point, and would have grown again."""
    model, sizes = run.systems[0][1].model, np.abs(run.states)
    if not run.underflowed:
        return None
    empty = np.flatnonzero(sizes[:, -1] == 0)
    sunk = empty[sizes[empty].any(axis=1)]
    if not sunk.size:
        return None
    since = int(np.flatnonzero(sizes[sunk].any(axis=0))[-1]) + 1
    looks, growth = np.linspace(since, run.t.size - 1, _LOOKS).astype(int), []
    for index in looks.tolist():
        system = [each for t, each in run.systems if t <= run.t[index]][-1]
        growth.append(growth_of(system, run.moments[: len(sizes) + 1, [index]], empty).item())
    if np.cumsum(growth * np.diff(run.t[np.r_[since - 1, looks]])).max() < _REGAINED:
        return None
    names = [model.state_names[i] for i in sunk]
    return Message("run.lost", {"names": names, "t": float(f"{run.t[since]:.3g}")})


def growth_of(system: System, states: Array, sunk: Indices) -> Array:
    """The sunk states' rate of growth at each column, or 0 where it has no value."""
    blocks = system.jacobian(np.ascontiguousarray(states))[:, sunk][:, :, sunk]
    return np.asarray(np.nan_to_num(eigenvalues(blocks).real.max(axis=1)))


def growing_strains(system: System, state: Array, sunk: Indices) -> int:
    """How many groups of the sunk states grow at this state, each by itself."""
    feeding = system.jacobian(state)[np.ix_(sunk, sunk)] > 0
    count, group = connected_components(feeding, connection="strong")
    return sum(growth_of(system, state[:, None], sunk[group == k])[0] > 0 for k in range(count))
