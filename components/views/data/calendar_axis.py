"""The file's own time in words, and as the ticks of an axis that runs in the model's time."""

import math
from datetime import date, datetime, timedelta
from itertools import count

from models.analysis.plane.projection import Range
from models.basics.numbers import exact
from models.basics.words import Words
from models.fitting.records import Clock

from .stored import LAST_DAY

_ACROSS = 68  # pixels between ticks, at least
_OVERHANG = 18  # pixels by which half of a label may be wider than the figure's right margin
_DAYS = (1, 2, 4, 7, 14)
_MONTHS = (1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 12000, 120000)
_MONTH = 365.25 / 12


def written(time: float, dated: bool) -> str:
    """As it can be typed back."""
    if not dated:
        return exact(float(f"{time:.12g}"))
    moment = datetime.fromordinal(_day(time).toordinal()) + timedelta(minutes=time % 1 * 1440 // 1)
    return moment.isoformat(" ", "minutes").removesuffix(" 00:00")


def date_ticks(clock: Clock, ends: Range, pixels: float, words: Words) -> dict[float, str]:
    first, last = (_day(clock.start + each * clock.unit) for each in ends)
    least = (last - first).days * _ACROSS / pixels
    if step := next((each for each in _DAYS if each >= least), None):
        ordinals = range(first.toordinal(), last.toordinal() + 1)
        days = [
            date.fromordinal(each) for each in ordinals if (each - int(clock.start)) % step == 0
        ]
        form = "day"
    else:
        step = next((each for each in _MONTHS if each * _MONTH >= 0.9 * least), _MONTHS[-1])
        days, form = [], "year" if step >= 12 else "month"
        for months in count(math.ceil((12 * first.year + first.month - 1) / step) * step, step):
            if (months // 12, months % 12 + 1) > (last.year, last.month):
                break
            days.append(date(months // 12, months % 12 + 1, 1))
    names = words("data.months").split()
    labels = {
        (each.toordinal() - clock.start) / clock.unit: words(
            f"data.tick.{form}", day=each.day, month=names[each.month - 1], year=each.year
        )
        for each in days
    }
    edge = ends[1] - (ends[1] - ends[0]) * _OVERHANG / pixels
    return {t: label for t, label in labels.items() if t <= edge} or labels


def _day(time: float) -> date:
    return date.fromordinal(int(min(max(time, 1), LAST_DAY)))
