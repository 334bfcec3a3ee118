"""Sugiyama's layered drawing of an acyclic graph: columns, an order within each, and rows.

Columns and rows are linear programmes. Every constraint is on a difference of two unknowns, so
their optima are whole numbers.
"""

import warnings
from collections.abc import Collection, Mapping, Sequence
from itertools import combinations, pairwise
from statistics import fmean
from typing import TypeAlias

import numpy as np
from scipy.optimize import LinearConstraint, milp
from scipy.sparse import coo_array

Link: TypeAlias = tuple[str, str]
Cell: TypeAlias = tuple[int, int]

_SWEEPS = 4
_SETTLING = 1e-3  # a pull to the left or the top, too weak to do more than break ties


def layered(
    names: Sequence[str], pulls: Mapping[Link, float], sideways: Collection[Link]
) -> dict[str, Cell]:
    """A link is kept short and level by its pull. Only a sideways one may stay in a column."""
    column = _nearest(names, pulls, {link: int(link not in sideways) for link in pulls})
    across = {(a, b): pull for (a, b), pull in pulls.items() if column[a] != column[b]}
    stacks = _stacked(_walked(names, pulls), column, across)
    row = _nearest(names, pulls, {pair: 1 for stack in stacks for pair in pairwise(stack)})
    return {name: (column[name], row[name]) for name in names}


def _nearest(
    names: Sequence[str], pulls: Mapping[Link, float], gaps: Mapping[Link, int]
) -> dict[str, int]:
    """Places from 0 up that keep the least gaps, and minimise the sum of pull × distance."""
    index = {name: number for number, name in enumerate(names)}
    # Each link has one more unknown, its nearer end. Its length is then a + b − 2 × that.
    cost = np.r_[np.full(len(names), _SETTLING), -2 * np.array([*pulls.values()])]
    rules = [(index[a], index[b], gap) for (a, b), gap in gaps.items()]
    for nearer, (link, pull) in enumerate(pulls.items(), len(names)):
        for end in link:
            cost[index[end]] += pull
            rules.append((nearer, index[end], 0))
    before, after, least = np.array(rules, dtype=int).reshape(-1, 3).T
    entries = np.tile(np.arange(len(rules)), 2), np.r_[before, after]
    differences = coo_array((np.repeat([-1, 1], len(rules)), entries), (len(rules), cost.size))
    rule = LinearConstraint(differences, least)
    # HiGHS would keep a pool of threads, which a fork loses. SciPy warns as it passes this on.
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Unrecognized options")
        best = milp(cost, constraints=rule, options={"threads": 1})  # type: ignore[arg-type]
    if best.x is None:
        raise ValueError(f"the links form a cycle: {best.message}")
    return {name: round(best.x[number]) for name, number in index.items()}


def _walked(names: Sequence[str], pulls: Mapping[Link, float]) -> list[str]:
    """Depth first along the strongest links, an order in which a tree has no crossings."""
    found: dict[str, None] = {}
    strongest = sorted(pulls, key=lambda link: -pulls[link])

    def visit(name: str) -> None:
        if name not in found:
            found[name] = None
            for source, target in strongest:
                if source == name:
                    visit(target)

    for name in sorted(names, key=lambda name: any(name == target for _, target in pulls)):
        visit(name)
    return list(found)


def _stacked(
    names: Sequence[str], column: Mapping[str, int], links: Mapping[Link, float]
) -> list[list[str]]:
    """Each column from the top. Sweeps sort each by the mean height of neighbours on one side."""
    stacks = [[n for n in names if column[n] == each] for each in sorted({*column.values()})]
    tries = [stacks]
    for sweep in range(_SWEEPS):
        way = -1 if sweep % 2 else 1
        stacks = [list(each) for each in stacks]
        height = _heights(stacks)
        for stack in stacks[::way]:
            behind = {n: [height[e[::way][0]] for e in links if e[::way][1] == n] for n in stack}
            if sweep >= _SWEEPS / 2:  # later sweeps try ties the other way round
                stack.reverse()
            stack.sort(key=lambda name: fmean(behind[name] or [height[name]]))
            height |= _heights([stack])
        tries.append(stacks)
    return min(tries, key=lambda each: _crossings(_heights(each), column, links))


def _heights(stacks: Sequence[Sequence[str]]) -> dict[str, int]:
    return {name: height for stack in stacks for height, name in enumerate(stack)}


def _crossings(
    height: Mapping[str, int], column: Mapping[str, int], links: Collection[Link]
) -> int:
    return sum(
        (height[a] - height[c]) * (height[b] - height[d]) < 0
        for (a, b), (c, d) in combinations(links, 2)
        if column[a] == column[c] and column[b] == column[d]
    )
