"""Global sensitivity in the Sensitivity tab, as a user handles it."""

import pytest
from playwright.sync_api import expect

from tests.browser.page.test_jobs import HOLD_JOBS
from tests.browser.page.test_share import download


def bars(dashboard):
    dashboard.wait_jobs()
    return dashboard.plot("side", "plot.data[0].hovertext")


@pytest.mark.slow
def test_ranges_are_typed_and_travel_in_the_link_and_the_results_are_saved(new_dashboard):
    dashboard = new_dashboard().open("sis-contact", {"view.tab": "sensitivity"})
    dashboard.choose("sensitivity.show", "prcc")
    assert bars(dashboard)[0].startswith("μ: −0.9")
    expect(dashboard.page.locator("#spread-summary")).to_contain_text("above 1")

    dashboard.page.click(".spread-tools summary")
    dashboard.type("sensitivity.high-0", "four")
    expect(dashboard.page.locator("#problem-sensitivity\\.high-0")).to_contain_text("a number")
    assert dashboard.box("sensitivity.high-0").input_value() == "four"
    dashboard.type("sensitivity.high-0", "4")
    dashboard.click('[data-key="sensitivity.vary-1"]')
    dashboard.choose("sensitivity.samples", "256")
    dashboard.choose("sensitivity.quantity", "peak I")
    dashboard.choose("sensitivity.show", "sobol")
    shown = bars(dashboard)
    assert len(shown) == 5
    assert dashboard.query()["sensitivity.ranges"] == "k*0.3_4*p*off"
    assert bars(new_dashboard().open("sis-contact", dashboard.query())) == shown

    name, svg = download(dashboard, "figure/side/svg")
    assert name == "sis-contact-sensitivity.svg"
    assert b"first-order" in svg
    assert b"Sobol index for peak" in svg
    assert b"\r\npeak I,k,0.3,4.0," in download(dashboard, "file/indices")[1]


@pytest.mark.slow
def test_the_work_can_be_cancelled_and_started_again(dashboard):
    asked = {"show": "distribution", "quantity": "peak I", "samples": "64"}
    query = {f"sensitivity.{key}": text for key, text in asked.items()}
    page = dashboard.open("seir-nonlinear", query).page
    page.evaluate(HOLD_JOBS)
    dashboard.click("#tab-sensitivity")
    page.click("#side-progress >> text=Cancel")
    assert page.evaluate("held.length > 0 && held.every((each) => each.signal.aborted)")
    page.evaluate("letGo(), null")
    page.click("#side-progress >> text=Start again")
    dashboard.wait_jobs()
    expect(page.locator("#spread-summary")).to_contain_text("The median of peak I")


def test_the_bands_go_onto_the_time_series_in_place_of_chance(dashboard):
    asked = {"view.tab": "sensitivity", "sensitivity.show": "band", "sensitivity.samples": "64"}
    dashboard.open("sir-vertical", asked | {"chance.seed": "1"})
    filled = "plot.data.filter((each) => each.fill && !each.name).length"
    dashboard.click("#band-on-time")
    dashboard.wait_jobs()
    assert not dashboard.box("chance.switch").is_checked()
    assert dashboard.plot("side", filled) == 6
    dashboard.click('[data-key="time.band"]')
    assert dashboard.plot("side", filled) == 0
