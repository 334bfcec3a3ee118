"""A converter's formulas as typed text, in the order and grouping that their author gave them."""

import math
from collections.abc import Mapping
from enum import IntEnum, auto

from ...basics.limits import MAX_TEXT_LENGTH
from ...basics.numbers import exact
from ...core.system import LARGEST
from ..draft.syntax import COMPARISONS, Kind, Node, is_operation

DELAY = "delay"  # an operation on a name and a lag


class _Binds(IntEnum):
    CHOICE = auto()
    OR = auto()
    AND = auto()
    NOT = auto()
    COMPARISON = auto()
    SUM = auto()
    SIGN = auto()
    PRODUCT = auto()
    POWER = auto()
    ATOM = auto()


class Speller:
    """`origin` is the source's time at the start of a run, which typed text calls 0."""

    def __init__(self, names: Mapping[str, str], origin: float = 0.0) -> None:
        self.names, self.origin = names, origin
        self.clock = "time" if "t" in names.values() else "t"
        self.pi = "acos(-1)" if "pi" in names.values() else "pi"

    def __call__(self, node: Node, at_least: int = _Binds.CHOICE) -> str:
        text, binds = self._spelt(node)
        if len(text) > MAX_TEXT_LENGTH:
            raise node.place.refusal("too-long", limit=MAX_TEXT_LENGTH)
        return text if binds >= at_least else f"({text})"

    def _spelt(self, node: Node) -> tuple[str, _Binds]:
        if node.kind is Kind.NUMBER:
            if not math.isfinite(node.value):
                raise node.place.refusal("too-large-number", limit=exact(LARGEST))
            return exact(node.value), _Binds.SIGN if node.value < 0 else _Binds.ATOM
        if node.kind is Kind.TIME:
            shifted = f"{self.clock} {'-' if self.origin < 0 else '+'} {exact(abs(self.origin))}"
            return (shifted, _Binds.SUM) if self.origin else (self.clock, _Binds.ATOM)
        if node.kind is Kind.OPERATION:
            return self._operation(node.name, node.arguments)
        name = self.names.get(node.name, node.name)
        return name if node.kind is Kind.NAME else self._call(name, node.arguments), _Binds.ATOM

    def _operation(self, name: str, parts: tuple[Node, ...]) -> tuple[str, _Binds]:
        if name in ("+", "*", "and", "or") and len(parts) == 1:
            return self._spelt(parts[0])
        if name == "+":
            return self(parts[0], _Binds.SUM) + "".join(map(self._term, parts[1:])), _Binds.SUM
        if name == "*":
            first = self(parts[0], _Binds.SIGN)
            binds = _Binds.SIGN if first.startswith("-") else _Binds.PRODUCT
            return first + "".join(map(self._factor, parts[1:])), binds
        if name == "-":
            return f"-{self(parts[0], _Binds.PRODUCT)}", _Binds.SIGN
        if name == "pow":
            return "^".join(self(each, _Binds.ATOM) for each in parts), _Binds.POWER
        if name in COMPARISONS:
            return f" {name} ".join(self(each, _Binds.SUM) for each in parts), _Binds.COMPARISON
        if name in ("and", "or"):
            binds = _Binds.AND if name == "and" else _Binds.OR
            return f" {name} ".join(self(each, _Binds.NOT) for each in parts), binds
        if name == "not":
            return f"not {self(parts[0], _Binds.ATOM)}", _Binds.NOT
        if name == "if" and len(parts) == 3:
            test, first = (self(each, _Binds.OR) for each in parts[:2])
            return f"if {test} then {first} else {self(parts[2])}", _Binds.CHOICE
        if name == DELAY:
            return f"{self(parts[0])}({self.clock} - {self(parts[1], _Binds.PRODUCT)})", _Binds.ATOM
        return self.pi if name == "pi" else self._call(name, parts), _Binds.ATOM

    def _call(self, name: str, arguments: tuple[Node, ...]) -> str:
        return f"{name}({', '.join(map(self, arguments))})"

    def _term(self, node: Node) -> str:
        if is_operation(node, "-"):
            return f" - {self(node.arguments[0], _Binds.PRODUCT)}"
        return f" + {self(node, _Binds.PRODUCT)}"

    def _factor(self, node: Node) -> str:
        if is_operation(node, "1/"):
            return f"/{self(node.arguments[0], _Binds.POWER)}"
        return f"*{self(node, _Binds.PRODUCT)}"
