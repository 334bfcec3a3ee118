"""The rightmost roots of the characteristic equation, det(λ − A − Σ B exp(−λτ)) = 0.

Chebyshev collocation of the past gives a matrix whose eigenvalues lie near them (Breda, Maset and
Vermiglio, *Pseudospectral differencing methods for characteristic roots of delay differential
equations*). Newton's method on the determinant then makes each exact, or rejects it.
"""

import math
from functools import lru_cache

import numpy as np

from ...core.declaration import Model
from ...tape.linear import TINY
from ...tape.machine import Array, Mask
from ..structure.conservation import Totals
from .forms import Complex, slopes_at
from .rest import lags_at, sources

LISTED = 6  # roots, unless more are unstable or there are more states
MAX_ORDER = 700  # of the matrix, whose eigenvalues then take about half a second

_FEWEST_NODES = 14  # they place the first three pairs well enough for Newton's method
_NODES_A_RADIAN = 0.65  # of the fastest wave over the longest lag: a quarter above the least
_CHEAP = 20  # radians: up to here a rough bound on that wave costs less than a sharp one
_FREQUENCIES = 40  # tried for the sharp one
_WEAK = 0.5  # feedback with this gain, or less, keeps roots well left of the axis
_INSTANT = 1e-9  # a lag this short, beside the rates that it delays, is as good as none
_STEPS = 6  # of Newton's method
_NUDGE = 1e-7  # relative, for the determinant's slope; also the last step, which leaves its square
_REPEATED = 1e-5  # relative: how far rounding moves the eigenvalues of a triple root
_DRIFT = 0.1  # relative: an eigenvalue further from the root that it leads to was not near one
_ZERO = 1e-11  # of the fastest rate, as for an ordinary eigenvalue
_OVERFLOW = 600  # the largest exponent


class Linearised:
    """x′ = `now` x + `pushes` y, where y[d] is the state `read[d]` as it was `lags[d]` ago.

    Only the states in `among` move. Each total would give a root 0, which is divided out.
    """

    def __init__(
        self,
        model: Model,
        state: Array,
        parameters: Array,
        among: Mask,
        totals: Totals | None = None,
    ) -> None:
        n, place = state.size, np.cumsum(among) - 1
        slopes = slopes_at(model, state, parameters)[among]
        behind = np.array(sources(model))
        felt = among[behind] & slopes[:, n:].any(axis=0)
        self.now, self.pushes = slopes[:, :n][:, among], slopes[:, n:][:, felt]
        self.read, self.lags = place[behind[felt]], lags_at(model, parameters)[felt]
        self.identity = np.eye(len(self.now))
        self.reading = self.identity[self.read]
        self.jacobian = self.now + self.pushes @ self.reading
        self.weights = np.empty((0, len(self.now))) if totals is None else totals.weights[:, among]
        self.determined = [] if totals is None else place[list(totals.determined)].tolist()

    def matrices(self, points: Complex) -> Complex:
        """The characteristic matrix at each point, with each total's row divided by the point."""
        mass = self.mass(points)
        matrices = points[:, None, None] * mass - self.jacobian
        matrices[:, self.determined] = self.weights @ mass
        return np.asarray(matrices)

    def mass(self, points: Complex) -> Complex:
        """1 + Σ B (1 − exp(−λτ))/λ, which loses no digits near λ = 0."""
        exponents = -points[:, None] * self.lags
        exponents[exponents == 0] = TINY
        np.minimum(exponents.real, _OVERFLOW, out=exponents.real)
        spans = self.lags * np.expm1(exponents) / exponents
        return np.asarray(self.identity + (self.pushes * spans[:, None]) @ self.reading)

    def roots(self) -> Complex:
        """In rising order: every unstable root and the first stable ones. NaN if that is unsure."""
        unsure = np.array([complex(math.nan)])
        if not (np.isfinite(self.jacobian).all() and (self.lags >= 0).all()):
            return unsure
        with np.errstate(all="ignore"):
            looped = self._feeds_back()
            guesses, resolved = (
                self._guesses()
                if looped
                else (np.linalg.eigvals(self.jacobian).astype(complex), True)
            )
            if guesses is None:
                return unsure
            if self.determined:  # rounding may split the roots at zero into pairs
                guesses.imag[np.abs(guesses) < _NUDGE * np.abs(self.pushes).max(initial=0.0)] = 0.0
            guesses = guesses[np.argsort(np.abs(guesses))[len(self.determined) :]]
            upper = np.sort(guesses[guesses.imag >= 0])[::-1]
            found = self._polished(upper) if looped else upper
        fastest = max(np.abs(found[:1]).sum(), np.abs(self.now.diagonal()).max(initial=0.0))
        found.real[np.abs(found.real) <= _ZERO * fastest] = 0.0
        found.imag[np.abs(found.imag) <= _NUDGE * np.abs(found)] = 0.0
        found = np.sort(found)[::-1]
        counts = np.cumsum(1 + (found.imag > 0))
        wanted = np.count_nonzero(counts <= max(LISTED, len(self.now)))
        found = found[: max(wanted, np.count_nonzero(found.real >= 0) + 1)]
        if not resolved and not (found.real > 0).any():
            return unsure
        return np.sort(np.concatenate([found, found[found.imag > 0].conj()]))

    def _guesses(self) -> tuple[Complex | None, bool]:
        """The eigenvalues, and whether the nodes were enough for every wave that could grow."""
        longest = self.lags.max()
        n, kept = len(self.now), sorted(set(self.read.tolist()))
        needed = _FEWEST_NODES + math.ceil(_NODES_A_RADIAN * self._fastest_wave(longest) * longest)
        nodes = min(needed, (MAX_ORDER - n) // len(kept))
        if nodes < _FEWEST_NODES:
            return None, False
        points, weights, slopes = _chebyshev(nodes)
        matrix = np.zeros((n + nodes * len(kept),) * 2)
        matrix[:n, :n] = self.now
        for block, state in enumerate(kept):
            own = np.flatnonzero(self.read == state)
            span, first = self.lags[own].max() or longest, n + block * nodes
            shares = weights / (self.lags[own, None] / span - points + TINY)
            pushes = self.pushes[:, own] @ (shares / shares.sum(axis=1, keepdims=True))
            past = slice(first, first + nodes)
            matrix[:n, state] += pushes[:, 0]
            matrix[:n, past] = pushes[:, 1:]
            matrix[past, state], matrix[past, past] = slopes[:, 0] / span, slopes[:, 1:] / span
        # Where every state only adds to the others, the rightmost root is real and needs few nodes.
        helpful = (self.now * (1 - self.identity) >= 0).all() and (self.pushes >= 0).all()
        return np.linalg.eigvals(matrix).astype(complex), bool(nodes == needed or helpful)

    def _fastest_wave(self, longest: float) -> float:
        """A bound on the frequency of any root that is not stable."""
        between = self.now * (1 - self.identity)
        couplings = np.abs(between) + np.abs(self.pushes) @ self.reading
        bound = float(np.abs(np.linalg.eigvals(couplings)).max())  # by Gershgorin's theorem
        if bound * longest <= _CHEAP:
            return bound
        # Such a root needs the delayed values to come back undiminished at its frequency.
        resonances = np.linalg.eigvals(self.now).imag
        grid = np.geomspace(_CHEAP / longest, bound, _FREQUENCIES)
        tried = np.sort(np.r_[grid, resonances[resonances > grid[0]] * (1 + _NUDGE)])
        responses = np.linalg.solve(
            1j * tried[:, None, None] * self.identity - self.now, self.pushes[None]
        )
        gains = np.abs(np.linalg.eigvals(np.abs(responses[:, self.read]))).max(axis=1)
        last = np.flatnonzero(gains > _WEAK).max(initial=-1)
        return float(tried[min(last + 1, tried.size - 1)])

    def _polished(self, guesses: Complex) -> Complex:
        """From guesses in falling order, those that may be listed."""
        # The matrix has eigenvalues of its own, far up the plane, which may come before true ones.
        guesses = guesses[: np.count_nonzero(guesses.real > 0) + LISTED + len(self.now)]
        usual = min(1 / self.lags.max(), np.abs(self.now).max() + np.abs(self.pushes).max())
        sizes, roots = np.abs(guesses) + usual, guesses.copy()
        going, steps = np.arange(guesses.size), np.full(guesses.size, 4 * _DRIFT)
        for _ in range(_STEPS):
            here, size, count = roots[going], sizes[going], going.size
            points = np.concatenate([here, here + _NUDGE * size])
            signs, logs = np.linalg.slogdet(self.matrices(points))
            ratios = signs[count:] / signs[:count] * np.exp(logs[count:] - logs[:count])
            step = np.where(signs[:count] == 0, 0.0, _NUDGE / (ratios - 1))
            roots[going], length = here - step * size, np.abs(step)
            closing = (length > _NUDGE) & (length < steps[going] / 4)
            steps[going], going = length, going[closing]
            if not going.size:
                break
        drift = np.abs(roots - guesses) / sizes
        # A repeated root has an eigenvalue close by for each time that it counts.
        same = np.abs(roots[:, None] - roots) <= _NUDGE * sizes
        beaten = (same & (drift[:, None] > np.maximum(drift, _REPEATED))).any(axis=1)
        return np.asarray(roots[((steps <= _NUDGE) | (drift < _REPEATED)) & ~beaten])

    def _feeds_back(self) -> bool:
        """Whether a delayed value ever comes round to its own state. If not, lags move no root."""
        acts = (self.pushes != 0) & (self.lags * np.abs(self.pushes).max(initial=0.0) > _INSTANT)
        reaches = self.identity + (self.now != 0) + (self.pushes != 0) @ self.reading
        for _ in range((len(self.now) - 1).bit_length()):
            reaches = np.sign(reaches @ reaches)
        return bool((reaches[self.read].T * acts).any())


@lru_cache(maxsize=64)
def _chebyshev(nodes: int) -> tuple[Array, Array, Array]:
    """Ages from 0 to 1, their barycentric weights, and the slopes in time at all but the first."""
    points = (1 - np.cos(np.pi * np.arange(nodes + 1) / nodes)) / 2
    weights = (-1.0) ** np.arange(nodes + 1)
    weights[[0, -1]] /= 2
    slopes = weights / weights[:, None] / (points - points[:, None] + np.eye(nodes + 1))
    slopes -= np.diag(slopes.sum(axis=1))
    return points, np.asarray(weights), slopes[1:]
