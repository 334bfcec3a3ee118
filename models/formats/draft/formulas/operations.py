"""The operators and built-in functions that all three formats are translated into."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise

import sympy
from sympy import Basic, Expr, S
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanAtom, BooleanFunction

from ....algebra.unevaluated import Algebra, Unbuildable

ANY_NUMBER = 1_000_000  # of arguments
_LARGEST_FACTORIAL = 170  # that a double can hold


@dataclass(frozen=True)
class Operation:
    build: Callable[..., Basic]  # from an Algebra and the arguments
    fewest: int = 1
    most: int = 1
    numeric: bool = True  # whether conditions among the arguments become 1 and 0 first


def truth(holds: bool) -> Basic:
    return S.true if holds else S.false


def is_condition(expression: Basic) -> bool:
    return isinstance(expression, Relational | BooleanFunction | BooleanAtom)


def as_number(algebra: Algebra, expression: Basic) -> Expr:
    if not is_condition(expression):
        return expression
    return algebra.choose([(S.One, expression), (S.Zero, S.true)])


def as_condition(algebra: Algebra, expression: Basic) -> Basic:
    if is_condition(expression):
        return expression
    return algebra.node(sympy.Ne, expression, S.Zero)


def operate(algebra: Algebra, name: str, arguments: Sequence[Basic]) -> Basic:
    chosen = OPERATIONS[name]
    if not chosen.fewest <= len(arguments) <= chosen.most:
        wanted = min(max(len(arguments), chosen.fewest), chosen.most)
        raise Unbuildable("argument-count", name=name, wanted=wanted, given=len(arguments))
    if chosen.numeric:
        arguments = [as_number(algebra, each) for each in arguments]
    return chosen.build(algebra, *arguments)


def _plain(kind: type[Basic], fewest: int = 1, most: int = 1) -> Operation:
    return Operation(lambda algebra, *arguments: algebra.node(kind, *arguments), fewest, most)


def _reciprocal_of(kind: type[Basic]) -> Operation:
    return Operation(lambda algebra, x: algebra.invert(algebra.node(kind, x)))


def _of_reciprocal(kind: type[Basic]) -> Operation:
    return Operation(lambda algebra, x: algebra.node(kind, algebra.invert(x)))


def _comparison(kind: type[Basic]) -> Operation:
    def build(algebra: Algebra, *sides: Expr) -> Basic:
        return algebra.node(sympy.And, *(algebra.node(kind, *pair) for pair in pairwise(sides)))

    return Operation(build, 2, ANY_NUMBER)


def _connective(kind: type[Basic], of_nothing: Basic, most: int = ANY_NUMBER) -> Operation:
    def build(algebra: Algebra, *parts: Basic) -> Basic:
        conditions = [as_condition(algebra, each) for each in parts]
        if kind is sympy.Not:
            known = algebra.value(conditions[0])
            return algebra.node(kind, *conditions) if known is None else truth(not known)
        open_ones = [each for each in conditions if algebra.value(each) is None]
        if any(algebra.value(each) == (of_nothing is S.false) for each in conditions):
            return ~of_nothing
        return algebra.node(kind, *open_ones) if open_ones else of_nothing

    return Operation(build, int(most == 1), most, numeric=False)


def _exclusive_or(algebra: Algebra, *parts: Basic) -> Basic:
    def differ(a: Basic, b: Basic) -> Basic:
        return operate(algebra, "!=", [a, b])

    return reduce(differ, (as_condition(algebra, each) for each in parts)) if parts else S.false


def _piecewise(algebra: Algebra, *parts: Basic) -> Expr:
    """Value, condition, value, condition, ..., and perhaps a value for all other cases."""
    values = [as_number(algebra, each) for each in parts[::2]]
    conditions = [*(as_condition(algebra, each) for each in parts[1::2]), S.true]
    return algebra.choose(list(zip(values, conditions, strict=False)))


def _logarithm(algebra: Algebra, x: Expr, base: Expr | None = None) -> Expr:
    natural = algebra.node(sympy.log, x)
    return natural if base is None else algebra.divide(natural, algebra.node(sympy.log, base))


def _step(algebra: Algebra, x: Expr) -> Expr:
    return as_number(algebra, algebra.node(sympy.Ge, x, S.Zero))


def _truncate(algebra: Algebra, x: Expr) -> Expr:
    whole = algebra.node(sympy.floor, algebra.node(sympy.Abs, x))
    return algebra.multiply(algebra.node(sympy.sign, x), whole)


def _remainder(algebra: Algebra, x: Expr, y: Expr) -> Expr:
    """With the sign of x, where `mod` has the sign of y."""
    sizes = (algebra.node(sympy.Abs, each) for each in (x, y))
    return algebra.multiply(algebra.node(sympy.sign, x), algebra.node(sympy.Mod, *sizes))


def _factorial(algebra: Algebra, n: Expr) -> Expr:
    if n.is_Integer and 0 <= n.p <= _LARGEST_FACTORIAL:
        return algebra.number(float(math.factorial(n.p)))
    return algebra.node(sympy.exp, algebra.node(sympy.loggamma, algebra.add(n, S.One)))


_SAME_NAME = "exp sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh erf sign floor"
_RECIPROCALS = {"sec": "cos", "csc": "sin", "cot": "tan", "sech": "cosh", "csch": "sinh"}
_RECIPROCALS["coth"] = "tanh"

OPERATIONS: dict[str, Operation] = {
    "+": Operation(Algebra.add, 0, ANY_NUMBER),
    "*": Operation(Algebra.multiply, 0, ANY_NUMBER),
    "-": Operation(Algebra.negate),
    "1/": Operation(Algebra.invert),
    "pow": Operation(Algebra.power, 2, 2),
    "<": _comparison(sympy.Lt),
    "<=": _comparison(sympy.Le),
    ">": _comparison(sympy.Gt),
    ">=": _comparison(sympy.Ge),
    "==": _comparison(sympy.Eq),
    "!=": _comparison(sympy.Ne),
    "and": _connective(sympy.And, S.true),
    "or": _connective(sympy.Or, S.false),
    "not": _connective(sympy.Not, S.false, most=1),
    "xor": Operation(_exclusive_or, 0, ANY_NUMBER, numeric=False),
    "if": Operation(lambda algebra, c, a, b: _piecewise(algebra, a, c, b), 3, 3, numeric=False),
    "piecewise": Operation(_piecewise, 1, ANY_NUMBER, numeric=False),
    "pi": Operation(lambda _: S.Pi, 0, 0),
    **{name: _plain(getattr(sympy, name)) for name in _SAME_NAME.split()},
    **{name: _reciprocal_of(getattr(sympy, of)) for name, of in _RECIPROCALS.items()},
    **{f"a{name}": _of_reciprocal(getattr(sympy, f"a{of}")) for name, of in _RECIPROCALS.items()},
    "abs": _plain(sympy.Abs),
    "ceil": _plain(sympy.ceiling),
    "atan2": _plain(sympy.atan2, 2, 2),
    "mod": _plain(sympy.Mod, 2, 2),
    "min": _plain(sympy.Min, 1, ANY_NUMBER),
    "max": _plain(sympy.Max, 1, ANY_NUMBER),
    "sqrt": Operation(lambda algebra, x: algebra.power(x, S.Half)),
    "log": Operation(_logarithm, 1, 2),
    "log10": Operation(lambda algebra, x: _logarithm(algebra, x, sympy.Integer(10))),
    "log2": Operation(lambda algebra, x: _logarithm(algebra, x, sympy.Integer(2))),
    "erfc": Operation(lambda algebra, x: algebra.subtract(S.One, algebra.node(sympy.erf, x))),
    "round": Operation(lambda algebra, x: algebra.node(sympy.floor, algebra.add(x, S.Half))),
    "trunc": Operation(_truncate),
    "rem": Operation(_remainder, 2, 2),
    "heav": Operation(_step),
    "lgamma": _plain(sympy.loggamma),
    "factorial": Operation(_factorial),
}
