"""The kernel that gathers equilibria: Newton's method from many starts on every face.

Starts are the roots of a neighbouring lane, points just inside the roots of smaller faces (where a
disease invades), a fixed scatter, and both sides of each new root (where a fold's partner lies).
A close search adds a ladder from each root to the face's border, where a backward branch's saddle
lies. With switches it is finer, since Newton's method finds a root only from the root's own side.
"""

import math

import numpy as np

from ...tape.jit import inner, kernel
from ...tape.machine import PROGRAM, Array, Indices, Mask, Program, evaluate, prepare
from .doubts import POLE, SWAMPED
from .log_newton import AT_REST, FIRM, LIGHT, Problem, converge, place, weakest

ABSENT, SIMPLE, DOUBLE, CONTINUUM = range(4)
_INSIDE, _BORDER, _OUTSIDE = range(3)  # where a state lies, seen from a face

_WEAK = 1e-5  # a singular value below this calls for a closer look
_SAME = 1e-9  # in logarithms; rounding divided by the singular value is added to it
_BLURRED = 1e3  # times further than a simple root, a double one may lie from where it was found
ROUNDING = 10 * AT_REST  # what the last Newton step may leave in a state
_FLAT = 100 * AT_REST  # a singular value below this is zero
_STRIDE = 0.25  # in logarithms: how far from a root its partner or its continuum is sought
_NUDGE = 1e-3  # at a double root, this step raises the singular value by more than its inverse
_VISIBLE = 1e-5  # share of the largest state that a real continuum moves, and a rounding error not
_SEEDING, _TRACE = 3e-2, 1e-7  # sizes at which absent states are brought in, beside the largest
_INVADED = 16  # roots of smaller faces from which a face is entered: three groups have fifteen
_RUNG, _RUNGS = 0.7, 32  # a ladder's ratio, and enough rungs to go down five decades
_SPARSE = 5  # smooth equations need only one rung in this many
_VANISHING = 1e-120  # stands in for an origin at which the rates are 0/0


@inner
def _enter(problem: Problem, state: Array, arrival: float, u: Array) -> None:
    for a, i in enumerate(problem.face):
        value = state[i]
        u[a] = math.asinh(value) if problem.signed[i] else math.log(value if value > 0 else arrival)


@inner
def _apart(a: Array, b: Array, count: int) -> float:
    distance = 0.0
    for i in range(count):
        distance = max(distance, abs(a[i] - b[i]))
    return distance


@inner
def _largest(state: Array, count: int) -> float:
    size = 0.0
    for i in range(count):
        size = max(size, abs(state[i]))
    return size


@inner
def _relation(state: Array, present: Mask, signed: Mask) -> int:
    relation = _INSIDE
    for i in range(present.size):
        if state[i] != 0 and not present[i]:
            return _OUTSIDE
        if state[i] == 0 and present[i] and not signed[i]:
            relation = _BORDER
    return relation


@inner
def _others_rest(problem: Problem, u: Array, absent: Mask) -> bool:
    """Whether the states left out of the face do stay zero at u."""
    registers, outputs, face, n = (
        problem.registers[:, 0],
        problem.outputs,
        problem.face,
        absent.size,
    )
    for nearly in (0.0, _VANISHING):
        for i in range(n):
            registers[i] = nearly
        place(problem, u)
        undefined, resting = False, True
        for i in range(n):
            registers[i] = registers[i] if face.size else 0.0
            gain, loss = registers[outputs[i]], registers[outputs[n + i]]
            if absent[i]:
                undefined |= math.isnan(gain + loss)
                resting &= abs(gain - loss) <= AT_REST * gain + math.sqrt(nearly)
        if face.size or not undefined:
            return resting
    return False


@inner
def _classify(problem: Problem, u: Array, direction: Array, strength: float, size: float) -> int:
    """What kind of root u is, given its weakest direction. At a threshold rounding feigns one."""
    if strength > _WEAK:
        return SIMPLE
    trial, spare, m = np.empty_like(u), np.empty_like(u), u.size
    largest, moved = size, 0.0
    for a in range(m):
        value = math.cosh(u[a]) if problem.signed[problem.face[a]] else math.exp(u[a])
        largest, moved = max(largest, value), max(moved, abs(direction[a]) * value)
    for turn in range(4):
        for a in range(m):
            trial[a] = u[a] + (_STRIDE if turn % 2 else -_STRIDE) * direction[a]
        stays = converge(problem, trial, trial[:0], LIGHT if turn < 2 else FIRM)
        stays = stays and _apart(trial, u, m) > _STRIDE / 4
        if stays and weakest(problem, trial, spare) < _FLAT:
            return CONTINUUM if min(moved, size) > _VISIBLE * largest else ABSENT
    for a in range(m):
        trial[a] = u[a] + _NUDGE * direction[a]
    return DOUBLE if strength < _NUDGE * weakest(problem, trial, spare) else SIMPLE


@inner
def _absorb_ends(
    problem: Problem, present: Mask, start: Array, found: Array, kinds: Indices, newest: int
) -> None:
    """A continuum takes in the roots where it meets smaller faces, and stands nearest the start."""
    n, signed, u = present.size, problem.signed, np.empty(problem.face.size)
    for k in range(kinds.size):
        if k != newest and kinds[k] != ABSENT and _relation(found[k], present, signed) == _BORDER:
            size = max(_largest(found[k], n), _largest(found[newest], n))
            _enter(problem, found[k], _TRACE * size, u)
            arrived = converge(problem, u, u[:0], LIGHT)
            if arrived and _apart(problem.registers[:, 0], found[k], n) < 10 * _VISIBLE * size:
                kinds[k] = ABSENT
                if _apart(found[k], start, n) <= _apart(found[newest], start, n) + _SAME * size:
                    for i in range(n):
                        found[newest, i] = found[k, i]


@inner
def _search_face(
    problem: Problem, present: Mask, absent: Mask, start: Array, scatter: Array, earlier: Array,
    found: Array, kinds: Indices, queue: Array, shunned: Array, doubts: Program, parameters: Array,
    piecewise: bool,
) -> bool:  # fmt: skip
    """`queue` is room for the starts; `shunned` for the root that each is deflated from, or NaN."""
    registers, signed, face = problem.registers[:, 0], problem.signed, problem.face
    n, m = present.size, face.size
    u, direction, trial = np.empty(m), np.empty(m), np.empty(m)
    size = _largest(start, n) or 1.0
    for i in range(n):
        registers[i] = 0.0
    _enter(problem, start, _SEEDING * size, queue[0])
    queued, invaded, border, between = 1, 0, -1, np.empty(n)
    usual = size  # the start is no guide to it where most hosts are a remainder, as N − I − V
    for k in range(kinds.size):
        usual = usual if kinds[k] == ABSENT else max(usual, _largest(found[k], n))
    for k in range(len(earlier) if m else 0):
        if not math.isnan(earlier[k, 0]) and _relation(earlier[k], present, signed) == _INSIDE:
            _enter(problem, earlier[k], size, queue[queued - 1])
            _enter(problem, start, _SEEDING * size, queue[queued])
            queued += 1
    for k in range(kinds.size - 1, -1, -1):
        if (
            kinds[k] != ABSENT
            and invaded < _INVADED
            and _relation(found[k], present, signed) == _BORDER
        ):
            invaded, border = invaded + 1, max(border, k)
            for arrival in (_SEEDING, _TRACE):
                _enter(problem, found[k], arrival * (_largest(found[k], n) or size), queue[queued])
                queued += 1
    for k in range(len(scatter) if m else 0):
        for a in range(m):
            offset = scatter[k, face[a]]
            spread = size * math.exp(offset / 2)
            sign = 1.0 if offset * 1e3 % 2 < 1 else -1.0
            queue[queued, a] = (
                math.asinh(sign * spread) if signed[face[a]] else offset + math.log(size)
            )
        queued += 1
    plain, taken, swamped = queued, 0, False
    while taken < queued:
        for a in range(m):
            u[a] = queue[taken, a]
        avoided = shunned[taken, : m if plain <= taken and not math.isnan(shunned[taken, 0]) else 0]
        taken += 1
        if not converge(problem, u, avoided, LIGHT):
            continue
        free, nearest = kinds.size, math.inf
        for k in range(kinds.size - 1, -1, -1):
            if kinds[k] == ABSENT:
                free = k
            elif _relation(found[k], present, signed) == _INSIDE:
                _enter(problem, found[k], size, trial)
                nearest = min(
                    nearest, _apart(trial, u, m) / (_BLURRED if kinds[k] == DOUBLE else 1)
                )
        if nearest < _SAME or free == kinds.size or not _others_rest(problem, u, absent):
            continue
        strength = weakest(problem, u, direction) if m else 1.0
        if nearest < _SAME + ROUNDING / strength:
            continue
        kind = _classify(problem, u, direction, strength, usual)
        if kind == ABSENT:
            continue
        place(problem, u)
        doubt = evaluate(doubts, problem.registers[:n], parameters)[0, 0]
        if doubt == POLE or (doubt == SWAMPED and kind == CONTINUUM):
            swamped |= doubt == SWAMPED
            continue
        kinds[free] = kind
        for i in range(n):
            found[free, i] = 0.0 if signed[i] and abs(registers[i]) < ROUNDING else registers[i]
        if kind == CONTINUUM:
            _absorb_ends(problem, present, start, found, kinds, free)
            return False
        for turn in range(4 if piecewise else 2):
            stride = _STRIDE if turn % 2 else -_STRIDE
            if m and queued < len(queue):
                for a in range(m):
                    queue[queued, a] = u[a] + stride * direction[a]
                    # Beyond a corner the equations are others, and deflation only overshoots.
                    shunned[queued, a] = u[a] if turn < 2 else np.nan
                queued += 1
        rungs = _RUNGS if border >= 0 and len(scatter) > 2 else 0
        for rung in range(1, rungs + 1, 1 if piecewise else _SPARSE):
            if queued < len(queue):
                for i in range(n):
                    between[i] = found[border, i] + _RUNG**rung * (
                        found[free, i] - found[border, i]
                    )
                _enter(problem, between, size, queue[queued])
                shunned[queued, 0] = np.nan
                queued += 1
    return swamped


@kernel(
    f"b1({PROGRAM}, {PROGRAM}, f8[:, ::1], f8[:, ::1], f8[:, ::1], b1[::1], b1[::1],"
    " b1[:, ::1], f8[:, :, ::1], f8[:, :, ::1], f8[:, :, ::1], i8[:, ::1], b1)",
    long=True,
)
def gather(
    program: Program, doubts: Program, parameters: Array, starts: Array, weights: Array,
    signed: Mask, active: Mask, faces: Mask, scatters: Array, earlier: Array, found: Array,
    kinds: Indices, piecewise: bool,
) -> bool:  # fmt: skip
    """Fill found[lane, root, state] and kinds[lane, root]. Inputs have a row for each lane.

    The lanes take turns with the scatters, and each starts from its row of `earlier` roots too.
    `kinds` comes filled with ABSENT. Returns whether rounding hid a part of some face.
    """
    n, room = signed.size, kinds.shape[1]
    totals, members = np.empty(len(weights)), np.empty(n, dtype=np.int64)
    absent = np.empty(n, dtype=np.bool_)
    queue = np.empty((1 + 5 * room + 3 * _RUNGS + 2 * _INVADED + scatters.shape[1], n))
    shunned, column, swamped = np.empty_like(queue), np.empty((parameters.shape[1], 1)), False
    _, code, _, outputs, _, _ = program
    for lane in range(len(parameters)):
        for row in range(len(weights)):
            totals[row] = 0.0
            for i in range(n):
                totals[row] += weights[row, i] * starts[lane, i]
        registers = prepare(program, parameters[lane], 1)
        for i in range(column.size):
            column[i, 0] = parameters[lane, i]
        for present in faces:
            m = 0
            for i in range(n):
                absent[i] = active[i] and not present[i]
                if present[i]:
                    members[m] = i
                    m += 1
            rows = np.empty((2 * m + totals.size, m + 1))
            swamped |= _search_face(
                Problem(code, outputs, registers, weights, totals, signed, members[:m], rows),
                present, absent, starts[lane], scatters[lane % len(scatters)], earlier[lane],
                found[lane], kinds[lane], queue, shunned, doubts, column, piecewise,
            )  # fmt: skip
        for k in range(room):
            if kinds[lane, k] == ABSENT:
                for i in range(n):
                    found[lane, k, i] = np.nan
    return swamped
