"""What a link says about the axes of the figures that follow the hand."""

import math
from dataclasses import replace
from typing import Literal, TypeAlias

from models import InputError, Model
from models.analysis.plane.projection import Range, Window

from . import options
from .options import Option
from .scenario import Scenario

Place: TypeAlias = Literal["plane", "side"]
PLACES: tuple[Place, ...] = ("plane", "side")

# The ranges that a figure has now, and a box that the user has zoomed to within them.
FRAME = {place: options.window(f"{place}.frame") for place in PLACES}
ZOOM = {place: options.window(f"{place}.zoom") for place in PLACES}
PLANE_LOG = options.flag("plane.log-x"), options.flag("plane.log-y")

_UNFRAMED = Window(0, 1, 0, 1)
_MOST_DECADES = 160  # beyond any limit that can be typed, and well short of overflow


def limits_of(figure: str) -> tuple[Option[Range | None], Option[Range | None]]:
    """The ends at which the user has fixed each axis of "plane", or of a panel by its key."""

    def declare(key: str) -> Option[Range | None]:
        def read(text: str, _: Model) -> Range:
            low, high = options.read_numbers(key, text, 2)
            if options.is_too_narrow(low, high):
                raise InputError("link.window", name=key)
            return low, high

        return Option(key, None, read)

    return declare(f"{figure}.x-limits"), declare(f"{figure}.y-limits")


def held(window: Window | None, logarithmic: tuple[bool, bool]) -> Window | None:
    """A link's window on axes of this kind, or None if it was written for others."""
    if window is None or not (any(logarithmic) or window.log_x or window.log_y):
        return window
    for ends, log in zip(window.ranges, logarithmic, strict=True):
        if log and max(map(abs, ends)) > _MOST_DECADES:
            return None
    return replace(window, log_x=logarithmic[0], log_y=logarithmic[1])


def shown_window(scenario: Scenario, place: Place, logarithmic: tuple[bool, bool]) -> Window:
    zoom, frame = (held(scenario[each[place]], logarithmic) for each in (ZOOM, FRAME))
    return zoom or frame or replace(_UNFRAMED, log_x=logarithmic[0], log_y=logarithmic[1])


def limited(window: Window, limits: list[Range | None]) -> Window:
    """With the user's limits for its own. A logarithmic axis cannot take one at or below zero."""
    ends: list[float] = []
    for (low, high), log, fixed in zip(window.ranges, window.logarithmic, limits, strict=True):
        if fixed and not log:
            low, high = fixed
        elif fixed and fixed[1] > 0:
            high = math.log10(fixed[1])
            low = math.log10(fixed[0]) if fixed[0] > 0 else min(low, high - 1)
        ends += [low, high]
    return replace(window, left=ends[0], right=ends[1], bottom=ends[2], top=ends[3])
