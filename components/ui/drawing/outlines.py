"""The points of the simple shapes that many figures have."""

import numpy as np

from models.analysis.plane.projection import Window
from models.tape.machine import Array


def between(x: Array, low: Array, high: Array) -> Array:
    """Round a band: along its lower edge, and back along its upper one."""
    return np.array([np.r_[x, x[::-1]], np.r_[low, high[::-1]]])


def level(window: Window, y: float | Array) -> Array:
    return np.array([window.ranges[0], [y, y]], dtype=float)


def upright(window: Window, x: float) -> Array:
    return np.array([[x, x], window.ranges[1]], dtype=float)
