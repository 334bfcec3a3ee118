"""Delays in typed text, against the method of steps."""

import math

import numpy as np
import pytest

from models import InputError, parse, simulate, write

from ..oracles import assert_close, final, ours, refusal, xppaut


def text(lines):
    return lines.replace("; ", "\n")


# x = 1 + t from time 0 on, so the integral of x(t − 2) up to 5 is 2 + 3 + 9/2.
@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("y' = x(t - 2)", 9.5), ("y' = x(t - a)", 9.5), ("y' = delay(x, a)", 9.5),
        ("y' = x(t - a/2 - 1)", 9.5), ("y' = x(t - 2) + x(t - 4) + x(t - 0)", 9.5 + 5.5 + 17.5),
        ("y' = F(t - 2); F(t) = 3*x", 28.5), ("y' = F(t - 2); F(t) = 3*x(t)", 28.5),
        ("y' = F(t - a); F(s) = x", 9.5), ("y' = F(u); u = t - 2; F(t) = x", 9.5),
        ("y' = F(t - 2); F(t) = t*x", -2 + 4.5 + 9), ("y' = G(t); G(t) = F(t - 2); F(t) = x", 9.5),
        ("y' = G(t - 2); G(s) = F(s); F(t) = x", 9.5), ("y' = G(t - 1); G(t) = x(t - 1)", 9.5),
        ("y' = G(t - 1); G(s) = x(s - 1)", 9.5), ("y' = F(3, t - 2); F(k, t) = k*N; N = 2*x", 57),
        ("y' = N(t - 1); N = 2*M(t - 1); M = x", 19), ("-> y : F(t - 2); F(t) = x", 9.5),
        ("y' = Exp(t - 2); Exp' = 1; Exp(0) = 1", 9.5), ("y' = 0; at 4: y = x(t - 2)", 3),
        ("y' = F(t - 2); F(s) = sin(t)", math.cos(2) - math.cos(3)),
        ("y' = F(t - 2); F(t) = b; b = 1; at 1: b = 10", 3 + 20),
        ("y' = x(t - 2); history: x = 0", 7.5), ("y' = x(t - 2); history: x(t) = a*t", 3.5),
        ("y' = x(t - 2); history: x = x(0)*exp(t)", 8.5 - math.exp(-2)),
        ("y' = N(t - 2); N = 2*x; history: x = q; q = t", 11),
        ("y' = 0; y(0) = x(t - 2); history: x = t", -2),
        ("y' = z(t - 2); z' = 0; history: z = 4 + t", 6 + 12),
        ("y' = 0; when x(t - 2) > 2: y = t", 3),
    ],
)  # fmt: skip
def test_a_delay_is_read_and_written(rest, expected):
    source = text(f"a = 2; x' = 1; x(0) = 1; {rest}")
    assert final(source, 5)["y"] == pytest.approx(expected, rel=1e-7)
    for form in ("typed", "ode", "sbml"):
        written = write(parse(source), form)
        assert final(written, 5)["y"] == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("rate", ["x(t - 1)", "x0*x(t - 1) + x0; x0 = 2"])
def test_a_state_that_starts_from_its_history_is_not_said_to_start_at_zero(rate):
    run = simulate(parse(text(f"x' = {rate}; history: x = 1")), t_end=1)
    assert (run.trajectories[0]["x"][0], run.warnings) == (1, [])


@pytest.mark.parametrize(
    ("rest", "words"),
    [
        ("x(t/2)", "Delays that vary"), ("x(t - x)", "Delays that vary"),
        ("F(t/2); F(t) = x", "Delays that vary"), ("F(max(0, t - 5)); F(time) = x", "that vary"),
        ("x(t - a); at 1: a = 3", "Delays that vary"), ("delay(x, 1 + sin(t))", "Delays that vary"),
        ("F(x, t - 1); F(k, t) = k*x", "Delays that vary"),
        ("x(t + 1)", "Negative delays"), ("x(t - 1 + a)", "Negative delays"),
        ("∫ x(t - s) ds", "Distributed"), ("integral(x, 0, a)", "Distributed"),
        ("x(t - 1); history: x = 2*x", "itself"), ("1; history: x = zork", "not defined"),
        ("a(t - 1)", "a*(…)"), ("x(1 - a)", "x*(…)"), ("delay(x)", "Give it 2"),
        (" + ".join(f"x(t - {n})" for n in range(1, 202)), "limit of 200 delayed"),
    ],
)  # fmt: skip
def test_other_delays_are_refused_by_name(rest, words):
    assert words in refusal(text(f"a = 2; x' = {rest}"))[2]


def test_a_slider_cannot_make_a_lag_negative():
    with pytest.raises(InputError, match="Negative delays"):
        simulate(parse(text("a = 2; x' = -x(t - 3 + a)")), {"a": 4})


@pytest.mark.parametrize(
    "start",
    ["init x=2", "x(0)=2", "x(0)=3+t", "x(0)=exp(t); init x=5", "x(0)=a; init x=1",
     "x(0)=1+t; @ t0=3"],
)  # fmt: skip
def test_an_ode_file_has_the_history_that_xppaut_gives_it(start):
    options = "@ total=4,dt=.0001,nout=5000,delay=2"
    source = text(f"par a=.7; x'=-a*delay(x,1)+y; y'=-delay(x,a); {start}; {options}; done; ")
    times, *expected = xppaut(source)
    assert_close(ours(parse(source), times - times[0]), np.array(expected), 2e-4)  # its own error


@pytest.mark.parametrize("rest", ["", "history: x = a*cos(t); x(0) = 3", "every 1.3: x = x/2"])
def test_xppaut_runs_a_written_delay(rest):
    model = parse(text(f"a = 2; x' = -N(t - a/2); N = x/2 + y; y' = x; y(0) = 1; time: 5; {rest}"))
    times, *found = xppaut(write(model, "ode"))[:3, ::125]
    assert_close(np.array(found), ours(model, times), 2e-4)
