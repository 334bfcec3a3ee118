"""Reads SBML levels 2 and 3.

A species means what it means in SBML's formulas: a concentration, or with hasOnlySubstanceUnits
an amount.
"""

import math
import threading
from typing import Any

import libsbml

from ...basics.graphs import reachable
from ..draft import syntax
from ..draft.declarations import Declaration, Dialect, Draft, DraftEvent, Overrule, Role
from ..draft.hints import unsupported
from ..draft.syntax import Kind, Node, operation, quotient, shown
from ..remarks import read_remarks
from .events import in_two_stages, read_event
from .formulas import MathReader, id_of, place_of
from .reactions import Reactions, references_of
from .resizing import with_amounts_kept
from .screening import Screened, screen

_ONE_AT_A_TIME = threading.Lock()  # libSBML keeps state of its own while it reads
# Attributes that are missing or unknown, which published files often have and which lose nothing.
_HARMLESS = ("attribute", "metaid", "sboterm", "annotation", "notes", "empty", "unit", "package")


def read_sbml(text: str) -> Draft:
    screened = screen(text)
    with _ONE_AT_A_TIME:
        document = libsbml.readSBMLFromString(screened.xml)
        draft = _Reader(_checked_model(document), screened).read()
    read_remarks(screened.remarks, draft)
    return draft


def _checked_model(document: Any) -> Any:
    for index in range(document.getNumErrors()):
        error = document.getError(index)
        summary = error.getShortMessage().lower()
        about_values = "must be" in summary or error.isXML()
        harmless = any(each in summary for each in _HARMLESS) and not about_values
        if (error.isError() or error.isFatal()) and not harmless:
            cause = " ".join(error.getShortMessage().split()).rstrip(".")
            raise place_of(error).refusal("sbml.invalid", cause=cause)
    if document.getModel() is None:
        raise place_of(document).refusal("no-states")
    return document.getModel()


class _Reader:
    def __init__(self, model: Any, screened: Screened) -> None:
        self.model, self.draft = model, Draft(Dialect(), events_compete=True)
        self.taken = {each.getIdAttribute() for each in _identified(model)}
        self.math = MathReader(screened.stand_ins, self.taken)
        self.assigned: dict[str, Node] = {}
        self.rates: dict[str, Node] = {}
        self.initial: dict[str, Node] = {}
        self.amounts: dict[str, tuple[str, Node]] = {}  # species whose state is their amount
        self.homes: dict[str, Node] = {}  # of concentrations under a rate rule, where sizes change
        self.unstarted: list[str] = []
        self.changed = {
            each.getVariable()
            for event in model.getListOfEvents()
            for each in event.getListOfEventAssignments()
        }

    def read(self) -> Draft:
        model, draft = self.model, self.draft
        draft.has_species = model.getNumSpecies() > 0
        self._read_rules()
        reactions = Reactions(model, draft, self.math)
        events = [read_event(each, self.math) for each in model.getListOfEvents()]
        for each in model.getListOfFunctionDefinitions():
            self._function(each)
        resized = self._moving_names()
        for each in model.getListOfSpecies():
            self._species(each, resized, reactions)
        for each in model.getListOfParameters():
            self._quantity(each, each.getValue() if each.isSetValue() else None)
        reactions.declare(
            self._quantity, {*self.assigned, *self.rates, *self.initial} | self.changed
        )
        for each in model.getListOfCompartments():
            if each.getId() in self.math.used or each.getId() in resized:
                self._quantity(each, each.getSize() if each.isSetSize() else 1.0)
                if not (each.isSetSize() or each.getId() in {*self.assigned, *self.initial}):
                    draft.guesses.append(place_of(each).guess("size", name=id_of(each)))
        for rules in (self.assigned, self.rates, self.initial):
            for name, formula in rules.items():
                if name not in self.taken:
                    raise formula.place.refusal("undefined", name=shown(name))
        draft.events = [part for each in events for part in self._with_sizes(each)]
        if self.math.has_delays:
            self._read_histories()
        if not draft.having(Role.STATE):
            self._find_states()
        self._declare_rates()
        draft.guess_starts("zero", filter(None, map(draft.find, self.unstarted)))
        return draft

    def _read_rules(self) -> None:
        for rule in self.model.getListOfRules():
            if rule.isAlgebraic():
                raise unsupported(place_of(rule), "algebraic", "algebraicRule")
            name = rule.getVariable()
            if earlier := self.assigned.get(name) or self.rates.get(name):
                raise place_of(rule).repetition(shown(name), earlier.place)
            (self.rates if rule.isRate() else self.assigned)[name] = self.math.read(rule)
        for each in self.model.getListOfInitialAssignments():
            self.initial[each.getSymbol()] = self.math.read(each)

    def _function(self, function: Any) -> None:
        place, body = place_of(function), function.getBody()
        if body is not None:
            count = function.getNumArguments()
            names = tuple(function.getArgument(index).getName() or "" for index in range(count))
            formula = self.math.tree(body, place, {})
            self.draft.declare(Declaration(id_of(function), Role.FUNCTION, place, formula, names))

    def _quantity(self, element: Any, value: float | Node | None, *, moves: bool = False) -> None:
        """Declares anything that has an id and a value, according to the rules that it is under."""
        name, place = id_of(element), place_of(element)
        if isinstance(value, float):
            value = None if math.isnan(value) else syntax.number(value, place)
        formula = self.assigned.get(name) or self.initial.get(name) or value
        if formula is None:
            if name in self.math.used or name in self.rates or name in self.changed:
                raise place.refusal("sbml.no-value", name=name)
            return
        if name in self.assigned:
            role = Role.DERIVED
        elif moves or name in self.rates:
            role = Role.STATE
        else:
            role = Role.HELD if formula.having(Kind.NAME, Kind.CALL, Kind.TIME) else Role.PARAMETER
        self.draft.declare(Declaration(name, role, place, formula, rate=self.rates.get(name)))
        if element.getName().replace(" ", "_") != name:
            self.draft.label(name, element.getName())

    def _species(self, species: Any, resized: set[str], reactions: Reactions) -> None:
        name, place, home = id_of(species), place_of(species), species.getCompartment()
        compartment = self.model.getCompartment(home)
        if compartment is None:
            raise place.refusal("undefined", name=shown(home or "compartment"))
        size = syntax.name(home, place)
        is_amount = species.getHasOnlySubstanceUnits()
        is_amount = is_amount or compartment.getSpatialDimensionsAsDouble() == 0
        value = syntax.number(0, place)
        if species.isSetInitialAmount():
            value = syntax.number(species.getInitialAmount(), place)
            value = value if is_amount else quotient(value, size)
        elif species.isSetInitialConcentration():
            value = syntax.number(species.getInitialConcentration(), place)
            value = operation("*", value, size) if is_amount else value
        elif name not in self.assigned and name not in self.initial:
            self.unstarted.append(name)
        if name in self.rates and home in resized and not is_amount:
            self.homes[name] = size
        if not is_amount or species.isSetInitialConcentration():
            self.math.used.add(home)
        ruled = name in self.assigned or name in self.rates
        reacts = not (ruled or species.getBoundaryCondition() or species.getConstant())
        diluted = home in resized and not is_amount and not ruled
        if diluted and (home in self.assigned or home in self.changed):
            self._amount_and_concentration(species, self.initial.get(name, value), size)
        else:
            self._quantity(species, value, moves=reacts or diluted)
            if diluted and home in self.rates:
                loss = operation("*", syntax.name(name, place), quotient(self.rates[home], size))
                self.draft.declarations[name].rate = operation("-", loss)
        if name in self.assigned or name in self.amounts:
            self.draft.lists.setdefault("outputs", []).append(syntax.name(name, place))
        if reacts and name in self.amounts:
            reactions.admit(species, self.amounts[name][0], None)
        elif reacts:
            reactions.admit(species, name, None if is_amount else size)

    def _amount_and_concentration(self, species: Any, concentration: Node, size: Node) -> None:
        """Where a size jumps or follows a formula, only the amount has a plain equation."""
        name, place = id_of(species), place_of(species)
        amount = self.math.fresh(f"{name}_amount")
        start = operation("*", concentration, size)
        if species.isSetInitialAmount() and name not in self.initial:
            start = syntax.number(species.getInitialAmount(), place)
        self.draft.declare(Declaration(amount, Role.STATE, place, start))
        formula = quotient(syntax.name(amount, place), size)
        self.draft.declare(Declaration(name, Role.DERIVED, place, formula))
        self.amounts[name] = amount, size

    def _moving_names(self) -> set[str]:
        """Everything whose value can change during a run."""
        steady = [*self.model.getListOfParameters(), *self.model.getListOfCompartments()]
        moving = (self.taken - {each.getId() for each in steady}) | self.changed | {*self.rates}
        moving -= {each.getId() for each in self.model.getListOfFunctionDefinitions()}
        return moving | self._following({None, *moving}, self.assigned)

    def _following(self, roots: set[str | None], formulas: dict[str, Node]) -> set[str]:
        """The names whose formulas rest on these. None stands for time."""
        users: dict[str | None, list[str]] = {}
        for name, formula in formulas.items():
            for each in formula.walk():
                users.setdefault(None if each.kind is Kind.TIME else each.name, []).append(name)
        first = (name for root in roots for name in users.get(root, ()))
        return set(reachable(first, lambda name: users.get(name, ())))

    def _with_sizes(self, event: DraftEvent) -> list[DraftEvent]:
        """The event as it acts on the states, where compartments change their size."""

        def converted(each: DraftEvent) -> DraftEvent:
            each = self._on_amounts(each)
            return (
                with_amounts_kept(each, self.homes, self.draft, self.math) if self.homes else each
            )

        manner, targets = event.trigger, {target.name for target, _ in event.assignments}
        waits = manner and manner.early_values and (manner.delay or manner.priority)
        if waits and targets and (self.homes or targets & self.amounts.keys()):
            return list(map(converted, in_two_stages(event, self.draft, self.math)))
        return [converted(event)]

    def _read_histories(self) -> None:
        """An initial assignment holds before time 0 too, which a delay can see."""
        timed = self._following({None}, self.assigned | self.initial)
        for name, formula in self.initial.items():
            declared = self.draft.find(self.amounts[name][0] if name in self.amounts else name)
            if name in timed and declared and declared.role is not Role.DERIVED:
                declared.role = Role.STATE
                state = syntax.name(declared.name, formula.place)
                self.draft.overrules.append(Overrule("history", state, declared.formula))

    def _find_states(self) -> None:
        """For a model with no rates: what its events change, or else a clock for its rules."""
        draft = self.draft
        for declared in filter(None, map(draft.find, self.changed)):
            if declared.role is not Role.DERIVED:
                declared.role = Role.STATE
        moving = self._following({None, *self.changed}, self.assigned)
        ruled = [syntax.name(name, e.place) for name, e in self.assigned.items() if name in moving]
        draft.lists.setdefault("outputs", []).extend(ruled)
        if ruled and not draft.having(Role.STATE):
            zero, one = (syntax.number(each, ruled[0].place) for each in (0, 1))
            clock = Declaration(self.math.fresh("clock"), Role.STATE, zero.place, zero, rate=one)
            draft.declare(clock)

    def _on_amounts(self, event: DraftEvent) -> DraftEvent:
        assignments = []
        for target, value in event.assignments:
            if target.name in self.amounts:
                amount, size = self.amounts[target.name]
                target, value = syntax.name(amount, target.place), operation("*", value, size)
            assignments.append((target, value))
        return DraftEvent(event.time, tuple(assignments), event.trigger)

    def _declare_rates(self) -> None:
        for name, wanted in self.math.rates_wanted.items():
            found = self.draft.find(name)
            if found is None or found.role is Role.DERIVED:
                raise wanted.place.refusal("unsupported-function", name=shown(f"rateOf({name})"))
            terms = [found.rate] if found.rate else []
            for flow in self.draft.flows:
                if flow.target and flow.target.name == name:
                    terms.append(flow.rate)
                if flow.source and flow.source.name == name:
                    terms.append(operation("-", flow.rate))
            total = operation("+", *terms, place=wanted.place)
            if self.math.has_delays:  # before time 0, a state rests at its initial value
                if any(each.state.name == name for each in self.draft.overrules):
                    raise wanted.place.refusal("unsupported-function", name="delay(rateOf(…))")
                zero = syntax.number(0, wanted.place)
                total = operation("if", operation("<", syntax.time(zero.place), zero), zero, total)
            self.draft.declare(Declaration(wanted.name, Role.DERIVED, wanted.place, total))


def _identified(model: Any) -> list[Any]:
    reactions = list(model.getListOfReactions())
    return [
        *model.getListOfSpecies(),
        *model.getListOfParameters(),
        *model.getListOfCompartments(),
        *model.getListOfFunctionDefinitions(),
        *reactions,
        *(reference for each in reactions for _, reference in references_of(each)),
    ]
