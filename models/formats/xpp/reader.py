"""Reads an .ode file's equations, flags and delays as XPPAUT 6.11 does, and refuses the rest."""

import re
from dataclasses import replace

from ...basics.limits import MAX_EVENTS
from ...basics.numbers import exact
from ..draft import syntax
from ..draft.declarations import Declaration, Draft, Overrule, Role
from ..draft.dependence import inputs_of, nodes_of
from ..draft.formulas.other_times import calls_at_other_times
from ..draft.hints import unsupported
from ..draft.pi import doubtful_pi
from ..draft.syntax import Kind, Node, Place, operation, shown
from ..remarks import read_remarks
from .events import read_global
from .formulas import DIALECT, read_formula
from .lines import Line, lines_of, settings_of

DEFAULT_TOTAL = 20.0  # XPPAUT's own
DEFAULT_PRESET = "default"

_NAME = r"[^\W\d]\w*"
_EQUATION = re.compile(rf"(?:({_NAME})\s*'|[dD]({_NAME})\s*/\s*[dD]\w+)\s*=")
_DEFINITION = re.compile(rf"(!\s*)?({_NAME})\s*(?:\(([^()=]*)\)\s*)?=")
_COMMAND = re.compile(r"([a-zA-Z]+)(?:\s+|$)")
_AUXILIARY = re.compile(r"([^\s=]+)\s*=")
_SET = re.compile(r"([^\s{]+)\s*\{([^}]*)\}?")
# XPPAUT knows a command by its first letter or two.
_REFUSED_COMMANDS = {
    "w": "noise", "ma": "markov", "ta": "table", "v": "integral", "so": "algebraic",
    "sp": "array", "gr": "array", "ex": "external", "op": "external",
}  # fmt: skip
_WITHOUT_EFFECT = ("b", "on")  # boundary conditions, and columns to save: a run uses neither
_MOST_SPELLINGS = 8  # in one note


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
        self.globals: list[Line] = []
        self.axes: dict[str, Node] = {}
        self.t0 = 0.0
        self.histories: dict[str, Node] = {}  # by the state's name in capitals
        self.formula_starts: dict[Node, Line] = {}  # where x(0)= is followed by no plain number

    def read(self, text: str) -> Draft:
        draft = self.draft
        for line in lines_of(text, draft.guesses):
            self._line(line)
        for name, value in self.initial:
            state = draft.find(name.name)
            if state is None or state.role is not Role.STATE:
                raise name.place.refusal("no-equation", name=shown(name.name))
            state.formula = syntax.number(value, name.place)
        for name, formula in self.auxiliaries:
            self._auxiliary(name, formula)
        draft.events = [read_global(each, draft) for each in self.globals]
        self._read_histories()
        started = {draft.find(name.name) for name, _ in self.initial}
        draft.guess_starts("zero", (e for e in draft.having(Role.STATE) if e not in started))
        # XPPAUT too reads the present values.
        draft.guesses += [each.as_guess() for each in calls_at_other_times(draft)]
        self._note_spellings()
        self._put_in_constants()
        draft.guesses += doubtful_pi(draft)
        for each in self.derived_parameters:
            if any(map(self._moves, each.formula.walk())):
                self._hold(each)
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
            rate = read_formula(line.after(found.end()))
            name = found[1] or found[2]
            self.draft.declare(Declaration(name, Role.STATE, line.place, zero, rate=rate))
        elif found := _DEFINITION.match(text):
            self._definition(line, found)
        elif re.match(r"0\s*=", text):
            raise unsupported(line.place, "algebraic", text)
        elif found := re.match(r"infected\s*:", text):  # not XPPAUT's: it switches on R0
            listed = self.draft.lists.setdefault("infected", [])
            listed += [name for name, _ in settings_of(line.after(found.end()))]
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
            formula = read_formula(rest.after(found.end()))
            self.auxiliaries.append((syntax.name(found[1], rest.place), formula))
        elif word.startswith("se") and (found := _SET.match(rest.text)):
            self._set(found[1], rest.part(*found.span(2)))
        elif word[0] == "g":
            self.globals.append(rest)
        elif not word.startswith(_WITHOUT_EFFECT):
            raise line.place.refusal("ode.unknown-line", text=shown(line.text))

    def _definition(self, line: Line, found: re.Match[str]) -> None:
        derived, name, brackets = found.groups()
        inside = "".join((brackets or "").split()).upper()
        if inside == "0":
            self._start(syntax.name(name, line.place), line, line.after(found.end()))
            return
        if inside == "T+1":
            raise unsupported(line.place, "map", found[0])
        arguments = tuple(inside.split(",")) if brackets is not None else ()
        if not all(re.fullmatch(_NAME, each) for each in arguments):
            raise line.place.refusal("ode.unknown-line", text=shown(line.text))
        if len(set(arguments)) < len(arguments):
            raise line.place.refusal("repeated-argument", name=shown(name))
        role = Role.FUNCTION if arguments else Role.DERIVED
        formula = read_formula(line.after(found.end()))
        declared = self.draft.declare(Declaration(name, role, line.place, formula, arguments))
        if derived and not arguments:
            self.derived_parameters.append(declared)

    def _start(self, name: Node, line: Line, value: Line) -> None:
        """x(0)=… gives the history too, and for that it may be a formula."""
        if value.text and not value.is_number() and not re.search(r"(?<![<>=!])=(?!=)", value.text):
            self.formula_starts[name] = value
            self.initial.append((name, value.leading_number()))
            return
        for each, number in line.numbers():
            self.initial.append((each, number))
            self.histories[each.name.upper()] = syntax.number(number, each.place)

    def _read_histories(self) -> None:
        draft = self.draft
        calls = (each for _, each in nodes_of(draft) if each.arguments)
        delayed = inputs_of(draft, [e.arguments[0] for e in calls if e.name.lower() == "delay"])
        last = {draft.find(name.name): name for name, _ in self.initial}
        for name, value in self.formula_starts.items():
            if not delayed:
                value.number()  # which refuses it
            self.histories[name.name.upper()] = read_formula(value)
            if last[draft.find(name.name)] is name:
                start = exact(value.leading_number())
                draft.guesses.append(name.place.guess("history-start", name=name.name, value=start))
        for state in filter(delayed.__contains__, draft.having(Role.STATE)):
            history = self.histories.get(state.name.upper())
            if history is None and state.formula.value:
                draft.guesses.append(state.formula.place.guess("zero-history", name=state.name))
            history = history or syntax.number(0, state.place)
            if history.kind is not Kind.NUMBER or history.value != state.formula.value:
                name = syntax.name(state.name, history.place)
                draft.overrules.append(Overrule("history", name, history))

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

    def _note_spellings(self) -> None:
        """Whoever writes both n and N may mean two things by them."""
        others: dict[str, Node] = {}
        for owner, node in nodes_of(self.draft):
            own = owner is not None and node.name.upper() in owner.arguments
            found = self.draft.find(node.name) if node.kind is Kind.NAME and not own else None
            if found and found.name != node.name:
                others.setdefault(f"{node.name} = {found.name}", node)
        if others:
            place = min(each.place for each in others.values())
            self.draft.guesses.append(place.guess("case", pairs=list(others)[:_MOST_SPELLINGS]))

    def _put_in_constants(self) -> None:
        time = syntax.time(Place())
        if self.t0:  # runs here start at 0, so the file's clock is that much ahead
            time = operation("+", time, syntax.number(self.t0, Place()))
        meanings = {"T": time, "PI": operation("pi", place=Place())}
        meanings = {name: each for name, each in meanings.items() if not self.draft.find(name)}

        def filled(formula: Node, *arguments: str) -> Node:
            free = {name: node for name, node in meanings.items() if name not in arguments}
            return syntax.substituted(formula, free, str.upper)

        self.draft.map_formulas(filled)

    def _hold(self, declared: Declaration) -> None:
        """XPPAUT works out a derived parameter at the start, and when a parameter changes."""
        declared.role = Role.HELD
        again = ((declared.mention, declared.formula),)
        parameters = set(self.draft.having(Role.PARAMETER))
        self.draft.events += [
            replace(each, assignments=again)
            for each in self.draft.events[: len(self.globals)]
            if any(self.draft.find(name.name) in parameters for name, _ in each.assignments)
        ]
        declared.place.require_at_most("events", len(self.draft.events), MAX_EVENTS)

    def _moves(self, node: Node) -> bool:
        found = self.draft.find(node.name) if node.kind is Kind.NAME else None
        return node.kind is Kind.TIME or bool(found and found.role is Role.STATE)

    def _is_settable(self, name: Node) -> bool:
        found = self.draft.find(name.name)
        return bool(found and found.role in (Role.PARAMETER, Role.STATE))
