"""Runs are right at any depth. Answers are closed forms, or SciPy on the logarithms."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import models
from models.core.system import System
from models.simulation.runs import FOR_DRAWING, FOR_FRAMES, PRECISE, Ending, sample, trace
from models.simulation.troughs import fade_out

BIRTHS = "S' = mu*(1 - S) - b*S*I; mu = 1/(70*365); S(0) = 1; I(0) = 1e-6; "
SIR = BIRTHS + "I' = b*S*I - (0.2 + mu)*I; infected: I; "
EFFORTS = pytest.mark.parametrize("effort", [PRECISE, FOR_DRAWING], ids=["precise", "drawn"])


def system_of(text):
    return System.of(models.parse(text.replace("; ", "\n")))


def run_of(text, t_end, effort=PRECISE, points=2001):
    system = system_of(text)
    return sample(system, system.start()[:, None], np.linspace(0, t_end, points), effort)[0]


def peak_times(t, values):
    return t[1:-1][(values[1:-1] > values[:-2]) & (values[1:-1] > values[2:])]


@EFFORTS
@pytest.mark.parametrize("turn", [14, 37])
def test_a_state_comes_back_from_any_depth(turn, effort):
    run = run_of(f"I' = (x - {turn})*I; x' = 1; I(0) = 1", 2 * turn, effort)
    exact = np.exp(run.t * (run.t / 2 - turn))
    np.testing.assert_allclose(run.states[0], exact, rtol=400 * effort.rtol)


@EFFORTS
@pytest.mark.parametrize(("rate", "days"), [(3, [6, 3594.6, 5700]), (0.6, [36, 18778, 29532])])
def test_waves_come_on_time(rate, days, effort):
    run = run_of(f"{SIR}b = {rate}", days[-1] + 100, effort, 60_001)
    assert run.ending is Ending.DONE
    assert run.states.min() > 0
    np.testing.assert_allclose(peak_times(run.t, run.states[1]), days, atol=1.2)


@pytest.mark.parametrize("progression", [0.5, 1e4])
@pytest.mark.parametrize("rate", [0.6, 1.1, 3])
def test_a_frame_takes_fewer_steps_through_a_trough_and_comes_out_on_time(rate, progression):
    text = f"{BIRTHS}E' = b*S*I - k*E; I' = k*E - 0.2*I; b = {rate}; k = {progression}; E(0) = 1e-7"
    system, t_end = system_of(text), 7000 / rate**2 + 4000
    exact, frame = (run_of(text, t_end, each, 201) for each in (PRECISE, FOR_FRAMES))
    assert exact.states.min() < 1e-40
    # An error of this share of a trough's depth moves the next wave by as much: under a pixel.
    allowed = -5e-4 * np.log(exact.states.min())
    np.testing.assert_allclose(np.log(frame.states), np.log(exact.states), atol=allowed)
    at_rest, dragged = (
        trace(system, system.start()[:, None], t_end, each)[0] for each in (FOR_DRAWING, FOR_FRAMES)
    )
    assert dragged.t.size < 0.9 * at_rest.t.size


@pytest.mark.parametrize("progression", [0.5, 1e4])
def test_coupled_states_are_followed_together_even_when_stiff(progression):
    text = f"{BIRTHS}E' = b*S*I - k*E; I' = k*E - 0.2*I; b = 3; k = {progression}; E(0) = 1e-7"
    run = run_of(text, 4500, points=46)

    def logarithms(_, u):
        S, mu = np.exp(u[0]), 1 / (70 * 365)
        ratio = np.exp(u[2] - u[1])
        return [
            mu * (1 / S - 1) - 3 * np.exp(u[2]),
            3 * S * ratio - progression,
            progression / ratio - 0.2,
        ]

    start = np.log([1, 1e-7, 1e-6])
    exact = solve_ivp(logarithms, (0, 4500), start, "LSODA", run.t, rtol=1e-12, atol=1e-12).y
    assert run.stiff or progression < 1
    assert exact.min() < np.log(1e-40)
    np.testing.assert_allclose(np.log(run.states), exact, atol=2e-4)


@EFFORTS
def test_a_virus_rebounds_on_time_after_treatment(effort):
    run = run_of(
        "T' = 1e4 - 0.01*T - k*V*T; I' = k*V*T - I; V' = 3000*I - 23*V; "
        "k = if t < 180 then 1.2e-9 else 2.4e-8; T(0) = 3.2e5; I(0) = 6800; V(0) = 8.9e5",
        300, effort, 3001,
    )  # fmt: skip
    assert run.t[(run.t > 180) & (run.states[2] > 50)][0] == pytest.approx(268.5, abs=0.11)


@EFFORTS
@pytest.mark.parametrize(
    "rate", ["100*((1 + tanh(t - 20))/2 - x)", "(1e8 + 1/(1 + exp(50 - 2*t))) - 1e8 - x"]
)
def test_rounding_in_a_rate_does_not_spend_the_budget(rate, effort):
    run = run_of(f"x' = {rate}; x(0) = 0", 100, effort)
    assert run.ending is Ending.DONE
    assert run.states[0, -1] == pytest.approx(1, abs=1e-5)


def test_a_long_chain_leaves_zero_within_the_budget():
    links = "; ".join(f"x{i + 1}' = x{i} - x{i + 1}" for i in range(40))
    run = run_of(f"x0' = -x0; x0(0) = 1; {links}", 60, FOR_DRAWING, 7)
    exact = np.exp(-60 + np.cumsum(np.log(60 / np.arange(1, 41))))
    np.testing.assert_allclose(run.states[1:, -1], exact, rtol=1e-3)
    assert run.states.min() == 0


def test_a_tiny_source_is_followed_from_zero():
    run = run_of("x' = 1e-30 + x; x(0) = 0", 70)
    assert run.states[0, -1] == pytest.approx(1e-30 * np.exp(70), rel=1e-6)


@EFFORTS
@pytest.mark.parametrize(
    "rate", ["3*I*(1 - I) - I - 0.1*(I > 0)", "-I^0.1", "-sign(I)", "-sqrt(I)"]
)
def test_a_compartment_that_empties_stays_empty(rate, effort):
    run = run_of(f"I' = {rate}; I(0) = 0.01", 20, effort)
    assert (run.ending, run.states.min()) == (Ending.DONE, 0)
    assert not run.states[0, run.t > 1].any()


def test_an_empty_compartment_passes_on_what_it_gets_until_that_is_too_much():
    run = run_of("I' = 0.002*t - 0.1*(I > 0); R' = 0.1*(I > 0); I(0) = 1; R(0) = 0", 100, points=5)
    np.testing.assert_allclose(run.states[0], [1, 0, 0, 0.625, 2.5], atol=1e-9)
    np.testing.assert_allclose(run.states.sum(axis=0), 1 + 0.001 * run.t**2)


def test_a_true_leak_is_not_hidden():
    assert run_of("x' = -1; x(0) = 1", 4).states[0, -1] == pytest.approx(-3)


@EFFORTS
@pytest.mark.parametrize(
    ("rate", "start", "ending", "time"),
    [
        ("x*(x - 1)", 2, Ending.BLOW_UP, np.log(2)),
        ("exp(x)", 0, Ending.BLOW_UP, 1),
        ("1/(1 - t)", 0, Ending.BLOW_UP, 1),
        ("1/(1 - x)", 0, Ending.STALLED, 0.5),
    ],
)
def test_only_a_run_that_escapes_is_unbounded(rate, start, ending, time, effort):
    system = system_of(f"x' = {rate}; x(0) = {start}")
    run = trace(system, system.start()[:, None], 3, effort)[0]
    assert (run.ending, run.reached) == (ending, pytest.approx(time, abs=0.01))
    assert run.states.min() >= start


def test_a_stiff_run_is_right_between_its_steps():
    run = run_of("x' = -1e6*(x - cos(y)); y' = 1; x(0) = 1; y(0) = 0", 10)
    assert run.stiff
    np.testing.assert_allclose(run.states[0], np.cos(run.t) + 1e-6 * np.sin(run.t), atol=1e-7)


def test_robertsons_kinetics():
    text = "a' = -0.04*a + 1e4*b*c; b' = 0.04*a - 1e4*b*c - 3e7*b^2; c' = 3e7*b^2; a(0) = 1"
    system, run = system_of(text), run_of(text, 1e5)
    exact = solve_ivp(
        lambda _, y: system.rates(y), (0, 1e5), [1, 0, 0], "LSODA", rtol=1e-11, atol=1e-18
    )
    np.testing.assert_allclose(run.states[:, -1], exact.y[:, -1], rtol=1e-6)


def test_a_trough_past_floating_point_is_noted_only_if_it_matters():
    deep = models.parse("I' = (t - 40)*I\nI(0) = 1")
    assert "fell below" in models.simulate(deep, t_end=80).warnings[0]
    assert models.simulate(models.parse("I' = -I\nI(0) = 1"), t_end=1000).warnings == []


@pytest.mark.parametrize(
    ("people", "key", "time"), [(1, "run.below-share", np.log(1e7)), (1e6, "run.below-one", 9.21)]
)
def test_where_a_real_outbreak_would_have_ended(people, key, time):
    text = f"I -> S : I; S(0) = {0.99 * people}; I(0) = {0.01 * people}; infected: I"
    note = fade_out(run_of(text, 20))
    assert (note.key, note.details["t"]) == (key, pytest.approx(time, abs=0.06))
    assert fade_out(run_of(text, 9)) is None


def test_standard_incidence_survives_a_vanishing_population():
    text = "S' = -2*S*I/(S + I) - S + I; I' = 2*S*I/(S + I) - 2*I; S(0) = 1; I(0) = 1"
    run = run_of(text, 600, points=7)
    np.testing.assert_allclose(run.states, [np.exp(-run.t)] * 2, rtol=1e-6)


def test_a_run_goes_on_after_an_event_however_stiff_it_has_become():
    text = "x' = exp(t)*(1e-9 - x); y' = 0*y; at t = 40: y = 2; x(0) = 0; y(0) = 1"
    run = run_of(text, 50, FOR_DRAWING)
    assert run.ending is Ending.DONE
    np.testing.assert_allclose(run.states[0, run.t > 5], 1e-9, rtol=1e-4)


def test_a_population_of_a_dozen_is_not_taken_for_people():
    assert fade_out(run_of("I -> S : I; S(0) = 11; I(0) = 1; infected: I", 5)) is None
