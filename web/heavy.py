"""Keeping long analyses from crowding out the frames of people who are dragging.

Each worker runs one at a time, lets a few more wait briefly, and tells the rest that it is busy.
Under gunicorn the work goes to the worker's `sidecar` process; elsewhere it runs in place.
"""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import flask

from models import InputError

from . import sidecar

LARGE_SOURCE = 4000  # characters
_PATIENCE = 3.0  # seconds to wait for a turn


class BusyError(Exception):
    """No turn was free. The caller should try again shortly."""


class AnsweredError(Exception):
    """The sidecar has answered this request, and its response is the one to send."""

    def __init__(self, response: flask.Response) -> None:
        self.response = response


class _Queue:
    def __init__(self, most_waiting: int) -> None:
        self._turn = threading.Lock()
        self._places = threading.BoundedSemaphore(1 + most_waiting)

    @contextmanager
    def turn(self) -> Iterator[None]:
        with ExitStack() as held:
            for lock, patience in ((self._places, 0.0), (self._turn, _PATIENCE)):
                if not lock.acquire(timeout=patience):
                    raise BusyError
                held.callback(lock.release)
            yield


# Both full, they still leave two of a worker's eight threads for frames.
_analyses, _large_models = _Queue(most_waiting=3), _Queue(most_waiting=1)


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
    with _analyses.turn():
        if sidecar.is_running():
            raise AnsweredError(_from_sidecar())
        yield


def take_turn_if_large(source: str) -> None:
    """Anything asked about a large model can take seconds. The turn lasts until the request ends.

    This work stays in the worker, so that a drag does not wait behind someone's analysis.
    """
    if len(source) > LARGE_SOURCE and flask.has_request_context() and "turn" not in flask.g:
        turn = ExitStack()
        turn.enter_context(_large_models.turn())
        flask.g.turn = turn


def end_turn(_: BaseException | None) -> None:
    if turn := flask.g.pop("turn", None):
        turn.close()
