"""What should be said beside a fit: of its search, its intervals and its residuals."""

from dataclasses import replace

import numpy as np
from scipy.special import chdtrc

from ..analysis.thresholds.readings import read_thresholds
from ..basics.numbers import pretty
from ..basics.words import Message
from ..core.system import START, System
from ..tape.machine import Array
from .intervals.profiles import Profiles
from .intervals.walks import Ending
from .observations.likelihoods import LEAST_MEAN, Normal
from .observations.series import left_out
from .search.best_fit import STARTS, Search
from .search.problem import Problem

_UNLIKELY = 0.01  # a chance below which scatter is more than Poisson's
_WORTH_SAYING = 1.2  # times Poisson's variance, which narrows an interval by a tenth
_SMALL_MEAN = 0.2  # below it, one case would swamp Pearson's statistic
_RUNS, _RUNS_ERRORS = 0.5, 3.0  # a correlation of neighbouring residuals, and its standard errors
_UNEXPLAINED = 0.8  # of a series' variance: a curve that leaves this much has missed its shape
_POINTS_EACH = 4  # for each unknown; with fewer, the χ² limit is far off
_VAGUE = 10.0  # a factor within which the data must hold a value, to have found it
_SAME_TOTAL = 1e-3  # a relative change of the population that no estimate would show


def unidentifiable(profiles: Profiles) -> list[int]:
    """On a ridge, or open at both ends, or open at one after a factor of ten."""
    # Such as R0, where the best fit has nobody recover and one nearly as good has R0 = 2.
    sometimes = np.isfinite(profiles.of_accepted).any(axis=0) & np.isnan(profiles.estimates)
    found = np.flatnonzero(sometimes).tolist()
    for quantity in sorted({quantity for quantity, _ in profiles.sides}):
        sides = [profiles.sides[quantity, side] for side in (-1, 1)]
        known = [each for each in sides if each.closed or each.walk.ending is Ending.LOST]
        if profiles.quantities.is_inverted(quantity):
            continue
        if quantity in profiles.on_ridge or not known:
            found.append(quantity)
        elif len(known) == 1:
            low, high = (
                profiles.value_at(each.walk, each.walk.end if each.closed else each.walk.inner)
                for each in sides
            )
            reaches_zero = low <= 0 and sides[1] in known  # it is small, which is a finding
            if any(e.owed_to_bounds for e in sides) or (
                high > _VAGUE * low >= 0 and not reaches_zero
            ):
                found.append(quantity)
    return sorted(found)


def of_search(problem: Problem, found: Search) -> list[Message]:
    notes = []
    if problem.cut_short:
        notes.append(Message("fit.out-of-time"))
    elif not found.best.arrived:
        notes.append(Message("fit.not-arrived"))
    counts = {"agreeing": found.agreeing, "starts": STARTS}
    if found.rivals:
        notes.append(Message("fit.rivals", {**counts, "rivals": found.rivals}))
    elif not found.agreeing:
        notes.append(Message("fit.starts-missed", counts))
    elif 2 * found.agreeing < STARTS:
        notes.append(Message("fit.starts-disagree", counts))
    return notes


def of_intervals(profiles: Profiles) -> list[Message]:
    problem, quantities, point = profiles.problem, profiles.quantities, profiles.best.point
    names, vague = quantities.names, unidentifiable(profiles)
    on_bound = problem.on_bounds(point)
    carried = [names[q] for q in profiles.on_ridge if q >= point.size]
    notes = [Message("fit.follows-ridge", {"names": carried})] if carried else []
    notes += [
        Message("fit.on-bound", {"name": names[q], "value": pretty(problem.values_at(point)[q])})
        for q in range(len(problem.free))
        if on_bound[q] and q not in profiles.on_ridge
    ]
    as_poisson = profiles.sides[point.size - 1, -1].walk.ending is Ending.OPEN
    if problem.dispersed and as_poisson:
        notes.append(Message("fit.no-dispersion", {"name": names[point.size - 1]}))
    if free := [names[q] for q in vague if q not in profiles.on_ridge]:
        notes.append(Message("fit.not-determined", {"names": free}))
    if split := [names[q] for (q, _), each in profiles.sides.items() if each.walk.barriers]:
        notes.append(Message("fit.two-valleys", {"names": list(dict.fromkeys(split))}))
    for (q, side), each in profiles.sides.items():
        if q in profiles.on_ridge or (quantities.is_inverted(q) and side < 0 and as_poisson):
            continue
        end = Message("fit.upper" if (side > 0) != quantities.is_inverted(q) else "fit.lower")
        stop = each.walk.end if each.walk.ending is Ending.CLOSED else each.walk.inner
        details = {
            "name": names[q],
            "end": end,
            "value": pretty(profiles.value_at(each.walk, stop)),
        }
        if each.owed_to_bounds:
            notes.append(Message("fit.owed-to-bounds", {**details, "others": each.leans_on}))
        elif each.walk.ending is Ending.LOST:
            notes.append(Message("fit.lost", details))
        elif not each.closed and q not in vague and not (q < point.size and stop.point is point):
            notes.append(Message("fit.open-end", details))
    held = {names[q] for q in np.flatnonzero(on_bound)} | {names[q] for q in profiles.on_ridge}
    leant_on = {name for each in profiles.sides.values() if each.closed for name in each.leans_on}
    if narrowing := sorted(leant_on - held):
        notes.append(Message("fit.narrowed", {"others": narrowing}))
    fixed = [q for q in range(len(names)) if (q, 1) not in profiles.sides]
    if constant := [names[q] for q in fixed if np.isfinite(profiles.estimates[q])]:
        notes.append(Message("fit.constant", {"names": constant}))
    return notes


def of_thresholds(system: System) -> list[Message]:
    """Why one has no value at the estimate, or settles nothing there."""
    return [
        Message("fit.threshold", {"name": each.name, "meaning": each.meaning})
        for each in read_thresholds(system)
        if each.value is None or not (each.decides or system.model.solutions)
    ]


def of_start(problem: Problem, there: System) -> list[Message]:
    """A free initial value moves no other, not even one written as `N - I(0)`."""
    model, free = there.model, {each.name for each in problem.free}
    kept = {name: value for name, value in there.initial.items() if name + START not in free}
    if kept == there.initial:
        return []
    before, after = (
        float(there.evaluate(model.compartments, each.start()).sum())
        for each in (replace(there, initial=kept), there)
    )
    if abs(after - before) <= _SAME_TOTAL * before:
        return []
    names = [name + START for name in there.initial if name not in kept]
    totals = {"before": pretty(before, 5), "after": pretty(after, 5)}
    return [Message("fit.total-moved", {"names": names, **totals})]


def of_residuals(problem: Problem, point: Array, mean: Array) -> list[Message]:
    likelihood, y = problem.likelihood, problem.likelihood.y
    notes = [*left_out(problem.series), *problem.expectations.observed.readings]
    if y.size < _POINTS_EACH * len(problem.unknowns):
        notes.append(Message("fit.few-points", {"count": y.size, "free": len(problem.unknowns)}))
    if isinstance(likelihood, Normal):
        if (likelihood.variances(mean) <= likelihood.least).any():
            return [*notes, Message("fit.exact")]
    elif (y != np.round(y)).any():
        notes.append(Message("fit.not-whole"))
    if likelihood.family == "poisson":
        notes += _overdispersion(y, mean, len(problem.free))
    residuals = (y - mean) / np.sqrt(likelihood.variance(mean, problem.alpha_at(point)))
    missed = (mean <= LEAST_MEAN) & (y > 0) & (likelihood.family != "normal")
    edges = np.cumsum([each.used.sum() for each in problem.series])[:-1]
    parts = (np.split(each, edges) for each in (residuals, missed, y - mean))
    for each, own, none, errors in zip(problem.series, *parts, strict=True):
        t = each.t[each.used]
        if none.any():
            notes.append(Message("fit.impossible", {"observe": each.observe, "t": t[none][0]}))
        elif _in_runs(own[np.argsort(t, kind="stable")]):
            poor = np.mean(errors**2) > _UNEXPLAINED * each.y[each.used].var()
            notes.append(Message("fit.poor" if poor else "fit.in-runs", {"observe": each.observe}))
    return notes


def _overdispersion(y: Array, mean: Array, free: int) -> list[Message]:
    telling = mean > _SMALL_MEAN
    spare = int(telling.sum()) - free
    pearson = float(((y - mean)[telling] ** 2 / mean[telling]).sum())
    if spare > 0 and pearson > _WORTH_SAYING * spare and chdtrc(spare, pearson) < _UNLIKELY:
        return [Message("fit.overdispersed", {"ratio": pretty(pearson / spare, 2)})]
    return []


def _in_runs(residuals: Array) -> bool:
    least = max(_RUNS, _RUNS_ERRORS / np.sqrt(residuals.size))
    return bool(residuals[1:] @ residuals[:-1] > least * (residuals @ residuals))
