"""The text of Berkeley Madonna's equation window. Its names ignore case."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar

from ..draft import syntax
from ..draft.parsing.passages import Places
from ..draft.syntax import Kind, Node, Place, is_operation, operation, shown
from .impulses import PULSE, as_jumps
from .listing import Entry, Listing
from .tokens import NUMBER, Infix, Token, beyond_equations, blanked, tokens_of

_COMMENT = re.compile(r";(.*)|\{([^{}]*(?:\{[^{}]*\}[^{}]*)*)\}|(?:#(?!\w)|//).*")
_TOKEN = re.compile(rf"{NUMBER}|(?P<name>[^\W\d][\w.]*)|(?P<mark>\*\*|<=|>=|<>|#\w+|\S)")
_KEYWORDS = ("if", "then", "else", "and", "or", "not")
_SOLVER_SETTINGS = ("dt", "dtmin", "dtmax", "dtout", "tolerance", "roottol")
_SAME = "abs sqrt exp log10 sin cos tan sinh cosh tanh min max mod round erf erfc"
_FUNCTIONS = (
    {each: each for each in _SAME.split()}
    | {f"arc{each}": f"a{each}" for each in ("sin", "cos", "tan", "sinh", "cosh", "tanh")}
    | {"logn": "log", "ln": "log", "int": "floor", "arctan2": "atan2", "sum": "+"}
)
_REFUSED_FUNCTIONS = (
    dict.fromkeys(["random", "normal", "binomial", "poisson"], "noise")
    | dict.fromkeys(["arraysum", "arraymean", "arraystddev"], "array")
    | dict.fromkeys(["conveyor", "oven", "queue", "outflow"], "conveyor")
    | {"graph": "table"}
)
_REFUSED_STATEMENTS = {"next": "map"} | dict.fromkeys(["guess", "rooti", "roots"], "algebraic")


def read_madonna(text: str) -> Listing:
    places = Places(text)
    listing = Listing()
    for found in _COMMENT.finditer(text):
        listing.comments[places.at(found.start()).line] = (found[1] or found[2] or "").strip()
    return _File(list(_tokens(_COMMENT.sub(blanked, text))), listing).read()


def _tokens(code: str) -> Iterator[Token]:
    """The end of a line is none, since an equation ends where the next begins."""
    for token in tokens_of(_TOKEN, code):
        word = token.text.lower()
        if word == "[" or word.startswith("#"):
            line = code.split("\n")[token.place.line - 1]
            raise beyond_equations(token.place, "array" if word == "[" else "table", line)
        yield Token("mark", word, token.place) if word in _KEYWORDS else token


class _File(Infix):
    OPERATORS: ClassVar = {
        "or": (1, "or"), "and": (2, "and"), "=": (3, "=="), "<>": (3, "!="),
        **{each: (3, each) for each in ("<", "<=", ">", ">=")},
        "+": (4, "+"), "-": (4, "+"), "*": (5, "*"), "/": (5, "*"),
        "^": (7, "pow"), "**": (7, "pow"),
    }  # fmt: skip
    PREFIXES: ClassVar = {"not": (3, "not"), "+": (6, ""), "-": (6, "-")}

    def __init__(self, tokens: list[Token], listing: Listing) -> None:
        super().__init__(tokens)
        self.listing = listing
        self.spellings: dict[str, str] = {}
        self.renamed: dict[str, str] = {}  # RENAME's new names, to the built-in ones
        self.limits: list[tuple[Node, str, Node]] = []

    def read(self) -> Listing:
        listing = self.listing
        while not self.finished:
            self._statement()
        listing.map_formulas(self._spelt)
        self._take_settings()
        listing.map_formulas(self._translated)
        listing.require_equations()
        for limited, mark, bound_by in self.limits:
            self._limit(self._spelt(limited), mark, self._translated(self._spelt(bound_by)))
        as_jumps(listing)
        return listing

    def _statement(self) -> None:
        first, listing = self.peek(), self.listing
        word, commands = first.text.lower(), self.peek(1).text not in ("=", "'")
        if commands and word in ("method", "display"):
            while not self.finished and self.peek().place.line == first.place.line:
                self.take()
        elif commands and word in _REFUSED_STATEMENTS:
            raise beyond_equations(first.place, _REFUSED_STATEMENTS[word], first.text)
        elif commands and word == "rename":
            _, old, _, new = self.take(), self._subject(), self.expect("="), self._subject()
            self.renamed[new.text.lower()] = old.text.lower()
        elif commands and word == "limit":
            self.take()
            limited = self.operand()
            mark = self.accept(">=", "<=", ">", "<") or self.expect(">=")
            self.limits.append((limited, mark.text, self.formula()))
        elif commands and word in ("init", "flow"):
            self.take()
            self._equation(listing.starts if word == "init" else listing.rates, self._subject())
        elif [each.lower() for each in self.texts_ahead(3)] == ["d", "/", "dt"]:
            self.index += 3
            self._equation(listing.rates, self._subject())
        else:
            self._plain_statement()

    def _plain_statement(self) -> None:
        subject = self._subject()
        if self.accept("'"):
            if self.peek().text == "'":
                raise subject.place.refusal("second-derivative")
            self._equation(self.listing.rates, subject)
        elif self.peek().text == "(":
            self._stock(subject)
        else:
            self._equation(self.listing.definitions, subject)

    def _subject(self) -> Token:
        opening = self.accept("(")
        if self.peek().kind != "name":
            raise self.unexpected()
        subject = self.take()
        if opening:
            self.close(opening, ")")
        return subject

    def _equation(self, entries: dict[str, Entry], subject: Token) -> None:
        self.expect("=")
        self._define(entries, subject, self.formula())
        following = self.peek()
        begins = following.text.lower() in ("init", "limit", "d") or self.peek(1).text in ("=", "'")
        if not (self.finished or begins) and following.place.line == self.peek(-1).place.line:
            raise self.unexpected()

    def _define(self, entries: dict[str, Entry], subject: Token, formula: Node) -> None:
        key = self.spellings.setdefault(subject.text.lower(), subject.text)
        if earlier := entries.get(key):
            raise subject.place.repetition(shown(subject.text), earlier.place)
        entries[key] = Entry(formula, subject.place)

    def _stock(self, subject: Token) -> None:
        """STELLA's form of a differential equation: S(t) = S(t - dt) + (inflow - outflow) * dt."""
        name = subject.text.lower()
        forms = (f"( t ) = {name} ( t - dt ) +".split(), f"( t + dt ) = {name} ( t ) +".split())
        if [each.lower() for each in self.texts_ahead(len(forms[0]))] in forms:
            self.index += len(forms[0])
            step = self.formula()
            factors = [each for each in step.arguments if each.name.lower() != "dt"]
            stepped = is_operation(step, "*") and len(factors) == len(step.arguments) - 1 == 1
            if stepped and not is_operation(factors[0], "1/"):
                return self._define(self.listing.rates, subject, factors[0])
        raise beyond_equations(subject.place, "map", f"{subject.text}(…) =")

    def operand(self) -> Node:
        token = self.peek()
        if token.kind == "name":
            return self._name_or_call(self.take())
        if self.accept("if"):
            test, _ = self.formula(), self.expect("then")
            first, _ = self.formula(), self.expect("else")
            return operation("if", test, first, self.formula(), place=token.place)
        node = super().operand()
        if token.text == "-" and is_operation(node.arguments[0], "pow"):
            self.listing.note(token.place, "signed-power")
        return node

    def _name_or_call(self, token: Token) -> Node:
        opening = self.accept("(")
        if not opening:
            return syntax.name(token.text, token.place)
        if construct := _REFUSED_FUNCTIONS.get(token.text.lower()):
            raise beyond_equations(token.place, construct, token.text)
        arguments = [self.formula()]
        while self.accept(","):
            arguments.append(self.formula())
        self.close(opening, ")")
        return Node(Kind.CALL, token.place, token.text, tuple(arguments))

    def _spelt(self, formula: Node) -> Node:
        def respelt(node: Node) -> Node | None:
            if node.kind is not Kind.NAME:
                return None
            key = node.name.lower()
            if key not in self.spellings:
                meaning = self.renamed.get(key, key)
                if meaning == "time":
                    return syntax.time(node.place)
                if meaning == "pi":
                    return operation("pi", place=node.place)
                if meaning == "starttime":
                    return _zero(node.place)
            return syntax.name(self.spellings.setdefault(key, node.name), node.place)

        return syntax.rewritten(formula, respelt)

    def _take_settings(self) -> None:
        """They stay as parameters only if the equations use them."""
        listing = self.listing
        found = {self.renamed.get(key.lower(), key.lower()): key for key in listing.definitions}
        given = {each: listing.definitions[key].formula for each, key in found.items()}
        listing.set_times(given.get("starttime", _zero(Place())), given.get("stoptime"))
        settings = {found.get(each) for each in (*_SOLVER_SETTINGS, "starttime", "stoptime")}
        others = (each.formula for key, each in listing.definitions.items() if key not in settings)
        used = listing.reached([*listing.formulas(), *others])
        for key in filter(None, settings):
            if key not in used:
                del listing.definitions[key]
            elif key == found.get("dt"):
                listing.note(used[key], "step-size", name=key)

    def _translated(self, node: Node) -> Node:
        parts = tuple(map(self._translated, node.arguments))
        if node.kind is not Kind.CALL:
            return replace(node, arguments=parts)
        name, place, time = node.name.lower(), node.place, syntax.time(node.place)
        if name in _FUNCTIONS:
            return operation(_FUNCTIONS[name], *parts, place=place)
        match name, parts:
            case "mean", _:
                return syntax.quotient(operation("+", *parts), syntax.number(len(parts), place))
            case "step", (height, start):
                return operation("if", operation(">=", time, start), height, _zero(place))
            case "squarepulse", (start, length):
                before_end = operation("<", time, operation("+", start, length))
                during = operation("and", operation(">=", time, start), before_end)
                return operation("if", during, syntax.number(1, place), _zero(place))
            case "delay", (_, _) | (_, _, _):
                return self.listing.delayed(*parts)
            case "pulse", (_, _, _):
                return operation(PULSE, *parts, place=place)
        if name in self.spellings:
            raise place.refusal("not-a-function", name=shown(node.name))
        raise beyond_equations(place, "function", f"{node.name}({', '.join('…' * len(parts))})")

    def _limit(self, limited: Node, mark: str, bound: Node) -> None:
        listing, name = self.listing, limited.name
        if entry := listing.definitions.get(name):
            held = operation("max" if ">" in mark else "min", entry.formula, bound)
            listing.definitions[name] = replace(entry, formula=held)
        elif name in listing.rates and ">" in mark and listing.number(bound) == 0:
            listing.note(limited.place, "limit", name=name)
        else:
            raise beyond_equations(limited.place, "limit", f"LIMIT {name} {mark} …")


def _zero(place: Place) -> Node:
    return syntax.number(0, place)
