"""Small rational formulas read back from a graph, and tidied within a known amount of work."""

import math
from collections.abc import Callable, Mapping

import numpy as np
import sympy
from sympy import Dummy, Expr, S

from ..tape import machine as op
from ..tape.graph import Graph
from ..tape.lowering import Lowering

MAX_SIZE = 300  # operations and operands in a formula, as it would be printed
_MAX_TERMS, _MAX_DEGREE, _MAX_NAMES = 100, 12, 16  # of what is factorised
_TYPICAL = 0.5  # for a name with no typical value, when choosing how to write a sign

_ARITHMETIC: dict[int, Callable[..., Expr]] = {
    op.ADD: sympy.Add, op.MUL: sympy.Mul, op.GUARDED_MUL: sympy.Mul,
    op.SUB: lambda a, b: a - b, op.DIV: lambda a, b: a / b, op.NEG: lambda a: -a,
}  # fmt: skip
_FUNCTIONS = {
    op.EXP: sympy.exp, op.LOG: sympy.log, op.POW: sympy.Pow, op.SHARE_POW: sympy.Pow,
    op.SIN: sympy.sin, op.COS: sympy.cos, op.TANH: sympy.tanh, op.SQRT: sympy.sqrt,
}  # fmt: skip


class TooLong(Exception):
    """The formula is too long to be worth reading, or is no formula that can be printed."""


class Reader:
    """SymPy sees only sums, products and quotients. The rest hides behind stand-in symbols."""

    def __init__(
        self, graph: Graph, inputs: Mapping[int, Expr], typical: Mapping[Expr, float]
    ) -> None:
        self._typical_values = typical
        self._graph, self._read = graph, dict(inputs)
        self._hidden: dict[Dummy, tuple[Callable[..., Expr], tuple[Expr, ...]]] = {}
        self._stand_ins: dict[tuple[Callable[..., Expr], tuple[Expr, ...]], Dummy] = {}

    def formulas(self, nodes: list[int]) -> list[Expr]:
        for node in self._graph.needed_for(nodes):
            if node not in self._read:
                self._read[node] = short(self._formula(node))
        return [self._read[node] for node in nodes]

    def _formula(self, node: int) -> Expr:
        if node in self._graph.constants:
            return self._number(self._graph.constants[node])
        operation, *operands = self._graph.nodes[node]
        parts = tuple(self._read[each] for each in operands)
        if operation == op.GUARDED_MUL and parts[0] is S.Zero:
            return S.Zero
        if operation in _ARITHMETIC:
            return _ARITHMETIC[operation](*parts)
        if parts and all(each.is_Rational or each is S.NaN for each in parts):
            return self._number(op.apply(operation, *[*map(float, parts), 0.0, 0.0][:3]))
        if operation == op.SELECT and parts[0].is_Rational:
            return parts[1] if parts[0] else parts[2]
        if operation in _FUNCTIONS and S.Zero not in parts and S.NaN not in parts:
            nested = any(self.hidden_in(each) for each in parts)  # whose size would go uncounted
            return S.NaN if nested else self._hide(_FUNCTIONS[operation], parts)
        return S.NaN

    def _number(self, value: float) -> Expr:
        if not math.isfinite(value):
            return S.NaN
        if value.is_integer() and abs(value) < 1e6:
            return sympy.Integer(int(value))
        return int(math.copysign(1, value)) * self._hide(_itself, (sympy.Float(abs(value)),))

    def _hide(self, function: Callable[..., Expr], arguments: tuple[Expr, ...]) -> Dummy:
        stand_in = self._stand_ins.setdefault((function, arguments), Dummy())
        self._hidden[stand_in] = (function, arguments)
        return stand_in

    def hidden_in(self, formula: Expr) -> set[Expr]:
        """The names inside the functions that the formula's stand-ins hide."""
        found: set[Expr] = set()
        waiting = list(formula.atoms(Dummy))
        while waiting:
            for argument in self._hidden[waiting.pop()][1]:
                waiting += argument.atoms(Dummy) - found
                found |= argument.free_symbols
        return found

    def printable(self, formula: Expr, values: Mapping[Expr, Expr]) -> Expr:
        """With functions and numbers back in, and these values inside the functions."""
        return self._revealed(self._upright(formula), values)

    def _upright(self, formula: Expr) -> Expr:
        """SymPy writes 1 − p as −(p − 1). Turn each bracket that is negative at typical values."""
        if not formula.args:
            return formula
        if not (formula.is_Mul or formula.is_Pow):
            return formula.func(*map(self._upright, formula.args), evaluate=False)
        sign, factors = 1, []
        for factor in sympy.Mul.make_args(formula):
            base, power = factor.args if factor.is_Pow else (factor, S.One)
            if base.is_Number and power is S.One:
                sign *= base
                continue
            if base.is_Add and power.is_Integer and self._typical(base) < 0:
                base, sign = -base, sign * (-1) ** abs(int(power))
            base = self._upright(base)
            factors.append(base if power is S.One else sympy.Pow(base, power, evaluate=False))
        return sympy.Mul(*([] if sign == 1 else [sign]), *factors, evaluate=False)

    def _typical(self, formula: Expr) -> float:
        names = list(formula.free_symbols)
        builder = Lowering(names, [], {})
        values = np.array([self._typical_values.get(each, _TYPICAL) for each in names])
        return float(builder.tape([formula])(values, np.empty(0))[0])

    def _revealed(self, formula: Expr, values: Mapping[Expr, Expr]) -> Expr:
        if formula in self._hidden:
            function, arguments = self._hidden[formula]
            inside = [self._revealed(each.xreplace(values), values) for each in arguments]
            return function(*inside, evaluate=False)
        if not formula.has(Dummy):
            return formula
        return formula.func(
            *(self._revealed(each, values) for each in formula.args), evaluate=False
        )


def _itself(number: Expr, evaluate: bool) -> Expr:
    return number


def size(formula: Expr, limit: int = MAX_SIZE) -> int:
    """Counts no further than one past the limit."""
    waiting, count = [formula], 0
    while waiting and count <= limit:
        count += 1
        part = waiting.pop()
        waiting += part.args
        if part.is_Rational and max(abs(part.p), part.q) > 1e30:
            return limit + 1
    return count


def short(formula: Expr) -> Expr:
    if size(formula) > MAX_SIZE:
        raise TooLong
    return formula


def is_small(formula: Expr) -> bool:
    """Whether it can be put over one denominator and factorised in no time."""
    above, below, degree = _expanded(short(formula))
    within = above + below <= _MAX_TERMS and degree <= _MAX_DEGREE
    return within and len(formula.free_symbols) <= _MAX_NAMES


def tidied(formula: Expr) -> Expr:
    """The shortest of a few ways to write it."""
    ways = [sympy.factor_terms(short(formula)), formula]
    if formula.args and is_small(formula):
        ways.insert(0, sympy.factor(formula))
    return min(ways, key=size)


def _expanded(formula: Expr) -> tuple[float, float, float]:
    """Upper bounds on the terms above and below a common denominator, and on their degree."""
    if formula.is_Pow:
        above, below, degree = _expanded(formula.base)
        power = abs(int(formula.exp))
        if power > _MAX_DEGREE or max(above, below) > _MAX_TERMS:
            return math.inf, math.inf, math.inf
        above, below = (above, below) if formula.exp > 0 else (below, above)
        return above**power, below**power, degree * power
    if not formula.args:
        return 1.0, 1.0, float(formula.is_Symbol)
    aboves, belows, degrees = zip(*map(_expanded, formula.args), strict=True)
    below = math.prod(belows)
    if formula.is_Mul:
        return math.prod(aboves), below, sum(degrees)
    above = sum(a * below / b for a, b in zip(aboves, belows, strict=True))
    return above, below, max(degrees) if below == 1 else sum(degrees)
