"""What a user's model gets without asking: flows, the threshold R0, and a phase plane."""

import re
from dataclasses import replace

import sympy
from sympy import Symbol

from ..basics.caching import recent
from ..basics.errors import InputError
from ..core.declaration import Model, Plane, Threshold, symbol
from ..core.system import require_known
from .plane.slices import slice_of, sliced
from .structure.conservation import counters
from .structure.flows import all_flows

R0 = Threshold(sympy.Dummy("R0", real=True), automatic=True)  # apart from any R0 of the user's

_INFECTIOUS = re.compile(r"i([\d_].*)?|I[a-z]?|inf.*", re.IGNORECASE)
_SUSCEPTIBLE = re.compile(r"s([\d_].*)?|S[a-z]?|sus.*", re.IGNORECASE)


def completed(model: Model) -> Model:
    own = model.plane
    chosen = sliced(model, own.x, own.y) if own.chosen and len(model.states) > 1 else None
    plane = chosen or Plane(*_natural_axes(model))
    model = replace(model, as_read=model, thresholds=(R0,) if model.infected else (), plane=plane)
    if model.infected or not model.signed:
        # Filled in where it stands, since a copy would forget the terms read to find them.
        object.__setattr__(model, "flows", all_flows(model))
    return _with_phase_line(model) if len(model.states) == 1 else model


def with_plane(model: Model, x: str, y: str) -> Model:
    """The model with these on its axes. Each is a state, or one of the model's own two axes."""
    if (x, y) == (model.plane.x.name, model.plane.y.name):
        return model
    require_known((x, y), axis_choices(model), "state.unknown")
    if x == y:
        raise InputError("automatic.same-axes", fields=("x", "y"), name=x)
    return _with_axes(model, x, y)


def axis_choices(model: Model) -> tuple[str, ...]:
    if len(model.states) == 1:
        return model.state_names
    return tuple(dict.fromkeys([*model.state_names, model.plane.x.name, model.plane.y.name]))


@recent
def _with_axes(model: Model, x: str, y: str) -> Model:
    own = slice_of(model)
    if (y, x) == (own.x.name, own.y.name):
        labels = own.labels and (own.labels[1], own.labels[0])
        plane: Plane | None = replace(own, x=own.y, y=own.x, labels=labels)
    else:
        plane = sliced(model, symbol(x), symbol(y))
    if plane is None:
        raise InputError("automatic.no-plane", fields=("x", "y"), x=x, y=y)
    return replace(model, plane=plane)


def _natural_axes(model: Model) -> tuple[Symbol, Symbol]:
    """The susceptibles across and the infectious up, where the names or `infected` show them."""
    idle = dict(zip(model.states, counters(model).tolist(), strict=True))
    states = sorted(model.states, key=idle.__getitem__)
    infected = [each for each in model.infected if not idle[each]]
    y = _named(_INFECTIOUS, infected or states) or (infected or states[:2])[-1]
    others = sorted((each for each in states if each != y), key=model.infected.__contains__)
    return _named(_SUSCEPTIBLE, others) or (others or states)[0], y


def _named(pattern: re.Pattern[str], states: list[Symbol]) -> Symbol | None:
    return next((each for each in states if pattern.fullmatch(each.name)), None)


def _with_phase_line(model: Model) -> Model:
    """With one state, the plane shows its rate of change against it."""
    ((state, formula),) = model.equations.items()
    rate = symbol(f"d{state.name}_dt")
    taken = {state.name, *model.parameter_names}
    while rate.name in taken or model.derived.get(rate, formula) != formula:
        rate = symbol(f"{rate.name}_")
    labels = (f"{state.name}′ = 0", f"{state.name}′")
    plane = Plane(state, rate, rates={rate: sympy.S.Zero}, labels=labels)
    return replace(model, derived={**model.derived, rate: formula}, plane=plane)
