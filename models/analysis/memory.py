"""A cache on a model for results whose arguments a user can vary without end."""

from collections.abc import Callable
from functools import lru_cache, partial, wraps
from typing import Concatenate, ParamSpec, TypeVar, cast

from ..declaration import Model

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
