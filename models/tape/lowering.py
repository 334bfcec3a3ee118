"""From SymPy expressions to graph nodes."""

import math
from collections.abc import Mapping, Sequence
from copy import copy
from functools import partial, reduce
from typing import Self

import sympy
from sympy import Basic, Expr, Symbol

from ..basics.errors import InputError
from . import machine as op
from .graph import Graph, Tape

_ONE_OPERATION: dict[type, int] = {
    sympy.exp: op.EXP, sympy.Abs: op.ABS, sympy.sign: op.SIGN, sympy.floor: op.FLOOR,
    sympy.sin: op.SIN, sympy.cos: op.COS, sympy.tan: op.TAN,
    sympy.asin: op.ASIN, sympy.acos: op.ACOS, sympy.atan: op.ATAN, sympy.atan2: op.ATAN2,
    sympy.sinh: op.SINH, sympy.cosh: op.COSH, sympy.tanh: op.TANH,
    sympy.asinh: op.ASINH, sympy.acosh: op.ACOSH, sympy.atanh: op.ATANH,
    sympy.erf: op.ERF, sympy.Mod: op.MOD, sympy.ITE: op.SELECT,
    sympy.StrictLessThan: op.LESS, sympy.LessThan: op.LESS_EQUAL, sympy.Equality: op.EQUAL,
}  # fmt: skip
_FOLDED_OVER_ARGUMENTS: dict[type, int] = {
    sympy.Min: op.MIN, sympy.Max: op.MAX, sympy.And: op.MIN, sympy.Or: op.MAX,
}  # fmt: skip
_SWAPPED: dict[type, int] = {sympy.StrictGreaterThan: op.LESS, sympy.GreaterThan: op.LESS_EQUAL}
STIRLING = (1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188)  # B₂ₖ/(2k(2k − 1))
STIRLING_SHIFT = 20  # from there on, five terms are exact to rounding


class Operation(Expr):  # type: ignore[misc]
    """One of the machine's operations as a formula: its number, then its operands."""


def raised(
    graph: Graph, outputs: Sequence[int], inputs: Sequence[Expr], definitions: dict[Symbol, Expr]
) -> list[Expr]:
    """Nodes as formulas again, to build another model from. Each step joins `definitions`."""
    formulas = dict(enumerate(inputs))
    for node in graph.needed_for(outputs):
        operation, *operands = graph.nodes[node]
        if node in graph.constants:
            formulas[node] = sympy.Float(graph.constants[node], 17)
        elif operands:
            formulas[node] = sympy.Dummy()
            parts = (formulas[each] for each in operands)
            definitions[formulas[node]] = Operation(sympy.Integer(operation), *parts)
    return [formulas[each] for each in outputs]


class Lowering:
    """Builds a graph from expressions. Truth values become 1 and 0."""

    def __init__(
        self,
        variables: Sequence[Symbol],
        parameters: Sequence[Symbol],
        definitions: Mapping[Symbol, Expr],
    ) -> None:
        """`definitions` give further symbols, each in terms of the inputs and earlier ones."""
        self.graph = Graph(len(variables), len(parameters))
        self._nodes: dict[Basic, int] = {
            each: index for index, each in enumerate([*variables, *parameters])
        }
        self._shares = set(range(len(variables)))
        for name, definition in definitions.items():
            if name not in self._nodes:
                self._nodes[name] = self.node(definition)

    def copy(self) -> Self:
        other = copy(self)
        other.graph, other._nodes = self.graph.copy(), self._nodes.copy()
        other._shares = self._shares.copy()
        return other

    def nodes(self, expressions: Sequence[Basic]) -> list[int]:
        return [self.node(expression) for expression in expressions]

    def node(self, expression: Basic) -> int:
        if (node := self._nodes.get(expression)) is None:
            node = self._nodes[expression] = self._lower(expression)
        return node

    def tape(self, expressions: Sequence[Basic]) -> Tape:
        return self.graph.tape(self.nodes(expressions))

    def _do(self, operation: int, *operands: int) -> int:
        node = self.graph.apply(operation, *operands)
        # A share is a variable, or a product, sum or power of them: zero when they are.
        first, last = operands[0] in self._shares, operands[-1] in self._shares
        if node not in self.graph.constants and (
            (operation == op.MUL and (first or last))
            or (operation == op.ADD and first and last)
            or (operation in (op.DIV, op.SHARE_POW) and first)
        ):
            self._shares.add(node)
        return node

    def _lower(self, expression: Basic) -> int:
        graph, kind = self.graph, type(expression)
        if expression.is_Atom:
            return graph.constant(_number(expression))
        if expression.is_Add:
            return reduce(self._add_term, expression.args, graph.zero)
        if expression.is_Mul:
            return self._product(expression.args)
        if expression.is_Pow:
            return self._power(*self.nodes(expression.args))
        if kind is Operation:
            return self._do(int(expression.args[0]), *self.nodes(expression.args[1:]))
        if kind is sympy.Piecewise:
            result = graph.constant(float("nan"))
            for value, condition in reversed(expression.args):
                result = self._do(op.SELECT, self.node(condition), self.node(value), result)
            return result
        return self._function(kind, self.nodes(expression.args))

    def _add_term(self, total: int, term: Basic) -> int:
        if term.is_Mul and term.args[0] is sympy.S.NegativeOne:
            return self._do(op.SUB, total, self._product(term.args[1:]))
        return self._do(op.ADD, total, self.node(term))

    def _product(self, factors: Sequence[Basic]) -> int:
        divisor = self._multiply([self.node(e.args[0]) for e in factors if _is_reciprocal(e)])
        above = [self.node(each) for each in factors if not _is_reciprocal(each)]
        shares = [each for each in above if each in self._shares]
        if divisor not in self._shares or len(shares) < 2:
            return self._do(op.DIV, self._multiply(above), divisor)
        # In a population that dies out, S·I underflows long before S·I/N should.
        above.remove(shares[-1])
        return self._do(op.MUL, self._do(op.DIV, self._multiply(above), divisor), shares[-1])

    def _multiply(self, factors: list[int]) -> int:
        # Parameters first, so that their product moves into the set-up code.
        nodes = sorted(factors, key=self._shares.__contains__) or [self.graph.one]
        return reduce(partial(self._do, op.MUL), nodes)

    def _power(self, base: int, exponent: int) -> int:
        fixed = self.graph.constants.get(exponent)
        if fixed == -1:
            return self._do(op.DIV, self.graph.one, base)
        if base in self._shares:
            return self._do(op.SHARE_POW, base, exponent)
        return self._do(op.SQRT, base) if fixed == 0.5 else self._do(op.POW, base, exponent)

    def _function(self, kind: type, arguments: list[int]) -> int:
        do, zero = self._do, self.graph.zero
        if kind in _ONE_OPERATION:
            return do(_ONE_OPERATION[kind], *arguments)
        if kind in _FOLDED_OVER_ARGUMENTS:
            return reduce(lambda a, b: do(_FOLDED_OVER_ARGUMENTS[kind], a, b), arguments)
        if kind in _SWAPPED:
            return do(_SWAPPED[kind], *reversed(arguments))
        if kind is sympy.log:
            logarithms = [do(op.LOG, argument) for argument in arguments]
            return logarithms[0] if len(logarithms) == 1 else do(op.DIV, *logarithms)
        if kind is sympy.ceiling:
            return do(op.NEG, do(op.FLOOR, do(op.NEG, arguments[0])))
        if kind is sympy.loggamma:
            return self._log_gamma(arguments[0])
        if kind is sympy.Not:
            return do(op.EQUAL, arguments[0], zero)
        if kind is sympy.Unequality:
            return do(op.EQUAL, do(op.EQUAL, *arguments), zero)
        raise InputError("model.unsupported-function", name=kind.__name__)

    def _log_gamma(self, x: int) -> int:
        """log |Γ(x)| for x above −10, by Stirling's series at x + 20 and Γ(x + 1) = xΓ(x)."""
        do, constant = self.graph.apply, self.graph.constant
        z = do(op.ADD, x, constant(STIRLING_SHIFT))
        series = self.graph.zero
        for coefficient in reversed(STIRLING):
            series = do(op.ADD, constant(coefficient), do(op.DIV, series, do(op.MUL, z, z)))
        total = do(op.SUB, do(op.MUL, do(op.SUB, z, constant(0.5)), do(op.LOG, z)), z)
        total = do(
            op.ADD, total, do(op.ADD, constant(math.log(math.tau) / 2), do(op.DIV, series, z))
        )
        for step in range(STIRLING_SHIFT):
            total = do(op.SUB, total, do(op.LOG, do(op.ABS, do(op.ADD, x, constant(step)))))
        return total


def _is_reciprocal(factor: Basic) -> bool:
    return bool(factor.is_Pow and factor.args[1] is sympy.S.NegativeOne)


def _number(atom: Basic) -> float:
    if atom.is_Symbol:
        raise InputError("model.undefined-name", name=atom.name)
    if atom is sympy.true or atom is sympy.false:
        return float(bool(atom))
    return float(atom) if atom.is_extended_real else float("nan")
