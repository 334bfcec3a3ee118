"""The Share menu: what lands on the clipboard, on the screen and in the downloads folder."""

import runpy
import struct
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest
import segno
from playwright.sync_api import expect

import models
from tests.components.share.reading_files import picture_of, poppler


def choose(dashboard, action):
    if not dashboard.page.locator(".share-menu[open]").count():
        dashboard.page.click(".share-menu summary")
    dashboard.page.click(f'[data-share="{action}"]')


def download(dashboard, action):
    with dashboard.page.expect_download() as started:
        choose(dashboard, action)
    return started.value.suggested_filename, started.value.path().read_bytes()


@pytest.mark.parametrize("plain_http", [False, True])
def test_copy_link(new_dashboard, plain_http):
    dashboard = new_dashboard(permissions=["clipboard-read", "clipboard-write"])
    page = dashboard.open("sis-contact").page
    if plain_http:
        page.evaluate("delete Navigator.prototype.clipboard")
    dashboard.type("k", f"0.3{int(plain_http)}1")
    choose(dashboard, "copy")
    expect(page.locator("#share-status")).to_have_text("Link copied.")
    link = page.evaluate("location.href")
    assert f"k=0.3{int(plain_http)}1" in link
    dashboard.box("k").fill("")
    dashboard.box("k").press("Control+V")
    assert dashboard.box("k").input_value() == link


def test_the_qr_code_fills_the_screen_and_holds_the_link(dashboard):
    page = dashboard.open("stage-structured", {"k": "0.2"}).page
    choose(dashboard, "qr")
    expect(page.locator("#qr p")).to_contain_text("only on this computer")
    link = page.input_value("#qr input")
    assert link == f"{dashboard.url}stage-structured?k=0.2"
    drawn = segno.make_qr(link, error="L").svg_data_uri(light="#fff", omitsize=True)
    assert unquote(page.get_attribute("#qr img", "src")) == unquote(drawn)
    dashboard.wait_until("document.querySelector('#qr img').clientHeight > 500")
    page.keyboard.press("Escape")
    expect(page.locator("#qr")).to_be_hidden()


def test_figures_are_on_white_with_a_key_even_from_the_dark_theme(new_dashboard):
    dashboard = new_dashboard(color_scheme="dark").open("stage-structured", {"lang": "zh"})
    name, svg = download(dashboard, "figure/plane/svg")
    assert name == "stage-structured-phase-plane.svg"
    texts = list(ElementTree.fromstring(svg).itertext())
    assert {"E₅", "鞍点", "主轨线"} <= set(texts)
    assert texts.count("稳定") == 1
    assert b"rgb(255, 255, 255)" in svg
    assert b"rgb(26, 31, 39)" not in svg
    assert ElementTree.fromstring(svg).get("width") == "180mm"
    dashboard.page.keyboard.press("Escape")
    dashboard.tab("bifurcation")
    name, png = download(dashboard, "figure/side/png")
    assert (name, png[1:4]) == ("stage-structured-bifurcation.png", b"PNG")
    assert struct.unpack(">I", png[16:20]) == (round(180 / 25.4 * 300),)


def test_a_column_in_black_and_white_as_pdf_with_real_text(dashboard):
    page = dashboard.open("stage-structured", {"lang": "zh", "view.tab": "space"}).page
    page.click(".share-menu summary")
    page.select_option("#figure-settings [name=width]", "column")
    page.select_option("#figure-settings [name=style]", "black")
    for place, expected in (("plane", {"E₅", "鞍点"}), ("side", {"E₅"}), ("flows", {"μx"})):
        _, pdf = download(dashboard, f"figure/{place}/pdf")
        assert expected <= set(poppler("pdftotext", "-", "-", data=pdf).decode().split())
        assert b"240.945 x" in poppler("pdfinfo", "-", data=pdf)
        assert len(poppler("pdfimages", "-list", "-", data=pdf).splitlines()) == 2  # the heading
        pixels = picture_of(pdf)
        assert (pixels == pixels[:, :, :1]).all()


def test_latex_is_copied_or_else_shown(new_dashboard):
    dashboard = new_dashboard(permissions=["clipboard-read", "clipboard-write"])
    page = dashboard.open("sir-vertical").page
    choose(dashboard, "latex/equations")
    expect(page.locator("#latex-status")).to_have_text("LaTeX copied.")
    copied = page.evaluate("navigator.clipboard.readText()")
    assert r"\frac{dS}{dt} &=" in copied
    page.evaluate(
        "() => { delete Navigator.prototype.clipboard; document.execCommand = () => false }"
    )
    choose(dashboard, "latex/equations")
    expect(page.locator("#qr textarea")).to_have_value(copied)


def test_the_downloaded_script_and_table_give_the_run_on_screen(dashboard, tmp_path):
    dashboard.open("sir-vertical", {"beta": "0.4", "t_end": "60"})
    end = models.simulate("sir-vertical", {"beta": 0.4}, t_end=60).trajectories[0]["I"][-1]
    name, script = download(dashboard, "file/script")
    (tmp_path / name).write_bytes(script)
    assert runpy.run_path(str(tmp_path / name))["result"][1, -1] == pytest.approx(end)
    name, table = download(dashboard, "file/trajectories")
    assert (name, table[:3]) == ("sir-vertical-trajectories.csv", b"\xef\xbb\xbf")
    assert float(table.splitlines()[-1].split(b",")[3]) == pytest.approx(end)


def test_a_saved_scenario_opens_from_any_page_and_a_bad_file_changes_nothing(new_dashboard):
    dashboard = new_dashboard(expect_errors=True)  # the refusal is a 400

    def upload(data):
        with dashboard.page.expect_file_chooser() as chooser:
            choose(dashboard, "open")
        chooser.value.set_files({"name": "a.json", "mimeType": "application/json", "buffer": data})

    dashboard.open("sis-contact", {"variant": "standard", "k": "0.7", "view.tab": "paper"})
    _, saved = download(dashboard, "file/scenario")
    before = dashboard.open("seir-nonlinear", {"lang": "zh"}).query()
    upload(saved.replace(b"0.7", b"-0.7"))
    expect(dashboard.page.locator("#notice")).to_contain_text("k 不能小于 0")
    assert dashboard.query() == before
    with dashboard.page.expect_event("load"):
        upload(saved)
    dashboard.wait_settled()
    assert dashboard.parameters()["k"] == 0.7
    kept = {"variant": "standard", "view.tab": "paper", "lang": "zh"}
    assert kept.items() <= dashboard.query().items()
