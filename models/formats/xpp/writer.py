"""Writes a system as an XPPAUT .ode file."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter

from sympy import Basic, Eq, Expr, Float, Ne, S, Symbol
from sympy.core.relational import Relational

from ...algebra.unevaluated import Algebra
from ...basics.errors import InputError
from ...basics.numbers import exact
from ...core.system import System
from ..draft.hints import ascii_name
from ..draft.syntax import unused
from ..remarks import write_remarks
from ..writers.outline import Outline
from ..writers.printing import Binding, Piece, Printer

_RESERVED = (
    "t pi sin cos tan asin acos atan atan2 sinh cosh tanh abs exp ln log log10 sqrt heav sign flr"
    " mod max min delay ran normal poisson if then else not erf erfc lgamma besselj bessely"
    " besseli sum of shift ishift del_shft hom_bcs set start end nxxqq"
    " mouse_x mouse_y mouse_vx mouse_vy " + " ".join(f"arg{n}" for n in range(1, 21))
)
# XPPAUT's own limits, with a margin. Past the last it overruns a buffer and says nothing.
_NAME_ROOM, _MOST_PARAMETERS, _MOST_CHANGES = 9, 280, 20
_PIECE_ROOM = 70  # instructions; a formula holds 256, and joins at most three pieces
_TOKEN = re.compile(r"([a-zA-Z_]\w*|[-+*/^<>=&|])|([0-9][0-9.]*(?:e-?[0-9]+)?)")
_ROWS = 1000  # of output
_RTOL, _ATOL = 1e-10, 1e-14  # the second of the largest start; both beyond the digits of output
_DELAY_ROOM = 2  # XPPAUT keeps this many times the longest lag, so that it can be changed there
# A crossing needs a moment before it, and a flag of sign 0 at the very start would fire twice.
_INSTANT = Float(1e-300)
_STEPS_A_ROW = 100  # XPPAUT finds an event by straight interpolation within one step
_SPELT_OUT = {
    "floor": "flr({0})", "ceil": "(-flr(-{0}))", "log": "ln({0})",
    "asinh": "(sign({0})*ln(abs({0})+sqrt({0}^2+1)))", "acosh": "ln({0}+sqrt({0}^2-1))",
    "atanh": "(ln((1+{0})/(1-{0}))/2)", "mod": "({0}-{1}*flr({0}/{1}))",
}  # fmt: skip


def to_ode(
    system: System, labels: Mapping[str, str] | None = None, t_end: float | None = None
) -> str:
    """A file for XPPAUT. Names that it cannot hold are changed, and `parse` changes them back."""
    return "\n".join(_Writer(Outline(system, labels, t_end)).lines()) + "\n"


class _OdePrinter(Printer):
    """Long formulas are split into fixed quantities, which gather in `lines`."""

    plus, minus = "+", "-"

    def __init__(self, names: Mapping[Symbol, str]) -> None:
        super().__init__(names, "t", "pi")
        self.taken = {each.upper() for each in names.values()}
        self.lines: list[str] = []

    def fresh(self, stem: str) -> str:
        name = unused(f"{stem}{len(self.taken)}", lambda n: n.upper() in self.taken, _NAME_ROOM)
        self.taken.add(name.upper())
        return name

    def named(self, piece: Piece) -> Piece:
        if re.fullmatch(r"[\w.]+", piece.text):
            return piece
        name = self.fresh("w")
        self.lines.append(f"{name}={piece.text}")
        return Piece(name)

    def fit(self, piece: Piece) -> Piece:
        cost = sum(3 if number else 1 for _, number in _TOKEN.findall(piece.text))
        return self.named(piece) if cost > _PIECE_ROOM else piece

    def call(self, name: str, arguments: Sequence[Piece]) -> Piece:
        if name in ("min", "max"):
            result = arguments[0]
            for each in arguments[1:]:
                result = self.fit(Piece(f"{name}({result.text},{each.text})"))
            return result
        form = _SPELT_OUT.get(name)
        if form is None:
            return Piece(f"{name}({','.join(each.text for each in arguments)})")
        if form.count("{0}") > 1:
            arguments = [self.named(each) for each in arguments]
        return Piece(form.format(*(each.within(Binding.ATOM) for each in arguments)))

    def compare(self, mark: str, left: Piece, right: Piece) -> Piece:
        if mark == "!=":  # which XPPAUT's manual lists and its parser refuses
            return self.connect("not", [self.compare("==", left, right)])
        text = left.within(Binding.ATOM) + mark + right.within(Binding.ATOM)
        return Piece(text, Binding.COMPARISON)

    def connect(self, word: str, parts: Sequence[Piece]) -> Piece:
        if word == "not":
            return Piece(f"not({parts[0].text})", Binding.LOGIC)
        result, mark = parts[0], "&" if word == "and" else "|"
        for each in parts[1:]:
            text = result.within(Binding.ATOM) + mark + each.within(Binding.ATOM)
            result = self.fit(Piece(text, Binding.LOGIC))
        return result

    def choose(self, cases: Sequence[tuple[Piece, Piece]], otherwise: Piece | None) -> Piece:
        result = otherwise or Piece("sqrt(-1-t^2)")  # no value
        for value, test in reversed(cases):
            text = f"if({test.text})then({value.text})else({result.text})"
            result = self.fit(Piece(text, Binding.CHOICE))
        return result


class _Writer:
    def __init__(self, outline: Outline) -> None:
        self.outline = outline
        self.names = outline.names(ascii_name, _RESERVED.split(), str.upper, _NAME_ROOM)
        self.formula = _OdePrinter(self.names)
        self.formula.name_delays(outline.model, "delay({state},{lag})")

    def lines(self) -> Iterator[str]:
        outline, names, formula = self.outline, self.names, self.formula
        yield "# Written by epiphase"
        yield from self._parameters()
        for name, value in outline.derived.items():
            text = formula(value)
            formula.lines.append(f"{names[name]}={text}")
        equations = [f"{names[s]}'={formula(e)}" for s, e in outline.model.equations.items()]
        events = list(self._events())
        histories = [f"{names[s]}(0)={formula(e)}" for s, e in self._histories().items()]
        yield from formula.lines
        yield from equations
        yield from events
        yield from (f"aux {names[each]}={names[each]}" for each in outline.model.outputs)
        yield from histories
        yield from (f"init {names[state]}={exact(value)}" for state, value in outline.start.items())
        yield from self._options()
        yield "done"
        yield ""
        yield from (f"# {each}" for each in write_remarks(outline, names))
        yield from (f"# epiphase label {names[n]}: {text}" for n, text in outline.labels.items())

    def _parameters(self) -> Iterator[str]:
        """Beyond the number that XPPAUT can hold, they are written as fixed quantities."""
        changed, counters = self.outline.model.assigned, self.outline.counters.values()
        spare = _MOST_PARAMETERS - len(changed) - len(counters)
        yield from (f"par {self.names[each]}=0" for each in counters)
        for each in self.outline.parameters:
            spare -= each.symbol not in changed
            word = "par " if spare >= 0 or each.symbol in changed else ""
            yield f"{word}{self.names[each.symbol]}={exact(each.default)}"

    def _histories(self) -> dict[Symbol, Expr]:
        """Without one, XPPAUT takes a state to have been 0."""
        outline, model = self.outline, self.outline.model
        states = (model.derived[each] for each in model.delays)
        return {each: Algebra().number(outline.start[each]) for each in states} | outline.history

    def _events(self) -> Iterator[str]:
        outline, triggers = self.outline, self.outline.model.triggers
        alike = Counter((each.condition, each.at_start) for each in triggers)
        racing = any(
            alike[e.condition, e.at_start] > 1 and (e.early_values or not e.persistent)
            for e in triggers
        )
        if racing or outline.has_priorities or any(each.delay for each in triggers):
            raise InputError("format.no-waiting", fields=("format",))
        sides = [side for e in triggers for test in e.condition.atoms(Eq, Ne) for side in test.args]
        if self._flows(sides):
            raise InputError("format.no-equality", fields=("format",))
        for each, counted in zip(outline.events, outline.single_events(), strict=True):
            at_start = outline.system.evaluate((each.time,))[0] == 0
            due = Algebra().add(counted.time, _INSTANT) if at_start else counted.time
            yield from self._flags(self._reaching(due), counted.assignments)
        for trigger in triggers:
            if trigger.at_start:
                choose, test = Algebra().choose, trigger.condition
                changes = trigger.assignments.items()
                yield from self._flags(
                    self._reaching(_INSTANT),
                    {n: choose([(e, test), (n, S.true)]) for n, e in changes},
                )
            yield from self._flags(self._crossing(trigger.condition), trigger.assignments)

    def _flows(self, formulas: Sequence[Expr]) -> bool:
        """Whether any of them changes between events."""
        model = self.outline.model
        return not model.flowing.isdisjoint(model.inputs_of(formulas))

    def _reaching(self, time: Expr) -> str:
        return f"1 t-{self.formula.piece(time).within(Binding.PRODUCT)}"

    def _crossing(self, test: Basic) -> str:
        """A flag's sign and formula, which must start on one side of zero and can cross it."""
        if isinstance(test, Relational) and test.rel_op[0] in "<>":
            gap, system = Algebra().subtract(*test.args), self.outline.system
            if self._flows([gap]) and system.evaluate((gap,), system.start())[0] != 0:
                return f"{1 if test.rel_op[0] == '>' else -1} {self.formula(gap)}"
        return f"1 ({self.formula(test)})-0.5"

    def _flags(self, head: str, assignments: Mapping[Symbol, Expr]) -> Iterator[str]:
        """XPPAUT assigns one after another, so each value is read before its name is changed."""
        names, formula, model = self.names, self.formula, self.outline.model
        values = {name: formula(value) for name, value in assignments.items()}
        reads = {name: model.inputs_of([value]) for name, value in assignments.items()}
        readers = {name: [e for e in reads if e != name and name in reads[e]] for name in reads}
        try:
            order = TopologicalSorter(readers).static_order()
            changes = [f"{names[name]}={values[name]}" for name in order]
        except CycleError:
            for name in values:
                if (reads[name] & values.keys()) - {name}:  # kept as a fixed quantity
                    formula.lines.append(f"{(kept := formula.fresh('new'))}={values[name]}")
                    values[name] = kept
            changes = [f"{names[name]}={value}" for name, value in values.items()]
        groups: list[list[str]] = [[]]
        for each in changes:
            if len(groups[-1]) == _MOST_CHANGES or len("".join(groups[-1])) > 200:
                groups.append([])
            groups[-1].append(each)
        yield from (f"global {head} {{{';'.join(each)}}}" for each in groups)

    def _options(self) -> Iterator[str]:
        outline = self.outline
        total, scale = outline.t_end, max(map(abs, outline.start.values())) or 1.0
        model = outline.model
        if model.delays:
            longest = max(outline.system.evaluate(tuple(model.delays.values())))
            yield f"@ delay={exact(_DELAY_ROOM * longest or 1.0)}"
        if model.events or model.triggers or model.delays:
            step = total / (_ROWS * _STEPS_A_ROW)
            yield f"@ total={exact(total)}, meth=rungekutta, dt={step:.12g}, nout={_STEPS_A_ROW}"
        else:
            yield f"@ total={exact(total)}, meth=cvode, dt={total / _ROWS:.12g}"
            yield f"@ tol={_RTOL}, atol={_ATOL * scale:.1g}"
        yield f"@ bound=1e30, maxstor={2 * _ROWS}"
        if axes := outline.lists.get("plane"):
            yield f"@ xp={self.names[axes[0]]}, yp={self.names[axes[1]]}"
