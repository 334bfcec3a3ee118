"""The home page's cards, each with its model's real phase portrait."""

from collections.abc import Mapping
from functools import cache

from models.basics.words import Words

from ..state.moment import Moment, Screen
from ..state.scenario import Scenario
from ..ui.drawing.svg import picture
from ..ui.markup import Markup, el
from ..views.shell import link_to
from .axes.ranges import framed
from .frames import plane_scene

_SIZE = (480, 248)  # with margins, which a thumbnail leaves off


def model_card(slug: str, query: Mapping[str, str], words: Words) -> Markup:
    text = el("div", el("h3", words(f"{slug}.title")), el("p", words(f"{slug}.summary")))
    return el("a", thumbnail(slug), text, href=link_to(slug, query), cls="card model-card")


@cache
def thumbnail(slug: str) -> Markup:
    scenario, _ = Scenario.read(slug, {"plane.field": "0"})
    return picture(plane_scene(framed(Moment(scenario, Screen(plane=_SIZE)))), cls="thumbnail")
