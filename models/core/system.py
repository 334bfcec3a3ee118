"""A model at particular parameter values. Values are checked here, once, on their way in."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import Any

import numpy as np
from sympy import Basic

from ..basics.caching import lazy
from ..basics.errors import InputError, bad_value
from ..basics.guesses import worth_saying
from ..basics.limits import MAX_SEED
from ..basics.numbers import exact, read_number
from ..basics.words import Message
from ..tape.machine import Array, Mask
from .declaration import NON_NEGATIVE, REAL, Interval, Model, Rule
from .tapes import jacobian_tape, rates_tape, start_tape, tape_of
from .undefined import undefined_rates

# Sizes beyond these overflow or vanish when a few of them are multiplied together.
LARGEST, SMALLEST = 1e30, 1e-30
# A compartment this far below zero, relative to the largest, is rounding and counts as empty.
ROUNDING = 1e-12

NO_STATE: Array = np.empty(0)
START = "(0)"  # after a state's name, its initial value


@dataclass(frozen=True, eq=False)
class System:
    """States are vectors in the model's order; many states are the columns of a matrix."""

    model: Model
    parameters: Array
    # Starting values that replace the model's own. They fix any totals that the model conserves.
    initial: Mapping[str, float] = field(default_factory=dict)

    @classmethod
    def of(
        cls,
        model: Model,
        parameters: Mapping[str, object] | None = None,
        initial: Mapping[str, object] | None = None,
    ) -> "System":
        """Check the given values, and take defaults for the rest."""
        given = by_name(parameters, "parameters")
        require_known(given, model.parameter_names, "parameter.unknown")
        values = [
            read_within(given[each.name], each.name, each.valid)
            if each.name in given
            else each.default
            for each in model.parameters
        ]
        system = cls(model, np.array(values, dtype=np.float64), _read_initial(model, initial))
        for rule in system.broken(model.constraints):
            involved = sorted(each.name for each in model.inputs_of([rule.holds]))
            raise InputError(rule.otherwise, fields=tuple(involved))
        return system

    @property
    def values(self) -> dict[str, float]:
        return dict(zip(self.model.parameter_names, self.parameters.tolist(), strict=True))

    @property
    def starts(self) -> dict[str, float]:
        return dict(zip(self.model.state_names, self.start().tolist(), strict=True))

    @property
    def settings(self) -> dict[str, float]:
        """Every parameter, and every starting value under a name such as I(0)."""
        return self.values | {name + START: value for name, value in self.starts.items()}

    @property
    def cache(self) -> dict[Hashable, Any]:
        return self.model.cache

    @property
    def cache_key(self) -> Hashable:
        return self.parameters.tobytes(), tuple(self.initial.items())

    def changed(self, name: str, value: float) -> "System":
        """The same with one parameter changed, unchecked."""
        parameters = self.parameters.copy()
        parameters[self.model.parameter_names.index(name)] = value
        return replace(self, parameters=parameters)

    def evaluate(self, expressions: tuple[Basic | float, ...], states: Array = NO_STATE) -> Array:
        """Formulas or conditions in the model's names. A row after the states gives the time."""
        return tape_of(self.model, expressions)(states, self.parameters)

    def rates(self, states: Array) -> Array:
        return rates_tape(self.model)(states, self.parameters)

    def jacobian(self, states: Array) -> Array:
        """An n×n matrix, or a stack of them with one for each column of `states`."""
        n = len(self.model.states)
        entries = jacobian_tape(self.model)(states, self.parameters)
        return entries.reshape(n, n) if entries.ndim == 1 else entries.T.reshape(-1, n, n)

    def is_feasible(self, states: Array) -> Mask:
        return are_feasible(self.model, states, self.parameters)

    def broken(self, rules: Sequence[Rule]) -> list[Rule]:
        if not rules:
            return []
        verdicts = self.evaluate(tuple(rule.holds for rule in rules))
        return [rule for rule, holds in zip(rules, verdicts, strict=True) if not holds]

    def guesses(self, started: Collection[str] = ()) -> list[Message]:
        """Every answer's `warnings` end with these. `started` are states given a start later."""
        return [e.message for e in worth_saying(self.model.guesses, {*self.initial, *started})]

    def warnings(self) -> list[Message]:
        assumed = [Message(rule.otherwise) for rule in self.broken(self.model.assumptions)]
        return undefined_rates(self.model, self.parameters, self._own_start) + assumed

    def require_rates(self) -> None:
        for cause in undefined_rates(self.model, self.parameters, self._own_start):
            raise InputError.of(cause, fields=("parameters",))

    def start(self, initial: Mapping[str, object] | None = None) -> Array:
        """The initial state, with any values given here checked and put in."""
        given = {} if initial is None else _read_initial(self.model, initial)
        return self._overridden(self._own_start.copy(), given)

    @lazy
    def _own_start(self) -> Array:
        return self.starts_at(self.parameters)

    def starts_at(self, parameters: Array) -> Array:
        """The initial state at other parameters, or one for each column of them."""
        return self._overridden(start_tape(self.model)(NO_STATE, parameters), self.initial)

    def _overridden(self, state: Array, values: Mapping[str, float]) -> Array:
        for name, value in values.items():
            state[self.model.state_names.index(name)] = value
        return state

    def start_warnings(self, states: Array) -> list[Message]:
        """The equations run from an infeasible state too, but the user should know."""
        if not states.any() and self.model.autonomous and not self.rates(states).any():
            return [Message("state.all-zero")]
        sizes = self.evaluate(self.model.compartments, states)
        if sizes.min(initial=0.0) >= 0:
            return []
        slack = ROUNDING * np.abs(sizes).max(initial=0.0)
        return [
            Message("state.infeasible", {"name": each.name})
            for each, size in zip(self.model.compartments, sizes, strict=True)
            if np.min(size) < -slack
        ]


def by_name(values: object, field: str) -> dict[str, object]:
    """From a dictionary, or anything with `items`, such as a row of a data frame."""
    if values is None:
        return {}
    if not hasattr(values, "items"):
        raise bad_value("input.not-by-name", field)
    return dict(values.items())


def _read_initial(model: Model, given: Mapping[str, object] | None) -> dict[str, float]:
    if not (given := by_name(given, "initial")):
        return {}
    require_known(given, model.state_names, "state.unknown")
    signed = {each.name for each in model.signed}
    return {
        name: read_within(value, name + START, REAL if name in signed else NON_NEGATIVE)
        for name, value in given.items()
    }


def are_feasible(model: Model, states: Array, parameters: Array) -> Mask:
    """Whether no compartment is negative, for one state or for each column."""
    sizes = tape_of(model, model.compartments)(states, parameters)
    slack = ROUNDING * np.abs(sizes).max(axis=0, initial=0.0)
    return np.asarray((sizes >= -slack).all(axis=0))


def allowed(model: Model, parameters: Array) -> Mask:
    """Whether each column of parameters keeps the model's constraints."""
    rules = tape_of(model, tuple(rule.holds for rule in model.constraints))
    return np.asarray(rules(NO_STATE, parameters).all(axis=0))


def read_within(value: object, name: str, valid: Interval) -> float:
    number = read_number(value, name)
    if not valid.contains(number):
        if number <= valid.low:
            key, bound = "range.above" if valid.open_low else "range.at-least", valid.low
        else:
            key, bound = "range.below" if valid.open_high else "range.at-most", valid.high
        raise bad_value(key, name, bound=exact(bound), value=exact(number))
    if number and not SMALLEST <= abs(number) <= LARGEST:
        limits = {"smallest": exact(SMALLEST), "largest": exact(LARGEST)}
        raise bad_value("range.magnitude", name, **limits)
    return number


def read_whole(value: object, name: str, valid: Interval) -> int:
    number = read_within(value, name, valid)
    if not number.is_integer():
        raise bad_value("number.not-whole", name)
    return int(number)


def read_seed(value: object) -> int:
    return read_whole(value, "seed", Interval(0, MAX_SEED))


def require_known(given: Iterable[object], names: Sequence[str], key: str) -> None:
    for name in given:
        if name not in names:
            shown = str(name)[:40]
            choices = get_close_matches(shown, names, n=1, cutoff=0.75) or list(names[:20])
            raise bad_value(key, shown, choices=choices)
