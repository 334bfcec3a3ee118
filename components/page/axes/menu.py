"""The Axes menu: what the plane shows, and each live figure's limits, scale and lock."""

from functools import partial
from itertools import product

from models import InputError
from models.analysis.plane.projection import Range, Window
from models.basics.numbers import exact, read_number

from ...state.axes import PLACES, PLANE_LOG, ZOOM, Place
from ...state.moment import Moment
from ...state.options import is_too_narrow, read_numbers, write_numbers
from ...state.parts import Action
from ...state.scenario import Query, Scenario
from ...ui.drawing.plotly_figure import Json
from ...ui.markup import Markup, el
from ...ui.typeset import variable
from ...ui.widgets import menu, number_box, problem, switch
from ...views.plane import axes_picker
from .ranges import Figure, figures_of

_ENDS = ("min", "max")
_DIGITS = 4  # of an end that was not typed but worked out from a power of ten


def _box_key(place: Place, axis: int, end: int) -> str:
    return f"{place}.{'xy'[axis]}-{_ENDS[end]}"


def axes_menu(moment: Moment) -> Markup:
    sections = (_section(moment, each) for each in figures_of(moment.scenario))
    return menu(moment.words("axes.title"), *sections, cls="axes")


def _section(moment: Moment, figure: Figure) -> Markup:
    scenario, words, place = moment.scenario, moment.words, figure.place
    title = words("plane.title" if place == "plane" else f"tab.{figure.key}")
    plane, texts, rows = moment.model.plane, fields(scenario), []
    for axis, side in enumerate(axes_picker.SIDES):
        name, keys = words(f"axes.{side}"), [_box_key(place, axis, end) for end in (0, 1)]
        low, high = (
            number_box(key, words(f"axes.{end}", figure=title, axis=name), texts[key]["text"])
            for key, end in zip(keys, _ENDS, strict=True)
        )
        log = PLANE_LOG[axis]
        scale = switch(log.key, words("axes.log"), scenario[log]) if place == "plane" else None
        label = variable((plane.x, plane.y)[axis].name) if place == "plane" else name
        rows += [el("div", el("span", label), low, "–", high, scale, cls="limits")]
        rows += map(problem, keys)
    locked = any(scenario[each] for each in figure.limits)
    return el(
        "fieldset",
        el("legend", title),
        *(axes_picker.pickers(moment) if place == "plane" else ()),
        *rows,
        switch(f"{place}.lock", words("axes.lock"), locked),
    )


def fields(scenario: Scenario) -> dict[str, Json]:
    """What each box of the menu should show, by key."""
    return {
        _box_key(figure.place, axis, end): {"text": exact(_ends(scenario, figure, axis)[end])}
        for figure, axis, end in product(figures_of(scenario), (0, 1), (0, 1))
    }


def _ends(scenario: Scenario, figure: Figure, axis: int) -> Range:
    """Of an axis as it is drawn, in its own units."""
    shown, fixed = figure.shown(scenario), scenario[figure.limits[axis]]
    drawn = _in_units(shown, axis)
    if not fixed or scenario[ZOOM[figure.place]]:
        return drawn
    low, high = (
        drawn[end] if figure.logarithmic[axis] and fixed[end] <= 0 else fixed[end] for end in (0, 1)
    )
    return low, high


def _in_units(window: Window, axis: int) -> Range:
    low, high = window.ranges[axis]
    if not window.logarithmic[axis]:
        return low, high
    digits = _DIGITS if high - low > 0.1 else 12
    return float(f"{10**low:.{digits}g}"), float(f"{10**high:.{digits}g}")


def _figure_at(scenario: Scenario, place: Place) -> Figure | None:
    return next((each for each in figures_of(scenario) if each.place == place), None)


def _lock(place: Place, scenario: Scenario, text: str) -> Query:
    figure = _figure_at(scenario, place)
    if figure is None:
        return {}
    if text != "1":
        return {each.key: "" for each in figure.limits}
    return {ZOOM[place].key: ""} | {
        option.key: write_numbers(*_ends(scenario, figure, axis))
        for axis, option in enumerate(figure.limits)
    }


def _limit(place: Place, axis: int, end: int, scenario: Scenario, text: str) -> Query:
    """Fixes one axis. An emptied box frees it again."""
    figure, key = _figure_at(scenario, place), _box_key(place, axis, end)
    if figure is None:
        return {}
    if not text.strip():
        return {figure.limits[axis].key: ""}
    ends = list(_ends(scenario, figure, axis))
    ends[end] = read_numbers(key, exact(read_number(text, "xy"[axis])), 1)[0]
    if figure.logarithmic[axis] and ends[end] <= 0:
        raise InputError("axes.not-positive")
    if is_too_narrow(*ends):
        raise InputError("axes.out-of-order", low=exact(ends[0]), high=exact(ends[1]))
    zoomed = _lock(place, scenario, "1") if scenario[ZOOM[place]] else {}
    return {**zoomed, figure.limits[axis].key: write_numbers(*ends)}


BOXES: dict[str, Action] = {
    _box_key(*each): partial(_limit, *each) for each in product(PLACES, (0, 1), (0, 1))
}
ACTIONS: dict[str, Action] = {
    **{f"{place}.lock": partial(_lock, place) for place in PLACES},
    **axes_picker.ACTIONS,
}
