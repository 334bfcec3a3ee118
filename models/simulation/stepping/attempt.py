"""One trial step in the first `count` lanes, a pack at a time, each by its own method."""

from ...tape.jit import borrowing
from ...tape.machine import BODY, OUTPUTS, run
from ...tape.packs import choose, in_any, packed, packs_of
from . import delays, rosenbrock, switches, tsitouras
from .lanes import IMPLICIT, NOW, RUNNING, TAKEN, Lanes, value_at

_END, _INSIDE = 6, 7  # stages


@borrowing
def attempt(lanes: Lanes, count: int, implicit: bool) -> None:
    """From the rates in k[0], the other stages, the new states, their errors and their curves."""
    y, k, new = packed(lanes.y), packed(lanes.k), packed(lanes.new)
    h = packed(lanes.h)[: packs_of(count)]
    registers, trial = packed(lanes.rates.registers), packed(lanes.trial)
    matrices, u = packed(lanes.matrices), packed(lanes.increments)
    curve, estimate, n = packed(lanes.curve), packed(lanes.estimate), len(y)
    for stage in range(1, _END + 1):
        tsitouras.place(stage, y, k, h, registers)
        for j in range(h.size):
            chosen, node = trial[IMPLICIT, j], tsitouras.NODES[stage]
            if implicit and in_any(chosen):
                size = choose(chosen, h[j], 1.0)
                node = choose(chosen, rosenbrock.NODES[stage], node)
                if stage == 1:
                    rosenbrock.factorise(matrices, j, size)
                rosenbrock.place(stage, y, k, size, matrices, u, j, chosen, registers)
            registers[n, j] = trial[NOW, j] + node * h[j]
        _read_rates(lanes, count, stage)
    for i in range(n):
        for j in range(h.size):
            new[i, j] = registers[i, j]
    tsitouras.conclude(y, new, k, h, estimate, curve)
    if implicit:
        _conclude_implicit(lanes, count)


@borrowing
def _conclude_implicit(lanes: Lanes, count: int) -> None:
    """It leaves the registers at the step's end, as they were."""
    y, k, new = packed(lanes.y), packed(lanes.k), packed(lanes.new)
    h = packed(lanes.h)[: packs_of(count)]
    registers, trial = packed(lanes.rates.registers), packed(lanes.trial)
    matrices, u = packed(lanes.matrices), packed(lanes.increments)
    curve, estimate, n = packed(lanes.curve), packed(lanes.estimate), len(y)
    for j in range(h.size):
        if in_any(trial[IMPLICIT, j]):
            rosenbrock.conclude(y, new, u, j, trial[IMPLICIT, j], curve)
    for stage in (_INSIDE, _END):
        share = rosenbrock.INSIDE if stage == _INSIDE else 1.0
        for j in range(h.size):
            for i in range(n):
                registers[i, j] = value_at(curve, i, j, share) if share < 1 else new[i, j]
            registers[n, j] = trial[NOW, j] + share * h[j]
        _read_rates(lanes, count, stage)
    for j in range(h.size):
        chosen = trial[IMPLICIT, j]
        if in_any(chosen):
            rosenbrock.estimate_errors(k[_INSIDE], curve, h[j], matrices, u, j, chosen, estimate)


@borrowing
def _read_rates(lanes: Lanes, count: int, stage: int) -> None:
    program = lanes.program
    for j in range(count if lanes.lagged.size else 0):
        if lanes.notes[j].status == RUNNING:
            side = -1.0 if lanes.h[j] and 2 < stage <= _END else 1.0
            delays.look_back(lanes, j, side, lanes.rates.registers, j)
    if lanes.switches:
        switches.evaluate(program, lanes.rates, len(lanes.y), count, lanes.k[stage])
        return
    run(program[BODY], lanes.rates.registers, count)
    k, registers = packed(lanes.k), packed(lanes.rates.registers)
    for i in range(k.shape[1]):
        source = program[OUTPUTS][i]
        for j in range(packs_of(count)):
            k[stage, i, j] = registers[source, j]


@borrowing
def move_on(lanes: Lanes, count: int) -> None:
    """Each lane whose step was TAKEN begins the next where that one ended."""
    y, k, new, trial = packed(lanes.y), packed(lanes.k), packed(lanes.new), packed(lanes.trial)
    for j in range(packs_of(count)):
        taken = trial[TAKEN, j]
        for i in range(len(y)):
            y[i, j] = choose(taken, new[i, j], y[i, j])
        for i in range(k.shape[1]):
            k[0, i, j] = choose(taken, k[_END, i, j], k[0, i, j])


@borrowing
def read_slopes(lanes: Lanes, count: int) -> None:
    """The Jacobian of each lane whose variables, in the registers, are where it now is."""
    _, body, _, outputs, variables, _ = lanes.slopes
    registers, rates = packed(lanes.slope_registers), packed(lanes.rates.registers)
    h, trial, matrices = packed(lanes.h), packed(lanes.trial), packed(lanes.matrices)
    n, packs = len(lanes.y), packs_of(count)
    for i in range(variables):
        for j in range(packs):
            registers[i, j] = rates[i, j]
    run(body, lanes.slope_registers, count)
    for j in range(packs):
        there = choose(h[j], trial[TAKEN, j], 1.0)
        for r in range(n):
            for c in range(n + 1):
                slope = registers[outputs[r * (n + 1) + c], j]
                # One that is infinite at zero belongs to a state that is absent.
                matrices[r, c, j] = choose(there, choose(0 * slope, 0.0, slope), matrices[r, c, j])
