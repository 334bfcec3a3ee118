"""The explicit method, of order 5(4), worked on all lanes at once.

The coefficients are from Tsitouras, *Runge–Kutta pairs of order 5(4) satisfying only the first
column simplifying assumption*. At equal error it takes a quarter fewer steps than Dormand and
Prince's pair. The stiffness test is from Hairer and Wanner, *Solving Ordinary Differential
Equations II*, section IV.2.
"""

import numpy as np

from ...tape.jit import borrowing
from ...tape.machine import Array

NODES = np.array([0, 0.161, 0.327, 0.9, 0.9800255409045097, 1, 1])
WEIGHTS = np.array([
    [0, 0, 0, 0, 0, 0],
    [0.161, 0, 0, 0, 0, 0],
    [-0.008480655492356989, 0.335480655492357, 0, 0, 0, 0],
    [2.8971530571054935, -6.359448489975075, 4.3622954328695815, 0, 0, 0],
    [5.325864828439257, -11.748883564062828, 7.4955393428898365, -0.09249506636175525, 0, 0],
    [5.86145544294642, -12.92096931784711, 8.159367898576159, -0.071584973281401,
     -0.028269050394068383, 0],
    [0.09646076681806523, 0.01, 0.4798896504144996, 1.379008574103742, -3.290069515436081,
     2.324710524099774],
])  # fmt: skip
ERROR = np.array([
    -0.00178001105222577714, -0.0008164344596567469, 0.007880878010261995, -0.1447110071732629,
    0.5823571654525552, -0.45808210592918697, 1 / 66,
])  # fmt: skip
DENSE = np.array([  # the fourth power of the polynomial, whose others follow from its ends
    -1.0530884977290216, 0.1017, 2.490627285651253, -16.548102889244902, 47.37952196281928,
    -34.87065786149661, 2.5,
])  # fmt: skip
_LAST_GAP = WEIGHTS[6] - WEIGHTS[5]


@borrowing
def _mixed(weights: Array, stages: int, k: Array, i: int, j: int) -> float:
    """The weighted sum of the first stages. Written out, since a loop is slower."""
    total: float = weights[0] * k[0, i, j]
    if stages > 1:
        total += weights[1] * k[1, i, j]
    if stages > 2:
        total += weights[2] * k[2, i, j]
    if stages > 3:
        total += weights[3] * k[3, i, j]
    if stages > 4:
        total += weights[4] * k[4, i, j]
    if stages > 5:
        total += weights[5] * k[5, i, j]
    if stages > 6:
        total += weights[6] * k[6, i, j]
    return total


@borrowing
def place(stage: int, y: Array, k: Array, h: Array, into: Array) -> None:
    """The states at which a stage reads the rates. Those of the last are the step's result."""
    for i in range(len(y)):
        for j in range(h.size):
            into[i, j] = y[i, j] + h[j] * _mixed(WEIGHTS[stage], stage, k, i, j)


@borrowing
def conclude(y: Array, new: Array, k: Array, h: Array, estimate: Array, curve: Array) -> None:
    """The error of each state, and its polynomial through the step."""
    for i in range(len(y)):
        for j in range(h.size):
            error, wiggle = _mixed(ERROR, 7, k, i, j), _mixed(DENSE, 7, k, i, j)
            change, first, wiggle = new[i, j] - y[i, j], h[j] * k[0, i, j], h[j] * wiggle
            twist = 2 * change - first - h[j] * k[6, i, j]
            estimate[i, j] = abs(h[j] * error)
            curve[0, i, j], curve[1, i, j], curve[4, i, j] = y[i, j], first, wiggle
            curve[2, i, j], curve[3, i, j] = twist + wiggle + change - first, -twist - 2 * wiggle


@borrowing
def stiffness(y: Array, k: Array, j: int) -> float:
    """h·|λ|, from the last two stages, which share their time. Each state has its own scale."""
    rate_gap = state_gap = 0.0
    for i in range(len(y)):
        if y[i, j]:
            scale = 1 / y[i, j]
            state_gap = max(state_gap, abs(_mixed(_LAST_GAP, 6, k, i, j) * scale))
            rate_gap = max(rate_gap, abs((k[6, i, j] - k[5, i, j]) * scale))
    return rate_gap / state_gap
