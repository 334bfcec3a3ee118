"""Pulses and conditions in typed text, against closed forms."""

import math

import numpy as np
import pytest

from models import InputError, parse, simulate, write
from models.simulation.events import MAX_SWITCHES

from ..oracles import final, refusal, roadrunner, xppaut


def text(lines):
    return lines.replace("; ", "\n")


CASES = [
    ("every 2: y = y + x", 3 + 5), ("every a from 0.5: y += x", 1.5 + 3.5 + 5.5),
    ("every a: y = x, x = y", 2), ("when x > 3: y = t", 2), ("when x > 2: x = 0, y += 1", 2),
    ("when x > 0: y = 1", 0), ("when x > 0, also at start: y = 1", 1), ("when t >= 0: y = 1", 1),
    ("when sin(t*pi) > 0.999: y += 1", 3), ("when x > a: a = 2*a, y += t", 1 + 3),
    ("when x > 2 and t > 3: y = x", 4), ("when x > 3, after 1.5: y = x", 4.5),
    ("when x > 3, after 1.5, with earlier values: y = x", 3),
    ("when x > 2 and x < 3, after 2: y = 1", 1),
    ("when x > 2 and x < 3, after 2, if it lasts: y = 1", 0),
    ("when x > 2, priority 1: y = 2*y; when x > 2, priority a: y += 1", 2),
    ("when x > 2: y = 1; when y > 0.5: y = 7", 7), ("at 1: x = 10; when x > 9: y = t", 1),
    ("when exp(x) > 20: y = t", math.log(20) - 1), ("every a from 0: y += 1", 3),
    ("every a:\n  x = 0,\n  y += x", 3 + 2),
    ("when mod(t, a) == 0: y += 1", 3),
    ("every a: y += 1; when y > 1.5: y = 10*t", 40), ("when t > a, after 1: y = t", 3),
]  # fmt: skip


def pulses(model):
    return [each.period for each in model.events if each.assignments and each.period]


def model_with(rest):
    return text(f"a = 2; x' = 1; y' = 0; x(0) = 1; time: 4.75; {rest}")


@pytest.mark.parametrize(("rest", "expected"), CASES)
def test_an_event_is_read_and_written(rest, expected):
    source = model_with(rest)
    assert final(source)["y"] == pytest.approx(expected, rel=1e-8)
    model = parse(source)
    waits = any(each.delay or each.priority for each in model.triggers)
    for form in ("typed", "sbml", *["ode"] * (not waits)):
        again = parse(write(model, form))
        assert final(write(again))["y"] == pytest.approx(expected, rel=1e-8), form
        assert pulses(again) == pulses(model)
        assert again.parameter_names == model.parameter_names


@pytest.mark.parametrize(("rest", "expected"), CASES)
def test_other_programs_run_a_written_event(rest, expected):
    model = parse(model_with(rest))
    [found] = roadrunner(write(model, "sbml"), "y", np.linspace(0, 4.75, 476))
    assert found[-1] == pytest.approx(expected, rel=1e-6)
    if any(each.delay or each.priority for each in model.triggers):
        with pytest.raises(InputError, match="XPPAUT has no events that wait"):
            write(model, "ode")
    else:
        assert xppaut(write(model, "ode"))[2, -1] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    "flags",
    [
        "global 1 x-2 {x=0;y=y+x+1}", "global -1 2-x {x=x/4;y=y+t}", "global 1 sin(3*t-1) {y=y+x}",
        "global 1 x-a {a=a+1;y=y+a}", "global 1 t-a {a=a+1;y=y+1}", "global 0 t {y=4}",
        "global 1 x-2 {y=5}\nglobal 1 y-4 {x=-9}", "global -1 x-2 {y=1}",
        "global 0 x-2.34567 {y=1}",
    ],
)  # fmt: skip
def test_flags_agree_with_xppaut(flags):
    source = f"par a=2\nx'=1\ny'=0\ninit x=1\n{flags}\n@ total=4.75,dt=.0001,nout=2500\ndone\n"
    assert list(final(source).values()) == pytest.approx(xppaut(source)[1:, -1], abs=1e-3)


def test_a_condition_that_may_never_fire_is_noted():
    assert "also at start" in " ".join(simulate(parse(model_with("when x > 0: y = 1"))).warnings)


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("when x == 2: y = t", 1), ("when x != 2.5: y = t", 1.5),
        ("when x == 2.3: x = 0, y += 1", 2), ("when sin(x) == 0.5: y += x", 5 * math.pi / 6),
    ],
)  # fmt: skip
def test_an_equality_turns_where_its_sides_cross(rest, expected):
    model = parse(model_with(rest))
    for form in ("typed", "sbml"):
        assert final(write(model, form))["y"] == pytest.approx(expected, rel=1e-8), form
    with pytest.raises(InputError, match="XPPAUT would miss"):
        write(model, "ode")


def test_a_rebound_from_an_equality_is_no_second_crossing():
    ball = "h' = v; v' = -2; n' = 0; h(0) = 1; v(0) = 0; signed: h, v; when h == 0: v = -v, n += 1"
    assert final(text(ball), 20.5) == pytest.approx({"h": 0.75, "v": -1, "n": 10})


def test_a_parameter_that_events_change_is_among_the_outputs():
    [outputs] = simulate(parse(model_with("every 2: a = 3*a")), points=3).outputs
    assert outputs["a"].tolist() == [2, 6, 18]


def test_events_that_pile_up_end_the_run_there():
    ball = "h' = v; v' = -2; h(0) = 1; v(0) = 0; signed: h, v; when h < 0: v = -v/2; time: 5"
    [warning] = simulate(parse(text(ball))).warnings
    assert "pile up at t = 3" in warning  # 1 + 2·(1/2 + 1/4 + …)


def test_a_condition_may_hold_for_one_instant():
    assert final(model_with("when t == a and x > 0: y = x"))["y"] == pytest.approx(3)


def test_a_stated_period_is_kept():
    model = parse(model_with("period: 2*a"))
    for form in ("typed", "ode", "sbml"):
        assert str(parse(write(model, form)).period) == "2*a"


@pytest.mark.parametrize(
    ("rest", "words"),
    [
        ("every a - 2: y = 1", "above 0"), ("period: x", "above 0"),
        ("every 2 days: y = 1", "model's own unit"),
        ("every x: y = 1", "time or period"), ("at 3, after 1: y = 1", "Only a condition"),
    ],
)  # fmt: skip
def test_bad_events_are_refused(rest, words):
    assert words in refusal(model_with(rest))[2]


def test_pulses_past_the_limit_are_refused_before_the_run():
    found = simulate(parse(model_with("every 1e-4: y += 1")))
    assert f"more than {MAX_SWITCHES:,} times" in " ".join(found.warnings)
    assert np.isnan(found.trajectories[0]["y"][1:]).all()


def test_the_slider_of_a_period_stays_above_zero():
    assert parse(model_with("every a: y += 1")).parameter("a").low > 0
