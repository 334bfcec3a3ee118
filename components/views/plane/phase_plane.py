"""The phase plane, as a scene."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import accumulate

import numpy as np

from models import Model
from models.analysis.equilibria.find import Equilibrium
from models.analysis.equilibria.sliding import switches
from models.analysis.equilibria.stability import Stability
from models.analysis.plane import framing
from models.analysis.plane.contours import NOTHING, joined, with_gaps
from models.analysis.plane.portrait import Nullcline, Portrait, portrait
from models.analysis.plane.projection import Window, project, survey
from models.analysis.plane.slices import slice_of
from models.analysis.plane.switching import off_switches
from models.basics.caching import per_model
from models.basics.words import Words
from models.core.declaration import symbol
from models.core.system import System
from models.simulation.runs import Run
from models.tape.machine import Array

from ...state import options
from ...state.moment import Moment
from ...ui.drawing import palette
from ...ui.drawing.geometry import arrowheads, field_arrows, thinned
from ...ui.drawing.labels import LabelPlacer
from ...ui.drawing.palette import Colour, colour_of
from ...ui.drawing.scene import Area, Curve, Label, Layer, Marks, Scene, Shape
from ...ui.typeset import glyph
from .axes_picker import is_whole

FIELD = options.flag("plane.field", default=True)
NULLCLINES = options.flag("plane.nullclines", default=True)

_ARROW_SPACING = 38  # pixels between arrows of the direction field
_MOST_ARROWS = 15  # along either side, however large the screen
_INSTANT = 1e-11  # of a run's length: its points this near an event are just before or after it
_RUN_POINTS = {True: 700, False: 2800}  # in a drag and at rest: with few, many laps look angular
_FAN_LENGTH = 1.0  # times width plus height; beyond that a spiral only blackens the picture

# Shape, outline and fill, so that stability can be read without colour.
_MARKS: dict[Stability, tuple[Shape, Colour, Colour]] = {
    "stable": ("circle", palette.GREEN, palette.GREEN),
    "unstable": ("circle", palette.VERMILION, palette.PAPER),
    "saddle": ("diamond", palette.ORANGE, palette.PAPER),
    "non-hyperbolic": ("square", palette.INK, palette.ORANGE),
    "undefined": ("triangle-up", palette.INK, palette.PAPER),
}


def frame(moment: Moment, previous: Window | None, extras: Sequence[Array] = ()) -> Window:
    system, starts = moment.system, moment.scenario.start_points
    others = joined([starts, *extras, *(project(system, each.states) for each in moment.cycles)])
    if moment.model.delays:
        others = joined([others, paths(system, [moment.runs.main])])
    run, logarithmic = moment.runs.main, moment.window("plane").logarithmic
    return framing.plane_window(system, moment.equilibria, run, others, previous, logarithmic)


def scene(moment: Moment, extras: Sequence[Layer] = ()) -> Scene:
    axes, words = moment.plane_axes, moment.words
    features = portrait(moment.system, axes.window)
    lines = nullclines(moment, features) if moment.scenario[NULLCLINES] else []
    cycles, runs, fan = _cycles(moment), _trajectories(moment), _fan(moment)
    marks = [equilibrium_mark(moment.system, each, words) for each in moment.equilibria]
    obstacles = joined(
        [each.points for each in (*lines, *cycles, *runs) if isinstance(each, Curve)]
    )
    placer = LabelPlacer(
        axes, moment.look, obstacles, joined([each.points for each in marks]), fan[0].points
    )
    shaded = "region" if is_whole(moment.model) else "slice"
    layers = [
        Area(features.infeasible, palette.SHADE, words(f"key.infeasible-{shaded}")),
        *(_field(moment) if moment.scenario[FIELD] and not moment.model.delays else []),
        *fan,
        *(each for each in extras if not isinstance(each, Marks)),
        *lines,
        *runs,
        *cycles,
        *(each for each in extras if isinstance(each, Marks)),
        *marks,
        *_labels(moment, placer, lines, marks),
    ]
    return Scene(axes, layers)


def paths(system: System, runs: Sequence[Run]) -> Array:
    """Runs as one curve in the plane, with a gap after each."""
    if runs and system.model.delays:  # an axis may be a rate, which reads the past
        plane = system.model.plane
        return with_gaps([run.evaluate((plane.x, plane.y)) for run in runs])
    return project(system, with_gaps([run.states for run in runs])) if runs else NOTHING


def nullclines(moment: Moment, features: Portrait) -> list[Curve]:
    """For each axis its main branch and then the one along the axis, in that axis's colour."""
    model, axes = moment.model, moment.plane_axes
    curves = []
    for name, nullcline in zip(_axis_names(moment), features.nullclines, strict=True):
        colour = colour_of(model, name)
        if _reads_the_past(model, name):  # then no curve in the plane says where it stands still
            nullcline = Nullcline(NOTHING, NOTHING)
        elif switches(model):
            nullcline = replace(
                nullcline, curve=off_switches(moment.system, axes.window, nullcline.curve)
            )
        curves += [
            Curve(thinned(axes, each), colour, 2.4) for each in (nullcline.curve, nullcline.axis)
        ]
    return curves


@per_model
def _reads_the_past(model: Model, axis: str) -> bool:
    name = symbol(axis)
    rates = [model.equations[each] for each in model.inputs_of([name]) & model.equations.keys()]
    return not model.names_in([name, *rates]).isdisjoint(model.delays)


def _axis_names(moment: Moment) -> tuple[str, str]:
    return moment.model.plane.x.name, moment.model.plane.y.name


def _field(moment: Moment) -> list[Layer]:
    axes, scale = moment.plane_axes, moment.look.type_scale
    columns, rows = (
        min(max(round(size / (_ARROW_SPACING * scale)), 3), _MOST_ARROWS)
        for size in (axes.width, axes.height)
    )
    points = axes.window.at(_arrow_grid(columns, rows))
    field, smallest = survey(moment.system, points)
    arrows = field_arrows(axes.mapping, points, field, smallest >= 0, 13 * scale)
    return [Curve(arrows, palette.FAINT, 1.0)]


@cache
def _arrow_grid(columns: int, rows: int) -> Array:
    """As shares of the window, clear of its edges and of the axes inside it."""
    return Window(0.07, 0.965, 0.09, 0.955).grid(columns, rows)


def _fan(moment: Moment) -> list[Curve | Area]:
    axes = moment.plane_axes
    longest = _FAN_LENGTH * (axes.width + axes.height)
    runs = moment.runs.fan
    if _jumps(moment.model):  # the fan shows the flow, which a tangle of jumps would hide
        runs = [_before_events(each) for each in runs]
    points = thinned(axes, paths(moment.system, runs), 900, longest)
    heads = arrowheads(axes, points, 8 * moment.look.type_scale)
    return [Curve(points, palette.FAN, 1.0), Area(heads, palette.FAN)]


def _jumps(model: Model) -> bool:
    return not all(each.keys().isdisjoint(model.states) for each in model.changes)


def _before_events(run: Run) -> Run:
    first = next((t for t in run.events if t > 0), np.inf)
    return replace(run, states=run.states[:, : np.searchsorted(run.t, first)])


def _trajectories(moment: Moment) -> list[Layer]:
    axes, system, runs = moment.plane_axes, moment.system, moment.runs
    layers: list[Layer] = []
    for group, width, name in (
        (runs.clicked, 1.2, ""),
        ([runs.main], 1.8, moment.words("key.run")),
    ):
        if group:
            whole = paths(system, group)
            points = thinned(axes, whole, _RUN_POINTS[moment.dragging])
            starts = whole[:, [0, *accumulate(run.t.size + 1 for run in group[:-1])]]
            flowing = points
            if _jumps(moment.model):
                flowing, jumps = (thinned(axes, each) for each in _parted_at_jumps(whole, group))
                named = name and moment.words("key.jump")
                layers.append(Curve(jumps, palette.MUTED, 0.7 * width, "dot", named))
            layers += [
                Curve(flowing, palette.INK, width, name=name),
                Area(arrowheads(axes, points, 10 * moment.look.type_scale), palette.INK),
                Marks(starts, "circle", palette.INK, palette.INK, size=2 * width),
            ]
    return layers


def _parted_at_jumps(path: Array, runs: Sequence[Run]) -> tuple[Array, Array]:
    """The runs' path with a gap at each event, and the segments that cross those gaps."""
    before, after, first = [], [], 0
    for run in runs:
        times = np.unique([t for t in run.events if t > 0])
        instant = _INSTANT * run.reached
        before += (first + np.searchsorted(run.t, times - instant)).tolist()
        after += (first + np.searchsorted(run.t, times + instant) - 1).tolist()
        first += run.t.size + 1
    gaps = np.full((2, len(before)), np.nan)
    jumps = np.stack([path[:, before], path[:, after], gaps], axis=2).reshape(2, -1)
    return np.insert(path, np.array(before, dtype=int) + 1, np.nan, axis=1), jumps


def _cycles(moment: Moment) -> list[Curve]:
    return [
        Curve(
            thinned(moment.plane_axes, project(moment.system, each.states)),
            palette.CYCLE,
            2.8,
            "solid" if each.stable else "dash",
            moment.words("key.stable-cycle" if each.stable else "key.unstable-cycle"),
        )
        for each in moment.cycles
    ]


def equilibrium_mark(system: System, equilibrium: Equilibrium, words: Words) -> Marks:
    stability = equilibrium.stability
    shape, outline, fill = _MARKS[stability]
    name, point = words(f"stability.{stability}"), project(system, equilibrium.state[:, None])
    if equilibrium.feasible:
        return Marks(point, shape, outline, fill, 11, name, [f"{equilibrium.name}: {name}"])
    name = words("key.infeasible", stability=name)
    fill = palette.PAPER if fill is palette.PAPER else palette.FAN
    return Marks(point, shape, palette.FAN, fill, 8, name, [f"{equilibrium.name}: {name}"])


def _labels(
    moment: Moment, placer: LabelPlacer, lines: list[Curve], marks: list[Marks]
) -> list[Label]:
    labels = []
    for each, mark in zip(moment.equilibria, marks, strict=True):
        colour = palette.INK if each.feasible else palette.MUTED
        labels += placer.beside_point(mark.points[:, 0], each.name, colour)
    x, y = map(glyph, _axis_names(moment))
    for line, text in zip(
        lines[::2], slice_of(moment.model).labels or (f"{x}′ = 0", f"{y}′ = 0"), strict=False
    ):
        labels += placer.beside_curve(line.points, text, line.colour)
    return labels
