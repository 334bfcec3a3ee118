"""Series as a file gave them, and what they become on a model's clock."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..analysis.thresholds.readings import read_thresholds
from ..basics.caching import lazy, per_model
from ..basics.errors import InputError
from ..core.declaration import Model
from ..core.system import System
from ..tape.machine import Array
from .observations.observables import check_observable, observables
from .observations.series import Kind, Series, read_series
from .tables.headings import hints
from .tables.intervals import Points, points_of
from .tables.suggestions import Holds

_MOST_TRIED = 20  # parameters, from the first, among which two are suggested as free
_NUDGE = 0.01  # the share by which each is changed to see what it does


@dataclass(frozen=True, eq=False)
class Record:
    name: str
    t: Array  # days as `date.toordinal` counts them, or the file's own numbers
    y: Array  # NaN where it is missing
    holds: Holds
    dated: bool
    observe: str = ""  # while this is empty, it is guessed for each model

    @property
    def kind(self) -> Kind:
        return "level" if self.holds == "level" else "count"

    @lazy
    def points(self) -> Points:
        return points_of(self.t, self.y, self.holds)


@dataclass(frozen=True)
class Clock:
    """All in the file's own time."""

    start: float  # the model's time 0
    end: float
    unit: float = 1.0  # the length of one unit of the model's time

    def to_model(self, t: Array) -> Array:
        return (t - self.start) / self.unit


def usual_start(records: Sequence[Record]) -> float:
    """Where the data begin, or 0 if the file counts its own time from about there."""
    firsts = [each.t[0] if each.holds != "new" else _first_since(each) for each in records]
    first, last = float(min(firsts)), max(float(each.t[-1]) for each in records)
    return 0.0 if not records[0].dated and 0 < first <= last - first else first


def _first_since(record: Record) -> float:
    since = record.points.since
    return float(since[0] if since is not None and since.size else record.t[0])


def on_clock(record: Record, clock: Clock) -> Points:
    """In the model's time, without the points that lie outside the clock's ends."""
    points = record.points
    begins = points.t if points.since is None else points.since
    kept = (begins >= clock.start) & (points.t <= clock.end)
    since = None if points.since is None else clock.to_model(points.since[kept])
    times, values = points.left_out
    within = (times > clock.start) & (times <= clock.end)
    left_out = np.array([clock.to_model(times[within]), values[within]])
    return Points(clock.to_model(points.t[kept]), points.y[kept], since, left_out)


def series_of(model: Model, records: Sequence[Record], clock: Clock) -> tuple[Series, ...]:
    given = []
    for record in records:
        points, observe = on_clock(record, clock), observed_by(model, record)
        if not points.t.size:
            raise InputError("data.no-points", name=record.name)
        check_observable(model, observe, record.kind)
        given.append(
            {"observe": observe, "kind": record.kind}
            | {"t": points.t, "y": points.y, "since": points.since}
        )
    return read_series(given)


def likeliest_states(model: Model) -> tuple[str, ...]:
    """The infected come first, and of those the one that is called I."""
    infected = [each.name for each in model.infected]
    return tuple(
        sorted(model.state_names, key=lambda name: (name not in infected, not name.startswith("I")))
    )


def observed_by(model: Model, record: Record) -> str:
    """Cases are those who enter the infectious state, and deaths those who leave it."""
    levels, flows = observables(model)
    state = likeliest_states(model)[0]
    if record.observe or record.name in levels:
        return record.observe or record.name
    if record.holds == "level":
        return state
    ends = {flow: [end.strip() for end in flow.split("->")] for flow in flows}
    side = 0 if hints(record.name, "deaths") else 1
    touching = [flow for flow in flows if ends[flow][side] == state]
    return min(touching, key=lambda flow: not all(ends[flow]), default=state)


@per_model
def usually_free(model: Model) -> tuple[str, ...]:
    """The parameter that most raises the first threshold, and the one that most lowers it."""
    system, names = System.of(model), model.parameter_names[:_MOST_TRIED]
    if not model.thresholds or not (level := read_thresholds(system)[0].value):
        return names[:1]

    def elasticity(name: str) -> float:
        """Rounded, so that of two that matter about as much, the one declared first is taken."""
        nudged = read_thresholds(system.changed(name, system.values[name] * (1 + _NUDGE)))[0].value
        return round(((nudged or level) / level - 1) / _NUDGE * 2) / 2

    found = {name: elasticity(name) for name in names}
    raising = [max(names, key=found.__getitem__)] if names else []
    lowering = [min(names, key=found.__getitem__)] if min(found.values(), default=0) < 0 else []
    return tuple(name for name in names if name in (*raising, *lowering))
