"""Every compartment against time, along the run from the initial state, with any data on it."""

import math
from collections.abc import Sequence

import numpy as np

from models import Model
from models.analysis.equilibria.find import Equilibrium
from models.analysis.plane import framing
from models.analysis.plane.contours import GAP, NOTHING, joined
from models.analysis.plane.projection import Window
from models.basics.caching import per_model
from models.core.system import System
from models.simulation.runs import trace
from models.tape.machine import Array

from ..state import options
from ..state.moment import Moment
from ..state.parts import Content, Live, Panel
from ..ui.drawing.geometry import thinned
from ..ui.drawing.labels import LabelPlacer, spread
from ..ui.drawing.palette import FAINT, MUTED, colour_of
from ..ui.drawing.scene import LABEL_SIZE, Axes, Curve, Label, Layer, Marks, Scene
from ..ui.markup import Markup, el
from ..ui.typeset import glyph, meaning, variable
from ..ui.widgets import button, key_of, swatch, switch
from .data.on_time_series import measured
from .plane import compare

_POINTS = 1200  # shared between the curves
_LABEL_ROOM = 0.07  # past the end of the run, as a share of it
_LONGEST_LABEL = 3  # letters that fit in that room; the key names the rest
_MOST_AT_END = 4  # curves; with more, those that die away are labelled at their peaks
_DIED_AWAY = 0.4  # of its peak
_EVENT_SIZE = 6  # pixels
_MOST_EVENT_LINES = 12
_FLAT = 0.15  # of the tallest curve: a peak below this is hard to read


def _names(model: Model) -> list[str]:
    return [each.name for each in model.plotted]


LOG = options.flag("time.log")
# None until the user has chosen. A text that names no curve, such as `_NONE`, hides none.
HIDDEN: options.Option[frozenset[str] | None] = options.Option(
    "time.hide", None, lambda text, model: frozenset(text.split("*")) & {*_names(model)}
)
_NONE = "-"


@per_model
def _dwarfing(model: Model) -> frozenset[str]:
    """All but the infected curves, if beside the rest those would lie flat along the axis.

    Judged at the model's own values, so that no curve comes or goes as a slider moves. A model
    with presets has had its scenes chosen to be readable.
    """
    infected = {each.name for each in model.infected}
    if model.presets or not infected:
        return frozenset()
    system = System.of(model)
    (run,) = trace(system, system.start()[:, np.newaxis], model.t_end)
    rows = np.abs(np.nan_to_num(run.evaluate(model.plotted)))
    peaks = dict(zip(_names(model), rows.max(axis=1, initial=0.0).tolist(), strict=True))
    tallest = max(peaks.get(name, 0.0) for name in infected)
    if not 0 < tallest < _FLAT * max(peaks.values()):
        return frozenset()
    return frozenset(peaks) - infected


def hidden_curves(moment: Moment) -> frozenset[str]:
    chosen = moment.scenario[HIDDEN]
    if chosen is not None:
        return chosen
    return frozenset() if moment.scenario[LOG] else _dwarfing(moment.model)


def _values(moment: Moment, states: Array) -> dict[str, Array]:
    model = moment.model
    return shown(moment, moment.system.evaluate(model.plotted, states))


def shown(moment: Moment, rows: Array) -> dict[str, Array]:
    model, hidden = moment.model, hidden_curves(moment)
    return {name: row for name, row in zip(_names(model), rows, strict=True) if name not in hidden}


def _series(moment: Moment) -> dict[str, Array]:
    model = moment.model
    return shown(moment, moment.runs.main.evaluate(model.plotted))


def _resting_place(moment: Moment) -> Equilibrium | None:
    """The equilibrium whose levels are drawn: the one nearest to where the run ends."""
    end = moment.runs.main.states[:, -1].tolist()
    feasible = [each for each in moment.equilibria if each.feasible and not each.continuum]
    if not moment.cycles:
        feasible = [each for each in feasible if each.stability == "stable"] or feasible
    return min(feasible, key=lambda each: math.dist(each.state.tolist(), end), default=None)


def _levels(moment: Moment, rest: Equilibrium | None) -> dict[str, Array]:
    return _values(moment, rest.state[:, None].repeat(2, axis=1)) if rest else {}


def _levels_sample(moment: Moment, rest: Equilibrium) -> Curve:
    return Curve(GAP, MUTED, 1.4, "dot", moment.words("time.levels", name=rest.name))


def frame(moment: Moment, previous: Window | None, more: Sequence[Array] = ()) -> Window:
    ghost, series = compare.ghost(moment), _series(moment)
    pinned = _series(ghost).values() if ghost else ()
    data = (y[t <= moment.scenario.t_end] for t, y in (e.points for e in measured(moment, series)))
    levels = _levels(moment, _resting_place(moment)).values()
    values = np.concatenate([[], *series.values(), *levels, *pinned, *data, *more])
    values = values[np.isfinite(values)]
    right = framing.rounded(0, moment.scenario.t_end * (1 + _LABEL_ROOM))[1]
    old = (previous.bottom, previous.top) if previous else None
    if not moment.scenario[LOG]:
        extent = float(values.min(initial=0.0)), float(values.max(initial=0.0))
        return Window(0, right, *framing.fitted(extent, old, from_zero=True))
    return Window(0, right, *framing.fitted_decades(values, old), log_y=True)


def scene(moment: Moment) -> Scene:
    model, words, log = moment.model, moment.words, moment.scenario[LOG]
    axes = moment.axes("side", f"{words('time.x')} <i>t</i>", words("time.y"), log)
    ends, rest = np.array([0, moment.scenario.t_end]), _resting_place(moment)
    layers: list[Layer] = [
        Curve(np.array([ends, level]), colour_of(model, name), 1.1, "dot")
        for name, level in _levels(moment, rest).items()
    ]
    if rest and not moment.dragging:  # for a saved figure's key
        layers.append(_levels_sample(moment, rest))
    if model.changes:
        layers += _events(moment, axes)
    if ghost := compare.ghost(moment):
        layers += [compare.as_ghost(each) for each in _curves(ghost, axes).values()]
    curves = _curves(moment, axes)
    layers += [*curves.values(), *measured(moment, curves)]
    return Scene(axes, [*layers, *_labels(moment, axes, curves)])


def _event_marks(moment: Moment, points: Array) -> Marks:
    return Marks(points, "triangle-up", MUTED, MUTED, _EVENT_SIZE, moment.words("time.event"))


def _events(moment: Moment, axes: Axes) -> list[Layer]:
    """A mark on the time axis for each, and a line up from it unless the lines would crowd."""
    t = np.array(moment.runs.main.events)
    across = axes.to_pixels(np.array([t, np.ones_like(t)]))[0]
    _, apart = np.unique(across // (_EVENT_SIZE / 2), return_index=True)

    def level(down: float) -> Array:
        return axes.from_pixels(np.array([across[apart], np.full(apart.size, down)]))

    gaps = np.full((2, apart.size), np.nan)
    lines = np.stack([level(axes.height), level(0), gaps], axis=2).reshape(2, -1)
    return [
        Curve(lines if apart.size <= _MOST_EVENT_LINES else NOTHING, FAINT, 1.0),
        _event_marks(moment, level(axes.height - _EVENT_SIZE * moment.look.type_scale / 2)),
    ]


def _curves(moment: Moment, axes: Axes) -> dict[str, Curve]:
    series, t = _series(moment), moment.runs.main.t
    most = _POINTS // max(len(series), 1)
    return {
        name: Curve(
            thinned(axes, np.array([t, row]), most),
            colour_of(moment.model, name),
            2.2,
            name=glyph(name),
        )
        for name, row in series.items()
    }


def _labels(moment: Moment, axes: Axes, curves: dict[str, Curve]) -> list[Label]:
    if len(_names(moment.model)) <= _MOST_AT_END or axes.log_y:
        return _end_labels(moment, axes, curves)
    placer = LabelPlacer(axes, moment.look, joined([e.points for e in curves.values()]), NOTHING)
    labels, lasting = [], {}
    tallest_first = sorted(
        curves, key=lambda name: -np.nan_to_num(curves[name].points[1]).max(initial=0)
    )
    for name in tallest_first:
        curve = curves[name]
        heights = curve.points[1, np.isfinite(curve.points[1])]
        if heights.size and heights[-1] < _DIED_AWAY * heights.max():
            peak = curve.points[:, np.nanargmax(curve.points[1])]
            labels += placer.beside_point(peak, curve.name, curve.colour)
        else:
            lasting[name] = curve
    return labels + _end_labels(moment, axes, lasting)


def _end_labels(moment: Moment, axes: Axes, curves: dict[str, Curve]) -> list[Label]:
    size = LABEL_SIZE * moment.look.type_scale
    drawn = [each for each in curves.values() if each.points.size]
    if (
        not drawn
        or len(drawn) * size > axes.height
        or max(len(each.name) for each in drawn) > _LONGEST_LABEL
    ):
        return []
    heights = axes.to_pixels(np.array([each.points[:, -1] for each in drawn]).T)[1].tolist()
    pixels = np.array(
        [[axes.width * (1 - _LABEL_ROOM / 2.2)] * len(drawn), spread(heights, size, axes.height)]
    )
    spots = axes.from_pixels(pixels).T.tolist()
    return [Label(x, y, each.name, each.colour) for each, (x, y) in zip(drawn, spots, strict=True)]


def key(moment: Moment, more: Sequence[Markup] = (), switches: Sequence[Markup] = ()) -> Markup:
    words, rest = moment.words, _resting_place(moment)
    entries = [_toggle(moment, name) for name in _names(moment.model)]
    entries += key_of(measured(moment, {*_names(moment.model)} - hidden_curves(moment)))
    if rest:
        entries += key_of([_levels_sample(moment, rest)])
    if moment.model.changes:
        entries += key_of([_event_marks(moment, NOTHING)])
    log = switch(LOG.key, words("time.log"), moment.scenario[LOG])
    if _dwarfing(moment.model) and not moment.scenario[LOG]:
        which, text = ("all", _NONE) if hidden_curves(moment) else ("infected", "")
        entries.append(button(words(f"time.show-{which}"), {HIDDEN.key: text}, "button small"))
    return el("div", *entries, *more, el("span", log, *switches, cls="switches"), cls="key")


def _toggle(moment: Moment, name: str) -> Markup:
    hidden = hidden_curves(moment)
    sample = swatch(Curve(NOTHING, colour_of(moment.model, name), 3))
    label = el(
        "span", sample, variable(name), meaning(moment.model, name, moment.words), cls="key-entry"
    )
    changes = {HIDDEN.key: "*".join(sorted(hidden ^ {name})) or _NONE}
    return button(label, changes, "toggle", aria_pressed=name not in hidden)


LIVE = Live(frame, scene, rescaled_by=(LOG, HIDDEN), log_y=LOG)
PANEL = Panel("time", content=lambda moment: Content(body=key(moment)), live=LIVE)
