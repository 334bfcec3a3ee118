"""The generator's own answers are right, and its checks can fail."""

from dataclasses import replace
from itertools import cycle

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import models
from tests.generated import checks
from tests.generated.blueprint import Blueprint, Flow, Parameter, Shape
from tests.generated.checks import WRONG, examine
from tests.generated.epidemics import CHANCES, DEMOGRAPHIES, epidemic
from tests.generated.fates import THOROUGH, _by_waves, fate
from tests.generated.log_runs import LogRun


def sir(beta, births, shapes=()):
    mu, gamma = Parameter("mu", births), Parameter("gamma", 0.2)
    flows = [
        Flow("S", "I", (Parameter("beta", beta, 1, -1),), ("S", "I"), shapes, infects=True),
        Flow("I", None, (gamma,), ("I",)),
        Flow(None, "S", (Parameter("Lambda", births, 1, 1),)),
        *(Flow(each, None, (mu,), (each,)) for each in "SI"),
    ]
    start = {"S": 1.0, "I": 1e-6}
    return Blueprint([], flows, start, {"S": 1.0}, ["I"], ["I"], ["S", "I"])


def test_the_models_are_varied_and_rest_where_they_are_said_to():
    plans = [epidemic(np.random.default_rng([0, number])) for number in range(150)]
    assert {len(each.states) for each in plans} == set(range(2, 13))
    assert {feature for each in plans for feature in each.features} >= {*CHANCES, *DEMOGRAPHIES}
    for plan in plans:
        terms = plan.terms([plan.healthy.get(each, 0.0) for each in plan.states])
        drained = {"closed", "vaccination"} <= {
            *plan.features
        } and "waning vaccine" not in plan.features
        if not drained and "growing" not in plan.features:
            assert (np.abs(terms.sum(axis=1)) <= 1e-12 * np.abs(terms).sum(axis=1)).all()


def test_runs_on_the_logarithms_are_runs_of_the_blueprint():
    for number in range(12):
        plan = epidemic(np.random.default_rng([0, number]))
        start = np.array(list(plan.start.values()))
        start += start.max() / 100
        end = 1 / np.abs(plan.terms(start).T / start).max()
        plain = solve_ivp(
            lambda _, x, plan=plan: plan.terms(x).sum(axis=1), (0, end), start, rtol=1e-9, atol=0
        )
        logs = LogRun(plan, start, tolerance=1e-10, budget=THOROUGH, empty=0).through([end])
        np.testing.assert_allclose(np.exp(logs[0]), plain.y[:, -1], rtol=1e-7)


def test_the_second_wave_comes_after_a_deep_trough():
    plan, days = sir(3, 1 / (70 * 365)), np.arange(3500.0, 3700)
    logs = LogRun(plan, [1, 1e-6], tolerance=1e-9, budget=THOROUGH, empty=0).through(days)
    assert days[logs[:, 1].argmax()] == pytest.approx(3594, abs=1)
    assert plan.reproduction_number() == pytest.approx(3 / (0.2 + 1 / (70 * 365)))


@pytest.mark.parametrize(("beta", "level"), [(0.1, 0), (0.6, 0.001 * (0.6 / 0.201 - 1) / 0.6)])
def test_a_fate_at_rest(beta, level):
    found = fate(sir(beta, 0.001), np.array([1, 1e-6]), THOROUGH)
    assert (found.run, found.infected, found.hosts_gone) == ("settles", level > 0, False)
    assert found.state[1] == pytest.approx(level, rel=1e-6)


def test_a_fate_in_waves():
    """This endemic state is an unstable focus, and the disease-free state a saddle."""
    plan = sir(0.4, 0.01, (Shape("boosted", ("I",), Parameter("k", 10, 0, -1)),))
    found = fate(plan, np.array([1, 1e-3]), 60_000)
    assert (found.run, found.infected) == ("oscillates", True)


_SOME = cycle([1, 2])


def _later(run):
    return replace(run, trajectories=[{k: np.roll(v, 1) for k, v in run.trajectories[0].items()}])


def _moved(points):
    return [replace(e, state={k: v and 1.001 * v for k, v in e.state.items()}) for e in points]


def _opposite(outcome):
    return replace(outcome, disease="dies-out" if outcome.disease == "persists" else "persists")


@pytest.mark.parametrize(
    ("check", "function", "spoil"),
    [
        ("runs", "simulate", _later),
        ("equilibria", "equilibria", _moved),
        ("R0", "thresholds", lambda found: {"R0": 1.001 * found["R0"]}),
        ("sentence", "outcome", _opposite),
        ("sentence", "outcome", lambda found: replace(found, run="oscillates")),
        ("spellings", "equilibria", lambda found: found[: next(_SOME)]),
    ],
)
def test_a_spoilt_answer_is_caught(monkeypatch, check, function, spoil):
    plan = replace(sir(0.6, 0.01), t_end=200.0)
    monkeypatch.setitem(
        checks.KINDS, "sir", (lambda _: plan, checks.ConstantRates, checks.spelling)
    )
    assert examine(0, 0, "sir", checks=[check]).findings == []
    sound = getattr(models, function)
    monkeypatch.setattr(models, function, lambda *given, **more: spoil(sound(*given, **more)))
    assert examine(0, 0, "sir", checks=[check]).having(WRONG)


def test_waves_that_grow_out_of_a_drift_are_not_taken_for_fading_ones():
    t = np.linspace(0, 1, 160)
    assert _by_waves(np.minimum(t, 0.5) + 0.05 * t * np.sin(90 * t) * (t > 0.5)).run == "undecided"
    assert _by_waves(np.exp(-t) * np.sin(90 * t)).run == "settles"
