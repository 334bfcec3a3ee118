"""The skeleton of a model page. The first answer from `frames.settled` fills it."""

import json
from collections.abc import Callable
from typing import Any

from dash import dcc, html

from ..state.moment import Moment, Screen
from ..state.parts import Children, Slot
from ..state.scenario import Problems, Scenario
from ..ui.full_screen import fill_button
from ..ui.markup import el
from ..ui.widgets import plain_button, progress_panel, readout, scroller
from ..views import shell
from ..views.controls import sliders
from ..views.teaching.open_lesson import with_scene
from .registry import REGIONS

# No upload button: the page talks to no other host.
_GRAPH: Any = {
    "showSendToCloud": False,
    "displaylogo": False,
    "showTips": False,
    "showAxisRangeEntryBoxes": False,
}
_BLANK: Any = {
    "data": [],
    "layout": {
        "xaxis": {"visible": False},
        "yaxis": {"visible": False},
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
    },
}


def model_page(slug: str) -> Callable[..., html.Div]:
    """The `layout` of a paper model's page."""

    def layout(**keys: Any) -> html.Div:
        query = shell.single_values(keys)
        words = shell.words_for(query)
        body = workspace(*Scenario.read(slug, with_scene(slug, query)), words.language)
        return shell.page(query, words(f"{slug}.title"), body, slot("header"))

    return layout


def workspace(scenario: Scenario, problems: Problems, language: str) -> html.Main:
    """Putting one on the page starts its script. The header must hold `slot("header")`."""
    moment = Moment(scenario, Screen(language))
    words = moment.words
    opening = {
        "slug": scenario.model.slug,
        "state": scenario.query(),
        "language": words.language,
        "problems": {key: words(each) for key, each in problems.items()},
    }
    outcome = el(
        "div",
        readout("outcome", "p", id="outcome"),
        readout("aside", "p", id="aside"),
        readout("notes", "p", id="notes"),
        cls="outcome",
        role="status",
    )
    gauges = scroller(
        slot("gauges"), words("gauges.title"), f"gauges expects-{len(scenario.model.thresholds)}"
    )
    stage = [
        html.Div(slot("above"), className="above"),
        _plane_card(moment),
        _side_card(moment),
        html.Section(
            [el("h2", words("gauges.title"), cls="visually-hidden"), outcome, gauges],
            className="verdict",
        ),
    ]
    return html.Main(
        [
            html.Aside([*slot("controls"), sliders(moment)], className="controls", id="controls"),
            html.Div(stage, className="stage"),
            html.Div(slot("details"), className="details"),
            dcc.Store(id="page", data=opening),
        ],
        className="workspace",
        style={
            f"--{key}": json.dumps(words(f"job.{key}"), ensure_ascii=False)
            for key in ("stale", "stale-cycles", "stale-shading")
        },
    )


def slot(name: Slot) -> list[html.Div]:
    return [_region(each.key, each.lags) for each in REGIONS if each.slot == name]


def _region(key: str, lags: bool = False) -> html.Div:
    return html.Div(id=f"region-{key}", className="region lags" if lags else "region")


def _plane_card(moment: Moment) -> html.Section:
    title = moment.words("plane.title")
    tools = [*slot("plane-tools"), _region("plane-tools"), fill_button(moment.words, "plane-card")]
    bar = html.Div([el("h2", title), *tools], className="card-bar")
    figure = _figure(moment, "plane", {"displayModeBar": False, "doubleClick": False})
    keys = html.Div([_region("plane-job"), _region("plane-key")], className="card-foot")
    return html.Section(
        [bar, figure, _progress(moment, "plane"), keys],
        className="card figure-card",
        id="plane-card",
    )


def _side_card(moment: Moment) -> html.Section:
    figure = _figure(moment, "side", {"modeBarButtons": [["resetViews"]], "doubleClick": False})
    body = scroller(
        [_region("side-job"), _region("side-body")], moment.words("tabs.label"), "card-foot"
    )
    inside = [
        html.Div(_region("side-tools"), className="panel-tools"),
        figure,
        _progress(moment, "side"),
        body,
    ]
    panel = html.Div(inside, id="side-panel", role="tabpanel")
    bar = html.Div([_region("tabs"), fill_button(moment.words, "side-card")], className="card-bar")
    return html.Section([bar, panel], className="card figure-card", id="side-card")


def _figure(moment: Moment, place: str, config: dict[str, object]) -> html.Div:
    graph = dcc.Graph(id=f"{place}-graph", figure=_BLANK, config=_GRAPH | config, responsive=True)
    named: Any = {"aria-label": moment.words(f"figure.{place}")}
    inside = [graph, el("canvas", aria_hidden="true")]
    return html.Div(inside, id=place, className="figure-box", tabIndex=0, role="group", **named)


def _progress(moment: Moment, place: str) -> Children:
    buttons = [
        plain_button(moment.words(f"job.{do}"), data_job=do, data_place=place)
        for do in ("cancel", "again")
    ]
    return progress_panel(moment.words, place, *buttons)
