"""95% bands at each time: one for the model's curve, and a wider one for a new observation."""

from dataclasses import dataclass

import numpy as np
from scipy.special import nbdtrik, ndtri, stdtrit

from ...tape.machine import Array
from ..observations.expectations import Expectations, for_drawing
from ..observations.likelihoods import LEAST_MEAN, Normal
from ..search.best_fit import Best
from ..search.problem import ROUGH, Problem
from .walks import END_HEIGHT

_TAILS = np.array([[0.025], [0.975]])
_MOST_CURVES = 96  # of the fits that the profiles came upon
_NO_CURVATURE = 1e-9  # of the largest: a ridge, along which the curve does not change
_NEARLY_POISSON = 1e-7  # excess variance, below which the quantiles no longer change
_NEARLY_NORMAL = 1e4  # a count whose mean is this many times its variance-to-mean ratio


@dataclass(frozen=True)
class Band:
    """For a count, `t` are the ends of its intervals."""

    t: Array
    curve: Array
    low: Array  # where the curve itself lies
    high: Array
    new_low: Array  # where a further observation would fall
    new_high: Array


def find_bands(problem: Problem, best: Best, accepted: Array) -> list[Band]:
    """The curve's band is by the delta method, widened to hold every accepted fit's curve."""
    drawn = [for_drawing(each) for each in problem.series]
    expectations = Expectations(problem.system.model, drawn)
    curve, change = problem.sensitivities(best.point, expectations)
    error = _standard_errors(problem, best, change)
    if isinstance(problem.likelihood, Normal):
        low, high = curve - END_HEIGHT * error, curve + END_HEIGHT * error
        low = np.where(curve >= 0, np.maximum(low, 0), low) if _counts_people(problem) else low
    else:  # on the scale of square roots, where a small count's error is more nearly even
        root = np.sqrt(np.maximum(curve, LEAST_MEAN))
        reach = END_HEIGHT * error / (2 * root)
        low, high = np.maximum(root - reach, 0) ** 2, (root + reach) ** 2
    some = accepted[:: len(accepted) // _MOST_CURVES + 1]
    curves = np.vstack([curve, problem.expected(some, ROUGH, expectations)])
    low, high = np.fmin(low, np.fmin.reduce(curves)), np.fmax(high, np.fmax.reduce(curves))
    new = _for_observations(problem, best, curve, error, [each.t.size for each in drawn])
    rows = expectations.by_series(np.array([curve, low, high, *new]))
    return [Band(each.t, *own) for each, own in zip(drawn, rows, strict=True)]


def _counts_people(problem: Problem) -> bool:
    return not problem.system.model.signed and bool((problem.likelihood.y >= 0).all())


def _standard_errors(problem: Problem, best: Best, change: Array) -> Array:
    inside = ~problem.on_bounds(best.point)[: len(change)]
    loose = np.flatnonzero(inside & (best.curvature.diagonal()[: len(change)] > 0))
    scale = np.sqrt(best.curvature.diagonal()[loose])
    bends, axes = np.linalg.eigh(best.curvature[np.ix_(loose, loose)] / np.outer(scale, scale))
    kept = bends > _NO_CURVATURE * bends.max(initial=0.0)
    along = axes[:, kept].T @ (change[loose] / scale[:, None])
    return np.asarray(np.sqrt((along**2 / bends[kept, None]).sum(axis=0)))


def _for_observations(
    problem: Problem, best: Best, curve: Array, error: Array, sizes: list[int]
) -> Array:
    """The scatter of an observation, with the curve's own uncertainty added to its variance."""
    likelihood = problem.likelihood
    if isinstance(likelihood, Normal):
        spare = likelihood.sizes * (1 - len(problem.free) / likelihood.sizes.sum())
        noise = np.repeat(likelihood.variances(problem.expected(best.point[None])[0]), sizes)
        unbiased = (noise + error**2) * np.repeat(likelihood.sizes / spare, sizes)
        reach = np.repeat(stdtrit(spare, _TAILS), sizes, axis=1) * np.sqrt(unbiased)
        return np.asarray(curve + reach)
    mean = np.maximum(curve, LEAST_MEAN)
    variance = likelihood.variance(mean, problem.alpha_at(best.point)) + error**2
    excess = np.maximum(variance / mean - 1, _NEARLY_POISSON)
    ends = mean + ndtri(_TAILS) * np.sqrt(variance)
    few = mean < _NEARLY_NORMAL * (1 + excess)
    ends[:, few] = np.ceil(nbdtrik(_TAILS, (mean / excess)[few], 1 / (1 + excess[few])))
    return np.asarray(np.nan_to_num(ends))
