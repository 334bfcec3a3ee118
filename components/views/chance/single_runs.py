"""The few runs that follow the hand: over the time series, and one in the phase plane."""

from dataclasses import replace

import numpy as np

from models.analysis.plane.contours import GAP, NOTHING, with_gaps
from models.analysis.plane.projection import Window, project
from models.chance.display import few_runs
from models.tape.machine import Array

from ...state.moment import Moment
from ...state.parts import PlaneLayer
from ...ui.drawing.geometry import thinned
from ...ui.drawing.palette import MUTED, PURPLE, colour_of
from ...ui.drawing.scene import Curve, Layer, Scene
from .. import time_series
from .settings import draw_of, has_runs

_OPACITY, _WIDTH = 0.7, 1.0
_POINTS = 5000  # shared between the curves


def _runs(moment: Moment) -> tuple[Array, Array]:
    return few_runs(*draw_of(moment.scenario), moment.dragging)


def sample(moment: Moment) -> Curve:
    """For the key."""
    return Curve(GAP, MUTED, _WIDTH, name=moment.words("chance.few-runs"))


def scene(moment: Moment) -> Scene:
    base, (t, runs) = time_series.scene(moment), _runs(moment)
    shown = time_series.shown(moment, runs.swapaxes(0, 1)) if runs.size else {}
    curves = [
        Curve(
            thinned(base.axes, with_gaps([np.array([t, e]) for e in rows]), _POINTS // len(shown)),
            colour_of(moment.model, name).faded(_OPACITY),
            _WIDTH,
        )
        for name, rows in shown.items()
    ]
    return replace(base, layers=[*curves, *base.layers, sample(moment)])


def frame(moment: Moment, previous: Window | None) -> Window:
    shown = time_series.shown(moment, _runs(moment)[1].swapaxes(0, 1))
    return time_series.frame(moment, previous, [each.ravel() for each in shown.values()])


def _path(moment: Moment) -> Array:
    runs = _runs(moment)[1]
    return project(moment.system, runs[0, : len(moment.model.states)]) if runs.size else NOTHING


def _in_plane(moment: Moment) -> list[Layer]:
    points = thinned(moment.plane_axes, _path(moment))
    return [Curve(points, PURPLE, 1.8, name=moment.words("chance.one-run"))]


LAYER = PlaneLayer(has_runs, draw=_in_plane, extent=_path)
