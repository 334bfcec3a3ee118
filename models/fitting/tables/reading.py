"""One series from a data file, with every guess that went into it."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from ...basics.errors import InputError
from ...basics.words import Message
from ...tape.machine import Array
from . import numerals
from .cells import Codes, grid_of_text
from .dates import MONTH
from .headings import hints, names_a_code
from .layout import ACROSS_TIME, ACROSS_VALUE, JOINT, Column, Table, listed, matching, table_of
from .limits import MAX_FILE_BYTES, MAX_LISTED_STEPS
from .rows import Rows, Selection, Where, groups_of, selected, without_totals
from .times import Times, looks_counted, looks_dated, read_times
from .workbooks import Workbook, is_workbook

_MOST_REPEATS = 0.2  # of the rows; with more, rows that are alike are separate reports
_SEVERAL = 1.5  # times of day for each day, from which the hour counts


@dataclass(frozen=True)
class Choices:
    """Whatever is empty is guessed, but for the value: with none, rows are counted."""

    value: str | None = None
    time: str = ""
    where: Where = field(default_factory=dict)
    dates: str = ""  # one of `times.STYLES`
    decimal: str = ""
    year: int | None = None


@dataclass(frozen=True, eq=False)
class Reading:
    t: Array  # ascending: days as `date.toordinal` counts them, or the file's own numbers
    y: Array  # NaN where the file gives no value
    dated: bool
    choices: Choices  # with the guesses filled in
    notes: list[Message]
    rows: Rows  # of the table, that were used
    whole: Array  # `y`, but NaN where some of the regions that make it did not report


def open_table(source: str | bytes, sheet: str = "", wanted: str = "") -> tuple[Table, list[str]]:
    """Also a workbook's sheets, the chosen one first. Unless it is named, that is the first with
    a column of times, and with the `wanted` column."""
    if len(source) > MAX_FILE_BYTES:
        raise InputError("file.too-large", limit=MAX_FILE_BYTES // 1_000_000)
    if isinstance(source, str) or not is_workbook(source):
        return table_of(grid_of_text(source)), []
    book = Workbook(source)
    if sheet and sheet not in book.sheets:
        raise InputError("file.no-sheet", fields=("sheet",), name=sheet, names=listed(book.sheets))
    refusal, fallback = InputError("file.empty"), None
    for name in [sheet] if sheet else book.sheets:
        try:
            table = table_of(book.grid(name))
        except InputError as error:
            refusal = error
            continue
        found = table, [name, *(each for each in book.sheets if each != name)]
        names = [each.name for each in table.columns]
        if any(time_columns(table)) and (not wanted or matching(wanted, names) is not None):
            return found
        fallback = fallback or found
    if fallback is None:
        raise refusal
    return fallback


def time_columns(table: Table) -> Iterator[Column]:
    """Those that could be the time, the likeliest first."""
    if table.across:
        yield table.column(ACROSS_TIME, "time")
        return

    def unlikeliness(column: Column) -> tuple[bool, ...]:
        name = column.name
        return hints(name, "birth"), not hints(name, "onset"), not hints(name, "date")

    dated = [each for each in table.columns if looks_dated(each)]
    # A date of publication is the same in every row.
    yield from sorted((e for e in dated if len(e.texts) > 1), key=unlikeliness)
    numbers = [e for e in table.columns if e.content == "number" and e not in dated]
    yield from filter(looks_counted, table.columns)
    for units in (("date", "day", "time"), ("week",), ("month",), ("year",)):
        named = (each for each in numbers if hints(each.name, *units))
        yield from (each for each in named if not hints(each.name, "new", "cases", "events"))
    yield from dated
    yield from (each for each in numbers[:1] if not hints(each.name, "cases", "events"))


def label_columns(table: Table, time: Column, value: Column | None) -> list[Column]:
    """Those that may say whose row it is: words first, and then codes."""
    others = [each for each in table.columns if each not in (time, value)]
    words = [each for each in others if each.content == "word" or names_a_code(each.name)]
    # Age groups such as 5-9 look like dates, and a country called NA like a blank.
    words += [e for e in others if e not in words and e.content in ("date", "blank")]
    return sorted((e for e in words if len(e.texts) > 1), key=lambda each: each.content != "word")


def read(table: Table, choices: Choices) -> Reading:
    choices = _with_row_as_value(table, choices) if table.across else choices
    value = None if choices.value is None else table.column(choices.value, "value")
    time = table.column(choices.time, "time") if choices.time else _likeliest_time(table, value)
    time = _with_its_year(table, time)
    times = read_times(table, time, choices.dates, choices.year, choices.decimal)
    selection = selected(table, choices.where)
    selection.notes += times.notes
    labels = label_columns(table, time, value)
    y, decimal = np.ones(table.lines.size), ""
    if value:
        y, decimal = _values(table, value, choices.decimal)
    _drop_timeless(table, selection, time, times, y if value else None)
    ticks, places = np.unique(_instants(times, time, selection, labels, value), return_inverse=True)
    moments = places[time.codes]
    without_totals(selection, labels, moments, y, is_list=value is None)
    if value:
        _require_numbers(table, selection, value, y)
        _drop_repeats(table, selection, moments)
        t, sums, whole = _added(selection, labels, ticks, moments, y)
    else:
        t, sums = _counted(ticks[moments[selection.rows]], times.dated)
        whole = sums
        selection.notes.append(Message("file.counted", {"count": selection.rows.size}))
    used = Choices(
        value.name if value else None, time.name, selection.where, times.style, decimal, times.year
    )
    return Reading(t, sums, times.dated, used, selection.notes, selection.rows, whole)


def _with_row_as_value(table: Table, choices: Choices) -> Choices:
    """Where the columns are dates, a series is named by the label of its row."""
    where, name = dict(choices.where), choices.value
    if name is not None and name != ACROSS_VALUE:
        labels = [each for each in table.columns[1:-1] if matching(name, each.texts) is not None]
        if not labels:
            raise InputError("file.dates-across", fields=("value",), name=name)
        where[labels[0].name] = [name]
    return replace(choices, value=ACROSS_VALUE, time=ACROSS_TIME, where=where)


def _with_its_year(table: Table, time: Column) -> Column:
    """Week 5 of one year must not be added to week 5 of the next."""
    joined = table.columns[-1]
    year, *finer = joined.name.split(JOINT)
    years = [each for each in table.columns if each.name == year and len(each.texts) > 1]
    return joined if years and time.name in finer else time


def _likeliest_time(table: Table, value: Column | None) -> Column:
    for column in time_columns(table):
        if column is not value:
            return column
    raise InputError(
        "file.no-time", fields=("time",), names=listed([e.name for e in table.columns])
    )


def _values(table: Table, column: Column, decimal: str) -> tuple[Array, str]:
    bare = [numerals.numeral(each) for each in column.texts]
    decimal = decimal or table.decimal_mark(column, bare)
    return np.array([numerals.number(each, decimal) for each in bare])[column.codes], decimal


def _at(table: Table, column: Column, row: int) -> dict[str, object]:
    text = column.texts[column.codes[row]][:40]
    return {"line": int(table.lines[row]), "name": column.name, "text": text}


def _has_digits(column: Column) -> Codes:
    found = [any(map(str.isdigit, each)) and not numerals.is_blank(each) for each in column.texts]
    return np.array(found)[column.codes]


def _drop_timeless(
    table: Table, selection: Selection, time: Column, times: Times, y: Array | None
) -> None:
    """Totals and footnotes go. A value whose date is mistyped must not go unnoticed."""
    rows = selection.rows
    timed = np.isfinite(times.values)[time.codes[rows]]
    if not timed.any():
        raise InputError("file.bad-time", fields=("time",), **_at(table, time, rows[0]))
    lost = rows[~timed]
    if y is not None and lost.size:
        names_total = np.array([hints(each, "total") for each in time.texts])[time.codes[lost]]
        for row in lost[np.isfinite(y[lost]) & _has_digits(time)[lost] & ~names_total][:1]:
            raise InputError("file.bad-time", fields=("time",), **_at(table, time, row))
    if lost.size:
        details = {"count": lost.size, "line": int(table.lines[lost[0]])}
        selection.notes.append(Message("file.timeless", details))
    selection.rows = rows[timed]


def _instants(
    times: Times, time: Column, selection: Selection, labels: list[Column], value: Column | None
) -> Array:
    """The hour of a daily report means nothing. It counts only in one series with several a day."""
    if not times.dated:
        return times.values
    days, rows = np.floor(times.values), selection.rows
    used = np.unique(time.codes[rows])
    several_a_day = _SEVERAL * np.unique(days[used]).size <= np.unique(times.values[used]).size
    if value and several_a_day:
        words = [each for each in labels if each.content == "word"]
        if not groups_of(words, rows).any():
            return times.values
    return days


def _require_numbers(table: Table, selection: Selection, column: Column, y: Array) -> None:
    rows = selection.rows
    missing = rows[np.isnan(y[rows])]
    _, first = np.unique(column.codes[missing], return_index=True)
    unread = []
    for row in np.sort(missing[first]).tolist():
        text = column.texts[column.codes[row]]
        if numerals.is_blank(text):
            continue
        if any(map(str.isdigit, text)) and not numerals.is_withheld(text):
            raise InputError("file.bad-number", fields=("value",), **_at(table, column, row))
        unread.append(text)
    if missing.size == rows.size:
        raise InputError("file.no-numbers", fields=("value",), name=column.name)
    if unread:
        selection.notes.append(Message("file.not-numbers", {"texts": listed(unread)[:5]}))


def _drop_repeats(table: Table, selection: Selection, moments: Codes) -> None:
    """A row that was pasted twice, in a table that otherwise has one for each time."""
    rows = selection.rows
    extra = rows.size - np.count_nonzero(np.bincount(moments[rows]))
    if 0 < extra <= max(_MOST_REPEATS * rows.size, 1) and len(rows) > 3:
        _, first = np.unique(groups_of(table.columns, rows), return_index=True)
        if rows.size - first.size == extra:
            selection.rows = rows[np.sort(first)]
            selection.notes.append(Message("file.repeats", {"count": extra}))


def _added(
    selection: Selection, labels: list[Column], ticks: Array, moments: Codes, y: Array
) -> tuple[Array, Array, Array]:
    rows = selection.rows
    used, at = np.unique(moments[rows], return_inverse=True)
    known = np.isfinite(y[rows])
    reports = np.bincount(at[known], minlength=used.size)
    sums = np.where(reports > 0, np.bincount(at[known], y[rows][known], used.size), np.nan)
    if used.size == rows.size:
        return ticks[used], sums, sums
    splitting = [each for each in labels if each.content == "word" and np.ptp(each.codes[rows])]
    selection.notes.append(Message("file.added", {"rows": rows.size, "times": used.size}))
    # A region is expected from its first report to its last.
    groups = groups_of(splitting, rows[known])
    first, last = np.full(groups.max() + 1, used.size), np.zeros(groups.max() + 1, np.intp)
    np.minimum.at(first, groups, at[known])
    np.maximum.at(last, groups, at[known])
    changes = np.bincount(first, minlength=used.size + 1)
    expected = np.cumsum(changes - np.bincount(last + 1, minlength=used.size + 1))[:-1]
    return ticks[used], sums, np.where(reports < expected, np.nan, sums)


def _counted(times: Array, dated: bool) -> tuple[Array, Array]:
    """In a list of cases, a day or a week that has no row had no case."""
    t, counts = np.unique(times, return_counts=True)
    gaps = np.diff(t)
    monthly = dated and gaps.size > 1 and gaps.min() >= min(MONTH) and bool((gaps % 7).any())
    if monthly or (t % 1).any():
        return t, counts.astype(float)
    step = 7 if dated and gaps.size > 1 and not (gaps % 7).any() else 1
    if (t[-1] - t[0]) / step > MAX_LISTED_STEPS:
        raise InputError("file.too-long-a-list", fields=("time",), limit=f"{MAX_LISTED_STEPS:,}")
    filled = np.bincount(((t - t[0]) // step).astype(np.intp), counts)
    return t[0] + step * np.arange(filled.size), filled.astype(float)
