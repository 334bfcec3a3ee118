"""What the time series shows: its curves before the user has chosen, data, and bands."""

import base64

import numpy as np
import pytest

import models
from components.page.tabs import open_panel
from components.state.moment import Moment
from components.state.scenario import Scenario
from components.state.source_links import pack
from components.ui.drawing.scene import Curve, Marks
from components.views.time_series import PANEL
from models.fitting.samples import sample
from tests.support import large_model


def moment_of(slug="custom", **state):
    return Moment(Scenario.read(slug, state)[0])


def curves(moment):
    layers = PANEL.live.scene(moment).layers
    return {each.name for each in layers if isinstance(each, Curve) and each.dash == "solid"}


def test_among_ten_million_people_the_infected_fill_the_axes():
    moment = moment_of(src=pack(large_model("eight")))
    assert curves(moment) == {"E", "I", "A", "H"}
    peak = moment.runs.main.states[moment.model.state_names.index("I")].max()
    assert peak > 0.5 * PANEL.live.frame(moment, None).top
    assert curves(moment_of(src=pack(large_model("eight")), beta="0.01")) == curves(moment)


@pytest.mark.parametrize(
    ("state", "count"), [({"time.hide": "-"}, 8), ({"time.log": "1"}, 8), ({"time.hide": "I"}, 7)]
)
def test_a_choice_or_a_log_scale_brings_the_rest_back(state, count):
    assert len(curves(moment_of(src=pack(large_model("eight")), **state))) == count


@pytest.mark.parametrize("slug", models.slugs())
def test_a_paper_model_shows_every_curve(slug):
    model = models.load(slug)
    assert len(curves(moment_of(slug))) == len({*model.states, *model.outputs})


def points(moment):
    return [each for each in PANEL.live.scene(moment).layers if isinstance(each, Marks)]


def test_measured_levels_lie_on_the_time_series_and_in_its_axes():
    state = {"data.series": "school", "N": "100", "start.S": "80", "t_end": "40"}
    moment, ill = moment_of("sir-vertical", **state), sample("school")
    (shown,) = points(moment)
    assert shown.points.tolist() == [ill.t.tolist(), ill.y.tolist()]
    assert moment.runs.main.states.max() < ill.y.max() < PANEL.live.frame(moment, None).top
    assert points(moment_of("sir-vertical", **state, **{"time.hide": "I"})) == []
    assert points(moment_of("sir-vertical", **{"data.series": "weekly"})) == []


def test_the_bands_of_the_ranges_lie_under_the_curves_and_in_the_axes():
    state = {"src": pack("x' = k*x\nk = 1\nx(0) = 1\ntime: 4"), "time.band": "1"}
    moment = moment_of(**state)
    panel = open_panel(moment.scenario)
    widest = panel.job.run(moment).figure["data"][0]
    top = np.frombuffer(base64.b64decode(widest["y"]["bdata"])).max()
    assert top == pytest.approx(np.exp(4 * (0.75 + 0.5 * 0.975)), rel=0.01)
    assert top < panel.live.frame(moment, None).top
    assert open_panel(moment_of(**state | {"time.band": ""}).scenario).job is None
    assert open_panel(moment_of(**state, **{"chance.seed": "1"}).scenario).job != panel.job
