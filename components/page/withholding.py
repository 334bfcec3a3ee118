"""Takes what an open lesson asks for out of an answer, on its way to the page."""

import re
from dataclasses import replace
from typing import Any

from dash.development.base_component import Component

from models.lessons.withheld import BLANK, Withheld

from ..state.moment import Moment
from ..state.parts import Children, Content, Job, Region
from ..ui.drawing.plotly_figure import Json, numbers
from ..ui.markup import el
from ..views.plane import compare
from ..views.summary import equilibria_table
from ..views.teaching.open_lesson import withheld_in
from .registry import REGIONS

# The regions that print results. The others hold the model, the task and the user's own settings.
_RESULTS = {compare.DIFFERENCES.key, *(each.key for each in REGIONS if each.lags)}
_FORMULA_VALUE = re.compile(r"= [-0-9.]+(?=\$?$)")  # the other numbers in a formula are the model's
_INTERVAL = re.compile(r" ?[(（]")


def from_answer(moment: Moment, answer: Json) -> Json:
    """For a preview or a settled answer."""
    hidden = withheld_in(moment)
    if hidden is None:
        return answer
    answer = answer | {"readouts": _readouts(moment, hidden, answer["readouts"])}
    if "regions" not in answer:
        return answer
    regions = dict(answer["regions"])
    for key in regions.keys() & {*_RESULTS, "side-body"}:
        regions[key] = _children(hidden, regions[key], searching=key == "side-body")
    if hidden.verdicts:
        titled = el("h2", moment.words("table.title")), el("p", moment.words("lesson.withheld"))
        regions[equilibria_table.REGION.key] = el("section", *titled, cls="card")
    figures = {place: _figure(hidden, answer[place], False) for place in ("plane", "side")}
    return answer | figures | {"regions": regions}


def basis(moment: Moment, region: Region) -> object:
    """What a region rests on. One that prints results is drawn again when the answer is given."""
    own = region.depends(moment) if region.depends else None
    return own, withheld_in(moment) if region.key in _RESULTS else None


def from_job(job: Job) -> Job:
    """For a panel's job. It runs again when the answer is given."""

    def run(moment: Moment) -> Content:
        content, hidden = job.run(moment), withheld_in(moment)
        if hidden is None:
            return content
        figure, body = _figure(hidden, content.figure, True), _children(hidden, content.body, True)
        return replace(content, figure=figure, body=body)

    def depends(moment: Moment) -> object:
        hidden = withheld_in(moment)
        return job.depends(moment), hidden and (hidden.answer, hidden.within)

    return replace(job, run=run, depends=depends)


def _readouts(moment: Moment, hidden: Withheld, readouts: dict[str, Json]) -> dict[str, Json]:
    shown = {
        name: each | {"text": hidden.text(each["text"])} if "text" in each else each
        for name, each in readouts.items()
    }
    if hidden.verdicts:
        shown |= {name: {"text": ""} for name in shown if name.startswith("meaning.")}
        shown["outcome"] = {"text": moment.words("lesson.withheld-outcome"), "state": "withheld"}
    return shown


def _children(hidden: Withheld, children: Children, searching: bool) -> Children:
    """Components come back as the plain data that Dash sends: cached ones must stay whole."""
    if isinstance(children, str):
        return hidden.text(children, searching)
    if isinstance(children, list | tuple):
        return [_children(hidden, each, searching) for each in children]
    if not isinstance(children, Component):
        return children
    plain = children.to_plotly_json()
    props = plain["props"]
    if "tree" in props:
        props["tree"] = _tree(hidden, props["tree"], searching)
    elif props.get("mathjax"):
        props["children"] = _formula(hidden, props["children"])
    elif "children" in props:
        props["children"] = _children(hidden, props["children"], searching)
    if "key" in props:  # a formula's key is its text
        props["key"] = _formula(hidden, props["key"])
    return plain


def _formula(hidden: Withheld, tex: str) -> str:
    return _FORMULA_VALUE.sub(lambda found: hidden.text(found[0]), tex)


def _tree(hidden: Withheld, node: Any, searching: bool) -> Any:
    if isinstance(node, str):
        return hidden.text(node, searching)
    tag, attributes, *before = node
    after = [_tree(hidden, each, searching) for each in before]
    for place in range(1, len(after)):  # a hidden number's interval would tell it too
        if after[place - 1] != before[place - 1] and _INTERVAL.match(str(after[place])):
            after[place] = ""
    if tag == "button" and after != before and BLANK in str(after):  # it would go to the value
        attributes = attributes | {"disabled": True, "data-set": "{}"}
    return [tag, attributes, *after]


def _figure(hidden: Withheld, figure: Json | None, searching: bool) -> Json | None:
    """Pointing at a curve is measuring, and stays. A marker's label would simply tell."""
    if figure is None:
        return None
    data = []
    for trace in figure["data"]:
        shown = dict(trace)
        for key in trace.keys() & {"text", "hovertext"}:
            shown[key] = _children(hidden, trace[key], searching)
        if trace.get("mode") == "markers" and trace.get("hoverinfo") != "skip":
            places = [each for axis in "xyz" for each in numbers(trace.get(axis, [])).tolist()]
            if any(hidden.holds(each, searching) for each in places):
                shown["hoverinfo"] = "text"
        data.append(shown)
    return figure | {"data": data}
