"""The vocabulary that names a number or a lesson's goal. Nothing in it is ever evaluated."""

import math
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from ..analysis.thresholds.readings import read_thresholds
from ..basics.errors import InputError
from ..basics.numbers import read_number
from ..chance.display import FIRST_SEED, many_runs, natural_size, population_of
from ..chance.outbreaks import minor_chance
from ..core.declaration import Model, symbol
from ..core.system import START, System
from .fits import OF_FIT, misfit, of_fit
from .scene import FATES, Scene

Quantity: TypeAlias = Callable[[Scene], float]  # NaN where the scene does not have it

_OF_SCENE: dict[str, Quantity] = {
    "endemic states": lambda scene: len(scene.endemic),
    "cycles": lambda scene: len(scene.cycles),
    "period": lambda scene: scene.period,
    "growth": lambda scene: (
        scene.endemic[-1].eigenvalues.real.max(initial=-math.inf) if scene.endemic else math.nan
    ),
    "minor outbreak": lambda scene: _minor_outbreak(scene.system),
    "fade-out": lambda scene: _fade_out(scene.system, scene.t_end),
}
COUNTS = (_OF_SCENE["endemic states"], _OF_SCENE["cycles"])
SAMPLED = (_OF_SCENE["fade-out"],)  # too slow to be asked for in every frame
OF_STATE = ("peak", "peak time", "final", "endemic")
_ALSO_WRITTEN = dict.fromkeys(("time of peak", "time to peak", "peak_time"), "peak time")
_COMPARISONS = {
    "<=": operator.le, "≤": operator.le, ">=": operator.ge, "≥": operator.ge,
    "<": operator.lt, ">": operator.gt,
}  # fmt: skip
_COMPARISON = re.compile("({})".format("|".join(_COMPARISONS)))


def settable(model: Model) -> list[str]:
    return [*model.parameter_names, *(name + START for name in model.state_names)]


class Named(NamedTuple):
    """A quantity, by how it is found and of what."""

    how: str  # one of OF_STATE, or "threshold", "fixed" or "scene"
    name: str

    @property
    def text(self) -> str:
        return f"{self.how} {self.name}" if self.how in OF_STATE else self.name


def named(text: str, model: Model) -> Named:
    text = " ".join(text.split())
    varying = [*model.state_names, *(each.name for each in model.outputs)]
    fixed = [each.name for each in model.readouts]
    thresholds = [each.name for each in model.thresholds]
    how, _, name = text.rpartition(" ")
    how = _ALSO_WRITTEN.get(how.lower(), how.lower())
    if text in _OF_SCENE:
        return Named("scene", text)
    if text in settable(model):
        return Named("fixed", text)
    if text in thresholds:
        return Named("threshold", text)
    if text in fixed:
        return Named("fixed", text)
    if how in OF_STATE and name in varying:
        return Named(how, name)
    examples = [f"{each} {model.plane.y.name}" for each in OF_STATE]
    choices = [*thresholds, *fixed, *examples, *_OF_SCENE]
    raise InputError("lesson.unknown-quantity", text=text[:40], choices=choices)


def quantity(text: str, model: Model) -> Quantity:
    end, _, fitted = " ".join(text.split()).partition(" ")
    if end in OF_FIT and fitted in (*settable(model), *(each.name for each in model.thresholds)):
        return lambda scene: of_fit(scene.system, scene.data, end, fitted)
    if text == "misfit" and text not in settable(model):
        return lambda scene: misfit(scene.system, scene.data)
    how, name = named(text, model)
    if how == "scene":
        return _OF_SCENE[name]
    if how == "threshold":
        index = [each.name for each in model.thresholds].index(name)
        return lambda scene: _threshold(scene, index)
    if how in OF_STATE:
        return lambda scene: _of_state(scene, how, name)
    if name in settable(model):
        return lambda scene: scene.settings[name]
    return lambda scene: float(scene.system.evaluate((symbol(name),))[0])


def _minor_outbreak(system: System) -> float:
    chance = minor_chance(population_of(system, natural_size(system)))
    return math.nan if chance is None else chance


def _fade_out(system: System, t_end: float) -> float:
    """Among the very runs that the page shows when Chance is switched on."""
    outbreaks = many_runs(system, natural_size(system), t_end, FIRST_SEED).outbreaks
    return outbreaks.gone if outbreaks else math.nan


def _threshold(scene: Scene, index: int) -> float:
    value = read_thresholds(scene.system)[index].value
    return math.nan if value is None else value


def _of_state(scene: Scene, how: str, name: str) -> float:
    if how != "endemic":
        values = scene.run.evaluate((symbol(name),))[0]
        if how == "peak time":
            return float(scene.run.t[values.argmax()])
        return float(values.max() if how == "peak" else values[-1])
    if not scene.endemic:
        return math.nan
    return float(scene.system.evaluate((symbol(name),), scene.endemic[-1].state)[0])


@dataclass(frozen=True)
class Goal:
    """Conditions that must all hold."""

    conditions: tuple[Callable[[Scene], bool], ...]

    def met(self, scene: Scene) -> bool:
        return all(each(scene) for each in self.conditions)


def condition(text: str, model: Model) -> Callable[[Scene], bool]:
    """A fate such as `cleared`, or a comparison such as `endemic I < 2` or `R2 > R_star`."""
    if text.lower() in FATES:
        return lambda scene: scene.fate == text.lower()
    parts = [each.strip() for each in _COMPARISON.split(text)]
    if len(parts) != 3 or not all(parts):
        raise InputError("lesson.unknown-goal", text=text[:40], choices=FATES)
    left, compare, right = _side(parts[0], model), _COMPARISONS[parts[1]], _side(parts[2], model)
    return lambda scene: bool(compare(left(scene), right(scene)))


def _side(text: str, model: Model) -> Quantity:
    if text[0].isalpha():
        return quantity(text, model)
    number = read_number(text, "goal")
    return lambda scene: number
