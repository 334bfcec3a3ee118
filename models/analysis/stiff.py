"""LSODA, for the runs on which the explicit method would crawl."""

import warnings
from typing import Any, cast

import numpy as np
from scipy.integrate import odeint

from ..compiled import jacobian_tape, rates_tape
from ..system import System
from ..tape.jit import kernel
from ..tape.machine import PROGRAM, Array, Program, prepare, run
from .dopri import BLOW_UP, BUDGET, DONE, HUGE, STALLED, UNDEFINED


class _OutOfBudgetError(Exception):
    pass


@kernel(f"f8[::1](f8[::1], f8, {PROGRAM}, f8[:, ::1])")
def _at_point(state: Array, time: float, program: Program, registers: Array) -> Array:
    for i in range(state.size):
        registers[i, 0] = state[i]
    registers[state.size, 0] = time
    run(program[1], registers, 1)
    values = np.empty(program[3].size)
    for i in range(values.size):
        values[i] = registers[program[3][i], 0]
    return values


def lsoda(
    system: System, state: Array, times: Array, rtol: float, atol: Array, max_evaluations: int
) -> tuple[Array, int, int]:
    """The states at `times`, which start at the given state; how the run ended; the work spent.

    A run that ends early returns the columns it reached.
    """
    rates, slopes = rates_tape(system.model).program, jacobian_tape(system.model).program
    rate_registers = prepare(rates, system.parameters, 1)
    slope_registers = prepare(slopes, system.parameters, 1)
    evaluations, latest = 0, times[0]

    def field(y: Any, t: float) -> Any:
        nonlocal evaluations, latest
        evaluations, latest = evaluations + 1, t
        if evaluations > max_evaluations:
            raise _OutOfBudgetError
        return _at_point(y, t, rates, rate_registers)

    def jacobian(y: Any, t: float) -> Any:
        entries = _at_point(y, t, slopes, slope_registers)
        # It only steers Newton's method, so a slope that is infinite at zero may be left out.
        return np.where(np.isfinite(entries), entries, 0.0).reshape(y.size, y.size)

    def solve(until: Array) -> tuple[Array, int]:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # failure is read from the report instead
            states, report = odeint(
                field,
                state,
                until,
                Dfun=jacobian,
                rtol=rtol,
                atol=cast(Any, atol),
                tcrit=times[-1:],
                mxstep=max_evaluations,
                full_output=True,
            )
        arrived = np.r_[True, report["tcur"] >= until[1:] * (1 - 1e-12)]
        sound = arrived & (np.abs(states) <= HUGE).all(axis=1)
        if sound.all():
            return states.T, DONE
        count = max(1, int(sound.argmin()))
        if np.isnan(states[count]).any():
            return states[:count].T, UNDEFINED
        return states[:count].T, BLOW_UP if arrived[count] else STALLED

    try:
        return *solve(times), evaluations
    except _OutOfBudgetError:
        # odeint loses its output when interrupted, so go again over the part that fitted.
        affordable = times[times < times[0] + 0.9 * (latest - times[0])]
        evaluations = -max_evaluations
        states = solve(affordable)[0] if affordable.size > 1 else state[:, None]
        return states, BUDGET, 2 * max_evaluations
