"""The things that a paper can predict, each able to set itself beside what the equations give."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar, Protocol

from sympy import Expr, Symbol
from sympy.logic.boolalg import Boolean

from ..analysis.bifurcation.cycles.branches import extremes
from ..basics.numbers import pretty
from ..basics.words import Message
from ..core.system import NO_STATE
from .evidence import RUNS, arrivals
from .facts import Facts, Which, digits_to_tell
from .functions import field_of

Text = str | Message
_SILENT = ""  # in the paper's column, for something that it does not mention
_ABSENT = Message("claim.absent")
_SAME = 1e-7  # two formulas agree to this share of their size; beside a fold, roots lose half


@dataclass(frozen=True)
class Comparison:
    what: Text
    predicted: Text
    found: Text
    agrees: bool | None  # None where the computation cannot tell
    numerical: bool = False  # evidence from runs or from a search, which proves nothing


class Prediction(Protocol):
    def compare(self, facts: Facts) -> Comparison: ...


def _yes(answer: bool) -> Message:
    return Message("claim.yes" if answer else "claim.no")


@dataclass(frozen=True)
class Count:
    """How many equilibria there are, perhaps with some parameters set `instead`."""

    which: Which
    expected: int | None
    words: str | None = None
    instead: Mapping[Symbol, Expr] = field(default_factory=dict, hash=False)

    def compare(self, facts: Facts) -> Comparison:
        what = Message(self.words or f"claim.count.{self.which}")
        predicted = _SILENT if self.expected is None else str(self.expected)
        found = facts.find(self.which)
        if self.instead:
            system = facts.system
            for name, formula in self.instead.items():
                if not system.model.parameter(name.name).valid.contains(facts.number(formula)):
                    return Comparison(what, predicted, "—", None)
                system = system.changed(name.name, facts.number(formula))
            found = Facts(system).find(self.which)
        return Comparison(what, predicted, str(len(found)), self.expected in (None, len(found)))


@dataclass(frozen=True)
class Stable:
    """Local stability, from the eigenvalues."""

    name: str
    claimed: bool = True
    words: ClassVar[str] = "stable"
    verdicts: ClassVar[Mapping[str, bool]] = {"stable": True, "saddle": False, "unstable": False}

    def compare(self, facts: Facts) -> Comparison:
        what = Message("claim.stability-of", {"name": self.name})
        predicted = Message(f"claim.is.{self.words}") if self.claimed else _SILENT
        for each in facts.find(self.name):
            found: Text = Message(f"claim.is.{each.stability}")
            if not each.feasible:
                found = Message("claim.but-infeasible", {"stability": found})
            return Comparison(what, predicted, found, self.verdicts.get(each.stability))
        return Comparison(what, predicted, _ABSENT, False)


class Unstable(Stable):
    words = "unstable"
    verdicts: ClassVar[Mapping[str, bool]] = {"stable": False, "saddle": True, "unstable": True}


class NotUnstable(Stable):
    """All that eigenvalues can say for stability at a threshold: none of them is positive."""

    words = "not-unstable"
    verdicts: ClassVar[Mapping[str, bool]] = {**Stable.verdicts, "non-hyperbolic": True}


class Degenerate(Stable):
    words = "non-hyperbolic"
    verdicts: ClassVar[Mapping[str, bool]] = {
        **dict.fromkeys(Stable.verdicts, False),
        "non-hyperbolic": True,
    }


@dataclass(frozen=True)
class Attracts:
    """Global stability, among all feasible states or those `without` one compartment."""

    name: str
    without: Symbol | None = None

    def compare(self, facts: Facts) -> Comparison:
        what = Message("claim.runs-on-axis" if self.without else "claim.runs")
        predicted = Message("claim.all-tend-to", {"name": self.name})
        target = next(iter(facts.find(self.name)), None)
        if target is None or not target.feasible:
            return Comparison(what, predicted, _ABSENT, False)
        if target.stability in ("saddle", "unstable") and not self.without:
            return Comparison(what, predicted, Message("claim.repels", {"name": self.name}), False)
        starts = facts.region[:, :RUNS].copy()
        if self.without:
            starts[facts.system.model.states.index(self.without)] = 0.0
        ends = arrivals(facts, target, starts)
        counts = {"arrived": ends.arrived, "runs": ends.runs, "name": self.name}
        if ends.arrived == ends.runs:
            return Comparison(what, predicted, Message("claim.arrived", counts), True, True)
        if ends.elsewhere or any(cycle.stable for cycle in facts.cycles):
            return Comparison(what, predicted, Message("claim.arrived", counts), False, True)
        return Comparison(what, predicted, Message("claim.unsettled", counts), None, True)


@dataclass(frozen=True)
class Value:
    """A printed number or formula against the right one, perhaps `at` an equilibrium."""

    what: Text = field(hash=False)
    printed: Expr | float | None
    actual: Expr
    at: str | None = None
    within: float = 0.0  # how far a printed number may have been rounded

    def compare(self, facts: Facts) -> Comparison:
        states = [each.state for each in facts.find(self.at)] if self.at else [NO_STATE]
        if not states:
            return Comparison(self.what, _SILENT, _ABSENT, False)
        printed = None if self.printed is None else facts.number(self.printed, states[0])
        return _numbers(self.what, printed, facts.number(self.actual, states[0]), self.within)


def _numbers(
    what: Text, printed: float | None, actual: float, within: float, numerical: bool = False
) -> Comparison:
    if printed is None:
        return Comparison(what, _SILENT, pretty(actual, 6), True, numerical)
    if not math.isfinite(printed + actual):
        return Comparison(what, pretty(printed, 6), pretty(actual, 6), None, numerical)
    agrees = abs(printed - actual) <= within + _SAME * abs(actual)
    digits = 7 if within else 5 if agrees else digits_to_tell(printed, actual, 5)
    shown = [pretty(0.0 if abs(each) < within else each, digits) for each in (printed, actual)]
    return Comparison(what, shown[0], shown[1], agrees, numerical)


@dataclass(frozen=True)
class JacobianEntry:
    row: Symbol
    column: Symbol
    printed: Expr
    at: str

    def compare(self, facts: Facts) -> Comparison:
        what = f"∂{self.row}′/∂{self.column} ({self.at})"
        index = facts.system.model.states.index
        for each in facts.find(self.at):
            entry = facts.system.jacobian(each.state)[index(self.row), index(self.column)]
            return _numbers(what, facts.number(self.printed, each.state), float(entry), 0.0)
        return Comparison(what, _SILENT, _ABSENT, False)


@dataclass(frozen=True)
class Holds:
    """A condition on the parameters, `at` an equilibrium, or else throughout the region."""

    what: Text = field(hash=False)
    test: Boolean
    at: str | None = None

    def compare(self, facts: Facts) -> Comparison:
        states = [each.state for each in facts.find(self.at)] if self.at else [None]
        if not states:
            return Comparison(self.what, _yes(True), _ABSENT, False)
        holds, sides = facts.decide(self.test, states[0])
        found: Text = _yes(holds)
        if isinstance(self.what, str) and sides:
            found = Message("claim.with-sides", {"answer": found, "sides": sides})
        return Comparison(self.what, _yes(True), found, holds)


@dataclass(frozen=True)
class Cycles:
    """How many limit cycles there are; with no count, at least one."""

    count: int | None = None

    def compare(self, facts: Facts) -> Comparison:
        agrees = bool(facts.cycles) if self.count is None else len(facts.cycles) == self.count
        predicted = "≥ 1" if self.count is None else str(self.count)
        return Comparison(Message("claim.cycles"), predicted, _found(facts), agrees, True)


def _found(facts: Facts) -> Message:
    key = "claim.found" if facts.cycles else "claim.none-found"
    return Message(key, {"count": len(facts.cycles)})


@dataclass(frozen=True)
class StableCycles:
    def compare(self, facts: Facts) -> Comparison:
        each_one = [
            Message(
                f"claim.cycle.{'stable' if cycle.stable else 'unstable'}",
                {"multiplier": pretty(float(abs(cycle.multipliers[0])), 3)},
            )
            for cycle in facts.cycles
        ]
        return Comparison(
            Message("claim.cycle-stability"),
            Message("claim.is.stable"),
            Message("claim.list", {"items": each_one}) if each_one else _found(facts),
            all(cycle.stable for cycle in facts.cycles) if each_one else None,
            numerical=True,
        )


@dataclass(frozen=True)
class CycleValue:
    """The innermost cycle's period, or the largest value of a state along it."""

    of: Symbol | str
    expected: float | None
    within: float = 0.0

    def compare(self, facts: Facts) -> Comparison:
        period = isinstance(self.of, str)
        what = Message("claim.period") if period else f"max {self.of}"
        value = math.nan
        for cycle in facts.cycles[:1]:
            states = facts.system.model.states
            _, highest = extremes(cycle.states)
            value = cycle.period if period else highest[states.index(self.of)]
        return _numbers(what, self.expected, value, self.within, numerical=True)


@dataclass(frozen=True)
class LyapunovFalls:
    key: str

    def compare(self, facts: Facts) -> Comparison:
        function = next(each for each in facts.paper.functions if each.key == self.key)
        rising = int(field_of(facts, function, facts.region).rising.sum())
        counts = {"rising": rising, "states": facts.region.shape[1]}
        found = Message("claim.rises-at", counts) if rising else _yes(True)
        return Comparison(Message("claim.falls"), _yes(True), found, not rising, not rising)
