"""Choosing the phase plane's axes, and saying what slice that makes of the other states."""

from collections import defaultdict
from functools import partial

from models import Model
from models.analysis.completion import axis_choices
from models.analysis.plane.projection import slice_anchor
from models.analysis.plane.slices import slice_of

from ...state.model_choice import AXIS_KEYS, on_own_axes
from ...state.moment import Moment
from ...state.parts import Action
from ...state.scenario import Query, Scenario
from ...ui.markup import Markup
from ...ui.typeset import abridged, glyph, meaning
from ...ui.widgets import select

SIDES = ("across", "up")
_LONGEST_LIST = 10  # characters of names under one rule, for the caption to fit two lines
_LONGEST_MEANING = 24  # characters


def pickers(moment: Moment) -> list[Markup]:
    model, words = moment.model, moment.words
    if len(model.states) < 2:
        return []
    titles = {
        name: f"{glyph(name)}  {meaning(model, name, words)[:_LONGEST_MEANING]}".strip()
        for name in axis_choices(on_own_axes(model.slug, moment.scenario.origin))
    }
    return [
        select(f"plane.{side}", words(f"axes.{side}"), titles, axis.name)
        for side, axis in zip(SIDES, (model.plane.x, model.plane.y), strict=True)
    ]


def _choose(index: int, scenario: Scenario, name: str) -> Query:
    """Choosing what is on the other axis swaps the two."""
    plane, own = scenario.model.plane, on_own_axes(scenario.model.slug, scenario.origin).plane
    axes = [plane.x.name, plane.y.name]
    if name == axes[1 - index]:
        axes.reverse()
    axes[index] = name
    usual = axes == [own.x.name, own.y.name]
    return {key: "" if usual else axis for key, axis in zip(AXIS_KEYS, axes, strict=True)}


def is_whole(model: Model) -> bool:
    """Whether runs stay in the plane, so that it is no slice."""
    rules = {*slice_of(model).rules.values()}
    return len(model.states) <= 2 or (bool(rules) and rules <= {"axis", "total"})


def slice_caption(moment: Moment) -> str:
    """For a plane whose slice was found automatically."""
    by_rule, anchor = defaultdict(list), slice_anchor(moment.system)
    for state, rule in slice_of(moment.model).rules.items():
        by_rule["start" if rule == "held" and not anchor else rule].append(glyph(state.name))
    words, parts = moment.words, []
    for rule, names in by_rule.items():
        listed = abridged(names, 1) if sum(map(len, names)) > _LONGEST_LIST else names
        parts.append(words(f"axes.rule.{rule}", names=listed, point=anchor and anchor.name))
    return words(
        "axes.whole" if is_whole(moment.model) else "axes.slice",
        rules=words("axes.rule-separator").join(parts),
    )


ACTIONS: dict[str, Action] = {
    f"plane.{side}": partial(_choose, index) for index, side in enumerate(SIDES)
}
