"""The compartments as boxes, with an arrow for each flow. One drawing serves page and file."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import sympy
from dash import html

from models import Model
from models.basics.caching import per_model

from ...state.moment import Moment
from ...state.parts import Region, model_only
from ...ui.drawing.palette import INK, MUTED, Colour, colour_of
from ...ui.full_screen import fill_button
from ...ui.markup import Markup, el
from ...ui.svg_formula import Piece, pieces_of, text_element, width_of
from ...ui.typeset import tex, tex_name
from ...ui.widgets import card, scroller
from .flows.arrows import Ends, layout_of
from .flows.grid import cells_of
from .flows.sheet import Box, Path

RATE_SIZE = 15  # pixels, as are the rest
_NAME_SIZE, _WORD_SIZE = 21, 15  # in a box: a symbol, and a name that is a word
_HALF = 24  # of the least box
_HEAD = 9 + 3.4j  # an arrowhead's length and half width
_ROUNDING = 9
_MARGIN = 6
_LONGEST_RATE = 13  # ems; a longer one is numbered, and written out under the diagram
_LONGEST_OUTSIDE = 18  # the same for births and deaths, which have more room
_LONGEST_NOTE = 55
_MOST_FLOWS = 120
_LEAST_SCALE = 0.72  # a diagram that would have to shrink further to fit the page scrolls instead
_PHONE = 590  # the widest diagram that a phone shows as it is


@dataclass(frozen=True)
class Drawing:
    shapes: list[Markup]
    corner: complex
    size: complex

    def svg(self, **attributes: object) -> Markup:
        box = (self.corner.real, self.corner.imag, self.size.real, self.size.imag)
        view = " ".join(f"{each:.0f}" for each in box)
        return el("svg", *self.shapes, cls="flows", viewBox=view, **attributes)


def has_diagram(model: Model) -> bool:
    return len(model.flows) <= _MOST_FLOWS and any(e.source != e.target for e in model.flows)


@per_model
def _rates(model: Model) -> dict[Ends, list[Piece]]:
    """Flows with the same ends share an arrow."""
    parts: dict[Ends, list[sympy.Expr]] = {}
    for flow in model.flows:
        source, target = (end.name if end else None for end in (flow.source, flow.target))
        if source != target:
            parts.setdefault((source, target), []).append(flow.rate)
    return {
        ends: pieces_of(tex(model, sympy.Add(*rates, evaluate=False)))
        for ends, rates in parts.items()
    }


def drawing_of(model: Model, paint: Callable[[Colour], str], upright: bool = False) -> Drawing:
    """`upright` runs the disease's course down the page, for a narrow place."""
    rates, notes = _shortened(_rates(model))
    known = dict.fromkeys(e.name for e in (*model.compartments, *model.states, *model.derived))
    names = {name: pieces_of(tex_name(name)) for name in known if any(name in e for e in rates)}
    links = [(a, b) for a, b in rates if a and b]
    cells = cells_of(list(names), links, {each.name for each in model.infected})
    if upright:
        cells = {name: (row, column) for name, (column, row) in cells.items()}
    widest = max(map(width_of, names.values()))
    name_size = _NAME_SIZE if widest * _NAME_SIZE < 2.5 * _HALF else _WORD_SIZE
    half = complex(max(_HALF, widest * name_size / 2 + 8), _HALF)
    layout = layout_of(cells, half, {ends: _half_size(rate) for ends, rate in rates.items()})

    extents = [*layout.boxes.values(), *layout.rates.values()]
    extents += [Box(point, 0) for path in layout.arrows.values() for point in path]
    corner, far = _bounds(extents)
    listed = []
    for line, note in enumerate(notes):
        size = _half_size(note)
        listed.append(Box(complex(corner.real, far.imag + 14 + 24 * line) + size, size))
    corner, far = _bounds(extents + listed)
    labels = [_text(*each, RATE_SIZE, paint(INK), True) for each in zip(listed, notes, strict=True)]
    labels += [_text(layout.rates[ends], rates[ends], RATE_SIZE, paint(INK)) for ends in rates]
    shapes = [_arrow(path, paint(MUTED)) for path in layout.arrows.values()]
    shapes += [
        el("g", _frame(box, colour_of(model, name), paint),
           _text(box, names[name], name_size, paint(INK)), cls="flow-box")
        for name, box in layout.boxes.items()
    ]  # fmt: skip
    shapes += [el("g", each, cls="flow-rate") for each in labels]
    margin = complex(_MARGIN, _MARGIN)
    return Drawing(shapes, corner - margin, far - corner + 2 * margin)


def _shortened(rates: dict[Ends, list[Piece]]) -> tuple[dict[Ends, list[Piece]], list[list[Piece]]]:
    shown, notes = dict(rates), list[list[Piece]]()
    for ends, rate in rates.items():
        if width_of(rate) > (_LONGEST_OUTSIDE if None in ends else _LONGEST_RATE):
            shown[ends] = [Piece(f"[{len(notes) + 1}]")]
            whole = rate if width_of(rate) <= _LONGEST_NOTE else [Piece("…")]
            notes.append([*shown[ends], Piece(" = "), *whole])
    return shown, notes


def _half_size(label: list[Piece]) -> complex:
    return RATE_SIZE * complex(width_of(label) / 2, 0.62)


def _bounds(boxes: list[Box]) -> tuple[complex, complex]:
    corners = [box.centre + side * box.half for box in boxes for side in (-1, 1)]
    across, down = [each.real for each in corners], [each.imag for each in corners]
    return complex(min(across), min(down)), complex(max(across), max(down))


def _at(point: complex) -> str:
    return f"{point.real:.1f} {point.imag:.1f}"


def _arrow(path: Path, colour: str) -> Markup:
    """The head is a shape of its own, since drawing programs differ over SVG's markers."""
    steps = [(end - start) / (abs(end - start) or 1) for start, end in pairwise(path)]
    line = f"M{_at(path[0])}"
    for bend, (before, after) in zip(path[1:], pairwise(steps), strict=False):
        line += f"L{_at(bend - _ROUNDING * before)}Q{_at(bend)} {_at(bend + _ROUNDING * after)}"
    tip, way = path[-1] - steps[-1], steps[-1]
    line += f"L{_at(tip - (_HEAD.real - 1) * way)}"
    head = f"M{_at(tip)}L{_at(tip - _HEAD * way)}L{_at(tip - _HEAD.conjugate() * way)}Z"
    return el(
        "g",
        el("path", d=line, style={"fill": "none", "stroke": colour, "strokeWidth": 1.5}),
        el("path", d=head, style={"fill": colour}),
        cls="flow-arrow",
    )


def _frame(box: Box, colour: Colour, paint: Callable[[Colour], str]) -> Markup:
    corner, size = box.centre - box.half, 2 * box.half
    return el(
        "rect", x=round(corner.real, 1), y=round(corner.imag, 1), rx=8,
        width=round(size.real, 1), height=size.imag,
        style={"fill": paint(colour.faded(0.14)), "stroke": paint(colour), "strokeWidth": 2},
    )  # fmt: skip


def _text(box: Box, pieces: list[Piece], size: float, colour: str, flush: bool = False) -> Markup:
    """Widths are estimates, so lines that should start together are set `flush` left."""
    x, anchor = (box.centre - box.half, "start") if flush else (box.centre, "middle")
    x, y = round(x.real, 1), round(box.centre.imag + 0.33 * size, 1)
    return text_element(pieces, size, x=x, y=y, textAnchor=anchor, style={"fill": colour})


def drawings_of(model: Model, paint: Callable[[Colour], str], width: float) -> list[Drawing]:
    """Across the page; and then upright, if it is too wide that way and narrower this way."""
    across = drawing_of(model, paint)
    if across.size.real <= width:
        return [across]
    upright = drawing_of(model, paint, upright=True)
    return [across, upright] if upright.size.real < across.size.real else [across]


@per_model
def _on_page(model: Model, title: str) -> list[Markup]:
    """A wide diagram has an upright twin, which the style sheet shows on a phone instead."""

    def shown(drawing: Drawing) -> Markup:
        width = round(drawing.size.real)
        style = {"width": width, "minWidth": round(_LEAST_SCALE * width)}
        return drawing.svg(role="img", aria_label=title, style=style)

    return [shown(each) for each in drawings_of(model, lambda colour: colour.css, _PHONE)]


def _card(moment: Moment) -> html.Section | None:
    model, title = moment.model, moment.words("flows.title")
    if not has_diagram(model):
        return None
    body = scroller(_on_page(model, title), title)
    return card(title, fill_button(moment.words, "flows"), body, id="flows")


REGION = Region("flows", "details", _card, model_only)
