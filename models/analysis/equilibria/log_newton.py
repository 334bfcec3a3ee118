"""Newton's method on log(gains/losses) = 0, in the logarithms of the states of one face.

Conserved totals are further equations, so a step is a least-squares solution. A little damping
keeps it defined where the equilibria form a continuum. A state that may be negative is sinh(u).
"""

import math
from typing import NamedTuple

import numpy as np

from ...tape.jit import inner
from ...tape.linear import solve
from ...tape.machine import Array, Code, Indices, Mask, run

AT_REST = 2e-14  # gains and losses this close are equal: a hundred roundings
_MAX_ITERATIONS = 70  # a double root gains one bit an iteration
_PATIENCE = 6  # iterations without progress, after which a start is given up
_LONGEST_STEP = 8.0  # in natural logarithms
LIGHT, FIRM = 1e-3, 1.0  # damping, times the residual; a firm one keeps steps from sliding along
_LEAST_DAMPING = 1e-14
_FARTHEST = 300.0  # e^±300 can still be squared
_PROGRESS = 0.95  # of the best residual so far: an iteration that stays above it has made none
_RETREAT = 0.4  # the longest step shrinks by this whenever the residual has grown


class Problem(NamedTuple):
    """The search on one face."""

    code: Code  # the body of the tape of gains, losses and their slopes
    outputs: Indices
    registers: Array  # one lane of them
    weights: Array  # of the conserved totals
    totals: Array
    signed: Mask
    face: Indices  # the states that are present
    rows: Array  # room for a step's equations: damping, then the face's states, then the totals


@inner
def place(problem: Problem, u: Array) -> None:
    """Run the tape at the point u of the face."""
    for a, i in enumerate(problem.face):
        problem.registers[i, 0] = math.sinh(u[a]) if problem.signed[i] else math.exp(u[a])
    run(problem.code, problem.registers, 1)


@inner
def _linearise(problem: Problem, u: Array) -> float:
    """Fill each row with its slopes and then its residual. Returns the largest residual."""
    place(problem, u)
    _, outputs, registers, weights, totals, signed, face, rows = problem
    n, m, largest = signed.size, face.size, 0.0
    for row in range(m + totals.size):
        if row < m:
            gain, loss = registers[outputs[face[row]], 0], registers[outputs[n + face[row]], 0]
        else:
            gain, loss = max(-totals[row - m], 0.0), max(totals[row - m], 0.0)
            for i in face:
                term = weights[row - m, i] * registers[i, 0]
                spare = abs(weights[row - m, i]) if signed[i] else 0.0
                gain, loss = gain + max(term, 0.0) + spare, loss + max(-term, 0.0) + spare
        # A row with neither gains nor losses has no residual, and its slopes come out as zero.
        rows[m + row, m] = math.log(gain / loss) if gain or loss else 0.0
        if not abs(rows[m + row, m]) < math.inf:
            return math.inf
        largest = max(largest, abs(rows[m + row, m]))
        per_gain, per_loss = 1 / gain, 1 / loss
        for a in range(m):
            i = face[a]
            if row < m:
                at = (2 + face[row]) * n + i
                slope = registers[outputs[at], 0] * per_gain
                slope -= registers[outputs[at + n * n], 0] * per_loss
            else:
                weight = weights[row - m, i]
                slope = weight * (per_gain if weight * registers[i, 0] > 0 else per_loss)
            slope *= math.cosh(u[a]) if signed[i] else registers[i, 0]
            rows[m + row, a] = slope if abs(slope) < math.inf else 0.0
    return largest


@inner
def _solve_damped(rows: Array, m: int, damping: float) -> None:
    """Leaves the R of a QR factorisation in the first m rows, and the step in their last column."""
    for a in range(m):
        for b in range(m + 1):
            rows[a, b] = damping if a == b else 0.0
    solve(rows, m)


@inner
def converge(problem: Problem, u: Array, avoided: Array, damping: float) -> bool:
    """Move u to a root. Steps are deflated away from `avoided`, unless that is empty."""
    m, rows = problem.face.size, problem.rows
    best, previous, reach, waited = math.inf, math.inf, _LONGEST_STEP, 0
    for _ in range(_MAX_ITERATIONS):
        residual = _linearise(problem, u)
        if residual <= AT_REST:
            return True
        waited = 0 if residual < _PROGRESS * best else waited + 1
        if residual == math.inf or waited > _PATIENCE:
            return False
        reach = _RETREAT * reach if residual > previous else min(2 * reach, _LONGEST_STEP)
        best, previous = min(best, residual), residual
        _solve_damped(rows, m, max(damping * min(residual, 1.0), _LEAST_DAMPING))
        longest = 0.0
        for a in range(m):
            longest = max(longest, abs(rows[a, m]))
        factor = 1.0
        if avoided.size:  # Newton's step for the residual times 1 + 1/distance
            square, along = 0.0, 0.0
            for a in range(m):
                square += (u[a] - avoided[a]) ** 2
                along += (u[a] - avoided[a]) * rows[a, m]
            factor = 1 / (1 - along / (square * (1 + math.sqrt(square))))
        if abs(factor) * longest > reach:
            factor = math.copysign(reach / longest, factor)
        reach = min(reach, max(abs(factor) * longest, 1.0))
        for a in range(m):
            u[a] -= factor * rows[a, m]
            if not abs(u[a]) < _FARTHEST:
                return False
    return False


@inner
def weakest(problem: Problem, u: Array, direction: Array) -> float:
    """The least singular value of the slopes at u. Its direction is found by inverse iteration."""
    m, triangle = problem.face.size, problem.rows
    _linearise(problem, u)
    _solve_damped(triangle, m, _LEAST_DAMPING)
    for a in range(m):
        direction[a] = 1 + np.sin(3.0 * a + 1)
    length = 1.0
    for _ in range(3):
        for a in range(m):
            for b in range(a):
                direction[a] -= triangle[b, a] * direction[b]
            direction[a] /= triangle[a, a]
        length = 0.0
        for a in range(m - 1, -1, -1):
            for b in range(a + 1, m):
                direction[a] -= triangle[a, b] * direction[b]
            direction[a] /= triangle[a, a]
            length = max(length, abs(direction[a]))
        for a in range(m):
            direction[a] /= length
    return 1 / math.sqrt(length)
