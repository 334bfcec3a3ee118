"""The points over the model's curve, with the bands of a fit, and the residuals beneath."""

from dataclasses import replace
from functools import partial

import numpy as np

from models import Model
from models.analysis.plane import framing
from models.analysis.plane.projection import Window
from models.basics.numbers import pretty
from models.fitting.comparison import Comparison
from models.tape.machine import Array

from ...state.moment import Moment
from ...ui.drawing.geometry import thinned
from ...ui.drawing.outlines import between, level
from ...ui.drawing.palette import FAINT, INK, MUTED, PAPER, Colour, colour_of
from ...ui.drawing.scene import Area, Axes, Curve, Layer, Marks, Scene, Shape
from ...ui.drawing.ticks import ticks
from .calendar_axis import date_ticks, written
from .names import observed_text, states_in, title_of, unit_text
from .stored import FIT, LOG, SHOW, Fitted
from .study import Study, compared, current_fit

_STRIP = 0.22  # of the figure's height, for the residuals
_REACH = 3.6  # standard deviations to either side of the strip's middle; larger ones are cut to it
_HEADROOM, _MARGIN = 0.3, 0.03  # shares of the data's range: above it, and at its other sides
_LEAST_SPAN = 1e-100  # of the data's range: a window much narrower would be refused in a link
_CROWDED = 150  # points, beyond which they are drawn small and without stems
_SHAPES: tuple[Shape, ...] = ("circle", "square", "diamond", "triangle-up")
_CURVE_BAND, _NEW_BAND = 0.3, 0.13  # opacities
_DARKENED = 0.6  # the share of a curve's colour in that of its points
_MOST_BAND = 2.0  # times the data's range: a fit's band is cut off above that
_LOWEST_FOR_BOTH = 200  # pixels of height, below which +2σ would run into the tick above it


def shown_series(moment: Moment, study: Study) -> list[int]:
    everything = list(range(len(study.records)))
    return [each for each in everything if str(each + 1) == moment.scenario[SHOW]] or everything


def frame(moment: Moment, study: Study) -> Window:
    """The data and the last fit decide it, so no slider can move it."""
    shown = shown_series(moment, study)
    points, log = {each: study.points[each] for each in shown}, moment.scenario[LOG]
    last = max(float(each.t.max(initial=0)) for each in points.values()) or 1.0
    y = np.concatenate([_drawn(study, index, each.t, each.y) for index, each in points.items()])
    if log:
        powers = np.log10(y[y > 0]) if (y > 0).any() else np.zeros(1)
        low, high = float(powers.min()) - 0.4, float(powers.max()) + 0.4
    else:
        low, high = float(y.min(initial=0)), float(y.max(initial=0))
        span = max(high - low, _LEAST_SPAN) if high > low else 1.0
        reach = min((1 + _MARGIN) * (_band_top(moment, study, shown) - low), _MOST_BAND * span)
        low, high = low - _MARGIN * span, low + max((1 + _HEADROOM) * span, reach)
    bottom = low - (high - low) * _STRIP / (1 - _STRIP)
    across = framing.rounded(-last * _MARGIN / 2, last * (1 + _MARGIN))
    return Window(*across, *framing.rounded(bottom, high), log_y=log)


def _band_top(moment: Moment, study: Study, shown: list[int]) -> float:
    fit, top = moment.scenario[FIT], 0.0
    for index, band in enumerate(fit.bands if fit else ()):
        if index in shown:
            t, *_, highest = np.array(band, dtype=float)
            top = max(top, np.nan_to_num(_drawn(study, index, t, highest)).max(initial=0))
    return float(top)


def scene(moment: Moment, study: Study) -> Scene:
    axes, fit = _axes(moment, study), current_fit(moment.scenario)
    found, shown = compared(moment.system, study), shown_series(moment, study)
    pens = [_Pen(moment, study, axes, index) for index in shown]
    layers = [each for pen in pens for each in pen.bands(fit)] if fit else []
    layers += _strip(axes)
    layers += [each for pen in pens for each in pen.model(found)] if found else []
    return Scene(axes, [*layers, *(each for pen in pens for each in pen.data())])


def dots(
    moment: Moment, study: Study, index: int, places: Array, among_curves: bool = False
) -> Marks:
    """In ink, or where there are several curves in a dark shade of the one that they belong to."""
    colour = _ink(moment, study, index, among_curves)
    name = title_of(study.records[index], moment.words)
    hover = () if moment.dragging else study.hovers[index]
    size = 6 if places.shape[1] <= _CROWDED else 2
    return Marks(places, _SHAPES[index % len(_SHAPES)], colour, PAPER, size, name, hover)


def _ink(moment: Moment, study: Study, index: int, among_curves: bool = False) -> Colour:
    if among_curves or len(study.records) > 1:
        return _colour(moment.model, study.observed[index]).faded(_DARKENED).over(INK)
    return INK


class _Pen:
    """Draws one series. Nothing but its residuals may go below the strip's upper edge."""

    def __init__(self, moment: Moment, study: Study, axes: Axes, index: int) -> None:
        self.moment, self.study, self.axes, self.index = moment, study, axes, index
        self.words, self.points = moment.words, study.points[index]
        self.colour = _colour(moment.model, study.observed[index])
        self.shape, self.few = _SHAPES[index % len(_SHAPES)], self.points.t.size <= _CROWDED
        self.drawn = partial(_drawn, study, index)
        self.floor = _height(axes, _STRIP)
        self.dots = self._above(self.points.t, self.points.y)

    def data(self) -> list[Layer]:
        observed = dots(self.moment, self.study, self.index, self.dots)
        times, values = self.points.left_out
        if not times.size:
            return [observed]
        said = [self.words("data.left-out-at", value=pretty(each)) for each in values]
        places = np.array([times, np.full(times.size, _height(self.axes, _STRIP + 0.025))])
        name = self.words("data.left-out")
        return [observed, Marks(places, "triangle-up", MUTED, PAPER, 8, name, said)]

    def model(self, found: Comparison) -> list[Layer]:
        t, colour, axes = self.points.t, self.colour, self.axes
        name = self.words("data.model", observe=observed_text(self.study.observed[self.index]))
        curve = thinned(axes, self._above(*found.curves[self.index]), 500)
        shares = np.clip(found.residuals[self.index] / _REACH, -0.9, 0.9)
        heights = _height(axes, _STRIP / 2 * (1 + shares))
        expected = np.maximum(self.drawn(t, found.expected[self.index]), self.floor)
        grey = _ink(self.moment, self.study, self.index).faded(0.65).over(PAPER)
        stems: list[Layer] = [
            Curve(_stems(t, self.dots[1], expected), grey.faded(0.6), 1),
            Curve(_stems(t, heights, _height(axes, _STRIP / 2)), grey, 1),
        ]
        size, named = 2.5 if self.few else 1, self.words("data.residuals")
        residuals = Marks(np.array([t, heights]), self.shape, grey, grey, size, named)
        return [*stems * self.few, Curve(curve, colour, 2.2, name=name), residuals]

    def bands(self, fit: Fitted) -> list[Layer]:
        if self.index >= len(fit.bands):
            return []
        t, *edges = np.array(fit.bands[self.index], dtype=float)
        low, high, new_low, new_high = (self.drawn(t, each) for each in edges)

        def band(below: Array, above: Array, opacity: float, name: str) -> Area:
            outline = between(t, *np.maximum([below, above], self.floor))
            known = outline[:, np.isfinite(outline[1])]
            return Area(known, self.colour.faded(opacity), self.words(name))

        return [
            band(new_low, new_high, _NEW_BAND, "data.band.new"),
            band(low, high, _CURVE_BAND, "data.band.curve"),
        ]

    def _above(self, t: Array, y: Array) -> Array:
        y = self.drawn(t, y)
        return np.array([t, np.where(y >= self.floor, y, np.nan)])


def _drawn(study: Study, index: int, t: Array, y: Array) -> Array:
    """Counts over unequal intervals are drawn per unit of time, or each long one would peak."""
    lengths = study.uneven[index]
    return y if lengths is None else np.asarray(y / np.interp(t, study.points[index].t, lengths))


def _colour(model: Model, observe: str) -> Colour:
    """That of the state which is observed, or which a flow fills."""
    states = states_in(model, observe)
    return colour_of(model, states[-1]) if states else INK


def _height(axes: Axes, share: Array | float) -> Array:
    """The value at this share of the way up the figure."""
    window = axes.window
    height = np.asarray(window.bottom + share * (window.top - window.bottom))
    return np.asarray(10**height if axes.log_y else height)


def _stems(t: Array, one_end: Array, other_end: Array) -> Array:
    gaps = np.full(t.size, np.nan)
    heights = np.broadcast_arrays(one_end, other_end, gaps)
    return np.array([np.column_stack([t, t, gaps]).ravel(), np.column_stack(heights).ravel()])


def _axes(moment: Moment, study: Study) -> Axes:
    words, clock, log = moment.words, study.clock, moment.scenario[LOG]
    if moment.dragging:  # a frame is painted over the axes that are there
        return moment.axes("side", "", "", log)
    kinds = {
        study.records[each].kind if study.uneven[each] is None else "rate"
        for each in shown_series(moment, study)
    }
    y_title = words(f"data.y.{kinds.pop()}" if len(kinds) == 1 else "time.y")
    x_title = f"{words('time.x')} <i>t</i>"
    if study.dated:
        start = written(clock.start, True)
        x_title = words("data.x.dates", start=start, unit=unit_text(study, words))
    axes = moment.axes("side", x_title, y_title, log)
    window, scale = axes.window, moment.look.type_scale
    upper = window.bottom + _STRIP * (window.top - window.bottom), window.top
    up = ticks(upper, log, axes.height * (1 - _STRIP) / scale, upright=True)
    for deviations, label in ((-2, "−2σ"), (2, "+2σ"))[
        : 1 + (axes.height > _LOWEST_FOR_BOTH * scale)
    ]:
        up[float(_height(axes, _STRIP / 2 * (1 + deviations / _REACH)))] = label
    across = None
    if study.dated:
        across = date_ticks(clock, window.ranges[0], axes.width / scale, words)
    return replace(axes, x_ticks=across, y_ticks=dict(sorted(up.items())))


def _strip(axes: Axes) -> list[Layer]:
    top, middle = (level(axes.window, _height(axes, each)) for each in (_STRIP, _STRIP / 2))
    return [Curve(top, MUTED, 1), Curve(middle, FAINT, 1)]
