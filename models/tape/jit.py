"""Numba compilation, with a disk cache that suits checkouts, wheels and read-only images."""

import hashlib
import inspect
import os
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial, wraps
from pathlib import Path
from pickle import UnpicklingError
from typing import Any, ClassVar, ParamSpec, TypeVar, cast

import numba
from llvmlite.binding import add_symbol
from numba.core.cgutils import get_or_insert_function
from numba.core.compiler import Compiler
from numba.core.compiler_machinery import register_pass
from numba.core.dispatcher import Dispatcher
from numba.core.lowering import Lower
from numba.core.registry import cpu_target
from numba.core.sigutils import normalize_signature
from numba.core.typed_passes import NativeLowering
from numba.extending import lower_builtin, type_callable
from numba.misc.appdirs import AppDirs

P = ParamSpec("P")
R = TypeVar("R")


class _PlainLoops(Lower):  # type: ignore[misc]
    """Most of our loops are a few turns long. Unrolled or vectorised, they only run slower."""

    def pre_lower(self) -> None:
        super().pre_lower()
        self.function.attributes.add("optsize")
        self.function.attributes.add("noimplicitfloat")


@register_pass(mutates_CFG=True, analysis_only=False)
class _Lowering(NativeLowering):  # type: ignore[misc]
    _name, lowering_class = "epiphase_lowering", _PlainLoops


class _Compiler(Compiler):  # type: ignore[misc]
    def define_pipelines(self) -> Any:
        (usual,) = super().define_pipelines()
        usual.passes = [(_Lowering if p is NativeLowering else p, n) for p, n in usual.passes]
        return [usual]


# Division by zero gives inf or NaN.
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "pipeline_class": _Compiler}
_INNER = {**_OPTIONS, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}


def kernel(
    signature: str, long: bool = False, wide: bool = False
) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Compile at import for exactly this signature, so that no later call waits on a compile.

    Other threads run during a `long` kernel. Letting them in at every short one would double the
    processor time of frames that are drawn side by side. A `wide` one has loops over so many lanes
    that the compiler should unroll them.
    """
    compiler = Compiler if wide else _Compiler
    return partial(_cached, signature, {**_OPTIONS, "nogil": long, "pipeline_class": compiler})


def _cached(signature: object, options: dict[str, Any], function: Callable[P, R]) -> Callable[P, R]:
    build = partial(numba.njit, [signature], **options)
    for folder in _cache_folders(function):
        # A full disk or a damaged file costs the cache in that folder, and not the start.
        with suppress(OSError, EOFError, UnpicklingError), CacheLocator.at(folder):
            return cast(Callable[P, R], build(cache=True)(function))
    return cast(Callable[P, R], build()(function))


def inner(function: Callable[P, R]) -> Callable[P, R]:
    """Mark a function that only kernels call. It is compiled into them and cached with them."""
    return cast(Callable[P, R], numba.njit(**_INNER)(function))


def borrowing(function: Callable[P, R]) -> Callable[P, R]:
    """An inner function that makes no array. It is inlined, and counts no references."""
    return cast(Callable[P, R], numba.njit(_nrt=False, forceinline=True, **_INNER)(function))


def linked(*kinds: object, borrows: bool = True) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """A large function that only kernels call, compiled once for these types of argument.

    Numba would copy it into each caller, and each caller's caller, and optimise every copy. For
    the stepper that took minutes. Callers reach this one by name instead.
    """

    def link(function: Callable[P, R]) -> Callable[P, R]:
        arguments = tuple(numba_type(each) if isinstance(each, str) else each for each in kinds)
        dispatcher: Any = _cached(arguments, {**_INNER, "_nrt": not borrows}, function)
        (compiled,) = dispatcher.overloads.values()
        name, own = f"epiphase.{function.__module__}.{function.__name__}", compiled.signature
        add_symbol(name, compiled.library.get_pointer_to_function(compiled.fndesc.llvm_func_name))

        def call(context: Any, builder: Any, _signature: object, values: Any) -> Any:
            shape = context.call_conv.get_function_type(own.return_type, own.args)
            callee = get_or_insert_function(builder.module, shape, name)
            calling = context.call_conv.call_function
            return calling(builder, callee, own.return_type, own.args, values)[1]

        type_callable(function)(lambda _: wraps(function)(lambda *_given: own))
        lower_builtin(function, *own.args)(call)
        vars(function).update(dispatcher=dispatcher, returns=own.return_type)
        return function

    return link


def numba_type(text: str) -> Any:
    return normalize_signature(f"({text},)")[0][0]


class CacheLocator:
    """Tells Numba where a kernel's cache is. Unlike Numba's own, it reads a read-only folder."""

    _chosen: ClassVar[Path]

    def __init__(self) -> None:
        self._folder = self._chosen

    @classmethod
    @contextmanager
    def at(cls, folder: Path) -> Iterator[None]:
        config: Any = numba.config
        cls._chosen, usual = folder, config.CACHE_LOCATOR_CLASSES
        config.CACHE_LOCATOR_CLASSES = f"{__name__}.{cls.__name__}"
        try:
            yield
        finally:
            config.CACHE_LOCATOR_CLASSES = usual

    @classmethod
    def from_function(cls, _function: object, _file: str) -> "CacheLocator":
        return cls()

    def get_cache_path(self) -> str:
        return str(self._folder)

    def ensure_cache_path(self) -> None:
        """Nothing to do: choosing the folder has made it."""

    def get_source_stamp(self) -> str:
        return self._folder.name

    def get_disambiguator(self) -> str:
        return "kernel"


def _cache_folders(function: Callable[..., Any]) -> Iterator[Path]:
    """Those that hold this very kernel, with its index, or in which it can be written."""
    roots = [
        Path(__file__).parent / "__pycache__" / "kernels",
        Path(AppDirs("epiphase", False).user_cache_dir),
    ]
    if chosen := os.environ.get("EPIPHASE_CACHE_DIR"):
        roots.insert(0, Path(chosen))
    name = f"{function.__module__}.{function.__name__}-{_digest(function)}"
    for folder in (root / name for root in roots):
        if _is_whole(folder) or _is_writable(folder):
            yield folder


def _is_whole(folder: Path) -> bool:
    return os.access(folder, os.R_OK) and {".nbi", ".nbc"} <= {f.suffix for f in folder.iterdir()}


def _is_writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True


def _compiled_among(names: Iterable[object], package: str) -> Iterator[Callable[..., Any]]:
    """Looks inside the modules of this package too."""
    for each in names:
        if isinstance(each, Dispatcher):
            yield each.py_func
        elif inspect.isfunction(each) and "dispatcher" in vars(each):
            yield each
        elif package and inspect.ismodule(each) and each.__package__ == package:
            yield from _compiled_among(vars(each).values(), "")


def _digest(function: Callable[..., Any]) -> str:
    """Of the platform and the source, with the files of callees, which Numba would overlook."""
    files = {__name__: Path(__file__).read_bytes()}
    waiting = [function]
    while waiting:
        current = waiting.pop()
        if current.__module__ not in files:
            files[current.__module__] = Path(inspect.getfile(current)).read_bytes()
            package = current.__module__.rpartition(".")[0]
            waiting += _compiled_among(current.__globals__.values(), package)
    processor = cpu_target.target_context.codegen().magic_tuple()
    platform = f"{sys.implementation.cache_tag} {numba.__version__} {processor}".encode()
    return hashlib.sha256(platform + b"".join(files[name] for name in sorted(files))).hexdigest()[
        :16
    ]
