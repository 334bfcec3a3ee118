"""The exported script repeats a fit by itself."""

import ast
import runpy

import numpy as np
import pytest

import models
from models.core.system import System
from models.export.fit_script import to_fit_script
from models.fitting.comparison import compare
from models.fitting.observations.series import read_series
from tests.models.fitting import outbreaks as o

FEW = np.arange(4.0, 44, 4)


def ran(tmp_path, system, series, free, family, whole=True):
    source = to_fit_script(system, read_series(series), free, family)
    imports = [each for each in ast.walk(ast.parse(source)) if isinstance(each, ast.ImportFrom)]
    assert {e.module.split(".")[0] for e in imports} <= {
        "scipy", "collections", "typing", "bisect", "dataclasses", "functools",
    }  # fmt: skip
    source = source.replace("starts=4", "starts=1")
    path = tmp_path / "fit.py"
    path.write_text(source if whole else source.partition("with np.errstate")[0], "utf-8")
    return runpy.run_path(str(path))


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "family"), [("level", "normal"), ("count", "negbin")])
def test_it_finds_the_same_fit(tmp_path, kind, family):
    data, free = o.outbreak(kind, family, times=FEW), {"beta": [0.3, 0.9], "I(0)": [1, 20]}
    fit = models.fit(o.sir(), [data], free, family, {"gamma": 0.25})
    script = ran(tmp_path, System.of(o.sir(), {"gamma": 0.25}), data, free, family)
    ours = {name: fit.estimates[name] for name in script["estimates"]}
    assert script["estimates"] == pytest.approx(ours, rel=1e-4)
    assert script["aic"] == pytest.approx(fit.aic, abs=1e-5)
    end = script["fit"].end(script["log_likelihood"], script["best"], 0, 1)
    assert end == pytest.approx(fit.intervals["beta"][1], rel=1e-4)


def test_it_closes_no_interval_on_a_ridge(tmp_path):
    model = models.parse("x' = a*b\na = 1; b = 2; x(0) = 0")
    data = {"observe": "x", "kind": "level", "t": [1, 2, 3, 4], "y": [2.1, 3.9, 6.2, 7.9]}
    script = ran(tmp_path, System.of(model), data, {"a": [0.1, 10], "b": [1.5, 3]}, "normal")
    top, best = script["log_likelihood"], script["best"]
    assert [script["fit"].end(top, best, 0, side) for side in (-1, 1)] == [None, None]


@pytest.mark.parametrize("family", ["normal", "poisson", "negbin"])
def test_it_has_the_same_likelihood_with_events_delays_and_awkward_names(tmp_path, family):
    model = o.sir("""
        R -> S : gamma*I(t - 15)*(t > 17)
        data = 0.3; stats = 2; k = 1
        at 14: data = 0.6
        when I > 200: beta = beta/stats
    """)
    system, y = System.of(model, initial={"I": 8}), [5, None, 80, 200, 150, 99.5, 70, 0, 30, 20]
    series = [
        {"observe": "k*data*I^1.1*erf(t)", "kind": "level", "t": FEW[::-1], "y": y},
        {"observe": "R -> S", "kind": "level", "t": FEW, "y": [0] * 4 + y[4:]},
        {"observe": "data*(S -> I)", "kind": "count", "t": FEW, "since": FEW - 3, "y": y},
    ]
    script = ran(tmp_path, system, series, ["stats", "I(0)"], family, whole=False)
    fit = script["Fit"](*(script[each] for each in ("expected", "data", "free", "family")))
    ours, values = compare(system, read_series(series), family), fit.values(fit.first)
    for _ in range(2):  # events must leave nothing behind
        assert np.array(script["expected"](values)) == pytest.approx(np.array(ours.expected), 1e-4)
    if family == "negbin":
        ks = np.linspace(-4, 3, 300)
        means = script["expected"](values)
        fit.expected = lambda _: means
        found = max(fit.judge(np.r_[fit.first[:-1], np.arcsinh(1e3 * np.exp(k))])[1] for k in ks)
    else:
        found = fit.judge(fit.first)[1]
    assert found == pytest.approx(ours.log_likelihood, rel=1e-4)
