"""Calls that ask for a value at another time, as F(t - 5) does after F(t) = 0.3*I.

Merely written out, such a call would read I now, and the delay would vanish.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ....basics.graphs import reachable
from ....basics.guesses import Guess
from .. import syntax
from ..declarations import Declaration, Draft, Role
from ..dependence import named_in, nodes_of, resting_on
from ..syntax import Kind, Node, operation, shown


@dataclass(frozen=True)
class OtherTime:
    call: Node
    time: Node  # among its arguments
    is_delay: bool  # if not, the argument may be just a number that happens to be called t

    def as_guess(self) -> Guess:
        """Says that the call reads the present values."""
        return self.call.place.guess("present", name=shown(self.call.name))

    def as_delay(self) -> Node:
        """The call at the present time, and then that at the other."""
        now = syntax.time(self.call.place)
        given = self.call.arguments
        present = replace(self.call, arguments=tuple(now if e is self.time else e for e in given))
        return operation("at", present, self.time, *(e for e in given if e is not self.time))


def calls_at_other_times(draft: Draft) -> list[OtherTime]:
    return list(_Survey(draft).calls()) if draft.having(Role.FUNCTION) else []


class _Survey:
    def __init__(self, draft: Draft) -> None:
        self.draft, self.fold = draft, draft.dialect.fold
        self.clocks = {self.fold("t"), self.fold("time")}
        formulas = draft.having(Role.DERIVED, Role.FUNCTION)
        self.timed = resting_on(draft, [e for e in formulas if self._reads_clock(e.formula, e)])
        targets = (draft.find(name.name) for each in draft.events for name, _ in each.assignments)
        changing = [*draft.having(Role.STATE), *filter(None, targets), *self.timed]
        moving = resting_on(draft, changing)
        self.used = {
            function: {self.fold(e.name) for e in function.formula.having(Kind.NAME)}
            for function in draft.having(Role.FUNCTION)
        }
        # The arguments that stand for a time: one called t, one that is unused, one passed on.
        self.times = {
            (function, name)
            for function, used in self.used.items()
            for name in map(self.fold, function.arguments)
            if function in moving and (name in self.clocks or name not in used)
        }
        passed: dict[tuple[Declaration, str], list[tuple[Declaration, str]]] = {}
        for owner, _, slot, given in self._arguments():
            if owner and self._is_argument(given, owner):
                passed.setdefault(slot, []).append((owner, self.fold(given.name)))
        self.times = set(reachable(self.times, lambda slot: passed.get(slot, ())))

    def calls(self) -> Iterator[OtherTime]:
        for owner, call, (function, name), given in self._arguments():
            at_start = owner is not None and owner.role is Role.STATE
            if (function, name) not in self.times or at_start or self._is_now(given, owner):
                continue
            if self._follows_time(given, owner):
                yield OtherTime(
                    call, given, name not in self.used[function] or self._is_shift(given)
                )
            elif name in self.clocks:
                yield OtherTime(call, given, False)

    def _arguments(
        self,
    ) -> Iterator[tuple[Declaration | None, Node, tuple[Declaration, str], Node]]:
        for owner, call in nodes_of(self.draft):
            if call.kind is Kind.CALL and (function := self.draft.find(call.name)):
                for name, given in zip(function.arguments, call.arguments, strict=False):
                    yield owner, call, (function, self.fold(name)), given

    def _is_argument(self, node: Node, owner: Declaration | None) -> bool:
        own = map(self.fold, owner.arguments if owner else ())
        return node.kind is Kind.NAME and self.fold(node.name) in own

    def _is_clock(self, node: Node, owner: Declaration | None) -> bool:
        named = node.kind is Kind.NAME and self.fold(node.name) in self.clocks
        free = named and not self.draft.find(node.name) and not self._is_argument(node, owner)
        return node.kind is Kind.TIME or free

    def _reads_clock(self, formula: Node, owner: Declaration | None) -> bool:
        return any(self._is_clock(each, owner) for each in formula.walk())

    def _is_now(self, node: Node, owner: Declaration | None) -> bool:
        return self._is_clock(node, owner) or self._is_argument(node, owner)

    def _follows_time(self, formula: Node, owner: Declaration | None) -> bool:
        if any(self._is_now(each, owner) for each in formula.walk()):
            return True
        return not self.timed.isdisjoint(named_in(self.draft, formula, owner))

    def _is_shift(self, formula: Node) -> bool:
        """Whether it holds a sum, as t - tau and max(0, t - tau) do, or names a formula."""
        return formula.kind is Kind.NAME or any(each.name == "+" for each in formula.walk())
