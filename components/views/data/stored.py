"""The data, the choices and the result, as a link holds them."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Annotated, TypeVar

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from models import InputError, Model
from models.basics.numbers import exact, read_number
from models.core.system import LARGEST
from models.fitting.observations.likelihoods import LIKELIHOODS, Family
from models.fitting.observations.series import MAX_FORMULA_LENGTH, MAX_POINTS, MAX_SERIES
from models.fitting.records import Record
from models.fitting.samples import SAMPLES, sample
from models.fitting.search.unknowns import MAX_FREE
from models.fitting.tables.suggestions import Holds
from web.settings import settings

from ...state import options
from ...state.options import Option
from ...state.source_links import pack, unpack

M = TypeVar("M", bound=BaseModel)
Free = dict[str, tuple[float, float] | None]  # None leaves a name its usual bounds

LONGEST_NAME = 120
LAST_DAY = 3_652_059  # 31 December 9999
NOTHING_FREE = "-"
_LONGEST_PACKED = 400_000  # characters: the most points, with many digits each
_REMEMBERED = 32  # every frame of a drag brings the same texts

Number = Annotated[float, Field(ge=-LARGEST, le=LARGEST)]
Numbers = Annotated[list[Number | None], Field(max_length=MAX_POINTS)]


class _Stored(BaseModel):
    model_config = ConfigDict(frozen=True)


class _Series(_Stored):
    name: str = Field(max_length=LONGEST_NAME)
    holds: Holds
    dated: bool
    observe: str = Field(max_length=MAX_FORMULA_LENGTH)
    t: list[Number] = Field(min_length=1)
    y: list[Number | None]


class _Data(_Stored):
    series: list[_Series] = Field(min_length=1)


class Row(_Stored):
    estimate: float | None
    low: float | None
    high: float | None
    profile: tuple[Numbers, Numbers] = ([], [])  # values, and how far the log-likelihood has fallen


class Score(_Stored):
    """What is kept of a pinned fit."""

    data: str  # a digest of the points that were fitted
    likelihood: Family
    free: list[str]
    log_likelihood: float
    aic: float


class Fitted(_Stored):
    basis: str  # a digest of all that it rests on
    score: Score
    values: dict[str, Number]  # of the free names, as the sliders are given them
    rows: dict[str, Row]
    unidentifiable: list[str]
    warnings: dict[str, list[str]]  # by language
    # For each series: times, the curve's band, and the band of new observations.
    bands: list[Annotated[tuple[Numbers, ...], Field(min_length=5, max_length=5)]]


def packed(stored: BaseModel) -> str:
    return pack(stored.model_dump_json())


def _unpacked(shape: type[M], text: str) -> M:
    require_enabled()
    try:
        return shape.model_validate_json(unpack(text))
    except (InputError, ValidationError):
        raise InputError("data.link-broken") from None


def require_enabled() -> None:
    if not settings().data:
        raise InputError("data.turned-off")


def require_room(records: Sequence[Record]) -> None:
    if len(records) > MAX_SERIES:
        raise InputError("data.too-many-series", limit=MAX_SERIES)
    if sum(each.t.size for each in records) > MAX_POINTS:
        raise InputError("data.too-many-points", limit=f"{MAX_POINTS:,}")
    if len({each.dated for each in records}) > 1:
        raise InputError("data.mixed-times")


def write_records(records: Sequence[Record]) -> str:
    if not records:
        return ""
    require_room(records)
    try:
        series = [
            _Series(
                name=each.name[:LONGEST_NAME], holds=each.holds, dated=each.dated,
                observe=each.observe, t=each.t.tolist(),
                y=[None if math.isnan(value) else value for value in each.y.tolist()],
            )
            for each in records
        ]  # fmt: skip
    except ValidationError:
        raise InputError("data.too-large", name=records[-1].name) from None
    return packed(_Data(series=series))


def listed(values: Sequence[float] | np.ndarray, digits: int = 6) -> list[float | None]:
    return [float(f"{each:.{digits}g}") if abs(each) <= LARGEST else None for each in values]


def read_records(text: str) -> tuple[Record, ...]:
    """A sample's name, or packed series."""
    require_enabled()
    return (sample(text),) if text in SAMPLES else _packed_records(text)


@lru_cache(_REMEMBERED)
def _packed_records(text: str) -> tuple[Record, ...]:
    records = tuple(
        Record(e.name, np.array(e.t), np.array(e.y, dtype=float), e.holds, e.dated, e.observe)
        for e in _unpacked(_Data, text).series
    )
    for each in records:
        on_calendar = not each.dated or 1 <= each.t[0] <= each.t[-1] <= LAST_DAY
        if each.t.size != each.y.size or (np.diff(each.t) <= 0).any() or not on_calendar:
            raise InputError("data.link-broken")
    require_room(records)
    return records


@lru_cache(_REMEMBERED)
def _read_fit(text: str) -> Fitted:
    fit = _unpacked(Fitted, text)
    tables = [*fit.bands, *(each.profile for each in fit.rows.values())]
    if any(len({len(column) for column in table}) > 1 for table in tables):
        raise InputError("data.link-broken")
    return fit


def _read_free(text: str, _: Model) -> Free:
    """As in `beta*gamma~0.1_2*I(0)`. A name that the model has lost is passed over later."""
    free: Free = {}
    for part in text.split("*") if text != NOTHING_FREE else ():
        name, _tilde, ends = part.partition("~")
        low, high = options.read_numbers("data.free", ends, 2) if ends else (0, 0)
        free[name] = (low, high) if ends else None
    if len(free) > MAX_FREE:
        raise InputError("fit.too-many-free", limit=MAX_FREE)
    return free


def write_free(free: Free) -> str:
    parts = (f"{n}~{options.write_numbers(*ends)}" if ends else n for n, ends in free.items())
    return "*".join(parts) or NOTHING_FREE


def _read_unit(text: str, _: Model) -> float:
    if not 1 / LARGEST < (unit := read_number(text, "data.unit")) < LARGEST:
        raise InputError("data.bad-unit", text=exact(unit))
    return unit


DATA: Option[tuple[Record, ...]] = Option(
    "data.series", (), lambda text, _: read_records(text), longest=_LONGEST_PACKED
)
START, END = (options.number(f"data.{each}", of_scene=False) for each in ("start", "end"))
UNIT = Option("data.unit", 1.0, _read_unit)
LIKELIHOOD = options.choice("data.likelihood", lambda _: LIKELIHOODS)
FREE: Option[Free | None] = Option("data.free", None, _read_free)
FIT: Option[Fitted | None] = Option(
    "data.fit", None, lambda text, _: _read_fit(text), longest=_LONGEST_PACKED
)
PINNED: Option[Score | None] = Option("data.pinned", None, lambda text, _: _unpacked(Score, text))
# The number of one series, or the name whose profile is drawn. Empty is for all the series.
SHOW: Option[str] = Option("data.show", "", lambda text, _: text[:LONGEST_NAME])
LOG = options.flag("data.log")

# What holds for any model, so that another can be fitted to the same data and compared.
OF_ANY_MODEL = frozenset(each.key for each in (DATA, START, END, UNIT, LIKELIHOOD, PINNED))
