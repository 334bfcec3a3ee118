"""Figures that fill the screen, lessons that leave them room and keep their answers, and phones."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import Server
from tests.browser.views.test_teaching import expect_text, start_lesson
from tests.models.lessons.test_lesson_files import ON_OWN

# Whether the element's middle is on the screen, with nothing over it.
IN_VIEW = """element => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
}"""
PHONE = {"size": (390, 780), "has_touch": True, "is_mobile": True}


def in_view(dashboard, *selectors):
    return all(dashboard.page.locator(each).evaluate(IN_VIEW) for each in selectors)


def area(dashboard, selector):
    box = dashboard.page.locator(selector).bounding_box()
    return box["width"] * box["height"]


def test_each_figure_fills_the_screen_and_still_follows_the_hand(dashboard):
    dashboard.open("vertical-logistic").wait_typeset()
    for name in dashboard.page.locator(".gauge small").all():
        assert name.evaluate(IN_VIEW)
        assert len(name.inner_text().split()) > 2
    for place, share in (("plane", 0.05), ("side", 0.9)):
        small, sentence = area(dashboard, f"#{place}"), dashboard.text("#outcome")
        dashboard.click(f"#fill-{place}-card")
        assert area(dashboard, f"#{place}") > 0.55 * 1366 * 768
        assert in_view(dashboard, f"#{place}", "#outcome", "#slider-beta")
        dashboard.wait_until(f"document.querySelector('#{place} .main-svg').clientWidth > 1000")
        dashboard.drag("beta", share)
        assert dashboard.text("#outcome") != sentence
        with dashboard.settling():
            dashboard.page.keyboard.press("Escape")
        assert area(dashboard, f"#{place}") == pytest.approx(small, rel=0.05)
    small = area(dashboard, ".flows")
    dashboard.page.click("#fill-flows")
    assert area(dashboard, ".flows") > 2 * small
    assert in_view(dashboard, ".flows", "#outcome", "#slider-beta")


def test_a_lesson_leaves_the_figures_their_room_and_keeps_its_answer(dashboard):
    dashboard.open("stage-structured").wait_typeset()
    without = area(dashboard, "#plane")
    start_lesson(dashboard, "below 1")
    dashboard.click(".lesson-dot:text-is('5')")
    expect_text(dashboard, ".special-point", "fold ?")
    assert area(dashboard, "#plane") > 0.95 * without
    assert dashboard.page.locator("#lesson").bounding_box()["height"] < 768 / 8
    assert "0.144" not in dashboard.text("body")
    expect(dashboard.page.locator(".special-point", has_text="fold")).to_be_disabled()
    marks = "plot.data.filter(trace => /^fold:/.test(trace.text)).map(trace => trace.hoverinfo)"
    assert dashboard.plot("side", marks) == ["text"]
    dashboard.type("lesson.answer", "0.145")
    expect_text(dashboard, ".special-point", "fold 0.14441")


def test_a_lesson_on_a_teachers_model_loads_it_and_hides_its_answer(new_dashboard, tmp_path):
    (tmp_path / "births.yaml").write_text(ON_OWN, "utf-8")
    with Server(workers=1, LESSONS=tmp_path) as server:
        dashboard = new_dashboard(server.url).open("custom")
        page = dashboard.page
        page.click(".lessons-menu summary")
        page.click(".lessons-menu .menu-item:has-text('Vaccinating')")
        expect_text(dashboard, ".gauge strong", "?")
        expect(page.locator("#editor")).to_be_hidden()
        result = page.locator("#generation .result mjx-container")
        expect(result.locator("[data-c='3F']")).to_have_count(1, timeout=60_000)  # a question mark
        dashboard.type("lesson.answer", "5")
        expect_text(dashboard, ".gauge strong", "5")
        expect(result.locator("[data-c='35']")).to_have_count(1, timeout=60_000)
        dashboard.click("#lesson-next")
        expect_text(dashboard, ".special-point", "?")

        page.click("#editor-toggle")
        page.fill("#source", page.input_value("#source").replace("0.6", "0.9"))
        page.click("#lesson-restore")
        expect_text(dashboard, "#lesson", "2. Herd immunity")
        expect(dashboard.box("beta")).to_have_value("0.6")
        page.goto("about:blank")


def stroke(dashboard, start, end):
    """A finger drawn across the screen, which the browser may take for scrolling."""
    session = dashboard.context.new_cdp_session(dashboard.page)
    for step in range(11):
        x, y = (a + (b - a) * step / 10 for a, b in zip(start, end, strict=True))
        kind = "touchMove" if step else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def test_a_finger_on_a_figure_taps_zooms_and_scrolls(new_dashboard):
    dashboard = new_dashboard(**PHONE).open("vertical-logistic")
    with dashboard.settling():
        dashboard.page.touchscreen.tap(*dashboard.on_figure("plane", 70, 10))
    start = [float(each) for each in dashboard.query()["starts"].split("_")]
    assert start == pytest.approx([70, 10], abs=1)
    with dashboard.settling():
        stroke(dashboard, *(dashboard.on_figure("plane", *at) for at in ((20, 30), (70, 10))))
    zoomed = dashboard.ranges()
    assert zoomed[0] == pytest.approx([20, 70], abs=5)
    stroke(dashboard, (200, 350), (205, 150))
    dashboard.wait_until("scrollY > 100")
    assert dashboard.ranges() == zoomed


@pytest.mark.parametrize("size", [(390, 780), (844, 390)])
def test_a_figure_and_the_sentence_stay_in_view_beside_every_slider(new_dashboard, size):
    dashboard = new_dashboard(**PHONE | {"size": size}).open("siqs-quarantine")
    for place in ("plane", "side"):
        for slider in dashboard.page.locator("[data-slider]").all():
            slider.evaluate("slider => slider.scrollIntoView({block: 'start'})")
            assert slider.evaluate(IN_VIEW)
            assert in_view(dashboard, f"#{place}", "#outcome")
        dashboard.page.click("#fill-side-card")


def test_on_a_phone_a_lesson_brings_its_tab_beside_the_sliders(new_dashboard):
    dashboard = new_dashboard(**PHONE).open("custom", {"lesson.name": "custom-data"})
    assert not in_view(dashboard, "#side")
    dashboard.click(".lesson [data-fill]")
    dashboard.slider("beta").evaluate("slider => slider.scrollIntoView({block: 'start'})")
    assert in_view(dashboard, "#side", "#slider-beta")
