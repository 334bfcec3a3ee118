"""What surrounds the phase plane: its buttons, and the key that says what is in it."""

from models import Model
from models.analysis.periodic.period import is_periodic
from models.analysis.plane.slices import slice_of

from ..state.axes import ZOOM
from ..state.moment import FAN, Moment
from ..state.options import Option
from ..ui.drawing.scene import Label, Layer, Marks, Scene
from ..ui.markup import Markup, el
from ..ui.typeset import abridged, glyph
from ..ui.widgets import button, caption, key_row, menu, switch
from ..views.plane.axes_picker import slice_caption
from ..views.plane.phase_plane import FIELD, NULLCLINES
from .axes.menu import axes_menu
from .axes.ranges import fit_would_help
from .registry import PLANE_LAYERS

_MOST_NAMED = 3  # states off the axes that the caption names


def tools(moment: Moment) -> Markup:
    scenario, words = moment.scenario, moment.words
    extra = [each.shown for each in PLANE_LAYERS if each.applies(moment.model)]
    usual = [NULLCLINES] if moment.model.delays else [NULLCLINES, FIELD, FAN]
    flags = [*usual, *(each for each in extra if isinstance(each, Option))]
    return el(
        "div",
        button(words("plane.clear"), {"starts": ""}, id="clear", disabled=not scenario.starts),
        _fit(moment),
        axes_menu(moment),
        menu(
            words("plane.layers"),
            *(switch(each.key, words(f"layer.{each.key}"), scenario[each]) for each in flags),
        ),
        cls="button-row",
    )


def _fit(moment: Moment) -> Markup:
    words, zoomed = moment.words, any(moment.scenario[option] for option in ZOOM.values())
    helps = fit_would_help(moment)
    return button(
        words("plane.unzoom" if zoomed else "plane.fit"),
        {"axes.fit": "1"},
        "button primary" if helps else "button",
        id="fit",
        title=words("axes.fit-helps" if helps else "axes.fit-hint"),
    )


def key(moment: Moment, scene: Scene) -> Markup:
    entries = key_row(each for each in reversed(scene.layers) if _shows(scene, each))
    hint = "axes.zero-unseen" if any(scene.axes.window.logarithmic) else "plane.hint"
    seasons = [moment.words("periodic.plane")] * is_periodic(moment.model)
    past = [moment.words("plane.delays")] * bool(moment.model.delays)
    said = caption(*_projection(moment, moment.model), *seasons, *past, moment.words(hint))
    return el("div", entries, said)


def _shows(scene: Scene, layer: Layer) -> bool:
    if isinstance(layer, Marks):
        return scene.axes.shows_any(layer.points)
    return not isinstance(layer, Label) and layer.points.size > 0


def _projection(moment: Moment, model: Model) -> list[str]:
    if len(model.states) <= 2:
        return []
    if slice_of(model).rules:
        return [slice_caption(moment)]
    own = f"{model.slug}.slice"
    if moment.words.has(own):
        return [moment.words(own)]
    hidden = [glyph(each.name) for each in model.plane.lift]
    return [moment.words("plane.projection", names=abridged(hidden, _MOST_NAMED))]
