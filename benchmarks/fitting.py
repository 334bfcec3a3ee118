"""Least squares for an SIR outbreak of 14 days, beside COPASI and SciPy, to the same optimum."""

import tempfile

import basico
import numpy as np
import pandas as pd
from scipy.integrate import odeint
from scipy.optimize import brentq, least_squares

import models
from benchmarks.support import median_ms, table
from models.core.system import System
from models.fitting.observations.series import read_series
from models.fitting.search.best_fit import CUTOFF, STARTS, search
from models.fitting.search.problem import Problem

N, DAYS, FIRST = 763, np.arange(15.0), [1.5, 0.5]
BOUNDS = {"beta": [0.1, 5], "gamma": [0.05, 2]}
MODEL = models.parse(f"""
    S -> I : beta*S*I/N;  I -> R : gamma*I
    beta = {FIRST[0]}; gamma = {FIRST[1]}; N = {N}; S(0) = {N - 1}; I(0) = 1; R(0) = 0
    infected: I
""")
SAME = 1e-4  # relative, of estimates and interval ends


def rates(y, _, beta, gamma):
    new = beta * y[0] * y[1] / N
    return -new, new - gamma * y[1]


def infected(values):
    return odeint(rates, (N - 1, 1), DAYS, tuple(values))[1:, 1]


SEEN = np.round(np.abs(np.random.default_rng(1).normal(infected([1.67, 0.44]), 17)))
SERIES = [{"observe": "I", "kind": "level", "t": DAYS[1:], "y": SEEN}]


def our_start():
    problem = Problem(System.of(MODEL), read_series(SERIES), BOUNDS, "normal")
    return problem.values_at(search(problem, starts=1).best.point)


def our_fit():
    """It also profiles R0, looks for ridges and finds both bands."""
    fit = models.fit(MODEL, SERIES, BOUNDS, "normal")
    return [each for name in BOUNDS for each in (fit.estimates[name], *fit.intervals[name])]


def scipy_start():
    """MINPACK, which is SciPy's quickest here, and takes no bounds."""
    return least_squares(lambda x: infected(x) - SEEN, FIRST, method="lm", ftol=1e-10).x


def scipy_fit():
    bounds = np.log(list(BOUNDS.values())).T
    starts = [np.log(FIRST), *np.random.default_rng(0).uniform(*bounds, (STARTS - 1, 2))]
    fits = [least_squares(lambda x: infected(np.exp(x)) - SEEN, x, bounds=bounds) for x in starts]
    best = min(fits, key=lambda each: each.cost)

    def excess(held, index):
        rest = least_squares(
            lambda x: infected(np.exp(np.insert(x, index, held))) - SEEN,
            np.delete(best.x, index),
            method="lm",
        )
        return SEEN.size / 2 * np.log(rest.cost / best.cost) - CUTOFF

    found = []
    for index, at in enumerate(best.x):
        ends = [brentq(excess, at, at + reach, (index,), xtol=1e-5) for reach in (-0.3, 0.3)]
        found += [at, *ends]
    return np.exp(found)


def copasi_starts(folder):
    """The model and the data are set up once. The bare task leaves out basico's own work."""
    model = basico.new_model(name="SIR")
    basico.add_parameter("beta", FIRST[0])
    basico.add_parameter("gamma", FIRST[1])
    basico.add_parameter("S", N - 1, type="ode", expression="0")
    basico.add_parameter("I", 1, type="ode", expression="0")
    new = f"Values[beta]*Values[S]*Values[I]/{N}"
    basico.set_parameters("S", exact=True, expression=f"-{new}")
    basico.set_parameters("I", exact=True, expression=f"{new} - Values[gamma]*Values[I]")
    data = pd.DataFrame({"Time": DAYS[1:], "Values[I]": SEEN})
    basico.add_experiment("seen", data, data_dir=folder)
    basico.set_fit_parameters([
        {"name": f"Values[{name}].InitialValue", "lower": low, "upper": high, "start": start}
        for (name, (low, high)), start in zip(BOUNDS.items(), FIRST, strict=True)
    ])  # fmt: skip
    task = model.getTask("Parameter Estimation")

    def through_basico():
        settings = {"method": "Levenberg - Marquardt", "calculate_statistics": False}
        return basico.run_parameter_estimation(update_model=False, **settings)["sol"].to_numpy()

    def bare():
        task.process(True)
        solution = task.getProblem().getSolutionVariables()
        return [solution.get(i) for i in range(len(FIRST))]

    return {"COPASI, through basico": through_basico, "COPASI, the bare task": bare}


def compared(title, contenders):
    reference = next(iter(contenders.values()))()
    times = {name: median_ms(work, 15) for name, work in contenders.items()}
    for name, work in contenders.items():
        error = float(np.abs(np.divide(work(), reference) - 1).max())
        assert error < SAME, f"{name} differs by {error:.1e}"
        yield title, name, times[name], times[name] / times["epiphase"], error


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        one = {"epiphase": our_start, **copasi_starts(scratch), "SciPy, odeint": scipy_start}
        whole = {"epiphase": our_fit, "SciPy, odeint": scipy_fit}
        table(
            ["fit", "by", "ms", "times ours", "relative difference"],
            [*compared("one start", one), *compared(f"{STARTS} starts with profiles", whole)],
        )
