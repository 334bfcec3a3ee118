import numpy as np
import pytest
import sympy
from scipy.integrate import solve_ivp

import models
from models.core.declaration import TIME, Event, Model, Parameter, Plane, symbols
from models.core.system import System
from models.simulation.runs import Effort, Ending, sample, trace
from tests.models.papers.equations import field_of

x, y, a = symbols("x y a")


def system_of(dx, dy=sympy.S.Zero, start=(1, 0), events=()):
    initial = dict(zip((x, y), start, strict=True))
    parameters = (Parameter(a, 1, 0, 2),)
    return System.of(Model("test", {x: dx, y: dy}, parameters, initial, Plane(x, y), events=events))


def run_of(system, t_end, points=101, **effort):
    times = np.linspace(0, t_end, points)
    return sample(system, system.start()[:, None], times, **effort)[0]


def traced(system, t_end):
    return trace(system, system.start()[:, None], t_end)[0]


def test_samples_between_steps_match_a_closed_form():
    run = run_of(system_of(-y, x), 20, 1001)
    np.testing.assert_allclose(run.states, [np.cos(run.t), np.sin(run.t)], atol=2e-8)


def test_a_trace_follows_the_solution_and_grows_when_it_must():
    run = traced(system_of(-y, x), 600)
    assert (run.t[0], run.t[-1], run.ending) == (0, 600, Ending.DONE)
    assert run.t.size > 4000
    assert 0 < np.diff(run.t).min() <= np.diff(run.t).max() < 0.2
    np.testing.assert_allclose(run.states[0], np.cos(run.t), atol=5e-3)


def test_a_run_does_not_depend_on_its_companions():
    system, times = System.of(models.load("seir-nonlinear")), np.linspace(0, 50, 11)
    starts = np.array([[0.07, 0.023, 0.046], [0.9, 0.05, 0.05]]).T
    together, alone = sample(system, starts, times)[1], sample(system, starts[:, 1:], times)[0]
    np.testing.assert_array_equal(together.states, alone.states)


def test_a_stiff_run_goes_implicit_and_stays_right():
    system = System.of(models.load("seir-nonlinear"), {"epsilon": 1e6, "lambda": 450})
    run = run_of(system, 100)
    exact = solve_ivp(
        field_of(system), (0, 100), system.start(), "Radau", run.t, rtol=1e-10, atol=1e-16
    )
    assert (run.stiff, run.ending) == (True, Ending.DONE)
    np.testing.assert_allclose(run.states, exact.y, atol=1e-6)
    drawn = traced(system, 100)
    assert drawn.stiff
    np.testing.assert_allclose(drawn.states[:, -1], exact.y[:, -1], atol=1e-3)


def test_a_stiff_run_that_starts_at_rest_is_finished():
    model = models.parse("x' = -1e6*(x - cos(y))\ny' = if t > 5 then 0 else 1\nsigned: x")
    result = models.simulate(model, initial={"x": 0, "y": 0}, t_end=10, points=11)
    assert result.warnings == []
    np.testing.assert_allclose(result.trajectories[0]["x"][6:], np.cos(5), atol=1e-7)


def test_an_ordinary_run_does_not_switch():
    assert not run_of(System.of(models.load("seir-nonlinear")), 200).stiff


def test_the_longest_time_span_ends_at_the_equilibrium():
    result = models.simulate("vertical-logistic", t_end=1e6, points=3)
    assert result.warnings == []
    assert result.trajectories[0]["I"][-1] == pytest.approx(40.6079259622619, rel=1e-7)


def test_an_epidemic_returns_on_time_from_a_deep_trough():
    system = System.of(models.load("sir-vertical"), {"gamma": 0.001}, {"S": 999, "I": 1})
    run = run_of(system, 900, 901)
    exact = solve_ivp(
        field_of(system), (0, 900), system.start(), "DOP853", run.t, rtol=1e-12, atol=1e-40
    )
    assert exact.y[1].min() < 1e-7
    np.testing.assert_allclose(run.states, exact.y, rtol=1e-5)


@pytest.mark.parametrize("initial", [{"E": 0, "I": 0}, {"S": 0}, {"S": 0, "E": 0, "I": 0}])
def test_fractional_powers_at_zero_give_no_nan(initial):
    result = models.simulate("seir-nonlinear", {"p": 0.5, "q": 0.5, "lambda": 2}, initial=initial)
    assert np.isfinite(list(result.trajectories[0].values())).all()
    assert result.warnings == []


def test_extinction_in_finite_time_gives_no_nan():
    run = run_of(system_of(-sympy.sqrt(x)), 4)
    np.testing.assert_allclose(run.states[0], np.maximum(1 - run.t / 2, 0) ** 2, atol=1e-7)
    assert run.ending is Ending.DONE


@pytest.mark.parametrize("make", [run_of, traced])
def test_a_blow_up_is_reported_with_its_time(make):
    run = make(system_of(x**2), 3)
    assert run.ending is Ending.BLOW_UP
    assert run.reached == pytest.approx(1, abs=1e-4)
    assert np.isfinite(run.states).all()
    assert "without bound" in run.trouble.text()


def test_a_spent_budget_keeps_what_was_computed():
    run = run_of(system_of(-y, x), 1000, 1001, effort=Effort(1e-9, 500))
    assert run.ending is Ending.BUDGET
    assert 5 < run.t[-1] <= run.reached < 1000
    np.testing.assert_allclose(run.states[0], np.cos(run.t), atol=1e-7)
    assert traced(system_of(-y, x), 1e6).ending is Ending.BUDGET


def test_equations_without_a_value_are_reported():
    run = run_of(system_of(sympy.S.One, sympy.sqrt(2 - x)), 3)
    assert run.ending is Ending.UNDEFINED
    assert run.reached == pytest.approx(1, abs=1e-6)
    at_start = models.simulate("siqs-quarantine", initial={"S": 0, "I": 0, "Q": 0}, points=3)
    assert "no value" in at_start.warnings[0]


def test_events_change_parameters_and_states_at_their_exact_times():
    events = (Event(sympy.Float(1), {a: 3 * a}), Event(sympy.Float(2), {y: y + x}))
    run = run_of(system_of(-a * x, events=events), 3, 7)
    decay = np.exp(-np.minimum(run.t, 1) - 3 * np.maximum(run.t - 1, 0))
    np.testing.assert_allclose(run.states, [decay, np.exp(-4) * (run.t >= 2)], rtol=1e-8)


def test_a_short_pulse_in_time_is_not_stepped_over():
    run = run_of(system_of(sympy.exp(-(((TIME - 70) / 0.3) ** 2))), 100)
    assert run.states[0, -1] == pytest.approx(1 + 0.3 * np.sqrt(np.pi), rel=1e-7)


@pytest.mark.parametrize("slug", models.slugs())
def test_the_lines_between_drawn_points_stay_close_to_the_run(slug):
    system = System.of(models.load(slug))
    t_end = 5 * system.model.t_end
    drawn, exact = traced(system, t_end), run_of(system, t_end, 20_000)
    for points, values in zip(drawn.states, exact.states, strict=True):
        assert np.abs(np.interp(exact.t, drawn.t, points) - values).max() < 2e-3 * values.max()
