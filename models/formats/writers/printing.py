"""Expressions as text with the usual operators. SymPy's printers evaluate and round as they go."""

from collections.abc import Collection, Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

import sympy
from sympy import Basic, Expr, S, Symbol
from sympy.core.relational import Relational

from ...algebra.unevaluated import whole_power
from ...basics.numbers import exact
from ...core.declaration import TIME, Model


class Binding(IntEnum):
    """How tightly a piece of text holds together."""

    CHOICE = 0
    LOGIC = 1
    COMPARISON = 2
    SUM = 3
    SIGN = 4
    PRODUCT = 5
    POWER = 6
    ATOM = 7


class Piece(NamedTuple):
    text: str
    binding: Binding = Binding.ATOM

    def within(self, needed: Binding) -> str:
        return self.text if self.binding >= needed else f"({self.text})"


class Product(NamedTuple):
    negative: bool
    above: list[Expr]
    below: list[Expr]


def as_product(term: Expr) -> Product:
    """A term as a sign, and the factors above and below a fraction bar."""
    negative, above, below = False, [], []
    for factor in sympy.Mul.make_args(term):
        base, power = whole_power(factor)
        if factor.is_Number:
            negative ^= bool(factor < 0)
            top, bottom = (abs(factor.p), factor.q) if factor.is_Rational else (abs(factor), 1)
            above += [S(top)] * (top != 1)
            below += [S(bottom)] * (bottom != 1)
        elif power < 0:
            below.append(base if power == -1 else sympy.Pow(base, -power, evaluate=False))
        else:
            above.append(factor)
    return Product(negative, above or [S.One], below)


def function_name(expression: Basic) -> str:
    name = type(expression).__name__
    return {"ceiling": "ceil", "loggamma": "lgamma"}.get(name, name.lower())


def clock_and_pi(names: Collection[str]) -> tuple[str, str]:
    """How typed text spells these beside a model's own names."""
    return "time" if "t" in names else "t", "acos(-1)" if "pi" in names else "pi"


class Printer:
    """Writes the typed language. A subclass overrides what its format spells otherwise."""

    plus, minus = " + ", " - "
    times, over = "*", "/"

    def __init__(self, names: Mapping[Symbol, str], time: str, pi: str) -> None:
        self.names = {**names, TIME: time, S.Pi: pi, S.Exp1: "exp(1)", S.true: "1", S.false: "0"}
        self.rank = {each: index for index, each in enumerate(names)}

    def __call__(self, expression: Basic) -> str:
        return self.piece(expression).text

    def name_delays(self, model: Model, form: str) -> None:
        for each, lag in model.delays.items():
            state, by = self.names[model.derived[each]], self.piece(lag).within(Binding.PRODUCT)
            self.names[each] = form.format(state=state, lag=by)

    def piece(self, expression: Basic) -> Piece:
        if expression in self.names:
            return Piece(self.names[expression])
        if (expression.is_Integer or expression.is_Float) and expression >= 0:
            return Piece(exact(float(expression)))
        return self.fit(self._compound(expression))

    def fit(self, piece: Piece) -> Piece:
        """The chance to shorten a piece, in a format that limits its lines."""
        return piece

    def call(self, name: str, arguments: Sequence[Piece]) -> Piece:
        return Piece(f"{name}({', '.join(each.within(Binding.LOGIC) for each in arguments)})")

    def power(self, base: Piece, exponent: Basic) -> Piece:
        if exponent is S.Half:
            return self.call("sqrt", [base])
        parts = (each.within(Binding.ATOM) for each in (base, self.piece(exponent)))
        return Piece("^".join(parts), Binding.POWER)

    def compare(self, mark: str, left: Piece, right: Piece) -> Piece:
        text = f"{left.within(Binding.SUM)} {mark} {right.within(Binding.SUM)}"
        return Piece(text, Binding.COMPARISON)

    def connect(self, word: str, parts: Sequence[Piece]) -> Piece:
        if word == "not":
            return Piece(f"not {parts[0].within(Binding.ATOM)}", Binding.LOGIC)
        return Piece(f" {word} ".join(e.within(Binding.COMPARISON) for e in parts), Binding.LOGIC)

    def choose(self, cases: Sequence[tuple[Piece, Piece]], otherwise: Piece | None) -> Piece:
        if otherwise is None or len(cases) > 2:
            parts = [each for case in cases for each in case]
            return self.call("piecewise", [*parts, *filter(None, [otherwise])])
        tests = (
            f"if {test.within(Binding.LOGIC)} then {value.within(Binding.LOGIC)} else "
            for value, test in cases
        )
        return Piece("".join(tests) + otherwise.text, Binding.CHOICE)

    def _compound(self, expression: Basic) -> Piece:
        if expression.is_Add:
            return self.add(list(map(as_product, expression.args)))
        if expression.is_Mul or expression.is_Number or as_product(expression).below:
            return self.add([as_product(expression)])
        if isinstance(expression, sympy.Piecewise):
            *cases, last = [(self.piece(v), self.piece(test)) for v, test in expression.args]
            if expression.args[-1][1] is S.true:
                return self.choose(cases, last[0])
            return self.choose([*cases, last], None)
        if expression.is_Pow:
            return self.power(self.piece(expression.base), expression.exp)
        parts = [self.piece(each) for each in expression.args]
        if isinstance(expression, Relational):
            return self.compare(expression.rel_op, *parts)
        if isinstance(expression, sympy.And | sympy.Or | sympy.Not):
            return self.connect(function_name(expression), parts)
        return self.call(function_name(expression), parts)

    def add(self, terms: list[Product]) -> Piece:
        def rank(term: Product) -> tuple[bool, float]:  # gains before losses
            return term.negative, max(map(self._rank, term.above))

        first, *rest = sorted(terms, key=rank)
        total = self._fraction(first)
        if first.negative:
            total = Piece(f"-{total.within(Binding.PRODUCT)}", Binding.SUM)
        for term in rest:
            sign = self.minus if term.negative else self.plus
            added = self.fit(self._fraction(term)).within(Binding.PRODUCT)
            total = Piece(self.fit(total).within(Binding.SUM) + sign + added, Binding.SUM)
        return total

    def _fraction(self, term: Product) -> Piece:
        top = self.multiply(term.above)
        if not term.below:
            return top
        bottom = self.fit(self.multiply(term.below)).within(Binding.POWER)
        return Piece(self.fit(top).within(Binding.PRODUCT) + self.over + bottom, Binding.PRODUCT)

    def multiply(self, factors: list[Expr]) -> Piece:
        total, *rest = map(self.piece, sorted(factors, key=self._rank))
        for each in rest:
            text = self.fit(total).within(Binding.PRODUCT) + self.times + each.within(Binding.POWER)
            total = Piece(text, Binding.PRODUCT)
        return total

    def _rank(self, factor: Expr) -> float:
        """Numbers first, then brackets and functions, then names in their own order."""
        base = factor.base if factor.is_Pow else factor
        return -2 if base.is_Number else self.rank.get(base, -1)
