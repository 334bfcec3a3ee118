"""A figure as plain shapes, before any renderer has touched it.

Points are 2×m arrays in the axes' own units, and a NaN column ends one piece of a shape.
Widths and sizes are in pixels at normal size; renderers enlarge them in presentation mode.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np

from models.analysis.plane.projection import Window
from models.basics.caching import lazy
from models.tape.machine import Array

from . import pixels
from .palette import INK, Colour

Dash: TypeAlias = Literal["solid", "dash", "dot"]
Shape: TypeAlias = Literal["circle", "square", "diamond", "triangle-up"]

DASHES: dict[Dash, tuple[int, ...]] = {"solid": (), "dash": (7, 5), "dot": (2, 4)}
FONT = (
    '-apple-system, "Segoe UI", Roboto, "Noto Sans", "Liberation Sans", Arial, '
    '"Microsoft YaHei", sans-serif'
)
LABEL_SIZE = 14
MARK_OUTLINE = 2.0
# As in I_h. It splits a label into text on the line and below it, by turns.
SUBSCRIPT = re.compile(r"(?<=\b[^\W\d_])_(\w+)")


@dataclass(frozen=True)
class Look:
    dark: bool = False
    large: bool = False  # presentation mode

    @lazy
    def type_scale(self) -> float:
        return 1.35 if self.large else 1.0

    @lazy
    def line_scale(self) -> float:
        return 1.7 if self.large else 1.0

    @lazy
    def margin(self) -> dict[str, int]:
        """Fixed, so that the preview knows where the axes are without asking Plotly."""
        sides = {"l": 66, "r": 14, "t": 10, "b": 42}
        return {side: round(size * self.type_scale) for side, size in sides.items()}


@dataclass(frozen=True)
class Axes:
    window: Window
    width: int  # of the plotting area, in pixels
    height: int
    x_title: str = ""  # as Plotly's rich text; see `typeset.rich`
    y_title: str = ""
    # Labels by their value, where the axis does not simply show its own numbers.
    x_ticks: dict[float, str] | None = field(default=None, compare=False)
    y_ticks: dict[float, str] | None = field(default=None, compare=False)

    @property
    def log_y(self) -> bool:
        return self.window.log_y

    @lazy
    def mapping(self) -> pixels.Mapping:
        window = self.window
        per_x = self.width / (window.right - window.left)
        per_y = self.height / (window.top - window.bottom)
        log_x, log_y = map(float, window.logarithmic)
        return float(window.left), per_x, float(window.top), per_y, log_x, log_y

    def to_pixels(self, points: Array) -> Array:
        """From the top left corner of the plotting area."""
        return pixels.to_pixels(self.mapping, np.asarray(points, dtype=np.float64))

    def shows_any(self, points: Array) -> bool:
        x, y = self.to_pixels(points)
        return bool(((x >= 0) & (x <= self.width) & (y >= 0) & (y <= self.height)).any())

    def from_pixels(self, positions: Array) -> Array:
        return pixels.from_pixels(self.mapping, np.asarray(positions, dtype=np.float64))


@dataclass(frozen=True)
class Curve:
    points: Array
    colour: Colour
    width: float = 2.0
    dash: Dash = "solid"
    name: str = ""  # a named curve answers the pointer, and is listed in an exported figure's key


@dataclass(frozen=True)
class Area:
    points: Array
    colour: Colour
    name: str = ""


@dataclass(frozen=True)
class Marks:
    points: Array
    shape: Shape
    outline: Colour
    fill: Colour
    size: float = 11.0
    name: str = ""
    hover: Sequence[str] = ()


@dataclass(frozen=True)
class Label:
    """Plain text, centred on a point. See SUBSCRIPT."""

    x: float
    y: float
    text: str
    colour: Colour = INK


Layer: TypeAlias = Curve | Area | Marks | Label


@dataclass(frozen=True)
class Scene:
    axes: Axes
    layers: Sequence[Layer]  # from back to front
