"""A pinned scenario, drawn as a ghost under the live one, with a list of what differs."""

from dataclasses import replace
from functools import lru_cache
from urllib.parse import parse_qsl, urlencode

from models import InputError, Model
from models.analysis.plane.contours import NOTHING, joined
from models.analysis.plane.portrait import portrait
from models.analysis.plane.projection import project
from models.basics.numbers import exact, pretty
from models.tape.machine import Array

from ...state.model_choice import ORIGIN_KEYS
from ...state.moment import Moment
from ...state.options import OPTIONS, Option
from ...state.parts import PlaneLayer, Region
from ...state.scenario import Query, Scenario
from ...ui.drawing import palette
from ...ui.drawing.geometry import thinned
from ...ui.drawing.scene import Curve, Layer
from ...ui.markup import Child, Markup, el
from ...ui.typeset import variable
from ...ui.widgets import button
from . import phase_plane

_GHOST_OPACITY = 0.42
_MOST_LISTED = 20


def _read_pin(text: str, _: Model) -> tuple[tuple[str, str], ...]:
    pairs = tuple(parse_qsl(text))
    if not pairs:
        raise InputError("compare.unreadable")
    return pairs


PIN: Option[tuple[tuple[str, str], ...]] = Option("compare.pin", (), _read_pin)


def _pin(scenario: Scenario, _: str) -> Query:
    bare = replace(scenario, options={}, language=None, origin={}, starts=scenario.preset.starts)
    query = {"variant": scenario.model.variant} if "variant" in scenario.origin else {}
    return {PIN.key: urlencode({**bare.query(), **query, "t_end": exact(scenario.t_end)})}


def ghost(moment: Moment) -> Moment | None:
    """The pinned scenario, run for as long as the live one."""
    scenario = moment.scenario
    if not scenario[PIN]:
        return None
    shared = tuple((key, text) for key, text in scenario.origin.items() if key != "variant")
    pinned = tuple(
        pair
        for pair in scenario[PIN]
        if pair[0] == "variant" or pair[0] not in (*ORIGIN_KEYS, *OPTIONS)
    )
    hidden = [(key, text) for key, (text, _) in scenario.options.items() if key == "time.hide"]
    return _ghost(moment.model.slug, (*pinned, *shared, *hidden), scenario.t_end)


@lru_cache(maxsize=64)
def _ghost(slug: str, query: tuple[tuple[str, str], ...], t_end: float) -> Moment:
    pinned, _ = Scenario.read(slug, dict(query))
    return Moment(replace(pinned, t_end=t_end, starts=()))


def as_ghost(curve: Curve) -> Curve:
    return Curve(curve.points, curve.colour.faded(_GHOST_OPACITY), 0.8 * curve.width, "dash")


def _draw(moment: Moment) -> list[Layer]:
    pinned = ghost(moment)
    if pinned is None:
        return []
    axes, system = moment.plane_axes, pinned.system
    path = thinned(axes, phase_plane.paths(system, [pinned.runs.main]), 300)
    run = replace(as_ghost(Curve(path, palette.INK)), name=moment.words("compare.key"))
    curves = phase_plane.nullclines(moment, portrait(system, axes.window))
    curves += [
        Curve(thinned(axes, project(system, each.states)), palette.CYCLE, 3)
        for each in pinned.cycles
    ]
    marks = [phase_plane.equilibrium_mark(system, each, moment.words) for each in pinned.equilibria]
    faded = [
        replace(
            each,
            outline=each.outline.faded(_GHOST_OPACITY),
            fill=each.fill.faded(_GHOST_OPACITY),
            name="",
        )
        for each in marks
    ]
    return [*map(as_ghost, curves), run, *faded]


def _extent(moment: Moment) -> Array:
    pinned = ghost(moment)
    if pinned is None:
        return NOTHING
    states = [each.state[:, None] for each in pinned.equilibria if each.feasible]
    states += [each.states for each in pinned.cycles]
    return joined([project(pinned.system, each) for each in states])


def _button(moment: Moment) -> Markup:
    pinned, words = bool(moment.scenario[PIN]), moment.words
    changes = {PIN.key: ""} if pinned else {"compare.now": "1"}
    label = words("compare.unpin" if pinned else "compare.pin")
    return button(label, changes, title=words("compare.hint"), id="pin")


def _differences(moment: Moment) -> Markup | None:
    pinned, words = ghost(moment), moment.words
    if pinned is None:
        return None
    before, after = _facts(pinned, moment), _facts(moment, moment)
    rows = [
        el("li", label, f" {before[key][1]} → {value}")
        for key, (label, value) in after.items()
        if key in before and before[key][1] != value
    ]
    if pinned.outcome.regime != moment.outcome.regime:
        rows.append(el("li", words("compare.outcome", sentence=pinned.outcome.sentence)))
    listed = el("ul", *rows[:_MOST_LISTED]) if rows else el("p", words("compare.same"))
    return el(
        "section", el("h2", words("compare.title")), listed, cls="differences", id="differences"
    )


def _facts(of: Moment, moment: Moment) -> dict[str, tuple[Child, str]]:
    """Each thing that can differ: how it is named, and its value as text."""
    model, words = of.model, moment.words
    facts: dict[str, tuple[Child, str]] = {}
    if words.has(key := f"{model.slug}.variant.{model.variant}"):
        facts["variant"] = (None, words(key))
    facts |= {f"p {name}": (variable(name), exact(v)) for name, v in of.system.values.items()}
    for name, value in of.system.starts.items():
        facts[f"s {name}"] = (el("span", variable(name), "(0)"), exact(value))
    for each in of.readings:
        facts[f"t {each.name}"] = (
            variable(each.name),
            "—" if each.value is None else pretty(each.value),
        )
    return facts


LAYER = PlaneLayer(lambda scenario: bool(scenario[PIN]), draw=_draw, extent=_extent)
BUTTON = Region("pin", "plane-tools", _button, actions={"compare.now": _pin})
DIFFERENCES = Region("differences", "controls", _differences)
