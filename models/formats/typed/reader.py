"""Reads the typed language: equations, flows, definitions, interventions and settings."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from ...basics.guesses import Guess
from ...basics.limits import MAX_NESTING
from ..draft import syntax
from ..draft.declarations import Declaration, Dialect, Draft, DraftEvent, DraftFlow, Overrule, Role
from ..draft.formulas.operations import OPERATIONS
from ..draft.formulas.other_times import calls_at_other_times
from ..draft.hints import closest, unsupported
from ..draft.parsing.grammar import parse_line
from ..draft.parsing.passages import Passage, Places
from ..draft.pi import doubtful_pi
from ..draft.syntax import Kind, Node, Place, operation, shown
from .lines import logical_lines, slashed_comments
from .script_names import take_initial_values, with_equations
from .statements import Definition, Equation, Label, Setting, Statement, Statements

_GRAMMAR = Path(__file__).with_name("grammar.lark")
_ALIASES = {
    "ln": "log", "power": "pow", "ceiling": "ceil", "sgn": "sign", "heaviside": "heav",
    "step": "heav", "ifelse": "if", "arcsin": "asin", "arccos": "acos", "arctan": "atan",
    "delay": "delay", "lag": "delay",
}  # fmt: skip
DIALECT = Dialect(
    fold=partial(unicodedata.normalize, "NFKC"),
    functions={name: name for name in OPERATIONS if name[0].isalpha()} | _ALIASES,
    refused=dict.fromkeys(
        ["integral", "integrate", "quad", "conv", "convolve"], "distributed-delay"
    )
    | dict.fromkeys(["rand", "random", "randn", "ran", "normal", "noise", "wiener"], "noise"),
)
SETTINGS = {
    "infected": "infected", "infectious": "infected", "infective": "infected",
    "感染": "infected", "感染者": "infected", "染病者": "infected",
    "time": "time", "t": "time", "t_end": "time", "时间": "time",
    "outputs": "outputs", "output": "outputs", "plot": "outputs",
    "plane": "plane", "axes": "plane", "signed": "signed", "compartments": "compartments",
    "period": "period", "周期": "period",
}  # fmt: skip
_BUILT_IN = {*DIALECT.functions, "t", "pi"}
_BEFORE_INTEGRAL = re.compile(r'(?:"[^"]*"|[^∫])*+(?=∫)')  # one in a label is only text
_TIME_SPAN_NAMES = ("t_end", "tend", "t_max", "tmax")


def read_typed(text: str) -> Draft:
    return _Reader(text).read()


def is_name(text: str) -> bool:
    """Whether the language reads this as one name, spelt exactly so."""
    try:
        [statement] = statements_of(f"{text} = 0", [])
    except ValueError:
        return False
    return isinstance(statement, Definition) and statement.name.name == text


def statements_of(text: str, guesses: list[Guess]) -> list[Statement]:
    places, statements = Places(text), []
    for start, line in logical_lines(text):
        if "∫" in line and (found := _BEFORE_INTEGRAL.match(line)):
            raise unsupported(places.at(start + found.end()), "distributed-delay", "∫")
        statements += parse_line(_GRAMMAR, Statements, Passage(line, start, places, guesses))
    return statements


def read_setting(draft: Draft, setting: Setting) -> None:
    word, values = setting.name, setting.values
    which = SETTINGS.get(word.name.lower())
    if which is None:
        guess = closest(word.name, SETTINGS) or "infected"
        raise word.place.refusal("unknown-setting", name=shown(word.name), guess=guess)
    if which == "time":
        if len(values) > 2 or not all(map(_is_zero, values[:-1])):
            raise values[0].place.refusal("time-start")
        draft.t_end = values[-1]
        return
    if which == "period":
        if len(values) > 1 or draft.period:
            raise word.place.refusal("period")
        draft.period = values[0]
        return
    for each in values:
        if each.kind is not Kind.NAME:
            raise each.place.refusal("not-a-list", name=word.name)
    listed = draft.lists.setdefault(which, [])
    listed += values
    if which == "plane" and (len(listed) != 2 or listed[0].name == listed[1].name):
        raise word.place.refusal("two-axes")


def _is_zero(node: Node) -> bool:
    return node.kind is Kind.NUMBER and node.value == 0


class _Reader:
    """Declares every name first, since no name is reserved and any may be used before its line."""

    def __init__(self, text: str) -> None:
        self.text, self.lines = text, text.split("\n")
        self.draft = Draft(DIALECT)
        self.statements = with_equations(statements_of(text, self.draft.guesses), DIALECT.fold)
        self.started: dict[str, Place] = {}  # the states whose initial value has been given
        self.starts: dict[str, Node] = {}  # the names that stand for S(0) and the like
        self.reads_pi = False

    def read(self) -> Draft:
        draft = self.draft
        definitions = [each for each in self.statements if isinstance(each, Definition)]
        self._declare_states(definitions)
        for definition in definitions:
            self._define(definition)
        for declared in list(draft.declarations.values()):
            own = set(map(DIALECT.fold, declared.arguments))
            declared.formula = self._bound(declared.formula, own)
            declared.rate = declared.rate and self._bound(declared.rate)
            if declared.role is Role.DERIVED and self._is_number(declared.formula):
                declared.role = Role.PARAMETER
            if declared.slider and declared.role is not Role.PARAMETER:
                raise declared.slider.low.place.refusal("slider-on-formula", name=declared.name)
        for each in self.statements:
            if isinstance(each, DraftFlow):
                draft.flows.append(replace(each, rate=self._bound(each.rate)))
            elif isinstance(each, DraftEvent):
                draft.events.append(each.mapped(self._bound))
            elif isinstance(each, Overrule):
                draft.overrules.append(replace(each, formula=self._bound(each.formula)))
            elif isinstance(each, Setting):
                read_setting(draft, each)
        self.started |= take_initial_values(draft, self.started)
        draft.period = draft.period and self._bound(draft.period)
        self._start_from_history()
        self._read_other_times()
        if self.reads_pi:
            draft.guesses += doubtful_pi(draft)
        self._note_divisions()
        self._take_time_span()
        self._order_states()
        draft.shows_unused = "outputs" not in draft.lists
        return draft

    def _start_from_history(self) -> None:
        for each in self.draft.overrules:
            state = self.draft.find(each.state.name) if each.subject == "history" else None
            if state and state.role is Role.STATE and state.name not in self.started:
                state.formula, self.started[state.name] = each.formula, each.state.place

    def _read_other_times(self) -> None:
        others = calls_at_other_times(self.draft)
        self.draft.guesses += [each.as_guess() for each in others if not each.is_delay]
        delayed = {each.call: each.as_delay() for each in others if each.is_delay}
        if delayed:
            self.draft.map_formulas(lambda formula, *_: syntax.rewritten(formula, delayed.get))

    def _declare_states(self, definitions: Sequence[Definition]) -> None:
        for each in self.statements:
            if isinstance(each, Equation):
                state = self._state(each.state)
                if state.rate is not None:
                    raise each.state.place.repetition(f"{state.name}′", state.rate.place)
                state.rate = each.rate
                self._label(state.name, each.label)
            elif isinstance(each, DraftFlow):
                for end in filter(None, (each.source, each.target)):
                    self._state(end)
        # With R = N - S - I, a flow may still end in R, and R needs no equation.
        states = set(self.draft.declarations)
        for each in definitions:
            key = DIALECT.fold(each.name.name)
            if key in states and each.arguments is None:
                used = {DIALECT.fold(node.name) for node in each.formula.walk()}
                found = self.draft.declarations.get(key)
                if found and found.rate is None and not states.isdisjoint(used):
                    del self.draft.declarations[key]

    def _state(self, node: Node) -> Declaration:
        zero = syntax.number(0, node.place)
        found = self.draft.find(node.name)
        return found or self.draft.declare(Declaration(node.name, Role.STATE, node.place, zero))

    def _define(self, definition: Definition) -> None:
        name, place = definition.name.name, definition.name.place
        arguments, known = definition.arguments or (), self.draft.find(name)
        state = known if known and known.role is Role.STATE else None
        self._label(name, definition.label)
        if any(each.kind is Kind.NUMBER for each in arguments):
            if len(arguments) > 1 or arguments[0].value != 0:
                raise arguments[0].place.refusal("time-start")
            if state is None:
                raise place.refusal("no-equation", name=shown(name))
        elif state and (arguments or not self._is_number(definition.formula)):
            raise place.refusal("state-and-formula", name=name)
        if state:
            if first := self.started.get(state.name):
                raise place.repetition(f"{name}(0)", first)
            self.started[state.name] = place
            state.formula, state.slider = definition.formula, definition.slider
            return
        names = tuple(each.name for each in arguments)
        if len(set(map(DIALECT.fold, names))) < len(names):
            raise place.refusal("repeated-argument", name=shown(name))
        role = Role.FUNCTION if names else Role.DERIVED
        self.draft.declare(
            Declaration(name, role, place, definition.formula, names, slider=definition.slider)
        )

    def _label(self, name: str, label: Label | None) -> None:
        if label:
            (line, column), length = label
            self.draft.label(name, self.lines[line - 1][column : column + length])

    def _is_number(self, formula: Node) -> bool:
        return not any(
            node.kind in (Kind.NAME, Kind.TIME)
            or (node.kind is Kind.CALL and self.draft.find(node.name))
            for node in formula.walk()
        )

    def _bound(self, node: Node, own: Collection[str] = (), depth: int = 0) -> Node:
        """With t, pi, e^x, S(t) and S(0) given their usual meanings, where they have no other."""
        if depth > 4 * MAX_NESTING:
            raise node.place.refusal("too-deep", limit=MAX_NESTING)
        declared = self.draft.find(node.name)
        if node.kind is Kind.NAME and DIALECT.fold(node.name) not in own:
            if declared is None and node.name in ("t", "time"):
                return syntax.time(node.place)
            if declared is None and node.name in ("pi", "π"):
                self.reads_pi = True
                return operation("pi", place=node.place)
            if declared and declared.arguments == ("t",):  # beta(t) = …, used as plain beta
                argument = syntax.name("t", node.place) if "t" in own else syntax.time(node.place)
                return Node(Kind.CALL, node.place, node.name, (argument,))
        if not node.arguments:
            return node
        parts = tuple([self._bound(each, own, depth + 1) for each in node.arguments])
        first = parts[0]
        if node.kind is Kind.CALL and declared and declared.role is not Role.FUNCTION:
            now = first.kind is Kind.TIME or (first.kind is Kind.NAME and first.name == "t")
            if len(parts) == 1 and node.name.lower() not in DIALECT.functions:
                if now:
                    return syntax.name(node.name, node.place)
                if _is_zero(first):
                    return self._start_of(declared, node.place)
                if any(each.kind is Kind.TIME or each.name in own for each in first.walk()):
                    return operation("at", syntax.name(node.name, node.place), first)
            elif declared.role is Role.STATE and node.name.lower() in DIALECT.functions:
                if first.name == "+" and any(each.kind is Kind.TIME for each in first.arguments):
                    return operation("at", syntax.name(node.name, node.place), first)
                self.draft.guesses.append(node.place.guess("built-in", name=shown(node.name)))
        euler = first.kind is Kind.NAME and first.name == "e" and "e" not in own
        if node.name == "pow" and len(parts) == 2 and euler and not self.draft.find("e"):
            if parts[1].kind is Kind.NUMBER:  # as the square of a parameter e would be
                self.draft.guesses.append(node.place.guess("euler"))
            return operation("exp", parts[1], place=node.place)
        return node if parts == node.arguments else Node(node.kind, node.place, node.name, parts)

    def _start_of(self, declared: Declaration, place: Place) -> Node:
        if declared.name not in self.starts:
            name = self.draft.unused_name(f"{declared.name}_0")
            value = syntax.name(declared.name, place)
            start = self.draft.declare(Declaration(name, Role.START, place, value))
            self.starts[declared.name] = start.mention
        return self.starts[declared.name]

    def _note_divisions(self) -> None:
        """In Python, N//2 divides. A comment is in doubt if it could be the rest of a formula."""
        places = Places(self.text)
        for offset, rest, tight in slashed_comments(self.text):
            names = re.findall(r"(?<![\w.])[^\W\d]\w*", rest)
            known = all(self.draft.find(each) or each in _BUILT_IN for each in names)
            if tight or (known and re.match(r"[-\w.(]*\w|\(", rest)):
                guess = places.at(offset).guess("comment", mark="//", text=shown(rest))
                self.draft.guesses.append(guess)

    def _take_time_span(self) -> None:
        """`t_end = 200` sets the time span too. It stays a parameter, in case formulas use it."""
        for name in _TIME_SPAN_NAMES:
            found = self.draft.find(name)
            if self.draft.t_end is None and found and found.role is Role.PARAMETER:
                self.draft.t_end = found.formula

    def _order_states(self) -> None:
        """Flows name states in no particular order. A full list of initial values gives one."""
        declarations = self.draft.declarations
        if self.draft.flows and len(self.started) == len(self.draft.having(Role.STATE)):
            for key in map(DIALECT.fold, self.started):
                declarations[key] = declarations.pop(key)
