"""What the server draws, without a browser."""

import base64
import random

import numpy as np
import orjson
import pytest
from plotly.io.json import to_json_plotly

import models
from components.page import frames
from components.page.axes.ranges import framed
from components.page.request import PageRequest, moment_of
from components.state.moment import Moment
from components.state.scenario import Scenario
from components.ui.drawing.geometry import thinned
from components.ui.drawing.scene import Axes, Label
from components.ui.typeset import tex, tex_name
from models.analysis.plane.projection import Window, project
from models.basics.numbers import exact
from tests.support import EVERY_VARIANT, random_systems

PRESETS = [(slug, each.key) for slug in models.slugs() for each in models.load(slug).presets]


def opened(slug, **query):
    return framed(Moment(Scenario.read(slug, query)[0]))


@pytest.mark.parametrize(("slug", "preset"), PRESETS)
def test_every_preset_frames_and_names_its_equilibria(slug, preset):
    moment = opened(slug, preset=preset)
    scene = frames.plane_scene(moment)
    labels = [each.text for each in scene.layers if isinstance(each, Label)]
    for each in moment.equilibria:
        (x,), (y,) = scene.axes.to_pixels(project(moment.system, each.state[:, None]))
        if each.feasible:
            assert 0 < x < scene.axes.width
            assert 0 < y < scene.axes.height
            assert each.name in labels


@pytest.mark.parametrize(("slug", "preset"), PRESETS)
def test_a_preview_frame_is_small(slug, preset):
    state = frames.settled(PageRequest(slug=slug, state={"preset": preset}))["state"]
    assert len(orjson.dumps(frames.preview(PageRequest(slug=slug, state=state)))) <= 30_000


def test_a_tiny_endemic_level_is_still_visible():
    moment = opened("siqs-quarantine", preset="figure-3", p="1e-6")
    (endemic,) = moment.equilibria
    assert endemic.state[1] < 1e-6 * endemic.state[0]
    assert endemic.state[1] > 0.08 * moment.window("plane").top


def test_axes_hold_after_a_small_change_and_refit_after_a_large_one():
    before = opened("vertical-logistic").scenario.query()
    assert (
        opened("vertical-logistic", **before | {"beta": "0.018"}).scenario.query()["plane.frame"]
        == before["plane.frame"]
    )
    assert opened("vertical-logistic", **before | {"k": "1000"}).window("plane").right > 800


def test_the_nullclines_are_the_papers_parabola_and_line():
    scene = frames.plane_scene(opened("vertical-logistic"))
    f, _, g, axis = [each.points for each in scene.layers if getattr(each, "width", 0) == 2.4]
    np.testing.assert_allclose(f[1], (0.8 * f[0] - f[0] ** 2 / 100) / 0.3, atol=0.03)
    np.testing.assert_allclose(g[1], -10 + 0.85 * g[0], atol=1e-9)
    np.testing.assert_allclose(axis[1], 0, atol=1e-9)


def test_a_pole_is_not_drawn_as_a_nullcline():
    scene = frames.plane_scene(opened("sis-contact", preset="standard"))
    g = [each.points for each in scene.layers if getattr(each, "width", 0) == 2.4][2]
    g = g[:, np.isfinite(g[0]) & (np.abs(g[1]) > 0.2)]
    np.testing.assert_allclose(g[1], (1 - 0.32 / 0.5) * g[0], atol=0.02)


def test_the_preview_holds_the_same_points_as_the_plotly_figure():
    request = PageRequest(slug="sis-contact")
    settled = frames.settled(request)
    request.state = settled["state"]
    orders, axes = frames.preview(request)["plane"], moment_of(request)[0].plane_axes
    steps = np.frombuffer(base64.b64decode(orders["points"]), "<i2").reshape(-1, 2).T
    shapes = [each for each in settled["plane"]["data"] if each["mode"] != "text"]
    points = np.array(
        [
            np.concatenate([np.frombuffer(base64.b64decode(s[a]["bdata"])) for s in shapes])
            for a in "xy"
        ]
    )
    drawn = np.where(steps == -32768, np.nan, steps * orders["step"])[:, : points.shape[1]]
    np.testing.assert_allclose(drawn, axes.to_pixels(points), atol=0.07)


@pytest.mark.parametrize(("slug", "variant"), EVERY_VARIANT)
def test_any_valid_parameters_can_be_drawn(slug, variant):
    rng = random.Random(0)
    for system in random_systems(models.load(slug, variant), 12, beyond=3):
        state = {name: exact(value) for name, value in system.values.items()}
        state |= {
            "variant": variant,
            "time.log": rng.choice("01"),
            "lang": rng.choice(["en", "zh"]),
        }
        answer = frames.settled(PageRequest(slug=slug, state=state))
        assert answer["readouts"]["outcome"]["text"]
        assert "plane.frame" in answer["state"]
        assert "NaN" not in to_json_plotly(answer["readouts"])


def test_a_run_that_ends_early_is_explained():
    state = {"t_end": "1e6", "preset": "stable-cycle"}
    answer = frames.settled(PageRequest(slug="seir-nonlinear", state=state))
    assert "step budget" in answer["readouts"]["notes"]["text"]


def test_thinning_stays_within_a_fraction_of_a_pixel_and_clips():
    axes, angle = Axes(Window(-1, 1, 0, 1), 400, 200), np.linspace(0, 2 * np.pi, 5000)
    x, y = thinned(axes, 0.9 * np.array([np.cos(angle), np.sin(angle)]))
    middles = np.hypot((x[1:] + x[:-1]) / 2, (y[1:] + y[:-1]) / 2)
    assert x.size < 100
    assert np.nanmax(np.abs(middles - 0.9)) * 200 < 0.25
    assert np.nanmin(y) == pytest.approx(-0.2)


def test_formulas_are_set_as_the_papers_write_them():
    model = models.load("vertical-logistic")
    assert (
        tex(model, model.equations[model.states[0]])
        == r"\left(r - d\right) N - \mu I - \frac{r N^{2}}{k}"
    )
    assert [tex_name(each) for each in ("R_star", "sigma1", "N_bar")] == [
        "R^{*}",
        r"\sigma_{1}",
        r"\bar{N}",
    ]
    assert tex_name(r"\href{x}$") == r"\mathit{\_href\_x\_\_}"
