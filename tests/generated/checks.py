"""Holds what the product says of a generated model against the generator's own answers."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations

import numpy as np

import models
from tests.generated import periodic, staged
from tests.generated.epidemics import epidemic
from tests.generated.fates import QUICK, THOROUGH, fate
from tests.generated.log_runs import LogRun
from tests.generated.spelling import spelling

CHECKS = ("spellings", "runs", "equilibria", "R0", "sentence")
WRONG, NOT_SURE, UNCHECKED = "wrong", "not sure", "unchecked"  # the last is the oracle's failure

_POINTS = 101
_DEEPEST = np.log(1e-280)  # runs are promised down to about 1e-300, in any spelling's units
_EMPTY = 1e-12  # of the first infections: where SciPy starts a state that is really at 0
_RUN_ERROR = 1e-3  # relative, for an infected state at any depth
_RUN_FLOOR = 1e-7  # of the population, which the other states may be off by as well
_R0_ERROR = 1e-6
_RESIDUAL = 1e-7  # of the sizes of a rate's terms
_ROUNDING = 1e-13  # of the population: what a state that is written as a remainder is known to
_CLEAR_GROWTH = 1e-9  # of the fastest eigenvalue
_LEVEL_ERROR = 2e-3  # a sentence gives four digits
_LEVEL = re.compile(r"where (\S+) = ([\d.]+)(?:×10(\S+))?\.")
_LOWER = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


@dataclass(frozen=True)
class Finding:
    verdict: str
    check: str
    detail: str
    text: str


@dataclass
class Report:
    number: int
    features: list[str]
    findings: list[Finding] = field(default_factory=list)

    def having(self, verdict):
        return [each for each in self.findings if each.verdict == verdict]


def examine(seed, number, kind="constant", spellings=3, checks=CHECKS):
    """Model `number` of a seed is the same whichever others are drawn."""
    random = np.random.default_rng([seed, number])
    draw, truth_of, spell = KINDS[kind]
    plan = draw(random)
    truth, report = truth_of(plan), Report(number, plan.features)
    answers = [Answers(spell(plan, random), plan) for _ in range(spellings)]
    for name in checks:
        for some in combinations(answers, 2 if name == "spellings" else 1):
            report.findings += _findings(name, getattr(truth, name.lower()), *some)
    return report


def _findings(name, check, *answers):
    try:
        found = list(check(*answers))
    except Exception as error:  # a refusal or a crash on a sound model is a fault as well
        found = [(WRONG, f"{type(error).__name__}: {error}")]
    text = "\n\n# and\n\n".join(each.spelling.text for each in answers)
    return [Finding(verdict, name, detail, text) for verdict, detail in found]


class Answers:
    """What the public interface says of one spelling, in the blueprint's names and units."""

    def __init__(self, spelling, plan):
        self.spelling, self.plan = spelling, plan

    @cached_property
    def model(self):
        return models.parse(self.spelling.text)

    @cached_property
    def run(self):
        return models.simulate(self.model, points=_POINTS)

    @cached_property
    def threshold(self):
        return models.thresholds(self.model)["R0"]

    @cached_property
    def outcome(self):
        return models.outcome(self.model)

    @cached_property
    def equilibria(self):
        return [(each, self.values(each.state)) for each in models.equilibria(self.model)]

    def values(self, by_name):
        """A row for each state. NaN stands for a counter that never rests."""
        plan, names = self.plan, self.spelling.names
        found = {e: np.array(by_name[names[e]], dtype=float) / self.spelling.scale for e in names}
        for first, *rest in (each.states for each in plan.populations):
            if first not in found:
                found[first] = sum(plan.start[e] - found[e] for e in rest) + plan.start[first]
        return np.array([found[each] for each in plan.states])


class ConstantRates:
    """The right answers for a model whose rates do not depend on time.

    Each of `CHECKS` is a method. It yields a verdict and a reason for whatever it cannot confirm.
    """

    def __init__(self, plan):
        self.plan, self.start = plan, np.array(list(plan.start.values()))
        self.infected = np.isin(plan.states, plan.infected)
        self.number = plan.reproduction_number()
        self.known_runs, self.known_fates = {}, {}

    def r0(self, answers):
        if answers.threshold is None:
            yield NOT_SURE, f"no R0, and it is {self.number:.8g}"
        elif not abs(answers.threshold / self.number - 1) < _R0_ERROR:
            yield WRONG, f"R0 = {answers.threshold:.8g}, and it is {self.number:.8g}"

    def runs(self, answers):
        found, logs = answers.values(answers.run.trajectories[0]).T, self._run(1e-9)
        if np.isnan(logs).any() and not self._fate(self.start, QUICK).hosts_gone:
            yield UNCHECKED, "SciPy gave up"
        if min(np.nanmin(each) for each in answers.run.trajectories[0].values()) < 0:
            yield WRONG, "a compartment is negative"
        promised = np.logical_and.accumulate(logs[:, self.infected].min(axis=1) > _DEEPEST)
        # Once a remainder such as N - I - R is rounding noise, so are the few cases that it gives.
        faint = logs < np.log(_ROUNDING / _RUN_ERROR * self.start.max())
        left_over = [each not in answers.spelling.names for each in self.plan.states]
        noisy = faint[:, left_over].any(axis=1) & faint[:, self.infected].any(axis=1)
        promised &= np.logical_and.accumulate(~noisy)
        promised[0] = False  # where an empty state is exactly 0
        if np.isnan(found[promised]).any():
            yield NOT_SURE, f"the run ends early: {answers.run.warnings}"
        off = self._off(found, logs, 0) & promised[:, None]
        if off.any():  # where SciPy's two tolerances disagree, the run itself is that sensitive
            finer = self._run(1e-12, 10 * THOROUGH)
            if np.isnan(finer[off]).any():
                yield UNCHECKED, "SciPy gave up at its tighter tolerance"
            logs, off = finer, off & self._off(found, finer, np.abs(finer - logs))
        for when, state in np.argwhere(off)[:1]:
            name = answers.spelling.names.get(self.plan.states[state], "the remainder")
            given, right = answers.spelling.scale * np.array([found, np.exp(logs)])[:, when, state]
            yield WRONG, f"{name}({answers.run.t[when]:.6g}) = {given:.7g}, and it is {right:.7g}"

    def _run(self, tolerance, budget=THOROUGH):
        if tolerance not in self.known_runs:
            times = np.linspace(0, self.plan.t_end, _POINTS)
            run = LogRun(self.plan, self.start, tolerance=tolerance, budget=budget, empty=_EMPTY)
            self.known_runs[tolerance] = run.through(times)
        return self.known_runs[tolerance]

    def _off(self, found, logs, doubt):
        right = np.exp(logs)
        floor = _RUN_FLOOR * right.max(axis=1, keepdims=True).clip(self.start.max())
        return np.abs(found - right) > (_RUN_ERROR + doubt) * right + floor * ~self.infected

    def equilibria(self, answers):
        for point, values in answers.equilibria:
            resting = ~np.isnan(values)
            state = np.where(resting, values, self.start)
            with np.errstate(all="ignore"):
                terms = self.plan.terms(state)
                slopes = self.plan.derivatives(state, self.plan.states).sum(axis=2).T
            slack = _RESIDUAL * np.abs(terms).sum(axis=1)
            if len(answers.spelling.names) < state.size:
                slack += _ROUNDING * np.abs(state).max() * np.abs(slopes).sum(axis=1)
            if not (np.abs(terms.sum(axis=1)) <= slack)[resting].all():
                yield WRONG, f"{point.name} is not at rest: {point.state}"
            elif (
                point.feasible
                and resting.all()
                and state[np.isin(self.plan.states, self.plan.hosts)].any()
            ):
                growth = np.linalg.eigvals(slopes)
                highest = growth.real.max() / np.abs(growth).max()
                if point.stability == "stable" and highest > _CLEAR_GROWTH:
                    yield WRONG, f"{point.name} is called stable, and is not: {point.state}"
                if point.stability in ("saddle", "unstable") and highest < -_CLEAR_GROWTH:
                    yield WRONG, f"{point.name} is stable, and called {point.stability}"

    def sentence(self, answers):
        said = answers.outcome
        if said.run == "undecided" or said.disease is None:
            yield NOT_SURE, f"{said}"
        # Only a thorough run may contradict the product.
        if list(self._contradictions(answers, QUICK)):
            yield from ((v, f"{why}: {said}") for v, why in self._contradictions(answers, THOROUGH))

    def _contradictions(self, answers, budget):
        said, own = answers.outcome, self._fate(self.start, budget)
        if own.run == "undecided":
            yield UNCHECKED, "SciPy's run showed no end"
            return
        if said.run not in ("undecided", own.run):
            yield WRONG, f"the run {own.run}"
        if said.regime == "extinction" and not own.hosts_gone:
            yield WRONG, "the hosts live"
        if said.regime == "unbounded" and own.run != "unbounded":
            yield WRONG, "the run is bounded"
        if said.disease == "depends":
            seen = {self._fate(each, budget).infected for each in self._starts(answers)}
            if not {True, False} <= seen:
                yield UNCHECKED if None in seen else WRONG, "no two starts were seen to end apart"
        elif said.disease:
            starts = [self.start] if own.run == "unbounded" else self._starts(answers)
            for index, start in enumerate(starts):
                if self._fate(start, budget).infected is (said.disease == "dies-out"):
                    yield WRONG, f"the opposite happens from start {index}, {start.tolist()}"
                    break
        if (level := _LEVEL.search(said.sentence)) and own.state is not None:
            state = {name: each for each, name in answers.spelling.names.items()}[level[1]]
            right = own.state[self.plan.states.index(state)] * answers.spelling.scale
            given = float(f"{level[2]}e{(level[3] or '0').translate(_LOWER)}")
            if abs(given - right) > _LEVEL_ERROR * right:
                yield WRONG, f"the run settles at {level[1]} = {right:.6g}"

    def _starts(self, answers):
        """Its own, then those most likely to end otherwise. All have the same totals."""
        yield self.start
        disease = answers.outcome.disease
        if disease != "persists":
            yield self._seeded(0.9)
        if disease != "dies-out" and self.number < 1:
            yield self._seeded(1e-9)
        if {"closed", "reinfection"} <= set(self.plan.features):
            yield from self._once_immune()
        for point, values in answers.equilibria if disease == "depends" else ():
            if point.feasible and point.stability == "stable" and np.isfinite(values).all():
                yield values * (1 - 1e-9) + self._seeded(1e-3) * 1e-9

    def _seeded(self, share):
        """The disease-free state, with this share of each population infected."""
        state = np.array([self.plan.healthy.get(each, 0.0) for each in self.plan.states])
        for population in self.plan.populations:
            inside = np.isin(self.plan.states, population.states)
            total, ill = state[inside].sum(), inside & self.infected
            state[inside] *= 1 - share
            state[ill] += share * total / ill.sum()
        return state

    def _once_immune(self):
        """Few cases among hosts who have all recovered, or all been vaccinated, and stay so."""
        names = self.plan.states
        for letter, waning in (("R", "waning"), ("V", "waning vaccine")):
            state = self._seeded(1e-9)
            for population in self.plan.populations:
                well = np.isin(names, population.states) & ~self.infected
                for place in (each for each in population.states if each[0] == letter):
                    state[well], state[names.index(place)] = 0.0, state[well].sum()
            if waning not in self.plan.features and any(each[0] == letter for each in names):
                yield state

    def _fate(self, start, budget):
        key = start.tobytes()
        known, spent = self.known_fates.get(key, (None, 0))
        if spent < budget and (known is None or known.state is None):
            known, _ = self.known_fates[key] = fate(self.plan, start, budget), budget
        return known

    def spellings(self, first, second):
        """R0 and the runs agree if they are right. This compares what has no single oracle."""
        for part, unknown in (("run", "undecided"), ("disease", None)):
            said = {getattr(each.outcome, part) for each in (first, second)} - {unknown}
            if len(said) > 1:
                yield WRONG, f"{first.outcome}, and {second.outcome}"
        ours, theirs = (self._isolated(each) for each in (first, second))
        for one, others in ((ours, theirs), (theirs, ours)):
            for stability, state in one:
                alike = [e for e, at in others if np.allclose(at, state, 1e-5, 1e-9 * state.max())]
                if stability not in alike:
                    yield WRONG, f"{state.tolist()} is {stability} in one, and {alike} in the other"
                    return

    def _isolated(self, answers):
        """The feasible equilibria with anyone in them. Unstable ones are not told apart."""
        return [
            ("unstable" if point.stability == "saddle" else point.stability, values)
            for point, values in answers.equilibria
            if point.feasible and not point.continuum and np.isfinite(values).all()
            and values[np.isin(self.plan.states, self.plan.hosts)].any()
        ]  # fmt: skip


# A kind of model: how one is drawn, what knows its right answers, and how it is written.
KINDS = {
    "constant": (epidemic, ConstantRates, spelling),
    "seasonal": (periodic.seasonal, periodic.PeriodicRates, periodic.forced_spelling),
    "pulsed": (periodic.pulsed, periodic.PeriodicRates, periodic.forced_spelling),
    "delay": (staged.with_delays, staged.ClosedForms, staged.spelling),
    "policy": (staged.with_policy, staged.ClosedForms, staged.spelling),
}
