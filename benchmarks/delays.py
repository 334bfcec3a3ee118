"""Delayed runs beside jitcdde."""

import tempfile
import warnings
from contextlib import chdir
from dataclasses import replace
from functools import partial

import numpy as np
from jitcdde import jitcdde, t, y

import models
from benchmarks.support import median_ms, table
from models.core.system import System
from models.simulation.runs import PRECISE, sample

# Each solver is timed at the loosest of these relative tolerances that meets the error bound.
TOLERANCES = [first * 10.0**-power for power in range(4, 13) for first in (5, 2, 1)]
ERROR_BOUND = 1e-6
# The text, the same for jitcdde, and the times: few, so that its loop in Python costs it little.
CASES = {
    "SIRS, fixed immunity": (
        "I' = 2*I*(1 - I - R) - I; R' = I - I(t - 10); I(0) = 0.01; R(0) = 0.1",
        [2 * y(0) * (1 - y(0) - y(1)) - y(0), y(0) - y(0, t - 10)],
        np.linspace(0, 500, 6),
    ),
    "Mackey–Glass": (
        "x' = 0.2*x(t - 17)/(1 + x(t - 17)^10) - 0.1*x; x(0) = 0.5",
        [0.2 * y(0, t - 17) / (1 + y(0, t - 17) ** 10) - 0.1 * y(0)],
        np.linspace(0, 500, 6),
    ),
}


def ours(system, times, rtol):
    effort = replace(PRECISE, rtol=rtol)
    return sample(system, system.start()[:, None], times, effort)[0].states[:, 1:]


def theirs(solver, start, times, rtol):
    solver.purge_past()
    solver.constant_past(start)
    solver.set_integration_parameters(rtol=rtol, atol=rtol / 1000, first_step=0.01, min_step=1e-14)
    solver.adjust_diff(1e-8)
    return np.array([solver.integrate(each) for each in times[1:]]).T


def run_rows():
    for name, (text, formulas, times) in CASES.items():
        system, solver = System.of(models.parse(text)), jitcdde(formulas, verbose=False)
        with chdir(tempfile.gettempdir()):  # or setuptools would read this project's settings
            solver.compile_C()
        solvers = partial(ours, system, times), partial(theirs, solver, system.start(), times)
        exact, costs = solvers[0](1e-13), []
        for solve in solvers:  # that jitcdde gets there too is the check on `exact`
            enough = next(e for e in TOLERANCES if np.abs(solve(e) - exact).max() <= ERROR_BOUND)
            costs.append(median_ms(partial(solve, enough), 15))
        yield name, *costs, costs[1] / costs[0]


def main():
    warnings.filterwarnings("ignore", module="jitcdde")
    table(("delayed run, to 1e-6", "epiphase ms", "jitcdde ms", "× epiphase"), run_rows())


if __name__ == "__main__":
    main()
