"""A column and a row for each compartment.

The layered drawing is told what an epidemiologist knows: infection runs from left to right, and
groups lie one above another.
"""

from collections.abc import Collection, Sequence
from functools import cache, partial
from itertools import product
from math import inf

from .layers import Cell, Link, layered
from .sheet import Box, Sheet

_MAIN_PULL = 8  # how much harder than other arrows the main line is held straight
_PITCH, _HALF = 120, 26 + 26j  # a usual cell and half a usual box, in pixels
_DETOUR = 250  # what it costs to go round an obstacle; see sheet.py
_SWEEPS = 2
_MOST_TIGHTENED = 30  # arrows; the time grows with the square of their number


def cells_of(
    names: Sequence[str], links: Sequence[Link], infected: Collection[str]
) -> dict[str, Cell]:
    susceptible = {a for a, b in links if a not in infected and b in infected}
    onward = _onward(names, links, susceptible)
    sideways = _sideways(onward, susceptible)
    main = _main_lines([each for each in onward if each not in sideways], infected)
    pulls = {link: _MAIN_PULL if link in main | sideways else 1 for link in onward}
    cells = layered(names, pulls, sideways)
    return _tightened(cells, onward, sideways, main)


def _onward(names: Sequence[str], links: Sequence[Link], susceptible: set[str]) -> list[Link]:
    """All but those that close a loop. Likeliest to be left out is a loss of immunity, and then
    a flow against the order in which the compartments were named."""

    def backwardness(link: Link) -> tuple[bool, bool]:
        source, target = link
        waning = target in susceptible and source not in susceptible
        return waning, names.index(target) < names.index(source)

    reaches = {name: {name} for name in names}
    kept = []
    for source, target in sorted(links, key=backwardness):
        if source not in reaches[target]:
            kept.append((source, target))
            for reached in reaches.values():
                if source in reached:
                    reached |= reaches[target]
    return [each for each in links if each in kept]


def _sideways(links: Sequence[Link], susceptible: Collection[str]) -> set[Link]:
    """Moves between groups, such as vaccination and ageing: those that join two susceptible
    classes, and those that run beside such a move at a later stage."""
    found = [(a, b) for a, b in links if a in susceptible and b in susceptible]
    for a, b in found:  # it grows as it is read
        found += [
            (c, d)
            for c, d in links
            if (c, d) not in found and c != b and (a, c) in links and (b, d) in links
        ]
    return set(found)


def _main_lines(links: Sequence[Link], infected: Collection[str]) -> set[Link]:
    """Chains that share no compartment, made of the earliest links, and of infection's first."""
    chosen: set[Link] = set()
    for source, target in sorted(links, key=lambda link: link[1] not in infected):
        if all(source != a and target != b for a, b in chosen):
            chosen.add((source, target))
    return chosen


def _tightened(
    cells: dict[str, Cell], links: list[Link], sideways: set[Link], main: set[Link]
) -> dict[str, Cell]:
    """The layers take no account of what a long arrow passes through. Here chains and
    compartments step into free cells if that makes their arrows shorter or clearer."""

    def cost(group: set[str], places: dict[str, Cell]) -> float:
        if len(set(places.values())) < len(places):
            return inf
        boxes = {name: _box(cell) for name, cell in places.items()}
        own = [each for each in links if not group.isdisjoint(each)]
        others = [(boxes[a].centre, boxes[b].centre) for a, b in links if (a, b) not in own]
        sheet, total = Sheet(list(boxes.values()), others), 0.0
        for link in own:
            a, b = (boxes[end] for end in link)
            way = b.centre - a.centre
            if way.real < _PITCH * (link not in sideways):
                return inf
            path = a.edge(a.centre, b.centre), b.edge(b.centre, a.centre)
            total += min(sheet.cost_of_line(path, [a, b]), abs(way) + _DETOUR)
            total += _DETOUR * (link in main and way.imag != 0)
        return total

    chains = {name: {name} for name in cells}
    for source, target in main:
        joined = chains[source] | chains[target]
        chains |= dict.fromkeys(joined, joined)
    groups = [chains[name] for name in cells if all(name != target for _, target in main)]
    groups += [{name} for name in cells if len(chains[name]) > 1]
    for _ in range(_SWEEPS if len(links) <= _MOST_TIGHTENED else 0):
        before = cells
        for group in groups:
            moved = (
                cells | {name: (cells[name][0] + right, cells[name][1] + down) for name in group}
                for right, down in product((0, -1, 1), (0, -1, 1, -2, 2))
            )
            cells = min(moved, key=partial(cost, group))
        if cells == before:
            break
    columns, rows = (_counted(each) for each in zip(*cells.values(), strict=True))
    return dict(zip(cells, zip(columns, rows, strict=True), strict=True))


@cache
def _box(cell: Cell) -> Box:
    return Box(_PITCH * complex(*cell), _HALF)


def _counted(places: Sequence[int]) -> list[int]:
    """As 0, 1, 2 and so on, with none left empty."""
    levels = sorted(set(places))
    return [levels.index(each) for each in places]
