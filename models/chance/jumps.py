"""What can happen to individuals: a model's flows, each as one event with a rate."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np
import sympy
from sympy import Expr, Symbol

from ..algebra.terms import Terms, formula_of
from ..analysis.structure.conservation import counters
from ..analysis.structure.flows import term_reader, with_inferred
from ..analysis.structure.transmission import transmission
from ..basics.caching import per_model
from ..basics.errors import InputError
from ..core.declaration import TIME, Flow, Model
from ..core.system import System
from ..core.tapes import lowering
from ..tape.graph import Tape

ONE = sympy.S.One


@dataclass(frozen=True)
class Jump:
    rate: Expr
    steps: dict[Symbol, Expr]  # the individuals that each compartment gains
    inferred: bool = False  # from plain equations


@dataclass(frozen=True)
class Individuals:
    jumps: tuple[Jump, ...]
    # The states, TIME, and any compartments that a paper's equations leave to a formula.
    variables: tuple[Symbol, ...]
    volumes: dict[Symbol, Expr]  # of the states that are concentrations
    infected: tuple[Symbol, ...]
    tape: Tape  # the jumps' rates, and then the triggers' conditions

    def tape_of(self, model: Model, formulas: tuple[sympy.Basic, ...]) -> Tape:
        return _tape(model, self.variables, formulas)


@per_model
def _tape(model: Model, variables: tuple[Symbol, ...], formulas: tuple[sympy.Basic, ...]) -> Tape:
    builder = lowering(model, variables[len(model.states) + 1 :])
    return builder.tape(formulas)


@per_model
def individuals(model: Model) -> Individuals:
    """Raises InputError, with the reason, if the model has no such reading."""
    if model.delays:
        raise InputError("chance.delays")
    written = model.as_read
    own = (written or model).flows
    flows = with_inferred(model, own) if written else own
    extra = () if written else tuple(e for e in model.compartments if e in model.derived)
    variables = (*model.states, TIME, *extra)
    jumps = _jumps(model, flows, len(own), variables)
    jumps = _with_totals(model, jumps, extra) if extra else jumps
    moved = {each for jump in jumps for each in jump.steps}
    if signed := [each.name for each in model.signed if each in moved]:
        raise InputError("chance.signed", names=signed)
    volumes = {
        end: flow.reaction.volume
        for flow in flows
        for end in (flow.source, flow.target)
        if flow.reaction and end is not None
    }
    changing = model.moving.union(*model.changes)
    for name, amount in (*volumes.items(), *(e for jump in jumps for e in jump.steps.items())):
        if not changing.isdisjoint(model.names_in([amount])):
            raise InputError("chance.varying-step", name=name.name)
    infected = transmission(model).infected if written and model.infected else model.infected
    formulas = (*(each.rate for each in jumps), *(each.condition for each in model.triggers))
    return Individuals(
        tuple(jumps),
        variables,
        volumes,
        tuple(each for each in infected if each in variables),
        _tape(model, variables, formulas),
    )


def _jumps(
    model: Model, flows: tuple[Flow, ...], declared: int, variables: tuple[Symbol, ...]
) -> list[Jump]:
    """The flows of one reaction are one jump. A tally counts the jumps whose rate it copies."""
    idle = {each for each, counts in zip(model.states, counters(model), strict=True) if counts}
    jumps: dict[object, Jump] = {}
    tallies: dict[Symbol, list[Jump]] = defaultdict(list)
    for number, flow in enumerate(flows):
        reaction = flow.reaction
        count, key = (reaction.count, ("reaction", reaction.number)) if reaction else (ONE, number)
        rate = _times(flow.rate, reaction.volume, _over(count)) if reaction else flow.rate
        jump = Jump(rate, {}, number >= declared)
        if flow.source is None and flow.target in idle and not reaction:
            tallies[flow.target].append(jump)
            continue
        steps = jumps.setdefault(key, jump).steps
        for end, step in ((flow.source, _negated(count)), (flow.target, count)):
            if end is not None and end in variables:
                steps[end] = sympy.Add(steps[end], step, evaluate=False) if end in steps else step
    found = [each for jump in jumps.values() if jump.steps for each in _one_way(model, jump)]
    for tally, copies in tallies.items():
        found += _counted(model, tally, copies, found)
    return found


def _counted(model: Model, tally: Symbol, copies: list[Jump], jumps: list[Jump]) -> list[Jump]:
    """Adds the tally to the jumps that it counts, and returns jumps for the rest of its rate."""
    read = term_reader(model).terms
    left = dict(read(_sum([each.rate for each in copies])))
    whole = len(left)
    for jump in jumps:
        terms = read(jump.rate)
        if terms and terms.items() <= left.items():
            jump.steps[tally] = ONE
            left = {factors: weight for factors, weight in left.items() if factors not in terms}
    if len(left) == whole:
        return [replace(each, steps={tally: ONE}) for each in copies]
    return [Jump(_formula(left), {tally: ONE}, copies[0].inferred)] if left else []


def _one_way(model: Model, jump: Jump) -> list[Jump]:
    """A net rate such as k₁A − k₂B, from A to B, is one jump each way."""
    losing = {name for name, step in jump.steps.items() if step.could_extract_minus_sign()}
    gaining = jump.steps.keys() - losing
    forth: Terms = {}
    back: Terms = {}
    for factors, weight in term_reader(model).terms(jump.rate).items():
        needs = {base for base, power in factors if power > 0}
        if weight > 0 and needs & losing:
            forth[factors] = weight
        elif weight < 0 and needs & gaining and not needs & losing:
            back[factors] = -weight
        else:
            return [jump]
    if not (forth and back):
        return [jump]
    undone = {name: _negated(step) for name, step in jump.steps.items()}
    return [replace(jump, rate=_formula(forth)), Jump(_formula(back), undone, jump.inferred)]


def _with_totals(model: Model, jumps: list[Jump], extra: tuple[Symbol, ...]) -> list[Jump]:
    """A state that no flow names, as N where S = N − I, follows the compartments that it sums."""
    totals = [e for e in model.states if all(e not in jump.steps for jump in jumps)]
    if not totals:
        return jumps
    n = len(model.states)
    values = System.of(model).evaluate(extra, np.eye(n, n + 1))
    slopes = values[:, :n] - values[:, n:]
    solve = np.linalg.pinv(slopes[:, [model.states.index(each) for each in totals]])
    for jump in jumps:
        steps = np.array([float(jump.steps.get(each, 0)) for each in (*model.states, *extra)])
        changes = np.rint(solve @ (steps[n:] - slopes @ steps[:n])).astype(int).tolist()
        jump.steps.update({e: sympy.Integer(k) for e, k in zip(totals, changes, strict=True) if k})
    return jumps


def _times(*factors: Expr) -> Expr:
    return sympy.Mul(*(each for each in factors if each != 1), evaluate=False)


def _over(factor: Expr) -> Expr:
    return ONE if factor == 1 else sympy.Pow(factor, -1, evaluate=False)


def _negated(step: Expr) -> Expr:
    return -step if step.is_Number else _times(-ONE, step)


def _sum(terms: list[Expr]) -> Expr:
    return sympy.Add(*terms, evaluate=False)


def _formula(terms: Terms) -> Expr:
    return _sum([formula_of(*each) for each in terms.items()])
