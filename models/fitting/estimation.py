"""The whole of a fit: the estimates, how sure they are, and what should be said of them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..basics.limits import SERVER_SECONDS
from ..basics.progress import part
from ..basics.words import Message
from ..core.system import System
from ..tape.machine import Array
from . import doubts
from .intervals.bands import Band, find_bands
from .intervals.holding import BetterFit
from .intervals.profiles import Profile, Profiles
from .intervals.quantities import Quantities
from .intervals.ridges import Ridges, find_ridges
from .observations.likelihoods import Family
from .observations.series import Series
from .search.best_fit import Search, polish, search
from .search.problem import FINE, Problem

_MOST_RESTARTS = 4  # after a profile has come upon a better fit


@dataclass(frozen=True)
class Estimate:
    """By name: the free values, the negative binomial's k, thresholds and derived parameters."""

    system: System  # at the estimate
    likelihood: Family
    estimates: dict[str, float | None]  # None for a threshold that is undefined
    intervals: dict[str, tuple[float | None, float | None]]
    log_likelihood: float
    aic: float
    fitted: list[Array]
    unidentifiable: list[str]
    warnings: list[Message]
    profiles: dict[str, Profile]
    bands: list[Band]


@np.errstate(all="ignore")  # a run that fails is NaN, and costs only its own start or step
def estimate(
    system: System, series: Sequence[Series], free: object, likelihood: object = None,
    seconds: float = SERVER_SECONDS,
) -> Estimate:  # fmt: skip
    problem = Problem(system, series, free, likelihood, seconds)
    with part(0, 0.45, "stage.fit-starts"):
        found = search(problem)
    with part(0.45, 0.95, "stage.fit-profiles"):
        found, ridges, profiles = _profiled(problem, found)
    best, quantities, names = found.best, profiles.quantities, profiles.quantities.names
    notes = [*ridges.notes, *doubts.of_intervals(profiles)]
    notes += doubts.of_search(problem, found)
    with part(0.95, 1, "stage.fit-bands"):
        bands = find_bands(problem, best, profiles.accepted)
    [fitted] = problem.expected(best.point[None], FINE, problem.expectations)
    # First, since a curve that misses the data makes the rest idle.
    notes[:0] = doubts.of_residuals(problem, best.point, fitted[problem.used])
    there = problem.system_at(best.point)
    notes += [*doubts.of_start(problem, there), *doubts.of_thresholds(there)]
    values = [float(quantities.value(*each)) for each in enumerate(profiles.estimates)]
    values[: len(problem.free)] = problem.values_at(best.point)[: len(problem.free)].tolist()
    log_likelihood = -best.cost - problem.likelihood.constant
    variances = len(series) if problem.likelihood.family == "normal" else 0
    return Estimate(
        system=there,
        likelihood=problem.likelihood.family,
        estimates={n: None if np.isnan(v) else v for n, v in zip(names, values, strict=True)},
        intervals={name: profiles.interval(q) for q, name in enumerate(names)},
        log_likelihood=log_likelihood,
        aic=2 * (len(problem.unknowns) + variances - log_likelihood),
        fitted=problem.expectations.by_series(fitted),
        unidentifiable=[names[q] for q in doubts.unidentifiable(profiles)],
        warnings=[*notes, *there.warnings(), *there.start_warnings(there.start())],
        profiles={names[q]: profiles.drawn(q) for q, side in profiles.sides if side > 0},
        bands=bands,
    )


def _profiled(problem: Problem, found: Search) -> tuple[Search, Ridges, Profiles]:
    restarts = 0
    while True:
        ridges = find_ridges(problem, found.best.point)
        with part(0, 0):
            best = ridges.back_to_start(problem, found.best)
        if best is not found.best:
            found, ridges = found._replace(best=best), find_ridges(problem, best.point)
        quantities, strict = Quantities(problem, best.point), restarts < _MOST_RESTARTS
        try:
            return found, ridges, Profiles(quantities, found, ridges, strict)
        except BetterFit as better:
            with part(0, 0):
                found = found.bettered(problem, polish(problem, better.point[None]))
            restarts += 1
