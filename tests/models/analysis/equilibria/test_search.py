"""The general finder, against the papers' exact equilibria and against closed forms."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import models
from benchmarks.custom_models import age_structured
from models.analysis.equilibria.find import caveats, equilibria_across, find_equilibria
from models.analysis.structure.conservation import without_totals
from models.core.system import System
from tests.models.analysis import zoo
from tests.support import EVERY_VARIANT, REFERENCE, case_id, random_systems, reference_system

SMALLEST = 1e-50  # the search may miss an equilibrium with a compartment below this


@cache
def unsolved(model):
    return replace(model, solutions=())


def feasible(system):
    return [
        each
        for each in find_equilibria(system)
        if each.feasible and not any(0 < abs(value) < SMALLEST for value in each.state)
    ]


def assert_finds_the_exact_ones(system, rtol=1e-7):
    exact = feasible(system)
    found = feasible(System(unsolved(system.model), system.parameters))
    assert len(found) == len(exact), system.values
    for expected in exact:
        (match,) = [e for e in found if np.allclose(e.state, expected.state, rtol=rtol, atol=0)]
        assert (match.stability, match.kind) == (expected.stability, expected.kind), system.values


def solve(text, **parameters):
    return models.equilibria(models.parse(text), parameters)


@pytest.mark.parametrize("case", REFERENCE, ids=case_id)
def test_reference_cases(case):
    assert_finds_the_exact_ones(reference_system(case))


@pytest.mark.parametrize("beyond", [0.0, 2.0])
@pytest.mark.parametrize(("slug", "variant"), EVERY_VARIANT)
def test_random_parameters(slug, variant, beyond):
    for system in random_systems(models.load(slug, variant), 150, seed=5, beyond=beyond):
        assert_finds_the_exact_ones(system)


@pytest.mark.parametrize("gap", [1e-2, 1e-5, 1e-8, 1e-11, 0, -1e-11, -1e-5])
def test_beside_a_fold(gap):
    system = System.of(models.load("seir-nonlinear"), {"lambda": 84.05 * (1 + gap)})
    assert_finds_the_exact_ones(system, rtol=1e-6 if gap == 0 else 1e-7)


@pytest.mark.parametrize("gap", [1e-3, 1e-6, 1e-9, 0, -1e-9])
@pytest.mark.parametrize("size", [1e-6, 1, 1e9])
def test_beside_the_threshold_at_any_scale(gap, size):
    found = solve(zoo.SIRS, N=size, beta=0.1 * (1 + gap))
    assert found[0].state == {"S": pytest.approx(size, rel=1e-13), "I": 0, "R": 0}
    assert found[0].stability == ("saddle" if gap > 0 else "stable" if gap else "non-hyperbolic")
    expected = [size * gap / (1 + gap) / 6] if gap > 0 else []
    assert [each.state["I"] for each in found[1:]] == pytest.approx(expected, rel=1e-4, abs=0)


def test_the_infected_may_be_a_tiny_share():
    endemic = solve(zoo.SIRS, N=1e9, omega=1e-13)[1]
    assert endemic.state["I"] == pytest.approx(1e9 * (2 / 3) * 1e-12, rel=1e-9)


@pytest.mark.parametrize("text", [zoo.SIS, zoo.LOGISTIC])
def test_one_dimension_at_its_threshold(text):
    (only,) = solve(text, beta=0.3, gamma=0.1 + 0.2)
    assert (only.name, only.stability, only.continuum) == ("E₀", "non-hyperbolic", False)


def test_each_strain_has_its_own_boundary_equilibrium():
    states = [list(each.state.values()) for each in solve(zoo.STRAINS)]
    expected = [[1, 0, 0], [0.5, 0, 0.125], [0.4, 0.15, 0]]
    np.testing.assert_allclose(states, expected, rtol=1e-12, atol=0)


@pytest.mark.parametrize(("listed", "noted"), [("I", True), ("I, C", False)])
def test_an_unlisted_infection_at_a_disease_free_state_is_noted(listed, noted):
    model = models.parse(f"""
        S' = 0.02*(1 - S) - 0.4*S*I - 0.6*S*C;  I' = 0.4*S*I - 0.32*I
        C' = 0.6*S*C + 0.1*I - 0.22*C
        S(0) = 0.9; I(0) = 0.05; C(0) = 0.05
        infected: {listed}
    """)
    notes = [each.details for each in caveats(System.of(model)) if each.key.endswith("residents")]
    assert notes == [{"name": "E₀", "names": ["C"]}] * noted


def test_too_many_faces_keeps_each_strain_alone_and_says_so():
    lines = [f"S -> I{i} : {2 + i}*S*I{i}\nI{i} -> : I{i}\nI{i}(0) = 0.1" for i in range(12)]
    system = System.of(models.parse("\n".join(["S' = 1 - S\nS(0) = 1", *lines])))
    found = sorted(each.state[0] for each in find_equilibria(system))
    assert found == pytest.approx([1 / n for n in range(13, 0, -1)])
    assert [each.key for each in caveats(system)] == ["automatic.incomplete"]


def test_equal_strains_coexist_along_one_line():
    found = solve(zoo.STRAINS, b2=0.5)
    assert [(each.name, each.continuum) for each in found] == [("E₀", False), ("E*", True)]
    assert found[1].state["I1"] + found[1].state["I2"] == pytest.approx(0.15)


@pytest.mark.parametrize(
    "text",
    [zoo.SIR, zoo.SIR.replace("infected: I", ""), zoo.SIR.replace("/N", "/(S + I + R)"), zoo.SEIR],
)
def test_a_closed_epidemic_is_one_continuum(text):
    (only,) = solve(text, **({"mu": 0} if text is zoo.SEIR else {}))
    assert only.continuum
    assert only.stability == "non-hyperbolic"
    assert only.state["I"] == 0
    assert sum(only.state.values()) == pytest.approx(1000)


def test_totals_come_from_the_initial_state():
    endemic = models.equilibria(models.parse(zoo.SIS), initial={"S": 50})[1]
    assert endemic.state == pytest.approx({"S": 20, "I": 40})
    assert endemic.eigenvalues == pytest.approx([-0.2])


def test_births_that_happen_to_balance_deaths():
    text = zoo.SEIR.replace("mu*N", "b*N") + "b = 0.01"
    assert [e.state for e in solve(text)] == [pytest.approx(e.state) for e in solve(zoo.SEIR)]
    (extinct,) = solve(text, b=0.005)
    assert (extinct.name, extinct.stability) == ("O", "undefined")
    system = System.of(models.parse(text))
    assert len(without_totals(system).system.model.states) == 4
    assert len(without_totals(system, ["beta"]).system.model.states) == 3


def test_counters_do_not_hide_the_endemic_state():
    free, endemic = solve(zoo.FATAL)
    assert free.feasible
    assert endemic.stability == "stable"
    assert [name for name, value in endemic.state.items() if value is None] == ["D", "C"]
    assert endemic.state["R"] == pytest.approx(20 * endemic.state["I"])


def test_a_reduced_system_has_totals_that_follow_the_parameters():
    reduction = without_totals(System.of(models.parse(zoo.SIRS)))
    smaller = reduction.system.changed("N", 600)
    assert smaller.model.state_names == ("S", "I")
    endemic = find_equilibria(smaller)[1].state
    np.testing.assert_allclose(
        reduction.lift(endemic, smaller.parameters), [200, 200 / 3, 1000 / 3]
    )


def test_states_that_may_be_negative():
    lorenz = "x' = 10*(y - x)\ny' = x*(28 - z) - y\nz' = x*y - 8/3*z\nsigned: x, y, z\n"
    found = solve(lorenz + "x(0) = 1\ny(0) = 1\nz(0) = 1")
    root = 72**0.5
    expected = [[-root, -root, 27], [0, 0, 0], [root, root, 27]]
    np.testing.assert_allclose([list(each.state.values()) for each in found], expected, atol=0)


@pytest.mark.parametrize(
    ("rate", "expected"),
    [
        ("x*log(50/x)", [0, 50]),
        ("x*(x - 1)*(2 - x)*(x - 3)*(x - 4.5)", [0, 1, 2, 3, 4.5]),
        ("2*(1 - exp(-x)) - x", [0, 1.5936242600400399]),
        ("x*(4 - x) - min(5*x, 3)", [0, 1, 3]),
        ("x*(4 - x) - (if x > 0 then 3 else 0)", [0, 1, 3]),
        ("sqrt(x) - x", [0, 1]),
        ("1 + x", []),
        ("3 - x", [3]),
    ],
)
def test_functions_and_conditions(rate, expected):
    found = solve(f"x' = {rate}\nx(0) = 2")
    assert [each.state["x"] for each in found] == pytest.approx(expected, rel=1e-10, abs=0)


def test_a_model_that_depends_on_time_says_so():
    system = System.of(models.parse(zoo.SIS + "at 10: beta = 0.05"))
    assert find_equilibria(system) == []
    assert [each.key for each in caveats(system)] == ["automatic.not-autonomous"]


def test_thirty_states():
    system = System.of(models.parse(age_structured()))
    free, endemic = find_equilibria(system)
    assert (free.stability, endemic.stability) == ("saddle", "stable")
    run = models.simulate(system.model, t_end=4000, points=2).trajectories[0]
    np.testing.assert_allclose(endemic.state, [each[-1] for each in run.values()], rtol=1e-6)


@pytest.mark.parametrize("slug", models.slugs())
def test_a_sweep_finds_what_the_papers_do(slug):
    model = models.load(slug)
    system, side = System.of(model), 40
    lanes = np.repeat(system.parameters[:, None], side**2, axis=1)
    for name, spread in zip(model.sweeps, (np.tile, np.repeat), strict=False):
        each = model.parameter(name.name)
        values = np.linspace(each.low, each.high, side + 1)[1:] * (1 - 1e-3 / np.pi)
        lanes[model.parameters.index(each)] = spread(values, side)

    def infected(system):
        states = equilibria_across(system, lanes)
        return np.where((states >= 0).all(axis=1), states[:, -1] + 1, 0).sum(axis=0)

    np.testing.assert_allclose(infected(System.of(unsolved(model))), infected(system), rtol=1e-7)


def test_full_vaccination_by_imitation_is_an_equilibrium():
    """With x = 1 nobody is born susceptible, so S stays zero although it has births elsewhere."""
    text = (
        "S' = 0.02*(1 - x) - 365*S*I - 0.02*S; I' = 365*S*I - 36.52*I; x' = x*(1 - x)*(5000*I - 1);"
        "S(0) = 0.05; I(0) = 1e-4; x(0) = 0.9; infected: I"
    )
    found = models.equilibria(models.parse(text.replace(";", "\n")))
    assert pytest.approx({"S": 0, "I": 0, "x": 1}) in [each.state for each in found]
