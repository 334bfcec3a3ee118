"""A draft's events, as set times where their conditions plainly name one, or else as triggers."""

from collections.abc import Collection
from dataclasses import replace

import sympy
from sympy import Basic, Expr, S, Symbol
from sympy.core.relational import Relational

from ...core.declaration import TIME, Event, Trigger, symbol
from .declarations import DraftEvent, Role
from .formulas.jumps import Timing, recurring_jumps
from .formulas.operations import operate
from .formulas.resolution import Resolver, located
from .syntax import Place

NEVER = S.NegativeOne  # runs start at 0


class Schedule:
    """`events` ends with an empty one for each further time at which a formula jumps."""

    def __init__(self, resolver: Resolver, rates: Collection[Expr]) -> None:
        self._resolver, self._algebra, drafted = resolver, resolver.algebra, resolver.draft.events
        read = [self._read(each) for each in drafted]
        read = [replace(e, assignments=resolver.delays.followed(e.assignments)) for e in read]
        with located(Place()):
            self._timing = Timing(self._algebra, resolver.derived, resolver.varying)
            pairs = [(self._with_start(*pair), pair[1]) for pair in zip(read, drafted, strict=True)]
            pairs = _joined(pairs) if resolver.draft.events_compete else pairs
            timed = [self._timed(*pair) for pair in pairs]
            if resolver.draft.events_compete:
                timed = self._by_priority([each for each, _ in pairs], timed)
            self.triggers = {
                each: source.time.place
                for (each, source), event in zip(pairs, timed, strict=True)
                if event is None and isinstance(each, Trigger) and each.assignments
            }
            formulas = [*rates, *(each.condition for each in self.triggers)]
            parts = list(self._timing.parts(formulas)) if resolver.reads_time else []
            events = [each for each in timed if each and each.assignments and each.time != NEVER]
            known = {each.time for each in events}
            events += [Event(each) for each in self._timing.jumps(parts) if each not in known]
            self.events = (*events, *recurring_jumps(self._timing, parts))

    def _read(self, event: DraftEvent) -> Event | Trigger:
        resolver, manner, assignments = self._resolver, event.trigger, self._assignments(event)
        if manner is None:
            return Event(self._fixed(event, resolver.expression(event.time)), assignments)
        delay, priority = (
            resolver.expression(each) if each else 0.0 for each in (manner.delay, manner.priority)
        )
        return Trigger(
            resolver.condition(event.time), assignments, bool(manner.at_start), delay, priority,
            manner.persistent, manner.early_values,
        )  # fmt: skip

    def _fixed(self, event: DraftEvent, time: Expr) -> Expr:
        if self._resolver.varies(time):
            raise event.time.place.refusal("event-time")
        return time

    def _assignments(self, event: DraftEvent) -> dict[Symbol, Expr]:
        assignments: dict[Symbol, Expr] = {}
        for node, value in event.assignments:
            target = self._resolver.declaration(node)
            if target.role is Role.DERIVED:
                raise node.place.refusal("event-target", name=target.name)
            if symbol(target.name) in assignments:
                raise node.place.repetition(target.name, event.time.place)
            assignments[symbol(target.name)] = self._resolver.expression(value)
        return assignments

    def _with_start(self, event: Event | Trigger, drafted: DraftEvent) -> Event | Trigger:
        """`when t >= 0` comes at once, and `when I < 10` only once I has been above 10."""
        if isinstance(event, Event) or not drafted.trigger or drafted.trigger.at_start is not None:
            return event
        moving = self._resolver.varying.intersection(self._timing.parts([event.condition]))
        return replace(event, at_start=moving - self._resolver.derived.keys() <= {TIME})

    def _timed(self, event: Event | Trigger, drafted: DraftEvent) -> Event | None:
        found = event if isinstance(event, Event) else self._as_time(event)
        if drafted.period is None:
            return found
        if found is None:
            raise drafted.time.place.refusal("event-time")
        return replace(
            found, period=self._fixed(drafted, self._resolver.expression(drafted.period))
        )

    def _as_time(self, trigger: Trigger) -> Event | None:
        """For t > T and the like, and for mod(t, T) == 0, which no rounded time would meet."""
        test, algebra, timing = trigger.condition, self._algebra, self._timing
        competes = self._resolver.draft.events_compete
        waits = _given(trigger.delay)
        if waits and (self._is_stale(trigger) or self._resolver.varies(trigger.delay)):
            return None
        wait = trigger.delay if waits else S.Zero
        if isinstance(trigger.priority, Basic) and not competes:
            return None
        if not self._resolver.varies(test):
            due = algebra.choose([(wait, test if trigger.at_start else S.false), (NEVER, S.true)])
            return Event(due, trigger.assignments)
        if not isinstance(test, Relational) or (waits and test.rel_op == "=="):
            return None
        gap, mark = algebra.subtract(*test.args), test.rel_op
        if mark == "==" and isinstance(gap, sympy.Mod) and timing.lap(gap):
            lap, *_ = recurring_jumps(timing, list(timing.parts([gap])))
            skipped = lap.time is S.Zero and not trigger.at_start
            return Event(lap.period if skipped else lap.time, trigger.assignments, lap.period)
        line, time = timing.line(gap), timing.zero(gap)
        if line is None or time is None or mark == "!=":
            return None
        slope, strict = algebra.value(line[0]), "=" not in mark
        if mark != "==" and (slope is None or (slope > 0) != (mark[0] == ">")):
            return None
        if competes and strict and time is S.Zero and not waits:
            return None  # it comes only after the first row of results
        if trigger.at_start and mark != "==":
            comes, otherwise = operate(algebra, ">", [time, S.Zero]), wait
        elif waits or not (trigger.at_start or strict):
            comes, otherwise = operate(algebra, ">=" if strict else ">", [time, S.Zero]), NEVER
        else:
            return Event(time, trigger.assignments)
        due = algebra.choose([(algebra.add(time, wait), comes), (otherwise, S.true)])
        return Event(due, trigger.assignments)

    def _is_stale(self, trigger: Trigger) -> bool:
        """Whether its values could change between its firing and its coming."""
        return trigger.early_values and any(
            map(self._resolver.varies, trigger.assignments.values())
        )

    def _by_priority(
        self, read: list[Event | Trigger], timed: list[Event | None]
    ) -> list[Event | None]:
        """Set times are kept in order. If that could differ from SBML's rules, all are triggers."""
        triggers = [each for each in read if isinstance(each, Trigger)]
        ranks = [self._algebra.value(S(each.priority)) for each in triggers]
        times = {self._algebra.value(each.time) for each in timed if each}
        apart = len(read) == 1 or (len(times) == len(read) and None not in times)
        tied = len(set(ranks)) < sum(isinstance(each.priority, Basic) for each in triggers)
        disputed = tied or None in ranks or any(map(self._is_stale, triggers))
        if None in timed or (disputed and not apart):
            return [None] * len(read)
        return [timed[i] for i in sorted(range(len(read)), key=lambda i: -(ranks[i] or 0))]


def _given(number: Expr | float) -> bool:
    return isinstance(number, Basic) and number is not S.Zero


def _joined(
    read: list[tuple[Event | Trigger, DraftEvent]],
) -> list[tuple[Event | Trigger, DraftEvent]]:
    """Events that fire together and read the values from before either are one event."""
    joined: dict[object, tuple[Event | Trigger, DraftEvent]] = {}
    for index, (each, source) in enumerate(read):
        key: object = index
        if isinstance(each, Trigger) and each.early_values and each.persistent:
            plain = not (_given(each.delay) or isinstance(each.priority, Basic))
            key = (each.condition, each.at_start) if plain else index
        first, source = joined.get(key, (each, source))
        joined[key] = replace(first, assignments={**first.assignments, **each.assignments}), source
    return list(joined.values())
