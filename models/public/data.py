"""A data file as a pandas table."""

import re
from collections.abc import Iterable, Mapping
from datetime import date
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ..basics.errors import InputError
from ..core.declaration import Interval
from ..core.system import by_name, read_whole
from ..fitting.tables.dates import DAY_SECONDS, UNIX_ZERO
from ..fitting.tables.limits import MAX_FILE_BYTES
from ..fitting.tables.numerals import MARKS
from ..fitting.tables.reading import Choices, open_table, read
from ..fitting.tables.times import STYLES

if TYPE_CHECKING:
    import pandas

_FILE_NAME = re.compile(r".{1,300}\.(csv|tsv|txt|xlsx)", re.IGNORECASE)


def read_data(
    source: bytes | str | PathLike[str],
    value: str | None,
    *,
    time: str | None = None,
    where: Mapping[str, object] | None = None,
    dates: str | None = None,
    decimal: str | None = None,
    year: int | None = None,
    sheet: str | None = None,
) -> "pandas.DataFrame":
    """One series from a CSV, TSV or xlsx file: its bytes, its text, or a `Path`.

    The columns are `t` (days since the first date, or the file's own numbers), `y`, and `date`
    where there are dates. `value=None` reads a table whose columns are dates, or counts the rows
    of a line list. `where` selects rows by a text, or by a list of texts that are to be added.
    `attrs["notes"]` lists what was guessed, and the other arguments overrule those guesses.
    """
    import pandas

    for name, given, known in (("dates", dates, STYLES), ("decimal", decimal, MARKS)):
        if given and given not in known:
            raise InputError("link.choice", fields=(name,), name=name, text=given, choices=known)
    rows = {
        str(name): [*map(str, _several(texts))] for name, texts in by_name(where, "where").items()
    }
    column = None if value is None else str(value)
    time, sheet = ("" if each is None else str(each) for each in (time, sheet))
    year = (
        None if year is None else read_whole(year, "year", Interval(date.min.year, date.max.year))
    )
    table, _ = open_table(_content(source), sheet, column or time)
    found = read(table, Choices(column, time, rows, dates or "", decimal or "", year))
    frame = pandas.DataFrame({"t": found.t - found.t[0] * found.dated, "y": found.y})
    if found.dated:
        seconds = np.round((found.t - UNIX_ZERO) * DAY_SECONDS)
        frame["date"] = seconds.astype("int64").astype("datetime64[s]")
    frame.attrs["notes"] = [each.text() for each in found.notes]
    return frame


def _several(given: object) -> Iterable[object]:
    return given if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def _content(source: object) -> bytes | str:
    if isinstance(source, PathLike):
        with Path(source).open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    if isinstance(source, bytearray | memoryview):
        return bytes(source)
    if not isinstance(source, bytes | str):
        raise InputError("file.not-table", fields=("source",))
    if isinstance(source, str) and _FILE_NAME.fullmatch(source):
        raise InputError("file.only-a-name", fields=("source",), name=source)
    return source
