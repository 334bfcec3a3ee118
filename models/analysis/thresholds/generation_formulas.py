"""F, V, the disease-free state and R0 as formulas, where they are short enough to read.

Values never come from here. A formula is shown only while it agrees with the computed value.
"""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import combinations

import numpy as np
import sympy
from sympy import Dummy, Expr, S, Symbol

from ...algebra.rational import Reader, TooLong, is_small, short, size, tidied
from ...basics.caching import per_model, recent
from ...core.declaration import Model, symbol
from ...core.system import System
from ...core.tapes import lowering
from ...tape.graph import Tape
from ...tape.lowering import Lowering
from ..structure.conservation import at_defaults, conserved, generic_parameters, size_of
from ..structure.new_infections import entries, split_nodes
from ..structure.transmission import transmission
from .reproduction import next_generation

_MAX_INFECTED = 6
_MAX_SOLVED = 4  # states of the disease-free population
_MAX_NODES = 3000  # in the graph of a model whose formulas could be short
_SHORT_ENTRY, _SHORT_RESULT = 40, 70  # operations and operands
_AGREES = 1e-8
_FLAT = 1e-12  # a singular value this small beside the largest is zero

Matrix = list[list[Expr]]


@dataclass(frozen=True)
class GenerationFormulas:
    infections: Matrix | None = None
    transitions: Matrix | None = None
    state: dict[Symbol, Expr] = field(default_factory=dict)
    value: Expr | None = None


def without_disease(state: Symbol) -> Symbol:
    """S°, printed as S⁰. No typed name can clash with it."""
    return symbol(f"{state.name}°")


def reproduction_formula(system: System) -> Expr | None:
    return generation_formulas(system).value


def generation_formulas(system: System) -> GenerationFormulas:
    """With the disease-free state written out if that is the one in use, and as S⁰ otherwise."""
    found = next_generation(system)
    if not found.trouble:
        for formulas in _candidates(system.model):
            claimed = (*formulas.state.values(), *([formulas.value] if formulas.value else []))
            actual = [found.state[system.model.states.index(each)] for each in formulas.state]
            values = _checker(system.model, claimed)(found.state, system.parameters)
            if np.allclose(values, [*actual, found.value][: len(claimed)], _AGREES, 0):
                return formulas
    return GenerationFormulas()


@recent
def _checker(model: Model, formulas: tuple[Expr, ...]) -> Tape:
    parameters = [each.symbol for each in model.parameters]
    builder = Lowering([without_disease(each) for each in model.states], parameters, {})
    return builder.tape(formulas)


@per_model
def _candidates(model: Model) -> list[GenerationFormulas]:
    parts, builder = transmission(model), lowering(model)
    by_limit = any(each.saturates for each in entries(model).values())  # which is no formula
    if len(parts.infected) > _MAX_INFECTED or by_limit:
        return []
    nodes = split_nodes(model, builder)[: 2 * len(parts.infected) ** 2]
    rates = builder.rates
    if len(builder.graph.nodes) > _MAX_NODES:
        return []
    free = {i: without_disease(model.states[i]) for i in np.flatnonzero(parts.free).tolist()}
    inputs = [free.get(i, S.Zero) for i in range(len(model.states))]
    inputs += [S.NaN, *(each.symbol for each in model.parameters)]
    typical = {each.symbol: each.default for each in model.parameters}
    reader, k = Reader(builder.graph, dict(enumerate(inputs)), typical), len(parts.infected)
    candidates: list[GenerationFormulas] = []
    with suppress(TooLong):
        formulas = [tidied(each) for each in reader.formulas(nodes)]
        if any(each.has(S.NaN, S.ComplexInfinity) for each in formulas):
            return []
        rows = [formulas[i : i + k] for i in range(0, 2 * k * k, k)]
        candidates.append(_written(reader, rows[:k], rows[k:], {}))
        if len(free) <= _MAX_SOLVED:
            equations = dict(zip(free, reader.formulas([rates[i] for i in free]), strict=True))
            if solved := _disease_free(model, builder, reader, free, equations):
                written = _written(reader, rows[:k], rows[k:], solved)
                state = {
                    model.states[i]: reader.printable(solved[level], solved)
                    for i, level in free.items()
                    if level in solved and size(solved[level]) <= _SHORT_ENTRY
                }
                value = written.value or candidates[0].value
                candidates.insert(0, replace(candidates[0], state=state, value=value))
    return candidates


def _written(
    reader: Reader, infections: Matrix, transitions: Matrix, state: dict[Symbol, Expr]
) -> GenerationFormulas:
    value = None
    with suppress(TooLong):
        put = [
            [[tidied(each.xreplace(state)) for each in row] for row in rows]
            for rows in (infections, transitions)
        ]
        radius = _radius(*put)
        if size(radius) <= _SHORT_RESULT:
            value = reader.printable(radius, state)
    if any(size(each) > _SHORT_ENTRY for row in infections + transitions for each in row):
        return GenerationFormulas(value=value)
    shown = [[reader.printable(each, {}) for each in row] for row in infections + transitions]
    return GenerationFormulas(shown[: len(infections)], shown[len(infections) :], {}, value)


def _disease_free(
    model: Model, builder: Lowering, reader: Reader, free: dict[int, Symbol], rates: dict[int, Expr]
) -> dict[Symbol, Expr]:
    """Solves for one state at a time, wherever its equation is linear once it is divided out."""
    parts, defaults = transmission(model), at_defaults(model)
    totals = conserved(model, generic_parameters(model), size_of(defaults.start()), parts.free)
    weights = {i: np.eye(len(model.states))[i] for i, rate in rates.items() if rate is S.Zero}
    weights |= dict(zip(totals.determined, totals.weights, strict=True))
    starts = reader.formulas(builder.nodes([sympy.S(model.initial[each]) for each in model.states]))
    equations = [rate for i, rate in rates.items() if i not in weights]
    for row in weights.values():
        if not np.isin(row, (0, 1)).all():
            return {}
        members = sympy.Add(*(level for i, level in free.items() if row[i]))
        total = sympy.Add(*(starts[i] for i in np.flatnonzero(row @ parts.before)))
        if not total.has(Dummy) and total.free_symbols:  # a number would say less than S⁰
            equations.append(members - total)
    solved: dict[Symbol, Expr] = {}
    for equation in equations:
        equation = short(equation.xreplace(solved))
        if equation.has(S.NaN, S.ComplexInfinity) or not is_small(equation):
            return {}
        if not reader.hidden_in(equation).isdisjoint(free.values()):
            return {}
        for level in reversed([each for each in free.values() if equation.has(each)]):
            _, polynomial = sympy.Poly(
                sympy.cancel(equation).as_numer_denom()[0], level
            ).terms_gcd()
            if polynomial.degree() == 1:
                slope, constant = polynomial.all_coeffs()
                value = tidied(-constant / slope)
                solved = {
                    key: tidied(each.xreplace({level: value})) for key, each in solved.items()
                }
                solved[level] = value
                break
    return solved


def _radius(infections: Matrix, transitions: Matrix) -> Expr:
    """Only the states in which infections begin contribute eigenvalues other than zero."""
    first = [i for i, row in enumerate(infections) if any(each != 0 for each in row)]
    stays = [_solved(transitions, j) for j in first]
    matrix = [
        [tidied(sympy.Add(*map(sympy.Mul, infections[i], column))) for column in stays]
        for i in first
    ]
    n, pairs = len(first), list(combinations(range(len(first)), 2))
    diagonal = [matrix[i][i] for i in range(n)]
    if n <= 1 or _has_rank_one(matrix):
        return tidied(sympy.Add(*diagonal))
    if all(matrix[i][j] == 0 for i, j in pairs) or all(matrix[j][i] == 0 for i, j in pairs):
        return sympy.Max(*diagonal, evaluate=False)
    if n > 2:
        raise TooLong
    (a, b), (c, d) = matrix
    if a == d == 0:
        return sympy.sqrt(tidied(b * c), evaluate=False)
    root = sympy.sqrt(sympy.Add(tidied(a - d) ** 2, 4 * b * c, evaluate=False), evaluate=False)
    return sympy.Mul(S.Half, sympy.Add(a, d, root, evaluate=False), evaluate=False)


def _solved(matrix: Matrix, column: int) -> list[Expr]:
    """A column of the inverse. Nothing is multiplied out, so a chain of stages stays a product."""
    rows = [[*row, S.One if i == column else S.Zero] for i, row in enumerate(matrix)]
    for i in range(len(rows)):
        if rows[i][i] == 0:
            raise TooLong
        rows[i] = [short(each / rows[i][i]) for each in rows[i]]
        for j, row in enumerate(rows):
            if j != i and row[i] != 0:
                rows[j] = [short(a - row[i] * b) for a, b in zip(row, rows[i], strict=True)]
    return [tidied(row[-1]) for row in rows]


def _has_rank_one(matrix: Matrix) -> bool:
    entries = [each for row in matrix for each in row]
    names = sorted(set().union(*(each.free_symbols for each in entries)), key=str)
    builder = Lowering(names, [], {})
    point = np.random.default_rng(6).uniform(0.2, 1, len(names))
    values = builder.tape(entries)(point, np.empty(0)).reshape(len(matrix), -1)
    return bool(np.isfinite(values).all() and np.linalg.matrix_rank(values, rtol=_FLAT) == 1)
