"""A low-priority process beside each worker, which answers its long requests.

In a thread, such work would hold Python's lock against every frame, and could not be stopped.
The process is forked before the worker starts its threads, and ends when the worker does.
"""

import itertools
import os
import signal
from multiprocessing.connection import Connection, Pipe
from typing import NoReturn

import flask

TIME_LIMIT = 40  # seconds; every analysis has a work budget well below this
_NICENESS = 10

_line: Connection | None = None
_numbers = itertools.count()


def is_running() -> bool:
    return _line is not None


def start(server: flask.Flask) -> None:
    global _line
    ours, theirs = Pipe()
    if os.fork() == 0:
        _supervise(server, theirs)
    theirs.close()
    _line = ours


def answer(request: flask.Request) -> flask.Response | None:
    """None if the work was stopped. One at a time: the caller holds the turn."""
    global _line
    assert _line is not None
    try:
        while _line.poll():  # word of a runner that died while idle
            _line.recv()
        number, body = next(_numbers), request.get_data()
        _line.send((number, request.method, request.full_path, request.content_type, body))
        # A request given up for lost may still be answered, by the runner that came next.
        while (reply := _line.recv()) is not None and reply[0] != number:
            pass
    except (EOFError, OSError):
        _line = None  # from now on this worker does its own long work
        raise
    return None if reply is None else flask.Response(*reply[1:])


def _supervise(server: flask.Flask, line: Connection) -> NoReturn:
    """Stays single-threaded, so that it can safely fork a new runner when one is stopped."""
    try:
        # Holding the listening socket would keep a restarted server from its port.
        os.closerange(3, line.fileno())
        os.closerange(line.fileno() + 1, 1 << 16)
        signal.set_wakeup_fd(-1)
        for number in (signal.SIGTERM, signal.SIGINT, signal.SIGQUIT, signal.SIGALRM):
            signal.signal(number, signal.SIG_DFL)
        os.nice(_NICENESS)
        while True:
            if (runner := os.fork()) == 0:
                _run(server, line)
            if os.waitpid(runner, 0)[1] == 0:
                break
            line.send(None)
    finally:
        os._exit(0)


def _run(server: flask.Flask, line: Connection) -> NoReturn:
    client = server.test_client()
    while True:
        try:
            number, method, path, content_type, body = line.recv()
        except (EOFError, OSError):
            os._exit(0)
        signal.alarm(TIME_LIMIT)
        response = client.open(path, method=method, content_type=content_type, data=body)
        line.send((number, response.get_data(), response.status_code, list(response.headers)))
        signal.alarm(0)
