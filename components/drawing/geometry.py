"""Work done in pixels: dropping points that would not show, and making arrows."""

import numpy as np

from models.tape.jit import inner, kernel
from models.tape.machine import Array

from .scene import Axes

_TOLERANCE = 0.2  # pixels that a thinned curve may stray
_BEYOND = (
    40.0  # curves are cut this many pixels outside the axes, and so always fit a short integer
)


def thinned(axes: Axes, points: Array, most: int = 700, longest: float = np.inf) -> Array:
    """The visible part of a curve in at most `most` points, each piece cut to `longest` pixels."""
    pixels = _clipped(axes.to_pixels(points), axes.width, axes.height, longest)
    tolerance = _TOLERANCE
    kept = _simplified(pixels, tolerance)
    while kept.shape[1] > most and tolerance < 10 * _TOLERANCE:
        tolerance *= 2
        kept = _simplified(kept, tolerance)
    # Only a curve of hundreds of waves gets here, and by then it is a solid band.
    return axes.from_pixels(kept[:, : 8 * most])


@inner
def _visible_part(
    start: float, step: float, high: float, a: float, b: float
) -> tuple[float, float]:
    """Narrow the shares a to b of a segment to those that lie in range along one axis."""
    if step == 0.0:
        return (a, b) if -_BEYOND <= start <= high + _BEYOND else (1.0, 0.0)
    enter, leave = (-_BEYOND - start) / step, (high + _BEYOND - start) / step
    return max(a, min(enter, leave)), min(b, max(enter, leave))


@kernel("f8[:, ::1](f8[:, ::1], f8, f8, f8)")
def _clipped(pixels: Array, width: float, height: float, longest: float) -> Array:
    result = np.empty((2, 3 * pixels.shape[1]))
    count, length, drawing = 0, 0.0, False
    for i in range(pixels.shape[1] - 1):
        x, y = pixels[0, i], pixels[1, i]
        dx, dy = pixels[0, i + 1] - x, pixels[1, i + 1] - y
        if not np.isfinite(dx + dy):
            length, drawing = 0.0, False
            continue
        a, b = _visible_part(x, dx, width, 0.0, 1.0)
        a, b = _visible_part(y, dy, height, a, b)
        if a > b or length > longest:
            drawing = False
            continue
        if not drawing:
            if count:
                result[0, count] = result[1, count] = np.nan
                count += 1
            result[0, count], result[1, count] = x + a * dx, y + a * dy
            count += 1
        result[0, count], result[1, count] = x + b * dx, y + b * dy
        count += 1
        length += (b - a) * np.sqrt(dx * dx + dy * dy)
        drawing = b == 1.0
    return result[:, :count].copy()


@kernel("f8[:, ::1](f8[:, ::1], f8)")
def _simplified(pixels: Array, tolerance: float) -> Array:
    """Douglas and Peucker's method, on each piece between gaps."""
    total = pixels.shape[1]
    keep = np.zeros(total, np.bool_)
    for i in range(total):
        keep[i] = i == 0 or i == total - 1 or np.isnan(pixels[0, i - 1 : i + 2].sum())
    result = np.empty((2, total))
    count = first = 0
    while first < total:
        last = first + 1
        while last < total and not keep[last]:
            last += 1
        farthest, worst = -1, tolerance * tolerance
        for i in range(first + 1, last):
            dx, dy = pixels[0, last] - pixels[0, first], pixels[1, last] - pixels[1, first]
            x, y = pixels[0, i] - pixels[0, first], pixels[1, i] - pixels[1, first]
            along = min(1.0, max(0.0, (x * dx + y * dy) / (dx * dx + dy * dy + 1e-30)))
            distance = (x - along * dx) ** 2 + (y - along * dy) ** 2
            if distance > worst:
                farthest, worst = i, distance
        if farthest >= 0:
            keep[farthest] = True
        else:
            result[0, count], result[1, count] = pixels[0, first], pixels[1, first]
            count, first = count + 1, last
    return result[:, :count].copy()


def arrowheads(axes: Axes, points: Array, size: float, after: float = 55.0) -> Array:
    """A triangle on each piece of a curve, `after` pixels along it, or halfway if it is short."""
    return axes.from_pixels(_arrowheads(axes.to_pixels(points), size, after))


@kernel("f8[:, ::1](f8[:, ::1], f8, f8)")
def _arrowheads(pixels: Array, size: float, after: float) -> Array:
    total = pixels.shape[1]
    result = np.full((2, 2 * total + 4), np.nan)
    along = np.zeros(total)
    count = first = 0
    for last in range(1, total + 1):
        if last < total and not np.isnan(pixels[0, last]):
            dx, dy = pixels[0, last] - pixels[0, last - 1], pixels[1, last] - pixels[1, last - 1]
            along[last] = along[last - 1] + np.sqrt(dx * dx + dy * dy) if last > first else 0.0
            continue
        if last > first + 1 and along[last - 1] > 3 * size:
            wanted, i = min(after, along[last - 1] / 2), first + 1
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
    return result[:, : max(count - 1, 0)].copy()


# One arrow of the direction field, pointing along the real axis, then a gap.
_ARROW = np.array([-0.5, 0.5, 0.2 + 0.18j, 0.5, 0.2 - 0.18j, complex(np.nan, np.nan)])


def field_arrows(axes: Axes, points: Array, field: Array, length: float) -> Array:
    """Arrows of equal length at the points, turned as the field looks on screen."""
    x, y = axes.to_pixels(points)
    span = axes.window.span[:, 0]
    with np.errstate(all="ignore"):
        heading = field[0] * (axes.width / span[0]) - 1j * field[1] * (axes.height / span[1])
        heading /= np.abs(heading)
    shown = np.isfinite(heading)
    strokes = ((x + 1j * y)[shown, None] + length * heading[shown, None] * _ARROW).ravel()
    return axes.from_pixels(np.array([strokes.real, strokes.imag]))
