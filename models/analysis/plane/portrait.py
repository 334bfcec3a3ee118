"""The fixed features of a phase plane: nullclines, the infeasible region, and a fan of starts."""

import math
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from ...basics.caching import Latest, per_model
from ...core.declaration import Model
from ...core.system import System
from ...tape.jit import kernel
from ...tape.machine import PROGRAM, Array, Program, evaluate
from .contours import NOTHING, level_curve, region_above
from .projection import Window, feasible_set, lift, survey_inputs

COLUMNS, ROWS = 60, 46  # cells of about 8 pixels, within which a nullcline is as good as straight
_HAIR = 1e-6  # of a cell: a point this near to a grid line lies on it
_NOISE = 1e-3  # of a cell's larger end: next to a node, rounding alone can exceed the smaller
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


@dataclass(frozen=True)
class _Feasible:
    """What depends only on the window and on which of its points are feasible."""

    grid: Array
    infeasible: Array
    fan: Array


_feasible_sets: Latest[_Feasible] = Latest(128)  # one for each dragging user, at about 50 kB


def _feasible(system: System, window: Window) -> _Feasible:
    def work_out() -> _Feasible:
        grid = window.grid(COLUMNS, ROWS)
        shortfall = -_smallest(system, grid).reshape(ROWS, COLUMNS)
        return _Feasible(grid, region_above(grid, shortfall), _fan(system, window))

    return _feasible_sets.get((_token(system.model), window, feasible_set(system)), work_out)


def _smallest(system: System, points: Array) -> Array:
    """The least compartment at each point. One that is empty throughout bounds nothing."""
    sizes = system.evaluate(system.model.compartments or (1.0,), lift(system, points))
    bounding = sizes[sizes.any(axis=1)]
    return bounding.min(axis=0) if bounding.size else np.ones(points.shape[1])


@per_model
def _token(_: Model) -> object:
    """Stands for a model in a key, without keeping the model alive."""
    return object()


def portrait(system: System, window: Window) -> Portrait:
    feasible, inputs = _feasible(system, window), survey_inputs(system)
    box = (float(window.left), float(window.right), float(window.bottom), float(window.top))
    (left, right), (bottom, top) = feasible.grid[:, :: COLUMNS * ROWS - 1].tolist()
    on_axis = _vanishes_on_axes(inputs, (left, right, bottom, top))
    rates = _rates(inputs, feasible.grid, on_axis)
    nullclines = []
    for axis in (0, 1):
        values = rates[axis].reshape(ROWS, COLUMNS)
        curve = level_curve(feasible.grid, values)
        places = window.placed(curve)
        _cut_at_poles(places, _rates(inputs, curve, on_axis)[axis], values, box)
        curve[np.isnan(places)] = np.nan
        edge = [(left, right), (bottom, top)]
        edge[axis] = (0.0, 0.0)
        nullclines.append(Nullcline(curve, np.array(edge) if on_axis[axis] else NOTHING))
    return Portrait((nullclines[0], nullclines[1]), feasible.infeasible)


_Inputs: TypeAlias = tuple[Program, Array, Program, Array]
_INPUTS = f"Tuple(({PROGRAM}, f8[::1], {PROGRAM}, f8[::1]))"
_Box: TypeAlias = tuple[float, float, float, float]


@kernel(f"f8[:, ::1]({_INPUTS}, f8[:, ::1], UniTuple(b1, 2))")
def _rates(inputs: _Inputs, points: Array, on_axis: tuple[bool, bool]) -> Array:
    """Dividing out a branch on an axis keeps the other from being rounded off where they cross."""
    lifting, lift_parameters, surveying, parameters = inputs
    states = evaluate(lifting, points, lift_parameters.reshape(-1, 1))
    rates = evaluate(surveying, states, parameters.reshape((parameters.size, 1)))
    for axis in range(2):
        if on_axis[axis]:
            for i in range(points.shape[1]):
                rates[axis, i] /= points[axis, i]
    return rates


@kernel(f"UniTuple(b1, 2)({_INPUTS}, UniTuple(f8, 4))")
def _vanishes_on_axes(inputs: _Inputs, box: _Box) -> tuple[bool, bool]:
    """Whether x′ is zero all along x = 0, and y′ all along y = 0."""
    count = _PROBES.size
    probes = np.zeros((2, 2 * count))
    for i in range(count):
        probes[1, i] = box[2] + (box[3] - box[2]) * _PROBES[i]
        probes[0, count + i] = box[0] + (box[1] - box[0]) * _PROBES[i]
    rates = _rates(inputs, probes, (False, False))
    x_still = y_still = True
    for i in range(count):
        x_still = x_still and rates[0, i] == 0
        y_still = y_still and rates[1, count + i] == 0
    return x_still, y_still


@kernel("void(f8[:, ::1], f8[::1], f8[:, ::1], UniTuple(f8, 4))")
def _cut_at_poles(curve: Array, residual: Array, values: Array, box: _Box) -> None:
    """A rate also changes sign across a pole, but is then no smaller than at the nodes beside."""
    for i in range(curve.shape[1]):
        column = (curve[0, i] - box[0]) / (box[1] - box[0]) * (COLUMNS - 1)
        row = (curve[1, i] - box[2]) / (box[3] - box[2]) * (ROWS - 1)
        if not (-_HAIR < column < COLUMNS - 1 + _HAIR and -_HAIR < row < ROWS - 1 + _HAIR):
            continue
        before = abs(values[int(row + _HAIR), int(column + _HAIR)])
        after = abs(values[math.ceil(row - _HAIR), math.ceil(column - _HAIR)])
        on_node = abs(row - round(row)) < _HAIR and abs(column - round(column)) < _HAIR
        if not on_node and abs(residual[i]) >= max(min(before, after), _NOISE * max(before, after)):
            curve[0, i] = curve[1, i] = np.nan


def fan(system: System, window: Window) -> Array:
    """A dozen feasible starts spread round the window, or round what is feasible of it."""
    return _feasible(system, window).fan


def _fan(system: System, window: Window) -> Array:
    coarse = window.grid(12, 12)
    inside = _smallest(system, coarse) >= 0
    if not inside.any():
        return NOTHING
    edge, middle = window.at(_FAN), coarse[:, inside].mean(axis=1, keepdims=True)
    paths = edge[:, :, None] + (middle - edge)[:, :, None] * _INWARDS
    feasible = _smallest(system, paths.reshape(2, -1)).reshape(paths.shape[1:]) > 0
    reached = np.flatnonzero(feasible.any(axis=1))
    starts: Array = paths[:, reached, feasible.argmax(axis=1)[reached]]
    return starts
