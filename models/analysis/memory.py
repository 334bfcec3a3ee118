"""A cache on a model for results whose arguments a user can vary without end."""

from collections.abc import Callable
from functools import lru_cache, partial, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

import numpy as np

from ..declaration import Model
from ..system import System

KEPT = 8  # enough for a few people on one model, each at a setting of their own

P = ParamSpec("P")
R = TypeVar("R")


def recent(function: Callable[Concatenate[Model, P], R]) -> Callable[Concatenate[Model, P], R]:
    """Like `per_model`, but only the latest few results are kept."""

    @wraps(function)
    def remembered(model: Model, /, *args: P.args, **kwargs: P.kwargs) -> R:
        if function not in model.cache:
            model.cache[function] = lru_cache(KEPT)(partial(function, model))
        return cast(R, model.cache[function](*args, **kwargs))

    return remembered


def recent_by_system(
    function: Callable[Concatenate[System, P], R],
) -> Callable[Concatenate[System, P], R]:
    """The same for a function of a system. Systems with equal values share a result."""

    @recent
    def by_values(model: Model, values: bytes, initial: Any, /, *args: Any, **kwargs: Any) -> R:
        return function(System(model, np.frombuffer(values).copy(), dict(initial)), *args, **kwargs)

    @wraps(function)
    def remembered(system: System, /, *args: P.args, **kwargs: P.kwargs) -> R:
        values, initial = system.parameters.tobytes(), tuple(system.initial.items())
        return by_values(system.model, values, initial, *args, **kwargs)

    return remembered
