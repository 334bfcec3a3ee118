"""From a draft in any format to a checked model."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import sympy
from sympy import Expr, S, Symbol

from ...analysis.structure.signs import going_negative
from ...basics import limits
from ...basics.guesses import Guess
from ...basics.numbers import exact
from ...basics.words import Message
from ...core.declaration import (
    TIME,
    Flow,
    Model,
    Parameter,
    Plane,
    Preset,
    Reaction,
    Rule,
    Trigger,
    symbol,
)
from ...core.system import LARGEST, System
from ...simulation.runs import MAX_TIME_SPAN
from . import sliders
from .declarations import CUSTOM_SLUG, Declaration, Draft, DraftFlow, Role
from .events import Schedule
from .formulas.resolution import Resolver, located
from .syntax import Node, Place

DEFAULT_TIME_SPAN = 100.0
_SHORTEST_PERIOD = 10  # a period's slider stops this many times below its value, rather than at 0


def assemble(draft: Draft) -> Model:
    return _Assembly(draft).model()


class _Assembly:
    def __init__(self, draft: Draft) -> None:
        self.draft, self.states = draft, draft.having(Role.STATE)
        if not self.states:
            raise Place().refusal("no-states")
        formulas = draft.having(Role.DERIVED, Role.HELD, Role.FUNCTION)
        for what, found, limit in (
            ("states", self.states, limits.MAX_STATES),
            ("parameters", draft.having(Role.PARAMETER), limits.MAX_PARAMETERS),
            ("definitions", formulas, limits.MAX_DEFINITIONS),
            ("flows", [each.rate for each in draft.flows], limits.MAX_FLOWS),
            ("events", [each.time for each in draft.events], limits.MAX_EVENTS),
        ):
            if len(found) > limit:
                found[limit].place.require_at_most(what, len(found), limit)
        self.resolver = Resolver(draft)
        self.algebra = self.resolver.algebra
        self.set_below_zero = {
            self.resolver.declaration(name)
            for settings in draft.presets.values()
            for name, value in settings
            if value < 0
        }

    def model(self) -> Model:
        draft, resolver = self.draft, self.resolver
        flows = tuple(map(self._flow, draft.flows))
        equations = self._equations(flows)
        new_infections = resolver.overruled("new infections")
        schedule = Schedule(resolver, equations.values())
        events, triggers = schedule.events, tuple(schedule.triggers)
        Place().require_at_most("events", len(events) + len(triggers), limits.MAX_EVENTS)
        equations |= dict.fromkeys(resolver.resting, S.Zero)
        Place().require_at_most("states", len(equations), limits.MAX_STATES)
        initial = {symbol(each.name): resolver.initial(each) for each in self.states}
        infected = tuple(dict.fromkeys([*self._listed("infected", [Role.STATE]), *new_infections]))
        outputs = self._listed("outputs", list(Role))
        states = tuple(equations)
        axes = self._listed("plane", [Role.STATE])
        x, y, *_ = *axes, *states, TIME
        model = Model(
            slug=CUSTOM_SLUG,
            equations=equations,
            parameters=tuple(
                self._parameter(each, in_population=bool(flows or infected))
                for each in draft.having(Role.PARAMETER)
            ),
            initial=initial | resolver.resting,
            plane=Plane(x, y, chosen=len(axes) == 2),
            t_end=self._time_span(),
            derived=resolver.derived,
            flows=flows,
            infected=infected,
            new_infections=new_infections,
            disease_free=resolver.overruled("disease-free"),
            outputs=tuple(each for each in outputs if each in resolver.derived),
            readouts=tuple(each for each in resolver.derived if each not in resolver.varying),
            events=events,
            triggers=triggers,
            delays=resolver.delays.lags,
            history=resolver.delays.history,
            period=self._period(),
            presets=tuple(self._preset(*each) for each in draft.presets.items()),
            labels={
                draft.declarations[key].name: text
                for key, text in draft.labels.items()
                if key in draft.declarations
            },
        )
        self._note_idle_triggers(model, schedule.triggers)
        return self._with_signs(self._with_unused_shown(self._with_constraints(model)))

    def _equations(self, flows: Sequence[Flow]) -> dict[Symbol, Expr]:
        terms: dict[Symbol | None, list[Expr]] = {}
        for flow, drafted in zip(flows, self.draft.flows, strict=True):
            terms.setdefault(flow.target, []).append(flow.rate)
            with located(drafted.rate.place):
                terms.setdefault(flow.source, []).extend(self.algebra.opposite_terms(flow.rate))
        equations = {}
        for state in self.states:
            own = [self.resolver.expression(state.rate)] if state.rate else []
            with located(state.place):
                name = symbol(state.name)
                equations[name] = self.algebra.add(*own, *terms.get(name, []))
        return equations

    def _flow(self, drafted: DraftFlow) -> Flow:
        read, parts = self.resolver.expression, drafted.reaction
        ends, rate = (self._end(drafted.source), self._end(drafted.target)), read(drafted.rate)
        return Flow(*ends, rate, parts and Reaction(parts[0], read(parts[1]), read(parts[2])))

    def _end(self, node: Node | None) -> Symbol | None:
        return None if node is None else symbol(self.resolver.declaration(node).name)

    def _listed(self, which: str, roles: Sequence[Role]) -> tuple[Symbol, ...]:
        found = (self.resolver.state(each, roles) for each in self.draft.lists.get(which, []))
        return tuple(dict.fromkeys(symbol(each.name) for each in found))

    def _size(self, node: Node) -> float:
        value = self.resolver.constant(node)
        if abs(value) > LARGEST:
            raise node.place.refusal("too-large-number", limit=exact(LARGEST))
        return value

    def _parameter(self, declared: Declaration, *, in_population: bool) -> Parameter:
        slider, ends = declared.slider, None
        if slider:
            ends = self._size(slider.low), self._size(slider.high)
            if ends[0] >= ends[1] or (slider.logarithmic and ends[0] <= 0):
                raise slider.low.place.refusal("slider-ends", name=declared.name)
        return sliders.parameter(
            symbol(declared.name),
            self._size(declared.formula),
            ends,
            logarithmic=bool(slider and slider.logarithmic),
            in_population=in_population and declared not in self.set_below_zero,
        )

    def _time_span(self) -> float:
        if self.draft.t_end is None:
            return DEFAULT_TIME_SPAN
        span = self.resolver.constant(self.draft.t_end)
        if not 0 < span <= MAX_TIME_SPAN:
            raise self.draft.t_end.place.refusal("time-span", limit=exact(MAX_TIME_SPAN))
        return span

    def _note_idle_triggers(self, model: Model, places: Mapping[Trigger, Place]) -> None:
        """Those of typed text that do not come when their author may expect."""
        unsaid = {
            e.time.place for e in self.draft.events if e.trigger and e.trigger.at_start is None
        }
        waiting = [each for each in places if places[each] in unsaid]
        if not waiting:
            return
        system = System.of(model)
        holding = system.evaluate(tuple(each.condition for each in waiting), system.start())
        for each, holds in zip(waiting, holding, strict=True):
            if holds and not each.at_start:
                self.draft.guesses.append(places[each].guess("already-true"))

    def _period(self) -> Expr | None:
        if self.draft.period is None:
            return None
        period = self.resolver.expression(self.draft.period)
        if self.resolver.varies(period):
            raise self.draft.period.place.refusal("period")
        return period

    def _with_constraints(self, model: Model) -> Model:
        """No lag may be negative, and every period must be positive, wherever the sliders go."""
        resolver, draft = self.resolver, self.draft
        places: dict[Rule, Place] = {}
        periods = filter(None, [draft.period, *(each.period for each in draft.events)])
        for kind, key, value, place in (
            *((sympy.Ge, "lag", *each) for each in resolver.lags.items()),
            *((sympy.Gt, "period", resolver.expression(each), each.place) for each in periods),
        ):
            with located(place):
                rule = Rule(self.algebra.node(kind, value, S.Zero), f"source.{key}")
            known = self.algebra.value(rule.holds)
            if known is None:
                places[rule] = place
            elif not known:
                raise place.refusal(key)
        if not places:
            return model
        for rule in System.of(model).broken(tuple(places)):
            raise places[rule].refusal(rule.otherwise.removeprefix("source."))
        above_zero = {each.holds.args[0] for each in places if isinstance(each.holds, sympy.Gt)}
        parameters = tuple(
            replace(each, low=each.default / _SHORTEST_PERIOD)
            if each.symbol in above_zero and each.low <= 0
            else each
            for each in model.parameters
        )
        return replace(model, constraints=tuple(places), parameters=parameters)

    def _preset(self, key: str, settings: Sequence[tuple[Node, float]]) -> Preset:
        values: dict[Role, dict[str, float]] = {Role.PARAMETER: {}, Role.STATE: {}}
        for node, value in settings:
            target = self.resolver.declaration(node)
            values.get(target.role, {})[target.name] = value
        return Preset(key, values[Role.PARAMETER], initial=values[Role.STATE])

    def _with_unused_shown(self, model: Model) -> Model:
        if not (self.draft.shows_unused and model.derived):
            return model
        formulas = [*model.equations.values(), *model.derived.values()]
        formulas += map(self.resolver.initial, self.states)
        formulas += [each.condition for each in model.triggers]
        formulas += [e for each in model.changes for e in each.values()]
        used = self.resolver.delays.sources.union(*(each.free_symbols for each in formulas))
        ends = {end for each in model.flows for end in (each.source, each.target)}
        shown = (self.resolver.varying - used) | ends
        return replace(model, outputs=tuple(each for each in model.derived if each in shown))

    def _with_signs(self, model: Model) -> Model:
        """A state counts individuals, unless it is listed as signed, or is or goes below zero."""
        signed = {*self._listed("signed", [Role.STATE]), *self.resolver.resting}
        for state, value in zip(self.states, System.of(model).start(), strict=False):
            if not math.isfinite(value):
                raise state.formula.place.refusal("no-initial-value", name=state.name)
            if value < 0 or state in self.set_below_zero:
                signed.add(symbol(state.name))
        counted = self._listed("compartments", [Role.STATE, Role.DERIVED])
        said = counted or self.draft.lists.get("signed") or self.draft.has_species
        if not (said or model.flows or model.infected):
            guessed = going_negative(System.of(model), signed) - signed
            if names := [each.name for each in model.states if each in guessed]:
                self.draft.guesses.append(Guess(Message("guess.signed", {"states": names})))
            signed |= guessed
        return replace(
            model,
            guesses=tuple(sorted(self.draft.guesses, key=lambda e: (not e.line, e.line, e.column))),
            signed=tuple(each for each in model.states if each in signed),
            compartments=counted or tuple(each for each in model.states if each not in signed),
        )
