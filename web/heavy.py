"""A bound on long analyses, so that they never crowd out the frames of people who are dragging."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from .settings import settings

_PATIENCE = 1.0  # seconds to wait for a turn before answering "busy"
_turns = threading.BoundedSemaphore(settings().heavy_jobs)


class BusyError(Exception):
    """Every turn is taken. The caller should try again shortly."""


@contextmanager
def heavy_work() -> Iterator[None]:
    if not _turns.acquire(timeout=_PATIENCE):
        raise BusyError
    try:
        yield
    finally:
        _turns.release()
