"""Small pieces of algebra that several model files need."""

import sympy
from sympy import Expr, Symbol
from sympy.logic.boolalg import Boolean

# Agreement to this share of their size makes two quantities equal: some hundreds of roundings.
_EQUAL = 1e-13

ALWAYS = sympy.true


def near(a: Expr, b: Expr | float) -> Boolean:
    size = sympy.Abs(a, evaluate=False)
    return sympy.Le(sympy.Abs(a - b, evaluate=False), _EQUAL * size, evaluate=False)


def sides(threshold: Symbol, above: str, below: str) -> tuple[tuple[Boolean, str], ...]:
    """The meanings of a threshold that has one for each side of 1."""
    return ((threshold > 1, above), (ALWAYS, below))


class Quadratic:
    """The real roots of ax² − bx + c with a > 0, free of cancellation. Pass symbols, for speed."""

    def __init__(self, a: Symbol, b: Symbol, c: Symbol) -> None:
        self.double = near(b**2, 4 * a * c)
        self.distinct = (b**2 > 4 * a * c) & ~self.double
        self.vertex = b / (2 * a)
        gap = sympy.sqrt(b**2 - 4 * a * c)
        self.larger = sympy.Piecewise(((b + gap) / (2 * a), b >= 0), (2 * c / (b - gap), True))
        self.smaller = sympy.Piecewise((2 * c / (b + gap), b >= 0), ((b - gap) / (2 * a), True))
