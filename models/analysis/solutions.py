"""Equilibria from a model's declared solutions, at one set of parameters or at thousands."""

from dataclasses import dataclass

import numpy as np
import sympy

from ..compiled import lowering
from ..declaration import Model, per_model
from ..tape.graph import Tape
from ..tape.jit import kernel
from ..tape.machine import PROGRAM, Array, Program, evaluate

_TINY = 1e-300  # stands in for a bracket's end at zero, where the equation may be infinite
_HALVINGS = 66  # 12 find the root's exponent, and 54 its digits


@dataclass(frozen=True)
class _Tapes:
    state: Tape  # whether it exists, then the state
    bracket: Tape | None = None
    equation: Tape | None = None


@per_model
def _tapes(model: Model) -> list[_Tapes]:
    tapes = []
    for solution in model.solutions:
        root = solution.root
        builder = lowering(model, [root.unknown] if root else [])
        groups = [[solution.exists, *solution.state]]
        if root:
            groups += [[root.negative_at, root.positive_at], [root.equation]]
        nodes = [builder.nodes([sympy.S(each) for each in group]) for group in groups]
        tapes.append(_Tapes(*map(builder.graph.tape, nodes)))
    return tapes


def solve_declared(model: Model, parameters: Array) -> Array:
    """An array [solution, state, column of `parameters`], NaN where a solution does not exist."""
    parameters = np.ascontiguousarray(parameters)
    n, lanes = len(model.states), parameters.shape[1]
    found = np.empty((len(model.solutions), n, lanes))
    for index, tapes in enumerate(_tapes(model)):
        variables = np.zeros((n + 2 if tapes.equation else 0, lanes))
        if tapes.bracket and tapes.equation:
            ends = evaluate(tapes.bracket.program, variables, parameters)
            _bisect(tapes.equation.program, variables, parameters, ends)
        values = evaluate(tapes.state.program, variables, parameters)
        exists = (values[0] != 0) & np.isfinite(values).all(axis=0)
        found[index] = np.where(exists, values[1:] + 0.0, np.nan)
    return found


@kernel(f"void({PROGRAM}, f8[:, ::1], f8[:, ::1], f8[:, ::1])")
def _bisect(program: Program, variables: Array, parameters: Array, ends: Array) -> None:
    """Leaves each root in the last row of `variables`, to full relative precision however small."""
    unknown = variables[variables.shape[0] - 1]
    for _ in range(_HALVINGS):
        for j in range(unknown.size):
            a, b = max(ends[0, j], _TINY), max(ends[1, j], _TINY)
            far_apart = a > 2 * b or b > 2 * a
            unknown[j] = np.sqrt(a) * np.sqrt(b) if far_apart else 0.5 * (a + b)
        residual = evaluate(program, variables, parameters)
        for j in range(unknown.size):
            ends[0 if residual[0, j] < 0 else 1, j] = unknown[j]
