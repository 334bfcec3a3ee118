"""A scene as a Plotly figure. Plain dictionaries: `go.Figure` takes longer than the mathematics."""

import base64
import html
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

from models.tape.machine import Array

from .palette import GRID, INK, MUTED, PAPER
from .scene import (
    DASHES,
    FONT,
    LABEL_SIZE,
    MARK_OUTLINE,
    SUBSCRIPT,
    Area,
    Curve,
    Label,
    Layer,
    Look,
    Marks,
    Scene,
)
from .ticks import ticks

Json: TypeAlias = dict[str, Any]


def figure(scene: Scene, look: Look) -> Json:
    axes, window = scene.axes, scene.axes.window
    layout = base_layout(look, axes.x_title, axes.y_title)
    lengths = {"xaxis": axes.width, "yaxis": axes.height}
    own = {"xaxis": axes.x_ticks, "yaxis": axes.y_ticks}
    for name, ends, log in zip(lengths, window.ranges, window.logarithmic, strict=True):
        marks = own[name] or ticks(
            ends, log, lengths[name] / look.type_scale, upright=name == "yaxis"
        )
        layout[name] |= {"type": "log" if log else "linear", "range": list(ends)}
        layout[name] |= {"tickvals": list(marks), "ticktext": list(marks.values())}
    # The scenario holds any zoom, so Plotly must drop its own whenever the window changes.
    layout["uirevision"] = repr(window)
    return {"data": traces(scene.layers, look), "layout": layout}


def base_layout(look: Look, x_title: str = "", y_title: str = "") -> Json:
    """The house style, for any flat figure."""
    ink, size = INK.on(look.dark), 12 * look.type_scale
    return {
        "margin": {**look.margin, "autoexpand": False},
        "font": {"family": FONT, "size": size, "color": ink},
        "paper_bgcolor": PAPER.on(look.dark),
        "plot_bgcolor": PAPER.on(look.dark),
        "xaxis": _axis(look, x_title),
        "yaxis": _axis(look, y_title),
        "showlegend": False,
        "hovermode": "closest",
        "clickanywhere": True,
        "hoverlabel": {"bgcolor": PAPER.on(look.dark), "font": {"size": size, "color": ink}},
        "modebar": {"bgcolor": "rgba(0,0,0,0)", "color": MUTED.on(look.dark), "activecolor": ink},
    }


def _axis(look: Look, title: str) -> Json:
    muted = MUTED.on(look.dark)
    return {
        "type": "linear",
        "title": {"text": title, "font": {"size": 13.5 * look.type_scale}, "standoff": 6},
        "showline": True,
        "linecolor": muted,
        "ticks": "outside",
        "ticklen": 4,
        "tickcolor": muted,
        "tickfont": {"color": muted},
        "gridcolor": GRID.on(look.dark),
        "zeroline": False,
        "exponentformat": "power",
        "hoverformat": ".5~g",
    }


def traces(layers: Sequence[Layer], look: Look) -> list[Json]:
    """Shapes in their order, then all the labels as one trace."""
    shapes = [each for each in layers if not isinstance(each, Label) and each.points.size]
    labels = [each for each in layers if isinstance(each, Label)]
    return [_trace(each, look) for each in shapes] + ([_text(labels, look)] if labels else [])


def _trace(layer: Curve | Area | Marks, look: Look) -> Json:
    trace = {
        "type": "scatter",
        "x": typed_array(layer.points[0]),
        "y": typed_array(layer.points[1]),
        "name": plain(layer.name),
        "showlegend": bool(layer.name),
        "hoverinfo": "skip",
    }
    if isinstance(layer, Area):
        return trace | filled(layer.colour.on(look.dark))
    if isinstance(layer, Curve):
        dash = dash_of(DASHES[layer.dash], look)
        line = {"color": layer.colour.on(look.dark), "width": layer.width * look.line_scale}
        hover = {"hoverinfo": "x+y+text", "text": plain(layer.name)} if layer.name else {}
        return trace | hover | {"mode": "lines", "line": line | {"dash": dash, "simplify": False}}
    marker = {
        "symbol": layer.shape,
        "size": layer.size * look.type_scale,
        "color": layer.fill.on(look.dark),
        "line": {"color": layer.outline.on(look.dark), "width": MARK_OUTLINE * look.type_scale},
    }
    texts = [plain(each) for each in layer.hover]
    hover_text: Json = {"hoverinfo": "x+y+text", "text": texts} if texts else {}
    return trace | hover_text | {"mode": "markers", "marker": marker}


def filled(colour: str) -> Json:
    line = {"width": 0, "simplify": False}
    return {"mode": "lines", "line": line, "fill": "toself", "fillcolor": colour}


def _text(labels: list[Label], look: Look) -> Json:
    halo = ", ".join([f"0 0 3px {PAPER.on(look.dark)}"] * 3)
    colours = [each.colour.on(look.dark) for each in labels]
    return {
        "type": "scatter",
        "mode": "text",
        "x": [each.x for each in labels],
        "y": [each.y for each in labels],
        "text": [label_text(each.text) for each in labels],
        "textfont": {
            "size": LABEL_SIZE * look.type_scale,
            "color": colours,
            "weight": 600,
            "shadow": halo,
        },
        "cliponaxis": False,
        "hoverinfo": "skip",
        "showlegend": False,
    }


def dash_of(lengths: Sequence[float], look: Look) -> str:
    return ",".join(f"{each * look.line_scale:g}px" for each in lengths) or "solid"


def label_text(text: str) -> str:
    parts = enumerate(map(plain, SUBSCRIPT.split(text)))
    return "".join(f"<sub>{part}</sub>" if index % 2 else part for index, part in parts)


def plain(text: str) -> str:
    """Plotly reads tags in its text, and users' names must stay text."""
    return html.escape(text, quote=False)


def typed_array(values: Array) -> Json:
    data = np.ascontiguousarray(values, dtype="<f8").tobytes()
    return {"dtype": "f8", "bdata": base64.b64encode(data).decode()}


def numbers(values: Json | list[float | None]) -> Array:
    """A list, or one of Plotly's typed arrays."""
    if not isinstance(values, dict):
        return np.array(values, dtype=float)
    flat = np.frombuffer(base64.b64decode(values["bdata"]), "<" + values["dtype"])
    shape = [int(each) for each in values.get("shape", "-1").split(",")]
    return flat.astype(float).reshape(shape)
