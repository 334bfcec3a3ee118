"""The `global` lines of an XPPAUT .ode file: a sign, a formula to watch, and what to change."""

import re

from ..draft import syntax
from ..draft.declarations import Declaration, Draft, DraftEvent, Role, Trigger
from ..draft.dependence import inputs_of
from ..draft.syntax import Node, operation, shown
from .formulas import read_formula
from .lines import Line

_GLOBAL = re.compile(r"([-+]?[01])\s(\s*\{[^{}]*\}\s*|[^{}]*)\{([^{}]*)\}")
_CHANGE = re.compile(r"([^\W\d]\w*)\s*=([^;]*)")
_TESTS = {1: ">=", -1: "<=", 0: "=="}


def read_global(line: Line, draft: Draft) -> DraftEvent:
    """XPPAUT changes states one after another, but parameters only at the end."""
    found = _GLOBAL.fullmatch(line.text)
    if found is None:
        raise line.place.refusal("ode.unknown-line", text=shown(line.text))
    sign, watched = int(found[1]), line.part(*found.span(2))
    if watched.text.startswith("{"):
        watched = watched.part(1, len(watched.text) - 1)
    level = read_formula(watched)
    if sign == 0 and any(each.role is Role.STATE for each in inputs_of(draft, [level])):
        level = operation("pow", level, syntax.number(2, watched.place))  # XPPAUT sees no crossing
    test = operation(_TESTS[sign], level, syntax.number(0, watched.place))
    changes: dict[str, tuple[Node, Node]] = {}
    for piece in re.finditer(r"[^;\s][^;]*", found[3]):
        change = line.part(found.start(3) + piece.start(), found.start(3) + piece.end())
        parts = _CHANGE.fullmatch(change.text)
        if parts is None:
            raise change.place.refusal("ode.unknown-line", text=shown(change.text))
        value = read_formula(change.after(parts.start(2)))
        used = dict.fromkeys(each.name.upper() for each in value.walk())
        new = {key: _named(draft, *changes[key]) for key in used if key in changes}
        value = syntax.substituted(value, new, str.upper)
        changes[parts[1].upper()] = syntax.name(parts[1], change.place), value
    return DraftEvent(test, tuple(changes.values()), Trigger(at_start=sign == 0))


def _named(draft: Draft, target: Node, value: Node) -> Node:
    """What a name means once it has been assigned this value."""
    declared = draft.find(target.name)
    if declared is None or declared.role is not Role.STATE:
        return target
    name = draft.unused_name(f"{declared.name}_new{len(draft.declarations)}")
    return draft.declare(Declaration(name, Role.DERIVED, value.place, value)).mention
