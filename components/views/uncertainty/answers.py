"""Each chart of a global sensitivity analysis, with what must be said beneath it."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from models.basics.limits import SERVER_SECONDS
from models.basics.numbers import pretty
from models.basics.words import Message
from models.uncertainty.study import Bands, Study, bands, study

from ...state.moment import Moment
from ...state.parts import Content
from ...ui.drawing.plotly_figure import Json
from ...ui.drawing.scene import Layer
from ...ui.markup import Markup, el
from ...ui.typeset import glyph, variable
from ...ui.widgets import button, caption, key_row, table
from . import charts
from .choices import ON_TIME_SERIES, asked, title_of, unlisted


def study_of(moment: Moment) -> Study:
    return study(moment.system, asked(moment.scenario), SERVER_SECONDS)


def bands_of(moment: Moment) -> Bands:
    return bands(moment.system, asked(moment.scenario), SERVER_SECONDS)


def _as_drawn(value: object) -> object:
    """A message's details, with parameters named as the figures name them."""
    if isinstance(value, Message):
        return replace(value, details={k: _as_drawn(v) for k, v in value.details.items()})
    if isinstance(value, list):
        return [_as_drawn(each) for each in value]
    return glyph(value) if isinstance(value, str) else value


def foot(
    moment: Moment,
    key: Sequence[Layer],
    notes: Sequence[str],
    warnings: Sequence[Message],
    *buttons: Markup,
) -> Markup:
    words = moment.words
    said = [words(each) for each in map(_as_drawn, warnings) if isinstance(each, Message)]
    if others := unlisted(moment.scenario):
        said.append(words("spread.unlisted", count=len(others)))
    return el(
        "div",
        key_row(key, *buttons) if key else None,
        caption(*said, cls="caption doubt", id="spread-warnings") if said else None,
        caption(*notes, id="spread-summary"),
    )


def _summary(moment: Moment, found: Study) -> list[str]:
    words, of = moment.words, found.question.of
    if not found.known.size:
        return []
    low, _, median, _, high = (pretty(each, 3) for each in found.quantiles.tolist())
    name = title_of(of, words, glyph(of.name))
    name += words("spread.at-end", t=pretty(found.question.t_end)) * (of.how == "final")
    notes = [words("spread.summary", name=name, median=median, low=low, high=high)]
    if found.above_one:
        share, low, high = (f"{100 * each:.1f}".removesuffix(".0") for each in found.above_one)
        notes.append(words("spread.above-one", share=share, low=low, high=high))
    return notes


def _answer(
    moment: Moment, found: Study, figure: Json | None, key: Sequence[Layer], *notes: str
) -> Content:
    if figure is None:
        return Content(body=foot(moment, (), (), found.warnings()))
    figure = charts.owning_up(moment, figure, found.failed, found.question.runs)
    return Content(figure, foot(moment, key, [*_summary(moment, found), *notes], found.warnings()))


def _on_bars(moment: Moment, found: Study) -> list[str]:
    count, words = len(found.question.ranges), moment.words
    some = [words("sensitivity.some", shown=charts.MOST_ROWS, count=count)]
    return [words("spread.whiskers", runs=found.question.runs), *some * (count > charts.MOST_ROWS)]


def _prcc(moment: Moment) -> Content:
    found = study_of(moment)
    figure = charts.tornado(moment, found) if np.isfinite(found.indices["prcc"]).any() else None
    notes = moment.words("spread.reading-prcc"), *_on_bars(moment, found)
    return _answer(moment, found, figure, charts.doubt_key(moment, found), *notes)


def _sobol(moment: Moment) -> Content:
    found = study_of(moment)
    known = np.isfinite(found.indices["sobol_total"]).any()
    figure = charts.sobol(moment, found) if known else None
    notes = moment.words("spread.reading-sobol"), *_on_bars(moment, found)
    return _answer(moment, found, figure, charts.sobol_key(moment), *notes)


def _of_values(moment: Moment, scattered: bool) -> Content:
    found, words = study_of(moment), moment.words
    if not found.known.size:
        return _answer(moment, found, None, ())
    low, high = charts.extent(found)
    beyond = int(((found.known < low) | (found.known > high)).sum())
    notes = [words("spread.beyond", count=beyond, samples=found.values.size)] * bool(beyond)
    if not scattered:
        return _answer(moment, found, *charts.histogram(moment, found), *notes)
    notes += [words("spread.crosses")] * bool(found.failed)
    return _answer(moment, found, charts.scatter(moment, found), (), *notes)


def _band(moment: Moment) -> Content:
    found = bands_of(moment)
    names = charts.banded(moment, asked(moment.scenario).of)
    if np.isnan(found.quantiles[names[0]]).all():
        return Content(body=foot(moment, (), (), found.warnings))
    figure, key = charts.band(moment, names, found)
    figure = charts.owning_up(moment, figure, found.failed, found.runs)
    notes = [moment.words("spread.reading-band", runs=found.runs)]
    changes = {ON_TIME_SERIES.key: "1", "chance.seed": "", "view.tab": ""}
    move = button(moment.words("spread.to-time-series"), changes, "button small", id="band-on-time")
    return Content(figure, foot(moment, key, notes, found.warnings, move))


def _table(moment: Moment) -> Content:
    found, words = study_of(moment), moment.words
    titles = ("parameter", *found.indices)
    head = [el("th", words(f"spread.{each}"), scope="col") for each in titles]
    rows = []
    for i in charts.ranked(found, "sobol_total"):
        name, low, high = found.question.ranges[i]
        ends = el("small", f"{pretty(low)}–{pretty(high)}")
        texts = [charts.with_interval(*each[:, i].tolist()) for each in found.indices.values()]
        cells = (el("td", a, el("small", b + c)) for a, b, c in (e.partition("[") for e in texts))
        rows.append(el("tr", el("th", variable(name), ends, scope="row"), *cells))
    shown = table(head, rows, id="spread-table")
    notes = [*_summary(moment, found), words("spread.brackets", runs=found.question.runs)]
    return Content(body=el("div", shown, foot(moment, (), notes, found.warnings())))


VIEWS: dict[str, Callable[[Moment], Content]] = {
    "prcc": _prcc,
    "sobol": _sobol,
    "distribution": lambda moment: _of_values(moment, scattered=False),
    "band": _band,
    "scatter": lambda moment: _of_values(moment, scattered=True),
    "table": _table,
}
