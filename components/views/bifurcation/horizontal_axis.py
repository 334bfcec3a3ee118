"""The diagram's horizontal axis: the parameter, or a threshold that moves one way with it."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import brentq

from models.analysis.bifurcation.sweep import Sweep
from models.analysis.thresholds.readings import thresholds_across
from models.basics.caching import recent
from models.core.system import System, allowed
from models.tape.machine import Array

_PROBES = 33
_CONSTANT = 1e-6  # a threshold that varies by less than this share of its size makes no axis
_FAR = 5.0  # times its median: a threshold that runs off to a pole is drawn no further


@dataclass(frozen=True)
class Horizontal:
    system: System
    sweep: Sweep
    threshold: str | None = None

    @classmethod
    def of(cls, system: System, sweep: Sweep, wanted: str | None) -> "Horizontal":
        return cls(system, sweep, wanted if wanted and wanted in usable(system, sweep) else None)

    @property
    def logarithmic(self) -> bool:
        return self.sweep.logarithmic and (not self.threshold or self.extent()[0] > 0)

    def of_values(self, values: Array) -> Array:
        if not self.threshold:
            return values
        row = [each.name for each in self.system.model.thresholds].index(self.threshold)
        parameters = self.sweep.parameters(self.system, values)
        return np.asarray(thresholds_across(self.system, parameters)[row])

    def extent(self) -> tuple[float, float]:
        if not self.threshold:
            return self.sweep.low, self.sweep.high
        places = self._probed()[1]
        limit = np.inf if self.sweep.logarithmic else _FAR * max(np.median(np.abs(places)), 1.0)
        return max(float(places.min()), -limit), min(float(places.max()), limit)

    def value_at(self, place: float) -> float:
        if not self.threshold:
            return place
        values, places = self._probed()
        if not places.min() < place < places.max():
            return float(values[np.abs(places - place).argmin()])
        return float(
            brentq(
                lambda v: self.of_values(np.array([v]))[0] - place,
                values[0],
                values[-1],
                disp=False,
            )
        )

    def _probed(self) -> tuple[Array, Array]:
        assert self.threshold is not None
        return usable(self.system, self.sweep)[self.threshold]


def usable(system: System, sweep: Sweep) -> dict[str, tuple[Array, Array]]:
    """Thresholds that can stand in for the parameter, each with some values of both."""
    return _usable(system.changed(sweep.name, sweep.low), replace(sweep, note=None))


@recent
def _usable(system: System, sweep: Sweep) -> dict[str, tuple[Array, Array]]:
    model = system.model
    values = sweep.at(np.linspace(0, 1, _PROBES))
    values = values[allowed(model, sweep.parameters(system, values))]
    if not values.size:
        return {}
    found = {}
    rows = thresholds_across(system, sweep.parameters(system, values))
    for threshold, row in zip(model.thresholds, rows, strict=True):
        defined = np.flatnonzero(np.isfinite(row))
        if defined.size > 2 and defined[-1] - defined[0] == defined.size - 1:
            rises = np.diff(row[defined])
            moves = np.ptp(row[defined]) > _CONSTANT * np.abs(row[defined]).max()
            if moves and ((rises > 0).all() or (rises < 0).all()):
                found[threshold.name] = values[defined], row[defined]
    return found
