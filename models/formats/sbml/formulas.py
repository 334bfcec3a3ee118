"""From libSBML's formula trees to ours."""

import math
from collections.abc import Mapping
from functools import partial
from typing import Any

import libsbml

from ...basics.limits import MAX_NESTING
from ..draft import syntax
from ..draft.hints import unsupported
from ..draft.syntax import Kind, Node, Place, operation, quotient, shown
from .schema import TRIGONOMETRIC

_OPERATIONS: dict[int, str] = {
    getattr(libsbml, f"AST_{theirs.upper()}"): ours
    for theirs, ours in {
        "plus": "+", "times": "*", "power": "pow", "function_power": "pow", "constant_pi": "pi",
        "function_ln": "log", "function_ceiling": "ceil",
        "relational_eq": "==", "relational_neq": "!=", "relational_lt": "<",
        "relational_leq": "<=", "relational_gt": ">", "relational_geq": ">=",
        **{f"logical_{each}": each for each in ("and", "or", "not", "xor")},
        **{f"function_{each}": each for each in ("abs", "exp", "floor", "factorial", "piecewise")},
        **{f"function_{each}": each for each in ("min", "max", "rem", *TRIGONOMETRIC)},
        **{f"function_arc{each}": f"a{each}" for each in TRIGONOMETRIC},
    }.items()
}  # fmt: skip
_CONSTANTS = {
    libsbml.AST_CONSTANT_E: math.e,
    libsbml.AST_CONSTANT_TRUE: 1.0,
    libsbml.AST_CONSTANT_FALSE: 0.0,
    libsbml.AST_NAME_AVOGADRO: 6.02214179e23,  # the value that the specification fixes
}
_CHAINED = (libsbml.AST_PLUS, libsbml.AST_TIMES, libsbml.AST_LOGICAL_AND, libsbml.AST_LOGICAL_OR)


def place_of(element: Any) -> Place:
    return Place(element.getLine() or 1, element.getColumn() or 1)


def id_of(element: Any) -> str:
    name: str = element.getIdAttribute()
    if not (name.isascii() and name.isidentifier()):
        raise place_of(element).refusal("sbml.bad-id", name=shown(name))
    return name


class MathReader:
    """Notes every name that formulas use, and hands out new ones."""

    def __init__(self, stand_ins: Mapping[str, str], taken: set[str]) -> None:
        self.stand_ins, self.taken = stand_ins, taken
        self.fresh = partial(syntax.fresh, taken)
        self.used: set[str] = set()
        self.has_delays = False
        self.rates_wanted: dict[str, Node] = {}  # the names that stand for rateOf(…)

    def rate_of(self, quantity: Node) -> Node:
        if quantity.name not in self.rates_wanted:
            name = self.fresh(f"rate_of_{quantity.name}")
            self.rates_wanted[quantity.name] = syntax.name(name, quantity.place)
        return self.rates_wanted[quantity.name]

    def read(self, element: Any, local: Mapping[str, str] | None = None) -> Node:
        """An element's formula. `local` gives the model-wide names of a reaction's parameters."""
        if element is None or not element.isSetMath():
            name = element.getElementName() if element else "math"
            raise (place_of(element) if element else Place()).refusal("sbml.no-math", name=name)
        return self.tree(element.getMath(), place_of(element), local or {})

    def tree(self, tree: Any, place: Place, local: Mapping[str, str], depth: int = 0) -> Node:
        if depth > 2 * MAX_NESTING:
            raise place.refusal("too-deep", limit=MAX_NESTING)
        kind = tree.getType()
        if kind == libsbml.AST_NAME:
            name = local.get(tree.getName(), tree.getName())
            self.used.add(name)
            return syntax.name(name, place)
        if kind in _CONSTANTS:
            return syntax.number(_CONSTANTS[kind], place)
        if kind == libsbml.AST_NAME_TIME:
            return syntax.time(place)
        if tree.isNumber():
            return syntax.number(_value(tree), place)
        parts = [self.tree(each, place, local, depth + 1) for each in _operands(tree)]
        if kind == libsbml.AST_MINUS and parts:
            kept = 1 if len(parts) > 1 else 0
            return operation("+", *parts[:kept], *(operation("-", each) for each in parts[kept:]))
        has_otherwise = kind == libsbml.AST_FUNCTION_PIECEWISE and len(parts) % 2
        if has_otherwise and math.isnan(parts[-1].value):
            parts.pop()  # to have no value otherwise is what a missing last case means
        if kind in _OPERATIONS:
            return operation(_OPERATIONS[kind], *parts, place=place)
        return self._special(kind, tree.getName() or "", parts, place)

    def _special(self, kind: int, name: str, parts: list[Node], place: Place) -> Node:
        stands_for = self.stand_ins.get(name, "") if kind == libsbml.AST_FUNCTION else ""
        if kind == libsbml.AST_FUNCTION_DELAY:
            self.has_delays = True
            return operation("delay", *parts, place=place)
        if "distribution" in stands_for.lower():
            raise unsupported(place, "noise", name)
        is_rate = kind == libsbml.AST_FUNCTION_RATE_OF or stands_for.endswith("/Derivative")
        if is_rate and len(parts) == 1 and parts[0].kind is Kind.NAME:
            return self.rate_of(parts[0])
        if kind == libsbml.AST_FUNCTION:
            return Node(Kind.CALL, place, name, tuple(parts))
        if len(parts) == 2:
            first, second = parts
            match kind:
                case libsbml.AST_DIVIDE:
                    return quotient(first, second)
                case libsbml.AST_FUNCTION_ROOT:
                    return operation("pow", second, operation("1/", first))
                case libsbml.AST_FUNCTION_LOG:
                    return operation("log", second, first)
                case libsbml.AST_FUNCTION_QUOTIENT:
                    return operation("trunc", quotient(first, second))
                case libsbml.AST_LOGICAL_IMPLIES:
                    return operation("or", operation("not", first), second)
        raise place.refusal("unsupported-function", name=shown(f"{name or 'MathML'}/{len(parts)}"))


def _value(number: Any) -> float:
    if number.getType() == libsbml.AST_REAL_E:  # libSBML's own product can be a digit out
        mantissa = number.getMantissa()
        digits, _, exponent = repr(mantissa).partition("e")
        if math.isfinite(mantissa):
            return float(f"{digits}e{int(exponent or 0) + number.getExponent()}")
    return float(number.getValue())


def _operands(tree: Any) -> list[Any]:
    """With long sums and choices opened out, which come as nested pairs."""
    kind = tree.getType()
    found: list[Any] = []
    waiting = _children(tree)[::-1]
    while waiting:
        part = waiting.pop()
        first, last = not found, not waiting
        if part.getType() == kind and (
            kind in _CHAINED
            or (kind == libsbml.AST_MINUS and first and not last and part.getNumChildren() > 1)
            or (kind == libsbml.AST_FUNCTION_PIECEWISE and last and len(found) % 2 == 0)
        ):
            waiting += _children(part)[::-1]
        else:
            found.append(part)
    return found


def _children(tree: Any) -> list[Any]:
    return [tree.getChild(index) for index in range(tree.getNumChildren())]
