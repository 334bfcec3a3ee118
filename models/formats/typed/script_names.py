"""What people bring from scripts: dSdt for S′, and S0 for S(0)."""

import re
from collections.abc import Callable, Collection, Mapping

from ...basics.limits import MAX_NESTING
from ..draft import syntax
from ..draft.declarations import Declaration, Draft, DraftFlow, Role
from ..draft.dependence import formulas_of, inputs_of, named_in, nodes_of, rates_of, resting_on
from ..draft.syntax import Kind, Node, Place
from .statements import Definition, Equation, Statement

_RATE = re.compile(r"d([^\W\d]\w*?)_?dt")
_REPRODUCTION_NUMBERS = ("R0", "R_0", "r0", "r_0")


def with_equations(statements: list[Statement], fold: Callable[[str], str]) -> list[Statement]:
    """`dSdt = …` is the equation of S, where the text would make no sense otherwise."""
    rates = {
        index: (found[1], each)
        for index, each in enumerate(statements)
        if isinstance(each, Definition) and not each.arguments
        if (found := _RATE.fullmatch(each.name.name))
    }
    if not rates:
        return statements
    states: set[str] = set()
    defined: set[str] = set()
    needed: set[str] = set()  # names that are read, or given an initial value
    for each in statements:
        if isinstance(each, Equation | DraftFlow):
            ends = [each.state] if isinstance(each, Equation) else [each.source, each.target]
            states.update(fold(end.name) for end in ends if end)
            needed.update(fold(e.name) for e in each.rate.having(Kind.NAME))
        elif isinstance(each, Definition):
            starts = each.arguments and each.arguments[0].kind is Kind.NUMBER
            (needed if starts else defined).add(fold(each.name.name))
            needed.update(fold(e.name) for e in each.formula.having(Kind.NAME))
    taken = states | defined if states else set()
    rates = {index: rate for index, rate in rates.items() if fold(rate[0]) not in taken}
    if states and not any(fold(state) in needed for state, _ in rates.values()):
        return statements
    result = list(statements)
    for index, (state, each) in rates.items():
        result[index] = Equation(syntax.name(state, each.name.place), each.formula, each.label)
        if fold(each.name.name) in needed:
            result.append(each)
    return result


def take_initial_values(draft: Draft, started: Collection[str]) -> dict[str, Place]:
    """Starts each state that has no initial value at its X0 or X_0, or else at 0, and says so."""
    waiting = [each for each in draft.having(Role.STATE) if each.name not in started]
    values = {
        value: state
        for state in waiting
        if (value := draft.find(f"{state.name}0") or draft.find(f"{state.name}_0"))
        and value.role in (Role.PARAMETER, Role.DERIVED)
    }
    chosen = sorted(_meant_as_starts(draft, values), key=lambda each: each.place) if values else []
    for value in chosen:
        values[value].formula = value.mention
    taken = {values[each].name: each.place for each in chosen}
    pairs = [f"{values[each].name}(0) = {each.name}" for each in chosen]
    draft.guess_starts("named-start", (values[each] for each in chosen), pairs=pairs)
    with_history = {draft.find(e.state.name) for e in draft.overrules if e.subject == "history"}
    at_zero = [each for each in waiting if each.name not in taken and each not in with_history]
    passed_over = {
        state: value
        for value, state in values.items()
        if state in at_zero and not _may_be_threshold(draft, value)
    }
    for state, value in passed_over.items():
        draft.guess_starts("other-purpose", [state], value=value.name)
    draft.guess_starts("zero", (each for each in at_zero if each not in passed_over))
    return taken


def _meant_as_starts(draft: Draft, values: Mapping[Declaration, Declaration]) -> set[Declaration]:
    """One that the rates use may be a feed or a set point, as S0 is in a chemostat.

    It is still a start if it is added to another, as in N = S0 + I0, or if its state could never
    leave 0. R0 is a start only in such a sum, or as an unused number beside other starts.
    """
    in_events = [part for e in draft.events for pair in e.assignments for part in (e.time, *pair)]
    in_rates = inputs_of(draft, [*rates_of(draft), *in_events])
    named = {each for _, formula in formulas_of(draft) for each in named_in(draft, formula)}
    starts = {draft.find(f"{e.name}{end}") for e in draft.having(Role.STATE) for end in ("0", "_0")}
    summed: set[Declaration | None] = set()
    for node in (node for _, node in nodes_of(draft) if node.name == "+"):
        terms = {draft.find(each.name) for each in node.arguments if each.kind is Kind.NAME}
        if len(terms & starts - {None}) > 1:
            summed |= terms
    timed = (each for each in draft.having(Role.DERIVED) if each.formula.having(Kind.TIME))
    moving = resting_on(draft, [*draft.having(Role.STATE, Role.START), *timed])
    thresholds = {each for each in values if _may_be_threshold(draft, each)}
    chosen = {
        value
        for value in values.keys() - moving - thresholds
        if value not in in_rates or value in summed or _stays_at_zero(draft, values[value])
    }
    starting = inputs_of(draft, [each.formula for each in chosen]) - in_rates  # S0 = N - I0 - R0
    for each in thresholds - moving:
        plain = each.role is Role.PARAMETER and (each not in named or each in starting)
        if each in summed or (plain and chosen - thresholds):
            chosen.add(each)
    return chosen


def _may_be_threshold(draft: Draft, value: Declaration) -> bool:
    return draft.dialect.fold(value.name) in _REPRODUCTION_NUMBERS


def _stays_at_zero(draft: Draft, state: Declaration) -> bool:
    """Whether the state is a factor of its own equation and of every flow into it."""
    seen = {state: True}

    def vanishes(node: Node, depth: int) -> bool:
        if depth > MAX_NESTING:
            return False
        if node.kind is Kind.NAME and (declared := draft.find(node.name)):
            if declared not in seen:
                seen[declared] = False  # a circular definition is refused later
                seen[declared] = declared.role is Role.DERIVED and vanishes(
                    declared.formula, depth + 1
                )
            return seen[declared]
        parts = (vanishes(each, depth + 1) for each in node.arguments)
        return any(parts) if node.name == "*" else node.name in ("+", "-") and all(parts)

    gains = [e.rate for e in draft.flows if e.target and draft.find(e.target.name) is state]
    return all(vanishes(each, 0) for each in (*gains, *filter(None, [state.rate])))
