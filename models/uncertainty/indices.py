"""Sensitivity indices with their 95% intervals, from values of which some may be NaN.

A *design* has two independent sets of samples, A and B, and for each parameter a third: A with
that parameter taken from B. Values are arrays [set, sample], in that order.
"""

import math

import numpy as np

from ..tape.machine import Array, Mask

FEWEST_VALUES = 16  # below which no index is given

_Z = 1.959963984540054  # standard errors to either side of a 95% interval
_EXPLAINED = 1e-12  # a smaller share of the ranks' variance is rounding
_CONTRARY = 0.05  # of a parameter's effect: going the other way, it makes PRCC misleading
_NOTICEABLE = 0.02  # of the typical difference between two samples: a smaller effect is ignored
_FEWEST_SHARING = 5  # values that share the variance; 32 from a normal distribution count as 11


def _ranks(values: Array) -> Array:
    from scipy.stats import rankdata

    return np.asarray(rankdata(values, axis=-1, nan_policy="omit"), dtype=np.float64)


def prcc(points: Array, values: Array) -> Array:
    """Rows of estimates, lower ends and upper ends, for points [parameter, sample].

    Each is the correlation of two ranks once the other parameters' ranks are regressed out of
    both. The interval is Fisher's.
    """
    known = np.isfinite(values)
    freedom = int(known.sum()) - len(points) - 2
    if freedom < FEWEST_VALUES or not np.ptp(values[known]):
        return np.full((3, len(points)), np.nan)
    correlations = np.atleast_2d(np.corrcoef(_ranks(np.vstack([points, values])[:, known])))
    inverse, shared = np.linalg.pinv(correlations[:-1, :-1]), correlations[-1, :-1]
    slopes = inverse @ shared
    unexplained = max(1 - float(shared @ slopes), _EXPLAINED)
    z = np.arcsinh(slopes / np.sqrt(unexplained * np.diag(inverse)))  # artanh of the coefficient
    return np.asarray(np.tanh(z + _Z / math.sqrt(freedom) * np.array([[0], [-1], [1]])))


def sobol(values: Array) -> tuple[Array, Array]:
    """First-order and total indices, each as `prcc` gives its own.

    The estimators are (b) and (f) in table 2 of Saltelli and others (2010). SciPy has the same,
    but one NaN turns its indices to 0. Here a sample that lacks a value is left out.
    """
    found = np.full((2, 3, len(values) - 2), np.nan)
    for index, mixed in enumerate(values[2:]):
        trio = np.array([values[0], values[1], mixed])
        trio = trio[:, np.isfinite(trio).all(axis=0)]
        if trio.shape[1] < FEWEST_VALUES or not np.ptp(trio[:2]):
            continue
        a, b, ab = (trio - trio[:2].mean()) / np.ptp(trio)
        variances = (a**2 + b**2) / 2
        found[:, :, index] = _ratio(b * (ab - a), variances), _ratio((ab - a) ** 2 / 2, variances)
    return found[0], found[1]


def _ratio(above: Array, below: Array) -> tuple[float, float, float]:
    """Of two means, with the delta method's interval."""
    ratio = float(above.mean() / below.mean())
    reach = _Z * float((above - ratio * below).std(ddof=1) / below.mean()) / math.sqrt(above.size)
    return ratio, ratio - reach, ratio + reach


def rests_on_few(values: Array) -> bool:
    """Whether the variance comes from so few of these values that more would change it greatly.

    Their number is Kish's effective sample size, with the squared deviations as weights.
    """
    squares = ((values - values.mean()) / np.ptp(values)) ** 2
    return bool(squares.sum() ** 2 < _FEWEST_SHARING * (squares**2).sum())


def not_monotone(points: Array, values: Array, error: float) -> Mask:
    """Which parameters raise the value in some samples and lower it in others.

    From A to a mixed set only one parameter changes, so no other can blur the direction. Changes
    are weighed both as they are and by rank, since PRCC sees only ranks.
    """
    ways = np.sign(points[1] - points[0])
    real = np.abs(values[2:] - values[0]) > error * np.abs(values[0])
    found = np.zeros(len(ways), dtype=bool)
    for scaled in (values, _ranks(values.ravel()).reshape(values.shape)):
        changes = np.where(real, (scaled[2:] - scaled[0]) * ways, 0.0)
        up, down = changes.clip(0).sum(axis=1), (-changes).clip(0).sum(axis=1)
        noticeable = up + down > _NOTICEABLE * np.nansum(np.abs(scaled[1] - scaled[0]))
        found |= noticeable & (np.minimum(up, down) > _CONTRARY * (up + down))
    return found


def share(among: Mask) -> tuple[float, float, float]:
    """That is true, with Wilson's interval."""
    part, spare = float(among.mean()), _Z**2 / among.size
    reach = math.sqrt(spare * part * (1 - part) + spare**2 / 4)
    low, high = ((part + spare / 2 + side * reach) / (1 + spare) for side in (-1, 1))
    return part, max(min(low, part), 0.0), min(max(high, part), 1.0)
