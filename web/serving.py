"""Running the app under a production server: gunicorn, or waitress where that does not run."""

import os
import sys
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any

import flask

from . import balance, turns
from .settings import MAX_LINK_BYTES, count, text
from .work.processors import long_work_at_once

if TYPE_CHECKING:  # it loads the kernels, which the command first announces
    from .work.runners import Permits

_WORKERS = 4  # more than two cores need, so that the system can even out their load
_IDLE_SECONDS = 30  # that a connection stays open: a drag after a pause then needs no new one
_CONNECTIONS = 500  # a browser opens six, and on Windows Python's select() takes at most 512
_SCRATCH = "/dev/shm" if os.access("/dev/shm", os.W_OK) else None  # writable under a read-only root


def defaults() -> dict[str, Any]:
    return {
        "host": text("HOST") or "127.0.0.1",
        "port": count("PORT", 8050),
        "workers": count("WORKERS", _WORKERS),
    }


def address(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def gunicorn_options() -> dict[str, object]:
    from gunicorn.http import message

    # gunicorn offers 8 kB or no limit at all, and this constant is the only way in between.
    message.MAX_REQUEST_LINE = MAX_LINK_BYTES
    chosen = defaults()
    return {
        "bind": address(chosen["host"], chosen["port"]),
        "workers": chosen["workers"],
        "worker_class": "gthread",
        "threads": turns.THREADS,
        "preload_app": True,  # kernels load once, and a replaced worker is ready at once
        "pre_fork": lambda _arbiter, _worker: _permits(),
        "post_worker_init": _start_runners,
        "pre_request": balance.before_request,
        "timeout": count("TIMEOUT", 60),
        "keepalive": _IDLE_SECONDS,
        "graceful_timeout": 5,  # inside the ten seconds that Docker allows
        "limit_request_line": MAX_LINK_BYTES,
        "control_socket_disable": True,
        "worker_tmp_dir": _SCRATCH,
        "loglevel": text("LOG_LEVEL") or "warning",
    }


@cache
def _permits() -> "Permits":
    """First called before any worker is forked, so that all of them share the result."""
    from .work.runners import Permits

    return Permits(long_work_at_once(), _SCRATCH)


def _start_runners(_worker: Any) -> None:
    from .work import long_work, runners

    long_work.use(runners.forked(_permits()), long_work_at_once())


def serve(
    server: flask.Flask, host: str, port: int, workers: int, ready: Callable[[], None]
) -> None:
    """Calls `ready` once the port is open, and returns when the server is stopped."""
    if sys.platform == "win32":
        serve_with_waitress(server, host, port, ready)
        return
    from gunicorn.app.base import BaseApplication

    chosen = {"bind": address(host, port), "workers": workers, "when_ready": lambda _: ready()}

    class Application(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in (gunicorn_options() | chosen).items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            return server

    Application().run()


def serve_with_waitress(
    server: flask.Flask, host: str, port: int, ready: Callable[[], None]
) -> None:
    from waitress.server import create_server

    from .work import long_work, runners

    long_work.use(runners.spawned, long_work_at_once())
    limits: dict[str, Any] = {"connection_limit": _CONNECTIONS, "channel_timeout": _IDLE_SECONDS}
    listener = create_server(server, host=host, port=port, threads=turns.THREADS, **limits)
    ready()
    listener.run()
