"""The stability of equilibria under delays, and what the history has done to them."""

import numpy as np
import sympy

from ...basics.numbers import pretty
from ...basics.words import Message
from ...core.declaration import TIME, Model
from ...core.system import System
from ...tape.eigenvalues import Spectrum
from ...tape.machine import Array
from ..delays.rest import Rest
from ..delays.roots import Linearised
from ..structure.conservation import Totals, counters
from .corners import is_piecewise

_TRACE = 1e-60  # of a state's size: too little to change any sum
_AGREES = 1e-6  # relative: a start and a history that were meant to agree, to the digits typed
_NOBODY = 1e-14  # of the largest state: rounding, as where the lag is zero
_ROUGH = (sympy.Piecewise, sympy.Abs, sympy.Min, sympy.Max, sympy.floor, sympy.Mod, sympy.sign)


def roots_at(model: Model, state: Array, parameters: Array, totals: Totals) -> Spectrum:
    """Absent states get a trace, so that max(I, 0) is read on the side of the runs."""
    active = ~counters(model)
    if is_piecewise(model):
        state = np.where(state == 0, _TRACE * (np.abs(state).max() or 1.0), state)
    return Linearised(model, state, parameters, active, totals.among(active)).roots()


def history_notes(system: System, rest: Rest) -> list[Message]:
    model = system.model
    if rest.loose:
        return [Message("delays.loose")]
    if not rest.balanced:
        return []
    notes = [Message("delays.balanced"), *mismatches(system, rest)]
    if any(each.has(TIME) and each.has(*_ROUGH) for each in model.history.values()):
        notes.append(Message("delays.rough-history"))
    return notes


def mismatches(system: System, rest: Rest) -> list[Message]:
    """States that hold those who came within the last delay, but start at another number."""
    start, notes = system.start(), []
    gaps = rest.system.rates(np.full(start.size, _TRACE * np.abs(start).max()))
    for weights, i in zip(rest.totals.weights, rest.totals.determined, strict=True):
        due = start[i] - gaps[i]
        if (
            np.count_nonzero(weights) == 1
            and due > _NOBODY * np.abs(start).max()
            and abs(gaps[i]) > _AGREES * due
        ):
            values = {"given": pretty(start[i], 7), "due": pretty(due, 7)}
            notes.append(
                Message("delays.mismatch", {"name": system.model.state_names[i], **values})
            )
    return notes
