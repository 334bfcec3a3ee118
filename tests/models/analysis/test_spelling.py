"""Plain equations get the textbook's answers, however they are written."""

import numpy as np
import pytest

import models
from models.analysis.equilibria.disease_free import disease_free_across
from models.analysis.equilibria.find import find_equilibria
from models.core.system import System

WATER = (
    "S'=mu-bi*S*I-bw*S*W-mu*S|I'=bi*S*I+bw*S*W-(g+mu)*I|mu=.01|bi=.2|bw=.3|g=.25|xi=.1|S(0)=1"
    "|infected: I,W|"
)
NERVE = "v'=v-v^3/3-w+i|w'=.08*(v+.7-.8*w)|par i={}|init v=0,w=0|done"
LORENZ = "x'=10*(y-x)|y'=x*(r-z)-y|z'=x*y-8/3*z|r={}|x(0)=1|y(0)=1|z(0)=1"
ROSSLER = "x'=-y-z|y'=x+.2*y|z'=.2+z*(x-5.7)|x(0)=1|y(0)=1"
POPULATIONS = [
    "N'=1-.1*N-.2*I|I'=.9*(N-I)*I/N-.4*I|N(0)=10|I(0)=1",
    "N'=1-.1*N-.2*I|I'=.09*N*I-.09*I^2-.4*I|N(0)=10|I(0)=1",
    "N'=1-.1*N-.2*I|I'=.09*S*I+.01*S-.4*I|S=N-I|N(0)=10|I(0)=1",
    "S'=-.5*S*I+.1*(1-S-I)|I'=.5*S*I-.2*I|S(0)=.9|I(0)=.1",
    "E'=.5*S*I-.3*E|I'=.3*E-.2*I|R'=.2*I-.01*R|S=1-E-I-R|I(0)=.01",
    "S'=N*(1-N/100)-.02*S*I|I'=.02*S*I-.5*I|N=S+I|S(0)=90|I(0)=1",
    "N'=1-.1*N-.2*I|I'=.9*(N-I)*I/N-.4*I",
    "x -> : 1|x(0)=1",
    "x'=-1|compartments: x",
]


def parse(text):
    return models.parse(text.replace("|", "\n"))


def rest_points(text):
    return np.array(sorted(each.state.tolist() for each in find_equilibria(System.of(parse(text)))))


@pytest.mark.parametrize(
    "water",
    [
        "W'=xi*I-xi*W",
        "W'=xi*(I-W)",
        "W'=-xi*(W-I)",
        "W'=(I-W)/10",
        "W'=xi*gap|gap=I-W",
        "W'=net|net=xi*(I-W)",
        "-> W : xi*(I-W)",
    ],
)
def test_r0_does_not_depend_on_brackets(water):
    assert models.thresholds(parse(WATER + water))["R0"] == pytest.approx(0.5 / 0.26)


def test_rest_points_below_zero():
    assert rest_points(NERVE.format(0)) == pytest.approx(np.array([[-1.199408, -0.62426]]))
    assert len(parse(NERVE.format(1.5)).signed) == 2
    assert rest_points(ROSSLER)[:, 0] == pytest.approx(sorted(np.roots([1, -5.7, 0.04])))


@pytest.mark.parametrize("r", [10, 28])
def test_lorenz_has_three_rest_points(r):
    x = np.sqrt(8 / 3 * (r - 1))
    expected = np.array([[-x, -x, r - 1], [0, 0, 0], [x, x, r - 1]])
    assert rest_points(LORENZ.format(r)) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("text", POPULATIONS)
def test_populations_keep_their_compartments(text):
    model = parse(text)
    assert (model.signed, model.compartments) == ((), model.states)


def test_a_forcing_oscillator_leaves_a_population_alone():
    model = parse("N'=1-.1*N-.2*I|I'=(1+x/2)*(N-I)*I/N-.4*I|x'=y|y'=-x|N(0)=10|I(0)=1|x(0)=1")
    assert [each.name for each in model.signed] == ["x", "y"]


@pytest.mark.parametrize("kind", ["typed", "ode", "sbml"])
@pytest.mark.parametrize("text", [*POPULATIONS, NERVE.format(0), ROSSLER])
def test_signs_survive_saving(text, kind):
    model = parse(text)
    back = models.parse(models.write(model, kind))
    assert (back.signed, back.compartments) == (model.signed, model.compartments)


@pytest.mark.parametrize("births", ["(u-w)*M-(u-w)*X", "u*M+w*X-w*M-u*X", "(u-w)*M-u*X+w*X"])
@pytest.mark.parametrize(("hosts", "size"), [("20-.01*S", 2000), ("0", 1000)])
def test_births_and_deaths_that_cancel_only_to_rounding_keep_the_vectors(births, hosts, size):
    model = parse(
        f"S'={hosts}-.4*S*Y/N|I'=.4*S*Y/N-.2*I|X'={births}-.5*X*I/N|Y'=.5*X*I/N-u*Y+w*Y|N=S+I|M=X+Y"
        "|u=.8793|w=.5862|S(0)=999|I(0)=1|X(0)=4753|infected: I,Y"
    )
    system = System.of(model)
    state, from_totals = disease_free_across(system, system.parameters[:, None])
    assert (state[:, 0].tolist(), from_totals[0]) == (pytest.approx([size, 0, 4753, 0]), True)
    expected = np.sqrt(0.4 / 0.2 * 0.5 * 4753 / size / (0.8793 - 0.5862))
    assert models.thresholds(model)["R0"] == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("strains", [2, 4, 7])
def test_a_bracket_of_many_losses_is_as_many_flows(strains):
    """Were the vaccinated taken for newborn, they would be counted beside the susceptibles."""
    forces = [f"f{k}" for k in range(strains)]
    lines = [
        f"I{k}'=f{k}*S+.5*f{k}*V-.3*I{k}|f{k}=b{k}*I{k}|b{k}={(k + 2) / 10}|I{k}(0)=0"
        for k in range(strains)
    ]
    model = parse(
        f"S'=-S*(nu+{'+'.join(forces)})|V'=nu*S-.5*V*({'+'.join(forces)})|nu=.01|S(0)=1"
        f"|{'|'.join(lines)}|infected: {','.join(f'I{k}' for k in range(strains))}"
    )
    assert models.thresholds(model)["R0"] == pytest.approx((strains + 1) / 10 / 0.3, rel=1e-9)


@pytest.mark.parametrize("turnover", [1e-4, 1, 1e3])
@pytest.mark.parametrize("uptake", [1e-6, 1e-3])
def test_a_total_is_seen_however_much_of_its_rates_cancels(turnover, uptake):
    model = parse(
        "S'=mu*(S+I)-(nu+mu)*S-b*S*I/N+w*V|V'=nu*S-w*V|I'=b*S*I/N-mu*I|N=S+V+I|infected: I"
        f"|mu={turnover}|nu={uptake}|w={uptake}|b={3 * turnover}|S(0)=9487.3|I(0)=512.7"
    )
    system = System.of(model)
    state, from_totals = disease_free_across(system, system.parameters[:, None])
    assert (state[:, 0].tolist(), from_totals[0]) == (pytest.approx([5000, 5000, 0]), True)
