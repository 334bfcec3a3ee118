"""From a rectangle of cells to named columns: where the headings are, and which way time runs."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from typing import Literal, TypeAlias

import numpy as np

from ...basics.caching import lazy
from ...basics.errors import InputError
from .cells import Codes, Grid
from .dates import folded, month_number, spelling_of
from .headings import hints
from .numerals import decimal_mark, is_blank, is_withheld, numeral

Content: TypeAlias = Literal["blank", "number", "date", "word"]

ACROSS_TIME, ACROSS_VALUE = "(time)", "(value)"  # the columns that a table of dates turns into
JOINT = " & "  # in the name of a column of dates that was made from several
_ROW_NUMBER = "(row)"
TIMES = ("date", "day", "week", "month", "year", "time")
_TOP_ROWS = 120  # among which the headings are sought
_JUDGED = 200  # cells, spread along a column, from which its content is judged
_MOSTLY = 0.7
_WITNESSES = 300  # texts of each other column that are asked about the decimal mark
_FOOTNOTES = 3  # rows of words beneath a table, that say nothing of its columns
_LEAST_NUMBERED = 4  # headings that count upwards, for them to be taken as times
_MOST_NAMED = 30  # in a message
_REMARK = ("#", "(", "[", "（")  # a row of tags or units beneath the headings


@lru_cache(maxsize=4096)
def content_of(text: str) -> Content:
    if is_blank(text):
        return "blank"
    if numeral(text):
        return "number"
    return "date" if spelling_of(text) else "number" if is_withheld(text) else "word"


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    texts: list[str]  # each distinct one
    codes: Codes  # for each row, a place in `texts`

    @classmethod
    def of(cls, name: str, texts: Sequence[str], codes: Codes) -> "Column":
        used, places = np.unique(codes, return_inverse=True)
        compact = places.astype(np.min_scalar_type(used.size))
        return cls(name, [texts[each] for each in used.tolist()], compact)

    @lazy
    def content(self) -> Content:
        filled = self.codes[self.codes != 0] if self.texts[0] == "" else self.codes
        some = filled[:: max(filled.size // _JUDGED, 1)].tolist()
        found = Counter(content_of(self.texts[each]) for each in some)
        del found["blank"]
        for content in ("date", "number"):
            if found[content] and found[content] >= _MOSTLY * (found.total() - 1):
                return content
        return "word" if found else "blank"


@dataclass(frozen=True, eq=False)
class Table:
    columns: list[Column]
    lines: Codes  # where each row is in the file, from 1
    title: str  # whatever stands above the headings
    separator: str
    across: bool = False  # whether the file had a column for each time

    def column(self, name: str, field: str) -> Column:
        names = [each.name for each in self.columns]
        if (found := matching(name, names)) is None:
            raise InputError("file.no-column", fields=(field,), name=name, names=listed(names))
        return self.columns[found]

    def decimal_mark(self, column: Column, numerals: Sequence[str | None]) -> str:
        others = (
            found
            for other in self.columns
            if other is not column and other.content == "number"
            for text in other.texts[:_WITNESSES]
            if (found := numeral(text))
        )
        return decimal_mark(column.name, [e for e in numerals if e], others, self.separator)


def matching(wanted: str, texts: Sequence[str]) -> int | None:
    """Exactly if possible, and otherwise whatever the case, accents and spaces."""
    if wanted in texts:
        return texts.index(wanted)
    loose = folded(wanted)
    return next((i for i, each in enumerate(texts) if folded(each) == loose), None)


def listed(texts: Sequence[str]) -> list[str]:
    return [each[:40] or "“”" for each in texts[:_MOST_NAMED]] + ["…"] * (len(texts) > _MOST_NAMED)


def table_of(grid: Grid) -> Table:
    filled = np.flatnonzero(grid.codes.any(axis=1))
    top = [grid.row(each) for each in filled[:_TOP_ROWS].tolist()]
    at = _heading_row(top)
    body = filled[at + 1 :]
    if not body.size:
        raise InputError("file.no-rows")
    names = _names(top, at)
    if at >= 0 and grid.separator:
        names = _over_their_cells(grid, names, int(grid.lengths[filled[: at + 1]].max()), body)
    columns = [
        Column.of(name, grid.texts, codes)
        for name, codes in zip(_distinct(names), grid.codes[body].T, strict=True)
    ]
    kept = [each for each, name in zip(columns, names, strict=True) if name or any(each.texts)]
    title = " ".join(cell for row in top[: max(at, 0)] for cell in row if cell)
    if len(kept) == 1 and kept[0].content == "number" and not hints(kept[0].name, *TIMES, "onset"):
        order = np.arange(body.size)  # values alone, as from one column of a spreadsheet
        kept.insert(0, Column(_ROW_NUMBER, [str(each + 1) for each in order.tolist()], order))
    table = Table(kept, body + 1, title, grid.separator)
    if across := _times_across(kept):
        return _turned(table, across)
    return replace(table, columns=[*kept, *_joined_dates(kept)])


def _heading_row(rows: list[list[str]]) -> int:
    """The row with the most names over columns of numbers or dates, or −1 if there is none."""
    contents = [[content_of(cell) for cell in row] for row in rows]
    usual: dict[int, Content] = {}
    for place, column in enumerate(
        zip(*contents[min(len(rows) // 3 + 1, len(rows) - 1) :], strict=True)
    ):
        found = Counter(each for each in column if each != "blank")
        kind: Content = "date" if found["date"] > found["number"] else "number"
        if found[kind] and found[kind] >= _MOSTLY * (found.total() - _FOOTNOTES):
            usual[place] = kind
    if not usual:
        return 0
    fullest = max(len(row) - row.count("") for row in rows)
    best, most = -1, (0, 0)
    for index, (row, content) in enumerate(zip(rows, contents, strict=True)):
        named = sum(
            row[i] != "" and content[i] not in (each, "number") for i, each in usual.items()
        )
        data = sum(content[i] == each for i, each in usual.items())
        words = sum(content[i] not in (each, "number", "blank") for i, each in usual.items())
        count = len(row) - row.count("")
        if not words and data and 2 * count > fullest:
            # Headings that are all numbers, after a word over the labels, look like data.
            return index if best < 0 and _counts_upwards(row[1:]) else best
        remark = best >= 0 and all(cell.startswith(_REMARK) for cell in row if cell)
        if words and (count, named) >= most and not (remark and count == most[0]):
            best, most = index, (count, named)
    return best if best < len(rows) - 1 else 0


def _over_their_cells(grid: Grid, names: list[str], width: int, body: Codes) -> list[str]:
    """Where rows are longer than the `width` of the headings, a name may be over the wrong cell."""
    longer = body[grid.codes[body, width:].any(axis=1)]
    if grid.separator == ",":
        for index in longer[:_JUDGED].tolist():
            cells = [content_of(each) for each in grid.row(index) if each]
            # 1,234 with no quotes. A remark's commas, or a footnote's, move no number.
            if cells[-1] == "number" and len(cells) - cells.count("word") > 1:
                raise InputError("file.long-row", line=index + 1)
    elif longer.size == body.size and len(names) == width + 1:
        first = Column.of("", grid.texts, grid.codes[body, 0])
        if len(first.texts) == body.size and first.content != "date":
            return [_ROW_NUMBER, *names[:-1]]  # R writes no heading over the names of its rows
    return names


def _counts_upwards(texts: Sequence[str]) -> bool:
    numbers = [int(each) for each in texts if each.isdecimal() and len(each) < 10]
    steps = {after - before for before, after in pairwise(numbers)}
    return len(numbers) >= _LEAST_NUMBERED and len(steps) == 1 and min(steps) > 0


def _names(rows: list[list[str]], at: int) -> list[str]:
    """Names may repeat, as Cases and Deaths under each country. The row above tells them apart."""
    if at < 0:
        return [""] * len(rows[0])
    names = [" ".join(each.split()) for each in rows[at]]
    given = [each for each in names if each]
    if at == 0 or len(rows[at - 1]) - rows[at - 1].count("") < 2:
        return names
    if len(set(given)) == len(given):
        return [name or above for name, above in zip(names, rows[at - 1], strict=True)]
    joined, group = [], ""
    for name, above in zip(names, rows[at - 1], strict=True):
        group = above or group
        joined.append(f"{group} {name}".strip() if name else above)
    return joined


def _distinct(names: list[str]) -> Iterator[str]:
    """A column with no heading is known by its number."""
    seen: Counter[str] = Counter()
    for number, name in enumerate(names, 1):
        seen[name] += 1
        yield f"{name} ({seen[name]})" if name and seen[name] > 1 else name or f"#{number}"


def _times_across(columns: list[Column]) -> list[Column]:
    values = [each for each in columns if each.content != "date"]
    dated = [each for each in values if spelling_of(each.name)]
    # Age groups such as 5-9 and 10-14 look like dates, but a table of them has its time elsewhere.
    has_time = any(
        each.content == "date" or hints(each.name, *TIMES)
        for each in columns
        if each not in dated and len(each.texts) > 2
    )
    if len(dated) > 1 and (not has_time or all(_has_year(each.name) for each in dated)):
        return dated
    numbered = [each for each in values if each.name.isdecimal()]
    is_run = _counts_upwards([each.name for each in numbered])
    return numbered if is_run and not has_time else []


def _has_year(text: str) -> bool:
    return (found := spelling_of(text)) is not None and found.year is not None


def _turned(table: Table, across: list[Column]) -> Table:
    """With a row for each cell under a date."""
    count, height, turned = len(across), table.lines.size, set(across)
    labels = [
        replace(each, codes=np.tile(each.codes, count))
        for each in table.columns
        if each not in turned
    ]
    times = np.repeat(np.arange(count, dtype=np.min_scalar_type(count)), height)
    places = {"": 0}
    codes = [
        np.array([places.setdefault(text, len(places)) for text in each.texts], np.int32)[
            each.codes
        ]
        for each in across
    ]
    columns = [
        Column(ACROSS_TIME, [each.name for each in across], times),
        *labels,
        Column(ACROSS_VALUE, list(places), np.concatenate(codes)),
    ]
    lines = np.tile(table.lines.astype(np.int32), count)
    return replace(table, columns=columns, lines=lines, across=True)


def _joined_dates(columns: list[Column]) -> list[Column]:
    """A column of dates from separate ones for the year, and the week or the month and day."""

    def part(unit: str) -> Column | None:
        named = (each for each in columns if hints(each.name, unit) and each.content != "date")
        return next((each for each in named if _is_part(each, unit)), None)

    year, week, month, day = map(part, ("year", "week", "month", "day"))
    if year and month and day:
        parts, pattern = [year, month, day], "{}-{}-{}"
    elif year and (finer := week or month):
        parts, pattern = [year, finer], "{}-W{}" if week else "{}-M{}"
    else:
        return []
    key = np.ravel_multi_index([each.codes for each in parts], [len(each.texts) for each in parts])
    _, first, codes = np.unique(key, return_index=True, return_inverse=True)
    rows = ([_whole(each.texts[each.codes[row]]) for each in parts] for row in first.tolist())
    texts = [pattern.format(*row) if all(row) else "" for row in rows]
    return [Column(JOINT.join(each.name for each in parts), texts, codes)]


def _whole(text: str) -> int:
    digits = text.removesuffix(".0")
    return int(digits) if digits.isdecimal() and len(digits) < 5 else month_number(text) or 0


def _is_part(column: Column, unit: str) -> bool:
    low, high = {"year": (1000, 2999), "week": (1, 53), "month": (1, 12), "day": (1, 31)}[unit]
    numbers = [each for each in map(_whole, column.texts[:_JUDGED]) if each]
    return (
        bool(numbers) and len(column.texts) < 1000 and low <= min(numbers) <= max(numbers) <= high
    )
