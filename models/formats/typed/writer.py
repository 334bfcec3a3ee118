"""Writes a system in the typed language."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from sympy import Expr, Symbol

from ...basics.numbers import exact
from ...core.declaration import Event, Parameter, Trigger
from ...core.system import System
from ..writers.outline import Outline
from ..writers.printing import Binding, Printer, clock_and_pi
from .lines import plain_characters
from .reader import DIALECT
from .statements import MANNERS

_KEYWORDS = ("if", "not")  # readable as names too, but not beside a conditional
_INFECTED = re.compile(r"[EI][\d_]*|(?i:infect|exposed).*")
_LONGEST_PERIOD = 100_000  # a rate is written 1/n up to here: a lifetime in days


def to_typed(
    system: System, labels: Mapping[str, str] | None = None, t_end: float | None = None
) -> str:
    """Text that `parse` reads back as this system. `labels` and `t_end` replace the model's own."""
    outline = Outline(system, labels, t_end)
    blocks = ["\n".join(block) for block in _Writer(outline).blocks()]
    return "\n\n".join(filter(None, blocks)) + "\n"


class _Writer:
    def __init__(self, outline: Outline) -> None:
        self.outline = outline
        clock, pi = clock_and_pi({each.name for each in outline.symbols})
        self.names = outline.names(str, [*_KEYWORDS, *[clock] * outline.reads_time])
        self.formula = Printer(self.names, clock, pi)
        model = outline.model
        shadowed = any(model.derived[e].name.lower() in DIALECT.functions for e in model.delays)
        form = "delay({state}, {lag})" if shadowed else f"{{state}}({clock} - {{lag}})"
        self.formula.name_delays(model, form)

    def blocks(self) -> Iterator[list[str]]:
        outline, names, formula = self.outline, self.names, self.formula
        flows = [
            f"{names.get(each.source, '')} -> {names.get(each.target, '')}".strip()
            + f" : {formula(each.rate)}"
            for each in outline.flows
        ]
        yield flows + [f"{names[s]}' = {formula(rate)}" for s, rate in outline.remainders.items()]
        yield [f"{names[n]} = {formula(e)}{self._label(n)}" for n, e in outline.derived.items()]
        yield [self._parameter(each) for each in outline.parameters]
        yield [
            f"{names[state]}(0) = "
            + (formula(outline.initial[state]) if state in outline.initial else exact(value))
            + self._label(state)
            for state, value in outline.start.items()
        ]
        yield [f"history: {names[s]} = {formula(e)}" for s, e in outline.history.items()]
        yield [
            *(self._changes(self._time(each), each.assignments) for each in outline.events),
            *(self._changes(self._when(each), each.assignments) for each in outline.model.triggers),
        ]
        settings = outline.list_lines(names)
        if "infected" not in outline.lists:  # a line to complete, which switches on R0
            likely = [names[each] for each in outline.start if _INFECTED.fullmatch(each.name)]
            settings.insert(0, f"# infected: {', '.join(likely) or '…'}")
        if outline.model.period is not None:
            settings.append(f"period: {self._sum(outline.model.period)}")
        yield [*settings, *outline.overrule_lines(formula), f"time: {exact(outline.t_end)}"]

    def _sum(self, formula: Expr) -> str:
        return self.formula.piece(formula).within(Binding.SUM)

    def _changes(self, head: str, assignments: Mapping[Symbol, Expr]) -> str:
        changes = (f"{self.names[name]} = {self.formula(e)}" for name, e in assignments.items())
        return f"{head}: {', '.join(changes)}"

    def _time(self, event: Event) -> str:
        if event.period is None:
            return f"at t = {self._sum(event.time)}"
        first = f" from {self._sum(event.time)}" * (event.time != event.period)
        return f"every {self._sum(event.period)}{first}"

    def _when(self, trigger: Trigger) -> str:
        test = self.formula.piece(trigger.condition)
        parts = [
            f"when {test.within(Binding.LOGIC)}" + " != 0" * (test.binding > Binding.COMPARISON)
        ]
        usual = Trigger(trigger.condition, {}, early_values=False)
        usual = replace(usual, at_start=self.outline.is_about_time(trigger.condition))
        for words, (field, meaning) in MANNERS.items():
            value = getattr(trigger, field)
            if meaning is None and isinstance(value, Expr):
                parts.append(f"{words} {self._sum(value)}")
            elif meaning is value != getattr(usual, field):
                parts.append(words)
        return ", ".join(parts)

    def _parameter(self, parameter: Parameter) -> str:
        slider = (
            f"[{exact(parameter.low)}, {exact(parameter.high)}]" + " log" * parameter.logarithmic
        )
        value = _value(parameter.default)
        return f"{self.names[parameter.symbol]} = {value} {slider}{self._label(parameter.symbol)}"

    def _label(self, name: Symbol) -> str:
        text = self.outline.labels.get(name, "")
        unquoted = "".join("'" if plain_characters(each) == '"' else each for each in text)
        return f' "{unquoted}"' if text else ""


def _value(number: float) -> str:
    """A rate such as 1/14 is written so."""
    period = round(1 / number) if 1 / _LONGEST_PERIOD <= number < 1 else 1
    fraction = f"1/{period}"
    return fraction if 1 / period == number and len(exact(number)) > 12 else exact(number)
