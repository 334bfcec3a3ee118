"""A lane's result does not depend on which lanes share its pack."""

import numpy as np
import pytest

import models
from models.core.system import System
from models.core.tapes import tape_of
from models.simulation.runs import sample

_POWERS = "x' = x^p - sqrt(y)/(1 + x)\ny' = -exp(-x)*y^q\np = 2\nq = 1\nx(0) = 1\ny(0) = 1"
# Stiff where z, which never changes, is large.
_MIXED = "x' = z*(cos(t) - x) - x*y\ny' = x^2 - y\nz' = 0\nx(0) = 1\ny(0) = 1\nz(0) = 1"


@pytest.mark.parametrize("lanes", [1, 2, 3, 4, 5, 11, 130])
@pytest.mark.parametrize("exponents", [(1.0, 2.0), (0.0, 1.0, 1.5, 2.0, 3.0)])
def test_formulas_in_any_number_of_lanes(lanes, exponents):
    model, chance = models.parse(_POWERS), np.random.default_rng(lanes)
    x, y = states = chance.uniform(0.1, 3, (2, lanes))
    p, q = parameters = chance.choice(exponents, (2, lanes))
    rates = tape_of(model, tuple(model.equations.values()))(states, parameters)
    expected = [x**p - np.sqrt(y) / (1 + x), -np.exp(-x) * y**q]
    np.testing.assert_allclose(rates, expected, rtol=1e-13, atol=1e-15)


def test_stiff_and_ordinary_runs_together_are_each_as_alone():
    system, times = System.of(models.parse(_MIXED)), np.linspace(0, 20, 41)
    starts = np.array([[1.0, 0.5, z] for z in (1, 1e6, 2, 0, 1e5, 1e7, 3)]).T
    together = sample(system, starts, times)
    assert [each.stiff for each in together] == list(starts[2] > 100)
    for start, run in zip(starts.T, together, strict=True):
        (alone,) = sample(system, start[:, None], times)
        np.testing.assert_array_equal(run.states, alone.states)
