"""Users' own models: typed equations, XPPAUT .ode files and SBML, read and written."""

from .draft.parsing.decoding import decode
from .examples import Example, examples
from .reading import detect, parse
from .sbml.writer import to_sbml
from .typed.writer import to_typed
from .writing import write
from .xpp.writer import to_ode

__all__ = [
    "Example",
    "decode",
    "detect",
    "examples",
    "parse",
    "to_ode",
    "to_sbml",
    "to_typed",
    "write",
]
