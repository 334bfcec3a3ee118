"""From a source in any format to a model."""

from functools import lru_cache

from ..declaration import Model
from .limits import MAX_SBML_LENGTH, MAX_TEXT_LENGTH
from .syntax import Place
from .text import decode

_REMEMBERED = 16  # a drag sends the same source with every frame


def parse(source: str | bytes) -> Model:
    """A model from typed equations, an XPPAUT .ode file or SBML. The format is detected.

    Give a file as bytes, and its encoding is detected too.
    """
    if len(source) > 4 * MAX_SBML_LENGTH:  # no encoding takes more than four bytes a character
        raise Place().refusal("too-long", limit=MAX_SBML_LENGTH)
    return _parse(decode(source))


@lru_cache(_REMEMBERED)
def _parse(text: str) -> Model:
    from .assembly import assemble
    from .typed import read_typed

    if len(text) > MAX_TEXT_LENGTH:
        raise Place().refusal("too-long", limit=MAX_TEXT_LENGTH)
    return assemble(read_typed(text))
