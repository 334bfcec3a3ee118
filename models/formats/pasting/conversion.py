"""Pasted text as typed text, with the way back from each typed line to its origin."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from ...basics.errors import InputError
from ...basics.guesses import Guess
from ...basics.limits import MAX_NESTING, MAX_PASTED_LENGTH
from ...basics.numbers import exact
from ...basics.words import Message, Words
from ..draft.syntax import Place, cause_of
from ..typed.lines import plain_characters
from ..typed.placeholders import marked_lines, placeholder, start_placeholders
from ..typed.reader import SETTINGS
from .detection import Language
from .latex.reader import read_latex
from .listing import Line, Listing
from .madonna import read_madonna
from .r.desolve import read_desolve
from .r.odin import read_odin
from .tokens import blanked

_START = re.compile(r" *\w+\(0\) *=")
_FENCE = re.compile(r"^ *```.*", re.MULTILINE)
_WORDS = "|".join(
    each for each in (*SETTINGS, "history", "new infections", "disease-free") if len(each) > 1
)
# Lines of the typed language that may stand beside pasted text, and that pass through as they are.
_TYPED = re.compile(
    rf"(?:(?:{_WORDS}) *: *(?:[\w.]+(?: *[-,=*/+] *[\w.]+)*)"
    r"|(?:every|at|when) [^:]+: *\w+ *[-+*/]?=[^\\$]+?)"
    r" *(?:#.*)?"
)


@dataclass(frozen=True)
class Conversion:
    language: Language
    paragraphs: tuple[tuple[Line, ...], ...]
    missing: Mapping[str, Place]  # the parameters that have no value
    unstarted: tuple[str, ...]  # the states, if not one of them has an initial value
    guesses: tuple[Guess, ...]

    def lines(self, values: Mapping[str, float]) -> list[Line]:
        """Refused unless `values` has every missing parameter."""
        if names := [each for each in self.missing if each not in values]:
            raise self.missing[names[0]].refusal("paste.no-value", names=names[:20], name=names[0])
        given = (Line(f"{e} = {exact(values[e])}", place) for e, place in self.missing.items())
        return [*(line for each in self.paragraphs for line in each), *given]

    def draft_lines(self, words: Words) -> list[Line]:
        """To be edited, with a marked placeholder for each value that is missing."""
        title = words("paste.converted-from", language=Message(f"paste.language.{self.language}"))
        equations, values, starts, settings = self.paragraphs
        marked = tuple(Line(placeholder(e, words), place) for e, place in self.missing.items())
        starts += tuple(map(Line, start_placeholders(self.unstarted, words)))
        parts = [(Line(f"# {title}"), *equations), marked + values, starts, settings]
        return [line for each in parts if each for line in (*each, Line(""))]


def joined(lines: list[Line]) -> str:
    return "\n".join(each.text for each in lines)


def traced_error(error: InputError, lines: list[Line]) -> InputError:
    """A refusal of the typed text, placed in the text that was pasted."""
    problem, place = cause_of(error)
    if not place:
        return error
    if isinstance(first := problem.details.get("first"), int):
        problem = Message(problem.key, {**problem.details, "first": lines[first - 1].origin.line})
    return lines[place.line - 1].origin.refusal_of(problem)


def traced_guess(guess: Guess, lines: list[Line]) -> Guess:
    return replace(guess, **lines[guess.line - 1].origin._asdict()) if guess.line else guess


def convert(text: str, language: Language) -> Conversion:
    if len(text) > MAX_PASTED_LENGTH:
        raise Place().refusal("too-long", limit=MAX_PASTED_LENGTH)
    marked = marked_lines(text)  # from an earlier conversion, beside which values were pasted
    lines, typed, starts = text.split("\n"), [], []
    for index, line in enumerate(plain_characters(text).split("\n")):
        if len(line) < 1000 and _TYPED.fullmatch(line.strip()):
            typed.append(Line(line.strip(), Place(index + 1)))
        elif language != "latex" and index + 1 not in marked and _START.match(line):
            starts.append(Line(line.strip(), Place(index + 1)))
        elif index + 1 not in marked:
            continue
        lines[index] = ""
    try:
        listing = _read("\n".join(lines), language, list(marked.values()))
        if any(each.text.startswith("time") for each in typed):
            listing.end = None
        paragraphs, missing, states = listing.written()
    except RecursionError:
        raise Place().refusal("too-deep", limit=MAX_NESTING) from None
    paragraphs[2] += starts
    paragraphs[3] += typed
    named = {f"{e}{end}" for e in states if e != "R" for end in ("0", "_0")}
    started = paragraphs[2] or any(each.text.split()[0] in named for each in paragraphs[1])
    guesses = tuple(sorted(listing.guesses, key=lambda each: (each.line, each.column)))
    return Conversion(
        language, tuple(map(tuple, paragraphs)), missing, () if started else tuple(states), guesses
    )


def _read(text: str, language: Language, known: list[str]) -> Listing:
    if language == "latex":
        return read_latex(_FENCE.sub(blanked, text), known)
    parts = _FENCE.split(text)
    if len(parts) > 2:  # R Markdown, or a chat's answer: the code is inside the fences
        parts[::2] = ("\n" * each.count("\n") for each in parts[::2])
    code = "`".join(map(plain_characters, "".join(parts).split("`")))  # which quotes names in R
    return {"desolve": read_desolve, "odin": read_odin, "madonna": read_madonna}[language](code)
