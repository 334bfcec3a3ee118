"""The ranges of the figures that follow the hand: kept, grown, fitted afresh, or the user's own."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce

from models.analysis.plane import framing
from models.analysis.plane.projection import Range, Window
from models.basics.numbers import exact
from models.simulation.runs import Ending

from ...state.axes import (
    FRAME,
    PLACES,
    PLANE_LOG,
    ZOOM,
    Place,
    held,
    limited,
    limits_of,
    shown_window,
)
from ...state.moment import Moment
from ...state.options import Option, one_of, write_window
from ...state.scenario import Query, Scenario, parameter_key
from ...state.sliders import STEPS, scale_of
from ...views.plane import phase_plane
from ..registry import PANELS, PLANE_LAYERS
from ..tabs import open_panel

# Shares of a slider, the ends first and then ever finer, so that a slow model can stop early.
_SWEEP = [0.0, 1.0, *(odd / 2**level for level in range(1, 6) for odd in range(1, 2**level, 2))]
_SWEEP_SECONDS = 0.6  # of work, the most for which Play should seem not to have been pressed

_LIMITS = {key: limits_of(key) for key in ("plane", *(each.key for each in PANELS if each.live))}


@dataclass(frozen=True)
class Figure:
    """The phase plane, or the open panel if that is live."""

    key: str
    place: Place
    frame: Callable[[Moment, Window | None], Window]
    logarithmic: tuple[bool, bool]

    @property
    def limits(self) -> tuple[Option[Range | None], Option[Range | None]]:
        return _LIMITS[self.key]

    def shown(self, scenario: Scenario) -> Window:
        return shown_window(scenario, self.place, self.logarithmic)

    def is_fixed(self, scenario: Scenario) -> bool:
        return bool(scenario[ZOOM[self.place]]) or any(scenario[each] for each in self.limits)


def figures_of(scenario: Scenario) -> list[Figure]:
    panel = open_panel(scenario)
    logarithmic = scenario[PLANE_LOG[0]], scenario[PLANE_LOG[1]]
    figures = [Figure("plane", "plane", _plane_frame, logarithmic)]
    if live := panel.live:
        log_y = bool(live.log_y and scenario[live.log_y])
        figures.append(Figure(panel.key, "side", live.frame, (False, log_y)))
    return figures


def _plane_frame(moment: Moment, previous: Window | None) -> Window:
    layers = [each.extent for each in PLANE_LAYERS if each.extent and each.is_on(moment.scenario)]
    return phase_plane.frame(moment, previous, [extent(moment) for extent in layers])


def _blows_up(moment: Moment) -> bool:
    """No range holds such a run, and one grown for it would flatten every later run."""
    return moment.runs.main.ending is Ending.BLOW_UP


def framed(moment: Moment) -> Moment:
    """The same moment, with axes that show what matters in it."""
    scenario, changes = moment.scenario, {}
    for figure in figures_of(scenario):
        option = FRAME[figure.place]
        window = held(scenario[option], figure.logarithmic)
        if not (window and figure.place == "side" and _blows_up(moment)):
            window = figure.frame(moment, window)
        changes[option.key] = write_window(limited(window, [scenario[e] for e in figure.limits]))
    refitted, _ = scenario.updated(changes)
    return moment if refitted.options == scenario.options else moment.reframed(refitted)


def fit_would_help(moment: Moment) -> bool:
    """What matters is small or cropped, or has left axes that are not free to follow it."""
    for figure in figures_of(moment.scenario):
        shown, fresh = figure.shown(moment.scenario), figure.frame(moment, None)
        if framing.is_loose(shown, fresh) or framing.is_cropped(shown, fresh):
            return True
        if figure.is_fixed(moment.scenario) and figure.frame(moment, shown).ranges != shown.ranges:
            return True
    return False


def afresh(*places: Place) -> dict[str, str]:
    """The changes that leave figures' ranges to be chosen again, within the user's limits."""
    return {options[place].key: "" for place in places for options in (FRAME, ZOOM)}


def fit(scenario: Scenario, _: str) -> Query:
    """Out of a zoom, if there is one, and otherwise out of the user's limits too."""
    changes = afresh(*PLACES)
    if any(scenario[each] for each in ZOOM.values()):
        return changes
    return changes | {each.key: "" for figure in figures_of(scenario) for each in figure.limits}


def fit_sweep(scenario: Scenario, name: str) -> Query:
    """Ranges that hold every value of one slider."""
    model = scenario.model
    scale = scale_of(scenario, model.parameter(one_of("slider.sweep", name, model.parameter_names)))
    figures, began = figures_of(scenario), time.thread_time()
    bare, _ = scenario.updated(afresh(*PLACES))
    found: list[list[Window]] = []
    for value in (scenario.system.values[name], *(scale.value(STEPS * each) for each in _SWEEP)):
        moved, refused = bare.updated({parameter_key(name): exact(value)})
        moment = Moment(moved)
        if not found or not (refused or _blows_up(moment)):
            found.append([figure.frame(moment, None) for figure in figures])
        if len(found) > 2 and time.thread_time() - began > _SWEEP_SECONDS:
            break
    return {
        FRAME[figure.place].key: write_window(reduce(Window.union, windows))
        for figure, windows in zip(figures, zip(*found, strict=True), strict=True)
    }


def outdated(before: Scenario, after: Scenario) -> Query:
    """The changes that drop ranges which no longer mean what they did."""
    changes: dict[str, str] = {}
    old, new = before.model, after.model
    if _side_scale(before) != _side_scale(after) or old.variant != new.variant:
        changes |= afresh("side")
    if any(before[each] != after[each] for each in PLANE_LOG) or old.variant != new.variant:
        changes |= afresh("plane")
    moved = old.plane.x != new.plane.x, old.plane.y != new.plane.y
    for axis in (0, 1):
        if moved[axis]:
            changes |= afresh("plane") | {"starts": ""}
            changes |= {PLANE_LOG[axis].key: "", _LIMITS["plane"][axis].key: ""}
    return changes


def _side_scale(scenario: Scenario) -> tuple[object, ...]:
    panel = open_panel(scenario)
    rescaled_by = panel.live.rescaled_by if panel.live else ()
    return (panel.key, scenario.t_end, *(scenario[each] for each in rescaled_by))
