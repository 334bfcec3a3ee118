"""A model with its parameters, start and time span, and everything a task can ask about it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, Protocol, TypeAlias

import numpy as np

from ..analysis.cycles.find import Cycle, find_cycles
from ..analysis.delays.rest import can_rest
from ..analysis.equilibria.find import Equilibrium, find_equilibria
from ..analysis.periodic.period import period_of
from ..analysis.regimes.long_run import ON_RELEASE, long_run
from ..analysis.regimes.outcome import outcome_of
from ..analysis.regimes.seasons import periodic_run, periodic_verdict
from ..basics.caching import lazy
from ..core.system import START, System
from ..simulation.runs import FOR_DRAWING, MAX_TIME_SPAN, Ending, Run, sample
from ..tape.machine import Array
from .fits import Data

Fate: TypeAlias = Literal["cleared", "endemic", "oscillating", "extinct"]
FATES: tuple[Fate, ...] = ("cleared", "endemic", "oscillating", "extinct")

_FATE_OF: dict[str, Fate] = {
    "disease-free": "cleared",
    "endemic": "endemic",
    "extinction": "extinct",
}
_POINTS = 4001  # along a run, so that a narrow peak is not missed
# For equations that change with time:
_DOUBLINGS = range(2, 8)  # of the scene's span, for which the run is made afresh
_GONE = 1e-6  # of the infection's peak: about the error of a run
_AT_REST = 1e-3  # of the infection's level
_TURNS = 4  # crossings of its mean, beyond which a course counts as waves
_SAME_WAVES = 0.05  # of their height, from one run to the next


class Analysed(Protocol):
    """Something that has the same system's equilibria and cycles, so they are found only once."""

    @property
    def equilibria(self) -> list[Equilibrium]: ...

    @property
    def cycles(self) -> list[Cycle]: ...


@dataclass(frozen=True, eq=False)
class Scene:
    system: System
    t_end: float
    analysed: Analysed | None = None
    data: Data | None = None

    def changed(self, changes: Mapping[str, float]) -> "Scene":
        """With parameters, and starting values such as I(0), set and checked."""
        starts = {k.removesuffix(START): v for k, v in changes.items() if k.endswith(START)}
        values = {k: v for k, v in changes.items() if not k.endswith(START)}
        old = self.system
        new = System.of(old.model, {**old.values, **values}, {**old.initial, **starts})
        return Scene(new, self.t_end, data=self.data)

    @lazy
    def settings(self) -> dict[str, float]:
        return self.system.settings

    @lazy
    def equilibria(self) -> list[Equilibrium]:
        found = self.analysed.equilibria if self.analysed else find_equilibria(self.system)
        return [each for each in found if each.feasible]

    @lazy
    def endemic(self) -> list[Equilibrium]:
        """The one with most infection comes last."""
        found = [each for each in self.equilibria if each.kind == "endemic"]
        return sorted(found, key=lambda each: self._infected(each.state))

    @lazy
    def cycles(self) -> list[Cycle]:
        return self.analysed.cycles if self.analysed else find_cycles(self.system, self.equilibria)

    @lazy
    def run(self) -> Run:
        return self._run_until(self.t_end)

    @lazy
    def fate(self) -> Fate | None:
        """Where the run from this start ends up, however long that takes."""
        model = self.system.model
        if period_of(self.system):
            return self._periodic_fate()
        if not can_rest(model):
            return self._watched_fate()
        regime = outcome_of(self.system, self.equilibria, self.cycles).regime
        # Only a paper's equilibria are known to be all, so that the regime speaks for every start.
        if model.solutions and regime in _FATE_OF and self._infected(self.system.start()) > 0:
            return _FATE_OF[regime]
        end = long_run(self.system, self.equilibria, self.cycles, None, ON_RELEASE)
        if end.fate not in ("settles", "oscillates"):
            return None
        if isinstance(end.at, Equilibrium):
            return _FATE_OF.get(end.at.kind)
        if model.infected and not self._infected(end.present.astype(float)):
            return "cleared"
        return "oscillating" if end.fate == "oscillates" else "endemic" if model.infected else None

    @lazy
    def period(self) -> float:
        """Of the innermost cycle, or of the periodic solution that a periodic model's run nears."""
        if lap := period_of(self.system):
            limit = periodic_run(self.system).solution
            return limit.laps * lap if limit else math.nan
        return self.cycles[0].period if self.cycles else math.nan

    def _periodic_fate(self) -> Fate | None:
        end, found = periodic_run(self.system), periodic_verdict(self.system, None, hurried=False)
        if found.regime == "extinction":
            return "extinct"
        if self.system.model.infected and end.infected is False:
            return "cleared"
        if end.fate == "settles":
            return "endemic" if end.infected and self.system.model.infected else None
        persists = found.regime == "oscillating" and found.disease == "persists"
        return "oscillating" if end.fate == "oscillates" or persists else None

    def _watched_fate(self) -> Fate | None:
        """From the late course of the infection, where the equations neither rest nor repeat."""
        model, before = self.system.model, math.nan
        if not model.infected:
            return None
        for doubling in _DOUBLINGS:
            run = self._run_until(min(self.t_end * 2**doubling, MAX_TIME_SPAN))
            if run.ending is not Ending.DONE:
                break
            infected = self.system.evaluate(model.infected, run.states).sum(axis=0)
            late = infected[_POINTS // 2 :]
            highest, swing = float(late.max()), float(np.ptp(late))
            regrowing = late[-1] == highest > 2 * abs(late[0])
            if highest <= _GONE * infected.max() and not regrowing:
                return "cleared"
            if swing <= _AT_REST * highest:
                return "endemic"
            turns = np.count_nonzero(np.diff(late > late.mean()))
            if turns > _TURNS and math.isclose(swing, before, rel_tol=_SAME_WAVES):
                return "oscillating"
            before = swing
        return None

    def _run_until(self, t_end: float) -> Run:
        times = np.linspace(0, t_end, _POINTS)
        return sample(self.system, self.system.start()[:, None], times, FOR_DRAWING)[0]

    def _infected(self, state: Array) -> float:
        return math.fsum(self.system.evaluate(self.system.model.infected, state))
