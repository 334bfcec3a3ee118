"""What can happen in a run by chance, and at what rate."""

from dash import html
from sympy import Expr, Symbol

from models import Model
from models.chance.jumps import Jump, individuals

from ...state.moment import Moment
from ...state.parts import Region
from ...ui.typeset import MOST_LINES, maths, tex, tex_name
from ...ui.widgets import caption, card, scroller
from .settings import has_runs

_LONGEST_RATE = 1000  # characters of TeX


def _line(model: Model, jump: Jump) -> html.Div:
    def term(name: Symbol, step: Expr) -> str:
        count = tex(model, step).lstrip("- ")
        return ("" if count == "1" else count + r"\,") + tex_name(name.name)

    # A total such as N follows its compartments, and goes unsaid.
    steps = {name: step for name, step in jump.steps.items() if name in model.compartments}
    sides = [
        " + ".join(
            term(name, step)
            for name, step in (steps or jump.steps).items()
            if step.could_extract_minus_sign() == losing
        )
        or r"\varnothing"
        for losing in (True, False)
    ]
    rate = tex(model, jump.rate)
    rate = rate if len(rate) <= _LONGEST_RATE else r"\cdots"
    return maths(rf"{sides[0]} \to {sides[1]} : \quad {rate}")


def _card(moment: Moment) -> html.Section | None:
    if not has_runs(moment.scenario):
        return None
    model, words = moment.model, moment.words
    jumps = individuals(model).jumps
    inferred = any(each.inferred for each in jumps)
    title = words("chance.flows-inferred" if inferred else "chance.flows")
    lines = [_line(model, each) for each in jumps[:MOST_LINES]]
    lines += [maths(r"\vdots")] if len(jumps) > MOST_LINES else []
    hint = caption(words("chance.flows-hint")) if inferred else None
    body = scroller(html.Div(lines, className="equations"), title)
    return card(title, body, hint, id="chance-flows")


REGION = Region("chance-flows", "details", _card, lambda moment: has_runs(moment.scenario))
