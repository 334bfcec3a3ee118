"""An R function for deSolve, with the values that the script round it gives."""

import re
from collections import ChainMap, Counter
from dataclasses import replace

from ....basics.errors import InputError
from ...draft import syntax
from ...draft.syntax import Kind, Node, Place, shown
from ..listing import Entry, Listing, lag_of, names_in, source_name
from ..tokens import beyond_equations
from .events import read_events
from .following import NOTHING, Follower, name_of
from .grammar import is_call, matched
from .scripts import Search, keep_needed, read_script, substitute, take_times
from .values import Function, Scope, Unseen, Value, Vector

_SOLVERS = (
    "ode",
    "dede",
    "lsoda",
    "lsodar",
    "lsode",
    "lsodes",
    "vode",
    "radau",
    "rk",
    "rk4",
    "euler",
)
_OTHER_SOLVERS = dict.fromkeys(["ode.1D", "ode.2D", "ode.3D"], "partial") | {"daspk": "algebraic"}
_FORMALS = ["y", "times", "func", "parms"]
_RATE_NAME = re.compile(r"(?:dot|d)[._]?(.+?)(?:[._]?dt)?|(.+?)[._]?(?:dot|prime|dt)")
# Where no solver is called, these names tell what a vector is for.
_USUAL_NAMES = {
    "y": re.compile(r"(?i).*(init|start|state).*|[xyn]_?(0|ini)"),
    "parms": re.compile(r"(?i).*par(a?m|s).*|theta|p|par"),
    "times": re.compile(r"(?i)t|time.*|t_?(span|seq|vec)"),
}


def read_desolve(text: str) -> Listing:
    whole, follower = read_script(text, _OTHER_SOLVERS)
    listing = follower.listing
    top: Scope = ChainMap()
    found = next(Search(follower, _is_solver).calls(whole, top), None)
    if found:
        call, scope = found
        if sum(map(_is_solver, whole.walk())) > 1:
            listing.note(call.place, "first-call")
        _Model(follower, matched(call.arguments, _FORMALS), scope, call.place).read()
    else:
        _Model(follower, _without_call(listing, top), top, Place(), called=False).read()
    return listing


def _is_solver(node: Node) -> bool:
    return is_call(node, *_SOLVERS) and len(node.arguments) > 2


def _without_call(listing: Listing, top: Scope) -> dict[str, Node]:
    """The arguments that a call of ode() would most likely have."""
    models = {
        name: each
        for name, each in top.items()
        if isinstance(each, Function)
        and len(each.formals) > 1
        and any(is_call(node, "list") for node in each.body.walk())
    }
    if not models:
        raise Place().refusal("paste.no-function")
    name, function = min(models.items(), key=lambda e: next(iter(e[1].formals))[0] not in "tT")
    place = function.node.place
    if len(models) > 1:
        listing.note(place, "first-model", name=shown(name))
    found: dict[str, str] = {}
    for role, formal in zip(("times", "y", "parms"), function.formals, strict=False):
        others = (e for e, v in top.items() if not isinstance(v, Function | Node | InputError))
        likely = [each for each in others if each == formal or _USUAL_NAMES[role].fullmatch(each)]
        if likely := [each for each in likely if each not in found.values()]:
            found[role] = formal if formal in likely else likely[0]
    if found:
        listing.note(place, "no-call", arguments=[f"{e} = {shown(v)}" for e, v in found.items()])
    return {role: syntax.name(each, place) for role, each in (found | {"func": name}).items()}


class _Model:
    def __init__(
        self,
        follower: Follower,
        given: dict[str, Node],
        scope: Scope,
        place: Place,
        called: bool = True,
    ) -> None:
        self.follower, self.listing = follower, follower.listing
        self.given, self.scope, self.called = given, scope, called
        function = follower.value(given["func"], scope) if "func" in given else None
        if not isinstance(function, Function) or len(function.formals) < 2:
            raise place.refusal("paste.no-function")
        self.function, self.place = function, function.node.place
        self.states: Value = Unseen(list(function.formals)[1])
        self.parameters = self._argument("parms") or Unseen("p")
        follower.hooks["lagvalue"] = self._lagvalue

    def read(self) -> None:
        follower, listing, given = self.follower, self.listing, self.given
        self._refuse_options()
        take_times(follower, given.get("times"), self.scope)
        starts = self._starts()
        keys = self._name_states(starts)
        rates, outputs = self._result()
        if len(rates) != len(keys):
            raise self.place.refusal("paste.rate-count", rates=len(rates), states=len(keys))
        self._check_order(keys, rates)
        listing.rates = {key: Entry(e, e.place) for key, e in zip(keys, rates, strict=True)}
        for key, each in zip(keys, starts.items if starts else (), strict=False):
            start = follower.scalar(each, self.place)
            listing.starts[key] = Entry(start, start.place)
        if starts is None:
            self._take_loose_starts()
        if "events" in given:
            read_events(
                follower,
                follower.value(given["events"], self.scope),
                self._apply,
                given["events"].place,
            )
        values = self.parameters.items if isinstance(self.parameters, Vector) else ()
        spare = [e for e in values if isinstance(e, Node) and listing.number(e) is not None]
        self._tidy([*outputs, *(e for e in spare if name_of(e) not in keys)])

    def _take_loose_starts(self) -> None:
        """Numbers called S or S0. R0 is one only beside others, and if no rate needs it."""
        listing = self.listing
        needed = listing.reached(listing.formulas())
        for state in listing.rates:
            for name in (state, *(f"{state}{end}" for end in ("0", "_0", "_init"))):
                value = self.scope.get(name)
                if not isinstance(value, Node):
                    continue
                if name not in ("R0", "R_0") or (listing.starts and value.name not in needed):
                    listing.starts[state] = Entry(value, value.place)
                    listing.note(value.place, "read-as", text=name, read=f"{state}(0)")
                    break

    def _refuse_options(self) -> None:
        for name, node in self.given.items():
            if name in ("forcings", "mass") or name.startswith("root"):
                construct = {"forcings": "table", "mass": "algebraic"}.get(name, "root")
                raise beyond_equations(node.place, construct, name)
            if name == "method" and self.follower.attempt(node, self.scope) == "iteration":
                raise beyond_equations(node.place, "map", 'method = "iteration"')

    def _argument(self, name: str) -> Value | None:
        """None if the script does not show it."""
        node = self.given.get(name)
        value = node and self.follower.value(node, self.scope)
        unset = isinstance(value, Node) and value.kind is Kind.NAME and "#" not in value.name
        return None if unset else value

    def _starts(self) -> Vector | None:
        value = self._argument("y")
        if value is None:
            return None
        starts = self.follower.vector(value, self.place)
        if self.called or not all(starts.names):
            return starts
        # With no call to fix their order, named values go to the states of those names.
        names = [_state_of(each) for each in self._result()[0]]
        if sorted(names) == sorted(starts.names):
            return Vector(tuple(starts.named()[each] for each in names), tuple(names))
        return starts

    def _name_states(self, starts: Vector | None) -> list[str]:
        """The function is followed once with nameless states, to see what it calls them."""
        follower, vector = self.follower, list(self.function.formals)[1]
        names = list(starts.names) if starts else []
        if not (names and all(names)):
            if starts:
                slots = [f"{vector}{index + 1}#" for index in range(len(names))]
                follower.unnamed.update(slots)
                self.states = Vector(tuple(syntax.name(e, self.place) for e in slots), starts.names)
            rates, _ = self._result()
            used = {source_name(each) for each in self.listing.missing(rates)}
            names = names or [""] * len(rates)
            for index, rate in enumerate(rates[: len(names)]):
                slot, by_rate = f"{vector}{index + 1}", _state_of(rate)
                if by_rate not in used:
                    alike = (e for e in sorted(used) if e.lower() == by_rate.lower())
                    by_rate = next(alike, by_rate)
                lone = vector if len(names) == 1 else slot
                if not (
                    names[index] or by_rate or f"{slot}#" in follower.unnamed or vector in used
                ):
                    raise rate.place.refusal("paste.which-state", position=index + 1)
                names[index] = names[index] or follower.aliases.get(f"{slot}#") or by_rate or lone
        for name, count in Counter(names).items():
            if count > 1 or not name:
                raise self.place.refusal("paste.which-state", position=names.index(name) + 1)
        keys = [f"{each}#" if each in self._taken(starts) else each for each in names]
        follower.states.update(keys)
        self.states = Vector(tuple(syntax.name(each, self.place) for each in keys), tuple(names))
        return keys

    def _taken(self, starts: Vector | None) -> set[str]:
        """Names without a value in the initial values, as the first S of c(S = S) may be."""
        formulas = [each for each in (starts.items if starts else ()) if isinstance(each, Node)]
        return set(self.listing.missing(formulas))

    def _apply(self, function: Function) -> Value:
        values = (syntax.time(self.place), self.states, self.parameters)
        extra = {
            name: self.follower.argument(name, node, self.scope)
            for name, node in self.given.items()
            if name in list(function.formals)[3:] and name not in _FORMALS
        }
        given = extra | dict(zip(function.formals, values, strict=False))
        return self.follower.apply(function, given, self.place)

    def _result(self) -> tuple[list[Node], list[Node]]:
        """The rates, and the named quantities that are returned beside them."""
        follower, result = self.follower, self._apply(self.function)
        if isinstance(result, InputError):
            raise result
        if not isinstance(result, Vector) or result == NOTHING:
            raise self.place.refusal("paste.no-list")
        first, *rest = result.items
        outputs = [e for each in rest for e in follower.scalars(each, self.place) if name_of(e)]
        return follower.scalars(first, self.place), outputs

    def _check_order(self, keys: list[str], rates: list[Node]) -> None:
        """deSolve pairs rates with states by position, whatever they are called."""
        for key, rate in zip(keys, rates, strict=True):
            if (meant := _state_of(rate)) != key and meant in keys:
                self.listing.note(rate.place, "order", rate=name_of(rate), state=key)

    def _lagvalue(self, call: Node, scope: Scope) -> Value:
        follower, place = self.follower, call.place
        given = matched(call.arguments, ["t", "nr"])
        if "t" not in given:
            raise beyond_equations(place, "arguments", "lagvalue(…)")
        moment = follower.formula_of(follower.scalar_of(given["t"], scope, place))
        lag = lag_of(moment, "lagvalue(…)")
        if isinstance(self.states, Unseen):
            return lag if "nr" in given else Unseen("past")
        past = [self.listing.delayed(each, lag) for each in follower.scalars(self.states, place)]
        if "nr" not in given:
            return Vector.of(*past)
        index = syntax.operation("[", syntax.name("past#", place), given["nr"])
        return follower.value(index, scope.new_child({"past#": Vector.of(*past)}))

    def _tidy(self, kept: list[Node]) -> None:
        """Writes out dS in S′ = dS and the S of c(S = 990), and names what had only a position."""
        listing, follower = self.listing, self.follower
        keep_needed(listing, kept)
        formulas = [*listing.all_formulas(), *kept]
        uses = Counter(each.name for formula in formulas for each in names_in(formula))
        inner = {
            each.formula.name for each in listing.rates.values() if uses[each.formula.name] == 1
        }
        starts = listing.reached(each.formula for each in listing.starts.values())
        states = {source_name(each) for each in listing.rates}
        inner |= {each for each in starts if source_name(each) in states}
        new = {key: e.formula for key, e in listing.definitions.items() if key in inner}
        for own in (listing.rates, listing.starts):
            for key, entry in own.items():
                if entry.formula.name in new:
                    own[key] = replace(entry, place=listing.definitions[entry.formula.name].place)
        for key, alias in follower.aliases.items():
            new[key] = syntax.name(f"{alias}#" if alias in listing.rates else alias, self.place)
        substitute(listing, new)
        keep_needed(listing, [each for each in kept if each.name not in new])


def _state_of(rate: Node) -> str:
    """S from dS, dS.dt or Sdot."""
    found = _RATE_NAME.fullmatch(name_of(rate))
    return found[1] or found[2] if found else ""
