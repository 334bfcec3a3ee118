"""A graph of operations in which equal subexpressions are one node, and its scheduling as a tape.

Nodes are integers, and a node's operands always come before it.
"""

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from functools import partial, reduce

import numpy as np

from ..basics.errors import InputError
from . import machine as op
from .machine import Array, Program

# Far above the largest published epidemic models with their Jacobians, and built in about a second.
MAX_NODES = 400_000

INPUT, CONSTANT = -1, -2
_COMMUTING = (op.ADD, op.MUL)


@dataclass(frozen=True)
class Tape:
    """Formulas ready to run."""

    program: Program

    def __call__(self, variables: Array, parameters: Array) -> Array:
        """Evaluate at one point (vectors in, a vector out) or at many (a column for each)."""
        one, shared = variables.ndim == 1, parameters.ndim == 1
        result = op.evaluate(
            self.program,
            np.ascontiguousarray(variables[:, None] if one else variables, np.float64),
            np.ascontiguousarray(parameters[:, None] if shared else parameters, np.float64),
        )
        return result[:, 0] if one and shared else result


class Graph:
    """Nodes 0, 1, ... are the variables, and the parameters follow them."""

    def __init__(self, variable_count: int, parameter_count: int) -> None:
        self.variable_count = variable_count
        self.input_count = variable_count + parameter_count
        self.nodes: list[tuple[int, ...]] = [(INPUT,)] * self.input_count
        self.constants: dict[int, float] = {}
        self._known: dict[tuple[int, ...] | str, int] = {}
        self.zero = self.constant(0.0)
        self.one = self.constant(1.0)

    def constant(self, value: float) -> int:
        node = self._intern((value + 0.0).hex(), (CONSTANT,))
        self.constants[node] = value + 0.0
        return node

    def copy(self) -> "Graph":
        other = copy(self)
        other.nodes, other.constants = self.nodes.copy(), self.constants.copy()
        other._known = self._known.copy()
        return other

    def apply(self, operation: int, *operands: int) -> int:
        """The node for an operation, after folding constants and dropping identities."""
        a, b = operands[0], operands[-1]
        may_fold = a in self.constants or b in self.constants or operation == op.SELECT
        if may_fold and (simpler := self._simpler(operation, operands)) is not None:
            return simpler
        node = (operation, b, a) if a > b and operation in _COMMUTING else (operation, *operands)
        return self._known.get(node) or self._intern(node, node)

    def total(self, nodes: Iterable[int]) -> int:
        return reduce(partial(self.apply, op.ADD), nodes, self.zero)

    def dot(self, a: Iterable[int], b: Iterable[int]) -> int:
        return self.total(map(partial(self.apply, op.MUL), a, b))

    def _simpler(self, operation: int, operands: tuple[int, ...]) -> int | None:
        a, b, constants = operands[0], operands[-1], self.constants
        if a in constants and b in constants and operation != op.SELECT:
            return self.constant(op.apply(operation, constants[a], constants[b], 0.0))
        if operation in (op.ADD, op.SUB):
            if b == self.zero:
                return a
            if a == self.zero:
                return b if operation == op.ADD else self.apply(op.NEG, b)
        elif operation in (op.MUL, op.GUARDED_MUL):
            if self.zero in operands:
                return self.zero
            if self.one in operands:
                return b if a == self.one else a
        elif operation == op.DIV and (a == self.zero or b == self.one):
            return a
        elif operation in (op.POW, op.SHARE_POW):
            if b in (self.zero, self.one):
                return self.one if b == self.zero else a
            if self.constants.get(b) == 2.0:
                return self.apply(op.MUL, a, a)
        elif operation == op.SELECT:
            if a in self.constants:
                return operands[1] if a != self.zero else b
            if operands[1] == b:
                return b
        return None

    def _intern(self, key: tuple[int, ...] | str, node: tuple[int, ...]) -> int:
        index = self._known.setdefault(key, len(self.nodes))
        if index == len(self.nodes):
            if index >= MAX_NODES:
                raise InputError("model.too-many-operations", limit=MAX_NODES)
            self.nodes.append(node)
        return index

    def needed_for(self, outputs: Iterable[int]) -> list[int]:
        """Every node that the outputs rest on, operands first."""
        needed = set(outputs)
        waiting = list(needed)
        while waiting:
            for operand in self.nodes[waiting.pop()][1:]:
                if operand not in needed:
                    needed.add(operand)
                    waiting.append(operand)
        return sorted(needed)

    def resting_on(self, parts: Iterable[int], outputs: Iterable[int]) -> list[int]:
        """Those of the same that rest in turn on one of these parts."""
        reached, found = set(parts), []
        for node in self.needed_for(outputs):
            if not reached.isdisjoint(self.nodes[node][1:]):
                reached.add(node)
                found.append(node)
        return found

    def substituted(self, output: int, values: Mapping[int, int]) -> int:
        """The same formula with other nodes in the place of some of its parts."""
        new = dict(values)
        for node in self.needed_for([output]):
            operation, *operands = self.nodes[node]
            if node not in new and not new.keys().isdisjoint(operands):
                new[node] = self.apply(operation, *(new.get(each, each) for each in operands))
        return new.get(output, output)

    def tape(self, outputs: Sequence[int]) -> Tape:
        """Schedule the outputs. What needs only parameters runs once, ahead of the rest."""
        needed = self.needed_for(outputs)
        constants = [node for node in needed if node in self.constants]
        computed = [node for node in needed if self.nodes[node][0] >= 0]
        order = [*range(self.input_count), *constants, *computed]
        register = dict(zip(order, range(len(order)), strict=True))
        varying = set(range(self.variable_count))
        setup: list[int] = []
        body: list[int] = []
        for node in computed:
            operation, *operands = self.nodes[node]
            code = setup if varying.isdisjoint(operands) else body
            code += (operation, register[node], *map(register.__getitem__, operands), 0, 0)[:5]
            if code is body:
                varying.add(node)
        return Tape((
            np.array(setup, dtype=np.uint32).reshape(-1, 5),
            np.array(body, dtype=np.uint32).reshape(-1, 5),
            np.array([self.constants[node] for node in constants], dtype=np.float64),
            np.array([register[node] for node in outputs], dtype=np.int64),
            self.variable_count,
            len(order),
        ))  # fmt: skip
