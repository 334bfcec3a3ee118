"""Signs that the search has missed an equilibrium, and where to look for it.

An equilibrium's index is −1 if it has an odd number of growing directions, and 1 otherwise. Where
runs stay bounded, the indices of those that nothing absent can invade sum to 1 on every face, as in
the Poincaré–Hopf theorem. Another sum calls for more starts. A missed pair leaves the sum as it is.
"""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ...basics.caching import lazy
from ...core.system import System
from ...simulation.runs import Effort, trace
from ...tape.eigenvalues import MATRICES, eigenvalues
from ...tape.jit import inner, kernel
from ...tape.machine import Array, Indices, Mask
from ..structure.conservation import counters, size_of
from ..structure.transmission import transmission
from .multistart import ABSENT, CONTINUUM
from .stability import rounded, spectra

_MIXTURES = (0.5, 0.1, 0.9, 0.01, 0.99)  # shares of the way from one strain's root to another's
_FINER = (0.3, 0.7, 0.03, 0.97, 0.2, 0.8, 0.05, 0.95)  # the same, where one is known to be missing
_ROUGH, _LONGER = Effort(rtol=1e-3, max_steps=400, max_work=2e7), 100  # times the usual span
_MOST_COUNTED = 2e5  # pairs of a face and a root, times the states cubed: about a millisecond
_MOST_FACES = 4  # that are run, the smallest first
_SEED = 1e-3  # of the start, for a state of the face that starts empty
_PAST = 0.1  # of each state of a saddle
_PREVALENCES = (1e-3, 1e-2)
_THINNER = (0.5, 0.2, 0.05, 0.01, 1e-3)  # shares of the hosts, beside as many vectors as ever
_LADDER = 0.7 ** np.arange(1, 33)  # shares of the way between two roots, down five decades
_MOST_LADDERS = 24
_SAMPLES = 16  # states of a run that serve as starts


@dataclass(frozen=True)
class Census:
    system: System
    roots: Array  # a row each
    faces: Mask
    wanting: Mask  # for each face, whether its roots cannot be all
    repelling: bool  # whether every root is
    held: Mask  # [face, root]: whether the face holds the root
    attracting: Mask  # the same, and nothing grows there within the face
    surplus: bool = False  # whether a sum is above 1: attractors with no saddle to part them

    @lazy
    def doubtful(self) -> Mask:
        """The wanting faces, less those with only the origin, as where a population grows."""
        return np.asarray(self.wanting & (self.held @ self.roots.any(axis=1)))

    @property
    def _beyond(self) -> list[Array]:
        """Just past each saddle, seen from an attractor, since another may lie that way."""
        attracting, held = self.attracting[self.doubtful], self.held[self.doubtful]
        pairs = self.roots[np.argwhere(attracting.T @ (held & ~attracting))[:_MOST_FACES]]
        return [far + _PAST * np.abs(far) * np.sign(far - near) for near, far in pairs]

    @lazy
    def runs(self) -> list[Array]:
        """[state, time] of rough runs: from the start, on small wanting faces, past saddles."""
        start = self.system.start()
        seeded = np.where(start != 0, start, _SEED * size_of(start))
        faces = self.faces[:-1][self.wanting[:-1]][:_MOST_FACES]
        span = _LONGER * self.system.model.t_end
        runs = trace(self.system, np.vstack([start, seeded * faces, *self._beyond]).T, span, _ROUGH)
        return [each.states for each in runs if each.t.size]


def census(system: System, faces: Mask, states: Array, kinds: Indices) -> Census:
    roots, model = states[kinds != ABSENT], system.model
    slopes, present = system.jacobian(roots.T), ((roots != 0) | model.is_signed) & ~counters(model)
    held = (present <= faces[:, None]).all(axis=2)
    attracting, wanting = np.zeros(held.shape, bool), np.zeros(len(faces), bool)
    work = np.count_nonzero(held) * roots.shape[1] ** 3
    if CONTINUUM in kinds.tolist() or work > _MOST_COUNTED:  # a continuum has no index
        repelling = not (spectra(slopes).real <= 0).all(axis=1).any()
        return Census(system, roots, faces, wanting, repelling, held, attracting)
    surplus = _count(slopes, present, faces, held, attracting, wanting)
    repelling = not attracting[-1:].any()
    return Census(system, roots, faces, wanting, repelling, held, attracting, surplus)


@inner
def _rising(slopes: Array, among: Mask) -> int:
    """The number of growing directions among these states, or −1 if that is not known."""
    states, rising = among.nonzero()[0], 0
    block = np.empty((1, states.size, states.size))
    for a, i in enumerate(states):
        for b, j in enumerate(states):
            block[0, a, b] = slopes[i, j]
    for value in rounded(eigenvalues(block))[0]:
        rising = -1 if np.isnan(value.real) else rising + (value.real > 0)
    return rising


@kernel(f"b1({MATRICES}, b1[:, :], b1[:, :], b1[:, :], b1[:, :], b1[:])")
def _count(
    slopes: Array, present: Mask, faces: Mask, held: Mask, attracting: Mask, wanting: Mask
) -> bool:
    """Fills in the last two, as `Census` has them, and returns its `surplus`."""
    own, surplus = [_rising(slopes[k], present[k]) for k in range(len(present))], False
    for f, face in enumerate(faces):
        total = 0
        for k in held[f].nonzero()[0]:
            inside = face.sum() == present[k].sum()
            if own[k] >= 0 and (inside or _rising(slopes[k], face) == own[k]):  # none can invade
                total, attracting[f, k] = total + 1 - 2 * (own[k] % 2), own[k] == 0
        wanting[f], surplus = total != 1 and face.any() and held[f].any(), surplus or total > 1
    return surplus


def hints_from(known: Census) -> list[Array]:
    """States near which roots that the scatter missed may lie."""
    roots, wanting, hints = known.roots, known.wanting.any(), []
    if known.repelling or wanting:
        hints += [states[:, -1] for states in known.runs]
    # Two strains may coexist between the roots at which each is alone.
    sets = [{i for i, size in enumerate(root) if size} for root in roots.tolist()]
    pairs = [
        (roots[i], roots[j])
        for i, j in combinations(range(len(roots)), 2)
        if sets[i] - sets[j] and sets[j] - sets[i]
    ]
    shares = _MIXTURES + _FINER if wanting else _MIXTURES
    mixtures = (first + each * (second - first) for each in shares for first, second in pairs)
    return hints + [_on_a_face(each, known.faces) for each in mixtures]


def _on_a_face(state: Array, faces: Mask) -> Array:
    """With a few in each state that its own feed, as when one root's cases meet another's hosts."""
    around = faces[(faces >= (state != 0)).all(axis=1)][:1].any(axis=0)
    return np.where(around & (state == 0), np.abs(state[state != 0]).min(), state)


def last_hints(known: Census, runs: list[Array]) -> Array:
    """Many more starts, a row each, for faces that are wanting still.

    A saddle parts two attractors, often very near one. Waves circle a root without coming near it.
    """
    roots, hints = known.roots, []
    attracting, held = known.attracting[known.doubtful], known.held[known.doubtful]
    parted, beside = attracting.T @ attracting, attracting.T @ held
    pairs = np.vstack([np.argwhere(parted), np.argwhere((beside | beside.T) & ~parted)])
    for near, far in pairs[pairs[:, 0] != pairs[:, 1]][:_MOST_LADDERS]:
        hints.append(roots[near] + _LADDER[:, None] * (roots[far] - roots[near]))
    for states in runs:
        steps = np.arange(1, states.shape[1] + 1)
        some = np.linspace(0, steps.size - 1, _SAMPLES).astype(int)
        hints += [states.T[some], (states.cumsum(axis=1) / steps).T[some]]
    return np.vstack([roots[:0], *hints])


def thinned(known: Census) -> list[Array]:
    """Fewer hosts are each bitten more, so a saddle may lie far below a safe population's size.

    It parts the safe population from its extinction, which is no root, so no count shows its lack.
    """
    model = known.system.model
    if not model.infected or known.repelling or transmission(model).susceptible.sum() < 2:
        return []
    parts, hints = transmission(model), []
    healthy = known.roots[~known.roots[:, parts.unwell].any(axis=1)]
    if not len(healthy):
        return []
    root = healthy[healthy.sum(axis=1).argmax()]
    for vectors in np.eye(root.size, dtype=bool)[parts.susceptible]:
        if np.isnan(known.system.rates(root * vectors)[vectors]).any():
            hosts = [np.where(root != 0, root, e * (root * ~vectors).max()) for e in _PREVALENCES]
            hints += [np.where(vectors, root, share * e) for share in _THINNER for e in hosts]
    taken = known.roots != 0
    bare = (face for face in known.faces if not (taken == face).all(axis=1).any())
    return [each * face for face in bare if face[parts.unwell].any() for each in hints]
