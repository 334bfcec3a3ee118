"""A figure to take away: on white, at a set size, with its key.

Whatever Plotly figure a tab shows comes through here. The browser's Plotly draws it as SVG, and
`printing/files.py` makes the file, so a new tab needs no code of its own to be saved.
"""

import re
from dataclasses import dataclass, replace
from xml.etree import ElementTree

from models import InputError
from models.tape.machine import Array
from web.work import long_work

from ..page import frames
from ..page.axes.ranges import framed
from ..page.tabs import open_panel
from ..state.axes import Place
from ..state.moment import Moment
from ..state.parts import Job
from ..ui.drawing.palette import PAPER, Colour
from ..ui.drawing.plotly_figure import Json, figure, label_text, plain
from ..ui.drawing.scene import Curve, Look, Marks, Scene
from ..ui.markup import as_xml
from ..ui.typeset import glyph, rich, with_meaning
from ..views.summary import flow_diagram
from .printing.flattening import flattened
from .printing.key import with_key
from .printing.monochrome import in_black_and_white
from .printing.regions import as_regions
from .printing.sizes import FONTS, Size

_SMALLEST_TYPE = 5.0  # points; journals refuse less
_LABEL_SCALE = 0.88  # labels that carry across a room are too loud in print
_LEAST_SHRINK = 1.25  # a diagram that must shrink by more than this is turned upright
_FLOW_TYPE = 14  # pixels: the size of a diagram's rates, where it has the room


@dataclass(frozen=True)
class Style:
    size: Size
    monochrome: bool = False
    towards: Array | None = None  # the eye of a three-dimensional view that the user has turned

    @property
    def look(self) -> Look:
        return Look(dark=False, large=self.size.large)


def exported(moment: Moment, place: Place, style: Style) -> Json:
    pixels = style.size.pixels
    screen = replace(moment.screen, look=style.look, plane=pixels, side=pixels)
    moment = framed(Moment(moment.scenario, screen))
    drawn = _plane(moment) if place == "plane" else _side(moment)
    if drawn is None:
        raise InputError("share.no-figure")
    return for_print(_labels_for_print(moment, drawn), style)


def for_print(drawn: Json, style: Style) -> Json:
    if "scene" in drawn["layout"]:
        drawn = flattened(drawn, style.towards, style.look)
    layout, (width, height) = drawn["layout"], style.size.pixels
    drawn = {
        "data": [each for trace in drawn["data"] for each in as_regions(trace)],
        "layout": layout
        | {"width": width, "height": height, "font": layout["font"] | {"family": FONTS}},
    }
    if style.monochrome:
        drawn = in_black_and_white(drawn, style.look)
    return with_key(drawn, style.look)


def flows(moment: Moment, style: Style) -> Json:
    """The flow diagram is SVG already. It is centred, and shrinks only if it is too wide."""
    if not flow_diagram.has_diagram(moment.model):
        raise InputError("share.no-flows")

    def paint(colour: Colour) -> str:
        if style.monochrome:
            return "#000000" if colour.opacity == 1 else PAPER.light
        return colour.over(PAPER).light

    size = style.size
    room = size.pixels[0] * flow_diagram.RATE_SIZE / (_FLOW_TYPE * style.look.type_scale)
    # A slide is wider than it is tall, so there the diagram is never turned upright.
    widest = float("inf") if size.large else _LEAST_SHRINK * room
    drawing = flow_diagram.drawings_of(moment.model, paint, widest)[-1]
    spare = max(room - drawing.size.real, 0)
    drawing = replace(drawing, corner=drawing.corner - spare / 2, size=drawing.size + spare)
    points = flow_diagram.RATE_SIZE * size.points_per_pixel * size.pixels[0] / drawing.size.real
    small = moment.words("share.small-type", points=f"{points:.1f}")
    svg = ElementTree.tostring(as_xml(drawing.svg()), encoding="unicode")
    return {"svg": svg, "note": small if points < _SMALLEST_TYPE else ""}


def _labels_for_print(moment: Moment, drawn: Json) -> Json:
    """In print a compartment's name is set as in the equations."""
    model = moment.model
    names = {
        written(glyph(each.name)): rich(each.name)
        for each in model.plotted
        for written in (plain, label_text)
    }
    leading = re.compile(f"^({'|'.join(map(re.escape, names))})(?=$|[ ′])")

    def typeset(text: str) -> str:
        return leading.sub(lambda found: names[found[0]], text)

    data = [dict(trace) for trace in drawn["data"]]
    for trace in data:
        if "name" in trace:
            trace["name"] = typeset(trace["name"])
        if trace.get("mode") == "text":
            trace["text"] = [typeset(each) for each in trace["text"]]
            if "size" in (font := trace.get("textfont", {})):
                trace["textfont"] = font | {"size": _LABEL_SCALE * font["size"]}
    return drawn | {"data": data}


def _plane(moment: Moment) -> Json:
    jobs = frames.jobs_of(moment.scenario).items()
    beneath = [job for name, job in jobs if name.startswith("plane.")]
    return _of_scene(moment, frames.plane_scene(moment), beneath)


def _side(moment: Moment) -> Json | None:
    panel = open_panel(moment.scenario)
    if panel.live:
        scene = _with_meanings(moment, panel.live.scene(moment))
        return _of_scene(moment, scene, [panel.job] if panel.job else [])
    if panel.job:
        return long_work.run(panel.job.run, moment).figure
    return panel.content(moment).figure if panel.content else None


def _with_meanings(moment: Moment, scene: Scene) -> Scene:
    """Away from the page, the key must say what each compartment's letter stands for."""
    model = moment.model
    full = {glyph(e.name): with_meaning(model, e.name, moment.words) for e in model.plotted}
    layers = [
        replace(each, name=full.get(each.name, each.name)) if isinstance(each, Curve) else each
        for each in scene.layers
    ]
    return replace(scene, layers=layers)


def _of_scene(moment: Moment, scene: Scene, beneath: list[Job]) -> Json:
    """Marks that lie outside the axes stay out of the key."""
    layers = [e for e in scene.layers if not isinstance(e, Marks) or scene.axes.shows_any(e.points)]
    drawn = figure(replace(scene, layers=layers), moment.look)
    under = [each for job in beneath if (each := long_work.run(job.run, moment).figure)]
    return drawn | {"data": [trace for each in (*under, drawn) for trace in each["data"]]}
