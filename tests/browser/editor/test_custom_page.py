"""The page for a user's own model, as a user handles it."""

from contextlib import contextmanager

import pytest

import models
from components.state.source_links import pack, unpack
from models.core.system import System
from models.formats import to_sbml
from tests.browser.driver import Server
from tests.models.analysis import zoo


@contextmanager
def applying(dashboard):
    """Comes out once another model is in the link and on the screen."""
    before = dashboard.query()["src"]
    yield dashboard.page
    dashboard.wait_until(f"new URLSearchParams(location.search).get('src') != '{before}'")
    dashboard.wait_until("document.querySelector('#editor').ariaBusy == 'false'")
    dashboard.wait_until("document.querySelector('.workspace')?.hasAttribute('data-ready')")


def write(dashboard, text):
    with applying(dashboard) as page:
        page.fill("#source", text)
        page.press("#source", "Control+Enter")


def text_of(dashboard):
    return dashboard.page.input_value("#source")


def r0(dashboard):
    dashboard.wait_until("document.querySelector('[data-readout=\"value.R0\"]')?.textContent")
    return dashboard.text('[data-readout="value.R0"]')


def wait_refused(dashboard):
    dashboard.wait_until("document.querySelector('#verdict')?.hasAttribute('data-failed')")


def wait_glyph(dashboard, place, letter):
    """MathJax draws each character as an element that carries its code point."""
    dashboard.page.locator(f'{place} [data-c="{ord(letter):X}"]').first.wait_for(state="attached")


def test_a_typed_model_is_typeset_analysed_and_travels_in_the_link(new_dashboard):
    dashboard = new_dashboard().open("custom")
    write(dashboard, zoo.ROSS)
    wait_glyph(dashboard, "#editor-preview", "𝑥")
    assert r0(dashboard) == "3.795"
    dashboard.drag("m", 0.9)
    other = new_dashboard().open("custom", dashboard.query())
    assert text_of(other) == zoo.ROSS
    assert other.parameters() == dashboard.parameters()
    assert other.parameters()["m"] != 4


def test_an_error_names_its_place_and_loses_nothing(dashboard):
    dashboard.open("custom", {"src": pack(zoo.SIS)})
    curves = dashboard.plot("plane", "JSON.stringify(plot.data)")
    faulty = zoo.SIS.replace("gamma*I", "gama*I")
    dashboard.page.fill("#source", faulty)
    wait_refused(dashboard)
    assert "Line 3, column 10" in dashboard.text("#verdict")
    assert "gamma" in dashboard.text("#verdict")
    assert dashboard.plot("plane", "JSON.stringify(plot.data)") == curves
    dashboard.page.click("#verdict")
    assert dashboard.page.evaluate("source.selectionStart") == faulty.index("gama")

    with dashboard.page.expect_navigation():
        dashboard.page.click("#language")
    dashboard.wait_settled()
    wait_refused(dashboard)
    assert text_of(dashboard) == faulty
    assert "第 3 行" in dashboard.text("#verdict")
    assert r0(dashboard) == "3"


def test_an_edit_keeps_the_values_that_it_does_not_change(dashboard):
    dashboard.open("custom", {"src": pack(zoo.SIS), "beta": "0.7", "gamma": "0.35"})
    write(dashboard, zoo.SIS.replace("gamma = 0.1", "gamma = 0.2"))
    assert dashboard.parameters() == {"beta": 0.7, "gamma": 0.2}


def test_an_example_can_be_undone(dashboard):
    dashboard.open("custom", {"src": pack(zoo.ROSS)})
    dashboard.page.click(".examples summary")
    with applying(dashboard) as page:
        page.click('[data-example="backward"]')
    assert float(r0(dashboard)) < 1
    dashboard.wait_until("document.querySelectorAll('#equilibria tbody tr').length == 3")
    with applying(dashboard) as page:
        page.press("#source", "Control+z")
    assert text_of(dashboard) == zoo.ROSS


@pytest.mark.parametrize("kind", ["gbk", "utf-16", "sbml"])
def test_a_file_opens_in_any_encoding(dashboard, kind):
    typed = "# 易感者与染病者\r\n" + zoo.SIS.replace("\n", "\r\n")
    sbml = kind == "sbml"
    data = to_sbml(System.of(models.parse(typed))).encode() if sbml else typed.encode(kind)
    dashboard.open("custom")
    with applying(dashboard) as page:
        page.set_input_files("#model-file", {"name": "m", "mimeType": "text/plain", "buffer": data})
    assert dashboard.parameters() == {"beta": 0.3, "gamma": 0.1}
    assert sbml or "易感者与染病者" in text_of(dashboard)
    assert unpack(dashboard.query()["src"]) == text_of(dashboard)


def test_a_copy_starts_from_the_paper_as_it_stood(dashboard):
    dashboard.open("sis-contact", {"k": "0.7", "variant": "standard", "p": "0"})
    before, threshold = dashboard.parameters(), r0(dashboard)
    with dashboard.page.expect_navigation():
        dashboard.page.click("#edit-copy")
    dashboard.wait_settled()
    assert dashboard.parameters() == before
    assert r0(dashboard) == threshold


def test_choosing_axes(dashboard):
    dashboard.open("custom", {"src": pack(zoo.SEIR)})
    dashboard.page.click(".axes summary")
    dashboard.choose("plane.across", "R")
    assert dashboard.plot("plane", "plot.layout.xaxis.title.text") == "<i>R</i>"
    dashboard.choose("plane.up", "R")
    assert [dashboard.query()[key] for key in ("plane.x", "plane.y")] == ["I", "R"]


def test_the_matrices_follow_the_parameters(dashboard):
    dashboard.open("custom", {"src": pack(zoo.SEIR)})
    wait_glyph(dashboard, "#generation .result", "7")  # R0 = 2.74725
    assert "-0.25" in dashboard.text("#matrix-V").replace("−", "-")
    dashboard.type("beta", "0.4")
    wait_glyph(dashboard, "#generation .result", "8")  # R0 = 1.8315
    assert "0.4" in dashboard.text("#matrix-F")


def test_a_critical_value_takes_the_threshold_to_one(dashboard):
    dashboard.open("sir-vertical", {"variant": "balanced"})
    dashboard.tab("sensitivity")
    assert dashboard.plot("side", "plot.data[0].x[0]") == pytest.approx(1)
    dashboard.click("#critical button >> nth=0")
    assert dashboard.parameters()["beta"] == pytest.approx(0.214)
    assert r0(dashboard) == "1"


def test_a_link_cut_short_is_explained_and_the_editor_still_works(dashboard):
    dashboard.page.goto(f"{dashboard.url}custom?src={pack(zoo.SIR)[:-9]}")
    wait_refused(dashboard)
    assert "cut short" in dashboard.text("#verdict")
    write(dashboard, zoo.SIR)
    assert r0(dashboard) == "3"


def test_an_administrator_can_turn_it_off(new_dashboard):
    with Server(workers=1, CUSTOM="off") as server:
        dashboard = new_dashboard(server.url).open("sis-contact")
        assert dashboard.page.locator("#edit-copy").count() == 0
        dashboard.page.goto(f"{server.url}custom?src={pack(zoo.SIR)}")
        assert "turned off" in dashboard.text("main")
        request = {"slug": "custom", "state": {"src": pack(zoo.SIR)}}
        answer = dashboard.page.request.post(f"{server.url}_page/frame", data=request)
        assert answer.status == 400
        dashboard.page.goto("about:blank")
