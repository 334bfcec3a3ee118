"""The range over which each uncertain parameter is sampled."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..analysis.thresholds.sensitivity import unreal
from ..basics.caching import recent
from ..basics.words import Message
from ..core.ends import Ends
from ..core.system import LARGEST, SMALLEST, System, allowed, read_within
from ..tape.machine import Array, Mask

MAX_VARIED = 100
USUAL_REACH = 0.25  # of a parameter's value, to either side

_TRIALS = 25  # values between a parameter's own and an end that is not valid
_DIGITS = 12  # so that three quarters of 0.1 is 0.075
_RANGES = Ends(
    "ranges", MAX_VARIED, empty="spread.no-ranges", too_many="spread.too-many-ranges",
    unknown="parameter.unknown", no_pair="spread.range-pair", out_of_order="spread.range-order",
)  # fmt: skip


class Range(NamedTuple):
    name: str
    low: float
    high: float


def read_ranges(system: System, given: object) -> tuple[Range, ...]:
    """From ends by name. None stands for the usual ends, and so does a list of names."""
    model = system.model
    if given is None:
        given = [name for name, value in system.values.items() if value]
    given = _RANGES.by_name(given, model.parameter_names)
    usual = usual_ranges(system, tuple(name for name, ends in given.items() if ends is None))
    # In the model's order, so that the order of a request's keys does not change the samples.
    return tuple(
        _read_range(system, name, usual.get(name, given[name]))
        for name in model.parameter_names
        if name in given
    )


def _read_range(system: System, name: str, ends: object) -> Range:
    # No sample falls on an end, so an end may be a value that the model just excludes.
    closed = replace(system.model.parameter(name).valid, open_low=False, open_high=False)
    return Range(name, *_RANGES.pair(name, ends, lambda end, _: read_within(end, name, closed)))


@recent
def usual_ranges(
    system: System, names: tuple[str, ...], reach: float = USUAL_REACH
) -> dict[str, tuple[float, float]]:
    """About each value, as far as it stays valid while the others keep theirs."""
    values = system.values
    ends = [
        (name, _tidy(system, name, values[name] + side * reach * abs(values[name])))
        for name in names
        for side in (-1, 1)
    ]
    found = [
        _furthest(system, name, end) if too_far else end
        for (name, end), too_far in zip(ends, _too_far(system, ends), strict=True)
    ]
    return dict(zip(names, zip(found[::2], found[1::2], strict=True), strict=True))


def _tidy(system: System, name: str, end: float) -> float:
    valid = system.model.parameter(name).valid
    end = float(f"{end:.{_DIGITS}g}") if abs(end) >= SMALLEST else 0.0
    return float(min(max(end, valid.low, -LARGEST), valid.high, LARGEST))


def _furthest(system: System, name: str, end: float) -> float:
    """A limit is often 1 or another parameter's value, so those are tried exactly."""
    value = system.values[name]
    likely = [e for e in (1.0, *system.parameters.tolist()) if (e - value) * (end - e) > 0]
    steps = [_tidy(system, name, each) for each in np.linspace(value, end, _TRIALS + 1)[1:]]
    trials = sorted({*likely[:_TRIALS], *steps}, key=lambda each: abs(each - value))
    refused = _too_far(system, [(name, each) for each in trials])
    return [value, *trials][int(np.append(refused, True).argmax())]


def _too_far(system: System, settings: Collection[tuple[str, float]]) -> Mask:
    if not settings:
        return np.zeros(0, dtype=bool)
    columns = _one_at_a_time(system, settings)
    return refused(system, columns) | unreal(system, columns)


def _one_at_a_time(system: System, settings: Collection[tuple[str, float]]) -> Array:
    return np.column_stack([system.changed(*each).parameters for each in settings])


def refused(system: System, parameters: Array) -> Mask:
    """Which columns break a constraint, or make a starting value negative that now is not."""
    model = system.model
    counted = ~model.is_signed & (system.start() >= 0)
    negative = system.starts_at(parameters)[counted] < 0
    return np.asarray(~allowed(model, parameters) | negative.any(axis=0))


def range_notes(system: System, ranges: tuple[Range, ...]) -> list[Message]:
    ends = [(each.name, end) for each in ranges for end in (each.low, each.high)]
    backwards = unreal(system, _one_at_a_time(system, ends)).reshape(-1, 2)
    names = [each.name for each, wrong in zip(ranges, backwards, strict=True) if wrong.any()]
    return [Message("spread.negative-flow", {"names": names})] if names else []
