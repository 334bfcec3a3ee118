"""Running the app under a production server: gunicorn, or waitress where that does not run."""

import os
import sys
from collections.abc import Callable
from typing import Any

import flask

from .settings import count, text

_MOST_WORKERS = 4  # by default; each holds its own copy of the libraries' working memory


def defaults() -> dict[str, object]:
    return {
        "host": text("HOST") or "127.0.0.1",
        "port": count("PORT", 8050),
        "workers": count("WORKERS", min(os.cpu_count() or 1, _MOST_WORKERS)),
    }


def address(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def gunicorn_options() -> dict[str, object]:
    return {
        "worker_class": "gthread",
        "threads": count("THREADS", 8),
        "preload_app": True,  # kernels load once, and a replaced worker is ready at once
        "timeout": count("TIMEOUT", 60),
        "graceful_timeout": 5,
        "limit_request_line": 0,  # a user's own model travels in the link
        "control_socket_disable": True,
        "loglevel": text("LOG_LEVEL") or "warning",
    }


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

    listener = create_server(server, host=host, port=port, threads=count("THREADS", 8))
    ready()
    listener.run()
