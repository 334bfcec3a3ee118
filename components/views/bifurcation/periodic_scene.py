"""A periodic model's diagram as a scene: long runs and periodic solutions, seen once a period."""

from dataclasses import dataclass, replace

import numpy as np

from models.analysis.bifurcation.cycles.branches import CycleBranch
from models.analysis.bifurcation.equilibria.special_points import SpecialPoint
from models.analysis.bifurcation.periodic.branches import PeriodicBranch
from models.analysis.bifurcation.periodic.diagram import PeriodicDiagram
from models.analysis.periodic.shooting import Solution, deep_states
from models.analysis.plane import framing
from models.analysis.plane.contours import joined
from models.analysis.plane.projection import Window
from models.basics.caching import lazy
from models.basics.numbers import pretty
from models.tape.machine import Array

from ...ui.drawing import palette
from ...ui.drawing.scene import Curve, Layer, Scene
from ...ui.typeset import rich
from ..summary.periodic import multipliers_of
from .diagram_scene import HEADROOM, PERIOD, DiagramView, stretches
from .shared_marks import placed

_ROWS = 600  # a run's points that share one of so many rows of the picture are drawn once
_DOT = 0.8  # of a column's width
_BEYOND = 0.5  # decades that a logarithmic axis shows of chaos, past the stable solutions
_MOST_DECADES = 10


@dataclass(frozen=True)
class PeriodicView(DiagramView):
    diagram: PeriodicDiagram

    @lazy
    def log_y(self) -> bool:
        """For infection that never dies out in the range, whose troughs would otherwise merge."""
        model, points = self.moment.model, self.diagram.runs.points
        if not model.infected or self.shown not in model.state_names:
            return False
        index = model.state_names.index(self.shown)
        ends = any(each.type == "branch" for each in self.diagram.points)
        endemic = any(e.attracts and e.states[index].all() for e in self._solutions())
        return bool(
            deep_states(model)[index] and endemic and not ends and not (points[index] <= 0).any()
        )

    def _solutions(self) -> list[Solution]:
        return [each for family in self.diagram.families for each in family.solutions]

    def y(self, states: Array, values: Array) -> Array:
        heights = placed(super().y(states, values), self.log_y)
        return np.where(np.isfinite(heights), heights, np.nan)

    def heights(self, family: PeriodicBranch) -> Array:
        """[lap, solution], or one row of periods."""
        if self.shown == PERIOD:
            return self._cycles_of(family).periods[None]
        laps = np.transpose([each.states for each in family.solutions])
        return np.array([self.y(each, family.values) for each in laps])

    def _cycles_of(self, family: PeriodicBranch) -> CycleBranch:
        pairs = zip(self.diagram.families, self.diagram.cycles, strict=True)
        return next(cycles for each, cycles in pairs if each is family)

    def hovers(self) -> list[tuple[Array, Array, list[str]]]:
        return [
            (family.values, 10**row if self.log_y else row, self._texts(family))
            for family in self.diagram.families
            for row in self.heights(family)
        ]

    def _texts(self, family: PeriodicBranch) -> list[str]:
        words, periods = self.moment.words, self._cycles_of(family).periods
        return [
            words("periodic.hover", period=pretty(period, 6), multiplier=multipliers_of(each)[:1])
            for period, each in zip(periods, family.solutions, strict=True)
        ]

    def fitted(self) -> Window:
        left, right = placed(np.array(self.horizontal.extent()), self.horizontal.logarithmic)
        marked = [mark.points for mark, _ in self._marks]
        if not self.log_y:
            curves = [*self._curves, *self._equilibria]
            return Window(left, right, *self._heights(curves, marked, left, right))
        stable = joined([self._curves[-1].points, *marked])[1]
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

    @lazy
    def _cycles(self) -> list[Layer]:
        return list(self._curves)

    @lazy
    def _curves(self) -> list[Curve]:
        pieces: dict[bool, list[Array]] = {False: [], True: []}
        for family, cycles in zip(self.diagram.families, self.diagram.cycles, strict=True):
            x, heights = self.x(family.values), self.heights(family)
            steps = np.where(family.special[1:], cycles.stable[:-1], cycles.stable[1:])
            for stable, part in stretches(steps.tolist()):
                pieces[stable] += [np.array([x[part], row[part]]) for row in heights]
        words = self.moment.words
        return [
            Curve(
                joined(pieces[False]), palette.CYCLE, 1.6, "dash", words("periodic.key.unstable")
            ),
            Curve(joined(pieces[True]), palette.CYCLE, 2.4, "solid", words("periodic.key.stable")),
        ]

    def _height_of(self, point: SpecialPoint) -> float | None:
        if self.shown == PERIOD:
            return point.period
        found = [
            self.heights(family)[:, family.values == point.value]
            for family in self.diagram.families
        ]
        heights = np.concatenate([each.ravel() for each in found])
        return float(np.nanmax(heights)) if np.isfinite(heights).any() else None
