"""What matters most: elasticities as bars, and the values at which a threshold reaches 1.

The tab's other charts are those of `views/uncertainty/`.
"""

import math
from dataclasses import dataclass

import numpy as np

from models.analysis.delays.rest import can_rest
from models.analysis.equilibria.find import caveats
from models.analysis.periodic.period import is_periodic
from models.analysis.thresholds.sensitivity import (
    Level,
    critical_values,
    level_elasticities,
    threshold_elasticities,
)
from models.basics.numbers import exact, pretty
from models.basics.words import Message
from models.tape.machine import Array

from ...state import options
from ...state.moment import Moment
from ...state.parts import Content, Job, Panel
from ...state.scenario import parameter_key
from ...ui.drawing import palette
from ...ui.drawing.plotly_figure import Json
from ...ui.markup import Markup, el
from ...ui.typeset import glyph, meaning, rich, variable, with_meaning
from ...ui.widgets import button, caption, select
from ..uncertainty import choices
from ..uncertainty.answers import VIEWS
from ..uncertainty.charts import level_bars, parameter_rows

SHOW = options.choice("sensitivity.show", lambda _: VIEWS)  # None for the elasticities
THRESHOLD = options.choice("sensitivity.of", lambda model: [each.name for each in model.thresholds])

_MOST_BARS = 12
_MOST_SUMMED = 3  # states that a title spells out
_LABEL_ROOM = 0.5  # share of the bars' reach that is left for their numbers
_TINY = 1e-300  # in place of the longest bar of a chart that has none, to divide by
_GAP = 0.07  # between the two charts, as a share of the width


@dataclass(frozen=True)
class _Chart:
    title: str  # as Plotly's rich text
    elasticities: Array  # for every parameter


def _threshold(moment: Moment) -> str | None:
    thresholds = moment.model.thresholds
    return moment.scenario[THRESHOLD] or (thresholds[0].name if thresholds else None)


def _tools(moment: Moment) -> Markup | None:
    words, shown = moment.words, moment.scenario[SHOW]
    if not moment.model.parameters:
        return None
    titles = {each: words(f"spread.show.{each or 'elasticities'}") for each in ("", *VIEWS)}
    picker = select(SHOW.key, words("spread.show"), titles, shown or "")
    if shown:
        rest = choices.quantity_picker(moment), choices.ranges_menu(moment)
        return el("div", picker, *rest, cls="spread-tools")
    return el("div", picker, _threshold_picker(moment), cls="spread-tools")


def _threshold_picker(moment: Moment) -> Markup | None:
    model, words = moment.model, moment.words
    if len(model.thresholds) < 2:
        return None
    titles = {
        each.name: f"{glyph(each.name)}  {meaning(model, each.name, words)}"
        for each in model.thresholds
    }
    return select(THRESHOLD.key, words("sensitivity.threshold"), titles, _threshold(moment) or "")


def _analyse(moment: Moment) -> Content:
    system, model, words, name = moment.system, moment.model, moment.words, _threshold(moment)
    if not model.parameters:
        return Content(body=el("p", words("sensitivity.no-parameters"), cls="explained"))
    if view := moment.scenario[SHOW]:
        return VIEWS[view](moment)
    charts, notes = [], []
    reading = next((each for each in moment.readings if each.name == name), None)
    if reading is None:
        notes.append(words("sensitivity.no-threshold", name=model.plane.y.name))
    elif reading.value is None:
        notes.append(words("sensitivity.about", name=glyph(reading.name), text=reading.meaning))
    else:
        row = threshold_elasticities(system)[moment.readings.index(reading)]
        charts += [_Chart(rich(reading.name), row)] if np.isfinite(row).any() else []
    level = level_elasticities(system)
    if level and np.isfinite(level.elasticities).any():
        charts.append(_Chart(_level_title(moment, level), level.elasticities))
    notes += map(words, _level_notes(moment, level))
    shown = _most_telling(charts, len(model.parameters))
    if charts:
        notes.append(words("sensitivity.reading"))
        if len(shown) < len(model.parameters):
            notes.append(words("sensitivity.some", shown=len(shown), count=len(model.parameters)))
    critical = _critical(moment, name, shown) if name else None
    body = el("div", critical, caption(*notes, cls="caption" if charts else "explained"))
    return Content(_figure(moment, charts, shown) if charts else None, body)


def _level_title(moment: Moment, level: Level) -> str:
    if len(level.states) > _MOST_SUMMED:
        return moment.words("sensitivity.endemic-total")
    key = "sensitivity.endemic" if moment.model.infected else "sensitivity.steady"
    return moment.words(key, names=" + ".join(rich(each.name) for each in level.states))


def _level_notes(moment: Moment, level: Level | None) -> list[Message]:
    if is_periodic(moment.model):
        return [Message("periodic.no-level")]
    if not can_rest(moment.model):
        return caveats(moment.system)
    if level is None:
        return [Message("sensitivity.no-endemic")] if moment.model.infected else []
    name = {"name": level.equilibrium.name}
    if np.isnan(level.elasticities).all():
        return [Message("sensitivity.at-fold", name)]
    return (
        [] if level.equilibrium.stability == "stable" else [Message("sensitivity.unstable", name)]
    )


def _most_telling(charts: list[_Chart], count: int) -> list[int]:
    """The parameters with the longest bars in either chart, in the order of the first."""
    sizes = np.array(
        [np.nan_to_num(np.abs(each.elasticities)) for each in charts] or [np.zeros(count)]
    )
    shares = (sizes / np.maximum(sizes.max(axis=1, keepdims=True), _TINY)).round(6)
    chosen = np.argsort(-shares.max(axis=0), kind="stable")[:_MOST_BARS].tolist()
    return sorted(chosen, key=lambda i: (-shares[:, i]).tolist())


def _critical(moment: Moment, threshold: str, shown: list[int]) -> Markup | None:
    """Each value is a button that takes the model there."""
    words, names = moment.words, [moment.model.parameter_names[i] for i in shown]
    values = critical_values(moment.system, threshold, names)
    if not values:
        defined = any(e.name == threshold and e.value is not None for e in moment.readings)
        never = words("sensitivity.never-one", name=glyph(threshold))
        return caption(never) if defined else None
    buttons = (
        button(
            el("span", variable(name), f" = {pretty(value)}"),
            {parameter_key(name): exact(float(f"{value:.13g}"))},
            title=words("sensitivity.go", name=glyph(name)),
        )
        for name, value in values.items()
    )
    lead = el("span", variable(threshold), words("sensitivity.reaches-one"))
    return el("div", lead, *buttons, cls="critical", id="critical")


def _figure(moment: Moment, charts: list[_Chart], shown: list[int]) -> Json:
    look, names = moment.look, [moment.model.parameter_names[i] for i in shown]
    layout = parameter_rows(moment, names)
    width, data = (1 + _GAP) / len(charts), []
    for index, chart in enumerate(charts):
        values, suffix = chart.elasticities[shown], str(index + 1) if index else ""
        title = moment.words("sensitivity.elasticity-of", name=chart.title)
        layout[f"xaxis{suffix}"] = parameter_rows(moment, names, title)["xaxis"] | {
            "domain": [index * width, min((index + 1) * width - _GAP, 1)],
            "range": _reach(values, len(charts) * look.type_scale**1.5),
            "nticks": 6,
        }
        data.append(_bars(moment, names, values) | {"xaxis": f"x{suffix}"})
    return {"data": data, "layout": layout}


def _reach(values: Array, crowding: float) -> list[float]:
    known = np.nan_to_num(values)
    low, high = float(known.min(initial=0.0)), float(known.max(initial=0.0))
    room = _LABEL_ROOM * crowding / 2 * ((high - low) or 1.0)
    return [low - room * (1 if low < 0 else 0.1), high + room]


def _bars(moment: Moment, names: list[str], values: Array) -> Json:
    dark, listed = moment.look.dark, values.tolist()
    colours = [(palette.BLUE if each < 0 else palette.VERMILION).on(dark) for each in listed]
    hovers = [
        f"{with_meaning(moment.model, name, moment.words)}: {pretty(value, 6)}"
        for name, value in zip(names, listed, strict=True)
    ]
    return level_bars([0.0 if math.isnan(each) else each for each in listed], colours, hovers) | {
        "text": [pretty(round(each, 3), 3) for each in listed],
        "textposition": "outside",
        "constraintext": "none",
        "cliponaxis": False,
    }


def _depends(moment: Moment) -> object:
    view = moment.scenario[SHOW]
    asked = choices.depends(moment.scenario) if view else _threshold(moment)
    return moment.system.values, dict(moment.system.initial), view, asked


PANEL = Panel("sensitivity", tools=_tools, job=Job(_depends, _analyse), actions=choices.ACTIONS)
