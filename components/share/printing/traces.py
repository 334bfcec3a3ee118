"""Reading the Plotly traces that views make."""

import re


def channels(colour: str) -> tuple[tuple[int, ...], float]:
    """Red, green and blue, and the opacity, of a colour as the palette writes it."""
    if colour.startswith("#"):
        return tuple(bytes.fromhex(colour[1:])), 1.0
    red, green, blue, *opacity = map(float, re.findall(r"[\d.e-]+", colour))
    return (int(red), int(green), int(blue)), opacity[0] if opacity else 1.0
