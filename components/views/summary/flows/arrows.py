"""Boxes, arrows and rates in pixels. Each arrow and rate takes the clearest of a few choices."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate, pairwise, product
from math import inf
from typing import TypeAlias

from .layers import Cell
from .sheet import COLLISION, Box, Path, Sheet

Ends: TypeAlias = tuple[str | None, str | None]  # None is the outside world

_LEAST_GAP = 66  # between boxes
_ROW_GAP = 78  # room for an arrow to the outside, and its rate
_STUB = 30  # the length of such an arrow
_PAIRED = 6  # from the middle, for each of two opposite arrows
_PORTS = (0, -14, 14)  # where a detour may leave a side
_LANES = (30, 48, 66, 84)  # how far beyond a box a detour may run
_BEND = 60.0  # as a cost; see sheet.py
_PLAINLY_STRAIGHT = 400.0  # no detour costs less
_UNUSUAL = 25.0  # the cost of each step down a list of choices
_STRETCHES = (1.0, 1.25, 1.6)  # of the gaps, tried in turn until nothing collides
_MOST_STRETCHED = 45  # flows; beyond this, a second try would hold up the page
_DOWN, _RIGHT = 1j, 1 + 0j
_OUTWARDS = (_DOWN, -_DOWN, 1 + 1j, -1 + 1j, _RIGHT, 1 - 1j, -1 - 1j, -_RIGHT)
_INWARDS = (-_RIGHT, -_DOWN, -1 - 1j, _DOWN, 1 - 1j, -1 + 1j, 1 + 1j, _RIGHT)
_SHARES = (0.5, 0.38, 0.62, 0.27, 0.73, 0.16, 0.84)  # of a segment, at which its rate may sit


@dataclass(frozen=True)
class Layout:
    boxes: dict[str, Box]
    arrows: dict[Ends, Path]
    rates: dict[Ends, Box]
    collisions: int


def layout_of(cells: Mapping[str, Cell], half: complex, rates: Mapping[Ends, complex]) -> Layout:
    """`half` is half the size of a compartment's box, and `rates` holds that of each label."""
    tries = []
    for stretch in _STRETCHES if len(rates) <= _MOST_STRETCHED else _STRETCHES[1:2]:
        tries.append(_drawn(_boxes(cells, half, rates, stretch), rates))
        if not tries[-1].collisions:
            break
    return min(tries, key=lambda each: each.collisions)


def _boxes(
    cells: Mapping[str, Cell], half: complex, rates: Mapping[Ends, complex], stretch: float
) -> dict[str, Box]:
    """Each gap between columns is as wide as the rates that go in it."""
    gaps = [float(_LEAST_GAP)] * (1 + max(column for column, _ in cells.values()))
    for ends, size in rates.items():
        left, *right = sorted({cells[end][0] for end in ends if end})
        if right == [left + 1]:
            gaps[left] = max(gaps[left], 2 * size.real + 30)
        elif not right:  # beside an upright arrow, or under a box
            width = size.real if None in ends else 2 * size.real
            for gap in {max(left - 1, 0), left}:
                gaps[gap] = max(gaps[gap], width - half.real + 30)
    lefts = [0, *accumulate(2 * half.real + stretch * gap for gap in gaps)]
    pitch = 2 * half.imag + stretch * _ROW_GAP
    return {name: Box(complex(lefts[x], pitch * y), half) for name, (x, y) in cells.items()}


def _drawn(boxes: dict[str, Box], sizes: Mapping[Ends, complex]) -> Layout:
    sheet = Sheet([each.grown(3) for each in boxes.values()])
    arrows: dict[Ends, Path] = {}
    rates: dict[Ends, Box] = {}
    costs = []
    links = [(a, b) for a, b in sizes if a and b]
    links.sort(key=lambda link: abs(boxes[link[0]].centre - boxes[link[1]].centre))
    # Straight arrows first, then those to the outside, and last those that must go round.
    for a, b in links:
        path = _straight(boxes[a], boxes[b], paired=(b, a) in sizes)
        if sheet.cost_of_line(path, [boxes[a].grown(3), boxes[b].grown(3)]) < _PLAINLY_STRAIGHT:
            arrows[a, b] = path
            sheet.draw(path)
    for ends in sorted((each for each in sizes if None in each), key=lambda each: not each[0]):
        choices = _stubs(sheet, boxes[ends[0] or ends[1] or ""], sizes[ends], inward=not ends[0])
        cost, arrows[ends], rates[ends] = min(choices, key=lambda each: each[0])
        sheet.draw(arrows[ends])
        sheet.boxes.append(rates[ends].grown(2))
        costs.append(cost)
    for a, b in (each for each in links if each not in arrows):
        cost, arrows[a, b] = _route(sheet, boxes[a], boxes[b], paired=(b, a) in sizes)
        sheet.draw(arrows[a, b])
        costs.append(cost)
    for link in links:
        cost, rates[link] = min(_spots(sheet, arrows[link], sizes[link]), key=lambda each: each[0])
        sheet.boxes.append(rates[link].grown(2))
        costs.append(cost)
    return Layout(boxes, arrows, rates, sum(cost >= COLLISION for cost in costs))


def _straight(source: Box, target: Box, paired: bool) -> Path:
    way = target.centre - source.centre
    aside = -1j * _PAIRED * paired * way / abs(way)
    start, end = source.centre + aside, target.centre + aside
    return [source.edge(start, end), target.edge(end, start)]


def _route(sheet: Sheet, source: Box, target: Box, paired: bool) -> tuple[float, Path]:
    """Round by a lane between the rows or columns, unless straight is no worse."""
    ends, best = [source.grown(3), target.grown(3)], _straight(source, target, paired)
    least = sheet.cost_of_line(best, ends)
    for floor, across, level in sorted(_lanes(sheet, source, target), key=lambda each: each[0]):
        if floor >= least:
            break
        exits = (
            min(_exits(sheet, box, across, level), key=lambda each: each[0], default=(inf, []))
            for box in (source, target)
        )
        (leaving, out), (arriving, back) = exits
        if out and back:
            cost = leaving + arriving + sheet.cost_of_line([out[-1], back[-1]], [])
            if cost < least:
                least, best = cost, [*out, *reversed(back)]
    return least, best


def _along(point: complex, direction: complex) -> float:
    return (point / direction).real


def _lanes(sheet: Sheet, source: Box, target: Box) -> Iterator[tuple[float, complex, float]]:
    """The least that each could cost, the direction across it, and how far that way it lies."""
    for across in (_DOWN, _RIGHT):
        here, there = (_along(each.centre, across) for each in (source, target))
        length = abs(_along(target.centre - source.centre, 1j * across))
        half, levels = _along(source.half, across), [_along(b.centre, across) for b in sheet.boxes]
        for row, side, lane in product({here, there, min(levels), max(levels)}, (-1, 1), _LANES):
            level = row + side * (half + lane)
            reach = abs(level - here) + abs(level - there) - 2 * half
            if length:
                yield length + reach + 2 * _BEND, across, level


def _exits(sheet: Sheet, box: Box, across: complex, level: float) -> Iterator[tuple[float, Path]]:
    """From a box to a lane: directly, or by a side or corner and then between its neighbours."""
    distance, half = level - _along(box.centre, across), _along(box.half, across)
    if abs(distance) < half + _LANES[0]:
        return
    way = across if distance > 0 else -across
    paths = [
        [box.centre + way * complex(ahead, port) for ahead in (half, abs(distance))]
        for port in _PORTS
    ]
    wide = abs(_along(box.half, 1j * across))
    for side, out in product((-1, 1), (22, 38)):
        by_side = ((half / 2, wide), (half / 2, wide + out))
        by_corner = ((half - 3, wide - 3), (half + 19, wide + out))
        for turns in (by_side, by_corner):
            points = (*turns, (abs(distance), wide + out))
            paths.append([box.centre + way * complex(a, side * b) for a, b in points])
    for path in paths:
        # The side below is left free for deaths, and the middle of a side for straight arrows.
        cost = _BEND * (len(path) - 1) + _UNUSUAL * (way == _DOWN)
        yield cost + sheet.cost_of_line(path, [box.grown(3)]), path


def _stubs(
    sheet: Sheet, box: Box, size: complex, inward: bool
) -> Iterator[tuple[float, Path, Box]]:
    """Short arrows from or to the outside, each with its rate at the free end."""
    sheet = sheet.near(Box(box.centre, box.half + 2 * size).grown(_STUB + 3))
    for rank, way in enumerate(_INWARDS if inward else _OUTWARDS):
        unit = way / abs(way)
        corner = complex(way.real * box.half.real, way.imag * box.half.imag)
        start = box.centre + corner - 3 * unit * (abs(way) > 1)  # corners are rounded
        tip = start + _STUB * unit
        beyond = complex(way.real * (size.real + 3), way.imag * (size.imag + 2))
        label = Box(tip + beyond, size)
        cost = sheet.cost_of_line([start, tip], [box.grown(3)]) + sheet.cost_of_label(label)
        yield cost + _UNUSUAL * rank, [tip, start] if inward else [start, tip], label


def _spots(sheet: Sheet, path: Path, size: complex) -> Iterator[tuple[float, Box]]:
    """Beside an arrow: best at the middle of its longest part, and above it or to its right."""
    segments = sorted(pairwise(path), key=lambda each: -abs(each[1] - each[0]))
    for order, (start, end) in enumerate(each for each in segments[:3] if each[0] != each[1]):
        normal = 1j * (end - start) / abs(end - start)
        normal *= 1 if (normal.imag, -normal.real) < (0, 0) else -1
        away = abs(normal.real) * (size.real + 2) + abs(normal.imag) * size.imag + 3
        near = sheet.near(Box((start + end) / 2, size).grown(abs(end - start) / 2 + away))
        for (rank, share), side in product(enumerate(_SHARES), (1, -1)):
            label = Box(start + share * (end - start) + side * away * normal, size)
            yield near.cost_of_label(label) + _UNUSUAL * order + 2 * rank + (side < 0), label
