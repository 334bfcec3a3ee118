"""The Paper and Lyapunov tabs, and lessons, as a class uses them."""

from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.driver import Server

LESSON = (Path(__file__).parents[2] / "data" / "lesson-v1.yaml").read_text("utf-8")
NAMES = "plot.data.map(trace => trace.name)"


def expect_text(dashboard, selector, text):
    expect(dashboard.page.locator(selector, has_text=text).first).to_be_visible(timeout=20_000)


def expect_parameter(dashboard, name, value):
    """Waits, since a figure that changes size is drawn once more in between."""
    last = "frames_seen.at(-1)"
    dashboard.wait_until(f"{last}.settled && {last}.parameters.{name} === {value}", 20)


def test_verdicts_follow_the_parameters_and_an_example_loads_in_one_click(dashboard):
    dashboard.open("seir-nonlinear").tab("paper")
    expect_text(dashboard, "#claim-theorem-5", "Applies and agrees")
    expect_text(dashboard, "#claim-theorem-5", "numerical evidence")
    expect_text(dashboard, "#claim-theorem-3", "Does not apply")
    dashboard.click("#claim-finding-4 .claim-row")
    dashboard.click("#claim-finding-4 .case-bar button")
    expect_parameter(dashboard, "lambda", 32.1)
    expect_text(dashboard, "#claim-theorem-5", "Applies and differs")
    expect_text(dashboard, "#claim-finding-4 td", "unstable (multiplier 1.14)")
    dashboard.type("p", "1")
    expect_text(dashboard, "#claim-finding-4 [data-holds=false]", "p = 2")


def test_a_link_opens_a_finding_in_view_and_in_chinese(dashboard):
    query = {"preset": "endemic-iv", "view.tab": "paper", "paper.claim": "finding-5", "lang": "zh"}
    dashboard.open("vertical-logistic", query)
    expect_text(dashboard, "#claim-finding-5", "适用但不一致")
    dashboard.wait_until("document.querySelector('#side-card .card-foot').scrollTop > 100")


def test_the_lyapunov_tab_shades_where_v_rises_and_follows_the_hand(dashboard):
    dashboard.open("sis-contact", {"preset": "figure-3"}).tab("lyapunov")
    expect_text(dashboard, "#region-plane-key", "contours of V")
    assert "contours of V" in dashboard.plot("plane", NAMES)
    assert "V′ > 0" not in dashboard.text("#region-plane-key")
    dashboard.page.locator(".lyapunov-formulas mjx-container").first.wait_for()
    dashboard.drag("k", 0.85)
    assert any(not frame["settled"] for frame in dashboard.frames())
    expect_text(dashboard, "#region-plane-key", "V′ > 0")
    expect_text(dashboard, ".lyapunov [data-holds=false]", "R₀ ≤ 1")
    dashboard.choose("lyapunov.function", "B")
    expect_text(dashboard, "#region-plane-key", "divergence < 0")
    assert "divergence > 0" not in dashboard.text("#region-plane-key")
    dashboard.tab("time")
    expect(dashboard.page.locator("#region-plane-key")).not_to_contain_text("divergence")


def start_lesson(dashboard, title):
    dashboard.page.click(".lessons-menu summary")
    dashboard.click(f".lessons-menu .menu-item:has-text('{title}')")


def test_a_class_works_through_each_kind_of_task(dashboard):
    dashboard.open("siqs-quarantine", {"beta": "1.9"})
    start_lesson(dashboard, "quarantine")
    expect_parameter(dashboard, "beta", 0.5)
    dashboard.type("lesson.answer", "5")
    expect_text(dashboard, "#lesson-mark", "too high")
    expect_text(dashboard, "#lesson-hint", "nullclines")
    dashboard.type("lesson.answer", "0,62")
    expect_text(dashboard, "#lesson-explain", "Newcomers")

    dashboard.click("#lesson-next")
    dashboard.click("#lesson-answers button:has-text('Oscillates')")
    expect_text(dashboard, "#lesson-mark", "Not quite")
    dashboard.click("#lesson-reveal")
    expect_parameter(dashboard, "epsilon", 0.6)
    expect_text(dashboard, "#differences", "0.3 → 0.6")

    dashboard.click("#lesson-next")
    dashboard.wait_until("location.search.includes('bifurcation.vary=epsilon')")
    expect(dashboard.box("lesson.answer")).to_have_value("")
    dashboard.type("epsilon", "0.405")
    dashboard.click("#lesson-current")
    expect_text(dashboard, "#lesson-mark", "Right.")

    dashboard.click("#lesson-next")
    dashboard.click("#lesson-check")
    expect_text(dashboard, "#lesson-mark", "do not meet")
    dashboard.type("upsilon", "1")
    expect_text(dashboard, "#lesson-mark", "Right.")
    dashboard.open("siqs-quarantine", dashboard.query() | {"lang": "zh"})
    expect_text(dashboard, "#lesson-mark", "正确")
    dashboard.click("#lesson-close")
    dashboard.wait_until("!location.search.includes('lesson.')")


def test_a_teachers_folder_adds_a_lesson_and_reports_a_faulty_one(new_dashboard, tmp_path):
    marked_up = LESSON.replace("Watch R01.", "<img src=x onerror=alert(1)> **R01**")
    (tmp_path / "第一课.yaml").write_bytes(marked_up.encode("gbk"))
    (tmp_path / "broken.yaml").write_text(LESSON.replace("epsilon", "eta"), "utf-8")
    with Server(workers=1, LESSONS=tmp_path) as server:
        dashboard = new_dashboard(server.url).open("siqs-quarantine")
        expect_text(dashboard, ".lessons-menu summary", "⚠")
        start_lesson(dashboard, "隔离练习")
        assert "broken.yaml, line 11" in dashboard.page.text_content("#lesson-faults")
        expect_parameter(dashboard, "beta", 0.8)
        dashboard.click("#lesson-ask")
        expect_text(dashboard, "#lesson-hint", "<img src=x onerror=alert(1)> **R01**")
        dashboard.page.goto("about:blank")


def test_axe_finds_nothing_serious_in_a_lesson_a_claim_or_the_menus(dashboard):
    lesson = {"lesson.name": "sis-contact", "lesson.step": "2", "lesson.answer": "9"}
    dashboard.open("sis-contact", lesson | {"view.tab": "paper", "paper.claim": "theorem-7"})
    dashboard.page.click(".share-menu summary")
    found = Axe().run(dashboard.page).response["violations"]
    assert [each for each in found if each["impact"] in ("serious", "critical")] == []
