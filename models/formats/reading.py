"""From a source in any format to a model."""

import re
from functools import lru_cache
from typing import Literal

from ..declaration import Model
from .assembly import assemble
from .draft import AS_READ, Draft
from .limits import MAX_SBML_LENGTH, MAX_TEXT_LENGTH
from .ode import read_ode
from .syntax import Place
from .text import decode
from .typed import read_typed
from .typed_lines import plain_characters

_REMEMBERED = 8  # a drag sends the same source with every frame
_XML = re.compile(r"\s*<[?!a-zA-Z]")
_ARCHIVE = re.compile("PK\x03\x04|\x1f|%PDF")
# Lines that only one of the two text formats has.
_FLOW = re.compile(r" *\w* *(?:<?--?>|→) *\w* *:")
_ODE_COMMAND = re.compile(
    r"(?:@|![ \w]+=|#include |done *$|d *$|0 *=|\w+ *\(t *\+ *1\) *=|\w+\[[0-9]+\.\.[0-9]+\]"
    r"|(?:p|pa|par|params?|parameters?|i|init|initial|n|num|numbers?|aux) +[\w.]+ *="
    r"|(?:par|init|set|global|wiener|markov|table|special|volterra|solve|bndry) +[-\w])",
    re.IGNORECASE,
)


def parse(source: str | bytes) -> Model:
    """A model from typed equations, an XPPAUT .ode file or SBML. The format is detected.

    Give a file as bytes, and its encoding is detected too.
    """
    if len(source) > 4 * MAX_SBML_LENGTH:  # no encoding takes more than four bytes a character
        raise Place().refusal("too-long", limit=MAX_SBML_LENGTH)
    return _parse(source)


def detect(text: str) -> Literal["typed", "ode", "sbml"]:
    """Text that both the typed language and XPPAUT could read counts as typed."""
    if _XML.match(text):
        return "sbml"
    for line in plain_characters(text[:MAX_TEXT_LENGTH]).split("\n"):
        words = " ".join(line.split())
        if _FLOW.match(words):
            break
        if _ODE_COMMAND.match(words):
            return "ode"
    return "typed"


@lru_cache(_REMEMBERED)
def _parse(source: str | bytes) -> Model:
    from ..analysis.completion import completed  # which itself builds with this package

    as_read = assemble(_draft(decode(source)))
    model = completed(as_read)
    model.cache[AS_READ] = as_read
    return model


def _draft(text: str) -> Draft:
    if _ARCHIVE.match(text) or "\0" in text:
        raise Place().refusal("not-text")
    kind = detect(text)
    limit = MAX_SBML_LENGTH if kind == "sbml" else MAX_TEXT_LENGTH
    if len(text) > limit:
        raise Place().refusal("too-long", limit=limit)
    if kind == "sbml":
        from .sbml import read_sbml  # libSBML is slow to import, and large

        return read_sbml(text)
    return read_ode(text) if kind == "ode" else read_typed(text)
