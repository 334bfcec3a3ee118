"""A converter's formulas as typed text, in the order and grouping that their author gave them."""

import math
from collections.abc import Mapping

from ...basics.limits import MAX_TEXT_LENGTH
from ...basics.numbers import exact
from ...core.system import LARGEST
from ..draft.syntax import COMPARISONS, Kind, Node, is_operation
from ..writers.printing import Binding, Piece, clock_and_pi

DELAY = "delay"  # an operation on a name and a lag
# Each operator's text, how tightly its operands must hold together, and how tightly it does.
_INFIX = {
    "pow": ("^", Binding.ATOM, Binding.POWER),
    **{each: (f" {each} ", Binding.SUM, Binding.COMPARISON) for each in COMPARISONS},
    **{each: (f" {each} ", Binding.COMPARISON, Binding.LOGIC) for each in ("and", "or")},
}


class Speller:
    """`origin` is the source's time at the start of a run, which typed text calls 0."""

    def __init__(self, names: Mapping[str, str], origin: float = 0.0) -> None:
        self.names, self.origin = names, origin
        self.clock, self.pi = clock_and_pi(names.values())

    def __call__(self, node: Node, at_least: Binding = Binding.CHOICE) -> str:
        piece = self._spelt(node)
        if len(piece.text) > MAX_TEXT_LENGTH:
            raise node.place.refusal("too-long", limit=MAX_TEXT_LENGTH)
        return piece.within(at_least)

    def _spelt(self, node: Node) -> Piece:
        if node.kind is Kind.NUMBER:
            if not math.isfinite(node.value):
                raise node.place.refusal("too-large-number", limit=exact(LARGEST))
            return Piece(exact(node.value), Binding.SIGN if node.value < 0 else Binding.ATOM)
        if node.kind is Kind.TIME:
            shifted = f"{self.clock} {'-' if self.origin < 0 else '+'} {exact(abs(self.origin))}"
            return Piece(shifted, Binding.SUM) if self.origin else Piece(self.clock)
        if node.kind is Kind.OPERATION:
            return self._operation(node.name, node.arguments)
        name = self.names.get(node.name, node.name)
        return Piece(name if node.kind is Kind.NAME else self._call(name, node.arguments))

    def _operation(self, name: str, parts: tuple[Node, ...]) -> Piece:
        if name in ("+", "*", "and", "or") and len(parts) == 1:
            return self._spelt(parts[0])
        if name in _INFIX:
            mark, needed, binding = _INFIX[name]
            return Piece(mark.join(self(each, needed) for each in parts), binding)
        if name == "+":
            first = self(parts[0], Binding.SUM)
            return Piece(first + "".join(map(self._term, parts[1:])), Binding.SUM)
        if name == "*":
            first = self(parts[0], Binding.SIGN)
            binding = Binding.SIGN if first.startswith("-") else Binding.PRODUCT
            return Piece(first + "".join(map(self._factor, parts[1:])), binding)
        if name == "-":
            return Piece(f"-{self(parts[0], Binding.PRODUCT)}", Binding.SIGN)
        if name == "not":  # which needs no brackets beside `and` or `or`
            return Piece(f"not {self(parts[0], Binding.ATOM)}", Binding.COMPARISON)
        if name == "if" and len(parts) == 3:
            test, first = (self(each, Binding.LOGIC) for each in parts[:2])
            return Piece(f"if {test} then {first} else {self(parts[2])}", Binding.CHOICE)
        if name == DELAY:
            return Piece(f"{self(parts[0])}({self.clock} - {self(parts[1], Binding.PRODUCT)})")
        return Piece(self.pi if name == "pi" else self._call(name, parts))

    def _call(self, name: str, arguments: tuple[Node, ...]) -> str:
        return f"{name}({', '.join(map(self, arguments))})"

    def _term(self, node: Node) -> str:
        if is_operation(node, "-"):
            return f" - {self(node.arguments[0], Binding.PRODUCT)}"
        return f" + {self(node, Binding.PRODUCT)}"

    def _factor(self, node: Node) -> str:
        if is_operation(node, "1/"):
            return f"/{self(node.arguments[0], Binding.POWER)}"
        return f"*{self(node, Binding.PRODUCT)}"
