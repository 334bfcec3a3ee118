"""How much of each rate is rounding, by running error analysis over the tape.

A rate that is proportional to small states has rounding as small as they are, so those states can
be followed to any depth. A difference of large terms has the rounding of those terms, and no step,
however short, can be more exact than that. See Higham, *Accuracy and Stability of Numerical
Algorithms*, section 3.3.
"""

import numpy as np

from ...tape import machine as op
from ...tape.jit import linked
from ...tape.machine import PROGRAM, Array, Program, apply

_EPSILON = float(np.finfo(np.float64).eps)
# A divisor with this share of rounding in it is about to vanish, and that excuses no error.
_AT_A_POLE = 1e-6
_MAGNIFIED = 1024.0  # an operand is moved by so many times its error, to read a function's slope


@linked(PROGRAM, "f8[:, ::1]", "i8", "f8[::1]", "f8[:, ::1]", "i8")
def measure(
    program: Program, registers: Array, column: int, errors: Array, noise: Array, j: int
) -> None:
    """Bounds for the outputs just computed in a column of registers go to noise[:, j]."""
    _, body, _, outputs, variables, _ = program
    for i in range(errors.size):
        errors[i] = _EPSILON * abs(registers[i, column]) if i < variables else 0.0
    for row in range(len(body)):
        operation, to, first, second = body[row, 0], body[row, 1], body[row, 2], body[row, 3]
        a, b, value = registers[first, column], registers[second, column], registers[to, column]
        of_a, of_b = errors[first], errors[second]
        if operation == op.ADD or operation == op.SUB:
            error = of_a + of_b
        elif operation == op.MUL or operation == op.GUARDED_MUL:
            error = of_a * abs(b) + of_b * abs(a)
        elif operation == op.DIV:
            error = (of_a + of_b * abs(value)) / abs(b)
        elif operation == op.SELECT:
            error = of_b if a else errors[body[row, 4]]
        elif operation == op.NEG or operation == op.MOD:
            error = of_a
        elif operation == op.FLOOR or op.LESS <= operation <= op.EQUAL:
            error = 0.0
        else:
            moved = apply(operation, a + _MAGNIFIED * of_a, b + _MAGNIFIED * of_b, 0.0)
            error = abs(moved - value) / _MAGNIFIED
        divides = operation == op.DIV and of_b > _AT_A_POLE * abs(b)
        divides |= op.POW <= operation <= op.SHARE_POW and b < 0 and of_a > _AT_A_POLE * abs(a)
        errors[to] = (0.0 if divides else error) + _EPSILON * abs(value)
        errors[to] = errors[to] if errors[to] < np.inf else 0.0
    for i in range(len(noise)):
        noise[i, j] = errors[outputs[i]]
