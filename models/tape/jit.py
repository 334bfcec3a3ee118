"""Numba compilation, with a disk cache that suits checkouts, wheels and read-only images."""

import hashlib
import inspect
import os
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, ParamSpec, TypeVar, cast

import numba
from numba.core.dispatcher import Dispatcher
from numba.misc.appdirs import AppDirs

P = ParamSpec("P")
R = TypeVar("R")

_OPTIONS: dict[str, Any] = {"error_model": "numpy"}  # division by zero gives inf or NaN


def kernel(signature: str, long: bool = False) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Compile at import for exactly this signature, so that no later call waits on a compile.

    Other threads run during a `long` kernel. Letting them in at every short one would double the
    processor time of frames that are drawn side by side.
    """

    def compile_now(function: Callable[P, R]) -> Callable[P, R]:
        config: Any = numba.config
        default_locators = config.CACHE_LOCATOR_CLASSES
        config.CACHE_LOCATOR_CLASSES = f"{__name__}.CacheLocator"
        try:
            cache = _cache_folder(function) is not None
            compiled = numba.njit(signature, cache=cache, nogil=long, **_OPTIONS)(function)
        finally:
            config.CACHE_LOCATOR_CLASSES = default_locators
        return cast(Callable[P, R], compiled)

    return compile_now


def inner(function: Callable[P, R]) -> Callable[P, R]:
    """Mark a function that only kernels call. It is compiled into them and cached with them."""
    options = {**_OPTIONS, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(Callable[P, R], numba.njit(**options)(function))


class CacheLocator:
    """Tells Numba where a kernel's cache is. Unlike Numba's own, it reads a read-only folder."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    @classmethod
    def from_function(cls, function: Callable[..., Any], _file: str) -> "CacheLocator":
        return cls(function)

    def get_cache_path(self) -> str:
        return str(_cache_folder(self._function))

    def ensure_cache_path(self) -> None:
        """Nothing to do: choosing the folder has made it."""

    def get_source_stamp(self) -> str:
        return _source_digest(self._function)

    def get_disambiguator(self) -> str:
        return "kernel"


def _cache_folder(function: Callable[..., Any]) -> Path | None:
    """The first folder that is writable, or read-only and holds this very kernel."""
    roots = [
        Path(__file__).parent / "__pycache__" / "kernels",
        Path(AppDirs("epiphase", False).user_cache_dir),
    ]
    if chosen := os.environ.get("EPIPHASE_CACHE_DIR"):
        roots.insert(0, Path(chosen))
    # A cache entry records its module's name, so `models` and `epiphase.models` cannot share one.
    name = f"{function.__module__}.{function.__name__}"
    stamp = f"{_source_digest(function)} {_platform()}"
    for root in roots:
        folder = root / name
        if _is_writable(folder):
            (folder / "stamp").write_text(stamp)
            return folder
        if os.access(folder / "stamp", os.R_OK) and (folder / "stamp").read_text() == stamp:
            return folder
    return None


def _is_writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True


def _platform() -> str:
    from numba.core.registry import cpu_target

    return f"{numba.__version__} {cpu_target.target_context.codegen().magic_tuple()}"


def _source_digest(function: Callable[..., Any]) -> str:
    """Covers the files of the kernels it may call too, which Numba alone would overlook."""
    files = {__name__: Path(__file__).read_bytes()}
    waiting = [function]
    while waiting:
        current = waiting.pop()
        if current.__module__ not in files:
            files[current.__module__] = Path(inspect.getfile(current)).read_bytes()
            neighbours = current.__globals__.values()
            waiting += [each.py_func for each in neighbours if isinstance(each, Dispatcher)]
    return hashlib.sha256(b"".join(files[name] for name in sorted(files))).hexdigest()
