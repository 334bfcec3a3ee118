"""The weighted sums of sampled rates that vanish: a kernel, since every frame asks for them."""

import numpy as np

from ...tape.jit import inner, kernel
from ...tape.machine import Array, Indices, Mask

CONSERVED = 1e-13  # a total whose rate is below this share of its members' terms is constant
_NEGLIGIBLE = 1e-9  # a weight this small, after scaling, is rounding
_ELIMINATED = 1e-12  # what elimination leaves of a zero in rows of length 1
_DENOMINATOR = 5040  # weights that are fractions over a divisor of this are made exact


@inner
def _scaled(rates: Array, terms: Array, order: Indices) -> tuple[Array, Array, float]:
    """The usable samples as rows, each rate's scale, and the size of all their terms.

    Where terms cancel, a rate is mostly rounding, so it is measured against those terms.
    """
    (m, count), n, used = rates.shape, len(terms) // 2, 0
    rows, sizes, scales, total = np.empty((count, m)), np.empty((count, m)), np.zeros(m), 0.0
    for k in range(count):
        largest, moving, finite = 0.0, False, True
        for i in range(m):
            larger = np.fmax(abs(terms[order[i], k]), abs(terms[n + order[i], k]))
            size = sizes[used, i] = np.fmax(abs(rates[i, k]), larger)
            largest, moving = max(largest, size), moving or rates[i, k] != 0
            finite &= abs(rates[i, k]) < np.inf and size < np.inf
        for i in range(m if moving and finite else 0):
            rows[used, i], sizes[used, i] = rates[i, k] / largest, sizes[used, i] / largest
            scales[i] = max(scales[i], sizes[used, i])
        used += moving and finite
    for i in range(m):
        scales[i] = scales[i] or 1.0
        for k in range(used):
            rows[k, i], total = rows[k, i] / scales[i], total + (sizes[k, i] / scales[i]) ** 2
    return rows[:used], scales, np.sqrt(total)


@inner
def _echelon(rows: Array) -> Indices:
    """Bring orthonormal rows to reduced echelon form, in place. Returns the pivots' columns."""
    pivots, done = np.zeros(len(rows), np.int64), 0
    for column in range(rows.shape[1]):
        best = done
        for r in range(done, len(rows)):
            best = r if abs(rows[r, column]) > abs(rows[best, column]) else best
        if done < len(rows) and abs(rows[best, column]) > _NEGLIGIBLE:
            lead, factors = rows[best, column], rows[:, column].copy()
            factors[best] = factors[done]
            for c in range(rows.shape[1]):
                pivot, rows[best, c] = rows[best, c] / lead, rows[done, c]
                for r in range(len(rows)):
                    rows[r, c] = pivot if r == done else rows[r, c] - factors[r] * pivot
            pivots[done], done = column, done + 1
    return pivots


@kernel("Tuple((f8[:, ::1], i8[::1]))(f8[:, ::1], f8[:, ::1], i8[::1], b1[::1])")
def null_totals(rates: Array, terms: Array, order: Indices, idle: Mask) -> tuple[Array, Indices]:
    """Each total's weights on all the states, and the earliest in `order` that it can determine.

    `rates` has a row for each state in `order`, and `terms` has all the gains and then the losses.
    """
    (samples, scales, size), m = _scaled(rates, terms, order), order.size
    weights, determined, count = np.zeros((m, idle.size)), np.zeros(m, np.int64), 0
    if 0 < m < len(samples):
        _, strengths, basis = np.linalg.svd(samples, full_matrices=False)
        rank = np.count_nonzero(strengths > CONSERVED * size)
        null = basis[rank or m :].copy()
        for row, pivot in zip(null, _echelon(null)):  # noqa: B905 (Numba has no `strict`)
            faint, bounding = _NEGLIGIBLE * np.abs(row).max(), True
            for i in range(m):
                weight = row[i] * (scales[pivot] / scales[i])
                # Rounding must go, or its sign could pass for a difference.
                lost = abs(row[i]) < faint and abs(weight) < _NEGLIGIBLE
                weight = 0.0 if lost or abs(row[i]) <= _ELIMINATED or i < pivot else weight
                exact = np.rint(weight * _DENOMINATOR) / _DENOMINATOR
                weight = exact if abs(exact - weight) <= _NEGLIGIBLE * abs(weight) else weight
                weights[count, order[i]], bounding = weight, bounding and weight >= 0
            # Counters that grow in step bound nothing, so their difference is no total.
            determined[count] = order[pivot]
            count += bounding or not idle[order[pivot]]
    return weights[:count], determined[:count]
