"""Runs of a model through time."""

from dataclasses import dataclass, replace
from enum import Enum

import numpy as np
from sympy import Basic

from ..basics.words import Message
from ..core.declaration import Interval, Model
from ..core.system import System, read_within
from ..core.tapes import tape_along_runs
from ..tape.graph import Tape
from ..tape.machine import Array
from .batch import Batch
from .batch import Effort as Effort
from .events import TOO_FREQUENT, Agenda
from .recording import STATUS, UNDERFLOWED, WAS_STIFF
from .stepping import lanes

MAX_TIME_SPAN = 1e6
MAX_POINTS = 20_000
MAX_TRAJECTORIES = 100

PRECISE = Effort(rtol=1e-9, max_steps=200_000)
FOR_DRAWING = Effort(rtol=1e-5, max_steps=20_000, max_work=5e8, density=160)
# Most steps of a run in which the disease dies out go to following its decay.
FOR_FRAMES = replace(FOR_DRAWING, slack=5e-5)


class Ending(Enum):
    DONE = lanes.DONE
    BLOW_UP = lanes.BLOW_UP
    BUDGET = lanes.BUDGET
    STALLED = lanes.STALLED
    UNDEFINED = lanes.UNDEFINED
    PILED_UP = lanes.PILED_UP
    PAST_FULL = lanes.PAST_FULL
    TOO_FREQUENT = TOO_FREQUENT


_ENDINGS = {each.value: each for each in Ending}


@dataclass(slots=True)  # a frame makes a score of them, and freezing would show
class Run:
    """One trajectory. If it ended early, it holds what came before that."""

    moments: Array  # a row for each state, then time, then one for each delayed value
    t: Array
    states: Array
    ending: Ending
    reached: float
    stiff: bool  # whether it took the implicit method
    underflowed: bool  # whether a state sank below 10⁻³⁰⁵, and was zero from then on
    systems: tuple[tuple[float, System], ...]  # each from its time on, as events change parameters
    events: tuple[float, ...]  # the times at which one assigned something

    def evaluate(self, expressions: tuple[Basic | float, ...]) -> Array:
        """Formulas along the run, a row for each, with the parameters in force at each time."""
        (_, first), *later = self.systems
        tape = tape_along_runs(first.model, expressions)
        changes = [(t, each.parameters) for t, each in later]
        return in_force(tape, self.moments, self.t, first.parameters, changes)

    @property
    def trouble(self) -> Message | None:
        if self.ending is Ending.DONE:
            return None
        return Message(f"run.{self.ending.name.lower().replace('_', '-')}", {"t": self.reached})


def in_force(
    tape: Tape, moments: Array, t: Array, parameters: Array, changes: list[tuple[float, Array]]
) -> Array:
    """A tape along one run, whose `parameters` take other values from each of some times on."""
    if not changes:
        return tape(moments, parameters)
    times, later = zip(*changes, strict=True)
    parts = np.split(moments, np.searchsorted(t, times), axis=1)
    return np.hstack(list(map(tape, parts, (parameters, *later))))


def read_time_span(value: object) -> float:
    return read_within(value, "t_end", Interval(0, MAX_TIME_SPAN, open_low=True))


def sample(
    system: System,
    starts: Array,
    times: Array,
    effort: Effort = PRECISE,
    parameters: Array | None = None,
) -> list[Run]:
    """A run from each column of `starts` at time 0, at the given times, which rise.

    Each run may have its own row of `times`, and its own column of `parameters`.
    """
    return _runs(system, starts, np.atleast_2d(times), False, effort, parameters)


def trace(
    system: System,
    starts: Array,
    t_end: float,
    effort: Effort = FOR_DRAWING,
    parameters: Array | None = None,
) -> list[Run]:
    """A run from each column of `starts`, at times that crowd where it changes fast."""
    return _runs(system, starts, np.array([[t_end]]), True, effort, parameters)


def stepped(
    model: Model, starts: Array, parameters: Array, times: Array, tracing: bool, effort: Effort
) -> Agenda:
    """A batch taken to its end, for a caller that wants its arrays and no `Run` for each lane."""
    # A stiff lane sends the batch back to its start, now with the Jacobian at hand.
    for with_slopes in (False, True):
        agenda = Agenda(Batch(model, starts, parameters, times, tracing, effort, with_slopes))
        agenda.run()
        if not agenda.batch.wants_slopes:
            break
    return agenda


def _runs(
    system: System,
    starts: Array,
    times: Array,
    tracing: bool,
    effort: Effort,
    parameters: Array | None,
) -> list[Run]:
    model, n = system.model, len(starts)
    columns = system.parameters[:, None] if parameters is None else parameters
    agenda = stepped(model, starts, columns, times, tracing, effort)
    batch, runs = agenda.batch, []
    tallies, times_reached = batch.tally.T.tolist(), batch.t.tolist()
    for j, moments in enumerate(batch.recorded()):
        tally = tallies[j]
        systems: tuple[tuple[float, System], ...] = ((-np.inf, system),)
        if parameters is not None or agenda.changes[j]:
            first = system.parameters if parameters is None else parameters[:, j].copy()
            settings = (-np.inf, first), *agenda.changes[j]
            systems = tuple((t, replace(system, parameters=values)) for t, values in settings)
        runs.append(Run(
            moments, moments[n], moments[:n], _ENDINGS[tally[STATUS]], times_reached[j],
            bool(tally[WAS_STIFF]), bool(tally[UNDERFLOWED]), systems, tuple(agenda.fired[j]),
        ))  # fmt: skip
    return runs
