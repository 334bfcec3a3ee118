"""LAPACK's eigenvalues inside kernels. NumPy's checks take longer than a small matrix does."""

from typing import Any, TypeAlias

import numpy as np
from llvmlite.binding import add_symbol
from numba import types
from numba.extending import get_cython_function_address
from numpy.typing import NDArray

from .jit import kernel
from .machine import Array

Spectrum: TypeAlias = NDArray[np.complex128]

MATRICES = "Array(f8, 3, 'A', readonly=True)"  # a stack, in any layout

add_symbol("epiphase.dgeev", get_cython_function_address("scipy.linalg.cython_lapack", "dgeev"))
_dgeev: Any = types.ExternalFunction("epiphase.dgeev", types.void(*[types.voidptr] * 14))
_NO_VECTORS = ord("N")
_WORK = 40  # numbers for each row: enough for LAPACK's blocks


@kernel(f"c16[:, ::1]({MATRICES})")
def eigenvalues(matrices: Array) -> Spectrum:
    """A row for each matrix, in no order. NaN where a matrix is not finite."""
    count, n, _ = matrices.shape
    values = np.full((count, n), complex(np.nan), np.complex128)
    columns, real, imaginary, work = np.empty((n, n)), np.empty(n), np.empty(n), np.empty(_WORK * n)
    job, size = np.full(1, _NO_VECTORS, np.uint8), np.full(1, n, np.int32)
    room, failed = np.full(1, work.size, np.int32), np.zeros(1, np.int32)
    for k in range(count if n else 0):
        finite = True
        for i in range(n):
            for j in range(n):
                columns[j, i] = matrices[k, i, j]
                finite &= abs(columns[j, i]) < np.inf
        if finite:
            _dgeev(
                job.ctypes, job.ctypes, size.ctypes, columns.ctypes, size.ctypes, real.ctypes,
                imaginary.ctypes, work.ctypes, size.ctypes, work.ctypes, size.ctypes, work.ctypes,
                room.ctypes, failed.ctypes,
            )  # fmt: skip
            for i in range(0 if failed[0] else n):
                values[k, i] = complex(real[i], imaginary[i])
    return values
