"""The bifurcation diagram of a periodic model: where its runs go, and its periodic solutions."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ....basics import progress
from ....basics.errors import InputError
from ....basics.words import Message
from ....core.system import System
from ....tape.machine import Array, Mask
from ...periodic.laps import after, repeating
from ...periodic.period import periods_across
from ...periodic.shooting import USUAL, WALKING
from ...periodic.starts import averaged_rests, healthy_starts
from ...periodic.stroboscope import Stroboscope, approach, likely_laps, stroboscope
from ...thresholds.periodic import periodic_generation, periodic_reproduction_across
from ...thresholds.population import Basis
from ..cycles.branches import CycleBranch
from ..diagram import Diagram
from ..sweep import Sweep
from .branches import MOST_LAPS, PeriodicBranch, PeriodicBranches

MAX_STATES = 16  # each adds two runs to every evaluation, and lengthens them all
COLUMNS = 240  # values of the parameter in the stroboscopic diagram

_STARTS = 3  # values inside the range, beside its ends, at which solutions are looked for
_REPEATS = 0.02  # gap in coordinates within which a run's points suggest a solution
_JUMP = 0.4  # in the logarithm of the period, between neighbouring columns, beyond the parameter's
_LOOKS = 400  # at each lap, for a solution's least and greatest values
_INSTANT = 1e-9  # of a lap, before or after a pulse


@dataclass(frozen=True)
class PeriodicDiagram(Diagram):
    """It has no equilibria. Its `cycles` are its `families` again, with their extremes."""

    families: list[PeriodicBranch]
    columns: Array  # the values of the parameter at which the runs were made
    runs: Stroboscope


def periodic_diagram(system: System, sweep: Sweep, near: tuple[float, ...] = ()) -> PeriodicDiagram:
    """Families start at the disease-free solution, the averaged equilibrium and the runs' ends."""
    system = sweep.typical(system)
    columns = sweep.at((np.arange(COLUMNS) + 0.5) / COLUMNS)
    columns = np.unique(np.r_[columns, [each for each in near if sweep.low < each < sweep.high]])
    parameters = sweep.parameters(system, columns)
    with np.errstate(all="ignore"):
        _require_diagram(system, sweep, columns)
        with progress.part(0, 0.3, "stage.stroboscope"):
            runs = stroboscope(system, parameters, partial(_invaded, system))
        with progress.part(0.3, 1, "stage.periodic"):
            found = PeriodicBranches(system, sweep)
            _from_guesses(found)
            _from_runs(found, runs, columns)
        cycles = [_as_cycles(system, sweep, each) for each in found.branches]
    notes = [sweep.note] if sweep.note else []
    notes += [Message("periodic.restarted")] * bool(runs.restarted.any())
    if (failed := columns[np.isnan(runs.points[:, -1]).any(axis=0)]).size:
        details = {"name": sweep.name, "count": failed.size, "value": float(f"{failed[0]:.3g}")}
        notes.append(Message("periodic.runs-failed", details))
    notes += found.notes.listed
    points = sorted(found.points, key=lambda each: each.value)
    return PeriodicDiagram(
        sweep, [], points, cycles, notes, found.notes.complete, found.branches, columns, runs
    )


def _require_diagram(system: System, sweep: Sweep, columns: Array) -> None:
    if len(system.model.states) > MAX_STATES:
        raise InputError("diagram.too-large", fields=("source",), limit=MAX_STATES)
    system.require_rates()
    steps = np.abs(np.diff(np.log(periods_across(system.model, sweep.parameters(system, columns)))))
    if not (steps <= _JUMP + 2 * np.abs(np.diff(np.log(np.abs(columns))))).all():
        raise InputError("periodic.no-period-across", fields=("parameter",), name=sweep.name)


def _invaded(system: System, parameters: Array) -> Mask:
    """Where R0 is above 1 in a population that is renewed."""
    if not system.model.infected or periodic_generation(system).basis != Basis.EQUILIBRIUM:
        return np.zeros(parameters.shape[1], dtype=bool)
    return periodic_reproduction_across(system, parameters) > 1


def _from_guesses(found: PeriodicBranches) -> None:
    system, sweep = found.system, found.sweep
    values = sweep.samples(_STARTS)
    for value in values.tolist() if system.model.infected else ():
        free = periodic_generation(system.changed(sweep.name, value))
        if free.basis.at_rest:
            found.follow(free.state[:, None], value, partial(healthy_starts, system))
    rests = averaged_rests(system, sweep.parameters(system, values))
    for value, rest in zip(values.tolist(), rests.T, strict=True):
        found.follow(rest[:, None], value)


def _from_runs(found: PeriodicBranches, runs: Stroboscope, columns: Array) -> None:
    """Shorter solutions first, since the longer ones may branch from them."""
    system, sweep, seeds = found.system, found.sweep, []
    finished = np.flatnonzero(np.isfinite(runs.points).all(axis=(0, 1)))
    if not finished.size:
        return
    for index in finished[[0, finished.size // 2, -1]].tolist():  # where some states die out
        ends, there = runs.points[..., index], system.changed(sweep.name, columns[index])
        if limit := approach(there, ends, np.fmax(there.start(), ends[:, 0]), USUAL, MOST_LAPS):
            seeds.append((limit.solution.states, index))
    for index in finished.tolist():
        ends = runs.points[..., index]
        for laps in likely_laps(found.places(ends), MOST_LAPS, _REPEATS)[-1:]:
            seeds.append((ends[:, -laps:], index))
    for states, index in sorted(seeds, key=lambda each: each[0].shape[1]):
        found.follow(states, float(columns[index]))


@dataclass(frozen=True)
class _Sampled(CycleBranch):
    """Its `states` are only the least and the greatest, as a pulse leaves no parabola to fit."""

    @property
    def extremes(self) -> Array:
        return np.transpose(self.states, (2, 1, 0))


def _as_cycles(system: System, sweep: Sweep, family: PeriodicBranch) -> CycleBranch:
    model, laps = repeating(system.model), family.solutions[0].laps
    parameters = sweep.parameters(system, family.values)
    periods = periods_across(model, parameters)
    starts = np.hstack([each.states for each in family.solutions])
    # Just before each lap's end too, where a pulse usually is.
    looks = np.r_[np.arange(_LOOKS) / _LOOKS, 1 - _INSTANT]
    round_ = after(
        model, starts, parameters.repeat(laps, axis=1), periods.repeat(laps), looks, WALKING.rtol
    )
    ends = [
        each.reduce(round_, axis=1).reshape(len(starts), -1, laps) for each in (np.fmin, np.fmax)
    ]
    bounds = np.stack([ends[0].min(axis=2).T, ends[1].max(axis=2).T], axis=2)
    stable = np.array([each.attracts for each in family.solutions]) & ~family.special
    return _Sampled(
        family.values, laps * periods, stable, tuple(bounds), ("range", "range"), family.special
    )
