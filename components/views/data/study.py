"""A scenario's data and choices, made ready for the mathematics."""

import hashlib
from dataclasses import dataclass
from typing import cast

import numpy as np

from models import InputError, Model
from models.basics.caching import lazy, recent
from models.basics.numbers import exact, pretty
from models.basics.words import Message
from models.core.system import System
from models.fitting.comparison import Comparison, compare
from models.fitting.observations.likelihoods import Family, default_likelihood, likelihood_of
from models.fitting.observations.series import Series
from models.fitting.records import (
    Clock,
    Record,
    observed_by,
    on_clock,
    series_of,
    usual_start,
    usually_free,
)
from models.fitting.search.unknowns import default_bounds
from models.fitting.tables.intervals import Points
from models.tape.machine import Array

from ...state.scenario import Query, Scenario, key_of_field
from ...state.source_links import SOURCE_KEY
from .calendar_axis import written
from .stored import DATA, END, FIT, FREE, LAST_DAY, LIKELIHOOD, START, UNIT, Fitted, Free

_UNEVEN = 1.2  # the longest interval beside the shortest; months differ by less
_TIME_DIGITS = 6  # decimals of the file's own time that survive the change of clock


@dataclass(frozen=True, eq=False)
class Study:
    records: tuple[Record, ...]
    clock: Clock
    points: list[Points]  # of each record, in the model's time
    observed: list[str]
    likelihood: Family
    series: tuple[Series, ...]  # none, if there is a problem
    problem: Message | None = None

    @property
    def dated(self) -> bool:
        return self.records[0].dated

    @lazy
    def digest(self) -> str:
        """The same for any two fits whose likelihoods are of the same numbers."""
        return _digest(sorted((each.kind, each.y.tobytes()) for each in self.series))

    def file_time(self, t: float) -> float:
        return round(self.clock.start + self.clock.unit * t, _TIME_DIGITS)

    def when(self, t: float) -> str:
        return written(self.file_time(t), self.dated)

    @lazy
    def hovers(self) -> list[list[str]]:
        """For each point of each record."""
        return [
            [f"{self.when(t)}: {pretty(y, 7)}" for t, y in np.array([e.t, e.y]).T.tolist()]
            for e in self.points
        ]

    @lazy
    def uneven(self) -> list[Array | None]:
        """For each record, the lengths of the intervals that it counts over, if they differ."""
        lengths = (None if e.since is None or not e.t.size else e.t - e.since for e in self.points)
        return [e if e is not None and e.max() > _UNEVEN * e.min() else None for e in lengths]


def study_of(scenario: Scenario) -> Study | None:
    if not scenario[DATA]:
        return None
    choices = scenario[START], scenario[END], scenario[UNIT], scenario[LIKELIHOOD]
    return _study(scenario.model, scenario[DATA], *choices)


def required_study(scenario: Scenario) -> Study:
    study = study_of(scenario)
    if study is None:
        raise InputError("data.none")
    if study.problem:
        raise InputError.of(study.problem)
    return study


@recent
def _study(
    model: Model,
    records: tuple[Record, ...],
    start: float | None,
    end: float | None,
    unit: float,
    chosen: str | None,
) -> Study:
    start = usual_start(records) if start is None else start
    end = max(float(each.t[-1]) for each in records) if end is None else end
    if records[0].dated:
        start, end = (min(max(each, 1), LAST_DAY) for each in (start, end))
    clock, family = Clock(start, end, unit), cast(Family | None, chosen)
    about = [on_clock(each, clock) for each in records], [observed_by(model, e) for e in records]
    try:
        series = series_of(model, records, clock)
        family = likelihood_of(series, family or default_likelihood(series)).family
    except InputError as error:
        return Study(records, clock, *about, family or "normal", (), error.message)
    return Study(records, clock, *about, family, series)


@recent
def compared(system: System, study: Study) -> Comparison | None:
    return None if study.problem else compare(system, study.series, study.likelihood)


def free_of(scenario: Scenario) -> Free:
    if (chosen := scenario[FREE]) is None:
        return dict.fromkeys(usually_free(scenario.model))
    known = scenario.system.settings
    return {name: ends for name, ends in chosen.items() if name in known}


def bounds_of(scenario: Scenario) -> dict[str, tuple[float, float]]:
    usual = default_bounds(scenario.system)
    return {name: ends or usual[name] for name, ends in free_of(scenario).items()}


def moving_to(values: dict[str, float]) -> Query:
    return {key_of_field(name): exact(value) for name, value in values.items()}


def at_values(scenario: Scenario, values: dict[str, float]) -> Scenario:
    return scenario.updated(moving_to(values))[0]


def basis_of(scenario: Scenario, study: Study, values: dict[str, float]) -> str:
    """Everything that a fit rests on. Where its free sliders stand now is no part of that."""
    model = scenario.model
    which = model.slug, model.variant, scenario.origin.get(SOURCE_KEY)
    data = [(each.observe, each.t.tobytes(), each.since.tobytes()) for each in study.series]
    fixed = at_values(scenario, values).system.settings
    return _digest((which, study.digest, data, study.likelihood, free_of(scenario), fixed))


def current_fit(scenario: Scenario) -> Fitted | None:
    """The stored fit, unless the model, the data or a fixed value has changed since."""
    fit, study = scenario[FIT], study_of(scenario)
    if fit and study and fit.basis == basis_of(scenario, study, fit.values):
        return fit
    return None


def is_at_estimate(scenario: Scenario, fit: Fitted) -> bool:
    return fit.values.items() <= scenario.system.settings.items()


def _digest(basis: object) -> str:
    return hashlib.blake2s(repr(basis).encode(), digest_size=8).hexdigest()
