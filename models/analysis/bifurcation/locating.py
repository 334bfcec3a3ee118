"""The place within one step of a continuation at which a test changes sign."""

from collections.abc import Callable
from typing import TypeVar

from scipy.optimize import brentq

T = TypeVar("T")


def locate(
    test: Callable[[T], float], ends: tuple[T, T], length: float,
    between: Callable[[float], T | None], tolerance: float,
) -> tuple[float, T] | None:  # fmt: skip
    """How far along it is, and the solution there. None if `between` fails or no sign changes."""
    known = dict(zip((0.0, length), ends, strict=True))

    def tested(at: float) -> float:
        if (found := known[at] if at in known else between(at)) is None:
            raise ValueError  # as `brentq` does for ends of one sign
        known[at] = found
        return test(found)

    try:
        at = float(brentq(tested, 0.0, length, xtol=tolerance, disp=False))
    except ValueError:
        return None
    return at, known[at]
