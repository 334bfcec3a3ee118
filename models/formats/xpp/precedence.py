"""Where XPPAUT groups a formula otherwise than mathematics and most languages do."""

from ...basics.guesses import Guess
from ..draft.syntax import COMPARISONS, Node, is_operation

# How tightly each operation usually binds. XPPAUT and custom agree within arithmetic, but for ^.
_USUAL = {"or": 1, "and": 2} | dict.fromkeys(COMPARISONS, 3)
_USUAL |= dict.fromkeys(("+", "-", "*", "1/", "pow"), 4)
_WRITTEN = {"or": "|", "and": "&", "1/": "/", "pow": "^"}


def unusual_groupings(formula: Node) -> list[Guess]:
    found = []
    for outer in formula.walk():
        for index, inner in enumerate(outer.arguments):
            if _is_unusual(outer, inner):
                first, second = (_WRITTEN.get(each.name, each.name) for each in (inner, outer))
                if index == 0 and len(outer.arguments) > 1:
                    second = _sign_of(outer.arguments[1], second)
                    read = f"(a{first}b){second}c"
                else:
                    read = f"a{second}(b{first}c)"
                text = read.replace("(", "").replace(")", "")
                found.append(inner.place.guess("precedence", text=text, read=read))
    return found[:1]


def _sign_of(operand: Node, join: str) -> str:
    """A difference is held as a sum, and a quotient as a product."""
    inverse = {"+": "-", "*": "1/"}.get(join)
    return inverse[-1] if inverse and operand.name == inverse else join


def _is_unusual(outer: Node, inner: Node) -> bool:
    ranked = all(is_operation(each, *_USUAL) for each in (outer, inner))
    if inner.bracketed or not ranked:
        return False
    chained = outer.name == inner.name == "pow" or {outer.name, inner.name} <= {*COMPARISONS}
    return chained or _USUAL[inner.name] < _USUAL[outer.name]
