"""Finds the times at which formulas switch, so that the integrator can end a step at each."""

from collections.abc import Iterable, Mapping

import sympy
from sympy import Basic, Expr, S, Symbol
from sympy.core.relational import Relational

from ..declaration import TIME
from .algebra import Algebra

Line = tuple[Expr, Expr]  # the slope and offset of slope·t + offset


class Timing:
    """Knows which formulas are straight lines in time."""

    def __init__(
        self, algebra: Algebra, derived: Mapping[Symbol, Expr], varying: Iterable[Symbol]
    ) -> None:
        self.algebra, self._derived = algebra, derived
        self._lines: dict[Basic, Line | None] = dict.fromkeys(varying)
        self._lines[TIME] = S.One, S.Zero
        for name, formula in derived.items():
            if name in self._lines:
                line = self.line(formula)
                self._lines[name] = line if line and line[0] is not S.Zero else None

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

    def jumps(self, formulas: Iterable[Basic]) -> list[Expr]:
        times: dict[Expr | None, None] = {}
        seen: set[Basic] = set()
        waiting = list(formulas)
        while waiting:
            part = waiting.pop()
            if part in seen:
                continue
            seen.add(part)
            waiting += [self._derived[part]] if part in self._derived else part.args
            if isinstance(part, Relational | sympy.Min | sympy.Max) and len(part.args) == 2:
                if all(map(self.line, part.args)):
                    times[self.zero(self.algebra.subtract(*part.args))] = None
            elif isinstance(part, sympy.sign | sympy.Abs):
                times[self.zero(part.args[0])] = None
        return [each for each in reversed(times) if each is not None]

    def _fit(self, formula: Basic) -> Line | None:
        parts = [self.line(each) for each in formula.args]
        lines = [each for each in parts if each is not None]
        if len(lines) < len(parts):
            return None
        sloping = [each for each in lines if each[0] is not S.Zero]
        if not sloping:
            return S.Zero, formula
        add, multiply = self.algebra.add, self.algebra.multiply
        if formula.is_Add:
            return add(*(each[0] for each in lines)), add(*(each[1] for each in lines))
        if formula.is_Mul and len(sloping) == 1:
            factors = [offset for slope, offset in lines if slope is S.Zero]
            return multiply(sloping[0][0], *factors), multiply(sloping[0][1], *factors)
        return None
