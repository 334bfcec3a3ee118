"""Languages, themes, presentation, phones, keyboards and screen readers."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe

import models
from components.state.source_links import pack
from models.formats import examples


def serious_findings(dashboard):
    found = Axe().run(dashboard.page).response["violations"]
    return [
        (each["id"], [node["html"][:160] for node in each["nodes"]])
        for each in found
        if each["impact"] in ("serious", "critical")
    ]


def every_tab(dashboard):
    for key in dashboard.page.locator("[role=tab]").evaluate_all(
        "all => all.map(t => t.id.slice(4))"
    ):
        dashboard.tab(key)
        yield key


def test_the_language_follows_the_browser_unless_the_link_says(new_dashboard):
    dashboard = new_dashboard(locale="zh-CN").open("sir-vertical")
    assert "地方病平衡点" in dashboard.text("#equilibria")
    assert "易感者" in dashboard.page.locator("#plane .xtitle").text_content()
    assert dashboard.page.locator("html").get_attribute("lang") == "zh-Hans"
    dashboard.type("beta", "-1")
    assert "必须大于" in dashboard.text("#problem-beta")
    assert "endemic" in dashboard.open("sir-vertical", {"lang": "en"}).text("#equilibria")


def test_switching_language_keeps_the_state_and_carries_to_other_pages(dashboard):
    dashboard.open("sis-contact").type("k", "0.77")
    before = dashboard.query()
    with dashboard.page.expect_navigation():
        dashboard.page.click("#language")
    dashboard.wait_settled()
    assert dashboard.query() == before | {"lang": "zh"}
    assert dashboard.page.locator(".brand").get_attribute("href") == "/?lang=zh"


@pytest.mark.parametrize("slug", models.slugs())
def test_no_english_is_left_on_a_chinese_phone_and_nothing_overflows(new_dashboard, slug):
    dashboard = new_dashboard(size=(390, 780)).open(slug, {"lang": "zh"})
    dashboard.wait_typeset()
    for key in every_tab(dashboard):
        assert not re.findall(r"\b[a-z]{3,} [a-z]{2,}\b", dashboard.text("body")), key
        assert dashboard.page.evaluate("document.documentElement.scrollWidth") <= 390, key


def test_themes_and_presentation_reach_the_figures_and_are_remembered(dashboard):
    style = """[
        plot._fullLayout.paper_bgcolor,
        Math.max(...plot.data.map(trace => trace.line?.width ?? 0)),
        plot._fullLayout.font.size,
    ]"""
    paper, width, size = dashboard.open("sir-vertical").plot("plane", style)
    dashboard.page.click("text=View")
    dashboard.click("[data-theme-choice=dark]")
    dashboard.click("#present")
    now = dashboard.open("vertical-logistic").plot("plane", style)
    assert (paper, now[0]) == ("#ffffff", "#1a1f27")
    assert now[1] > 1.5 * width
    assert now[2] > 1.3 * size
    last = dashboard.page.locator(".gauge").last.bounding_box()
    assert last["y"] + last["height"] <= 768


def test_every_control_is_reached_by_keyboard_and_keeps_the_focus(dashboard):
    page = dashboard.open("sis-contact").page
    controls = """[...document.querySelectorAll('a[href], button, input, select, summary')]
        .filter(e => e.checkVisibility() && !e.disabled && !e.closest('.modebar'))"""
    page.evaluate("addEventListener('focusin', (event) => (event.target.reached = true))")
    for _ in range(page.evaluate(f"{controls}.length") + 20):
        page.keyboard.press("Tab")
    assert page.evaluate(f"{controls}.filter(e => !e.reached).map(e => e.outerHTML)") == []
    with dashboard.settling():
        page.press("#tab-time", "ArrowRight")
    assert page.evaluate("[document.activeElement.id, document.activeElement.ariaSelected]") == [
        "tab-scalar",
        "true",
    ]


def test_a_trajectory_can_be_started_without_a_pointer(dashboard):
    page = dashboard.open("sir-vertical").page
    page.focus("#plane")
    for key in ("ArrowRight", "ArrowRight", "ArrowUp"):
        page.keyboard.press(key)
    with dashboard.settling():
        page.keyboard.press("Enter")
    (left, right), (bottom, top) = dashboard.ranges()
    x, y = map(float, dashboard.query()["starts"].split("_"))
    assert ((x - left) / (right - left), (y - bottom) / (top - bottom)) == pytest.approx(
        (0.6, 0.55), abs=0.01
    )


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious(new_dashboard, scheme):
    dashboard = new_dashboard(color_scheme=scheme)
    dashboard.page.goto(dashboard.url)
    dashboard.page.wait_for_selector(".model-card")
    assert serious_findings(dashboard) == []
    dashboard.open("stage-structured").wait_typeset()
    for key in every_tab(dashboard):
        assert serious_findings(dashboard) == [], key


def test_a_phone_shows_the_whole_table_once_the_sliders_are_passed(new_dashboard):
    page = new_dashboard(size=(390, 780)).open("seir-nonlinear").page
    page.locator("#equilibria").evaluate("table => table.scrollIntoView()")
    hidden = """cells => cells.filter(cell => {
        const { right, top, height } = cell.getBoundingClientRect();
        return !cell.contains(document.elementFromPoint(right - 2, top + height / 2));
    }).length"""
    assert page.locator("#equilibria td").count() == 15
    assert page.locator("#equilibria td").evaluate_all(hidden) == 0


def test_a_phone_has_room_for_a_sentence_and_its_aside(new_dashboard):
    source = pack(examples()["sir"].source("en"))
    dashboard = new_dashboard(size=(390, 780)).open("custom", {"src": source})
    assert "Fewer than one individual" in dashboard.text("#aside")
    assert dashboard.page.locator(".outcome").evaluate("e => e.scrollHeight <= e.clientHeight")
