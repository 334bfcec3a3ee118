"""A parameter and the range over which it varies, cut down to the values that the model allows."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ...basics.errors import InputError
from ...basics.numbers import exact
from ...basics.words import Message
from ...core.declaration import REAL, Model
from ...core.system import System, allowed, read_within, require_known
from ...tape.machine import Array, Mask
from .arclength import PARAMETER, scales
from .stretches import stretches

_INSET = 1e-6  # how far inside a forbidden end a range starts, as a share of its width
_NARROWEST = 1e-6  # width over size: below it, steps along the range drown in rounding
_PROBES = 257  # values tried against the constraints, and again within the step where one breaks
_CLOSER_LOOKS = 3  # within that step, each in the step where the last one broke
_DECADES = 1e-3  # a range that holds zero is resolved down to this share of its width
_WIDE = 20  # a positive range with ends further apart than this is also sampled geometrically


@dataclass(frozen=True)
class Sweep:
    name: str
    index: int
    low: float
    high: float
    note: Message | None = None  # says so if the range was cut
    logarithmic: bool = False  # how a picture spaces its values

    def at(self, shares: Array) -> Array:
        """The values at these shares of the way across a picture."""
        if self.logarithmic:
            return np.asarray(self.low * (self.high / self.low) ** shares)
        return self.low + (self.high - self.low) * shares

    @property
    def unit(self) -> float:
        """The smallest size of value that the range resolves."""
        nearest = max(self.low, -self.high)
        return nearest if nearest > 0 else _DECADES * (self.high - self.low)

    @property
    def column(self) -> tuple[float, float, float, float]:
        """Its column in the table of unknowns."""
        return self.unit, PARAMETER, self.low, self.high

    def unit_at(self, value: float) -> float:
        """The change that counts as one unit of length here."""
        return float(scales(np.array(self.column)[:, None], np.array([value]))[0])

    def covers(self, value: float) -> bool:
        return self.low <= value <= self.high

    def near_an_end(self, value: float, reach: float) -> bool:
        """Within so many units of length of one, or beyond it."""
        return min(value - self.low, self.high - value) <= reach * self.unit_at(value)

    def samples(self, count: int) -> Array:
        """Both ends, and values between them that are unlikely to be special."""
        shares = (np.arange(count) + 1 / math.e) / count
        values = self.low + (self.high - self.low) * shares
        if self.low >= 0 and self.high > _WIDE * self.low:
            values[::2] = self.unit * (self.high / self.unit) ** shares[::2]
        return np.append(values, [self.low, self.high])

    def typical(self, system: System) -> System:
        """At a value in the range that is unlikely to be special."""
        return system.changed(self.name, self.samples(1)[0])

    def parameters(self, system: System, values: Array | float) -> Array:
        """The system's parameters, with a column for each of these values."""
        columns = np.repeat(system.parameters[:, None], np.size(values), axis=1)
        columns[self.index] = values
        return columns


def read_range(model: Model, name: str, low: object, high: object) -> Sweep:
    """The part of a range that is valid for this parameter taken alone."""
    require_known([name], model.parameter_names, "parameter.unknown")
    start, end = read_within(low, "range", REAL), read_within(high, "range", REAL)
    if not start < end:
        raise InputError("sweep.order", fields=("range",), low=exact(start), high=exact(end))
    valid = model.parameter(name).valid
    first, last = max(start, valid.low), min(end, valid.high)
    if not first < last:
        raise InputError("sweep.invalid", fields=("range",), name=name)
    if last - first < _NARROWEST * max(abs(first), abs(last)):
        raise InputError("sweep.narrow", fields=("range",))
    inset = _INSET * (last - first)
    first += 0 if valid.contains(first) else inset
    last -= 0 if valid.contains(last) else inset
    whole = Sweep(name, model.parameter_names.index(name), start, end)
    return _cut(whole, first, last)


def within_constraints(system: System, sweep: Sweep) -> Sweep:
    """The longest stretch on which the other parameters' values allow this one's."""
    if not system.model.constraints:
        return sweep

    def allowed_at(values: Array) -> Mask:
        return allowed(system.model, sweep.parameters(system, values))

    values = np.linspace(sweep.low, sweep.high, _PROBES)
    longest = max(stretches(allowed_at(values)), key=len, default=range(0))
    if len(longest) < 2:
        raise blocked(sweep.typical(system), sweep)
    ends = []
    for inside, outside in ((longest[0], longest[0] - 1), (longest[-1], longest[-1] + 1)):
        good = values[inside]
        if 0 <= outside < _PROBES:
            bad = values[outside]
            for _ in range(_CLOSER_LOOKS):
                closer = np.linspace(good, bad, _PROBES)
                broken = int(allowed_at(closer).argmin())
                good, bad = closer[broken - 1], closer[broken]
            good += _INSET * (sweep.high - sweep.low) * (inside - outside)
        ends.append(float(good))
    return _cut(sweep, *ends)


def blocked(system: System, sweep: Sweep) -> InputError:
    """The refusal of a range throughout which a constraint is broken, as it is in this system."""
    causes = [Message(rule.otherwise) for rule in system.broken(system.model.constraints)]
    return InputError("sweep.blocked", fields=("range",), name=sweep.name, cause=causes[:1])


def _cut(sweep: Sweep, low: float, high: float) -> Sweep:
    if (low, high) == (sweep.low, sweep.high):
        return sweep
    note = Message("sweep.cut", {"name": sweep.name, "low": low, "high": high})
    return replace(sweep, low=low, high=high, note=note)
