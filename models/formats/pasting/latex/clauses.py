"""Splits a manuscript's tokens into clauses: each an equation, a condition or a leftover."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from ....basics.errors import InputError
from ...draft.syntax import Place, shown
from ..tokens import Token, beyond_equations

CASES, END_CASES = "\\cases", "\\endcases"  # round cases that give a formula, not a system
CLOSERS = {"(": ")", "[": "]", "{": "}", "\\{": "\\}", CASES: END_CASES}
CONDITIONS = ("<", "<=", ">", ">=", "!=", "\\in", "\\notin")
RELATIONS = ("=", *CONDITIONS)
_JOINS = ("+", "-", "*", "/", "\\%", "\\pm", "--", *RELATIONS)
_SPACES = ("gap", "row", "edge")


@dataclass
class Clause:
    mode: str  # prose, inline or display
    row: int
    before: list[Token]  # what separates it from the last
    tokens: list[Token] = field(default_factory=list)

    @property
    def place(self) -> Place:
        return self.tokens[0].place

    @property
    def words_before(self) -> list[str]:
        return " ".join(each.text for each in self.before if each.kind == "text").lower().split()

    def sides(self) -> tuple[list[list[Token]], list[str]]:
        """What stands between its relations, and those."""
        sides, marks = split(self.tokens, RELATIONS)
        return sides, texts_of(marks)


def written(tokens: Sequence[Token]) -> str:
    """To quote in a message."""
    parts = (
        " " * each.spaced + ("\\" * (each.kind == "word" and len(each.text) > 1)) + each.text
        for each in tokens[:60]
    )
    return shown("".join(parts).strip())


def refusal(tokens: Sequence[Token], construct: str) -> InputError:
    return beyond_equations(tokens[0].place, construct, written(tokens))


def note_left_out(note: Callable[..., None], tokens: Sequence[Token]) -> None:
    note(tokens[0].place, "left-out", text=written(tokens))


def texts_of(tokens: Iterable[Token]) -> list[str]:
    return [each.text for each in tokens]


def unbraced(tokens: Iterable[Token]) -> list[Token]:
    return [each for each in tokens if each.text not in ("{", "}")]


def spaced(tokens: Sequence[Token]) -> str:
    """To search with a pattern."""
    return " ".join(texts_of(tokens))


def nesting(token: Token) -> int:
    """1 for a bracket that opens, and -1 for one that closes."""
    return (token.text in CLOSERS) - (token.text in CLOSERS.values()) if token.kind == "mark" else 0


def split(tokens: Sequence[Token], marks: Collection[str]) -> tuple[list[list[Token]], list[Token]]:
    """At the marks, or tokens of those kinds, that no bracket encloses."""
    parts: list[list[Token]] = [[]]
    found, depth, marks = [], 0, set(marks)
    for token in tokens:
        depth += nesting(token)
        if depth <= 0 and (token.kind in marks or (token.text in marks and token.kind != "word")):
            found.append(token)
            parts.append([])
        else:
            parts[-1].append(token)
    return parts, found


def clauses(tokens: Sequence[Token]) -> list[Clause]:
    """The last may have no tokens, and holds only what ends the text."""
    found: list[Clause] = []
    for piece in _joined(_pieces(_with_cases(tokens))):
        # In a display, the end of a line is only a space.
        wrapped = piece.mode == "display" and all(each.text == "\n" for each in piece.before)
        if found and wrapped and piece.tokens and not piece.sides()[1]:
            found[-1].tokens += piece.tokens
        else:
            found.append(piece)
    return found


def _with_cases(tokens: Sequence[Token]) -> Iterator[Token]:
    """Cases give a formula if they go on from an equals sign in the same row."""
    opened: list[bool] = []
    in_equation = False
    for token in tokens:
        if token.kind == "begin":
            opened.append(in_equation)
            yield (
                token._replace(kind="mark", text=CASES)
                if in_equation
                else token._replace(kind="edge")
            )
        elif token.kind == "end" and opened and opened.pop():
            in_equation = True
            yield token._replace(kind="mark", text=END_CASES)
        elif token.kind == "end" or not (token.kind == "edge" and any(opened)):
            yield token._replace(kind="edge") if token.kind == "end" else token
            ended = token.kind in ("row", "edge", "text", "end") or token.text in (",", ".")
            in_equation = token.text == "=" or (in_equation and not ended)


def _pieces(tokens: Iterator[Token]) -> Iterator[Clause]:
    mode, row, depth, in_cases = "prose", 0, 0, 0
    piece = Clause(mode, row, [])
    for token in tokens:
        in_cases += (token.text == CASES) - (token.text == END_CASES)
        firm = token.kind == "edge" or (mode == "prose" and token.kind == "text" and not in_cases)
        punctuation = token.kind == "mark" and token.text in (",", ";", ".", ":", "...")
        if firm or (depth <= 0 and (punctuation or token.kind in ("text", *_SPACES))):
            if piece.tokens:
                yield piece
                piece = Clause(mode, row, [])
            piece.before.append(token)
            mode = token.text if token.kind == "edge" else mode
            row += token.kind in ("row", "edge") or (mode == "prose" and token.text == "\n")
            piece.mode, piece.row, depth = mode, row, 0
        elif in_cases or token.kind not in _SPACES:
            piece.tokens.append(token)
            depth = max(0, depth + nesting(token))
    yield piece


def _joined(pieces: Iterator[Clause]) -> Iterator[Clause]:
    """A formula goes on wherever an operator stands beside a break."""
    held = None
    for piece in pieces:
        spaces_only = all(each.kind in _SPACES for each in piece.before)
        if held and piece.tokens and spaces_only:
            last, first = held.tokens[-1].text, piece.tokens[0].text
            if last == "\\%" or texts_of(held.tokens[-2:-1]) == ["^"]:
                last = ""  # 5\% and T^* are complete
            if last in _JOINS or first in _JOINS:
                held.tokens += piece.tokens[first == last in ("*", "+") :]  # a repeated sign
                continue
        if held:
            yield held
        held = piece
    if held:
        yield held
