"""Reads the plain ODE part of an XPPAUT .ode file, as XPPAUT 6.11 does, and refuses the rest."""

import re
from collections.abc import Iterator
from dataclasses import replace

from . import syntax
from .draft import Declaration, Draft, DraftEvent, Role, Trigger
from .hints import unsupported
from .ode_formulas import DIALECT, read_formula, with_constants
from .ode_lines import Line, lines_of, settings_of
from .remarks import read_remarks
from .syntax import Kind, Node, Place, operation, shown
from .typed import read_setting, statements_of
from .typed_statements import Setting

DEFAULT_TOTAL = 20.0  # XPPAUT's own
DEFAULT_PRESET = "default"

_NAME = r"[^\W\d]\w*"
_EQUATION = re.compile(rf"(?:({_NAME})\s*'|[dD]({_NAME})\s*/\s*[dD]\w+)\s*=")
_DEFINITION = re.compile(rf"(!\s*)?({_NAME})\s*(?:\(([^()=]*)\)\s*)?=")
_COMMAND = re.compile(r"([a-zA-Z]+)(?:\s+|$)")
_AUXILIARY = re.compile(r"([^\s=]+)\s*=")
_SET = re.compile(r"([^\s{]+)\s*\{([^}]*)\}?")
_GLOBAL = re.compile(r"([-+]?[01])\s+(\{[^}]*\}|[^{]*)\s*\{([^}]*)\}\s*$")
_CHANGE = re.compile(rf"\s*({_NAME})\s*=([^;]*)(?:;|$)")
# XPPAUT knows a command by its first letter or two.
_REFUSED_COMMANDS = {
    "w": "noise", "ma": "markov", "ta": "table", "v": "integral", "so": "algebraic",
    "sp": "array", "gr": "array", "ex": "external", "op": "external",
}  # fmt: skip
_WITHOUT_EFFECT = ("b", "on")  # boundary conditions, and columns to save: a run uses neither
_GLOBAL_TESTS = {1: ">=", -1: "<=", 0: "=="}


def read_ode(text: str) -> Draft:
    draft = _Reader().read(text)
    read_remarks(text, draft)
    return draft


class _Reader:
    def __init__(self) -> None:
        self.draft = Draft(DIALECT, t_end=syntax.number(DEFAULT_TOTAL, Place()))
        self.initial: list[tuple[Node, float]] = []
        self.auxiliaries: list[tuple[Node, Node]] = []
        self.derived_parameters: list[Declaration] = []
        self.axes: dict[str, Node] = {}
        self.t0 = 0.0

    def read(self, text: str) -> Draft:
        draft = self.draft
        for line in lines_of(text):
            self._line(line)
        for name, value in self.initial:
            state = draft.find(name.name)
            if state is None or state.role is not Role.STATE:
                raise name.place.refusal("no-equation", name=shown(name.name))
            state.formula = syntax.number(value, name.place)
        for name, formula in self.auxiliaries:
            self._auxiliary(name, formula)
        self._put_in_constants()
        for each in self.derived_parameters:
            if any(map(self._moves, each.formula.walk())):
                each.role = Role.HELD
        axes = [self.axes[each] for each in ("xp", "yp") if each in self.axes]
        if len({draft.find(each.name) for each in axes} & {*draft.having(Role.STATE)}) == 2:
            draft.lists["plane"] = axes
        for key, settings in draft.presets.items():  # a set may hold display options too
            draft.presets[key] = [each for each in settings if self._is_settable(each[0])]
        return draft

    def _line(self, line: Line) -> None:
        text = line.text
        if text.startswith("@"):
            self._options(line.after(1))
        elif found := _EQUATION.match(text):
            zero = syntax.number(0, line.place)
            rate = self._formula(line.after(found.end()))
            name = found[1] or found[2]
            self.draft.declare(Declaration(name, Role.STATE, line.place, zero, rate=rate))
        elif found := _DEFINITION.match(text):
            self._definition(line, found)
        elif re.match(r"0\s*=", text):
            raise unsupported(line.place, "algebraic", text)
        elif re.match(r"infected\s*:", text):  # not XPPAUT's, but how a user switches on R0
            self._infected(line)
        elif found := _COMMAND.match(text):
            self._command(found[1].lower(), line, line.after(found.end()))
        else:
            raise line.place.refusal("ode.unknown-line", text=shown(text))

    def _command(self, word: str, line: Line, rest: Line) -> None:
        if feature := _REFUSED_COMMANDS.get(word[:2]) or _REFUSED_COMMANDS.get(word[0]):
            raise unsupported(line.place, feature, line.text)
        if word[0] in "pn":
            role = Role.PARAMETER if word[0] == "p" else Role.DERIVED
            for name, value in rest.numbers():
                number = syntax.number(value, name.place)
                self.draft.declare(Declaration(name.name, role, name.place, number))
        elif word[0] == "i":
            self.initial += rest.numbers()
        elif word.startswith("au") and (found := _AUXILIARY.match(rest.text)):
            formula = self._formula(rest.after(found.end()))
            self.auxiliaries.append((syntax.name(found[1], rest.place), formula))
        elif word.startswith("se") and (found := _SET.match(rest.text)):
            self._set(found[1], rest.part(*found.span(2)))
        elif word[0] == "g" and (found := _GLOBAL.match(rest.text)):
            self._global(rest, found)
        elif not word.startswith(_WITHOUT_EFFECT):
            raise line.place.refusal("ode.unknown-line", text=shown(line.text))

    def _definition(self, line: Line, found: re.Match[str]) -> None:
        derived, name, brackets = found.groups()
        inside = "".join((brackets or "").split()).upper()
        if inside == "0":
            self.initial += line.numbers()
            return
        if inside in ("T", "T+1"):
            feature = "integral" if inside == "T" else "map"
            raise unsupported(line.place, feature, found[0])
        arguments = tuple(inside.split(",")) if brackets is not None else ()
        if not all(re.fullmatch(_NAME, each) for each in arguments):
            raise line.place.refusal("ode.unknown-line", text=shown(line.text))
        if len(set(arguments)) < len(arguments):
            raise line.place.refusal("repeated-argument", name=shown(name))
        role = Role.FUNCTION if arguments else Role.DERIVED
        formula = self._formula(line.after(found.end()))
        declared = self.draft.declare(Declaration(name, role, line.place, formula, arguments))
        if derived and not arguments:
            self.derived_parameters.append(declared)

    def _infected(self, line: Line) -> None:
        padded = "\n" * (line.place.line - 1) + " " * (line.place.column - 1) + line.text
        for each in statements_of(padded):
            if isinstance(each, Setting):
                read_setting(self.draft, each)

    def _options(self, line: Line) -> None:
        """Those that change the model or what is shown. The rest tune XPPAUT's own methods."""
        for name, value in settings_of(line):
            option, text = name.name.lower(), value.text.lower()
            if option.startswith("total"):
                self.draft.t_end = syntax.number(abs(value.number()) or DEFAULT_TOTAL, value.place)
            elif option == "t0":
                self.t0 = value.number()
            elif option[:2] in ("xp", "yp") and option[2:] in ("", "lot"):
                self.axes[option[:2]] = syntax.name(value.text, value.place)
            elif option.startswith("meth") and text.startswith("d"):
                raise unsupported(name.place, "map", f"{name.name}={value.text}")
            elif option == "dt" and text.startswith("-"):
                raise unsupported(name.place, "backward", f"{name.name}={value.text}")
            elif option == "fold":
                raise unsupported(name.place, "torus", f"{name.name}={value.text}")

    def _set(self, key: str, line: Line) -> None:
        self.draft.presets.setdefault(DEFAULT_PRESET, [])
        values = [(name, value.number()) for name, value in settings_of(line) if value.is_number()]
        self.draft.presets[shown(key) + "_" * (key == DEFAULT_PRESET)] = values

    def _global(self, line: Line, found: re.Match[str]) -> None:
        start, end = found.span(2)
        braced = found[2].startswith("{")
        gap = self._formula(line.part(start + braced, end - braced))
        test = operation(_GLOBAL_TESTS[int(found[1])], gap, syntax.number(0, gap.place))
        trigger = Trigger(at_start=int(found[1]) == 0)
        # XPPAUT assigns one after another. A new event starts where that makes a difference.
        groups: list[dict[str, tuple[Node, Node]]] = [{}]
        for name, value in self._changes(line.part(*found.span(3))):
            used = {each.name.upper() for each in (name, *value.walk())}
            if not used.isdisjoint(groups[-1]):
                groups.append({})
            groups[-1][name.name.upper()] = name, value
        self.draft.events += [DraftEvent(test, tuple(each.values()), trigger) for each in groups]

    def _changes(self, line: Line) -> Iterator[tuple[Node, Node]]:
        while line.text:
            found = _CHANGE.match(line.text)
            if found is None:
                raise line.place.refusal("ode.unknown-line", text=shown(line.text))
            yield syntax.name(found[1], line.place), self._formula(line.part(*found.span(2)))
            line = line.after(found.end())

    def _formula(self, line: Line) -> Node:
        return read_formula(line.text, line.offset, line.places)

    def _auxiliary(self, name: Node, formula: Node) -> None:
        """Its name is only a column heading, which may repeat another name or hold dots."""
        known = self.draft.find(name.name)
        if known and formula.kind is Kind.NAME and self.draft.find(formula.name) is known:
            if known.role is not Role.DERIVED:
                return
            spelling = known.name
        else:
            plain = re.sub(r"[^A-Za-z0-9_]+", "_", name.name).strip("_")
            usable = plain[:1].isalpha() and plain.upper() not in ("T", "PI")
            spelling = self.draft.unused_name(plain if usable else f"aux_{plain}")
            self.draft.declare(Declaration(spelling, Role.DERIVED, name.place, formula))
        self.draft.lists.setdefault("outputs", []).append(syntax.name(spelling, name.place))

    def _put_in_constants(self) -> None:
        time = Node(Kind.TIME, Place())
        if self.t0:  # runs here start at 0, so the file's clock is that much ahead
            time = operation("+", time, syntax.number(self.t0, Place()))
        meanings = {"T": time, "PI": operation("pi", place=Place())}
        meanings = {name: each for name, each in meanings.items() if not self.draft.find(name)}
        for each in self.draft.declarations.values():
            free = {name: node for name, node in meanings.items() if name not in each.arguments}
            each.formula = with_constants(each.formula, free)
            each.rate = each.rate and with_constants(each.rate, free)
        self.draft.events = [
            replace(
                each,
                time=with_constants(each.time, meanings),
                assignments=tuple((n, with_constants(v, meanings)) for n, v in each.assignments),
            )
            for each in self.draft.events
        ]

    def _moves(self, node: Node) -> bool:
        found = self.draft.find(node.name) if node.kind is Kind.NAME else None
        return node.kind is Kind.TIME or bool(found and found.role is Role.STATE)

    def _is_settable(self, name: Node) -> bool:
        found = self.draft.find(name.name)
        return bool(found and found.role in (Role.PARAMETER, Role.STATE))
