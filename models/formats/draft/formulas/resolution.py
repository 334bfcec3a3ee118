"""From a draft's formulas to expressions: names are looked up and functions written out.

A formula is read either as the model runs, or at the start, where a state means its initial value.
"""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from graphlib import CycleError, TopologicalSorter
from heapq import heappop, heappush

from sympy import Basic, Expr, S, Symbol

from ....algebra.unevaluated import Algebra, Unbuildable
from ....basics.limits import MAX_CALLS, MAX_NESTING, MAX_WORK
from ....core.declaration import TIME, symbol
from ..declarations import Declaration, Draft, Overrule, Role, Subject
from ..dependence import named_in
from ..hints import undefined_function, undefined_name, unsupported
from ..syntax import Kind, Node, Place, shown
from .delays import Delays
from .jumps import Timing
from .operations import as_condition, as_number, operate

_SHORT = 25  # a starting value larger than this gets a name, so that repeating it costs nothing

Reading = tuple[Declaration, bool]  # and whether it is read at the start
_FIXED_AT_START = (Role.HELD, Role.START)
_CLOCK = " "  # in a scope, the time before the start at which a formula is being read


@contextmanager
def located(place: Place) -> Iterator[None]:
    try:
        yield
    except Unbuildable as problem:
        raise place.refusal(problem.key, **problem.details) from None


class Resolver:
    """Reads every declaration, each after those that it uses."""

    def __init__(self, draft: Draft) -> None:
        self.draft, self.algebra = draft, Algebra()
        self.derived: dict[Symbol, Expr] = {}
        # Held quantities that events would disturb. They become states that do not move.
        self.resting: dict[Symbol, Expr] = {}
        self.varying: set[Symbol] = {TIME}  # whatever can change during a run
        self.reads_time = False  # whether any formula read so far names the time
        self._meanings: dict[Reading, Expr] = {}
        self._calls: dict[tuple[Reading, tuple[Basic, ...]], Basic] = {}
        self._call_counts: dict[Declaration | None, int] = {}
        self._total_size = 0
        self._history = self._given("history")
        self.delays = Delays(
            draft, self.algebra, self.derived, self.resting, self.varying, self.history_at
        )
        self.lags: dict[Expr, Place] = {}  # as the source gives them
        targets = (name for event in draft.events for name, _ in event.assignments)
        self._assigned = {self.declaration(each) for each in targets}
        self.varying.update(symbol(each.name) for each in self._assigned)
        for declaration, at_start in self._order():
            if declaration.role is Role.FUNCTION:
                self._count_calls(declaration)
            else:
                self._meanings[declaration, at_start] = self._meaning(declaration, at_start)
        for name, formula in self._history.items():  # even one that no delay reads must make sense
            if any(each.name == name for each in named_in(draft, formula)):
                raise formula.place.refusal("circular", name=name, chain=f"{name} → {name}")
            with located(formula.place):
                self.history_at(name, TIME)

    def declaration(self, node: Node) -> Declaration:
        found = self.draft.find(node.name)
        if found is None:
            raise undefined_name(self.draft, node)
        if found.role is Role.FUNCTION:
            wanted = len(found.arguments)
            raise node.place.refusal("argument-count", name=found.name, wanted=wanted, given=0)
        return found

    def state(self, node: Node, roles: Collection[Role] = (Role.STATE,)) -> Declaration:
        """The same where only a state will do, or whatever has one of these roles."""
        found = self.declaration(node)
        if found.role not in roles:
            raise node.place.refusal("not-a-state", name=found.name)
        return found

    def overruled(self, subject: Subject) -> dict[Symbol, Expr]:
        return {symbol(name): self.expression(each) for name, each in self._given(subject).items()}

    def expression(self, node: Node, *, at_start: bool = False) -> Expr:
        with located(node.place):
            result = as_number(self.algebra, self._read(node, at_start, {}, 0))
        self._total_size += self.algebra.size(result)
        if self._total_size > MAX_WORK:
            raise node.place.refusal("too-much-work", limit=MAX_WORK)
        return result

    def condition(self, node: Node) -> Basic:
        with located(node.place):
            return as_condition(self.algebra, self._read(node, False, {}, 0))

    def constant(self, node: Node) -> float:
        value = self.algebra.value(self.expression(node))
        if value is None:
            raise node.place.refusal("not-a-number")
        return value

    def initial(self, state: Declaration) -> Expr:
        return self._meanings[state, True]

    def history_at(self, name: str, time: Expr) -> Expr | None:
        if name not in self._history:
            return None
        return as_number(self.algebra, self._read(self._history[name], True, {_CLOCK: time}, 0))

    def varies(self, expression: Basic) -> bool:
        return not self.varying.isdisjoint(expression.free_symbols)

    def _given(self, subject: Subject) -> dict[str, Node]:
        given: dict[str, Overrule] = {}
        for each in self.draft.overrules:
            if each.subject == subject:
                name = self.state(each.state).name
                if (first := given.setdefault(name, each)) is not each:
                    raise each.state.place.repetition(name, first.state.place)
        return {name: each.formula for name, each in given.items()}

    def _order(self) -> list[Reading]:
        needs: dict[Reading, list[Reading]] = {}
        waiting = [
            (each, each.role in (Role.STATE, Role.START))
            for each in reversed(self.draft.declarations.values())
        ]
        waiting += [(each, False) for each in self.draft.having(Role.STATE)]
        while waiting:
            if (reading := waiting.pop()) not in needs:
                needs[reading] = list(self._needs(*reading))
                waiting += needs[reading]
        sorter = TopologicalSorter(needs)
        try:
            sorter.prepare()
        except CycleError as error:
            loop = list(dict.fromkeys(each for each, _ in reversed(error.args[1])))
            names = [each.name for each in loop]
            chain = " → ".join([*names[:8], *["…"] * (len(names) > 8), names[0]])
            raise loop[0].place.refusal("circular", name=names[0], chain=chain) from None
        # Of those that are ready, the earliest in the source comes first.
        rank = {each: index for index, each in enumerate(self.draft.declarations.values())}
        ready: list[tuple[int, bool, Declaration]] = []
        order: list[Reading] = []
        while sorter.is_active():
            for declaration, at_start in sorter.get_ready():
                heappush(ready, (rank[declaration], at_start, declaration))
            _, at_start, declaration = heappop(ready)
            order.append((declaration, at_start))
            sorter.done(order[-1])
        return order

    def _needs(self, declaration: Declaration, at_start: bool) -> Iterator[Reading]:
        role = declaration.role
        if role is Role.PARAMETER or (role is Role.STATE and not at_start):
            return
        if at_start and role in (Role.DERIVED, Role.HELD):
            yield declaration, False
        for used in named_in(self.draft, declaration.formula, declaration):
            yield used, at_start or role in _FIXED_AT_START

    def _count_calls(self, function: Declaration) -> None:
        """Refuses functions that grow exponentially, before any of them is written out."""
        called = (each.name for each in function.formula.having(Kind.CALL))
        count = 1 + sum(self._call_counts.get(self.draft.find(each), 0) for each in called)
        if count > MAX_CALLS:
            raise function.place.refusal("too-many.calls", name=function.name, limit=MAX_CALLS)
        self._call_counts[function] = count

    def _meaning(self, declaration: Declaration, at_start: bool) -> Expr:
        own, role = symbol(declaration.name), declaration.role
        if at_start:
            steady = role in (Role.DERIVED, Role.HELD) and own not in self.varying
            if steady or role is Role.PARAMETER:
                return own
            value = self.expression(declaration.formula, at_start=True)
            return value if self.algebra.size(value) <= _SHORT else self._named(declaration, value)
        moves = role is Role.STATE or declaration in self._assigned
        if role not in (Role.STATE, Role.PARAMETER):
            held = role in _FIXED_AT_START
            formula = self.expression(declaration.formula, at_start=held)
            moves = moves or self.varies(formula)
            (self.resting if moves and held else self.derived)[own] = formula
        if moves:
            self.varying.add(own)
        return own

    def _named(self, declaration: Declaration, value: Expr) -> Symbol:
        name = symbol(self.draft.reserve(f"{declaration.name}_0"))
        self.derived[name] = value
        if self.varies(value):
            self.varying.add(name)
        return name

    def _read(self, node: Node, at_start: bool, scope: Mapping[str, Basic], depth: int) -> Basic:
        # A sum of products with signs and divisions takes up to four nodes to each bracket.
        if depth > 4 * MAX_NESTING:
            raise Unbuildable("too-deep", limit=MAX_NESTING)
        self.algebra.spend(1)
        try:
            if node.kind is Kind.NUMBER:
                return self.algebra.number(node.value)
            if node.kind is Kind.TIME:
                self.reads_time = True
                return scope.get(_CLOCK, S.Zero) if at_start else TIME
            if node.kind is Kind.NAME:
                key = self.draft.dialect.fold(node.name)
                if _CLOCK in scope and key not in scope:
                    return self._before_start(node, scope[_CLOCK], depth + 1)
                return scope[key] if key in scope else self._look_up(node, at_start)
            function = self._callee(node)
            if function in ("delay", "at"):
                return self._delayed(node, function == "at", at_start, scope, depth + 1)
            read = partial(self._read, at_start=at_start, scope=scope, depth=depth + 1)
            if function == "piecewise" or (function == "if" and len(node.arguments) == 3):
                parts = node.arguments
                ordered = parts if function == "piecewise" else (parts[1], parts[0], parts[2])
                return operate(self.algebra, "piecewise", self._live_cases(ordered, read))
            arguments = [read(each) for each in node.arguments]
            if isinstance(function, str):
                return operate(self.algebra, function, arguments)
        except Unbuildable as problem:
            raise node.place.refusal(problem.key, **problem.details) from None
        clock = {_CLOCK: scope[_CLOCK]} if _CLOCK in scope else {}
        call = (function, at_start), (*arguments, *clock.values())
        if call not in self._calls:
            names = map(self.draft.dialect.fold, function.arguments)
            inner = dict(zip(names, arguments, strict=True)) | clock
            self._calls[call] = self._read(function.formula, at_start, inner, depth + 1)
        return self._calls[call]

    def _delayed(
        self, node: Node, by_time: bool, at_start: bool, scope: Mapping[str, Basic], depth: int
    ) -> Basic:
        """`delay` takes a formula and a lag. `at` takes one, a time, and what must not vary."""
        if not by_time and (given := len(node.arguments)) != 2:
            raise Unbuildable("argument-count", name=node.name, wanted=2, given=given)
        algebra, (subject, *rest) = self.algebra, node.arguments
        when, *fixed = (as_number(algebra, self._read(e, at_start, scope, depth)) for e in rest)
        if at_start:
            time = when if by_time else algebra.subtract(scope.get(_CLOCK, S.Zero), when)
            return self._read(subject, True, {**scope, _CLOCK: time}, depth)
        value = as_number(algebra, self._read(subject, False, scope, depth))
        if by_time and subject.kind is Kind.NAME and not (self.varies(value) and self.varies(when)):
            raise Unbuildable("not-a-function", name=shown(subject.name))
        lag = self._lag_behind(when) if by_time else when
        if lag is None or any(map(self.varies, [lag, *fixed])):
            text = f"{subject.name}(…)" if by_time else "delay"
            raise unsupported(node.place, "varying-delay", text)
        self.lags.setdefault(lag, node.place)
        return self.delays.earlier(value, lag)

    def _lag_behind(self, time: Expr) -> Expr | None:
        named = self.varying & time.free_symbols != {TIME}
        self.algebra.spend(named * len(self.derived))
        timing = Timing(self.algebra, self.derived if named else {}, self.varying)
        line = timing.line(time)
        return self.algebra.subtract(S.Zero, line[1]) if line and line[0] is S.One else None

    def _before_start(self, node: Node, time: Expr, depth: int) -> Basic:
        """A state follows its history then, or else holds its initial value."""
        declared = self.declaration(node)
        if declared.role is Role.PARAMETER:
            return symbol(declared.name)
        follows = declared.role is Role.DERIVED or declared.name in self._history
        formula = self._history.get(declared.name, declared.formula)
        if declared.role is Role.START:
            formula = self.declaration(formula).formula
        return self._read(formula, True, {_CLOCK: time if follows else S.Zero}, depth)

    def _live_cases(self, parts: Sequence[Node], read: Callable[[Node], Basic]) -> list[Basic]:
        """A value that can never be chosen is not read: it may well divide by zero."""
        cases: list[Basic] = []
        for value, test in zip(parts[::2], [*parts[1::2], None], strict=False):
            condition = read(test) if test else S.true
            known = self.algebra.value(condition)
            cases += [S.Zero if known == 0 else read(value), condition]
            if known:
                break
        return cases

    def _look_up(self, node: Node, at_start: bool) -> Expr:
        declaration = self.declaration(node)
        if (known := self._meanings.get((declaration, at_start))) is not None:
            return known
        if declaration.role is Role.START and (declaration, False) not in self._meanings:
            self._meanings[declaration, False] = self._meaning(declaration, at_start=False)
        return symbol(declaration.name)

    def _callee(self, node: Node) -> Declaration | str:
        if node.kind is Kind.OPERATION:
            return node.name
        declared = self.draft.find(node.name)
        if declared and declared.role is Role.FUNCTION:
            wanted, given = len(declared.arguments), len(node.arguments)
            if wanted != given:
                raise Unbuildable("argument-count", name=declared.name, wanted=wanted, given=given)
            return declared
        if built_in := self.draft.dialect.functions.get(node.name.lower()):
            return built_in
        raise undefined_function(self.draft, node)
