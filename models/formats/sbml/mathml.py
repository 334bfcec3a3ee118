"""Expressions as the content MathML that SBML level 3 version 2 allows."""

import math
from collections.abc import Mapping
from xml.etree.ElementTree import Element

import numpy as np
import sympy
from sympy import Basic, S, Symbol
from sympy.core.relational import Relational

from ...basics.numbers import exact
from ...core.declaration import TIME
from ...tape.lowering import STIRLING, STIRLING_SHIFT
from ..writers.printing import Product, as_product, function_name
from .schema import TRIGONOMETRIC

_RELATIONS = {"<": "lt", "<=": "leq", ">": "gt", ">=": "geq", "==": "eq", "!=": "neq"}
_RENAMED = {"log": "ln", "ceil": "ceiling", "pow": "power"}
_RENAMED |= {f"a{each}": f"arc{each}" for each in TRIGONOMETRIC}
_CONSTANTS = {S.Pi: "pi", S.Exp1: "exponentiale", S.true: "true", S.false: "false"}
_ERF_FLAT, _ERF_NODES = 6.0, 24  # erf is ±1 beyond 6; within, this quadrature is exact to rounding


def element(tag: str, *children: Element, text: str | None = None, **attributes: str) -> Element:
    made = Element(tag, attributes)
    made.extend(children)
    made.text = text
    return made


def apply(operator: str, *operands: Element) -> Element:
    return element("apply", element(operator), *operands)


def number(value: float) -> Element:
    digits, _, exponent = exact(value).partition("e")
    if not exponent:
        return element("cn", text=digits)
    separator = element("sep")
    separator.tail = exponent
    return element("cn", separator, text=digits, type="e-notation")


def _symbol(name: str) -> Element:
    address = f"http://www.sbml.org/sbml/symbols/{name}"
    return element("csymbol", text=name, encoding="text", definitionURL=address)


def _piecewise(*parts: Element) -> Element:
    """Value, condition, ..., and perhaps a value for all other cases."""
    pieces = [element("piece", *pair) for pair in zip(parts[::2], parts[1::2], strict=False)]
    return element("piecewise", *pieces, *[element("otherwise", parts[-1])] * (len(parts) % 2))


def missing_function(name: str) -> Element:
    """The definition of one of the functions that MathML lacks."""
    x, y, zero = element("ci", text="x"), element("ci", text="y"), number(0)
    match name:
        case "sign":
            body = _piecewise(
                number(1), apply("gt", x, zero), number(-1), apply("lt", x, zero), zero
            )
        case "mod":
            body = apply("minus", x, apply("times", y, apply("floor", apply("divide", x, y))))
        case "lgamma":
            body = _log_gamma(x)
        case "atan2":  # of x over y, by the tangent of half the angle
            length = apply("root", apply("plus", apply("times", x, x), apply("times", y, y)))
            half = apply("arctan", apply("divide", x, apply("plus", length, y)))
            on_axis = _piecewise(element("pi"), apply("lt", y, zero), zero)
            body = _piecewise(on_axis, apply("eq", x, zero), apply("times", number(2), half))
        case _:
            body = _error_function(x)
    arguments = [x, y] if name in ("mod", "atan2") else [x]
    return element("lambda", *(element("bvar", each) for each in arguments), body)


def _log_gamma(x: Element) -> Element:
    """By the tape's own series, since MathML's factorial takes only whole numbers."""
    z = apply("plus", x, number(STIRLING_SHIFT))
    lead = apply("times", apply("minus", z, number(0.5)), apply("ln", z))
    series = (
        apply("divide", number(each), apply("power", z, number(2 * index + 1)))
        for index, each in enumerate(STIRLING)
    )
    steps = (apply("ln", apply("abs", apply("plus", x, number(n)))) for n in range(STIRLING_SHIFT))
    gains = apply("plus", lead, number(math.log(math.tau) / 2), *series)
    return apply("minus", gains, apply("plus", z, *steps))


def _error_function(x: Element) -> Element:
    nodes, weights = np.polynomial.legendre.leggauss(2 * _ERF_NODES)
    terms = [
        apply("times", number(w), apply("exp", apply("times", number(-u * u), x, x)))
        for u, w in zip(nodes[_ERF_NODES:], weights[_ERF_NODES:], strict=True)
    ]
    within = apply("times", number(2 / math.sqrt(math.pi)), x, apply("plus", *terms))
    above, below = apply("gt", x, number(_ERF_FLAT)), apply("lt", x, number(-_ERF_FLAT))
    return _piecewise(number(1), above, number(-1), below, within)


MISSING = ("sign", "mod", "lgamma", "atan2", "erf")


class MathWriter:
    """`functions` gives an id for each of the MISSING functions; `needed` gathers those used."""

    def __init__(self, names: Mapping[Symbol, str], functions: Mapping[str, str]) -> None:
        self.names, self.functions = names, functions
        self.delays: dict[Symbol, tuple[Basic, Basic]] = {}  # each one's state and lag
        self.needed: dict[str, None] = {}

    def __call__(self, expression: Basic) -> Element:
        if expression == TIME:
            return _symbol("time")
        if expression in self.delays:
            return element("apply", _symbol("delay"), *map(self, self.delays[expression]))
        if expression in self.names:
            return element("ci", text=self.names[expression])
        if expression in _CONSTANTS:
            return element(_CONSTANTS[expression])
        if expression.is_Integer or expression.is_Float:
            return number(float(expression))
        if expression.is_Mul or expression.is_Number or as_product(expression).below:
            return self._fraction(as_product(expression))
        if isinstance(expression, sympy.Piecewise):
            parts = [each for case in expression.args for each in case.args]
            return _piecewise(*map(self, parts[:-1] if parts[-1] is S.true else parts))
        operands = list(map(self, expression.args))
        if isinstance(expression, Relational):
            return apply(_RELATIONS[expression.rel_op], *operands)
        name = "plus" if expression.is_Add else function_name(expression)
        if name in self.functions:
            self.needed[name] = None
            return element("apply", element("ci", text=self.functions[name]), *operands)
        return apply(_RENAMED.get(name, name), *operands)

    def _fraction(self, term: Product) -> Element:
        top, *bottom = (
            apply("times", *map(self, factors)) if len(factors) > 1 else self(factors[0])
            for factors in (term.above, term.below)
            if factors
        )
        size = apply("divide", top, *bottom) if bottom else top
        return apply("minus", size) if term.negative else size
