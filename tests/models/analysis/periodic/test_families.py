"""Periodic solutions along a parameter, against closed forms and values from SciPy alone."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import models
from models.analysis.bifurcation.periodic import branches
from tests.models.analysis.periodic.zoo import (
    BACKWARD,
    CLOSED_SIR,
    HERD,
    MEASLES,
    RICKER,
    pulsed_r0,
    sis,
)


@pytest.fixture(autouse=True)
def no_clock(monkeypatch):
    """What is found must not depend on the speed of the machine."""
    monkeypatch.setattr(branches, "_SECONDS", 600.0)


def diagram(text, name, low, high, **parameters):
    found = models.bifurcation(models.parse(text), name, (low, high), parameters)
    assert found.complete
    return found


def values(found, kind):
    return [each.value for each in found.points if each.type == kind]


@pytest.mark.slow
def test_measles_doubles_where_aron_and_schwartz_saw_it():
    found = diagram(MEASLES, "epsilon", 0, 0.267)
    cascade = (1, 2, 4, 8)  # a six-year cycle lives beside it from 0.205, if a run happens on it
    doublings = [e for e in found.points if e.type == "period-doubling" and e.period in cascade]
    right = [0.05417261762697203, 0.23955444240989648, 0.26474296783303036]
    assert [each.value for each in doublings] == pytest.approx(right, rel=1e-6)
    assert [each.period for each in doublings] == [1, 2, 4]
    for each in found.cycles:
        if each.period in cascade and min(abs(each.value - edge) for edge in right) > 1e-6:
            lasting = each.period == 2 ** np.searchsorted(right, each.value) and each.min["I"] > 0
            assert each.stable == lasting == (abs(each.multipliers[0]) < 1)
    runs = found.stroboscopic
    for value, count in ((0.03, 1), (0.15, 2), (0.255, 4)):
        row = np.sort(np.log(runs.state["I"][np.searchsorted(runs.value, value)]))
        assert np.count_nonzero(np.diff(row) > 0.01) + 1 == count


@pytest.mark.slow
def test_the_period_of_the_pulses_may_be_the_parameter():
    found = diagram(HERD, "T", 1, 4)
    longest = brentq(lambda T: pulsed_r0(3, 0.8, 0.2, T, 0.5) - 1, 1, 4)
    [point] = found.points
    assert (point.type, point.criticality) == ("branch", "forward")
    assert point.value == point.period == pytest.approx(longest, rel=1e-7)
    last = found.cycles[-1]
    start = [last.stroboscopic[each][0] for each in "SI"]

    def field(_, y):
        return [0.2 - 3 * y[0] * y[1] - 0.2 * y[0], 3 * y[0] * y[1] - y[1]]

    lap = solve_ivp(field, (0, 4), start, rtol=1e-10, atol=1e-14, max_step=0.01).y
    assert (last.value, last.stable) == (4, True)
    assert lap[:, -1] * [0.5, 1] == pytest.approx(start, rel=1e-6)
    assert [last.max[each] for each in "SI"] == pytest.approx(lap.max(axis=1), rel=1e-4)


@pytest.mark.slow
def test_a_backward_branch_turns_at_a_fold():
    found = diagram(BACKWARD, "b", 0.2, 1.2)
    fold, branch = found.points
    assert (fold.type, branch.type, branch.criticality) == ("cycle-fold", "branch", "backward")
    assert branch.value == pytest.approx(1, rel=1e-7)

    def field(t, y):
        contact, i = fold.value * (1 + 0.3 * math.cos(t)), y[0]
        return [contact * (1 + 8 * i) * i * (1 - i) - i, contact * (1 + 14 * i - 24 * i * i) - 1]

    end = solve_ivp(field, (0, 2 * math.pi), [fold.state["I"], 0], rtol=1e-11, atol=1e-13).y[:, -1]
    assert end == pytest.approx([fold.state["I"], 0], abs=1e-6)


@pytest.mark.slow
def test_rickers_map_is_found_from_above_its_doublings_too():
    found = diagram(RICKER, "r", 1.5, 2.66)
    assert values(found, "period-doubling") == pytest.approx([2, 2.52646, 2.65635], abs=1e-5)
    for each in found.cycles:
        if each.period == 1 and each.min["x"] > 0:
            assert each.multipliers[0] == pytest.approx(1 - each.value, abs=1e-3)
    assert values(diagram(RICKER, "r", 2.6, 2.66), "period-doubling") == pytest.approx(
        [2.65635], 1e-5
    )


@pytest.mark.slow
def test_a_total_is_kept_and_a_continuum_is_named():
    [point] = diagram(sis("4*(1 + cos(t))"), "g", 2, 6).points
    assert (point.value, point.state) == (pytest.approx(4), pytest.approx({"S": 1, "I": 0}))
    assert "continuum" in diagram(CLOSED_SIR, "b", 1, 4).warnings[0]


def test_a_period_that_varies_beside_a_fixed_one_is_refused():
    with pytest.raises(models.InputError, match="no common period"):
        diagram(sis("4 + cos(2*pi*t)", "every T: I = I/2"), "T", 1, 4)
