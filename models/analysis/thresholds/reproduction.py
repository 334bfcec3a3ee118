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
from ...tape.eigenvalues import MATRICES, eigenvalues
from ...tape.graph import Tape
from ...tape.jit import kernel
from ...tape.linear import eliminate
from ...tape.machine import BODY, Array, Indices, Mask
from ..equilibria.stability import ZERO, spectra
from ..periodic.period import is_periodic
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
    free = parts.free & ((state != 0) | (system.start() != 0) | ~parts.population)
    if system.model.delays:
        return not growth_among(system.model, state, system.parameters, free, divided=False) > 0
    return not any(e.real > 0 for e in spectra(system.jacobian(state)[None, free][:, :, free]).flat)


@per_model
def _has_corners(model: Model) -> bool:
    return not _CORNERS.isdisjoint(rates_tape(model).program[BODY][:, 0].tolist())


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
            delayed = self._delayed(model, states, parameters) if model.delays else np.empty(0)
        found = _solve(self.infections, self.transitions, whole, delayed, self.troubles)
        self.values: Array = found[0]
        self.growth: Array = found[1]

    def _delayed(self, model: Model, states: Array, parameters: Array) -> Array:
        """Complete F and V, and give each lane's true rate of growth."""
        growth, unwell = np.full(states.shape[1], np.nan), transmission(model).unwell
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


@kernel(f"f8[:, ::1]({MATRICES}, {MATRICES}, {MATRICES}, f8[::1], i8[::1])")
def _solve(new: Array, rest: Array, whole: Array, delayed: Array, troubles: Indices) -> Array:
    """Rows of R0 and of the rate of growth, which under delays is given.

    Every infection must end, and R0 − 1 must have the sign of that rate.
    """
    n, found = new.shape[1], np.full((2, troubles.size), np.nan)
    both, wholes, rests = np.empty((n, 2 * n)), eigenvalues(whole), eigenvalues(rest)
    for j in range(troubles.size):
        if troubles[j] != _FINE:
            continue
        growth, speed, leaving, fastest, value = -np.inf, 0.0, np.inf, 0.0, 0.0
        for r in range(n):
            growth, speed = max(growth, wholes[j, r].real), max(speed, abs(wholes[j, r]))
            leaving, fastest = min(leaving, rests[j, r].real), max(fastest, abs(rests[j, r]))
            for c in range(n):
                both[r, c], both[r, n + c] = rest[j, r, c], new[j, r, c]
        if delayed.size:
            growth, speed = delayed[j], abs(delayed[j])
        eliminate(both)
        for each in eigenvalues(both[None, :, n:])[0]:
            value = abs(each) if not abs(each) <= value else value
        clear = abs(value - 1) > _NEAR_ONE and abs(growth) > ZERO * speed
        if not (leaving > _CANCELLED * fastest and value < np.inf):
            troubles[j] = _NEVER_ENDS
        elif clear and (value > 1) != (growth > 0):
            troubles[j] = _DELAY_DECIDES if delayed.size else _WRONG_SIGN
        found[0, j], found[1, j] = value if troubles[j] == _FINE else np.nan, growth
    return found
