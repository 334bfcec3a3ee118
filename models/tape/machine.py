"""The register machine. Each register is a row of lanes, and an instruction sweeps all lanes.

Registers hold, in order: the variables, the parameters, the constants, then intermediate results.
"""

import math
from typing import Final, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .jit import borrowing, inner, kernel
from .packs import WIDE, choose, in_any, packed, packs_of, padded

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]
Code: TypeAlias = NDArray[np.uint32]  # rows of: operation, target, three operands

# Set-up code (needs only parameters), body code, constants, output registers, the number of
# variables, the number of registers. A plain tuple, because Numba recognises those fastest.
Program: TypeAlias = tuple[Code, Code, Array, Indices, int, int]
PROGRAM = "Tuple((u4[:, ::1], u4[:, ::1], f8[::1], i8[::1], i8, i8))"
BODY: Final = 1
OUTPUTS: Final = 3

ADD, SUB, MUL, DIV, NEG, SQRT, POW = range(7)
SHARE_POW = 7  # a power of something that cannot be negative: rounding below 0 counts as 0
GUARDED_MUL = 8  # zero when the first factor is, even if the second is infinite
SELECT, MIN, MAX, LESS, LESS_EQUAL, EQUAL, ATAN2, MOD = range(9, 17)
EXP, LOG, ABS, SIGN, FLOOR, SIN, COS, TAN, ASIN, ACOS, ATAN = range(17, 28)
SINH, COSH, TANH, ASINH, ACOSH, ATANH, ERF = range(28, 35)

# Lanes evaluated together: enough to hide the dispatch, few enough to stay in the L1 cache.
BLOCK = 128


@inner
def _power(base: float, exponent: float) -> float:
    if exponent == 1.0:
        return base
    if exponent == 2.0:
        return base * base
    if exponent == 0.0:
        return 1.0
    return float(base**exponent)


@inner
def _share_power(base: float, exponent: float) -> float:
    return _power(0.0 if base < 0.0 and exponent != np.floor(exponent) else base, exponent)


@kernel("f8(i8, f8, f8, f8)")
def apply(operation: int, a: float, b: float, c: float) -> float:
    """One operation on one lane."""
    if operation == ADD:
        return a + b
    if operation == SUB:
        return a - b
    if operation == MUL:
        return a * b
    if operation == DIV:
        return a / b
    if operation == NEG:
        return -a
    if operation == SQRT:
        return math.sqrt(a)
    if operation == POW:
        return _power(a, b)
    if operation == SHARE_POW:
        return _share_power(a, b)
    if operation == GUARDED_MUL:
        return 0.0 if a == 0.0 else a * b
    if operation == SELECT:
        return b if a != 0.0 else c
    if operation == MIN:
        return float(np.minimum(a, b))
    if operation == MAX:
        return float(np.maximum(a, b))
    if operation == LESS:
        return 1.0 if a < b else 0.0
    if operation == LESS_EQUAL:
        return 1.0 if a <= b else 0.0
    if operation == EQUAL:
        return 1.0 if a == b else 0.0
    if operation == ATAN2:
        return math.atan2(a, b)
    if operation == MOD:
        return a - b * float(np.floor(a / b))
    if operation == EXP:
        return math.exp(a)
    if operation == LOG:
        return math.log(a)
    if operation == ABS:
        return abs(a)
    if operation == SIGN:
        return float(np.sign(a))
    if operation == FLOOR:
        return float(np.floor(a))
    if operation == SIN:
        return math.sin(a)
    if operation == COS:
        return math.cos(a)
    if operation == TAN:
        return math.tan(a)
    if operation == ASIN:
        return math.asin(a)
    if operation == ACOS:
        return math.acos(a)
    if operation == ATAN:
        return math.atan(a)
    if operation == SINH:
        return math.sinh(a)
    if operation == COSH:
        return math.cosh(a)
    if operation == TANH:
        return math.tanh(a)
    if operation == ASINH:
        return math.asinh(a)
    if operation == ACOSH:
        return math.acosh(a)
    if operation == ATANH:
        return math.atanh(a)
    return math.erf(a)


@borrowing
def _run_lane(code: Code, registers: Array, j: int) -> None:
    for row in range(code.shape[0]):
        operation, a, b = code[row, 0], registers[code[row, 2], j], registers[code[row, 3], j]
        if operation == MUL:
            value = a * b
        elif operation == ADD:
            value = a + b
        elif operation == SUB:
            value = a - b
        elif operation == DIV:
            value = a / b
        elif operation == NEG:
            value = -a
        else:
            value = apply(operation, a, b, registers[code[row, 4], j])
        registers[code[row, 1], j] = value


@borrowing
def _one_or_two(packs: Array, row: int, count: int) -> bool:
    other = 0.0
    for j in range(count):
        other += abs((packs[row, j] - 1) * (packs[row, j] - 2))
    return not in_any(other)


@kernel("void(u4[:, ::1], f8[:, ::1], i8)")
def run(code: Code, registers: Array, lanes: int) -> None:
    """Execute code on the first `lanes` lanes: four at a time, if the registers are `padded`."""
    if registers.shape[1] % WIDE:
        for j in range(lanes):
            _run_lane(code, registers, j)
        return
    packs, count = packed(registers), packs_of(lanes)
    for row in range(code.shape[0]):
        operation, to = code[row, 0], code[row, 1]
        a, b, c = code[row, 2], code[row, 3], code[row, 4]
        if operation == MUL:
            for j in range(count):
                packs[to, j] = packs[a, j] * packs[b, j]
        elif operation == ADD:
            for j in range(count):
                packs[to, j] = packs[a, j] + packs[b, j]
        elif operation == SUB:
            for j in range(count):
                packs[to, j] = packs[a, j] - packs[b, j]
        elif operation == DIV:
            for j in range(count):
                packs[to, j] = packs[a, j] / packs[b, j]
        elif operation == NEG:
            for j in range(count):
                packs[to, j] = -packs[a, j]
        elif operation == SQRT:
            for j in range(count):
                packs[to, j] = math.sqrt(packs[a, j])
        elif POW <= operation <= SHARE_POW and _one_or_two(packs, b, count):
            for j in range(count):
                packs[to, j] = packs[a, j] * choose(packs[b, j] - 1, packs[a, j], 1.0)
        else:
            for j in range(lanes):
                registers[to, j] = apply(
                    operation, registers[a, j], registers[b, j], registers[c, j]
                )


@kernel(f"f8[:, ::1]({PROGRAM}, f8[::1], i8)")
def prepare(program: Program, parameters: Array, lanes: int) -> Array:
    """Registers for lanes that share their parameters. Write variables, then `run` the body.

    To give lanes parameters of their own, overwrite those rows and `run` the set-up code again.
    """
    setup, _, constants, _, variable_count, register_count = program
    column = np.zeros((register_count, 1))
    for i in range(parameters.size):
        column[variable_count + i, 0] = parameters[i]
    for i in range(constants.size):
        column[variable_count + parameters.size + i, 0] = constants[i]
    run(setup, column, 1)
    registers = np.empty((register_count, lanes))
    for i in range(register_count):
        for j in range(lanes):
            registers[i, j] = column[i, 0]
    return registers


@kernel(f"f8[:, ::1]({PROGRAM}, f8[:, ::1], f8[:, ::1])", wide=True)
def evaluate(program: Program, variables: Array, parameters: Array) -> Array:
    """Outputs by lanes. Either input has a column per lane, or one column for all of them.

    Variables left out at the end (time, usually) are zero.
    """
    setup, body, _, outputs, variable_count, _ = program
    own_variables, own_parameters = variables.shape[1] != 1, parameters.shape[1] != 1
    lanes = variables.shape[1] if own_variables else parameters.shape[1]
    result = np.empty((outputs.size, lanes))
    if lanes == 0:
        return result
    room = padded(min(lanes, BLOCK)) if lanes > 1 else 1
    registers = prepare(program, parameters[:, 0].copy(), room)
    for first in range(0, lanes, BLOCK):
        width = min(BLOCK, lanes - first)
        if own_parameters:
            for i in range(parameters.shape[0]):
                for j in range(width):
                    registers[variable_count + i, j] = parameters[i, first + j]
            run(setup, registers, width)
        for i in range(variables.shape[0]):
            for j in range(width):
                registers[i, j] = variables[i, first + j if own_variables else 0]
        run(body, registers, width)
        for i in range(outputs.size):
            for j in range(width):
                result[i, first + j] = registers[outputs[i], j]
    return result
