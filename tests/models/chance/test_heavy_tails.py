"""Two processes of the SBML Test Suite whose variance is a poor check, against their exact laws."""

import numpy as np
from scipy import stats
from scipy.linalg import expm

import models

RUNS = 5000
UNLIKELY = 1e-3
FEWEST_EXPECTED = 10  # in a class, for χ² to hold; the rest are pooled


def agreement(text, t_end, chances):
    final = models.stochastic(models.parse(text), t_end=t_end, runs=RUNS, method="exact").final["X"]
    common = np.flatnonzero(RUNS * chances > FEWEST_EXPECTED)
    seen, expected = (final[:, None] == common).sum(axis=0), RUNS * chances[common]
    pooled = (np.append(each, RUNS - each.sum()) for each in (seen, expected))
    return stats.chisquare(*pooled).pvalue


def test_births_and_deaths_when_nearly_all_runs_have_died_out():
    birth, death, t_end = 1, 1.1, 40
    # Each founder's line is extinct, or else has a geometric size.
    growth = np.exp((birth - death) * t_end)
    extinct, ratio = np.array([death, birth]) * (growth - 1) / (birth * growth - death)
    line = np.append(extinct, (1 - extinct) * (1 - ratio) * ratio ** np.arange(1023))
    chances = np.fft.irfft(np.fft.rfft(line) ** 100)
    text = f"-> X : {birth}*X\nX -> : {death}*X\nX(0) = 100"
    assert agreement(text, t_end, chances) > UNLIKELY


def test_dimers_when_a_few_runs_have_just_been_reset():
    x = np.arange(31)
    rates = np.diag(0.01 * x[1:], -1)
    rates[x, (x + 1) % 31] = 0.0005 * (100 - 2 * x) * (99 - 2 * x)
    chances = expm(11 * (rates - np.diag(rates.sum(axis=1))))[0]
    text = "-> X : 0.0005*(100 - 2*X)*(99 - 2*X)\nX -> : 0.01*X\nX(0) = 0\nwhen X > 30: X = 0"
    assert agreement(text, 11, chances) > UNLIKELY
