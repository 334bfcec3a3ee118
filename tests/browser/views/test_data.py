"""From a dropped file to an interval, as a student goes."""

import pytest

from components.state.source_links import pack
from models.fitting.samples import sample
from models.formats import examples

_SEND = """([type, text]) => {
    const data = new DataTransfer();
    if (type === "paste") data.setData("text/plain", text);
    else data.items.add(new File([text], "<b>cases.csv"));
    const Kind = type === "paste" ? ClipboardEvent : DragEvent;
    const event = new Kind(type, { clipboardData: data, dataTransfer: data, bubbles: true });
    document.getElementById("side-card").dispatchEvent(event);
}"""


@pytest.mark.slow
def test_a_dropped_file_is_fitted_by_hand_and_by_machine_and_nothing_is_lost(dashboard):
    page = dashboard.open("custom", {"src": pack(examples()["sir"].source("en"))}).page
    rows = (f"{day:02}/03/2024;{ill:.0f}\n" for day, ill in enumerate(sample("school").y[:11], 2))
    page.evaluate(_SEND, ["drop", "date;<i>ill\n" + "".join(rows)])
    assert "ambiguous" in dashboard.text("#data-preview .refusal")
    assert dashboard.text("#preview-title") == "<b>cases.csv"
    assert page.locator("[data-data=use]").is_disabled()
    page.select_option("#data-preview [name=dates]", "dmy")
    assert "11 values, from 2024-03-02" in dashboard.text(".preview-outcome")
    dashboard.click("[data-data=use]")
    assert "<i>ill" in dashboard.text(".data-foot .key")

    page.click(".data-menu summary")
    dashboard.type("data.from", "2024-03-01")
    far = float(dashboard.text("#misfit"))
    dashboard.grab("beta")
    page.mouse.move(*dashboard.on_slider("beta", 0.39), steps=4)
    dashboard.wait_until(f"+document.getElementById('misfit').textContent < {far / 2}")
    with dashboard.settling():
        page.mouse.up()
    by_hand = dashboard.parameters()

    dashboard.click("#fit-model")
    estimate, line = dashboard.parameters(), dashboard.text("#fit-line")
    assert estimate["beta"] - estimate["gamma"] == pytest.approx(0.3, abs=0.03)
    dashboard.click("#undo")
    assert dashboard.parameters() == by_hand
    dashboard.click("#redo")
    page.reload()
    dashboard.wait_settled()
    assert (dashboard.parameters(), dashboard.text("#fit-line")) == (estimate, line)
    with page.expect_download() as download:
        page.click('#fit-results [data-share="file/fitted"]')
    assert "2024-03-12" in download.value.path().read_text("utf-8-sig")


@pytest.mark.slow
def test_pasted_cells_join_a_sample_and_a_fit_can_be_cancelled(dashboard):
    page = dashboard.open("sir-vertical", {"view.tab": "data", "lang": "zh"}).page
    dashboard.click('.data-samples [data-set*="school"]')
    page.evaluate(_SEND, ["paste", "day\tR\n5\t20\n10\t140\n20\t620\n"])
    dashboard.click("[data-data=add]")
    assert "模型：R" in dashboard.text(".data-foot .key")
    before, held = dashboard.parameters(), []
    page.route("**/_page/data/fit", held.append)
    page.click("#fit-model")
    with page.expect_event("requestfailed"):
        page.click("#fit-progress button")
    assert page.locator("#fit-progress").is_hidden()
    assert dashboard.parameters() == before
