"""Parameter values that leave a rate of change without a value at any state, as T = 0 does E/T."""

import numpy as np

from ..basics.numbers import exact
from ..basics.words import Message
from ..tape import machine as op
from ..tape.machine import Array, Program
from .declaration import Model
from .tapes import rates_tape

# A rate such as √(K − x) has a value at one of these sizes, unless the parameters are at fault.
_SIZES = 10.0 ** np.arange(-9, 10, 3)
_MOST_NAMED = 4


def undefined_rates(model: Model, parameters: Array, start: Array) -> list[Message]:
    """At most one message, for the first such rate. It names the parameters at fault."""
    tape, n = rates_tape(model), start.size
    if np.isfinite(tape(start, parameters)).all():
        return []
    scatter = np.random.default_rng(0).uniform(0.1, 1, (n + 1, 2 * _SIZES.size))
    points = np.column_stack([scatter * np.tile(_SIZES, 2), np.r_[start, 0.0]])
    points[:n][model.is_signed, : _SIZES.size] *= -1
    _, body, _, outputs, first_parameter, _ = tape.program
    registers = op.prepare(tape.program, parameters, points.shape[1])
    registers[: n + 1] = points
    op.run(body, registers, points.shape[1])
    for state, output in zip(model.state_names, outputs.tolist(), strict=True):
        places = sorted(each - first_parameter for each in _causes(tape.program, registers, output))
        named = [
            f"{model.parameter_names[i]} = {exact(parameters[i])}"
            for i in places
            if 0 <= i < parameters.size
        ]
        if named:
            return [Message("rate.undefined", {"state": state, "values": named[:_MOST_NAMED]})]
    return []


def _causes(program: Program, registers: Array, output: int) -> set[int]:
    """The registers beneath the operations at which an output first loses its value."""
    setup, body, *_ = program
    lost, zero = np.array([~np.isfinite(registers), registers == 0]).all(axis=2).reshape(2, -1)
    causes = {output} if lost[output] else set()
    for operation, target, *operands in reversed([*setup.tolist(), *body.tolist()]):
        if target not in causes:
            continue
        # Unused operands are filled in as register 0, which is a state and so is never named.
        if lost[target] and lost[operands].any():
            causes.update(each for each in operands if lost[each])
        elif lost[target] and operation == op.DIV:
            causes.add(operands[1])
        elif zero[target] and operation in (op.MUL, op.DIV):
            causes.update(each for each in operands if zero[each])
        else:
            causes.update(operands)
    return causes
