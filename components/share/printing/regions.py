"""Maps of regimes and basins as outlines, which print sharply and can be hatched."""

import numpy as np
from contourpy import contour_generator

from models.tape.machine import Array

from ...ui.drawing.plotly_figure import Json, filled, numbers, typed_array
from .traces import channels


def as_regions(trace: Json) -> list[Json]:
    """For the pictures of `shared_marks.cells`. Other traces are kept."""
    if trace["type"] == "heatmap" and isinstance(z := trace["z"], dict) and z["dtype"] == "i1":
        labels, edges = numbers(z), (numbers(trace["x"]), numbers(trace["y"]))
        colours = [colour for _, colour in trace["colorscale"][::2]]
        return [
            {"type": "scatter", "showlegend": False, **_outline(labels == label, *edges)}
            | filled(colours[int(label)])
            for label in np.unique(labels)
            if channels(colours[int(label)])[1]
        ]
    return [trace]


def _outline(inside: Array, x_edges: Array, y_edges: Array) -> Json:
    """One closed path. Plotly would fill a hole that came after a gap, so each ring is reached
    from the first point and left by the same way, which encloses nothing."""
    rows, columns = (np.concatenate([[0], np.arange(n) + 0.5, [n]]) for n in inside.shape)
    padded = np.pad(inside, 1, mode="edge").astype(float)
    points, offsets = contour_generator(columns, rows, padded, fill_type="OuterOffset").filled(
        0.5, 2
    )[:2]
    rings = [
        _corners(np.asarray(ring))
        for piece, starts in zip(points, offsets, strict=True)
        for ring in np.split(np.asarray(piece), np.asarray(starts)[1:-1])
    ]
    x, y = np.concatenate([part for ring in rings for part in (ring, rings[0][:1])]).T
    return {
        name: typed_array(np.interp(along, np.arange(edges.size), edges))
        for name, along, edges in (("x", x, x_edges), ("y", y, y_edges))
    }


def _corners(ring: Array) -> Array:
    (ax, ay), (bx, by) = (ring[1:-1] - ring[:-2]).T, (ring[2:] - ring[1:-1]).T
    return np.compress([True, *(ax * by != ay * bx), True], ring, axis=0)
