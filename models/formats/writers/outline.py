"""What the writers write: a system at its present values, without what analysis has added."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

import sympy
from sympy import Basic, Expr, S, Symbol

from ...algebra.substitution import histories
from ...algebra.unevaluated import Algebra, Unbuildable
from ...analysis.structure.signs import going_negative
from ...core.declaration import TIME, Event, Flow
from ...core.system import System
from ..draft.declarations import CUSTOM_SLUG, plain_label
from ..draft.syntax import unused


class Outline:
    def __init__(
        self, system: System, labels: Mapping[str, str] | None, t_end: float | None
    ) -> None:
        model = self.model = system.model.as_read or system.model
        self.system, self.t_end = system, float(t_end or model.t_end)
        self.parameters = [
            replace(each, default=value)
            for each, value in zip(model.parameters, system.parameters.tolist(), strict=True)
        ]
        self.start = dict(zip(model.states, system.start().tolist(), strict=True))
        # Only formulas are here; the other initial values are the numbers in `start`.
        self.initial = {
            state: formula
            for state, formula in model.initial.items()
            if state.name not in system.initial and getattr(formula, "free_symbols", None)
        }
        self.events = [each for each in model.events if each.assignments]
        self.has_priorities = any(isinstance(each.priority, Expr) for each in model.triggers)
        # For formats without pulses: the time that each has moved on by, numbered as in `events`.
        self.counters = {
            index: sympy.Dummy("lapsed")
            for index, each in enumerate(self.events)
            if each.period is not None
        }
        self.history = histories(model)
        self.overrules = {
            "new infections": model.new_infections,
            "disease-free": model.disease_free,
        }
        self.flows, self.remainders = self._as_flows()
        self.lists = self._lists()
        self.derived = self._needed_derived()
        self.symbols = [*model.states, *(each.symbol for each in self.parameters), *self.derived]
        words = model.labels if labels is None else labels
        cleaned = {each: plain_label(words.get(each.name, "")) for each in self.symbols}
        self.labels = {each: text for each, text in cleaned.items() if text}

    @property
    def reads_time(self) -> bool:
        return bool(self.model.delays) or any(
            TIME in each.free_symbols for each in [*self._formulas(), *self.derived.values()]
        )

    def single_events(self) -> list[Event]:
        """Each pulse as an event that puts itself off by its period."""
        algebra, events = Algebra(), list(self.events)
        for index, counter in self.counters.items():
            pulse = events[index]
            again = {counter: algebra.add(counter, pulse.period)}
            events[index] = Event(algebra.add(pulse.time, counter), {**pulse.assignments, **again})
        return events

    def is_about_time(self, formula: Basic) -> bool:
        """Whether it reads no state, and no parameter that an event changes."""
        return self.model.inputs_of([formula]).isdisjoint({*self.start, *self.model.assigned})

    def names(
        self,
        spell: Callable[[str], str],
        reserved: Iterable[str],
        fold: Callable[[str], str] = str,
        room: int = 1000,
    ) -> dict[Symbol, str]:
        """A name for each symbol in the target format. Those that can keep their own do.

        They come in the order in which factors are usually written, as in beta*S*I.
        """
        taken, names = set(map(fold, reserved)), {}
        for each in sorted(
            [*self.symbols, *self.counters.values()],
            key=lambda one: spell(one.name)[:room] != one.name,
        ):
            names[each] = unused(spell(each.name), lambda name: fold(name) in taken, room)
            taken.add(fold(names[each]))
        order = [*(each.symbol for each in self.parameters), *self.derived, *self.model.states]
        return {each: names[each] for each in [*order, *self.counters.values()]}

    def list_lines(self, names: Mapping[Symbol, str]) -> list[str]:
        lists = self.lists.items()
        return [f"{which}: {', '.join(names[e] for e in listed)}" for which, listed in lists]

    def overrule_lines(self, formula: Callable[[Expr], str]) -> list[str]:
        return [
            f"{subject}: {formula(state)} = {formula(value)}"
            for subject, given in self.overrules.items()
            for state, value in given.items()
        ]

    def _as_flows(self) -> tuple[Sequence[Flow], Mapping[Symbol, Expr]]:
        """The flows and what each equation holds besides, unless equations alone are plainer."""
        model, algebra = self.model, Algebra()
        terms: dict[Symbol | None, list[Expr]] = {}
        try:
            for flow in model.flows:
                terms.setdefault(flow.source, []).append(flow.rate)
                terms.setdefault(flow.target, []).extend(algebra.opposite_terms(flow.rate))
            rest = {
                state: algebra.add(rate, *terms.get(state, []))
                for state, rate in model.equations.items()
            }
        except Unbuildable:
            return (), model.equations
        shorter = _count_terms(rest.values()) < _count_terms(model.equations.values())
        if not shorter or (model.slug != CUSTOM_SLUG and _count_terms(rest.values())):
            return (), model.equations
        return model.flows, {s: e for s, e in rest.items() if e is not S.Zero or s not in terms}

    def _lists(self) -> dict[str, Sequence[Symbol]]:
        model = self.model
        axes = (model.plane.x, model.plane.y)
        chosen = model.slug != CUSTOM_SLUG or model.plane.chosen
        usual = set(model.compartments) == set(model.states) - set(model.signed)
        if usual and not (model.signed or model.infected):  # a reader would decide for itself
            usual = not going_negative(replace(self.system, model=model), ())
        lists = {
            "infected": [each for each in model.infected if each in model.equations],
            "signed": model.signed,
            "compartments": () if usual else model.compartments,
            "outputs": model.outputs,
            "plane": axes if chosen and set(axes) <= set(model.states) else (),
        }
        return {which: listed for which, listed in lists.items() if listed}

    def _formulas(self) -> list[Basic]:
        formulas = [*self.model.equations.values(), *self.initial.values(), *self.history.values()]
        formulas += [each for given in self.overrules.values() for each in given.values()]
        for flow in self.flows:
            formulas += filter(lambda each: each is not None, (flow.source, flow.target, flow.rate))
        for event in self.events:
            formulas += [event.time, *event.assignments.values()]
        for each in self.model.triggers:
            formulas += [each.condition, S(each.delay), S(each.priority)]
            formulas += each.assignments.values()
        return formulas

    def _needed_derived(self) -> dict[Symbol, Expr]:
        model = self.model
        if model.slug == CUSTOM_SLUG:
            return {name: each for name, each in model.derived.items() if name not in model.delays}
        listed = (each for names in self.lists.values() for each in names)
        needed = model.names_in([*model.readouts, *listed, *self._formulas()])
        return {name: formula for name, formula in model.derived.items() if name in needed}


def _count_terms(formulas: Iterable[Expr]) -> int:
    return sum(len(sympy.Add.make_args(each)) for each in formulas if each is not S.Zero)
