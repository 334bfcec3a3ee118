"""The Jacobian at an equilibrium that lies on a switch: a corner of min, max or abs, or an `if`.

There the equations have a Jacobian for each side, and the one that counts is that of the side
which runs visit. A side is named by a *probe*, a point on it close to the equilibrium. Where the
rates jump, a state is held or thrown off at a finite speed, which outdoes any eigenvalue.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import sympy

from ...basics.caching import per_model
from ...core.declaration import Model
from ...core.system import are_feasible
from ...core.tapes import jacobian_tape, lowering, rates_tape
from ...tape import machine as op
from ...tape.derivatives import jacobian
from ...tape.graph import Graph, Tape
from ...tape.machine import Array, Mask

_SWITCHES = {op.MIN, op.MAX, op.LESS, op.LESS_EQUAL, op.EQUAL, op.ABS, op.SIGN}
_TIE = 1e-11  # a switch is undecided if this relative change in the states would throw it
_JUMP = 1e3 * _TIE  # a rate that this relative change could not undo has jumped
_REACH = 1e-6  # of a probe, beside the states: far beyond a tie, and too near for curvature
_PROBES = 32  # enough to meet every side of two or three switches
_ASIDE = 1e-3  # share of a probe that keeps an eigenvector off a switch along which it runs


class Slopes(NamedTuple):
    jacobians: Array  # [lane, row, column]; NaN where the sides give no one answer
    jumps: Array  # [lane, state]: −1 where a jump holds the state, and 1 where one throws it off


@dataclass(frozen=True)
class _Tapes:
    """Their variables are the states, time, and then a probe, which decides the tied switches."""

    ties: Tape
    sides: Tape  # which way each tied switch goes
    rates: Tape
    slopes: Tape


@per_model
def is_piecewise(model: Model) -> bool:
    setup, body, *_ = rates_tape(model).program
    return not _SWITCHES.isdisjoint(operation for operation, *_ in (*setup, *body))


@per_model
def _tapes(model: Model) -> _Tapes:
    n = len(model.states)
    builder = lowering(model, [sympy.Dummy(real=True) for _ in range(n)])
    graph, rates = builder.graph, builder.rates
    do, probed = graph.apply, {i: n + 1 + i for i in range(n)}
    sided: dict[int, int] = {}
    ties, sides = [], []
    for node in graph.needed_for(rates):
        operation, *operands = graph.nodes[node]
        if probed.keys().isdisjoint(operands):
            continue
        here, there = ([each.get(a, a) for a in operands] for each in (sided, probed))
        sided[node], probed[node] = do(operation, *here), do(operation, *there)
        if operation in _SWITCHES:
            side, value = _decided(graph, operation, here, there)
            ties.append(_is_tied(graph, operands, n))
            sides.append(do(op.MUL, ties[-1], side))
            sided[node] = do(op.SELECT, ties[-1], value, sided[node])
    rates = [sided.get(each, each) for each in rates]
    return _Tapes(*map(graph.tape, (ties, sides, rates, jacobian(graph, rates, range(n)))))


def _decided(graph: Graph, operation: int, here: list[int], there: list[int]) -> tuple[int, int]:
    """Which way a switch goes at the probe, and its value at the equilibrium if it goes so."""
    if operation in (op.MIN, op.MAX):
        first = graph.apply(op.LESS, *(there if operation == op.MIN else there[::-1]))
        return first, graph.apply(op.SELECT, first, *here)
    side = graph.apply(op.SIGN if operation == op.ABS else operation, *there)
    return side, graph.apply(op.MUL, side, *here) if operation == op.ABS else side


def _is_tied(graph: Graph, operands: list[int], n: int) -> int:
    do = graph.apply
    gap = do(op.SUB, *operands) if len(operands) > 1 else operands[0]
    slopes = jacobian(graph, [gap], range(n))
    if set(slopes) == {graph.zero}:  # `and` and `or` are the min and max of truth values
        return graph.zero
    size = graph.total(do(op.ABS, do(op.GUARDED_MUL, *each)) for each in enumerate(slopes))
    return do(op.LESS_EQUAL, do(op.ABS, gap), do(op.MUL, graph.constant(_TIE), size))


def visited_slopes(
    model: Model, states: Array, parameters: Array, within: tuple[list[int], Array] | None = None
) -> Slopes:
    """For the equilibria that are the columns of `states`. A jump shows as the steepest slope.

    `within` gives the states to keep, and how every state changes with each of those.
    """
    n, lanes = states.shape
    jacobians = jacobian_tape(model)(states, parameters).T.reshape(-1, n, n)
    if within is not None and len(within[0]) < n:
        with np.errstate(invalid="ignore"):
            jacobians = jacobians[:, within[0]] @ within[1]
    found = Slopes(jacobians, np.zeros(jacobians.shape[:2]))
    if is_piecewise(model) and (tied := _tapes(model).ties(states, parameters).any(axis=0)).any():
        columns = np.broadcast_to(parameters.T, (lanes, len(parameters)))[tied].T
        kept, lift = within or (list(range(n)), np.eye(n))
        with np.errstate(all="ignore"):
            corners = _Corners(model, states[:, tied], columns, kept, lift)
            found.jacobians[tied], found.jumps[tied] = corners.slopes()
    return found


class _Corners:
    """Equilibria on switches, a column each. A move is a change in the kept states."""

    def __init__(
        self, model: Model, states: Array, parameters: Array, kept: list[int], lift: Array
    ) -> None:
        self.model, self.states, self.parameters = model, states, parameters
        self.kept, self.lift, self.tapes = kept, lift, _tapes(model)
        self.absent: Mask = ((states == 0) & ~model.is_signed[:, None])[kept]
        sizes = np.abs(states[kept])
        usual = np.where(states.any(axis=0), np.abs(states).max(axis=0), 1.0)
        self.reach = _REACH * np.where(sizes > 0, sizes, usual)
        self.rates = rates_tape(model)(states, parameters)[kept]
        slopes = np.nan_to_num(jacobian_tape(model)(states, parameters), posinf=0, neginf=0)
        terms = np.abs(slopes.reshape(len(states), *states.shape) * states)
        self.slack = _JUMP * terms.sum(axis=1)[kept]

    def slopes(self) -> Slopes:
        jumps = np.array([self._jump_along(axis) for axis in range(len(self.kept))])
        moves = self._feasible_moves(jumps == 0)
        sides = np.array([self._on(self.tapes.sides, each) for each in moves])
        jacobians = self._jacobians(moves[0])
        for lane in np.flatnonzero((sides != sides[0]).any(axis=(0, 1))).tolist():
            _, distinct = np.unique(sides[..., lane], axis=0, return_index=True)
            jacobians[lane] = self._visited(moves[distinct, :, lane], lane)
        # Any other jump leaves runs sliding along a switch, where no Jacobian describes them.
        sliding = np.isnan(jumps).any(axis=0)
        sliding |= np.any([self._pushes(each) != 0 for each in moves], axis=(0, 1))
        jumps = np.nan_to_num(jumps).T
        smooth = jumps == 0
        jacobians = np.where(smooth[:, :, None] & smooth[:, None], jacobians, 0.0)
        norms = np.abs(jacobians).sum(axis=(1, 2))[:, None]
        jacobians += (jumps * np.where(norms > 0, 2 * norms, 1.0))[:, None] * np.eye(len(self.kept))
        jacobians[sliding & (jumps <= 0).all(axis=1)] = np.nan
        return Slopes(jacobians, jumps)

    def _on(self, tape: Tape, moves: Array, lanes: slice = slice(None)) -> Array:
        states = np.broadcast_to(self.states[:, lanes], (len(self.states), moves.shape[1]))
        variables = np.vstack([states, np.zeros(moves.shape[1]), states + self.lift @ moves])
        return tape(variables, self.parameters[:, lanes])

    def _jacobians(self, moves: Array, lanes: slice = slice(None)) -> Array:
        n = len(self.states)
        whole = self._on(self.tapes.slopes, moves, lanes).T.reshape(-1, n, n)
        return np.asarray(whole[:, self.kept] @ self.lift)

    def _pushes(self, moves: Array) -> Array:
        """The sign of the jump in each rate, from the equilibrium to the side of these moves."""
        jumps = self._on(self.tapes.rates, moves)[self.kept] - self.rates
        return np.where(np.abs(jumps) > self.slack, np.sign(jumps), 0.0)

    def _jump_along(self, axis: int) -> Array:
        """What a jump does to one state. NaN if it holds it only by sliding, or from one side."""
        step = self.reach * np.eye(len(self.kept))[axis, :, None]
        above, below = self._pushes(step), -self._pushes(-step)
        outward = np.array([above[axis], np.where(self.absent[axis], above[axis], below[axis])])
        alone = self.absent[axis] | ~np.delete(above != 0, axis, 0).any(axis=0)
        held = (outward < 0).all(axis=0) & alone
        cases = [(outward > 0).any(axis=0), held, (outward < 0).any(axis=0)]
        return np.asarray(np.select(cases, [1.0, -1.0, np.nan]))

    def _feasible_moves(self, free: Mask) -> Array:
        """[probe, state, lane], in scattered directions that leave no compartment negative."""
        random = np.random.default_rng(5)
        shape = (_PROBES, len(self.kept), 1)
        moves = random.choice([-1.0, 1.0], shape) * random.uniform(0, 1, shape) ** 3 * self.reach
        moves = np.where(self.absent, np.abs(moves), moves) * free
        points = self.states + self.lift @ moves
        feasible = np.array([are_feasible(self.model, each, self.parameters) for each in points])
        spare = moves[feasible.argmax(axis=0), :, np.arange(moves.shape[2])].T
        return np.asarray(np.where((feasible | ~feasible.any(axis=0))[:, None], moves, spare))

    def _visited(self, moves: Array, lane: int) -> Array:
        """Of the sides that these moves reach, a row each, the Jacobian of the one that decides.

        A side keeps its runs if an eigenvector points into it. In a plane that settles the matter;
        with more states, runs that keep changing sides can grow although every side is stable.
        """
        one = slice(lane, lane + 1)
        jacobians = self._jacobians(moves.T, one)
        if not np.isfinite(jacobians).all():
            return np.asarray(jacobians[0] * np.nan)
        values, vectors = np.linalg.eig(jacobians)
        growth, planar = values.real.max(axis=1), len(self.kept) <= 2
        deciding = (values.imag == 0) & ((values.real > 0) | (values.real == growth[:, None]))
        keeping = [
            (values[side, k].real, side)
            for side, k in np.argwhere(deciding).tolist()
            if self._points_into(vectors[side, :, k].real, moves[side], one)
        ]
        if keeping:
            rate, side = max(keeping)
            if rate > 0 or planar or self.absent[:, lane].any() or (growth < 0).all():
                return np.asarray(jacobians[side])
        elif planar and len(moves) == 2 and values.imag.all():  # each side has half of every turn
            gains = growth / np.abs(values.imag).max(axis=1)
            if abs(gains.sum()) > _JUMP:
                return np.asarray(jacobians[np.abs(gains).argmax()])
        elif (planar or self.absent[:, lane].any()) and (growth < 0).all():
            return np.asarray(jacobians[growth.argmax()])
        return np.asarray(jacobians[0] * np.nan)

    def _points_into(self, vector: Array, move: Array, one: slice) -> bool:
        rays = vector[:, None] * [1.0, -1.0] / np.abs(vector / self.reach[:, one].T).max()
        rays = rays + _ASIDE * move[:, None]
        sides = self._on(self.tapes.sides, np.column_stack([rays, move]), one)
        inside = (sides[:, :-1] == sides[:, -1:]).all(axis=0)
        return bool((inside & ~(self.absent[:, one] & (rays < 0)).any(axis=0)).any())
