"""What the user asks of a global sensitivity analysis, and the controls that ask it."""

from collections.abc import Mapping
from functools import partial
from typing import TypeAlias

from models import InputError, Model
from models.analysis.delays.rest import can_rest
from models.basics.numbers import exact, read_number
from models.basics.words import Words
from models.core.declaration import Interval
from models.core.system import read_seed, read_within
from models.lessons.quantities import OF_STATE, Named
from models.uncertainty.ranges import MAX_VARIED, USUAL_REACH, usual_ranges
from models.uncertainty.study import (
    USUAL_SAMPLES,
    Question,
    read_quantity,
    read_question,
    read_samples,
    usual_quantity,
)

from ...state.moment import Moment
from ...state.options import Option, flag, one_of, read_numbers, write_numbers
from ...state.parts import Action
from ...state.scenario import Query, Scenario
from ...ui.markup import Markup, el
from ...ui.typeset import glyph, meaning, variable
from ...ui.widgets import (
    button,
    menu,
    number_field,
    plain_switch,
    problem,
    range_boxes,
    select,
)

# By parameter: its ends; or True for its usual range, and False to hold it at its value.
Settings: TypeAlias = Mapping[str, tuple[float, float] | bool]

_LISTED = 20  # parameters of a large model that vary until the user says otherwise
_SMALL = 12  # states or parameters
_SAMPLE_COUNTS = (64, 256, 1024, 4096, 8192, 16384)
_ON_OFF = {"on": True, "off": False}
_ENDS = ("low", "high")


def _read_settings(text: str, model: Model) -> Settings:
    """Names that the model no longer has are dropped, since its text may have been edited."""
    parts = text.split("*")
    if len(parts) % 2:
        raise InputError("spread.range-pair", name=parts[-1][:40])
    settings: dict[str, tuple[float, float] | bool] = {}
    for name, ends in zip(parts[::2], parts[1::2], strict=True):
        if name in model.parameter_names and ends in _ON_OFF:
            settings[name] = _ON_OFF[ends]
        elif name in model.parameter_names:
            low, high = read_numbers(name, ends, 2)
            settings[name] = low, high
    if len({*settings, *model.parameter_names[:_LISTED]}) > MAX_VARIED:
        raise InputError("spread.too-many-ranges", limit=MAX_VARIED)
    return settings


def _read_percent(text: str, _: Model) -> float:
    typed = text.strip().lstrip("±").rstrip("%％")
    return read_within(typed, "±%", Interval(0, 100, open_low=True))


QUANTITY: Option[Named | None] = Option("sensitivity.quantity", None, read_quantity)
RANGES: Option[Settings] = Option("sensitivity.ranges", {}, _read_settings, of_scene=True)
PERCENT = Option("sensitivity.percent", 100 * USUAL_REACH, _read_percent)
SAMPLES: Option[int | None] = Option(
    "sensitivity.samples", None, lambda text, _: read_samples(text)
)
SEED = Option("sensitivity.seed", 0, lambda text, _: read_seed(text))
ON_TIME_SERIES = flag("time.band")


def asked(scenario: Scenario) -> Question:
    ranges = {name: ends for name, ends in _ends(scenario).items() if _varies(scenario, name)}
    if not ranges:
        raise InputError("spread.none-ticked")
    return read_question(
        scenario.system, ranges, _quantity(scenario).text, scenario.t_end,
        _samples(scenario), scenario[SEED],
    )  # fmt: skip


def depends(scenario: Scenario) -> object:
    ranges = scenario[RANGES], scenario[PERCENT]
    return scenario.t_end, scenario[QUANTITY], ranges, scenario[SAMPLES], scenario[SEED]


def unlisted(scenario: Scenario) -> list[str]:
    listed = set(_listed(scenario))
    return [name for name in scenario.model.parameter_names if name not in listed]


def _quantity(scenario: Scenario) -> Named:
    return scenario[QUANTITY] or usual_quantity(scenario.model)


def _samples(scenario: Scenario) -> int:
    """Until the user chooses, fewer where each run is dear, so that the first chart comes soon."""
    model = scenario.model
    dear = [not model.autonomous, len(model.states) > _SMALL, len(model.parameters) > _SMALL]
    return scenario[SAMPLES] or USUAL_SAMPLES // 4 ** min(sum(dear), 2)


def _listed(scenario: Scenario) -> tuple[str, ...]:
    return tuple(dict.fromkeys([*scenario.model.parameter_names[:_LISTED], *scenario[RANGES]]))


def _ends(scenario: Scenario) -> dict[str, tuple[float, float]]:
    usual = usual_ranges(scenario.system, _listed(scenario), scenario[PERCENT] / 100)
    return usual | {name: e for name, e in scenario[RANGES].items() if isinstance(e, tuple)}


def _varies(scenario: Scenario, name: str) -> bool:
    """A usual range has no width where the value is 0."""
    setting, (low, high) = scenario[RANGES].get(name, True), _ends(scenario)[name]
    return low < high if isinstance(setting, bool) and setting else bool(setting)


def _set(scenario: Scenario, name: str, setting: tuple[float, float] | bool) -> Query:
    def written(each: tuple[float, float] | bool) -> str:
        return write_numbers(*each) if isinstance(each, tuple) else "on" if each else "off"

    settings = {**scenario[RANGES], name: setting}
    return {RANGES.key: "*".join(f"{key}*{written(each)}" for key, each in settings.items())}


def _in_row(scenario: Scenario, row: int) -> str:
    if row >= len(_listed(scenario)):
        raise InputError("spread.none-ticked")
    return _listed(scenario)[row]


def _type_end(row: int, side: int, scenario: Scenario, text: str) -> Query:
    """Ends out of order are kept, since the other may be typed next. An empty box resets both."""
    name = _in_row(scenario, row)
    if not text.strip():
        return _set(scenario, name, True)
    ends = list(_ends(scenario)[name])
    ends[side] = read_number(text, glyph(name))
    return _set(scenario, name, (ends[0], ends[1]))


def _tick(row: int, scenario: Scenario, text: str) -> Query:
    name = _in_row(scenario, row)
    return _set(scenario, name, False) if text == "0" else _add(scenario, name)


def _add(scenario: Scenario, name: str) -> Query:
    """A parameter that is 0 has no usual range, and takes its slider's."""
    parameter = scenario.model.parameter(one_of(RANGES.key, name, scenario.model.parameter_names))
    return _set(
        scenario, name, bool(scenario.system.values[name]) or (parameter.low, parameter.high)
    )


ACTIONS: dict[str, Action] = {
    "sensitivity.add": _add,
    **{f"sensitivity.vary-{row}": partial(_tick, row) for row in range(MAX_VARIED)},
    **{
        f"sensitivity.{end}-{row}": partial(_type_end, row, side)
        for row in range(MAX_VARIED)
        for side, end in enumerate(_ENDS)
    },
}


def title_of(of: Named, words: Words, name: str) -> str:
    """`name` is the quantity's own, as plain or rich text."""
    key = f"spread.of.{(of.name if of.how == 'scene' else of.how).replace(' ', '-')}"
    return words(key, name=name) if words.has(key) else name


def quantity_picker(moment: Moment) -> Markup:
    model, words, chosen = moment.model, moment.words, _quantity(moment.scenario)
    names = dict.fromkeys(each.name for each in (*model.infected, *model.states, *model.outputs))
    rests = model.infected and can_rest(model)
    offered = [Named("threshold", each.name) for each in model.thresholds]
    offered += [Named(how, e) for e in names for how in OF_STATE if how != "endemic" or rests]
    titles = {each.text: title_of(each, words, glyph(each.name)) for each in (*offered, chosen)}
    return select(QUANTITY.key, words("spread.quantity"), titles, chosen.text)


def ranges_menu(moment: Moment) -> Markup:
    scenario, words = moment.scenario, moment.words
    rows = [
        _row(moment, row, name, ends) for row, (name, ends) in enumerate(_ends(scenario).items())
    ]
    others = {name: glyph(name) for name in unlisted(scenario)}
    counts = {str(each): str(each) for each in sorted({*_SAMPLE_COUNTS, _samples(scenario)})}
    return menu(
        words("spread.ranges"),
        el(
            "div",
            number_field(PERCENT.key, words("spread.percent"), exact(scenario[PERCENT])),
            button(words("spread.reset"), {RANGES.key: "", PERCENT.key: ""}),
            cls="spread-row",
        ),
        problem(PERCENT.key),
        el("div", *rows, cls="spread-ranges"),
        select("sensitivity.add", words("spread.add"), {"": ""} | others, "") if others else None,
        el(
            "div",
            select(SAMPLES.key, words("spread.samples"), counts, str(_samples(scenario))),
            number_field(SEED.key, words("spread.seed"), exact(scenario[SEED])),
            cls="spread-row",
        ),
        problem(SEED.key),
    )


def _row(moment: Moment, row: int, name: str, ends: tuple[float, float]) -> Markup:
    words, varies = moment.words, _varies(moment.scenario, name)
    about = el("span", meaning(moment.model, name, words))
    tick = plain_switch(variable(name), about, data_key=f"sensitivity.vary-{row}", checked=varies)
    keys = [f"sensitivity.{end}-{row}" for end in _ENDS]
    cls = "spread-range" if varies else "spread-range held"
    return el("div", tick, *range_boxes(keys, name, ends, words), *map(problem, keys), cls=cls)
