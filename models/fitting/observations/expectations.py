"""The values that a model expects for some series, at many sets of parameters in one batch."""

from collections.abc import Sequence

import numpy as np

from ...core.declaration import Model
from ...core.system import allowed
from ...core.tapes import tape_along_runs
from ...simulation.batch import Batch, Effort
from ...simulation.runs import stepped
from ...simulation.stepping.lanes import DONE
from ...tape.machine import Array
from .observables import observed
from .series import Series

# A batch takes as many steps as its slowest run, so a very wide one gains nothing.
MOST_LANES = 96
_MOST_SAMPLED = 4_000_000  # numbers in one batch: 32 MB
_CURVE_POINTS = 240


class Expectations:
    """Call it with a column of parameters and of starting states for each run.

    It gives a row for each run: the points of every series in turn, NaN after a run has failed.
    """

    def __init__(self, model: Model, series: Sequence[Series]) -> None:
        self.observed = observed(model, tuple((each.observe, each.kind) for each in series))
        self.times = np.unique(np.concatenate([[0.0], *(np.r_[e.t, e.since] for e in series)]))
        sizes = [each.t.size for each in series]
        self.edges = np.cumsum(sizes)[:-1]
        self._row = np.repeat(np.arange(len(series)), sizes)
        self._end = np.searchsorted(self.times, np.concatenate([each.t for each in series]))
        self._counts = np.flatnonzero(np.repeat([each.kind == "count" for each in series], sizes))
        since = np.concatenate([each.since for each in series])
        self._begin = np.searchsorted(self.times, since[self._counts])
        extended, formulas = self.observed.model, self.observed.formulas
        self._tape = tape_along_runs(extended, formulas)
        self._of_states = [extended.states.index(e) for e in formulas if e in extended.states]
        changed = model.assigned - set(model.states)
        self._follows_events = not changed.isdisjoint(extended.inputs_of(formulas))
        width = self.times.size * (len(extended.states) + len(model.parameters) + len(series))
        self._lanes = max(1, min(MOST_LANES, _MOST_SAMPLED // width))

    def __call__(self, parameters: Array, starts: Array, effort: Effort) -> Array:
        usable = np.isfinite(starts).all(axis=0)
        if self.observed.model.constraints:
            usable &= allowed(self.observed.model, parameters)
        lanes, values = np.flatnonzero(usable), np.full((usable.size, self._row.size), np.nan)
        for first in range(0, lanes.size, self._lanes):
            some = lanes[first : first + self._lanes]
            values[some] = self._run(parameters[:, some], starts[:, some], effort)
        return values

    def by_series(self, values: Array) -> list[Array]:
        return np.split(values, self.edges, axis=-1)

    def _run(self, parameters: Array, starts: Array, effort: Effort) -> Array:
        model = self.observed.model
        states = np.zeros((len(model.states), starts.shape[1]))
        states[: len(starts)] = starts
        agenda = stepped(model, states, parameters, self.times[None], False, effort)
        batch = agenda.batch
        if len(self._of_states) == len(self.observed.formulas):
            levels = batch.samples[:, :, self._of_states]
        else:
            in_force = np.repeat(parameters[:, :, None], self.times.size, axis=2)
            for lane, changes in enumerate(agenda.changes if self._follows_events else ()):
                for time, changed in changes:
                    in_force[:, lane, np.searchsorted(self.times, time) :] = changed[:, None]
            levels = self._evaluated(batch, in_force)
        if (failed := batch.status != DONE).any():
            levels[failed[:, None] & (self.times > batch.t[:, None])] = np.nan
        values = levels[:, self._end, self._row]
        with np.errstate(invalid="ignore"):
            values[:, self._counts] -= levels[:, self._begin, self._row[self._counts]]
        return values

    def _evaluated(self, batch: Batch, parameters: Array) -> Array:
        lanes, times, width = batch.samples.shape
        batch.samples[:, :, len(batch.model.states)] = self.times
        moments = batch.samples.reshape(-1, width).T
        values = self._tape(moments, parameters.reshape(len(parameters), lanes * times))
        return values.T.reshape(lanes, times, -1)


def for_drawing(series: Series) -> Series:
    """Where to draw a series' curve. A count has values only for its own intervals."""
    if series.kind == "count":
        order = np.flatnonzero(~series.spans_no_time)
        order = order[np.argsort(series.t[order], kind="stable")]
        return Series(
            series.observe, "count", series.t[order], series.y[order], series.since[order]
        )
    t = np.union1d(np.linspace(0, series.t.max(), _CURVE_POINTS), series.t)
    return Series(series.observe, "level", t, np.full(t.size, np.nan), t)
