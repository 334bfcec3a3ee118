"""A column of times, read in one way from top to bottom."""

import math
import re
from dataclasses import dataclass, field, replace
from datetime import date

import numpy as np

from ...basics.errors import InputError
from ...basics.words import Message
from ...tape.machine import Array
from .dates import DAY_SECONDS, LEAP_YEAR, UNIX_ZERO, Spelling, folded, ordinal, spelling_of
from .disguises import disguised_dates
from .headings import hints
from .layout import Column, Table
from .numerals import number, numeral, plain_number, shown_marks

ORDERS = ("dmy", "mdy", "ymd")
STYLES = (*ORDERS, "serial", "numbers")

_SERIAL_ZERO = date(1899, 12, 30).toordinal()
_SERIALS = (20_000, 60_000)  # 1954 to 2064; few studies count their own days that high
_UNIX_TICKS = (DAY_SECONDS, 1000 * DAY_SECONDS)  # seconds and milliseconds in a day
_UNIX_DAYS = (10_000, 30_000)  # 1997 to 2052
_LEAST_SUMMER = 4  # weeks between the end of a season and its beginning
_LAST_DAY = date.max.toordinal()
_COMMON_YEAR = 2001  # for dates that name none
_OFF_SEASON = 45  # days without a row, after which dates with no year are taken to begin
_FAR_WIDER = 10  # times the span of another reading, for a year-first one to be dismissed
_YEAR = re.compile(r"(?<!\d)(1[6-9]|20)\d\d(?!\d)")
_COUNTED = re.compile(r"(?:day|week|month|wk|kw|[dwt]|第) ?(-?\d+) ?[天日周月]?")
_PACKED = re.compile(r"((?:19|20)\d\d)([0-5]\d)")  # 202014
_SPELT_OUT = {"dmy": re.compile(r"(dd|tt|jj)\W?mm"), "mdy": re.compile(r"mm\W?dd")}


@dataclass(frozen=True, eq=False)
class Times:
    values: Array  # for each of the column's texts, and NaN if it is no time
    dated: bool  # then they are days, counted as `date.toordinal` does
    style: str = ""  # one of STYLES, if there was a choice to make
    year: int | None = None  # the first, if the dates named none
    notes: list[Message] = field(default_factory=list)


def looks_dated(column: Column) -> bool:
    if column.content != "number" or hints(column.name, "code"):
        return column.content == "date"
    some = [each for each in column.texts[:20] if each.isdecimal()]
    return bool(some) and all(len(each) == 8 and spelling_of(each) for each in some)


def looks_counted(column: Column) -> bool:
    return any(_COUNTED.fullmatch(folded(each)) for each in column.texts[:3])


def day_of(text: str) -> float:
    """One date on its own, or NaN if it could be read in two ways or in none."""
    spelling = spelling_of(text)
    if spelling is None or spelling.form in ("open", "pair") or spelling.year is None:
        return math.nan
    return ordinal(spelling) + spelling.clock


def read_times(table: Table, column: Column, style: str, year: int | None, decimal: str) -> Times:
    texts = column.texts
    if style not in ("serial", "numbers"):
        if spelt := disguised_dates(column):
            return _unmasked(table, column, spelt, year)
        if looks_dated(column):
            return _dates(table, column, [spelling_of(each) for each in texts], style, year)
        packed = [_PACKED.fullmatch(each) for each in texts if numeral(each)]
        if packed and all(packed):
            pairs = [spelling_of(f"{each[:4]}-{each[4:]}") for each in texts]
            return _dates(table, column, pairs, style, year)
    bare = [found[1] if (found := _COUNTED.fullmatch(folded(e))) else numeral(e) for e in texts]
    marks = shown_marks(filter(None, bare))
    mark = marks.pop() if len(marks) == 1 else _mark_of_times(table, column, bare, decimal)
    values = np.array([number(each, mark) for each in bare])
    known = values[np.isfinite(values)]
    in_range = known.size and _SERIALS[0] < known.min() and known.max() < _SERIALS[1]
    if style == "serial" or (in_range and not style):
        days = np.where((values > 0) & (values + _SERIAL_ZERO < _LAST_DAY), values, np.nan)
        return Times(days + _SERIAL_ZERO, True, "serial", notes=[Message("file.serials")])
    for ticks_a_day in _UNIX_TICKS if known.size and not style else ():
        days = values / ticks_a_day
        if _UNIX_DAYS[0] < np.nanmin(days) <= np.nanmax(days) < _UNIX_DAYS[1]:
            return Times(days + UNIX_ZERO, True, notes=[Message("file.unix-times")])
    if hints(column.name, "week") and (season := _through_new_year(values, column)) is not None:
        return Times(season, False, "numbers", notes=[Message("file.weeks-go-on")])
    return Times(values, False, "numbers")


def _mark_of_times(table: Table, column: Column, bare: list[str | None], decimal: str) -> str:
    """As for values, but a comma that separates cells is no decimal mark: 1.125 may follow 1."""
    if table.separator in (",", ""):
        return "."
    return decimal or table.decimal_mark(column, bare)


def _unmasked(
    table: Table, column: Column, spelt: list[Spelling | None], year: int | None
) -> Times:
    times = _dates(table, column, spelt, "", year)
    at = int(np.nanargmin(times.values))
    day = date.fromordinal(int(times.values[at])).isoformat()
    note = Message("file.read-as-dates", {"text": column.texts[at], "date": day})
    return replace(times, notes=[note, *times.notes])


def _through_new_year(weeks: Array, column: Column) -> Array | None:
    """A season's weeks 51, 52, 1, 2 become 51, 52, 53, 54."""
    ordered, along = np.unique(weeks[np.isfinite(weeks)]), weeks[column.codes]
    if ordered.size < 2 or ordered[-1] not in (52, 53) or np.diff(ordered).max() < _LEAST_SUMMER:
        return None
    if not (np.abs(np.diff(along)) == ordered[-1] - 1).any():
        return None
    return np.where(weeks <= ordered[np.diff(ordered).argmax()], weeks + ordered[-1], weeks)


def _dates(
    table: Table, column: Column, spelt: list[Spelling | None], style: str, year: int | None
) -> Times:
    notes: list[Message] = []
    spelt = _with_pairs_settled(column, spelt)
    order = ""
    if any(each and each.form == "open" for each in spelt):
        order = style or _order(column, spelt)
        spelt = [each and _in_order(each, order) for each in spelt]
        notes.append(Message(f"file.order.{order}"))
    weeks = [each for each in spelt if each and each.form == "week"]
    # The United States counts weeks from Sunday, and so has its 53rd in other years than ISO.
    sundays = bool(weeks) and (
        hints(f"{column.name} {table.title}", "sunday-weeks")
        or any(math.isnan(ordinal(each)) and not math.isnan(ordinal(each, True)) for each in weeks)
    )
    if weeks:
        notes.append(Message("file.sunday-weeks" if sundays else "file.iso-weeks"))
    if any(each and each.year is None for each in spelt):
        named = _YEAR.search(f"{column.name} {table.title}")
        spelt, year = _with_years(column, spelt, year or (int(named[0]) if named else None))
        notes.append(Message("file.no-year", {"year": year}))
    else:
        year = None
    days = np.array([ordinal(each, sundays) + each.clock if each else np.nan for each in spelt])
    # A spreadsheet leaves some cells of a column of dates as its own numbers.
    for place in np.flatnonzero(np.isnan(days)).tolist():
        if _SERIALS[0] < (serial := plain_number(column.texts[place])) < _SERIALS[1]:
            days[place] = serial + _SERIAL_ZERO
    return Times(days, True, order, year, notes)


def _with_pairs_settled(column: Column, spelt: list[Spelling | None]) -> list[Spelling | None]:
    """2020-11 is a month, unless the heading or a number above 12 makes it a week."""
    weeks = hints(column.name, "week") or any(
        e and e.form == "pair" and e.month > 12 for e in spelt
    )
    return [
        each._replace(form="week" if weeks else "month") if each and each.form == "pair" else each
        for each in spelt
    ]


def _in_order(spelling: Spelling, order: str) -> Spelling:
    form, year, month, day, clock = spelling
    if form != "open":
        return spelling
    if order == "ymd" and year is not None:
        return Spelling("day", day, month, year, clock)
    return Spelling("day", year, *((month, day) if order == "dmy" else (day, month)), clock)


def _order(column: Column, spelt: list[Spelling | None]) -> str:
    """The order in which the most dates exist. If two are level, only the user can say."""
    places = [i for i, each in enumerate(spelt) if each and each.form == "open"]
    written = [each for i in places if (each := spelt[i])]
    short_years = all(each.year is not None and each.year < 100 for each in written)
    read = {
        order: np.array([ordinal(_in_order(each, order)) for each in written])
        for order in ORDERS[: 2 + short_years]
    }
    most = max(np.isfinite(each).sum() for each in read.values())
    read = {order: days for order, days in read.items() if np.isfinite(days).sum() == most}
    if len(read) > 1 and most:
        spans = {order: np.nanmax(days) - np.nanmin(days) for order, days in read.items()}
        others = min(span for order, span in spans.items() if order != "ymd")
        if "ymd" in read and _FAR_WIDER * spans["ymd"] < others:
            return "ymd"
        if spans.get("ymd", 0) >= _FAR_WIDER * others:
            read.pop("ymd", None)
    for order, pattern in _SPELT_OUT.items():
        if order in read and pattern.search(folded(column.name)):
            return order
    (first, days), *rest = read.items()
    if first == "dmy" and column.texts[places[0]].count(".") >= 2:  # nobody dots a month first
        return first
    for _, other in rest:
        for at in np.flatnonzero(np.isfinite(days - other) & (days != other))[:1].tolist():
            one, two = (date.fromordinal(int(each[at])).isoformat() for each in (days, other))
            cut = 5 * (written[at].year is None)
            raise InputError(
                "file.ambiguous-date",
                fields=("dates",),
                name=column.name, text=column.texts[places[at]], one=one[cut:], other=two[cut:],
            )  # fmt: skip
    return first


def _with_years(
    column: Column, spelt: list[Spelling | None], first: int | None
) -> tuple[list[Spelling | None], int]:
    """The year turns where the dates do. Raises InputError if they go round more than once."""
    places = [i for i, e in enumerate(spelt) if e and e.year is None and math.isfinite(ordinal(e))]
    bare = {i: each for i in places if (each := spelt[i])}
    days = {i: ordinal(each) for i, each in bare.items()}
    ordered = np.unique([*days.values()])
    gaps = np.diff(ordered, prepend=ordered[-1:] - 366)
    begins = ordered[gaps.argmax()] if ordered.size else 0
    if ordered.size and gaps.max() < _OFF_SEASON:
        # A whole year, whose beginning only the order of the rows can tell.
        along = np.array([days.get(i, np.nan) for i in range(len(spelt))])[column.codes]
        along = along[np.isfinite(along)]
        unwound = np.unwrap(along, period=366)
        if np.ptp(unwound) >= 366:
            raise InputError("file.years-needed", fields=("time",), name=column.name)
        begins = along[unwound.argmin()]
    if first is None:
        leap = [days[i] < begins for i, each in bare.items() if (each.month, each.day) == (2, 29)]
        dated = [each.year for each in spelt if each and each.year]
        first = min(dated) if dated else LEAP_YEAR - leap[0] if leap else _COMMON_YEAR
    dated_now = {i: each._replace(year=first + int(days[i] < begins)) for i, each in bare.items()}
    return [dated_now.get(i, each) for i, each in enumerate(spelt)], first
