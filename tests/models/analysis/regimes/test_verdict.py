"""The sentence, R0 and the run agree, and a frame says nothing that the release takes back."""

import numpy as np
import pytest

import models
from models.analysis.cycles.find import find_cycles
from models.analysis.equilibria.find import find_equilibria
from models.analysis.regimes.verdict import verdict
from models.core.system import System
from models.simulation.runs import trace

HOSTS = (
    "X' = 2*X*(1 - X) - X*(S + I)/(0.3 + X); S' = X*(S + I)/(0.3 + X) - 0.3*S - b*S*I;"
    "I' = b*S*I - 0.8*I; b = {}; X(0) = 0.5; S(0) = 0.5; I(0) = 0.001; infected: I"
)
CLOSED = "S -> I : 0.3*S*I; I -> R : 0.1*I; S(0) = 0.999; I(0) = 0.001; infected: I; "
OPEN = (
    "S' = {}*N - 0.5*S*I/N - 0.01*S; I' = 0.5*S*I/N - 0.11*I - a*I; R' = 0.1*I - 0.01*R;"
    "N = S + I + R; a = {}; S(0) = 1000; I(0) = 1; infected: I"
)
BIRTHS = (
    "S' = mu*(1 - S) - b*S*I; I' = b*S*I - (0.2 + mu)*I; mu = 1/(70*365); b = {}; S(0) = 1;"
    "I(0) = {}; infected: I"
)
AGAIN = (
    "S -> I : 0.3*S*I; I -> R : 0.1*I; R -> I : {}*0.3*R*I*(1 + 20*I); I(0) = 0.001; infected: I"
)
BITTEN = (
    "S' = -0.3*S*Y/(S + I); I' = 0.3*S*Y/(S + I) - 0.1*I; X' = 100 - 0.3*X*I/(S + I) - 0.1*X;"
    "Y' = 0.3*X*I/(S + I) - 0.1*Y; S(0) = 1000; I(0) = 1; X(0) = 1000; infected: I, Y"
)
CASES = [
    ("x' = -x + x^2; x(0) = 2", "unbounded", None, "unbounded"),
    ("x' = -x + x^2; x(0) = 0.5", "steady", None, "settles"),
    ("x' = 1e-3*x*(x - 1); x(0) = 1.01", "unbounded", None, "unbounded"),  # long after the figure
    ("x' = 1", "unbounded", None, "unbounded"),
    ("x' = 1 - 1e-9*x", "steady", None, "settles"),
    ("x' = x^2 + sin(t); x(0) = 2", "unbounded", None, "unbounded"),
    (HOSTS.format(0), "oscillating", "dies-out", "oscillates"),
    (HOSTS.format(0.2), "oscillating", "dies-out", "oscillates"),
    # The mean of S over the hosts' cycle puts the threshold at b = 1.255473.
    (HOSTS.format(1.25), "oscillating", "dies-out", "oscillates"),
    (HOSTS.format(1.26), "oscillating", "persists", "oscillates"),
    (CLOSED, "continuum", "dies-out", "settles"),
    (CLOSED + "-> C : 0.3*S*I", "continuum", "dies-out", "settles"),
    (CLOSED + "S -> V : 0.001*S", "disease-free", "dies-out", "settles"),
    (CLOSED + "S -> V : 0.001*S; V -> I : 0.03*V*I", "continuum", "dies-out", "settles"),
    (CLOSED + "S -> : 0.001*S; R -> : 0.001*R", "extinction", "dies-out", "settles"),
    (CLOSED.replace("infected: I", "infected: I, R"), "continuum", "dies-out", "settles"),
    # The recovered are reinfected with R0 = 3 × 0.5 or 3 × 0.2, and more so at high prevalence.
    (AGAIN.format(0.5) + "; S(0) = 0.999", "endemic", "persists", "settles"),
    (AGAIN.format(0.2) + "; S(0) = 0.999", "bistable", "depends", "settles"),
    (AGAIN.format(0.5) + "; S = 1 - I - R", "endemic", "persists", "settles"),
    (AGAIN.format(0.2) + "; S = 1 - I - R", "bistable", "depends", "settles"),
    (BITTEN, "extinction", "dies-out", "settles"),
    (OPEN.format(0.03, 0), "unbounded", "persists", "unbounded"),
    (OPEN.format(0.03, 1), "unbounded", "dies-out", "unbounded"),
    (OPEN.format(0.005, 0), "extinction", "dies-out", "settles"),
    (BIRTHS.format(3, 1e-6), "endemic", "persists", "settles"),
    (BIRTHS.format(0.6, 1e-6), "endemic", "persists", "settles"),
    (BIRTHS.format(0.6, 0), "endemic", "persists", "settles"),
    (BIRTHS.format(0.1, 0.1), "disease-free", "dies-out", "settles"),
    ("S' = 1 - S - 9*S*I^2; I' = 9*S*I^2 - I; I(0) = 1; infected: I",
     "bistable", "depends", "settles"),
    ("x' = 10*(y - x); y' = x*(28 - z) - y; z' = x*y - 8/3*z; x(0) = 1",
     "oscillating", None, "oscillates"),
]  # fmt: skip


def parse(text):
    return models.parse(text.replace(";", "\n"))


@pytest.mark.parametrize(("text", "regime", "disease", "run"), CASES)
def test_outcomes(text, regime, disease, run):
    found = models.outcome(parse(text))
    assert (found.regime, found.disease, found.run) == (regime, disease, run), found.sentence
    assert ("waves" in found.sentence) == ((regime, disease) == ("oscillating", "persists"))
    assert ("population dies out" in found.sentence) == (regime == "extinction" and "N" in text)
    assert "settles" not in found.sentence or run == "settles"


@pytest.mark.parametrize("text", [each[0] for each in CASES])
def test_the_release_takes_back_nothing_that_a_frame_said(text):
    system = System.of(parse(text))
    points = find_equilibria(system)
    (drawn,) = trace(system, system.start()[:, None], system.model.t_end)
    frame, release = (
        verdict(system, points, find_cycles(system, points), drawn, hurried)
        for hurried in (True, False)
    )
    local = ("near", "near-cycle", "several", "none-yet", "continuum")
    assert frame == release or frame.sentence.key.removeprefix("outcome.") in local


def test_an_extinction_that_the_figure_does_not_show_is_called_late():
    """Without the disease, the population falls by the factor exp(−0.005 t)."""
    soon, late = (parse(f"{OPEN.format(0.005, 0)}; time: {each}") for each in (2000, 100))
    assert "long after" not in models.outcome(soon).sentence
    assert "long after" in models.outcome(late).sentence


def test_a_rate_without_a_value_is_the_sentence():
    assert "T = 0" in models.outcome(parse("E' = -E/T; T = 0; E(0) = 1")).sentence


def test_a_run_that_only_lingers_at_saddles_does_not_settle():
    """May and Leonard's three competitors stay ever longer near each one's own equilibrium."""
    rates = "; ".join(
        f"{a}' = {a}*(1 - {a} - 0.8*{b} - 1.3*{c})" for a, b, c in ("xyz", "yzx", "zxy")
    )
    assert models.outcome(parse(f"{rates}; x(0) = 0.5; y(0) = 0.3; z(0) = 0.2")).run != "settles"


@pytest.mark.parametrize("slug", models.slugs())
def test_a_papers_run_ends_where_its_outcome_says(slug):
    found = models.outcome(slug)
    run = models.simulate(slug, t_end=30 * models.load(slug).t_end, points=2001).trajectories[0]
    moving = any(np.ptp(each[-200:]) > 1e-3 * each.max() for each in run.values())
    assert (found.run == "settles") == (not moving)


def test_the_disease_persists_in_an_unlisted_group_when_the_listed_one_has_died_out():
    """J rests at (0.02/0.6)(3 − 1), and infects A faster than A can breed."""
    model = parse(
        "A' = 0.01*A*(1 - A) - 0.5*A*J; I' = 0.5*A*J - 0.3*I; B' = 0.02 - 0.02*B - 0.6*B*J;"
        "J' = 0.6*B*J - 0.2*J; A(0) = 1; B(0) = 1; J(0) = 0.01; infected: I"
    )
    found = models.outcome(model)
    assert (found.regime, found.disease) == ("endemic", "persists")
    assert "J = 0.06667" in found.sentence


def test_waves_that_wear_the_population_down_are_not_said_to_last():
    """N' = −0.003 I, so the cases add up to a finite number, however alike the first waves look."""
    model = parse(
        "S' = 0.014*(N - S) - F; I' = F - 0.317*I - T; R' = 0.3*I + T - 0.014*R; N = S + I + R;"
        "F = 6*S*I*(1 + 5*I)/N; T = 2.3*min(I, 0.003); S(0) = 1; I(0) = 0.001; infected: I;"
        "time: 2000"
    )
    found = models.outcome(model)
    assert found.run != "oscillates"
    assert found.disease != "persists"


def test_waves_that_long_implicit_steps_would_damp_are_seen():
    """DOP853 keeps I between 0.00081 and 0.01217 up to t = 400 000. LSODA can come to rest."""
    model = parse(
        "I' = 0.8519*sigma*E - (0.2787 + mu)*I - T; A' = 0.1481*sigma*E - (0.6348 + mu)*A;"
        "R' = 0.2787*I + 0.6348*A + T - (0.001111 + mu)*R; E' = F - (sigma + mu)*E;"
        "S' = 1.1318869e-4 - (nu + mu)*S - F + 0.001111*R; V' = nu*S - mu*V;"
        "F = 3.802*(I + 0.5536*A)*S*exp(-70.9*I); T = 0.8081*min(I, 0.001593);"
        "sigma = 0.06489; nu = 8.047e-5; mu = 3.431e-5; S(0) = 3.1487; I(0) = 0.1503;"
        "infected: I; time: 839.8"
    )
    found = models.outcome(model)
    assert (found.run, found.disease) == ("oscillates", "persists")


def test_a_continuum_of_endemic_states_keeps_the_disease_from_dying_out():
    # Once S is gone, I and R form an SIS model with a threshold of 3 times their total.
    source = """
        S -> I : 0.5*S*I; S -> V : 0.1*S; I -> R : I; R -> I : 3*R*I
        S(0) = 0.99; I(0) = {}; R(0) = {}; infected: I
    """
    few, many = (models.outcome(models.parse(source.format(*e))) for e in ((1e-4, 0), (0.5, 0.5)))
    assert few.sentence.startswith("The disease dies out in this run")
    assert (few.disease, many.disease) == ("depends", "depends")
