"""Users' own models: typed equations, XPPAUT .ode files and SBML, read and written."""

from .examples import Example, examples
from .ode_writer import to_ode
from .reading import detect, parse
from .sbml_writer import to_sbml
from .text import decode
from .typed_writer import to_typed
from .writing import write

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
