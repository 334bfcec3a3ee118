"""What the left side of an equation defines."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from ..tokens import Token
from .clauses import refusal, spaced, split, texts_of, unbraced
from .symbols import ACCENTS, Symbols

COUNTERS = ("n", "k", "m", "i", "j")
_DIFFERENTIALS = ("d", "\\partial")
_CLOCKS = ("t", "tau")
# Each is searched for in a side's tokens, joined by spaces.
_CONSTRUCTS = {
    "fractional": r"\bD (?:_ \S+ |_ \{ [^{}]* \} )?\^|\bd \^ (?:\{ )?[a-z]",
    "second": r"\\ddot|' '|\b(?:d|partial) \^ (?:\{ )?\d",
    "map": r"[_(] (?:\{ )?[tnk] \+ (?:1|Delta t) [})]$",
    "array": r"\\matrix|\\vec",
}


@dataclass(frozen=True)
class Head:
    kind: Literal["rate", "start", "value", "inverse", "pulse", "increase"]
    name: str
    arguments: tuple[str, ...] = ()  # of a function; for a rate, the name of time
    extra: Sequence[Token] = ()  # a rate's coefficient, or a pulse's moment
    primed: bool = False


def head_of(tokens: Sequence[Token]) -> Head | None:
    text = spaced(tokens)
    for construct, pattern in _CONSTRUCTS.items():
        if re.search(pattern, text):
            raise refusal(tokens, construct)
    start = next((i for i, e in enumerate(tokens) if e.text in ("\\frac", "\\dot")), 0)
    coefficient = unbraced(tokens[:start])
    if len(split(coefficient, ("+", "-"))[0]) == 1:
        start *= bool(coefficient)
        if rate := _rate(flat(tokens[start:]), tokens[:start]):
            return rate
    return _definition(flat(tokens))


def flat(tokens: Sequence[Token]) -> list[Token]:
    """With a slash for each fraction, and no braces but those of scripts and accents."""
    result: list[Token] = []
    cursor = Symbols(tokens)
    while not cursor.finished:
        token = cursor.peek()
        if token.text == "{":
            scripted = result and result[-1].text in ("_", "^", *ACCENTS)
            inner = flat(cursor.group())
            result += [token, *inner, cursor.peek(-1)] if scripted else inner
        elif cursor.accept("\\frac"):
            result += [*flat(cursor.argument()), token._replace(text="/"), *flat(cursor.argument())]
        else:
            result.append(token._replace(text="/") if cursor.take().text == "\\over" else token)
    return result


def _rate(tokens: list[Token], coefficient: Sequence[Token]) -> Head | None:
    texts = texts_of(tokens)
    for mark in ("'", "\\dot"):
        if texts.count(mark) == 1:
            name, clock = _state([each for each in tokens if each.text != mark], "")
            return Head("rate", name, (clock or "t",), coefficient, mark == "'") if name else None
    if texts[:3] in (["D", "_", "t"], ["\\partial", "_", "t"]):
        clock, rest = "t", tokens[3:]
    elif texts.count("/") == 1 and texts[0] in _DIFFERENTIALS:
        slash = texts.index("/")
        if len(texts) < slash + 3 or texts[slash + 1] not in _DIFFERENTIALS:
            return None
        clock, rest = texts[slash + 2], tokens[1:slash] + tokens[slash + 3 :]
        if texts[0] != "d" and (clock != "t" or "," in texts):
            raise refusal(tokens, "partial")
    else:
        return None
    name, _ = _state(rest, clock)
    return Head("rate", name, (clock,), coefficient) if name else None


def _state(tokens: list[Token], clock: str) -> tuple[str, str]:
    """S and t from S(t), (S(t)) or [S]."""
    texts, found = texts_of(tokens), ""
    for index in range(1, len(texts) - 2):
        if (texts[index], texts[index + 2]) == ("(", ")") and texts[index + 1] in (clock, *_CLOCKS):
            found, tokens = texts[index + 1], tokens[:index] + tokens[index + 3 :]
            break
    if len(tokens) > 2 and (tokens[0].text, tokens[-1].text) in (("(", ")"), ("[", "]")):
        tokens = tokens[1:-1]
    return whole_name(tokens), found


def whole_name(tokens: Sequence[Token]) -> str:
    """Empty unless the tokens are one name."""
    cursor = Symbols(tokens)
    name = cursor.name(cursor.run(), None) if cursor.at_name() else ""
    return name if cursor.finished else ""


def _definition(tokens: list[Token]) -> Head | None:
    texts = texts_of(tokens)
    for inverse, rest in (
        (texts[:2] == ["1", "/"], tokens[2:]),
        (texts[-5:] == [*"^{-1}"], tokens[:-5]),
    ):
        if inverse:
            return Head("inverse", name) if (name := whole_name(rest)) else None
    increase = texts[:1] == ["Delta"] and texts[1:2] not in ([], ["_"], ["("])
    cursor = Symbols(tokens[increase:])
    if not cursor.at_name() or re.search(r"\^ (?:\{ )?[1-9-]\d*(?: \})?$", " ".join(texts)):
        return None
    name = cursor.name(cursor.run(), None)
    inside = cursor.group() if cursor.peek().text == "(" else []
    if not cursor.finished:
        return None
    moment, after = moment_in(inside)
    if texts_of(moment) == ["0"]:
        return Head("start", name)
    if increase or after:
        return Head("increase" if increase else "pulse", name, (), moment)
    names = tuple(map(whole_name, split(inside, ",")[0])) if inside else ()
    if names == ("t_0",):
        return Head("start", name)
    return Head("value", name, names) if all(names) else None


def moment_in(tokens: Sequence[Token]) -> tuple[list[Token], bool]:
    """nT from nT^+ or nT^-, and whether it is the moment just after."""
    plain = unbraced(tokens)
    sign = plain[-1].text if len(plain) > 1 and plain[-1].text in ("+", "-") else ""
    return [each for each in plain[: -1 if sign else None] if each.text != "^"], sign == "+"


def is_moment(sides: Sequence[Sequence[Token]]) -> bool:
    """Whether a clause says when, as t = 30 and t_n = nT do."""
    left = texts_of(unbraced(sides[0]))
    counted = len(left) == 3 and left[:2] == ["t", "_"] and left[2] in COUNTERS
    return left == ["t"] or (counted and left[2] in texts_of(sides[-1]))
