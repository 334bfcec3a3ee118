"""Placing labels beside what they name, clear of each other and of the curves."""

import re

import numpy as np

from models.analysis.plane.contours import NOTHING
from models.tape.jit import kernel
from models.tape.machine import Array

from .palette import Colour
from .scene import LABEL_SIZE, Axes, Label, Look

# Directions from a marked point, the most natural first. Pixels count downwards.
_AROUND = np.array([[0.7, -0.7, 0.7, -0.7, 0, 1, -1, 0], [-1, -1, 1, 1, -1, 0, 0, 1]])
_ALONG = np.array([0.8, 0.7, 0.88, 0.6, 0.5, 0.4, 0.3, 0.2, 0.12])  # shares of a curve's length
_WIDE_LETTER = re.compile("[^\0-\u2e80]")


class LabelPlacer:
    """Remembers what is already on the figure, and puts each new label in the clearest spot."""

    def __init__(
        self, axes: Axes, look: Look, curves: Array, marks: Array, faint: Array = NOTHING
    ) -> None:
        self._axes = axes
        self._size = LABEL_SIZE * look.type_scale
        self._curves, self._faint = axes.to_pixels(curves), axes.to_pixels(faint)
        self._taken = [(x, y, 5.0, 5.0) for x, y in axes.to_pixels(marks).T.tolist()]

    def beside_point(self, point: Array, text: str, colour: Colour) -> list[Label]:
        (x,), (y,) = self._axes.to_pixels(point[:, None]).tolist()
        if not (0 <= x <= self._axes.width and 0 <= y <= self._axes.height):
            return []
        across, down = self._half_extent(text)
        spots = _around(x, y, across, down, self._axes.width, self._axes.height)
        return self._best(spots, across, down, text, colour)

    def beside_curve(self, points: Array, text: str, colour: Colour) -> list[Label]:
        axes, (across, down) = self._axes, self._half_extent(text)
        spots = _beside(axes.to_pixels(points), across, down, axes.width, axes.height)
        return self._best(spots, across, down, text, colour) if spots.size else []

    def _half_extent(self, text: str) -> tuple[float, float]:
        letters = len(text) + 0.8 * len(_WIDE_LETTER.findall(text))
        return 0.27 * self._size * letters + 1, 0.5 * self._size

    def _best(
        self, spots: Array, across: float, down: float, text: str, colour: Colour
    ) -> list[Label]:
        axes, taken = self._axes, np.array(self._taken or np.empty((0, 4)))
        best = _clearest(
            spots, across, down, axes.width, axes.height, taken, self._curves, self._faint
        )
        spot = spots[:, best : best + 1]
        self._taken.append((spot.item(0), spot.item(1), across, down))
        (x,), (y,) = axes.from_pixels(spot).tolist()
        return [Label(x, y, text, colour)]


@kernel("f8[:, ::1](f8, f8, f8, f8, f8, f8)")
def _around(x: float, y: float, across: float, down: float, width: float, height: float) -> Array:
    """Spots beside a point, each moved as far as keeps its label inside the axes."""
    spots: Array = np.empty(_AROUND.shape)
    for i in range(spots.shape[1]):
        spots[0, i] = max(min(x + _AROUND[0, i] * (across + 8.5), width - across), across)
        spots[1, i] = max(min(y + _AROUND[1, i] * (down + 8.5), height - down), down)
    return spots


@kernel("f8[:, ::1](f8[:, ::1], f8, f8, f8, f8)")
def _beside(pixels: Array, across: float, down: float, width: float, height: float) -> Array:
    """Spots on either side of a curve, at several places along the part of it that is in view."""
    along = np.zeros(max(pixels.shape[1], 1))
    for i in range(1, pixels.shape[1]):
        dx, dy = pixels[0, i] - pixels[0, i - 1], pixels[1, i] - pixels[1, i - 1]
        x, y = pixels[0, i] - dx / 2, pixels[1, i] - dy / 2
        visible = 0 <= x <= width and 0 <= y <= height
        along[i] = along[i - 1] + (np.sqrt(dx * dx + dy * dy) if visible else 0.0)
    if along[-1] < 2 * down:
        return np.empty((2, 0))
    spots = np.empty((2, 2 * _ALONG.size))
    for index in range(_ALONG.size):
        wanted, i = _ALONG[index] * along[-1], 1
        while along[i] < wanted:
            i += 1
        step = along[i] - along[i - 1]
        ux, uy = (pixels[0, i] - pixels[0, i - 1]) / step, (pixels[1, i] - pixels[1, i - 1]) / step
        x, y = pixels[0, i] - (along[i] - wanted) * ux, pixels[1, i] - (along[i] - wanted) * uy
        away = (abs(uy) * across + abs(ux) * down + 4) * (1.0 if ux > 0 else -1.0)
        spots[0, 2 * index], spots[1, 2 * index] = x + away * uy, y - away * ux
        spots[0, 2 * index + 1], spots[1, 2 * index + 1] = x - away * uy, y + away * ux
    return spots


@kernel("i8(f8, f8, f8, f8, f8[:, ::1])", wide=True)
def _crossings(x: float, y: float, across: float, down: float, lines: Array) -> int:
    """How many segments pass through a label's box."""
    count = 0
    for i in range(lines.shape[1] - 1):
        dx, dy = (lines[0, i + 1] - lines[0, i]) / 2, (lines[1, i + 1] - lines[1, i]) / 2
        gap_x, gap_y = lines[0, i] + dx - x, lines[1, i] + dy - y
        count += (
            (abs(gap_x) < across + abs(dx))
            & (abs(gap_y) < down + abs(dy))
            & (abs(dx * gap_y - dy * gap_x) < across * abs(dy) + down * abs(dx))
        )
    return count


@kernel("i8(f8[:, ::1], f8, f8, f8, f8, f8[:, ::1], f8[:, ::1], f8[:, ::1])")
def _clearest(
    spots: Array,
    across: float,
    down: float,
    width: float,
    height: float,
    taken: Array,
    curves: Array,
    faint: Array,
) -> int:
    """Leaving the axes is worst, then covering a label or a mark, then lying across a curve."""
    best, least = 0, np.inf
    for spot in range(spots.shape[1]):
        x, y = spots[0, spot], spots[1, spot]
        outside = not (across <= x <= width - across and down <= y <= height - down)
        cost = 0.1 * spot + (1000.0 if outside else 0.0)
        for other in range(taken.shape[0]):
            if (
                abs(x - taken[other, 0]) < across + taken[other, 2] + 3
                and abs(y - taken[other, 1]) < down + taken[other, 3] + 3
            ):
                cost += 100.0
        if cost < least:
            cost += 4.0 * _crossings(x, y, across, down, curves)
        if cost < least:
            cost += 0.5 * _crossings(x, y, across, down, faint)
        if cost < least:
            best, least = spot, cost
    return best


def spread(heights: list[float], gap: float, limit: float) -> list[float]:
    """Heights between 0 and `limit`, moved as little as keeps them `gap` apart."""
    order = sorted(range(len(heights)), key=heights.__getitem__)
    placed, edge = list(heights), -gap / 2
    for index in order:
        placed[index] = edge = max(placed[index], edge + gap)
    edge = limit + gap / 2
    for index in reversed(order):
        placed[index] = edge = min(placed[index], edge - gap)
    return placed
