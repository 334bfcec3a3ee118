"""The outcome, held against the run from the initial state and against R0.

A claim about every start is made only once that run has been seen to bear it out. A frame of a drag
follows the run a short way, and until it arrives says only what holds near the attractor.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...basics.numbers import pretty
from ...basics.words import Message
from ...core.system import System
from ...core.undefined import undefined_rates
from ...simulation.runs import Ending, Run, trace
from ..cycles.find import Cycle
from ..delays.rest import can_rest
from ..equilibria.find import Equilibrium
from ..periodic.period import is_periodic
from ..structure.infected import typical_state
from ..structure.transmission import transmission
from ..thresholds.readings import read_thresholds
from ..thresholds.reproduction import next_generation
from .continuum import invasions
from .delayed import delay_waves
from .long_run import IN_A_FRAME, ON_RELEASE, LongRun, long_run
from .outcome import Outcome, carries_infection, disease_among, outcome_of, say
from .seasons import periodic_verdict

_SAME = 1e-6  # relative agreement that makes two computed equilibria one
_LINGERING = 0.25  # of the starting population, at the end of the time that is drawn


def verdict(
    system: System,
    equilibria: Sequence[Equilibrium],
    cycles: Sequence[Cycle],
    drawn: Run | None = None,
    hurried: bool = False,
) -> Outcome:
    """`drawn` is the run on screen. Beside one, a paper's model is followed no further."""
    model, claim = system.model, outcome_of(system, equilibria, cycles)
    if not model.solutions and (
        causes := undefined_rates(model, system.parameters, system.start())
    ):
        return Outcome("undecided", causes[0])
    if is_periodic(model):
        return periodic_verdict(system, drawn, hurried)
    if not can_rest(model) or (model.solutions and drawn):
        run = drawn or trace(system, system.start()[:, None], model.t_end)[0]
        blown = run.ending is Ending.BLOW_UP
        return replace(say("unbounded", "unbounded"), run="unbounded") if blown else claim
    waves = delay_waves(equilibria) if model.delays else None
    if waves and hurried:
        return waves
    end = long_run(system, equilibria, cycles, drawn, IN_A_FRAME if hurried else ON_RELEASE)
    if model.solutions and end.fate != "unbounded":  # its equilibria are proved to be all
        return replace(claim, run=end.fate)
    views = _Views(system, [each for each in equilibria if each.feasible], cycles, claim, end)
    found = views.together(hurried)
    if model.delays and end.period and found.sentence.key.startswith("outcome.restless"):
        key = "delay-waves" if views.lasts else "delay-cycle"
        found = replace(
            found, sentence=Message(f"outcome.{key}", {"period": pretty(end.period, 3)})
        )
    elif waves and end.fate == "undecided":
        found = waves
    if found.sentence.key == "outcome.extinction" and not transmission(model).born.any():
        # Without births, those who leave may as well be immune as dead.
        found = replace(found, sentence=Message("outcome.emptied"))
    elif found.sentence.key == "outcome.extinction" and _lingers(system, drawn):
        found = replace(found, sentence=Message("outcome.extinction-late"))
    return replace(found, run=end.fate)


def _lingers(system: System, drawn: Run | None) -> bool:
    """Whether the figure shows little sign of the population's end."""
    run = drawn or trace(system, system.start()[:, None], system.model.t_end)[0]
    sizes = run.states[transmission(system.model).population].sum(axis=0)
    return bool(sizes.size and sizes[-1] > _LINGERING * sizes[0])


class _Views:
    def __init__(
        self,
        system: System,
        feasible: list[Equilibrium],
        cycles: Sequence[Cycle],
        claim: Outcome,
        end: LongRun,
    ) -> None:
        self.system, self.feasible, self.claim, self.end = system, feasible, claim, end
        self.stable = [each for each in feasible if each.stability == "stable"]
        self.cycles = [each for each in cycles if each.stable]
        nobody = np.zeros_like(end.present)
        self.unwell = transmission(system.model).unwell if system.model.infected else nobody
        self.lasts = bool((end.present & self.unwell).any())  # whether this run keeps its infection

    def together(self, hurried: bool) -> Outcome:
        claim, end = self.claim, self.end
        if end.fate == "unbounded":
            return self._unbounded()
        if end.fate == "settles" and end.at is None and (names := self._outlasting_hosts()):
            return self._hosts_lost(names)
        if claim.regime == "borderline":
            return claim
        if end.fate == "undecided":
            return self._unconfirmed(hurried)
        if not any(end.at is each for each in (*self.stable, *self.cycles)):
            return self._elsewhere()
        if claim.regime == "continuum":
            return self._beside_continuum()
        if self._r0_disagrees():
            return say("undecided", "disagree")
        if claim.regime == "disease-free" and (names := self._receivers()):
            return replace(say("disease-free", "all-moved", names=names), disease="dies-out")
        return claim

    def _beside_continuum(self) -> Outcome:
        """The run ends at an attractor. Others end on the continuum, unless cases invade it all."""
        spreads = invasions(self.system, self.feasible) if self.lasts else set()
        if False in spreads:
            return replace(say("bistable", "persists-or-burns-out"), disease="depends")
        if not spreads or any(e.continuum and e.kind == "endemic" for e in self.feasible):
            return self._near_attractors()
        isolated = [each for each in self.feasible if not each.continuum]
        return outcome_of(self.system, isolated, self.cycles)

    def _hosts_lost(self, names: list[str]) -> Outcome:
        if not (others := self._infected_attractors()):
            return replace(say("extinction", "hosts-lost", names=names), disease="dies-out")
        return replace(say("bistable", "hosts-lost-here"), disease=disease_among([*others, False]))

    def _infected_attractors(self) -> list[bool]:
        """For each attractor that was found, whether it has infection."""
        waves = [carries_infection(self.system, each, self.feasible) for each in self.cycles]
        return [each.kind == "endemic" for each in self.stable] + waves

    def _outlasting_hosts(self) -> list[str]:
        """Infected states, such as vectors, that outlast their hosts by reading a share of them."""
        system, present = self.system, self.end.present
        left = present & self.unwell
        if not self.lasts or (left == self.unwell).all() or system.model.delays:
            return []
        parts = transmission(system.model)
        if (present | ~parts.susceptible).all():
            return []
        with np.errstate(all="ignore"):
            undefined = np.isnan(system.rates(typical_state(system.model) * present)[left]).any()
        among = left[self.unwell]
        if not undefined or next_generation(system).infections[np.ix_(among, among)].any():
            return []
        return [system.model.state_names[i] for i in np.flatnonzero(left)]

    def _r0(self) -> float:
        """NaN unless it decides whether a few cases spread."""
        readings = (each.value for each in read_thresholds(self.system) if each.decides)
        return next((each for each in readings if each is not None), np.nan)

    def _r0_disagrees(self) -> bool:
        """R0 is below 1 exactly when the disease-free state draws in the starts near it."""
        value = self._r0()
        if value > 1:
            free = next_generation(self.system).state
            kept = transmission(self.system.model).population
            healthy = (each.state[kept] for each in self.stable if each.kind != "endemic")
            return any(np.allclose(each, free[kept], _SAME, 0) for each in healthy)
        return value < 1 and self.claim.disease == "persists"

    def _started_infected(self) -> bool:
        model = self.system.model
        return bool(model.infected and self.system.start()[transmission(model).unwell].any())

    def _receivers(self) -> list[str]:
        """The counters that hold everyone, if the run empties every other compartment."""
        model = self.system.model
        if not model.infected or self.end.present[transmission(model).population].any():
            return []
        return [each.name for each in transmission(model).keepers]

    def _unbounded(self) -> Outcome:
        if self.stable:
            return say("unbounded", "unbounded-beside", name=self.stable[0].name)
        if self.cycles or not self._started_infected():
            return say("unbounded", "unbounded")
        if not self.lasts:
            return replace(say("unbounded", "unbounded-cleared"), disease="dies-out")
        if self.end.escaping is not None and self.end.escaping[self.unwell].any():
            return replace(say("unbounded", "unbounded-infected"), disease="persists")
        return say("unbounded", "unbounded")

    def _near_attractors(self) -> Outcome:
        """What is true whatever the run goes on to do."""
        regime, count = self.claim.regime, len(self.stable) + len(self.cycles)
        if count > 1:
            return say(regime, "several", count=count)
        if self.cycles:
            return say(regime, "near-cycle", period=pretty(self.cycles[0].period))
        if self.stable:
            return say(self.stable[0].kind, "near", name=self.stable[0].name)
        return say(regime, "continuum" if regime == "continuum" else "none-yet")

    def _unconfirmed(self, hurried: bool) -> Outcome:
        claim, near = self.claim, self._near_attractors()
        if claim.disease == "depends":
            return replace(near, disease="depends")
        if hurried or claim.regime == "continuum":
            return near
        if claim.regime == "undecided":
            return claim
        if claim.disease == "persists" and self._r0() > 1:
            return replace(say(claim.regime, "persists-slowly"), disease="persists")
        return replace(near, sentence=say(near.regime, "slow", near=near.sentence).sentence)

    def _elsewhere(self) -> Outcome:
        """The run ends at no attractor that was found, and so adds one, unless it is trapped."""
        claim, at, model = self.claim, self.end.at, self.system.model
        if model.infected and not self._started_infected() and not self.lasts:
            key = "once-introduced" if claim.disease == "persists" else "no-infection"
            return replace(say(claim.regime, key), disease=claim.disease)
        if not (others := self._infected_attractors()):
            found = self._alone()
        elif isinstance(at, Equilibrium) and at.stability in ("saddle", "unstable"):
            found = say(claim.regime, "trapped", name=at.name)
        elif self.end.fate == "oscillates":
            found = say("oscillating", "oscillates-beside")
        else:
            found = say("bistable", "rests-beside")
        others += [False] * (self._r0() < 1)  # a few cases die out, whatever this run does
        others += invasions(self.system, self.feasible) - {True} if self.lasts else []
        disease = disease_among([*others, self.lasts]) if model.infected else None
        endemic = [each for each in self.feasible if each.continuum and each.kind == "endemic"]
        if disease == "dies-out" and endemic:  # one that repels where it was found may not all over
            holds = any((each.eigenvalues.real <= 0).all() for each in endemic)
            disease = "depends" if holds else None
        return replace(found, disease=disease)

    def _alone(self) -> Outcome:
        """The run is the only evidence of where runs end."""
        model, at = self.system.model, self.end.at
        if self.end.fate == "oscillates":
            key = "waves" if self.lasts else "hosts" if model.infected else "system"
            return say("oscillating", f"restless-{key}")
        if model.infected and not self.lasts:
            parts = transmission(model)
            if parts.counts_everyone and not self.end.present[parts.population].any():
                if not (names := self._receivers()):
                    return say("extinction", "extinction")
                return say("disease-free", "all-moved", names=names)
            if self.claim.disease == "dies-out":
                return self.claim
            return say("disease-free", "cleared")
        if self.claim.regime == "continuum":
            return say("continuum", "continuum")
        if isinstance(at, Equilibrium) and at.stability in ("saddle", "unstable"):
            return say("undecided", "trapped", name=at.name)
        return say("endemic", "rests-infected") if self.lasts else say("steady", "rests")
