"""Profile likelihoods: the best fit that remains as one quantity is moved from its estimate.

After Raue and others, *Structural and practical identifiability analysis of partially observed
dynamical models by exploiting the profile likelihood*. Both sides of every profile share each batch
of runs.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ...basics.progress import part
from ...tape.machine import Array, Mask
from ..search.best_fit import CUTOFF, Search
from ..search.descent import descend
from ..search.unknowns import WIDER
from .holding import GAIN, STEPS, Holding
from .quantities import Quantities
from .ridges import Ridges
from .walks import END_HEIGHT, Ending, Stop, Walk

_RIDGE_SHOWN = math.log(10)  # each way, of a profile that is known to be flat
_CONSTANT = 1e-8  # a derivative that is rounding
_PASSES = 5
_FAR = 1.0  # in a coordinate: fits a factor e apart may lie in valleys of their own
_MOST_VALLEYS = 4
_JUST_PAST = 0.02  # of the way to an end, where another valley is tried
_PAST_END = 1e-3  # of the way to an end
# Times that way, at which an end is tried without bounds: twice, as a narrow ridge is easily lost.
_UNBOUNDED = (1.5, 2.0)
_DRAWN_BETWEEN = 6  # points of a drawn profile for each that was computed


@dataclass(frozen=True)
class Profile:
    values: Array  # rising
    log_likelihood: Array


@dataclass
class Side:
    walk: Walk
    leans_on: list[str] = field(default_factory=list)  # unknowns on a bound at its end
    owed_to_bounds: bool = False  # whether the data alone would not close it nearby

    @property
    def closed(self) -> bool:
        return self.walk.ending is Ending.CLOSED and not self.owed_to_bounds


class Profiles:
    """Raises BetterFit on finding one, if `strict`."""

    def __init__(self, quantities: Quantities, found: Search, ridges: Ridges, strict: bool) -> None:
        best, valleys = found.best, found.valleys
        self.quantities, self.problem, self.best = quantities, quantities.problem, best
        self._holding, self._valleys = Holding(quantities, best, strict), valleys
        self._done = 0.0
        [self.estimates], [slopes] = quantities.slopes(best.point[None])
        moving = np.isfinite(self.estimates) & (np.abs(slopes).max(axis=1) > _CONSTANT)
        self.on_ridge = [q for q in np.flatnonzero(moving).tolist() if ridges.move(slopes[q])]
        self.sides = {
            (q, side): Side(self._walk(q, side, slopes[q]))
            for q in np.flatnonzero(moving).tolist()
            for side in (-1, 1)
        }
        # Points within the cutoff and the bounds.
        self.accepted = np.vstack([best.point, valleys, found.ends])
        for _ in range(_PASSES):
            self._follow([each.walk for each in self.sides.values()])
            if not (self._reopen() or self._reopen_from_afar()):
                break
        for walk in (each.walk for each in self.sides.values()):
            bounded = self.problem.on_bounds(walk.inner.point).any()
            stuck = walk.ending is Ending.OPEN and walk.inner.at < walk.limit and not bounded
            walk.ending = Ending.LOST if stuck else walk.ending or Ending.LOST
        self._try_without_bounds()

    def interval(self, quantity: int) -> tuple[float | None, float | None]:
        up = -1 if self.quantities.is_inverted(quantity) else 1
        return self._end(quantity, -up), self._end(quantity, up)

    def value_at(self, walk: Walk, stop: Stop) -> float:
        return float(self.quantities.value(walk.quantity, np.array(walk.side * stop.at)))

    def drawn(self, quantity: int) -> Profile:
        """Between computed points the height is taken as straight."""
        heights: dict[float, float] = {}
        for side in (-1, 1):
            for stop in self.sides[quantity, side].walk.on_profile():
                heights[side * stop.at] = min(stop.height, heights.get(side * stop.at, np.inf))
        at, height = np.array(sorted(heights.items())).T
        index = np.linspace(0, at.size - 1, _DRAWN_BETWEEN * (at.size - 1) + 1)
        at, height = (np.interp(index, np.arange(at.size), each) for each in (at, height))
        order = -1 if self.quantities.is_inverted(quantity) else 1
        top = -self.best.cost - self.problem.likelihood.constant
        return Profile(self.quantities.value(quantity, at)[::order], (top - height**2 / 2)[::order])

    def _end(self, quantity: int, side: int) -> float | None:
        found = self.sides.get((quantity, side))
        if found and found.closed and quantity not in self.on_ridge:
            return self.value_at(found.walk, found.walk.end)
        return None

    def _walk(self, quantity: int, side: int, gradient: Array) -> Walk:
        problem, point = self.problem, self.best.point
        loose = ~problem.on_bounds(point)
        loose |= np.arange(point.size) == quantity
        if not gradient[loose].any():
            loose[:] = True
        # As if each unknown were already known to within a factor e, for a ridge has no width.
        curvature = self.best.curvature * np.outer(loose, loose) + np.eye(point.size)
        heading = np.linalg.lstsq(curvature, gradient * loose, rcond=None)[0]
        variance = max(float(gradient @ heading), np.finfo(float).tiny)
        at = side * float(self.estimates[quantity])
        limit = at + (_RIDGE_SHOWN if quantity in self.on_ridge else math.log(WIDER))
        if quantity < point.size:
            bound = side * float((problem.high if side > 0 else problem.low)[quantity])
            limit = min(bound, limit) if quantity in self.on_ridge else bound
        first = Stop(at, 0.0, 0.0, point)
        return Walk(quantity, side, first, side * heading / variance, math.sqrt(variance), limit)

    def _follow(self, walks: Sequence[Walk]) -> None:
        found = [self.accepted]
        while (going := [e for e in walks if e.ending is None]) and not self.problem.out_of_time:
            done = sum(1 if e.ending else min(e.inner.height / END_HEIGHT, 1) for e in walks)
            flat = np.array([each.quantity in self.on_ridge for each in going])
            guesses = np.array([[each.guess for each in going]])
            if self.problem.timing.any():  # a guess may have carried an event over a jump
                inner = np.array([each.inner.point for each in going])
                guesses = np.r_[guesses, np.where(self.problem.timing, inner, guesses)]
            self._done = max(self._done, done / len(walks))
            with part(self._done, self._done):
                targets = np.array([each.target for each in going])
                stops, arrived = self._holding.trial(going, guesses, targets, flat[:, None])
            for walk, stop, settled, outside in zip(going, stops, arrived, flat, strict=True):
                walk.take(stop, settled)
                if stop.height < END_HEIGHT + _PAST_END and not outside:
                    found.append(stop.point[None])
        self.accepted = np.concatenate(found)
        self.of_accepted = self.quantities.at(self.accepted)

    def _reopen(self) -> bool:
        """An interval holds every point that fits well enough, whichever search came upon it."""
        points, values, reopened = self.accepted, self.of_accepted, False
        for walk in (each.walk for each in self._closed()):
            at = np.nan_to_num(walk.side * values[:, walk.quantity], nan=-np.inf)
            way, point = walk.end.at - walk.origin, points[at.argmax()]
            if at.max() > walk.end.at + END_HEIGHT * _PAST_END * way:
                loss = self.problem.cost(point[None]).item() - self.best.cost
                if loss < CUTOFF:
                    walk.reopen(Stop(float(at.max()), math.sqrt(2 * max(loss, 0)), 0.0, point))
                    reopened = True
        return reopened

    def _reopen_from_afar(self) -> bool:
        """A walk keeps to one valley, and another may reach further, as when two rates can swap."""
        points = self.accepted[_far_apart(self.accepted[:, : len(self.problem.free)])]
        points = np.r_[points, self._valleys[1 : _MOST_VALLEYS + 1]]
        walks = [each.walk for each in self._closed()]
        if len(points) < 2 or not walks or self.problem.out_of_time:
            return False
        targets = np.array([e.end.at + _JUST_PAST * (e.end.at - e.origin) for e in walks])
        guesses = np.repeat(points[:, None], len(walks), axis=1)
        with part(self._done, self._done):
            stops, _ = self._holding.trial(walks, guesses, targets, np.zeros((1, 1), dtype=bool))
        for walk, stop in zip(walks, stops, strict=True):
            if stop.height < END_HEIGHT and stop.at > walk.end.at:
                walk.reopen(stop)
        return any(each.ending is None for each in walks)

    def _closed(self) -> list[Side]:
        return [e for (q, _), e in self.sides.items() if e.closed and q not in self.on_ridge]

    def _try_without_bounds(self) -> None:
        """An end that another unknown's bound has made is kept if the data close it nearby.

        A bound that the data press hard against is not let go: the intervals take it as given.
        """
        problem, leaning = self.problem, []
        for each in self._closed():
            if (touched := self._on_bounds(each.walk.end.point)).any():
                each.leans_on = [problem.unknowns[i].name for i in np.flatnonzero(touched)]
                leaning.append(each)
        if not leaning:
            return
        widened = ~self._pressed()
        walks = [each.walk for each in leaning]
        points = np.array([each.end.point for each in walks])
        for reach in _UNBOUNDED:
            targets = np.array([e.origin + reach * (e.end.at - e.origin) for e in walks])
            with part(1, 1):
                stops, arrived = self._holding.trial(walks, points[None], targets, widened)
            points = np.array([each.point for each in stops])
        for each, stop, settled in zip(leaning, stops, arrived, strict=True):
            each.owed_to_bounds = stop.height < (END_HEIGHT if settled else np.inf)

    def _on_bounds(self, point: Array) -> Mask:
        """Those that are the user's choice. A rate cannot go below 0, whatever is chosen."""
        problem = self.problem
        below = (point <= problem.low) & (problem.lowest < problem.low)
        return np.asarray(below | ((point >= problem.high) & (problem.highest > problem.high)))

    def _pressed(self) -> Mask:
        problem, touched = self.problem, self._on_bounds(self.best.point)
        if not touched.any():
            return touched
        with part(1, 1):
            freed = descend(
                problem, lambda x, _: problem.slopes(x), self.best.point[None],
                (problem.lowest, problem.highest), GAIN, STEPS,
            )  # fmt: skip
        return touched & bool(self.best.cost - freed.cost[0] > CUTOFF)


def _far_apart(points: Array) -> list[int]:
    """The first, then each time the one that is furthest from those chosen, while that is far."""
    chosen, distance = [0], np.full(len(points), np.inf)
    while len(chosen) <= _MOST_VALLEYS:
        distance = np.minimum(distance, np.abs(points - points[chosen[-1]]).max(axis=1))
        if distance.max() < _FAR:
            break
        chosen.append(int(distance.argmax()))
    return chosen
