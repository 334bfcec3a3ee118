"""How R0 was found for a user's model: the disease-free state, F and V."""

import numpy as np
import sympy
from dash import html
from sympy import Expr

from models.analysis.periodic.period import is_periodic
from models.analysis.structure.conservation import counters
from models.analysis.structure.new_infections import entries
from models.analysis.structure.transmission import transmission
from models.analysis.thresholds.generation_formulas import (
    GenerationFormulas,
    Matrix,
    generation_formulas,
    without_disease,
)
from models.analysis.thresholds.population import Basis
from models.analysis.thresholds.readings import unlisted_note
from models.analysis.thresholds.reproduction import NextGeneration, next_generation
from models.basics.numbers import pretty
from models.tape.machine import Array

from ...state.moment import Moment
from ...state.parts import Children, Region
from ...ui.markup import Markup, el
from ...ui.typeset import maths, tex, tex_name, variable
from ...ui.widgets import caption, card, scroller, table
from .periodic import generation_parts

_MOST_ROWS = 30
_MOST_EMPTY = 8  # states named in the chain of zeros
_BASES = {
    Basis.TOTALS: "generation.from-totals",
    Basis.START: "automatic.R0.start",
    Basis.GROWING: "automatic.R0.growing",
    Basis.SHRINKING: "automatic.R0.shrinking",
    Basis.GIVEN: "generation.given",
    Basis.GIVEN_MOVING: "automatic.R0.given-moving",
}


def _card(moment: Moment) -> html.Section | None:
    model, words = moment.model, moment.words
    if not any(each.automatic for each in model.thresholds):
        return None
    if is_periodic(model):
        return card(words("periodic.r0-title"), *generation_parts(moment), id="generation")
    parts: list[Children] = []
    found, formulas = next_generation(moment.system), generation_formulas(moment.system)
    if np.isfinite(found.state).all():
        parts += _state(moment, found, formulas)
    if np.isfinite([found.infections, found.transitions]).all():
        parts += _matrices(moment, found, formulas)
    parts += [_result(moment, found, formulas), _choices(moment)]
    return card(words("generation.title"), *parts, id="generation")


def _state(moment: Moment, found: NextGeneration, formulas: GenerationFormulas) -> list[Children]:
    model, words = moment.model, moment.words
    lines, empty = [], []
    for state, value, idle in zip(model.states, found.state.tolist(), counters(model), strict=True):
        name = tex_name(without_disease(state).name)
        if not value:
            empty.append(name)
        elif not idle:
            lines.append(_chain(moment, name, formulas.state.get(state), value))
    if len(empty) > _MOST_EMPTY:
        empty[2:-1] = [r"\cdots"]
    lines += [" = ".join([*empty, "0"])] if empty else []
    notes = [words(_BASES[found.basis])] if found.basis in _BASES else []
    notes += map(words, unlisted_note(model))
    return [
        el("h3", words("generation.state")),
        scroller(list(map(maths, lines)), words("generation.state"), "scrolls relations"),
        caption(*notes) if notes else None,
    ]


def _chain(moment: Moment, name: str, formula: Expr | None, value: float) -> str:
    number = sympy.Float(float(f"{value:.6g}"))
    sides = [number] if formula is None or formula.is_Number else [formula, number]
    return " = ".join([name, *(tex(moment.model, each) for each in sides)])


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
        if count == 1:
            only = written[0][0] if written else None
            sides: Children = maths(_chain(moment, letter, only, float(values[0, 0])))
        else:
            left = maths(f"{letter} = " + (f"{_in_tex(moment, written)} =" if written else ""))
            sides = [left, _table(moment, values, f"matrix-{letter}")]
        blocks.append(html.Div([el("h3", title), scroller(sides, title, "scrolls relation")]))
    return [html.Div(blocks, className="matrices")]


def _in_tex(moment: Moment, matrix: Matrix) -> str:
    rows = (" & ".join(tex(moment.model, each) for each in row) for row in matrix)
    return r"\begin{bmatrix}" + r" \\ ".join(rows) + r"\end{bmatrix}"


def _table(moment: Moment, values: Array, key: str) -> Markup:
    names = [variable(each.name) for each in transmission(moment.model).infected]
    head = [el("td"), *(el("th", name, scope="col") for name in names)]
    rows = (
        el("tr", el("th", name, scope="row"), *(el("td", pretty(each)) for each in row))
        for name, row in zip(names, values.tolist(), strict=True)
    )
    return table(head, rows, "matrix", id=key)


def _result(moment: Moment, found: NextGeneration, formulas: GenerationFormulas) -> Children:
    words = moment.words
    if found.trouble:
        return el("p", words(found.trouble), cls="result")
    sides = maths(_chain(moment, r"R_0 = \rho(FV^{-1})", formulas.value, found.value))
    line = scroller(sides, words("generation.title"), "scrolls relation result")
    checked = words("generation.checked", growth=pretty(found.growth))
    return html.Div([line, el("p", words("generation.how"), " ", checked, cls="caption")])


def _choices(moment: Moment) -> Markup:
    """The rule that split F from V, and the lines that overrule it, in this model's names."""
    model, words, parts = moment.model, moment.words, transmission(moment.model)
    entered = [state for state, entry in entries(model).items() if entry.by_contact]
    host = model.state_names[int(np.argmax(2 * parts.susceptible + parts.free))]
    lines = {
        "infections": f"“new infections: {(entered or parts.infected)[0].name}\u00a0=\u00a0…”",
        "state": f"“disease-free: {host}\u00a0=\u00a0…”",
    }
    rule = words("generation.own-rule" if model.new_infections else "generation.rule")
    return el("p", rule, " ", words("generation.overrule", **lines), cls="caption")


REGION = Region(
    "generation",
    "details",
    _card,
    depends=lambda moment: (moment.system.values, dict(moment.system.initial)),
)
