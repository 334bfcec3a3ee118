"""The Chance switch, as a lecturer uses it."""

from components.state.source_links import SOURCE_KEY, pack

SIR = """
S' = -beta*S*I/1000
I' = beta*S*I/1000 - 0.1*I
R' = 0.1*I
beta = 0.3 [0, 1]
S(0) = 999
I(0) = 1
R(0) = 0
infected: I
time: 200
"""
BANDS = "plot.data.filter((each) => each.fill && !each.name).length"
RUNS = "JSON.stringify(plot.data.filter((each) => each.line?.width === 1).map((each) => each.y))"


def clicked(dashboard, selector):
    dashboard.click(selector)
    dashboard.wait_jobs()


def test_runs_follow_the_slider_and_the_ensemble_comes_on_release(dashboard, new_dashboard):
    page = dashboard.open("custom", {SOURCE_KEY: pack(SIR)}).page
    assert not [each for each in dashboard.requests if each.endswith("/job")]
    clicked(dashboard, '[data-key="chance.switch"]')
    assert dashboard.text("#chance-branching") == "Branching process: 0.3333"
    assert "1000 exact runs" in dashboard.text("#chance-report")
    assert "inferred" in dashboard.text("#chance-flows h2")
    assert dashboard.plot("side", BANDS) == 3
    assert dashboard.plot("plane", "plot.data.some((each) => each.name === 'one run by chance')")

    first = dashboard.plot("side", RUNS)
    clicked(dashboard, "#chance-again")
    assert dashboard.query()["chance.seed"] == "2"
    assert dashboard.plot("side", RUNS) != first
    other = new_dashboard().open("custom", dashboard.query())
    other.wait_jobs()
    assert other.text("#chance-report") == dashboard.text("#chance-report")

    dashboard.drag("beta", 0.6)
    dashboard.wait_jobs()
    assert any(not each["settled"] for each in dashboard.frames())
    value = float(dashboard.text("#chance-branching").split()[-1])
    assert abs(value - 0.1 / dashboard.parameters()["beta"]) < 1e-3

    clicked(dashboard, "#chance-sizes")
    assert dashboard.plot("side", "plot.data.map((e) => e.name)")[0] == "minor outbreaks"
    dashboard.type("chance.population", "1e6")
    clicked(dashboard, "#chance-runs")
    assert dashboard.query()["chance.size"] == "1000"
    assert "tau-leaping" in dashboard.text("#chance-report")

    clicked(dashboard, '[data-key="chance.switch"]')
    assert "chance.seed" not in dashboard.query()
    assert dashboard.plot("side", BANDS) == page.locator("#chance-report").count() == 0


def test_a_model_with_no_individuals_says_why(dashboard):
    text = "x' = y\ny' = -k*x\nk = 1\nx(0) = 1\ny(0) = 0"
    dashboard.open("custom", {SOURCE_KEY: pack(text), "chance.seed": 1, "lang": "zh"})
    assert "不是个体数" in dashboard.text("#chance-refusal")
