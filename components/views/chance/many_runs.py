"""What comes on release: the median and a band, or a histogram, and what the runs add up to."""

import math

import numpy as np

from models.analysis.plane.contours import GAP
from models.basics.numbers import pretty
from models.chance.display import Summary, many_runs
from models.chance.outbreaks import Outbreaks
from models.tape.machine import Array
from models.uncertainty import indices

from ...state.moment import Moment
from ...state.parts import Content
from ...ui.drawing.outlines import between
from ...ui.drawing.palette import BLUE, MUTED, VERMILION, Colour, colour_of
from ...ui.drawing.plotly_figure import Json, base_layout, plain, traces
from ...ui.drawing.scene import Area, Curve, Layer
from ...ui.markup import Markup, el
from ...ui.typeset import axis_title
from ...ui.widgets import caption
from .. import time_series
from .settings import draw_of, population

_BAND_OPACITY, _MEDIAN_WIDTH = 0.11, 1.6
# A band that holds both minor and large outbreaks can fill the figure, and is then drawn paler.
_WIDE, _WIDE_OPACITY = 0.4, 0.045  # its mean share of the figure's height
_AGREE = 0.03  # beyond the interval of the runs' share
_BARS = 40  # about
_FAR_BELOW = 1e-30  # individuals


def samples(moment: Moment) -> list[Layer]:
    """For the key."""
    return [
        Curve(GAP, MUTED, _MEDIAN_WIDTH, "dash", moment.words("chance.median")),
        Area(GAP, MUTED.faded(2 * _BAND_OPACITY), moment.words("chance.band")),
    ]


def band(moment: Moment) -> Content:
    """Its traces go under those of the time series."""
    summary = many_runs(*draw_of(moment.scenario))
    known = np.isfinite(summary.band).all(axis=(0, 1))
    t, log = summary.t[known], moment.scenario[time_series.LOG]
    # Nobody at all lies below any logarithmic axis.
    floor = _FAR_BELOW / population(moment.scenario).size if log else -np.inf
    areas: list[Layer] = []
    medians: list[Layer] = []
    shown = time_series.shown(moment, summary.band.swapaxes(0, 1))
    tallest = max((rows[:, known].max(initial=0.0) for rows in shown.values()), default=0.0)
    for name, rows in shown.items():
        low, median, high = np.maximum(rows[:, known], floor)
        colour, outline = colour_of(moment.model, name), between(t, low, high)
        wide = t.size and np.mean(high - low) > _WIDE * tallest
        areas.append(Area(outline, colour.faded(_WIDE_OPACITY if wide else _BAND_OPACITY)))
        medians.append(Curve(np.array([t, median]), colour, _MEDIAN_WIDTH, "dash"))
    data = traces([*areas, *medians, *samples(moment)], moment.look)
    return Content({"data": data}, _report(moment, summary))


def final_sizes(moment: Moment) -> Content:
    summary, words, model = many_runs(*draw_of(moment.scenario)), moment.words, moment.model
    end, outbreaks = pretty(moment.scenario.t_end), summary.outbreaks
    if outbreaks is None:
        row = model.states.index(model.plane.y) if model.plane.y in model.states else 0
        name, values = model.state_names[row], summary.final[:, row]
        title = f"{axis_title(model, name, words)} {words('chance.axis.final', t=end)}"
        groups = [(words("chance.bars.all"), colour_of(model, name), values)]
        grain = 1 / population(moment.scenario).per_unit[row]
    else:
        title, grain, sizes = words("chance.axis.sizes", t=end), 1.0, outbreaks.sizes
        groups = _by_kind(moment, outbreaks, sizes)
    return Content(_histogram(moment, title, groups, summary.runs, grain), _report(moment, summary))


def extinction_times(moment: Moment) -> Content:
    summary, words = many_runs(*draw_of(moment.scenario)), moment.words
    outbreaks, report = summary.outbreaks, _report(moment, summary)
    if outbreaks is None or np.isnan(outbreaks.ended).all():
        return Content(body=report)
    groups = _by_kind(moment, outbreaks, outbreaks.ended)
    return Content(_histogram(moment, words("chance.axis.ends"), groups, summary.runs), report)


def _by_kind(
    moment: Moment, outbreaks: Outbreaks, values: Array
) -> list[tuple[str, Colour, Array]]:
    words, minor = moment.words, outbreaks.minor
    return [
        (words("chance.bars.minor"), BLUE, values[minor]),
        (words("chance.bars.major"), VERMILION, values[~minor]),
    ]


def _histogram(
    moment: Moment, title: str, groups: list[tuple[str, Colour, Array]], runs: int, grain: float = 0
) -> Json:
    """With a `grain`, values are its multiples, and each bar spans equally many of them."""
    every = np.concatenate([values for *_, values in groups])
    every = every[np.isfinite(every)]
    low, high = (float(every.min()), float(every.max())) if every.size else (0.0, 0.0)
    rough = max((high - low) / _BARS / (grain or 1), 1 if grain else 0) or 1.0
    power = 10.0 ** math.floor(math.log10(rough))
    width = next(e * power for e in (1, 2, 5, 10) if 1.4 * e * power >= rough) * (grain or 1)
    places = np.arange(math.floor(low / width), math.floor((high + grain / 2) / width) + 2)
    edges = places * width - grain / 2
    bars = []
    for name, colour, values in groups:
        counts = np.histogram(values[np.isfinite(values)], edges)[0]
        if counts.any():
            bars.append({
                "type": "bar",
                "name": plain(name),
                "showlegend": True,
                "x": (edges[:-1] + width / 2)[counts > 0].tolist(),
                "y": (counts[counts > 0] / runs).tolist(),
                "width": 0.92 * width,
                "marker": {"color": colour.on(moment.look.dark)},
                "hoverinfo": "x+y",
            })  # fmt: skip
    layout = base_layout(moment.look, title, moment.words("chance.axis.runs"))
    legend = {"x": 0.5, "xanchor": "center", "y": 1, "bgcolor": "rgba(0,0,0,0)"}
    layout |= {"barmode": "stack", "showlegend": len(groups) > 1, "legend": legend}
    layout["xaxis"]["showgrid"] = False
    return {"data": bars, "layout": layout}


def _report(moment: Moment, summary: Summary) -> Markup:
    words, outbreaks = moment.words, summary.outbreaks
    headline: list[Markup] = []
    notes = [words(f"chance.made.{summary.method}", runs=summary.runs)]
    if outbreaks and (runs := outbreaks.sizes.size):
        minor, gone = int(outbreaks.minor.sum()), outbreaks.gone
        _, low, high = indices.share(outbreaks.minor)
        share = el("b", words("chance.minor", share=_share(minor / runs)))
        interval = words("chance.interval", low=_share(low), high=_share(high))
        headline.append(el("span", share, interval, id="chance-minor"))
        notes.append(words("chance.minor-means", below=pretty(outbreaks.minor_below, 7)))
        if outbreaks.undecided:
            notes.append(words("chance.undecided", count=outbreaks.undecided))
        notes.append(words("chance.gone", share=_share(gone)))
        if summary.branching is None:
            notes.append(words("chance.no-branching"))
        else:
            value = words("chance.branching", share=pretty(summary.branching))
            headline.append(el("b", value, id="chance-branching"))
            undecided = outbreaks.undecided / runs
            if not low - _AGREE <= summary.branching <= high + undecided + _AGREE:
                notes.append(words("chance.differ"))
    if any(each.inferred for each in population(moment.scenario).reading.jumps):
        notes.append(words("chance.see-flows"))
    notes += map(words, summary.warnings)
    return el("div", el("p", *headline, cls="chance-shares"), caption(*notes), id="chance-report")


def _share(value: float) -> str:
    return pretty(round(value, 3), 3)
