"""The branching process against closed forms, and against the runs."""

import numpy as np
import pytest

import models
from models.chance.display import many_runs, natural_size
from models.chance.outbreaks import minor_chance
from models.chance.population import Population
from models.core.system import System

SIR = "S -> I : b*S*I/1000\nI -> R : I\nb = 3\nS(0) = 999\nI(0) = 1\nR(0) = 0\ninfected: I\n"
SEIR = """
S -> E : 3*S*I/1000
E -> I : 2*E
E -> : E
I -> : I
S(0) = 998
E(0) = 1
I(0) = 1
infected: E, I
"""
VECTOR = """
H' = 2*(1000 - H)*V/1000 - H
V' = 3*(5000 - V)*H/5000 - 2*V
H(0) = 1
V(0) = 2
infected: H, V
"""


def chance(text, parameters=None, initial=None):
    return minor_chance(Population(System.of(models.parse(text), parameters, initial), 1.0))


@pytest.mark.parametrize(
    ("text", "parameters", "initial", "expected"),
    [
        (SIR, {}, {}, 1 / 3),
        (SIR, {}, {"S": 997, "I": 3}, 1 / 27),
        (SIR, {}, {"S": 499, "R": 500}, 2 / 3),
        (SIR, {"b": 0.5}, {}, 1),
        (SIR, {"b": 1}, {}, 1),
        # Two latent cases in three become infectious, and each of those infects three.
        (SEIR, {}, {}, (1 / 3 + 2 / 3 * 0.5) * 0.5),
        # Bartlett's values: a host infects 3 vectors, and a vector 1 host.
        (VECTOR, {}, {}, (1 + 1) / (1 * 4) * ((3 + 1) / (3 * 2)) ** 2),
    ],
)
def test_the_chance_that_the_first_cases_come_to_nothing(text, parameters, initial, expected):
    assert chance(text, parameters, initial) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    "text",
    [
        SIR + "-> I : 0.1",
        SIR.replace("b*S", "b*(1 + sin(t))*S"),
        SIR.replace("S*I", "S*I^0.5"),
        SIR.replace("S*I", "S*I^2"),
        SIR.replace("I(0) = 1", "I(0) = 900"),
    ],
)
def test_no_value_is_given_where_the_process_does_not_apply(text):
    assert chance(text) is None


@pytest.mark.parametrize("text", [SIR, SEIR, VECTOR])
def test_the_runs_agree_with_it(text):
    summary = many_runs(System.of(models.parse(text)), 1.0, 9.0 if text == VECTOR else 60.0, 1)
    error = np.sqrt(0.25 / summary.runs)
    assert summary.outbreaks.minor.mean() == pytest.approx(summary.branching, abs=4 * error)


def test_sizes_and_times_of_outbreaks_that_only_recover():
    summary = many_runs(System.of(models.parse(SIR), {"b": 0}, {"I": 3}), 1.0, 60.0, 1)
    assert set(summary.outbreaks.sizes) == {3}
    assert summary.outbreaks.ended.mean() == pytest.approx(1 + 1 / 2 + 1 / 3, abs=0.15)


@pytest.mark.parametrize(
    ("initial", "size"), [({}, 1), ({"S": 0.99, "I": 0.01}, 1000), ({"S": 1, "I": 1e-6}, 1e6)]
)
def test_a_model_of_shares_is_given_a_crowd_with_a_case_in_it(initial, size):
    assert natural_size(System.of(models.parse(SIR), None, initial)) == size


@pytest.mark.parametrize(
    ("source", "names"),
    [(SEIR, ["S", "E", "I"]), (SIR, []), ("I' = I*(1 - I/500) - I/2\nI(0) = 1\ninfected: I", [])],
)
def test_a_total_that_leaves_out_the_recovered_names_what_it_counts(source, names):
    assert Population(System.of(models.parse(source)), 1.0).partial_count == names
