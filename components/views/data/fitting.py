"""The work behind the Fit button, and the files that a fit is saved as."""

import json
import math

import numpy as np

from models import InputError
from models.basics.words import LANGUAGES
from models.export.fit_script import to_fit_script
from models.export.tables import Row as Cells
from models.export.tables import csv_file
from models.fitting.comparison import compare
from models.fitting.estimation import Estimate, estimate
from models.fitting.intervals.bands import Band

from ...state.moment import Moment
from .names import title_of
from .stored import FIT, SHOW, Fitted, Row, Score, listed, packed
from .study import (
    at_values,
    basis_of,
    bounds_of,
    current_fit,
    moving_to,
    required_study,
)

_SLIDER_DIGITS = range(5, 17)  # the least of them can be read whole in a slider's box
_UNNOTICED = 1e-3  # of an interval's width: the most by which rounding may move an estimate
_PROFILE_DIGITS = 8
_DRAWN_DIGITS = 4
_BAND_POINTS = 400  # for all the series together, to keep the link short
_LEAST_BAND_POINTS = 60


def fit_changes(moment: Moment) -> str:
    """As JSON: the changes of state that put the sliders at the estimate, and keep the result."""
    scenario = moment.scenario
    study, bounds = required_study(scenario), bounds_of(scenario)
    if not bounds:
        raise InputError("data.nothing-free")
    found = estimate(moment.system, study.series, bounds, study.likelihood)
    reached = found.system.settings
    values = {name: _for_slider(reached[name], *found.intervals[name]) for name in bounds}
    if scenario.updated(moving_to(values))[1]:  # rounding took one past what the model allows
        values = {name: reached[name] for name in bounds}
    most = max(_BAND_POINTS // len(found.bands), _LEAST_BAND_POINTS)
    score = Score(
        data=study.digest, likelihood=found.likelihood, free=list(bounds),
        log_likelihood=found.log_likelihood, aic=found.aic,
    )  # fmt: skip
    fit = Fitted(
        basis=basis_of(scenario, study, values),
        score=score,
        values=values,
        rows={name: _row(found, name) for name in found.estimates},
        unidentifiable=found.unidentifiable,
        warnings={each: [one.text(each) for one in found.warnings] for each in LANGUAGES},
        bands=[_band(each, most) for each in found.bands],
    )
    shown = scenario[SHOW] if scenario[SHOW].isdecimal() else ""
    return json.dumps({**moving_to(values), FIT.key: packed(fit), SHOW.key: shown})


def _for_slider(value: float, low: float | None, high: float | None) -> float:
    width = abs(value) if low is None or high is None else high - low
    rounded = (float(f"{value:.{digits}g}") for digits in _SLIDER_DIGITS)
    return next((each for each in rounded if abs(each - value) <= _UNNOTICED * width), value)


def _row(found: Estimate, name: str) -> Row:
    low, high = found.intervals.get(name, (None, None))
    row = Row(estimate=found.estimates[name], low=low, high=high)
    if profile := found.profiles.get(name):
        falls = np.round(found.log_likelihood - profile.log_likelihood, 3)
        drawn = listed(profile.values, _PROFILE_DIGITS), listed(falls)
        return row.model_copy(update={"profile": drawn})
    return row


def _band(band: Band, most: int) -> tuple[list[float | None], ...]:
    kept = np.unique(np.linspace(0, band.t.size - 1, most).round().astype(int))
    edges = band.low, band.high, band.new_low, band.new_high
    return listed(band.t[kept], 6), *(listed(each[kept], _DRAWN_DIGITS) for each in edges)


def _required_fit(moment: Moment) -> Fitted:
    if fit := current_fit(moment.scenario):
        return fit
    raise InputError("data.outdated" if moment.scenario[FIT] else "data.no-fit")


def estimates_file(moment: Moment) -> bytes:
    fit, words = _required_fit(moment), moment.words
    rows: list[Cells] = [
        [
            name,
            row.estimate,
            row.low,
            row.high,
            words("data.undetermined") * (name in fit.unidentifiable),
        ]
        for name, row in fit.rows.items()
    ]
    likelihood = words(f"data.likelihood.{fit.score.likelihood}")
    rows.append([words("data.log-likelihood"), fit.score.log_likelihood, None, None, likelihood])
    rows.append(["AIC", fit.score.aic, None, None, None])
    rows += [[None] * 4 + [each] for each in fit.warnings.get(words.language, [])]
    headings = ("column.name", "column.estimate", "csv.low", "csv.high", "csv.note")
    return csv_file([words(f"data.{each}") for each in headings], rows)


def fitted_file(moment: Moment) -> bytes:
    """At the estimate, wherever the sliders are now."""
    fit, study, words = _required_fit(moment), required_study(moment.scenario), moment.words
    system = at_values(moment.scenario, fit.values).system
    found = compare(system, study.series, study.likelihood)
    rows: list[Cells] = []
    for index, (record, each) in enumerate(zip(study.records, study.series, strict=True)):
        since = each.since if each.kind == "count" else np.full(each.t.size, math.nan)
        columns = since, each.t, each.y, found.expected[index], found.residuals[index]
        for cells in np.array(columns).T.tolist():
            time = (study.when if study.dated else study.file_time)(cells[1])
            rows.append([title_of(record, words), each.observe, time, *cells])
    headings = ("series", "observes", "time", "since", "t", "observed", "fitted", "residual")
    return csv_file([words(f"data.csv.{each}") for each in headings], rows)


def script_file(moment: Moment) -> bytes:
    fit, study = _required_fit(moment), required_study(moment.scenario)
    scenario = at_values(moment.scenario, fit.values)
    script = to_fit_script(scenario.system, study.series, bounds_of(scenario), study.likelihood)
    return script.encode(errors="replace")
