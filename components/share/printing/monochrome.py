"""Any figure in black and white: what colour told apart, dashes, markers and hatching now do."""

from collections.abc import Hashable, Sequence
from copy import deepcopy
from typing import Any, TypeAlias

import numpy as np

from ...ui.drawing.palette import CYCLE
from ...ui.drawing.plotly_figure import Json, dash_of, numbers, typed_array
from ...ui.drawing.scene import DASHES, Look
from .traces import channels

Hue: TypeAlias = tuple[int, ...]

_GREYISH = 45  # a colour whose channels differ by less, of 255, is a grey already
_NEARLY_BLACK = 60
# None is the short even dash or the dot, which say "unstable" and "level" in every figure.
_DASHES = ((), (13, 4), (11, 3.5, 2.5, 3.5), (4, 2.5), (12, 3, 2.5, 3, 2.5, 3))
# None is a shape that equilibria have.
_MARKERS = ("triangle-down", "x-thin", "star", "cross-thin", "hourglass", "asterisk", "pentagon")
_POINTS = ("circle", "square", "diamond", "triangle-up", *_MARKERS)
_HATCHES = ("/", ".", "\\", "x", "|", "-", "+")
_BAR_GREYS = ("#555555", "#c8c8c8", "#ffffff", "#909090")
_MARKER_SPACING = 46  # pixels along a curve
_WIDEST_LINE = 0.8  # of a coloured line's width, since black looks heavier


def in_black_and_white(figure: Json, look: Look) -> Json:
    data = deepcopy(figure["data"])
    _hatch([each for each in data if "fillcolor" in each])
    _shade([each for each in data if each["type"] in ("bar", "histogram")])
    _reshape([each for each in data if "markers" in each.get("mode", "")])
    data += _dash_or_mark([each for each in data if _is_curve(each)], figure["layout"], look)
    for trace in data:
        if "colorscale" in trace:
            trace["colorscale"] = [[0, "#ffffff"], [1, "#000000"]]
    return {"data": _greyed(data), "layout": _greyed(figure["layout"]) | {"colorway": ["black"]}}


def _hue(colour: object) -> Hue | None:
    """None for a grey."""
    if not isinstance(colour, str):
        return None
    hue, _ = channels(colour)
    return hue if max(hue) - min(hue) >= _GREYISH else None


def _greyed(part: Any, key: str = "") -> Any:
    """Every colour that is left becomes black, and every greyish one a true grey."""
    if isinstance(part, dict):
        return {name: _greyed(each, name) for name, each in part.items()}
    if isinstance(part, list):
        return [_greyed(each, key) for each in part]
    if not (key.endswith("color") and isinstance(part, str)):
        return part
    hue, opacity = channels(part)
    level = round(sum(hue) / 3)
    level = 0 if _hue(part) or level < _NEARLY_BLACK else level
    return f"rgba({level},{level},{level},{opacity:g})"


def _turn(seen: list[Hashable], key: Hashable) -> int:
    if key not in seen:
        seen.append(key)
    return seen.index(key)


def _hatch(areas: Sequence[Json]) -> None:
    """Tints are hatched. Solid shapes, such as arrowheads, are left to become black."""
    seen: list[Hashable] = []
    for trace in areas:
        colour = trace["fillcolor"]
        if _hue(colour) and channels(colour)[1] < 1:
            shape = _HATCHES[_turn(seen, colour) % len(_HATCHES)]
            trace["fillcolor"] = "rgba(255,255,255,0)"
            trace["fillpattern"] = _pattern(shape) | {"bgcolor": trace["fillcolor"]}


def _pattern(shape: str) -> Json:
    return {"shape": shape, "size": 6, "solidity": 0.11, "fgcolor": "#8c8c8c", "fgopacity": 1}


def _shade(bars: Sequence[Json]) -> None:
    seen: list[Hashable] = []
    for trace in bars:
        marker = trace.setdefault("marker", {})
        colours = marker.get("color", trace.get("name"))
        greys = [
            _BAR_GREYS[_turn(seen, each) % len(_BAR_GREYS)]
            for each in (colours if isinstance(colours, list) else [colours])
        ]
        marker["color"] = greys if isinstance(colours, list) else greys[0]
        marker["line"] = {"color": "#000000", "width": 0.8}


def _reshape(points: Sequence[Json]) -> None:
    """Named markers that differed in colour alone take different shapes."""
    hues: dict[Hashable, list[Hashable]] = {}
    used = {each.get("marker", {}).get("symbol", "circle") for each in points}
    spare = [each for each in _POINTS if each not in used] or list(_POINTS)
    changed: list[Hashable] = []
    for marker in (each["marker"] for each in points if each.get("name") and "marker" in each):
        fill = marker.get("color")
        alike = marker.get("symbol", "circle"), _greyed(str(fill), "color" * isinstance(fill, str))
        hue = _hue(fill) or _hue(marker.get("line", {}).get("color"))
        if _turn(hues.setdefault(alike, []), hue):
            marker["symbol"] = spare[_turn(changed, (alike, hue)) % len(spare)]


def _is_curve(trace: Json) -> bool:
    line = trace.get("line", {})
    return "lines" in trace.get("mode", "") and "color" in line and line.get("width") != 0


def _is_dashed(trace: Json) -> bool:
    return bool(trace["line"].get("dash", "solid") != "solid")


def _dash_or_mark(curves: Sequence[Json], layout: Json, look: Look) -> list[Json]:
    """Each colour takes a dash. Where dashes have a meaning already, as they do for stability,
    it takes a marker instead. Returns the markers, and the key's entries for marked curves."""
    # A dotted line is a guide or a contour, and its dots say so already.
    dotted = dash_of(DASHES["dot"], look)
    curves = [each for each in curves if each["line"].get("dash") != dotted]
    named = [each for each in curves if each.get("name")]
    meaningful = {_hue(each["line"]["color"]) for each in curves if _is_dashed(each)}
    meaningful = (meaningful - {None}) | {_hue(CYCLE.light)}
    plain_taken = any(not _hue(each["line"]["color"]) for each in named)
    dashed: list[Hashable] = [None] * plain_taken
    marked: list[Hashable] = [None] * plain_taken
    hues = [_hue(each["line"]["color"]) for each in curves]
    if not plain_taken and meaningful.intersection(hues):
        dashed.append(None)
        # Where equilibria and cycles meet, it is the cycles that books draw with markers.
        marked += [each for each in hues if each in meaningful - {_hue(CYCLE.light)}][:1]
    added = []
    for trace in curves:
        line, hue = trace["line"], _hue(trace["line"]["color"])
        if hue is None:
            continue
        line["width"] = _WIDEST_LINE * line.get("width", 2)
        if hue in meaningful:
            mark = _turn(marked, hue)
        else:
            lap, turn = divmod(_turn(dashed, hue), len(_DASHES))
            line["dash"] = dash_of(_DASHES[turn], look)
            mark = lap and len(marked) + _turn(dashed, hue) - len(_DASHES) + (not marked)
        if mark:
            added += _marked(trace, _MARKERS[(mark - 1) % len(_MARKERS)], layout, look)
    return added


def _marked(trace: Json, symbol: str, layout: Json, look: Look) -> list[Json]:
    """Markers evenly spaced along the part of a curve that is in view."""
    points = np.array([numbers(trace["x"]), numbers(trace["y"])])
    shares = np.array(
        [_shares(row, trace, axis, layout) for row, axis in zip(points, "xy", strict=True)]
    )
    steps = np.hypot(*(np.diff(shares) * [[layout["width"]], [layout["height"]]]))
    along = np.concatenate([[0], np.cumsum(np.nan_to_num(steps))])
    spacing = _MARKER_SPACING * look.line_scale
    wanted = np.arange(min(spacing, along[-1]) / 2, along[-1], spacing)
    x, y = (typed_array(np.interp(wanted, along, row)) for row in points)
    edge = {"color": "#000000", "width": 1.1 * look.line_scale}
    marker = {"symbol": symbol, "size": 7 * look.type_scale, "color": "#ffffff", "line": edge}
    axes: Json = {key: trace[key] for key in ("xaxis", "yaxis") if key in trace}
    marks = {"type": "scatter", "mode": "markers", "x": x, "y": y, "marker": marker, **axes}
    if not trace.get("showlegend"):
        return [marks]
    trace["showlegend"] = False
    entry = {"x": [None], "y": [None], "mode": "lines+markers", "line": trace["line"]}
    named = {"name": trace["name"], "showlegend": True}
    return [marks, {"type": "scatter", "marker": marker, **entry, **named}]


def _shares(values: Any, trace: Json, axis: str, layout: Json) -> Any:
    """How far along their axis, and no further than its ends."""
    settings = layout[f"{axis}axis{trace.get(f'{axis}axis', axis)[1:]}"]
    if settings.get("type") == "log":
        values = np.log10(np.maximum(values, np.finfo(float).tiny))
    low, high = settings.get("range") or (np.nanmin(values), np.nanmax(values))
    return np.clip((values - low) / ((high - low) or 1), 0, 1)
