"""Work done in pixels: dropping points that would not show, and making arrows."""

import numpy as np

from models.tape.jit import inner, kernel
from models.tape.linear import TINY
from models.tape.machine import Array, Mask

from .pixels import MAPPING, POINTS, Mapping, from_pixels, to_pixels
from .scene import Axes

_TOLERANCE = 0.2  # pixels that a thinned curve may stray
_BEYOND = 40.0  # pixels outside the axes where curves are cut, so that they fit a short integer
_STRETCH = 64  # points thinned together; a whole spiral at once takes three times as long
_ARROW_AFTER = 55.0  # pixels along a curve


def thinned(axes: Axes, points: Array, most: int = 700, longest: float = np.inf) -> Array:
    """The visible part of a curve in at most `most` points, each piece cut to `longest` pixels."""
    if not points.size:
        return points
    points = np.asarray(points, dtype=np.float64)
    return _thinned(axes.mapping, points, axes.width, axes.height, most, longest)


@inner
def _visible_part(
    start: float, step: float, high: float, a: float, b: float
) -> tuple[float, float]:
    """Narrow the shares a to b of a segment to those that lie in range along one axis."""
    if step == 0.0:
        return (a, b) if -_BEYOND <= start <= high + _BEYOND else (1.0, 0.0)
    enter, leave = (-_BEYOND - start) / step, (high + _BEYOND - start) / step
    return max(a, min(enter, leave)), min(b, max(enter, leave))


@inner
def _clipped(pixels: Array, width: float, height: float, longest: float) -> Array:
    result = np.empty((2, 3 * pixels.shape[1]))
    count, length, drawing = 0, 0.0, False
    for i in range(pixels.shape[1] - 1):
        x, y = pixels[0, i], pixels[1, i]
        dx, dy = pixels[0, i + 1] - x, pixels[1, i + 1] - y
        if not np.isfinite(dx + dy):
            length, drawing = 0.0, False
            continue
        if length > longest:
            continue
        a, b = _visible_part(x, dx, width, 0.0, 1.0)
        a, b = _visible_part(y, dy, height, a, b)
        if a > b:
            drawing = False
            continue
        if not drawing:
            if count:
                result[0, count] = result[1, count] = np.nan
                count += 1
            result[0, count], result[1, count] = x + a * dx, y + a * dy
            count += 1
        elif abs(x - result[0, count - 2]) + abs(y - result[1, count - 2]) < _TOLERANCE:
            count -= 1  # a run that has come to rest would otherwise repeat one point many times
        result[0, count], result[1, count] = x + b * dx, y + b * dy
        count += 1
        length += (b - a) * np.sqrt(dx * dx + dy * dy)
        drawing = b == 1.0
    return result[:, :count].copy()


@inner
def _simplified(pixels: Array, tolerance: float) -> Array:
    """Douglas and Peucker's method, on each piece between gaps."""
    total = pixels.shape[1]
    keep = np.zeros(total, np.bool_)
    for i in range(total):
        keep[i] = (
            i % _STRETCH == 0
            or i == total - 1
            or np.isnan(pixels[0, i - 1] + pixels[0, i] + pixels[0, i + 1])
        )
    result = np.empty((2, total))
    count = first = 0
    while first < total:
        last = first + 1
        while last < total and not keep[last]:
            last += 1
        farthest, worst = -1, tolerance * tolerance
        x0, y0, end = pixels[0, first], pixels[1, first], min(last, total - 1)
        dx, dy = pixels[0, end] - x0, pixels[1, end] - y0
        per_square = 1 / (dx * dx + dy * dy + TINY)
        for i in range(first + 1, last):
            x, y = pixels[0, i] - x0, pixels[1, i] - y0
            along = min(1.0, max(0.0, (x * dx + y * dy) * per_square))
            distance = (x - along * dx) ** 2 + (y - along * dy) ** 2
            if distance > worst:
                farthest, worst = i, distance
        if farthest >= 0:
            keep[farthest] = True
        else:
            result[0, count], result[1, count] = pixels[0, first], pixels[1, first]
            count, first = count + 1, last
    return result[:, :count].copy()


@kernel(f"f8[:, ::1]({MAPPING}, {POINTS}, f8, f8, i8, f8)")
def _thinned(
    mapping: Mapping, points: Array, width: float, height: float, most: int, longest: float
) -> Array:
    tolerance = _TOLERANCE
    kept = _simplified(_clipped(to_pixels(mapping, points), width, height, longest), tolerance)
    while kept.shape[1] > most and tolerance < 10 * _TOLERANCE:
        tolerance *= 2
        kept = _simplified(kept, tolerance)
    # Only a curve of hundreds of waves is still this long, and by then it is a solid band.
    return from_pixels(mapping, kept[:, : 8 * most])


def arrowheads(axes: Axes, points: Array, size: float) -> Array:
    """A triangle on each piece of a curve, some way along it, or halfway if it is short."""
    return _arrowheads(axes.mapping, points, size)


@kernel(f"f8[:, ::1]({MAPPING}, {POINTS}, f8)")
def _arrowheads(mapping: Mapping, points: Array, size: float) -> Array:
    pixels, total = to_pixels(mapping, points), points.shape[1]
    result = np.full((2, 2 * total + 4), np.nan)
    along = np.zeros(total)
    count = first = 0
    for last in range(1, total + 1):
        if last < total and not np.isnan(pixels[0, last]):
            dx, dy = pixels[0, last] - pixels[0, last - 1], pixels[1, last] - pixels[1, last - 1]
            along[last] = along[last - 1] + np.sqrt(dx * dx + dy * dy) if last > first else 0.0
            continue
        if last > first + 1 and along[last - 1] > 3 * size:
            wanted, i = min(_ARROW_AFTER, along[last - 1] / 2), first + 1
            while along[i] < wanted:
                i += 1
            step = along[i] - along[i - 1]
            ux = (pixels[0, i] - pixels[0, i - 1]) / step
            uy = (pixels[1, i] - pixels[1, i - 1]) / step
            x, y = pixels[0, i] - (along[i] - wanted) * ux, pixels[1, i] - (along[i] - wanted) * uy
            for ahead, aside in ((0.6, 0.0), (-0.4, 0.38), (-0.4, -0.38)):
                result[0, count] = x + size * (ahead * ux - aside * uy)
                result[1, count] = y + size * (ahead * uy + aside * ux)
                count += 1
            count += 1
        first = last + 1
    return from_pixels(mapping, result[:, : max(count - 1, 0)])


# One arrow of the direction field, as distances ahead and aside, and then a gap.
_ARROW = np.array([[-0.5, 0.5, 0.2, 0.5, 0.2, np.nan], [0, 0, 0.18, 0, -0.18, np.nan]])


@kernel(f"f8[:, ::1]({MAPPING}, {POINTS}, {POINTS}, b1[::1], f8)")
def field_arrows(
    mapping: Mapping, points: Array, field: Array, wanted: Mask, length: float
) -> Array:
    """Arrows of equal length at the wanted points, turned as the field looks on screen."""
    centres = to_pixels(mapping, points)
    strokes = np.empty((2, _ARROW.shape[1] * wanted.size))
    count = 0
    for i in range(wanted.size):
        dx, dy = field[0, i] * mapping[1], -field[1, i] * mapping[3]
        if mapping[4]:
            dx /= points[0, i] * np.log(10.0)
        if mapping[5]:
            dy /= points[1, i] * np.log(10.0)
        speed = np.hypot(dx, dy)
        if wanted[i] and 0 < speed < np.inf:
            ux, uy = length * dx / speed, length * dy / speed
            for corner in range(_ARROW.shape[1]):
                ahead, aside = _ARROW[0, corner], _ARROW[1, corner]
                strokes[0, count] = centres[0, i] + ahead * ux - aside * uy
                strokes[1, count] = centres[1, i] + ahead * uy + aside * ux
                count += 1
    return from_pixels(mapping, strokes[:, :count])
