"""Dates that pass for something else: 1.31 for a number, and Nov-19 for a day.

Only the whole column can tell, by moving a day, a week or a month from each row to the next.
"""

import math
import re

import numpy as np

from ...tape.machine import Array
from .dates import MONTH, Spelling, folded, month_number, ordinal
from .headings import hints
from .layout import Column
from .numerals import plain_number

_STEADY = 0.8  # of the steps from row to row; the rest may be gaps, or a new region's start
_LEAST_STEPS = 2
_DAY, _WEEK = (1, 1), (7, 7)  # the shortest and longest, in days
_ROUNDING = 1e-6  # far below the least difference between two of these numbers
_AS_NUMBERS = tuple(
    map(
        re.compile,
        (
            r"(?P<m>\d\d?)\.(?P<d>\d\d?)",
            r"(?P<d>\d\d?)\.(?P<m>\d\d?)",
            r"(?P<y>[12]\d{3})\.(?P<m>\d\d?)",
            r"(?P<y>\d\d)(?P<m>\d\d)(?P<d>\d\d)",
            r"(?P<d>\d\d?)(?P<m>\d\d)(?P<y>[12]\d{3})",
            r"(?P<m>\d\d?)(?P<d>\d\d)(?P<y>[12]\d{3})",
        ),
    )
)
_NAME_FIRST = re.compile(r"(?P<m>[a-z]+)(?:-| ?')(?P<y>\d\d)")  # as a spreadsheet shows a month
_YEAR_FIRST = re.compile(r"(?P<y>\d\d)-(?P<m>[a-z]+)")  # and as a Chinese one does


def disguised_dates(column: Column) -> list[Spelling | None] | None:
    """The spelling of each of its texts, or None if the column is what it seems."""
    months = (_NAME_FIRST, _YEAR_FIRST) if hints(column.name, "month") else (_NAME_FIRST,)
    for pattern in _AS_NUMBERS if column.content == "number" else months:
        if (spelt := _spelt(column, pattern)) and _moves_as_dates(column, spelt):
            return spelt
    return None


def _spelt(column: Column, pattern: re.Pattern[str]) -> list[Spelling | None]:
    """Empty unless every text with a digit is a date of this form."""
    spelt: list[Spelling | None] = []
    for text in column.texts:
        spelling = None
        if found := pattern.fullmatch(folded(text)):
            parts = found.groupdict()
            month = int(found["m"]) if found["m"].isdecimal() else month_number(found["m"]) or 0
            year = int(found["y"]) if "y" in parts else None
            spelling = Spelling("day", year, month, int(parts.get("d", 1)), 0.0)
        if (not spelling or math.isnan(ordinal(spelling))) and any(map(str.isdigit, text)):
            return []
        spelt.append(spelling)
    return spelt


def _moves_as_dates(column: Column, spelt: list[Spelling | None]) -> bool:
    days = _steps(column, [ordinal(each) if each else math.nan for each in spelt])
    numbers = _steps(column, [plain_number(each) for each in column.texts])
    for least, most in (_DAY, _WEEK, MONTH):
        steady = (least <= days) & (days <= most)
        if steady.sum() >= max(_STEADY * (days > 0).sum(), _LEAST_STEPS):
            # 1.1, 1.2, 1.3 are as even as numbers, and stay numbers. 1.30, 1.31, 2.1 are not.
            return column.content != "number" or bool(np.ptp(numbers[steady]) > _ROUNDING)
    return False


def _steps(column: Column, values: list[float]) -> Array:
    return np.abs(np.diff(np.array(values)[column.codes]))
