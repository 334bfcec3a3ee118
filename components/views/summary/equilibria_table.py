"""The table of equilibria."""

from dash import html

from models.analysis.delays.rest import can_rest
from models.analysis.equilibria.find import Equilibrium, caveats
from models.analysis.periodic.period import is_periodic
from models.basics.numbers import pretty
from models.basics.words import Words

from ...state.moment import Moment
from ...state.parts import Region
from ...ui.markup import Markup, el
from ...ui.typeset import glyph
from ...ui.widgets import caption, card, scroller, swatch
from ..plane.phase_plane import equilibrium_mark
from .periodic import solutions_card
from .state_table import named_cell, pair, state_cells, state_table


def _table(moment: Moment) -> html.Section:
    model, words = moment.model, moment.words
    if is_periodic(model):
        return solutions_card(moment)
    title = words("table.title")
    if not moment.equilibria:
        reason = "table.none" if can_rest(model) else "table.not-autonomous"
        reason = "automatic.triggers" if model.triggers else reason
        return card(title, el("p", words(reason)))
    titles = [words(f"table.{each}") for each in ("name", "type", "eigenvalues")]
    table = state_table(model, titles, [_row(moment, each) for each in listed(moment)])
    notes = [caption(words(each)) for each in caveats(moment.system)]
    return card(title, scroller(table, title), *notes)


def listed(moment: Moment) -> list[Equilibrium]:
    return sorted(moment.equilibria, key=lambda each: not each.feasible)


def described(equilibrium: Equilibrium, words: Words) -> str:
    stability, kind = equilibrium.stability, equilibrium.type
    if equilibrium.continuum:
        return words("type.continuum")
    return words(f"type.{stability}-{kind}" if kind in ("node", "focus") else f"type.{kind}")


def values_of(moment: Moment, equilibrium: Equilibrium) -> dict[str, str]:
    return {
        name: "—" if name in equilibrium.growing else pretty(value, 6)
        for name, value in zip(moment.model.state_names, equilibrium.state, strict=True)
    }


def _row(moment: Moment, equilibrium: Equilibrium) -> Markup:
    words = moment.words
    sample = swatch(equilibrium_mark(moment.system, equilibrium, words))
    roots = eigenvalues_of(equilibrium)
    nothing = words("table.no-jacobian") if equilibrium.stability == "undefined" else "—"
    spans = [part for each in roots[:-1] for part in (el("span", f"{each},"), " ")]
    spans.append(el("span", roots[-1]) if roots else nothing)
    name = el("span", sample, equilibrium.name, cls="key-entry")
    return el(
        "tr",
        el("th", name, " ", el("small", remark_on(moment, equilibrium)), scope="row"),
        el("td", described(equilibrium, words)),
        *state_cells(values_of(moment, equilibrium)),
        named_cell([words("table.eigenvalues")], *spans, cls="eigenvalues"),
        cls=None if equilibrium.feasible else "infeasible",
    )


def remark_on(moment: Moment, equilibrium: Equilibrium) -> str:
    if equilibrium.feasible:
        return "" if equilibrium.kind == "steady" else moment.words(f"kind.{equilibrium.kind}")
    compartments = moment.model.compartments
    lowest = int(moment.system.evaluate(compartments, equilibrium.state).argmin())
    return moment.words("table.infeasible", name=glyph(compartments[lowest].name))


def eigenvalues_of(equilibrium: Equilibrium) -> list[str]:
    """A conjugate pair is one entry."""
    if equilibrium.stability == "undefined":
        return []
    return [pair(each) for each in equilibrium.eigenvalues.tolist() if each.imag >= 0]


REGION = Region("equilibria", "details", _table)
