"""The column of controls: presets, variant, a slider for each parameter, and the run's settings."""

import json

import models
from models.basics.numbers import exact
from models.core.declaration import Parameter

from ..state.moment import Moment
from ..state.parts import Region
from ..state.scenario import Scenario, initial_key, parameter_key
from ..state.sliders import FINE, STEPS, scale_of
from ..ui.drawing.plotly_figure import Json
from ..ui.markup import Markup, el
from ..ui.typeset import glyph, meaning, variable, with_meaning
from ..ui.widgets import button, number_box, plain_button, problem, readout, select

_LONGEST_PAIRED = 4  # characters in a state's name, for two initial values to share a row


def scene_picker(moment: Moment) -> Markup:
    model, scenario, words = moment.model, moment.scenario, moment.words
    presets = {each.key: _title(moment, "preset", each.key) for each in model.presets}
    # While the scene differs from its preset the menu says so, and the preset can be picked again.
    current = scenario.preset.key if _is_as_preset(scenario) else ""
    choices = presets if current else {"": words("controls.changed")} | presets
    variants = models.variants(model.slug) if model.slug in models.slugs() else ()
    titles = {each: _title(moment, "variant", each) for each in variants}
    return el(
        "div",
        el(
            "div",
            select("preset", words("controls.preset"), choices, current) if presets else None,
            button(words("controls.reset"), {"preset": scenario.preset.key}, id="reset"),
            cls="preset-row",
        ),
        select("variant", words("controls.variant"), titles, model.variant)
        if len(titles) > 1
        else None,
        problem("preset"),
        problem("variant"),
        cls="scene-picker",
    )


def _title(moment: Moment, kind: str, name: str) -> str:
    key = f"{moment.model.slug}.{kind}.{name}"
    return moment.words(key) if moment.words.has(key) else name


def _is_as_preset(scenario: Scenario) -> bool:
    preset, model = scenario.preset, scenario.model
    values = {each.name: each.default for each in model.parameters} | dict(preset.parameters)
    return model.variant == preset.variant and scenario.system.values == values


def sliders(moment: Moment) -> Markup:
    model, words, shown = moment.model, moment.words, fields(moment.scenario)
    derived = [
        el("span", variable(each.name), " = ", readout(f"derived.{each.name}"))
        for each in model.readouts
    ]
    starts = [
        _box(initial_key(name), el("span", variable(name), "(0)"), f"{glyph(name)}(0)", shown)
        for name in model.state_names
    ]
    span = words("controls.time-span")
    long_names = any(len(glyph(name)) > _LONGEST_PAIRED for name in model.state_names)
    return el(
        "div",
        el("h2", words("controls.parameters"), cls="visually-hidden"),
        *(_slider(moment, each, shown[parameter_key(each.name)]) for each in model.parameters),
        el("p", *derived, cls="derived") if derived else None,
        el("h2", words("controls.run")),
        el(
            "div",
            *starts,
            _box("t_end", el("span", span), span, shown),
            cls="run-settings" + " long-names" * long_names,
        ),
    )


def _slider(moment: Moment, parameter: Parameter, shown: Json) -> Markup:
    name, key, words = parameter.name, parameter_key(parameter.name), moment.words
    described = meaning(moment.model, name, words)
    label = with_meaning(moment.model, name, words)

    def icon(kind: str, **more: object) -> Markup:
        hint = words(f"controls.{kind}", name=glyph(name))
        more |= {"aria_label": hint, "title": hint, "aria_pressed": False}
        return plain_button(None, f"icon {kind}", **more)

    return el(
        "div",
        el(
            "label",
            variable(name),
            el("span", described, title=described),
            htmlFor=f"slider-{name}",
        ),
        number_box(key, words("controls.value", name=label), shown["text"]),
        el(
            "input",
            type="range",
            id=f"slider-{name}",
            name=name,
            data_slider=key,
            min=0,
            max=STEPS,
            step=1,
            value=shown["position"],
            aria_valuetext=shown["text"],
        ),
        icon("play", data_play=name),
        icon("fine", data_fine=key, data_set=json.dumps({"slider.fine": name})),
        problem(key),
        cls="parameter",
    )


def _box(key: str, label: Markup, name: str, shown: dict[str, Json]) -> Markup:
    return el("div", el("label", label, number_box(key, name, shown[key]["text"])), problem(key))


def fields(scenario: Scenario) -> dict[str, Json]:
    """What each box and slider should show, by key."""
    model, system, fine = scenario.model, scenario.system, scenario[FINE]
    shown: dict[str, Json] = {"t_end": {"text": exact(scenario.t_end)}}
    for each, value in zip(model.parameters, system.parameters.tolist(), strict=True):
        shown[parameter_key(each.name)] = {
            "text": exact(value),
            "position": scale_of(scenario, each).position(value),
            "fine": bool(fine and fine[0] == each.name),
        }
    for name, value in system.starts.items():
        shown[initial_key(name)] = {"text": exact(value)}
    return shown


def _toggle_fine(scenario: Scenario, name: str) -> dict[str, str]:
    fine, values = scenario[FINE], scenario.system.values
    if name not in values or (fine and fine[0] == name):
        return {FINE.key: ""}
    return {FINE.key: f"{name}*{exact(values[name])}"}


REGION = Region("scene", "controls", scene_picker, actions={"slider.fine": _toggle_fine})
