"""The formulas of an XPPAUT .ode file."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..draft import syntax
from ..draft.declarations import Dialect
from ..draft.hints import unsupported
from ..draft.parsing.grammar import Formulas, parse_line
from ..draft.syntax import Node, operation
from .lines import Line
from .precedence import unusual_groupings

_GRAMMAR = Path(__file__).with_name("grammar.lark")
_SAME_NAME = (
    "sin cos tan asin acos atan atan2 sinh cosh tanh abs exp log log10 sqrt heav sign max min"
    " erf erfc lgamma"
)
DIALECT = Dialect(
    fold=str.upper,
    functions={name: name for name in _SAME_NAME.split()}
    | {"ln": "log", "flr": "floor", "ceil": "ceil", "mod": "mod", "delay": "delay"},
    missing=("besselj", "bessely", "besseli", "hom_bcs", "set"),
)
_REFUSED = re.compile(
    r"(?P<noise>\b(?:ran|normal|poisson)\s*\()"
    r"|(?P<integral>\bint\s*[{\[])|(?P<array>\b(?:sum|i?shift|del_shft)\s*\(|\[)",
    re.IGNORECASE,
)


class _OdeFormulas(Formulas):
    def call(self, items: list[Any]) -> Node:
        called = super().call(items)
        if called.name.lower() == "mod" and len(items) == 3 and items[2].name == "-":
            # With a negative modulus XPPAUT takes C's remainder, and adds the modulus if below 0.
            left = operation("rem", *items[1:])
            below = self.bracketed([operation("<", left, syntax.number(0, left.place))])
            return operation("+", left, operation("*", below, items[2]))
        return called

    def bracketed(self, items: list[Node]) -> Node:
        return replace(items[0], bracketed=True)

    def sum(self, items: list[Any]) -> Node:
        return self._with_logic(items, "|", "or", super().sum)

    def product(self, items: list[Any]) -> Node:
        return self._with_logic(items, "&", "and", super().product)

    def tight(self, items: list[Any]) -> Node:
        result: Node = items[0]
        for mark, right in zip(items[1::2], items[2::2], strict=True):
            result = operation("pow" if mark in ("^", "**") else str(mark), result, right)
        return result

    def _with_logic(self, items: list[Any], mark: str, which: str, arithmetic: Any) -> Node:
        run = items[:1]
        for sign, operand in zip(items[1::2], items[2::2], strict=True):
            if sign == mark:
                run = [operation(which, run[0] if len(run) == 1 else arithmetic(run), operand)]
            else:
                run += [sign, operand]
        result: Node = run[0] if len(run) == 1 else arithmetic(run)
        return result


def read_formula(line: Line) -> Node:
    if found := _REFUSED.search(line.text):
        rest = line.after(found.start())
        raise unsupported(rest.place, str(found.lastgroup), rest.text)
    formula: Node = parse_line(_GRAMMAR, _OdeFormulas, line, in_formula=True)
    line.guesses.extend(unusual_groupings(formula))
    return formula
