"""Switches, triggers and delays in the stepper, against closed forms."""

import math

import numpy as np
import pytest
import sympy
from scipy.optimize import brentq

from models.core.declaration import TIME, Event, Model, Parameter, Plane, Trigger, symbols
from models.core.system import System
from models.simulation.runs import Ending, sample
from tests.models.simulation.test_depth import run_of

x, y, z, a = symbols("x y z a")


def declared(equations, initial, **more):
    plane = Plane(x, x)
    return System.of(Model("test", equations, (Parameter(a, 1, 0, 2),), initial, plane, **more))


def sampled(system, times, parameters=None):
    starts = np.repeat(system.start()[:, None], 1 if parameters is None else parameters.size, 1)
    return sample(system, starts, np.array(times, dtype=float), parameters=parameters)


def test_a_run_slides_along_a_threshold_and_leaves_it():
    text = "S' = -b*S*I; I' = b*S*I - I/2; b = if I > 0.2 then 0.4 else 2; S(0) = 0.99; I(0) = 0.01"
    run = run_of(text, 60, points=601)
    S, I = run.states
    held = np.abs(I - 0.2) < 1e-9
    assert I.max() < 0.2 + 1e-9
    np.testing.assert_allclose(np.diff(S[held]), -0.1 * 0.1, rtol=1e-7)
    assert S[held].min() == pytest.approx(0.25, abs=0.01)
    final = brentq(lambda s: s - 0.25 * math.log(s) - 0.45 + 0.25 * math.log(0.25), 1e-6, 0.25)
    assert S[-1] == pytest.approx(final, rel=1e-6)


def test_a_slide_that_ends_at_a_tangent_does_not_pile_up():
    text = (
        "S -> I : (if I > 0.0302 then 0.49 else 1)*6.537*S*I; I -> R : I; R -> S : R/12.92; "
        "S(0) = 0.996136; I(0) = 0.003864; R(0) = 0"
    )
    assert {run_of(text, t_end).ending for t_end in range(20, 40)} == {Ending.DONE}


POLICY = (
    "S -> E : 0.3*(if {} then 0.3 else 1)*S*I; E -> I : 0.2*E; I -> : 0.1*I; "
    "S(0) = 0.999; E(0) = 0; I(0) = 0.001"
)


@pytest.mark.parametrize("test", ["I > 0.02", "not 0.02 - I >= 0", "I^2 > 0.0004"])
def test_chatter_through_a_second_state_becomes_a_slide_and_ends(test):
    run = run_of(POLICY.format(test), 1200, points=121)
    assert run.ending is Ending.DONE
    S, E, I = run.states
    held = (run.t >= 160) & (S > 1 / 3)  # below that, full contact cannot keep I up
    assert held.sum() > 15
    np.testing.assert_allclose(I[held], 0.02, rtol=1e-7)
    np.testing.assert_allclose(E[held], 0.01, rtol=1e-4)
    np.testing.assert_allclose(np.diff((S + E)[held]), -0.1 * 0.02 * 10, rtol=1e-6)
    final = brentq(lambda s: s - math.log(3 * s) / 3 - 1 / 3 - 0.03, 1e-6, 1 / 3)
    assert S[-1] == pytest.approx(final, rel=1e-5)


def test_swings_that_do_not_shrink_are_all_followed():
    text = "x' = v; v' = if x > 1 then -1 else 1; x(0) = 1.005; v(0) = 0; signed: v"
    np.testing.assert_allclose(run_of(text, 40.1).states[:, -1], [1, -0.1], rtol=1e-6)


def test_two_switches_slide_at_once():
    text = "x' = 0.3 - (x > 1); y' = 0.5*(x > 1) + 0.1 - (y > 1); R' = (y > 1); x(0) = 1; y(0) = 1"
    np.testing.assert_allclose(run_of(text, 10).states[:, -1], [1, 1, 2.5])


@pytest.mark.parametrize("level", [0.99, 0.999999])
def test_a_narrow_pulse_is_never_missed(level):
    run = run_of(f"x' = sin(t) > {level}; x(0) = 0", 3000)
    assert run.states[0, -1] == pytest.approx(478 * 2 * math.acos(level), rel=1e-7)


def test_a_branch_may_have_no_value_beyond_its_switch():
    run = run_of("x' = -1; y' = if x > 0 then log(x) else 0; x(0) = 1; y(0) = 0", 3)
    assert run.states[1, -1] == pytest.approx(-1, rel=1e-7)


def test_a_trigger_fires_each_time_and_may_change_a_parameter():
    system = declared({x: a}, {x: 0}, triggers=(Trigger(x > 1, {x: sympy.S.Zero, a: a / 2}),))
    slow, fast = sampled(system, [0, 10], np.array([[1.0, 4.0]]))
    assert slow.events == pytest.approx((1, 3, 7))
    assert fast.events == pytest.approx((0.25, 0.75, 1.75, 3.75, 7.75))
    np.testing.assert_allclose(slow.evaluate((x, a)), [[0, 0.375], [1, 0.125]])


def test_bounces_that_pile_up_end_the_run_there():
    rates, bounce = {x: y, y: sympy.S(-10)}, Trigger(x < 0, {y: -y / 2})
    (run,) = sampled(declared(rates, {x: 1, y: 0}, signed=(x, y), triggers=(bounce,)), [0, 3])
    assert (run.ending, run.reached) == (Ending.PILED_UP, pytest.approx(3 * math.sqrt(0.2)))
    assert "1.34164" in run.trouble.text()


def test_each_run_has_its_own_period_and_times():
    system = declared({x: sympy.S.One}, {x: 0}, events=(Event(a, {x: x / 2}, a),))
    runs = sampled(system, [[0, 1, 2], [0, 3, 6]], np.array([[1.0, 3.0]]))
    np.testing.assert_allclose([each.states[0] for each in runs], [[0, 0.5, 0.75], [0, 1.5, 2.25]])


@pytest.mark.parametrize("lag", [5, 1, 0.02])
def test_a_delay_matches_the_method_of_steps(lag):
    system = declared({x: -z / 4}, {x: 1}, signed=(x,), derived={z: x}, delays={z: lag * a})

    def exact(t):
        terms = range(min(int(t / lag) + 2, 60))
        return sum((-(t - (k - 1) * lag) / 4) ** k / math.factorial(k) for k in terms)

    (run,) = sampled(system, np.linspace(0, 12, 25))
    np.testing.assert_allclose(run.states[0], [exact(t) for t in run.t], atol=1e-8)
    delayed = [exact(t - lag) if t > lag else 1 for t in run.t]
    np.testing.assert_allclose(run.evaluate((z,))[0], delayed, atol=1e-8)


@pytest.mark.parametrize("lag", [0.0, 1e-9])
def test_a_delay_of_nothing_is_no_delay(lag):
    system = declared({x: -z}, {x: 1}, derived={z: x}, delays={z: lag * a})
    assert sampled(system, [0, 5])[0].states[0, -1] == pytest.approx(math.exp(-5), rel=1e-7)


def test_a_jump_comes_back_after_the_lag():
    system = declared(
        {x: 0 * TIME, y: z}, {x: 0, y: 0}, derived={z: x}, delays={z: 2 * a},
        events=(Event(a, {x: sympy.S.One}),),
    )  # fmt: skip
    np.testing.assert_allclose(sampled(system, [0, 3, 10])[0].states[1], [0, 0, 7], atol=1e-9)
