"""From what the user did to the scenario that follows."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from models import InputError
from models.analysis.plane.framing import rounded
from models.analysis.plane.projection import Window
from models.basics.numbers import exact, read_number

from ..state.axes import ZOOM, Place
from ..state.moment import Moment
from ..state.options import one_of, read_numbers, read_window, write_window
from ..state.parts import Action
from ..state.scenario import Problems, Query, Scenario, initial_key, parameter_key, write_starts
from ..state.sliders import scale_of
from .axes import menu, ranges
from .registry import PANELS, REGIONS
from .tabs import open_panel

_AXIS_REACH = 0.05  # as a share of the window


@dataclass(frozen=True)
class Result:
    scenario: Scenario
    problems: Problems
    # What the user typed that was refused. It stays in its box, and is tried with each later
    # change, so that θ above δ takes effect once δ has been raised.
    drafts: dict[str, str]


def follow(scenario: Scenario, drafts: Query, steps: Sequence[Query]) -> Result:
    """Each step is changes of state, or actions that stand for some."""
    result = Result(scenario, {}, dict(drafts))
    for step in steps or [{}]:
        drafts = {} if "preset" in step else result.drafts
        limits = {key: text for key, text in {**drafts, **step}.items() if key in menu.BOXES}
        others = [{k: v for k, v in each.items() if k not in limits} for each in (drafts, step)]
        result = _take(result.scenario, *others)
        if limits and "axes.fit" not in step:
            result = _with_limits(result, limits)
    return result


def _with_limits(result: Result, typed: Query) -> Result:
    """Twice over, since a lower limit may have been waiting for the upper one to make room."""
    scenario, waiting = result.scenario, dict(typed)
    refused: Problems = {}
    for key in [*typed, *typed]:
        if key in waiting:
            try:
                scenario, _ = scenario.updated(menu.BOXES[key](scenario, waiting[key]))
                del waiting[key]
            except InputError as error:
                refused[key] = error.message
    problems = result.problems | {key: refused[key] for key in waiting}
    return Result(scenario, problems, result.drafts | waiting)


def _take(scenario: Scenario, drafts: Query, step: Query) -> Result:
    changes: dict[str, str] = {}
    refused: Problems = {}
    for key, text in step.items():
        try:
            changes |= ACTIONS[key](scenario, text) if key in ACTIONS else {key: text}
        except InputError as error:
            refused[key] = error.message
    after, problems = scenario.updated({**drafts, **changes})
    if drafts and problems.keys() & changes.keys():  # a draft must not drag a good change down
        alone, fewer = scenario.updated(changes)
        after, problems = alone, {k: v for k, v in problems.items() if k not in changes} | fewer
    if dropped := ranges.outdated(scenario, after):
        after, _ = after.updated(dropped)
    typed = {**drafts, **changes}
    kept = {key: typed[key] for key in problems.keys() & _boxes(after)} if problems else {}
    return Result(after, problems | refused, kept)


def _boxes(scenario: Scenario) -> set[str]:
    model = scenario.model
    return {
        "t_end",
        *map(parameter_key, model.parameter_names),
        *map(initial_key, model.state_names),
    }


def _slide(scenario: Scenario, text: str) -> Query:
    name, _, position = text.rpartition("*")
    parameter = scenario.model.parameter(
        one_of("slider.move", name, scenario.model.parameter_names)
    )
    value = scale_of(scenario, parameter).value(read_number(position, name))
    return {parameter_key(name): exact(value)}


def _click_plane(scenario: Scenario, text: str) -> Query:
    """A click just below an axis of counts means the axis itself."""
    window, plane = Moment(scenario).window("plane"), scenario.model.plane
    point = []
    clicked = read_numbers("plane.click", text, 2)
    for value, span, log, axis in zip(
        clicked, window.span[:, 0].tolist(), window.logarithmic, (plane.x, plane.y), strict=True
    ):
        if log:  # there a pixel is worth a share of the value
            span = abs(value) * min(span, 1) or 1
        on_axis = -_AXIS_REACH * span < value < 0 and axis not in scenario.model.signed
        point.append(0.0 if on_axis else round(value, 3 - math.floor(math.log10(span))))
    return {"starts": write_starts((*scenario.starts, (point[0], point[1])))}


def _click_side(scenario: Scenario, text: str) -> Query:
    click = open_panel(scenario).click
    x, y = read_numbers("side.click", text, 2)
    return click(scenario, x, y) if click else {}


def _zoom(place: Place) -> Action:
    def zoom(_: Scenario, text: str) -> Query:
        box = read_window(ZOOM[place].key, text)
        tidy = Window(*rounded(box.left, box.right), *rounded(box.bottom, box.top))
        return {ZOOM[place].key: write_window(tidy)}

    return zoom


ACTIONS: dict[str, Action] = {
    "slider.move": _slide,
    "slider.sweep": ranges.fit_sweep,
    "axes.fit": ranges.fit,
    **menu.ACTIONS,
    "plane.click": _click_plane,
    "side.click": _click_side,
    "plane.zoom-to": _zoom("plane"),
    "side.zoom-to": _zoom("side"),
    **{key: action for panel in PANELS for key, action in panel.actions.items()},
    **{key: action for region in REGIONS for key, action in region.actions.items()},
}
