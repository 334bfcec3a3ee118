"""First guesses for a preview, where the user has yet to say what the file is for."""

from dataclasses import replace
from typing import Literal, TypeAlias

import numpy as np

from ...tape.machine import Array
from .dates import folded
from .headings import hints, names_a_code
from .layout import ACROSS_VALUE, TIMES, Column, Table
from .numerals import plain_number
from .reading import Choices, time_columns
from .times import looks_dated

Holds: TypeAlias = Literal["level", "new", "running"]
HOLDS: tuple[Holds, ...] = ("level", "new", "running")

_FLAGS = ({"true", "false"}, {"yes", "no"}, {"y", "n"}, {"是", "否"})
_DENIALS = ("false", "no", "n", "否")
_LEAST_RISES = 4  # for a rise without end to be more than chance
_MOST_FALLS = 0.15  # of a running total's steps, and of its height, that corrections may take


def value_columns(table: Table) -> list[Column]:
    return [each for each in table.columns if each.content == "number" and not looks_dated(each)]


def likeliest_value(table: Table, time: str, states: tuple[str, ...] = ()) -> str | None:
    """None for a list of cases. `states` are the model's, the infected ones first."""
    if table.across:
        return ACROSS_VALUE
    clock = time or next((each.name for each in time_columns(table)), "")
    names = [
        each.name
        for each in value_columns(table)
        if each.name != clock
        and not names_a_code(each.name)
        and (hints(each.name, "cases", "events", "new") or not hints(each.name, *TIMES))
    ]

    def unlikeliness(name: str) -> tuple[int, ...]:
        state = states.index(name) if name in states else len(states)
        cases = hints(name, "cases")
        return (
            state,
            not (cases and hints(name, "new")),
            not cases,
            not hints(name, "events", "value"),
        )

    return min(names, key=unlikeliness, default=None)


def is_flag(text: str) -> bool:
    return any(folded(text) in each for each in _FLAGS)


def with_unreported_left_out(table: Table, choices: Choices) -> Choices:
    """A column of yes and no, where every "no" has a zero, marks the days that nobody counted."""
    if choices.value is None:
        return choices
    value = table.column(choices.value, "value")
    for column in table.columns:
        if len(column.texts) == 2 and column.name not in choices.where:
            answers = [folded(each) for each in column.texts]
            if set(answers) in _FLAGS:
                denied = int(answers[1] in _DENIALS)
                texts = (value.texts[i] for i in np.unique(value.codes[column.codes == denied]))
                if all(plain_number(each) == 0 for each in texts):
                    where = {**choices.where, column.name: [column.texts[1 - denied]]}
                    return replace(choices, where=where)
    return choices


def likeliest_holds(name: str | None, y: Array, states: tuple[str, ...] = ()) -> Holds:
    """`name` is the heading, with any labels of the rows; None is for a list of cases."""
    if name is None:
        return "new"
    if name in states:
        return "level"
    if hints(name, "running"):
        return "running"
    known = y[np.isfinite(y)]
    steps = np.diff(known)
    falls = steps[steps < 0]
    keeps_rising = (
        np.count_nonzero(steps > 0) >= (1 if hints(name, "total") else _LEAST_RISES)
        and falls.size <= _MOST_FALLS * steps.size
        and -falls.sum() <= _MOST_FALLS * np.ptp(known)
    )
    if hints(name, "level") or (known % 1).any():
        return "level"
    if hints(name, "new"):
        return "new"
    if keeps_rising:
        return "running"
    return "new" if hints(name, "cases", "events", "value") else "level"
