"""Piecewise polynomials round a closed orbit: their values, and the mesh that suits them.

Values are stored as [interval, node, state]. These are kernels because a family of cycles calls
each hundreds of times on small arrays, where NumPy's overhead would be most of the time.
"""

import math

import numpy as np

from ...tape.jit import inner, kernel
from ...tape.linear import TINY, multiply
from ...tape.machine import Array, Mask
from .collocation import GAUSS, STAGES

NODES = np.r_[0.0, GAUSS]  # where in each interval the orbit is stored
TO_POWERS = np.ascontiguousarray(np.linalg.inv(NODES[:, None] ** np.arange(STAGES + 1)))
FEWEST_INTERVALS, MOST_INTERVALS = 12, 400
LOWEST, HIGHEST, SWING = range(3)  # the rows of an extent

_SMALLEST_SWING = 1e-6  # of the largest swing: a state that moves less than this stands still
# Intervals for each unit of the fifth root of the fifth derivative: periods are good to 1e-8.
_FINENESS = 2.2
_FACTORIAL = math.factorial(STAGES)
_MOST_GROWTH = 3.0  # e-foldings in one interval that the method still follows closely
_EULER_STEP = 0.02  # over the Jacobian's norm: a rotation then feigns growth of 1% of its rate
_HORIZON = 16.0  # lengths of an interval, after which only the fastest growth shows


@kernel("f8[:, ::1](f8[:, :, ::1])")
def extent(points: Array) -> Array:
    """Each state's least and greatest value, and how far it ranges, which is never zero."""
    intervals, nodes, n = points.shape
    result, widest = np.empty((3, n)), 0.0
    for i in range(n):
        low = high = points[0, 0, i]
        for j in range(intervals):
            for k in range(nodes):
                low, high = min(low, points[j, k, i]), max(high, points[j, k, i])
        result[LOWEST, i], result[HIGHEST, i], widest = low, high, max(widest, high - low)
    for i in range(n):
        swing = result[HIGHEST, i] - result[LOWEST, i]
        result[SWING, i] = max(swing, _SMALLEST_SWING * widest + TINY)
    return result


@kernel("f8(f8[:, :, ::1], f8[::1], f8, f8[::1])")
def largest_part(moves: Array, scale: Array, stretch: float, shares: Array) -> float:
    """Of the scaled moves, and of the stretch as the intervals share it. NaN counts as infinite."""
    largest = 0.0
    for j in range(len(moves)):
        largest = max(largest, abs(stretch * shares[j]))
        for k in range(moves.shape[1]):
            for i in range(scale.size):
                part = abs(moves[j, k, i]) / scale[i]
                largest = math.inf if math.isnan(part) else max(largest, part)
    return largest


@kernel("f8(f8[:, :, ::1], f8[:, :, ::1], f8[::1])")
def mean_product(a: Array, b: Array, scale: Array) -> float:
    """The inner product of two scaled changes, averaged over the mesh points."""
    total = 0.0
    for j in range(len(a)):
        for i in range(scale.size):
            total += a[j, 0, i] * b[j, 0, i] / scale[i] ** 2
    return total / len(a)


@kernel("f8[:, ::1](f8[:, :, ::1], f8[::1], f8[::1])")
def values_at(values: Array, steps: Array, times: Array) -> Array:
    """A row for each of these times, which rise, and may run on into a later period."""
    result = np.zeros((times.size, values.shape[2]))
    j, start = 0, 0.0
    for row, time in enumerate(times):
        for _ in steps:
            if time >= start + steps[j]:
                j, start = (j + 1) % steps.size, start + steps[j]
            else:
                break
        share = (time - start) / steps[j]
        for k in range(STAGES + 1):
            weight = 0.0
            for power in range(STAGES, -1, -1):
                weight = weight * share + TO_POWERS[power, k]
            for i in range(values.shape[2]):
                result[row, i] += weight * values[j, k, i]
    return result


@inner
def _growth(field: Array, lane: int, scale: Array, step: float, work: Array) -> float:
    """The largest real part of the Jacobian's eigenvalues, roughly, where it could matter.

    It is read from how a short Euler step's matrix grows when it is squared again and again.
    """
    n, norm = scale.size, 0.0
    power, square = work[0], work[1]
    for a in range(n):
        total = 0.0
        for b in range(n):
            power[a, b] = field[n + a * n + b, lane] * scale[b] / scale[a]
            total += abs(power[a, b])
        norm = max(norm, total)
    if not _MOST_GROWTH < norm * step < math.inf:
        return 0.0
    span, logarithm, rate = _EULER_STEP / norm, 0.0, 0.0
    for a in range(n):
        for b in range(n):
            power[a, b] = power[a, b] * span + (a == b)
    while span < _HORIZON * step:
        gain = logarithm + math.log(multiply(power, power, square))
        power, square = square, power
        span, logarithm, rate = 2 * span, logarithm + gain, gain / span
    return rate


@kernel("f8[::1](f8[:, :, ::1], b1[::1], f8[::1], f8[:, ::1], f8[::1])")
def loads(points: Array, logged: Mask, steps: Array, field: Array, scale: Array) -> Array:
    """How many intervals the orbit needs up to each mesh point, to share out its error evenly."""
    intervals, nodes, n = points.shape
    bounds, fourth = extent(points), np.zeros((intervals, n))
    for j in range(intervals):
        for k in range(nodes):
            weight = _FACTORIAL * TO_POWERS[STAGES, k] / steps[j] ** STAGES
            for i in range(n):
                fourth[j, i] += weight * points[j, k, i]
    result, work, period = np.zeros(intervals + 1), np.empty((2, n, n)), steps.sum()
    for j in range(intervals):
        after, roughness = (j + 1) % intervals, 0.0
        for i in range(n):
            size = bounds[SWING, i]
            # An epidemic's trough sets the period, so a positive state is held to relative error.
            for k in range(nodes if bounds[LOWEST, i] > 0 else 0):
                size = min(size, points[j, k, i])
            size = min(bounds[SWING, i], 1.0) if logged[i] else size
            fifth = abs(fourth[j, i] - fourth[j - 1, i]) / (steps[j] + steps[j - 1])
            fifth += abs(fourth[after, i] - fourth[j, i]) / (steps[after] + steps[j])
            roughness = max(roughness, fifth / size)
        growth = _growth(field, j * STAGES, scale, steps[j], work)
        density = max(_FINENESS * roughness ** (1 / (STAGES + 1)), growth / _MOST_GROWTH)
        result[j + 1] = result[j] + (density + 1 / period) * steps[j]
    return result
