"""Changes of the free values that change nothing which is observed, and what remains determined."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ...basics.numbers import pretty
from ...basics.words import Message
from ...tape.machine import Array, Indices
from ..search.best_fit import Best, polish
from ..search.problem import Problem

# Of the strongest direction's effect. The derivatives are good to about a tenth of this, and a
# ridge that passes for a slope is still found, by its flat profile.
_NO_EFFECT = 1e-6
_INVOLVED = 1e-3  # a smaller part of a direction is error
_FAR = 0.2  # a move along a ridge, by which a wrong guess at its form would show
_UNCHANGED = 1e-4  # of what the same move does in one coordinate alone
_AS_GOOD = 1e-6  # of log-likelihood
_MOST_DENOMINATOR = 4  # of a power or a coefficient that is worth printing


@dataclass(frozen=True)
class Ridges:
    directions: Array  # a row for each, over the free coordinates
    notes: list[Message]

    def move(self, gradient: Array) -> bool:
        """Whether something with this gradient changes along a ridge."""
        gradient = gradient[: self.directions.shape[1]]
        parts = self.directions * np.where(
            np.abs(gradient) > _NO_EFFECT * np.abs(gradient).max(), gradient, 0
        )
        return bool((np.abs(parts.sum(axis=1)) > _INVOLVED * np.abs(parts).sum(axis=1)).any())

    def back_to_start(self, problem: Problem, best: Best) -> Best:
        """Of all the fits that are as good, the one in which most keep the user's values."""
        if not len(self.directions):
            return best
        own, size = _pivots(self.directions), self.directions.shape[1]
        held = np.isin(np.arange(best.point.size), own)
        lengths = (problem.first - best.point)[own] / self.directions[:, own].diagonal()
        guesses = np.array([best.point, best.point, problem.first])
        guesses[0, :size] += lengths @ self.directions
        bounds = np.where(held, problem.first, [problem.low, problem.high])
        found = polish(problem, guesses, (bounds[0], bounds[1]))
        return found if found.cost < best.cost + _AS_GOOD else best


def find_ridges(problem: Problem, point: Array) -> Ridges:
    mean, change = problem.sensitivities(point)
    spread = np.sqrt(problem.likelihood.variance(mean, problem.alpha_at(point)))
    effects = change / spread
    sizes = np.linalg.norm(effects, axis=1)
    idle = sizes <= _NO_EFFECT**2 * sizes.max()
    sizes[idle], effects[idle] = 1.0, 0.0
    square = np.linalg.qr((effects / sizes[:, None]).T, mode="r")
    _, strengths, axes = np.linalg.svd(square)
    rank = int((strengths > _NO_EFFECT * strengths.max()).sum())
    rows = _reduced(axes[rank:]) / sizes
    rows /= np.abs(rows).max(axis=1, keepdims=True, initial=0.0)
    notes = []
    for group in _groups(rows):
        names = [problem.free[i].name for i in group]
        own = rows[rows[:, group].any(axis=1)]
        if group.size == len(own):
            notes.append(Message("fit.no-effect", {"names": names}))
        elif known := _combinations(problem, point, own, group, mean, spread, sizes):
            key = "fit.only-one" if len(known) == 1 else "fit.only-some"
            notes.append(Message(key, {"names": names, "known": known}))
        else:
            notes.append(Message("fit.not-separate", {"names": names}))
    return Ridges(rows, notes)


def _reduced(rows: Array) -> Array:
    """The same span, with each row alone in one column, and as late a column as can be."""
    rows = rows.copy()
    for index, row in enumerate(rows):
        column = np.flatnonzero(np.abs(row) > np.sqrt(_INVOLVED) * np.abs(row).max())[-1]
        row /= row[column]
        others = np.arange(len(rows)) != index
        rows[others] -= np.outer(rows[others, column], row)
    rows[np.abs(rows) < _INVOLVED] = 0.0
    return rows


def _pivots(reduced: Array) -> list[int]:
    """The last column in which each row is alone."""
    alone = np.count_nonzero(reduced, axis=0) == 1
    return [int(np.flatnonzero(alone & (row != 0))[-1]) for row in reduced]


def _groups(rows: Array) -> Iterator[Indices]:
    """The unknowns that ridges tie together."""
    tied = (rows != 0).T @ (rows != 0)
    for _ in range(len(tied).bit_length()):
        tied = tied @ tied
    for index, row in enumerate(tied):
        if row.any() and row.argmax() == index:
            yield np.flatnonzero(row)


def _combinations(
    problem: Problem, point: Array, rows: Array, group: Indices, mean: Array, spread: Array,
    sizes: Array,
) -> list[str]:  # fmt: skip
    """Products of powers, or else sums, if a long move that keeps them changes nothing."""
    values, names = problem.values_at(point), [problem.free[i].name for i in group]
    moves = (rows * (problem.units * np.cosh(point))[: rows.shape[1]])[:, group]
    for as_product in (True, False) if (values[group] > 0).all() else (False,):
        exact = _in_fractions(_reduced(moves / values[group] if as_product else moves))
        if exact is None:
            continue
        tried = np.tile(values, (2 * len(exact), 1))
        scale = 1.0 if as_product else np.abs(values[group]).max()
        steps = _FAR * scale * np.r_[exact, -exact]
        tried[:, group] = values[group] * np.exp(steps) if as_product else values[group] + steps
        shift = np.linalg.norm((problem.expected(problem.point_of(tried)) - mean) / spread, axis=1)
        # One way may leave the values that the model allows.
        if (np.fmin(*np.split(shift, 2)) < _UNCHANGED * _FAR * sizes[group].max()).all():
            return [_written(each, names, as_product) for each in _kept_by(exact)]
    return []


def _in_fractions(rows: Array) -> Array | None:
    simple = np.vectorize(lambda x: float(Fraction(x).limit_denominator(_MOST_DENOMINATOR)))(rows)
    return simple if np.allclose(simple, rows, rtol=0, atol=_INVOLVED) else None


def _kept_by(moves: Array) -> Iterator[Array]:
    """Coefficients of each combination that these reduced moves leave as it is."""
    pivots = _pivots(moves)
    for column in sorted(set(range(moves.shape[1])) - set(pivots)):
        weights = np.zeros(moves.shape[1])
        weights[column], weights[pivots] = 1.0, -moves[:, column] / moves[:, pivots].diagonal()
        yield weights


def _written(weights: Array, names: list[str], as_product: bool) -> str:
    form, join, against = ("{0}^{1}", "·", "/") if as_product else ("{1}·{0}", " + ", " − ")
    above, below = (
        [
            name if weight == 1 else form.format(name, pretty(weight))
            for name, weight in zip(names, (sign * weights).tolist(), strict=True)
            if weight > 0
        ]
        for sign in (1, -1)
    )
    return against.join([join.join(above), *below])
