"""Users' own models: typed equations, XPPAUT .ode files and SBML, read and written."""

from .reading import parse

__all__ = ["parse"]
