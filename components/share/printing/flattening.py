"""A three-dimensional figure as a flat one, since Plotly can save those only as bitmaps."""

from itertools import product

import numpy as np

from models.tape.machine import Array

from ...ui.drawing.palette import FAINT, MUTED
from ...ui.drawing.plotly_figure import Json, numbers, typed_array
from ...ui.drawing.scene import Look
from ...ui.drawing.ticks import ticks

_PADDING = 0.04  # of each range
_TICK_GAP, _TITLE_GAP = 0.13, 0.31  # from an edge to its text, where the cube's side is 1
_TICK_ROOM = 200  # pixels along an edge, about
_ASIDE = 1e-6  # keeps a view from straight above from having no left and right


def flattened(figure: Json, towards: Array | None, look: Look) -> Json:
    """Seen from far away in the direction `towards`, or else from the figure's own camera."""
    scene = figure["layout"]["scene"]
    if towards is None:
        towards = np.array([scene["camera"]["eye"][axis] for axis in "xyz"])
    right = np.cross([0, 0, 1], towards + np.array([_ASIDE, 0, 0]))
    view = np.array([right, np.cross(towards, right)])
    view /= np.linalg.norm(view, axis=1, keepdims=True)

    clouds = [np.array([numbers(trace[axis]) for axis in "xyz"]) for trace in figure["data"]]
    every = np.concatenate(clouds, axis=1)
    every = every[:, np.isfinite(every).all(axis=0)]
    low, span = every.min(axis=1), np.ptp(every, axis=1)
    span = np.where(span > 0, span, np.maximum(np.abs(low), 1))
    low, span = low - _PADDING * span, (1 + 2 * _PADDING) * span

    def flat(cube: Array) -> Json:
        x, y = view @ cube
        return {"type": "scatter", "x": typed_array(x), "y": typed_array(y), "showlegend": False}

    data = []
    for trace, cloud in zip(figure["data"], clouds, strict=True):
        drawn = {key: each for key, each in trace.items() if key != "z"}
        drawn |= flat((cloud - low[:, None]) / span[:, None] - 0.5)
        if "line" in trace:  # WebGL draws lines about half as wide as it is told
            drawn["line"] = trace["line"] | {"width": trace["line"]["width"] / 2}
        if "marker" in trace:
            drawn["marker"] = trace["marker"] | {"size": 10 * look.type_scale}
        data.append(drawn | {"textposition": "top center"})

    back, grid, texts, spots = np.where(towards > 0, -0.5, 0.5), [], [], []
    for axis, name in enumerate("xyz"):
        marks = ticks((low[axis], low[axis] + span[axis]), False, _TICK_ROOM, upright=False)
        places = [(value - low[axis]) / span[axis] - 0.5 for value in marks]
        grid += [_across_walls(axis, place, back) for place in (-0.5, *places, 0.5)]
        edge, outwards = _labelled_edge(axis, back, view)
        gaps = [*[_TICK_GAP] * len(places), _TITLE_GAP]
        for place, gap in zip([*places, 0.0], gaps, strict=True):
            spots.append(edge + place * np.eye(3)[axis] + gap * outwards)
        texts += [*marks.values(), f"<i>{scene[f'{name}axis']['title']['text']}</i>"]
    walls = {"mode": "lines", "line": {"color": FAINT.light, "width": 0.7 * look.line_scale}}
    words = {"mode": "text", "text": texts, "textfont": {"color": MUTED.light}, "cliponaxis": False}
    data = [flat(np.concatenate(grid, axis=1)) | walls, *data, flat(np.array(spots).T) | words]

    corners = view @ np.array([*product((-0.5, 0.5), repeat=3), *spots]).T
    layout = {key: each for key, each in figure["layout"].items() if key != "scene"}
    for name, row in zip(("xaxis", "yaxis"), corners, strict=True):
        layout[name] = {"visible": False, "range": [row.min() - 0.08, row.max() + 0.08]}
    layout["yaxis"]["scaleanchor"] = "x"
    return {"data": data, "layout": layout | {"plot_bgcolor": layout["paper_bgcolor"]}}


def _across_walls(axis: int, place: float, back: Array) -> Array:
    """A grid line over the two far walls that run along this axis."""
    points = np.tile(back, (4, 1))
    points[:, axis] = place
    points[0, (axis + 1) % 3] *= -1
    points[2, (axis + 2) % 3] *= -1
    points[3] = np.nan
    return points.T


def _labelled_edge(axis: int, back: Array, view: Array) -> tuple[Array, Array]:
    """The middle of the edge that carries an axis's numbers, and a unit step away from the cube:
    the near edges of the floor, and the leftmost upright one."""
    middles = [
        np.where(np.arange(3) == other, -back, back) * (np.arange(3) != axis)
        for other in range(3)
        if other != axis
    ]
    middle = min(middles, key=lambda each: (view @ each)[int(axis < 2)])
    along, off = view[:, axis], view @ middle
    away = off - along * (off @ along) / max(along @ along, _ASIDE)
    return middle, view.T @ away / max(float(np.linalg.norm(away)), _ASIDE)
