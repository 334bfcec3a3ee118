"""A slider under a hand, a finger or a key."""

import numpy as np
import pytest

import models


def previews(dashboard):
    return [each for each in dashboard.frames() if not each["settled"]]


def hold_at(dashboard, name, share):
    """Drag without letting go, until the preview has caught up."""
    before = len(dashboard.frames())
    dashboard.grab(name)
    dashboard.page.mouse.move(*dashboard.on_slider(name, share))
    dashboard.wait_until(f"frames_seen.length > {before}")
    dashboard.page.wait_for_load_state("networkidle")
    dashboard.page.wait_for_timeout(300)


@pytest.mark.parametrize("slug", models.slugs())
def test_a_drag_is_previewed_and_its_last_value_wins(dashboard, slug):
    parameter = models.load(slug).parameters[0]
    dashboard.open(slug).drag(parameter.name, 1.2, steps=25)
    assert len({each["parameters"][parameter.name] for each in previews(dashboard)}) >= 2
    assert dashboard.parameters()[parameter.name] == parameter.high
    assert float(dashboard.query()[parameter.name]) == parameter.high
    assert float(dashboard.box(parameter.name).input_value()) == parameter.high


def test_words_and_gauges_follow_before_release_while_axes_hold(dashboard):
    dashboard.open("vertical-logistic")
    ranges = dashboard.ranges()
    assert "persists" in dashboard.text("#outcome")
    hold_at(dashboard, "beta", 0.1)
    beta = dashboard.parameters()["beta"]
    assert not dashboard.frames()[-1]["settled"]
    assert "dies out" in dashboard.text("#outcome")
    shown = float(dashboard.text('[data-readout="value.R_inv"]'))
    assert shown == pytest.approx((80 * beta + 0.06) / 0.5, rel=1e-3)
    assert float(dashboard.box("beta").input_value()) == beta
    assert dashboard.ranges() == ranges


def pixels(dashboard, selector):
    """Decoded by the browser, to spare the tests an imaging library."""
    shot = list(dashboard.page.locator(selector).screenshot())
    script = """async (bytes) => {
        const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
        const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
        pen.drawImage(image, 0, 0);
        const { data } = pen.getImageData(0, 0, image.width, image.height);
        return data.filter((_, i) => i % 4 == 1).join();
    }"""
    return np.array(dashboard.page.evaluate(script, shot).split(","), dtype=int)


def test_the_hand_over_from_canvas_to_plotly_does_not_show(dashboard):
    dashboard.open("vertical-logistic")
    first = pixels(dashboard, "#plane")
    hold_at(dashboard, "beta", 0.62)
    previewed = [pixels(dashboard, place) for place in ("#plane", "#side")]
    with dashboard.settling() as page:
        page.mouse.up()
    for place, before in zip(("#plane", "#side"), previewed, strict=True):
        assert (abs(pixels(dashboard, place) - before) > 80).mean() < 0.001
    assert (abs(previewed[0] - first) > 80).mean() > 0.01


def test_arrow_keys_step_and_settle(dashboard):
    dashboard.open("stage-structured").slider("b").focus()
    position = int(dashboard.slider("b").input_value())
    for _ in range(6):
        dashboard.page.keyboard.press("ArrowRight")
    dashboard.wait_until("frames_seen.at(-1).settled && frames_seen.at(-1).parameters.b > 1.232")
    assert previews(dashboard)
    assert int(dashboard.slider("b").input_value()) == position + 6
    assert dashboard.parameters()["b"] == pytest.approx(1.2 + 6 * 2.98 / 500, abs=0.004)


def test_a_finger_drags_with_the_figure_in_view(new_dashboard):
    dashboard = new_dashboard(size=(390, 780), has_touch=True, is_mobile=True)
    dashboard.open("siqs-quarantine").slider("Lambda").evaluate(
        "s => s.scrollIntoView({block: 'end'})"
    )
    touch = dashboard.context.new_cdp_session(dashboard.page)
    with dashboard.settling() as page:
        for index, share in enumerate(np.linspace(0.18, 1.02, 12)):
            x, y = dashboard.on_slider("Lambda", share)
            kind = "touchMove" if index else "touchStart"
            touch.send(
                "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]}
            )
            page.wait_for_timeout(30)
        figure = page.locator("#plane").bounding_box()
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert 0 <= figure["y"] < figure["y"] + figure["height"] < y
    assert previews(dashboard)
    assert dashboard.parameters()["Lambda"] == 5


def test_zoom_survives_a_drag_and_a_reload(dashboard):
    dashboard.open("vertical-logistic")
    whole = dashboard.ranges()
    with dashboard.settling() as page:
        page.mouse.move(*dashboard.on_figure("plane", 40, 50))
        page.mouse.down()
        page.mouse.move(*dashboard.on_figure("plane", 70, 20), steps=4)
        page.mouse.up()
    zoomed = dashboard.ranges()
    np.testing.assert_allclose(zoomed, [[40, 70], [20, 50]], atol=0.5)
    dashboard.drag("beta", 0.65)
    assert dashboard.ranges() == zoomed
    assert dashboard.open("vertical-logistic", dashboard.query()).ranges() == zoomed
    dashboard.click("#fit")
    np.testing.assert_allclose(dashboard.ranges(), whole, atol=1)


def test_a_logarithmic_slider_reaches_exactly_zero(dashboard):
    dashboard.open("siqs-quarantine", {"p": "0.01"})
    assert "no disease-free equilibrium" in dashboard.text('[data-readout="meaning.R01"]')
    dashboard.drag("p", -0.1)
    assert dashboard.parameters()["p"] == 0
    assert "disease-free" in dashboard.text("#equilibria")


def test_a_slider_pushed_past_a_constraint_leaves_the_last_good_figure(dashboard):
    dashboard.open("siqs-quarantine", {"delta": "0.2"})
    hold_at(dashboard, "theta", 0.3)
    good = dashboard.parameters()["theta"]
    with dashboard.settling() as page:
        page.mouse.move(*dashboard.on_slider("theta", 0.9))
        page.mouse.up()
    assert 0.1 < good == dashboard.parameters()["theta"]
    assert "θ ≤ δ" in dashboard.text("#problem-theta")


def test_a_magnified_slider_makes_small_steps(dashboard):
    dashboard.open("seir-nonlinear").click('[data-fine="lambda"]')
    dashboard.drag("lambda", 1.1)
    assert dashboard.parameters()["lambda"] == 425


def test_play_sweeps_until_it_is_stopped(dashboard):
    dashboard.open("sir-vertical").page.click('[data-play="beta"]')
    dashboard.wait_until("frames_seen.filter((each) => !each.settled).length >= 8")
    dashboard.click('[data-play="beta"]')
    values = [each["parameters"]["beta"] for each in dashboard.frames()]
    swept = values[:1] + [each["parameters"]["beta"] for each in previews(dashboard)[:8]]
    assert swept == sorted(set(swept))
    assert float(dashboard.query()["beta"]) == values[-1] > 0.6
