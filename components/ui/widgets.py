"""Inputs that change the scenario by themselves: `inputs.js` reads their attributes."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from dash import html

from models.analysis.plane.projection import Range, Window
from models.basics.numbers import exact
from models.basics.words import Words

from .drawing.scene import Area, Axes, Curve, Label, Layer, Marks, Scene
from .drawing.svg import picture
from .markup import Child, Markup, el
from .typeset import glyph, prose


def plain_button(label: Child, cls: str | None = "button", **more: object) -> Markup:
    """For a script that looks for one of its attributes."""
    return el("button", label, type="button", cls=cls, **more)


def button(label: Child, changes: Mapping[str, str], cls: str = "button", **more: object) -> Markup:
    """Applies changes of state or actions. An empty text puts an option back to its default."""
    return plain_button(label, cls, data_set=json.dumps(changes), **more)


def labelled(label: str, control: Markup, **more: object) -> Markup:
    return el("label", el("span", label), control, cls="field", **more)


def plain_select(choices: Mapping[str, str], **more: object) -> Markup:
    """For a script that reads it by name."""
    options = (el("option", text, value=choice) for choice, text in choices.items())
    return el("select", *options, cls=None, **more)


def select(key: str, label: str, choices: Mapping[str, str], value: str) -> Markup:
    return labelled(label, plain_select(choices, data_key=key, value=value))


def number_box(key: str, label: str, value: str, **more: object) -> Markup:
    """A text box, since a number box would drop `0,5` and `1/14`."""
    return el(
        "input", type="text", cls="number", data_key=key, value=value, aria_label=label,
        aria_describedby=f"problem-{key}", autoComplete="off", spellCheck=False, **more,
    )  # fmt: skip


def number_field(key: str, label: str, value: str, **more: object) -> Markup:
    """A box with its label in view."""
    return labelled(label, number_box(key, label, value), **more)


def range_boxes(keys: Sequence[str], name: str, ends: Range, words: Words) -> list[Markup]:
    """From and to, for a parameter."""
    labels = words("sweep.from", name=glyph(name)), words("sweep.to", name=glyph(name))
    low, high = map(number_box, keys, labels, map(exact, ends))
    return [low, el("span", "–", aria_hidden=True), high]


def problem(key: str) -> Markup:
    """Where a refusal of this key is shown. Without one, it goes to the notice at the top."""
    return el("p", id=f"problem-{key}", cls="problem", data_problem=key, aria_live="polite")


def plain_switch(*label: Child, type: str = "checkbox", **more: object) -> Markup:
    return el("label", el("input", type=type, cls=None, **more), *label, cls="switch")


def switch(key: str, label: Child, on: bool) -> Markup:
    return plain_switch(label, data_key=key, checked=on)


def menu(label: Child, *items: Child, cls: str = "") -> Markup:
    """Opens on a click, and closes on Escape or a click elsewhere."""
    body = el("div", *items, cls="menu-body")
    return el("details", el("summary", label, cls="button"), body, cls=f"menu {cls}".strip())


def readout(name: str, tag: str = "span", cls: str | None = None, **more: object) -> Markup:
    """An element that every frame fills in, previews included. See `readouts.py`."""
    return el(tag, cls=cls, data_readout=name, **more)


def table(
    head: Iterable[Markup], rows: Iterable[Markup], cls: str | None = None, **more: object
) -> Markup:
    return el("table", el("thead", el("tr", *head)), el("tbody", *rows), cls=cls, **more)


def card(title: str, *children: Any, **more: Any) -> html.Section:
    """Its children may be Dash's components, such as formulas."""
    return html.Section([el("h2", title), *children], className="card", **more)


def caption(*sentences: str, cls: str = "caption", **more: object) -> Markup:
    return el("p", prose(sentences), cls=cls, **more)


def progress_panel(words: Words, key: str, *buttons: Markup) -> Markup:
    """Hidden until a script has long work to tell of."""
    texts = {f"data_{each}": words(f"job.{each}") for each in ("working", "busy", "cancelled")}
    bar, said = el("progress", aria_label=words("job.working")), el("span", role="status")
    return el(
        "div", bar, said, *buttons, id=f"{key}-progress", cls="progress", hidden=True, **texts
    )


def scroller(children: Any, label: str, cls: str = "scrolls") -> html.Div:
    """For what may be wider than the page. It takes the focus, so that keys can scroll it."""
    named: dict[str, Any] = {"aria-label": label}
    return html.Div(children, className=cls, tabIndex=0, role="group", **named)


_SAMPLES = {
    Marks: np.array([[0.5], [0.5]]),
    Curve: np.array([[0.0, 1.0], [0.5, 0.5]]),
    Area: np.array([[0.1, 0.9, 0.9, 0.1], [0.1, 0.1, 0.9, 0.9]]),
}


def swatch(layer: Curve | Area | Marks) -> Markup:
    """A small sample of a shape, drawn as the figure draws it."""
    sample = replace(layer, points=_SAMPLES[type(layer)])
    return picture(Scene(Axes(Window(0, 1, 0, 1), 20, 18), [sample]), cls="swatch")


def key_of(layers: Iterable[Layer]) -> list[Markup]:
    """An entry for each name among the layers."""
    named = {each.name: each for each in layers if not isinstance(each, Label) and each.name}
    return [el("span", swatch(each), name, cls="key-entry") for name, each in named.items()]


def key_row(layers: Iterable[Layer], *more: Child) -> Markup:
    return el("div", *key_of(layers), *more, cls="key")
