"""Where the run from the initial state ends up, followed far past the time that is drawn.

The run goes on in legs, each longer than all before it, until one of them shows its fate.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np

from ...core.system import System
from ...simulation.runs import FOR_DRAWING, Ending, Run, trace
from ...simulation.troughs import growing_strains, growth_of, lost
from ...tape.machine import Array, Mask
from ..cycles.find import Cycle
from ..cycles.waves import period_of
from ..delays.rest import lags_at
from ..equilibria.find import Equilibrium
from ..structure.conservation import counters, structural_totals
from .resurfacing import Return, resurfacing

RunFate: TypeAlias = Literal["settles", "oscillates", "unbounded", "undecided"]

IN_A_FRAME, ON_RELEASE = 400, 40_000  # steps in one leg

_RTOL = 1e-6
_LONGER = 6  # each leg beside the last
_MOST_LEGS = 16
_LEGS_IN_A_FRAME = 3
_REVIVALS = 2  # from a trough too deep for a number; a run that needs more would only repeat it
_SPARE_LEGS = 5  # that may run out of steps, as thousands of slowly fading waves do
_WORK = 2e8  # in one leg: a fifth of a second
_DECAYS = 6  # lifetimes of the slowest decay in a first leg: enough to come within `_CAPTURED`
_LAGS = 4  # of the longest, before a run with delays shows any trend
_CAPTURED = 0.02  # of each state's level, and less where another equilibrium is near
_LAST = 0.9  # of a leg, from which on the run must stay that close
_CLEAR = 0.1  # of the way to that other equilibrium
_AT_REST = 30 * _RTOL  # change over three quarters of a leg, beside a state's size
_ON_CYCLE = 0.02  # of a cycle's swing, within which a run's highs and lows must meet its own
_SAME_WAVES = 0.1  # of their height, for waves that match no known cycle and may be chaotic
_FEWEST_WAVES = 8
_FEWEST_TWINS, _TWINS = 3, 1e-3  # fewer waves will do if they agree to this share of their height
_SAME_TROUGHS = 0.02  # of their length; those of fading waves shorten by a tenth in eight waves
_MOST_TROUGHS = 150  # too deep for a number, in a row
_STEADY = 0.5  # of a flow, which is left a quarter of a leg later unless it is dying away
_GONE = 1e-6  # of a state's peak
_VANISHED = 1e-12  # the same, for hosts who are too few for a run to go on
_ESCAPED = 1e9  # times the start and every equilibrium
_FAR_OUT = 1e15  # the same, up to which a run is followed to see whether a fading state goes
_KEEPS_GROWING = 1.5  # over the second half of a leg, in which steady growth doubles a state
_REMNANT = 1e-200  # of its peak, at which a state is kept between legs so that it cannot underflow


@dataclass(frozen=True)
class LongRun:
    fate: RunFate
    present: Mask  # the states that have not died away
    at: Equilibrium | Cycle | None = None  # None if it ends at nothing that was listed
    escaping: Mask | None = None  # the states that are unbounded
    period: float | None = None  # of waves that repeat but match no known cycle


def long_run(
    system: System,
    equilibria: Sequence[Equilibrium],
    cycles: Sequence[Cycle],
    drawn: Run | None,
    steps: int,
) -> LongRun:
    """`drawn` is the first leg, if the caller has run it already."""
    judge, state = _Judge(system, equilibria, cycles), system.start()
    effort = replace(FOR_DRAWING, rtol=_RTOL, max_steps=steps, max_work=_WORK, density=16)
    span = max(system.model.t_end, _DECAYS * judge.slowest)
    found = LongRun("undecided", state != 0)
    resumes = not system.model.delays  # a state without its past is no place to go on from
    spare = _SPARE_LEGS if steps == ON_RELEASE and resumes else 0
    for leg in range(_LEGS_IN_A_FRAME if steps == IN_A_FRAME else _MOST_LEGS):
        given = drawn if leg == 0 else None
        run = given or trace(system, state[:, None], span, effort)[0]
        with np.errstate(all="ignore"):
            troughs: list[float] = []
            sizes: list[float] = []
            while steps == ON_RELEASE and resumes and (back := judge.comeback(run)):
                troughs.append(back.after)
                sizes.append(back.state[judge.active & ~judge.signed].sum())
                latest = troughs[-_FEWEST_WAVES:]
                alike = len(latest) == _FEWEST_WAVES and np.ptp(latest) < _SAME_TROUGHS * back.after
                # A population that is still gone at each return was only raised by that return.
                if alike and (back.state <= _VANISHED * judge.peaks)[judge.active].all():
                    return LongRun("settles", ~judge.active & (back.state > 0))
                if alike and not (judge.sinks.any() or _drifts(np.array(sizes[-_FEWEST_WAVES:]))):
                    # Each return forgets how deep a rival strain lay, and so repeats one race.
                    sunk = (judge.peaks > 0) & (back.state <= _REMNANT * judge.peaks)
                    alone = growing_strains(system, back.state, np.flatnonzero(sunk)) <= 1
                    return LongRun("oscillates" if alone else "undecided", back.state > 0)
                if len(troughs) > _MOST_TROUGHS:
                    return LongRun("undecided", back.state > 0)
                span, given = max(span, _LONGER * back.after), None
                run = trace(system, back.state[:, None], span, effort)[0]
            if lost(run):  # what it did without a state that would have come back says nothing
                return found
            found = judge.arrival(run) or (found if given else judge.trend(run))
        again = run.ending is Ending.BUDGET and spare > 0
        if found.fate != "undecided" or not (given or again or run.ending is Ending.DONE):
            break
        if judge.underflows > _REVIVALS:
            break
        spare -= again
        if resumes:
            state = run.states[:, -1] if again or run.ending is Ending.DONE else state
            state = judge.kept_alive(state if judge.push is None else state + judge.push)
            judge.push = None
        span *= 1 if given or again else _LONGER
    return found


class _Judge:
    """Reads a run's fate from each leg. Counters are left out."""

    def __init__(
        self, system: System, equilibria: Sequence[Equilibrium], cycles: Sequence[Cycle]
    ) -> None:
        self.system, model = system, system.model
        self.active = ~counters(model)
        totals = structural_totals(model).weights
        self.sinks = ~self.active & totals[(totals >= 0).all(axis=1)].any(axis=0)
        self.signed = model.is_signed
        self.points = [each for each in equilibria if each.feasible and not each.continuum]
        self.cycles = [each for each in cycles if each.stable]
        self.peaks, self.underflows = np.abs(system.start()), 0
        self.push: Array | None = None  # for the start of the next leg
        self.emptying = False  # whether every state was going in the last leg
        self.size = max(np.abs(each).max() for each in [self.peaks, *(e.state for e in equilibria)])
        self.stable = [each for each in self.points if each.stability == "stable"]
        rates = [abs(rate) for each in self.stable for rate in each.eigenvalues.real.tolist()]
        self.slowest = 1 / min(rates, default=np.inf)  # the longest lifetime near any of them
        self.drift = max(map(_lifetime, self.cycles), default=0.0)  # the same, near a cycle
        self.memory = lags_at(model, system.parameters).max() if model.delays else 0.0
        self.slowest = max(self.slowest, _LAGS * self.memory)

    def arrival(self, run: Run) -> LongRun | None:
        """Whether it has blown up or come to a stable equilibrium, which is quick to see."""
        if not run.t.size:
            return None
        if run.ending is Ending.BLOW_UP:
            return self._escape(run)
        self.peaks = np.fmax(self.peaks, np.abs(run.states).max(axis=1))
        if (1 - _LAST) * run.t[-1] < self.memory:  # its past may yet take it away again
            return None
        last = run.states[:, np.searchsorted(run.t, _LAST * run.t[-1]) :]
        ends = (each for each in self.stable if self._holds(each, last))
        return next((LongRun("settles", each.state != 0, each) for each in ends), None)

    def trend(self, run: Run) -> LongRun:
        """From the leg's second quarter and its second half."""
        if run.t.size < 3 or not np.isfinite(run.states).all():
            return LongRun("undecided", self.peaks > 0)
        quarter, half = np.searchsorted(run.t, run.t[-1] * np.array([0.25, 0.5]))
        early, late = run.states[:, max(quarter - 1, 0) : half + 1], run.states[:, half - 1 :]
        before, now = np.abs(early).max(axis=1), np.abs(late).max(axis=1)
        falling = (np.diff(np.abs(late), axis=1) <= 0).all(axis=1)
        faint = np.where(falling, np.abs(late[:, -1]), now) <= _GONE * self.peaks
        gone = faint & (now <= np.maximum(before * (1 - _SAME_WAVES), _REMNANT * self.peaks))
        for cycle in self.cycles:
            if run.t[-1] > 2 * cycle.period and self._follows(cycle, late):
                return LongRun("oscillates", ~gone, cycle)
        moving = self.active & ~gone
        escaped = np.abs(late[:, -1]) > np.maximum(_ESCAPED * (self.size or 1.0), before)
        if (escaped & self.active).any():
            fading = moving & falling & (_KEEPS_GROWING * np.abs(late[:, -1]) < now)
            waits = fading.any() and np.abs(late[:, -1]).max() < _FAR_OUT * (self.size or 1.0)
            return LongRun("undecided", ~gone) if waits else self._escape(run)
        if run.ending is not Ending.DONE and self._divides_by(gone, late[:, -1]):
            # Vectors have come to rest by then, but another group of hosts may be far from it.
            still = (np.ptp(late, axis=1) <= _CAPTURED * now)[moving].all()
            return LongRun("settles" if still else "undecided", ~gone)
        if run.t[-1] < self.slowest:  # too soon to tell a slow approach from none
            return LongRun("undecided", ~gone)
        was_emptying, self.emptying = self.emptying, not moving.any()
        remnant = (now > _VANISHED * self.peaks)[self.active].any()
        if self.emptying and remnant and not was_emptying and run.ending is Ending.DONE:
            return LongRun("undecided", ~gone)  # the fall may stop, as when the disease goes first
        scale = np.where(self.signed, self.peaks, now)
        if (np.ptp(np.hstack([early, late]), axis=1) <= _AT_REST * scale)[moving].all():
            near = next((each for each in self.points if self._holds(each, late[:, -1:])), None)
            left = near and near.stability in ("saddle", "unstable")
            self.push = self._spiral(near) if near and left and run.stiff else None
            left = left and (self.push is not None or self._revives(late[:, -1]))
            self.underflows += bool(left)
            left = left or (near is None and self._leaks(early, late))
            return LongRun("undecided", ~gone) if left else LongRun("settles", ~gone, near)
        lasting = not (moving & faint).any() and run.t[-1] > _DECAYS * self.drift
        lasting = lasting and _are_lasting_waves(early[moving], late[moving], scale[moving])
        lasting = lasting and not (self.stable and _grow_shallower(early, late))
        population = run.states[self.active & ~self.signed, quarter:].sum(axis=0)
        if not lasting or self._leaks(early, late) or _drifts(population):
            return LongRun("undecided", ~gone)
        return LongRun("oscillates", ~gone, period=period_of(run.t[half - 1 :], late[moving]))

    def comeback(self, run: Run) -> Return | None:
        """Where to go on from, if the run lost states that would have grown again."""
        if not run.underflowed or (self.arrival(run) and not lost(run)):  # which notes the peaks
            return None
        return resurfacing(self.system, run, _REMNANT * self.peaks)

    def kept_alive(self, state: Array) -> Array:
        return np.where(self.signed, state, np.maximum(state, _REMNANT * self.peaks))

    def _spiral(self, point: Equilibrium) -> Array | None:
        """A step into waves that grow round it, which long implicit steps have damped instead."""
        present, step = np.flatnonzero(self.active & (point.state != 0)), np.zeros_like(point.state)
        values, vectors = np.linalg.eig(self.system.jacobian(point.state)[np.ix_(present, present)])
        if not (growing := (values.real > 0) & (values.imag > 0)).any():
            return None
        step[present] = vectors[:, growing.argmax()].real
        return np.asarray(_CAPTURED * step / np.abs(step[present] / point.state[present]).max())

    def _revives(self, state: Array) -> bool:
        """Whether a state that has all but gone would grow back from here."""
        return bool(
            (
                self.system.rates(self.kept_alive(state))[
                    (self.peaks > 0) & (state <= _GONE * self.peaks)
                ]
                > 0
            ).any()
        )

    def _divides_by(self, gone: Mask, state: Array) -> bool:
        """Whether the run ends for want of hosts to share the bites of their vectors."""
        far_gone = gone & (state <= _VANISHED * self.peaks)
        return bool(np.isnan(self.system.rates(state * ~far_gone)[~gone]).any())

    def _leaks(self, early: Array, late: Array) -> bool:
        """Whether a closed population still drains into a counter, however slowly."""
        if not self.sinks.any():
            return False
        before, now = (self.system.rates(e.copy())[self.sinks].max(axis=1) for e in (early, late))
        return bool((now > _STEADY * np.abs(before)).any())

    def _escape(self, run: Run) -> LongRun:
        sizes = np.abs(run.states)
        before, last = sizes[:, max(np.searchsorted(run.t, run.t[-1] / 2) - 1, 0)], sizes[:, -1]
        peaks = np.fmax(self.peaks, sizes.max(axis=1))
        faint = last <= _GONE * peaks
        gone = faint & (last <= np.maximum(before, _REMNANT * peaks))
        sinking = (last < before) & ~self.signed  # too slowly, it may be, to be faint by now
        if sinking.any() and not self.system.rates(run.states[:, -1] * ~sinking)[sinking].any():
            gone |= sinking & (growth_of(self.system, run.states[:, -1:], sinking.nonzero()[0]) < 0)
        return LongRun("unbounded", ~gone, escaping=~faint & (last > _KEEPS_GROWING * before))

    def _holds(self, point: Equilibrium, states: Array) -> bool:
        """Whether these states are all close to it, and far closer than to any other."""
        centre, others = point.state, [each.state for each in self.points if each is not point]
        empty = np.min([self.peaks, *(np.where(e, np.abs(e), np.inf) for e in others)], axis=0)
        scale = np.where((centre == 0) | self.signed, empty, np.abs(centre))
        scale = np.where(self.active & (scale > 0), scale, np.inf)
        rival = min((np.abs((each - centre) / scale).max() for each in others), default=np.inf)
        gap = np.abs((states.T - centre) / scale).max()
        return bool(gap <= min(_CAPTURED, _CLEAR * rival))

    def _follows(self, cycle: Cycle, states: Array) -> bool:
        slack = _ON_CYCLE * np.ptp(cycle.states, axis=1) + _GONE * self.peaks
        gaps = [np.abs(end(states, axis=1) - end(cycle.states, axis=1)) for end in (np.min, np.max)]
        return bool((np.maximum(*gaps) <= slack)[self.active].all())


def _lifetime(cycle: Cycle) -> float:
    """In which the gap between it and a run nearby shrinks by a factor e."""
    shrinks = float(np.abs(cycle.multipliers).max(initial=0.0))
    return cycle.period / -float(np.log(shrinks)) if 0 < shrinks < 1 else 0.0


def _grow_shallower(early: Array, late: Array) -> bool:
    """Deep waves show that they fade in the logarithms of their lows, long before their highs."""
    before, now = (np.log(each.min(axis=1) / each.max(axis=1)) for each in (early, late))
    return bool(((before < np.log(_GONE)) & (now > (1 - _SAME_TROUGHS) * before)).any())


def _drifts(total: Array) -> bool:
    """Whether it goes one way, as when each wave wears a population down until the waves stop."""
    net, path = abs(total[-1] - total[0]), np.abs(np.diff(total)).sum()
    return bool(net > max(_TWINS * total[0], (1 - _SAME_WAVES) * path))


def _are_lasting_waves(early: Array, late: Array, scale: Array) -> bool:
    """Many waves, whose highs and lows neither close in nor drift."""
    height, noise = np.ptp(late, axis=1), _AT_REST * scale
    above = late > (late.min(axis=1) + height / 2)[:, None]
    waves = np.count_nonzero(above[:, 1:] & ~above[:, :-1], axis=1)
    shifts = [np.abs(end(late, axis=1) - end(early, axis=1)) for end in (np.min, np.max)]
    count = waves[height > noise / _SAME_WAVES].max(initial=0)
    allowed = (_SAME_WAVES if count >= _FEWEST_WAVES else _TWINS) * height + noise
    return bool(count >= _FEWEST_TWINS and (np.maximum(*shifts) <= allowed).all())
