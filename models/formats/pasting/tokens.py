"""What the converters' parsers share: tokens, a cursor over them, and infix operators."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import ClassVar, NamedTuple

from ...basics.errors import InputError
from ...basics.words import Message
from ..draft.parsing.passages import Places
from ..draft.syntax import Node, Place, after_sign, combined, number, operation, shown

NUMBER = r"(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)"
_FROM_THE_RIGHT = ("pow", "<-")


class Token(NamedTuple):
    kind: str
    text: str
    place: Place
    spaced: bool = False  # whether white space comes before it


def tokens_of(pattern: re.Pattern[str], text: str) -> Iterator[Token]:
    """Each of the pattern's groups is named after a kind of token."""
    places = Places(text)
    for found in pattern.finditer(text):
        kind = found.lastgroup or ""
        yield Token(kind, found[kind], places.at(found.start()))


def beyond_equations(place: Place, construct: str, text: str) -> InputError:
    named = Message(f"construct.{construct}")
    return place.refusal("paste.construct", construct=named, text=shown(" ".join(text.split())))


def blanked(found: re.Match[str]) -> str:
    """Spaces in place of a match, so that everything after it keeps its line and column."""
    return re.sub(r"[^\n]", " ", found[0])


class Cursor:
    def __init__(self, tokens: Sequence[Token]) -> None:
        self.tokens, self.index = list(tokens), 0
        self._end = Token("finish", "", tokens[-1].place if tokens else Place())

    @property
    def finished(self) -> bool:
        return self.index >= len(self.tokens)

    def peek(self, ahead: int = 0) -> Token:
        index = self.index + ahead
        return self.tokens[index] if index < len(self.tokens) else self._end

    def texts_ahead(self, count: int) -> list[str]:
        return [self.peek(each).text for each in range(count)]

    def take(self) -> Token:
        token = self.peek()
        self.index += 1
        return token

    def accept(self, *texts: str) -> Token | None:
        return self.take() if self.peek().text in texts else None

    def expect(self, text: str) -> Token:
        if self.peek().text != text:
            raise self.unexpected()
        return self.take()

    def close(self, opening: Token, closer: str) -> None:
        if self.finished:
            raise opening.place.refusal("unclosed", mark=opening.text, closer=closer)
        self.expect(closer)

    def unexpected(self) -> InputError:
        token = self.peek()
        if self.finished or token.text == "\n":
            last = self.tokens[min(self.index, len(self.tokens)) - 1] if self.tokens else token
            return last.place.refusal("unfinished", last=shown(last.text))
        return token.place.refusal("paste.unexpected", text=shown(token.text))


class Infix(Cursor):
    """Precedence climbing. A long sum or product is one node, so that its length adds no depth."""

    OPERATORS: ClassVar[Mapping[str, tuple[int, str]]]  # how tightly each binds, and its operation
    PREFIXES: ClassVar[Mapping[str, tuple[int, str]]]  # the same; a plus sign has no operation

    def operand(self) -> Node:
        """Those that every language has: a number, a bracket, or a prefix and what it binds."""
        token = self.peek()
        if token.kind == "number":
            return number(float(self.take().text), token.place)
        if self.accept("("):
            inner = self.formula()
            self.close(token, ")")
            return inner
        if not self.accept(*self.PREFIXES):
            raise self.unexpected()
        level, name = self.PREFIXES[token.text]
        inner = self.formula(level)
        return operation(name, inner, place=token.place) if name else inner

    def formula(self, loosest: int = 0) -> Node:
        parts, joined_by = [self.operand()], ""
        while (mark := self.peek().text) in self.OPERATORS:
            level, name = self.OPERATORS[mark]
            if level < loosest:
                break
            self.take()
            self.skip_line_ends()
            right = self.formula(level + (name not in _FROM_THE_RIGHT))
            if joined_by and (name != joined_by or name not in ("+", "*")):
                parts = [operation(joined_by, *parts)]
            parts.append(after_sign(mark, right))
            joined_by = name
        return combined(joined_by, parts)

    def skip_line_ends(self) -> None:
        while self.accept("\n"):
            pass
