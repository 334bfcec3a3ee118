"""Which panel is open beside the phase plane."""

from models import Model

from ..state import options
from ..state.moment import Moment
from ..state.parts import Panel
from ..state.scenario import Scenario
from ..ui.markup import Markup, el
from ..ui.widgets import button
from .registry import PANELS


def _available(model: Model) -> dict[str, Panel]:
    return {each.key: each for each in PANELS if each.applies(model)}


TAB = options.choice("view.tab", _available)
_BY_KEY: dict[str | None, Panel] = {each.key: each for each in PANELS}


def open_panel(scenario: Scenario) -> Panel:
    panel = _BY_KEY.get(scenario[TAB], PANELS[0])
    return (panel.instead and panel.instead(scenario)) or panel


def tab_strip(moment: Moment) -> Markup:
    current = open_panel(moment.scenario).key
    tabs = [
        button(
            moment.words(f"tab.{key}"), {TAB.key: "" if key == PANELS[0].key else key}, "tab",
            role="tab", id=f"tab-{key}", aria_selected=key == current, aria_controls="side-panel",
        )
        for key in _available(moment.model)
    ]  # fmt: skip
    return el("div", *tabs, role="tablist", cls="tabs", aria_label=moment.words("tabs.label"))
