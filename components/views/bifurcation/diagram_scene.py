"""A bifurcation diagram as a scene."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import ClassVar, TypeVar

import numpy as np

from models.analysis.bifurcation.cycles.branches import CycleBranch, extremes
from models.analysis.bifurcation.diagram import Diagram
from models.analysis.bifurcation.equilibria.branches import Branch
from models.analysis.bifurcation.equilibria.special_points import SpecialPoint
from models.analysis.plane import framing
from models.analysis.plane.contours import joined
from models.analysis.plane.projection import Window
from models.basics.caching import lazy
from models.basics.numbers import pretty
from models.basics.words import Words
from models.core.declaration import symbol
from models.core.system import System
from models.core.tapes import tape_of
from models.tape.machine import Array

from ...state.moment import Moment
from ...ui.drawing import palette
from ...ui.drawing.labels import LabelPlacer
from ...ui.drawing.outlines import between, level, upright
from ...ui.drawing.palette import colour_of
from ...ui.drawing.scene import Area, Curve, Dash, Label, Marks, Scene, Shape
from ...ui.typeset import axis_title, glyph
from .horizontal_axis import Horizontal
from .shared_marks import placed, side_axes

T = TypeVar("T")

PERIOD = "cycle.period"  # on the vertical axis in place of a compartment; no name has a dot

_SHAPES: dict[str, Shape] = {
    "fold": "circle", "branch": "square", "hopf": "diamond",
    "cycle-fold": "circle", "period-doubling": "triangle-up",
}  # fmt: skip
_ON_CYCLES = ("cycle-fold", "period-doubling")
_TYPICAL, _TALLEST = 85, 3.0  # the axis ends at this many times this percentile of the heights
_UNDER = 0.12  # of the height, below zero, in which infeasible branches show where they go
HEADROOM = 0.12  # of the height
_NARROW = 500  # pixels of figure, below which a label leaves out a point's criticality
_LABEL_ROOM = 50  # pixels under 0, before the key takes its share of the figure
_MOST_LABELS = 8
_CROWDED = 0.3  # of the width


def point_name(point: SpecialPoint, words: Words) -> str:
    kind = f"{point.type}.{point.criticality}" if point.criticality else point.type
    return words(f"point.{kind}")


@dataclass(frozen=True)
class DiagramView:
    moment: Moment
    diagram: Diagram
    horizontal: Horizontal
    shown: str  # a compartment, or PERIOD

    cycle_names: ClassVar = "key.unstable-cycle", "key.stable-cycle"
    shaded: ClassVar = True  # between the edges of a stable family

    @lazy
    def log_y(self) -> bool:
        return False

    def hovers(self) -> Iterator[tuple[Array, Array, list[str]]]:
        """Along each edge of a family: the parameter's values, the heights, and what to say."""
        for index, (family, rows) in enumerate(self._families):
            texts = self._hover_texts(index)
            for row in rows:
                yield family.values, 10**row if self.log_y else row, texts

    def _hover_texts(self, index: int) -> list[str]:
        words, periods = self.moment.words, self.diagram.cycles[index].periods
        return [words("diagram.period-of", period=pretty(each, 6)) for each in periods]

    def fitted(self) -> Window:
        left, right = placed(np.array(self.horizontal.extent()), self.horizontal.logarithmic)
        must_show = [mark.points for mark, label in self._marks if label]
        if self.shown == PERIOD:
            must_show = must_show[: len(self.diagram.points)]  # not the ends where it is unbounded
        else:
            must_show += [each.points for each in self._cycles if isinstance(each, Curve)]
        return Window(left, right, *self._heights(self._solid(), must_show, left, right))

    def _solid(self) -> list[Curve]:
        layers = (*self._equilibria, *self._cycles)
        return [each for each in layers if isinstance(each, Curve) and each.width > 1.5]

    def scene(self, window: Window) -> Scene:
        words, model = self.moment.words, self.moment.model
        lines, cycles, marked = self._equilibria, self._cycles, self._marks
        x_title = axis_title(model, self.horizontal.threshold or self.diagram.sweep.name, words)
        y_title = (
            words("diagram.period")
            if self.shown == PERIOD
            else axis_title(model, self.shown, words)
        )
        axes = side_axes(self.moment, window, x_title, y_title)
        guides = [Curve(level(window, 0.0), palette.FAINT, 1.0)]
        if self.horizontal.threshold:
            one = 0.0 if self.horizontal.logarithmic else 1.0
            guides.append(Curve(upright(window, one), palette.MUTED, 1.0, "dot"))
        marks = [mark for mark, _ in marked]
        # Labels keep clear of the line where the page opens.
        opening = System.of(model, self.moment.scenario.preset.parameters).parameters
        cursor = upright(window, self.x(opening[[self.diagram.sweep.index]])[0])
        obstacles = joined([cursor, *(each.points for each in self._solid())])
        placer = LabelPlacer(axes, self.moment.look, obstacles, joined([m.points for m in marks]))
        labels: list[Label] = []
        last: dict[str, float] = {}  # where each text was written: a cascade needs it only once
        for mark, text in marked:
            x = float(mark.points[0, 0])
            apart = abs(x - last.get(text, np.inf)) > _CROWDED * (window.right - window.left)
            if text and apart and len(labels) < _MOST_LABELS:
                labels += placer.beside_point(mark.points[:, 0], text, mark.outline)
                last[text] = x
        return Scene(axes, [*guides, *cycles, *lines, *marks, *labels])

    def x(self, values: Array) -> Array:
        return placed(self.horizontal.of_values(values), self.horizontal.logarithmic)

    def y(self, states: Array, values: Array) -> Array:
        parameters = self.diagram.sweep.parameters(self.moment.system, values)
        return np.asarray(tape_of(self.moment.model, (symbol(self.shown),))(states, parameters)[0])

    @lazy
    def _families(self) -> list[tuple[CycleBranch, Array]]:
        """Each with its rows of heights, or one row of periods."""
        return [
            (family, family.periods[None] if self.shown == PERIOD else self._edges(index))
            for index, family in enumerate(self.diagram.cycles)
        ]

    def _edges(self, index: int) -> Array:
        """The least and the greatest heights along a family."""
        family = self.diagram.cycles[index]
        pairs = zip(family.states, family.values[:, None], strict=True)
        return np.hstack([extremes(self.y(*pair)[None]) for pair in pairs])

    @lazy
    def _equilibria(self) -> list[Curve]:
        if self.shown == PERIOD:
            return []
        pieces = defaultdict(list)
        for branch in self.diagram.branches:
            points = np.array([self.x(branch.values), self.y(branch.states, branch.values)])
            for style, part in stretches(_styles(branch)):
                pieces[style].append(points[:, part])
        colour, words = colour_of(self.moment.model, self.shown), self.moment.words
        looks: dict[str, tuple[palette.Colour, float, Dash]] = {
            "infeasible-unstable": (palette.FAN.faded(0.6), 1.2, "dash"),
            "infeasible": (palette.FAN.faded(0.6), 1.2, "solid"),
            "undefined": (colour, 1.8, "dot"),
            "unstable": (colour, 1.8, "dash"),
            "stable": (colour, 2.8, "solid"),
        }
        return [
            Curve(
                joined(_without_overlap(pieces[style])),
                *look,
                words(f"diagram.{style.split('-')[0]}"),
            )
            for style, look in looks.items()
            if pieces[style]
        ]

    @lazy
    def _cycles(self) -> list[Curve | Area]:
        bands = []
        edges: dict[bool, list[Array]] = {False: [], True: []}
        for family, heights in self._families:
            x = self.x(family.values)
            steps = np.where(family.special[1:], family.stable[:-1], family.stable[1:])
            for stable, part in stretches(steps.tolist()):
                edges[stable] += [np.array([x[part], row[part]]) for row in heights]
                if stable and len(heights) == 2:
                    bands.append(between(x[part], *heights[:, part]))
        unstable_name, stable_name = map(self.moment.words, self.cycle_names)
        return [
            *([Area(joined(bands), palette.CYCLE.faded(0.14))] if self.shaded else []),
            Curve(joined(edges[False]), palette.CYCLE, 1.6, "dash", unstable_name),
            Curve(joined(edges[True]), palette.CYCLE, 2.4, "solid", stable_name),
        ]

    @lazy
    def _marks(self) -> list[tuple[Marks, str]]:
        """Each with its label. An infeasible point has none."""
        marked, words, name = [], self.moment.words, glyph(self.diagram.sweep.name)
        narrow = self.moment.screen.side[0] < _NARROW * self.moment.look.type_scale
        for point in self.diagram.points:
            value = np.array([point.value])
            height = point.period if self.shown == PERIOD else self._height_of(point)
            if height is None:
                continue
            text, place = point_name(point, words), np.array([self.x(value), [height]])
            on_cycle = point.type in _ON_CYCLES
            colour = (
                palette.FAN if not point.feasible else palette.CYCLE if on_cycle else palette.INK
            )
            hover = [f"{text}: {name} = {pretty(point.value, 7)}"]
            size = 8 if point.feasible else 5
            mark = Marks(place, _SHAPES[point.type], colour, palette.PAPER, size, hover=hover)
            label = words(f"point.{point.type}") if narrow else text
            marked.append((mark, label if point.feasible else ""))
        for family, heights in self._families:
            for index, end in zip((0, -1), family.ends, strict=True):
                if end == "infinite-period":
                    place = np.array([self.x(family.values[[index]]), heights[:1, index]])
                    mark = Marks(place, "circle", palette.CYCLE, palette.CYCLE, 4)
                    marked.append((mark, words("point.infinite-period")))
        return marked

    def _height_of(self, point: SpecialPoint) -> float | None:
        if point.type in _ON_CYCLES:
            for family in self.diagram.cycles:
                if (index := np.flatnonzero(family.values == point.value)).size:
                    return float(self.y(family.states[index[0]], family.values[index[:1]]).max())
        return float(self.y(point.state[:, None], np.array([point.value]))[0])

    def _heights(
        self, curves: Sequence[Curve | Area], must_show: list[Array], left: float, right: float
    ) -> tuple[float, float]:
        """What is feasible, without letting a branch that runs off to infinity flatten the rest."""
        x, y = joined([each.points for each in curves])
        inside = np.isfinite(y) & (x >= left) & (x <= right)
        x, y = x[inside], y[inside]
        if not y.any():
            return -_UNDER, 1.0
        tallest = np.zeros(40)
        np.maximum.at(tallest, ((x - left) / (right - left) * 39).astype(int), np.abs(y))
        limit = _TALLEST * np.percentile(tallest[tallest > 0], _TYPICAL)
        limit = max(limit, np.nanmax(np.abs(joined(must_show)[1]), initial=0.0))
        low, high = max(min(y.min(), 0.0), -limit), min(max(y.max(), 0.0), limit)
        span = high - low
        height = self.moment.axes("side", "", "").height / self.moment.look.type_scale
        under = max(_UNDER, min(_LABEL_ROOM / height, 2 * _UNDER)) * (self.shown != PERIOD)
        return framing.rounded(low - span * under, high + HEADROOM * span)


def _styles(branch: Branch) -> list[str]:
    """For each step along a branch. A special point belongs to the steps on both its sides."""
    styles = []
    for i in range(branch.values.size - 1):
        stability = branch.stability[i + (branch.stability[i] == "non-hyperbolic")]
        if branch.feasible[i] and branch.feasible[i + 1]:
            styles.append(
                {"saddle": "unstable", "non-hyperbolic": "undefined"}.get(stability, stability)
            )
        else:
            styles.append("infeasible" if stability == "stable" else "infeasible-unstable")
    return styles


def stretches(styles: Sequence[T]) -> Iterator[tuple[T, slice]]:
    """Each stretch of steps alike, and the points that it runs through."""
    start = 0
    for style, steps in groupby(styles):
        stop = start + len(list(steps))
        yield style, slice(start, stop + 1)
        start = stop


def _without_overlap(pieces: list[Array]) -> list[Array]:
    """Branches that share the axis are drawn once, or their dashes would fill each other's gaps."""
    spans: list[list[float]] = []
    flat = [each[0, np.isfinite(each[0])] for each in pieces if not each[1].any()]
    for low, high in sorted((each.min(), each.max()) for each in flat if each.size):
        if spans and low <= spans[-1][1]:
            spans[-1][1] = max(spans[-1][1], high)
        else:
            spans.append([low, high])
    lines = [np.array([np.linspace(low, high, 60), np.zeros(60)]) for low, high in spans]
    return [each for each in pieces if each[1].any()] + lines
