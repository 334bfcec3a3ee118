"""Points that rounding could invent, and points and branches that sampling could miss."""

import pytest

import models
from models import bifurcation
from models.analysis.bifurcation.equilibria import branches
from tests.models.analysis.bifurcation.helpers import points, typed

FITZHUGH_NAGUMO = "v'=v-v^3/3-w+i|w'=.08*(v+.7-.8*w)|i=0|v(0)=0|w(0)=0|signed: v, w"
NARROW_ISOLA = "x'=1-(x-2)^2-(p-50)^2|p={}|x(0)=2"


def parsed(source):
    return models.parse(source.replace("|", "\n"))


@pytest.mark.parametrize(
    "ends", [(0, 1000), (100, 1000), (1, 1000), (200, 400), (300, 360), (310, 320), (0, 5000)]
)
def test_a_homoclinic_end_is_not_a_fold(ends):
    folds = points(bifurcation("seir-nonlinear", "lambda", ends), "cycle-fold")
    assert [each.value for each in folds] == pytest.approx([315.809017], abs=2e-5)


@pytest.mark.parametrize("ends", [(0, 2), (0.3, 1.5), (-1, 3)])
def test_a_canard_has_one_fold(ends):
    result = bifurcation(parsed(FITZHUGH_NAGUMO), "i", ends)
    low, high = points(result, "cycle-fold")
    # The equations are symmetric about i = 0.875.
    assert (low.value, high.value) == pytest.approx((0.3241785, 1.75 - 0.3241785), abs=1e-6)
    assert low.period == pytest.approx(high.period, rel=1e-2)
    assert result.warnings == []


def test_rounding_beside_a_pole_starts_no_searches(monkeypatch):
    monkeypatch.setattr(branches, "_SEARCHES", 30)
    result = bifurcation("siqs-quarantine", "mu", [0, 1e9], {"rho": 0, "q": 0})
    assert not any("special points" in each for each in result.warnings)
    assert all(each.value < 1e3 for each in result.points)


def test_spent_searches_leave_the_diagram_incomplete(monkeypatch):
    monkeypatch.setattr(branches, "_SEARCHES", 1)
    result = bifurcation(typed("ISOLA"), "a", (0, 6))
    assert (len(result.points), result.complete) == (1, False)
    assert "budget for special points ran out" in result.warnings[0]


@pytest.mark.parametrize(("default", "given"), [(50, {}), (49, {}), (51, {}), (1, {"p": "50,5"})])
def test_an_isola_through_the_models_own_value(default, given):
    result = bifurcation(parsed(NARROW_ISOLA.format(default) + "\nsigned: x"), "p", (0, 100), given)
    assert [each.value for each in result.points] == pytest.approx([49, 51], abs=1e-7)
    assert (len(result.branches), result.complete, result.warnings) == (1, True, [])


def test_an_empty_diagram_says_so():
    result = bifurcation(parsed(NARROW_ISOLA.format(50)), "p", (0, 10))
    assert result.branches == []
    assert "No equilibrium was found" in result.warnings[0]


@pytest.mark.parametrize(
    ("source", "ends", "expected"),
    [
        ("x'=r*x-x^2|r=0.5", (0, 1), [("branch", 0)]),
        ("x'=(r-1)*x-x^2|r=0.5", (0, 1), [("branch", 1)]),
        ("x'=(r-1)*x-x^2|r=0.5", (1.00001, 2), []),
        ("x'=r*x-x^3|r=0.5|signed: x", (0, 1), [("branch", 0)]),
        ("x'=r-1-(x-3)^2|r=1.5|x(0)=3", (1, 2), [("fold", 1)]),
        ("x'=r*(1-x)|r=0.5", (0, 1), []),
        ("S'=r-2*S*I-r*S|I'=2*S*I-I/2-r*I|r=0.1|S(0)=0.9|I(0)=0.1", (0, 1), []),
    ],
)
def test_a_point_on_the_end_of_the_range(source, ends, expected):
    result = bifurcation(parsed(source), "r", ends)
    listed = [(each.type, round(each.value, 7)) for each in result.points if each.feasible]
    assert listed == expected


@pytest.mark.parametrize(("ends", "families"), [((2, 4), {0}), ((1, 2), set())])
def test_a_hopf_point_on_the_end_of_the_range(ends, families):
    result = bifurcation(typed("BRUSSELATOR"), "b", ends)
    (hopf,) = result.points
    assert (hopf.type, hopf.criticality) == ("hopf", "supercritical")
    assert hopf.value == pytest.approx(2, abs=1e-9)
    assert ({each.family for each in result.cycles}, result.complete) == (families, True)
