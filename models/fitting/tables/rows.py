"""Which rows make the series, so that no total is added to its own parts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...basics.errors import InputError
from ...basics.words import Message
from ...tape.machine import Array, Mask
from .cells import Codes
from .headings import hints
from .layout import Column, Table, listed, matching
from .numerals import plain_number

Rows: TypeAlias = NDArray[np.intp]
Where: TypeAlias = Mapping[str, Sequence[str]]  # no texts at all means every row, added up

_UNDECODED = "\ufffd"
_ROUNDING = 0.02  # a total may differ from its parts by this share, through rounding and unknowns
_NEARLY_ALWAYS = 0.9  # of the times
_LEAST_TIMES = 3  # for a pattern across times to be more than chance


@dataclass
class Selection:
    rows: Rows
    where: dict[str, list[str]] = field(default_factory=dict)  # as asked, and as guessed
    notes: list[Message] = field(default_factory=list)


def selected(table: Table, where: Where) -> Selection:
    keep = np.ones(table.lines.size, bool)
    used = {}
    for name, texts in where.items():
        column = table.column(name, "where")
        places = [_place(column, each) for each in texts]
        used[column.name] = [column.texts[each] for each in places]
        if places:
            keep &= np.isin(column.codes, [*places, *_damaged(column, used[column.name])])
    if not keep.any():
        raise InputError("file.no-such-rows", fields=("where",))
    return Selection(np.flatnonzero(keep), used)


def _damaged(column: Column, wanted: Sequence[str]) -> list[int]:
    """Labels that are these but for a letter which was saved in another encoding."""
    return [
        place
        for place, text in enumerate(column.texts)
        if _UNDECODED in text and text.strip(_UNDECODED)
        for each in wanted
        if len(each) == len(text)
        and all(a in (b, _UNDECODED) for a, b in zip(text, each, strict=True))
    ]


def _place(column: Column, text: str) -> int:
    found = matching(text, column.texts)
    if found is None and np.isfinite(wanted := plain_number(text)):  # 4 for 04 or 4.0
        values = (plain_number(each) for each in column.texts)
        found = next((i for i, each in enumerate(values) if each == wanted), None)
    if found is None:
        name, texts = column.name, listed(column.texts)
        raise InputError("file.no-label", fields=("where",), name=name, text=text, texts=texts)
    return found


def without_totals(
    selection: Selection, labels: Sequence[Column], moments: Codes, y: Array, is_list: bool
) -> None:
    """Where rows share a time, keeps a column's total if it has one, or leaves them to be added.

    `moments` numbers each row's time, and like `y` it covers the whole table.
    """
    asked = [each for each in labels if selection.where.get(each.name)]
    added: list[Column] = []
    for column in () if is_list else labels:
        rows = selection.rows
        if np.bincount(moments[rows]).max() < 2:
            return
        if column.name in selection.where:
            added.append(column)
            continue
        # A region's code or latitude only repeats what has been settled for its name.
        if column.content == "number" and not _splits(groups_of(added, rows), column.codes[rows]):
            continue
        added.append(column)
        codes = column.codes[rows].astype(np.intp)
        sizes = np.bincount(codes, np.abs(np.nan_to_num(y[rows])), len(column.texts))
        present = np.flatnonzero(np.bincount(codes)).tolist()
        if len(present) < 2 or not _splits(moments[rows], codes):
            continue
        texts = [column.texts[each] for each in present]
        question = {"name": column.name, "texts": listed(texts)}
        if _names_measures(column.name, texts):
            raise InputError("file.measures", fields=("where", column.name), **question)
        named = [each for each in present if hints(column.texts[each], "total")]
        total = max(named or present, key=lambda each: sizes[each])
        text = column.texts[total]
        own, rest = _against_the_rest(moments[rows], codes == total, y[rows])
        adds_up = np.abs(own - rest) <= _ROUNDING * np.abs(own)
        if named or (len(present) > 2 and _nearly_always(adds_up)):
            selection.rows, selection.where[column.name] = rows[codes == total], [text]
            selection.notes.append(Message("file.took-total", {"name": column.name, "text": text}))
        elif _may_hold(text, own, rest) and not any(_lies_within(column, rows, e) for e in asked):
            raise InputError(
                "file.maybe-total", fields=("where", column.name), text=text, **question
            )
        elif (np.nan_to_num(y[rows]) % 1).any():
            raise InputError("file.rates", fields=("where", column.name), **question)


def _splits(moments: Codes, codes: Codes) -> bool:
    """Whether some time has rows with different labels."""
    one = np.zeros(int(moments.max()) + 1, np.intp)
    one[moments] = codes
    return bool((one[moments] != codes).any())


def _names_measures(name: str, texts: Sequence[str]) -> bool:
    kinds = [any(hints(text, kind) for text in texts[:20]) for kind in ("cases", "events")]
    return hints(name, "measure") or (len(texts) <= 20 and all(kinds))


def _against_the_rest(moments: Codes, is_own: Mask, y: Array) -> tuple[Array, Array]:
    """One label's value and the sum of the others, at each time when either is above zero."""
    y = np.nan_to_num(y)
    own, rest = np.bincount(moments, y * is_own), np.bincount(moments, y * ~is_own)
    either = (own > 0) | (rest > 0)
    return np.asarray(own[either], float), np.asarray(rest[either], float)


def _nearly_always(holds: Mask) -> bool:
    return holds.size >= _LEAST_TIMES and bool(holds.mean() >= _NEARLY_ALWAYS)


def _may_hold(label: str, own: Array, rest: Array) -> bool:
    """A column that is blank at most times holds remarks, and its blank is no total."""
    dominates = own.size >= _LEAST_TIMES and bool((own >= rest).all())
    return dominates and bool(label or np.median(rest) > 0)


def _lies_within(column: Column, rows: Rows, parent: Column) -> bool:
    """Provinces lie within the country that was asked for, so the country is their sum."""
    inside = np.isin(column.codes, np.unique(column.codes[rows]))
    if column.texts[0] == "":
        inside &= column.codes != 0
    return bool(np.isin(parent.codes[inside], np.unique(parent.codes[rows])).all())


def groups_of(columns: Sequence[Column], rows: Rows) -> Rows:
    """Numbers the rows, so that two share a number only if they agree in all these columns."""
    groups = np.zeros(rows.size, np.intp)
    for column in columns:
        groups = np.unique(groups * len(column.texts) + column.codes[rows], return_inverse=True)[1]
    return groups
