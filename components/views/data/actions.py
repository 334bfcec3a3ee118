"""What the tab's widgets do to the scenario."""

import math
from dataclasses import replace
from functools import partial
from typing import Any, cast

from models import InputError
from models.basics.numbers import exact, read_number
from models.fitting.observations.observables import check_observable
from models.fitting.observations.series import MAX_FORMULA_LENGTH, MAX_SERIES
from models.fitting.samples import SAMPLES
from models.fitting.search.unknowns import MAX_FREE, default_bounds, read_free
from models.fitting.tables.suggestions import HOLDS, Holds
from models.fitting.tables.times import day_of
from models.lessons.fits import Data

from ...state.options import Option, one_of
from ...state.parts import Action
from ...state.scenario import Query, Scenario
from .stored import (
    DATA,
    END,
    FIT,
    FREE,
    LIKELIHOOD,
    LOG,
    PINNED,
    SHOW,
    START,
    UNIT,
    packed,
    read_records,
    write_free,
    write_records,
)
from .study import bounds_of, free_of, moving_to

# What belongs to one set of data, and goes with it.
_AFRESH = {each.key: "" for each in (START, END, UNIT, LIKELIHOOD, FIT, SHOW, LOG)}


def setting_up(data: Data) -> dict[str, str]:
    """For a lesson's step."""
    free = write_free(dict.fromkeys(data.free))
    return _AFRESH | {DATA.key: data.sample, FREE.key: free, LIKELIHOOD.key: data.likelihood}


def _use(_: Scenario, text: str) -> Query:
    if text:
        read_records(text)
    return _AFRESH | {DATA.key: text}


def _add(scenario: Scenario, text: str) -> Query:
    return {DATA.key: write_records([*scenario[DATA], *read_records(text)]), SHOW.key: ""}


def _remove(scenario: Scenario, text: str) -> Query:
    rest = [each for index, each in enumerate(scenario[DATA]) if str(index) != text]
    return {DATA.key: write_records(rest), SHOW.key: ""} if rest else _use(scenario, "")


def _with_record(scenario: Scenario, index: int, **changes: Any) -> Query:
    records = [replace(e, **changes) if i == index else e for i, e in enumerate(scenario[DATA])]
    return {DATA.key: write_records(records)}


def _observe(index: int, scenario: Scenario, text: str) -> Query:
    if len(text) > MAX_FORMULA_LENGTH:
        raise InputError("fit.no-observe", limit=MAX_FORMULA_LENGTH)
    if text.strip() and index < len(scenario[DATA]):
        check_observable(scenario.model, text.strip(), scenario[DATA][index].kind)
    return _with_record(scenario, index, observe=text.strip())


def _holds(index: int, scenario: Scenario, text: str) -> Query:
    """A level and a count observe different things, so that choice is made afresh."""
    holds = cast(Holds, one_of("data.holds", text, HOLDS))
    was_level = [each.holds == "level" for each in scenario[DATA][index : index + 1]]
    forgotten = {} if was_level == [holds == "level"] else {"observe": ""}
    return _with_record(scenario, index, holds=holds, **forgotten)


def _time(option: Option[float | None], scenario: Scenario, text: str) -> Query:
    if not text.strip() or not scenario[DATA]:
        return {option.key: ""}
    if not scenario[DATA][0].dated:
        return {option.key: exact(read_number(text, "t"))}
    if math.isnan(day := day_of(text)):
        raise InputError("data.bad-date", text=text[:40])
    return {option.key: exact(day)}


def _toggle(scenario: Scenario, name: str) -> Query:
    """An initial value's usual bounds follow its value, so they are fixed as it is ticked."""
    free, usual = free_of(scenario), default_bounds(scenario.system)
    if one_of("data.toggle", name, usual) in free:
        del free[name]
    else:
        free[name] = None if name in scenario.model.parameter_names else usual[name]
    return {FREE.key: write_free(free)}


def _bound(index: int, side: int, scenario: Scenario, text: str) -> Query:
    free = free_of(scenario)
    for name, ends in list(bounds_of(scenario).items())[index : index + 1]:
        end = (
            read_number(text, name) if text.strip() else default_bounds(scenario.system)[name][side]
        )
        free[name] = (ends[0], end) if side else (end, ends[1])
        read_free(scenario.system, {name: free[name]})
    return {FREE.key: write_free(free)}


def _show(_: Scenario, text: str) -> Query:
    is_profile = bool(text) and not text.isdecimal()
    return {SHOW.key: text} | ({LOG.key: ""} if is_profile else {})


def _back(scenario: Scenario, _: str) -> Query:
    return moving_to(fit.values) if (fit := scenario[FIT]) else {}


def _pin(scenario: Scenario, _: str) -> Query:
    return {PINNED.key: packed(fit.score)} if (fit := scenario[FIT]) else {}


def _sample(scenario: Scenario, name: str) -> Query:
    return _use(scenario, one_of("data.sample", name, SAMPLES))


ACTIONS: dict[str, Action] = {
    "data.use": _use,
    "data.sample": _sample,
    "data.add": _add,
    "data.remove": _remove,
    "data.from": partial(_time, START),
    "data.until": partial(_time, END),
    "data.toggle": _toggle,
    "data.view": _show,
    "data.back": _back,
    "data.pin": _pin,
    **{f"data.observe.{i}": partial(_observe, i) for i in range(MAX_SERIES)},
    **{f"data.holds.{i}": partial(_holds, i) for i in range(MAX_SERIES)},
    **{f"data.low.{i}": partial(_bound, i, 0) for i in range(MAX_FREE)},
    **{f"data.high.{i}": partial(_bound, i, 1) for i in range(MAX_FREE)},
}
