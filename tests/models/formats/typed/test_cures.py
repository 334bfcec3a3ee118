"""One click mends an error whose cure is evident, and no other."""

import pytest

from models import InputError, parse
from models.basics.words import Words
from models.formats import examples
from models.formats.typed.cures import cures_of_error, cures_of_model

VALUES = "\nbeta = 2\ngamma = 1"


def cures(text):
    with pytest.raises(InputError) as raised:
        parse(text)
    found = cures_of_error(text, raised.value, Words())
    assert all(each.label.text("zh") for each in found)
    return [each.cured() for each in found]


@pytest.mark.parametrize(
    ("faulty", "mended"),
    [
        ("S' = -beta S I\nI' = 2beta S - gamma I", "S' = -beta*S*I\nI' = 2*beta*S - gamma*I"),
        ("S' = beta (1 - S)(2 - S)", "S' = beta*(1 - S)*(2 - S)"),
        ("S' = beta（1 − S） # 说明 a b", "S' = beta*（1 − S） # 说明 a b"),
        ("S' = -betaS + 1/betaS", "S' = -beta*S + 1/(beta*S)"),
        ("S' = -gama*S + gama # gama", "S' = -gamma*S + gamma # gama"),
        ("S' = sqr(S) + sqr(2)", "S' = sqrt(S) + sqrt(2)"),
        ("Inf' = -Inf\ninfected: Inff", "Inf' = -Inf\ninfected: Inf"),
        ("S' = -S\ninfcted: S", "S' = -S\ninfected: S"),
    ],
)
def test_the_first_cure_mends_every_error_of_its_kind(faulty, mended):
    assert cures(faulty + VALUES)[0] == mended + VALUES
    assert parse(mended + VALUES).states


def test_undefined_parameters_get_marked_placeholders():
    [mended] = cures("S' = mu - beta*S - w*f(S)\nf(x) = x\n")
    model = parse(mended)
    assert set(model.parameter_names) == {"mu", "beta", "w"} == model.labels.keys()


def test_a_name_like_another_may_be_a_new_one():
    assert "beta2" in parse(cures("S' = -beta2*S" + VALUES)[1]).parameter_names


@pytest.mark.parametrize(
    "faulty",
    [
        "S' = sin S",
        "S' = k\nk = 0.3 per day",
        "S' = 2*1 000",
        "S' = (S",
        "S' = S\nfoo: S",
        "S' = g(S)",
    ],
)
def test_no_cure_is_offered_where_none_is_evident(faulty):
    assert cures(faulty) == []


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("S' = -S*I\nI' = S*I - I\nR' = I", "I"),
        ("S' = 1 - S*I - S + R\nE' = S*I - E\nI' = E - 2*I\nH' = I - H\nR' = I + H - R", "E, I"),
        ("x' = x*(1 - x) - x*y\ny' = x*y - y", "y"),
        ("U -> L : U*(A + C)\nL -> A : L\nL -> C : L\nA -> U : A\nC -> U : C", "L, A, C"),
        ("Sh' = -Sh*Iv\nIh' = Sh*Iv - Ih\nSv' = Sv*(1 - Sv - Ih)\nIv' = Sv*Ih - Iv", "Ih, Iv"),
        ("S' = 1 - S*(1 + I1 + I2)\nI1' = S*I1 - I1\nI2' = S*I2 - I2", "I1, I2"),
        ("x' = 1 - x\ny' = x - y", None),
    ],
)
def test_the_infected_states_are_offered(text, line):
    offered = [each.cured() for each in cures_of_model(text, parse(text))]
    assert offered == ([f"{text}\ninfected: {line}\n"] if line else [])


def test_a_model_that_names_its_infected_states_needs_no_cure():
    text = examples()["sirs"].source("en")
    assert cures_of_model(text, parse(text)) == []
