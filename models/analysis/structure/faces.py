"""The sets of states that can be present while all the others stay exactly zero.

Every equilibrium lies inside one such face of the non-negative orthant.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ...core.declaration import Model
from ...tape.machine import Array, Mask
from .conservation import counters
from .gains_losses import turnover_at

MAX_FACES = 64  # five independent strains stay within it
_LARGEST_KEPT = 16  # of too many, the smallest hold one strain each and the largest hold them all
_MAX_TRIED = 2048
_TRIAL_SIZES = 10.0 ** np.arange(-9, 10, 3)  # a conditional flow is on at one of these
_NEARLY_EMPTY = 1e-30  # times the trials: a gain that is the same at all of them needs no state


@dataclass(frozen=True)
class Faces:
    present: Mask  # a row for each face, the smallest first
    searched: Mask  # the same, and those that hold only while a remainder N − I − R is empty
    complete: bool  # False where there were too many to list


class Closure:
    """Finds which states feed which, by trying the rates at states of many sizes."""

    def __init__(self, model: Model, parameters: Array, size: float) -> None:
        self._parameters, self._sizes = parameters, turnover_at(model, parameters).sizes
        generic = np.random.default_rng(2).uniform(0.3, 1, (len(model.states), _TRIAL_SIZES.size))
        self._trials = size * generic * _TRIAL_SIZES
        self.active = ~counters(model)
        self._signed = model.is_signed & self.active

    def _turnover(self, faces: Mask) -> Array:
        """[gains or losses, state, face, trial]"""
        n, trials = self._trials.shape
        states = np.where(faces.T[:, :, None], self._trials[:, None, :], 0.0).reshape(n, -1)
        return self._sizes(states, self._parameters).reshape(2, n, len(faces), trials)

    def __call__(self, faces: Mask, barred: Mask | None = None) -> Mask:
        """Each row, with every state that its states feed, directly or not, unless it is barred."""
        allowed = self.active if barred is None else self.active & ~barred
        faces = np.logical_or(faces, self._signed)
        growing = np.arange(len(faces))
        while growing.size:
            gains, losses = self._turnover(faces[growing])
            fed = (gains > np.nan_to_num(losses)).any(axis=2).T & allowed  # 0/0 takes nobody
            grown = (fed & ~faces[growing]).any(axis=1)
            faces[growing] |= fed
            growing = growing[grown]
        return np.asarray(faces)

    def balanced(self, faces: Mask) -> Mask:
        """The rows on which every state has both gains and losses, or has neither."""
        gains, losses = (self._turnover(faces) != 0).any(axis=3)
        return np.asarray(faces[~((gains != losses).T & faces).any(axis=1)])

    def defined(self, faces: Mask) -> Mask:
        """The rows on which no absent group makes a rate of theirs 0/0, as it does βSI/N."""
        sizes = self._turnover(np.vstack([np.ones_like(self.active), faces]))
        never = np.asarray(np.isnan(sizes).any(axis=0)).all(axis=2)
        whole, parts = np.split(np.transpose(never), [1])
        return np.asarray(faces[~(parts & ~whole & faces).any(axis=1)])

    def without_remainders(self, faces: Mask) -> Mask:
        """These faces, less what only a remainder feeds, as ν(N − I − R − V) feeds V.

        Such a state has gains when every state is zero, and losses when only it is.
        """
        n = self.active.size
        nothing = np.zeros((1, n), dtype=bool)
        sizes = self._turnover(np.vstack([nothing, ~np.eye(n, dtype=bool)]))
        gains, losses = np.asarray((sizes > 0).any(axis=3))
        if (undefined := np.isnan(sizes[0, :, 0]).all(axis=1)).any():  # 0/0: go by the limit
            near = self._sizes(_NEARLY_EMPTY * self._trials, self._parameters)[:n][undefined]
            gains[undefined, 0] = (near[:, 0] > 0) & np.isclose(near, near[:, :1], atol=0).all(1)
        fed = gains[:, 0] & np.diagonal(losses[:, 1:]) & self.active & ~self._signed
        if not fed.any() or not len(faces):
            return faces[:0]
        lost = fed | self(nothing) & ~self(nothing, fed)
        return self.balanced(np.unique(self(faces & ~lost, fed), axis=0))

    def largest(self, barred: Mask, order: Iterable[int]) -> Mask:
        """For each row of barred states, a face that takes in, in order, all the states it can."""
        faces = self(np.zeros_like(barred))
        for state in order:
            larger = self(faces | (np.arange(len(self.active)) == state))
            allowed = ~(larger & barred).any(axis=1)
            faces[allowed] = larger[allowed]
        return faces


def list_faces(model: Model, parameters: Array, size: float, within: Mask) -> Faces:
    """The faces inside `within` that could hold an equilibrium."""
    close = Closure(model, parameters, size)
    within = within & close.active
    faces, complete = _grown(close, within, through_balanced=False)
    if not complete:
        faces, complete = _grown(close, within, through_balanced=True)
    if not complete:
        order = sorted(
            np.flatnonzero(within).tolist(), key=lambda i: model.states[i] in model.infected
        )
        barred = np.eye(within.size + 1, within.size, dtype=bool) | ~within
        faces = np.vstack([faces, close.largest(barred, order)])
    faces = np.unique(faces[~(faces & ~within).any(axis=1)], axis=0)
    faces = _by_size(close.defined(close.balanced(faces)))
    if len(faces) > MAX_FACES:
        faces, complete = (
            np.vstack([faces[: MAX_FACES - _LARGEST_KEPT], faces[-_LARGEST_KEPT:]]),
            False,
        )
    return Faces(faces, _by_size(np.vstack([faces, close.without_remainders(faces)])), complete)


def _by_size(faces: Mask) -> Mask:
    return faces[np.argsort(faces.sum(axis=1), kind="stable")]


def _grown(close: Closure, within: Mask, through_balanced: bool) -> tuple[Mask, bool]:
    """Faces reached from the smallest by adding one state at a time, and whether they are all."""
    n = within.size
    single = np.eye(n, dtype=bool)[within]
    frontier = close(np.zeros((1, n), dtype=bool))
    seen, tried = {frontier[0].tobytes(): frontier[0]}, 0
    while frontier.size and (tried := tried + len(frontier) * len(single)) <= _MAX_TRIED:
        larger = close((frontier[:, None] | single).reshape(-1, n))
        larger = larger[~(larger & ~within).any(axis=1)]
        before = len(seen)
        for face in close.balanced(larger) if through_balanced else larger:
            seen.setdefault(face.tobytes(), face)
        frontier = np.array(list(seen.values())[before:], dtype=bool).reshape(-1, n)
    return np.array(list(seen.values())), not frontier.size
