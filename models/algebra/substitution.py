"""Substitution and linear solving on users' formulas, within a fixed budget of work."""

from collections.abc import Mapping

import sympy
from sympy import Basic, Expr, S, Symbol

from ..core.declaration import TIME, Model
from .unevaluated import Algebra, Unbuildable

_MAX_SIZE = 2000  # operations and operands in one formula


class Formulas(Algebra):
    """Every method raises `Unbuildable` once a formula or the work done has grown too large."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self._names: dict[Basic, frozenset[Symbol]] = {}

    def names(self, formula: Basic) -> frozenset[Symbol]:
        if formula not in self._names:
            own = [formula] if formula.is_Symbol else []
            self._names[formula] = frozenset(own).union(*map(self.names, formula.args))
        return self._names[formula]

    def written_out(self, formula: Expr) -> Expr:
        """With the derived quantities that depend on states replaced by their formulas."""
        for name in reversed(list(self._model.derived)):
            if name in self.names(formula) and name in self._model.moving:
                formula = self.put(formula, {name: self._model.derived[name]})
        return formula

    def put(self, formula: Expr, values: Mapping[Symbol, Expr]) -> Expr:
        if self.names(formula).isdisjoint(values):
            return formula
        if formula.is_Symbol:
            return values[formula]
        result = self.rebuilt(formula, [self.put(each, values) for each in formula.args])
        if self.size(result) > _MAX_SIZE:
            raise Unbuildable("too-long-formula", limit=_MAX_SIZE)
        return result

    def solve(self, formula: Expr, unknown: Symbol) -> Expr | None:
        """The zero of a formula that is linear in the unknown, and None for any other."""
        parts = self._linear(formula, unknown)
        if parts is None or parts[1] is S.Zero:
            return None
        constant, slope = parts
        if slope.is_Number and constant.is_Add:  # term by term, so that they can cancel later
            return self.add(*(self.divide(each, -slope) for each in constant.args))
        return self.divide(self.negate(constant), slope)

    def _linear(self, formula: Expr, unknown: Symbol) -> tuple[Expr, Expr] | None:
        if unknown not in self.names(formula):
            return formula, S.Zero
        if formula == unknown:
            return S.Zero, S.One
        holding = [each for each in formula.args if unknown in self.names(each)]
        rest = [each for each in formula.args if unknown not in self.names(each)]
        if not (formula.is_Add or (formula.is_Mul and len(holding) == 1)):
            return None
        parts = [part for each in holding if (part := self._linear(each, unknown))]
        if len(parts) < len(holding):
            return None
        constants, slopes = zip(*parts, strict=True)
        if formula.is_Add:
            return self.add(*rest, *constants), self.add(*slopes)
        return self.multiply(*rest, *constants), self.multiply(*rest, *slopes)

    def finite_or(self, formula: Expr, otherwise: Expr) -> Expr:
        finite = self.node(sympy.StrictLessThan, self.node(sympy.Abs, formula), sympy.Float(1e300))
        return self.choose([(formula, finite), (otherwise, S.true)])


def histories(model: Model) -> dict[Symbol, Expr]:
    """Of each state that has one, as a formula in the time then."""
    algebra = Algebra()
    return {
        model.derived[each]: algebra.replaced(
            formula, {TIME: algebra.add(TIME, model.delays[each])}
        )
        for each, formula in model.history.items()
    }
