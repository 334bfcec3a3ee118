"""Susceptibles that have no equation, and appear only as what is left of a total: N − E − I."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import sympy
from sympy import Basic, Expr, Symbol

from ...algebra.terms import Expander, Factors, Terms, added, formula_of, quotient
from ...basics.caching import per_model
from ...core.declaration import Model

_SAME = 1e-12  # a ratio of two coefficients this near 1 is 1
_EXACT, _NAMED, _CROSSED, _FRACTION, _LARGEST = range(5)  # evidence of a pool's size, best first

Size = tuple[Factors, float]


@dataclass(frozen=True)
class Rebuilt:
    """The infection of a pool whose bracket was multiplied out."""

    size: Expr
    infections: dict[Symbol, Expr]  # by one individual in each infected state
    sure: bool  # whether the size is read from the terms, and not supposed


@per_model
def expander(model: Model) -> Expander:
    return Expander(model)


def pools_in(model: Model, rate: Expr, infected: frozenset[Symbol]) -> list[Expr]:
    """The innermost sums within a rate that are a total, less some infected states."""
    found = _visited(model, infected)

    def visit(formula: Basic) -> list[Expr]:
        if formula not in found:
            parts = [model.derived[formula]] if formula in model.derived else formula.args
            relevant = (each for each in parts if expander(model).states_in(each) & infected)
            inner = list(dict.fromkeys(pool for each in relevant for pool in visit(each)))
            own = not inner and formula.is_Add and _is_pool(model, formula, infected)
            found[formula] = [formula] if own else inner
        return found[formula]

    for name in model.derived:  # in order, so that nothing recurses far
        visit(name)
    return [each for each in visit(rate) if each is not rate]


@per_model
def _visited(_model: Model, _infected: frozenset[Symbol]) -> dict[Basic, list[Expr]]:
    """The pools in each formula seen so far, since rates share most of their parts."""
    return {}


def crowding_in(model: Model, pool: Expr, infected: frozenset[Symbol]) -> set[Symbol]:
    """The healthy states that use up a pool as the infected do."""
    reader = expander(model)
    taken, rest = _sides(reader.terms(pool), infected)
    sign = next(iter(taken.values()))
    alike = [factors for factors, weight in rest.items() if weight * sign > 0]
    return {base for each in alike for base, power in each if power > 0 and base in model.equations}


def _sides(terms: Terms, infected: frozenset[Symbol]) -> tuple[Terms, Terms]:
    taken = {factors: weight for factors, weight in terms.items() if _cases(factors, infected)}
    return taken, {factors: weight for factors, weight in terms.items() if factors not in taken}


def _cases(factors: Factors, infected: frozenset[Symbol]) -> list[Symbol]:
    """The infected states that multiply a term, each as often as it does."""
    return [base for base, power in factors if base in infected for _ in range(power)]


def _is_pool(model: Model, formula: Expr, infected: frozenset[Symbol]) -> bool:
    """In β − βI − γ, the constants are more than a total. In N − V₀ − I they are not."""
    reader = expander(model)
    taken, rest = _sides(reader.terms(formula), infected)
    signs = {weight > 0 for weight in taken.values()}
    if len(signs) != 1 or any(len(_cases(each, infected)) > 1 for each in taken):
        return False
    less = [factors for factors, weight in rest.items() if (weight > 0) in signs]
    bare = all(len(factors) == 1 and abs(weight) == 1 for factors, weight in taken.items())
    return len(less) < len(rest) and (bare or all(map(reader.states_of, less)))


def rebuilt(
    model: Model, state: Symbol, infected: frozenset[Symbol], in_fractions: bool
) -> Rebuilt | None:
    """In βI − βI²/N the second term is the pool running out, and their ratio is its size."""
    reader = expander(model)
    linear: dict[Symbol, Terms] = defaultdict(dict)
    crossed: dict[Symbol, Terms] = defaultdict(dict)  # terms in an infector and this state
    squared: dict[Symbol, Terms] = defaultdict(dict)
    for factors, weight in reader.terms(model.equations[state]).items():
        cases = _cases(factors, infected)
        rest = quotient(factors, frozenset(Counter(cases).items()))
        if len(cases) == 1:
            linear[cases[0]][rest] = weight
        elif len(cases) == 2 and cases[0] == cases[1]:
            squared[cases[0]][rest] = weight
        elif len(cases) == 2 and state in cases:
            source = cases[cases[0] == state]
            if reader.terms(model.equations[source]).get(factors) != -weight:  # else a full ward
                crossed[source][rest] = weight
    running_out = {**crossed, **squared}
    clues = [
        (rank, -size[1], size, reader.moving(below))
        for source, terms in running_out.items()
        for below, weight in terms.items()
        if weight < 0
        for rank, size in _sizes(linear[source], (below, weight), source != state, in_fractions)
    ]
    if not clues:
        return None
    rank, _, (factors, number), moving = min(clues, key=lambda each: each[:2])
    size, infections = formula_of(factors, number), {}
    for source, terms in running_out.items():
        alike = added([({k: w for k, w in terms.items() if reader.moving(k) == moving}, -1.0)])
        if alike and (source == state or linear[source]):
            slope = sympy.Add(*(formula_of(*each) for each in alike.items()), evaluate=False)
            infections[source] = sympy.Mul(size, slope, evaluate=False)
    return Rebuilt(size, infections, rank <= _NAMED)


def _sizes(
    linear: Terms, loss: Size, crossed: bool, in_fractions: bool
) -> Iterator[tuple[int, Size]]:
    for above, weight in linear.items():
        factors, number = quotient(above, loss[0]), -weight / loss[1]
        powers: Collection[int] = [power for _, power in factors]
        if abs(number - 1) <= _SAME and powers in ([], [1]):
            yield _NAMED if powers else _EXACT, (factors, 1.0)
        elif number > 0:
            yield _CROSSED if crossed else _LARGEST, (factors, number)
    if in_fractions and not crossed:
        yield _FRACTION, (frozenset(), 1.0)
