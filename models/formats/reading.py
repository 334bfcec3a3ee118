"""From a source in any format to a model."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Literal

from ..analysis.completion import completed
from ..basics.errors import InputError
from ..basics.limits import MAX_SBML_LENGTH, MAX_TEXT_LENGTH, MAX_WORDS
from ..basics.numbers import read_number
from ..core.declaration import Model
from ..core.system import require_known
from .draft.assembly import assemble
from .draft.declarations import Draft, Role
from .draft.parsing.decoding import decode
from .draft.syntax import Node, Place, name
from .pasting.conversion import Conversion, convert, joined, traced_error, traced_guess
from .pasting.detection import likely_language
from .pasting.listing import Line
from .typed.lines import FLOW, plain_characters
from .typed.placeholders import note_placeholders
from .typed.reader import read_typed
from .xpp.reader import read_ode

# A drag sends the same source with every frame. There is room for a class with a small model
# each, and for a few large ones.
_SMALL_SOURCE, _SMALL_KEPT, _LARGE_KEPT = 4000, 64, 6
_XML = re.compile(r"\s*<[?!a-zA-Z]")
_ARCHIVE = re.compile("PK\x03\x04|\x1f|%PDF")
_WORD = re.compile(r'"[^"\n]*"|#.*|\w[\w.]*|\S')  # a label or a comment is one
# Lines that typed text never has.
_ODE_COMMAND = re.compile(
    r"(?:@|![ \w]+=|#include |done *$|d *$|0 *=|\w+ *\(t *\+ *1\) *=|\w+\[[0-9]+\.\.[0-9]+\]"
    r"|(?:p|pa|par|params?|parameters?|i|init|initial|n|num|numbers?|aux) +[\w.]+ *="
    r"|(?:par|init|set|global|wiener|markov|table|special|volterra|solve|bndry) +[-\w])",
    re.IGNORECASE,
)


def parse(
    source: str | bytes,
    *,
    infected: Sequence[str] = (),
    parameters: Mapping[str, object] | None = None,
) -> Model:
    """A model from typed equations, XPPAUT, SBML, LaTeX, R for deSolve, odin or Berkeley Madonna.

    The format is detected. Give a file as bytes, and its encoding is detected too. `infected` names
    the infected states, in place of any that the source names, and so switches on R0. `parameters`
    supplies the values that a source in one of the last four formats leaves out.
    """
    if not isinstance(source, str | bytes):
        raise InputError("source.wrong-kind", fields=("source",), kind=type(source).__name__)
    if len(source) > 4 * MAX_SBML_LENGTH:  # no encoding takes more than four bytes a character
        raise Place().refusal("too-long", limit=MAX_SBML_LENGTH)
    names = (infected,) if isinstance(infected, str) else tuple(infected)
    given = parameters or {}
    conversion = converted(source) if given else None
    missing = conversion.missing if conversion else {}
    values = tuple((each, read_number(given[each], each)) for each in missing if each in given)
    return (_small if len(source) <= _SMALL_SOURCE else _large)(source, names, values)


def converted(source: str | bytes) -> Conversion | None:
    """None for typed text, .ode and SBML. Whatever can be read as one of these is not converted."""
    text = decode(source)
    if len(text) > MAX_TEXT_LENGTH or "\0" in text or _XML.match(text):
        return None
    return _converted(text)


@lru_cache(_LARGE_KEPT)
def _converted(text: str) -> Conversion | None:
    if language := likely_language(plain_characters(text)):
        with suppress(InputError):
            assemble(_draft(text))
            return None
        return convert(text, language)
    return None


def read_lines(lines: list[Line], infected: tuple[str, ...] = ()) -> Model:
    """A conversion's lines, with refusals and notes placed in the text that they came from."""
    try:
        model = _assembled(_typed_draft(joined(lines)), infected)
    except InputError as error:
        raise traced_error(error, lines) from None
    return replace(model, guesses=tuple(traced_guess(each, lines) for each in model.guesses))


def detect(text: str) -> Literal["typed", "ode", "sbml"]:
    """Text that both the typed language and XPPAUT could read counts as typed."""
    if _XML.match(text):
        return "sbml"
    for line in plain_characters(text[:MAX_TEXT_LENGTH]).split("\n"):
        words = " ".join(line.split())
        if FLOW.match(words):
            break
        if _ODE_COMMAND.match(words):
            return "ode"
    return "typed"


def _parse(
    source: str | bytes, infected: tuple[str, ...], values: tuple[tuple[str, float], ...]
) -> Model:
    conversion = converted(source)
    if conversion is None:
        return completed(_assembled(_draft(decode(source)), infected))
    model = read_lines(conversion.lines(dict(values)), infected)
    return completed(replace(model, guesses=conversion.guesses + model.guesses))


def _assembled(draft: Draft, infected: tuple[str, ...]) -> Model:
    if infected:
        draft.lists["infected"] = _states_named(draft, infected)
    return assemble(draft)


_small, _large = lru_cache(_SMALL_KEPT)(_parse), lru_cache(_LARGE_KEPT)(_parse)


def _states_named(draft: Draft, names: tuple[str, ...]) -> list[Node]:
    spelled = [found.name if (found := draft.find(each)) else each for each in names]
    states = [each.name for each in draft.having(Role.STATE)]
    try:
        require_known(spelled, states, "state.unknown")
    except InputError as error:
        raise InputError("source.infected", fields=("infected",), cause=error.message) from None
    return [name(each, Place()) for each in spelled]


def _draft(text: str) -> Draft:
    if _ARCHIVE.match(text) or "\0" in text:
        raise Place().refusal("not-text")
    kind = detect(text)
    limit = MAX_SBML_LENGTH if kind == "sbml" else MAX_TEXT_LENGTH
    if len(text) > limit:
        raise Place().refusal("too-long", limit=limit)
    if kind == "sbml":
        from .sbml.reader import read_sbml  # libSBML is slow to import, and large

        return read_sbml(text)
    if kind == "typed":
        return _typed_draft(text)
    _require_few_words(text)
    draft = read_ode(text)
    if (stop := draft.find("stoptime")) and likely_language(text) == "madonna":
        draft.guesses.append(stop.place.guess("paste.as-ode"))
    return draft


def _typed_draft(text: str) -> Draft:
    _require_few_words(text)
    draft = read_typed(text)
    note_placeholders(text, draft)
    return draft


def _require_few_words(text: str) -> None:
    if len(text) > MAX_WORDS and len(_WORD.findall(text)) > MAX_WORDS:
        raise Place().refusal("too-many.words", limit=MAX_WORDS)
