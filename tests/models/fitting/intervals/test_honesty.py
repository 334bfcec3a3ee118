"""What the data cannot find gets no interval, and whatever is doubtful is said."""

import numpy as np
import pytest

import models
from tests.models.fitting import outbreaks as o

LEVELS = o.outbreak("level", "normal")
OPEN = [None, None]


def test_a_ridge_is_named_and_changes_nothing_else():
    plain = models.fit(o.sir(), [LEVELS], o.BOUNDS)
    fit = models.fit(o.sir(), [LEVELS], o.BOUNDS | {"N": [4000, 6000]})
    assert fit.unidentifiable == ["beta", "N"]
    assert fit.intervals["beta"] == fit.intervals["N"] == OPEN
    assert fit.warnings == ["The data cannot separate beta, N: only beta/N is determined."]
    assert fit.estimates == pytest.approx(plain.estimates | {"N": o.N}, rel=1e-5)
    for name in ("gamma", "R0"):
        assert fit.intervals[name] == pytest.approx(plain.intervals[name], rel=1e-4)
    assert np.ptp(fit.profiles["N"].log_likelihood) < 1e-3


def test_a_reporting_share_and_the_population():
    model = models.parse("""
        S -> I : beta*S*I;  I -> R : gamma*I
        beta = 1e-4; gamma = 0.25; rho = 0.8; S(0) = 5000; I(0) = 5; R(0) = 0
    """)
    data = o.outbreak("count", "poisson") | {"observe": "rho*(S -> I)"}
    free = {"beta": [1e-5, 1e-3], "S(0)": [1e3, 1e5], "I(0)": [0.1, 50], "rho": [0.1, 1]}
    fit = models.fit(model, [data], free, "poisson")
    assert fit.intervals == dict.fromkeys(free, OPEN)
    assert o.says(fit, "only beta/rho, S(0)·rho, I(0)·rho are determined")


def test_a_free_start_that_moves_the_population_is_said_and_one_through_a_parameter_is_not():
    data = o.series("level", o.means("level", 0.5, 0.25, start=(o.N - 5, 205)))
    tied = o.SIR.replace(f"S(0) = {o.N - 5}", "S(0) = N - I(0)")
    fit = models.fit(models.parse(tied), [data], o.BOUNDS | {"I(0)": [1, 500]})
    assert o.says(fit, "Fitting I(0) changed the starting population from 5000 to 5200")
    named = models.parse(tied.replace("I(0) = 5", "I(0) = I0; I0 = 5"))
    assert not o.says(models.fit(named, [data], o.BOUNDS | {"I0": [1, 500]}), "population")


def test_two_ways_out_of_one_state():
    model = o.sir("I -> : mu*I\nmu = 0.05\nfatality = mu/(mu + gamma)")
    fit = models.fit(model, [LEVELS], ["beta", "gamma", "mu"])
    assert fit.unidentifiable == ["gamma", "mu", "fatality"]
    assert o.says(fit, "only gamma + mu is determined")
    plain = models.fit(o.sir(), [LEVELS], o.BOUNDS)
    assert fit.intervals["R0"] == pytest.approx(plain.intervals["R0"], rel=1e-4)


def test_a_parameter_that_nothing_observed_reads():
    fit = models.fit(o.sir("R -> : mu*R\nmu = 0.1"), [LEVELS], o.BOUNDS | {"mu": [0, 1]})
    assert (fit.unidentifiable, fit.intervals["mu"]) == (["mu"], OPEN)


def test_early_growth_is_not_closed_by_another_parameters_bounds():
    early = o.outbreak("level", "poisson", times=np.arange(0.5, 8, 0.5))
    fit = models.fit(o.sir(), [early], {"beta": [0.1, 2], "gamma": [0.2, 0.3]}, "poisson")
    assert fit.intervals["beta"] == fit.intervals["gamma"] == fit.intervals["R0"] == OPEN
    assert fit.unidentifiable == ["beta", "gamma", "R0"]
    assert o.says(fit, "only because of the bounds on gamma")


def test_rates_that_can_swap_have_an_interval_that_holds_both():
    model = models.parse(
        "A -> B : a*A\nB -> C : b*B\na = 1; b = 0.1; A(0) = 1e5; B(0) = 0; C(0) = 0"
    )
    t = np.arange(0.0, 41)
    gone = 1e5 * (0.9 * np.exp(-0.15 * t) - 0.15 * np.exp(-0.9 * t)) / 0.75
    data = {"observe": "C", "kind": "count", "t": t[1:], "y": o.noisy(-np.diff(gone), "poisson", 0)}
    fit = models.fit(model, [data], {"a": [0.01, 5], "b": [0.01, 5]}, "poisson")
    for low, high in fit.intervals.values():
        assert low < 0.152 < 0.88 < high
    assert o.says(fit, "Quite different values of a, b")


def test_an_estimate_on_its_bound():
    fit = models.fit(o.sir(), [LEVELS], o.BOUNDS | {"gamma": [0.02, 0.2]})
    assert (fit.estimates["gamma"], fit.intervals["gamma"][1], fit.unidentifiable) == (
        0.2,
        None,
        [],
    )
    assert o.says(fit, "gamma sits on its bound, 0.2")


def test_a_threshold_that_nothing_free_can_change():
    fit = models.fit(o.sir("rho = 0.5"), [LEVELS | {"observe": "rho*I"}], {"rho": [0, 5]})
    assert (fit.estimates["R0"], fit.intervals["R0"]) == (pytest.approx(2), OPEN)
    assert o.says(fit, "No interval is given for R0")


def test_overdispersion_is_told_from_poisson():
    wild, tame = o.outbreak("count", "negbin"), o.outbreak("count", "poisson")
    assert o.says(models.fit(o.sir(), [wild], o.BOUNDS, "poisson"), "as much as Poisson allows")
    assert models.fit(o.sir(), [tame], o.BOUNDS, "poisson").warnings == []
    rounded = o.series("count", np.round(o.means("count", 0.55, 0.25)))
    fit = models.fit(o.sir(), [rounded], o.BOUNDS)
    assert (fit.likelihood, fit.intervals["k"][1], fit.unidentifiable) == ("negbin", None, [])
    assert o.says(fit, "Poisson would do as well")


def test_running_totals_and_a_curve_of_the_wrong_shape():
    times = np.arange(1.0, 61)
    totals = np.cumsum(o.outbreak("count", "negbin", times=times)["y"])
    data = {"observe": "4995 - S", "kind": "level", "t": times, "y": totals}
    assert o.says(models.fit(o.sir(), [data], o.BOUNDS, "normal"), "may be running totals")
    wrong = LEVELS | {"observe": "R"}
    assert o.says(models.fit(o.sir(), [wrong], o.BOUNDS), "does not follow the series of R")


def test_starts_that_disagree():
    t = np.arange(0, 40, 0.5)
    y = 5 + np.sin(2.3 * t) / 2.3 + np.random.default_rng(0).normal(0, 0.05, t.size)
    wave = models.parse("x' = cos(w*t)\nw = 2.28\nx(0) = 5")
    fit = models.fit(wave, [{"observe": "x", "kind": "level", "t": t, "y": y}], {"w": [0.1, 5]})
    assert fit.estimates["w"] == pytest.approx(2.3, abs=0.005)
    assert o.says(fit, "The starts disagree")


def test_cases_before_the_model_has_any():
    data = {"observe": "R", "kind": "level", "t": [0, 5, 10, 15, 20], "y": [3, 14, 70, 330, 1200]}
    assert o.says(models.fit(o.sir(), [data], {"beta": None}), "At t = 0 the model expects none")


def test_a_fit_that_runs_out_of_time_closes_no_interval():
    fit = models.fit(o.sir(), [LEVELS], o.BOUNDS, seconds=1e-9)
    assert list(fit.intervals.values()) == [OPEN] * 3
    assert o.says(fit, "The time for one fit ran out")
