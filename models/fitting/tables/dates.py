"""The ways in which one date is written. What is ambiguous is left for its column to settle."""

import math
import re
import unicodedata
from datetime import date
from typing import Literal, NamedTuple, cast

# "open" is three numbers in an unknown order, and "pair" is a year with a month or a week.
Form = Literal["day", "open", "month", "week", "pair"]

LEAP_YEAR = 2000  # for dates that name none, so that 29 February is one
MONTH = (28, 31)  # the shortest and longest, in days
DAY_SECONDS, UNIX_ZERO = 86_400, date(1970, 1, 1).toordinal()

_LONGEST = 60  # characters
_CENTURY_TURNS = 40  # data are of the past: 57 is 1957, and 39 is 2039
# English, German, French, Spanish, Italian, Portuguese and Dutch, without their accents.
_MONTH_NAMES = (
    "january januar janner janvier enero gennaio janeiro januari",
    "february februar fevrier febrero febbraio fevereiro februari",
    "march marz mrz maerz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
)
_MONTHS = {
    name[:length]: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in (3, 4, len(name))
    if name[:length] != "jui"  # June or July
}
_DASHES = str.maketrans("‐‑‒–—−", "------")
_ACCENT = re.compile("[\u0300-\u036f]")
_WEEKDAY = re.compile(
    r"\(?\b(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b\.?\)?,?"
    r"|\(?(星期|周)[一二三四五六日天]\)?"
    r"|^(week (ending|beginning|commencing|of)|w/[ec])"
)
_CLOCK = re.compile(
    r"(?:t|,? (?:at )?|(?<=日))(\d{1,2})(?::(\d\d)(?::(\d\d)(?:\.\d+)?)?|时(?:(\d\d?)分)?)"
    r" ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt|[a-z]{1,3}[sd]?t)? ?(?:[+-]\d\d?:?(?:\d\d)?)?(?= \d{4}$|$)"
)
_ORDINAL = re.compile(r"(?<=\d)(st|nd|rd|th|er)\b|\b(of|de)\b")
_W = r"(?:w|wk|week|kw|cw|s|se|ew|woche|semaine|semana)"
_GAP = r"[-/., _]*"
_YEAR = r"(?P<y>[12]\d{3})"
_FORMS: tuple[tuple[Form, re.Pattern[str]], ...] = tuple(
    (cast(Form, form), re.compile(pattern))
    for form, pattern in (
        ("day", rf"x?{_YEAR} ?[-/._年 ] ?(?P<m>\d\d?) ?[-/._月 ] ?(?P<d>\d\d?) ?[日号.]?"),
        ("day", rf"{_YEAR}(?P<m>0\d|1[0-2])(?P<d>[0-3]\d)"),
        ("day", r"(?:(?P<y>\d\d)年)?(?P<m>\d\d?) ?月 ?(?P<d>\d\d?) ?[日号]?"),
        ("open", r"x?(?P<d>\d\d?) ?[-/._] ?(?P<m>\d\d?) ?[-/._] ?(?P<y>\d{4}|\d\d)"),
        ("open", r"(?P<d>\d\d?)(?:[-/]|\.(?=\d+\.))(?P<m>\d\d?)\.?"),
        ("week", rf"{_YEAR}{_GAP}{_W}{_GAP}(?P<m>\d\d?)(?:-?(?P<d>[1-7]))?"),
        ("week", rf"{_W}{_GAP}(?P<m>\d\d?)[-/., _]+{_YEAR}"),
        ("week", rf"{_YEAR}年?第?(?P<m>\d\d?)周"),
        ("month", rf"{_YEAR}(?:年|-?m)(?P<m>\d\d?)月?"),
        ("pair", rf"{_YEAR}[-/_](?P<m>\d\d?)"),
        ("pair", rf"(?P<m>\d\d?)[-/]{_YEAR}"),
        ("day", rf"(?P<d>\d\d?){_GAP}(?P<name>[a-z]+){_GAP}'?(?P<y>\d{{4}}|\d\d)?"),
        ("month", rf"(?P<name>[a-z]+){_GAP}{_YEAR}"),
        ("day", rf"(?P<name>[a-z]+){_GAP}(?P<d>\d\d?)(?:[-/., ]+'?(?P<y>\d{{4}}|\d\d))?"),
        ("day", rf"{_YEAR}{_GAP}(?P<name>[a-z]+){_GAP}(?P<d>\d\d?)"),
        ("month", rf"{_YEAR}{_GAP}(?P<name>[a-z]+)"),
    )
)


class Spelling(NamedTuple):
    """For "open", the three numbers are day, month and year only if the day comes first."""

    form: Form
    year: int | None  # as written, so perhaps of two digits
    month: int  # or the week
    day: int  # or the day of the week
    clock: float  # the time of day, as a share of it


def folded(text: str) -> str:
    """Without case, accents, width or extra spaces."""
    if not text.isascii():
        text = _ACCENT.sub("", unicodedata.normalize("NFKD", text)).translate(_DASHES)
    return " ".join(text.casefold().split())


def _full_year(year: int | None) -> int:
    if year is None:
        return LEAP_YEAR
    return year if year >= 100 else year + (2000 if year < _CENTURY_TURNS else 1900)


def ordinal(spelling: Spelling, sundays: bool = False) -> float:
    """As `date.toordinal` counts days. NaN if there is no such day."""
    form, year, month, day, _ = spelling
    year = _full_year(year)
    try:
        if form != "week":
            return date(year, month, day).toordinal()
        # In both calendars, the first week is the one that holds 4 January.
        fourths = (date(each, 1, 4).toordinal() for each in (year, year + 1))
        start, end = (each - (each - (not sundays)) % 7 for each in fourths)
    except ValueError:
        return math.nan
    found = start + 7 * (month - 1) + day - 1
    return found if start <= found < end else math.nan


def spelling_of(text: str) -> Spelling | None:
    if len(text) > _LONGEST:
        return None
    text, clock = _WEEKDAY.sub("", folded(text)).strip(" *†'"), 0.0
    if found := _CLOCK.search(text):
        hour = int(found[1]) % 12 + 12 * (found[5] == "p") if found[5] else int(found[1])
        minute, second = int(found[2] or found[4] or 0), int(found[3] or 0)
        clock = (3600 * hour + 60 * minute + second) / DAY_SECONDS
        text = text[: found.start()] + text[found.end() :]
    text = _ORDINAL.sub("", text)
    for form, pattern in _FORMS:
        if found := pattern.fullmatch(text):
            parts = found.groupdict()
            month = _MONTHS.get(parts["name"]) if "name" in parts else int(parts["m"])
            if month is not None:
                year = int(parts["y"]) if parts.get("y") else None
                return Spelling(form, year, month, int(parts.get("d") or 1), clock)
    return None


def month_number(text: str) -> int | None:
    return _MONTHS.get(folded(text).rstrip("."))
