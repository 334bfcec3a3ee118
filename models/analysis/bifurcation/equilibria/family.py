"""A system's equilibria as equations to continue, while one parameter varies or two do."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, TypeAlias

import numpy as np
import sympy

from ....basics.caching import per_model
from ....core.declaration import Model
from ....core.system import System, are_feasible
from ....core.tapes import lowering, rates_tape
from ....tape import machine as op
from ....tape.derivatives import directional, jacobian
from ....tape.eigenvalues import Spectrum, eigenvalues
from ....tape.graph import Tape
from ....tape.machine import Array, Mask
from ...equilibria.corners import is_piecewise, visited_slopes
from ..arclength import GEOMETRIC, PLAIN
from ..curves import Equations
from ..sweep import Sweep
from .normal_forms import first_lyapunov

# What holds besides rest. With a vector v: Jv = 0 ("singular"), or J²v = −κv ("hopf").
Condition: TypeAlias = Literal["rest", "singular", "hopf"]

_UNEVEN = 1.37  # so that the circular orbits of a symmetric model still have a long axis
_VECTOR = 4.0  # the unit of v's parts: it may turn quickly without shortening the steps
_NEGLIGIBLE = 1e-9  # of the largest state: a smaller typical size is no use as a unit
_EMPTY = 1e-13  # a state this small in its own units is zero but for rounding
_LOOKS = 16  # values across the range at which an absent state is checked to stay so
_TRACE = 1e-60  # in units: too little to change any sum, and enough to be cubed
_SHAKE, _SHAKES = 1e-14, 3  # relative changes to a Jacobian, some tens of roundings; and how many


@per_model
def _tape(
    model: Model, condition: Condition, free: tuple[int, ...], varied: tuple[int, ...]
) -> tuple[Tape, list[int]]:
    """The equations with their Jacobian, and the unknowns' places among the inputs.

    After the states and time, the variables are v (in units), the units, and κ.
    """
    n = len(model.states)
    builder = lowering(model, [sympy.Dummy(real=True) for _ in range(2 * n + 1)])
    graph, rates = builder.graph, builder.rates
    v, units, kappa = list(range(n + 1, 2 * n + 1)), range(2 * n + 1, 3 * n + 1), 3 * n + 1

    def times_jacobian(vector: Sequence[int]) -> list[int]:
        along = {i: graph.apply(op.MUL, vector[i], units[i]) for i in range(n)}
        changes = directional(graph, rates, along)
        return [graph.apply(op.DIV, *pair) for pair in zip(changes, units, strict=True)]

    equations, slots = [rates[i] for i in free], list(free)
    if condition != "rest":
        once = times_jacobian(v)
        equations.append(graph.apply(op.SUB, graph.dot(v, v), graph.one))
        slots += v
        if condition == "singular":
            equations += once
        else:
            for twice, each in zip(times_jacobian(once), v, strict=True):
                equations.append(graph.apply(op.ADD, twice, graph.apply(op.MUL, kappa, each)))
            equations.append(graph.dot(v, once))  # v is an axis of the ellipse that it runs round
            slots.append(kappa)
    slots += [graph.variable_count + index for index in varied]
    return graph.tape([*equations, *jacobian(graph, equations, slots)]), slots


@per_model
def _powers(model: Model) -> tuple[sympy.Pow, ...]:
    """Powers of states whose exponent need not be whole."""
    formulas = [*model.equations.values(), *model.derived.values()]
    return tuple(
        power
        for power in set().union(*(each.atoms(sympy.Pow) for each in formulas))
        if not power.exp.is_Integer and not model.inputs_of([power.base]).isdisjoint(model.states)
    )


class Family:
    """Takes its bearings from equilibria [candidate, state, column of parameters], or NaN."""

    # Whether `spectra` only says on which side of the axis most rows' eigenvalues lie.
    rough = False

    def __init__(
        self, system: System, sweeps: Sequence[Sweep], known: Array, parameters: Array
    ) -> None:
        self.system, self.sweeps, self.n = system, sweeps, len(system.model.states)
        self.unit = _typical_sizes(system, known, parameters)
        self.signed = system.model.is_signed
        # A signed state may rest near zero and yet swing far from it.
        self.unit[self.signed] = np.maximum(self.unit, np.abs(system.start()))[self.signed]
        self.vector_unit = self.unit * np.linspace(1, _UNEVEN, self.n)
        self._varied = tuple(each.index for each in sweeps)
        self._typical = system.parameters.copy()
        self._typical[list(self._varied)] = [each.samples(1)[0] for each in sweeps]
        # A switch may feed a state in only a part of the range.
        self._across = np.repeat(self._typical[:, None], _LOOKS, axis=1)
        if is_piecewise(system.model):
            self._across[list(self._varied)] = [each.samples(_LOOKS)[:_LOOKS] for each in sweeps]
        self._held: dict[bytes, tuple[int, ...]] = {}
        self._geometric = self._under_fractional_powers()
        if (known[:, self._geometric] == 0).any():  # then others may vanish along with them
            self._geometric[:] = True
        self.empty = np.where(self._geometric, 0.0, _EMPTY * self.unit)  # at most this is zero

    def system_at(self, value: float) -> System:
        """Along the first sweep."""
        return self.system.changed(self.sweeps[0].name, value)

    def _under_fractional_powers(self) -> Mask:
        """States such as I in I^0.7: a branch may come near their zero but cannot cross it."""
        powers = _powers(self.system.model)
        if not powers:
            return np.zeros(self.n, dtype=bool)
        typical = replace(self.system, parameters=self._typical)
        exponents = typical.evaluate(tuple(each.exp for each in powers), self.unit)
        bases = typical.evaluate(
            tuple(each.base for each in powers), np.diag(-self.unit) + self.unit[:, None]
        )
        return np.asarray((bases[exponents % 1 != 0] == 0).any(axis=0))

    def free_states(self, state: Array) -> tuple[int, ...]:
        """All but those that are zero and stay so, whatever the others and the parameters do."""
        empty = np.abs(state) <= self.empty
        key = empty.tobytes()
        if key not in self._held:
            generic = self.unit / np.sqrt(np.arange(2, self.n + 2) + np.pi)
            rates = rates_tape(self.system.model)
            while (
                moving := empty & rates(np.where(empty, 0.0, generic), self._across).any(axis=1)
            ).any():
                empty = empty & ~moving
            self._held[key] = tuple(np.flatnonzero(~empty).tolist())
        return self._held[key]

    def equations(self, state: Array, condition: Condition = "rest", kappa: float = 1) -> Equations:
        """For the curve through this state. The parameters are the last unknowns."""
        free = self.free_states(state)
        tape, slots = _tape(self.system.model, condition, free, self._varied)
        modes = np.where(self._geometric & (state > 0), GEOMETRIC, PLAIN)
        columns = [(self.unit[i], modes[i], -np.inf, np.inf) for i in free]
        if condition != "rest":
            columns += [(_VECTOR, PLAIN, -np.inf, np.inf)] * self.n
        if condition == "hopf":
            columns.append((kappa, PLAIN, 0.0, np.inf))
        table = np.array([*columns, *(each.column for each in self.sweeps)]).T.copy()
        inputs = np.r_[np.zeros(2 * self.n + 1), self.vector_unit, 0.0, self.system.parameters]
        return Equations(
            tape, inputs, np.array(slots, dtype=np.int64), table, is_piecewise(self.system.model)
        )

    def unpack(self, equations: Equations, rows: Array) -> tuple[Array, Array]:
        """The states and the parameters, with a column for each row."""
        inputs = equations.all_inputs(rows)
        return self.tidied(inputs[: self.n]), inputs[3 * self.n + 2 :]

    def tidied(self, states: Array) -> Array:
        """Without any rounding that a kind of family is known to leave in them."""
        return states

    def jacobians(self, states: Array, parameters: Array) -> Array:
        return visited_slopes(self.system.model, states, parameters).jacobians

    def spectra(self, states: Array, parameters: Array) -> Spectrum:
        """What decides stability: a row for each column, sorted by real part, or NaN."""
        return np.sort(eigenvalues(self.jacobians(states, parameters)))

    def blur(self, states: Array, parameters: Array, values: Spectrum) -> Array:
        """How far rounding can move each real part. Beside a pole it is far."""
        jacobians = self.jacobians(states, parameters)
        shakes = np.random.default_rng(0).normal(1, _SHAKE, (_SHAKES, self.n, self.n))
        moved = [np.abs(np.sort(eigenvalues(jacobians * e).real) - values.real) for e in shakes]
        return np.asarray(np.max(moved, axis=0))

    def lyapunov(self, state: Array, parameters: Array, frequency: float) -> float:
        """The first Lyapunov coefficient at a Hopf point. NaN where it is not known."""
        return first_lyapunov(replace(self.system, parameters=parameters), state, frequency)

    def inside(self, state: Array) -> Array:
        """With a trace of each absent state, so that `if I > 0` is read on the side of the runs."""
        absent = (state == 0) & ~self.signed & is_piecewise(self.system.model)
        return np.where(absent, _TRACE * self.unit, state)

    def feasible(self, states: Array, parameters: Array) -> Mask:
        return are_feasible(self.system.model, states, parameters)


def _typical_sizes(system: System, states: Array, parameters: Array) -> Array:
    """A unit for each state, from equilibria [candidate, state, column of parameters]."""
    parameters = np.tile(parameters, len(states))
    states = states.transpose(1, 0, 2).reshape(states.shape[1], -1)
    sizes = np.abs(np.where(are_feasible(system.model, states, parameters), states, np.nan))
    starts = np.abs(system.start())
    unit = np.zeros(len(states))
    for i, row in enumerate(sizes):
        if (positive := np.sort(row[row > 0])).size:
            unit[i] = positive[3 * positive.size // 4]
    unit = np.where(unit > _NEGLIGIBLE * unit.max(), unit, np.maximum(starts, unit.max()))
    return np.where(unit > 0, unit, unit.max() or 1.0)
