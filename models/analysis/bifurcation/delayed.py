"""Branches under delays: those of the equations at rest, judged by their characteristic roots."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...core.system import System
from ...simulation.runs import Effort, sample
from ...tape.eigenvalues import Spectrum
from ...tape.machine import Array, Mask
from ..cycles.waves import period_of
from ..delays.rest import at_rest
from ..delays.roots import Linearised
from ..equilibria.delayed import roots_at
from ..structure.conservation import Reduction, counters
from .cycles.branches import CycleBranch, extremes
from .cycles.steps import CycleEnd
from .equilibria.branches import Branch, Branches
from .equilibria.family import Family
from .equilibria.normal_forms import first_lyapunov
from .equilibria.special_points import SpecialPoint
from .stretches import stretches
from .sweep import Sweep

_RANKS = 40  # of roots that are watched: twenty Hopf points, one after another, on one branch
_STABLE_RANKS = 3  # stable roots that are watched, since only the first can cross next
_ROUGH = 32  # rows between those whose roots are found, in a sketch
_ROUNDING = 1e-11  # in units: what a balance leaves of a state that is zero

_RUNS = 36  # along one branch
_WAVES, _WATCHED, _POINTS = 200, 16, 96  # in a run, in its last part, and points in each of those
# Next to a Hopf point, runs settle too slowly to be read: this share of them, or at least so many.
_SLOW_SHARE, _FEWEST_SLOW = 1 / 6, 3
_SETTLED = 3e-3  # of a wave's height: the most that its highs and lows may still drift
_EFFORT = Effort(rtol=1e-7, max_steps=60_000, max_work=1.5e9)


class DelayedFamily(Family):
    """`reduction` is of the equations at rest of `delayed`. A `rough` one skips most rows."""

    def __init__(
        self,
        delayed: System,
        reduction: Reduction,
        rough: bool,
        system: System,
        sweeps: Sequence[Sweep],
        known: Array,
        parameters: Array,
    ) -> None:
        super().__init__(system, sweeps, known, parameters)
        self.delayed, self.reduction, self.rough = delayed, reduction, rough
        self._rest = at_rest(delayed, tuple(each.name for each in sweeps))
        self._found: dict[bytes, Spectrum] = {}

    def tidied(self, states: Array) -> Array:
        small = np.abs(states) < _ROUNDING * self.unit[:, None]
        return np.where(small & self.signed[:, None] & self._rest.balanced, 0.0, states)

    def spectra(self, states: Array, parameters: Array) -> Spectrum:
        """Between two rows with as many unstable roots, a sketch takes the rest to be alike."""
        whole, count = self.reduction.lift(states, parameters), states.shape[1]
        own = parameters[: self.delayed.parameters.size]
        values = np.empty((count, _RANKS), dtype=np.complex128)
        spacing = _ROUGH if self.rough else 1
        marks = sorted({*range(0, count, spacing), count - 1}) if count else []
        for j in marks:
            values[j] = self._watched(whole[:, j], own[:, j])
        gaps = list(pairwise(marks))
        for first, last in gaps:  # which grows meanwhile
            if (np.sign(values[first].real) == np.sign(values[last].real)).all():
                values[first + 1 : last] = values[first]
            elif (middle := (first + last) // 2) > first:
                values[middle] = self._watched(whole[:, middle], own[:, middle])
                gaps += [(first, middle), (middle, last)]
        return values

    def _watched(self, state: Array, parameters: Array) -> Spectrum:
        """The rightmost roots, after stand-ins for all that lie further left."""
        key = state.tobytes() + parameters.tobytes()
        if key not in self._found:
            roots = roots_at(self.delayed.model, state, parameters, self._rest.totals)
            roots = roots[-min(int((roots.real >= 0).sum()) + _STABLE_RANKS, _RANKS) :]
            further = -2 * (float(np.abs(roots).max(initial=0.0)) or 1.0)
            self._found[key] = np.r_[np.full(_RANKS - roots.size, further), roots]
        return self._found[key]

    def blur(self, states: Array, parameters: Array, values: Spectrum) -> Array:
        return np.zeros(values.shape)  # each root was confirmed by Newton's method

    def lyapunov(self, state: Array, parameters: Array, frequency: float) -> float:
        own = parameters[: self.delayed.parameters.size].copy()
        whole = self.reduction.lift(state, parameters)
        return first_lyapunov(replace(self.delayed, parameters=own), whole, frequency)


def cycles_from_runs(family: DelayedFamily, found: Branches) -> Iterator[CycleBranch]:
    """What runs settle into wherever waves grow round an equilibrium, as whole states."""
    for branch in found.branches:
        unstable = branch.feasible & ~np.isin(branch.stability, ["stable", "undefined"])
        parameters = found.sweep.parameters(family.system, branch.values)
        leading = np.zeros(unstable.size, dtype=np.complex128)
        roots = family.spectra(branch.states[:, unstable], parameters[:, unstable])
        leading[unstable] = roots[:, -1]
        for stretch in stretches((leading.real > 0) & (leading.imag > 0)):
            yield from _along(family, found, branch, stretch, leading.imag)


def _along(
    family: DelayedFamily, found: Branches, branch: Branch, stretch: range, frequencies: Array
) -> Iterator[CycleBranch]:
    rows = stretch.start + np.unique(np.linspace(0, len(stretch) - 1, _RUNS).round().astype(int))
    parameters = found.sweep.parameters(family.delayed, branch.values[rows])
    waves = np.linspace(_WAVES - _WATCHED, _WAVES, _WATCHED * _POINTS)
    times = np.r_[0.0, waves] * 2 * np.pi / frequencies[rows, None]
    runs = sample(family.delayed, family.delayed.starts_at(parameters), times, _EFFORT, parameters)
    active = ~counters(family.delayed.model)
    cycles = [
        _last_cycle(run.t[1:], run.states[:, 1:], active) if run.t.size > waves.size else None
        for run in runs
    ]
    settled = stretches(np.array([each is not None for each in cycles]))
    slow = max(_SLOW_SHARE * len(rows), _FEWEST_SLOW)
    for own in settled:
        entries = [(float(branch.values[rows[k]]), *each) for k in own if (each := cycles[k])]
        special, ends = [False] * len(entries), []
        for side, beyond in ((0, stretch[0] - 1), (-1, stretch[-1] + 1)):
            unread = abs(own[side] - side % len(rows))  # runs from here to the stretch's end
            birth = _birth(found, branch, beyond) if own == settled[side] else None
            end: CycleEnd = "stalled" if unread else "range"
            if birth and birth.period and unread <= slow:
                at = found.sweep.parameters(family.system, birth.value)
                at_birth = np.tile(family.reduction.lift(birth.state[:, None], at), 4)
                entries.insert(len(entries) * -side, (birth.value, birth.period, at_birth))
                special.insert(len(special) * -side, True)
                end = "hopf"
            ends.append(end)
        values, periods, states = zip(*entries, strict=True)
        marked = np.array(special)
        yield CycleBranch(
            np.array(values), np.array(periods), ~marked, states, (ends[0], ends[1]), marked
        )


def _birth(found: Branches, branch: Branch, row: int) -> SpecialPoint | None:
    value = branch.values[row] if 0 <= row < branch.values.size else np.nan
    births = (each for each in found.points if each.criticality == "supercritical")
    return next((each for each in births if each.value == value), None)


def _last_cycle(t: Array, states: Array, active: Mask) -> tuple[float, Array] | None:
    """Its period and its states, if the waves have stopped changing."""
    period = period_of(t, states[active])
    if period is None:
        return None
    from scipy.interpolate import CubicSpline

    curve, lap = CubicSpline(t, states, axis=1), np.linspace(0, period, _POINTS)
    first, last = curve(t[0] + lap), curve(t[-1] - period + lap)
    drift = np.abs(extremes(first) - extremes(last))
    slack = _SETTLED * (np.ptp(last, axis=1) + _SETTLED * np.abs(last).max())
    return None if (drift > slack)[:, active].any() else (period, last)


def moves_the_absent(family: DelayedFamily, point: SpecialPoint) -> bool:
    """Whether the waves born at a Hopf point take an empty compartment below zero."""
    system = family.delayed.changed(family.sweeps[0].name, point.value)
    model = system.model
    absent = (point.state == 0) & ~counters(model) & ~model.is_signed
    if not (point.period and absent.any()):
        return False
    roots = Linearised(model, point.state, system.parameters, absent).roots()
    return bool(np.isclose(roots, 2j * np.pi / point.period, atol=0).any())
