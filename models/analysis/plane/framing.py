"""Choosing axis ranges that show what matters. Once chosen, they grow but never shrink."""

import math
from collections.abc import Sequence

import numpy as np

from ...core.system import System
from ...simulation.runs import Ending, Run
from ...tape.machine import Array
from ..equilibria.find import Equilibrium
from .portrait import portrait
from .projection import Range, Window, project

_HEADROOM = 0.12  # beyond the outermost feature, as a share of the span
_UNDERHANG = 0.04  # below zero, so that points on an axis show whole
_LEVEL = 1e-3  # of their size: values that differ by less are drawn from zero, as a level line
_NO_SPAN, _ROUNDING = 1e-200, 1e-6  # a range that is none; a share of one that is not below zero
_FAR_FROM_ZERO = 0.6  # features all beyond this share of the largest do not need the origin
_FAR = 8.5  # times the equilibria: a run may arrive from beyond this, or escape beyond it, unseen
_NEARBY = 1.6  # an infeasible crossing or a nullcline's crest this close by is worth showing
_SLACK = 1e-3  # of a range, half a pixel: a value no further below it is still inside
_MARK = 0.015  # of a range: a mark nearer than this to the far edge would be cut by it
_TOO_SMALL = 0.4  # a range is loose once a fresh one would be less than this share of it
_CROPPED = 0.4  # and cropped once a fresh one would pass it by this share, well over headroom
_DECADES = 8  # the most that a logarithmic axis shows of a run that decays for ever
_ROUNDED_ZERO = 1e-14  # beside the largest value; a logarithmic axis does not reach for less


def plane_window(
    system: System,
    equilibria: Sequence[Equilibrium],
    run: Run,
    others: Array,
    previous: Window | None = None,
    logarithmic: tuple[bool, bool] = (False, False),
) -> Window:
    """Around the feasible equilibria, the main run and the `others`, which all must show."""
    points = project(system, _columns(system, [each.state for each in equilibria]))
    feasible = np.array([each.feasible for each in equilibria], dtype=bool)
    anchors = _finite(np.concatenate([points[:, feasible], others], axis=1))
    needed = np.concatenate([anchors, _within_reach(system, run, anchors)], axis=1)
    if not needed.size:
        needed = np.array([[0.0, 1.0], [0.0, 1.0]])
    wanted = np.concatenate([needed, _welcome(system, needed, anchors, points[:, ~feasible])], 1)
    ranges = [
        fitted_decades(needed[axis], old, anchors[axis])
        if logarithmic[axis]
        else _kept(old, _extent(needed[axis]), fitted(_extent(wanted[axis])))
        for axis, old in enumerate(previous.ranges if previous else (None, None))
    ]
    return Window(*ranges[0], *ranges[1], log_x=logarithmic[0], log_y=logarithmic[1])


def _within_reach(system: System, run: Run, anchors: Array) -> Array:
    """Every peak and trough of a run shows. Only a distant start or an escape is cut short."""
    path = _finite(project(system, run.states))
    reach = _FAR * np.abs(anchors).max(axis=1, keepdims=True, initial=0.0)
    if run.ending is Ending.BLOW_UP:
        reach = np.maximum(reach, _FAR * np.abs(path[:, :1]).max(initial=0.0))
    else:
        reach[reach == 0] = np.inf
        ways = np.sign(np.diff(path, axis=1))
        turns = np.abs(path[:, 1:-1]) * (ways[:, :-1] != ways[:, 1:])
        # An outbreak that is still rising when time runs out is no escape.
        end = np.minimum(np.abs(path[:, -1:]), np.abs(system.start()).sum())
        reach = np.concatenate([reach, turns, end], axis=1).max(axis=1, keepdims=True)
    return np.clip(path, -reach, reach)


def _welcome(system: System, needed: Array, anchors: Array, infeasible: Array) -> Array:
    """What is worth room when axes are chosen, but not worth moving them for."""
    limit = needed.max(axis=1, keepdims=True) * _NEARBY
    # With every equilibrium on the x-axis, only the nullclines give the other axis a scale.
    crest_limit = limit if anchors[1].any() else np.maximum(limit, limit[0])
    near = ((infeasible > 0) & (infeasible < limit)).all(axis=0)
    return np.concatenate([infeasible[:, near], _crests(system, crest_limit)], axis=1)


def _columns(system: System, states: list[Array]) -> Array:
    return np.array(states).reshape(-1, len(system.model.states)).T


def _finite(points: Array) -> Array:
    return points[:, np.isfinite(points).all(axis=0)]


def _extent(values: Array) -> Range:
    return float(values.min()), float(values.max())


def _crests(system: System, limit: Array) -> Array:
    """The top of the x-nullcline where it is an arch, as f(N) is."""
    right, top = limit[:, 0].tolist()
    if min(right, top) <= 0:
        return np.empty((2, 0))
    curve = portrait(system, Window(0.01 * right, right, 0.01 * top, top)).nullclines[0].curve
    y = curve[1]
    return curve[:, 1:-1][:, (y[1:-1] > y[:-2]) & (y[1:-1] > y[2:])]


def fitted(extent: Range, previous: Range | None = None, from_zero: bool = False) -> Range:
    """A range for features of this extent: the previous one, grown where they have left it."""
    low, high = extent
    needs_origin = from_zero or low < _FAR_FROM_ZERO * high or high - low <= _LEVEL * abs(high)
    if needs_origin:
        low, high = min(low, 0.0), max(high, 0.0)
    span = high - low if high - low > _NO_SPAN else 1.0
    below = _UNDERHANG if low > -_ROUNDING * span and needs_origin else 2 * _HEADROOM
    return _kept(previous, extent, rounded(low - below * span, low + span * (1 + _HEADROOM)))


def fitted_decades(
    values: Array, previous: Range | None = None, anchors: Array | None = None
) -> Range:
    """The same for a logarithmic axis, in powers of ten. `anchors` show however small they are."""
    positive = values[values > 0]
    if not positive.size:
        return previous or (-1.2, 0.4)
    low, high = _extent(np.log10(positive))
    low = max(low, high - _DECADES)
    if anchors is not None:
        real = anchors[anchors > _ROUNDED_ZERO * positive.max()]
        low = float(np.log10(real).min(initial=low))
    return _kept(previous, (low, high), (math.floor(low) - 0.2, round(high + 0.4, 1)))


def _kept(previous: Range | None, extent: Range, fresh: Range) -> Range:
    """Each end stays where it was, unless the extent has passed it."""
    if previous is None:
        return fresh
    low, high = previous
    if extent[0] < low - _SLACK * (high - low):
        low = min(fresh[0], low)
    if extent[1] > high - _MARK * (high - low):
        high = max(fresh[1], high)
        # The margin below zero keeps its share, or marks on the axis would be cut in half.
        low = min(fresh[0], low) if low <= 0 else low
    return low, high


def is_loose(shown: Window, fresh: Window) -> bool:
    """Whether what matters has become small in these axes."""
    return bool((fresh.span < _TOO_SMALL * shown.span).any())


def is_cropped(shown: Window, fresh: Window) -> bool:
    """Whether much that fresh axes would make room for lies beyond these."""
    beyond = fresh.corner + fresh.span - (shown.corner + shown.span)
    return bool((beyond > _CROPPED * shown.span).any())


def rounded(low: float, high: float) -> Range:
    """To a thousandth of the span or finer, which keeps links short."""
    digits = 3 - math.floor(math.log10(high - low))
    return round(low, digits), round(high, digits)
