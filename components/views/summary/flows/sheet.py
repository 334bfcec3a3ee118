"""What has been drawn so far, and how much a new line or label would collide with it.

Points are complex numbers, in pixels, with the imaginary part counted downwards.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import TypeAlias

Path: TypeAlias = Sequence[complex]

# Costs, each as the pixels of detour that it would be worth taking to avoid it.
COLLISION = 2000.0  # through a box or a label, or along another line
_CROSSING = 200.0
_SLANTING = 1.5  # for each pixel of a line that is neither level nor upright
_CROWDING = 12.0  # a label so near to another arrow that it could be taken for that one's
_CLEARANCE = 7.0  # pixels


@dataclass(frozen=True)
class Box:
    centre: complex
    half: complex  # of its width and height

    def grown(self, margin: float) -> "Box":
        return Box(self.centre, self.half + complex(margin, margin))

    def overlaps(self, other: "Box") -> bool:
        gap, reach = self.centre - other.centre, self.half + other.half
        return abs(gap.real) < reach.real and abs(gap.imag) < reach.imag

    def is_cut_by(self, start: complex, end: complex) -> bool:
        along, gap, half = (end - start) / 2, (start + end) / 2 - self.centre, self.half
        return (
            abs(gap.real) < half.real + abs(along.real)
            and abs(gap.imag) < half.imag + abs(along.imag)
            and abs((gap * along.conjugate()).imag)
            < half.real * abs(along.imag) + half.imag * abs(along.real)
        )

    def edge(self, inside: complex, towards: complex) -> complex:
        """Where a line from a point inside leaves the box."""
        way, off = towards - inside, inside - self.centre
        axes = ((way.real, off.real, self.half.real), (way.imag, off.imag, self.half.imag))
        return inside + way * min((half - at * d / abs(d)) / abs(d) for d, at, half in axes if d)


@dataclass
class Sheet:
    boxes: list[Box]
    segments: list[tuple[complex, complex]] = field(default_factory=list)

    def draw(self, path: Path) -> None:
        self.segments += pairwise(path)

    def near(self, area: Box) -> "Sheet":
        """Only what could meet a line or a label inside this area."""
        area = area.grown(2 * _CLEARANCE)
        segments = [each for each in self.segments if area.is_cut_by(*each)]
        return Sheet([each for each in self.boxes if area.overlaps(each)], segments)

    def cost_of_line(self, path: Path, ends: Sequence[Box]) -> float:
        """`ends` are the boxes that it may touch."""
        cost = 0.0
        for start, end in pairwise(path):
            way = end - start
            cost += abs(way) * (_SLANTING if way.real and way.imag else 1)
            cut = (box for box in self.boxes if box.is_cut_by(start, end))
            cost += COLLISION * sum(box not in ends for box in cut)
            cost += sum(_meeting(start, end, *other) for other in self.segments)
        return cost

    def cost_of_label(self, label: Box) -> float:
        near = label.grown(_CLEARANCE)
        cost = COLLISION * sum(label.overlaps(box) for box in self.boxes)
        for segment in self.segments:
            if near.is_cut_by(*segment):
                cost += COLLISION if label.is_cut_by(*segment) else _CROWDING
        return cost


def _meeting(start: complex, end: complex, first: complex, second: complex) -> float:
    length = abs(end - start)
    if not length:
        return 0.0
    # Turned so that the new segment runs along the real axis from 0.
    turn = length / (end - start)
    p, q = (first - start) * turn, (second - start) * turn
    if abs(p.imag) < _CLEARANCE > abs(q.imag):
        return COLLISION * (max(p.real, q.real) > 0 and min(p.real, q.real) < length)
    # Past the very end of another arrow, the two would seem to join.
    for tip in (p, q):
        if abs(tip.imag) < _CLEARANCE < tip.real < length - _CLEARANCE:
            return COLLISION
    if p.imag * q.imag > 0 or p.imag == q.imag:
        return 0.0
    at = p.real + (q.real - p.real) * p.imag / (p.imag - q.imag)
    return _CROSSING * (-_CLEARANCE < at < length + _CLEARANCE)
