"""The bifurcation diagram, the regime map and the basins, as a student uses them."""

import pytest

from components.state.source_links import pack
from tests.models.analysis.bifurcation import zoo

CURSOR = """box => {
  const canvas = box.querySelector(":scope > canvas");
  const axis = box.querySelector(".js-plotly-plot")._fullLayout.xaxis;
  const row = canvas.getContext("2d").getImageData(0, canvas.height / 3, canvas.width, 1).data;
  const inked = row.findIndex((value, i) => i % 4 === 3 && value > 100);
  return inked < 0 ? null : axis.p2d((inked - 3) / 4 / devicePixelRatio + 0.5 - axis._offset);
}"""


def wait_for_label(dashboard, text):
    dashboard.wait_jobs()
    dashboard.page.locator("#side svg text", has_text=text).wait_for()


def click(dashboard, x, y):
    """The figure settles once more when its key appears, so wait for the parameters to change."""
    before = dashboard.page.evaluate("JSON.stringify(frames_seen.at(-1).parameters)")
    dashboard.page.wait_for_timeout(600)
    dashboard.click_figure("side", x, y)
    dashboard.wait_until(f"JSON.stringify(frames_seen.at(-1).parameters) !== '{before}'", 30)


def jobs_sent(dashboard):
    sent = []
    dashboard.page.on("request", lambda r: r.url.endswith("/job") and sent.append(r))
    return sent


def test_the_diagram_follows_the_slider_and_sets_it(dashboard):
    sent = jobs_sent(dashboard)
    dashboard.open("stage-structured")
    assert sent == []
    dashboard.tab("bifurcation")
    wait_for_label(dashboard, "backward branch point")
    assert "backward branch point 0.2388889" in dashboard.text("#region-side-job")
    asked = len(sent)
    dashboard.grab("k")
    dashboard.page.mouse.move(*dashboard.on_slider("k", 0.6), steps=5)
    dashboard.wait_until("frames_seen.at(-1).parameters.k > 0.24")
    line = dashboard.page.locator("#side").evaluate(CURSOR)
    assert line == pytest.approx(dashboard.parameters()["k"], abs=0.003)
    with dashboard.settling():
        dashboard.page.mouse.up()
    click(dashboard, 0.12, 50)
    assert dashboard.parameters()["k"] == pytest.approx(0.12, abs=0.002)
    assert len(sent) == asked
    dashboard.click(".special-point >> nth=0")
    dashboard.page.locator("#outcome", has_text="borderline").wait_for()

    dashboard.choose("bifurcation.against", "R2")
    wait_for_label(dashboard, "disease threshold")
    click(dashboard, 1, 50)
    assert dashboard.parameters()["k"] == pytest.approx(0.23889, abs=0.002)


def test_ranges_are_typed_and_belong_to_their_parameter(dashboard):
    dashboard.open("sis-contact", {"view.tab": "bifurcation"}).wait_jobs()
    wait_for_label(dashboard, "strength of contact")
    click(dashboard, 0.05, 2)  # on a logarithmic axis
    assert dashboard.parameters()["k"] == pytest.approx(0.05, rel=0.03)
    dashboard.type("bifurcation.vary-from", "3")
    dashboard.page.get_by_text("range must rise").wait_for()
    dashboard.type("bifurcation.vary-to", "4,5")
    axis = "document.querySelector('#side .js-plotly-plot')._fullLayout.xaxis"
    dashboard.wait_until(f"String({axis}?.range) === '3,4.5'", 30)
    dashboard.choose("bifurcation.vary-choose", "delta")
    assert "bifurcation.vary-to" not in dashboard.query()


def test_a_click_on_the_map_sets_both_parameters(dashboard):
    dashboard.open("seir-nonlinear", {"view.tab": "regimes", "lang": "zh"}).wait_jobs()
    wait_for_label(dashboard, "BT")
    assert "Bogdanov–Takens" in dashboard.text("#region-side-job")
    click(dashboard, 200, 0.5)
    values = dashboard.parameters()
    assert (values["lambda"], values["mu"]) == pytest.approx((200, 0.5), rel=0.04)
    assert dashboard.text("#outcome").startswith("双稳态")
    dashboard.choose("regimes.x-choose", "mu")
    assert (dashboard.query()["regimes.x"], dashboard.query()["regimes.y"]) == ("mu", "lambda")


def test_basins_and_manifolds_of_a_typed_model(dashboard):
    layers = {"plane.basins": "1", "plane.manifolds": "1"}
    dashboard.open("custom", {"src": pack(zoo.VACCINE.replace("beta = 3", "beta = 5"))} | layers)
    dashboard.wait_jobs()
    assert dashboard.text("#region-plane-job").count("at E") == 2
    assert "unstable manifold" in dashboard.text("#region-plane-key")
    dashboard.page.locator("#plane .heatmaplayer image").wait_for(state="attached")
