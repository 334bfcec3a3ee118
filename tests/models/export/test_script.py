"""The exported script runs by itself and gives the page's run."""

import ast
import os
import runpy
import subprocess
import sys

import numpy as np
import pytest

import models
from models.core.system import System
from models.export.script import to_script
from tests.support import EVERY_VARIANT

OWN = {
    "names that Python or the script uses": """
        lambda' = -np*lambda + rates
        class' = times*lambda - class^state
        result' = print - run*result
        np = 0.3; rates = 0.1; times = 0.2; state = 1.5; print = 1; run = 2
        lambda(0) = 1; class(0) = 0; result(0) = 3
    """,
    "names in any script": """
        易感 -> 染病 : β*易感*染病/总数
        染病 -> : γ*染病
        总数 = 易感 + 染病
        β = 0.5; γ = 0.2; 易感(0) = 99; 染病(0) = 1
    """,
    "signs and powers": """
        x' = -(x - y)/(a*b)/c - -y^2/100 + (-a)^2 - 2^-x/9 + a^b^c/9
        y' = -(x + y)*-a*-b + x^n/50 - (a - (b - c))
        a = 0.5; b = 2; c = 3; n = 3; x(0) = -1; y(0) = 0.5
    """,
    "functions": """
        x' = max(x, 1, a) - min(x, a) + erf(x) - abs(x)*log(2 + x^2, 3) + atan2(x, a) - sqrt(a)*x
        a = 2; x(0) = 0.1
    """,
    "conditions": """
        ratio = 1/zero
        x' = if(zero > 0, ratio, 1) - if(t > 3 and not t > 6 or x > 50, 2, 0.1)*x + (x < 0.2)
        y' = if(t > 4, x, 0)
        zero = 0; x(0) = 0; y(0) = 0
    """,
    "a flow that a state switches on": """
        S -> I : 0.9*S*I/100
        S -> V : if(I > 10, 0.3*S, 0)
        S(0) = 99; I(0) = 1; V(0) = 0
    """,
    "stiff": """
        x' = -1e6*(x - cos(y)) + factorial(y/9)
        y' = if(y > -1, 1, 0)
        x(0) = 0; y(0) = 0
    """,
    "events": """
        S -> I : beta*S*I/N
        I -> : 0.1*I
        N = S + I
        at t = 0: I = I + 1
        at t = when: beta = beta*S/N, S = S/2
        at t = 2*when: I = I + S/4
        at t = 10: S = 1
        at t = 500: S = 0
        beta = 0.9; when = 2.5; S(0) = 99; I(0) = 1
    """,
}
DEEP = "S' = 4e-5*(1 - S) - 3*S*I; S(0) = 1; I(0) = 1e-6; "
# Each with its time span.
HARD = {
    "a trough": ("I' = (x - 30)*I; x' = 1; I(0) = 1; x(0) = 0", 60),
    "waves": (DEEP + "E' = 3*S*I - E; J' = E - J; I' = J - 0.2*I; E(0) = 0; J(0) = 0", 5000),
    "rebound": (
        "T' = 1e4 - 0.01*T - k*V*T; I' = k*V*T - I; V' = 3000*I - 23*V; T(0) = 3.2e5; "
        "k = if t < 180 then 1.2e-9 else 2.4e-8; I(0) = 6800; V(0) = 8.9e5",
        300,
    ),
    "rounding": ("x' = 100*((1 + tanh(t - 20))/2 - x); x(0) = 0", 100),
    "emptied": ("I' = 3*I*(1 - I) - I - 0.1*(I > 0); x' = -sqrt(x); I(0) = 0.01; x(0) = 1", 20),
    "held at zero": ("I' = 0.002*t - 0.1*(I > 0); R' = 0.1*(I > 0); I(0) = 1; R(0) = 0", 100),
    "sliding": (
        "S' = -b*S*I; I' = b*S*I - I/2; b = if I > 0.2 then 0.4 else 2; S(0) = 0.99; I(0) = 0.01",
        30,
    ),
    "narrow pulses": ("x' = sin(t) > 0.9999; x(0) = 0", 100),
    "pulses": ("S' = 1 - S; V' = -V; every T: S = S/2, V = V + S/2; T = 2; S(0) = 1; V(0) = 0", 10),
    "triggers": (
        "x' = a; y' = -y; when x > 1: x = 0, a = a/2; when x > 0.5, after 0.31: y = y + a; "
        "a = 1.03; x(0) = 0; y(0) = 0",
        10,
    ),
    "equalities": (
        "x' = v; v' = 0; n' = 0; when x == 1.03: v = -v; when x != 0.51: n += 1; signed: x, v; "
        "x(0) = 0; v(0) = 1; n(0) = 0",
        3,
    ),
    "delays": (
        "I' = 2*I*(1 - I - R) - I; R' = I - I(t - tau); x' = -x(t - 0.01) + I(t - none); none = 0; "
        "tau = 10; history: I = 0.01*(1 + t/20); I(0) = 0.01; R(0) = 0.075; x(0) = 1",
        40,
    ),
}


def assert_reproduces(system, t_end, tmp_path, labels=None):
    path = tmp_path / "run.py"
    path.write_text(to_script(system, t_end, labels), "utf-8")
    with np.errstate():  # a script may change these settings
        made = runpy.run_path(str(path))
    run = models.simulate(
        system.model, system.values, initial=system.initial, t_end=t_end, points=made["times"].size
    )
    expected = np.array(list(run.trajectories[0].values()))
    assert np.isfinite(expected).all()
    np.testing.assert_allclose(made["times"], run.t)
    np.testing.assert_allclose(made["result"], expected, rtol=1e-5, atol=1e-7 * expected.max())
    return path


@pytest.mark.parametrize(("slug", "variant"), EVERY_VARIANT)
def test_paper_models(slug, variant, tmp_path):
    model = models.load(slug, variant)
    for preset in [each for each in model.presets if each.variant == variant]:
        system = System.of(model, preset.parameters, preset.initial)
        path = assert_reproduces(system, preset.t_end or model.t_end, tmp_path)
        assert len(path.read_text("utf-8").splitlines()) < 75


@pytest.mark.parametrize("name", OWN)
def test_users_models(name, tmp_path):
    assert_reproduces(System.of(models.parse(OWN[name].replace("; ", "\n"))), 10, tmp_path)


@pytest.mark.parametrize("name", HARD)
def test_troughs_switches_events_and_delays(name, tmp_path):
    text, t_end = HARD[name]
    assert_reproduces(System.of(models.parse(text.replace("; ", "\n"))), t_end, tmp_path)


def test_chatter_ends_in_a_slide(tmp_path):
    text = (
        "S -> E : 0.3*(if I > 0.02 then 0.3 else 1)*S*I\nE -> I : 0.2*E\nI -> : 0.1*I\n"
        "S(0) = 0.4\nE(0) = 0.0101\nI(0) = 0.02"
    )
    path = tmp_path / "run.py"
    path.write_text(to_script(System.of(models.parse(text)), 1500), "utf-8")
    with np.errstate():
        S, _, I = runpy.run_path(str(path))["result"]
    assert I[5] == pytest.approx(0.02, rel=1e-5)
    # The slide ends at S = 1/3, and then S + E + I − ln(S)/3 is conserved.
    assert S[-1] - np.log(3 * S[-1]) / 3 == pytest.approx(1 / 3 + 0.03, rel=1e-5)


def test_a_very_long_sum(tmp_path):
    flows = "".join(f"x -> : {i + 1}e-7*x\n" for i in range(3000))
    assert_reproduces(System.of(models.parse(f"{flows}x(0) = 1")), 2, tmp_path)


def test_a_run_that_blows_up_ends_in_nan(tmp_path):
    model = models.parse("x' = x^2\nx(0) = 1")
    (tmp_path / "run.py").write_text(to_script(System.of(model), 2), "utf-8")
    with np.errstate(all="ignore"), pytest.warns(UserWarning, match="lsoda"):
        made = runpy.run_path(str(tmp_path / "run.py"))
    np.testing.assert_allclose(made["result"][0, :190], 1 / (1 - made["times"][:190]), 1e-6)
    assert np.isnan(made["result"][0, 201:]).all()


def test_labels_stay_comments(tmp_path):
    system = System.of(models.load("sis-contact"))
    labels = dict.fromkeys(("k", "N"), '"""\nraise SystemExit\r1/0\u2028\x00\\')
    path = assert_reproduces(system, 10, tmp_path, labels)
    assert ast.dump(ast.parse(path.read_bytes())) == ast.dump(ast.parse(to_script(system, 10)))


def test_it_runs_alone_and_prints_the_run(tmp_path):
    model = models.parse(OWN["names in any script"].replace("; ", "\n"))
    (tmp_path / "run.py").write_text(to_script(System.of(model), 10), "utf-8")
    legacy = os.environ | {"PYTHONIOENCODING": "cp1252", "MPLBACKEND": "Agg", "PYTHONPATH": ""}
    done = subprocess.run(
        [sys.executable, "run.py"], cwd=tmp_path, env=legacy, capture_output=True, check=True
    )
    end = [values[-1] for values in models.simulate(model, t_end=10).trajectories[0].values()]
    assert list(map(float, done.stdout.splitlines()[-1].split())) == pytest.approx([10, *end])
