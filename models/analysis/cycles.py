"""The limit cycles of a system, stable and unstable, quickly enough for every frame of a drag.

Runs start along a ray from each equilibrium that a cycle could surround. Where the return map
changes from carrying them outwards to inwards, or back, lies a cycle, which collocation refines.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..compiled import rates_tape
from ..system import System
from ..tape.machine import Array
from .conservation import without_totals
from .equilibria import Equilibrium
from .integration import Effort, Ending, trace
from .orbits import FEWEST_INTERVALS, MOST_INTERVALS, Orbit
from .refinement import NEUTRAL, Found, creep, refine
from .returns import crossings
from .stability import Spectrum

MAX_STATES = 12  # the work of a Newton step grows as the cube of this
_MAX_CENTRES = 3
_MOST_DAMPING = 0.7  # decay over frequency: such a focus shrinks a run 80 times in each turn
_RAY = np.r_[0.004, 0.03, np.linspace(0.1, 0.9, 11), 0.96, 0.995]  # starts, as shares of the ray
_ZOOM = np.linspace(0, 1, 10)  # new starts between two old ones
_MAX_SCANS = 7  # of the return map, round one centre
_OVERDUE = 6.0  # turns at the centre's own frequency, after which a run is not coming back
_STEPS_A_TURN = 16  # at least, so that small cycles are resolved as well as large ones
_MAX_STEPS = 2500  # in one scan, which bounds the work on a stiff model
_SETTLING, _LONGEST_PATTERN = 48, 8  # turns to follow, and the most in a period-doubled cycle
_GUESS = Effort(rtol=1e-6, floor=1e-12, max_steps=_MAX_STEPS)
_DRAWN = 5  # points for each interval of the mesh


@dataclass(frozen=True)
class Cycle:
    period: float
    stable: bool
    states: Array  # a column for each point round one period; the last repeats the first
    multipliers: Spectrum  # Floquet's, largest first, without the trivial 1


def find_cycles(system: System, equilibria: Sequence[Equilibrium]) -> list[Cycle]:
    """Feasible limit cycles round these equilibria, from the inside outwards."""
    if not any(each.feasible and _may_be_circled(each) for each in equilibria):
        return []
    reduction = without_totals(system, ())
    reduced = [replace(each, state=reduction.project(each.state)) for each in equilibria]
    return [
        Cycle(
            orbit.period,
            bool(abs(multipliers[0]) < 1),
            reduction.lift(orbit.sampled(_DRAWN)),
            multipliers,
        )
        for orbit, multipliers in find_orbits(reduction.system, reduced)
    ]


def find_orbits(system: System, equilibria: Sequence[Equilibrium]) -> list[Found]:
    """For a system without conserved totals."""
    if not system.model.autonomous or not 2 <= len(system.model.states) <= MAX_STATES:
        return []
    feasible = [each for each in equilibria if each.feasible]
    found: list[Found] = []
    with np.errstate(all="ignore"):
        for centre in [each for each in feasible if _may_be_circled(each)][:_MAX_CENTRES]:
            search = _Search(system, centre, [each for each in feasible if each is not centre])
            for orbit, multipliers in search.orbits():
                new = not any(same_orbit(orbit, other) for other, _ in found)
                if new and system.is_feasible(orbit.points[:, 0].T).all():
                    found.append((orbit, multipliers))
    return found


def same_orbit(a: Orbit, b: Orbit, tolerance: float = 1e-5) -> bool:
    if abs(a.period - b.period) > tolerance * a.period:
        return False
    apart = np.abs(a.points.max(axis=(0, 1)) - b.points.max(axis=(0, 1)))
    return bool((apart < 0.02 * a.swing).all())


def _may_be_circled(equilibrium: Equilibrium) -> bool:
    values = equilibrium.eigenvalues.tolist()
    spirals = any(each.imag > 0 and each.real > -_MOST_DAMPING * each.imag for each in values)
    return spirals or (sum(each.real > 0 for each in values) >= 2 and equilibrium.state.all())


class _Search:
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
        self.reach = np.abs(self.centre)
        signed = np.array([each in model.signed for each in model.states]) | (self.reach == 0)
        self.positive = ~signed
        if signed.any():
            self.reach[signed] = 4 * max(np.abs(np.r_[self.centre, system.start()]).max(), 1.0)
        self.axis = int((np.hypot(*plane) / self.reach).argmax())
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
        rival = any(each.stability == "stable" for each in self.others) or self.system.model.signed
        self.edges = bool(rival) and not (self._growth(from_saddles) < 0).any()
        found = list(self._between(_RAY, on_ray, self.growth))
        yield from found
        growth = self._growth(on_ray)
        still_turning = np.flatnonzero(np.isfinite(growth))
        held = np.isfinite(growth[-1]) or (growth < 0).any()
        explained = any(abs(multipliers[0]) < 1 for _, multipliers in found)
        if self.growth > 0 and not explained and held and still_turning.size:
            yield from self._settled(on_ray[still_turning[-1], -1, :-1])

    def _starts(self, shares: Array) -> Array:
        return self.centre[:, None] + self.ray[:, None] * shares

    def _leaving_saddles(self) -> Array:
        starts = [np.empty((self.centre.size, 0))]
        for each in self.others:
            if np.count_nonzero(each.eigenvalues.real > 0) == 1 and each.state.all():
                values, vectors = np.linalg.eig(self.system.jacobian(each.state))
                outset = vectors[:, values.real.argmax()].real
                outset *= 1e-2 / np.abs(outset / each.state).max()
                starts.append(each.state[:, None] + outset[:, None] * [1.0, -1.0])
        return np.hstack(starts)

    def _scan(self, starts: Array, count: int = 2) -> Array:
        self.scans += 1
        return crossings(
            rates_tape(self.system.model).program, self.system.parameters,
            np.ascontiguousarray(starts), self.centre, self.reach, self.positive,
            self.axis, self.sense, self.turn / _STEPS_A_TURN, _OVERDUE * self.turn,
            count, _MAX_STEPS * max(1, count // 12),
        )  # fmt: skip

    def _radii(self, hits: Array) -> Array:
        return np.abs((hits[..., self.along] - self.centre[self.along]) / self.ray[self.along])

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
        growth = self._growth(hits).tolist()
        if at_centre is not None and at_centre * growth[0] < 0 and math.isfinite(growth[0]):
            # So near a Hopf point, growth is linear in the square of the radius.
            shrink = math.sqrt(at_centre / (at_centre - growth[0]))
            if found := self._small(hits[0], shrink):
                yield found
        for i in range(len(growth) - 1):
            inner, outer = growth[i : i + 2]
            crossed, finite = (inner < 0) != (outer < 0), math.isfinite(inner + outer)
            if crossed and finite and (found := self._bracketed(hits[i : i + 2], inner, outer)):
                yield found
            elif crossed and not (finite or self.edges or inner > 0):
                continue
            elif crossed and outer == math.inf and shares[i + 1] - shares[i] < 1e-3:
                # The cycle creeps past a saddle, where no run can stay with it.
                guess = self._guess(self._starts(shares[i : i + 1])[:, 0], hits[i, 0, -1])
                if found := guess and creep(self.system, guess, self.centre):
                    yield found
            elif (crossed or _may_dip(shares, growth, i)) and self.scans < _MAX_SCANS:
                closer = shares[i] + (shares[i + 1] - shares[i]) * _ZOOM
                yield from self._between(closer, self._scan(self._starts(closer)))

    def _bracketed(self, pair: Array, inner: float, outer: float) -> Found | None:
        if max(abs(inner), abs(outer)) < NEUTRAL * 100 and abs(self.growth) < NEUTRAL:
            return None  # round a centre, growth is only the error of integration
        first, second = pair[0] + (pair[1] - pair[0]) * inner / (inner - outer)
        found = self._closed(first[:-1], second[-1] - first[-1])
        if found is None:
            return None
        # Beside a fold of cycles, Newton's method may slide to the neighbour.
        slope = np.prod(1 - found[1]).real
        return found if (slope > 0) == (inner > 0) else None

    def _small(self, hits: Array, shrink: float) -> Found | None:
        guess = self._guess(hits[0, :-1], hits[1, -1] - hits[0, -1])
        if guess is None:
            return None
        points = self.centre + shrink * (guess.points - self.centre)
        return refine(self.system, replace(guess, points=points))

    def _settled(self, start: Array) -> Iterator[Found]:
        """A stable cycle beyond the ray's end, or one that closes only after several turns."""
        hits = self._scan(start[:, None], _SETTLING)[0]
        for turns in range(1, _LONGEST_PATTERN + 1):
            gap = hits[-1] - hits[-1 - turns]
            if np.abs(gap[:-1] / self.reach).max() < 1e-2 * self._radii(hits[-1]):
                found = self._closed(hits[-1, :-1], gap[-1])
                if found is None:
                    return
                if abs(found[1][0]) < 1:
                    yield found
                    return

    def _guess(self, start: Array, period: float) -> Orbit | None:
        if not period > 0:
            return None
        run = trace(self.system, start[:, None], float(period), _GUESS)[0]
        if run.ending is not Ending.DONE:
            return None
        intervals = min(max(run.t.size // 5, FEWEST_INTERVALS), MOST_INTERVALS)
        return Orbit.through(run.t, run.states, intervals)

    def _closed(self, start: Array, period: float) -> Found | None:
        guess = self._guess(start, period)
        found = guess and refine(self.system, guess)
        return found if found and (found[0].lowest[self.positive] > 0).all() else None


def _may_dip(shares: Array, growth: list[float], i: int) -> bool:
    """Whether growth, which has one sign at starts i and i + 1, heads for zero from both sides."""
    heads = []
    for near, far, end in ((i, i - 1, i + 1), (i + 1, i + 2, i)):
        if 0 <= far < len(growth) and math.isfinite(growth[near] + growth[far]):
            slope = (growth[near] - growth[far]) / (shares[near] - shares[far])
            heads.append(
                (growth[near] + 2 * slope * (shares[end] - shares[near])) * growth[near] < 0
            )
    return any(heads) and all(heads) and (len(heads) == 2 or math.inf in growth[i : i + 2])
