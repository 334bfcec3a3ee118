"""A periodic model's diagram as a scene: long runs and periodic solutions, seen once a period."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from models.analysis.bifurcation.equilibria.special_points import SpecialPoint
from models.analysis.bifurcation.periodic.diagram import PeriodicDiagram
from models.analysis.periodic.shooting import deep_states
from models.analysis.plane import framing
from models.analysis.plane.contours import joined
from models.analysis.plane.projection import Window
from models.basics.caching import lazy
from models.basics.numbers import pretty
from models.tape.machine import Array

from ...ui.drawing import palette
from ...ui.drawing.scene import Curve, Scene
from ...ui.typeset import rich
from ..summary.periodic import multipliers_of
from .diagram_scene import HEADROOM, PERIOD, DiagramView
from .shared_marks import placed

_ROWS = 600  # a run's points that share one of so many rows of the picture are drawn once
_DOT = 0.8  # of a column's width
_BEYOND = 0.5  # decades that a logarithmic axis shows of chaos, past the stable solutions
_MOST_DECADES = 10


@dataclass(frozen=True)
class PeriodicView(DiagramView):
    diagram: PeriodicDiagram

    cycle_names: ClassVar = "periodic.key.unstable", "periodic.key.stable"
    shaded: ClassVar = False

    @lazy
    def log_y(self) -> bool:
        """For infection that never dies out in the range, whose troughs would otherwise merge."""
        model, points = self.moment.model, self.diagram.runs.points
        if not model.infected or self.shown not in model.state_names:
            return False
        index = model.state_names.index(self.shown)
        ends = any(each.type == "branch" for each in self.diagram.points)
        solutions = (each for family in self.diagram.families for each in family.solutions)
        endemic = any(e.attracts and e.states[index].all() for e in solutions)
        return bool(
            deep_states(model)[index] and endemic and not ends and not (points[index] <= 0).any()
        )

    def y(self, states: Array, values: Array) -> Array:
        heights = placed(super().y(states, values), self.log_y)
        return np.where(np.isfinite(heights), heights, np.nan)

    def _edges(self, index: int) -> Array:
        """[lap, solution]"""
        family = self.diagram.families[index]
        laps = np.transpose([each.states for each in family.solutions])
        return np.array([self.y(each, family.values) for each in laps])

    def _hover_texts(self, index: int) -> list[str]:
        words, periods = self.moment.words, self.diagram.cycles[index].periods
        return [
            words("periodic.hover", period=pretty(period, 6), multiplier=multipliers_of(each)[:1])
            for period, each in zip(periods, self.diagram.families[index].solutions, strict=True)
        ]

    def fitted(self) -> Window:
        left, right = placed(np.array(self.horizontal.extent()), self.horizontal.logarithmic)
        marked = [mark.points for mark, _ in self._marks]
        if not self.log_y:
            curves = [*self._cycles, *self._equilibria]
            return Window(left, right, *self._heights(curves, marked, left, right))
        stable = joined([self._cycles[-1].points, *marked])[1]
        runs = joined([stable[None].repeat(2, axis=0), *(e.points for e in self._equilibria)])[1]
        high = min(np.nanmax(runs), np.nanmax(stable) + _BEYOND)
        low = max(np.nanmin(runs), np.nanmin(stable) - _BEYOND, high - _MOST_DECADES)
        room = HEADROOM * max(high - low, 1.0)
        return Window(left, right, *framing.rounded(float(low - room), float(high + room)))

    def scene(self, window: Window) -> Scene:
        scene, words = super().scene(window), self.moment.words
        title = words("periodic.axis", name=rich(self.shown))
        title = words("periodic.solution-period") if self.shown == PERIOD else title
        dots = [each for each in scene.layers if any(each is e for e in self._equilibria)]
        others = [each for each in scene.layers[self.log_y :] if all(each is not e for e in dots)]
        return Scene(replace(scene.axes, y_title=title), [*dots, *others])

    @lazy
    def _equilibria(self) -> list[Curve]:
        """The runs take their place: a short stroke for each point, which draws far faster."""
        if self.shown == PERIOD:
            return []
        points, values = self.diagram.runs.points, self.diagram.columns
        laps = points.shape[1]
        heights = self.y(points.reshape(len(points), -1), np.tile(values, laps))
        seen = np.flatnonzero(np.isfinite(heights))
        if not seen.size:
            return []
        rows = np.round(heights[seen] / (np.ptp(heights[seen]) or 1.0) * _ROWS)
        seen = seen[np.unique([seen % values.size, rows], axis=1, return_index=True)[1]]
        across = self.x(values)
        x, half = across[seen % values.size], (np.gradient(across) * _DOT / 2)[seen % values.size]
        strokes = np.array([[x - half, x + half, x * np.nan], [heights[seen]] * 3])
        name = self.moment.words("periodic.key.runs")
        return [Curve(strokes.swapaxes(1, 2).reshape(2, -1), palette.MUTED, 1.4, name=name)]

    def _height_of(self, point: SpecialPoint) -> float | None:
        found = [rows[:, family.values == point.value] for family, rows in self._families]
        heights = np.concatenate([each.ravel() for each in found])
        return float(np.nanmax(heights)) if np.isfinite(heights).any() else None
