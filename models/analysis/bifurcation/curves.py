"""Curves of solutions: starting one, following it both ways, and finding places on it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal, TypeAlias

import numpy as np

from ...tape.graph import Tape
from ...tape.linear import TINY
from ...tape.machine import Array, Indices, Mask
from . import arclength
from .arclength import GEOMETRIC, LOG_SIZE, MODE, SIGN
from .locating import locate

End: TypeAlias = Literal["range", "closed", "unbounded", "vanished", "stalled", "budget", "jump"]
_ENDS: tuple[End, ...] = ("range", "closed", "unbounded", "vanished", "stalled", "budget")

MAX_ROWS = 2500  # each way: a branch that runs off to infinity takes about 500
_ON_CURVE = 1e-3  # distance from a chord, several times what the bend within one step gives
_ROUNDING = 1e-9  # in units: what Newton's method may leave in a state that is zero
_LOCATED = 1e-12  # share of a step to which a place on it is found
# At a switch, in units. A curve stalls within about 1e-9 of it.
_BEYOND, _ROUND = 1e-7, 2e-6  # how far on its other side is read, and the next row lies
_JUMP = 1e-5  # a residual there that takes a longer step to undo is a jump in the equations
_CORNER = 0.99  # cosine of a turn that no ordinary step takes


@dataclass(frozen=True)
class Equations:
    """A tape, the values of all its inputs, and which of those are the unknowns."""

    tape: Tape
    inputs: Array
    slots: Indices
    table: Array  # as `arclength` describes it
    piecewise: bool = False  # whether they hold a switch, such as min or `if`

    def corrected(self, point: Array, direction: Array) -> Array | None:
        """The row for the solution that lies beside a point, at right angles to a direction."""
        row = np.concatenate([point, direction, (0.0, 0.0)])
        found = arclength.correct(self.tape.program, self.inputs, self.slots, self.table, row)
        return row if found else None

    def all_inputs(self, points: Array) -> Array:
        """The tape's variables and then its parameters, with a column for each row of points."""
        inputs = np.repeat(self.inputs[:, None], len(points), axis=1)
        inputs[self.slots] = points[:, : self.slots.size].T
        return inputs

    def curve(self, row: Array, max_rows: int = MAX_ROWS) -> "Curve":
        ahead, last = self._half(row, max_rows)
        if last == "closed":
            return Curve(self, ahead, (last, last))
        behind, first = self._half(self._reversed(row), max_rows)
        return Curve(self, np.vstack([self._reversed(behind[:0:-1]), ahead]), (first, last))

    def _half(self, row: Array, max_rows: int) -> tuple[Array, End]:
        rows = np.empty((max_rows, row.size))
        rows[0] = row
        count, program = 1, self.tape.program
        while True:
            count, end = arclength.follow(program, self.inputs, self.slots, self.table, rows, count)
            if end != arclength.STALLED or not self.piecewise:
                return rows[:count], _ENDS[end]
            if isinstance(onward := self._past_switch(rows[count - 1]), str):
                return rows[:count], onward
            rows[count], count = onward, count + 1

    def _past_switch(self, row: Array) -> Array | End:
        """The first row round a corner at which the curve has stalled, or why there is none.

        The slopes just beyond the corner give the new tangent. It points the way that keeps the
        determinant's sign, as on any curve of a continuous, piecewise smooth map.
        """
        size, geometric = self.slots.size, self.table[MODE] == GEOMETRIC
        point, tangent, scale = row[:size], row[size:SIGN], arclength.scales(self.table, row)

        def moved(change: Array) -> Array:
            return np.where(geometric, point * np.exp(change * geometric), point + change)

        inputs = self.all_inputs(moved(_BEYOND * tangent)[None])[:, 0]
        _, _, _, _, variable_count, _ = self.tape.program
        values = self.tape(inputs[:variable_count], inputs[variable_count:])
        reach = scale * np.where(geometric, point, 1.0)
        residuals, slopes = values[: size - 1], values[size - 1 :].reshape(-1, size) * reach
        norms = np.abs(slopes).max(axis=1) + TINY
        if not np.isfinite(values).all():
            return "stalled"
        if (np.abs(residuals) > _JUMP * norms).any():
            return "jump"
        onward = np.linalg.svd(slopes / norms[:, None])[2][-1]
        for direction in (onward * scale, -onward * scale):
            guess = moved(_ROUND * direction)
            new = self.corrected(guess, direction)
            near = new is not None and (np.abs(new[:size] - guess) < _BEYOND * reach).all()
            if new is not None and near and new[SIGN] == row[SIGN]:
                return new
        return "stalled"

    def _reversed(self, rows: Array) -> Array:
        turned = rows.copy()
        turned[..., self.slots.size : LOG_SIZE] *= -1
        return turned


@dataclass(frozen=True)
class Curve:
    equations: Equations
    rows: Array
    ends: tuple[End, End]

    @property
    def points(self) -> Array:
        return self.rows[:, : self.equations.slots.size]

    @property
    def tangents(self) -> Array:
        return self.rows[:, self.equations.slots.size : SIGN]

    @property
    def values(self) -> Array:
        """Of the last unknown, which is a parameter."""
        return self.points[:, -1]

    def corner_near(self, first: int, last: int) -> tuple[int, bool] | None:
        """The row of a corner between these two, and whether the parameter turns back there.

        Steps crowd together at a corner, and a row on the corner itself may count for either side.
        """
        if not self.equations.piecewise:
            return None
        scale = arclength.scales(self.equations.table, self.rows[first])
        short = np.abs(np.diff(self.points, axis=0) / scale).max(axis=1) < 2 * _ROUND
        while first > 0 and short[first - 1]:
            first -= 1
        while last < short.size and short[last]:
            last += 1
        tangents = self.tangents[first : last + 1] / scale
        tangents /= np.linalg.norm(tangents, axis=1, keepdims=True)
        cosines = (tangents[1:] * tangents[:-1]).sum(axis=1)
        if cosines.min() > _CORNER:
            return None
        if tangents[0, -1] * tangents[-1, -1] < 0:
            return first + int((self.values[first : last + 1] * tangents[0, -1]).argmax()), True
        return first + int(cosines.argmin()), False

    def between(self, index: int, share: float) -> Array | None:
        """The row part of the way along a step."""
        start, end = self.points[index : index + 2]
        point = start + share * (end - start)
        geometric = self.equations.table[MODE] == GEOMETRIC
        if geometric.any():
            point[geometric] = start[geometric] * (end[geometric] / start[geometric]) ** share
        return self.equations.corrected(point, self.tangents[index] + self.tangents[index + 1])

    def zero_of(self, test: Callable[[Array], float], index: int) -> tuple[float, Array] | None:
        """How far along a step a function of the row changes sign, and the row there."""
        ends = self.rows[index], self.rows[index + 1]
        return locate(test, ends, 1.0, partial(self.between, index), _LOCATED)

    def with_rows(self, extra: list[tuple[float, Array]]) -> tuple["Curve", Indices]:
        """More rows, each given with its place in steps from the start; and where they went."""
        places = np.r_[np.arange(len(self.rows)), [place for place, _ in extra]]
        order = np.argsort(places, kind="stable")
        rows = np.vstack([self.rows, *(row for _, row in extra)])[order]
        return replace(self, rows=rows), np.argsort(order)[len(self.rows) :]

    def passes(self, points: Array, unknowns: list[int] | slice = slice(None)) -> Mask:
        """Which of these points, a row each, lie on the curve. They may hold only some unknowns."""
        table, own = self.equations.table[:, unknowns].copy(), self.points[:, unknowns]
        if len(own) == 1:
            own = np.vstack([own, own])
        scale = np.array([arclength.scales(table, each) for each in np.ascontiguousarray(points)])
        scale = np.where(table[MODE] == GEOMETRIC, table[arclength.UNIT] + np.abs(points), scale)
        weights, chords = scale**-2.0, np.diff(own, axis=0)
        offsets = points[:, None] - own[:-1]
        along = np.einsum("pki,ki,pi->pk", offsets, chords, weights)
        offsets -= (along / (weights @ chords.T**2 + TINY)).clip(0, 1)[..., None] * chords
        distances = np.einsum("pki,pki,pi->pk", offsets, offsets, weights)
        each, nearest = np.arange(len(points)), distances.argmin(axis=1)
        # Small states must agree as well: two branches may run close together beside zero.
        sizes = np.maximum(np.abs(own[nearest]), np.abs(own[nearest + 1]))
        agree = np.abs(offsets[each, nearest]) <= sizes / 2 + _ROUNDING * scale
        return np.asarray((distances[each, nearest] < _ON_CURVE**2) & agree.all(axis=1))
