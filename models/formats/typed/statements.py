"""The statements of the typed language, as the grammar finds them."""

import re
import unicodedata
from dataclasses import dataclass, replace
from typing import Any

from lark import Token

from ...basics.errors import InputError
from ...basics.numbers import read_number
from ..draft import syntax
from ..draft.declarations import DraftEvent, DraftFlow, Overrule, Slider, Subject, Trigger
from ..draft.parsing.grammar import Formulas, place_of
from ..draft.syntax import COMPARISONS, Node, Place, is_operation, operation

_COMPARISONS = {"≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">=", "≠": "!=", "~=": "!=", "<>": "!="}
_STATE_IN_DERIVATIVE = re.compile(r".\s*(?:/\s*.t\s*)?\(?(\w+)")
_SUBJECTS: dict[str, Subject] = {
    "NEW_INFECTIONS": "new infections", "DISEASE_FREE": "disease-free", "HISTORY": "history",
}  # fmt: skip
# What may follow a condition: the field of a trigger that it sets, and to what, if not a formula.
MANNERS = {
    "after": ("delay", None), "priority": ("priority", None),
    "also at start": ("at_start", True), "not at start": ("at_start", False),
    "if it lasts": ("persistent", False), "with earlier values": ("early_values", True),
}  # fmt: skip

Label = tuple[Place, int]  # where its opening quotation mark stands, and its length


@dataclass(frozen=True)
class Equation:
    state: Node
    rate: Node
    label: Label | None


@dataclass(frozen=True)
class Definition:
    name: Node
    arguments: tuple[Node, ...] | None  # None where there are no brackets
    formula: Node
    slider: Slider | None
    label: Label | None


@dataclass(frozen=True)
class Setting:
    name: Node
    values: tuple[Node, ...]


Statement = DraftFlow | DraftEvent | Equation | Definition | Setting | Overrule


def _label(token: Token | None) -> Label | None:
    return None if token is None else (place_of(token), len(token) - 2)


class Statements(Formulas):
    def start(self, items: list[Any]) -> list[Statement]:
        return [each for item in items for each in (item if isinstance(item, list) else [item])]

    def flow(self, items: list[Any]) -> DraftFlow:
        source, arrow, target, rate = items[:4]
        ends = [self.name([e]) if e and e.type == "NAME" else None for e in (source, target)]
        if not any(ends):
            raise place_of(arrow).refusal("no-ends")
        return DraftFlow(ends[0], ends[1], rate)

    def exchange(self, items: list[Any]) -> list[DraftFlow]:
        left, arrow, right, forward, back = items
        return [self.flow([left, arrow, right, forward]), self.flow([right, arrow, left, back])]

    def equation(self, items: list[Any]) -> Equation:
        head, _, rate, label = items
        found = _STATE_IN_DERIVATIVE.match(head) if head.type == "DERIVATIVE" else None
        state = found[1] if found else str(head)
        if not (state[0].isalpha() or state[0] == "_"):
            raise place_of(head).refusal("not-a-statement")
        return Equation(syntax.name(state, place_of(head)), rate, _label(label))

    def head(self, items: list[Token]) -> list[Node]:
        return [self.name([e]) if e.type == "NAME" else self.number([e]) for e in items]

    def definition(self, items: list[Any]) -> Definition:
        (name, *arguments), formula, slider, label = items
        return Definition(name, tuple(arguments) or None, formula, slider, _label(label))

    def written_number(self, items: list[Token]) -> Node:
        place = place_of(items[0])
        try:
            return syntax.number(read_number(str(items[0]), syntax.shown(items[0])), place)
        except InputError as error:
            raise place.refusal("because", cause=error.message) from None

    def slider(self, items: list[Any]) -> Slider:
        return Slider(items[0], items[1], logarithmic=items[2] is not None)

    def setting(self, items: list[Any]) -> Setting:
        return Setting(self.name(items), tuple(items[1:]))

    def spaced_setting(self, items: list[Token]) -> Setting:
        return Setting(self.name(items), tuple(self.name([each]) for each in items[1:]))

    def event(self, items: list[Any]) -> DraftEvent:
        _, when, *manners, changes = items
        if is_operation(when, *COMPARISONS, "and", "or", "not"):
            return DraftEvent(when, changes, replace(Trigger(at_start=None), **dict(manners)))
        if manners:
            raise when.place.refusal("not-a-condition")
        return DraftEvent(when, changes)

    def manner(self, items: list[Any]) -> tuple[str, Node | bool]:
        field, value = MANNERS[items[0].lower()]
        return field, items[1] if value is None else value

    def pulse(self, items: list[Any]) -> DraftEvent:
        _, period, first, changes = items
        return DraftEvent(first or period, changes, period=period)

    def changes(self, items: list[tuple[Node, Node]]) -> tuple[tuple[Node, Node], ...]:
        return tuple(items)

    def overrule(self, items: list[Any]) -> list[Overrule]:
        return [Overrule(_SUBJECTS[items[0].type], *each) for each in items[1:]]

    def given(self, items: list[Any]) -> tuple[Node, Node]:
        if items[1] not in (None, "t"):
            raise place_of(items[1]).refusal("unexpected", text=syntax.shown(items[1]))
        return self.name(items), items[2]

    def change(self, items: list[Any]) -> tuple[Node, Node]:
        target, value = self.name(items), items[-1]
        if len(items) == 3:
            mark = items[1][0]
            value = operation("+" if mark in "+-" else "*", target, syntax.after_sign(mark, value))
        return target, value

    def question(self, items: list[Node]) -> Node:
        return operation("if", *items)

    def value_if(self, items: list[Node]) -> Node:
        return operation("piecewise", *items)

    def either(self, items: list[Node]) -> Node:
        return operation("or", *items)

    def both(self, items: list[Node]) -> Node:
        return operation("and", *items)

    def comparison(self, items: list[Any]) -> Node:
        return syntax.compared(items[::2], (_COMPARISONS.get(e, str(e)) for e in items[1::2]))

    def power(self, items: list[Node]) -> Node:
        return operation("pow", *items)

    def superscript(self, items: list[Any]) -> Node:
        exponent = float(unicodedata.normalize("NFKC", items[1]).replace("−", "-"))
        return operation("pow", items[0], syntax.number(exponent, place_of(items[1])))

    def root(self, items: list[Any]) -> Node:
        return operation("sqrt", items[1], place=place_of(items[0]))
