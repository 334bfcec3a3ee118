"""What the eigenvalues of the Jacobian say about an equilibrium."""

from typing import Literal, TypeAlias

from ...tape.eigenvalues import Spectrum, eigenvalues
from ...tape.jit import kernel
from ...tape.machine import Array

Stability: TypeAlias = Literal["stable", "unstable", "saddle", "non-hyperbolic", "undefined"]

# A real part below this share of the largest eigenvalue is zero: well above rounding, and far
# below what the slowest process of a real model gives.
ZERO = 1e-11
# A repeated eigenvalue splits by about the square root of rounding, perhaps into a complex pair.
SPLIT = 1e-7


def spectra(jacobians: Array) -> Spectrum:
    """Sorted eigenvalues for a stack of Jacobians; NaN where a Jacobian does not exist."""
    values = rounded(eigenvalues(jacobians))
    values.sort(axis=1)
    return values


@kernel("c16[:, ::1](c16[:, ::1])")
def rounded(values: Spectrum) -> Spectrum:
    """The same array, in which parts that are only rounding have become zero."""
    for row in values:
        largest = 0.0
        for value in row:
            largest = max(largest, abs(value))
        for i, value in enumerate(row):
            real = 0.0 if abs(value.real) <= ZERO * largest else value.real
            row[i] = complex(real, 0.0 if abs(value.imag) <= SPLIT * abs(value) else value.imag)
    return values


def stability_of(values: Spectrum) -> Stability:
    growth = values.real.tolist()
    if any(rate != rate for rate in growth):
        return "undefined"
    if 0.0 in growth:
        return "non-hyperbolic"
    if all(rate < 0 for rate in growth):
        return "stable"
    return "unstable" if all(rate > 0 for rate in growth) else "saddle"


def type_of(values: Spectrum) -> str:
    """One of node, focus, saddle, saddle-focus, non-hyperbolic and undefined."""
    stability, spirals = stability_of(values), bool(values.imag.any())
    if stability == "saddle":
        return "saddle-focus" if spirals else "saddle"
    if stability in ("stable", "unstable"):
        return "focus" if spirals else "node"
    return stability
