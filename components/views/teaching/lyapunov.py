"""A paper's Lyapunov and Dulac functions: along the runs, and over the phase plane."""

import numpy as np
import sympy
from dash import html

from models import Model
from models.analysis.plane import framing
from models.analysis.plane.contours import NOTHING, with_gaps
from models.analysis.plane.projection import Window
from models.basics.caching import per_model
from models.claims import paper_of
from models.claims.declaration import Auxiliary
from models.claims.facts import Facts
from models.claims.functions import field_of, gradient
from models.claims.landscape import landscape
from models.core.system import System
from models.simulation.runs import Run
from models.tape.machine import Array

from ...state import options
from ...state.moment import Moment
from ...state.parts import Content, Live, Panel, PlaneLayer
from ...state.scenario import Scenario
from ...ui.drawing import palette
from ...ui.drawing.geometry import thinned
from ...ui.drawing.outlines import level
from ...ui.drawing.scene import Area, Curve, Label, Layer, Scene
from ...ui.markup import Markup, el
from ...ui.typeset import glyph, maths, rich, tex, tex_name
from ...ui.widgets import button, caption, key_row, scroller, select
from .claim_widgets import conditions, loading

_KEY = "lyapunov"
_RISING, _FALLING = palette.CYCLE, palette.SKY
_WASH = 0.2  # opacity of the shading, under which the nullclines must still show
_POLE = 20  # the axis goes to this multiple of a divergence's typical size, not to its pole


def _functions(model: Model) -> dict[str, Auxiliary]:
    paper = paper_of(model)
    return {each.key: each for each in paper.functions} if paper else {}


FUNCTION = options.choice("lyapunov.function", _functions)


def _chosen(moment: Moment) -> Auxiliary:
    model, scenario = moment.model, moment.scenario
    return _functions(model)[scenario[FUNCTION] or _fitting(model, scenario.preset.key)]


@per_model
def _fitting(model: Model, preset_key: str) -> str:
    """The function that suits a preset best. Going by the preset, it holds still during a drag."""
    functions = _functions(model)
    preset = next((each for each in model.presets if each.key == preset_key), None)
    if preset is None or preset.variant != model.variant:
        return next(iter(functions))
    facts = Facts(System.of(model, preset.parameters))

    def misfit(function: Auxiliary) -> tuple[int, bool]:
        unmet = sum(not facts.test(each).holds for each in function.offered)
        return unmet, function.example is None or function.example.key != preset_key

    return min(functions.values(), key=misfit).key


def _names(moment: Moment) -> dict[str, str]:
    """What the key calls the contours and each sign."""
    function = _chosen(moment)
    return {
        each: moment.words(f"lyapunov.{function.kind}.{each}", name=glyph(function.key))
        for each in ("contours", "rising", "falling")
    }


def _over_plane(moment: Moment) -> list[Layer]:
    axes, names = moment.plane_axes, _names(moment)
    found = landscape(Facts(moment.system), _chosen(moment), axes.window)
    contours = thinned(axes, found.contours, 600)
    return [
        Area(found.falling, _FALLING.faded(_WASH / 2), names["falling"]),
        Area(found.rising, _RISING.faded(_WASH), names["rising"]),
        Curve(contours, palette.GREEN, 1.7, "dot", name=names["contours"]),
    ]


def _along(moment: Moment, runs: list[Run]) -> tuple[Array, Array]:
    """The function against time, and the stretches of that curve where its rate is positive."""
    if not runs:
        return NOTHING, NOTHING
    function = _chosen(moment)
    rows = with_gaps([np.vstack([run.states, run.t]) for run in runs])
    field = field_of(Facts(moment.system), function, rows[:-1])
    curve = np.array([rows[-1], field.rate if function.kind == "dulac" else field.value])
    curve[:, np.isnan(curve[1])] = np.nan
    rising = field.rising | np.roll(field.rising, 1)  # each rising point with the step after it
    return curve, np.where(rising, curve, np.nan)


def _frame(moment: Moment, previous: Window | None) -> Window:
    values = _along(moment, [moment.runs.main, *moment.runs.clicked])[0][1]
    values = values[np.isfinite(values)]
    if _chosen(moment).kind == "dulac" and values.size:
        values = values.clip(-_POLE * np.abs(values).min(), None)
    extent = float(values.min(initial=0.0)), float(values.max(initial=0.0))
    old = previous.ranges[1] if previous else None
    return Window(0, moment.scenario.t_end, *framing.fitted(extent, old, from_zero=True))


def _scene(moment: Moment) -> Scene:
    function, words, runs = _chosen(moment), moment.words, moment.runs
    dulac = function.kind == "dulac"
    title = words("lyapunov.divergence") if dulac else f"{rich(function.key)}(<i>t</i>)"
    axes = moment.axes("side", f"{words('time.x')} <i>t</i>", title)
    layers: list[Layer] = [Curve(level(axes.window, 0), palette.MUTED, 1.0)]
    for group, colour, width in (
        (runs.fan, palette.FAN, 1.0),
        (runs.clicked, palette.INK, 1.2),
        ([runs.main], palette.INK, 2.2),
    ):
        curve, rising = _along(moment, group)
        names = (words("key.run"), _names(moment)["rising"]) if width > 2 else ("", "")
        layers += [
            Curve(thinned(axes, curve, 500), colour, width, name=names[0]),
            Curve(thinned(axes, rising, 300), _RISING, 1.3 * width, name=names[1]),
        ]
    if not np.isfinite(curve[1]).any():
        x, y = axes.window.at(np.array([[0.5], [0.5]]))[:, 0].tolist()
        layers.append(Label(x, y, words("lyapunov.undefined"), palette.MUTED))
    return Scene(axes, layers)


def _tools(moment: Moment) -> Markup:
    words, function, slug = moment.words, _chosen(moment), moment.model.slug
    titles = {key: words(f"{slug}.function.{key}.title") for key in _functions(moment.model)}
    example = function.example and loading(function.example) | {FUNCTION.key: function.key}
    show = button(words("paper.show"), example) if example else None
    chooser = select(FUNCTION.key, words("lyapunov.function"), titles, function.key)
    rises = Curve(NOTHING, _RISING, 2.8, name=_names(moment)["rising"])
    return el("div", chooser, key_row([rises]), show, cls="button-row lyapunov-tools")


@per_model
def _formulas(model: Model, key: str) -> list[str]:
    """The function, and its rate as differentiation gives it and as it can be rearranged."""
    function, name = _functions(model)[key], tex_name(key)
    rates = [f"{tex_name(state.name)}'" for state in model.states]
    if function.kind == "dulac":
        left = " + ".join(
            rf"\frac{{\partial({name}{rate})}}{{\partial {tex_name(state.name)}}}"
            for state, rate in zip(model.states, rates, strict=True)
        )
    else:
        terms = [
            _term(model, slope, rate)
            for slope, rate in zip(gradient(model, function), rates, strict=True)
            if slope != 0
        ]
        left = f"{{{name}}}' = " + " + ".join(terms).replace("+ -", "-")
    tidy = [] if function.tidy is None else [f"= {tex(model, function.tidy)}"]
    paper = paper_of(model)
    # A starred name is a coordinate of the equilibrium, which says more than its formula would.
    named = [
        f"{tex_name(each.name)} = {tex(model, formula)}"
        for each, formula in (paper.derived if paper else {}).items()
        if function.formula.has(each) and not each.name.endswith("_star")
    ]
    definition = r",\quad ".join([f"{name} = {tex(model, function.formula)}", *named])
    return [definition, left, *tidy]


def _term(model: Model, slope: sympy.Expr, rate: str) -> str:
    if slope == 1:
        return rate
    factor = tex(model, slope)
    return rf"\left({factor}\right){rate}" if slope.is_Add else rf"{factor}\,{rate}"


def _caption(moment: Moment) -> Content:
    words, function, facts = moment.words, _chosen(moment), Facts(moment.system)
    tested = [facts.test(each) for each in function.offered]
    lines = [maths(each) for each in _formulas(moment.model, function.key)]
    remark = words(f"{moment.model.slug}.function.{function.key}")
    if len(moment.model.states) > 2:
        remark = words("lyapunov.slice", remark=remark)
    offered = el("span", words("lyapunov.offered"))
    parts = [
        el("div", offered, conditions(words, tested), cls="key"),
        scroller(lines, words("lyapunov.formulas"), "scrolls lyapunov-formulas"),
        caption(remark),
    ]
    return Content(body=html.Div(parts, className="lyapunov"))


def _has_functions(model: Model) -> bool:
    return bool(_functions(model))


def _is_open(scenario: Scenario) -> bool:
    return bool(scenario[options.OPTIONS["view.tab"]] == _KEY)


PANEL = Panel(_KEY, _has_functions, _tools, _caption, Live(_frame, _scene, (FUNCTION,)))
LAYER = PlaneLayer(_is_open, _has_functions, _over_plane)
