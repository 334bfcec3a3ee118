"""The model in print: its equations, what their symbols stand for, and where it comes from."""

from dash import dcc, html
from dash.development.base_component import Component
from sympy import Basic, Symbol

from models import Model
from models.basics.words import Words

from ...state.moment import Moment
from ...state.parts import Region, model_only
from ...ui.markup import el
from ...ui.typeset import MOST_LINES, maths, tex, tex_name
from ...ui.widgets import card, scroller
from .events import event_formulas, event_lines

_LONGEST_LINE = 3000  # characters of TeX


def typeset(model: Model, words: Words) -> list[Component]:
    """The equations and events, then the named quantities that they and the thresholds use."""
    rates = [
        _line(model, f"{tex_name(state.name)}{{}}'", rate)
        for state, rate in list(model.equations.items())[:MOST_LINES]
    ]
    named = [
        _line(model, tex_name(each.name), model.derived[each])
        for each in definitions_used(model)[:MOST_LINES]
    ]
    events = [rf"{when}:\quad {what}" for when, what in event_lines(model, words)[:MOST_LINES]]
    rates += [maths(each if len(each) <= _LONGEST_LINE else r"\cdots") for each in events]
    parts: list[Component] = [html.Div(rates, className="equations")]
    if named:
        parts += [html.Div([el("span", words("equations.where")), *named], className="definitions")]
    return parts


def _line(model: Model, left: str, right: Basic) -> html.Div:
    formula = tex(model, right)
    return maths(f"{left} = " + (formula if len(formula) <= _LONGEST_LINE else r"\cdots"))


def definitions_used(model: Model) -> list[Symbol]:
    thresholds = {each.symbol for each in model.thresholds}
    shown = (*model.outputs, *model.readouts, *thresholds, *model.equations.values())
    wanted = model.names_in([*shown, *event_formulas(model)]) - model.delays.keys()
    return [name for name in model.derived if name in wanted - thresholds]


def _card(moment: Moment) -> html.Section:
    words, source = moment.words, f"{moment.model.slug}.source"
    body = scroller(typeset(moment.model, words), words("equations.title"))
    cited = (
        dcc.Markdown(words("equations.source") + words(source), className="source")
        if words.has(source)
        else None
    )
    return card(words("equations.title"), body, cited, id="equations")


REGION = Region("equations", "details", _card, model_only)
