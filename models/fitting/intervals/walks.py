"""One side of one profile: which value to try next, and where its interval ends.

A point's *height* is the square root of twice its loss of log-likelihood. That is nearly a straight
line in the quantity's coordinate, and the 95% interval ends where it is 1.96.
"""

import math
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from ...tape.machine import Array
from ..search.best_fit import CUTOFF

END_HEIGHT = math.sqrt(2 * CUTOFF)
_CLIMB = END_HEIGHT / 3  # in one step, so that each starts near its answer
_NEAR_END = 4e-3  # in height. One step of Newton's method from there is good to 10⁻⁴.
_LONGEST = 1.0  # step of the coordinate: a factor e
_GROWTH = 3.0  # from one step to the next
_BEYOND = 0.3  # of the way to the end: one more point, to see that the profile goes on falling
_CLIFF = 5e-4  # of the way so far: a shorter step that still overshoots has met a jump
_SHORTEST = 1e-12
_STUCK = 0.01  # of a step: less progress than this means that the bounds allow no more
_TRUSTED = 3  # steps for which a point beyond the end is taken to bracket it
_MOST_TRIALS = 50


class Ending(Enum):
    CLOSED = auto()
    OPEN = auto()  # at the bounds, or as far as is worth going
    LOST = auto()  # runs failed, or time ran out


class Stop(NamedTuple):
    """A point on the profile."""

    at: float  # the quantity's coordinate, times the side, so that a walk goes upward
    height: float
    slope: float  # of the cost
    point: Array


class Walk:
    def __init__(
        self, quantity: int, side: int, first: Stop, heading: Array, width: float, limit: float
    ) -> None:
        """`heading` is the point's change for a unit of the way, and `width` a standard error."""
        self.quantity, self.side, self.origin, self.limit = quantity, side, first.at, limit
        self.stops, self.end = [first], first
        self.barriers: list[Stop] = []  # poor fits that lie between good ones
        self._resume(first, heading, min(_CLIMB * width, _LONGEST))
        self._first_step = self._step

    def on_profile(self) -> list[Stop]:
        """Without the poor descents that a later one from nearby has bettered."""
        kept = [e for e in self.stops if e.height < END_HEIGHT or e.at >= self.inner.at]
        return [*kept, *self.barriers]

    def reopen(self, inner: Stop) -> None:
        """From a point past the end that fits well enough after all."""
        self.barriers += [e for e in self.stops if self.inner.at < e.at < inner.at]
        self.stops.append(inner)
        self._resume(
            inner, np.zeros_like(inner.point), _BEYOND * (inner.at - self.origin) / _GROWTH
        )

    def _resume(self, inner: Stop, heading: Array, step: float) -> None:
        self.inner, self._heading, self._step = inner, heading, max(step, _SHORTEST)
        self._outer: Stop | None = None
        self._closed, self._trials, self._since_outer = False, 0, 0
        self.ending: Ending | None = Ending.OPEN if inner.at >= self.limit else None

    @property
    def target(self) -> float:
        return min(self.inner.at + self._step, self.limit)

    @property
    def guess(self) -> Array:
        return self.inner.point + self._heading * (self.target - self.inner.at)

    @property
    def slope_expected(self) -> float:
        inner = self.inner
        rate = inner.slope / inner.height if inner.slope > 0 < inner.height else 0.0
        return rate * min(inner.height + rate * self._step, END_HEIGHT)

    def take(self, stop: Stop, arrived: bool) -> None:
        """The best point at the target, or near it. Its height is infinite if its run failed."""
        step, self._trials = self.target - self.inner.at, self._trials + 1
        inside = stop.height < END_HEIGHT
        if inside or (arrived and math.isfinite(stop.height)):
            self.stops.append(stop)
        if self._closed and not inside:
            self.ending = Ending.CLOSED
            return
        self._closed = False
        if arrived and abs(stop.height - END_HEIGHT) < _NEAR_END and stop.slope > 0:
            self._close(stop)
        elif inside:
            self._advance(stop, step)
        elif step < max(_CLIFF * max(self.inner.at - self.origin, self._first_step), 2 * _SHORTEST):
            self.end, self.ending = stop, Ending.CLOSED if self.stops[-1] is stop else Ending.LOST
        else:
            self._outer, self._since_outer = (stop if self.stops[-1] is stop else None), 0
            self._step = self._within_bracket() if self._outer else step / _GROWTH
            if not self._outer:
                self._heading = self._heading / 2  # it may be the guess that made the run fail
        if self.ending is None and self._trials >= _MOST_TRIALS:
            self.ending = Ending.LOST

    def _close(self, stop: Stop) -> None:
        way = stop.at - self.origin
        correction = float(np.clip(_newton(stop) - stop.at, -_STUCK * way, _STUCK * way))
        self.end = stop._replace(at=stop.at + correction, height=END_HEIGHT)
        self._move_to(stop)
        self._closed, self._outer, self._step = True, None, _BEYOND * way
        if stop.at >= self.limit:
            self.ending = Ending.CLOSED if self.end.at <= self.limit else Ending.OPEN

    def _advance(self, stop: Stop, step: float) -> None:
        if stop.at >= self.limit or stop.at - self.inner.at < _STUCK * step:
            self.inner, self.ending = stop, Ending.OPEN
            return
        self._move_to(stop)
        self._since_outer += 1
        # A point beyond the end may have been a poor descent, and so is tried again from nearby.
        if self._outer and self._outer.at > stop.at and self._since_outer < _TRUSTED:
            self._step = self._within_bracket()
            return
        self._outer = None
        goal = stop.height + _CLIMB
        wanted = _newton(stop, END_HEIGHT if goal > END_HEIGHT - _CLIMB / 2 else goal) - stop.at
        self._step = min(wanted, _GROWTH * step, _LONGEST)

    def _move_to(self, stop: Stop) -> None:
        if stop.at > self.inner.at:
            self._heading = (stop.point - self.inner.point) / (stop.at - self.inner.at)
        self.inner = stop

    def _within_bracket(self) -> float:
        inner, outer = self.inner, self._outer
        assert outer is not None
        gap = min(outer.at - inner.at, self._step) if not self._since_outer else outer.at - inner.at
        nearer = min(inner, outer, key=lambda each: abs(each.height - END_HEIGHT))
        wanted = _newton(nearer) - inner.at
        return wanted if 0 < wanted < gap else max(gap, self._step / _GROWTH) / 2


def _newton(stop: Stop, height: float = END_HEIGHT) -> float:
    """Where the height would be reached. Infinite if the profile is not falling here."""
    if stop.slope <= 0 or stop.height <= 0:
        return math.inf
    return stop.at + (height - stop.height) * stop.height / stop.slope
