"""A scene as drawing orders for `canvas.js`, with every position already in pixels."""

import base64

import numpy as np
from numpy.typing import NDArray

from models.tape.jit import kernel
from models.tape.machine import Array

from .palette import PAPER
from .plotly_figure import Json
from .scene import (
    DASHES,
    FONT,
    LABEL_SIZE,
    MARK_OUTLINE,
    SUBSCRIPT,
    Area,
    Axes,
    Curve,
    Label,
    Look,
    Scene,
)

_STEPS_PER_PIXEL = 8  # positions travel as 16-bit integers in these steps
_GAP = -32768


def orders(scene: Scene, look: Look) -> Json:
    axes, dark = scene.axes, look.dark
    shapes = [each for each in scene.layers if not isinstance(each, Label) and each.points.size]
    labels = [each for each in scene.layers if isinstance(each, Label)]
    drawn: list[Json] = []
    for shape in shapes:
        order: Json = {"count": shape.points.shape[1]}
        if isinstance(shape, Area):
            order["fill"] = shape.colour.on(dark)
        elif isinstance(shape, Curve):
            order["stroke"] = shape.colour.on(dark)
            order["width"] = shape.width * look.line_scale
            order["dash"] = [each * look.line_scale for each in DASHES[shape.dash]]
        else:
            order |= {"mark": shape.shape, "radius": shape.size * look.type_scale / 2}
            order |= {"fill": shape.fill.on(dark), "stroke": shape.outline.on(dark)}
            order["width"] = MARK_OUTLINE * look.type_scale
        drawn.append(order)
    anchors = np.array([(each.x, each.y) for each in labels]).reshape(-1, 2).T
    size = LABEL_SIZE * look.type_scale
    return {
        "area": [look.margin["l"], look.margin["t"], axes.width, axes.height],
        "points": _packed(axes, np.concatenate([*(each.points for each in shapes), anchors], 1)),
        "step": 1 / _STEPS_PER_PIXEL,
        "shapes": drawn,
        "labels": [(SUBSCRIPT.split(each.text), each.colour.on(dark)) for each in labels],
        # On the line and below it, in Plotly's proportions.
        "fonts": [f"600 {size}px {FONT}", f"600 {0.7 * size:.3g}px {FONT}"],
        "drop": 0.21 * size,
        "baseline": size / 4,  # where Plotly puts centred text
        "halo": PAPER.on(dark),
    }


def _packed(axes: Axes, points: Array) -> str:
    return base64.b64encode(_in_steps(axes.to_pixels(points)).astype("<i2").tobytes()).decode()


@kernel("i2[::1](f8[:, ::1])")
def _in_steps(pixels: Array) -> NDArray[np.int16]:
    steps = np.full(pixels.size, _GAP, np.int16)
    for i in range(pixels.shape[1]):
        if not np.isnan(pixels[0, i] + pixels[1, i]):
            for axis in range(2):
                step = min(max(pixels[axis, i] * _STEPS_PER_PIXEL, _GAP + 1), -_GAP - 1)
                steps[2 * i + axis] = round(step)
    return steps
