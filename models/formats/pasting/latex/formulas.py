"""The right side of an equation in LaTeX, where a product needs no sign."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field

from ....basics.caching import lazy
from ...draft import syntax
from ...draft.syntax import ANGLES, Kind, Node, Place, is_operation, operation
from ..listing import lag_of, names_in
from ..spelling import DELAY, Speller
from ..tokens import Token, beyond_equations
from .cases import cases_as_choice
from .clauses import CASES, CLOSERS, refusal, split, texts_of, written
from .heads import moment_in, whole_name
from .scanning import FUNCTIONS
from .symbols import Symbols

_CONSTRUCTS = (
    dict.fromkeys(["\\int", "\\iint", "\\oint"], "integral")
    | dict.fromkeys(
        ["\\sum", "\\prod", "\\matrix", "\\vec", "\\ldots", "\\cdots", "\\dots"], "array"
    )
    | dict.fromkeys(["\\partial", "\\nabla", "\\triangle"], "partial")
    | dict.fromkeys(["\\dot", "\\ddot"], "derivative")
)
_ROUNDINGS = {"\\lfloor": ("\\rfloor", "floor"), "\\lceil": ("\\rceil", "ceil"), "|": ("|", "abs")}
_ENDS = ("+", "-", "*", "/", "\\bmod", "\\over", "\\rfloor", "\\rceil", "")
_SWITCHES = ("H", "u", "theta", "Theta", "delta")  # usual names of a step or an impulse
_LONGEST_SCRIPTS = 200  # tokens


@dataclass
class Context:
    """What the whole manuscript says, by which each of its formulas is read."""

    note: Callable[..., None]
    known: set[str] = field(default_factory=set)
    states: Collection[str] = ()
    functions: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    varying: Collection[str] = ()  # defined as X(t), or by a formula
    clock: str = "t"
    now: str = ""  # in a pulse, the moment at which its states are read

    @lazy
    def stems(self) -> set[str]:
        """The known names without their scripts."""
        return {each.partition("_")[0] for each in self.known}


def formula_of(
    tokens: Sequence[Token], context: Context, place: Place, angle: bool = False
) -> Node:
    if not tokens:
        raise place.refusal("paste.empty")
    parser = _Parser(tokens, context, angle)
    result = parser.sum()
    if parser.accept("\\over"):
        result = syntax.quotient(result, parser.sum())
    if not parser.finished:
        raise parser.unexpected()
    return result


class _Parser(Symbols):
    def __init__(self, tokens: Sequence[Token], context: Context, angle: bool) -> None:
        super().__init__(tokens)
        self.context, self.angle = context, angle
        self.in_bars = False

    def inner(self, tokens: Sequence[Token], angle: bool = False) -> Node:
        return formula_of(tokens, self.context, self.peek(-1).place, angle or self.angle)

    def note_reading(self, key: str, start: int, result: Node) -> None:
        """Says how the tokens from `start` to here were read."""
        quoted = self.tokens[start : self.index]
        self.context.note(quoted[0].place, key, text=written(quoted), read=_shown(result))

    def sum(self) -> Node:
        terms = [self._signed(self._product)]
        while self.peek().text in ("+", "-"):
            terms.append(self._signed(self._product))
        total = syntax.combined("+", terms)
        return operation("mod", total, self._product()) if self.accept("\\bmod") else total

    def _signed(self, read: Callable[[], Node]) -> Node:
        if sign := self.accept("+", "-"):
            inner = self._signed(read)
            return inner if sign.text == "+" else operation("-", inner, place=sign.place)
        return read()

    def _product(self) -> Node:
        start, factors, doubtful = self.index, [self._power()], False
        while True:
            mark = self.accept("*", "/")
            if not mark and not self._at_factor():
                break
            two_numbers = self.peek().kind == self.peek(-1).kind == "number"
            if two_numbers and self.peek(-2).text not in ("_", "^"):
                raise self.unexpected()
            factor = self._signed(self._power) if mark else self._power()
            divides = mark is not None and mark.text == "/"
            tight = not mark or not any(names_in(factor))  # as in 1/2N and 1/70 × 365
            doubtful |= is_operation(factors[-1], "1/") and not divides and tight
            if not divides and (joined := _scientific(factors[-1], factor)):
                factors[-1] = joined
            else:
                factors.append(operation("1/", factor) if divides else factor)
        result = syntax.combined("*", factors)
        if doubtful:
            self.note_reading("slash", start, result)
        return result

    def _at_factor(self) -> bool:
        text = self.peek().text
        return text not in _ENDS and not (text == "|" and self.in_bars)

    def _power(self) -> Node:
        base = self._atom()
        if self.accept("\\%"):
            return syntax.quotient(base, syntax.number(100, base.place))
        if not self.accept("^"):
            return base
        exponent = self._exponent()
        if base.kind is Kind.NAME and self.peek().text == "(" and self._is_of_time(base.name):
            base = self._applied(base, self.index)  # I^2(t)
        if base.kind is Kind.NAME and base.name == "e":
            if "e" not in self.context.known:
                return operation("exp", exponent, place=base.place)
            if exponent.kind is not Kind.NUMBER:
                self.context.note(base.place, "euler")
                return operation("exp", exponent, place=base.place)
        return operation("pow", base, exponent)

    def _exponent(self) -> Node:
        if self.peek().text in ("{", "("):
            return self.inner(self.group())
        if sign := self.accept("-"):
            return operation("-", self._exponent(), place=sign.place)
        if self.at_name():
            return self._meaning(self.peek().place, self._longest_name(powers=False))
        return self._atom()

    def _atom(self) -> Node:
        token = self.peek()
        text, place = token.text, token.place
        if self.at_name():
            return self._symbol()
        if token.kind == "number":
            return syntax.number(float(self.take().text), place)
        if token.kind == "text":
            raise place.refusal("paste.unexpected", text=written([token]))
        if text == CASES:
            return cases_as_choice(self.group(), self.inner, self.context.note, place)
        if text in CLOSERS:
            return self._bracketed()
        if construct := _CONSTRUCTS.get(text):
            raise refusal(self.tokens[self.index :], construct)
        if text in _ROUNDINGS:
            closer, name = _ROUNDINGS[self.take().text]
            outer, self.in_bars = self.in_bars, text == "|"
            inside, self.in_bars = self.sum(), outer
            self.close(token, closer)
            return operation(name, inside, place=place)
        if not text.startswith("\\") or not text[1:].isalpha():
            raise self.unexpected()
        return self._command(self.take())

    def _bracketed(self) -> Node:
        start, brace = self.index, self.peek().text == "{"
        inside = self.inner(self.group())
        alone = start == 0 and self.finished
        if brace and not alone and is_operation(inside, "+"):  # TeX prints no brackets here
            quoted = written(self.tokens[start : self.index])
            self.context.note(inside.place, "read-as", text=quoted, read=f"({_shown(inside)})")
        return inside

    def _command(self, token: Token) -> Node:
        name, place = token.text[1:], token.place
        if name == "frac":
            top, bottom = self._argument(), self._argument()
            if [each.text for each in bottom if each.text not in "{}"] == ["d", self.context.clock]:
                raise beyond_equations(place, "derivative", f"{written(top)}/{written(bottom)}")
            return syntax.quotient(self.inner(top), self.inner(bottom))
        if name == "sqrt" and self.peek().text != "(":
            degree = self.inner(self.group()) if self.peek().text == "[" else None
            inside = self.inner(self._argument())
            if degree is None:
                return operation("sqrt", inside, place=place)
            return operation("pow", inside, syntax.quotient(syntax.number(1, place), degree))
        if name in ("underbrace", "overbrace"):
            inside = self.inner(self.argument())
            if self.accept("_", "^"):
                self.argument()
            return inside
        if name == "e":
            self.expect("^")
            return operation("exp", self._exponent(), place=place)
        if name not in FUNCTIONS:
            raise beyond_equations(place, "command", token.text)
        return self._function(FUNCTIONS[name], place)

    def _argument(self) -> list[Token]:
        """Without braces, it is one digit of \\frac12."""
        token = self.peek()
        if token.kind == "number" and len(token.text) > 1 and token.text.isdigit():
            self.tokens[self.index] = token._replace(text=token.text[1:])
            return [token._replace(text=token.text[0])]
        return self.argument()

    def _function(self, name: str, place: Place) -> Node:
        start, angle = self.index - 1, name in ANGLES
        base = [self.inner(self.argument())] if name == "log" and self.accept("_") else []
        power = self._exponent() if self.accept("^") else None
        if power and power.kind is not Kind.NUMBER:
            raise refusal(self.tokens[start : self.index], "command")
        if self.peek().text in CLOSERS:
            inside = self.group()
            while name in ("min", "max") and inside and inside[0].text in CLOSERS:
                nested = Symbols(inside)
                if (deeper := nested.group()) and not nested.finished:
                    break
                inside = deeper
            arguments = [self.inner(each, angle) for each in split(inside, ",")[0]]
            result = operation(name, *arguments, *base, place=place)
        else:  # \sin \omega t takes the factors up to the next sign or function
            outer, self.angle = self.angle, angle
            factors = [self._power()]
            while self._at_factor() and self.peek().text[1:] not in FUNCTIONS:
                factors.append(self._power())
            self.angle = outer
            result = operation(name, operation("*", *factors), *base, place=place)
            if len(factors) > 1 or self.peek().text == "/":
                self.note_reading("read-as", start, result)
        return operation("pow", result, power) if power else result

    def _longest_name(self, powers: bool = True) -> str:
        """Letters side by side are one name if the manuscript defines it, and else a product."""
        start, known = self.index, self.context.known
        letters = self.texts_ahead(self.run())
        for length in range(len(letters), 1, -1):
            if "".join(letters[:length]) not in self.context.stems:
                continue
            trial = Symbols(self.tokens[start : start + length + _LONGEST_SCRIPTS])
            if (name := trial.name(length, known)) in known:
                if known.issuperset(letters[:length]):
                    product = "*".join(letters[:length])
                    self.context.note(self.peek().place, "one-name", name=name, product=product)
                return self.name(length, known)
        if not powers and self.peek().kind != "mark" and self.peek(1).text != "_":
            return self.take().text
        return self.name(1, known)

    def _symbol(self) -> Node:
        start, token, context = self.index, self.peek(), self.context
        scripted = start > 1 and self.peek(-2).text in ("_", "^")
        begins_run = not start or token.spaced or scripted or self.peek(-1).kind != "letter"
        letters = self.texts_ahead(self.run())
        if letters[:2] in (["d", "W"], ["d", "B"]) and letters[1] not in context.known:
            raise beyond_equations(token.place, "noise", "".join(letters))
        name = self._longest_name()
        unknown = {each for each in letters if each.isalpha()} - context.stems - {context.clock}
        if begins_run and unknown and len(name.partition("_")[0]) < len(letters):
            context.note(token.place, "letters", text="".join(letters))
        if self.accept("'"):
            if name in context.states:
                raise beyond_equations(token.place, "derivative", f"{name}'")
            name += "_prime"
        if name == "Delta" and self.peek().text in context.states and name not in context.known:
            raise beyond_equations(token.place, "partial", f"\\Delta {self.peek().text}")
        node = self._meaning(token.place, name)
        if node.kind is Kind.NAME and self.peek().text == "(":
            return self._applied(node, start)
        if formals := context.functions.get(name):
            return Node(
                Kind.CALL, node.place, name, tuple(self._meaning(node.place, e) for e in formals)
            )
        return node

    def _meaning(self, place: Place, name: str) -> Node:
        context = self.context
        if name == context.clock:
            return syntax.time(place)
        if name == "pi":  # which many papers use for recruitment
            doubled = (
                self.index > 1
                and self.peek(-2).text == "2"
                and self.peek(-3).text not in ("_", "^")
            )
            if self.angle and name in context.known:
                context.note(place, "pi")
            if self.angle or (doubled and name not in context.known):
                return operation("pi", place=place)
        return syntax.name(name, place)

    def _is_of_time(self, name: str) -> bool:
        return name in self.context.states or name in self.context.varying

    def _applied(self, subject: Node, start: int) -> Node:
        """A name before a bracket: a function, a value at some time, or just a factor."""
        context, name, place, opening = self.context, subject.name, subject.place, self.index
        inside = self.group()
        quoted = written(self.tokens[start : self.index])
        parts = split(inside, ",")[0]
        if name in context.functions:
            return Node(Kind.CALL, place, name, tuple(map(self.inner, parts)))
        when, just_after = moment_in(inside)
        moment = "".join(texts_of(when))
        if just_after and context.now:
            raise beyond_equations(place, "future", quoted)
        if moment in (context.clock, context.now or context.clock):
            if not self._is_of_time(name):
                context.note(place, "constant", text=quoted, name=name)
            return subject
        if len(parts) > 1:
            partial = name in context.states
            raise beyond_equations(place, "partial" if partial else "undefined", quoted)
        if moment == "0" and self._is_of_time(name):
            return Node(Kind.CALL, place, name, (syntax.number(0, place),))
        terms = split(inside, ("+", "-"))[0]
        shifted = [context.clock] in map(texts_of, terms)
        if shifted and self._is_of_time(name):
            return operation(DELAY, subject, lag_of(self.inner(inside), quoted))
        single = whole_name(inside[:-3] if moment.endswith(f"({context.clock})") else inside)
        is_switch = shifted and name in _SWITCHES
        if name not in context.known and (self._is_of_time(single) or is_switch):
            raise beyond_equations(place, "undefined", quoted)
        if name in context.states and len(inside) == 1 and inside[0].kind == "number":
            raise beyond_equations(place, "future", quoted)
        if single or shifted or len(terms) == 1:
            context.note(place, "factor", text=quoted, name=name)
        self.index = opening
        return subject


def _scientific(first: Node, second: Node) -> Node | None:
    """2.5 × 10⁻⁵ as one number."""
    if (
        first.kind is Kind.NUMBER
        and is_operation(second, "pow")
        and second.arguments[0].value == 10
    ):
        exponent, sign = second.arguments[1], ""
        if is_operation(exponent, "-"):
            exponent, sign = exponent.arguments[0], "-"
        if (
            exponent.kind is Kind.NUMBER
            and exponent.value.is_integer()
            and "e" not in repr(first.value)
        ):
            return syntax.number(float(f"{first.value!r}e{sign}{exponent.value:.0f}"), first.place)
    return None


def _shown(node: Node) -> str:
    return syntax.shown(Speller({})(node))
