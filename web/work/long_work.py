"""The one way to run long work: a function and its inputs go in; progress, then a result, come out.

The call waits its turn and is carried out by one of the `runners`. So the function must be defined
at the top of a module, and its inputs and result must pickle. An InputError comes back as it is.
"""

import math
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, contextmanager, suppress
from functools import partial
from typing import ParamSpec, TypeAlias, TypeVar, cast

from models.basics.progress import Progress

from .. import turns
from . import runners
from .runners import Ended, Runner

P = ParamSpec("P")
R = TypeVar("R")
Step: TypeAlias = Progress | Ended | None  # None while the call waits for its turn

_PATIENCE = 20.0  # seconds that `run` waits for a turn: a third of a proxy's usual minute
_TICK = 0.2  # seconds between steps at most, which is how soon a caller can cancel
_MOST_RUNNERS = 2  # for each worker: each takes memory, and a second lets short work pass long

_start: Callable[[], Runner] = runners.threaded
_idle: list[Runner] = []
_queue = turns.Queue(1, turns.MOST_WAITING - 1)


def use(start: Callable[[], Runner], at_once: int) -> None:
    """Say how this worker starts runners. The first starts now, to be ready when it is needed."""
    global _start, _queue
    at_once = min(at_once, _MOST_RUNNERS)
    _start, _queue = start, turns.Queue(at_once, turns.MOST_WAITING - at_once)
    _idle[:] = [start()]


def run(function: Callable[P, R], /, *args: P.args, **kwargs: P.kwargs) -> R:
    """Wait for the result. Raises BusyError if no turn comes."""
    turns.end_turns()  # a request that only waits keeps nobody else from computing
    with closing(follow(partial(function, *args, **kwargs), _PATIENCE)) as steps:
        return cast(R, next(each for each in steps if isinstance(each, Ended)).result)


def follow(call: Callable[[], object], patience: float = math.inf) -> Generator[Step, None, None]:
    """The call's steps, of which the last holds its result. Closing the generator cancels it."""
    give_up = time.monotonic() + patience

    def waiting() -> None:
        if time.monotonic() > give_up:
            raise turns.BusyError

    with _queue.place() as called:
        while not called.wait(_TICK):
            waiting()
            yield None
        step: Step = None
        deadline = math.inf
        with _runner() as runner:
            runner.line.send(call)
            while True:
                if runner.line.poll(_TICK):
                    step, deadline = runner.line.recv(), time.monotonic() + runners.TIME_LIMIT
                    if isinstance(step, Ended):
                        break
                elif step is None:  # for a permit
                    waiting()
                elif time.monotonic() > deadline:
                    raise runners.too_long()
                yield step
    if step.error:
        raise step.error
    yield step


@contextmanager
def _runner() -> Iterator[Runner]:
    """It is used again only after its call has ended, so no answer can reach the next user."""
    runner = _idle_runner() or _start()
    try:
        yield runner
    except (EOFError, OSError) as error:
        runner.line.close()
        raise RuntimeError("the runner died, perhaps for want of memory") from error
    except BaseException:
        _cancel(runner)
        raise
    _idle.append(runner)


def _idle_runner() -> Runner | None:
    """The one used last, whose caches are the most likely to help."""
    with suppress(IndexError):
        while runner := _idle.pop():
            with suppress(OSError):
                if not runner.line.poll():  # an idle line has nothing to read but its end
                    return runner
            runner.line.close()
    return None


def _cancel(runner: Runner) -> None:
    """A runner that does not give up in time is inside a kernel, or reports too seldom."""
    deadline = time.monotonic() + runner.grace
    with suppress(EOFError, OSError):
        runner.line.send(None)
        while (left := deadline - time.monotonic()) > 0 and runner.line.poll(left):
            if isinstance(runner.line.recv(), Ended):
                _idle.append(runner)
                return
        runner.kill()
    runner.line.close()
