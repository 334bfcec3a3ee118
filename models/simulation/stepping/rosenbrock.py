"""The implicit method, for a lane on which the explicit one would crawl: RODAS, of order 4(3).

From Hairer and Wanner, *Solving Ordinary Differential Equations II*, sections IV.7 and VI.4. It
reads the rates six times a step, as the explicit method does, so both share a batch. SciPy's stiff
solvers call back into Python for every rate, which made a frame too slow to drag.
"""

import math

import numpy as np

from ...tape.jit import borrowing
from ...tape.machine import Array
from ...tape.packs import choose, in_any
from .lanes import slope_at

INSIDE = 0.3  # of a step, where its polynomial is checked; odd errors vanish in the middle
_GAMMA = 0.25
NODES = np.array([0, 0.386, 0.21, 0.63, 1, 1, 1])
_LAST = [1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950]
_WEIGHTS = np.array([
    [0, 0, 0, 0, 0, 0],
    [1.544, 0, 0, 0, 0, 0],
    [0.9466785280815826, 0.2557011698983284, 0, 0, 0, 0],
    [3.314825187068521, 2.896124015972201, 0.9986419139977817, 0, 0, 0],
    [*_LAST, 0, 0],
    [*_LAST, 1, 0],
    [*_LAST, 1, 1],
])  # fmt: skip
_COUPLING = np.array([
    [0, 0, 0, 0, 0],
    [-5.6688, 0, 0, 0, 0],
    [-2.430093356833875, -0.2063599157091915, 0, 0, 0],
    [-0.1073529058151375, -9.594562251023355, -20.47028614809616, 0, 0],
    [7.496443313967647, -10.24680431464352, -33.99990352819905, 11.70890893206160, 0],
    [8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136,
     -6.058818238834054],
])  # fmt: skip
_IN_TIME = np.array([0.25, -0.1043, 0.1035, -0.0362, 0, 0])
_DENSE = np.array([
    [10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568723,
     1.025137723295662],
    [-0.6762803392801253, 6.087714651678606, 16.43084320892478, 24.76722511418386,
     -6.594389125716872],
])  # fmt: skip

# `matrices` are n rows of the Jacobian, each ending in the derivative by time, and then n rows of
# the factors of 1/(γh) − J. Except in the last function, j is a pack, of which only the lanes that
# are `chosen` take this method's results.


@borrowing
def factorise(matrices: Array, j: int, h: float) -> None:
    """Without pivoting, which would mix the rounding of large states into tiny ones.

    A pivot that is too small shows as a large error, and a shorter step makes it larger.
    """
    n, diagonal = matrices.shape[1] - 1, 1 / (_GAMMA * h)
    for r in range(n):
        for c in range(n):
            matrices[n + r, c, j] = -matrices[r, c, j]
        matrices[n + r, r, j] += diagonal
    for p in range(n):
        inverse = matrices[n + p, p, j] = 1 / matrices[n + p, p, j]
        for r in range(n + p + 1, 2 * n):
            if in_any(matrices[r, p, j]):
                factor = matrices[r, p, j] = matrices[r, p, j] * inverse
                for c in range(p + 1, n):
                    matrices[r, c, j] -= factor * matrices[n + p, c, j]


@borrowing
def _solve(matrices: Array, j: int, u: Array, s: int) -> None:
    n = u.shape[1]
    for r in range(n):
        left = u[s, r, j]
        for c in range(r):
            left -= matrices[n + r, c, j] * u[s, c, j]
        u[s, r, j] = left
    for r in range(n - 1, -1, -1):
        left = u[s, r, j]
        for c in range(r + 1, n):
            left -= matrices[n + r, c, j] * u[s, c, j]
        u[s, r, j] = left * matrices[n + r, r, j]


@borrowing
def place(
    stage: int, y: Array, k: Array, h: float, matrices: Array, u: Array, j: int, chosen: float,
    into: Array,
) -> None:  # fmt: skip
    """Finds the increment u of the stage before, and from it where this stage reads the rates."""
    n, s, per_h = len(y), stage - 1, 1 / h
    for r in range(n):
        total = 0.0
        for earlier in range(s):
            total += _COUPLING[s, earlier] * u[earlier, r, j]
        u[s, r, j] = total * per_h + k[s, r, j] + h * _IN_TIME[s] * matrices[r, n, j]
    _solve(matrices, j, u, s)
    for r in range(n):
        change = 0.0
        for earlier in range(stage):
            change += _WEIGHTS[stage, earlier] * u[earlier, r, j]
        into[r, j] = choose(chosen, y[r, j] + change, into[r, j])


@borrowing
def conclude(y: Array, new: Array, u: Array, j: int, chosen: float, curve: Array) -> None:
    for i in range(len(y)):
        bend = twist = 0.0
        for stage in range(5):
            bend += _DENSE[0, stage] * u[stage, i, j]
            twist += _DENSE[1, stage] * u[stage, i, j]
        curve[1, i, j] = choose(chosen, new[i, j] - y[i, j] + bend, curve[1, i, j])
        curve[2, i, j] = choose(chosen, twist - bend, curve[2, i, j])
        curve[3, i, j] = choose(chosen, -twist, curve[3, i, j])
        curve[4, i, j] = choose(chosen, 0.0, curve[4, i, j])


@borrowing
def estimate_errors(
    rates: Array, curve: Array, h: float, matrices: Array, u: Array, j: int, chosen: float,
    estimate: Array,
) -> None:  # fmt: skip
    """Also by the rates INSIDE the step: a fast state is exact at its end, however long it is."""
    for i in range(len(estimate)):
        u[0, i, j] = rates[i, j] - slope_at(curve, i, j, INSIDE) / h
    _solve(matrices, j, u, 0)
    for i in range(len(estimate)):
        estimate[i, j] = choose(chosen, max(abs(u[5, i, j]), abs(u[0, i, j])), estimate[i, j])


@borrowing
def fastest_rate(matrices: Array, j: int) -> float:
    """About the Jacobian's largest eigenvalue, from products that no change of units alters."""
    largest = 0.0
    for r in range(matrices.shape[1] - 1):
        for c in range(r + 1):
            largest = max(largest, abs(matrices[r, c, j] * matrices[c, r, j]))
    return math.sqrt(largest)
