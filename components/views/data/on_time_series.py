"""The data that measure one of the time series' own curves, as points on that figure."""

from collections.abc import Collection

import numpy as np

from ...state.moment import Moment
from ...ui.drawing.scene import Marks
from .figure import dots
from .study import study_of


def measured(moment: Moment, curves: Collection[str]) -> list[Marks]:
    """Counts of a flow are in other units than a compartment, so they stay in their own tab."""
    study = study_of(moment.scenario)
    if study is None:
        return []
    return [
        dots(moment, study, index, np.array([points.t, points.y]), among_curves=True)
        for index, points in enumerate(study.points)
        if points.t.size and points.since is None and study.observed[index] in curves
    ]
