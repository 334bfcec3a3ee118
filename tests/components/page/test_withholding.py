"""No step prints its own answer before it is given, and every number comes back afterwards."""

import json
import re

import pytest
from plotly.io.json import to_json_plotly

import models
from components.page import frames
from components.page.request import PageRequest, moment_of
from components.state.source_links import pack
from components.views.teaching.open_lesson import lesson_named
from models.basics.numbers import pretty
from models.lessons.tasks import Find, Read
from models.lessons.withheld import Withheld

NUMERIC = [
    (slug, number, step.task)
    for slug in models.slugs()
    for number, step in enumerate(lesson_named(slug, slug).steps, 1)
    if isinstance(step.task, Read | Find) and len(pretty(step.task.answer)) > 1
]


def page(slug, number, *changes):
    """All that the server sends for a step, its tab's job included, but for the student's own."""
    steps = [{"lesson.go": f"{slug}*{number}"}, *changes]
    request = PageRequest(slug=slug, steps=steps)
    answer, moment = frames.settled(request), moment_of(request)[0]
    jobs = [job.run(moment) for job in frames.jobs_of(moment.scenario).values()]
    regions = {k: v for k, v in answer["regions"].items() if k not in ("lesson", "side-tools")}
    texts = [f"{name} {each.get('text')}" for name, each in answer["readouts"].items()]
    figures = [answer["plane"], answer["side"], *(each.figure for each in jobs)]
    labels = [trace.get("text") for each in figures if each for trace in each["data"]]
    sent = json.loads(to_json_plotly([texts, regions, labels, [each.body for each in jobs]]))
    return " | ".join(printed(sent))


def printed(node):
    if isinstance(node, str):
        yield node
    elif isinstance(node, dict):
        for each in node.values():
            yield from printed(each)
    elif isinstance(node, list):
        is_element = len(node) > 1 and isinstance(node[0], str) and isinstance(node[1], dict)
        for each in node[2:] if is_element else node:
            yield from printed(each)


def prints(text, value):
    numbers = re.findall(r"(?<![\w.−-])\d+\.?\d*", text)
    return any(float(each) == pytest.approx(value, rel=1e-3) for each in numbers)


@pytest.mark.parametrize(("slug", "number", "task"), NUMERIC, ids=lambda each: str(each)[:20])
def test_no_step_prints_its_answer(slug, number, task):
    text = page(slug, number)
    if (slug, number) == ("siqs-quarantine", 3):  # the answer is ε = 0.4, and by chance m = 0.4
        text = text.replace("derived.m 0.4 ", "")
    assert not prints(text, task.answer)


@pytest.mark.parametrize(
    ("slug", "number", "tab", "value"),
    [
        ("stage-structured", 5, "bifurcation", 0.1444164),
        ("stage-structured", 1, "sensitivity", 0.215 / 0.9),
        ("seir-nonlinear", 3, "bifurcation", 84.05),
        ("seir-nonlinear", 5, "time", 11.4633),
        ("siqs-quarantine", 1, "time", 0.621118),
    ],
)
def test_the_value_returns_with_a_right_answer_or_the_explanation(slug, number, tab, value):
    def shown(change):
        return prints(page(slug, number, {"view.tab": tab} | change), value)

    assert not shown({"lesson.show": "hint"})
    assert not shown({"lesson.answer": str(2 * value)})
    assert shown({"lesson.answer": f"{value:.3g}"})
    assert shown({"lesson.show": "answer"})
    assert shown({"lesson.name": ""})


def test_the_diagram_for_the_fold_does_not_list_the_next_steps_hopf_point():
    assert not prints(page("seir-nonlinear", 3), 355.8484)


def test_a_nudge_of_a_slider_does_not_uncover_the_quantity():
    steps = [{"lesson.go": "siqs-quarantine*1"}, {"beta": "0.51"}]
    answer = frames.preview(PageRequest(slug="siqs-quarantine", steps=steps))
    assert answer["readouts"]["outcome"]["text"].endswith("I = ?.")
    assert answer["readouts"]["value.R01"]["text"] == "1.275"


def test_a_gauge_that_a_search_is_steered_by_stays():
    # The answer is λ = 1.025, and there σ = λ/1.025 would itself be marked right.
    assert prints(page("seir-nonlinear", 1, {"lambda": "1.04"}), 1.04 / 1.025)


def test_a_count_or_an_outcome_is_not_given_away_in_words():
    assert "two endemic" in page("stage-structured", 3, {"lesson.show": "answer"})
    assert "two endemic" not in page("stage-structured", 3)
    tried = {"epsilon": "0.6"}
    assert "dies out" not in page("siqs-quarantine", 2, tried)
    assert "dies out" in page("siqs-quarantine", 2, tried, {"lesson.answer": "endemic"})


def test_a_prediction_hides_the_value_after_the_change_but_not_before():
    before, after = 1000 * 0.214 / 0.6, 1000 * 0.2 / 0.6
    assert prints(page("sir-vertical", 4), before)
    assert not prints(page("sir-vertical", 4, {"p": "1"}), after)
    assert prints(page("sir-vertical", 4, {"lesson.try": "1"}), after)


@pytest.mark.parametrize(
    ("value", "text", "shown"),
    [
        (3.2e-6, "I = 3.2×10⁻⁶, S = 3.2", "I = ?, S = 3.2"),
        (-0.25, "−0.25 ± 0.25i", "? ± 0.25i"),
        (12, "存在周期为12的极限环", "存在周期为?的极限环"),
        (3, "Theorem 3: R3 = 3", "Theorem 3: R3 = ?"),
        (1234567, "1235000 of 1234567", "? of ?"),
    ],
)
def test_a_number_is_known_however_it_is_printed(value, text, shown):
    assert Withheld((value,)).text(text) == shown


def test_a_hidden_share_takes_its_interval_with_it():
    go = {"lesson.go": "custom-chance*1"}
    source = {"src": pack(lesson_named("custom", "custom-chance").source["en"])}

    def report(*steps):
        moment = moment_of(PageRequest(slug="custom", state=source, steps=[go, *steps]))[0]
        return to_json_plotly(frames.jobs_of(moment.scenario)["side.time"].run(moment).body)

    assert "Minor outbreaks: ?" in report()
    assert "95%" not in report()
    assert "(95%: 0.2" in report({"lesson.answer": "1/3"})
