"""How likely the observations are, given the values that a model expects.

Each likelihood gives its *cost*, the negative log-likelihood less a constant, for many rows of
expected values at once. The negative binomial has the variance μ + αμ², where α is 1/k, and Poisson
is its limit as α tends to 0.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from scipy.special import gammaln, xlogy

from ...basics.errors import InputError
from ...tape.machine import Array
from .series import Series

Family: TypeAlias = Literal["normal", "poisson", "negbin"]
LIKELIHOODS: tuple[Family, ...] = ("normal", "poisson", "negbin")

# A count is expected at least this much, so that one case where the model has none is very
# unlikely, and not impossible.
LEAST_MEAN = 1e-10
POISSON = 1e-30  # an α that changes nothing
MOST_ALPHA = 1e3
_LEAST_EXCESS = 1e-6  # αy at the largest count, where the variance is as good as Poisson's
_EXACT = 1e-7  # of a series' size: smaller residuals are the solver's error
_STIRLING = 1e-3  # below this α, one term of Stirling's series is exact to 10⁻¹¹
_NO_DEVIANCE = 1e-6  # below this, a point's deviance is mostly rounding
_SEARCH = np.linspace(-1, 1, 15)  # for α alone: each grid spans two cells of the last
_SEARCHES = 4


class Terms(NamedTuple):
    """The cost of each row, and for each point its slope and curvature by the expected value."""

    cost: Array
    slope: Array
    weight: Array


def default_likelihood(series: Sequence[Series]) -> Family:
    """Counts of cases nearly always vary more than Poisson allows."""
    y = np.concatenate([each.y[each.used] for each in series])
    return "negbin" if (y >= 0).all() and (y == np.round(y)).all() else "normal"


def likelihood_of(series: Sequence[Series], family: object) -> "Normal | Counts":
    family = default_likelihood(series) if family is None else family
    if not isinstance(family, str) or family not in LIKELIHOODS:
        raise InputError("fit.unknown-likelihood", fields=("likelihood",), choices=LIKELIHOODS)
    for each in series:
        if not each.used.any():
            raise InputError("fit.no-values", fields=("series",), observe=each.observe)
        if family != "normal" and (below := each.used & (each.y < 0)).any():
            details = {"observe": each.observe, "t": each.t[below][0], "y": each.y[below][0]}
            raise InputError("fit.negative", fields=("series", "likelihood"), **details)
    values = [each.y[each.used] for each in series]
    return Normal(values) if family == "normal" else Counts(values, family == "negbin")


class Normal:
    """Each series has the variance that suits it best, the mean of its squared residuals."""

    def __init__(self, values: Sequence[Array]) -> None:
        self.family: Family = "normal"
        self.y, self.sizes = np.concatenate(values), np.array([each.size for each in values])
        self.constant = float(self.y.size / 2 * (np.log(2 * np.pi) + 1))
        self.least = np.array([(_EXACT * (np.abs(each).max() or 1.0)) ** 2 for each in values])
        self._firsts = np.cumsum(self.sizes) - self.sizes

    def variances(self, mean: Array) -> Array:
        squares = np.add.reduceat((mean - self.y) ** 2, self._firsts, axis=-1)
        return np.asarray(np.maximum(squares / self.sizes, self.least))

    def variance(self, mean: Array, alpha: Array | float) -> Array:
        return np.repeat(self.variances(mean), self.sizes, axis=-1)

    def cost(self, mean: Array, alpha: Array | float) -> Array:
        return np.asarray(np.log(self.variances(mean)) @ self.sizes / 2)

    def terms(self, mean: Array, alpha: Array | float) -> Terms:
        variances = self.variances(mean)
        weight = np.repeat(1 / variances, self.sizes, axis=-1)
        return Terms(np.log(variances) @ self.sizes / 2, (mean - self.y) * weight, weight)

    def best_alpha(self, mean: Array) -> float:
        return POISSON


class Counts:
    def __init__(self, values: Sequence[Array], dispersed: bool) -> None:
        self.family: Family = "negbin" if dispersed else "poisson"
        self.y = y = np.concatenate(values)
        self.constant = float((gammaln(y + 1) + y - xlogy(y, y)).sum())
        self.least_alpha = _LEAST_EXCESS / max(float(y.max()), 1.0)

    def variance(self, mean: Array, alpha: Array | float) -> Array:
        mean = np.maximum(mean, LEAST_MEAN)
        return mean * (1 + alpha * mean)

    def cost(self, mean: Array, alpha: Array | float) -> Array:
        half = self._half_deviance(np.maximum(mean, LEAST_MEAN), alpha)
        return np.asarray(half.sum(axis=-1) + self._cost_of_spread(alpha))

    def terms(self, mean: Array, alpha: Array | float) -> Terms:
        """The curvature is that of least squares on deviance residuals, which holds far away."""
        above, mean = mean > LEAST_MEAN, np.maximum(mean, LEAST_MEAN)
        half, variance = self._half_deviance(mean, alpha), mean * (1 + alpha * mean)
        slope = (mean - self.y) / variance
        weight = np.where(half > _NO_DEVIANCE, slope**2 / (2 * half), 1 / variance)
        cost = half.sum(axis=-1) + self._cost_of_spread(alpha)
        return Terms(cost, slope * above, weight * above)

    def best_alpha(self, mean: Array) -> float:
        if self.family == "poisson":
            return POISSON
        low, high = np.log([self.least_alpha, MOST_ALPHA])
        best, reach = (low + high) / 2, (high - low) / 2
        for _ in range(_SEARCHES):
            tried = np.clip(best + reach * _SEARCH, low, high)
            best = tried[self.cost(mean, np.exp(tried)[:, None]).argmin()]
            reach *= _SEARCH[1] - _SEARCH[0]
        return float(np.exp(best))

    def _half_deviance(self, mean: Array, alpha: Array | float) -> Array:
        y, k = self.y, 1 / alpha
        return np.asarray(xlogy(y, y / mean) - (y + k) * np.log1p((y - mean) / (mean + k)))

    def _cost_of_spread(self, alpha: Array | float) -> Array | float:
        """What a perfect fit loses beside a perfect fit under Poisson."""
        if self.family == "poisson":
            return 0.0
        y, k, growth = self.y, 1 / alpha, np.log1p(alpha * self.y)
        series = growth / 2 + alpha * alpha * y / (12 * (1 + alpha * y))
        direct = gammaln(k) - gammaln(y + k) + y * np.log(k) + (y + k) * growth - y
        return np.asarray(np.where(alpha < _STIRLING, series, direct).sum(axis=-1))
