"""How the tab names what is observed, what is free, and the unit of time."""

import re

from models import Model
from models.basics.numbers import pretty
from models.basics.words import Words
from models.core.system import START
from models.fitting.records import Record
from models.fitting.samples import SAMPLES, SIMULATED

from ...ui.markup import Markup, el
from ...ui.typeset import glyph, variable
from .study import Study

UNITS = {1.0: "day", 7.0: "week", 365.25 / 12: "month", 365.25: "year"}  # by their days
_NAME = re.compile(r"[^\W\d]\w*")
_TYPED_NAME = re.compile(r"[A-Za-z]\w*", re.ASCII)  # Chinese puts no space after one


def title_of(record: Record, words: Words) -> str:
    name = record.name.removeprefix(SIMULATED)
    if name != record.name and name in SAMPLES:
        return words("data.simulated", name=words(f"data.sample.{name}"))
    return record.name


def states_in(model: Model, observe: str) -> list[str]:
    drawn = {each.name for each in model.plotted}
    return [each for each in _NAME.findall(observe) if each in drawn]


def observed_text(observe: str) -> str:
    return _NAME.sub(lambda name: glyph(name[0]), observe).replace("->", "→").replace("*", "·")


def with_glyphs(model: Model, sentence: str) -> str:
    """A warning names parameters as they are typed, and the page as they are printed."""
    own = {*model.parameter_names, *(each.name for each in model.thresholds)}
    sentence = sentence.replace("->", "→")
    return _TYPED_NAME.sub(lambda name: glyph(name[0]) if name[0] in own else name[0], sentence)


def plain_name(name: str) -> str:
    return glyph(name.removesuffix(START)) + START * name.endswith(START)


def set_name(name: str) -> Markup:
    return el("span", variable(name.removesuffix(START)), START * name.endswith(START))


def unit_text(study: Study, words: Words) -> str:
    unit = study.clock.unit
    if unit in UNITS:
        return words(f"data.unit.{UNITS[unit]}")
    return words("data.unit.days", days=pretty(unit))
