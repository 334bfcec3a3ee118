"""Formulas as a reader finds them, before their names mean anything, and where they stand."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from ...basics.errors import InputError
from ...basics.guesses import Guess
from ...basics.limits import MAX_NAME_LENGTH
from ...basics.words import Message

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
ANGLES = ("sin", "cos", "tan", "sec", "csc", "cot")  # the functions that take one
# A difference is held as a sum of opposites, and a quotient as a product of reciprocals.
_INVERSES = {"-": "-", "/": "1/"}


class Place(NamedTuple):
    """Both count from 1."""

    line: int = 1
    column: int = 1

    def refusal(self, key: str, /, **details: object) -> InputError:
        return self.refusal_of(Message(f"source.{key}", details))

    def refusal_of(self, problem: Message) -> InputError:
        return InputError("source.at", fields=("source",), problem=problem, **self._asdict())

    def repetition(self, name: str, first: "Place") -> InputError:
        return self.refusal("repeated", name=name, first=first.line)

    def guess(self, key: str, /, **details: object) -> Guess:
        return Guess(Message(f"guess.{key}", details), *self)

    def require_at_most(self, what: str, count: int, limit: int) -> None:
        if count > limit:
            raise self.refusal(f"too-many.{what}", count=count, limit=limit)


def cause_of(error: InputError) -> tuple[Message, Place | None]:
    """What is wrong, and where, if it was a place in a source that was refused."""
    problem, line, column = map(error.message.details.get, ("problem", "line", "column"))
    if isinstance(problem, Message) and isinstance(line, int) and isinstance(column, int):
        return problem, Place(line, column)
    return error.message, None


class Kind(Enum):
    NUMBER = auto()
    NAME = auto()
    CALL = auto()  # of the model's own function, or else of a built-in one
    OPERATION = auto()  # built in, whatever names the model declares
    TIME = auto()


@dataclass(frozen=True, slots=True, eq=False)
class Node:
    kind: Kind
    place: Place
    name: str = ""
    arguments: tuple["Node", ...] = ()
    value: float = 0.0
    bracketed: bool = False  # only .ode files need to know, to explain their precedence

    def walk(self) -> Iterator["Node"]:
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting.extend(reversed(node.arguments))

    def having(self, *kinds: Kind) -> list["Node"]:
        """Its parts of these kinds, at any depth."""
        return [each for each in self.walk() if each.kind in kinds]


def number(value: float, place: Place) -> Node:
    return Node(Kind.NUMBER, place, value=value)


def name(text: str, place: Place) -> Node:
    return Node(Kind.NAME, place, text)


def time(place: Place) -> Node:
    return Node(Kind.TIME, place)


def operation(which: str, *arguments: Node, place: Place | None = None) -> Node:
    return Node(Kind.OPERATION, place or arguments[0].place, which, arguments)


def is_operation(node: Node, *names: str) -> bool:
    return node.kind is Kind.OPERATION and node.name in names


def combined(which: str, parts: Sequence[Node]) -> Node:
    """A sum, a product or the like, unless there is only one part."""
    return parts[0] if len(parts) == 1 else operation(which, *parts)


def after_sign(mark: str, operand: Node) -> Node:
    """The term or factor that an operand makes, where it follows this operator."""
    return operation(_INVERSES[mark], operand) if mark in _INVERSES else operand


def compared(sides: Sequence[Node], marks: Iterable[str]) -> Node:
    """a < b <= c holds if each of its links does."""
    links = zip(marks, pairwise(sides), strict=True)
    return combined("and", [operation(mark, *pair) for mark, pair in links])


def difference(first: Node, second: Node) -> Node:
    return operation("+", first, operation("-", second))


def quotient(top: Node, bottom: Node) -> Node:
    return operation("*", top, operation("1/", bottom))


def rewritten(formula: Node, replacement: Callable[[Node], Node | None]) -> Node:
    """It works from the leaves up, so depth needs no recursion."""
    done: dict[Node, Node] = {}
    for each in reversed(list(formula.walk())):
        if new := replacement(each):
            done[each] = replace(new, place=each.place)
        elif any(part in done for part in each.arguments):
            done[each] = replace(each, arguments=tuple(done.get(p, p) for p in each.arguments))
    return done.get(formula, formula)


def substituted(node: Node, values: Mapping[str, Node], fold: Callable[[str], str] = str) -> Node:
    """With formulas for some names."""
    return rewritten(node, lambda e: values.get(fold(e.name)) if e.kind is Kind.NAME else None)


def unused(wanted: str, is_taken: Callable[[str], bool], room: int = MAX_NAME_LENGTH) -> str:
    """The name wanted, or else that name with a number, in at most `room` characters."""

    def numbered(count: int) -> str:
        return f"{wanted[: room - 1 - len(str(count))]}_{count}" if count > 1 else wanted[:room]

    taken, free = 0, 1  # by doubling and halving, since a name may be wanted thousands of times
    while is_taken(numbered(free)):
        taken, free = free, 2 * free
    while free - taken > 1:
        middle = (taken + free) // 2
        taken, free = (middle, free) if is_taken(numbered(middle)) else (taken, middle)
    return numbered(free)


def fresh(taken: set[str], wanted: str) -> str:
    """An unused name, which is then taken."""
    taken.add(name := unused(wanted, taken.__contains__))
    return name


def shown(text: str) -> str:
    """A user's text, short and printable enough to quote in a message."""
    plain = "".join(each if each.isprintable() else f"U+{ord(each):04X}" for each in text[:40])
    return plain + "…" * (len(text) > 40)
