"""Numerical evidence for global stability: where runs from all over the region end."""

from dataclasses import dataclass

import numpy as np

from ..analysis.equilibria.find import Equilibrium
from ..simulation.runs import MAX_TIME_SPAN, Effort, Ending, sample
from ..tape.machine import Array, Mask
from .facts import Facts

RUNS = 24  # one batch, about as dear as a single run
_ARRIVED = 2e-3  # of the distance between the farthest start and the target, in each state
_VANISHED = 1e-303  # the reach of a state that starts at its target
_DECAYS = 12.0  # times of the slowest decay at the target, in the first round
_ROUNDS = 4  # each four times as long as the last: at a threshold, distance falls only as 1/t
_EFFORT = Effort(rtol=1e-6, max_steps=3000)


@dataclass(frozen=True)
class Arrivals:
    runs: int
    arrived: int
    elsewhere: int  # came to rest at another stable equilibrium; the remainder had not settled


def arrivals(facts: Facts, target: Equilibrium, starts: Array) -> Arrivals:
    rates = np.abs(target.eigenvalues.real)
    slowest = rates[rates > 0].min(initial=np.inf)
    span = _DECAYS / slowest if np.isfinite(slowest) else facts.system.model.t_end
    reach = _ARRIVED * np.abs(starts - target.state[:, None]).max(axis=1) + _VANISHED
    rivals = [
        each for each in facts.equilibria if each.stability == "stable" and each is not target
    ]

    def near(states: Array, goal: Equilibrium) -> Mask:
        return np.asarray((np.abs(states - goal.state[:, None]) <= reach[:, None]).all(axis=0))

    states, arrived, elsewhere = starts, 0, 0
    for _ in range(_ROUNDS + (target.stability == "non-hyperbolic")):
        runs = sample(facts.system, states, np.array([0, min(span, MAX_TIME_SPAN)]), _EFFORT)
        ends = [run.states[:, -1] for run in runs if run.ending is Ending.DONE]
        states = np.array(ends).reshape(-1, starts.shape[0]).T
        home = near(states, target)
        away = ~home & np.any([near(states, each) for each in rivals], axis=0)
        arrived, elsewhere = arrived + int(home.sum()), elsewhere + int(away.sum())
        states, span = states[:, ~(home | away)], 4 * span
        if not states.size or any(cycle.stable for cycle in facts.cycles):
            break
    return Arrivals(starts.shape[1], arrived, elsewhere)
