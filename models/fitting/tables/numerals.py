"""A column of numbers. Whether 1.234 is a thousand or about one is settled once, for all of it."""

import math
import re
from collections.abc import Iterable, Sequence

from ...basics.errors import InputError
from .dates import folded

MARKS = (".", ",")

_LONGEST = 40  # characters
_BLANKS = frozenset(
    "na n/a n.a. n.a nan null none nil nd n.d. n/d nr k.a. missing unknown #n/a #nv #value! "  # noqa: SIM905
    "#div/0! #ref! x 无 暂无 缺失 未知 不详".split()
)
_FOOTNOTE = re.compile(r"(?<=\d) ?(%|[*†‡⁰¹²³⁴⁵⁶⁷⁸⁹]+|\[\w{1,2}\]|\([a-z]\)|例|人)$")
_GROUPING = re.compile(r"(?<=\d)[ '’_](?=\d{3}(?!\d))")
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
# By the decimal mark. In India, groups above the first hold two digits.
_WRITTEN_WITH = {
    decimal: re.compile(
        rf"[+-]?([1-9]\d{{0,2}}([{group}]\d\d\d?)*[{group}]\d{{3}}|\d+|(?=[{decimal}]\d))"
        rf"([{decimal}]\d*)?(e[+-]?\d{{1,3}})?"
    )
    for decimal, group in (".,", ",.")
}
_WITHHELD = re.compile(r"([<>≤≥]|<=|>=) ?[\d.,]+|\d+ ?(-|to) ?\d+")  # for privacy


def is_blank(text: str) -> bool:
    """Only among numbers and dates: in a column of countries, NA is Namibia."""
    return not any(map(str.isalnum, text)) or folded(text) in _BLANKS


def is_withheld(text: str) -> bool:
    return bool(_WITHHELD.fullmatch(folded(text)))


def numeral(text: str) -> str | None:
    """The digits, signs and marks of a number, or None if the text is not one."""
    if len(text) > _LONGEST:
        return None
    if text.isascii() and _PLAIN.fullmatch(text):
        return text
    bare = _GROUPING.sub("", folded(_FOOTNOTE.sub("", text)).lstrip("'"))
    return bare if any(each.fullmatch(bare) for each in _WRITTEN_WITH.values()) else None


def number(bare: str | None, decimal: str) -> float:
    """NaN unless this decimal mark fits it."""
    if bare is None or not _fits(bare, decimal):
        return math.nan
    value = float(bare.replace("," if decimal == "." else ".", "").replace(",", "."))
    return value if math.isfinite(value) else math.nan


def plain_number(text: str) -> float:
    """With a point as its decimal mark, whatever its column has."""
    return number(numeral(text), ".")


def shown_marks(numerals: Iterable[str]) -> set[str]:
    """The decimal marks that are beyond doubt, as in 0,5 and 1.234.567."""
    marks = set()
    for bare in numerals:
        fitting = [mark for mark in MARKS if not bare.isdecimal() and _fits(bare, mark)]
        if len(fitting) == 1:
            marks.add(fitting[0])
    return marks


def _fits(bare: str, mark: str) -> bool:
    return bool(_WRITTEN_WITH[mark].fullmatch(bare))


def decimal_mark(name: str, own: Sequence[str], others: Iterable[str], separator: str) -> str:
    """From the column's `own` numerals, then the file's `others`, then the file's separator."""
    doubtful = [found for bare in own if (found := _EITHER.fullmatch(bare))]
    if marks := shown_marks(own):
        return max(sorted(marks, reverse=True), key=lambda mark: sum(_fits(e, mark) for e in own))
    if not doubtful:
        return "."
    mark = doubtful[0][1]
    as_thousands = "," if mark == "." else "."
    if len(marks := shown_marks(others)) == 1:
        return marks.pop()
    bare_sizes = [abs(int(each)) for each in own if each.lstrip("+-").isdecimal()]
    largest = max(bare_sizes, default=0)
    # 987 beside 1.234. Decimals would show three places everywhere, or differ in their number.
    # And whoever groups thousands leaves no larger number bare.
    grown_past_a_thousand = (1 if len(doubtful) > 2 else 100) <= largest < 1000
    if separator in (",", ""):
        if mark == "," or not grown_past_a_thousand:
            return "."
    elif grown_past_a_thousand:
        return as_thousands
    elif mark == "." and separator != ";":
        return "."
    text = doubtful[0][0]
    whole, decimal = text.replace(mark, ""), text.replace(",", ".")
    raise InputError(
        "file.ambiguous-number",
        fields=("decimal",), name=name, text=text, whole=whole, fraction=decimal,
    )  # fmt: skip
