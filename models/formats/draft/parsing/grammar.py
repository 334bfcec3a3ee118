"""What the two grammars share: parsing a line, building its formulas, and wording its errors."""

import re
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedInput, UnexpectedToken

from ....basics.errors import InputError
from ....basics.limits import MAX_NESTING
from .. import syntax
from ..hints import as_flows
from ..syntax import Kind, Node, Place, operation, shown
from .passages import Passage
from .printed_numbers import read_printed_numbers

# The parser is built once and shared between threads, so the line being read is kept here.
_line: ContextVar[Passage] = ContextVar("line")
CLOSERS = {"(": ")", "[": "]", "{": "}"}
_PREFIXES = {"MINUS": "-", "NOT": "not"}
_LABEL_OR_BRACKET = re.compile(r'"[^"]*"|[][(){}]')
_EVENT_HEAD = re.compile(r"\s*(?:at|every)\s[^:<>]*", re.IGNORECASE)


def place_of(token: Token) -> Place:
    return _line.get().at(token.start_pos or 0)


class Formulas(Transformer[Token, Any]):
    """Runs as the parser reduces, so that nothing recurses however deep the text nests."""

    def number(self, items: list[Token]) -> Node:
        return syntax.number(float(items[0]), place_of(items[0]))

    def name(self, items: list[Token]) -> Node:
        return syntax.name(str(items[0]), place_of(items[0]))

    def call(self, items: list[Any]) -> Node:
        return Node(Kind.CALL, place_of(items[0]), str(items[0]), tuple(items[1:]))

    def with_sign(self, items: list[Any]) -> Node:
        sign, operand = items
        which = _PREFIXES.get(sign.type)
        return operation(which, operand, place=place_of(sign)) if which else operand

    def sum(self, items: list[Any]) -> Node:
        return _chain(items, "+", "MINUS", "-")

    def product(self, items: list[Any]) -> Node:
        return _chain(items, "*", "OVER", "1/")

    def if_then_else(self, items: list[Any]) -> Node:
        return operation("if", *items[1:], place=place_of(items[0]))


def _chain(items: list[Any], join: str, mark: str, inverse: str) -> Node:
    pairs = zip(items[1::2], items[2::2], strict=True)
    rest = (operation(inverse, each) if sign.type == mark else each for sign, each in pairs)
    return operation(join, items[0], *rest)


@cache
def _parser(grammar: Path, formulas: type[Formulas]) -> Lark:
    return Lark(grammar.read_text("utf-8"), parser="lalr", transformer=formulas())


def parse_line(
    grammar: Path, formulas: type[Formulas], line: Passage, *, in_formula: bool = False
) -> Any:
    _check_brackets(line)
    text = read_printed_numbers(line)
    previous = _line.set(line)
    try:
        return _parser(grammar, formulas).parse(text)
    except UnexpectedInput as error:
        ended = isinstance(error, UnexpectedToken) and error.token.type == "$END"
        offset = len(text.rstrip()) if ended else error.pos_in_stream or 0
        raise _worded(text, offset, line.at(offset), in_formula) from None
    finally:
        _line.reset(previous)


def _check_brackets(line: Passage) -> None:
    opened: list[re.Match[str]] = []
    for found in _LABEL_OR_BRACKET.finditer(line.text):
        mark = found[0]
        if mark in CLOSERS:
            opened.append(found)
            if len(opened) > MAX_NESTING:
                raise line.at(found.start()).refusal("too-deep", limit=MAX_NESTING)
        elif mark[0] != '"':
            if not opened:
                raise line.at(found.start()).refusal("unopened", mark=mark)
            if CLOSERS[opened[-1][0]] != mark:
                break
            opened.pop()
    if opened:
        last = opened[-1]
        raise line.at(last.start()).refusal("unclosed", mark=last[0], closer=CLOSERS[last[0]])


def _worded(line: str, offset: int, place: Place, in_formula: bool) -> InputError:
    before, rest = line[:offset].rstrip(), line[offset:]
    last, found = _word(before[::-1])[::-1], _word(rest)
    in_formula = in_formula or any(mark in before for mark in "=:")
    after_value = before[-1:].isalnum() or before[-1:] in tuple(")]}")
    if after_value and found[:1].isalpha() and _EVENT_HEAD.fullmatch(before) and ":" in rest:
        return place.refusal("event-head", text=shown(found))
    if not in_formula and (flows := as_flows(line)):
        return place.refusal("reaction", flows=flows)
    if not in_formula and ("->" in before or "→" in before):
        return place.refusal("no-rate")
    if found == "'" and not in_formula:
        return place.refusal("second-derivative")
    if not in_formula and (not found or found[0].isalnum() or found in "+-*/^"):
        return place.refusal("not-a-statement")
    if not found:
        return place.refusal("no-else" if after_value else "unfinished", last=shown(last))
    if found in ("then", "else") or last == "if":
        return place.refusal("bare-conditional")
    if in_formula and after_value and (found[0].isalnum() or found in "(√"):
        return place.refusal("no-operator", left=shown(last), right=shown(found))
    if found in ("=", '"', "%", "'", "\\"):
        key = {"=": "equals", '"': "quote", "%": "percent", "'": "prime", "\\": "backslash"}[found]
        return place.refusal(f"stray.{key}")
    if in_formula and not after_value and found in "*/^)],":
        return place.refusal("no-operand", left=shown(last), right=found)
    return place.refusal("unexpected", text=shown(found))


def _word(text: str) -> str:
    """The name or number with which a text begins, or else its first character."""
    length = next((i for i, c in enumerate(text) if not (c.isalnum() or c in "_.")), len(text))
    return text[: length or 1]
