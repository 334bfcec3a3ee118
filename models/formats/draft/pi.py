"""A pi that is taken as π, and that may be a parameter left without a value."""

from collections.abc import Iterator

from ...basics.guesses import Guess
from .declarations import Draft
from .dependence import formulas_of
from .syntax import Kind, Node, is_operation

_OF_ANGLES = ("sin", "cos", "tan", "sec", "csc", "cot")


def doubtful_pi(draft: Draft) -> list[Guess]:
    """Many papers call recruitment π. There is no doubt in an angle, or in 2*pi."""
    places = [each.place for _, formula in formulas_of(draft) for each in _bare_pi(formula)]
    return [min(places).guess("pi")] if places else []


def _bare_pi(formula: Node) -> Iterator[Node]:
    waiting = [formula]
    while waiting:
        node = waiting.pop()
        if is_operation(node, "pi"):
            yield node
        elif node.kind is not Kind.CALL or node.name.lower() not in _OF_ANGLES:
            doubled = node.name == "*" and any(_size(each) == 2 for each in node.arguments)
            waiting += [e for e in node.arguments if not (doubled and is_operation(e, "pi"))]


def _size(node: Node) -> float:
    return (node.arguments[0] if node.name == "-" else node).value
