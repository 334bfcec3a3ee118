"""What a series can observe, and the model extended so that a run holds it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

import sympy
from sympy import Expr, Symbol

from ...analysis.structure.flows import all_flows
from ...basics.caching import recent
from ...basics.errors import InputError
from ...basics.words import Message
from ...core.declaration import TIME, Flow, Model, symbol
from ...core.system import require_known
from ...formats.draft import syntax
from ...formats.draft.declarations import Role
from ...formats.draft.formulas.resolution import Resolver
from ...formats.draft.syntax import cause_of, unused
from ...formats.typed.lines import plain_characters
from ...formats.typed.reader import read_typed, statements_of
from .series import Kind

_END = r"\s*(\w+|∅|)\s*"
_ARROW = rf"{_END}(?:-{{1,3}}>|=>|[→⟶⇒⟹]){_END}"
_WHOLE_FLOW, _BRACKETED_FLOW = re.compile(_ARROW), re.compile(rf"\({_ARROW}\)")
_NOBODY = ("", "0", "∅", "Ø")
_NAME = re.compile(r"[^\W\d][\w\u0300-\u036f]*")


@dataclass(frozen=True)
class Observed:
    """A level is its formula's value, and a count is its formula's rise over an interval."""

    model: Model  # with a further state for each rate that is totalled
    formulas: tuple[Expr, ...]
    readings: tuple[Message, ...]  # how a count was understood, where that could surprise


def observables(model: Model) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The names that have a level, and the flows. Any formula in them can be observed too."""
    levels = (*model.state_names, *(each.name for each in model.outputs))
    return levels, tuple(dict.fromkeys(_written(each) for each in _flows(model)))


def check_observable(model: Model, observe: str, kind: Kind) -> None:
    observed(model, ((observe, kind),))


@recent
def observed(model: Model, wanted: tuple[tuple[str, Kind], ...]) -> Observed:
    extension = _Extension(model)
    formulas = []
    for observe, kind in wanted:
        try:
            formula = extension.read(observe)
            formulas.append(formula if kind == "level" else extension.total(formula, observe))
        except InputError as error:
            details = {"observe": observe[:60], "cause": cause_of(error)[0]}
            raise InputError("fit.cannot-observe", fields=("series",), **details) from None
    return Observed(extension.extended(), tuple(formulas), tuple(extension.readings))


def _flows(model: Model) -> tuple[Flow, ...]:
    return model.flows or all_flows(model)


def _written(flow: Flow) -> str:
    source, target = (end.name if end is not None else "" for end in (flow.source, flow.target))
    return f"{source} -> {target}".strip()


class _Extension:
    def __init__(self, model: Model) -> None:
        self.model, self.readings = model, list[Message]()
        symbols = [*model.derived, *(each.symbol for each in model.parameters), *model.states]
        self.names: dict[str, Symbol] = {each.name: each for each in symbols}
        self.own_names = list(reversed(self.names))
        self.rates: dict[Symbol, Expr] = {}  # of the flows that are named
        self.totals: dict[Symbol, Expr] = {}  # the further states, with their rates

    def extended(self) -> Model:
        model = self.model
        if not (self.rates or self.totals):
            return model
        return replace(
            model,
            derived={**model.derived, **self.rates},
            equations={**model.equations, **self.totals},
            initial={**model.initial, **dict.fromkeys(self.totals, 0.0)},
            signed=(*model.signed, *self.totals),
        )

    def read(self, text: str) -> Expr:
        if text in self.own_names:
            return self.names[text]
        text = " ".join(plain_characters(text).split())
        if whole := _WHOLE_FLOW.fullmatch(text):
            return self._flow(whole)
        return self._formula(_BRACKETED_FLOW.sub(lambda each: f"({self._flow(each).name})", text))

    def total(self, formula: Expr, text: str) -> Expr:
        """What only accumulates is a running total already. Anything else is a rate."""
        model, flows = self.model, _flows(self.model)
        moving = formula.free_symbols & (model.moving | self.rates.keys())
        fed = {each.target for each in flows} - {each.source for each in flows}
        states = model.inputs_of(moving) & model.moving
        if moving and moving.isdisjoint(self.rates) and states <= fed and self._steady(formula):
            return formula
        if formula in model.states:
            entering = [each for each in flows if each.target == formula]
            if not entering:
                raise InputError("fit.nothing-enters", name=text)
            names = list(dict.fromkeys(map(_written, entering)))
            self.readings.append(Message("fit.count-of-state", {"name": text, "flows": names}))
            formula = self._rate_of(entering)
        elif moving.isdisjoint(self.rates):
            self.readings.append(Message("fit.count-of-formula", {"observe": text}))
        name = self._new_name("total")
        self.totals[name] = formula
        return name

    def _steady(self, formula: Expr) -> bool:
        """rho*C is no running total once an event has changed rho, or done more than add to C."""
        inputs = self.model.inputs_of([formula])
        return all(
            name in self.model.states and not sympy.expand(value - name).has(name)
            for changes in self.model.changes
            for name, value in changes.items()
            if name in inputs
        )

    def _new_name(self, wanted: str) -> Symbol:
        name = unused(wanted, self.names.__contains__)
        self.names[name] = symbol(name)
        return self.names[name]

    def _flow(self, found: re.Match[str]) -> Symbol:
        source, target = ("" if end in _NOBODY else end for end in found.groups())
        wanted = f"{source} -> {target}".strip()
        require_known([wanted], observables(self.model)[1], "fit.unknown-flow")
        return self._rate_of(each for each in _flows(self.model) if _written(each) == wanted)

    def _rate_of(self, flows: Iterable[Flow]) -> Symbol:
        name = self._new_name("flow")
        self.rates[name] = sympy.Add(*(each.rate for each in flows), evaluate=False)
        return name

    def _formula(self, text: str) -> Expr:
        """Read as one equation of a typed model, in which the model's names are parameters."""
        head = unused("observed", lambda name: name in text)
        line = f"{head}' = {text}"
        if len(statements_of(line, [])) != 1:
            raise InputError("fit.not-a-formula")
        used = [each for each in dict.fromkeys(_NAME.findall(text)) if each in self.names]
        draft = read_typed("\n".join([line, *(f"{each} = 1" for each in used)]))
        rate = draft.having(Role.STATE)[0].rate
        assert rate is not None
        for node in rate.walk():
            if node.kind is syntax.Kind.NAME and not draft.find(node.name):
                require_known([node.name], self.own_names, "fit.unknown-name")
        formula = Resolver(draft).expression(rate)
        if not formula.free_symbols <= {TIME, *(self.names[each] for each in used)}:
            raise InputError("fit.not-a-formula")
        return formula
