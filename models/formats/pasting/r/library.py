"""The functions of R that plain equations use. Any other is refused by name."""

from collections.abc import Callable
from functools import partial

from ...draft import syntax
from ...draft.syntax import Node, Place, operation
from ..tokens import beyond_equations
from .following import NOTHING, Follower
from .grammar import matched, name_and_value
from .values import Scope, Series, Unseen, Value, Vector

_SAME = (
    "exp sqrt abs sign floor trunc round log log10 log2 pow lgamma factorial xor"
    " sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh"
)
_RENAMED = {"ceiling": "ceil", "pmin": "min", "pmax": "max", "ifelse": "if"}
_OPERATIONS = {each: each for each in _SAME.split()} | _RENAMED
_OF_ONE: dict[str, Callable[[Node, Node], Node]] = {
    "expm1": lambda x, one: syntax.difference(operation("exp", x), one),
    "log1p": lambda x, one: operation("log", operation("+", one, x)),
    "plogis": lambda x, one: syntax.quotient(
        one, operation("+", one, operation("exp", operation("-", x)))
    ),
    "sinpi": lambda x, _: operation("sin", operation("*", operation("pi", place=x.place), x)),
    "cospi": lambda x, _: operation("cos", operation("*", operation("pi", place=x.place), x)),
}
_FORMALS = {"ifelse": ["test", "yes", "no"], "log": ["x", "base"], "atan2": ["y", "x"]}
_TOTALS = {"sum": "+", "mean": "+", "prod": "*", "min": "min", "max": "max"}
_UNCHANGED = ("as.list", "invisible", "unlist", "identity")
_NAMELESS = ("as.numeric", "as.double", "as.vector", "unname")
_WITHOUT_EFFECT = ("print", "cat", "message", "stopifnot", "library", "require")
_NOISE = (
    "rnorm runif rbinom rpois rexp rgamma rlnorm rbeta rmultinom sample Normal Binomial Poisson"
)
_ARRAYS = "matrix array cbind rbind diag outer rowSums colSums crossprod solve t dim"
_REFUSED = (
    dict.fromkeys(_NOISE.split(), "noise")
    | dict.fromkeys(_ARRAYS.split(), "array")
    | dict.fromkeys(["sapply", "lapply", "apply", "vapply", "mapply", "Map", "Reduce"], "loop")
    | dict.fromkeys(["approx", "approxfun", "splinefun", "stepfun", "interpolate"], "table")
    | dict.fromkeys(["read.csv", "read.table", "read_csv", "readRDS", "data"], "table")
    | {"integrate": "integral", "uniroot": "algebraic", "lagderiv": "neutral"}
)
# These could change the model from outside the text, wherever in a script they stand.
OUTSIDE_CODE = ("source", "sys.source", "eval", "assign", "load", "system", "system2", "shell")


def call_library(follower: Follower, call: Node, scope: Scope) -> Value:
    name, place = call.name, call.place

    def given(*formals: str, needed: int = 1) -> dict[str, Value]:
        found = matched(call.arguments, list(formals))
        usual = found.keys() <= set(formals) and len(found) == len(call.arguments)
        if not usual or not found.keys() >= set(formals[:needed]):
            raise beyond_equations(place, "arguments", f"{name}(…)")
        return {each: follower.value(found[each], scope) for each in formals if each in found}

    def in_order() -> list[Value]:
        if name in _FORMALS:
            return list(given(*_FORMALS[name]).values())
        if not call.arguments or any(name_and_value(each)[0] for each in call.arguments):
            raise beyond_equations(place, "arguments", f"{name}(…)")
        return [follower.value(each, scope) for each in call.arguments]

    def count(value: Value) -> int:
        return follower.length(follower.literal(follower.scalar(value, place)), place)

    if name in ("c", "list", "data.frame"):
        return follower.collected(call, scope)
    if name in _OPERATIONS:
        return follower.elementwise(partial(operation, _OPERATIONS[name]), in_order(), place)
    if name in _OF_ONE:
        formula = partial(_with_one, _OF_ONE[name])
        return follower.elementwise(formula, [given("x")["x"]], place)
    if name in _TOTALS:
        values = given("x").values() if name == "mean" else in_order()
        terms = [each for value in values for each in follower.scalars(value, place)]
        if not terms:
            raise place.refusal("paste.one-number")
        total = operation(_TOTALS[name], *terms)
        return syntax.quotient(total, syntax.number(len(terms), place)) if name == "mean" else total
    if name in (*_UNCHANGED, *_NAMELESS):
        value = given("x")["x"]
        return Vector.of(*value.items) if name in _NAMELESS and isinstance(value, Vector) else value
    if name == "seq":
        return _series(follower, given("from", "to", "by", "length.out", needed=0), place)
    if name == "rep":
        what, times = given("x", "times", needed=2).values()
        items = follower.vector(what, place).items
        follower.length(len(items) * count(times), place)
        return Vector.of(*items * count(times))
    if name in ("numeric", "double", "vector"):
        size = given(*["mode"] * (name == "vector"), "length", needed=0).get("length")
        return Vector.of(*[syntax.number(0, place)] * (count(size) if size else 0))
    if name in ("length", "names"):
        whole = follower.vector(given("x")["x"], place)
        return (
            Vector.of(*whole.names) if name == "names" else syntax.number(len(whole.items), place)
        )
    if name == "setNames":
        what, names = given("object", "nm", needed=2).values()
        if isinstance(what, Unseen):
            return what
        return follower.with_names(follower.vector(what, place), names, place)
    if name in ("attach", "list2env") and call.arguments:
        members = follower.members(follower.value(call.arguments[0], scope), place)
        scope.update({e: v for e, v in members.items() if name == "list2env" or e not in scope})
        return NOTHING
    if name in _WITHOUT_EFFECT:
        return NOTHING
    construct = "outside" if name in OUTSIDE_CODE else _REFUSED.get(name, "function")
    raise beyond_equations(place, construct, f"{name}(…)")


def _with_one(formula: Callable[[Node, Node], Node], x: Node) -> Node:
    return formula(x, syntax.number(1, x.place))


def _series(follower: Follower, given: dict[str, Value], place: Place) -> Series:
    one = syntax.number(1, place)
    first, last, step, count = (
        follower.scalar(given[each], place) if each in given else None
        for each in ("from", "to", "by", "length.out")
    )
    if first and last and count:
        step = syntax.quotient(syntax.difference(last, first), syntax.difference(count, one))
    elif first and count:
        last = operation("+", first, operation("*", step or one, syntax.difference(count, one)))
    if not (first and last):
        raise beyond_equations(place, "arguments", "seq(…)")
    return Series(first, last, step or one)
