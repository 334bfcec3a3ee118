"""A model's thresholds at the current parameters, and what each one says there."""

import math
from dataclasses import dataclass

from ..compiled import tape_of
from ..declaration import Model, per_model
from ..system import NO_STATE, System
from ..tape.graph import Tape
from ..words import Message

AT_ONE = 1e-11  # closer to 1 than this is on the threshold, as for an eigenvalue that is zero


@dataclass(frozen=True)
class Reading:
    name: str
    value: float | None  # None where it is undefined
    decides: bool
    meaning: Message  # or why it is undefined, or why it decides nothing


@per_model
def _tape(model: Model) -> Tape:
    formulas = []
    for each in model.thresholds:
        formulas += [each.symbol, *(rule.holds for rule in each.defined + each.decides)]
        formulas += [condition for condition, _ in each.meanings]
    return tape_of(model, tuple(formulas))


def read_thresholds(system: System) -> list[Reading]:
    values = iter(_tape(system.model)(NO_STATE, system.parameters).tolist())
    readings = []
    for each in system.model.thresholds:
        value = next(values)
        undefined = [rule.otherwise for rule in each.defined if not next(values)]
        silent = [rule.otherwise for rule in each.decides if not next(values)]
        meanings = [key for _, key in each.meanings if next(values)]
        if undefined or not math.isfinite(value):
            reason = undefined[0] if undefined else "threshold.undefined"
            readings.append(Reading(each.name, None, False, Message(reason)))
        elif silent:
            readings.append(Reading(each.name, value, False, Message(silent[0])))
        else:
            key = "threshold.at-one" if abs(value - 1) <= AT_ONE else meanings[0]
            readings.append(Reading(each.name, value, True, Message(key)))
    return readings
