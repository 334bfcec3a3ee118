"""The bifurcation diagram: every equilibrium and cycle against one parameter."""

from dataclasses import replace
from typing import cast

import numpy as np

from models import InputError, Model
from models.analysis.bifurcation.diagram import Diagram, diagram_of
from models.analysis.bifurcation.equilibria.special_points import SpecialPoint
from models.analysis.bifurcation.periodic.diagram import PeriodicDiagram, periodic_diagram
from models.analysis.periodic.period import is_periodic
from models.analysis.plane import framing
from models.analysis.plane.projection import Window
from models.analysis.regimes.basins import dimension
from models.analysis.structure.conservation import counters
from models.basics.caching import recent
from models.basics.numbers import exact, pretty
from models.basics.words import Message

from ...state import options
from ...state.moment import Moment
from ...state.parts import Content, Job, Panel
from ...state.scenario import Query, Scenario, parameter_key
from ...ui.drawing import palette
from ...ui.drawing.plotly_figure import Json, plain, typed_array
from ...ui.drawing.scene import Label, Layer, Marks, Scene
from ...ui.markup import Markup, el
from ...ui.typeset import glyph
from ...ui.widgets import button, key_row, select
from .diagram_scene import HEADROOM, PERIOD, DiagramView, point_name
from .horizontal_axis import Horizontal, usable
from .periodic_scene import PeriodicView
from .ranges import RangeChoice, clicked, held_fixed
from .shared_marks import figure_of, label_room, notes_caption

_HAIR = 1e-5  # of the range: a sweep that was cut by less starts just inside a forbidden end
_MOST_LISTED, _MOST_PERIODIC = 12, 6  # special points beneath the figure
_SKETCHED_STATES = 12  # beyond this, following the equilibria takes too long for every frame


def _compartments(model: Model) -> list[str]:
    """A counter, such as cumulative cases, has no level at an equilibrium."""
    idle = np.zeros(len(model.states), dtype=bool) if model.solutions else counters(model)
    states = [name for name, counts in zip(model.state_names, idle, strict=True) if not counts]
    return [*states, *(each.name for each in model.outputs)]


RANGE = RangeChoice.declare("bifurcation.vary", rank=0, fitted=True)
PARAMETER = RANGE.parameter
SHOWN = options.choice("bifurcation.show", lambda model: [*_compartments(model), PERIOD])
AGAINST = options.choice(
    "bifurcation.against", lambda model: [each.name for each in model.thresholds]
)


def _shown(scenario: Scenario) -> str:
    model, names = scenario.model, _compartments(scenario.model)
    infected = [each.name for each in model.infected]
    upright = model.plane.y.name
    likely = [upright] * (upright in infected or not infected) + infected[::-1]
    return scenario[SHOWN] or next((each for each in likely if each in names), names[0])


def _horizontal(scenario: Scenario) -> Horizontal:
    return Horizontal.of(scenario.system, RANGE.sweep(scenario), scenario[AGAINST])


def diagram(moment: Moment) -> Diagram:
    """The diagram that the panel shows. Raises InputError if there is none."""
    sweep, system = RANGE.sweep(moment.scenario), moment.system
    remembered = _remembered_periodic if is_periodic(system.model) else _remembered
    found = remembered(system.changed(sweep.name, sweep.low), replace(sweep, note=None))
    return (
        replace(found, notes=[sweep.note, *found.notes])
        if sweep.note and not found.sweep.note
        else found
    )


# Another compartment, language or theme needs a new picture but no new continuation.
_remembered, _remembered_periodic = recent(diagram_of), recent(periodic_diagram)


def _tools(moment: Moment) -> Markup:
    scenario, words = moment.scenario, moment.words
    heights = {name: glyph(name) for name in _compartments(moment.model)}
    heights[PERIOD] = words("diagram.period-choice")
    try:
        thresholds = list(usable(moment.system, RANGE.sweep(scenario)))
    except InputError:  # the job says why
        thresholds = []
    across = {"": glyph(RANGE.name(scenario)), **{name: glyph(name) for name in thresholds}}
    against = scenario[AGAINST] if scenario[AGAINST] in thresholds else ""
    return el(
        "div",
        RANGE.widgets(scenario, words, words("diagram.vary")),
        el(
            "div",
            select(SHOWN.key, words("diagram.show"), heights, _shown(scenario)),
            select(AGAINST.key, words("diagram.against"), across, against or "")
            if thresholds
            else None,
            cls="sweep",
        ),
        *RANGE.problems(),
        cls="sweeps",
    )


def _depends(moment: Moment) -> object:
    scenario = moment.scenario
    name = RANGE.name(scenario)
    axes = name, RANGE.ends(scenario), _shown(scenario), scenario[AGAINST], label_room(moment)
    return axes, held_fixed(scenario, name), scenario.preset.key


def _meaning(scenario: Scenario, horizontal: Horizontal, log_y: bool) -> str:
    chosen = scenario[RANGE.low], scenario[RANGE.high], _shown(scenario), log_y
    return repr((horizontal.sweep.name, horizontal.threshold, horizontal.logarithmic, *chosen))


def _on_screen(moment: Moment, horizontal: Horizontal, log_y: bool = False) -> Window | None:
    """The window of the last diagram, if its axes stand for the same as this one's."""
    drawn = moment.screen.drawn
    alike = drawn and drawn.meaning == _meaning(moment.scenario, horizontal, log_y)
    return drawn.window if drawn and alike else None


def _held(fresh: Window, before: Window | None, horizontal: Horizontal) -> Window:
    """A change of parameter never shrinks the axes, and moves them only if it has to."""
    if before is None:
        return fresh
    spare = (fresh.top - fresh.bottom) * HEADROOM / (1 + 2 * HEADROOM)
    fits = before.bottom <= fresh.bottom + spare and fresh.top - spare <= before.top
    both = before.union(fresh)
    across, up = both if horizontal.threshold else fresh, before if fits else both
    return Window(across.left, across.right, up.bottom, up.top)


def _sketch(moment: Moment) -> Scene | None:
    """The equilibria alone."""
    scenario, shown = moment.scenario, _shown(moment.scenario)
    if shown == PERIOD or is_periodic(moment.model) or dimension(moment.model) > _SKETCHED_STATES:
        return None
    try:
        horizontal = _horizontal(scenario)
        if (window := _on_screen(moment, horizontal)) is None:
            return None
        found = diagram_of(moment.system, horizontal.sweep, cycles=False)
    except InputError:  # the job says why
        return None
    scene = DiagramView(moment, found, horizontal, shown).scene(window)
    return replace(scene, axes=replace(scene.axes, height=moment.axes("side", "", "").height))


def _is_cycle(layer: Layer) -> bool:
    colour = layer.outline if isinstance(layer, Marks) else layer.colour
    return colour.light == palette.CYCLE.light


def _draw(moment: Moment) -> Content:
    found, words, shown = diagram(moment), moment.words, _shown(moment.scenario)
    horizontal = replace(_horizontal(moment.scenario), sweep=found.sweep)
    if not horizontal.threshold and not found.sweep.note:  # the axis starts at the round number
        low, high = RANGE.ends(moment.scenario)
        if found.sweep.low - low < _HAIR * (high - low) > high - found.sweep.high:
            horizontal = replace(horizontal, sweep=replace(found.sweep, low=low, high=high))
    view = DiagramView(moment, found, horizontal, shown)
    if isinstance(found, PeriodicDiagram):
        view = PeriodicView(moment, found, horizontal, shown)
    fresh = view.fitted()
    scene = view.scene(_held(fresh, _on_screen(moment, horizontal, view.log_y), horizontal))
    figure = figure_of(scene, moment.look, (horizontal.logarithmic, view.log_y))
    drawn = [each for each in scene.layers if not isinstance(each, Label) and each.points.size]
    for index, layer in enumerate(drawn):
        if _is_cycle(layer):
            figure["data"][index]["uid"] = f"lagging{index}"
    figure["data"] += _period_hovers(view)
    slides = [e.details for e in found.notes if e.key == "branch.slides"]
    joins = {pretty(cast(float, e[end])) for e in slides for end in ("low", "high")}
    notes = [  # a branch that goes on along the switch does not look ended
        e
        for e in found.notes
        if e.key != "branch.end.jump" or pretty(cast(float, e.details["value"])) not in joins
    ]
    if isinstance(found, PeriodicDiagram):
        notes.insert(0, Message("periodic.diagram", {"count": found.runs.passing}))
    elif shown == PERIOD and not found.cycles:
        notes.append(Message("diagram.no-cycles"))
    elif not found.branches:
        notes.append(Message("diagram.no-equilibria"))
    elif found.complete and not any(each.feasible for each in found.points):
        notes.append(Message("diagram.no-points"))
    loose = framing.is_loose(scene.axes.window, fresh)
    fit = button(words("plane.fit"), {"axes.fit": "1"}, title=words("axes.fit-helps"))
    key = key_row(reversed(drawn), fit if loose else None)
    body = el("div", key, _listed(moment, found), notes_caption(words, notes, "diagram.hint"))
    return Content(figure, body, _meaning(moment.scenario, horizontal, view.log_y))


def _period_hovers(view: DiagramView) -> list[Json]:
    """Unseen points along the cycles' envelopes, which tell the pointer each period."""
    return [
        {
            "type": "scatter",
            "mode": "lines",
            "line": {"width": 0},
            "x": typed_array(view.horizontal.of_values(values)),
            "y": typed_array(heights),
            "text": list(map(plain, texts)),
            "hoverinfo": "x+y+text",
            "showlegend": False,
        }
        for values, heights, texts in view.hovers()
    ]


def _listed(moment: Moment, found: Diagram) -> Markup:
    """Each special point's value, as a button that goes exactly there."""
    name = found.sweep.name
    lead = f" {glyph(name)} = " if moment.scenario[AGAINST] else " "
    entries = [
        button(
            el("span", point_name(each, moment.words), lead, el("b", pretty(each.value, 7))),
            {parameter_key(name): exact(float(f"{each.value:.15g}"))},
            "special-point",
            title=moment.words("diagram.go-there", name=glyph(name)),
        )
        for each in _foremost(found)
    ]
    return el("div", *entries, cls="key")


def _foremost(found: Diagram) -> list[SpecialPoint]:
    """A periodic model may have dozens. Those of its shortest solutions matter most."""
    points = [each for each in found.points if each.feasible]
    if isinstance(found, PeriodicDiagram):
        kept = sorted(points, key=lambda each: each.period or 0.0)[:_MOST_PERIODIC]
        return sorted(kept, key=lambda each: each.value)
    return points[:_MOST_LISTED]


def _cursor(moment: Moment) -> tuple[float, None] | None:
    scenario = moment.scenario
    value = moment.system.values[RANGE.name(scenario)]
    if scenario[AGAINST]:
        try:
            value = float(_horizontal(scenario).of_values(np.array([value]))[0])
        except InputError:
            return None
    return (value, None) if np.isfinite(value) else None


def _click(scenario: Scenario, x: float, _: float) -> Query:
    horizontal = _horizontal(scenario)
    return clicked(horizontal.sweep, horizontal.value_at(x))


PANEL = Panel(
    "bifurcation",
    applies=lambda model: bool(model.parameters),
    tools=_tools,
    job=Job(_depends, _draw, _sketch),
    cursor=_cursor,
    click=_click,
    actions={RANGE.action_key: RANGE.choose},
)
