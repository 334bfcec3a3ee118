"""How R0 was found for a user's model: the disease-free state, F and V."""

import numpy as np
from dash import html

from models.analysis.conservation import counters
from models.analysis.generation_formulas import GenerationFormulas, Matrix, generation_formulas
from models.analysis.reproduction import NextGeneration, next_generation
from models.analysis.transmission import transmission
from models.numbers import pretty
from models.tape.machine import Array

from .markup import Markup, el
from .moment import Moment
from .parts import Children, Region
from .typeset import glyph, maths, tex, tex_name, variable
from .widgets import scroller

_MOST_ROWS = 30


def _card(moment: Moment) -> html.Section | None:
    model, words = moment.model, moment.words
    if not any(each.automatic for each in model.thresholds):
        return None
    found, formulas = next_generation(moment.system), generation_formulas(moment.system)
    parts: list[Children] = [el("h2", words("generation.title"))]
    if np.isfinite(found.state).all():
        parts += _state(moment, found, formulas)
    if np.isfinite([found.infections, found.transitions]).all():
        parts += _matrices(moment, found, formulas)
    parts.append(_result(moment, found, formulas))
    return html.Section(parts, className="card", id="generation")


def _state(moment: Moment, found: NextGeneration, formulas: GenerationFormulas) -> list[Children]:
    model, words = moment.model, moment.words
    entries: list[Children] = []
    empty: list[Markup | str] = []
    for state, value, idle in zip(model.states, found.state.tolist(), counters(model), strict=True):
        if not value:
            empty += [variable(state.name), " = "]
        elif not idle:
            formula = formulas.state.get(state)
            shown = "" if formula is None or formula.is_Number else f" = {tex(model, formula)}"
            name = maths(tex_name(f"{state.name}_star") + shown)
            entries.append(
                html.Div([name, el("span", f"= {pretty(value, 6)}")], className="relation")
            )
    entries.append(el("span", *empty, "0") if empty else None)
    added = [
        glyph(each.name) for each in transmission(model).infected if each not in model.infected
    ]
    notes = [words("generation.from-totals")] if found.from_totals else []
    notes += [words("generation.added", names=added)] if added else []
    return [
        el("h3", words("generation.state")),
        scroller(entries, words("generation.state"), "scrolls relations"),
        el("p", " ".join(notes), cls="caption") if notes else None,
    ]


def _matrices(
    moment: Moment, found: NextGeneration, formulas: GenerationFormulas
) -> list[Children]:
    words, count = moment.words, len(found.infections)
    if count > _MOST_ROWS:
        return [el("p", words("generation.too-large", count=count))]
    both = (
        ("F", found.infections, formulas.infections),
        ("V", found.transitions, formulas.transitions),
    )
    blocks = []
    for letter, values, written in both:
        title = words(f"generation.{letter}")
        left = maths(letter + (f" = {_in_tex(moment, written)}" if written else ""))
        sides = [left, el("span", "="), _table(moment, values, f"matrix-{letter}")]
        blocks.append(html.Div([el("h3", title), scroller(sides, title, "scrolls relation")]))
    return [html.Div(blocks, className="matrices")]


def _in_tex(moment: Moment, matrix: Matrix) -> str:
    rows = (" & ".join(tex(moment.model, each) for each in row) for row in matrix)
    if len(matrix) == 1:
        return next(rows)
    return r"\begin{pmatrix}" + r" \\ ".join(rows) + r"\end{pmatrix}"


def _table(moment: Moment, values: Array, key: str) -> Markup:
    if len(values) == 1:
        return el("span", pretty(float(values[0, 0])), id=key)
    names = [variable(each.name) for each in transmission(moment.model).infected]
    head = el("tr", el("td"), *(el("th", name, scope="col") for name in names))
    rows = (
        el("tr", el("th", name, scope="row"), *(el("td", pretty(each)) for each in row))
        for name, row in zip(names, values.tolist(), strict=True)
    )
    return el("table", el("thead", head), el("tbody", *rows), cls="matrix", id=key)


def _result(moment: Moment, found: NextGeneration, formulas: GenerationFormulas) -> Children:
    words = moment.words
    if found.trouble:
        return el("p", words(found.trouble), cls="result")
    shown = "" if formulas.value is None else f" = {tex(moment.model, formulas.value)}"
    sides = [maths(rf"R_0 = \rho(FV^{{-1}}){shown}"), el("span", f"= {pretty(found.value, 6)}")]
    line = scroller(sides, words("generation.title"), "scrolls relation result")
    return html.Div([line, el("p", words("generation.how"), cls="caption")])


REGION = Region(
    "generation",
    "details",
    _card,
    depends=lambda moment: (moment.system.values, dict(moment.system.initial)),
)
