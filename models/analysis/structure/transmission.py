"""Who is infected, who can catch the disease, and where everyone was before it came."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from sympy import Expr, Symbol

from ...basics.caching import per_model
from ...core.declaration import Model
from ...core.tapes import tape_of
from ...tape.machine import Array, Mask
from .conservation import structural_totals, usual_size
from .faces import Closure
from .flows import declared_flows, one_way_flows
from .infected import depleted, feeds, infected_states, nearby_parameters, typical_state
from .new_infections import entries
from .pools import expander, pools_in


@dataclass(frozen=True)
class Transmission:
    infected: tuple[Symbol, ...]  # those listed, and any stage of the infection left out
    unwell: Mask  # the same, over all the states
    susceptible: Mask  # the states that infection takes from
    drained: tuple[Expr, ...]  # susceptibles with no equation, whom a healthy state takes from too
    before: Array  # this matrix times a state is the same population before the disease came
    free: Mask  # the states that can be present then
    born: Mask  # those of them that births reach, directly or through other healthy states
    population: Mask  # the states that are neither counters nor signed
    keepers: tuple[Symbol, ...]  # counters, such as R or V, in which a closed population ends up
    counts_everyone: bool  # False where the susceptibles are only what is left of a fixed total

    @property
    def can_die_out(self) -> bool:
        """Whether nobody is left when every state of the population is zero."""
        return self.counts_everyone and not self.keepers


@per_model
def transmission(model: Model) -> Transmission:
    close = Closure(model, nearby_parameters(model)[:, 0], usual_size(model))
    unwell, flows, found = infected_states(model), one_way_flows(model), entries(model)
    losing = depleted(model, tuple(found))
    homes: dict[Symbol, Symbol | None] = {}
    for state, entry in found.items():
        sources = [each for each in entry.susceptibles if losing[model.states.index(each)]]
        if not entry.by_contact:
            rates = {rate for rate, _ in entry.births}
            sources = [
                each.source for each in (*declared_flows(model), *flows) if each.rate in rates
            ]
            sources = [each for each in sources if each in model.equations and each not in found]
        if sources or entry.by_contact:
            homes[state] = None if entry.pools else next(iter(sources), None)
    susceptible = model.mask(set(homes.values()))
    filled = close((susceptible | unwell)[None])[0] & ~close(susceptible[None], barred=unwell)[0]
    before = _before(model, homes, tuple(found), filled | unwell)
    free = close((before.sum(axis=1)[None] > 0) & close.active, barred=unwell)[0]
    born = _born(model, free)
    ends = model.mask({each.target for each in flows if each.source is not None}) & ~close.active
    keepers = model.states_where(ends & ~born.any())
    counts_everyone = bool(free.any()) and not any(each.uncounted for each in found.values())
    population = close.active & ~model.is_signed
    pools = [pool for each in found.values() for pool in each.pools]
    healthy = [model.equations[each] for each in model.states_where(free & bool(pools))]
    drained = [e for rate in healthy for e in pools_in(model, rate, frozenset(found)) if e in pools]
    return Transmission(
        tuple(found), unwell, susceptible, tuple(drained), before, free, born, population, keepers,
        counts_everyone,
    )  # fmt: skip


@per_model
def _onward(model: Model) -> dict[Symbol, list[Symbol]]:
    """Where each state's individuals go: by the flows, and by the terms once all are expanded."""
    onward, losses = defaultdict(list), defaultdict(list)
    for flow in one_way_flows(model):
        if flow.target in model.equations:
            onward[flow.source].append(flow.target)
    terms = {state: expander(model).terms(rate) for state, rate in model.equations.items()}
    for state, own in terms.items():
        for factors, weight in own.items():
            if weight < 0 and (state, 1) in factors:
                losses[factors].append((state, -weight))
    for state, own in terms.items():
        for factors, weight in own.items():
            for source, lost in losses[factors]:
                if 0 < weight <= lost and (len(factors) > 1 or not onward[source]):
                    onward[source].append(state)
    fed, index = feeds(model), {state: i for i, state in enumerate(model.states)}
    return {
        state: [each for each in onward[state] if fed[index[each], i]] for state, i in index.items()
    }


def _born(model: Model, free: Mask) -> Mask:
    healthy = set(model.states_where(free))
    inflows = [e for e in one_way_flows(model) if e.source is None and e.target in healthy]
    rates = tape_of(model, tuple(each.rate for each in inflows))
    values = rates(typical_state(model) * free, nearby_parameters(model)[:, 0])
    reached = [each.target for each, value in zip(inflows, values, strict=True) if value]
    for state in reached:
        reached += (set(_onward(model)[state]) & healthy).difference(reached)
    return model.mask(reached)


def _before(
    model: Model, homes: dict[Symbol, Symbol | None], infected: tuple[Symbol, ...], filled: Mask
) -> Array:
    """The infected, and everyone downstream of them, go back to the susceptibles they came from.

    A conserved total, where there is one, says who they are and in what units. Flows say otherwise.
    """
    index = {state: i for i, state in enumerate(model.states)}
    home, susceptible = dict(homes), set(homes.values())
    for first in [*homes, *infected]:
        reached = [first]
        home.setdefault(first, None)
        for state in reached:
            for target in _onward(model)[state]:
                if target not in home and target not in susceptible:
                    home[target] = home[state]
                    reached.append(target)
    matrix = np.zeros((len(index), len(index)))
    for state, i in index.items():
        if (origin := home.get(state, state)) is not None:
            matrix[index[origin], i] = 1.0
    moved = filled | (np.diagonal(matrix) == 0)
    for weights in structural_totals(model).weights:
        held = {origin for state, origin in homes.items() if weights[index[state]]}
        within = [index[each] for each in susceptible if each in index and weights[index[each]]]
        if (weights >= 0).all() and len(within) == 1 and held == {model.states[within[0]]}:
            matrix[:, moved & (weights > 0)] = 0.0
            matrix[within[0], moved] = weights[moved] / weights[within[0]]
    return matrix
