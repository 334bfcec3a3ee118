"""How the tab names what is observed, what is free, and the unit of time."""

import re

from models import Model
from models.basics.numbers import pretty
from models.basics.words import Words
from models.fitting.records import Record
from models.fitting.samples import SAMPLES, SIMULATED

from ...ui.typeset import glyph
from .study import Study

UNITS = {1.0: "day", 7.0: "week", 365.25 / 12: "month", 365.25: "year"}  # by their days
_NAME = re.compile(r"[^\W\d]\w*")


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


def unit_text(study: Study, words: Words) -> str:
    unit = study.clock.unit
    if unit in UNITS:
        return words(f"data.unit.{UNITS[unit]}")
    return words("data.unit.days", days=pretty(unit))
