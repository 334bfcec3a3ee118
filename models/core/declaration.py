"""What a model is. Everything else (tapes, sliders, typeset equations) is derived from this."""

import math
from collections.abc import Container, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from itertools import compress
from typing import Any, Literal, TypeAlias

import numpy as np
import sympy
from sympy import Expr, Symbol
from sympy.logic.boolalg import Boolean

from ..basics.caching import lazy
from ..basics.guesses import Guess
from ..tape.machine import Mask

# A Dummy, so that a model may call something else `t`; numbered, to be the same in every process.
TIME = sympy.Dummy("t", dummy_index=0, real=True)
DEFAULT_VARIANT = "printed"


def symbol(name: str) -> Symbol:
    return Symbol(name, real=True)


def symbols(names: str) -> list[Symbol]:
    return [symbol(name) for name in names.split()]


@dataclass(frozen=True)
class Interval:
    """The values that the mathematics allows."""

    low: float = -math.inf
    high: float = math.inf
    open_low: bool = False
    open_high: bool = False

    def contains(self, value: Any) -> Any:
        """Works on a number and on an array alike."""
        above = value > self.low if self.open_low else value >= self.low
        return above & (value < self.high if self.open_high else value <= self.high)


REAL = Interval()
POSITIVE = Interval(0, open_low=True)
NON_NEGATIVE = Interval(0)
SHARE = Interval(0, 1)
SHARE_BELOW_ONE = Interval(0, 1, open_high=True)
PROPER_SHARE = Interval(0, 1, open_low=True, open_high=True)


@dataclass(frozen=True)
class Parameter:
    """`low` and `high` bound the slider only. A logarithmic one also reaches 0 if that is valid."""

    symbol: Symbol
    default: float
    low: float
    high: float
    valid: Interval = POSITIVE
    logarithmic: bool = False

    @lazy
    def name(self) -> str:
        return str(self.symbol.name)


@dataclass(frozen=True)
class Reaction:
    """Flows with the same number are one event. A flow's rate is count × events ÷ volume."""

    number: int
    count: Expr  # individuals that each event moves along this flow
    volume: Expr  # of a concentration's compartment, and 1 for an amount


@dataclass(frozen=True)
class Flow:
    """Individuals per unit time from one compartment to another. None is the outside world."""

    source: Symbol | None
    target: Symbol | None
    rate: Expr
    reaction: Reaction | None = field(default=None, compare=False)


def balance(flows: Iterable[Flow], *compartments: Symbol) -> Expr:
    """The rate of change of these compartments' total: what enters, less what leaves."""
    return sympy.Add(*(
        flow.rate * ((flow.target in compartments) - (flow.source in compartments))
        for flow in flows
    ))  # fmt: skip


@dataclass(frozen=True)
class Rule:
    """A condition on parameters, and the key of the words to say when it fails."""

    holds: Boolean
    otherwise: str


@dataclass(frozen=True)
class Threshold:
    """A number read against 1. Its symbol is one of the model's derived quantities."""

    symbol: Symbol
    defined: tuple[Rule, ...] = ()
    decides: tuple[Rule, ...] = ()  # where one fails, the side of 1 settles nothing
    # The first that holds gives the key of the words for what the value means here.
    meanings: tuple[tuple[Boolean, str], ...] = ()
    also_against: Symbol | None = None  # another threshold that this one is compared with
    # The next-generation R0. It has no formula: its symbol is a Dummy, and is on no tape.
    automatic: bool = False

    @lazy
    def name(self) -> str:
        return str(self.symbol.name)


@dataclass(frozen=True)
class Root:
    """The one zero of an equation between two non-negative values of its unknown."""

    unknown: Symbol
    equation: Expr
    negative_at: Expr
    positive_at: Expr


@dataclass(frozen=True)
class Solution:
    """An equilibrium in closed form, or in terms of the root of a scalar equation."""

    state: tuple[Expr, ...]
    # One name, or the first whose condition holds. Conditions may use the states.
    name: str | tuple[tuple[Boolean, str], ...]
    exists: Boolean = sympy.true
    root: Root | None = None


# What fixes a state that is off the axes: a derived axis, a conserved total, a total that settles,
# its own rate being zero, its value at an equilibrium, or nothing but its initial value.
SliceRule: TypeAlias = Literal["axis", "total", "settled", "rest", "held", "start"]


@dataclass(frozen=True)
class Plane:
    """The phase plane. With more than two states it is a slice, onto which runs are projected."""

    x: Symbol  # a state or a derived quantity
    y: Symbol
    # Each state that is not an axis, in terms of the axes, parameters and start symbols. Where
    # this is left out, `slice_of` works it out, along with the next three.
    lift: Mapping[Symbol, Expr] = field(default_factory=dict)
    # The field along each axis, where it is not simply that axis's rate of change on the slice.
    rates: Mapping[Symbol, Expr] = field(default_factory=dict)
    labels: tuple[str, str] | None = None  # of the nullclines; by default x′ = 0 and y′ = 0
    rules: Mapping[Symbol, SliceRule] = field(default_factory=dict)  # where the lift was automatic
    chosen: bool = False  # whether the source names these axes


@dataclass(frozen=True)
class ScalarFunction:
    """A function of one variable whose zero is the endemic state, for showing."""

    name: str
    variable: Symbol
    formula: Expr
    low: Expr
    high: Expr


@dataclass(frozen=True)
class Event:
    """At a set time, parameters or states take new values, all computed from the old ones.

    With no assignments it only marks a jump in the equations, so that a step ends there exactly.
    """

    time: Expr
    assignments: Mapping[Symbol, Expr] = field(default_factory=dict)
    period: Expr | None = None  # a jump recurs before `time` too, and a change only after it


@dataclass(frozen=True, eq=False)
class Trigger:
    """An event that comes each time a condition turns true. Its manner is as in SBML."""

    condition: Boolean
    assignments: Mapping[Symbol, Expr]
    at_start: bool = False  # whether a condition that holds at time 0 has just turned true
    delay: Expr | float = 0.0
    priority: Expr | float = 0.0  # of those due together, the highest goes first; 0.0 is none
    persistent: bool = True  # whether it still comes if the condition fails while it waits
    early_values: bool = True  # computed when the condition turns, rather than when it comes


@dataclass(frozen=True)
class Preset:
    """A scene worth seeing. Whatever it leaves out keeps the model's default."""

    key: str
    parameters: Mapping[str, float] = field(default_factory=dict)
    variant: str = DEFAULT_VARIANT
    initial: Mapping[str, float] = field(default_factory=dict)
    t_end: float | None = None
    starts: tuple[tuple[float, float], ...] = ()  # further trajectories, as points of the plane


@dataclass(frozen=True, eq=False)
class Model:
    """A system of ordinary differential equations and what is known about it."""

    slug: str
    equations: Mapping[Symbol, Expr]  # each state's rate of change
    parameters: tuple[Parameter, ...]
    initial: Mapping[Symbol, Expr | float]  # numbers, or formulas in the parameters
    plane: Plane
    t_end: float = 100.0
    variant: str = DEFAULT_VARIANT
    # Named formulas, each in terms of states, parameters, TIME and earlier ones.
    derived: Mapping[Symbol, Expr] = field(default_factory=dict)
    flows: tuple[Flow, ...] = ()
    compartments: tuple[Symbol, ...] = ()  # none may be negative in a feasible state
    signed: tuple[Symbol, ...] = ()  # states that count nobody, and so may start below zero
    infected: tuple[Symbol, ...] = ()
    # What the source says of R0, in place of what would be worked out: the rate of new infections
    # into each infected state, and the levels of states before the disease comes.
    new_infections: Mapping[Symbol, Expr] = field(default_factory=dict)
    disease_free: Mapping[Symbol, Expr] = field(default_factory=dict)
    outputs: tuple[Symbol, ...] = ()  # derived quantities plotted beside the states
    readouts: tuple[Symbol, ...] = ()  # derived parameters shown beside the sliders
    constraints: tuple[Rule, ...] = ()  # parameters that break one are refused
    assumptions: tuple[Rule, ...] = ()  # parameters that break one get a warning
    thresholds: tuple[Threshold, ...] = ()  # the one that matters most comes first
    solutions: tuple[Solution, ...] = ()  # every equilibrium; without them, a search finds them
    scalar_function: ScalarFunction | None = None
    events: tuple[Event, ...] = ()
    triggers: tuple[Trigger, ...] = ()
    # The lag of each delayed value. `derived` names its state, which is what it equals at rest.
    delays: Mapping[Symbol, Expr] = field(default_factory=dict)
    # What a delayed value is until t reaches its lag, if not its state's initial value. Only runs
    # read this. Its TIME is the present, so it holds t − lag where the source has t.
    history: Mapping[Symbol, Expr] = field(default_factory=dict)
    period: Expr | None = None  # of the forcing, where the source states it
    presets: tuple[Preset, ...] = ()  # the page opens on the first
    sweeps: tuple[Symbol, ...] = ()  # the parameters most worth varying, best first
    labels: Mapping[str, str] = field(default_factory=dict)  # a user's own words for names
    guesses: tuple[Guess, ...] = ()  # how a user's text was read, where that could be wrong
    as_read: "Model | None" = None  # the same without what analysis has added, for writing
    cache: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False)
    cache_key = None

    @lazy
    def states(self) -> tuple[Symbol, ...]:
        return tuple(self.equations)

    @lazy
    def state_names(self) -> tuple[str, ...]:
        return tuple(state.name for state in self.equations)

    @lazy
    def parameter_names(self) -> tuple[str, ...]:
        return tuple(parameter.name for parameter in self.parameters)

    @lazy
    def is_signed(self) -> Mask:
        return self.mask(self.signed)

    def mask(self, chosen: Container[object]) -> Mask:
        """For each state, whether it is one of these."""
        return np.array([each in chosen for each in self.states])

    def states_where(self, mask: Mask) -> tuple[Symbol, ...]:
        return tuple(compress(self.states, mask.tolist()))

    @lazy
    def autonomous(self) -> bool:
        return not (self.events or self.triggers or self.delays or self.reads_time)

    @lazy
    def reads_time(self) -> bool:
        return TIME in self.inputs_of(self.equations.values())

    @lazy
    def changes(self) -> tuple[Mapping[Symbol, Expr], ...]:
        """The assignments of each event and trigger that has any."""
        found = [each.assignments for each in self.events]
        return tuple(filter(None, found + [each.assignments for each in self.triggers]))

    @lazy
    def assigned(self) -> frozenset[Symbol]:
        """The states and parameters that they change."""
        return frozenset().union(*self.changes)

    @lazy
    def plotted(self) -> tuple[Symbol, ...]:
        return (*self.states, *self.outputs)

    def parameter(self, name: str) -> Parameter:
        return self.parameters[self.parameter_names.index(name)]

    @lazy
    def moving(self) -> frozenset[Symbol]:
        """What changes along a run: the states, TIME, and the derived quantities that read them."""
        found = {*self.states, TIME}
        for name, below in self._names_below.items():
            if not found.isdisjoint(below):
                found.add(name)
        return frozenset(found)

    @lazy
    def flowing(self) -> frozenset[Symbol]:
        """TIME, and the states that change between events."""
        return frozenset([TIME, *(state for state, rate in self.equations.items() if rate != 0)])

    @lazy
    def derived_parameters(self) -> dict[Symbol, Expr]:
        return {name: each for name, each in self.derived.items() if name not in self.moving}

    def names_in(self, expressions: Iterable[Expr]) -> set[Symbol]:
        """Every name that expressions rest on, directly or through derived quantities."""
        found: set[Symbol] = set().union(*(each.free_symbols for each in expressions))
        for name, below in reversed(self._names_below.items()):
            if name in found:
                found |= below
        return found

    @lazy
    def _names_below(self) -> dict[Symbol, set[Symbol]]:
        return {name: formula.free_symbols for name, formula in self.derived.items()}

    def inputs_of(self, expressions: Iterable[Expr]) -> set[Symbol]:
        """The states, parameters and TIME among those names."""
        return self.names_in(expressions) - self.derived.keys()

    def __getstate__(self) -> dict[str, Any]:
        """For pickling, as multiprocessing does: without the remembered results."""
        return {**vars(self), "cache": {}}

    def __repr__(self) -> str:
        return f"<Model {self.slug} ({self.variant}): {', '.join(self.state_names)}>"
