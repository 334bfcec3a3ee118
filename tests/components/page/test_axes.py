"""When the figures' axes hold, grow and are chosen afresh, and what the user can fix."""

import numpy as np
import pytest

import models
from components.page import frames
from components.page.axes import menu as axes_menu
from components.page.axes.ranges import fit_would_help, framed
from components.page.gestures import follow
from components.state.moment import Moment
from components.state.scenario import Scenario, parameter_key
from components.state.sliders import STEPS, scale_of
from components.state.source_links import pack
from components.ui.drawing.ticks import ticks
from components.views.plane.phase_plane import paths
from models.analysis.plane.projection import project
from models.basics.numbers import exact

LARGE = """
S -> E : beta*S*(I + 0.5*A)/N
S -> V : nu*S
V -> E : (1 - eff)*beta*V*(I + 0.5*A)/N
V -> S : omega*V
E -> I : 0.6*sigma*E
E -> A : 0.4*sigma*E
I -> H : 0.02*I
I -> R : gamma*I
A -> R : gamma*A
H -> R : 0.1*H
H -> D : 0.01*H
R -> S : omega*R
-> S : mu*10000000
S -> : mu*S
V -> : mu*V
R -> : mu*R
N = S + V + E + I + A + H + R
beta = 0.9; nu = 0.002; eff = 0.8; omega = 0.001; sigma = 0.25; gamma = 0.15; mu = 0.00004
S(0) = 9999900
I(0) = 100
time: 365
""".replace("; ", "\n")


def opened(slug, **query):
    return framed(Moment(Scenario.read(slug, query)[0]))


def after(moment, *steps):
    """As the page does it: through the link, with the axes settled after each step."""
    for step in steps:
        result = follow(Scenario.read(moment.model.slug, moment.scenario.query())[0], {}, [step])
        moment = framed(Moment(result.scenario))
    return moment


def windows(moment):
    return moment.window("plane"), moment.window("side")


def inside(moment, points):
    axes = moment.plane_axes
    x, y = axes.to_pixels(points[:, np.isfinite(points[0])])
    return bool(((x > -1) & (x < axes.width) & (y > 0) & (y < axes.height + 1)).all())


def resting_points(moment):
    states = [each.state for each in moment.equilibria if each.feasible]
    return project(moment.system, np.array(states).reshape(-1, len(moment.model.states)).T)


@pytest.mark.parametrize("slug", models.slugs())
def test_no_slider_shrinks_the_axes_or_loses_an_equilibrium(slug):
    start = opened(slug)
    for parameter in start.model.parameters:
        scale, moment = scale_of(start.scenario, parameter), start
        own = start.system.values[parameter.name]
        for value in (scale.value(0.05 * STEPS), scale.value(0.9 * STEPS), own):
            before, moment = moment, after(moment, {parameter_key(parameter.name): exact(value)})
            for old, new in zip(windows(before), windows(moment), strict=True):
                assert new.union(old) == new
            assert inside(moment, resting_points(moment))
        assert windows(after(moment, {})) == windows(moment)


@pytest.mark.parametrize("slug", models.slugs())
def test_a_preset_chooses_afresh_and_leaves_fit_nothing_to_do(slug):
    stretched = opened(slug, **{"plane.frame": "-1e6_1e6_-1e6_1e6"})
    assert fit_would_help(stretched)
    for preset in stretched.model.presets:
        moment = after(stretched, {"preset": preset.key})
        assert windows(moment) == windows(opened(slug, preset=preset.key))
        assert not fit_would_help(moment)


def test_only_the_axis_that_was_left_grows():
    start = opened("vertical-logistic")
    assert after(start, {"beta": "0.002"}).window("plane") == start.window("plane")
    grown = after(start, {"mu": "0.05"}).window("plane")
    assert grown.top > start.window("plane").top
    assert grown.ranges[0] == start.window("plane").ranges[0]


def test_fresh_axes_below_the_threshold_still_hold_the_parabola():
    crest = 0.8**2 * 100 / 4 / 0.3
    assert crest < opened("vertical-logistic", beta="0.002").window("plane").top < 1.2 * crest


def test_fit_is_offered_once_the_parabola_has_outgrown_the_axes():
    start = opened("vertical-logistic", beta="0.0005")
    assert fit_would_help(after(start, {"k": "250"}))


def test_another_variant_chooses_afresh():
    stretched = opened("sir-vertical", **{"plane.frame": "-1e6_1e6_-1e6_1e6"})
    assert after(stretched, {"variant": "balanced"}).window("plane").right < 2000


@pytest.mark.parametrize(("slug", "name"), [("vertical-logistic", "k"), ("stage-structured", "b")])
def test_after_the_fit_for_play_no_value_moves_the_axes(slug, name):
    fitted = after(opened(slug), {"slider.sweep": name})
    assert windows(fitted) != windows(opened(slug))
    for position in range(0, STEPS + 1, 25):
        assert windows(after(fitted, {"slider.move": f"{name}*{position}"})) == windows(fitted)


def test_locked_axes_outlast_parameters_presets_and_tabs_until_fit():
    start = opened("vertical-logistic")
    locked = after(start, {"plane.lock": "1"}, {"side.lock": "1"})
    moved = after(locked, {"preset": "extinction"}, {"view.tab": "paper"}, {"view.tab": ""})
    assert windows(moved) == windows(start)
    left = after(locked, {"k": "1000"})
    assert windows(left) == windows(start)
    assert fit_would_help(left)
    assert windows(after(left, {"axes.fit": "1"})) == windows(opened("vertical-logistic", k="1000"))
    assert after(left, {"plane.lock": "0"}).window("plane").right > 800


def test_a_typed_limit_fixes_its_own_axis_only():
    moment = after(opened("vertical-logistic"), {"plane.y-min": "0"}, {"plane.y-max": "1/2"})
    assert moment.scenario.query()["plane.y-limits"] == "0_0.5"
    window = after(moment, {"k": "1000"}).window("plane")
    assert window.ranges[1] == (0, 0.5)
    assert window.right > 800
    assert after(moment, {"plane.y-max": ""}).window("plane").top > 40


def test_a_limit_out_of_order_waits_for_the_other():
    first = follow(opened("vertical-logistic").scenario, {}, [{"plane.x-min": "200"}])
    assert first.problems["plane.x-min"].key == "axes.out-of-order"
    second = follow(first.scenario, first.drafts, [{"plane.x-max": "300"}])
    assert (second.problems, second.drafts) == ({}, {})
    assert second.scenario.query()["plane.x-limits"] == "200_300"
    assert follow(first.scenario, first.drafts, [{"axes.fit": "1"}]).drafts == {}


@pytest.mark.parametrize("text", ["abc", "1e999", "1e200", "0", "-5", "1,000"])
def test_a_bad_limit_stays_in_its_box_and_changes_nothing(text):
    scenario = opened("vertical-logistic", **{"plane.log-y": "1"}).scenario
    result = follow(scenario, {}, [{"plane.y-max": text}])
    assert result.drafts == {"plane.y-max": text}
    assert list(result.problems) == ["plane.y-max"]
    assert result.scenario.query() == scenario.query()


def test_limits_keep_their_values_on_a_logarithmic_axis():
    query = {"plane.x-limits": "0_100", "plane.y-limits": "0.03_70"}
    moment = after(opened("vertical-logistic", **query), {"plane.log-x": "1", "plane.log-y": "1"})
    window = moment.window("plane")
    assert window.ranges[1] == pytest.approx(np.log10([0.03, 70]))
    assert window.left < window.right == 2
    assert axes_menu.fields(moment.scenario)["plane.y-min"] == {"text": "0.03"}


@pytest.mark.parametrize("keys", [["plane.log-x"], ["plane.log-y"], ["plane.log-x", "plane.log-y"]])
def test_nullclines_and_arrows_are_true_on_logarithmic_axes(keys):
    moment = opened("vertical-logistic", **dict.fromkeys(keys, "1"))
    scene = frames.plane_scene(moment)
    f, _, g, _ = [each.points for each in scene.layers if getattr(each, "width", 0) == 2.4]
    for curve, exactly in (
        (f, lambda n: (0.8 * n - n**2 / 100) / 0.3),
        (g, lambda n: 0.85 * n - 10),
    ):
        n, i = curve[:, np.isfinite(curve[0])]
        assert n.size > 1
        np.testing.assert_allclose(i, exactly(n), atol=0.4)
    tail, head = (scene.layers[1].points[:, corner::6] for corner in (0, 1))
    pixels = scene.axes.to_pixels
    middle = scene.axes.from_pixels((pixels(tail) + pixels(head)) / 2)
    n, i = middle
    step = np.array([0.8 * n - n**2 / 100 - 0.3 * i, 0.02 * i * (0.85 * n - 10 - i)]) * 1e-6
    step[1] *= moment.system.values["beta"] / 0.02
    along, drawn = pixels(middle + step) - pixels(middle), pixels(head) - pixels(tail)
    np.testing.assert_allclose(drawn / np.hypot(*drawn), along / np.hypot(*along), atol=1e-3)


@pytest.mark.parametrize("slug", models.slugs())
def test_every_layer_can_be_drawn_on_logarithmic_axes(slug):
    state = {"plane.log-x": "1", "plane.log-y": "1", "plane.manifolds": "1", "view.tab": "lyapunov"}
    state["plane.frame"] = "0_1000_0_1000"  # as if written for linear axes
    answer = frames.settled(frames.PageRequest(slug=slug, state=state))
    assert answer["plane"]["layout"]["xaxis"]["type"] == "log"
    assert answer["plane"]["layout"]["xaxis"]["range"][1] < 5


@pytest.mark.parametrize("query", [{}, {"t_end": "45"}, {"beta": "3"}, {"plane.x": "D"}])
def test_a_large_outbreak_stays_inside_the_plane(query):
    moment = opened("custom", src=pack(LARGE), **query)
    run = paths(moment.system, [moment.runs.main])
    assert np.nanmax(run[1]) > 1e4
    assert inside(moment, run)


def test_a_run_that_escapes_does_not_flatten_the_equilibria():
    source = "x' = x*(x - a)\ny' = 1 - y\na = 3 [0.5, 4]\nx(0) = 2\ny(0) = 2"
    calm = opened("custom", src=pack(source))
    for step in ({"a": "1"}, {"slider.sweep": "a"}):
        plane, side = windows(after(calm, step))
        assert max(plane.right, side.top) < 40


@pytest.mark.parametrize(
    ("ends", "log", "labels"),
    [
        ((-4e5, 1.12e7), False, ["0", *(f"{n}×10^6" for n in (2, 4, 6, 8)), "1×10^7"]),
        ((-3.2, 89.6), False, ["0", "20", "40", "60", "80"]),
        ((-0.25, 0.31), False, ["−0.2", "−0.1", "0", "0.1", "0.2", "0.3"]),
        ((0, 6e4), False, [str(10000 * n) for n in range(7)]),
        ((0, 3.1e-5), False, ["0", "5×10^−6", *(f"{n}×10^−5" for n in (1, 1.5, 2, 2.5, 3))]),
        ((-0.2, 1.4), True, ["1", "2", "5", "10", "20"]),
        ((-6.2, -1.6), True, [f"10^−{n}" for n in (6, 5, 4, 3, 2)]),
    ],
)
def test_ticks_read_as_a_book_prints_them(ends, log, labels):
    found = ticks(ends, log, 440, upright=False)
    assert [each.replace("<sup>", "^").replace("</sup>", "") for each in found.values()] == labels
