"""Between points of the phase plane and states of the model."""

from dataclasses import KW_ONLY, dataclass, replace
from functools import lru_cache, reduce
from typing import TypeAlias

import numpy as np
import sympy
from sympy import Symbol

from ...basics.caching import lazy, per_model
from ...core.declaration import TIME, Model
from ...core.system import System
from ...core.tapes import lowering
from ...tape.derivatives import directional
from ...tape.graph import Tape
from ...tape.lowering import Lowering
from ...tape.machine import MIN, Array, Program
from ..equilibria.find import Equilibrium, find_equilibria
from .slices import slice_of, start_symbol

Range: TypeAlias = tuple[float, float]


@dataclass(frozen=True)
class Window:
    """A rectangle of the plane. Along a logarithmic axis its edges are powers of ten."""

    left: float
    right: float
    bottom: float
    top: float
    _: KW_ONLY
    log_x: bool = False
    log_y: bool = False

    @property
    def ranges(self) -> tuple[Range, Range]:
        return (self.left, self.right), (self.bottom, self.top)

    @property
    def logarithmic(self) -> tuple[bool, bool]:
        return self.log_x, self.log_y

    @lazy
    def corner(self) -> Array:
        return np.array([[self.left], [self.bottom]], dtype=np.float64)

    @lazy
    def span(self) -> Array:
        return np.array([[self.right - self.left], [self.top - self.bottom]], dtype=np.float64)

    def at(self, shares: Array) -> Array:
        """The points at these shares of the width and height."""
        points: Array = self.corner + self.span * shares
        for axis, log in enumerate(self.logarithmic):
            if log:
                points[axis] = 10 ** points[axis]
        return points

    def placed(self, points: Array) -> Array:
        """A copy of the points, in the units of the edges."""
        places = points.copy()
        for axis, log in enumerate(self.logarithmic):
            if log:
                places[axis] = np.log10(points[axis])
        return places

    def union(self, other: "Window") -> "Window":
        left, bottom = min(self.left, other.left), min(self.bottom, other.bottom)
        right, top = max(self.right, other.right), max(self.top, other.top)
        return replace(self, left=left, right=right, bottom=bottom, top=top)

    def grid(self, columns: int, rows: int) -> Array:
        """Evenly spaced points out to the edges, row after row from the bottom."""
        return self.at(_unit_grid(columns, rows))


@lru_cache(maxsize=32)
def _unit_grid(columns: int, rows: int) -> Array:
    return np.array(np.meshgrid(np.linspace(0, 1, columns), np.linspace(0, 1, rows))).reshape(2, -1)


def lift(system: System, points: Array) -> Array:
    """The states at points of the plane."""
    return _lift_tape(system.model)(points, _lift_values(system))


def project(system: System, states: Array) -> Array:
    plane = system.model.plane
    return system.evaluate((plane.x, plane.y), states)


def survey(system: System, points: Array) -> tuple[Array, Array]:
    """The field at points of the plane, and the smallest compartment at each."""
    values = _survey_tape(system.model)(lift(system, points), system.parameters)
    return values[:2], values[2]


def survey_inputs(system: System) -> tuple[Program, Array, Program, Array]:
    """For kernels: the lift's program and parameters, then the same for the survey of states."""
    model, lifting = system.model, _lift_values(system)
    return _lift_tape(model).program, lifting, _survey_tape(model).program, system.parameters


def feasible_set(system: System) -> tuple[float, ...]:
    """The values that decide which points of the plane are feasible: often there are none."""
    inputs = _lift_values(system).tolist()
    return tuple(inputs[index] for index in _shaping_inputs(system.model))


@per_model
def _shaping_inputs(model: Model) -> list[int]:
    used = model.inputs_of([*model.compartments, *slice_of(model).lift.values()])
    return [index for index, each in enumerate(_lift_inputs(model)) if each in used]


def _lift_values(system: System) -> Array:
    anchor = slice_anchor(system)
    return np.concatenate([system.parameters, system.start() if anchor is None else anchor.state])


def slice_anchor(system: System) -> Equilibrium | None:
    """The equilibrium through which a slice is laid when some states could not be solved for."""
    if "held" not in slice_of(system.model).rules.values():
        return None
    found = [each for each in find_equilibria(system) if each.feasible and not each.continuum]
    return max(reversed(found), key=lambda each: each.stability == "stable", default=None)


def _lift_inputs(model: Model) -> list[Symbol]:
    return [*(each.symbol for each in model.parameters), *map(start_symbol, model.states)]


@per_model
def _lift_tape(model: Model) -> Tape:
    plane = slice_of(model)
    known = {TIME: sympy.S.Zero, **model.derived_parameters, **plane.lift}
    builder = Lowering([plane.x, plane.y], _lift_inputs(model), known)
    return builder.tape(model.states)


@per_model
def _survey_tape(model: Model) -> Tape:
    builder, plane = lowering(model), slice_of(model)
    axes = (plane.x, plane.y)
    rates = dict(enumerate(builder.rates))
    along = directional(builder.graph, builder.nodes(axes), rates)
    field = [
        builder.node(plane.rates[axis]) if axis in plane.rates else rate
        for axis, rate in zip(axes, along, strict=True)
    ]
    sizes = builder.nodes(model.compartments) or [builder.graph.one]
    smallest = reduce(lambda a, b: builder.graph.apply(MIN, a, b), sizes)
    return builder.graph.tape([*field, smallest])
