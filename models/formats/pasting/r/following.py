"""Follows R statements to the formulas that they would compute. Only arithmetic is known here.

Each assignment of a number becomes a definition with a key of its own, so a name may be assigned
again. Both sides of an `if` are followed, and joined into conditional formulas.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from ....basics.errors import InputError
from ....basics.limits import MAX_NESTING
from ...draft import syntax
from ...draft.syntax import COMPARISONS, Kind, Node, Place, is_operation, operation, shown
from ..listing import Entry, Listing, source_name
from ..tokens import beyond_equations
from .grammar import assignment, is_call, matched, name_and_value
from .values import Function, Scope, Series, Unseen, Value, Vector

_ELEMENTWISE = ("+", "-", "*", "1/", "pow", "and", "or", "not", *COMPARISONS)
_CONSTRUCTS = (
    dict.fromkeys(["for", "while", "repeat"], "loop")
    | {"%*%": "array", "<<-": "side-effect", "nothing": "array"}
)  # fmt: skip
_TRUTHS = {"TRUE": 1, "FALSE": 0}
_MOST_STEPS = 50_000  # one for each character that a script may have; its functions multiply them
_LONGEST_VECTOR = 1000  # far more than the states that a model may have
_SEQ_ROUNDING = 1e-10  # of a step, so that seq(0, 0.3, 0.1) reaches its end
NOTHING = Vector.of()

Hook = Callable[[Node, Scope], Value]


class Follower:
    def __init__(
        self, listing: Listing, library: Callable[["Follower", Node, Scope], Value]
    ) -> None:
        self.listing, self._library = listing, library
        self.hooks: dict[str, Hook] = {}  # the functions of deSolve or odin
        self.states: set[str] = set()
        self.aliases: dict[str, str] = {}  # the first name given to each unnamed state or parameter
        self.unnamed: set[str] = set()
        self._work = self._depth = 0

    def value(self, node: Node, scope: Scope) -> Value:
        self.spend(1, node.place)
        if node.kind is Kind.NAME:
            return self._look_up(node, scope)
        if node.kind is Kind.CALL:
            return self._call(node, scope)
        return self._operation(node, scope) if node.kind is Kind.OPERATION else node

    def attempt(self, node: Node, scope: Scope) -> Value:
        try:
            return self.value(node, scope)
        except InputError as error:
            return error

    def spend(self, work: int, place: Place) -> None:
        self._work += work
        if self._work > _MOST_STEPS:
            raise place.refusal("too-much-work", limit=_MOST_STEPS)

    def scalar(self, value: Value, place: Place) -> Node:
        found = self.vector(value, place).items
        if len(found) == 1 and isinstance(found[0], InputError):
            raise found[0]
        if len(found) != 1 or not isinstance(found[0], Node):
            raise place.refusal("paste.one-number")
        return found[0]

    def scalar_of(self, node: Node, scope: Scope, place: Place) -> Node:
        return self.scalar(self.value(node, scope), place)

    def scalars(self, value: Value, place: Place) -> list[Node]:
        return [self.scalar(each, place) for each in self.vector(value, place).items]

    def vector(self, value: Value, place: Place) -> Vector:
        if isinstance(value, InputError):
            raise value
        if isinstance(value, Unseen):
            return Vector.of(syntax.name(value.name, place))
        if isinstance(value, Series):
            first, last, step = (self.literal(e) for e in (value.first, value.last, value.step))
            count = self.length((last - first) / step + 1 + _SEQ_ROUNDING if step else -1, place)
            return Vector.of(*(syntax.number(first + e * step, place) for e in range(count)))
        if isinstance(value, Vector):
            self.spend(len(value.items), place)
            return value
        return Vector.of(value)

    def literal(self, node: Node) -> float:
        if (value := self.listing.number(node)) is None:
            raise node.place.refusal("paste.fixed-number")
        return value

    def length(self, count: float, place: Place) -> int:
        if not 0 <= count <= _LONGEST_VECTOR:
            raise beyond_equations(place, "array", f"{count:.0f}")
        self.spend(int(count), place)
        return int(count)

    def elementwise(
        self, build: Callable[..., Node], values: Sequence[Value], place: Place
    ) -> Value:
        vectors = [self.vector(each, place) for each in values]
        columns = [self.scalars(each, place) for each in vectors]
        count = max(map(len, columns), default=1)
        if any(len(each) not in (1, count) for each in columns) or not count:
            raise place.refusal("paste.lengths")
        items = tuple(build(*(e[index % len(e)] for e in columns)) for index in range(count))
        if count == 1:
            return items[0]
        return Vector(items, next(each.names for each in vectors if len(each.items) == count))

    def define(self, name: str, value: Value, place: Place) -> Value:
        """Gives a formula its name, unless it is a state or has that name already."""
        if isinstance(value, Vector) and value.names == ("",):
            value = value.items[0] if isinstance(value.items[0], Node) else value
        if not isinstance(value, Node) or value.kind is Kind.TIME:
            return value
        if value.kind is Kind.NAME:
            if value.name in self.unnamed:
                self.aliases.setdefault(value.name, name)
            if value.name in self.states | self.unnamed or name_of(value) == name:
                return value
        key = f"{name}#{len(self.listing.definitions)}"
        self.listing.definitions[key] = Entry(value, place)
        return syntax.name(key, place)

    def argument(self, name: str, node: Node, scope: Scope) -> Value:
        """One that cannot be followed is a fault only if it is used."""
        return self.define(name, self.attempt(node, scope), node.place)

    def formula_of(self, node: Node) -> Node:
        """What a name was assigned."""
        entry = self.listing.definitions.get(node.name) if node.kind is Kind.NAME else None
        return entry.formula if entry else node

    def apply(self, function: Function, given: Mapping[str, Value], place: Place) -> Value:
        with self._deeper(place):
            return self.run([function.body], self.scope_of(function, given))

    def scope_of(self, function: Function, given: Mapping[str, Value]) -> Scope:
        scope, place = function.scope.new_child(), function.node.place
        for name, default in function.formals.items():
            if name in given:
                scope[name] = given[name]
            elif default:
                scope[name] = self.argument(name, default, scope)
            else:
                scope[name] = syntax.name(name, place)
        return scope

    def run(self, statements: Sequence[Node], scope: Scope) -> Value:
        """The value of the last statement, or of the first `return`."""
        last: Value = NOTHING
        waiting = list(reversed(statements))
        while waiting:
            node = waiting.pop()
            if is_operation(node, "{"):
                waiting += reversed(node.arguments)
            elif is_call(node, "return"):
                return self.value(node.arguments[0], scope) if node.arguments else NOTHING
            elif is_operation(node, "if") and any(is_call(e, "return") for e in node.walk()):
                return self._choose(node, scope, waiting[::-1])
            else:
                last = self.value(node, scope)
        return last

    @contextmanager
    def _deeper(self, place: Place) -> Iterator[None]:
        if self._depth >= MAX_NESTING // 2:
            raise beyond_equations(place, "recursion", "function")
        self._depth += 1
        try:
            yield
        finally:
            self._depth -= 1

    def _look_up(self, node: Node, scope: Scope) -> Value:
        found = scope.get(node.name)
        if isinstance(found, InputError):
            raise found
        if found is not None:
            return found
        if node.name in _TRUTHS:
            return syntax.number(_TRUTHS[node.name], node.place)
        if node.name in ("NA", "NaN", "Inf"):
            return Vector.of(node.place.refusal("not-finite"))  # dy <- rep(NA, 3) is no fault yet
        if node.name == "pi":
            return operation("pi", place=node.place)
        return NOTHING if node.name == "NULL" else node

    def _call(self, call: Node, scope: Scope) -> Value:
        name, place = call.name, call.place
        # A number called gamma or c does not hide the function of that name.
        for known in (each.get(name) for each in scope.maps):
            if isinstance(known, InputError):
                raise known
            if isinstance(known, Function):
                given = matched(call.arguments, list(known.formals))
                return self.apply(known, {e: self.value(v, scope) for e, v in given.items()}, place)
        if name == "with" and len(call.arguments) == 2:
            data, body = call.arguments
            return self.run([body], scope.new_child(self.members(self.value(data, scope), place)))
        return self.hooks.get(name, partial(self._library, self))(call, scope)

    def members(self, data: Value, place: Place) -> dict[str, Value]:
        return {} if isinstance(data, Unseen) else self.vector(data, place).named()

    def _operation(self, node: Node, scope: Scope) -> Value:
        name, parts, place = node.name, node.arguments, node.place
        if pair := assignment(node):
            return self.assign(pair[0], self.value(pair[1], scope), scope)
        if name == "{":
            return self.run(parts, scope)
        if name == "if":
            return self._choose(node, scope, [])
        if name == "function":
            return Function(node, scope)
        if name == "text":
            return parts[0].name
        if name == "$":
            return self._item(self.value(parts[0], scope), parts[1].name, scope, place)
        if name not in (*_ELEMENTWISE, "%%", "%/%", ":", "[", "[["):
            raise beyond_equations(
                place, _CONSTRUCTS.get(name, "code"), name.replace("nothing", "[ , ]")
            )
        values = [self.value(each, scope) for each in parts]
        if name in ("[", "[["):
            return self._picked(values, scope, place)
        if name == ":":
            first, last = (self.scalar(each, place) for each in values)
            falls = (self.listing.number(syntax.difference(last, first)) or 0) < 0
            return Series(first, last, syntax.number(-1 if falls else 1, place))
        if name in ("==", "!=") and all(isinstance(each, str) for each in values):
            return syntax.number((values[0] == values[1]) == (name == "=="), place)
        if name == "%/%":
            return self.elementwise(
                lambda *e: operation("floor", syntax.quotient(*e)), values, place
            )
        which = "mod" if name == "%%" else name
        return self.elementwise(lambda *each: operation(which, *each, place=place), values, place)

    def _picked(self, values: list[Value], scope: Scope, place: Place) -> Value:
        if len(values) != 2:
            raise beyond_equations(place, "array", "[ , ]")
        keys = self._keys(values[1], place)
        items = tuple(self._item(values[0], each, scope, place) for each in keys)
        if len(items) == 1:
            return items[0]
        names = self.vector(values[0], place).names if isinstance(values[0], Vector) else ()
        return Vector(
            items, tuple(e if isinstance(e, str) else "".join(names[e : e + 1]) for e in keys)
        )

    def _keys(self, index: Value, place: Place) -> list[str | int]:
        keys: list[str | int] = []
        for each in self.vector(index, place).items:
            if isinstance(each, str):
                keys.append(each)
            elif (position := self.listing.number(self.scalar(each, place)) or 0) >= 1:
                keys.append(self.length(position, place) - 1)
            else:
                raise beyond_equations(place, "index", "[…]")
        return keys

    def _item(self, whole: Value, key: str | int, scope: Scope, place: Place) -> Value:
        if isinstance(key, str):
            if isinstance(whole, Node):
                raise place.refusal("paste.no-item", name=shown(key))
            found = self.members(whole, place).get(key)
            if found is None and isinstance(whole, Unseen):
                found = scope.maps[-1].get(key)
            if isinstance(found, InputError):
                raise found
            return syntax.name(key, place) if found is None else found
        if isinstance(whole, Unseen):
            self.unnamed.add(unnamed := f"{whole.name}{key + 1}#")
            return syntax.name(unnamed, place)
        items = self.vector(whole, place).items
        if key >= len(items):
            raise place.refusal("paste.no-item", name=key + 1)
        return items[key]

    def assign(self, target: Node, value: Value, scope: Scope) -> Value:
        place = target.place
        if target.kind is Kind.NAME:
            scope[target.name] = self.define(target.name, value, place)
            return scope[target.name]
        if not target.arguments or (owner := target.arguments[0]).kind is not Kind.NAME:
            raise beyond_equations(place, "code", f"{target.name}… <-")
        whole = self.vector(self.value(owner, scope), place) if owner.name in scope else NOTHING
        if is_call(target, "names"):
            scope[owner.name] = self.with_names(whole, value, place)
        elif is_operation(target, "$", "[", "[[") and len(target.arguments) == 2:
            index = target.arguments[1]
            at = index.name if target.name == "$" else self.value(index, scope)
            if isinstance(scope.get(owner.name), Unseen) and is_operation(index, "<", "<="):
                return value
            scope[owner.name] = self._changed(whole, at, value, place)
        else:
            raise beyond_equations(place, "array" if target.name == "[" else "code", target.name)
        return value

    def with_names(self, whole: Vector, names: Value, place: Place) -> Vector:
        texts = tuple(each for each in self.vector(names, place).items if isinstance(each, str))
        if len(texts) != len(whole.items):
            raise place.refusal("paste.lengths")
        return Vector(tuple(map(self.define, texts, whole.items, [place] * len(texts))), texts)

    def _changed(self, whole: Vector, index: Value, value: Value, place: Place) -> Value:
        chosen = self.vector(index, place).items
        if chosen and all(
            isinstance(e, Node) and is_operation(e, "<", "<=", ">", ">=") for e in chosen
        ):
            one = self.scalar(value, place)  # y[y < 0] <- 0
            held = self.elementwise(
                lambda e, old: operation("if", e, one, old), [index, whole], place
            )
            return replace(self.vector(held, place), names=whole.names)
        keys = self._keys(index, place)
        new = [value] if len(keys) == 1 else self.vector(value, place).items
        if len(new) not in (1, len(keys)):
            raise place.refusal("paste.lengths")
        items, names = list(whole.items), list(whole.names)
        for count, key in enumerate(keys):
            at = key if isinstance(key, int) else (*names, key).index(key)
            while len(items) <= at:
                items.append(place.refusal("paste.no-item", name=len(items) + 1))
                names.append(key if isinstance(key, str) else "")
            item = new[count % len(new)]
            items[at] = self.define(names[at], item, place) if names[at] else item
        return Vector(tuple(items), tuple(names))

    def _choose(self, node: Node, scope: Scope, rest: list[Node]) -> Value:
        """`rest` is what follows the choice in a function that may return within it."""
        test = self.scalar_of(node.arguments[0], scope, node.place)
        ways = [[*node.arguments[index : index + 1], *rest] for index in (1, 2)]
        if test.kind is Kind.NUMBER:
            return self.run(ways[not test.value], scope)
        since = len(self.listing.definitions)
        scopes = [scope.new_child(), scope.new_child()]
        results = [self.run(way, own) for way, own in zip(ways, scopes, strict=True)]
        for name in {**scopes[0].maps[0], **scopes[1].maps[0]}:
            unset = node.place.refusal("paste.one-branch", name=shown(name))
            first, second = (each.get(name, unset) for each in scopes)
            joined = self._joined(test, first, second, since)
            scope[name] = self.define(name, joined, node.place)
        return self._joined(test, results[0], results[1], since)

    def _joined(self, test: Node, first: Value, second: Value, since: int) -> Value:
        """What was defined within the choice, `since` so many definitions, is written out in it."""
        for each in (first, second):
            if first is second or isinstance(each, InputError):
                return each
        if isinstance(first, Node) and isinstance(second, Node):
            sides = (self.formula_of(e) if _serial(e) >= since else e for e in (first, second))
            return operation("if", test, *sides)
        if not (isinstance(first, Vector) or isinstance(second, Vector)):
            return test.place.refusal("paste.one-number")
        left, right = self.vector(first, test.place), self.vector(second, test.place)
        if len(left.items) != len(right.items):
            return test.place.refusal("paste.lengths")
        pairs = zip(left.items, right.items, strict=True)
        return Vector(tuple(self._joined(test, a, b, since) for a, b in pairs), left.names)

    def collected(self, call: Node, scope: Scope) -> Vector:
        """The arguments of c() or list(). One that cannot be followed spoils only itself."""
        items: list[Value] = []
        names: list[str] = []
        for argument in call.arguments:
            name, node = name_and_value(argument)
            value = self.attempt(node, scope) if name else self.value(node, scope)
            if call.name == "c" and isinstance(value, Vector | Series):
                inner = self.vector(value, node.place)
                if not name or len(inner.items) != 1:
                    items += inner.items
                    names += (
                        [f"{name}{e + 1}" for e in range(len(inner.items))] if name else inner.names
                    )
                    continue
                value = inner.items[0]
            if not isinstance(value, Unseen):
                items.append(self.define(name, value, argument.place) if name else value)
                names.append(name)
        return Vector(tuple(items), tuple(names))


def name_of(node: Node) -> str:
    """As the script spells it; empty for anything but a name."""
    return source_name(node.name) if node.kind is Kind.NAME else ""


def _serial(node: Node) -> int:
    return int(node.name.partition("#")[2] or -1) if node.kind is Kind.NAME else -1
