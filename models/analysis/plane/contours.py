"""Level curves and regions of a quantity sampled on a window's grid."""

from typing import Any

import numpy as np
from contourpy import FillType, LineType, SerialContourGenerator, ZInterp

from ...tape.machine import Array

GAP: Array = np.full((2, 1), np.nan)  # ends one piece of a curve, before the next begins
NOTHING: Array = np.empty((2, 0))


def joined(pieces: list[Array]) -> Array:
    """Several curves as one array of points, with gaps between them."""
    parts = [part for piece in pieces if piece.size for part in (piece, GAP)]
    return np.concatenate(parts[:-1], axis=1) if parts else NOTHING


def with_gaps(pieces: list[Array]) -> Array:
    """Columns of any height as one array, with a gap after each piece."""
    gap = np.full((len(pieces[0]), 1), np.nan)
    return np.concatenate([part for piece in pieces for part in (piece, gap)], axis=1)


def level_curve(grid: Array, values: Array, level: float = 0.0) -> Array:
    """Where `values`, shaped rows by columns, cross the level."""
    ((points,),) = _generator(grid, values).lines(level)
    return NOTHING if points is None else np.ascontiguousarray(points.T)


def region_above(grid: Array, values: Array) -> Array:
    """Outlines to fill. A hole is tied to its outline and back, so that each is one polygon."""
    polygons = []
    for points, offsets in zip(*_generator(grid, values).filled(0.0, np.inf), strict=True):
        rings = np.split(points, offsets[1:-1])
        polygons.append(np.concatenate([part for ring in rings for part in (ring, points[:1])]).T)
    return joined(polygons)


def _generator(grid: Array, values: Array) -> Any:
    # The class itself, since `contour_generator` spends longer checking than this does contouring.
    x, y = grid.reshape(2, *values.shape)
    finite = np.isfinite(values)
    mask: Any = None if finite.all() else ~finite
    return SerialContourGenerator(
        x, y, values, mask, corner_mask=False,
        line_type=LineType.ChunkCombinedNan, fill_type=FillType.OuterOffset,
        quad_as_tri=False, z_interp=ZInterp.Linear,
    )  # fmt: skip
