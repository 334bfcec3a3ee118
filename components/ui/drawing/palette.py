"""Colours for light and dark paper, built on Okabe and Ito's colour-blind-safe set."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import cycle

from models.basics.caching import per_model
from models.core.declaration import Model


@lru_cache
def _translucent(code: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(code[1:])
    return f"rgba({red},{green},{blue},{opacity:.3g})"


@dataclass(frozen=True)
class Colour:
    light: str
    dark: str
    opacity: float = 1.0

    def on(self, dark: bool) -> str:
        code = self.dark if dark else self.light
        return code if self.opacity == 1 else _translucent(code, self.opacity)

    @property
    def css(self) -> str:
        """For style attributes, which follow the theme by themselves."""
        return f"light-dark({self.on(False)}, {self.on(True)})"

    def faded(self, opacity: float) -> "Colour":
        return Colour(self.light, self.dark, self.opacity * opacity)

    def over(self, other: "Colour") -> "Colour":
        """The opaque colour that this one shows when it is laid on another."""

        def mixed(own: str, under: str) -> str:
            pairs = zip(bytes.fromhex(own[1:]), bytes.fromhex(under[1:]), strict=True)
            return "#" + bytes(round(b + self.opacity * (a - b)) for a, b in pairs).hex()

        return Colour(mixed(self.light, other.light), mixed(self.dark, other.dark))


PAPER = Colour("#ffffff", "#1a1f27")
INK = Colour("#1d2733", "#e8ecf1")
MUTED = Colour("#5b6675", "#a3adba")
GRID = Colour("#eef0f3", "#262d38")
FAINT = Colour("#c0c7d1", "#4a5463")
FAN = Colour("#8494a8", "#7f8fa5")
SHADE = Colour("#5b6675", "#93a1b3", 0.13)

BLUE = Colour("#0072b2", "#56b4e9")
VERMILION = Colour("#d55e00", "#ff8a4c")
ORANGE = Colour("#c98500", "#f0b83c")
GREEN = Colour("#008f68", "#35c99b")
PINK = Colour("#c2609a", "#e59ac6")
PURPLE = Colour("#6a51a3", "#b19ef0")
SKY = Colour("#2f9fd8", "#9bd6f7")
OLIVE = Colour("#7d7d1f", "#c5c55a")
BROWN = Colour("#8c5a3c", "#cf9f80")
CYCLE = Colour("#aa1f6e", "#ff74ba")

_BY_NAME = {
    "S": BLUE, "E": ORANGE, "I": VERMILION, "R": GREEN, "Q": PINK, "N": PURPLE, "V": SKY,
    "x": GREEN, "y": BLUE, "z": VERMILION,
}  # fmt: skip
_IN_TURN = (BLUE, VERMILION, GREEN, ORANGE, PURPLE, PINK, SKY, OLIVE, BROWN)
# I1 and I2, or I_h and I_v, are one family, and take shades of one colour.
_MEMBER = re.compile(r"([A-Z])(?:\d+|_\w+|[a-z])")
_SHADES = (0.0, 0.42, -0.4, 0.65, -0.2)  # the share of ink mixed in, or if negative of paper


def colour_of(model: Model, name: str) -> Colour:
    """A compartment's colour, the same in every figure."""
    return _colours(model).get(name, MUTED)


@per_model
def _colours(model: Model) -> dict[str, Colour]:
    names = dict.fromkeys(each.name for each in model.plotted)
    families: dict[str, list[str]] = {}
    for name in names:
        member = _MEMBER.fullmatch(name)
        families.setdefault(member[1] if member else name, []).append(name)
    leading: dict[str, Colour] = {}
    for letter in families:
        if letter in _BY_NAME and _BY_NAME[letter] not in leading.values():
            leading[letter] = _BY_NAME[letter]
    spare = [each for each in _IN_TURN if each not in leading.values()] + list(_IN_TURN) * len(
        names
    )
    others = (letter for letter in families if letter not in leading)
    leading |= dict(zip(others, spare, strict=False))
    return {
        name: leading[letter].faded(1 - abs(shade)).over(INK if shade > 0 else PAPER)
        for letter, members in families.items()
        for name, shade in zip(members, cycle(_SHADES))
    }
