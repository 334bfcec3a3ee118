"""The search for the equilibria of a model that declares none, at one set of parameters or many."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from ...basics.caching import recent
from ...core.declaration import Model
from ...core.system import System
from ...tape.machine import Array, Indices, Mask, Program
from ..structure.conservation import Totals, conserved, counters, size_of
from ..structure.faces import Faces, list_faces
from ..structure.gains_losses import Signs, balanced, coefficient_signs, turnover
from . import multistart
from .corners import is_piecewise
from .doubts import doubts
from .missing import census, hints_from, last_hints, thinned

MAX_EQUILIBRIA = 48
_MAX_IN_A_SWEEP = 16  # equilibria for each lane
_SCATTER = 32  # starts on each face
_LEAST_SCATTER = 2  # in a sweep, where lanes inherit their neighbours' roots and starts take turns
_RECHECK = 12  # for a lane of a sweep that its neighbours make suspect
_RETRIES = 3  # each root that a retry finds may show that another is missing
_ALONG = (0.5, 0.1, 0.9)  # shares of the way from a continuum to a root that may be part of it
_WORK = 400_000  # starts × faces × the size of the tape: it bounds the time for large models


@dataclass(frozen=True)
class Found:
    states: Array  # [root, state, lane], NaN where there is none
    kinds: Indices  # [root, lane], as named in `multistart`
    totals: Totals
    complete: bool  # whether every face was searched
    swamped: bool  # whether rounding hid the rates somewhere, so that rest could not be told
    surplus: bool  # whether the last count has too few saddles for its attractors


def search(model: Model, parameters: Array, starts: Array, within: Mask | None = None) -> Found:
    """Equilibria with no negative state and with the starts' totals, zero outside `within`.

    Neighbouring columns should be close, as in a sweep: each starts from the roots of the last.
    """
    n, lanes = starts.shape
    size, active = size_of(starts[:, 0]), ~counters(model)
    totals = conserved(model, parameters, size, within)
    weights = np.ascontiguousarray(totals.among(active).weights)
    signed = model.is_signed
    allowed = tuple((active if within is None else within & active).tolist())
    room = MAX_EQUILIBRIA if lanes == 1 else _MAX_IN_A_SWEEP
    states, kinds = np.empty((lanes, room, n)), np.empty((lanes, room), dtype=np.int64)
    complete, swamped, surplus = True, False, False
    for signs, members in _by_signs(model, parameters).items():
        group = np.array(members)
        faces = _faces(model, signs, allowed, _Example(parameters[:, group[0]].copy(), size))
        sweep = _Sweep(
            turnover(model, signs).with_slopes.program, doubts(model, signs).program,
            parameters.T[group], (starts * active[:, None]).T[group], weights, signed, active,
            faces.searched, is_piecewise(model),
        )  # fmt: skip
        states[group], kinds[group] = sweep.run(room)
        if lanes == 1 and within is None:
            initial = dict(zip(model.state_names, starts[:, 0].tolist(), strict=True))
            system = System(model, parameters[:, 0].copy(), initial)
            states, kinds, surplus = _completed(sweep, system, faces.present, states, kinds)
            _merge_continua(model, parameters, states[0], kinds[0], active)
        complete &= faces.complete
        swamped |= sweep.swamped
    used = kinds.any(axis=0)
    states = np.ascontiguousarray(states[:, used].transpose(1, 2, 0))
    if not active.all():
        _fill_counters(states, starts, totals, active)
    return Found(states, kinds[:, used].T, totals, complete and not used.all(), swamped, surplus)


@dataclass
class _Sweep:
    """Lanes whose coefficients have the same signs. Arrays have a row for each lane."""

    program: Program
    doubts: Program
    parameters: Array
    starts: Array
    weights: Array
    signed: Mask
    active: Mask
    faces: Mask
    piecewise: bool
    swamped: bool = False

    def run(self, room: int) -> tuple[Array, Indices]:
        """A quick pass, and then a close look wherever neighbours differ in how many they have."""
        lanes, n = self.starts.shape
        _, body, *_ = self.program
        cost = 1 + len(self.faces) * (len(body) + n**3 // 4)
        thorough = min(max(_WORK // cost, _LEAST_SCATTER), _SCATTER)
        chain = np.full((lanes + 1, room, n), np.nan)  # each lane's roots are the next one's starts
        quick = thorough if lanes == 1 else _LEAST_SCATTER
        states, kinds = chain[1:], self._gather(np.arange(lanes), quick, chain[:-1], chain[1:])
        tried_with = np.full(lanes, -1)  # the most roots that a lane's close look has started from
        while lanes > 1:
            counts = np.count_nonzero(kinds, axis=1)
            near = np.clip(np.arange(lanes) + np.array([[0], [-1], [1]]), 0, lanes - 1)
            richest = near[counts[near].argmax(axis=0), np.arange(lanes)]
            suspect = (counts[near] != counts).any(axis=0)
            suspect[[0, -1]] = True
            again = np.flatnonzero(suspect & (counts[richest] > tried_with))
            if not again.size:
                break
            tried_with[again], found = counts[richest[again]], np.empty((again.size, room, n))
            found_kinds = self._gather(
                again, min(thorough, _RECHECK), states[richest[again]], found
            )
            more = np.count_nonzero(found_kinds, axis=1) > counts[again]
            states[again[more]], kinds[again[more]] = found[more], found_kinds[more]
        return states, kinds

    def again(self, states: Array, kinds: Indices, hints: Array) -> tuple[Array, Indices]:
        """For a single lane: start from its roots and these rows, and keep the richer result."""
        roots = states[0, kinds[0] != multistart.ABSENT]
        earlier, found = np.full_like(states, np.nan), np.empty_like(states)
        starts = np.vstack([roots, hints * self.active])[: states.shape[1]]
        earlier[0, : len(starts)] = starts
        more = self._gather(np.arange(1), _LEAST_SCATTER, earlier, found)
        return (found, more) if np.count_nonzero(more) > len(roots) else (states, kinds)

    def add(self, states: Array, kinds: Indices, faces: Mask, hints: Array) -> None:
        """For a single lane: put beside its roots those that these rows lead to on these faces."""
        scatters, room = _scatters(self.signed.size, _LEAST_SCATTER), states.shape[1]
        for turn, first in enumerate(range(0, len(hints), room), 1):
            self.swamped |= multistart.gather(
                self.program, self.doubts, self.parameters, self.starts, self.weights, self.signed,
                self.active, faces, scatters[turn % len(scatters) :],
                hints[None, first : first + room] * self.active, states, kinds, self.piecewise,
            )  # fmt: skip

    def _gather(self, lanes: Indices, scatter: int, earlier: Array, found: Array) -> Indices:
        kinds = np.full(found.shape[:2], multistart.ABSENT)
        self.swamped |= multistart.gather(
            self.program, self.doubts, self.parameters[lanes], self.starts[lanes], self.weights,
            self.signed, self.active, self.faces, _scatters(self.signed.size, scatter), earlier,
            found, kinds, self.piecewise,
        )  # fmt: skip
        return kinds


def _completed(
    sweep: _Sweep, system: System, faces: Mask, states: Array, kinds: Indices
) -> tuple[Array, Indices, bool]:
    """A single lane's roots, with those that a count leads to, and whether a saddle is lacking."""
    known = census(system, faces, states[0], kinds[0])
    if hints := hints_from(known):
        states, kinds = sweep.again(states, kinds, np.array(hints))
    if hints := thinned(known):
        sweep.add(states, kinds, faces, np.array(hints))
    counted = known
    for retry in range(_RETRIES + 1):
        if np.count_nonzero(kinds) > len(counted.roots):
            counted = census(system, faces, states[0], kinds[0])
        elif retry:
            break
        if retry == _RETRIES or not counted.doubtful.any():
            break
        same = (counted.wanting <= known.wanting).all()
        hints_left = last_hints(counted, (known if same else counted).runs)
        sweep.add(states, kinds, faces[counted.doubtful], np.ascontiguousarray(hints_left))
    return states, kinds, counted.surplus


def _merge_continua(
    model: Model, parameters: Array, roots: Array, kinds: Indices, active: Mask
) -> None:
    """A continuum takes in each root from which the way to it is at rest all along."""
    for index in (kinds == multistart.CONTINUUM).nonzero()[0][::-1]:  # the largest face first
        if kinds[index] == multistart.ABSENT:
            continue
        joined = (kinds != multistart.ABSENT) & (np.arange(kinds.size) != index)
        for share in _ALONG:
            between = roots[index] + share * (roots - roots[index])
            resting = balanced(model, between.T, parameters, multistart.ROUNDING)
            joined &= resting[active].all(axis=0)
        kinds[joined], roots[joined] = multistart.ABSENT, np.nan


def _by_signs(model: Model, parameters: Array) -> dict[Signs, list[int]]:
    groups: dict[Signs, list[int]] = {}
    for lane, signs in enumerate(coefficient_signs(model, parameters).T.tolist()):
        groups.setdefault(tuple(signs), []).append(lane)
    return groups


@dataclass(frozen=True, eq=False)
class _Example:
    """Any parameters with the right signs give the same faces, so a cache treats all as equal."""

    parameters: Array
    size: float

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Example)

    def __hash__(self) -> int:
        return 0


@recent
def _faces(model: Model, signs: Signs, within: tuple[bool, ...], example: _Example) -> Faces:
    return list_faces(model, example.parameters, example.size, np.array(within))


@cache
def _scatters(n: int, count: int) -> Array:
    """[turn, start, state]: logarithms of starts relative to the initial size, mostly below."""
    random = np.random.default_rng(3)
    shape = (_SCATTER // _LEAST_SCATTER + 1, count, n)
    together = random.normal(0, 3, (*shape[:2], 1))
    return np.asarray(together - random.exponential(2.5, shape) + 1)


def _fill_counters(states: Array, starts: Array, totals: Totals, active: Mask) -> None:
    """A counter has the value that a total gives it, or else the one it started with."""
    states[:, ~active] = np.where(np.isnan(states[:, ~active]), np.nan, starts[~active])
    own = totals.among(~active)
    for weights, state in zip(own.weights, own.determined, strict=True):
        value = starts[state] + np.einsum("i,kil->kl", weights, starts - states)
        rounding = multistart.ROUNDING * (np.abs(weights) @ np.abs(starts))
        states[:, state] = np.where(np.abs(value) <= rounding, 0.0, value)
