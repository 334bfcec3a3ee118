"""The one walk through whatever leads on to other things: names, formulas or nodes."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")


def reachable(roots: Iterable[T], onward: Callable[[T], Iterable[T]]) -> Iterator[T]:
    """The roots and all that they lead to, each once. It goes depth first, from the last."""
    seen, waiting = set(), list(roots)
    while waiting:
        if (each := waiting.pop()) not in seen:
            seen.add(each)
            yield each
            waiting += onward(each)
