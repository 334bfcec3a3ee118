"""Runners: the low-priority processes that carry out `long_work`, one call at a time.

In a worker's thread, such work would hold Python's lock against every frame, and a kernel could not
be stopped. A runner is sent a function and its inputs. It answers with any number of `Progress`
and then exactly one `Ended`. Sent None meanwhile, it gives up at its next report.
"""

import faulthandler
import multiprocessing
import os
import signal
import socket
import tempfile
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from dataclasses import dataclass
from functools import partial
from multiprocessing.connection import Connection, Pipe
from typing import Any, NamedTuple, NoReturn

from models import InputError
from models.basics.progress import Progress, watched

# Seconds of processor time for a call, and of the clock between its reports. Not of the clock for
# the whole call, since on a loaded server it gives way to frames, through no fault of its own.
TIME_LIMIT = 40
_ABANDONED = 15 * TIME_LIMIT  # seconds, after which a stuck runner whose worker died ends itself
_NICENESS = 10
_REPORT_EVERY = 0.05  # seconds
_LOCK_RETRY = 0.01  # seconds


class Ended(NamedTuple):
    result: Any = None
    error: Exception | None = None


@dataclass(frozen=True)
class Runner:
    line: Connection
    kill: Callable[[], object]
    grace: float  # seconds in which to give up before it is killed: longer if it is slow to replace


class _Cancelled(BaseException):
    """Not an Exception, so that no analysis takes it for a failure of its own and carries on."""


def too_long() -> InputError:
    return InputError("request.too-long", seconds=TIME_LIMIT)


class Permits:
    """A limit on the calls under way in all workers' runners together.

    Each permit is a lock on one byte of a nameless file, which the system frees if its holder dies.
    """

    def __init__(self, count: int, folder: str | None = None) -> None:
        self._count = count
        self.file = tempfile.TemporaryFile(dir=folder)  # noqa: SIM115 (open as long as the server)

    @contextmanager
    def held(self, line: Connection) -> Iterator[None]:
        import fcntl

        def lock_one(*places: int) -> int:
            while not line.poll():
                for place in places:
                    with suppress(BlockingIOError, PermissionError):
                        fcntl.lockf(self.file, fcntl.LOCK_EX | fcntl.LOCK_NB, 1, place)
                        return place
                line.poll(_LOCK_RETRY)
            raise _Cancelled

        try:
            # Byte 0 is the head of the queue. Without it, a busy worker would never let another in.
            lock_one(0)
            lock_one(*range(1, self._count + 1))
            fcntl.lockf(self.file, fcntl.LOCK_UN, 1, 0)
            yield
        finally:
            fcntl.lockf(self.file, fcntl.LOCK_UN)


def forked(permits: Permits) -> Callable[[], Runner]:
    """A way to start runners that are ready at once, and share the worker's memory.

    Forking is safe only without threads. So call this before any start: it forks a parent for all
    later runners, which stays single-threaded, and ends when the worker does.
    """
    ours, theirs = socket.socketpair()
    if os.fork() == 0:
        _fork_on_request(theirs, permits)
    theirs.close()

    def start() -> Runner:
        line, far_end = Pipe()
        try:
            with far_end:
                socket.send_fds(ours, [b"."], [far_end.fileno()])
            return Runner(line, partial(os.kill, line.recv(), signal.SIGKILL), grace=0.5)
        except (EOFError, OSError):  # the parent was killed
            return spawned()

    return start


def spawned() -> Runner:
    """Where there is no fork: a new interpreter, which takes some seconds to load the kernels."""
    line, far_end = Pipe()
    process = multiprocessing.get_context("spawn").Process(
        target=_serve_in_process, args=(far_end,), daemon=True
    )
    with far_end:
        process.start()
    return Runner(line, process.kill, grace=5.0)


def threaded() -> Runner:
    """Under a server that we did not set up, where starting a process may not be safe."""
    line, far_end = Pipe()
    threading.Thread(target=_serve, args=(far_end, nullcontext), daemon=True).start()
    return Runner(line, kill=lambda: None, grace=0.5)  # it ends on finding its line closed


def _fork_on_request(requests: socket.socket, permits: Permits) -> NoReturn:
    try:
        # Holding the listening socket would keep a restarted server from its port.
        low, high = sorted((requests.fileno(), permits.file.fileno()))
        for first, stop in ((3, low), (low + 1, high), (high + 1, 1 << 16)):
            os.closerange(first, stop)
        signal.set_wakeup_fd(-1)
        for number in (signal.SIGTERM, signal.SIGINT, signal.SIGQUIT):
            signal.signal(number, signal.SIG_DFL)
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # so that ended runners leave no zombies
        while lines := socket.recv_fds(requests, 1, 1)[1]:
            with Connection(lines[0]) as line:
                if os.fork() == 0:
                    requests.close()
                    line.send(os.getpid())
                    _serve_in_process(line, permits)
                    break
    finally:
        os._exit(0)


def _serve_in_process(line: Connection, permits: Permits | None = None) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl+C ends it without a traceback
    if hasattr(os, "nice"):
        os.nice(_NICENESS)

    @contextmanager
    def permitted() -> Iterator[None]:
        with permits.held(line) if permits else nullcontext():
            faulthandler.dump_traceback_later(_ABANDONED, exit=True)
            try:
                yield
            finally:
                faulthandler.cancel_dump_traceback_later()

    _serve(line, permitted)


def _serve(line: Connection, permitted: Callable[[], AbstractContextManager[None]]) -> None:
    with line, suppress(EOFError, OSError):
        while True:
            try:
                if (call := line.recv()) is None:  # too late to cancel the last one
                    continue
                with permitted(), watched(_reporter(line)):
                    line.send(Progress(0.0, ""))
                    line.send(Ended(call()))
            except _Cancelled:  # a worker that cancelled it ignores the error
                line.send(Ended(error=too_long()))
            except InputError as error:
                line.send(Ended(error=error))
            except Exception:  # if the line is at fault, sending fails too, and ends the runner
                line.send(Ended(error=RuntimeError(traceback.format_exc())))


def _reporter(line: Connection) -> Callable[[Progress], None]:
    due, last, began = 0.0, Progress(0.0, ""), time.thread_time()

    def tell(progress: Progress) -> None:
        nonlocal due, last
        if time.monotonic() < due and progress.stage == last.stage:
            return
        if line.poll() or time.thread_time() - began > TIME_LIMIT:
            raise _Cancelled
        due = time.monotonic() + _REPORT_EVERY
        last = Progress(max(progress.share, last.share), progress.stage)
        line.send(last)

    return tell
