"""A profile likelihood as a figure: how much worse the best fit is, with one value held."""

import math
from dataclasses import replace

import numpy as np

from models.analysis.plane import framing
from models.analysis.plane.projection import Window
from models.basics.words import Words
from models.core.system import START
from models.fitting.search.best_fit import CUTOFF
from models.tape.machine import Array

from ...state.moment import Moment
from ...state.options import is_too_narrow
from ...state.scenario import Scenario
from ...ui.drawing.outlines import level, upright
from ...ui.drawing.palette import BLUE, INK, MUTED, PAPER
from ...ui.drawing.scene import Axes, Curve, Layer, Marks, Scene
from ...ui.drawing.ticks import ticks
from ...ui.typeset import rich
from .stored import FIT, LOG, SHOW, Row

_TOP = 2 * CUTOFF
_WIDE = 30  # times, from its least value to its greatest, for a profile to go on a scale of logs
_MARGIN = 0.06


def has_profile(row: Row) -> bool:
    return len(_points(row)[0]) > 1


def shown_profile(scenario: Scenario) -> tuple[str, Row] | None:
    fit, name = scenario[FIT], scenario[SHOW]
    if fit and name in fit.rows and has_profile(fit.rows[name]) and not scenario[LOG]:
        return name, fit.rows[name]
    return None


def _points(row: Row) -> Array:
    points = np.array(row.profile, dtype=float)
    return points[:, np.isfinite(points).all(axis=0)]


def _is_wide(row: Row) -> bool:
    values = _points(row)[0]
    return bool(0 < _WIDE * values.min() < values.max())


def _placed(row: Row, values: Array) -> Array:
    return np.log10(np.where(values > 0, values, np.nan)) if _is_wide(row) else values


def frame(row: Row) -> Window:
    across = _placed(row, _points(row)[0])
    low, high = float(across.min()), float(across.max())
    room = _MARGIN * (max(abs(high), 1) if is_too_narrow(low, high) else high - low)
    return Window(*framing.rounded(low - room, high + room), -0.2, round(_TOP, 1))


def layers(row: Row, window: Window, words: Words) -> list[Layer]:
    values, falls = _points(row)
    name = "" if _is_wide(row) else words("data.profile")  # the pointer would read logarithms
    ends = np.array([each for each in (row.low, row.high) if each is not None], dtype=float)
    return [
        Curve(level(window, CUTOFF), MUTED, 1.2, "dash", words("data.cutoff")),
        Curve(np.array([_placed(row, values), np.minimum(falls, 4 * _TOP)]), BLUE, 2.2, name=name),
        Marks(np.array([_placed(row, ends), np.full(ends.size, CUTOFF)]), "circle", BLUE, PAPER, 7),
    ]


def scene(moment: Moment, name: str, row: Row) -> Scene:
    words, title = moment.words, rich(name.removesuffix(START)) + START * name.endswith(START)
    axes = moment.axes("side", title, words("data.fall"))
    if _is_wide(row):
        ends = axes.window.ranges[0]
        if max(map(abs, ends)) < math.log10(np.finfo(float).max):
            marks = ticks(ends, True, axes.width / moment.look.type_scale, upright=False)
            axes = replace(axes, x_ticks={math.log10(at): text for at, text in marks.items()})
    drawn = layers(row, axes.window, words)
    now = moment.system.settings | {each.name: each.value for each in moment.readings}
    if (value := now.get(name)) is not None:
        line = upright(axes.window, _placed(row, np.array([value]))[0])
        drawn.append(Curve(line, INK, 1.2, "dot", words("data.now")))
    return Scene(axes, drawn)


def thumbnail(row: Row, words: Words) -> Scene:
    window = frame(row)
    return Scene(Axes(window, 132, 44), layers(row, window, words))
