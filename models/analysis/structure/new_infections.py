"""The linearised infected block as F − V: new infections, less everything else.

New infections are what stops when nobody is left to infect. So −V is the block with the
susceptibles set to zero, which does not depend on how the rates are written. Which states are
susceptible is found by trying the block at sample states and parameters.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np
from sympy import Expr, Symbol

from ...basics.caching import per_model
from ...core.declaration import Flow, Model
from ...core.tapes import jacobian_tape, lowering, rates_tape
from ...tape import machine as op
from ...tape.derivatives import jacobian
from ...tape.graph import Tape
from ...tape.lowering import Lowering
from ...tape.machine import Array, Mask
from .conservation import at_defaults, counters, size_of
from .flows import all_flows, declared_flows, one_way_flows, term_reader
from .infected import depleted, in_remainders, infected_states, nearby_parameters, typical_state
from .pools import crowding_in, expander, pools_in, rebuilt

FEW = 1e-60  # of a population: few enough cases to be linear in, and their squares still numbers
SECOND_ORDER = 1e-30  # an entry this far below the largest is there only because FEW is not 0

_ROUNDING = 1e-12  # of an entry, in the difference of two
_POWER = 1e-8  # agreement of two ratios, each of differences
_EMPTIED = 1e20  # a rate that grows so much has lost a denominator, as the hosts are for a vector
_FAR = 1e30  # times the population: beyond any rate that saturates
_RARE = 1e-6  # of a state's typical size: too few to feel any crowding
_SAMPLES = 3  # sets of parameters, besides the defaults


@dataclass(frozen=True)
class Entry:
    """How individuals come into one infected state from outside the infected."""

    susceptibles: tuple[Symbol, ...] = ()  # first, those from whom the starting cases came
    pools: tuple[Expr, ...] = ()  # susceptibles without an equation, as in βI(N − I)
    infectors: tuple[Symbol, ...] = ()  # the columns of F that need either
    # Deaths that depend on the whole population are read with the susceptibles infected, not gone.
    crowded: bool = False
    saturates: bool = False  # whether so many would fill a treatment too, so that kNI is read apart
    rebuilt: Mapping[Symbol, Expr] = field(default_factory=dict)  # entries of F, by column
    transfers: tuple[Expr, ...] = ()  # from other infected states, whatever they depend on
    births: tuple[tuple[Expr, Symbol], ...] = ()  # flows that need no susceptibles, by column
    uncounted: bool = False  # whether there is someone to infect when every state is zero

    @property
    def by_contact(self) -> bool:
        return bool(self.infectors or self.rebuilt)


def split_nodes(model: Model, builder: Lowering) -> list[int]:
    """The entries of F, then of V, then of the whole block, as formulas of the state and time."""
    block, found = _Block(model, builder), entries(model)
    rows = [block.split(state, found[state]) for state in block.infected]
    return [node for matrix in zip(*rows, strict=True) for row in matrix for node in row]


@per_model
def entries(model: Model) -> dict[Symbol, Entry]:
    with np.errstate(all="ignore"):
        return _Trials(model).entries()


class _Block:
    """Rows of the block, as nodes of a graph."""

    def __init__(self, model: Model, builder: Lowering) -> None:
        self.model, self.builder, self.graph = model, builder, builder.graph
        self.infected = model.states_where(infected_states(model))
        self.columns = builder.nodes(self.infected)
        self._slopes: dict[int, list[int]] = {}

    def slopes(self, node: int) -> list[int]:
        if node not in self._slopes:
            self._slopes[node] = jacobian(self.graph, [node], self.columns)
        return self._slopes[node].copy()

    def total(self, formulas: Iterable[Expr]) -> int:
        return self.graph.total(map(self.builder.node, formulas))

    def rate(self, state: Symbol, transfers: Iterable[Expr]) -> int:
        whole = self.builder.node(self.model.equations[state])
        return self.graph.apply(op.SUB, whole, self.total(transfers))

    def emptied(self, node: int, empty: Iterable[Expr], others: Mapping[int, int] = {}) -> int:
        zeros = dict.fromkeys(self.builder.nodes(list(empty)), self.graph.zero)
        return self.graph.substituted(node, {**others, **zeros})

    def exhausted(self, node: int, state: Symbol, susceptibles: tuple[Symbol, ...]) -> int:
        """A rate for each individual in this state, once all the susceptibles have joined it."""
        everyone = self.total(susceptibles)
        moved = self.emptied(node, susceptibles, {self.builder.node(state): everyone})
        return self.graph.apply(op.DIV, moved, everyone)

    def crowding(self, node: int, state: Symbol, hosts: tuple[Symbol, ...], far: float) -> int:
        """The same for deaths kNI alone: they outgrow all else among far more cases than hosts."""
        do, times = self.graph.apply, self.graph.constant(far)
        crowd = do(op.MUL, times, self.total(hosts))
        each = do(op.DIV, self.emptied(node, hosts, {self.builder.node(state): crowd}), crowd)
        slope = self.slopes(self.emptied(node, hosts))[self.infected.index(state)]
        return do(op.ADD, slope, do(op.DIV, each, times))

    def without_contact(self, node: int, state: Symbol, entry: Entry) -> list[int]:
        row, empty = self.slopes(node), (*entry.pools, *entry.susceptibles)
        left = self.slopes(self.emptied(node, empty)) if entry.infectors else row
        if entry.saturates:
            left[self.infected.index(state)] = self.crowding(node, state, entry.susceptibles, _FAR)
        elif entry.crowded:
            left[self.infected.index(state)] = self.exhausted(node, state, entry.susceptibles)
        pairs = zip(self.infected, left, row, strict=True)
        return [part if each in entry.infectors else whole for each, part, whole in pairs]

    def split(self, state: Symbol, entry: Entry) -> tuple[list[int], list[int], list[int]]:
        do, builder, zero = self.graph.apply, self.builder, self.graph.zero
        whole = self.slopes(self.rate(state, ()))
        if own := self.model.new_infections:
            new = self.slopes(builder.node(own[state]) if state in own else zero)
            return new, [do(op.SUB, *each) for each in zip(new, whole, strict=True)], whole
        rate = self.rate(state, entry.transfers)
        rest = self.without_contact(rate, state, entry)
        moved = self.slopes(self.total(entry.transfers))
        for j, each in enumerate(self.infected):
            rest[j] = do(op.ADD, rest[j], moved[j]) if each in entry.infectors else whole[j]
            if each in entry.rebuilt:
                rest[j] = do(op.SUB, rest[j], builder.node(entry.rebuilt[each]))
        for rate, infector in entry.births:
            j = self.infected.index(infector)
            rest[j] = do(op.SUB, rest[j], self.without_contact(builder.node(rate), state, entry)[j])
        new = [zero if a == b else do(op.SUB, a, b) for a, b in zip(whole, rest, strict=True)]
        return new, [do(op.NEG, each) for each in rest], whole


class _Trials(_Block):
    """The block at a few sample points with hardly any infection: one in each lane."""

    def __init__(self, model: Model) -> None:
        super().__init__(model, lowering(model))
        unwell, defaults = infected_states(model), at_defaults(model)
        self.cases, self.start = frozenset(self.infected), defaults.start()
        self.parameters = np.column_stack(
            [nearby_parameters(model)[:, :_SAMPLES], defaults.parameters]
        )
        state = np.where(unwell, FEW * size_of(self.start), typical_state(model))
        self.states = np.repeat(state[:, None], _SAMPLES + 1, axis=1)
        self.index = {each: i for i, each in enumerate(model.states)}
        healthy = ~unwell & ~counters(model) & ~model.is_signed
        self.healthy = model.states_where(healthy)
        self.depleted = model.states_where(healthy & depleted(model, self.infected))
        self.in_fractions = bool(np.abs(self.start).max() < 1)

    def entries(self) -> dict[Symbol, Entry]:
        """A model with no contact in it has every arrival from outside the infected as new."""
        for strict in (True, False):
            found = {each: self._by_contact(each, strict) for each in self.infected}
            hosts = {host for each in found.values() for host in each.susceptibles}
            strict &= any(each.by_contact for each in found.values())
            found = {each: self._rebuilt(each, found[each], hosts, strict) for each in found}
            if contact := any(each.by_contact for each in found.values()):
                break
        flows = declared_flows(self.model) if contact else one_way_flows(self.model)
        arrivals = [each for each in flows if each.source not in self.cases]
        return {each: self._with_births(each, found[each], arrivals, contact) for each in found}

    def _values(self, nodes: list[int]) -> Array:
        return self.graph.tape(nodes)(self.states, self.parameters)

    def _by_contact(self, state: Symbol, strict: bool) -> Entry:
        transfers = self._transfers(state) if strict else ()
        rate = self.rate(state, transfers)
        whole = self._values(self.slopes(rate))
        pools = tuple(each for each in self._pools(state) if self._feeds(rate, each, whole))
        emptied = self.emptied(rate, pools)
        own = self.infected.index(state)
        if pools and not (self._values(self.slopes(emptied))[own] < 0).any():
            pools, emptied = (), rate  # the bracket holds the recoveries too
        susceptibles, left = self._susceptibles(state, emptied)
        if pools and (hosts := self._hosts_beside(state, rate, pools, left)):
            pools, susceptibles = (), hosts
        falls = np.asarray(_is_lower(left, whole).any(axis=1))
        infectors = tuple(each for each, lower in zip(self.infected, falls, strict=True) if lower)
        origin = self.builder.tape(pools)(0 * self.states, self.parameters)
        uncounted = bool(np.nan_to_num(origin).any())
        entry = Entry(susceptibles, pools, infectors, transfers=transfers, uncounted=uncounted)
        return self._crowded(state, rate, entry)

    def _hosts_beside(
        self, state: Symbol, rate: int, pools: tuple[Expr, ...], left: Array
    ) -> tuple[Symbol, ...]:
        """In βSI(1 − cI/(m + I)) the cases come from S, and the bracket only lowers contact."""
        hosts, without = self._susceptibles(state, rate)
        sources = {each.source for each in all_flows(self.model) if each.target == state}
        theirs = set(hosts) <= sources - self.model.inputs_of(pools)
        return hosts if theirs and not _is_lower(left, without).any() else ()

    def _transfers(self, state: Symbol) -> tuple[Expr, ...]:
        """Progress that has a limit or a catalyst, which might otherwise pass for infection."""
        reads = term_reader(self.model).states_in
        # Beside a remainder, a class may start too small for its losses to show.
        hosts = {*self.depleted, *self.model.states_where(in_remainders(self.model))} & {
            *self.healthy
        }
        return tuple(
            each.rate
            for each in all_flows(self.model)
            if each.target == state and each.source in self.cases
            if len(reads(each.rate)) > 1 and reads(each.rate).isdisjoint(hosts)
            if all((each.source, 1) in term for term in expander(self.model).terms(each.rate))
        )

    def _pools(self, state: Symbol) -> list[Expr]:
        """The room in 1 − (S + I)/K is no pool: it is taken up by hosts that breed themselves."""
        found = pools_in(self.model, self.model.equations[state], self.cases)
        return [
            each
            for each in found
            if not any(map(self._breeds, crowding_in(self.model, each, self.cases)))
        ]

    def _breeds(self, state: Symbol) -> bool:
        """Whether it multiplies by itself when it is rare."""
        i, alone = self.index[state], np.zeros_like(self.states)
        before = rates_tape(self.model)(alone, self.parameters)[i]
        alone[i] = _RARE * self.states[i]
        rate = rates_tape(self.model)(alone, self.parameters)[i]
        return state in self.depleted and not np.nan_to_num(before).any() and bool((rate > 0).any())

    def _feeds(self, rate: int, pool: Expr, whole: Array) -> bool:
        return bool(_is_lower(self._values(self.slopes(self.emptied(rate, [pool]))), whole).any())

    def _susceptibles(self, state: Symbol, rate: int) -> tuple[tuple[Symbol, ...], Array]:
        """Takes away one state after another while that lowers the row. Also, the row then."""
        tape, states = self.graph.tape(self.slopes(rate)), self.states.copy()
        reads = term_reader(self.model).states_in(self.model.equations[state])
        waiting, found = [each for each in self.healthy if each in reads], []
        row, value = tape(states, self.parameters), self.graph.tape([rate])
        while waiting:
            places, lanes = [self.index[each] for each in waiting], np.arange(len(waiting))
            trials = np.repeat(states[:, None], len(waiting), axis=1)
            trials[places, lanes] = 0.0
            points = trials.reshape(len(states), -1), np.tile(self.parameters, len(waiting))
            rows = tape(*points).reshape(len(row), len(waiting), -1)
            per_case = value(*points).reshape(len(waiting), -1) / (FEW * size_of(self.start))
            bounded = np.abs(per_case) < _EMPTIED * np.abs(row).max(axis=0)
            drops = np.where(_is_lower(rows, row[:, None]) & bounded, row[:, None] - rows, 0.0)
            best = int(np.argmax(drops.sum(axis=(0, 2))))
            if not drops[:, best].any():
                break
            found.append(waiting.pop(best))
            states, row = trials[:, best], rows[:, best]
        return tuple(sorted(found, key=lambda each: self._claim(each, tape, states))[::-1]), row

    def _claim(self, host: Symbol, row: Tape, emptied: Array) -> tuple[bool, float]:
        """To be the class that cases came from: being there at the start, then catching it most."""
        alone = emptied.copy()
        alone[self.index[host]] = size_of(self.start)
        caught = row(alone, self.parameters) - row(emptied, self.parameters)
        return bool(self.start[self.index[host]]), float(np.maximum(caught, 0).sum())

    def _crowded(self, state: Symbol, rate: int, entry: Entry) -> Entry:
        """Marks an entry whose infected die faster in the susceptibles' place than without them."""
        reads = term_reader(self.model).states_in(self.model.equations[state])
        by_size = sorted(self.depleted, key=lambda each: -self.start[self.index[each]])
        hosts = entry.susceptibles or tuple(each for each in by_size if each in reads)
        if entry.pools or not hosts:
            return entry
        own = self.infected.index(state)
        whole, left, full, far, farther = self._values([
            *(self.slopes(each)[own] for each in (rate, self.emptied(rate, hosts))),
            self.exhausted(rate, state, hosts),
            *(self.crowding(rate, state, hosts, each) for each in (_FAR, 2 * _FAR)),
        ])[:, None]  # fmt: skip
        linear = np.allclose(far, farther, rtol=_POWER, atol=0) and _is_lower(far, left).any()
        saturates = bool(linear and not np.allclose(far, full, rtol=_POWER, atol=0))
        full = far if saturates else full
        if not _is_lower(full, whole).any():
            return entry
        if _is_lower(full, left).any():
            crowded = not _is_lower(self._lost(state, hosts), whole - full).all()
        else:
            crowded = self._diluted(state, rate, hosts)
        infectors = tuple(dict.fromkeys([*entry.infectors, state]))
        found = replace(entry, susceptibles=hosts, infectors=infectors, saturates=saturates)
        return replace(found, crowded=True) if crowded else entry

    def _lost(self, state: Symbol, hosts: tuple[Symbol, ...]) -> Array:
        """What one case takes from the hosts. It can cause no more infections than that."""
        places, n = [self.index[each] for each in hosts], len(self.states)
        absent = self.states.copy()
        absent[places] = 0.0
        with_hosts, without = (
            jacobian_tape(self.model)(each, self.parameters).reshape(n, n, -1)
            for each in (self.states, absent)
        )
        return np.asarray((without - with_hosts)[places, self.index[state]].sum(axis=0))[None]

    def _diluted(self, state: Symbol, rate: int, hosts: tuple[Symbol, ...]) -> bool:
        """Whether a loss is shared among all the hosts, as by a predator that can eat only so many.

        Infection then goes as a power of their number only if it is read with that number kept.
        """
        own = self.infected.index(state)
        empty = self.slopes(self.emptied(rate, hosts))[own]
        tape = self.graph.tape([self.slopes(rate)[own], self.exhausted(rate, state, hosts), empty])
        scaled = self.model.mask(hosts)[:, None]
        rows = np.array([tape(self.states * k**scaled, self.parameters) for k in (1, 2, 4)])
        few, some, many = rows[:, :1] - rows[:, 1:]
        kept, dropped = np.isclose(few * many, some**2, rtol=_POWER, atol=0).all(axis=1)
        return bool(kept and not dropped)

    def _rebuilt(self, state: Symbol, entry: Entry, hosts: set[Symbol], strict: bool) -> Entry:
        """A pool that was multiplied out. Thin evidence does not count beside signs of crowding."""
        if entry.pools or entry.crowded:
            return entry
        tape = self.graph.tape(self.slopes(self.rate(state, ())))
        row, absent = tape(self.states, self.parameters), self.states.copy()
        own = self.infected.index(state)
        fed = (np.delete(row, own, axis=0) > SECOND_ORDER * np.abs(row).max()).any()
        found = rebuilt(self.model, state, self.cases, self.in_fractions and not (strict and fed))
        if not found or (entry.by_contact and entry.susceptibles != (found.size,)):
            return entry
        absent[[self.index[each] for each in hosts]] = 0.0
        crowding = _is_lower(row, tape(absent, self.parameters))[own].any()
        if not found.sure and (crowding or (fed and self._pools(state))):
            return entry
        counted = term_reader(self.model).states_in(found.size)
        return Entry(rebuilt=found.infections, uncounted=not counted)

    def _with_births(
        self, state: Symbol, entry: Entry, arrivals: list[Flow], contact: bool
    ) -> Entry:
        """Infected births are new cases where a flow declares them. Shedding never is."""
        births = []
        for flow in (each for each in arrivals if each.target == state):
            if not entry.rebuilt and (entry.by_contact or flow.source is not None or not contact):
                row = self._values(self.without_contact(self.builder.node(flow.rate), state, entry))
                scale = np.abs(self._values(self.slopes(self.rate(state, ())))).max()
                gains = (row > SECOND_ORDER * scale).any(axis=1) | (not contact)
                births += [(flow.rate, self.infected[j]) for j in np.flatnonzero(gains)]
        return replace(entry, births=tuple(births))


def _is_lower(values: Array, others: Array) -> Mask:
    """Entry by entry, beyond rounding. The first axis runs along a row of the block."""
    sizes = np.maximum(np.abs(values), np.abs(others))
    noise = np.maximum(_ROUNDING * sizes, SECOND_ORDER * np.abs(others).max(axis=0))
    return np.asarray(np.isfinite(sizes) & (others - values > noise))
