"""What a series means, how it is read, and what is refused."""

import numpy as np
import pandas as pd
import pytest

import models
from models.core.system import System
from models.fitting.comparison import compare
from models.fitting.observations.likelihoods import default_likelihood
from models.fitting.observations.observables import observables
from models.fitting.observations.series import MAX_POINTS, read_series
from tests.models.fitting import outbreaks as o

S, I = o.solved(0.4, 0.2, o.DAYS)
NEW, RECOVERED = -np.diff(S), -np.diff(S + I)
EQUATIONS = o.SIR.replace("S -> I :", "S' = -beta*S*I/N; R' = gamma*I; I' =").replace(
    "\n    I -> R :", " -"
)


def expected(model, observe, kind, t=o.DAYS, **more):
    series = read_series({"observe": observe, "kind": kind, "t": t, "y": np.ones(len(t)), **more})
    return compare(System.of(model), series).expected[0]


@pytest.mark.parametrize("source", [o.SIR, EQUATIONS], ids=["flows", "equations"])
@pytest.mark.parametrize(
    ("observe", "kind", "values"),
    [
        ("I", "level", I[1:]),
        ("rho*I/N + t", "level", 0.3 * I[1:] / o.N + o.DAYS),
        ("I -> R", "level", 0.2 * I[1:]),
        ("S -> I", "count", NEW),
        (" S→I ", "count", NEW),
        ("rho × (S -> I) + (I->R)", "count", 0.3 * NEW + RECOVERED),
        ("I", "count", NEW),
        ("R", "count", RECOVERED),
        ("rho*R", "count", 0.3 * RECOVERED),
        ("rho*gamma*I", "count", 0.3 * RECOVERED),
    ],
)
def test_what_is_observed(source, observe, kind, values):
    model = models.parse(source + "rho = 0.3")
    assert expected(model, observe, kind) == pytest.approx(values, rel=1e-5)
    assert observables(model)[1] == ("S -> I", "I -> R")


def test_intervals_may_overlap_leave_gaps_and_come_in_any_order():
    found = expected(o.sir(), "S -> I", "count", [20, 10, 24], since=[16, 0, 18])
    assert found == pytest.approx([S[8] - S[10], S[0] - S[5], S[9] - S[12]], rel=1e-5)


def test_a_formula_reads_the_parameters_in_force():
    model, share = o.sir("rho = 0.3\nat 20: rho = 0.6"), np.where(o.DAYS >= 20, 0.6, 0.3)
    assert expected(model, "rho*I", "level") == pytest.approx(share * I[1:], rel=1e-5)
    counted = np.where(o.DAYS > 20, 0.6, 0.3) * NEW
    assert expected(model, "rho*(S -> I)", "count") == pytest.approx(counted, rel=1e-5)


def test_a_flow_into_a_compartment_that_is_no_state():
    total = expected(models.load("sir-vertical"), "I -> R", "count", [10])
    run = models.simulate("sir-vertical", t_end=10, points=2001)
    assert total == pytest.approx([0.2 * np.trapezoid(run.trajectories[0]["I"], run.t)], rel=1e-5)


@pytest.mark.parametrize("family", ["normal", "poisson", "negbin"])
def test_the_comparison_at_the_estimate_is_the_fit(family):
    data = o.outbreak("level", "negbin")
    fit = models.fit(o.sir(), [data], o.BOUNDS, family)
    there = System.of(o.sir(), {name: fit.estimates[name] for name in o.BOUNDS})
    found = compare(there, read_series(data), family)
    assert found.log_likelihood == pytest.approx(fit.log_likelihood, abs=1e-3)
    errors = data["y"] - fit.fitted[0]
    assert found.misfit == pytest.approx(np.sqrt(np.mean(errors**2) / data["y"].var()), rel=1e-4)
    assert (np.sign(found.residuals[0]) == np.sign(errors)).all()


def test_the_comparison_keeps_what_came_before_a_run_failed():
    series = read_series({"observe": "x", "kind": "level", "t": [0.5, 2], "y": [1, 2]})
    found = compare(System.of(models.parse("x' = x^2\nx(0) = 1")), series)
    assert found.expected[0] == pytest.approx([2, np.nan], nan_ok=True)
    assert np.isnan([found.log_likelihood, found.misfit]).all()


def test_columns_as_people_have_them():
    forms = [
        [1, None, "2,5"],
        np.array([1, np.nan, 2.5]),
        pd.Series([1, None, 2.5], index=[7, 8, 9]),
        pd.Series([1, None, 2.5], dtype="Float64"),
    ]
    for y in forms:
        series = read_series([{"observe": "I", "kind": "count", "t": range(1, 4), "y": y}])
        assert series[0].y == pytest.approx([1, np.nan, 2.5], nan_ok=True)
        assert (series[0].since.tolist(), default_likelihood(series)) == ([0, 1, 2], "normal")


def test_a_count_at_time_zero_is_left_out_and_said():
    data = o.outbreak("count", "poisson")
    fit = models.fit(o.sir(), [o.series("count", [9, *data["y"]], [0, *o.DAYS])], o.BOUNDS)
    assert fit.estimates == models.fit(o.sir(), [data], o.BOUNDS).estimates
    assert o.says(fit, "at t = 0 covers no time")


GOOD = {"observe": "I", "kind": "level", "t": [1, 2, 3, 4], "y": [6, 8, 9, 12]}


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"series": []}, "one or more series"),
        ({"series": [GOOD] * 21}, "At most 20 series"),
        ({"series": [GOOD, GOOD | {"t": range(MAX_POINTS)}]}, "Series 2: .* 20000 points"),
        ({"observe": "J"}, "nothing called J"),
        ({"observe": "S -> R"}, "no flow S -> R"),
        ({"observe": "I*"}, "cannot be observed"),
        ({"observe": "I; x = 1"}, "one formula"),
        ({"observe": "I/I(0)"}, "one formula"),
        ({"observe": "I(t - 2)"}, "cannot be observed"),
        ({"observe": "__import__('os')"}, "cannot be observed"),
        ({"observe": "S", "kind": "count"}, "Nothing flows into S"),
        ({"kind": "total"}, "kind must be level"),
        ({"times": [1]}, "no field times"),
        ({"t": [1, 2]}, "y has 4 values and t has 2"),
        ({"t": [-1, 2, 3, 4]}, "Every value of t"),
        ({"t": [1, None, 3, 4]}, "Every value of t"),
        ({"t": pd.date_range("2020-01-01", periods=4)}, "holds dates"),
        ({"t": [4, 3, 2, 1], "kind": "count"}, "from 4 to 3"),
        ({"y": [1, 2, "many", 4]}, "many"),
        ({"y": [None] * 4}, "no values"),
        ({"y": [1, -2, 3, 4], "likelihood": "poisson"}, "-2 at t = 2"),
        ({"y": [1.5, 2, None, None]}, "too few values"),
        ({"likelihood": "gamma"}, "normal, poisson, negbin"),
        ({"free": {}}, "at least one"),
        ({"free": {f"p{i}": [0, 1] for i in range(21)}}, "At most 20"),
        ({"free": {"I": [0, 1]}}, r"I is not a parameter.*I\(0\)"),
        ({"free": {"beta": 1}}, "two numbers"),
        ({"free": {"beta": [2, 1]}}, "must be below"),
        ({"free": {"beta": [-2, -1]}}, "allows no value"),
    ],
)
def test_refusals_name_their_cause(change, cause):
    own = {k: v for k, v in change.items() if k in ("series", "free", "likelihood")}
    series = [GOOD | {k: v for k, v in change.items() if k not in own}]
    with pytest.raises(models.InputError, match=cause):
        models.fit(o.sir(), **{"series": series, "free": o.BOUNDS} | own)


@pytest.mark.parametrize("y", [np.ma.array([3, 9999, 5], mask=[0, 1, 0]), [3, pd.NA, 5]])
def test_what_numpy_and_pandas_mark_as_missing_is_missing(y):
    (series,) = read_series({"observe": "I", "kind": "level", "t": [1, 2, 3], "y": y})
    assert series.y[series.used].tolist() == [3, 5]


def test_a_tally_that_is_reset_still_counts_what_enters_it():
    tally = "x -> C : 0.2*x\nx(0) = 100\nC(0) = 0\n"
    entered = -np.diff(100 * np.exp(-0.2 * np.array([0, 1, 3, 5])))
    reset, topped_up = (models.parse(f"{tally}every 2: C = {each}") for each in ("0", "C + 7"))
    assert expected(reset, "C", "count", [1, 3, 5]) == pytest.approx(entered, rel=1e-5)
    with_pulses = entered + np.array([0, 7, 7])
    assert expected(topped_up, "C", "count", [1, 3, 5]) == pytest.approx(with_pulses, rel=1e-5)
