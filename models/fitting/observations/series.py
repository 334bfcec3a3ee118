"""Observations through time, checked once on their way in."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import numpy as np

from ...basics.errors import InputError
from ...basics.numbers import exact, read_number
from ...basics.words import Message
from ...core.system import LARGEST, require_known
from ...simulation.runs import MAX_TIME_SPAN
from ...tape.machine import Array, Mask

MAX_SERIES = 20
MAX_POINTS = 20_000  # in all the series: daily counts for more than fifty years
MAX_FORMULA_LENGTH = 500

Kind: TypeAlias = Literal["level", "count"]
_KINDS = ("level", "count")
_FIELDS = ("observe", "kind", "t", "y", "since")


@dataclass(frozen=True, eq=False)
class Series:
    """A level is the value at `t`. A count is the total from `since` to `t`."""

    observe: str
    kind: Kind
    t: Array
    y: Array  # NaN where it is missing
    since: Array  # for a level, the same as `t`

    @property
    def spans_no_time(self) -> Mask:
        return np.asarray((self.since == self.t) & (self.kind == "count"))

    @property
    def used(self) -> Mask:
        """The points that enter the likelihood."""
        return ~(np.isnan(self.y) | self.spans_no_time)


def read_series(given: object) -> tuple[Series, ...]:
    """From a list of dictionaries, or from one. Columns may be lists, arrays or pandas columns."""
    listed = [given] if isinstance(given, Mapping) else given
    if not isinstance(listed, list | tuple) or not listed:
        raise _refusal("fit.no-series")
    if len(listed) > MAX_SERIES:
        raise _refusal("fit.too-many-series", limit=MAX_SERIES)
    found: list[Series] = []
    for number, each in enumerate(listed, 1):
        try:
            found.append(_read_one(each, MAX_POINTS - sum(one.t.size for one in found)))
        except InputError as error:
            raise _refusal("fit.in-series", number=number, cause=error.message) from None
    return tuple(found)


def left_out(series: Sequence[Series]) -> list[Message]:
    return [
        Message("fit.no-interval", {"observe": each.observe, "t": float(each.t[empty][0])})
        for each in series
        if (empty := each.spans_no_time & ~np.isnan(each.y)).any()
    ]


def _refusal(key: str, **details: Any) -> InputError:
    return InputError(key, fields=("series",), **details)


def _read_one(given: object, room: int) -> Series:
    if not isinstance(given, Mapping):
        raise _refusal("fit.no-series")
    require_known(given, _FIELDS, "fit.unknown-field")
    observe, kind = given.get("observe"), given.get("kind")
    if not isinstance(observe, str) or not 0 < len(observe.strip()) <= MAX_FORMULA_LENGTH:
        raise _refusal("fit.no-observe", limit=MAX_FORMULA_LENGTH)
    if not isinstance(kind, str) or kind not in _KINDS:
        raise _refusal("fit.no-kind")
    t, y = (_column(given.get(name), name, room) for name in ("t", "y"))
    since = t if given.get("since") is None else _column(given["since"], "since", room)
    for name, column in (("y", y), ("since", since)):
        if column.size != t.size:
            raise _refusal("fit.lengths", name=name, found=column.size, wanted=t.size)
    for name, column in (("t", t), ("since", since)):
        if not ((column >= 0) & (column <= MAX_TIME_SPAN)).all():
            raise _refusal("fit.times", name=name, limit=exact(MAX_TIME_SPAN))
    if kind == "level":
        return Series(observe.strip(), "level", t, y, t)
    since = np.r_[0.0, t[:-1]] if given.get("since") is None else since
    if (backward := since > t).any():
        raise _refusal("fit.backward", since=since[backward][0], t=t[backward][0])
    return Series(observe.strip(), "count", t, y, since)


def _column(given: Any, name: str, room: int) -> Array:
    if not (isinstance(given, list | tuple | range) or getattr(given, "ndim", 0) == 1):
        raise _refusal("fit.not-a-list", name=name)
    if not len(given):
        raise _refusal("fit.not-a-list", name=name)
    if len(given) > room:
        raise _refusal("fit.too-many-points", limit=MAX_POINTS)
    kind = getattr(getattr(given, "dtype", None), "kind", "O")
    if kind in "mM":
        raise _refusal("fit.dates", name=name)
    if isinstance(given, np.ma.MaskedArray):
        given, kind = given.tolist(), "O"  # with None for what is masked
    if kind in "fiu":
        column = np.array(given, dtype=np.float64)
    else:
        column = np.array([np.nan if _is_missing(e) else read_number(e, name) for e in given])
    if (np.abs(column) > LARGEST).any():
        raise _refusal("number.not-finite", name=name)
    return column


def _is_missing(value: object) -> bool:
    if value is None or type(value).__name__ == "NAType":  # pandas's, without importing it
        return True
    return isinstance(value, float | np.floating) and bool(np.isnan(value))
