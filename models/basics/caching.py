"""Every way in which a result is remembered, chosen by how long it should live.

`lazy` lasts as long as an object, `per_model` as long as a model, and `recent` until newer results
push it out, as in any `Latest`. A function of plain values alone takes `functools.lru_cache`.
"""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, Concatenate, Generic, ParamSpec, Protocol, TypeVar

KEPT = 8  # recent results: enough for a few people on one model, each at a setting of their own
_MISSING = object()


class Owner(Protocol):
    """A model, or a system. Systems share their model's cache, and differ in their key."""

    @property
    def cache(self) -> dict[Hashable, Any]: ...

    @property
    def cache_key(self) -> Hashable: ...


P = ParamSpec("P")
R = TypeVar("R")
M = TypeVar("M", bound=Owner)


class lazy(Generic[R]):
    """`cached_property` without Python 3.11's lock, which all threads' instances would share."""

    def __init__(self, compute: Callable[[Any], R]) -> None:
        self._compute = compute

    def __get__(self, instance: object, owner: type) -> R:
        value = instance.__dict__[self._compute.__name__] = self._compute(instance)
        return value


def per_model(function: Callable[Concatenate[M, P], R]) -> Callable[Concatenate[M, P], R]:
    """Remember a result on the model itself, so that it is freed along with the model."""

    @wraps(function)
    def remembered(model: M, /, *args: P.args, **kwargs: P.kwargs) -> R:
        key = (function, args, *kwargs.items()) if args or kwargs else function
        result: R = model.cache.get(key, _MISSING)  # hashing formulas twice would show in a frame
        if result is _MISSING:
            result = model.cache[key] = function(model, *args, **kwargs)
        return result

    return remembered


class Latest(Generic[R]):
    """The results that were most recently asked for."""

    def __init__(self, most: int = KEPT) -> None:
        self._most = most
        self._results: dict[Hashable, R] = {}  # in order of use

    def get(self, key: Hashable, compute: Callable[[], R]) -> R:
        try:
            result = self._results.pop(key)
        except KeyError:
            result = compute()
        self._results[key] = result
        for stale in list(self._results)[: -self._most]:
            self._results.pop(stale, None)
        return result


def recent(function: Callable[Concatenate[M, P], R]) -> Callable[Concatenate[M, P], R]:
    """For a model or a system, and arguments that a user can vary without end."""

    @wraps(function)
    def remembered(owner: M, /, *args: P.args, **kwargs: P.kwargs) -> R:
        results: Latest[R] = owner.cache.setdefault(function, Latest())
        key = (owner.cache_key, args, *kwargs.items())
        return results.get(key, lambda: function(owner, *args, **kwargs))

    return remembered
