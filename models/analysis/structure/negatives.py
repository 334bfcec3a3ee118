"""What cannot be negative in a real population: the numbers along a run, and the flows."""

import numpy as np
import sympy
from sympy import Expr, Symbol

from ...basics.caching import per_model
from ...basics.words import Message
from ...core.declaration import Flow, Model
from ...core.system import System
from ...core.tapes import lowering, tape_of
from ...tape.derivatives import jacobian
from ...tape.machine import Array, Mask
from .conservation import size_of
from .infected import in_remainders

_CLEARLY = 1e-4  # of the largest compartment: further below zero than the solver's error
_DIP = 1e-12  # of a total: the rounding that its remainder gathers over a run
_UNDERFLOWING = 1e-300
_ROUNDING = 1e-9  # of a flow's present size
_SAMPLES, _DECADES = 48, 4  # states at which flows are read, and their spread about the start


def gone_negative(system: System, states: Array) -> list[Message]:
    """Names what falls furthest below zero along these states, a column each."""
    counted = _counted(system.model)
    if not counted or not states.size:
        return []
    sizes = system.evaluate(counted, states)
    lowest = sizes.min(axis=1)
    if lowest.min() < -_CLEARLY * sizes.max():
        return [Message("run.negative", {"name": counted[int(lowest.argmin())].name})]
    return []


def without_dips(model: Model, states: Array) -> Array:
    """A run's states, a row each. One fed by a remainder that has rounded below zero is empty."""
    total = states[in_remainders(model)].max(initial=0.0)
    dips = states.min(axis=1, initial=0.0) >= -max(_DIP * total, _UNDERFLOWING)
    dips &= ~model.is_signed
    return np.where(dips[:, None] & (states < 0), 0.0, states)


@per_model
def _counted(model: Model) -> tuple[Symbol, ...]:
    """The compartments, and outputs that are what they leave of a total, as R = N − S − I is."""
    builder, n = lowering(model), len(model.states)
    graph, remainders = builder.graph, []
    for each in model.outputs if model.compartments and not model.signed else ():
        nodes = jacobian(graph, [builder.node(each)], range(n))
        slopes = [graph.constants.get(node) for node in nodes]
        # A difference of two states, such as S − I, may have either sign.
        if set(slopes) <= {-1, 0, 1} and slopes.count(1) < min(slopes.count(-1), 2):
            remainders.append(each)
    return tuple(dict.fromkeys([*model.compartments, *remainders]))


def reverses_a_flow(system: System, parameters: Array, usual: Array) -> Mask:
    """Whether each column of parameters makes a flow run backwards that now runs forwards.

    A flow such as r·N·(1 − N/K) has no one sign. It counts only if it is reversed everywhere,
    or joins two states and is reversed in the `usual` state: the system's, then each column's.
    """
    model, lanes = system.model, parameters.shape[1]
    rates, transfers = _net_flows(model)
    tape, random = tape_of(model, rates), np.random.default_rng(6)
    decades = random.uniform(-_DECADES, _DECADES, _SAMPLES)
    decades = decades + random.uniform(-_DECADES / 2, 0, (len(model.states), _SAMPLES))
    states = size_of(system.start()) * 10**decades
    with np.errstate(all="ignore"):
        now = tape(states, system.parameters)[:, None]
        then = tape(np.tile(states, lanes), np.repeat(parameters, _SAMPLES, axis=1))
        ratios = then.reshape(len(now), lanes, _SAMPLES) / np.where(now == 0, np.nan, now)
        flipped, kept = ratios < -_ROUNDING, ratios > _ROUNDING
        one_sign = (now >= 0).all(axis=2) | (now <= 0).all(axis=2)
        reversed_ = np.asarray(flipped.any(axis=2) & (one_sign | ~kept.any(axis=2)))
        here, there = np.hsplit(tape(usual, np.column_stack([system.parameters, parameters])), [1])
        reversed_[transfers] |= (there * here < -_ROUNDING * here**2)[transfers]
    return np.asarray(reversed_.any(axis=0))


@per_model
def _net_flows(model: Model) -> tuple[tuple[Expr, ...], list[bool]]:
    """Their rates, and whether each joins two states.

    Flows that join the same states and read the same states are one, as βSI and −εβSI are.
    """
    groups: dict[object, list[Flow]] = {}
    for number, flow in enumerate(model.flows):
        ends, reads = {flow.source, flow.target}, model.inputs_of([flow.rate]) & set(model.states)
        key = number if None in ends else (frozenset(ends), frozenset(reads))
        groups.setdefault(key, []).append(flow)

    def net(flows: list[Flow]) -> Expr:
        signs = (1 if each.source == flows[0].source else -1 for each in flows)
        terms = (sympy.Mul(s, e.rate, evaluate=False) for s, e in zip(signs, flows, strict=True))
        return sympy.Add(*terms, evaluate=False)

    return tuple(map(net, groups.values())), [isinstance(key, tuple) for key in groups]
