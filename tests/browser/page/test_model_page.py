"""What a student reads and does on a model page."""

import pytest

import models
from components.state.scenario import Scenario


def traces(dashboard, place="plane"):
    return dashboard.plot(
        place, "plot._fullData.map(t => ({name: t.name, x: [...t.x], y: [...t.y]}))"
    )


def test_the_home_page_shows_a_portrait_of_each_model_and_leads_to_it(dashboard):
    page = dashboard.page
    page.goto(dashboard.url)
    cards = page.locator(".model-card")
    cards.first.wait_for()
    assert sorted(each.get_attribute("href")[1:] for each in cards.all()) == sorted(models.slugs())
    assert len({each.locator("svg").inner_html() for each in cards.all()}) == len(models.slugs())
    cards.first.click()
    dashboard.wait_settled()
    assert page.title() == "Logistic growth with vertical transmission · epiphase"


@pytest.mark.parametrize("slug", models.slugs())
def test_the_first_screen_holds_everything_and_formulas_are_typeset(dashboard, slug):
    page, model = dashboard.open(slug).page, models.load(slug)
    dashboard.wait_typeset()
    for selector in ("#plane", "#side", "#outcome", ".gauge", ".parameter >> nth=0"):
        for each in page.locator(selector).all():
            box = each.bounding_box()
            assert box["y"] + box["height"] <= 768
            assert box["x"] + box["width"] <= 1366
    assert page.locator("#plane").bounding_box()["height"] > 380
    assert page.locator("input[type=range]").count() == len(model.parameters)
    dashboard.wait_until("!document.body.innerText.includes('\\\\')")
    assert page.locator(".gauge mjx-container").count() == len(model.thresholds)
    assert page.locator("#flows .flow-rate").count() == len(model.flows)
    assert page.locator("[data-mjx-error]").count() == 0


def test_the_plane_labels_its_curves_and_the_table_lists_its_points(dashboard):
    dashboard.open("vertical-logistic").choose("preset", "endemic-i")
    labels = dashboard.page.locator("#plane .textpoint").all_text_contents()
    assert {"f(N)", "g(N)", "O", "E₀", "Ω₁", "Ω₂"} == set(labels)
    table = " ".join(dashboard.text("#equilibria").split())
    assert "Ω₂ endemic stable focus 56.7945 43.9315 −0.4315 ± 0.2087i" in table
    assert "Ω₁ infeasible: S < 0 saddle" in table


def test_a_click_starts_a_trajectory_and_one_button_clears_them(dashboard):
    dashboard.open("sir-vertical").click_figure("plane", 700, 300)
    dashboard.click_figure("plane", 100, 50)
    first, _ = Scenario.read("sir-vertical", dashboard.query())[0].starts
    assert first == pytest.approx((700, 300), abs=4)
    assert any((each["x"][0], each["y"][0]) == pytest.approx(first) for each in traces(dashboard))
    dashboard.click("#clear")
    assert "starts" not in dashboard.query()


@pytest.mark.parametrize(
    ("typed", "value"),
    [("0,5", 0.5), ("1/14", 1 / 14), ("０．２５", 0.25), ("12.3456789012", 12.3456789012)],
)
def test_a_typed_value_is_kept_exactly(dashboard, typed, value):
    dashboard.open("sir-vertical").type("beta", typed)
    assert dashboard.parameters()["beta"] == value
    dashboard.drag("delta", 0.5)
    assert dashboard.open("sir-vertical", dashboard.query()).parameters()["beta"] == value


def test_a_bad_entry_is_explained_beside_its_box_and_nothing_is_lost(dashboard):
    dashboard.open("sir-vertical")
    before = traces(dashboard)
    for typed, cause in (
        ("", "empty"),
        ("-1", "greater than 0"),
        ("<b>x", "“<b>x”"),
        ("inf", "finite"),
    ):
        dashboard.type("beta", typed)
        assert cause in dashboard.text("#problem-beta")
        assert dashboard.box("beta").input_value() == typed
        assert str(traces(dashboard)) == str(before)
    dashboard.type("t_end", "2e6")
    assert "at most 1000000" in dashboard.text("#problem-t_end")
    assert dashboard.box("beta").input_value() == "inf"
    dashboard.click("#reset")
    assert (dashboard.text("#problem-beta"), dashboard.box("beta").input_value()) == ("", "0.6")


def test_a_bad_link_gives_messages_and_defaults(dashboard):
    dashboard.open("sis-contact", {"k": "-3", "view.tab": "<i>", "what": "ever", "p": "0"})
    assert (dashboard.parameters()["k"], dashboard.parameters()["p"]) == (0.4, 0)
    assert "k must be at least 0" in dashboard.text("#problem-k")
    assert "“<i>”" in dashboard.text("#notice")


def test_a_reload_reproduces_the_page(dashboard):
    dashboard.open("sis-contact").choose("variant", "standard")
    dashboard.type("start.I", "3")
    dashboard.type("t_end", "40")
    dashboard.click('[data-key="time.log"]')
    before = str([traces(dashboard), traces(dashboard, "side"), dashboard.ranges("side")])
    dashboard.page.reload()
    dashboard.wait_settled()
    assert dashboard.plot("side", "plot._fullLayout.yaxis.type") == "log"
    assert str([traces(dashboard), traces(dashboard, "side"), dashboard.ranges("side")]) == before
    assert dashboard.box("variant").input_value() == "standard"


def test_presets_load_and_reset_returns_to_them(dashboard):
    dashboard.open("seir-nonlinear")
    assert "period 11.46" in dashboard.text("#outcome")
    dashboard.choose("preset", "bistable")
    assert "depends on the start" in dashboard.text("#outcome")
    dashboard.type("lambda", "84.05")
    assert dashboard.text("#equilibria").count("non-hyperbolic") == 1
    assert dashboard.box("preset").input_value() == ""
    dashboard.click("#reset")
    assert (dashboard.parameters()["lambda"], dashboard.box("preset").input_value()) == (
        450,
        "bistable",
    )


def test_three_states_are_said_to_be_projected_and_can_be_rotated(dashboard):
    assert "projections" in dashboard.open("stage-structured").text("#plane-card")
    dashboard.tab("space")
    camera = "JSON.stringify(plot._fullLayout.scene.camera.eye)"
    before, box, mouse = (
        dashboard.plot("side", camera),
        dashboard.page.locator("#side").bounding_box(),
        dashboard.page.mouse,
    )
    mouse.move(box["x"] + 200, box["y"] + 200)
    mouse.down()
    mouse.move(box["x"] + 300, box["y"] + 220, steps=5)
    mouse.up()
    dashboard.wait_until(
        f"(plot => {camera})(document.querySelector('#side .js-plotly-plot')) != '{before}'"
    )
    assert dashboard.plot("side", "plot._fullData[0].type") == "scatter3d"


def test_the_scalar_function_has_its_zero_at_the_endemic_state(dashboard):
    dashboard.open("sis-contact").tab("scalar")
    (root,) = [each for each in traces(dashboard, "side") if each["name"] == "stable"]
    assert (root["x"], root["y"]) == ([pytest.approx(10.219476)], [0])


def test_a_pinned_scenario_is_a_ghost_with_a_list_of_differences(dashboard):
    dashboard.open("vertical-logistic").click("#pin")
    assert "Nothing differs" in dashboard.text("#differences")
    dashboard.type("beta", "0.005")
    dashboard.open("vertical-logistic", dashboard.query())
    listed = dashboard.text("#differences")
    assert "β 0.02 → 0.005" in listed
    assert "3.32 → 0.92" in listed
    (ghost,) = [each for each in traces(dashboard) if each["name"] == "pinned"]
    assert (ghost["x"][-1], ghost["y"][-1]) == pytest.approx((59.54, 40.61), abs=0.01)
    dashboard.click("#pin")
    assert dashboard.page.locator("#differences").count() == 0


def test_a_formula_that_has_left_the_page_is_not_typeset(dashboard):
    dashboard.open("sis-contact").wait_typeset()
    assert dashboard.page.locator("mjx-container").count() > 0
    left = r"""() => {
        const span = Object.assign(document.createElement("span"), { textContent: "\\(x^2\\)" });
        MathJax.typeset([span]);
        return span.childElementCount;
    }"""
    assert dashboard.page.evaluate(left) == 0
