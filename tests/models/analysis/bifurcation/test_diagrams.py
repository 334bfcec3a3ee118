"""Diagrams against closed forms, AUTO-07p 0.9.2, and eigenvalues worked out afresh."""

import math
from itertools import pairwise

import numpy as np
import pytest
from scipy.optimize import brentq

import models
from models import InputError, bifurcation
from models.analysis.bifurcation.cycles import branches as cycle_branches
from models.analysis.bifurcation.diagram import diagram_of
from models.analysis.bifurcation.equilibria import branches
from models.analysis.bifurcation.sweep import read_range
from models.analysis.equilibria.find import find_equilibria
from tests.models.analysis.bifurcation.helpers import SUBCRITICAL, growing, points, seir, typed
from tests.support import EVERY_VARIANT, random_systems


def summary(result):
    return [(each.type, each.criticality) for each in result.points if each.feasible]


def values(result, kind):
    return [each.value for each in points(result, kind)]


def period_at(cycles, value):
    ordered = sorted(cycles, key=lambda each: each.value)
    return np.interp(value, [each.value for each in ordered], [each.period for each in ordered])


def hopf_by_routh_hurwitz(low, high, **others):
    def determinant(rate):
        system = seir(rate, **others)
        _, a, b, c = np.poly(system.jacobian(find_equilibria(system)[-1].state))
        return a * b - c

    return brentq(determinant, low, high, xtol=1e-12)


@pytest.fixture(scope="module")
def supercritical():
    return bifurcation("seir-nonlinear", "lambda", (50, 500))


def test_seir_special_points(supercritical):
    fold, cycle_fold, hopf = supercritical.points
    assert summary(supercritical) == [
        ("fold", None),
        ("cycle-fold", None),
        ("hopf", "supercritical"),
    ]
    assert fold.value == pytest.approx(84.05, abs=1e-7)
    assert hopf.value == pytest.approx(hopf_by_routh_hurwitz(300, 400), abs=1e-7)
    assert hopf.value == pytest.approx(355.8484, abs=1e-4)
    # AUTO with 400 intervals. Looser tolerances give 20.4069: the value barely moves with it.
    assert (cycle_fold.value, cycle_fold.period) == pytest.approx((315.809017, 20.397196), abs=2e-5)


def test_seir_cycles(supercritical):
    stable = [each for each in supercritical.cycles if each.stable]
    for value, period in ((350, 10.6942), (340, 11.4633), (330, 12.5786)):
        assert period_at(stable, value) == pytest.approx(period, rel=1e-4)
    assert all(each.stable == (each.period < 20.3973) for each in supercritical.cycles)
    last = supercritical.cycles[-1]
    assert (last.value, last.period > 200) == (pytest.approx(317.40, abs=5e-3), True)
    assert supercritical.complete
    assert "grows without bound near lambda = 317.4" in supercritical.warnings[0]


def test_cycles_whose_hopf_point_is_out_of_range():
    result = bifurcation("seir-nonlinear", "lambda", (330, 340))
    first, last = result.cycles[0], result.cycles[-1]
    assert (result.points, len(result.branches), last.family) == ([], 3, 0)
    assert (first.value, first.period) == pytest.approx((330, 12.5786), abs=1e-4)
    assert (last.value, last.period) == pytest.approx((340, 11.4633), abs=1e-4)
    assert last.max["I"] == pytest.approx(0.0809689, abs=2e-7)


def test_subcritical_hopf():
    result = bifurcation("seir-nonlinear", "lambda", (20, 40), SUBCRITICAL)
    assert summary(result) == [("fold", None), ("hopf", "subcritical")]
    exact = [28.8, hopf_by_routh_hurwitz(30, 35, **SUBCRITICAL)]
    assert [each.value for each in result.points] == pytest.approx(exact, abs=1e-7)
    assert exact[1] == pytest.approx(31.8941, abs=1e-4)
    assert not any(each.stable for each in result.cycles)
    assert period_at(result.cycles, 32.1) == pytest.approx(23.6400, rel=1e-4)
    assert result.cycles[-1].value == pytest.approx(33.237, abs=1e-3)


@pytest.mark.parametrize(("mu", "gamma"), [(0.3, 0.7), (0.6, 0.95)])
def test_a_neutral_saddle_is_not_a_hopf_point(mu, gamma):
    parameters = {"mu": mu, "epsilon": 1 if mu == 0.3 else 2, "gamma": gamma}
    result = bifurcation("seir-nonlinear", "lambda", (1, 2000), parameters)
    assert [each.type for each in result.points] == ["fold"]
    curve, sums = result.branches[1], []
    for value, *state in zip(curve.value, *curve.state.values(), strict=True):
        _, a, b, c = np.poly(seir(value, **parameters).jacobian(np.array(state)))
        sums.append(a * b - c)
    assert min(sums) < 0 < max(sums)  # two eigenvalues do cancel somewhere along it


def test_stage_structured_bends_backward():
    result = bifurcation("stage-structured", "k", (0.05, 0.4))
    assert summary(result) == [("fold", None), ("branch", "backward")]
    (fold,), (branch,) = points(result, "fold"), points(result, "branch")
    assert (fold.value, branch.value) == pytest.approx((0.14441638, 0.23888889), abs=1e-8)
    assert (fold.state["z"], branch.state["z"]) == (pytest.approx(28.9206, abs=1e-4), 0)


def test_vertical_logistic_has_no_feasible_backward_branch():
    model, seen = models.load("vertical-logistic"), []
    for index, system in enumerate(random_systems(model, 60)):
        parameter = model.parameters[index % 6]
        sweep = read_range(model, parameter.name, 0, 3 * parameter.high)
        diagram = diagram_of(system, sweep, cycles=False)
        seen += [(each.type, each.criticality) for each in diagram.points if each.feasible]
        for branch in diagram.branches:
            for value in branch.values[branch.feasible & (branch.states[1] > 1e-6)][::10]:
                assert models.thresholds(model, system.values | {sweep.name: value})["R_inv"] > 1
    assert set(seen) == {("branch", "forward"), ("branch", None)}


@pytest.mark.parametrize(("slug", "variant"), EVERY_VARIANT)
def test_stability_changes_at_the_points_and_nowhere_else(slug, variant):
    model, rng, checked = models.load(slug, variant), np.random.default_rng(2), 0
    for system in random_systems(model, 12, seed=7, beyond=0.5):
        parameter = model.parameters[rng.integers(len(model.parameters))]
        sweep = read_range(model, parameter.name, parameter.low, parameter.high)
        try:
            diagram = diagram_of(system, sweep, cycles=False)
        except InputError:  # the other parameters allow this one no range
            continue
        assert diagram.complete
        changes = set()
        for branch in diagram.branches:
            at = [system.changed(sweep.name, value) for value in branch.values]
            counts = [(i, growing(at[i], state)) for i, state in enumerate(branch.states.T)]
            counts = [each for each in counts if each[1] is not None]
            for i, count in counts:
                assert (branch.stability[i] == "stable") == (count == 0)
            for (i, before), (j, after) in pairwise(counts):
                if before != after:
                    between = branch.values[i + 1 : j, None]
                    hits = np.isclose(between, [p.value for p in diagram.points], 1e-6, 0).any(0)
                    assert hits.any(), (system.values, sweep.name, branch.values[i])
                    changes |= set(np.flatnonzero(hits))
        assert changes == set(range(len(diagram.points)))
        value = rng.uniform(diagram.sweep.low, diagram.sweep.high)
        for each in find_equilibria(system.changed(sweep.name, value)):
            if each.feasible and np.abs(each.state[each.state != 0]).min(initial=1) > 1e-80:
                assert crossings(diagram, value, each.state) == 1
        checked += 1
    assert checked >= 8


def crossings(diagram, value, state):
    count = 0
    for branch in diagram.branches:
        for i in np.flatnonzero((branch.values[:-1] - value) * (branch.values[1:] - value) < 0):
            low, high = np.sort(branch.states[:, i : i + 2], axis=1).T
            slack = 0.01 * (high - low) + 2e-3 * np.abs(high)
            count += ((low - slack <= state) & (state <= high + slack)).all()
    return count


def test_a_near_miss_is_followed_round():
    result = bifurcation("sis-contact", "k", (0.01, 2), {"p": 1e-8})
    (branch,) = result.branches
    assert (result.points, set(branch.stability), branch.feasible.all()) == ([], {"stable"}, True)


def test_two_crossings_close_together():
    parameters = {"beta": 0.35986, "q": 0.58332, "mu": 0.00147216, "d": 0.209488, "k": 532.733}
    result = bifurcation("vertical-logistic", "r", (0.05, 2), parameters)
    assert [each.criticality for each in points(result, "branch")][:2] == ["forward"] * 2
    assert len(result.branches) == 4


def test_the_current_value_plays_no_part():
    low, high = (bifurcation("stage-structured", "k", (0.1, 0.3), {"k": k}) for k in (0.01, 5))
    assert low.points == high.points


@pytest.mark.parametrize(
    ("name", "parameter", "ends", "expected"),
    [
        ("SIS", "beta", (0, 1), [("branch", "forward", 0.1)]),
        ("SIRS", "gamma", (0, 1), [("branch", "forward", 0.3)]),
        ("SIRS", "N", (0, 2000), []),
        ("ISOLA", "a", (0, 6), [("fold", None, 2), ("fold", None, 4)]),
        ("DOUBLE_WELL", "a", (-1, 1), [("branch", None, 0)]),
        ("BRUSSELATOR", "b", (0, 3), [("hopf", "supercritical", 2)]),
        ("BAUTIN", "m", (-1, 1), [("cycle-fold", None, -0.25), ("hopf", "subcritical", 0)]),
        ("BUBBLE", "m", (-2, 2), [("hopf", "supercritical", -1), ("hopf", "supercritical", 1)]),
        ("VAN_DER_POL", "m", (-1, 1), [("hopf", "degenerate", 0)]),
        ("SADDLE_NODE_LOOP", "w", (0, 3), [("fold", None, 1)]),
        ("LOTKA_VOLTERRA", "a", (0.1, 3), []),
    ],
)
def test_typed_models(name, parameter, ends, expected):
    result = bifurcation(typed(name), parameter, ends)
    assert summary(result) == [each[:2] for each in expected]
    assert [p.value for p in result.points] == pytest.approx([e[2] for e in expected], abs=1e-7)
    assert result.complete


def test_totals_follow_the_parameter():
    for branch in bifurcation(typed("SIRS"), "N", (500, 2000)).branches:
        assert sum(branch.state.values()) == pytest.approx(branch.value)


def test_a_leaky_vaccine_bends_backward():
    def discriminant(beta, leak=0.1, phi=0.3, theta=0.01):
        linear = leak * (beta - 1) - theta - leak * phi
        return linear**2 + 4 * leak * (theta + leak * phi - (theta + phi) / beta) * beta

    result = bifurcation(typed("VACCINE"), "beta", (0, 12))
    assert summary(result) == [("fold", None), ("branch", "backward")]
    assert values(result, "fold") == pytest.approx(
        [brentq(discriminant, 2, 7, xtol=1e-13)], abs=1e-7
    )
    assert values(result, "branch") == pytest.approx([0.31 / 0.04], abs=1e-7)


def test_a_family_between_two_hopf_points_is_listed_once():
    cycles = bifurcation(typed("BUBBLE"), "m", (-2, 2)).cycles
    assert (cycles[0].value, cycles[-1].value, cycles[-1].family) == pytest.approx((-1, 1, 0))
    radii = [math.sqrt(max(1 - each.value**2, 0)) for each in cycles]
    assert [each.max["x"] for each in cycles] == pytest.approx(radii, abs=1e-5)


def test_the_first_lyapunov_coefficient_of_the_normal_form():
    (hopf,) = points(bifurcation(typed("BAUTIN"), "m", (-0.1, 0.1), {"s": -3}), "hopf")
    assert hopf.lyapunov == pytest.approx(2 * -3)


def test_rossler_doubles_its_period():
    result = bifurcation(typed("ROSSLER"), "c", (2, 4.15))
    assert values(result, "period-doubling") == pytest.approx([2.8324, 3.8374, 4.1242], abs=1e-4)
    for each in result.cycles:
        turns = round(math.log2(each.period / 5.8))
        if all(abs(each.value - point.value) > 1e-4 for point in result.points):
            assert each.stable == (turns == sum(p.value < each.value for p in result.points))


@pytest.mark.parametrize(
    ("name", "cause"),
    [("CLOSED_SIR", "continuum"), ("LOCKDOWN", "at events")],
)
def test_models_without_a_diagram_say_why(name, cause):
    with pytest.raises(InputError, match=cause):
        bifurcation(typed(name), "beta", (0, 1))


def test_a_branch_that_cannot_go_on_says_where():
    result = bifurcation(typed("ROOT"), "a", (0, 5))
    assert result.branches
    assert not result.complete
    assert "stops at a = 2" in result.warnings[0]


def test_a_capacity_turns_the_branch_back():
    result = bifurcation(typed("CAPACITY"), "beta", (0, 5))
    assert result.complete
    assert values(result, "fold")[-1] == pytest.approx(3 / 0.95, rel=1e-8)


def test_a_spent_budget_keeps_what_was_found(monkeypatch):
    monkeypatch.setattr(cycle_branches, "_WORK", 1e6)
    result = bifurcation("seir-nonlinear", "lambda", (50, 500))
    assert not result.complete
    assert f"stop at lambda = {result.cycles[-1].value:.6g}, where their work" in result.warnings[0]
    monkeypatch.setattr(branches, "_WORK", 3e4)
    result = bifurcation("stage-structured", "k", (0.05, 0.4))
    assert result.branches
    assert any("budget ran out" in each for each in result.warnings)


@pytest.mark.parametrize(
    ("slug", "parameter", "ends", "others", "covered"),
    [
        ("stage-structured", "k", (-1, 0.4), {}, (0, 0.4)),
        ("stage-structured", "sigma", (0, 2), {}, (0, 1)),
        ("siqs-quarantine", "b", (0, 1), {}, (0, 0.02)),
        ("siqs-quarantine", "delta", (0, 0.5), {"theta": 0.1}, (0.1, 0.5)),
    ],
)
def test_a_range_is_cut_to_what_is_allowed(slug, parameter, ends, others, covered):
    result = bifurcation(slug, parameter, ends, others)
    assert result.range == pytest.approx(covered, abs=2e-6)
    assert "range was cut" in result.warnings[0]
    assert result.complete
