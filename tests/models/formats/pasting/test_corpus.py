"""Each text of the corpus, against the right-hand side that was written beside it."""

import inspect
import random
import re

import numpy as np
import pytest

from models import InputError, parse
from models.basics.words import LANGUAGES, Words
from models.core.system import System
from models.formats import examples, write
from models.formats.pasting.conversion import joined
from models.formats.reading import converted, read_lines
from tests.models.formats.pasting.corpus import CORPUS


def assert_rates(model, rates):
    names = list(inspect.signature(rates).parameters)[1:]
    assert list(model.state_names) == names
    points = np.random.default_rng(1).uniform(0.1, 3, (len(names) + 1, 12))
    points[-1] = np.linspace(0.3, 97, 12)
    found = System.of(model).evaluate(tuple(model.equations.values()), points)
    expected = np.array([rates(each[-1], *each[:-1]) for each in points.T]).T
    assert np.allclose(found, expected, rtol=1e-10, atol=1e-10)


@pytest.mark.parametrize("name", CORPUS)
def test_a_pasted_model_has_its_rates_values_and_notes(name):
    language, case = CORPUS[name]
    assert converted(case.text).language == language
    model = parse(case.text)
    assert_rates(model, case.rates)
    assert model.t_end == case.t_end
    if case.start:
        assert System.of(model).start() == pytest.approx(case.start)
    notes = [each.message.text() for each in model.guesses if each.line]
    assert len(notes) == len(case.notes), notes
    assert all(any(piece in each for each in notes) for piece in case.notes), notes
    assert all(each.message.text("zh") for each in model.guesses)


@pytest.mark.parametrize("name", CORPUS)
def test_the_text_that_the_editor_shows_is_typed_and_says_the_same(name):
    _, case = CORPUS[name]
    typed = joined(
        converted(case.text.replace("\n", "\r\n").encode("utf-16")).draft_lines(Words("zh"))
    )
    assert converted(typed) is None
    assert_rates(parse(typed), case.rates)


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_examples_are_not_converted(language):
    for example in examples().values():
        assert converted(example.source(language)) is None
    for kind in ("typed", "ode", "sbml"):
        assert converted(write(parse(example.source(language)), kind)) is None


@pytest.mark.parametrize(
    "text",
    [
        "# \\frac{dS}{dt} = -\\beta S, f <- function(t, y, p)\nS' = -S",
        "// deriv(S) <- -S\nS' = -S",
        'S\' = -S "$x = \\beta$"',
        "S' = -deriv(S)\nderiv(x) <- x",
        "S' = -rate\nrate = function(S)\nfunction(x) = x",
        "S' = -S\nINIT S = 1\nstoptime = 5",
        "S' = -S*stoptime \\\n   /5\nstoptime = 5",
    ],
)
def test_what_reads_as_typed_or_ode_is_never_converted(text):
    assert converted(text) is None
    assert_rates(parse(text), lambda t, S: (-S,))


@pytest.mark.slow
def test_damaged_text_is_read_or_refused_but_never_crashes():
    choose = random.Random(5)
    for _, case in CORPUS.values():
        pieces = re.findall(r"\\?\w+|\s+|.", case.text)
        for _ in range(12):
            damaged = list(pieces)
            for _ in range(choose.randint(1, 3)):
                at = choose.randrange(len(damaged))
                damaged[at : at + choose.randint(0, 3)] = choose.sample(
                    pieces, choose.randint(0, 2)
                )
            try:
                conversion = converted("".join(damaged))
                said = conversion and [
                    e.message for e in read_lines(conversion.draft_lines(Words())).guesses
                ]
            except InputError as error:
                said = [error.message]
            assert all(each.text(language) for each in said or () for language in LANGUAGES)


def test_madonna_that_is_also_xppaut_is_read_as_that_with_a_note():
    text = "S' = -S\nINIT S = 1\nSTOPTIME = 5"
    assert "METHOD RK4" in parse(text).guesses[0].message.text()
    assert parse(f"METHOD RK4\n{text}").t_end == 5


@pytest.mark.parametrize(
    ("built_in", "meaning"), [("PI", lambda t: np.pi), ("TIME", float), ("STARTTIME", lambda t: 0)]
)
def test_a_name_that_madonna_renames_keeps_its_meaning(built_in, meaning):
    model = parse(f"METHOD RK4\nRENAME {built_in} = other\nd/dt(S) = other - S\nINIT S = 1")
    assert_rates(model, lambda t, S: (meaning(t) - S,))
