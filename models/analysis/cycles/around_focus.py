"""The search for cycles round one equilibrium.

Runs start along a ray from it. Where the return map
changes from carrying them outwards to inwards, or back, lies a cycle, which collocation refines.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...core.declaration import Model
from ...core.system import System
from ...simulation.runs import Effort, Ending, trace
from ...simulation.stepping.field import field_of
from ...tape.machine import Array, Mask
from ..equilibria.find import Equilibrium
from .mesh import FEWEST_INTERVALS, MOST_INTERVALS
from .orbits import Orbit
from .refinement import NEUTRAL, Found, creep, refine
from .return_map import crossings

_RAY = np.r_[0.004, 0.03, np.linspace(0.1, 0.9, 11), 0.96, 0.995]  # starts, as shares of the ray
_ZOOM = np.linspace(0, 1, 10)  # new starts between two old ones
_MAX_SCANS = 7  # of the return map, round one centre
_OVERDUE = 6.0  # turns at the centre's own frequency, after which a run is not coming back
_PATIENCE = 80  # steps for which an overdue run is still followed
_PREFERRED = 2.0  # weight of the watched state in the choice of a section
_SIGNED_REACH = 4.0  # the ray's length along a signed state, in sizes of the largest state
_KICK = 1e-2  # how far from a saddle, beside its own size, a run starts along its outset
_MERGED = 1e-2  # runs that one turn brings this much closer together have met a cycle
_HAIR = 1e-3  # of the ray: a gap this narrow between a run that stays and one that leaves
_CLOSES = 1e-2  # of its radius: a run that returns this near has settled
_QUICKER = 0.9  # of the return times either side of it: a cycle quicker than that is a neighbour
_STEPS_AN_INTERVAL = 7  # of a run, in the mesh of a first guess
_NEAR_HOPF = 24  # intervals for a tiny cycle, which a coarse mesh's own damping would remove
_WIDE_OPEN = 0.1  # growth on both sides of a bracket beyond which it needs narrowing first
_STEPS_A_TURN = 16  # at least, so that small cycles are resolved as well as large ones
_DRIFT = 1e-4  # growth in one turn that may be only the error of integration
_MAX_STEPS = 16_000  # in one scan: two turns of a cycle with a trough near 1e-280
_SETTLING, _LONGEST_PATTERN = 48, 8  # turns to follow, and the most in a period-doubled cycle
_GUESS = Effort(rtol=1e-6, max_steps=_MAX_STEPS)


def watched_state(model: Model) -> int:
    """The state by which waves are counted: the last infected one, if any is."""
    infected = [i for i, each in enumerate(model.states) if each in model.infected]
    return infected[-1] if infected else 0


def is_interior(system: System, equilibrium: Equilibrium) -> bool:
    """Whether it has room on every side: no state that counts something is zero."""
    return all(equilibrium.state[~system.model.is_signed].tolist())


class Ray:
    """The return map on a ray from one equilibrium."""

    def __init__(self, system: System, centre: Equilibrium, others: list[Equilibrium]) -> None:
        self.system, self.centre, self.others = system, centre.state, others
        self.scans = 0
        model, jacobian = system.model, system.jacobian(centre.state)
        values, vectors = np.linalg.eig(jacobian)
        if values.imag.any():
            lead = int(np.where(values.imag > 0, values.real, -np.inf).argmax())
            plane = vectors[:, lead].real, vectors[:, lead].imag
            self.turn = 2 * math.pi / abs(values[lead])
            self.growth = 2 * math.pi * values[lead].real / values[lead].imag
        else:
            second, lead = np.argsort(values.real)[-2:]
            plane = vectors[:, lead].real, vectors[:, second].real
            self.turn = 2 * math.pi / math.sqrt(abs(values[lead] * values[second]))
            self.growth = 2 * math.pi
        self.rival = any(each.stability == "stable" for each in others)
        # With nowhere else to go, a run that is overdue is in the slow part of a relaxation cycle.
        self.patience = _PATIENCE if self.rival or self.growth < 0 else _MAX_STEPS
        self.reach = np.abs(self.centre)
        signed = model.is_signed | (self.reach == 0)
        self.positive = ~signed
        self.fading = _absent_for_good(others, self.positive)
        if signed.any():
            self.reach[signed] = _SIGNED_REACH * max(
                np.abs(np.r_[self.centre, system.start()]).max(), 1.0
            )
        # Prevalence rises and falls once in a wave, which makes its level the best section.
        swings = np.hypot(*plane) / self.reach
        swings[watched_state(model)] *= _PREFERRED
        self.axis = int(swings.argmax())
        ray = plane[0] * plane[1][self.axis] - plane[1] * plane[0][self.axis]
        # It ends where a state reaches zero, which no cycle of a population can pass.
        self.along = int((np.abs(ray) / self.reach).argmax())
        self.ray = -ray / ray[self.along] * self.reach[self.along]
        self.sense = float(np.sign(jacobian[self.axis] @ self.ray))

    def orbits(self) -> Iterator[Found]:
        if not np.isfinite(self.ray).all():
            return
        hits = self._scan(np.hstack([self._starts(_RAY), self._leaving_saddles()]))
        on_ray, from_saddles = hits[: _RAY.size], hits[_RAY.size :]
        # Runs that leave mark an unstable cycle only if they have somewhere to go, and if no
        # saddle's outset spirals in, for then the saddle's inset is what parts them.
        rival = self.rival or self.system.model.signed
        self.edges = bool(rival) and not (self._growth(from_saddles) < 0).any()
        growth = self._growth(on_ray)
        if abs(self.growth) < NEUTRAL and (np.abs(growth[: _RAY.size // 2]) < _DRIFT).all():
            return  # a centre: every orbit is closed, and none is a limit cycle
        found = list(self._between(_RAY, on_ray, self.growth))
        yield from found
        still_turning = np.flatnonzero(np.isfinite(growth))
        held = np.isfinite(growth[-1]) or (growth < 0).any()
        # Beyond the plane, a straight ray may leave a cycle's basin well inside the cycle.
        held |= self.centre.size > 2 and not self.system.model.solutions
        explained = any(each.stable for each in found)
        if self.growth > 0 and not explained and held and still_turning.size:
            yield from self._settled(on_ray[still_turning[-1]])

    def _starts(self, shares: Array) -> Array:
        return np.asarray(self.centre[:, None] + self.ray[:, None] * shares)

    def _leaving_saddles(self) -> Array:
        starts = [np.empty((self.centre.size, 0))]
        for each in self.others:
            if np.count_nonzero(each.eigenvalues.real > 0) == 1 and is_interior(self.system, each):
                values, vectors = np.linalg.eig(self.system.jacobian(each.state))
                outset = vectors[:, values.real.argmax()].real
                sizes = np.where(self.positive, each.state, self.reach / _SIGNED_REACH)
                outset *= _KICK / np.abs(outset / sizes).max()
                starts.append(each.state[:, None] + outset[:, None] * [1.0, -1.0])
        return np.hstack(starts)

    def _scan(self, starts: Array, count: int = 2) -> Array:
        """The outer runs are the longest, and so take the first lanes."""
        self.scans += 1
        return crossings(
            field_of(self.system.model), self.system.parameters,
            np.ascontiguousarray(starts[:, ::-1]), self.centre, self.reach, self.positive,
            self.fading, self.axis, self.sense, self.turn / _STEPS_A_TURN, _OVERDUE * self.turn,
            self.patience, count, _MAX_STEPS * max(1, count // 12),
        )[::-1]  # fmt: skip

    def _radii(self, hits: Array) -> Array:
        away = hits[..., self.along] - self.centre[self.along]
        return np.asarray(np.abs(away / self.ray[self.along]))

    def _growth(self, hits: Array) -> Array:
        """The log of the second return over the first, by which fast transients have died."""
        first, second = self._radii(hits).T
        return np.where(
            np.isnan(second), np.inf, np.where(second > 0, np.log(second / first), -np.inf)
        )

    def _between(
        self, shares: Array, hits: Array, at_centre: float | None = None
    ) -> Iterator[Found]:
        """The cycles that these runs bracket, looking more closely wherever one could hide."""
        second_turn, radii = self._growth(hits), self._radii(hits)[:, 0]
        # A cycle may draw runs in within one turn, and then only that turn tells which way.
        merged = np.abs(np.diff(radii)) < _MERGED * np.diff(shares)
        arrived = np.convolve(merged, (True, True)) & (np.abs(second_turn) < _DRIFT)  # either side
        growth = np.where(arrived, np.log(radii / shares), second_turn).tolist()
        if at_centre is not None and at_centre * growth[0] < 0 and math.isfinite(growth[0]):
            # So near a Hopf point, growth is linear in the square of the radius.
            shrink = math.sqrt(at_centre / (at_centre - growth[0]))
            if found := self._small(hits[0], shrink):
                yield found
        places = shares.tolist()
        for i in range(len(growth) - 1):
            inner, outer = growth[i : i + 2]
            crossed, finite = (inner < 0) != (outer < 0), math.isfinite(inner + outer)
            creeps = crossed and outer > 0 and places[i + 1] - places[i] < _HAIR
            if (
                crossed
                and finite
                and (found := self._bracketed(hits[i : i + 2], inner, outer, arrived[i]))
            ):
                yield found
            elif crossed and not (finite or self.edges or inner > 0):
                continue
            elif creeps and (found := self._crept(shares[i], hits[i, 0, -1])):
                yield found
            elif creeps and not finite:
                continue
            elif (
                crossed or (not arrived[i] and _may_dip(places, growth, i))
            ) and self.scans < _MAX_SCANS:
                closer = shares[i] + (shares[i + 1] - shares[i]) * _ZOOM
                yield from self._between(closer, self._scan(self._starts(closer)))

    def _bracketed(self, pair: Array, inner: float, outer: float, arrived: bool) -> Found | None:
        first, second = pair[0] + (pair[1] - pair[0]) * inner / (inner - outer)
        if min(abs(inner), abs(outer)) > _WIDE_OPEN and not arrived:
            return None
        shortest = _QUICKER * (pair[:, 1, -1] - pair[:, 0, -1]).min()
        found = self._closed(first[:-1], second[-1] - first[-1], shortest)
        if found is None:
            return None
        # Beside a fold of cycles, Newton's method may slide to the neighbour.
        slope = np.prod(1 - found.multipliers).real
        return found if (slope > 0) == (inner > 0) else None

    def _crept(self, share: float, period: float) -> Found | None:
        """A cycle that creeps past a saddle, where no run can stay with it."""
        guess = self._guess(self._starts(np.array([share]))[:, 0], period)
        return creep(self.system, guess, self.centre) if guess else None

    def _small(self, hits: Array, shrink: float) -> Found | None:
        guess = self._guess(hits[0, :-1], hits[1, -1] - hits[0, -1], _NEAR_HOPF)
        if guess is None or guess.logged:
            return None
        points = self.centre + shrink * (guess.points - self.centre)
        return refine(self.system, replace(guess, points=points), fitted=True)

    def _settled(self, hits: Array) -> Iterator[Found]:
        """A stable cycle beyond the ray's end, or one that closes only after several turns."""
        if not abs(self._growth(hits[None])[0]) < _DRIFT:
            hits = self._scan(hits[-1, :-1, None], _SETTLING)[0]
            hits = hits[np.isfinite(hits[:, -1])]
        for turns in range(1, min(_LONGEST_PATTERN + 1, len(hits))):
            gap = hits[-1] - hits[-1 - turns]
            if np.abs(gap[:-1] / self.reach).max() < _CLOSES * self._radii(hits[-1]):
                found = self._closed(hits[-1, :-1], gap[-1])
                if found is None:
                    return
                if found.stable:
                    yield found
                    return

    def _guess(self, start: Array, period: float, fewest: int = FEWEST_INTERVALS) -> Orbit | None:
        if not period > 0:
            return None
        run = trace(self.system, start[:, None], float(period), _GUESS)[0]
        if run.ending is not Ending.DONE:
            return None
        intervals = min(max(run.t.size // _STEPS_AN_INTERVAL, fewest), MOST_INTERVALS)
        return Orbit.through(run.t, run.states, intervals)

    def _closed(self, start: Array, period: float, shortest: float = 0.0) -> Found | None:
        guess = self._guess(start, period)
        found = refine(self.system, guess, shortest) if guess else None
        return found if found and (found.orbit.states[self.positive] > 0).all() else None


def _absent_for_good(others: list[Equilibrium], positive: Mask) -> Mask:
    """States that cannot come back once gone, since every equilibrium without them is stable."""
    faces = [positive & (each.state == 0) for each in others]
    for face in faces:
        on_it = (each for each, own in zip(others, faces, strict=True) if own[face].all())
        if face.any() and all(each.stability == "stable" for each in on_it):
            return np.asarray(face)
    return np.zeros_like(positive)


def _may_dip(shares: list[float], growth: list[float], i: int) -> bool:
    """Whether growth, which has one sign at starts i and i + 1, heads for zero from both sides."""
    heads = []
    for near, far, end in ((i, i - 1, i + 1), (i + 1, i + 2, i)):
        if 0 <= far < len(growth) and math.isfinite(growth[near] + growth[far]):
            slope = (growth[near] - growth[far]) / (shares[near] - shares[far])
            heads.append(
                (growth[near] + 2 * slope * (shares[end] - shares[near])) * growth[near] < 0
            )
    return any(heads) and all(heads) and (len(heads) == 2 or math.inf in growth[i : i + 2])
