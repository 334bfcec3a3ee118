"""What the diagram, the map and the basins draw alike."""

import base64
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from models.analysis.plane.projection import Window
from models.basics.words import Message, Words
from models.tape.machine import Array, Indices

from ...state.moment import Moment
from ...ui.drawing import palette
from ...ui.drawing.palette import Colour
from ...ui.drawing.plotly_figure import Json, figure, typed_array
from ...ui.drawing.scene import Axes, Label, Layer, Look, Scene
from ...ui.markup import Markup
from ...ui.typeset import glyph
from ...ui.widgets import caption

_WIDTH_STEP = 100  # pixels
_FOOT = 40  # pixels that the key and notes will take from a figure once they are shown

TINT = 0.22  # the opacity of a coloured region, under which curves and words stay clear
REGIME_COLOURS: dict[str, Colour] = {
    "invalid": palette.SHADE,
    "undecided": palette.FAN.faded(0.55),
    "extinction": palette.PURPLE.faded(TINT * 1.3),
    "disease-free": palette.BLUE.faded(TINT * 0.8),
    "endemic": palette.VERMILION.faded(TINT * 1.2),
    "steady": palette.GREEN.faded(TINT),
    "bistable": Colour("#e6c200", "#e8d44d", TINT * 1.4),
    "oscillating": palette.CYCLE.faded(TINT * 2.2),
}


def label_room(moment: Moment) -> int:
    """The figure's width, roughly: labels are placed again only if this changes."""
    return moment.screen.side[0] // _WIDTH_STEP


def side_axes(moment: Moment, window: Window, x_title: str, y_title: str) -> Axes:
    axes = moment.axes("side", x_title, y_title)
    return replace(axes, window=window, height=max(axes.height - _FOOT, 10))


def placed(values: Array, logarithmic: bool) -> Array:
    """Where values lie along an axis. A scene holds a logarithmic axis as its powers of ten."""
    with np.errstate(all="ignore"):
        return np.log10(values) if logarithmic else values


def figure_of(scene: Scene, look: Look, logarithmic: tuple[bool, bool]) -> Json:
    def unplaced(points: Array) -> Array:
        return np.array(
            [10**row if log else row for row, log in zip(points, logarithmic, strict=True)]
        )

    def restored(layer: Layer) -> Layer:
        if isinstance(layer, Label):
            x, y = unplaced(np.array([layer.x, layer.y])).tolist()
            return replace(layer, x=x, y=y)
        return replace(layer, points=unplaced(layer.points))

    window = replace(scene.axes.window, log_x=logarithmic[0], log_y=logarithmic[1])
    axes = replace(scene.axes, window=window)
    drawn = figure(Scene(axes, [restored(each) for each in scene.layers]), look)
    drawn["layout"]["uirevision"] += scene.axes.x_title + scene.axes.y_title
    return drawn


def cells(labels: Indices, x: Array, y: Array, colours: Sequence[Colour], look: Look) -> Json:
    """A picture whose cells have these edges, each in the colour that its label numbers."""
    count = len(colours)
    scale = [
        [(index + edge) / count, each.on(look.dark)]
        for index, each in enumerate(colours)
        for edge in (0, 1)
    ]
    z = base64.b64encode(labels.astype(np.int8).tobytes()).decode()
    return {
        "type": "heatmap",
        "x": typed_array(x),
        "y": typed_array(y),
        "z": {"dtype": "i1", "bdata": z, "shape": f"{labels.shape[0]}, {labels.shape[1]}"},
        "zmin": -0.5,
        "zmax": count - 0.5,
        "colorscale": scale,
        "showscale": False,
        "hoverinfo": "skip",
    }


def notes_caption(words: Words, notes: Sequence[Message], hint: str) -> Markup:
    """Notes name their parameter as the figure does."""
    said = [
        replace(each, details={**each.details, "name": glyph(str(each.details["name"]))})
        if "name" in each.details
        else each
        for each in notes
    ]
    return caption(*map(words, said), words(hint))
