"""The spread that the ranges of the parameters cause, as bands under the time series."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from models import InputError
from models.analysis.plane.projection import Window
from models.tape.machine import Array
from models.uncertainty.study import Bands, bands

from ...state.moment import Moment
from ...state.parts import Content, Job
from ...ui.drawing.palette import MUTED, colour_of
from ...ui.drawing.plotly_figure import traces
from ...ui.drawing.scene import Area
from ...ui.markup import Markup
from ...ui.widgets import switch
from .. import time_series
from . import charts, choices
from .answers import bands_of, foot

_TINT = 0.7  # of the Sensitivity tab's, since here every curve has a band
_FRAMING_RUNS, _FRAMING_SECONDS = 64, 0.3  # the axes are chosen before the many runs are done


def _shown(moment: Moment, found: Bands) -> dict[str, Array]:
    hidden = time_series.hidden_curves(moment)
    return {name: rows for name, rows in found.quantiles.items() if name not in hidden}


def frame(moment: Moment, previous: Window | None) -> Window:
    edges: list[Array] = []
    with suppress(InputError):  # the job will say why
        question = replace(choices.asked(moment.scenario), samples=_FRAMING_RUNS)
        found = bands(moment.system, question, _FRAMING_SECONDS)
        edges = [rows[-1] for rows in _shown(moment, found).values()]
    return time_series.frame(moment, previous, edges)


def samples(moment: Moment) -> list[Area]:
    """For the key."""
    return charts.spread_areas(moment, np.full(1, np.nan), np.full((5, 1), np.nan), MUTED, True)


def off_switch(moment: Moment) -> Markup:
    return switch(choices.ON_TIME_SERIES.key, moment.words("spread.band-switch"), True)


def _bands(moment: Moment) -> Content:
    found = bands_of(moment)
    floor = np.finfo(float).tiny if moment.scenario[time_series.LOG] else -np.inf
    areas = [
        area
        for name, rows in _shown(moment, found).items()
        for area in charts.spread_areas(
            moment, found.t, np.maximum(rows, floor), colour_of(moment.model, name).faded(_TINT)
        )
    ]
    figure = {"data": traces([*areas, *samples(moment)], moment.look)}
    note = moment.words("spread.band-means", runs=found.runs)
    return Content(
        charts.owning_up(moment, figure, found.failed, found.runs),
        foot(moment, (), [note], found.warnings),
    )


def _depends(moment: Moment) -> object:
    system, scenario = moment.system, moment.scenario
    curves = sorted(time_series.hidden_curves(moment)), scenario[time_series.LOG]
    return system.values, dict(system.initial), choices.depends(scenario), curves


JOB = Job(_depends, _bands)
