"""A lane is one run in progress. A batch of them is stepped together, each at its own pace."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...tape.jit import borrowing, inner, linked
from ...tape.machine import OUTPUTS, Array, Indices, Mask, Program, prepare
from ...tape.packs import padded
from .field import FIELD, Field

RUNNING, DONE, BLOW_UP, BUDGET, STALLED, UNDEFINED, PILED_UP, PAST_FULL = range(8)
STOPPED = 8  # by the watcher
TRIGGERED = 9  # a trigger's condition has turned
STIFF = 10  # and the field came without its slopes

FOR_EVER = 1e200  # the end of a run that only its watcher will stop
POWERS = 5  # coefficients of the polynomial that a step leaves behind
MOST_SLIDING = 24  # switches along which one run slides at once

Notes: TypeAlias = NDArray[Any]  # a record for each lane, with these fields
_NOTES = np.dtype([
    ("status", "i8"),
    ("t", "f8"),
    ("resumed", "f8"),  # the run's start, or its last event
    ("until", "f8"),
    ("longest", "f8"),  # step
    ("began", "f8"),  # the step just taken...
    ("size", "f8"),  # ...which is 0 if none was
    ("steps", "i8"),  # tried so far; an implicit one counts by its cost
    ("wanted", "f8"),  # size of the next step, or 0 before the first
    ("fresh", "i8"),  # the rates must be read anew before the next step
    ("leaps", "i8"),  # steps in a row that took next to no time
    ("noise_due", "i8"),  # steps until the rates' rounding is measured again
    ("implicit", "i8"),
    ("evidence", "i8"),  # that the other method would be cheaper
    ("patience", "i8"),  # the evidence that it takes to go implicit
    ("stiff", "i8"),  # whether the implicit method has proved its worth
    ("underflowed", "i8"),  # whether a state has sunk too low to be followed
    ("sliding", "i8"),  # along so many switches
    ("smoothness", "i8"),  # the lowest derivative that jumps at t
    ("landing", "i8"),  # the same at the end of the step being tried
])  # fmt: skip
_TRIAL_ROWS = 8  # of `Lanes.trial`: what the stepper reads or works out for a pack at a time
(
    NOW,  # when the step being tried begins
    IMPLICIT,  # 1 or 0
    DEPTH,  # the least that any falling state has been
    ERROR,  # as a share of the tolerance
    FACTOR,  # from this step's size to the next
    UNUSUAL,  # not 0 if a state is near zero, or huge
    TAKEN,  # 1 or 0
    SLACK,  # a further relative tolerance, for states far below the largest
) = range(_TRIAL_ROWS)


class Rates(NamedTuple):
    """Room to evaluate the field in some lanes."""

    registers: Array
    slid: Indices  # the switches along which each lane slides, and then −1
    gaps: Array  # what turning each of those on adds to the outputs
    balance: Array  # a small linear system


class Lanes(NamedTuple):
    """Arrays end in the index of the lane, and are padded to whole packs.

    A watcher may set a lane's `longest`, `status` and SLACK.
    """

    # The five parts of a `Field`.
    program: Program
    slopes: Program
    signed: Mask
    lagged: Indices
    switches: int
    rtol: float
    notes: Notes
    y: Array
    curve: Array  # [power, state] of the step just taken, in the share of it that has passed
    truth: Mask  # of each trigger's condition
    past: Array  # [lane, step], as `delays` keeps it
    stored: Indices  # steps in the past
    # The rest is the stepper's own.
    h: Array  # of the step being tried; 0 only reads the rates
    trial: Array
    k: Array  # [stage, output], and then the same inside an implicit step
    new: Array  # the states at its end
    estimate: Array  # of their errors
    noise: Array  # the rounding in each output
    young: Array  # 1 for states that have only just left zero
    rates: Rates
    probe: Rates  # for one lane, between steps
    probed: Array
    turned: Mask  # which triggers' conditions have, in the probe
    scratch: Array  # a number for each register
    slope_registers: Array
    matrices: Array  # the Jacobian, then its factors
    increments: Array  # [stage, state] of the implicit method
    cursor: Indices  # the step of the past at which each delay last looked


@inner
def _rates(program: Program, parameters: Array, switches: int, rows: int, count: int) -> Rates:
    most = min(switches, MOST_SLIDING)
    return Rates(
        prepare(program, parameters, count), np.zeros((most + 1, count), np.int64),
        np.zeros((most, rows, count)), np.zeros((most, most + 1)),
    )  # fmt: skip


@linked(FIELD, "f8[::1]", "f8", "b1[:, ::1]", "f8[:, :, ::1]", "i8[::1]", borrows=False)
def resume_lanes(
    field: Field, parameters: Array, rtol: float, truth: Mask, past: Array,
    stored: Indices,
) -> Lanes:  # fmt: skip
    """The same for any model, with what must outlast an event."""
    program, slopes, signed, lagged, switches = field
    _, _, _, _, _, register_count = program
    n, rows = signed.size, signed.size + 2 * switches
    count, order = stored.size, n if slopes[OUTPUTS].size else 0
    room = padded(count)
    notes, states = np.zeros(count, _NOTES), np.zeros((4, n, room))
    for j in range(count):
        notes[j].status = STOPPED
    return Lanes(
        program, slopes, signed, lagged, switches, rtol, notes, states[0],
        np.zeros((POWERS, n, room)),
        truth, past, stored, np.zeros(room), np.zeros((_TRIAL_ROWS, room)),
        np.zeros((8, rows, room)), states[1], states[2], np.zeros((rows, room)), states[3],
        _rates(program, parameters, switches, rows, room),
        _rates(program, parameters, switches, rows, 1), np.zeros((rows, 1)),
        np.zeros(len(truth), np.bool_), np.zeros(register_count),
        prepare(slopes, parameters, room), np.zeros((2 * order, order + 1, room)),
        np.zeros((6, order, room)), np.zeros((lagged.size, count), np.int64),
    )  # fmt: skip


LANES = vars(resume_lanes)["returns"]  # as Numba types it
RATES = LANES[Lanes._fields.index("rates")]


@inner
def open_lanes(field: Field, parameters: Array, count: int, rtol: float) -> Lanes:
    """For a model without triggers or delays. All are stopped, and have these parameters."""
    truth, past = np.zeros((0, count), np.bool_), np.zeros((count, 0, 0))
    return resume_lanes(field, parameters, rtol, truth, past, np.zeros(count, np.int64))


@linked(LANES, "i8", "f8[::1]", borrows=False)
def give_parameters(lanes: Lanes, j: int, parameters: Array) -> None:
    """To lane j alone."""
    rates, slopes = (lanes.program, lanes.rates.registers), (lanes.slopes, lanes.slope_registers)
    for program, registers in (rates, slopes):
        own = prepare(program, parameters, 1)
        for i in range(len(own)):
            registers[i, j] = own[i, 0]


@borrowing
def start(lanes: Lanes, j: int, states: Array, column: int, t: float, until: float) -> None:
    depth = np.inf
    for i in range(len(lanes.y)):
        value = lanes.y[i, j] = states[i, column]
        lanes.young[i, j], lanes.k[0, i, j] = value == 0, 0.0
        depth = min(depth, abs(value)) if value else depth
    note = lanes.notes[j]
    note.status, note.t, note.until, note.longest = RUNNING, t, until, np.inf
    note.fresh, note.wanted, lanes.trial[DEPTH, j] = True, 0.0, depth if depth < np.inf else 1.0
    note.steps = note.leaps = note.implicit = note.evidence = note.patience = note.stiff = 0
    note.sliding = note.smoothness = note.underflowed = 0
    note.resumed = t
    lanes.rates.slid[0, j] = -1


@borrowing
def value_at(curve: Array, i: int, j: int, share: float) -> float:
    """State i of lane j, this share of the way through the step just taken."""
    high = curve[2, i, j] + share * (curve[3, i, j] + share * curve[4, i, j])
    value: float = curve[0, i, j] + share * (curve[1, i, j] + share * high)
    return value


@borrowing
def slope_at(curve: Array, i: int, j: int, share: float) -> float:
    high = 3 * curve[3, i, j] + share * 4 * curve[4, i, j]
    slope: float = curve[1, i, j] + share * (2 * curve[2, i, j] + share * high)
    return slope
