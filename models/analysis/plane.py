"""Between points of the phase plane and states of the model."""

from dataclasses import dataclass
from functools import lru_cache, reduce

import numpy as np
import sympy
from sympy import Symbol

from ..compiled import lowering
from ..declaration import TIME, Model, per_model, symbol
from ..system import System
from ..tape.derivatives import directional
from ..tape.graph import Tape
from ..tape.lowering import Lowering
from ..tape.machine import MIN, Array


@dataclass(frozen=True)
class Window:
    """A rectangle of the plane."""

    left: float
    right: float
    bottom: float
    top: float

    @property
    def corner(self) -> Array:
        return np.array([[self.left], [self.bottom]])

    @property
    def span(self) -> Array:
        return np.array([[self.right - self.left], [self.top - self.bottom]])

    def at(self, shares: Array) -> Array:
        """The points at these shares of the width and height."""
        return self.corner + self.span * shares

    def grid(self, columns: int, rows: int) -> Array:
        """Evenly spaced points out to the edges, row after row from the bottom."""
        return self.at(_unit_grid(columns, rows))


@lru_cache(maxsize=32)
def _unit_grid(columns: int, rows: int) -> Array:
    return np.array(np.meshgrid(np.linspace(0, 1, columns), np.linspace(0, 1, rows))).reshape(2, -1)


def start_symbol(state: Symbol) -> Symbol:
    """In a plane's `lift`, this stands for the state's current initial value."""
    return symbol(f"{state.name}(0)")


def lift(system: System, points: Array) -> Array:
    """The states at points of the plane."""
    return _lift_tape(system.model)(points, np.concatenate([system.parameters, system.start()]))


def project(system: System, states: Array) -> Array:
    plane = system.model.plane
    return system.evaluate((plane.x, plane.y), states)


def survey(system: System, points: Array) -> tuple[Array, Array]:
    """The field at points of the plane, and the smallest compartment at each."""
    values = _survey_tape(system.model)(lift(system, points), system.parameters)
    return values[:2], values[2]


@per_model
def _lift_tape(model: Model) -> Tape:
    plane = model.plane
    inputs = [*(each.symbol for each in model.parameters), *map(start_symbol, model.states)]
    moving = {*model.states, TIME}
    fixed = {}
    for name, formula in model.derived.items():
        if moving.isdisjoint(formula.free_symbols):
            fixed[name] = formula
        else:
            moving.add(name)
    builder = Lowering([plane.x, plane.y], inputs, {TIME: sympy.S.Zero, **fixed, **plane.lift})
    return builder.graph.tape(builder.nodes(model.states))


@per_model
def _survey_tape(model: Model) -> Tape:
    builder, plane = lowering(model), model.plane
    axes = (plane.x, plane.y)
    rates = dict(enumerate(builder.nodes(list(model.equations.values()))))
    along = directional(builder.graph, builder.nodes(axes), rates)
    field = [
        builder.node(plane.rates[axis]) if axis in plane.rates else rate
        for axis, rate in zip(axes, along, strict=True)
    ]
    sizes = builder.nodes(model.compartments) or [builder.graph.one]
    smallest = reduce(lambda a, b: builder.graph.apply(MIN, a, b), sizes)
    return builder.graph.tape([*field, smallest])
