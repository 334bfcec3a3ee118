"""Finds the times at which formulas switch, so that the integrator can end a step at each."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import product

import sympy
from sympy import Basic, Expr, S, Symbol
from sympy.core.relational import Relational

from ....algebra.unevaluated import Algebra
from ....basics.graphs import reachable
from ....core.declaration import TIME, Event

Line = tuple[Expr, Expr]  # the slope and offset of slope·t + offset
_COMPARING = (Relational, sympy.Min, sympy.Max)
_SIGNED = (sympy.sign, sympy.Abs)
_CLOCKS = (sympy.Mod, sympy.floor, sympy.ceiling)
_MOST_CLOCKS = 50  # different uses of mod, floor and ceil; each costs two passes over the formulas


class Timing:
    """Knows which formulas are straight lines in time."""

    def __init__(
        self,
        algebra: Algebra,
        derived: Mapping[Symbol, Expr],
        varying: Collection[Symbol],
        given: Mapping[Basic, Line] | None = None,
    ) -> None:
        self.algebra, self._derived, self._varying = algebra, derived, varying
        self._lines: dict[Basic, Line | None] = dict.fromkeys(varying)
        self._lines[TIME] = S.One, S.Zero
        self._given = given or {}
        self._lines.update(self._given)
        for name, formula in derived.items():
            if name in self._lines:
                line = self.line(formula)
                self._lines[name] = line if line and (line[0] is not S.Zero or given) else None

    def line(self, formula: Basic) -> Line | None:
        if formula not in self._lines:
            self._lines[formula] = self._fit(formula)
        return self._lines[formula]

    def zero(self, formula: Expr) -> Expr | None:
        """When a formula passes through zero, if it is a sloping line."""
        line = self.line(formula)
        if line is None or line[0] is S.Zero:
            return None
        slope, offset = line
        if slope is S.NegativeOne:
            return offset
        return self.algebra.divide(self.algebra.subtract(S.Zero, offset), slope)

    def jumps(self, parts: Iterable[Basic]) -> list[Expr]:
        times = dict.fromkeys(time for each in parts for time in self.switches(each))
        return [each for each in reversed(times) if each is not None]

    def parts(self, formulas: Iterable[Basic]) -> Iterator[Basic]:
        return reachable(formulas, lambda e: [self._derived[e]] if e in self._derived else e.args)

    def switches(self, part: Basic) -> list[Expr | None]:
        """When a comparison of lines, or of their absolute values, turns; and the like."""
        if isinstance(part, _COMPARING) and len(part.args) == 2:
            pairs = product(*map(self._branches, part.args))
            return [self.zero(self.algebra.subtract(*pair)) for pair in pairs]
        return [self.zero(part.args[0])] if isinstance(part, _SIGNED) else []

    def _branches(self, side: Expr) -> list[Expr]:
        if self.line(side):
            return [side]
        if isinstance(side, sympy.Abs) and self.line(side.args[0]):
            return [side.args[0], self.algebra.negate(side.args[0])]
        return []

    def lap(self, clock: Basic) -> tuple[Line, Expr] | None:
        """For mod, floor or ceil of a sloping line: that line, and its rise between two jumps."""
        if not isinstance(clock, _CLOCKS):
            return None
        line = self.line(clock.args[0])
        rise = self.line(clock.args[1] if isinstance(clock, sympy.Mod) else S.One)
        if not line or not rise or line[0] is S.Zero or rise[0] is not S.Zero:
            return None
        return line, rise[1]

    def during(self, clock: Basic, line: Line, rise: Expr, lap: int) -> "Timing":
        """The same within one lap of a clock, where that is a line too."""
        algebra, count = self.algebra, sympy.Integer(lap)
        straight = S.Zero, count
        if isinstance(clock, sympy.Mod):
            straight = line[0], algebra.subtract(line[1], algebra.multiply(count, rise))
        return Timing(algebra, self._derived, self._varying, {clock: straight})

    def _as_written(self, formula: Basic, lines: list[Line]) -> bool:
        """Whether constant operands are so for all time, rather than for one lap of a clock."""
        return not self._given or formula.args == tuple(offset for _, offset in lines)

    def _fit(self, formula: Basic) -> Line | None:
        self.algebra.spend(bool(self._given))  # a pass for each clock counts against the limit
        parts = [self.line(each) for each in formula.args]
        lines = [each for each in parts if each is not None]
        if len(lines) < len(parts):
            return None
        sloping = [each for each in lines if each[0] is not S.Zero]
        if not sloping and self._as_written(formula, lines):
            return S.Zero, formula
        add, multiply = self.algebra.add, self.algebra.multiply
        if formula.is_Add:
            return add(*(each[0] for each in lines)), add(*(each[1] for each in lines))
        if formula.is_Mul and not sloping:
            return S.Zero, multiply(*(each[1] for each in lines))
        if formula.is_Mul and len(sloping) == 1:
            factors = [offset for slope, offset in lines if slope is S.Zero]
            return multiply(sloping[0][0], *factors), multiply(sloping[0][1], *factors)
        return None


def recurring_jumps(timing: Timing, parts: Collection[Basic]) -> list[Event]:
    """Where mod(t, 7) or floor(t/7) jumps, and where comparisons with it turn, lap after lap."""
    algebra = timing.algebra
    clocks = [(each, *lap) for each in parts if (lap := timing.lap(each))]
    found: list[tuple[Expr, Expr]] = []
    for clock, line, rise in clocks[:_MOST_CLOCKS]:
        found.append((timing.zero(clock.args[0]), algebra.divide(rise, line[0])))
        first, second = (timing.during(clock, line, rise, lap) for lap in (0, 1))
        algebra.spend(len(parts))
        for part in parts:
            for time, again in zip(first.switches(part), second.switches(part), strict=False):
                if time is not None and again is not None and time != again:
                    found.append((time, algebra.subtract(again, time)))
    return [Event(time, period=period) for time, period in dict.fromkeys(found)]
