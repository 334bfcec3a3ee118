"""Small linear systems inside kernels, where calling LAPACK would cost more than the work.

The innermost loops count in unsigned integers, which Numba need not test for a negative index.
"""

import math

import numpy as np

from .jit import inner, kernel
from .machine import Array

TINY = 1e-300  # added to a divisor that may be zero


@kernel("void(f8[:, ::1], i8, i8)", wide=True)
def triangulate(matrix: Array, rows: int, columns: int) -> None:
    """Givens rotations on the first rows, until the first columns are upper triangular."""
    for c in range(columns):
        square = matrix[c, c] ** 2  # kept apart, so that no root has to wait for the one before
        for r in range(c + 1, rows):
            if matrix[r, c] != 0.0:
                square += matrix[r, c] ** 2
                length = math.sqrt(square)
                cosine, sine = matrix[c, c] / length, matrix[r, c] / length
                matrix[c, c], matrix[r, c] = length, 0.0
                for k in range(np.uint64(c + 1), np.uint64(matrix.shape[1])):
                    upper, lower = matrix[c, k], matrix[r, k]
                    matrix[c, k] = cosine * upper + sine * lower
                    matrix[r, k] = cosine * lower - sine * upper


@inner
def solve(matrix: Array, unknowns: int) -> None:
    """Each column after the unknowns' own becomes its solution, by least squares if need be."""
    triangulate(matrix, len(matrix), unknowns)
    substitute(matrix, unknowns)


@inner
def substitute(matrix: Array, unknowns: int) -> None:
    """The same, where the unknowns' columns are upper triangular already."""
    for r in range(unknowns - 1, -1, -1):
        for k in range(unknowns, matrix.shape[1]):
            total = matrix[r, k]
            for c in range(np.uint64(r + 1), np.uint64(unknowns)):
                total -= matrix[r, c] * matrix[c, k]
            matrix[r, k] = total / matrix[r, r]


@inner
def eliminate(matrix: Array) -> None:
    """`solve` for a square system, by Gauss with row exchanges: a third of the work."""
    rows, columns = matrix.shape
    for c in range(rows):
        pivot = c
        for r in range(c + 1, rows):
            pivot = r if abs(matrix[r, c]) > abs(matrix[pivot, c]) else pivot
        for k in range(c, columns if pivot != c else 0):
            matrix[c, k], matrix[pivot, k] = matrix[pivot, k], matrix[c, k]
        inverse = 1 / matrix[c, c]
        for r in range(c + 1, rows):
            factor = matrix[r, c] * inverse
            for k in range(np.uint64(c + 1), np.uint64(columns)):
                matrix[r, k] -= factor * matrix[c, k]
    substitute(matrix, rows)


@inner
def multiply(a: Array, b: Array, product: Array) -> float:
    """Square matrices' product over its largest entry, which is returned. It cannot overflow."""
    n, largest = len(a), TINY
    for r in range(n):
        for c in range(n):
            total = 0.0
            for k in range(n):
                total += a[r, k] * b[k, c]
            product[r, c], largest = total, max(largest, abs(total))
    for r in range(n):
        for c in range(n):
            product[r, c] /= largest
    return largest
