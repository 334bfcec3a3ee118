"""Copied into the script of a model with switches, events or delays. epiphase never runs it."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from scipy import integrate


@dataclass
class Change:
    """New values for states or parameters, at set times or when a condition turns true."""

    targets: Sequence[str]
    values: Callable[..., Any]
    # Of (t, state): the first time and the period; or the condition, the delay and the priority.
    timing: Callable[..., Any]
    triggered: bool = False
    at_start: bool = False
    persistent: bool = True
    early_values: bool = True


@dataclass
class Solver:
    """SciPy's steps, cut at each switch. The rates read a comparison's `side`, not its `level`."""

    names: Sequence[str]
    rates: Callable[..., Any]
    levels: Callable[..., Any]
    delayed: Callable[..., Any]  # the delayed values, and then their lags
    changes: Sequence[Change]
    tolerance: Callable[..., Any]
    lowest: Sequence[float]
    switches: int
    method: str
    max_step: float

    def run(self, start: Any, times: Any) -> Any:
        """Rows of states, then time, then delayed values. NaN from where the solver gave up."""
        t, y, end = 0.0, np.array(start, dtype=float), float(times[-1])
        self.start, self.tiny = y.copy(), 1e-12 * end
        self.began: list[float] = []
        self.curves: list[Any] = []
        self.sliding: list[int] = []
        self.calmed: list[int] = []
        self.side, self.changed_at = np.zeros(self.switches), 0.0
        for _ in range(self.switches):
            self.side = np.sign(self.levels(t, y))
        self.held = [e.triggered and not e.at_start and e.timing(t, y)[0] for e in self.changes]
        self.due = [each for change in self.changes for each in self.timetable(change, y, end)]
        found = self.delayed(t, y)
        self.lags, echoes = [lag for lag in found[len(found) // 2 :] if lag > self.tiny], [end]
        path, done = np.full((y.size + 1 + len(found) // 2, len(times)), np.nan), 0
        for _ in range(100_000):
            y = self.fire(t, y)
            echoes = [e for e in (*echoes, *(t + lag for lag in self.lags)) if e > t + self.tiny]
            stop = min([end, *echoes, *(each[0] for each in self.due)])
            if (y == 0).any():  # a state that leaves zero soon gets its finer tolerance
                stop = min(stop, t + end / 400)
            self.began.append(max([t - self.tiny, *self.began[-1:]]))
            self.curves.append(lambda _, y=y: y)
            last = t >= end - self.tiny
            reached, y, sound = (np.inf, y, False) if last else self.advance(t, y, stop)
            while done < len(times) and times[done] < reached - self.tiny:
                state = np.maximum(self.past(times[done]), self.lowest)
                values = self.delayed(times[done], state)[: len(found) // 2]
                path[:, done], done = [*state, times[done], *values], done + 1
            if not sound:
                break
            t = reached
        return path

    def past(self, t: float) -> Any:
        index = bisect_right(self.began, t) - 1
        return self.curves[index](t) if index >= 0 else self.start

    def timetable(self, change: Change, y: Any, end: float) -> list[tuple[float, Change, Any]]:
        if change.triggered:
            return []
        first, period = change.timing(0.0, y)
        if not 0 < abs(period) < np.inf:
            return [(first, change, None)] if first >= 0 else []
        if end / abs(period) > 50_000:
            raise SystemExit("The equations switch too often. Shorten t_end.")
        first = first if change.targets and first >= 0 else first % abs(period)
        return [(each, change, None) for each in np.arange(first, end + self.tiny, abs(period))]

    def fire(self, t: float, y: Any) -> Any:
        """Make the changes that are due, and those that they set off."""
        instant = self.at_crossing(t, y)
        for _ in range(10_000):
            self.settle(t, y)
            for index, change in enumerate(self.changes):
                holds, delay, _ = change.timing(t, y) if change.triggered else (False, 0, 0)
                if instant and holds == self.held[index]:
                    holds = instant[index]
                if holds and not self.held[index]:
                    values = change.values(t, y) if change.early_values else None
                    self.due.append((t + delay, change, values))
                elif not (holds or change.persistent):
                    self.due = [each for each in self.due if each[1] is not change]
                self.held[index] = holds
            ready = [i for i, each in enumerate(self.due) if each[0] <= t + self.tiny]
            if not (ready or instant):
                return y
            instant = []
            if not ready:
                continue
            ranks = [self.due[i][1].timing(t, y)[2:] or [np.inf] for i in ready]
            _, change, values = self.due.pop(ready[ranks.index(max(ranks))])
            y, self.changed_at = y.copy(), t
            for name, value in zip(change.targets, values or change.values(t, y), strict=True):
                if name in self.names:
                    y[self.names.index(name)] = value
                else:
                    globals()[name] = np.float64(value)
        raise SystemExit(f"Events pile up at t = {t}.")

    def at_crossing(self, t: float, y: Any) -> list[Any]:
        """The conditions at the very instant of a crossing, when alone x == 1 holds."""
        if not self.changes or t - self.changed_at <= 1e-9 * t:
            return []
        levels, drifts = self.watched(t, y), self.drifts(t, y, self.mixed(t, y)[0])
        self.side[(levels * self.side < 0) & (abs(levels) <= self.tiny * abs(drifts))] = 0
        return [each.triggered and each.timing(t, y)[0] for each in self.changes]

    def watched(self, t: float, y: Any) -> Any:
        """The levels, but the drift of each switch whose chatter has died down."""
        levels = np.array(self.levels(t, y), dtype=float)
        if self.calmed:
            rates = np.array(self.rates(t, y), dtype=float)
            levels[self.calmed] = self.drifts(t, y, rates, self.levels)[self.calmed]
        return levels

    def has_calmed(self, t: float, y: Any, switch: int) -> bool:
        """Whether it acts through another state, and the swings across it are below 1e-6."""
        level = self.levels(t, y)[switch]
        room = abs(self.levels(t, y * (1 + 1e-6))[switch] - level) - abs(level)
        if not room > 0:
            return False
        self.calmed.append(switch)
        drifts, pushes = [], []
        for side in (-1, 1):
            self.side[switch] = side
            drifts.append(self.watched(t, y)[switch])
            pushes.append(self.drifts(t, y, self.mixed(t, y)[0])[switch])
        self.calmed.pop()
        through_another = abs(drifts[0] - drifts[1]) * self.max_step < room
        small = drifts[0] ** 2 < 2 * room * (pushes[0] - pushes[1])
        return bool(through_another and small)

    def drifts(self, t: float, y: Any, rates: Any, of: Any = None) -> Any:
        """How fast each level changes, at these rates."""
        of = of or self.watched
        h = 1e-4 / max(np.abs(rates).max() / (np.abs(y).max() or 1.0), 1 / self.max_step)
        ahead, behind = of(t + h, y + h * rates), of(t - h, y - h * rates)
        return np.subtract(ahead, behind) / (2 * h)

    def mixed(self, t: float, y: Any) -> tuple[Any, Any]:
        """The rates, and for each switch that the run slides along, the upper side's share."""
        self.side[self.sliding] = -1
        rates, uppers = np.array(self.rates(t, y), dtype=float), []
        if not self.sliding:
            return rates, np.empty(0)
        for switch in self.sliding:
            self.side[switch] = 1
            uppers.append(np.array(self.rates(t, y), dtype=float))
            self.side[switch] = -1
        lower, *upper = (self.drifts(t, y, each)[self.sliding] for each in (rates, *uppers))
        shares = np.linalg.lstsq(np.transpose(upper - lower), -lower)[0]
        return rates + shares @ (uppers - rates), shares

    def settle(self, t: float, y: Any) -> None:
        """Choose each switch's side, or let the run slide where both sides push towards it."""
        self.sliding = []
        for switch in [*range(self.switches)] * 2:
            self.sliding = [each for each in self.sliding if each != switch]
            self.calmed = [each for each in self.calmed if each != switch]
            if self.has_calmed(t, y, switch):
                self.calmed.append(switch)
            level, drifts = self.watched(t, y)[switch], []
            for side in (-1, 0, 1):
                self.side[switch] = side
                drifts.append(self.drifts(t, y, self.mixed(t, y)[0])[switch])
            below, on_it, above = drifts
            self.side[switch] = np.sign(level or on_it)
            near = abs(level) <= self.tiny * (below - above)
            if above < 0 < below and near and (level or on_it):
                self.sliding.append(switch)

    def is_over(self, t: float, y: Any) -> bool:
        """Whether some switch can no longer keep its side."""
        shares, levels = self.mixed(t, y)[1], self.watched(t, y)
        turned = (np.sign(levels) != self.side) & ((self.side == 0) | (levels * self.side < 0))
        turned[self.sliding] = (shares <= 0) | (shares >= 1)
        return bool(turned.any())

    def crossing(self, curve: Any, low: float, high: float) -> float | None:
        """The first time in a step at which a switch is over, however briefly."""

        def first(test: Callable[[float], bool], low: float, high: float) -> float:
            for _ in range(60):
                middle = (low + high) / 2
                low, high = (low, middle) if test(middle) else (middle, high)
            return high

        def leaving(t: float) -> Any:
            return self.drifts(t, curve(t), self.mixed(t, curve(t))[0]) * self.side > 0

        def leaves(switch: int, t: float) -> Any:
            return leaving(t)[switch]

        turning = np.flatnonzero(~leaving(low) & leaving(high))
        turns = [first(partial(leaves, each), low, high) for each in turning.tolist()]
        over = [t for t in sorted([*turns, high]) if self.is_over(t, curve(t))]
        return first(lambda t: self.is_over(t, curve(t)), low, over[0]) if over else None

    def advance(self, begin: float, y: Any, stop: float) -> tuple[float, Any, bool]:
        """To `stop` or the first switch: the time, the state, and whether the run can go on."""

        def rates(t: float, y: Any) -> Any:  # on this stretch's side of any jump at its ends
            return self.mixed(min(max(t, begin + self.tiny / 8), stop - self.tiny / 8), y)[0]

        longest = min([self.max_step, *(max(lag, 2e8 * self.tiny) for lag in self.lags)])
        settings = {"rtol": 1e-10, "atol": self.tolerance(y), "max_step": longest}
        solver = getattr(integrate, self.method)(rates, begin, y, stop, **settings)
        for _ in range(1_000_000):
            if solver.step() or not np.abs(solver.y).max() < 1e100:
                break
            curve = solver.dense_output()
            self.began.append(max(solver.t_old, begin + self.tiny / 8))
            self.curves.append(curve)
            cut = self.crossing(curve, solver.t_old, solver.t) if self.switches else None
            if cut is not None or solver.status == "finished" or (solver.y < self.lowest).any():
                return cut or solver.t, np.maximum(curve(cut or solver.t), self.lowest), True
        return solver.t_old or begin, y, False
