"""Ticks as a book prints them. Plotly shares one power of ten along an axis, as in 0.2×10⁷."""

import math

from models.analysis.plane.projection import Range

_ACROSS, _UP = 62, 44  # pixels between ticks, about
_PLAIN = (1e-3, 1e6)  # an axis that ends within these needs no powers of ten
_ROUNDING = 1e-9  # of a step: a tick this little past an end is at that end
_FEW_DECADES = 2.4  # below this a logarithmic axis is marked at 2 and 5 too
_ALMOST_LINEAR = 0.8  # decades; below this even those would be too few


def ticks(ends: Range, logarithmic: bool, pixels: float, upright: bool) -> dict[float, str]:
    """Values and their labels, in Plotly's rich text. A logarithmic axis ends at powers of ten."""
    low, high = ends
    most = max(pixels / (_UP if upright else _ACROSS), 5)
    if not logarithmic:
        values = _even(low, high, most)
    elif high - low < _ALMOST_LINEAR:
        values = _even(10**low, 10**high, most)
    else:
        stride = math.ceil((high - low) / (1.5 * most))
        powers = range(math.floor(low / stride) * stride, math.ceil(high) + 1, stride)
        firsts = (1, 2, 5) if high - low < _FEW_DECADES else (1,)
        values = [float(f"{first}e{power}") for power in powers for first in firsts]
        values = [each for each in values if low <= math.log10(each) <= high]
    sizes = [abs(each) for each in values if each]
    smallest = min(sizes, default=1) if logarithmic else max(sizes, default=1)
    plain = _PLAIN[0] <= smallest and max(sizes, default=1) < _PLAIN[1]
    return {each: _label(each, plain, logarithmic) for each in values}


def _even(low: float, high: float, most: float) -> list[float]:
    power = math.floor(math.log10((high - low) / most))
    first = next(each for each in (1, 2, 5, 10, 20) if each * 10.0**power * most >= high - low)
    step = first * 10.0**power
    counts = range(math.ceil(low / step - _ROUNDING), math.floor(high / step + _ROUNDING) + 1)
    return [float(f"{count * first}e{power}") for count in counts]


def _label(value: float, plain: bool, bare_powers: bool) -> str:
    if plain or not value:
        text = f"{value:.15f}".rstrip("0").rstrip(".") if abs(value) < 1 else f"{value:.15g}"
    else:
        digits, _, power = f"{value:.13e}".partition("e")
        digits = digits.rstrip("0").rstrip(".")
        text = f"{'' if bare_powers and digits == '1' else digits + '×'}10<sup>{int(power)}</sup>"
    return text.replace("-", "−")
