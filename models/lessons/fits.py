"""The numbers that a step can ask about a sample of data."""

import math
from dataclasses import dataclass

from ..basics.caching import recent
from ..core.system import System
from ..fitting.comparison import compare
from ..fitting.estimation import Estimate, estimate
from ..fitting.observations.likelihoods import Family
from ..fitting.observations.series import Series
from ..fitting.records import Clock, series_of, usual_start
from ..fitting.samples import sample

OF_FIT = ("estimate", "lower", "upper")


@dataclass(frozen=True)
class Data:
    """As the Data tab would set them up."""

    sample: str
    free: tuple[str, ...]
    likelihood: Family

    def series(self, system: System) -> tuple[Series, ...]:
        records = [sample(self.sample)]
        return series_of(system.model, records, Clock(usual_start(records), math.inf))


def misfit(system: System, data: Data | None) -> float:
    return compare(system, data.series(system), data.likelihood).misfit if data else math.nan


def of_fit(system: System, data: Data | None, which: str, name: str) -> float:
    """NaN for what the data do not determine, and for an interval's open end."""
    if data is None or name in (found := _fitted(system, data)).unidentifiable:
        return math.nan
    numbers = found.estimates.get(name), *found.intervals.get(name, (None, None))
    value = numbers[OF_FIT.index(which)]
    return math.nan if value is None else value


@recent
def _fitted(system: System, data: Data) -> Estimate:
    return estimate(system, data.series(system), dict.fromkeys(data.free), data.likelihood)
