"""Figures for print: their style, and the files made from a drawing."""

import json
import re
import struct
from xml.etree import ElementTree

import numpy as np
import pytest

from app import server
from components.page.registry import PANELS
from components.share.figures import Style, for_print
from components.share.printing.flattening import flattened
from components.share.printing.regions import as_regions
from components.share.printing.sizes import SIZES
from components.state.source_links import pack
from components.ui.drawing import palette
from components.ui.drawing.plotly_figure import base_layout, numbers
from components.ui.drawing.scene import Look
from components.views.bifurcation.shared_marks import cells
from tests.components.share.reading_files import poppler
from tests.support import large_model

WORDS = "易感者 eff·β E₅ Ω₂ −3×10⁷"
DRAWING = f"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 100">
<text x="9" y="50">{WORDS} <tspan font-style="italic">S</tspan></text></svg>"""


def post(path, **body):
    return server.test_client().post(f"/_page/share/{path}", **body)


def figure(path, slug, **state):
    return post(f"figure/{path}", json={"slug": slug, "state": state}).json


def file(path, drawing=DRAWING):
    return post(f"drawing/{path}", data=drawing.encode())


def looks(drawn):
    """What tells each entry of the key from the others."""
    keys = ("mode", "line", "marker", "fillcolor", "fillpattern")
    listed = [each for each in drawn["data"] if each["showlegend"]]
    for each in listed:
        each.get("line", {}).pop("width", None)
    return [json.dumps([each.get(key) for key in keys]) for each in listed]


def assert_black_and_white(drawn):
    text = json.dumps([drawn["layout"], drawn["data"]])
    assert not re.search("#(?!ffffff)[0-9a-f]{6}", text)
    assert all(len({*each}) == 1 for each in re.findall(r"rgba\((\d+),(\d+),(\d+)", text))
    assert len(set(looks(drawn))) == len(looks(drawn))


@pytest.mark.parametrize("tab", [each.key for each in PANELS if each.key != "paper"])
def test_every_tab_prints_in_black_and_white_with_no_two_keys_alike(tab):
    slug = "sis-contact" if tab in ("scalar", "regimes") else "stage-structured"
    answer = figure(
        "side?style=black&width=column", slug, **{"view.tab": tab, "data.series": "totals"}
    )
    assert answer["name"] == f"{slug}-{tab}"
    assert {each["type"] for each in answer["figure"]["data"]} <= {"scatter", "bar"}
    assert_black_and_white(answer["figure"])


def test_twelve_curves_stay_apart_in_black_and_white():
    state = {"src": pack(large_model("age-groups")), "time.hide": "-"}
    drawn = figure("side?style=black", "custom", **state)["figure"]
    assert len(looks(drawn)) >= 12
    assert_black_and_white(drawn)


def test_dashes_still_mean_unstable_in_black_and_white():
    drawn = figure("side?style=black", "stage-structured", **{"view.tab": "bifurcation"})["figure"]
    dashes = {e["name"]: e["line"]["dash"] for e in drawn["data"] if e["showlegend"]}
    assert (dashes["stable"], dashes["unstable"]) == ("solid", "7px,5px")


def test_points_bands_bars_and_histograms_take_the_same_path():
    data = []
    for colour in (palette.BLUE, palette.GREEN):
        common = {"x": [0, 1, 2], "y": [1, 3, 2], "showlegend": True}
        kinds = {
            "points": {"type": "scatter", "mode": "markers", "marker": {"color": colour.light}},
            "band": {
                "type": "scatter",
                "fill": "tonexty",
                "fillcolor": colour.faded(0.2).on(False),
            },
            "bars": {"type": "bar", "marker": {"color": colour.faded(0.9).on(False)}},
            "counts": {"type": "histogram", "marker": {"color": colour.light}},
        }
        data += [common | each | {"name": name + colour.light[1:]} for name, each in kinds.items()]
    style = Style(SIZES["page"], monochrome=True)
    drawn = for_print({"data": data, "layout": base_layout(Look())}, style)
    assert len(looks(drawn)) == 8
    assert_black_and_white(drawn)


def test_a_maps_regions_cover_its_cells_and_leave_holes_open():
    labels = np.zeros((40, 40), int)
    labels[10:30, 10:20] = 1
    edges = np.linspace(0, 1, 41)
    picture = cells(labels, 2 * edges, edges, [palette.BLUE, palette.GREEN], Look())
    areas = []
    for region in as_regions(picture):
        x, y = numbers(region["x"]), numbers(region["y"])
        areas.append(abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2)
    assert areas == pytest.approx([1.75, 0.25], abs=1e-3)


@pytest.mark.parametrize(("eye", "across"), [((0, -1, 0), "x"), ((1, 0, 0), "y")])
def test_a_space_seen_along_one_axis_shows_the_other_two(eye, across):
    points = {"x": [0, 1, 0.2], "y": [0, 0.3, 1], "z": [1, 0, 0.5]}
    scene = {f"{axis}axis": {"title": {"text": axis}} for axis in "xyz"}
    solid = {"data": [points], "layout": {"scene": scene, "paper_bgcolor": "#ffffff"}}
    flat = flattened(solid, np.array(eye, float), Look())["data"][1]
    for drawn, axis in (("x", across), ("y", "z")):
        assert np.corrcoef(numbers(flat[drawn]), points[axis])[0, 1] == pytest.approx(1)


def test_a_pdf_holds_real_text_in_embedded_fonts():
    pdf = file("pdf?width=column").data
    text = poppler("pdftotext", "-", "-", data=pdf).decode().replace("\u200c", "")
    assert text.split() == [*WORDS.split(), "S"]
    fonts = poppler("pdffonts", "-", data=pdf).decode().splitlines()[2:]
    assert {"NotoSansSC-Regular", "Arimo-Italic"} <= {
        re.search(r"\+(\w+-\w+)", e)[1] for e in fonts
    }
    assert all(" yes yes yes " in each for each in fonts)


@pytest.mark.parametrize(("width", "inches"), [("column", 85 / 25.4), ("slide", 10)])
@pytest.mark.parametrize("dpi", [300, 600])
def test_a_png_has_its_resolution_in_pixels_and_in_the_file(width, inches, dpi):
    png = file(f"png?width={width}&dpi={dpi}").data
    assert struct.unpack(">I", png[16:20]) == (round(inches * dpi),)
    assert png.count(b"pHYs") == 1
    across, down, in_metres = struct.unpack_from(">IIB", png, png.index(b"pHYs") + 4)
    assert (round(across * 0.0254), down, in_metres) == (dpi, across, 1)


def test_only_shapes_and_text_reach_a_file():
    extra = '<script>1</script><image href="logo.png"/><rect onclick="1"/></svg>'
    svg = file("svg", DRAWING.replace("</svg>", extra)).data
    assert not re.search(b"script|logo|onclick", svg)
    assert WORDS in "".join(ElementTree.fromstring(svg).itertext())


@pytest.mark.parametrize(
    ("path", "drawing", "said"),
    [
        ("pdf", "<svg", "could not be made"),
        ("pdf?say=zh", "<svg/>", "无法"),
        ("png?dpi=72", DRAWING, "dpi"),
        ("png?width=slide&dpi=600", DRAWING.replace("400 100", "400 900"), "too large"),
    ],
)
def test_what_cannot_be_saved_is_refused_in_words(path, drawing, said):
    reply = file(path, drawing)
    assert reply.status_code == 400
    assert said in reply.json["error"]


def test_a_wide_flow_diagram_runs_down_a_column():
    def shape(width):
        answer = figure(f"flows?width={width}", "custom", src=pack(large_model("eight")))
        assert not answer["note"]
        *_, across, down = map(float, ElementTree.fromstring(answer["svg"]).get("viewBox").split())
        return down / across

    assert shape("page") < 1 < shape("column")
