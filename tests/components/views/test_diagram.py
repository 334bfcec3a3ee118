"""The diagram while other sliders move: its sketch, its axes, and the progress of its work."""

import base64

import numpy as np
import pytest
from plotly.io.json import to_json_plotly

from components.page import frames
from components.page.request import PageRequest, SideFigure, moment_of
from components.state.source_links import pack
from models.basics import progress
from models.formats import examples

SIS = "S -> I: beta*S*I\nI -> S: gamma*I\nbeta = 2\ngamma = 1\nS(0) = 0.9\nI(0) = 0.1"
STATE = {"src": pack(SIS), "view.tab": "bifurcation", "bifurcation.vary": "beta"}
STATE |= {"bifurcation.vary-from": "0.5", "bifurcation.vary-to": "4"}


def drawn(request):
    """The job's result, as the page would then tell of it."""
    moment = moment_of(request)[0]
    ((name, job),) = frames.jobs_of(moment.scenario).items()
    content = job.run(moment)
    ranges = [end for axis in "xy" for end in content.figure["layout"][f"{axis}axis"]["range"]]
    version = frames.job_version(moment, name, job)
    return SideFigure(version=version, axes=content.axes, ranges=ranges)


@pytest.fixture(scope="module")
def after():
    first = drawn(PageRequest(slug="custom", state=STATE))
    return lambda step: PageRequest(slug="custom", state=STATE, steps=[step], figure=first)


def test_the_sketch_is_the_new_branch_in_the_old_axes(after):
    request = after({"gamma": "1.5"})
    sketch, (left, right, bottom, top) = frames.preview(request)["sketch"], request.figure.ranges
    pixels = np.frombuffer(base64.b64decode(sketch["points"]), "<i2").reshape(-1, 2)
    across, down = (pixels[pixels[:, 0] > -32768] * sketch["step"] / sketch["area"][2:]).T
    beta, infected = left + across * (right - left), top - down * (top - bottom)
    on_branch = np.abs(infected - (1 - 1.5 / beta)) < 2e-3
    assert on_branch[infected > 0.3].all()
    assert infected.max() == pytest.approx(1 - 1.5 / 4, abs=2e-3)


@pytest.mark.parametrize("step", [{"beta": "3"}, {"bifurcation.show": "S"}])
def test_there_is_no_sketch_for_a_diagram_that_holds_or_has_other_axes(after, step):
    assert frames.preview(after(step))["sketch"] is None


def test_a_change_of_parameter_grows_the_axes_but_never_shrinks_them(after):
    before = after({}).figure.ranges
    assert drawn(after({"gamma": "3.5"})).ranges == before
    assert drawn(after({"gamma": "0.1"})).ranges[3] > 1 - 0.1 / 4 > before[3]
    assert drawn(after({"gamma": "3.5"}).model_copy(update={"figure": None})).ranges[3] < 0.2
    assert frames.settled(after({"axes.fit": "1"}))["afresh"]


@pytest.mark.parametrize(
    ("view", "stages"),
    [
        ({"view.tab": "bifurcation"}, ["equilibria", "cycles"]),
        ({"view.tab": "regimes"}, ["cells", "edges", "curves"]),
        ({"plane.basins": "1"}, ["cells", "edges"]),
    ],
)
def test_long_work_reports_its_stages(view, stages):
    request = PageRequest(slug="stage-structured", state=view | {"b": "1.2345"})
    moment, seen = frames.framed(moment_of(request)[0]), []
    (job,) = frames.jobs_of(moment.scenario).values()
    job.depends(moment)
    with progress.watched(seen.append):
        job.run(moment)
    assert list(dict.fromkeys(each.stage for each in seen)) == [f"stage.{each}" for each in stages]
    assert all(moment.words.has(each.stage) for each in seen)
    assert seen[-1].share == pytest.approx(1)


def test_a_branch_that_goes_on_along_a_switch_is_not_said_to_end():
    state = {"src": pack(examples()["policy"].source("en")), "view.tab": "bifurcation"}
    moment = moment_of(PageRequest(slug="custom", state=state))[0]
    content = frames.jobs_of(moment.scenario)["side.bifurcation"].run(moment)
    said = to_json_plotly(content.body)
    assert "From limit = 0.0833333 to 0.125" in said
    assert "A branch ends" not in said
    assert content.figure["layout"]["xaxis"]["title"]["text"].endswith("(<i>limit</i>)")


@pytest.mark.parametrize("example", ["immunity", "pulses"])
def test_a_model_with_no_regime_map_says_so_and_offers_no_choices(example):
    state = {"src": pack(examples()[example].source("en")), "view.tab": "regimes"}
    answer = frames.settled(PageRequest(slug="custom", state=state))
    assert (answer["jobs"], answer["regions"]["side-tools"]) == ({}, None)
    assert "use the Bifurcation tab" in to_json_plotly(answer["regions"]["side-body"])
