"""Trajectories, equilibria and branches as CSV files that Excel opens correctly."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

import numpy as np

from ..analysis.bifurcation.diagram import Diagram
from ..analysis.equilibria.find import Equilibrium
from ..basics.words import Words
from ..core.declaration import Model
from ..core.system import System
from ..simulation.runs import sample
from ..tape.machine import Array

Row: TypeAlias = Sequence[object]

POINTS = 401  # in each trajectory
_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def trajectories(system: System, starts: Array, t_end: float, words: Words) -> bytes:
    """A run from each column of `starts`, numbered from 1. One that ends early is just shorter."""
    model = system.model
    shown = model.plotted
    rows = []
    for number, run in enumerate(sample(system, starts, np.linspace(0, t_end, POINTS)), 1):
        values = run.evaluate(shown)
        rows += [[number, *row] for row in np.vstack([run.t, values]).T.tolist()]
    names = [each.name for each in shown]
    return csv_file([*beside([words("csv.run"), "t"], names), *names], rows)


def equilibria(model: Model, found: Sequence[Equilibrium], words: Words) -> bytes:
    names = model.state_names
    count = max((each.eigenvalues.size for each in found), default=0)  # a conserved total has none
    before = [words(f"csv.{each}") for each in ("equilibrium", "stability", "feasible")]
    after = [
        words(f"csv.{part}", number=number + 1)
        for number in range(count)
        for part in ("real", "imaginary")
    ]
    rows = [
        [
            each.name,
            words(f"stability.{each.stability}"),
            yes_or_no(each.feasible, words),
            *each.state.tolist(),
            *(part for value in each.eigenvalues.tolist() for part in (value.real, value.imag)),
        ]
        for each in found
    ]
    return csv_file([*beside(before, names), *names, *beside(after, names)], rows)


def branches(model: Model, diagram: Diagram, words: Words) -> bytes:
    """Each branch in order along it, then the special points. A cycle has two rows, its least
    and greatest values, so that every branch plots as one curve."""
    rows: list[Row] = []
    about: list[object]
    for number, branch in enumerate(diagram.branches, 1):
        for i, state in enumerate(branch.states.T.tolist()):
            stability = words(f"stability.{branch.stability[i]}")
            about = [stability, yes_or_no(bool(branch.feasible[i]), words), None]
            rows.append([number, words("csv.equilibrium"), *about, branch.values[i], *state])
    number = len(diagram.branches)
    for family in diagram.cycles:
        for extreme, kind in zip(family.extremes, ("cycle-min", "cycle-max"), strict=True):
            number += 1
            for i, state in enumerate(extreme.T.tolist()):
                stability = words("stability.stable" if family.stable[i] else "stability.unstable")
                about = [stability, yes_or_no(True, words), family.periods[i]]
                rows.append([number, words(f"csv.{kind}"), *about, family.values[i], *state])
    for point in diagram.points:
        about = [words("stability.non-hyperbolic"), yes_or_no(point.feasible, words), point.period]
        rows.append([None, words(f"csv.{point.type}"), *about, point.value, *point.state.tolist()])
    names = [diagram.sweep.name, *model.state_names]
    own = [words(f"csv.{each}") for each in ("curve", "kind", "stability", "feasible", "period")]
    return csv_file([*beside(own, names), *names], rows)


def yes_or_no(answer: bool, words: Words) -> str:
    return words("claim.yes" if answer else "claim.no")


def beside(headings: list[str], names: Sequence[str]) -> list[str]:
    """Our own headings, marked where the model has a name spelt the same."""
    return [f"[{each}]" if each in names else each for each in headings]


def _inert(cell: object) -> object:
    """A spreadsheet would run text that begins like a formula."""
    if isinstance(cell, str):
        return f"'{cell}" if cell.lstrip().startswith(_FORMULA_STARTS) else cell
    return None if isinstance(cell, float) and not np.isfinite(cell) else cell


def csv_file(headings: list[str], rows: Iterable[Row]) -> bytes:
    import pandas

    cells = [[_inert(cell) for cell in row] for row in rows]
    table = pandas.DataFrame(cells, columns=[_inert(each) for each in headings], dtype=object)
    # Without the byte-order mark, Excel reads the file in the machine's legacy code page.
    return table.to_csv(index=False, lineterminator="\r\n").encode("utf-8-sig")
