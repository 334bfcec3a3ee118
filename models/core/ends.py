"""A low and a high end by name, as a fit's bounds and a sensitivity's ranges are given."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..basics.errors import InputError
from ..basics.numbers import exact
from .system import require_known


@dataclass(frozen=True)
class Ends:
    """A request's field, and the keys of the words that refuse it."""

    field: str
    limit: int
    empty: str
    too_many: str
    unknown: str
    no_pair: str
    out_of_order: str

    def by_name(self, given: object, names: Sequence[str]) -> Mapping[str, object]:
        """None stands for the usual ends, and a list of names asks for those of each."""
        if isinstance(given, list | tuple) and all(isinstance(each, str) for each in given):
            given = dict.fromkeys(given)
        if not isinstance(given, Mapping) or not given:
            raise InputError(self.empty, fields=(self.field,))
        if len(given) > self.limit:
            raise InputError(self.too_many, fields=(self.field,), limit=self.limit)
        require_known(given, names, self.unknown)
        return given

    def pair(
        self, name: str, given: Any, read: Callable[[object, int], float]
    ) -> tuple[float, float]:
        """`read` takes an end and its side, −1 or 1."""
        fields = self.field, name
        listed = isinstance(given, list | tuple) or getattr(given, "ndim", 0) == 1
        if not listed or len(given) != 2:
            raise InputError(self.no_pair, fields=fields, name=name)
        low, high = map(read, given, (-1, 1))
        if low >= high:
            details = {"name": name, "low": exact(low), "high": exact(high)}
            raise InputError(self.out_of_order, fields=fields, **details)
        return low, high
