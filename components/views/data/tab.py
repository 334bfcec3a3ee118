"""The tab itself: what it draws, and what stands beneath the figure."""

import math
from dataclasses import replace

from models.analysis.plane.projection import Window
from models.basics.numbers import pretty
from models.basics.words import Words
from web.settings import settings

from ...state.moment import Moment
from ...state.parts import Content, Live, Panel
from ...ui.drawing.plotly_figure import Json
from ...ui.drawing.scene import Scene
from ...ui.markup import Markup, el
from ...ui.typeset import abridged
from ...ui.widgets import caption, key_of, readout, switch
from . import figure, menus, profiles, results
from .actions import ACTIONS
from .calendar_axis import written
from .names import title_of
from .stored import DATA, END, FIT, LOG, SHOW, START, UNIT
from .study import Study, compared, study_of

_MOST_NAMED = 3  # times at which a count was left out


def _frame(moment: Moment, _: Window | None) -> Window:
    if shown := profiles.shown_profile(moment.scenario):
        return profiles.frame(shown[1])
    study = study_of(moment.scenario)
    return figure.frame(moment, study) if study else Window(0, 1, 0, 1, log_y=moment.scenario[LOG])


def _scene(moment: Moment) -> Scene:
    if shown := profiles.shown_profile(moment.scenario):
        return profiles.scene(moment, *shown)
    study = study_of(moment.scenario)
    return figure.scene(moment, study) if study else Scene(moment.axes("side", "", ""), [])


def _tools(moment: Moment) -> Markup | None:
    study = study_of(moment.scenario)
    return menus.tools(moment, study) if study else None


def _readouts(moment: Moment) -> dict[str, Json]:
    study = study_of(moment.scenario)
    found = compared(moment.system, study) if study else None
    if found is None or not math.isfinite(found.misfit):
        unknown = {"text": "—"}
        return {"misfit": unknown, "log-likelihood": unknown, "misfit.bar": {"at": 0}}
    level = f"{found.log_likelihood:.1f}" if abs(found.log_likelihood) < 1e7 else None
    return {
        "misfit": {"text": f"{found.misfit:.3f}" if found.misfit < 10 else pretty(found.misfit, 3)},
        "log-likelihood": {"text": (level or pretty(found.log_likelihood)).replace("-", "−")},
        # A scale without an end, on which a flat line comes two thirds of the way.
        "misfit.bar": {"at": round(found.misfit / (0.5 + found.misfit), 3)},
    }


def _gauge(words: Words) -> Markup:
    return el(
        "div",
        el("span", words("data.misfit"), " ", readout("misfit", "strong", id="misfit")),
        el("span", readout("misfit.bar"), cls="misfit-track", aria_hidden="true"),
        el("span", words("data.log-likelihood"), " ", readout("log-likelihood", "strong")),
        cls="misfit",
        title=words("data.misfit-means"),
    )


def _notes(moment: Moment, study: Study) -> list[str]:
    """What was done to the data on their way to the model."""
    words, clock, notes = moment.words, study.clock, []
    if not study.dated and (clock.start, clock.unit) == (0, 1):
        notes.append(words("data.as-in-file"))
    elif not study.dated:
        notes.append(
            words("data.in-file", start=written(clock.start, False), unit=pretty(clock.unit))
        )
    if any(each.holds == "running" for each in study.records):
        notes.append(words("data.differenced"))
    for record, points in zip(study.records, study.points, strict=True):
        if times := points.left_out[0].tolist():
            when = abridged([study.when(each) for each in times], _MOST_NAMED)
            notes.append(
                words(f"data.below-zero.{record.holds}", name=title_of(record, words), when=when)
            )
    return notes


def _content(moment: Moment) -> Content:
    words, study = moment.words, study_of(moment.scenario)
    if study is None:
        invitation = el("h3", words("data.invitation")), el("p", words("data.invitation-more"))
        sources = menus.sources(words, "button primary")
        return Content(body=el("div", *invitation, *sources, cls="data-empty"))
    entries = key_of(_scene(replace(moment, dragging=True)).layers)
    if not profiles.shown_profile(moment.scenario):
        entries.append(switch(LOG.key, words("time.log"), moment.scenario[LOG]))
    body = el(
        "div",
        el("p", words(study.problem), cls="refusal") if study.problem else _gauge(words),
        el("div", *entries, cls="key"),
        *results.headline(moment),
        caption(*_notes(moment, study)),
        cls="data-foot",
    )
    return Content(body=body)


PANEL = Panel(
    "data",
    applies=lambda _: settings().data,
    tools=_tools,
    content=_content,
    live=Live(_frame, _scene, (DATA, START, END, UNIT, SHOW, LOG, FIT), log_y=LOG),
    readouts=_readouts,
    actions=ACTIONS,
)
