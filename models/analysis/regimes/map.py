"""The outcome at every point of a plane of two parameters.

Equilibria and their eigenvalues settle most cells. Runs settle the rest: they start beside each
equilibrium that repels in a plane, and then from the cycles of neighbouring cells.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import NDArray

from ...basics import progress
from ...basics.errors import InputError
from ...basics.words import Message
from ...core.system import System, allowed, are_feasible
from ...core.tapes import tape_of
from ...tape.machine import Array, Indices, Mask
from ..bifurcation.boundaries import Boundaries, Boundary
from ..bifurcation.diagram import continuable
from ..bifurcation.equilibria.family import Family
from ..bifurcation.sweep import Sweep
from ..equilibria.corners import visited_slopes
from ..equilibria.find import describe, equilibria_across
from ..equilibria.sliding import slides_across, switches
from ..equilibria.stability import spectra
from ..periodic.period import is_periodic
from ..structure.conservation import Reduction, counters
from ..structure.infected import all_cases
from . import fates, grids

Region: TypeAlias = Literal[
    "invalid",
    "undecided",
    "extinction",
    "disease-free",
    "endemic",
    "steady",
    "bistable",
    "oscillating",
]
REGIONS: tuple[Region, ...] = get_args(Region)
_INVALID, _UNDECIDED, _EXTINCTION, _FREE, _ENDEMIC, _STEADY, _BISTABLE, _OSCILLATING = range(8)

_SIDES = ((6, 100), (12, 50), (40, 30))  # cells along a side, for models of up to so many states
_KICK = 0.05  # from an equilibrium to the start of a run, as a share of its states


@dataclass(frozen=True)
class RegimeMap:
    labels: Indices  # [row from the bottom, column]: a place in REGIONS
    curves: list[Boundary]
    takens: list[tuple[float, float]]  # Bogdanov–Takens points
    notes: list[Message]


def regime_map(system: System, x: Sweep, y: Sweep) -> RegimeMap:
    if x.name == y.name:
        raise InputError("sweep.same")
    if is_periodic(system.model):
        raise InputError("periodic.no-map", fields=("source",))
    reduction = continuable(system, [x, y])
    n = len(reduction.system.model.states)
    side = next(cells for most, cells in _SIDES if n <= most)
    if not system.model.solutions:  # a search costs more, so only boundaries get every cell
        side = math.ceil(side / grids.FINER)
    with np.errstate(all="ignore"):
        with progress.part(0, 0.35, "stage.cells"):
            coarse = _Cells(reduction, (x, y), grids.centres(side))
        number = np.arange(side * side).reshape(side, side)

        def cycle_beside() -> Indices:
            return grids.beside(coarse.labels.reshape(side, side) == _OSCILLATING, number).ravel()

        for ring in range(side):
            with progress.part(
                0.35 + 0.2 * ring / side, 0.35 + 0.2 * (ring + 1) / side, "stage.cells"
            ):
                if not coarse.inherit(coarse.on_cycle, cycle_beside()):
                    break
        nearby = np.where(coarse.labels == _OSCILLATING, number.ravel(), cycle_beside())

        def label(points: Array, parents: Indices) -> Indices:
            fine = _Cells(reduction, (x, y), points)
            fine.inherit(coarse.on_cycle, nearby[parents])
            return fine.labels

        with progress.part(0.55, 0.8, "stage.edges"):
            labels = grids.sharpened(coarse.labels.reshape(side, side), label)
        with progress.part(0.8, 1, "stage.curves"):
            found = Boundaries(Family(reduction.system, (x, y), coarse.states, coarse.parameters))
    notes = [each.note for each in (x, y) if each.note]
    return RegimeMap(labels, found.curves, found.takens, notes + found.notes)


class _Cells:
    """The regime at some points of the unit square."""

    def __init__(self, reduction: Reduction, sweeps: tuple[Sweep, Sweep], points: Array) -> None:
        system, count = reduction.system, points.shape[1]
        self.model = model = system.model
        self.parameters = sweeps[0].parameters(system, sweeps[0].at(points[0]))
        self.parameters[sweeps[1].index] = sweeps[1].at(points[1])
        valid = allowed(model, self.parameters)
        found = equilibria_across(system, self.parameters[:, valid])
        self.states = np.full((max(len(found), 1), len(model.states), count), np.nan)
        self.states[: len(found), :, valid] = found

        which, cell = np.nonzero(np.isfinite(self.states[:, 0]))
        feasible = are_feasible(model, self.states[which, :, cell].T, self.parameters[:, cell])
        which, cell = which[feasible], cell[feasible]
        states, parameters = self.states[which, :, cell].T, self.parameters[:, cell]
        jacobians = visited_slopes(model, states, parameters).jacobians
        eigenvalues = spectra(jacobians)
        stable = (eigenvalues.real < 0).all(axis=1)

        self.labels = np.where(valid, _UNDECIDED, _INVALID)
        self.labels[cell[stable]] = _kinds(reduction, states[:, stable], parameters[:, stable])
        attractors = np.bincount(cell[stable], minlength=count)
        for at, state in _stable_slides(system, self.parameters, valid):
            self.labels[at] = _kinds(reduction, state[:, None], self.parameters[:, [at]])[0]
            attractors[at] += 1
        self.labels[attractors > 1] = _BISTABLE
        self._attracting = np.full(self.states.shape, np.nan)
        self._attracting[which[stable], :, cell[stable]] = states.T[stable]
        self._reach = np.zeros(self.states.shape[1:])
        np.maximum.at(self._reach.T, cell, np.abs(states.T))
        # Where a signed state rests says nothing of how far it swings.
        usual = np.maximum(self._reach, np.abs(system.start()).max() or 1.0)
        self._reach = np.where((self._reach > 0) & ~model.is_signed[:, None], self._reach, usual)
        self.on_cycle = np.full(self.states.shape[1:], np.nan)
        self._tried = ~valid

        circled = (eigenvalues.real > 0).sum(axis=1) >= 2
        spirals = (eigenvalues.imag * (eigenvalues.real > 0)).any(axis=1)
        circled &= spirals | states[~model.is_signed].all(axis=0)
        cells = cell[circled]
        results = self._run(self._kicked(states[:, circled], jacobians[circled], cells), cells)
        self.labels[cells[results == fates.UNDECIDED]] = _UNDECIDED
        self.labels[cells[results < fates.UNDECIDED]] = _OSCILLATING

    def inherit(self, on_cycle: Array, sources: Indices) -> bool:
        """Try cycles of other cells (−1 for none). Returns whether any lives on here."""
        cells = np.flatnonzero((sources >= 0) & ~self._tried & (self.labels != _OSCILLATING))
        self._tried[cells] = True
        kept = cells[self._run(on_cycle[:, sources[cells]], cells) == fates.CYCLING]
        self.labels[kept] = _OSCILLATING
        return bool(kept.size)

    def _kicked(self, states: Array, jacobians: Array, cells: Indices) -> Array:
        """Starts a little way along the direction that grows fastest."""
        if not cells.size:
            return states
        values, vectors = np.linalg.eig(jacobians)
        lead = vectors[np.arange(cells.size), :, values.real.argmax(axis=1)].T
        unit = np.where(
            (states > 0) & ~self.model.is_signed[:, None], states, self._reach[:, cells]
        )
        lead = lead / unit
        lead = (lead / lead[np.abs(lead).argmax(axis=0), np.arange(cells.size)]).real
        return np.asarray(states + _KICK * lead * unit)

    def _run(self, starts: Array, cells: Indices) -> Indices:
        reach = self._reach[:, cells]
        targets = fates.capture_boxes(self._attracting[..., cells], self.states[..., cells], reach)
        results, peaks = fates.fates(
            self.model, self.parameters[:, cells], starts, targets, reach, known=False
        )
        going = results < fates.UNDECIDED
        self.on_cycle[:, cells[going]] = peaks[:, going]
        return results


def _stable_slides(system: System, parameters: Array, valid: Mask) -> Iterator[tuple[int, Array]]:
    """The cell and the state of each feasible rest point on a switch that draws runs in."""
    if not switches(system.model):
        return
    for cell, found in zip(
        np.flatnonzero(valid), slides_across(system, parameters[:, valid]), strict=True
    ):
        for each in found:
            state, stable = each.state[:-1], (np.r_[each.along, each.across].real < 0).all()
            if stable and are_feasible(system.model, state, parameters[:, cell].copy()):
                yield int(cell), state


def _kinds(reduction: Reduction, states: Array, parameters: Array) -> NDArray[np.int64]:
    """The regime in which each of these equilibria is the only attractor."""
    full = reduction.full
    if not full.model.infected:
        return np.full(states.shape[1], _STEADY)
    whole = reduction.lift(states, parameters)
    infected = tape_of(full.model, all_cases(full.model))(whole, parameters).any(axis=0)
    empty = describe(full, np.zeros((len(whole), 1)), [""])[0].kind
    nobody = ~whole[~counters(full.model)].any(axis=0) & (empty == "extinction")
    return np.select([infected, nobody], [_ENDEMIC, _EXTINCTION], _FREE)
