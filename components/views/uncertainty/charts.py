"""The figures of a global sensitivity analysis."""

import math

import numpy as np

from models.analysis.plane import framing
from models.analysis.plane.contours import GAP
from models.basics.numbers import pretty
from models.core.declaration import symbol
from models.lessons.quantities import OF_STATE, Named
from models.simulation.runs import trace
from models.tape.machine import Array
from models.uncertainty.study import Bands, Study

from ...state.moment import Moment
from ...ui.drawing import palette
from ...ui.drawing.outlines import between
from ...ui.drawing.palette import Colour
from ...ui.drawing.plotly_figure import Json, base_layout, plain, traces
from ...ui.drawing.scene import Area, Curve, Layer, Marks
from ...ui.typeset import axis_title, glyph, rich
from .choices import title_of

MOST_ROWS = 16

_FEWEST_ROWS = 4  # so that two bars are not as thick as the figure is tall
_LONGEST_NAME = 16  # characters
# Pale enough for a whisker to show on them.
_SOBOL = {
    "sobol_first": palette.SKY.faded(0.5).over(palette.PAPER),
    "sobol_total": palette.PURPLE.faded(0.7).over(palette.PAPER),
}
_BINS = 40
_FAR_OUT = 2.0  # times the middle 95%: values further from it are left off an axis
_MOST_BANDS, _MOST_SCATTERED, _DOTS = 3, 6, 400
_GAPS = 0.06, 0.17  # between scatter plots, across and down, as shares of the figure


def parameter_rows(moment: Moment, names: list[str], x_title: str = "") -> Json:
    """The layout of level bars, a row for each parameter from the top down."""
    look = moment.look
    layout: Json = _still(base_layout(look, x_title)) | {"bargap": 0.35}
    short = [n if len(n) <= _LONGEST_NAME else n[: _LONGEST_NAME - 1] + "…" for n in names]
    widest = max(len(glyph(each)) for each in short)
    layout["margin"] |= {"l": round((18 + 7.5 * widest) * look.type_scale), "r": 8}
    spare = max(_FEWEST_ROWS - len(names), 0) / 2
    layout["yaxis"] |= {
        "range": [len(names) - 0.5 + spare, -0.5 - spare],
        "tickvals": list(range(len(names))),
        "ticktext": [rich(each) for each in short],
        "tickfont": {"size": 13.5 * look.type_scale},
        "showline": False,
        "ticks": "",
        "ticklabelstandoff": 4,
    }
    layout["xaxis"] |= {"zeroline": True, "zerolinecolor": palette.MUTED.on(look.dark)}
    layout["xaxis"] |= {"showgrid": False}
    return layout


def _still(layout: Json) -> Json:
    """Nothing in this tab zooms."""
    for axis in ("xaxis", "yaxis"):
        layout[axis] |= {"fixedrange": True}
    return layout | {"clickanywhere": False, "dragmode": False}


def _title(moment: Moment, found: Study) -> str:
    of = found.question.of
    return title_of(of, moment.words, rich(of.name))


def ranked(found: Study, index: str) -> list[int]:
    return list(np.argsort(-np.abs(np.nan_to_num(found.indices[index][0])), kind="stable").tolist())


def with_interval(estimate: float, low: float, high: float) -> str:
    if np.isnan(estimate):
        return pretty(estimate)
    texts = (f"{round(each, 3) + 0.0:.3f}".replace("-", "−") for each in (estimate, low, high))
    return "{} [{}, {}]".format(*texts)


def level_bars(values: list[float], colour: str | list[str], hovers: list[str]) -> Json:
    """For the rows of `parameter_rows`."""
    return {
        "type": "bar",
        "orientation": "h",
        "y": list(range(len(values))),
        "x": values,
        "marker": {"color": colour},
        "hovertext": [plain(each) for each in hovers],
        "hoverinfo": "text",
    }


def _bars(moment: Moment, names: list[str], rows: Array, colour: str | list[str]) -> Json:
    estimate, low, high = np.nan_to_num(rows)
    whiskers = {"array": (high - estimate).tolist(), "arrayminus": (estimate - low).tolist()}
    line = {"color": palette.INK.on(moment.look.dark), "thickness": moment.look.line_scale}
    hovers = [
        f"{glyph(name)}: {with_interval(*row)}"
        for name, row in zip(names, rows.T.tolist(), strict=True)
    ]
    error = {"type": "data", "symmetric": False, "width": 2.5} | whiskers | line
    return level_bars(estimate.tolist(), colour, hovers) | {"error_x": error}


def tornado(moment: Moment, found: Study) -> Json:
    shown, dark, words = ranked(found, "prcc")[:MOST_ROWS], moment.look.dark, moment.words
    names, rows = [found.question.names[i] for i in shown], found.indices["prcc"][:, shown]
    layout = parameter_rows(moment, names, words("spread.prcc-of", name=_title(moment, found)))
    reach = 1 + 0.3 * moment.look.type_scale  # with room for the numbers
    layout["xaxis"] |= {"range": [-reach, reach], "tickvals": [-1, -0.5, 0, 0.5, 1]}
    doubtful = [name in found.not_monotone for name in names]
    colours = [
        (palette.FAINT if doubt else palette.BLUE if value < 0 else palette.VERMILION).on(dark)
        for value, doubt in zip(rows[0], doubtful, strict=True)
    ]
    left = rows[0] <= -0.005
    numbers = {
        "type": "scatter",
        "mode": "text",
        "x": (np.nan_to_num(np.where(left, rows[1] - 0.03, rows[2] + 0.03))).tolist(),
        "y": list(range(len(names))),
        "text": [
            f"{round(value, 2) + 0.0:.2f}".replace("-", "−") + "†" * doubt
            for value, doubt in zip(rows[0].tolist(), doubtful, strict=True)
        ],
        "textposition": ["middle left" if each else "middle right" for each in left],
        "cliponaxis": False,
        "hoverinfo": "skip",
    }
    data = [_bars(moment, names, rows, colours), numbers]
    return {"data": data + traces(doubt_key(moment, found), moment.look), "layout": layout}


def doubt_key(moment: Moment, found: Study) -> list[Layer]:
    return [_sample(palette.FAINT, moment.words("spread.dagger"))] if found.not_monotone else []


def sobol_key(moment: Moment) -> list[Layer]:
    return [_sample(colour, moment.words(f"spread.{index}")) for index, colour in _SOBOL.items()]


def _sample(colour: Colour, name: str) -> Marks:
    """Draws nothing but its entry in the key."""
    return Marks(GAP, "square", colour, colour, name=name)


def sobol(moment: Moment, found: Study) -> Json:
    shown, words = ranked(found, "sobol_total")[:MOST_ROWS], moment.words
    names = [found.question.names[i] for i in shown]
    layout = parameter_rows(moment, names, words("spread.sobol-of", name=_title(moment, found)))
    data = [
        _bars(moment, names, found.indices[index][:, shown], colour.on(moment.look.dark))
        | {"name": words(f"spread.{index}"), "showlegend": True}
        for index, colour in _SOBOL.items()
    ]
    return {"data": data, "layout": layout | {"barmode": "group", "bargap": 0.25}}


def extent(found: Study) -> tuple[float, float]:
    """Of the values, without any so far out that the rest would fill a single bar."""
    low, high = found.quantiles[[0, -1]].tolist()
    room = _FAR_OUT * (high - low) or np.inf
    low, high = max(found.known.min(), low - room), min(found.known.max(), high + room)
    half = (0.05 * abs(high) or 1.0) if found.constant else 0.0
    return float(low - half), float(high + half)


def histogram(moment: Moment, found: Study) -> tuple[Json, list[Layer]]:
    words, dark, (low, high) = moment.words, moment.look.dark, extent(found)
    width = (high - low) / min(_BINS, found.known.size**0.5 + 1)
    split = found.above_one is not None and low < 1 < high
    origin = 1.0 if split else low  # so that no bar lies across the threshold
    steps = np.arange(np.floor((low - origin) / width), np.floor((high - origin) / width) + 2)
    edges = origin + width * steps
    shares = 100 * np.histogram(found.known, edges)[0] / found.values.size
    middles, top = (edges[:-1] + edges[1:]) / 2, 1.08 * float(shares.max())
    colour = palette.colour_of(moment.model, found.question.of.name)
    colours = [
        (palette.VERMILION if each > 1 else palette.BLUE) if found.above_one else colour
        for each in middles
    ]

    def uprights(*places: float) -> Array:
        return np.hstack([[[x, x, np.nan], [0, top, np.nan]] for x in places])

    first, _, median, _, last = found.quantiles.tolist()
    lines: list[Layer] = [
        Curve(uprights(median), palette.INK, 1.6, name=words("spread.median")),
        Curve(uprights(first, last), palette.INK, 1.4, "dot", words("spread.middle", share=95)),
    ]
    bars = {
        "type": "bar",
        "x": middles.tolist(),
        "y": shares.tolist(),
        "width": 0.92 * width,
        "marker": {"color": [each.faded(0.75).over(palette.PAPER).on(dark) for each in colours]},
        "hoverinfo": "x+y",
    }
    layout = _still(base_layout(moment.look, _title(moment, found), words("spread.share")))
    layout["xaxis"] |= {"range": (edges[[0, -1]] + [-width, width]).tolist(), "showgrid": False}
    layout["yaxis"] |= {"range": [0, top]}
    return {"data": [bars, *traces(lines, moment.look)], "layout": layout}, lines


def spread_areas(
    moment: Moment, t: Array, quantiles: Array, colour: Colour, named: bool = False
) -> list[Area]:
    return [
        Area(
            between(t, quantiles[outer], quantiles[-1 - outer]),
            colour.faded(tint),
            moment.words("spread.middle", share=share) if named else "",
        )
        for outer, share, tint in ((0, 95, 0.16), (1, 50, 0.3))
    ]


def band(moment: Moment, names: list[str], found: Bands) -> tuple[Json, list[Layer]]:
    system, words, t = moment.system, moment.words, found.t
    (own,) = trace(system, system.start()[:, None], float(t[-1]))
    areas: list[Layer] = []
    lines: list[Layer] = []
    for name in names:
        colour, rows = palette.colour_of(moment.model, name), found.quantiles[name]
        prefix = f"{glyph(name)} " * (len(names) > 1)
        areas += spread_areas(moment, t, rows, colour, named=name == names[0])
        lines.append(
            Curve(np.array([t, rows[2]]), colour, 2.2, name=prefix + words("spread.median"))
        )
    for row in own.evaluate(tuple(map(symbol, names))):
        lines.append(Curve(np.array([own.t, row]), palette.INK, 1.2, "dash", words("spread.own")))
    values = np.nan_to_num([found.quantiles[name] for name in names])
    reach = float(values.min(initial=0.0)), float(values.max(initial=0.0))
    low, high = framing.fitted(reach, None, from_zero=True)
    upright = axis_title(moment.model, names[0], words) if len(names) == 1 else words("time.y")
    layout = _still(base_layout(moment.look, f"{words('time.x')} <i>t</i>", upright))
    layout["xaxis"]["range"], layout["yaxis"]["range"] = [0, float(t[-1])], [low, high]
    return {"data": traces([*areas, *lines], moment.look), "layout": layout}, [*lines, *areas]


def banded(moment: Moment, of: Named) -> list[str]:
    """The quantity's own curve, or else those of the infected."""
    model = moment.model
    plotted = model.plotted
    infected = [each for each in model.infected if each in plotted] or plotted
    return [of.name] if of.how in OF_STATE else [each.name for each in infected[:_MOST_BANDS]]


def _two_ticks(low: float, high: float) -> list[float]:
    """Round values well inside a range, so that those of neighbouring plots do not collide."""
    digits = -math.floor(math.log10((high - low) / 8))
    return [round(low + share * (high - low), digits) for share in (0.2, 0.8)]


def owning_up(moment: Moment, figure: Json, failed: int, runs: int) -> Json:
    """A saved figure has no caption, so its key tells of the runs without a value."""
    name = moment.words("spread.failed-key", count=failed, runs=runs)
    entry = [_sample(palette.PAPER.faded(0), name)] if failed else []
    return figure | {"data": figure["data"] + traces(entry, moment.look)}


def scatter(moment: Moment, found: Study) -> Json:
    look, shown = moment.look, ranked(found, "sobol_total")[:_MOST_SCATTERED]
    down = 1 if len(shown) < 4 else 2
    across = -(-len(shown) // down)
    values, points = found.values[:_DOTS], found.points[:, :_DOTS]
    (low, high), missing = extent(found), np.isnan(values)
    room = 0.06 * (high - low)
    floor = low - 2 * room * missing.any()
    width, height = (1 + _GAPS[0]) / across, (1 + _GAPS[1]) / down
    layout, data = _still(base_layout(look)), []
    dot = {"size": 3 * look.type_scale, "color": palette.BLUE.faded(0.6).on(look.dark)}
    cross = {"size": 5 * look.type_scale, "symbol": "x", "color": palette.VERMILION.on(look.dark)}
    for place, i in enumerate(shown):
        (row, column), suffix = divmod(place, across), str(place + 1) if place else ""
        name, *ends = found.question.ranges[i]
        axes = _still(base_layout(look, rich(name), "" if column else _title(moment, found)))
        layout[f"xaxis{suffix}"] = axes["xaxis"] | {
            "domain": [column * width, min((column + 1) * width - _GAPS[0], 1)],
            "anchor": f"y{suffix}", "range": ends, "showgrid": False,
            "tickvals": _two_ticks(*ends), "tickangle": 0,
        }  # fmt: skip
        layout[f"yaxis{suffix}"] = axes["yaxis"] | {
            "domain": [max(1 - (row + 1) * height + _GAPS[1], 0), 1 - row * height],
            "anchor": f"x{suffix}", "range": [floor - room, high + room], "nticks": 5,
            "showticklabels": not column,
        }  # fmt: skip
        common = {"type": "scatter", "mode": "markers", "hoverinfo": "x+y"}
        common |= {"xaxis": f"x{suffix}", "yaxis": f"y{suffix}"}
        x, y = points[i, ~missing].tolist(), values[~missing].tolist()
        data.append(common | {"x": x, "y": y, "marker": dot})
        if x := points[i, missing].tolist():
            named = {"name": moment.words("spread.no-value"), "showlegend": True, "hoverinfo": "x"}
            data.append(common | named | {"x": x, "y": [floor] * len(x), "marker": cross})
    return {"data": data, "layout": layout}
