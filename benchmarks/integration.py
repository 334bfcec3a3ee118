"""Twelve trajectories of the SEIR cycle, 400 points each to t = 200, beside SciPy and CVODE."""

import numpy as np
import roadrunner
from scipy.integrate import odeint, solve_ivp

import models
from benchmarks.support import median_ms, table
from models.formats import to_sbml
from models.system import System

LAMBDA, MU, EPSILON, GAMMA = 340.0, 0.05, 2.0, 0.95
TIMES = np.linspace(0, 200, 400)
STARTS = np.array([np.linspace(0.05, 0.105, 12), np.full(12, 0.023), np.full(12, 0.046)])
TOLERANCE = {"rtol": 1e-7, "atol": 1e-10}  # for the peers, which then miss the error bound a little


def rates(_, y):
    S, E, I = y.reshape(3, -1)
    incidence = LAMBDA * I * I * S
    changes = [
        MU - MU * S - incidence,
        incidence - (EPSILON + MU) * E,
        EPSILON * E - (GAMMA + MU) * I,
    ]
    return np.concatenate(changes)


def ours():
    initial = [dict(zip("SEI", start, strict=True)) for start in STARTS.T.tolist()]
    result = models.simulate("seir-nonlinear", initial=initial, t_end=200, points=400)
    return np.array([list(run.values()) for run in result.trajectories])


def stacked_odeint():
    states = odeint(rates, STARTS.ravel(), TIMES, tfirst=True, **TOLERANCE)
    return states.reshape(-1, 3, 12).transpose(2, 1, 0)


def make_roadrunner():
    runner = roadrunner.RoadRunner(to_sbml(System.of(models.load("seir-nonlinear"))))
    runner.integrator.relative_tolerance = TOLERANCE["rtol"]
    runner.integrator.absolute_tolerance = TOLERANCE["atol"]
    runner.integrator.stiff = False  # Adams is its faster method here
    runner.timeCourseSelections = list("SEI")

    def run():
        runs = []
        for start in STARTS.T:
            runner.reset()
            runner["S"], runner["E"], runner["I"] = start
            runs.append(np.array(runner.simulate(0, 200, 400)).T)
        return np.array(runs)

    return run


def main():
    tight = {"method": "DOP853", "t_eval": TIMES, "rtol": 1e-12, "atol": 1e-14}
    exact = np.array([solve_ivp(rates, (0, 200), start, **tight).y for start in STARTS.T])
    solvers = {
        "epiphase": ours,
        "stacked odeint": stacked_odeint,
        "libRoadRunner": make_roadrunner(),
    }
    times = {name: median_ms(run, 21) for name, run in solvers.items()}
    rows = [
        (name, times[name], times[name] / times["epiphase"], f"{np.abs(run() - exact).max():.1e}")
        for name, run in solvers.items()
    ]
    table(("solver", "ms", "× epiphase", "largest error"), rows)


if __name__ == "__main__":
    main()
