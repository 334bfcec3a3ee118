"""A block of runs as plain arrays, since a `Run` for each would cost more than its steps."""

from typing import NamedTuple

import numpy as np

from ..core.declaration import symbol
from ..core.system import System
from ..core.tapes import tape_along_runs
from ..simulation.recording import UNDERFLOWED
from ..simulation.runs import Effort, in_force, stepped, trace
from ..simulation.stepping.lanes import BUDGET, DONE, PAST_FULL
from ..simulation.troughs import lost
from ..tape.machine import Array, Indices
from .remarks import Remark

_EFFORT = Effort(rtol=1e-8, max_steps=200_000, density=60)


class Courses(NamedTuple):
    t: Array  # [run, point]
    values: Array  # [name, run, point], NaN for a run that did not reach its end
    remarks: Indices


def courses(system: System, parameters: Array, names: tuple[str, ...], times: Array) -> Courses:
    """States and outputs at these times, for each column of parameters.

    A single time asks for points along every step up to it. Shorter runs repeat their last point.
    """
    model, starts, tracing = system.model, system.starts_at(parameters), times.size == 1
    agenda = stepped(model, starts, parameters, times[None], tracing, _EFFORT)
    batch, n = agenda.batch, len(starts)
    remarks = np.where(batch.status == DONE, Remark.NONE, Remark.BROKE_DOWN)
    remarks[(batch.status == BUDGET) | (batch.status == PAST_FULL)] = Remark.TOO_LONG
    if (sunk := np.flatnonzero((batch.status == DONE) & (batch.tally[UNDERFLOWED] > 0))).size:
        runs = trace(system, starts[:, sunk], times[-1], _EFFORT, parameters[:, sunk])
        remarks[sunk[[lost(run) is not None for run in runs]]] = Remark.BROKE_DOWN
    done, moments = remarks == Remark.NONE, batch.samples
    if tracing:
        lengths = np.where(done, batch.traced, 1)
        moments = batch.trace[:, : lengths.max()]
        for j, length in enumerate(lengths.tolist()):
            moments[j, length:] = moments[j, length - 1]
    else:
        moments[:, :, n] = times
    if set(names) <= set(model.state_names):
        values = np.array([moments[:, :, model.state_names.index(name)] for name in names])
    else:
        values = np.empty((len(names), *moments.shape[:2]))
        tape = tape_along_runs(model, tuple(map(symbol, names)))
        for j in np.flatnonzero(done).tolist():
            own = moments[j].T
            values[:, j] = in_force(tape, own, own[n], parameters[:, j], agenda.changes[j])
    values[:, ~done] = np.nan
    return Courses(moments[:, :, n], values, remarks)
