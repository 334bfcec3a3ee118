"""R0 as the spectral radius of the next-generation matrix FV⁻¹.

After van den Driessche and Watmough, *Reproduction numbers and sub-threshold endemic equilibria for
compartmental models of disease transmission*.
"""

from dataclasses import dataclass

import numpy as np

from ...basics.caching import per_model, recent
from ...core.declaration import Model
from ...core.system import System
from ...core.tapes import jacobian_tape, lowering, rates_tape
from ...tape import machine as op
from ...tape.graph import Tape
from ...tape.machine import Array, Indices
from ..equilibria.stability import ZERO
from ..periodic.period import is_periodic
from ..structure.conservation import Mask
from ..structure.infected import nearby_parameters, typical_state
from ..structure.new_infections import FEW, SECOND_ORDER, split_nodes
from ..structure.transmission import transmission
from .delayed import growth_among, renew
from .population import Basis, population_across

_CANCELLED = 1e-13  # what is left of an entry of V when F is the whole of the block
_NEAR_ONE = 1e-8  # an R0 this near 1 is on neither side, for the check of its sign
_JUMP = 1e-9  # of the fastest flow there could be: more than rounding, in a rate with no cases
_CORNERS = {op.SELECT, op.MIN, op.MAX, op.ABS, op.SIGN, op.LESS, op.LESS_EQUAL, op.EQUAL, op.FLOOR}
_TROUBLES = (
    None, "no-disease-free", "not-smooth", "from-healthy", "own-split", "never-ends", "wrong-sign",
    "delay-decides",
)  # fmt: skip
_FINE, _NO_STATE, _NOT_SMOOTH, _FROM_HEALTHY, _OWN_SPLIT, _NEVER_ENDS, _WRONG_SIGN = range(7)
_DELAY_DECIDES = 7


@dataclass(frozen=True)
class NextGeneration:
    """At one set of parameters. Whatever does not exist is NaN."""

    state: Array  # the disease-free state
    basis: Basis
    infections: Array  # F
    transitions: Array  # V
    value: float
    growth: float  # the rate at which a few cases multiply there
    trouble: str | None  # the key of the words for why there is no value
    hosts_stay: bool  # whether the healthy come back to that state when they are disturbed


@recent
def next_generation(system: System) -> NextGeneration:
    """In a model with events, this is the state of affairs before the first."""
    parameters = system.parameters[:, None]
    states, bases = population_across(system, parameters)
    if is_periodic(system.model):  # `periodic` has its R0
        states *= np.nan
    lane, state = _Lanes(system.model, states, parameters), states[:, 0]
    trouble = "forced" if system.model.reads_time else _TROUBLES[lane.troubles[0]]
    trouble = "periodic" if is_periodic(system.model) else trouble
    return NextGeneration(
        state,
        Basis(bases[0]),
        lane.infections[0],
        lane.transitions[0],
        float(lane.values[0]),
        float(lane.growth[0]),
        trouble and f"automatic.R0.{trouble}",
        not trouble and _hosts_stay(system, state),
    )


def reproduction_across(system: System, parameters: Array) -> Array:
    """R0 for each column of parameters, NaN where it is undefined."""
    return _Lanes(system.model, population_across(system, parameters)[0], parameters).values


@per_model
def split_tape(model: Model) -> Tape:
    """F, V and the whole block F − V, each row after row, at any state and time."""
    builder = lowering(model)
    return builder.graph.tape(split_nodes(model, builder))


def _hosts_stay(system: System, state: Array) -> bool:
    parts = transmission(system.model)
    free = np.flatnonzero(parts.free & ((state != 0) | (system.start() != 0) | ~parts.population))
    if system.model.delays:
        among = np.isin(np.arange(state.size), free)
        return not growth_among(system.model, state, system.parameters, among, divided=False) > 0
    block = system.jacobian(state)[free[:, None], free]
    if not free.size or not np.isfinite(block).all():
        return True
    values = np.linalg.eigvals(block)
    return bool(values.real.max() <= ZERO * np.abs(values).max())


@per_model
def _has_corners(model: Model) -> bool:
    return not _CORNERS.isdisjoint(rates_tape(model).program[1][:, 0].tolist())


@per_model
def _leaks(model: Model) -> bool:
    """Whether the healthy alone can make cases. The infected block is then not the whole story."""
    unwell = transmission(model).unwell
    state = np.where(unwell, 0.0, typical_state(model) / 2)
    return bool(rates_tape(model)(state, nearby_parameters(model)[:, 0])[unwell].any())


def _fed_from_outside(model: Model, states: Array, parameters: Array, whole: Array) -> Mask:
    """Whether a state that is absent would make cases, and so belongs in the infected block."""
    unwell, n = transmission(model).unwell, len(states)
    slopes = jacobian_tape(model)(states, parameters).T.reshape(-1, n, n)[:, unwell]
    absent = (states.T == 0) & ~unwell
    return np.asarray(
        (slopes * absent[:, None]).max(axis=(1, 2)) > _JUMP * np.abs(whole).max(axis=(1, 2))
    )


class _Lanes:
    """Stacks of F and of V, one for each column of states, with R0 and the checks on it."""

    def __init__(self, model: Model, states: Array, parameters: Array) -> None:
        self.troubles: Indices = np.where(np.isnan(states).any(axis=0), _NO_STATE, _FINE)
        self.values: Array = np.full(states.shape[1], np.nan)
        self.growth = self.values.copy()
        with np.errstate(all="ignore"):
            new, rest, whole = self._matrices(model, states, parameters)
            # What lowers the number of new infections is counted as a loss.
            self.infections, self.transitions = np.maximum(new, 0), rest - np.minimum(new, 0)
            self.transitions[np.abs(self.transitions) <= _CANCELLED * self.infections] = 0.0
            if _leaks(model):
                caught = np.abs(
                    rates_tape(model)(states / 2, parameters)[transmission(model).unwell]
                )
                usual = np.abs(whole).max(axis=(1, 2)) * np.abs(states).max(axis=0)
                self._fail(caught.max(axis=0) > _JUMP * usual, _FROM_HEALTHY)
                self._fail(_fed_from_outside(model, states, parameters, whole), _FROM_HEALTHY)
            if model.new_infections:
                between = self.transitions * (1 - np.eye(new.shape[1]))
                self._fail(np.flatnonzero((between > 0).any(axis=(1, 2))), _OWN_SPLIT)
            self._solve(whole, self._delayed(model, states, parameters) if model.delays else None)

    def _delayed(self, model: Model, states: Array, parameters: Array) -> Array:
        """Complete F and V, and give each lane's true rate of growth."""
        growth, unwell = self.growth.copy(), transmission(model).unwell
        for j in np.flatnonzero(self.troubles == _FINE).tolist():
            state, values = states[:, j].copy(), parameters[:, j].copy()
            if _has_corners(model):
                state[unwell] = FEW * (np.abs(state).max() or 1.0)
            renew(model, state, values, self.infections[j], self.transitions[j])
            growth[j] = growth_among(model, state, values, unwell, divided=True)
        self._fail(~np.isfinite(self.transitions).all(axis=(1, 2)), _NOT_SMOOTH)
        return growth

    def _fail(self, lanes: Mask | Indices, trouble: int) -> None:
        self.troubles[lanes] = np.where(self.troubles[lanes], self.troubles[lanes], trouble)

    def _matrices(self, model: Model, states: Array, parameters: Array) -> Array:
        """At a corner, or where a part is 0/0, the slopes are those on the side with cases."""
        unwell, tape = transmission(model).unwell, split_tape(model)
        shape = (-1, 3, np.count_nonzero(unwell), np.count_nonzero(unwell))
        entries = tape(states, parameters).T.reshape(shape) + 0.0
        if _has_corners(model) or not np.isfinite(entries).all():
            smooth = np.isfinite(entries[:, 2]).all(axis=(1, 2))
            size, near = np.abs(states).max(axis=0), states.copy()
            size[size == 0] = 1.0
            near[unwell] = FEW * size
            entries = tape(near, parameters).T.reshape(shape) + 0.0
            fastest = np.abs(entries).max(axis=(1, 2, 3))
            entries[np.abs(entries) < SECOND_ORDER * fastest[:, None, None, None]] = 0.0
            rates = np.abs(rates_tape(model)(near, parameters)[unwell]).max(axis=0)
            smooth &= np.isfinite(fastest) & (rates <= _JUMP * fastest * size)
            self._fail(~smooth, _NOT_SMOOTH)
        entries[self.troubles != _FINE] = np.nan
        return entries.swapaxes(0, 1)

    def _solve(self, whole: Array, delayed_growth: Array | None) -> None:
        """Every infection must end, and R0 − 1 must have the sign of the block's growth rate."""
        lanes = np.flatnonzero(self.troubles == _FINE)
        spectra = np.linalg.eigvals(np.stack([whole[lanes], self.transitions[lanes]]))
        (growth, _), (_, leaving) = spectra.real.max(axis=2), spectra.real.min(axis=2)
        speed, fastest = np.abs(spectra).max(axis=2)
        if delayed_growth is not None:
            growth, speed = delayed_growth[lanes], np.abs(delayed_growth[lanes])
        self.growth[lanes] = growth
        ends = leaving > _CANCELLED * fastest
        self._fail(lanes[~ends], _NEVER_ENDS)
        lanes, growth, speed = lanes[ends], growth[ends], speed[ends]
        matrices = np.nan_to_num(np.linalg.solve(self.transitions[lanes], self.infections[lanes]))
        values = np.abs(np.linalg.eigvals(matrices)).max(axis=1, initial=0.0)
        clear = (np.abs(values - 1) > _NEAR_ONE) & (np.abs(growth) > ZERO * speed)
        wrong = clear & ((values > 1) != (growth > 0))
        self._fail(lanes[wrong], _WRONG_SIGN if delayed_growth is None else _DELAY_DECIDES)
        self.values[lanes[~wrong]] = values[~wrong]
