"""Keeping long analyses from crowding out the frames of people who are dragging.

Each worker runs one at a time, lets a few more wait briefly, and tells the rest that it is busy.
Under gunicorn the work goes to the worker's `sidecar` process; elsewhere it runs in place.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

import flask

from models import InputError

from . import sidecar

_PATIENCE = 3.0  # seconds to wait for a turn
_MOST_WAITING = 3  # so that most of a worker's threads stay free for frames

_turn = threading.Lock()
_places = threading.BoundedSemaphore(1 + _MOST_WAITING)


class BusyError(Exception):
    """No turn was free. The caller should try again shortly."""


class AnsweredError(Exception):
    """The sidecar has answered this request, and its response is the one to send."""

    def __init__(self, response: flask.Response) -> None:
        self.response = response


def _from_sidecar() -> flask.Response:
    try:
        response = sidecar.answer(flask.request)
    except (EOFError, OSError):
        raise BusyError from None
    if response is None:
        raise InputError("request.too-long", seconds=sidecar.TIME_LIMIT)
    return response


@contextmanager
def heavy_work() -> Iterator[None]:
    """Marks the long part of a request. Whatever comes before it must be cheap and repeatable:
    where there is a sidecar, it answers the whole request afresh, and the block never runs here.
    """
    if not _places.acquire(blocking=False):
        raise BusyError
    try:
        if not _turn.acquire(timeout=_PATIENCE):
            raise BusyError
        try:
            if sidecar.is_running():
                raise AnsweredError(_from_sidecar())
            yield
        finally:
            _turn.release()
    finally:
        _places.release()
