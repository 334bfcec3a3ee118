"""A pi that is taken as π, and that may be a parameter left without a value."""

from ...basics.graphs import reachable
from ...basics.guesses import Guess
from .declarations import Draft
from .dependence import formulas_of
from .syntax import ANGLES, Kind, Node, is_operation


def doubtful_pi(draft: Draft) -> list[Guess]:
    """Many papers call recruitment π. There is no doubt in an angle, or in 2*pi."""
    parts = reachable((formula for _, formula in formulas_of(draft)), _doubtful_parts)
    places = [each.place for each in parts if is_operation(each, "pi")]
    return [min(places).guess("pi")] if places else []


def _doubtful_parts(node: Node) -> list[Node]:
    if node.kind is Kind.CALL and node.name.lower() in ANGLES:
        return []
    doubled = node.name == "*" and any(_size(each) == 2 for each in node.arguments)
    return [each for each in node.arguments if not (doubled and is_operation(each, "pi"))]


def _size(node: Node) -> float:
    return (node.arguments[0] if node.name == "-" else node).value
