"""How the model, as it is now, compares with the data. One run, cheap enough for every frame."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core.system import System
from ..simulation.batch import Effort
from ..tape.machine import Array
from .observations.expectations import Expectations, for_drawing
from .observations.likelihoods import Family, likelihood_of
from .observations.series import Series

_FOR_COMPARING = Effort(rtol=1e-7, max_steps=20_000, max_work=5e8)


@dataclass(frozen=True)
class Comparison:
    """Lists have an entry for each series. What rests on a run that failed is NaN."""

    expected: list[Array]
    residuals: list[Array]  # observed less expected, in standard deviations
    curves: list[tuple[Array, Array]]  # times and values, for drawing
    log_likelihood: float  # with the variance, or k, that suits these residuals best
    misfit: float  # 0 is a perfect fit, and 1 is no better than each series' mean


def compare(system: System, series: Sequence[Series], family: Family | None = None) -> Comparison:
    likelihood, drawn = likelihood_of(series, family), [for_drawing(each) for each in series]
    expectations = Expectations(system.model, [*series, *drawn])
    [row] = expectations(system.parameters[:, None], system.start()[:, None], _FOR_COMPARING)
    parts = expectations.by_series(row)
    expected, used = parts[: len(series)], np.concatenate([each.used for each in series])
    mean, residuals = row[: used.size][used], np.full(used.size, np.nan)
    with np.errstate(all="ignore"):
        alpha = likelihood.best_alpha(mean)
        residuals[used] = (likelihood.y - mean) / np.sqrt(likelihood.variance(mean, alpha))
        cost = float(likelihood.cost(mean, alpha)) + likelihood.constant
        shares = [_unexplained(*pair) for pair in zip(series, expected, strict=True)]
    return Comparison(
        expected,
        np.split(residuals, expectations.edges[: len(series) - 1]),
        [(each.t, values) for each, values in zip(drawn, parts[len(series) :], strict=True)],
        -cost,
        float(np.sqrt(np.mean(shares))),
    )


def _unexplained(series: Series, expected: Array) -> float:
    y = series.y[series.used]
    return float(np.mean((y - expected[series.used]) ** 2) / (y.var() or y[0] ** 2 or 1.0))
