"""Lyapunov and Dulac functions: their derivatives along the flow, in symbols and in numbers."""

from dataclasses import dataclass

import numpy as np
from sympy import Expr

from ..basics.caching import per_model
from ..core.declaration import Model
from ..tape.machine import Array, Mask
from .declaration import Auxiliary
from .facts import Facts

_CANCELLED = 1e-10  # a sum this small beside its terms is rounding, and has no sign


@dataclass(frozen=True)
class Field:
    """A function at many states. `rate` is V′, or for a Dulac function B the divergence of Bf."""

    value: Array
    rate: Array
    excess: Array  # the rate, less what rounding could account for

    @property
    def rising(self) -> Mask:
        return self.excess > 0


@per_model
def terms_of(model: Model, formula: Expr, kind: str) -> tuple[Expr, ...]:
    """One term for each state: ∂V/∂x·x′, or ∂(B·x′)/∂x."""
    if kind == "lyapunov":
        value = _in_states(model, formula)
        return tuple(value.diff(state) * rate for state, rate in model.equations.items())
    return tuple(
        _in_states(model, formula * rate).diff(state) for state, rate in model.equations.items()
    )


def gradient(model: Model, function: Auxiliary) -> list[Expr]:
    return [_in_states(model, function.formula).diff(state) for state in model.states]


def field_of(facts: Facts, function: Auxiliary, states: Array) -> Field:
    """NaN wherever the function is undefined, as ln I is at I ≤ 0."""
    terms = terms_of(facts.system.model, function.formula, function.kind)
    values = facts.evaluate((function.formula, *terms), states)
    values[:, ~np.isfinite(values).all(axis=0)] = np.nan
    rate = values[1:].sum(axis=0)
    return Field(values[0], rate, rate - _CANCELLED * np.abs(values[1:]).sum(axis=0))


def _in_states(model: Model, formula: Expr) -> Expr:
    """With the derived quantities that vary along a run written out."""
    for name in reversed(list(model.derived)):
        if name in model.moving:
            formula = formula.xreplace({name: model.derived[name]})
    return formula
