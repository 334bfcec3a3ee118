"""What .ode and SBML cannot say, kept in remarks that other programs pass over.

    epiphase infected: E, I
    epiphase name beta_2: β
    epiphase new infections: E = beta_2*S*I

Like any comment, a remark that no longer fits an edited file is ignored. A later version may add
kinds of remark, but will not change the meaning of these.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from sympy import Symbol

from ..basics.errors import InputError
from ..basics.limits import MAX_NAME_LENGTH, MAX_NESTING
from ..basics.numbers import exact, read_number
from .draft import syntax
from .draft.declarations import Declaration, Draft, Overrule, Role, Slider
from .draft.dependence import nodes_of
from .draft.hints import undefined_name
from .draft.syntax import Kind, Node, Place
from .typed.reader import DIALECT, is_name, statements_of
from .typed.statements import Setting
from .writers.outline import Outline
from .writers.printing import Printer

_REMARK = re.compile(r"^[# ]*epiphase (\w+)(?: (\w+))?: (.*)", re.MULTILINE)
_OVERRULE = re.compile(r"^[# ]*epiphase ((?:new infections|disease-free|period): .*)", re.MULTILINE)
_LISTED_ROLES = {
    "infected": (Role.STATE,),
    "signed": (Role.STATE,),
    "plane": (Role.STATE,),
    "compartments": (Role.STATE, Role.DERIVED),
    "outputs": (Role.DERIVED,),
}


def write_remarks(outline: Outline, names: Mapping[Symbol, str]) -> Iterator[str]:
    yield from (f"epiphase {each}" for each in outline.list_lines(names))
    clock = "time" if "t" in map(str.lower, names.values()) else "t"
    formula = Printer(names, clock, "acos(-1)")
    formula.name_delays(outline.model, "delay({state}, {lag})")
    yield from (f"epiphase {e}" for e in outline.overrule_lines(formula))
    if outline.model.period is not None:
        yield f"epiphase period: {formula(outline.model.period)}"
    if outline.model.changes and not outline.has_priorities:
        yield "epiphase events: in order"
        yield from (f"epiphase pulse: {names[each]}" for each in outline.counters.values())
    for each in outline.symbols:
        if names[each] != each.name:
            yield f"epiphase name {names[each]}: {each.name}"
    for parameter in outline.parameters:
        ends = f"{exact(parameter.low)}, {exact(parameter.high)}"
        yield f"epiphase slider {names[parameter.symbol]}: {ends}{', log' * parameter.logarithmic}"


def read_remarks(text: str, draft: Draft) -> None:
    states = draft.having(Role.STATE)
    for line in _OVERRULE.findall(text):
        with suppress(InputError):
            for each in statements_of(line, []):
                if isinstance(each, Overrule) and draft.find(each.state.name) in states:
                    draft.overrules.append(replace(each, formula=_bound(draft, each.formula)))
                elif isinstance(each, Setting):
                    draft.period = _bound(draft, each.values[0])
    names: dict[Declaration, str] = {}
    for kind, subject, rest in _REMARK.findall(text):
        words = [each.strip() for each in rest.split(",")]
        declared = draft.find(subject)
        with suppress(InputError):
            if kind in _LISTED_ROLES:
                _read_list(draft, kind, words)
            elif kind == "time":
                draft.t_end = syntax.number(read_number(rest, kind), Place())
            elif kind == "events":
                _keep_in_order(draft)
            elif kind == "pulse" and not draft.events_compete:
                _read_pulse(draft, rest.strip())
            elif declared and kind == "label":
                draft.label(subject, rest)
            elif declared and kind == "slider":
                _read_slider(declared, words)
            elif declared and kind == "name" and len(rest) <= MAX_NAME_LENGTH:
                names[declared] = rest.strip()
    spelt = [names.get(each, each.name) for each in draft.declarations.values()]
    if all(map(is_name, names.values())) and len(set(map(DIALECT.fold, spelt))) == len(spelt):
        draft.renamed.update(names.values())
        for declared, name in names.items():
            declared.name = name


def _bound(draft: Draft, node: Node, depth: int = 0) -> Node:
    """A typed formula for a draft of another format, whose functions have other names."""
    if node.kind is Kind.NAME and not draft.find(node.name):
        if node.name not in ("t", "time"):
            raise undefined_name(draft, node)
        return syntax.time(Place())
    if depth > MAX_NESTING or (node.kind is Kind.CALL and node.name not in DIALECT.functions):
        raise node.place.refusal("undefined-function", name=node.name)
    parts = tuple(_bound(draft, each, depth + 1) for each in node.arguments)
    if node.kind is Kind.CALL:
        return syntax.operation(DIALECT.functions[node.name], *parts, place=Place())
    return replace(node, arguments=parts)


def _keep_in_order(draft: Draft) -> None:
    """The priorities, from the number of events down to 1, were written only to say that."""
    ranks = [e.trigger and e.trigger.priority and e.trigger.priority.value for e in draft.events]
    if draft.events_compete and ranks == list(range(len(ranks), 0, -1)):
        draft.events_compete = False
        draft.events = [
            replace(e, trigger=e.trigger and replace(e.trigger, priority=None))
            for e in draft.events
        ]


def _read_pulse(draft: Draft, name: str) -> None:
    """A pulse is written as an event at `first + counter`, which adds the period to the counter."""
    counter, zero = draft.find(name), syntax.number(0, Place())

    def without_counter(formula: Node) -> Node:
        return syntax.rewritten(formula, lambda e: zero if e.name == name else None)

    for index, event in enumerate(draft.events):
        steps = [value for target, value in event.assignments if target.name == name]
        if counter and steps and steps[0].name == "+" and not counter.formula.value:
            if sum(each.name == name for _, each in nodes_of(draft)) != 2:
                return
            changes = tuple(each for each in event.assignments if each[0].name != name)
            pulse = replace(event, assignments=changes, period=steps[0])
            draft.events[index] = pulse.mapped(without_counter)
            del draft.declarations[draft.dialect.fold(name)]
            return


def _read_list(draft: Draft, kind: str, words: list[str]) -> None:
    found = {each: draft.find(each) for each in words}
    names = [name for name, each in found.items() if each and each.role in _LISTED_ROLES[kind]]
    if names and (kind != "plane" or len(names) == 2):
        draft.lists[kind] = [syntax.name(each, Place()) for each in names]


def _read_slider(declared: Declaration, words: list[str]) -> None:
    if declared.role is Role.DERIVED and declared.formula.kind is Kind.NUMBER:
        declared.role = Role.PARAMETER  # one more than XPPAUT has room for
    ends = [read_number(each, "slider") for each in words[:2]]
    if len(ends) == 2 and ends[0] < ends[1]:
        low, high = (syntax.number(each, declared.place) for each in ends)
        declared.slider = Slider(low, high, words[2:] == ["log"] and ends[0] > 0)
