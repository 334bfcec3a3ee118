"""Writes a system as SBML level 3 version 2. libSBML would round numbers to 15 digits."""

from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from typing import Any
from xml.etree.ElementTree import Element, indent, tostring

from sympy import Basic, Ge, Gt, Lt, S, Symbol

from ...algebra.unevaluated import Algebra
from ...basics.numbers import exact
from ...core.declaration import TIME, Flow, Trigger
from ...core.system import System
from ..draft.hints import ascii_name
from ..draft.syntax import fresh
from ..remarks import write_remarks
from ..writers.outline import Outline
from .mathml import MISSING, MathWriter, element, missing_function
from .schema import MATHML, NAMESPACES
from .screening import REMARKS_NAMESPACE

_RESERVED = ("time",)  # which simulators use as a column's name
_BEFORE_TRIGGERS = 10**9  # a priority: set times come before the conditions that turn with them


def to_sbml(
    system: System, labels: Mapping[str, str] | None = None, t_end: float | None = None
) -> str:
    """Each state is an amount, and each flow a reaction. `parse` gives back the original names."""
    model = _Writer(Outline(system, labels, t_end)).model()
    document = element("sbml", model, xmlns=NAMESPACES[3, 2], level="3", version="2")
    indent(document, " ")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(document, "unicode")}\n'


def _math(content: Element) -> Element:
    return element("math", content, xmlns=MATHML)


def _flag(on: bool) -> str:
    return "true" if on else "false"


def _listed(kind: str, items: Iterable[Element]) -> list[Element]:
    children = list(items)
    return [element(f"listOf{kind}", *children)] if children else []


class _Writer:
    def __init__(self, outline: Outline) -> None:
        self.outline = outline
        self.names = outline.names(ascii_name, _RESERVED)
        self._fresh = partial(fresh, set(self.names.values()))
        self.in_flows = {end for each in outline.flows for end in (each.source, each.target)}
        self.home = self._fresh("population")
        self.formula = MathWriter(self.names, {each: self._fresh(each) for each in MISSING})
        model = outline.model
        self.formula.delays = {each: (model.derived[each], by) for each, by in model.delays.items()}

    def model(self) -> Element:
        outline, names = self.outline, self.names
        home = element(
            "compartment", id=self.home, spatialDimensions="3", size="1", constant="true"
        )
        starts = (
            element("initialAssignment", self._math(formula), symbol=names[state])
            for state, formula in self._starts().items()
        )
        body = [
            *_listed("Compartments", [home]),
            *_listed("Species", map(self._species, outline.start)),
            *_listed("Parameters", self._parameters()),
            *_listed("InitialAssignments", starts),
            *_listed("Rules", self._rules()),
            *_listed("Reactions", self._reactions()),
            *_listed("Events", self._events()),
        ]
        functions = (
            element("functionDefinition", _math(missing_function(e)), id=self.formula.functions[e])
            for e in self.formula.needed
        )
        lines = ["", f"epiphase time: {exact(outline.t_end)}", *write_remarks(outline, names), ""]
        remarks = element("remarks", text="\n".join(lines), xmlns=REMARKS_NAMESPACE)
        head = [element("annotation", remarks), *_listed("FunctionDefinitions", functions)]
        return element("model", *head, *body, id=self._fresh(ascii_name(outline.model.slug)))

    def _starts(self) -> dict[Symbol, Basic]:
        """An initial assignment holds before time 0 too, and so can give a history."""
        outline, algebra = self.outline, Algebra()
        starts, earlier = dict(outline.initial), Lt(TIME, 0, evaluate=False)
        for state, history in outline.history.items():
            start = starts.get(state, algebra.number(outline.start[state]))
            starts[state] = algebra.choose([(history, earlier), (start, S.true)])
        return starts

    def _math(self, expression: Basic) -> Element:
        return _math(self.formula(expression))

    def _named(self, tag: str, symbol: Symbol, **attributes: str) -> Element:
        label = {"name": self.outline.labels[symbol]} if symbol in self.outline.labels else {}
        return element(tag, id=self.names[symbol], **label, **attributes)

    def _species(self, state: Symbol) -> Element:
        return self._named(
            "species",
            state,
            compartment=self.home,
            initialAmount=exact(self.outline.start[state]),
            hasOnlySubstanceUnits="true",
            boundaryCondition="false",
            constant="false",
        )

    def _parameters(self) -> Iterator[Element]:
        for each in self.outline.counters.values():
            yield self._named("parameter", each, value="0", constant="false")
        for each in self.outline.parameters:
            constant = _flag(each.symbol not in self.outline.model.assigned)
            yield self._named(
                "parameter", each.symbol, value=exact(each.default), constant=constant
            )
        for name in self.outline.derived:
            yield self._named("parameter", name, constant="false")

    def _rules(self) -> Iterator[Element]:
        for name, formula in self.outline.derived.items():
            yield element("assignmentRule", self._math(formula), variable=self.names[name])
        for state, rate in self.outline.remainders.items():
            if state not in self.in_flows:
                yield element("rateRule", self._math(rate), variable=self.names[state])

    def _reactions(self) -> Iterator[Element]:
        """A species under reactions can have no rule, so the rest of its equation is one more."""
        outline, model, names = self.outline, self.outline.model, self.names
        rest = [Flow(None, s, rate) for s, rate in outline.remainders.items() if s in self.in_flows]
        for index, flow in enumerate([*outline.flows, *rest], start=1):
            read, parts = flow.rate.free_symbols, []
            for kind, end in (("Reactants", flow.source), ("Products", flow.target)):
                if end in outline.start:
                    one = {"species": names[end], "stoichiometry": "1", "constant": "true"}
                    parts += _listed(kind, [element("speciesReference", **one)])
            used = read | {model.derived[each] for each in read & model.delays.keys()}
            modifiers = (
                element("modifierSpeciesReference", species=names[each])
                for each in outline.start
                if each in used and each not in (flow.source, flow.target)
            )
            law = element("kineticLaw", self._math(flow.rate))
            parts += [*_listed("Modifiers", modifiers), law]
            signed = _flag(index > len(outline.flows))
            yield element("reaction", *parts, id=self._fresh(f"flow_{index}"), reversible=signed)

    def _events(self) -> Iterator[Element]:
        """Priorities keep them in order, unless the model has priorities of its own."""
        outline, timed = self.outline, []
        for each, counted in zip(outline.events, outline.single_events(), strict=True):
            # Both forms fire at any time from 0 on, and never for an earlier one.
            fixed = bool(each.time.is_Number and each.time >= S.Zero)
            test = (Ge if fixed else Gt)(TIME, counted.time, evaluate=False)
            timed.append(Trigger(test, counted.assignments, fixed, early_values=False))
        events = [*timed, *outline.model.triggers]
        for index, event in enumerate(events):
            rank: Any = len(events) - index
            if outline.has_priorities:
                rank = _BEFORE_TRIGGERS + rank if index < len(timed) else event.priority
            yield self._event(event, rank)

    def _event(self, event: Trigger, priority: Basic | float) -> Element:
        flags = {"initialValue": _flag(not event.at_start), "persistent": _flag(event.persistent)}
        delays = [event.delay] if isinstance(event.delay, Basic) else []
        changes = (
            element("eventAssignment", self._math(value), variable=self.names[name])
            for name, value in event.assignments.items()
        )
        return element(
            "event",
            element("trigger", self._math(event.condition), **flags),
            element("priority", self._math(S(priority))),
            *(element("delay", self._math(each)) for each in delays),
            *_listed("EventAssignments", changes),
            useValuesFromTriggerTime=_flag(event.early_values),
        )
