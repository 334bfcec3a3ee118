"""The warning that the count of indices gives when a saddle cannot be found."""

import numpy as np
import pytest

import models
from models.analysis.equilibria import multistart
from models.analysis.equilibria.find import caveats, find_equilibria
from models.core.system import System

BISTABLE = "x' = x*(x - 1)*(3 - x)\nx(0) = 2"


def warns(text):
    notes = caveats(System.of(models.parse(text)))
    return "equilibria.unparted" in [each.key for each in notes]


def test_two_attractors_without_their_saddle_are_reported(monkeypatch):
    gather = multistart.gather

    def blind_to_the_saddle(*arguments):
        swamped = gather(*arguments)
        found, kinds = arguments[-3:-1]
        saddle = np.isclose(found[:, :, 0], 1)
        found[saddle], kinds[saddle] = np.nan, multistart.ABSENT
        return swamped

    monkeypatch.setattr(multistart, "gather", blind_to_the_saddle)
    text = BISTABLE + ".5"
    found = find_equilibria(System.of(models.parse(text)))
    assert [each.state[0] for each in found] == pytest.approx([0, 3])
    assert warns(text)


@pytest.mark.parametrize(
    "text",
    [
        pytest.param(BISTABLE, id="the saddle is found"),
        pytest.param("x' = x\nx(0) = 1", id="growth"),
        pytest.param("x' = x^2*(1 - x)\nx(0) = 2", id="a threshold"),
        pytest.param("x' = -x*(x - 1)^2\nx(0) = 2", id="a fold"),
        pytest.param("x' = if(x > 2, 3, 1) - x\nx(0) = 2.5", id="a switch parts the attractors"),
    ],
)
def test_no_false_alarm(text):
    assert not warns(text)
