"""The regime map: the outcome over two parameters, and the curves on which it changes."""

from functools import partial

import numpy as np

from models.analysis.bifurcation.boundaries import BoundaryKind
from models.analysis.bifurcation.sweep import Sweep
from models.analysis.periodic.period import is_periodic
from models.analysis.plane.contours import GAP, joined
from models.analysis.plane.projection import Window
from models.analysis.regimes.map import REGIONS, RegimeMap, regime_map
from models.basics.numbers import pretty
from models.basics.words import Message
from models.tape.machine import Array

from ...state.moment import Moment
from ...state.parts import Content, Job, Panel
from ...state.scenario import Query, Scenario
from ...ui.drawing import palette
from ...ui.drawing.labels import LabelPlacer
from ...ui.drawing.plotly_figure import traces
from ...ui.drawing.scene import LABEL_SIZE, Area, Axes, Curve, Dash, Label, Marks, Scene
from ...ui.markup import Markup, el
from ...ui.typeset import axis_title, glyph
from ...ui.widgets import key_row
from .ranges import RangeChoice, clicked, held_fixed
from .shared_marks import (
    REGIME_COLOURS,
    cells,
    figure_of,
    label_room,
    notes_caption,
    placed,
    side_axes,
)

ACROSS = RangeChoice.declare("regimes.x", rank=0)
UP = RangeChoice.declare("regimes.y", rank=1)

_LINES: dict[BoundaryKind, tuple[palette.Colour, float, Dash]] = {
    "threshold": (palette.INK, 2.0, "solid"),
    "fold": (palette.BLUE, 2.0, "solid"),
    "supercritical": (palette.CYCLE, 1.6, "solid"),
    "subcritical": (palette.CYCLE, 1.6, "dash"),
}


def _choose(chosen: RangeChoice, other: RangeChoice, scenario: Scenario, name: str) -> Query:
    """Choosing the other axis's parameter swaps the axes."""
    if name == other.name(scenario):
        return {**chosen.choose(scenario, name), **other.choose(scenario, chosen.name(scenario))}
    return {**chosen.choose(scenario, name), other.parameter.key: other.name(scenario)}


def _tools(moment: Moment) -> Markup:
    scenario, words = moment.scenario, moment.words
    rows = (
        axis.widgets(scenario, words, words(key))
        for axis, key in ((ACROSS, "regimes.across"), (UP, "regimes.up"))
    )
    return el("div", *rows, *ACROSS.problems(), *UP.problems(), cls="sweeps")


def _depends(moment: Moment) -> object:
    scenario = moment.scenario
    names = ACROSS.name(scenario), UP.name(scenario)
    ends = ACROSS.ends(scenario), UP.ends(scenario)
    return names, ends, held_fixed(scenario, *names), label_room(moment)


def _draw(moment: Moment) -> Content:
    scenario, words, look = moment.scenario, moment.words, moment.look
    x, y = ACROSS.sweep(scenario), UP.sweep(scenario)
    found = regime_map(moment.system, x, y)
    scene = _scene(moment, found, x, y)
    figure = figure_of(scene, look, (x.logarithmic, y.logarithmic))
    edges = np.linspace(0, 1, len(found.labels) + 1)
    picture = cells(
        found.labels, x.at(edges), y.at(edges), [REGIME_COLOURS[each] for each in REGIONS], look
    )
    present = [REGIONS[each] for each in np.unique(found.labels)]
    areas = [Area(GAP, REGIME_COLOURS[each], words(f"regime.{each}")) for each in present]
    figure["data"] = [picture, *traces(areas, look), *figure["data"]]
    for axis in ("xaxis", "yaxis"):
        figure["layout"][axis] |= {"showgrid": False, "mirror": True}
    key = key_row([*areas, *scene.layers])
    uniform = len(set(present) - {"invalid"}) == 1
    notes = [*found.notes, *[Message("regimes.uniform")] * uniform]
    return Content(figure, el("div", key, notes_caption(words, notes, "regimes.hint")))


def _scene(moment: Moment, found: RegimeMap, x: Sweep, y: Sweep) -> Scene:
    def on_axes(points: Array) -> Array:
        return np.array([placed(points[0], x.logarithmic), placed(points[1], y.logarithmic)])

    words, corners = moment.words, on_axes(np.array([[x.low, x.high], [y.low, y.high]]))
    titles = (axis_title(moment.model, each.name, words) for each in (x, y))
    axes = side_axes(moment, Window(*corners.ravel().tolist()), *titles)
    curves = [
        Curve(on_axes(joined(pieces)), *line, words(f"boundary.{kind}"))
        for kind, line in _LINES.items()
        if (pieces := [each.points for each in found.curves if each.kind == kind])
    ]
    takens = on_axes(np.array(found.takens).reshape(-1, 2).T)
    hover = [
        f"BT: {glyph(x.name)} = {pretty(a, 7)}, {glyph(y.name)} = {pretty(b, 7)}"
        for a, b in found.takens
    ]
    marks = Marks(takens, "diamond", palette.INK, palette.INK, 7, words("boundary.takens"), hover)
    placer = LabelPlacer(axes, moment.look, joined([each.points for each in curves]), takens)
    labels = _region_names(moment, axes, found)
    for point in takens.T:
        labels += placer.beside_point(point, "BT", palette.INK)
    return Scene(axes, [*curves, *([marks] if found.takens else []), *labels])


def _region_names(moment: Moment, axes: Axes, found: RegimeMap) -> list[Label]:
    """Each name where its region has most room, if it has enough. The key names them all."""
    from scipy.ndimage import distance_transform_edt

    size, side = LABEL_SIZE * moment.look.type_scale, len(found.labels)
    labels = []
    for index in np.unique(found.labels):
        text = moment.words(f"regime.{REGIONS[index]}")
        width = size * sum(1.0 if letter > "\u2e80" else 0.55 for letter in text)
        # Distances in units of the label's half height and half width.
        units = (axes.height / side / (0.6 * size), axes.width / side / (0.55 * width))
        room = np.asarray(distance_transform_edt(np.pad(found.labels == index, 1), sampling=units))[
            1:-1, 1:-1
        ]
        if room.max() > 1:
            best = np.argwhere(room > 0.97 * room.max())
            row, column = best[np.abs(best - best.mean(axis=0)).sum(axis=1).argmin()]
            x, y = axes.window.at((np.array([[column], [row]]) + 0.5) / side)[:, 0].tolist()
            labels.append(Label(x, y, text))
    return labels


def _cursor(moment: Moment) -> tuple[float, float]:
    values = moment.system.values
    return values[ACROSS.name(moment.scenario)], values[UP.name(moment.scenario)]


def _click(scenario: Scenario, x: float, y: float) -> Query:
    return {**clicked(ACROSS.sweep(scenario), x), **clicked(UP.sweep(scenario), y)}


def _no_map(scenario: Scenario) -> Panel | None:
    """No choice of parameters would help, so none is offered."""
    model = scenario.model
    if not (is_periodic(model) or model.delays):
        return None
    why = "periodic.no-map" if is_periodic(model) else "map.delays"
    return Panel(
        "regimes", content=lambda moment: Content(body=el("p", moment.words(why), cls="explained"))
    )


PANEL = Panel(
    "regimes",
    applies=lambda model: len(model.parameters) > 1,
    tools=_tools,
    job=Job(_depends, _draw),
    cursor=_cursor,
    instead=_no_map,
    click=_click,
    actions={a.action_key: partial(_choose, a, b) for a, b in ((ACROSS, UP), (UP, ACROSS))},
)
