"""Bounds on a tape's values over a stretch of time, by interval arithmetic."""

import math

import numpy as np

from ..tape import machine as op
from ..tape.jit import borrowing, linked
from ..tape.machine import BODY, Array, Code, Program, apply


def resting_on(program: Program, variable: int) -> Code:
    """The instructions whose results change with one variable."""
    moving, rows = {variable}, []
    for operation, to, *operands in program[BODY].tolist():
        used = 3 if operation == op.SELECT else 1 if _is_unary(operation) else 2
        if not moving.isdisjoint(operands[:used]):
            moving.add(to)
            rows.append([operation, to, *operands[:used], *[operands[0]] * (3 - used)])
    return np.array(rows, dtype=np.uint32).reshape(-1, 5)


def _is_unary(operation: int) -> bool:
    return operation in (op.NEG, op.SQRT) or operation >= op.EXP


@borrowing
def _passes(low: float, high: float, point: float, period: float) -> bool:
    return bool(np.floor((high - point) / period) != np.floor((low - point) / period))


@linked("u4[:, ::1]", "f8[::1]", "f8[::1]")
def enclose(code: Code, low: Array, high: Array) -> None:
    """Each result lies between its values at the corners, and at any turn or break within."""
    for row in range(len(code)):
        operation, to, c = code[row, 0], code[row, 1], code[row, 4]
        a0, a1, b0, b1 = (
            low[code[row, 2]],
            high[code[row, 2]],
            low[code[row, 3]],
            high[code[row, 3]],
        )
        least, most = np.inf, -np.inf
        for corner in range(4 if b0 < b1 and operation < op.EXP else 2):
            a, b = a1 if corner & 1 else a0, b1 if corner & 2 else b0
            value = a * b if operation == op.MUL else apply(operation, a, b, low[c])
            if np.isnan(value):
                least, most = -np.inf, np.inf
            else:
                least, most = min(least, value), max(most, value)
        if operation <= op.MUL:
            pass
        elif operation == op.SELECT:
            least, most = (b0, b1) if a0 != 0 or a1 != 0 else (np.inf, -np.inf)
            if a0 <= 0 <= a1:
                least, most = min(least, low[c]), max(most, high[c])
        elif operation == op.SIN or operation == op.COS:
            crest = math.pi / 2 if operation == op.SIN else 0.0
            most = 1.0 if _passes(a0, a1, crest, math.tau) else most
            least = -1.0 if _passes(a0, a1, crest + math.pi, math.tau) else least
        elif operation == op.MOD:
            if np.floor(a0 / b1) != np.floor(a1 / b0) or np.floor(a0 / b0) != np.floor(a1 / b1):
                least, most = min(b0, 0.0), max(b1, 0.0)
        elif operation == op.EQUAL:
            most = 1.0 if a0 <= b1 and b0 <= a1 else most
            least = 0.0 if a0 < a1 or b0 < b1 else least
        elif operation == op.DIV or operation == op.TAN:
            if b0 < 0 < b1 if operation == op.DIV else _passes(a0, a1, math.pi / 2, math.pi):
                least, most = -np.inf, np.inf
        elif a0 < 0 <= a1:
            if operation == op.ATAN2 and b0 <= 0:
                least, most = -math.pi, math.pi
            elif operation == op.COSH or operation == op.ABS:
                least = 1.0 if operation == op.COSH else 0.0
            elif operation == op.POW or operation == op.SHARE_POW:
                least, most = (-np.inf, np.inf) if b0 < 0 else (min(least, 0.0), most)
        low[to], high[to] = least, most
