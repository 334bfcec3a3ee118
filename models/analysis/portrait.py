"""The fixed features of a phase plane: nullclines, the infeasible region, and a fan of starts."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..system import System
from ..tape.machine import Array
from .contours import NOTHING, level_curve, region_above
from .plane import Window, survey

COLUMNS, ROWS = 72, 54  # cells of about 7 pixels, within which a nullcline is as good as straight
_PROBES = np.array([0.137, 0.413, 0.709, 0.953])  # along an axis, at no special place

# Round the edge of the window, as shares of it. The lowest row stays off the invariant axis.
_FAN = np.array([
    [0.08, 0.30, 0.52, 0.74, 0.96, 0.96, 0.96, 0.74, 0.50, 0.26, 0.07, 0.07],
    [0.07, 0.07, 0.07, 0.07, 0.08, 0.50, 0.95, 0.95, 0.95, 0.95, 0.80, 0.40],
])  # fmt: skip
_INWARDS = np.linspace(0, 1, 48)  # steps from the edge towards the middle of the feasible region


@dataclass(frozen=True)
class Nullcline:
    curve: Array
    axis: Array  # the branch along the coordinate axis, such as I = 0; empty if there is none


@dataclass(frozen=True)
class Portrait:
    nullclines: tuple[Nullcline, Nullcline]  # where x and where y stand still
    infeasible: Array


def portrait(system: System, window: Window) -> Portrait:
    grid = window.grid(COLUMNS, ROWS)
    field, smallest = survey(system, grid)
    x_still, y_still = (_nullcline(system, window, grid, field[axis], axis) for axis in (0, 1))
    return Portrait((x_still, y_still), region_above(grid, -smallest.reshape(ROWS, COLUMNS)))


def _nullcline(system: System, window: Window, grid: Array, rate: Array, axis: int) -> Nullcline:
    probes = window.at(np.array([_PROBES, _PROBES]))
    probes[axis] = 0.0
    on_axis = not survey(system, probes)[0][axis].any()
    # Dividing that branch out keeps the other from being rounded off where the two cross.
    with np.errstate(all="ignore"):
        values = (rate / grid[axis] if on_axis else rate).reshape(ROWS, COLUMNS)
        curve = level_curve(grid, values)
        residual = survey(system, curve)[0][axis] / (curve[axis] if on_axis else 1.0)
    curve[:, _at_poles(window, curve, residual, values)] = np.nan
    if not on_axis:
        return Nullcline(curve, NOTHING)
    edge = window.at(np.array([[0.0, 1.0], [0.0, 1.0]]))
    edge[axis] = 0.0
    return Nullcline(curve, edge)


def _at_poles(window: Window, curve: Array, residual: Array, values: Array) -> NDArray[np.bool_]:
    """A rate also changes sign across a pole, but is then no smaller than at the nodes beside."""
    cell = np.nan_to_num((curve - window.corner) / window.span * [[COLUMNS - 1], [ROWS - 1]])
    before, after = np.floor(cell + 1e-6).astype(int), np.ceil(cell - 1e-6).astype(int)
    ends = np.abs([values[before[1], before[0]], values[after[1], after[0]]])
    size = np.abs(residual)
    # On a node itself, or next to one, rounding alone can exceed the smaller end.
    between = (before != after).any(axis=0) & (size > 1e-3 * ends.max(axis=0))
    return np.asarray(between & (size >= ends.min(axis=0)))


def fan(system: System, window: Window) -> Array:
    """A dozen feasible starts spread round the window, or round what is feasible of it."""
    coarse = window.grid(12, 12)
    inside = survey(system, coarse)[1] >= 0
    if not inside.any():
        return NOTHING
    edge, middle = window.at(_FAN), coarse[:, inside].mean(axis=1, keepdims=True)
    paths = edge[:, :, None] + (middle - edge)[:, :, None] * _INWARDS
    feasible = survey(system, paths.reshape(2, -1))[1].reshape(paths.shape[1:]) > 0
    reached = np.flatnonzero(feasible.any(axis=1))
    return paths[:, reached, feasible.argmax(axis=1)[reached]]
