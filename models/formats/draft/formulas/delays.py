"""Formulas at an earlier time, written in terms of delayed states."""

from collections.abc import Callable, Mapping

from sympy import Basic, Expr, S, Symbol

from ....algebra.unevaluated import Algebra, Unbuildable
from ....basics.limits import MAX_DEFINITIONS, MAX_DELAYS
from ....core.declaration import TIME, symbol
from ..declarations import Draft, Role


class Delays:
    """Adds to a resolver's `derived`, `resting` and `varying` the names that delays need."""

    def __init__(
        self,
        draft: Draft,
        algebra: Algebra,
        derived: dict[Symbol, Expr],
        resting: dict[Symbol, Expr],
        varying: set[Symbol],
        history_of: Callable[[str, Expr], Expr | None],
    ) -> None:
        self._draft, self._algebra, self._history_of = draft, algebra, history_of
        self._derived, self._resting, self._varying = derived, resting, varying
        self.lags: dict[Symbol, Expr] = {}
        self.history: dict[Symbol, Expr] = {}
        # Only states have a past, so a parameter that events change is followed by one.
        self._followers: dict[Symbol, Symbol] = {}
        self.sources: set[Symbol] = set()  # the names that were read at an earlier time
        self._earlier: dict[Expr, dict[Basic, Basic]] = {}  # by lag

    def earlier(self, formula: Expr, lag: Expr) -> Expr:
        if lag is S.Zero:
            return formula
        known, wanted = self._known(lag), formula.free_symbols & self._varying
        self._algebra.spend(len(self._derived))
        for name in reversed(self._derived):
            if name in wanted and name not in known:
                wanted |= self._derived[name].free_symbols & self._varying
        self.sources |= wanted
        wanted -= known.keys()
        for name in sorted(wanted - self._derived.keys(), key=str):
            self._state(name, lag)
        for name in [each for each in self._derived if each in wanted]:
            if name in self.lags:
                known[name] = self._state(
                    self._derived[name], self._algebra.add(self.lags[name], lag)
                )
            else:
                value = self._algebra.replaced(self._derived[name], known)
                known[name] = self._define(f"{name}_lag", value)
        return self._algebra.replaced(formula, known)

    def followed(self, assignments: Mapping[Symbol, Expr]) -> dict[Symbol, Expr]:
        """An event's assignments, and the same to the states that follow its parameters."""
        more = {self._followers[n]: e for n, e in assignments.items() if n in self._followers}
        return {**assignments, **more}

    def _known(self, lag: Expr) -> dict[Basic, Basic]:
        return self._earlier.setdefault(lag, {TIME: self._algebra.subtract(TIME, lag)})

    def _state(self, name: Symbol, lag: Expr) -> Expr:
        known = self._known(lag)
        if name not in known:
            if len(self.lags) == MAX_DELAYS:
                raise Unbuildable("too-many.delays", limit=MAX_DELAYS)
            known[name] = delayed = self._define(f"{name}_lag", self._with_past(name))
            self.lags[delayed] = lag
            if (before := self._history_of(name.name, known[TIME])) is not None:
                self.history[delayed] = before
        return known[name]

    def _with_past(self, name: Symbol) -> Symbol:
        declared = self._draft.find(name.name)
        if declared is None or declared.role is not Role.PARAMETER:
            return name
        if name not in self._followers:
            self._followers[name] = self._fresh(f"{name}_now")
            self._resting[self._followers[name]] = name
        return self._followers[name]

    def _define(self, wanted: str, value: Expr) -> Symbol:
        if (count := len(self._derived)) >= 2 * MAX_DEFINITIONS:
            raise Unbuildable("too-many.definitions", count=count, limit=MAX_DEFINITIONS)
        name = self._fresh(wanted)
        self._derived[name] = value
        return name

    def _fresh(self, wanted: str) -> Symbol:
        name = symbol(self._draft.reserve(wanted))
        self._varying.add(name)
        return name
