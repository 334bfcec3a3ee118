"""Fits for scripts and the HTTP API, in plain names and numbers."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..core.declaration import POSITIVE, Model
from ..core.system import read_within
from ..fitting.estimation import estimate
from ..fitting.intervals.bands import Band
from ..fitting.intervals.profiles import Profile
from ..fitting.observations.likelihoods import Family
from ..fitting.observations.series import read_series
from ..tape.machine import Array
from .results import system_for


@dataclass(frozen=True)
class Fit:
    """By name: the free values, the negative binomial's k, thresholds and derived parameters."""

    estimates: dict[str, float | None]  # None for a threshold that is undefined
    intervals: dict[str, list[float | None]]  # 95%, with None for an open end
    log_likelihood: float
    aic: float
    fitted: list[Array]  # for each series, at each of its times
    unidentifiable: list[str]
    likelihood: Family
    profiles: dict[str, Profile]
    bands: list[Band]
    warnings: list[str]


def fit(
    model: Model | str,
    series: Sequence[Mapping[str, object]],
    free: Mapping[str, Sequence[object] | None],
    likelihood: str | None = None,
    parameters: Mapping[str, object] | None = None,
    *,
    initial: Mapping[str, object] | None = None,
    seconds: float | None = None,
) -> Fit:
    """The values of `free` that make the series most likely, with profile-likelihood intervals.

    `parameters` and `initial` set what is not free, and the first start for what is. After
    `seconds` of processor time the fit gives what it has, and says so.
    """
    system = system_for(model, parameters, initial)
    limit = math.inf if seconds is None else read_within(seconds, "seconds", POSITIVE)
    found = estimate(system, read_series(series), free, likelihood, limit)
    return Fit(
        found.estimates,
        {name: list(ends) for name, ends in found.intervals.items()},
        found.log_likelihood,
        found.aic,
        found.fitted,
        found.unidentifiable,
        found.likelihood,
        found.profiles,
        found.bands,
        [each.text() for each in (*found.warnings, *found.system.guesses())],
    )
