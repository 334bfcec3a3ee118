"""What a converter found, and the typed lines that come of it.

Names are keys here. A converter may tell two quantities of one name apart by a suffix after #.
"""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ...basics.graphs import reachable
from ...basics.guesses import Guess
from ...basics.numbers import exact
from ..draft import syntax
from ..draft.declarations import Slider, plain_label
from ..draft.syntax import Kind, Node, Place, is_operation, operation, shown
from ..typed.lines import plain_characters
from .spelling import DELAY, Speller
from .tokens import beyond_equations

_LONGEST_LABEL = 60  # characters; a longer comment is prose, and would not fit beside a slider
_ARITHMETIC: dict[str, Callable[[list[float]], float]] = {
    "+": math.fsum,
    "*": math.prod,
    "-": lambda parts: -parts[0],
    "1/": lambda parts: 1 / parts[0],
    "pow": lambda parts: math.pow(parts[0], parts[-1]),
}


class Line(NamedTuple):
    text: str
    origin: Place = Place()


@dataclass(frozen=True)
class Entry:
    formula: Node
    place: Place
    arguments: tuple[str, ...] = ()
    slider: Slider | None = None
    label: str = ""


@dataclass(frozen=True)
class Jump:
    first: Node | None  # None for one period after the start
    period: Node | None
    changes: dict[str, Node]
    place: Place

    def formulas(self) -> list[Node]:
        return [each for each in (self.first, self.period, *self.changes.values()) if each]

    def mapped(self, change: Callable[[Node], Node]) -> "Jump":
        first, period = (each and change(each) for each in (self.first, self.period))
        return Jump(first, period, {key: change(e) for key, e in self.changes.items()}, self.place)

    def line(self, spell: Speller) -> Line:
        when = [f"every {spell(self.period)}"] if self.period else []
        when += [f"{'from' if self.period else 'at'} {spell(self.first)}"] if self.first else []
        changes = (f"{spell.names[key]} = {spell(new)}" for key, new in self.changes.items())
        return Line(f"{' '.join(when)}: {', '.join(changes)}", self.place)


@dataclass
class Listing:
    rates: dict[str, Entry] = field(default_factory=dict)
    starts: dict[str, Entry] = field(default_factory=dict)
    histories: dict[str, Entry] = field(default_factory=dict)
    definitions: dict[str, Entry] = field(default_factory=dict)
    jumps: list[Jump] = field(default_factory=list)
    origin: float = 0.0  # the source's time at the start
    end: float | None = None
    comments: dict[int, str] = field(default_factory=dict)  # that end lines of the source
    guesses: list[Guess] = field(default_factory=list)
    _numbers: dict[Node, float | None] = field(default_factory=dict)

    def note(self, place: Place, key: str, **details: object) -> None:
        guess = place.guess(f"paste.{key}", **details)
        if all(each.about != guess.about for each in self.guesses[-50:]):
            self.guesses.append(guess)

    def add(self, entries: dict[str, Entry], key: str, entry: Entry) -> None:
        if earlier := entries.get(key):
            raise entry.place.repetition(shown(key), earlier.place)
        entries[key] = entry

    def require_equations(self) -> None:
        for key, each in self.starts.items():
            if key not in self.rates:
                raise each.place.refusal("no-equation", name=shown(key))

    def number(self, node: Node) -> float | None:
        """The value of plain arithmetic on numbers, and on names that stand for such."""
        if node not in self._numbers:
            self._numbers[node] = None  # a circular definition has none
            self._numbers[node] = self._worked_out(node)
        return self._numbers[node]

    def _worked_out(self, node: Node) -> float | None:
        if node.kind is Kind.NUMBER:
            return node.value if math.isfinite(node.value) else None
        if node.kind is Kind.NAME and node.name in self.definitions:
            return self.number(self.definitions[node.name].formula)
        if not is_operation(node, *_ARITHMETIC):
            return None
        values = [each for each in map(self.number, node.arguments) if each is not None]
        if len(values) < len(node.arguments):
            return None
        try:
            value = _ARITHMETIC[node.name](values)
        except (ArithmeticError, ValueError):
            return None
        return value if math.isfinite(value) else None

    def set_times(self, first: Node, last: Node | None) -> None:
        start, end = self.number(first), self.number(last) if last else None
        if start is None:
            raise first.place.refusal("paste.start-time")
        if start:
            self.origin = start
            self.note(first.place, "origin", start=exact(start))
        self.end = end

    def delayed(self, formula: Node, lag: Node, before: Node | None = None) -> Node:
        """`before` is the value until the lag has passed."""
        place = formula.place
        if formula.kind is not Kind.NAME:
            key = f"delayed#{len(self.definitions)}"
            self.definitions[key] = Entry(formula, place)
            formula = syntax.name(key, place)
        past = operation(DELAY, formula, lag)
        if before is None:
            return past
        end = operation("+", lag, syntax.number(self.origin, place)) if self.origin else lag
        return operation("if", operation("<", syntax.time(place), end), before, past)

    def jump_at(self, moment: Node, changes: dict[str, Node], place: Place) -> None:
        self.jumps.append(Jump(self._from_origin(moment), None, changes, place))

    def jump_every(self, first: Node, period: Node, changes: dict[str, Node], place: Place) -> None:
        """Where the first comes after one period, the two move together."""
        first = self._from_origin(first)
        same = (first.kind, first.name, first.value) == (period.kind, period.name, period.value)
        self.jumps.append(
            Jump(None if same and not first.arguments else first, period, changes, place)
        )

    def _from_origin(self, moment: Node) -> Node:
        if moment.kind is Kind.NUMBER:
            return syntax.number(moment.value - self.origin, moment.place)
        shift = syntax.number(self.origin, moment.place)
        return syntax.difference(moment, shift) if self.origin else moment

    def formulas(self) -> list[Node]:
        """Those that a run needs, apart from the definitions."""
        own = [each.formula for each in (*self.rates.values(), *self.starts.values())]
        return own + [e for jump in self.jumps for e in jump.formulas()]

    def all_formulas(self) -> list[Node]:
        return [*self.formulas(), *(each.formula for each in self.definitions.values())]

    def map_formulas(self, change: Callable[[Node], Node]) -> None:
        for entries in (self.rates, self.starts, self.histories, self.definitions):
            for key, each in list(entries.items()):  # a change may add definitions
                entries[key] = replace(each, formula=change(each.formula))
        self.jumps = [each.mapped(change) for each in self.jumps]

    def reached(self, formulas: Iterable[Node]) -> dict[str, Place]:
        """Each name that the formulas need, directly or not, and where it first stands."""
        found: dict[str, Place] = {}
        waiting = [Entry(each, each.place) for each in formulas]
        for entry in waiting:
            for node in names_in(entry.formula):
                if node.name not in found and node.name not in entry.arguments:
                    found[node.name] = node.place
                    if node.name in self.definitions:
                        waiting.append(self.definitions[node.name])
        return found

    def missing(self, formulas: Iterable[Node]) -> dict[str, Place]:
        return {
            key: place
            for key, place in self.reached(formulas).items()
            if key not in self.rates and key not in self.definitions
        }

    def written(self) -> tuple[list[list[Line]], dict[str, Place], list[str]]:
        """Paragraphs of typed lines, the names that have no value, and the states."""
        everything = [*self.formulas(), *(syntax.name(e, Place()) for e in self.definitions)]
        unknown = self.missing(everything)
        names = _spellings([*self.rates, *self.definitions, *unknown])
        spell = Speller(names, self.origin)
        if spell.clock in names.values():
            raise Place().refusal("paste.no-clock")
        lines = [each.place.line for each in (*self.definitions.values(), *self.starts.values())]
        alone = {each: text for each, text in self.comments.items() if lines.count(each) == 1}

        def line(head: str, entry: Entry, comment: str = "") -> Line:
            text = f"{head} = {spell(entry.formula)}"
            if slider := entry.slider:
                text += f" [{spell(slider.low)}, {spell(slider.high)}]{' log' * slider.logarithmic}"
            label = entry.label or (comment if len(comment) <= _LONGEST_LABEL else "")
            label = plain_label(plain_characters(label).replace('"', "'"))
            return Line(f'{text} "{label}"' if label else text, entry.place)

        formulas, values = [], []
        for key, entry in self.definitions.items():
            head = f"{names[key]}({', '.join(entry.arguments)})" if entry.arguments else names[key]
            if any(names_in(entry.formula)) or reads_time(entry.formula):
                formulas.append(line(head, entry))
            else:
                values.append(line(head, entry, alone.get(entry.place.line, "")))
        rates = [line(f"{names[key]}'", each) for key, each in self.rates.items()]
        starts = [line(f"{names[e]}(0)", self.starts[e]) for e in self.rates if e in self.starts]
        starts += [line(f"history: {names[key]}", each) for key, each in self.histories.items()]
        rest = [each.line(spell) for each in self.jumps]
        missing = {names[key]: place for key, place in unknown.items()}
        span = [] if self.end is None else [Line(f"time: {exact(self.end - self.origin)}")]
        paragraphs = [rates + formulas + rest, values, starts, span]
        return paragraphs, missing, [names[each] for each in self.rates]


def source_name(key: str) -> str:
    """As the source spells it."""
    return key.partition("#")[0]


def _spellings(keys: list[str]) -> dict[str, str]:
    """Names that need no change keep them. Of two that are alike, the earlier has first choice."""
    wanted = {key: re.sub(r"\W", "_", source_name(key)) for key in keys}
    names = {key: key for key, text in wanted.items() if key == text and not key[0].isdigit()}
    taken = set(names.values())
    for key, text in wanted.items():
        if key not in names:
            names[key] = syntax.fresh(taken, f"x{text}" if text[:1].isdigit() else text)
    return names


def parts_of(formula: Node) -> Iterator[Node]:
    """Each node once, however often a function that was written out has repeated it."""
    return reachable([formula], lambda node: reversed(node.arguments))


def names_in(formula: Node) -> Iterator[Node]:
    return (each for each in parts_of(formula) if each.kind in (Kind.NAME, Kind.CALL))


def reads_time(formula: Node) -> bool:
    return any(each.kind is Kind.TIME for each in parts_of(formula))


def lag_of(moment: Node, text: str) -> Node:
    """tau from t - tau."""
    terms = moment.arguments if is_operation(moment, "+") else (moment,)
    others = [each for each in terms if each.kind is not Kind.TIME]
    if len(others) != len(terms) - 1 or any(map(reads_time, others)):
        raise beyond_equations(moment.place, "varying-delay", text)
    if not any(is_operation(each, "-") for each in others):
        raise beyond_equations(moment.place, "future", text)
    lags = [e.arguments[0] if is_operation(e, "-") else operation("-", e) for e in others]
    return syntax.combined("+", lags)
