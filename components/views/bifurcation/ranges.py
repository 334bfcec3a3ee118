"""A parameter and its range, as a user chooses them for an axis."""

import math
from dataclasses import dataclass, replace

import numpy as np

from models import InputError, Model
from models.analysis.bifurcation.diagram import diagram_of
from models.analysis.bifurcation.sweep import Sweep, read_range
from models.analysis.regimes.basins import dimension
from models.basics.caching import per_model
from models.basics.numbers import exact
from models.basics.words import Words
from models.core.declaration import Parameter
from models.core.system import System

from ...state import options
from ...state.options import Option
from ...state.scenario import Query, Scenario, parameter_key
from ...ui.markup import Markup, el
from ...ui.typeset import glyph
from ...ui.widgets import problem, range_boxes, select

_DECADES = 50  # a range of a logarithmic slider is drawn so if its ends are this many times apart
_FITTED_STATES = 6  # a larger model's opening range is its slider's, since fitting it takes long
_ROUNDING = 1e-9  # of a step: an end this little past a round number stays at that number
_CLICK_DIGITS = 3  # of the range's width: about a pixel


@dataclass(frozen=True)
class RangeChoice:
    """Its three options are `<key>`, `<key>-from` and `<key>-to`."""

    parameter: Option[str | None]
    low: Option[float | None]
    high: Option[float | None]
    rank: int  # until the user chooses: which of the parameters most worth varying
    fitted: bool  # whether the range opens on the special points

    @classmethod
    def declare(cls, key: str, rank: int, fitted: bool = False) -> "RangeChoice":
        parameter = options.choice(key, lambda model: model.parameter_names)
        return cls(
            parameter, options.number(f"{key}-from"), options.number(f"{key}-to"), rank, fitted
        )

    @property
    def action_key(self) -> str:
        return f"{self.parameter.key}-choose"

    def choose(self, _: Scenario, name: str) -> Query:
        """A range belongs to its parameter, so choosing another drops it."""
        return {self.parameter.key: name, self.low.key: "", self.high.key: ""}

    def name(self, scenario: Scenario) -> str:
        model = scenario.model
        ranked = list(
            dict.fromkeys([*(each.name for each in model.sweeps), *model.parameter_names])
        )
        return scenario[self.parameter] or ranked[self.rank]

    def ends(self, scenario: Scenario) -> tuple[float, float]:
        """An end that the user has not set reaches at least as far as the current value."""
        parameter = scenario.model.parameter(self.name(scenario))
        low, high, value = parameter.low, parameter.high, scenario.system.values[parameter.name]
        if self.fitted:
            preset = tuple(scenario.preset.parameters.items())
            low, high = _fitted(scenario.model, parameter.name, preset)
        if value < low:
            low = (
                parameter.low
                if value >= parameter.low
                else _outwards(value, -abs(value) / 2, parameter)
            )
        if value > high:
            high = (
                parameter.high
                if value <= parameter.high
                else _outwards(value, abs(value) / 2, parameter)
            )
        chosen = scenario[self.low], scenario[self.high]
        return low if chosen[0] is None else chosen[0], high if chosen[1] is None else chosen[1]

    def sweep(self, scenario: Scenario) -> Sweep:
        name, (low, high) = self.name(scenario), self.ends(scenario)
        parameter = scenario.model.parameter(name)
        sweep = read_range(scenario.model, name, low, high)
        wide = parameter.logarithmic and 0 < low < high / _DECADES
        # To start a hair inside a forbidden zero needs no remark.
        whole = low >= parameter.valid.low and high <= parameter.valid.high
        return replace(sweep, logarithmic=wide, note=None if whole else sweep.note)

    def widgets(self, scenario: Scenario, words: Words, label: str) -> Markup:
        name, choices = self.name(scenario), {e: glyph(e) for e in scenario.model.parameter_names}
        boxes = range_boxes((self.low.key, self.high.key), name, self.ends(scenario), words)
        return el("div", select(self.action_key, label, choices, name), *boxes, cls="sweep")

    def problems(self) -> list[Markup]:
        return [problem(self.low.key), problem(self.high.key)]


def clicked(sweep: Sweep, value: float) -> Query:
    """The change of parameter for a click at this value, rounded to what a pixel can tell."""
    value = min(max(value, sweep.low), sweep.high)
    span = value if sweep.logarithmic else sweep.high - sweep.low
    tidy = round(value, _CLICK_DIGITS - math.floor(math.log10(span)))
    return {parameter_key(sweep.name): exact(tidy if sweep.low <= tidy <= sweep.high else value)}


def held_fixed(scenario: Scenario, *varied: str) -> object:
    """What a picture over these parameters rests on."""
    others = {name: value for name, value in scenario.system.values.items() if name not in varied}
    return others, None if scenario.model.solutions else dict(scenario.system.initial)


@per_model
def _fitted(model: Model, name: str, preset: tuple[tuple[str, float], ...]) -> tuple[float, float]:
    """The slider's range, closed in on the preset's special points, so that it stays put."""
    parameter, system = model.parameter(name), System.of(model, dict(preset))
    whole = parameter.low, parameter.high
    if dimension(model) > _FITTED_STATES:
        return whole
    try:
        points = diagram_of(system, read_range(model, name, *whole), cycles=False).points
    except InputError:
        return whole
    values = np.array([each.value for each in points if each.feasible] + [system.values[name]])
    least, most = float(values.min()), float(values.max())
    if (
        values.size == 1
        or (parameter.logarithmic and most > _DECADES * least)
        or least == most == 0
    ):
        return whole
    room = max(0.5 * (most - least), (0.3 if values.size > 2 else 1.0) * max(abs(least), abs(most)))
    low, high = _outwards(least, -room, parameter), _outwards(most, room, parameter)
    from_zero = parameter.logarithmic and low < parameter.low
    return 0.0 if from_zero else max(low, whole[0]), min(high, whole[1])


def _outwards(value: float, room: float, parameter: Parameter) -> float:
    """A round number at least so far from a value, but not past what is valid."""
    if room == 0:
        return value
    step = math.copysign(10.0 ** math.floor(math.log10(abs(room))), room)
    end = float(f"{math.ceil((value + room) / step - _ROUNDING) * step:.12g}") + 0.0
    return min(max(end, parameter.valid.low), parameter.valid.high)
