"""Reading the Plotly traces that views make."""

import re

from ...ui.drawing.plotly_figure import Json


def channels(colour: str) -> tuple[tuple[int, ...], float]:
    """Red, green and blue, and the opacity, of a colour as the palette writes it."""
    if colour.startswith("#"):
        return tuple(bytes.fromhex(colour[1:])), 1.0
    red, green, blue, *opacity = map(float, re.findall(r"[\d.e-]+", colour))
    return (int(red), int(green), int(blue)), opacity[0] if opacity else 1.0


def key_entry(name: str, **style: object) -> Json:
    """Draws nothing but its sample in the key."""
    return {"type": "scatter", "x": [None], "y": [None], "name": name, "showlegend": True, **style}
