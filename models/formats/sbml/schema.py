"""Which element may stand where in SBML.

libSBML ends the whole process on some misplaced elements, so it is never shown one.
"""

from collections.abc import Mapping

from ..draft.syntax import ANGLES

MATHML = "http://www.w3.org/1998/Math/MathML"
_ADDRESS = "http://www.sbml.org/sbml/level"
NAMESPACES = {
    (2, 1): f"{_ADDRESS}2",
    **{(2, version): f"{_ADDRESS}2/version{version}" for version in range(2, 6)},
    **{(3, version): f"{_ADDRESS}3/version{version}/core" for version in (1, 2)},
}

_FORMULA = "apply ci cn csymbol piecewise semantics true false notanumber infinity pi exponentiale"
_CHILDREN = {
    "sbml": "model",
    "model": "listOfFunctionDefinitions listOfCompartments listOfSpecies listOfParameters"
    " listOfInitialAssignments listOfRules listOfReactions listOfEvents",
    "listOfFunctionDefinitions": "functionDefinition",
    "listOfCompartments": "compartment",
    "listOfSpecies": "species",
    "listOfParameters": "parameter",
    "listOfLocalParameters": "localParameter",
    "listOfInitialAssignments": "initialAssignment",
    "listOfRules": "assignmentRule rateRule algebraicRule",
    "listOfReactions": "reaction",
    "reaction": "listOfReactants listOfProducts kineticLaw",
    "listOfReactants": "speciesReference",
    "listOfProducts": "speciesReference",
    "speciesReference": "stoichiometryMath",
    "kineticLaw": "math listOfParameters listOfLocalParameters",
    "listOfEvents": "event",
    "event": "trigger delay priority listOfEventAssignments",
    "listOfEventAssignments": "eventAssignment",
    **dict.fromkeys(["functionDefinition", "initialAssignment", "eventAssignment"], "math"),
    **dict.fromkeys(["assignmentRule", "rateRule", "algebraicRule"], "math"),
    **dict.fromkeys(["trigger", "delay", "priority", "stoichiometryMath"], "math"),
    **dict.fromkeys(["math", "semantics"], f"lambda {_FORMULA}"),
    **dict.fromkeys(["piece", "otherwise", "degree", "logbase"], _FORMULA),
    "apply": f"degree logbase {_FORMULA}",  # after its operator
    "lambda": f"bvar {_FORMULA}",
    "bvar": "ci",
    "piecewise": "piece otherwise",
    "cn": "sep",
}
_ALLOWED: Mapping[str, frozenset[str]] = {
    parent: frozenset(children.split()) for parent, children in _CHILDREN.items()
}
TRIGONOMETRIC = [*ANGLES, *(f"{each}h" for each in ANGLES)]
_OPERATORS = frozenset([
    *("ci", "csymbol", "plus", "minus", "times", "divide", "power", "root", "abs", "exp", "ln"),
    *("log", "floor", "ceiling", "factorial", "min", "max", "rem", "quotient"),
    *("eq", "neq", "gt", "lt", "geq", "leq", "and", "or", "xor", "not", "implies"),
    *(arc + name for arc in ("", "arc") for name in TRIGONOMETRIC),
])  # fmt: skip
# The fewest and most children of those MathML elements that count them.
_COUNTS = {"piece": (2, 2), "math": (0, 1), "cn": (0, 1)}
_COUNTS |= dict.fromkeys(["otherwise", "degree", "logbase", "bvar", "semantics"], (1, 1))
_NEVER_EMPTY = ("apply", "lambda", "piecewise")
_FIRST_IN = {
    "listOfInitialAssignments": (2, 2),
    "priority": (3, 1),
    "listOfLocalParameters": (3, 1),
}
_ONLY_IN_LEVEL_2 = {("speciesReference", "stoichiometryMath"), ("kineticLaw", "listOfParameters")}

# These say nothing about how the states change.
PASSED_OVER = frozenset([
    *("notes", "annotation", "annotation-xml", "listOfUnitDefinitions", "listOfConstraints"),
    *("listOfCompartmentTypes", "listOfSpeciesTypes", "listOfModifiers"),
])  # fmt: skip


def may_follow(parent: str, earlier: list[str], tag: str, version: tuple[int, int]) -> bool:
    """Whether `tag` can be the next child of `parent`, after those that came `earlier`."""
    if parent == "apply" and not earlier:
        return tag in _OPERATORS
    if tag not in _ALLOWED.get(parent, ()) or version < _FIRST_IN.get(tag, version):
        return False
    if version[0] > 2 and (parent, tag) in _ONLY_IN_LEVEL_2:
        return False
    if tag in ("degree", "logbase"):
        return earlier == ["root" if tag == "degree" else "log"]
    if parent == "lambda":
        return not earlier or earlier[-1] == "bvar"
    if parent == "piecewise":
        return not earlier or earlier[-1] == "piece"
    return parent.startswith("listOf") or parent in ("apply", "piece") or tag not in earlier


def is_complete(tag: str, children: list[str]) -> bool:
    fewest, most = _COUNTS.get(tag, (int(tag in _NEVER_EMPTY), len(children)))
    return fewest <= len(children) <= most and children[-1:] not in (["bvar"], ["degree"])
