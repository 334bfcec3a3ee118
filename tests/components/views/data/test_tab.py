"""The Data tab through the page's own requests, against SciPy where there are numbers."""

import csv
import io
import json

import numpy as np
import pytest
from plotly.io.json import to_json_plotly
from scipy.integrate import odeint
from scipy.stats import poisson

import models
from app import server
from components.page import frames
from components.page.request import PageRequest, moment_of
from components.share.scenario_file import read_scenario, write_scenario
from components.state.source_links import pack
from components.views.data.stored import FIT
from components.views.data.study import current_fit, free_of, study_of
from components.views.teaching.open_lesson import lessons_for
from models.fitting.samples import SAMPLES, sample
from web.settings import settings

SIR = """
S -> I : beta*S*I/N
I -> R : gamma*I
beta = 0.3 [0.05, 1.5]
gamma = 0.2 [0.02, 0.5]
N = 1000 [300, 3000]
S(0) = 990
I(0) = 10
infected: I
"""
WEEKS = "week ending;=cmd|<b>cases\n14.01.2024;9\n21.01.2024;30\n04.02.2024;71\n11.02.2024;-2\n"


def page(*steps, slug="custom", language="en", **state):
    state = {"view.tab": "data", **({"src": pack(SIR)} if slug == "custom" else {}), **state}
    return PageRequest(slug=slug, state=state, steps=list(steps), language=language)


def after(request, *steps):
    answer = frames.settled(request.model_copy(update={"steps": [*request.steps, *steps]}))
    assert answer["problems"] == {}
    return request.model_copy(update={"state": answer["state"], "steps": []})


def shown(request, region):
    return json.dumps(
        json.loads(to_json_plotly(frames.settled(request)["regions"][region])), ensure_ascii=False
    )


def scenario(request):
    return moment_of(request)[0].scenario


def streamed(path, body):
    return json.loads(
        server.test_client().post(f"/_page/data/{path}", data=body).data.splitlines()[-1]
    )


def preview(text, size=None, **answers):
    asked = {"page": page().model_dump(), "file": {"answers": answers}, "size": size or len(text)}
    return streamed("preview", f"{json.dumps(asked)}\n{text}".encode())["result"]


def fitted(request):
    return after(request, streamed("fit", after(request).model_dump_json())["result"])


def saved(request, kind):
    return server.test_client().post(f"/_page/share/file/{kind}", data=request.model_dump_json())


def run(beta, gamma, t):
    def field(y, _):
        return [-beta * y[0] * y[1] / 1000, beta * y[0] * y[1] / 1000 - gamma * y[1]]

    return odeint(field, [990, 10], t, rtol=1e-10, atol=1e-10).T


@pytest.fixture(scope="module")
def school():
    return fitted(page({"data.sample": "school"}, {"data.likelihood": "poisson"}))


@pytest.mark.parametrize("slug", models.slugs())
def test_every_model_shows_every_sample_and_follows_the_slider(slug):
    name, redrawn = models.load(slug).parameter_names[0], []
    for each, language in zip(SAMPLES, ("en", "zh", "en"), strict=True):
        request = after(page({"data.sample": each}, slug=slug, language=language))
        assert study_of(scenario(request)).problem is None
        moved = (
            request.model_copy(update={"steps": [{"slider.move": f"{name}*{at}"}]})
            for at in (200, 400)
        )
        one, other = map(frames.preview, moved)
        redrawn.append(one["side"]["points"] != other["side"]["points"])
        assert one["readouts"]["log-likelihood"] != other["readouts"]["log-likelihood"]
    assert any(redrawn)  # a model of shares moves by less than a pixel beside hundreds of cases


def test_the_rates_of_infection_and_removal_are_free_at_first_whatever_their_names():
    assert list(free_of(scenario(page(slug="sir-vertical")))) == ["beta", "delta"]
    renamed = SIR.replace("beta", "b").replace("gamma", "g")
    assert list(free_of(scenario(page(src=pack(renamed))))) == ["b", "g"]


def test_the_gauge_against_scipy():
    answer = frames.settled(
        page({"data.sample": "school"}, {"data.likelihood": "poisson", "beta": "0.45"})
    )
    y, mean = sample("school").y, run(0.45, 0.2, np.arange(36))[1, 1:]
    misfit, level = (answer["readouts"][each]["text"] for each in ("misfit", "log-likelihood"))
    assert float(misfit) == pytest.approx(np.sqrt(np.mean((y - mean) ** 2) / y.var()), abs=6e-4)
    assert -float(level[1:]) == pytest.approx(poisson.logpmf(y, mean).sum(), abs=0.06)


def test_weekly_counts_meet_the_flow_over_their_own_weeks():
    request = after(page({"data.use": preview(WEEKS)["series"]}))
    [series] = study_of(scenario(request)).series
    assert (series.observe, series.y.tolist()) == ("S -> I", [9, 30, 71])
    assert (series.since.tolist(), series.t.tolist()) == ([0, 7, 21], [7, 14, 28])
    assert "is negative at 2024-02-11" in shown(request, "side-body")
    axis = frames.settled(request)["side"]["layout"]["xaxis"]
    assert dict(zip(axis["ticktext"], axis["tickvals"], strict=True))["21 Jan"] == 14
    moved = after(
        request, {"data.unit": "7"}, {"data.from": "2023-12-31"}, {"data.until": "2024-01-25"}
    )
    assert study_of(scenario(moved)).series[0].t.tolist() == [2, 3]


def test_a_question_holds_the_data_back_until_it_is_answered():
    text = "date,cases\n01/02/2020,5\n02/02/2020,9\n03/02/2020,4\n"
    asked = preview(text)
    assert not asked["series"]
    assert "ambiguous" in json.dumps(asked["tree"])
    for order, times in (("dmy", [0, 1, 2]), ("mdy", [0, 31, 60])):
        request = page({"data.use": preview(text, dates=order, holds="level")["series"]})
        assert study_of(scenario(request)).series[0].t.tolist() == times
    assert "50 MB" in json.dumps(preview("", size=10**9)["tree"])


def test_numbers_that_were_taken_for_dates_can_be_read_as_numbers():
    text = "日期,cases\n1.30,5\n1.31,9\n2.1,4\n"
    for way, times in (("", [0, 1, 2]), ("numbers", pytest.approx([0, 0.01, 0.8]))):
        asked = preview(text, dates=way, holds="level")
        assert all(each in json.dumps(asked["tree"]) for each in ("like 1.31", "plain numbers"))
        request = page({"data.use": asked["series"]})
        assert study_of(scenario(request)).series[0].t.tolist() == times


def test_the_fit_moves_the_sliders_and_gives_the_interval_of_r0(school):
    """The numbers are SciPy's, by Nelder and Mead's method and a profile."""
    now = scenario(school)
    assert now.system.values == pytest.approx(
        {"beta": 0.49722, "gamma": 0.19791, "N": 1000}, rel=1e-4
    )
    assert now[FIT].rows["R0"].high == pytest.approx(2.569174, rel=1e-4)
    names = [each["name"] for each in frames.settled(school)["side"]["data"]]
    assert {"95% for the curve", "95% for new observations"} <= set(names)
    profile = frames.settled(after(school, {"data.view": "R0"}))["side"]
    assert "profile likelihood" in [each["name"] for each in profile["data"]]


def test_a_fit_outlasts_its_free_sliders_and_nothing_else(school):
    moved = after(school, {"beta": "0.7"})
    assert current_fit(scenario(moved))
    assert "have left the estimate" in shown(moved, "side-body")
    assert after(moved, {"data.back": "1"}).state["beta"] == school.state["beta"]
    changes = {"N": "900", "start.I": "3", "data.until": "20", "data.likelihood": "normal"}
    for key, text in (changes | {"data.observe.0": "0.5*I", "data.high.0": "0.4"}).items():
        stale = after(school, {key: text})
        assert current_fit(scenario(stale)) is None
        assert "Fit again" in shown(stale, "side-body")
        assert saved(stale, "estimates").status_code == 400


def test_what_cannot_be_separated_gets_no_estimate_and_aic_is_compared(school):
    ridge = fitted(after(school, {"data.pin": "1"}, {"data.toggle": "N"}))
    assert set(scenario(ridge)[FIT].unidentifiable) == {"beta", "N"}
    assert shown(ridge, "fit").count('"not determined"') == 2
    assert "AIC" in shown(ridge, "fit").partition("Pinned fit")[2]
    fewer = fitted(after(school, {"data.pin": "1"}, {"data.toggle": "gamma", "gamma": "0.15"}))
    assert "higher than the pinned" in shown(fewer, "fit")
    other = fitted(after(school, {"data.pin": "1"}, {"data.until": "20"}))
    assert "of other data" in shown(other, "fit")


def test_two_series_and_their_fit_survive_the_scenario_file():
    t = np.arange(0, 31, 3)
    s, i = run(0.5, 0.2, t)
    text = "day,I,=R<b>\n" + "".join(
        f"{a},{b:.1f},{1000 - b - c:.1f}\n" for a, b, c in zip(t, i, s, strict=True)
    )
    second = preview(text, value="==R<b>", holds="level")["series"]
    steps = {"data.use": preview(text)["series"]}, {"data.add": second}, {"data.observe.1": "R"}
    request = fitted(page(*steps))
    again = read_scenario(write_scenario(scenario(request)))
    assert again.query() == scenario(request).query()
    assert current_fit(again).values == pytest.approx({"beta": 0.5, "gamma": 0.2}, rel=1e-3)
    assert "=R&lt;b&gt;" in [each["name"] for each in frames.settled(request)["side"]["data"]]
    rows = list(csv.DictReader(io.StringIO(saved(request, "fitted").data.decode("utf-8-sig"))))
    assert {row["series"] for row in rows} == {"I", "'=R<b>"}
    assert [float(row["fitted"]) for row in rows[:11]] == pytest.approx(i, abs=0.1)


def test_the_estimates_and_the_script_are_saved(school):
    rows = {row[0]: row[1:] for row in csv.reader(io.StringIO(saved(school, "estimates").text))}
    assert float(rows["R0"][0]) == pytest.approx(2.512318, rel=1e-5)
    assert float(rows["AIC"][0]) == pytest.approx(4 - 2 * float(rows["log-likelihood"][0]))
    script = saved(school, "refit")
    assert "custom_fit.py" in script.headers["Content-Disposition"]
    assert "scipy" in script.text
    compile(script.text, "fit.py", "exec")


@pytest.mark.parametrize(
    ("step", "said"),
    [
        ({"data.observe.0": "rho*I"}, "rho"),
        ({"data.low.0": "9"}, "9"),
        ({"data.unit": "0"}, "above zero"),
        ({"data.add": "weekly"}, "cannot share"),
        ({"data.series": "1.cut-short"}, "damaged"),
        ({"data.fit": pack('{"basis": 1}')}, "damaged"),
    ],
)
def test_bad_input_is_refused_and_changes_nothing(school, step, said):
    answer = frames.settled(school.model_copy(update={"steps": [step]}))
    assert said in answer["problems"][next(iter(step))]
    assert answer["state"] == school.state


def test_a_fit_that_cannot_start_says_why():
    for steps, said in (([], "no data"), ([{"data.sample": "school"}, {"data.free": "-"}], "Tick")):
        assert said in streamed("fit", page(*steps).model_dump_json())["refused"]
    empty = after(page({"data.sample": "school"}, {"data.from": "99"}))
    assert "no values between" in shown(empty, "side-body")


def test_a_lessons_step_sets_up_its_data_and_hides_what_it_asks_for():
    source = pack(lessons_for("custom").lessons["custom-data"].source["en"])
    step = fitted(page({"lesson.go": "custom-data*4"}, src=source))
    assert scenario(step)[FIT].score.likelihood == "poisson"
    assert "2.569" not in shown(step, "side-body") + shown(step, "fit")
    assert "2.569" in shown(after(step, {"lesson.answer": "2.57"}), "side-body")


def test_the_setting_turns_data_off(monkeypatch, request):
    monkeypatch.setenv("EPIPHASE_DATA", "off")
    settings.cache_clear()
    request.addfinalizer(settings.cache_clear)
    answer = frames.settled(PageRequest(slug="sir-vertical", steps=[{"data.series": "school"}]))
    assert "turned off" in answer["problems"]["data.series"]
    assert "tab-data" not in to_json_plotly(answer["regions"]["tabs"])
    assert "custom-data" not in lessons_for("custom").lessons
    for path in ("/_page/data/preview", "/_page/data/fit", "/api/v1/fit"):
        refusal = server.test_client().post(
            path, json={"model": "sir-vertical", "series": [], "free": {}}
        )
        assert (refusal.status_code, "off" in refusal.text) == (400, True)
