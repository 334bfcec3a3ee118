"""What a fit may change, and the scale on which each is searched.

A value v has the *coordinate* asinh(v/unit). Well above its unit that is a logarithm, and yet it
reaches 0 and passes below it. A *point* is a row of coordinates.
"""

from dataclasses import dataclass

import numpy as np

from ...basics.errors import InputError
from ...basics.numbers import read_number
from ...core.declaration import NON_NEGATIVE, REAL, Interval
from ...core.ends import Ends
from ...core.system import LARGEST, START, System
from ...formats.draft.sliders import round_up

MAX_FREE = 20

WIDER = 1000.0  # a factor that stands for no bound at all
_LOGARITHMIC = 1e-3  # of the smallest value that matters: the unit of a positive unknown
_OPEN_END = 1e-9  # of the range: how near a value may come to an end that the model excludes
_START_REACH = 10  # times the present value, for an initial value's bounds
_BOUNDS = Ends(
    "free", MAX_FREE, empty="fit.nothing-free", too_many="fit.too-many-free",
    unknown="fit.unknown-free", no_pair="fit.bounds-pair", out_of_order="fit.bounds-order",
)  # fmt: skip


@dataclass(frozen=True)
class Unknown:
    name: str
    low: float
    high: float
    unit: float
    value: float  # where the search begins
    # The bounds that the data would have to stop it within, if it had none of its own.
    widest: tuple[float, float]


def default_bounds(system: System) -> dict[str, tuple[float, float]]:
    """A parameter's are its slider's ends. An initial value has room to grow tenfold."""
    model, start = system.model, system.start()
    bounds = {
        each.name: (float(min(each.low, value)), float(max(each.high, value)))
        for each, value in zip(model.parameters, system.parameters.tolist(), strict=True)
    }
    size = float(np.abs(np.nan_to_num(start)).max()) or 1.0
    for state, value in zip(model.states, np.nan_to_num(start).tolist(), strict=True):
        reach = round_up(max(_START_REACH * abs(value), size / _START_REACH))
        bounds[state.name + START] = (-reach if state in model.signed else 0.0), reach
    return bounds


def read_free(system: System, free: object) -> list[Unknown]:
    """From bounds by name. None stands for the default bounds, and so does a list of names."""
    model, defaults = system.model, default_bounds(system)
    wanted = _BOUNDS.by_name(free, list(defaults))
    valid = [each.valid for each in model.parameters]
    valid += [REAL if each in model.signed else NON_NEGATIVE for each in model.states]
    values = np.nan_to_num(np.r_[system.parameters, system.start()]).tolist()
    now = dict(zip(defaults, zip(values, valid, strict=True), strict=True))
    return [
        _unknown(name, defaults[name] if ends is None else ends, defaults[name], *now[name])
        for name, ends in wanted.items()
    ]


def _unknown(
    name: str, ends: object, usual: tuple[float, float], value: float, valid: Interval
) -> Unknown:
    low, high = _BOUNDS.pair(name, ends, lambda end, side: _end(end, name, side, usual))
    margin = _OPEN_END * min(high - low, abs(value) or np.inf)
    least = max(valid.low + margin * valid.open_low, -LARGEST)
    most = min(valid.high - margin * valid.open_high, LARGEST)
    positive, low, high = low > max(valid.low, 0), max(low, least), min(high, most)
    if low >= high:
        raise InputError("fit.bounds-invalid", fields=("free", name), name=name)
    value, size = min(max(value, low), high), max(-low, high)
    if low < 0:
        unit, widest = abs(value) or size / _START_REACH, (-WIDER * size, WIDER * size)
    else:
        unit = _LOGARITHMIC * (low if positive else value if value > low else high)
        widest = low / WIDER, high if high == 1 else WIDER * high  # up to 1, it may be a share
    return Unknown(name, low, high, unit, value, (max(widest[0], least), min(widest[1], most)))


def _end(given: object, name: str, side: int, usual: tuple[float, float]) -> float:
    if given is None or (isinstance(given, float) and given == side * np.inf):
        return side * WIDER * max(map(abs, usual))
    return read_number(given, name)
