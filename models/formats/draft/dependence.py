"""Which of a draft's names rest on which, as far as the text shows."""

from collections.abc import Iterable, Iterator

from ...basics.graphs import reachable
from .declarations import Declaration, Draft, Role
from .syntax import Kind, Node


def formulas_of(draft: Draft) -> Iterator[tuple[Declaration | None, Node]]:
    """Every formula, with the declaration that it defines or starts, if any."""
    for each in draft.declarations.values():
        yield each, each.formula
    yield from ((None, each) for each in rates_of(draft))
    for event in draft.events:
        manner = [event.trigger.delay, event.trigger.priority] if event.trigger else []
        yield from ((None, each) for each in (event.time, event.period, *manner) if each)
        yield from ((None, value) for _, value in event.assignments)


def nodes_of(draft: Draft) -> Iterator[tuple[Declaration | None, Node]]:
    """Every part of those formulas."""
    return ((owner, node) for owner, formula in formulas_of(draft) for node in formula.walk())


def rates_of(draft: Draft) -> list[Node]:
    own = [each.rate for each in draft.declarations.values() if each.rate]
    return [*own, *(each.rate for each in draft.flows)]


def named_in(draft: Draft, formula: Node, owner: Declaration | None = None) -> list[Declaration]:
    """In order. A function's own arguments hide the declarations that have their names."""
    fold = draft.dialect.fold
    own = set(map(fold, owner.arguments)) if owner else set()
    found = []
    for node in formula.walk():
        called = node.kind is Kind.CALL
        if called or (node.kind is Kind.NAME and fold(node.name) not in own):
            declared = draft.find(node.name)
            if declared and (declared.role is Role.FUNCTION) == called:
                found.append(declared)
    return found


def inputs_of(draft: Draft, formulas: Iterable[Node]) -> set[Declaration]:
    """All that the formulas name, and all that those are defined by. Initial values define none."""

    def defining(each: Declaration) -> list[Declaration]:
        return [] if each.role in (Role.STATE, Role.START) else named_in(draft, each.formula, each)

    return set(reachable((e for formula in formulas for e in named_in(draft, formula)), defining))


def resting_on(draft: Draft, roots: Iterable[Declaration]) -> set[Declaration]:
    """The roots, and the formulas and functions whose values follow theirs."""
    users: dict[Declaration, list[Declaration]] = {}
    for user in draft.having(Role.DERIVED, Role.FUNCTION):
        for each in named_in(draft, user.formula, user):
            users.setdefault(each, []).append(user)
    return set(reachable(roots, lambda each: users.get(each, ())))
