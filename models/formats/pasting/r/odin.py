"""odin and odin2: equations in any order, alone or inside odin({…}) in a script."""

import re
from collections import ChainMap

from ...draft import syntax
from ...draft.syntax import Kind, Node, Place, is_operation, shown
from ..listing import Entry, Listing
from ..tokens import beyond_equations
from .following import Follower
from .grammar import assignment, is_call, matched, name_and_value
from .scripts import Search, keep_needed, read_script, substitute, take_times
from .values import Scope, Value

_QUOTED_MODEL = re.compile(r'(\bodin\( ?)"([^"]*\n[^"\n]*)"')
_USER = ("user", "parameter")
_REFUSED_TARGETS = {"update": "map", "dim": "array", "[": "array", "config": "outside"}
_SETTERS = ("new", "set_user", "dust_system_create")
_RUNNERS = {"run": ["t"], "dust_system_simulate": ["sys", "times"]}


def read_odin(text: str) -> Listing:
    whole, follower = read_script(_QUOTED_MODEL.sub(r"\1{\2}", text), {})
    listing = follower.listing
    blocks = [e for e in whole.walk() if is_operation(e, "{") and any(map(_is_rate, e.arguments))]
    if not blocks:
        raise Place().refusal("no-states")
    if len(blocks) > 1:
        listing.note(blocks[0].place, "first-model", name="odin(…)")
    given = {} if blocks[0] is whole else _from_script(follower, whole, blocks)
    _Block(follower, given).read(blocks[0].arguments)
    return listing


def _is_rate(statement: Node) -> bool:
    pair = assignment(statement)
    return pair is not None and is_call(pair[0], "deriv", "update")


def _method(call: Node) -> tuple[str, tuple[Node, ...]]:
    """The name and arguments of f(…) or of model$f(…)."""
    if is_operation(call, "call") and is_operation(call.arguments[0], "$"):
        return call.arguments[0].arguments[1].name, call.arguments[1:]
    return call.name if call.kind is Kind.CALL else "", call.arguments


def _from_script(follower: Follower, whole: Node, blocks: list[Node]) -> dict[str, Value]:
    """The parameters that the script sets before its first run. It also takes that run's times."""
    pairs = filter(None, map(assignment, whole.walk()))
    owners = {
        block: target.name
        for target, value in pairs
        for block in blocks
        if block in value.arguments
    }
    own, others = owners.get(blocks[0], "new"), {owners.get(each) for each in blocks[1:]}

    def wanted(node: Node) -> bool:
        if _method(node)[0] not in (*_SETTERS, *_RUNNERS, own):
            return False
        return not any(each.kind is Kind.NAME and each.name in others for each in node.walk())

    given: dict[str, Value] = {}
    for call, scope in Search(follower, wanted).calls(whole, ChainMap()):
        method, arguments = _method(call)
        if method in _RUNNERS:
            formals = _RUNNERS[method]
            take_times(follower, matched(arguments, formals).get(formals[-1]), scope)
            break
        for name, node in map(name_and_value, arguments[method == "dust_system_create" :]):
            value = follower.attempt(node, scope)
            if name in ("", "user", "pars"):
                given |= follower.members(value, node.place)
            else:
                given[name] = value
    return given


class _Block:
    def __init__(self, follower: Follower, given: dict[str, Value]) -> None:
        self.follower, self.listing, self.given = follower, follower.listing, given
        self.scope: Scope = ChainMap()
        follower.hooks["delay"] = self._delay

    def read(self, statements: tuple[Node, ...]) -> None:
        listing = self.listing
        pairs = [self._parts(each) for each in statements if not is_call(each, "library", "print")]
        declared = {(e.arguments[0] if e.arguments else e).name for e, _ in pairs}
        for name in ("t", "time", "pi"):
            if name in declared:
                self.scope[name] = syntax.name(name, Place())
            elif name != "pi":
                self.scope[name] = syntax.time(Place())
        own = []
        for target, value in pairs:
            subject = target.arguments[0] if target.arguments else target
            entries = {"deriv": listing.rates, "initial": listing.starts}.get(
                target.name if target.arguments else "", listing.definitions
            )
            if is_call(target, "output") and value.name in ("TRUE", subject.name):
                continue
            if formula := self._formula(subject, value):
                listing.add(entries, subject.name, Entry(formula, target.place))
                own += [subject] * (entries is listing.definitions)
        listing.require_equations()
        # The script's beta <- 0.3 and odin's beta <- user() are one parameter.
        inner = {
            each.formula.name: listing.definitions[each.formula.name].formula
            for key, each in listing.definitions.items()
            if each.formula.name.startswith(f"{key}#")
        }
        substitute(listing, inner)
        keep_needed(listing, own)

    def _parts(self, statement: Node) -> tuple[Node, Node]:
        pair = assignment(statement)
        if pair is None:
            self.follower.value(statement, self.scope)  # which may name the construct
            raise beyond_equations(statement.place, "code", statement.name or "…")
        target = pair[0]
        for node in target.walk():
            if node.arguments and node.name in _REFUSED_TARGETS:
                text = f"{node.arguments[0].name}[…]" if node.name == "[" else f"{node.name}(…)"
                raise beyond_equations(node.place, _REFUSED_TARGETS[node.name], text)
        wrapped = is_call(target, "deriv", "initial", "output") and len(target.arguments) == 1
        if (target.arguments[0] if wrapped else target).kind is not Kind.NAME:
            raise beyond_equations(target.place, "arguments", f"{target.name}(…) <-")
        return pair

    def _formula(self, subject: Node, value: Node) -> Node | None:
        follower, name = self.follower, subject.name
        if not is_call(value, *_USER):
            return follower.scalar_of(value, self.scope, value.place)
        default = matched(value.arguments, ["default"]).get("default")
        if name in self.given:
            formula = follower.scalar(self.given[name], value.place)
            if formula.kind is Kind.NAME and formula.name == name:  # which has no value either
                return None
            if default:
                self.listing.note(subject.place, "overridden", name=shown(name))
            return formula
        if default is None or default.name == "NULL":
            return None
        return follower.scalar_of(default, self.scope, value.place)

    def _delay(self, call: Node, scope: Scope) -> Value:
        formals = ["what", "by", "default"]
        given = matched(call.arguments, formals)
        if not {"what", "by"} <= given.keys() <= set(formals):
            raise beyond_equations(call.place, "arguments", "delay(…)")
        nodes = (given[each] for each in formals if each in given)
        return self.listing.delayed(*(self.follower.scalar_of(e, scope, call.place) for e in nodes))
