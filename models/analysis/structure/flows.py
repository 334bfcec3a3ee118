"""The flows behind plain equations: what one state loses and another gains moves between them."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np
from sympy import Symbol

from ...algebra.terms import Factors, TermReader, added, formula_of
from ...basics.caching import per_model
from ...core.declaration import Flow, Model
from ...core.tapes import tape_of
from ...tape.machine import Array
from .conservation import counters, generic_parameters, usual_size

_MAX_UNMATCHED = 200  # terms among which sums are sought
_MAX_CANDIDATES = 12  # for the parts of one term
_EQUAL = 1e-11
_POINTS = 3  # formulas that agree at this many random points are the same


@dataclass
class _Term:
    state: Symbol
    factors: Factors
    weight: float  # positive for a gain; 0 once it is part of a flow


@per_model
def term_reader(model: Model) -> TermReader:
    return TermReader(model)


@per_model
def all_flows(model: Model) -> tuple[Flow, ...]:
    """The declared flows, and inferred ones for the rest of each equation. They add up to it."""
    return with_inferred(model, declared_flows(model))


def with_inferred(model: Model, declared: tuple[Flow, ...]) -> tuple[Flow, ...]:
    terms = _undeclared(model, declared)
    idle = model.states_where(counters(model))
    by_need = sorted(terms, key=lambda each: each.state in idle)  # a tally only copies a flow
    flows = [*declared, *_pair_equal(by_need, whole=True), *_pair_equal(by_need, whole=False)]
    flows += _pair_sums(model, [each for each in terms if each.weight])
    flows += [
        directed(None, each.state, each.factors, each.weight) for each in terms if each.weight
    ]
    return tuple(flows)


def declared_flows(model: Model) -> tuple[Flow, ...]:
    """Flows of which none joins two states are only the equations' terms, as in some SBML files."""
    flows = (model.as_read or model).flows
    joining = any(each.source is not None and each.target is not None for each in flows)
    return flows if joining else ()


@per_model
def one_way_flows(model: Model) -> tuple[Flow, ...]:
    """A term with a minus sign, within a flow's rate, is a flow the other way."""
    read = term_reader(model).terms
    return tuple(
        directed(flow.source, flow.target, term, weight)
        for flow in all_flows(model)
        for term, weight in read(flow.rate).items()
    )


def directed(source: Symbol | None, target: Symbol | None, term: Factors, weight: float) -> Flow:
    """The flow of a term, which runs the other way if its weight is negative."""
    if weight < 0:
        source, target = target, source
    return Flow(source, target, formula_of(term, abs(weight)))


def _undeclared(model: Model, declared: tuple[Flow, ...]) -> list[_Term]:
    read = term_reader(model).terms
    parts = {state: [(read(rate), 1.0)] for state, rate in model.equations.items()}
    for flow in declared:
        for end, sign in ((flow.source, 1.0), (flow.target, -1.0)):
            if end in parts:
                parts[end].append((read(flow.rate), sign))
    rest = {state: added(each) for state, each in parts.items()}
    terms = [_Term(state, *term) for state, each in rest.items() for term in each.items()]
    if not declared or not terms:
        return terms
    # An equation may be its flows, written in another way.
    values = _fingerprints(model, terms)
    spurious = set()
    for state in model.states:
        own = values[[each.state == state for each in terms]]
        if (np.abs(own.sum(axis=0)) <= _EQUAL * np.abs(own).sum(axis=0)).all():
            spurious.add(state)
    return [each for each in terms if each.state not in spurious]


def _pair_equal(terms: list[_Term], whole: bool) -> list[Flow]:
    """Losses and gains with the same factors; if `whole`, only with the same coefficient too."""
    losses: dict[Factors, list[_Term]] = defaultdict(list)
    for each in terms:
        if each.weight < 0:
            losses[each.factors].append(each)
    flows = []
    for gain in terms:
        for loss in losses[gain.factors] if gain.weight > 0 else ():
            moved = min(gain.weight, -loss.weight)
            if moved > 0 and not (whole and gain.weight != -loss.weight):
                flows.append(Flow(loss.state, gain.state, formula_of(gain.factors, moved)))
                gain.weight, loss.weight = _less(gain.weight, moved), -_less(-loss.weight, moved)
    return flows


def _less(weight: float, moved: float) -> float:
    """0.3 − 0.2 is 0.1."""
    return 0.0 if weight - moved <= _EQUAL * weight else float(f"{weight - moved:.14g}")


def _pair_sums(model: Model, terms: list[_Term]) -> list[Flow]:
    """One loss that is several gains, as σE is pσE and (1 − p)σE; or the other way about."""
    if not 1 < len(terms) <= _MAX_UNMATCHED:
        return []
    reads = [term_reader(model).states_of(each.factors) for each in terms]
    values = _fingerprints(model, terms)
    flows = []
    for i, whole in enumerate(terms):
        candidates = [
            j
            for j, each in enumerate(terms)
            if each.weight * whole.weight < 0 and each.state != whole.state
            if reads[j] and reads[j] <= reads[i]
        ][:_MAX_CANDIDATES]
        for part in (terms[j] for j in _cancelling(values, i, candidates)):
            flows.append(directed(whole.state, part.state, part.factors, part.weight))
            part.weight = whole.weight = 0.0
    return flows


def _cancelling(values: Array, whole: int, candidates: list[int]) -> list[int]:
    candidates = [j for j in candidates if not np.isnan(values[j]).any()]
    groups = _subsets(len(candidates))
    left = np.abs(groups @ values[candidates] + values[whole])
    for group in groups[(left < _EQUAL * np.abs(values[whole])).all(axis=1)]:
        return [candidates[k] for k in np.flatnonzero(group)]
    return []


@cache
def _subsets(count: int) -> Array:
    """A row of ones and zeros for each, the smallest first."""
    return np.array(sorted(product((1.0, 0.0), repeat=count), key=sum))


def _fingerprints(model: Model, terms: list[_Term]) -> Array:
    """Each term's values at a few random points; NaN where it has none."""
    parameters = generic_parameters(model)[:, :_POINTS]
    states = np.random.default_rng(4).uniform(0.1, 1, (len(model.states) + 1, _POINTS))
    formulas = tuple(formula_of(each.factors, each.weight) for each in terms)
    values = tape_of(model, formulas)(usual_size(model) * states, parameters)
    return np.where(np.abs(values) < 1e300, values, np.nan)
