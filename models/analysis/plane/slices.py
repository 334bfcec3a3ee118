"""The slice of a larger state space that a phase plane shows.

States off the axes come from totals where they can, and otherwise rest at the value that the axes
hold them to. Both are exact at every equilibrium, so the nullclines cross there. A state that
neither fixes is held at its value in one equilibrium.
"""

from contextlib import suppress

import numpy as np
from sympy import Expr, S, Symbol

from ...algebra.substitution import Formulas
from ...algebra.unevaluated import Unbuildable
from ...basics.caching import per_model
from ...core.declaration import TIME, Model, Plane, SliceRule, symbol
from ...core.tapes import jacobian_tape
from ..structure.conservation import counters, generic_parameters, structural_totals
from ..structure.flows import all_flows

_ROUNDING = 1e-12
_MAX_AT_REST = 12  # states solved for; each makes the next formula longer


def start_symbol(state: Symbol) -> Symbol:
    """In a plane's `lift`, this stands for the state's initial value, or see `slice_anchor`."""
    return symbol(f"{state.name}(0)")


@per_model
def slice_of(model: Model) -> Plane:
    """The model's plane, with its `lift` worked out if it only names two states as axes."""
    plane = model.plane
    if plane.lift or len(model.states) <= 2:
        return plane
    return sliced(model, plane.x, plane.y) or plane


def sliced(model: Model, x: Symbol, y: Symbol) -> Plane | None:
    """None if an axis is a derived quantity from which no state can be recovered."""
    try:
        return _Slice(model, x, y).plane(ambitious=True)
    except Unbuildable:
        with suppress(Unbuildable):
            return _Slice(model, x, y).plane(ambitious=False)
    if not {x, y} <= set(model.states):
        return None
    held = [each for each in model.states if each not in (x, y)]
    lift = {each: start_symbol(each) for each in held}
    return Plane(x, y, lift, rules=dict.fromkeys(held, "held"))


class _Slice:
    def __init__(self, model: Model, x: Symbol, y: Symbol) -> None:
        self.model, self.x, self.y = model, x, y
        self.formulas = Formulas(model)
        self.unknown = [each for each in model.states if each not in (x, y)]
        # In the order found. Each formula may hold states found later, but none found earlier.
        self.solved: dict[Symbol, Expr] = {}
        self.rules: dict[Symbol, SliceRule] = {}
        self.stand_in: Symbol | None = None  # whose equation is followed, if y's fixed its value

    def plane(self, ambitious: bool) -> Plane | None:
        model, f = self.model, self.formulas
        for axis in (self.x, self.y):
            if axis not in model.equations:
                equation = f.subtract(f.written_out(axis), axis)
                if not any(self._solve(equation, each, "axis") for each in list(self.unknown)):
                    return None
        self._use_totals()
        if ambitious:
            self._use_settling_totals()
            self._use_rest()
            self._release_counters()
        lift = {each: start_symbol(each) for each in self.unknown}
        needed = self._needed()
        for state in self.unknown:
            self.rules[state] = "held" if state in needed and model.autonomous else "start"
        for state in reversed(self.solved):
            lift[state] = f.put(self.solved[state], lift)
            if self.rules[state] == "rest":
                lift[state] = f.finite_or(lift[state], start_symbol(state))
        rules = {each: self.rules[each] for each in model.states if each in lift}
        if self.stand_in is None:
            return Plane(self.x, self.y, lift, rules=rules)
        rates = {self.y: model.equations[self.stand_in]}
        labels = (f"{self.x.name}′ = 0", f"{self.stand_in.name}′ = 0")
        return Plane(self.x, self.y, lift, rates, labels, rules)

    def _solve(self, equation: Expr, state: Symbol, rule: SliceRule) -> bool:
        for known, formula in self.solved.items():
            equation = self.formulas.put(equation, {known: formula})
        value = self.formulas.solve(equation, state)
        if value is None or TIME in self.formulas.names(value):
            return False
        self.solved[state], self.rules[state] = value, rule
        self.unknown.remove(state)
        return True

    def _use_totals(self) -> None:
        f, states = self.formulas, self.model.states
        totals = structural_totals(self.model, (self.x, self.y))
        for weights, index in zip(totals.weights.tolist(), totals.determined, strict=True):
            members = {each: w for each, w in zip(states, weights, strict=True) if w}
            equation = f.add(
                *(f.multiply(f.number(w), each) for each, w in members.items()),
                *(f.multiply(f.number(-w), start_symbol(each)) for each, w in members.items()),
            )
            choices = [each for each in (states[index], *members) if each in self.unknown]
            any(self._solve(equation, each, "total") for each in choices)

    def _use_settling_totals(self) -> None:
        """With births Λ and one death rate μ, a population's total settles at Λ/μ."""
        model, f = self.model, self.formulas
        for members in _self_contained_populations(model):
            choices = [each for each in reversed(members) if each in self.unknown]
            shown = self.x in members or self.y in members
            if not (choices and shown) or any(self.rules.get(each) == "total" for each in members):
                continue
            change = f.add(*(
                flow.rate if flow.target in members else f.negate(flow.rate)
                for flow in all_flows(model)
                if (flow.target in members) != (flow.source in members)
            ))  # fmt: skip
            alone = f.put(f.written_out(change), dict.fromkeys(members[1:], S.Zero))
            size = f.solve(alone, members[0])
            if size is not None and size is not S.Zero and f.names(size).isdisjoint(model.states):
                size = f.finite_or(size, f.add(*map(start_symbol, members)))
                state = min(choices, key=lambda each: each in model.infected)
                self._solve(f.add(*members, f.negate(size)), state, "settled")

    def _needed(self) -> set[Symbol]:
        """The states on which the field in the plane rests, directly or not."""
        states = set(self.model.states)
        needed = self.model.inputs_of([self.x, self.y]) & states
        while more := (self._read_by(needed) & states) - needed:
            needed |= more
        return needed

    def _release_counters(self) -> None:
        """Through several states at rest a total is only a guess, and would shade real states."""
        if list(self.rules.values()).count("rest") > 1:
            for state in set(self.solved) - self._needed():
                if self.rules[state] == "total":
                    del self.solved[state]
                    self.unknown.append(state)

    def _use_rest(self) -> None:
        model, f, needed = self.model, self.formulas, self._needed()
        waiting = [each for each in reversed(self.unknown) if each in needed]
        if len(waiting) > _MAX_AT_REST:
            return
        rates = {each: f.written_out(model.equations[each]) for each in waiting}
        for state in [*waiting, *waiting]:  # solving for one may make another linear
            if state in self.unknown:
                self._solve(rates[state], state, "rest")
        for state in waiting if self.y in model.equations else ():
            own = f.written_out(model.equations[self.y])
            open_ended = state in self.unknown and state in f.names(rates[state])
            if open_ended and self._solve(own, state, "rest"):
                self.stand_in = state
                break

    def _read_by(self, states: set[Symbol]) -> set[Symbol]:
        formulas = [self.model.equations[each] for each in states]
        return self.model.inputs_of(formulas + [self.solved.get(each, S.Zero) for each in states])


def _self_contained_populations(model: Model) -> list[tuple[Symbol, ...]]:
    """Groups of states joined by flows, whose total changes at a rate set by that total alone."""
    n, active = len(model.states), ~counters(model)
    index = {each: i for i, each in enumerate(model.states) if active[i]}
    group = np.arange(n)
    for flow in all_flows(model):
        if flow.source in index and flow.target in index:
            group[group == group[index[flow.source]]] = group[index[flow.target]]
    state = np.random.default_rng(5).uniform(0.1, 1, n)
    slopes = jacobian_tape(model)(state, generic_parameters(model)[:, 0]).reshape(n, n)
    if not np.isfinite(slopes).all():
        return []
    populations = []
    for inside in (group == each for each in np.unique(group)):
        total = slopes[inside].sum(axis=0)
        uneven = np.abs(total - inside * total[inside][0])
        if inside.sum() > 1 and (uneven <= _ROUNDING * np.abs(slopes[inside]).max()).all():
            populations.append(model.states_where(inside))
    return populations
