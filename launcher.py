"""The `epiphase` command."""

import argparse
import gc
import os
import socket
import subprocess
import sys
from collections.abc import Sequence

from web import serving
from web.settings import settings

VERSION = "1.0.0"


def main(arguments: Sequence[str] | None = None) -> None:
    """Serve the dashboard until interrupted."""
    options = _parser(serving.defaults()).parse_args(arguments)
    _require_free(options.host, options.port)
    print("Starting epiphase. (Only the very first start compiles kernels, for a minute or two.)")
    sys.stdout.flush()
    gc.disable()  # nearly all that the start makes is kept, so searching it for garbage is wasted
    from app import server

    gc.enable()
    host = "127.0.0.1" if options.host in ("0.0.0.0", "::") else options.host
    address = f"http://{serving.address(host, options.port)}{settings().prefix}"

    def ready() -> None:
        print(f"epiphase is at {address} (Ctrl+C stops it)", flush=True)
        if not options.no_browser and _has_screen():
            # Not from a thread: gunicorn forks next, and on macOS that can crash the workers.
            command = [sys.executable, "-I", "-m", "webbrowser", "-t", address]
            subprocess.Popen(command, stdout=subprocess.DEVNULL, start_new_session=True)

    serving.serve(server, options.host, options.port, options.workers, ready)


def _parser(defaults: dict[str, object]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="epiphase",
        description="Explore epidemic ODE models in the browser.",
        formatter_class=argparse.ArgumentDefaultsHelpFormatter,
    )
    parser.add_argument("--host", help="address to listen on; 0.0.0.0 lets other machines in")
    parser.add_argument("--port", type=_port, help="port to listen on")
    parser.add_argument("--workers", type=_workers, help="server processes (one on Windows)")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument("--version", action="version", version=f"epiphase {VERSION}")
    parser.set_defaults(**defaults)
    return parser


def _port(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 65535:
        raise argparse.ArgumentTypeError(f"must be a whole number from 1 to 65535, not {text!r}")
    return int(text)


def _workers(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"must be a whole number from 1 up, not {text!r}")
    return int(text)


def _require_free(host: str, port: int) -> None:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except (OSError, OverflowError) as error:
        sys.exit(
            f"epiphase cannot listen on {host}:{port} ({error}). Try another --port or --host."
        )


def _has_screen() -> bool:
    """Without one, `webbrowser` would start a text browser in the server's terminal."""
    return sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY")))


if __name__ == "__main__":
    main()
