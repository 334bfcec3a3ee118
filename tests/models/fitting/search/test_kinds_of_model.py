"""Interventions, seasons, pulses, delays, initial values, and runs that fail."""

import pickle

import numpy as np
import pytest

import models
from models.basics.progress import watched
from models.core.system import System
from models.fitting.estimation import estimate
from models.fitting.observations.series import read_series
from tests.models.fitting import outbreaks as o


def simulated(model, truth, observe="I", t_end=60):
    run = models.simulate(model, truth, t_end=t_end, points=61)
    y = o.noisy(run.trajectories[0][observe][1:], "poisson", seed=4)
    return {"observe": observe, "kind": "level", "t": run.t[1:], "y": y}


@pytest.mark.parametrize(
    "model",
    [
        o.sir("T = 40; cut = 0.5\nat T: beta = cut*beta"),
        models.parse(o.SIR.replace("beta*S", "beta*if(t < T, 1, cut)*S") + "T = 40; cut = 0.5"),
    ],
    ids=["an event", "a switch"],
)
def test_the_day_of_a_lockdown(model):
    days = np.arange(1.0, 50)
    before = o.solved(0.55, 0.2, [*days[days < 13.4], 13.4])
    after = o.solved(0.55 * 0.3, 0.2, days[days > 13.4], before[:, -1], 13.4)
    mean = -np.diff(np.r_[before[0, :-1], after[0, 1:]])
    data = o.series("count", o.noisy(mean, "poisson", seed=1), days)
    fit = models.fit(model, [data], {"beta": [0.1, 2], "cut": [0, 1], "T": [0, 50]}, "poisson")
    assert fit.log_likelihood >= o.log_likelihood(data["y"], mean, "poisson")
    assert o.covers(fit, beta=0.55, cut=0.3, T=13.4)
    assert np.ptp(fit.intervals["T"]) < 1


CASES = {
    "a pulse": ("p = 0.1\nevery 7: S = (1 - p)*S", {"beta": 0.7, "p": 0.2}),
    "a cull on a free day": ("T = 5\nat T: I = I/3", {"beta": 0.5, "T": 22.5}),
    "a trigger": ("c = 100\nwhen I > c: beta = beta/3", {"beta": 0.6, "c": 250}),
    "a delay": ("tau = 12\nR -> S : gamma*I(t - tau)", {"beta": 0.6, "tau": 21}),
    "a season": ("a = 0.5\nR -> S : a*R*(1 + sin(t/3))/20", {"beta": 0.6, "a": 1.2}),
}


@pytest.mark.parametrize(("extra", "truth"), CASES.values(), ids=CASES)
def test_the_truth_is_found_again(extra, truth):
    model = o.sir(extra)
    data = simulated(model, truth)
    fit = models.fit(model, [data], {e: [v / 5, 2 * v] for e, v in truth.items()}, "poisson")
    at_truth = models.simulate(model, truth, t_end=60, points=61).trajectories[0]["I"][1:]
    assert 0 <= fit.log_likelihood - o.log_likelihood(data["y"], at_truth, "poisson") < 5
    assert {name: fit.estimates[name] for name in truth} == pytest.approx(truth, rel=0.05)
    assert all(None not in fit.intervals[name] for name in truth)


def test_the_periodic_threshold_has_an_interval():
    """With one infected state and a steady healthy population, R0 is that of the mean rates."""
    model = models.parse("""
        S -> I : beta*(1 + a*cos(2*pi*t/20))*S*I/5000;  I -> S : I/4
        beta = 0.4; a = 0.3; S(0) = 4990; I(0) = 10
        infected: I
    """)
    data = simulated(model, {"beta": 0.5, "a": 0.6})
    fit = models.fit(model, [data], {"beta": [0.1, 1], "a": [0, 1]}, "poisson")
    assert fit.intervals["R0"] == pytest.approx(4 * np.array(fit.intervals["beta"]), rel=1e-5)


def test_initial_values_move_the_run_and_the_threshold():
    data = o.series("level", o.noisy(o.means("level", 0.4, 0.2, start=(7000, 20)), "poisson", 1))
    found = estimate(System.of(o.sir()), read_series(data), ["S(0)", "I(0)"], "poisson")
    assert o.covers(found, **{"S(0)": 7000, "I(0)": 20, "R0": 2 * 7020 / o.N})
    threshold = models.thresholds(o.sir(), initial=found.system.initial)["R0"]
    assert found.estimates["R0"] == pytest.approx(threshold)


@pytest.mark.parametrize("slug", models.slugs())
def test_a_paper_models_thresholds_are_those_at_the_estimate(slug):
    model = models.load(slug)
    name, state = model.sweeps[0].name, model.infected[-1].name
    run = models.simulate(model, t_end=model.t_end / 10, points=30)
    y = o.noisy(run.trajectories[0][state], "normal", seed=1)
    fit = models.fit(slug, [{"observe": state, "kind": "level", "t": run.t, "y": y}], [name])
    assert fit.estimates[name] == pytest.approx(model.parameter(name).default, rel=0.1)
    there = models.thresholds(slug, {name: fit.estimates[name]})
    assert {each: fit.estimates[each] for each in there} == pytest.approx(there)


def test_a_run_that_blows_up_costs_only_its_start():
    t = np.arange(0, 9.0, 0.5)
    data = {"observe": "x", "kind": "level", "t": t, "y": o.noisy(1 / (1 - 0.1 * t), "normal", 0)}
    model = models.parse("x' = a*x^2\na = 0.5\nx(0) = 1")
    assert o.covers(models.fit(model, [data], {"a": [0, 1]}), a=0.1)
    with pytest.raises(models.InputError, match="From no start"):
        models.fit(model, [data], {"a": [0.2, 1]})


def test_a_models_own_k_keeps_its_name():
    fit = models.fit(o.sir("k = 3"), [o.outbreak("count", "negbin")], o.BOUNDS)
    assert list(fit.estimates) == ["beta", "gamma", "k_negbin", "R0"]


def test_progress_rises_and_a_watcher_can_cancel():
    call = System.of(o.sir()), read_series(o.outbreak("count", "negbin")), o.BOUNDS
    seen = []
    with watched(seen.append):
        found = estimate(*call)
    shares = [round(each.share, 9) for each in seen]
    assert (shares == sorted(shares), shares[-1], len(set(shares)) > 8) == (True, 1, True)
    assert pickle.loads(pickle.dumps(found)).estimates == found.estimates

    def cancel(progress):
        if progress.stage == "stage.fit-profiles":
            raise KeyboardInterrupt

    with watched(cancel), pytest.raises(KeyboardInterrupt):
        estimate(*call)
