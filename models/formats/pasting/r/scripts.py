"""The script round a model: its values are followed as far as the call that runs the model."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from ....basics.errors import InputError
from ....basics.graphs import reachable
from ...draft.syntax import Kind, Node, is_operation
from ..listing import Listing, names_in
from ..tokens import beyond_equations
from .following import Follower
from .grammar import assignment, matched, script
from .library import OUTSIDE_CODE, call_library
from .values import Function, Scope, Series, Value

_LOOPS = ("for", "while", "repeat")


def read_script(text: str, refused: Mapping[str, str]) -> tuple[Node, Follower]:
    """`refused` names the construct of each function that no line may call, whatever it is for."""
    listing = Listing()
    whole = script(text, listing.comments)
    for constructs in (dict.fromkeys(OUTSIDE_CODE, "outside"), refused):
        for call in whole.having(Kind.CALL):
            if call.name in constructs:
                raise beyond_equations(call.place, constructs[call.name], f"{call.name}(…)")
    return whole, Follower(listing, call_library)


class Search:
    """Finds the calls that are `wanted`, each with the values that names have when it is made."""

    def __init__(self, follower: Follower, wanted: Callable[[Node], bool]) -> None:
        self.follower, self.wanted = follower, wanted
        self.entered: set[Node] = set()

    def calls(self, whole: Node, scope: Scope) -> Iterator[tuple[Node, Scope]]:
        yield from self._within([whole], scope)
        for function in list(scope.values()):  # one that the script defines and never calls
            if isinstance(function, Function) and self._leads_there(function):
                yield from self._enter(function, {})

    def _within(self, statements: Sequence[Node], scope: Scope) -> Iterator[tuple[Node, Scope]]:
        for node in statements:
            if is_operation(node, "{"):
                yield from self._within(node.arguments, scope)
            elif is_operation(node, *_LOOPS) or (is_operation(node, "if") and self._holds(node)):
                construct = "loop" if node.name in _LOOPS else "code"
                error = beyond_equations(node.place, construct, node.name)
                spoil(node, error, scope)
                yield from self._within(node.arguments[1:], scope.new_child())
            else:
                yield from self._called_in(node, scope)
                try:
                    self.follower.value(node, scope)
                except InputError as error:
                    spoil(node, error, scope)

    def _called_in(self, statement: Node, scope: Scope) -> Iterator[tuple[Node, Scope]]:
        follower, defined = self.follower, assignment(statement)
        if defined and is_operation(defined[1], "function"):
            return
        for node in _outside_functions(statement):
            function = scope.get(node.name) if node.kind is Kind.CALL else None
            if self.wanted(node):
                yield node, scope
            elif is_operation(node, "function") and self._holds(node):
                yield from self._enter(Function(node, scope), {})
            elif isinstance(function, Function) and self._leads_there(function):
                given = {
                    name: follower.argument(name, each, scope)
                    for name, each in matched(node.arguments, list(function.formals)).items()
                }
                yield from self._enter(function, given)

    def _enter(self, function: Function, given: dict[str, Value]) -> Iterator[tuple[Node, Scope]]:
        self.entered.add(function.node)
        yield from self._within([function.body], self.follower.scope_of(function, given))

    def _leads_there(self, function: Function) -> bool:
        return function.node not in self.entered and self._holds(function.node)

    def _holds(self, node: Node) -> bool:
        parts = list(node.walk())
        self.follower.spend(len(parts) // 10, node.place)
        return any(map(self.wanted, parts))


def _outside_functions(statement: Node) -> Iterator[Node]:
    return reachable(
        [statement], lambda e: () if is_operation(e, "function") else e.arguments[::-1]
    )


def spoil(statement: Node, error: InputError, scope: Scope) -> None:
    """Whatever a statement that cannot be followed would assign is now unknown."""
    for node in _outside_functions(statement):
        if is_operation(node, "<-", "->", "<<-", "for"):
            target = node.arguments[node.name == "->"]
            while target.arguments:
                target = target.arguments[0]
            scope[target.name] = error


def take_times(follower: Follower, node: Node | None, scope: Scope) -> None:
    """The run keeps its usual span if the script's times cannot be followed."""
    if node is None:
        return
    with suppress(InputError):
        times = follower.value(node, scope)
        ends = [times.first, times.last] if isinstance(times, Series) else None
        ends = ends or follower.scalars(times, node.place)
        if len(ends) > 1:
            follower.listing.set_times(ends[0], ends[-1])
            return
    follower.listing.note(node.place, "no-times")


def keep_needed(listing: Listing, also: Sequence[Node]) -> None:
    """Drops the definitions that only the rest of the script uses."""
    needed = listing.reached([*listing.formulas(), *also])
    listing.definitions = {key: each for key, each in listing.definitions.items() if key in needed}


def substitute(listing: Listing, new: dict[str, Node]) -> None:
    """Puts formulas in place of names, everywhere."""
    done: dict[Node, Node] = {}

    def changed(node: Node) -> Node:
        if node not in done:
            if node.kind is Kind.NAME and node.name in new:
                done[node] = changed(new[node.name])
            elif any(each.name in new for each in names_in(node)):
                done[node] = replace(node, arguments=tuple(map(changed, node.arguments)))
            else:
                done[node] = node
        return done[node]

    listing.map_formulas(changed)
