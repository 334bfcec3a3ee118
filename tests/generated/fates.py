"""How a blueprint's run ends, read from the run and the blueprint's own rates."""

from dataclasses import dataclass

import numpy as np

from tests.generated.log_runs import LogRun

QUICK, THOROUGH = 15_000, 600_000  # evaluations of the rates

_TOLERANCE, _EMPTY = 1e-8, 1e-6
_LONGER, _MOST_LEGS, _POINTS = 3, 40, 80
_CALLS_A_POINT = 20
_LIFETIMES = 20  # of the slowest process, before any rest is believed
_AT_REST = 1e-5  # the spread of a logarithm over a leg
_GONE, _ESCAPED = np.log(1e-10), np.log(1e10)  # beside the starting population
_DRIFT = 1e-3  # of a conserved total: half of what the level in a sentence may be off by
_ROUNDING = 1e-9  # of the largest eigenvalue: conserved totals give zeros that are not quite 0
_FEWEST_TURNS = _NEWTON_STEPS = 8
_NARROWING, _LASTING = 0.85, 0.97  # the height of a leg's later waves, beside its earlier ones


@dataclass(frozen=True)
class Fate:
    run: str = "undecided"
    infected: bool | None = None
    hosts_gone: bool = False
    state: np.ndarray | None = None  # once it is at rest, and not only on its way there


def fate(plan, start, budget):
    """The run goes on in ever longer legs. If it cannot, the trend of the last one decides."""
    run = LogRun(plan, start, tolerance=_TOLERANCE, budget=budget, empty=_EMPTY)
    rates = [each.value for each in plan.parameters if (each.per_time, each.people) == (1, 0)]
    infected, hosts = (np.isin(plan.states, each) for each in (plan.infected, plan.hosts))
    size, span, found = np.log(np.sum(start, where=hosts)), _LIFETIMES / max(rates), Fate()
    closed = [np.isin(plan.states, each.states) for each in plan.populations if each.conserved]
    totals = np.reshape(closed, (-1, len(start))).T
    for _ in range(_MOST_LEGS):
        half = max(_POINTS, run.evaluations[0] // _CALLS_A_POINT) // 2  # enough to show each wave
        leg = run.through(np.linspace(span / _LONGER, span, 2 * half + 1)[1:])
        if not np.isfinite(
            leg
        ).all():  # with vectors, the bites on the last hosts are too stiff to follow
            emptied = run.solver.y[hosts].max() < size + _GONE
            # Under mass action the disease fades first, so a step has leapt over a wave instead.
            emptied &= not {"vectors", "standard incidence"}.isdisjoint(plan.features)
            return Fate("settles", False, True) if emptied else found
        if (
            np.abs(np.log(np.exp(leg[-1] * totals.any(axis=1)) @ totals / (start @ totals))).sum()
            > _DRIFT
        ):
            return found  # a step has leapt over a wave, and changed a total that is conserved
        early, late = np.split(leg, 2)
        falling = late.max(axis=0) < early.max(axis=0)
        gone = falling & (late.max(axis=0) < size + _GONE) & (late[-1] < late[0])
        if span * min(rates) > _LIFETIMES:
            if late[-1, hosts].max() > size + _ESCAPED:
                leapt = "growing" not in plan.features  # any other population is bounded
                return Fate() if leapt else Fate("unbounded", not falling[infected].all())
            if (gone | (np.ptp(leg, axis=0) < _AT_REST)).all():
                state = np.exp(late[-1]) * ~gone
                lasts, emptied = not gone[infected].all(), gone[hosts].all()
                if lasts and not emptied and _repels(plan, state, totals.T):
                    return Fate()  # long implicit steps have damped waves that should grow
                # Vectors that the last vanishing hosts keep infected are no lasting disease.
                return Fate("settles", lasts and not emptied, emptied, state)
        found = _by_waves(np.logaddexp.reduce(leg[:, infected], axis=1))
        sizes = [np.logaddexp.reduce(each[:, hosts], axis=None) for each in (early, late)]
        if found.run != "undecided" and (
            sizes[1] < sizes[0] + np.log(_LASTING)  # waves that wear the population down
            or ("growing" in plan.features and sizes[1] > sizes[0] + _DRIFT)  # or ride its growth
            or (found.run == "settles" and _repels(plan, np.exp(late).mean(axis=0), totals.T))
        ):
            found = Fate()
        span *= _LONGER
    return found


def _repels(plan, centre, totals):
    """Whether waves grow near the equilibrium that they circle, and so narrow only to a cycle."""
    state = centre
    with np.errstate(all="ignore"):
        for _ in range(_NEWTON_STEPS):
            slopes = plan.derivatives(state, plan.states).sum(axis=2).T
            rates = np.append(plan.terms(state).sum(axis=1), totals @ (state - centre))
            if not np.isfinite(slopes).all():
                return False
            state = state - np.linalg.lstsq(np.vstack([slopes, totals]), rates)[0]
    growth = np.linalg.eigvals(slopes)
    return bool((growth.real[growth.imag > 0] > _ROUNDING * np.abs(growth).max()).any())


def _by_waves(infection):
    rising = np.diff(infection) > 0
    early, late = (np.ptp(each) for each in np.split(infection, 2))
    if np.unique(rising[: rising.size // 4]).size < 2:  # a drift, out of which waves may be growing
        return Fate()
    if np.count_nonzero(rising[1:] != rising[:-1]) < _FEWEST_TURNS or early < _AT_REST:
        return Fate()
    if late < _NARROWING * early:
        return Fate("settles", True)
    return Fate("oscillates", True) if _LASTING < late / early < 1 / _LASTING else Fate()
