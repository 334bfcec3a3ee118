"""The typed language: what it means, what people paste, and what its errors say."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import models
from models import parse
from models.basics.words import LANGUAGES
from models.core.system import System
from models.formats import detect, examples
from tests.models.formats.oracles import assert_close, final, our_run, ours, rate_of, refusal

SIR = """\
# comment
S -> I : force*S          # a flow
I' = -gamma*I             # adds to the flows
force = beta*I/N
beta = 0.3
gamma = 0.1
N = 1000
S(0) = 990
I(0) = 10
infected: I
"""


def test_flows_and_equations_add_up():
    def field(_, y):
        return [-0.3 * y[0] * y[1] / 1000, 0.3 * y[0] * y[1] / 1000 - 0.1 * y[1]]

    times = np.linspace(0, 100, 11)
    exact = solve_ivp(field, (0, 100), [990, 10], "DOP853", times, rtol=1e-12, atol=1e-12)
    model = parse(SIR)
    assert (model.state_names, model.parameter_names) == (("S", "I"), ("beta", "gamma", "N"))
    assert_close(ours(model, times), exact.y, 1e-8)


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("2^3^2", 512), ("-2^2", -4), ("2**-1", 0.5), ("a²·b⁻¹", 4 / 3), ("12/a/b", 2),
        ("a - b - 1", -2), ("a*-b", -6), ("3×10⁻²÷a", 0.015), ("√a", 2**0.5), ("e^a", math.e**2),
        ("[a + {b - 1}]*(a)", 8), ("1.5e1 + .5 + 2.", 17.5), ("(a*b)^2/(a*b)", 6),
        ("2*(a + b) - (a + b) - a", 3), ("0.3*a/7/0.1", 6 / 7), ("(a^2)^0.5", 2),
        ("min(a, b, 1) + MAX(a, b)", 4), ("ln(a) + log(a) + log(8, a)", 2 * math.log(2) + 3),
        ("log10(100*a/a) + log2(8)", 5), ("mod(-a, b) + rem(-a, b)", -1), ("sin(pi/a)", 1),
        ("floor(-b/a) + ceil(b/a) + round(b/a) + trunc(-b/a)", 1), ("sech(a)", 1 / math.cosh(2)),
        ("erfc(a)", math.erfc(2)), ("factorial(b) + factorial(4)", 30),
        ("lgamma(a/10)", math.lgamma(0.2)), ("heav(a - 2) + step(a - b)", 1),
        ("if a < b then 1 else 2", 1), ("if a > b then 1 else if a == 2 then 2 else 3", 2),
        ("if(a ≥ b, 1, 2)", 2), ("ifelse(a, 1, 2)", 1), ("a != b ? 1 : 2", 1),
        ("1 if a > b else 2", 2), ("piecewise(1, a > 5, 2, a > 1, 3)", 2), ("b*(1 < a < b)", 3),
        ("(a < 1 or not b < 1) + (a > 1 && b > 9)", 1), ("a + 1 < b + 1", 1), ("x(0) + x(t)", 10),
        ("f(b, a) + g", 8),
    ],
)  # fmt: skip
def test_formulas(formula, value):
    source = f"x' = {formula}\na = 2\nb = 3\nx(0) = 5\nf(a, y) = a*y - y\ng(t) = t + 4"
    assert rate_of(source) == pytest.approx(value, rel=1e-13)


@pytest.mark.parametrize(
    "name",
    [
        "N",
        "S",
        "E",
        "I",
        "O",
        "Q",
        "C",
        "beta",
        "gamma",
        "lambda",
        "β",
        "λ₁",
        "R₀",
        "t",
        "time",
        "pi",
        "e",
        "exp",
        "sin",
        "zeta",
        "in",
        "at",
        "to",
        "log",
        "then",
        "d",
        "dt",
        "infected",
        "None",
        "__class__",
        "易感者",
        "é",
        "p",
    ],
)
def test_any_name_is_ordinary(name):
    assert final(f"x' = {name}*2\n{name} = 1.5", 1)["x"] == pytest.approx(3)
    assert final(f"{name} -> : {name}\n{name}(0) = 1", 1)[name] == pytest.approx(math.exp(-1))


@pytest.mark.parametrize(
    ("clean", "pasted"),
    [
        ("I' = -gamma*I", "I′ = −gamma·I"), ("I' = -gamma*I", "Ｉ＇＝－ｇａｍｍａ＊Ｉ"),
        ("I' = ", "I’ = "), ("I' = ", "dI/dt = "), ("I' = ", "d I / dt = "), ("I' = ", "I'(t) = "),
        ("I' = ", "d/dt I = "), ("I' = ", "dI(t)/dt = "), ("S -> I :", "S → I："),
        ("S -> I :", "S-->I:"), ("S -> I :", "S －＞ I ,"), ("S(0) = 990", "S（0）＝990；"),
        ("S(0) = 990", "S = 990"), ("S(0) = 990", "S(0) = N - I(0)"),
        ("S(0) = 990", "S(0) = N - I"),
        ("0.3", "0,3"), ("0.3", "30%"), ("0.3", "0。3"), ("0.3", "3/10"), ("1000", "1 000"),
        ("1000", "1e3"), ("1000", "10³"), ("0.3\ngamma", "0.3, gamma"),
        ("0.3\ngamma", "0.3; gamma"),
        ("beta = 0.3", "beta <- 0.3"), ("beta = 0.3", "\tbeta\xa0=\u30000.3\u200b"),
        ("beta*I/N", "beta*\n  I/N"), ("beta*I/N", "beta*I\n  /N"), ("beta*I/N", "beta \\\n*I/N"),
        ("beta*I/N", "beta*(I  # why\n\n/N)"), ("# comment", "// it's \"so\" (really"),
        ("# comment", "% comment"), ("# comment", "＃ 注释"), ("infected: I", "Infected：I"),
    ],
)  # fmt: skip
def test_pasted_text_means_the_same(clean, pasted):
    assert clean in SIR
    assert final(SIR.replace(clean, pasted)) == pytest.approx(final(SIR), rel=1e-9)


@pytest.mark.parametrize(
    "written", ["[0.1, 2]", "in [0.1, 2]", "∈ (0.1, 2)", "[1/10..2]", "in 0.1 to 2"]
)
def test_sliders_and_labels(written):
    model = parse(SIR.replace("beta = 0.3", f"beta = 0.3 {written} log “接触率，<b>#1” # note"))
    beta = model.parameter("beta")
    assert (beta.low, beta.high, beta.logarithmic) == (0.1, 2, True)
    assert model.labels == {"beta": "接触率，<b>#1"}


@pytest.mark.parametrize("value", [0, 2.09e-7, 0.3, 1, 6e6, -4])
def test_a_default_slider_has_room_both_ways(value):
    [a] = parse(f"x' = a\na = {value}").parameters
    assert a.low <= value < a.high
    assert value == 0 or (a.low < value and a.high - a.low <= 12 * abs(value))


def test_only_a_population_model_refuses_a_negative_rate():
    assert final("x' = a\na = 1", 1, a=-2) == {"x": pytest.approx(-2)}
    with pytest.raises(models.InputError, match="beta must be at least 0"):
        final(SIR, beta=-1)


@pytest.mark.parametrize(
    "switch",
    [
        "r = a\nat t = T: a = 2", "r = a\nat T: a *= 2", "r = a\nwhen t >= T: a += 1",
        "r = if t < T then a else 2*a", "r = a + heav(t - T)", "r = a + (day > 1)\nday = t/T",
    ],
)  # fmt: skip
def test_a_step_ends_exactly_at_a_switch(switch):
    source = f"x' = r\na = 1\nT = 3\n{switch}"
    system = System.of(parse(source), {"T": 3.3})
    assert system.evaluate(tuple(each.time for each in system.model.events)).tolist() == [3.3]
    assert final(source, 10, T=3.3)["x"] == pytest.approx(3.3 + 2 * 6.7, rel=1e-11)


def test_a_short_pulse_is_not_stepped_over():
    assert final("x' = 1000*(500 < t < 500.001)", 1000)["x"] == pytest.approx(1, rel=1e-6)


@pytest.mark.parametrize(
    ("rate", "total"), [("mod(t, 7) > 5", 4), ("y > 3", 12), ("t > 0", 15), ("t >= 15", 0)]
)
def test_a_switch_can_start_a_state_from_zero(rate, total):
    assert final(f"x' = {rate}\ny' = 1", 15)["x"] == pytest.approx(total, rel=1e-6)


def test_an_output_follows_an_intervention():
    model = parse("x' = 1\nshown = a*x\na = 1\nat 2: a = 10")
    assert our_run(model, [0, 1, 2, 3]).evaluate(model.outputs)[0] == pytest.approx([0, 1, 20, 30])


def test_an_intervention_reads_the_old_values():
    source = "S' = 0\nV' = 0\nS(0) = 10\nat 1: S = S/2, V = V + S/2\nat 2: S = V + 1; V = S"
    assert final(source, 3) == {"S": 6, "V": 5}


def test_an_initial_value_in_a_formula_keeps_it_through_an_intervention():
    source = "x' = x(0)\nx(0) = a\na = 2\nat 1: a = 100"
    assert final(source, 3, a=5)["x"] == pytest.approx(20)


def test_a_case_that_is_never_chosen_may_have_no_value():
    source = "x' = share(0) + y\nshare(n) = if n > 0 then 1/n else 2\ny' = 0\ny(0) = share(x)"
    assert rate_of(source) == 4


def test_settings():
    model = parse(SIR + "R = N - S - I\nnew = force*S\ntime: 0 to 50\nplane: I, S")
    assert [each.name for each in model.outputs] == ["R", "new"]
    assert (model.t_end, model.plane.x.name, model.plane.y.name) == (50, "I", "S")
    assert parse(SIR + "t_end = 70").t_end == 70


def test_a_flow_may_end_in_a_formula():
    model = parse("S -> I : S*I\nI -> R : I\nR -> S : R\nR = 1 - S - I\nS(0) = 0.5; I(0) = 0.25")
    system = System.of(model)
    assert system.rates(system.start()).tolist() == [0.125, -0.125]


@pytest.mark.parametrize(
    ("text", "column", "words"),
    [
        ("x' = bta*S", 6, "Did you mean beta?"), ("x' = β*S", 6, "Did you mean beta?"),
        ("x' = betaSI", 6, "beta*S*I"), ("x' = zork", 6, "zork = 0.5"), ("x' = 2 S", 8, "2*S"),
        ("x' = beta(1 - S)", 6, "beta*(…)"), ("x' = (S + 1", 6, "Add a )"),
        ("x' = S + 1)", 11, "closes nothing"), ("x' = S +", 9, "ends too early"),
        ("x' = S * / I", 10, "between “*” and “/”"), ("x' = expp(S)", 6, "Did you mean exp?"),
        ("x' = exp(S, I)", 6, "Give it 1"), ("x' = S $ I", 8, "“$”"), ("x'' = S", 3, "x' = v"),
        ("x' = I(t - S)", 6, "Delays that vary"), ("x' = rand(1)", 6, "Noise"),
        ("x' = I'", 7, "derivative"),
        ("S -> I", 7, "needs a rate"), ("-> : 1", 1, "either end"), ("hello world", 7, "with #"),
        ("beta = 2", 1, "line 5"), ("I' = 0", 1, "line 3"), ("R(0) = 1", 1, "no equation"),
        ("S(1) = 1", 3, "starts at 0"), ("a = b; b = a", 1, "a → b → a"),
        ("a = 1,000", 5, "could mean"),
        ("a = 1 [2, 1]", 8, "lower to a higher"), ("a = N [1, 2]", 8, "Only a parameter"),
        ("a = 1/0", 7, "by zero"), ("a = sqrt(-1)", 5, "finite real"),
        ("infectd: I", 1, "infected:"),
        ("infected: beta", 11, "List a state"), ("at I: beta = 0", 4, "when I > 100"),
        ("every 0: beta = 0", 7, "above 0"), ("at 3: force = 0", 7, "is a formula"),
        ("x' = 2*if t < 1 then 1 else 0", 11, "brackets"), ("x' = if t < 1 then 1", 21, "else"),
        ("x' = \\beta", 6, "TeX"), ("a = 1 \"rate", 7, "both ends"), ("time: -1", 7, "above 0"),
        ("x' = 1; x(0) = 1/(N - 1000)", 16, "not a finite"), ("x＇＝（S＋zork）", 7, "zork"),
    ],
)  # fmt: skip
def test_errors_point_at_the_cause(text, column, words):
    line, found, message = refusal(SIR + text)
    assert words in message
    assert (line, found) == (11, column)


def test_an_unclosed_bracket_is_blamed_on_its_own_line():
    assert refusal(SIR.replace("beta*I/N", "beta*(I/N"))[:2] == (4, 14)


@pytest.mark.parametrize("empty", ["", "  \n", "# nothing", "a = 1"])
def test_a_model_needs_an_equation(empty):
    assert "no equations" in refusal(empty)[2]


R0_OF_EXAMPLES = {
    "sir": 3,
    "sis": 3,
    "sirs": 3,
    "seir": 0.5 * 0.2 / ((0.2 + 0.005) * (1 / 7 + 0.005)),
    "seirs": 3.5,
    "policy": 4,
    "immunity": 2,
    "backward": 4 * (0.02 + 0.15 * 0.4) / (0.02 + 0.4),
}


@pytest.mark.parametrize("key", R0_OF_EXAMPLES)
@pytest.mark.parametrize("language", LANGUAGES)
def test_examples_have_their_textbook_threshold(key, language):
    source = examples()[key].source(language)
    model = parse(source)
    assert detect(source) == "typed"
    assert set(model.labels) == {*model.state_names, *model.parameter_names}
    assert models.thresholds(model)["R0"] == pytest.approx(R0_OF_EXAMPLES[key], rel=0.011)


def test_the_backward_example_opens_bistable():
    found = models.equilibria(parse(examples()["backward"].source()))
    ordered = sorted((each for each in found if each.feasible), key=lambda each: each.state["I"])
    assert [each.stability for each in ordered] == ["stable", "saddle", "stable"]


def test_the_lockdown_example_delays_the_peak():
    model = parse(examples()["intervention"].source())
    peaks = [np.argmax(ours(model, np.arange(200), {"cut": cut})[1]) for cut in (0, 0.7)]
    assert peaks[1] > peaks[0] + 35
