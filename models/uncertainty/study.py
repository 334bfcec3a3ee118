"""One global sensitivity analysis: its question, its samples, and what they say."""

import math
from dataclasses import dataclass

import numpy as np

from ..basics import progress
from ..basics.caching import lazy, recent
from ..basics.errors import InputError
from ..basics.words import Message
from ..core.declaration import Interval, Model
from ..core.system import System, read_seed, read_whole
from ..lessons.quantities import Named, named
from ..simulation.runs import read_time_span
from ..tape.machine import Array, Indices
from . import indices
from .blocks import measured
from .ranges import Range, range_notes, read_ranges
from .remarks import Remark, causes
from .responses import (
    ALONG_RUNS,
    FORMULA_ERROR,
    RUN_ERROR,
    courses_of,
    response_of,
)

USUAL_SAMPLES, FEWEST_SAMPLES, MAX_SAMPLES = 1024, 16, 65_536
MAX_RUNS = 1_000_000
LEVELS = (0.025, 0.25, 0.5, 0.75, 0.975)  # the quantiles that are reported

_BAND_RUNS, _BAND_POINTS = 512, 401
_BAND_NUMBERS = 8_000_000  # kept at once: 64 MB
_CROWDED = 0.1  # of a range: runs whose mean lies this far from the others' crowd at that end
_FEWEST_TO_PLACE = 30  # runs; the mean of fewer could lie that far off by chance


@dataclass(frozen=True)
class Question:
    ranges: tuple[Range, ...]
    of: Named
    t_end: float
    samples: int
    seed: int

    @property
    def names(self) -> list[str]:
        return [each.name for each in self.ranges]

    @property
    def runs(self) -> int:
        return self.samples * (len(self.ranges) + 2)


def read_question(
    system: System, ranges: object, of: object, t_end: object, samples: object, seed: object
) -> Question:
    """None stands for the usual choice."""
    model = system.model
    question = Question(
        read_ranges(system, ranges),
        usual_quantity(model) if of is None else read_quantity(str(of), model),
        model.t_end if t_end is None else read_time_span(t_end),
        USUAL_SAMPLES if samples is None else read_samples(samples),
        0 if seed is None else read_seed(seed),
    )
    if question.runs > MAX_RUNS:
        details = {"runs": question.runs, "limit": MAX_RUNS}
        raise InputError("spread.too-many-runs", fields=("samples",), **details)
    return question


def read_quantity(text: str, model: Model) -> Named:
    try:
        return named(text, model)
    except InputError as error:
        raise InputError("spread.of", fields=("of",), cause=error.message) from None


def usual_quantity(model: Model) -> Named:
    if model.thresholds:
        return Named("threshold", model.thresholds[0].name)
    return Named("peak", next(e for e in (model.plane.y, *model.states) if e in model.states).name)


def read_samples(value: object) -> int:
    return read_whole(value, "samples", Interval(FEWEST_SAMPLES, MAX_SAMPLES))


@dataclass(frozen=True, eq=False)
class Study:
    """See `indices` for the design, and for the rows of an index."""

    question: Question
    design: Array  # [A or B, parameter, sample]
    results: Array  # [set, sample]
    remarks: Indices  # likewise
    notes_on_ranges: list[Message]

    @property
    def points(self) -> Array:
        """[parameter, sample] of A and then B, which are all the independent samples."""
        return np.hstack(list(self.design))

    @property
    def values(self) -> Array:
        return self.results[:2].ravel()

    @lazy
    def known(self) -> Array:
        return self.values[np.isfinite(self.values)]

    @property
    def failed(self) -> int:
        return int(np.isnan(self.results).sum())

    @lazy
    def quantiles(self) -> Array:
        return _quantiles(self.known if self.known.size else self.values)

    @lazy
    def above_one(self) -> tuple[float, float, float] | None:
        asked = self.question.of.how == "threshold" and self.known.size
        return indices.share(self.known > 1) if asked else None

    @property
    def error(self) -> float:
        return RUN_ERROR if self.question.of.how in ALONG_RUNS else FORMULA_ERROR

    @lazy
    def constant(self) -> bool:
        known = self.known
        return known.size > 1 and bool(np.ptp(known) <= self.error * np.abs(known).max())

    @lazy
    def indices(self) -> dict[str, Array]:
        results = self.results * np.nan if self.constant else self.results
        first, total = indices.sobol(results)
        ranked = indices.prcc(self.points, results[:2].ravel())
        return {"prcc": ranked, "sobol_first": first, "sobol_total": total}

    @lazy
    def not_monotone(self) -> list[str]:
        if self.constant or not self.known.size:
            return []
        found = indices.not_monotone(self.design, self.results, self.error)
        return [self.question.names[i] for i in np.flatnonzero(found)]

    def warnings(self) -> list[Message]:
        notes = [*self.notes_on_ranges, *self._on_failures()]
        if rising := int((self.remarks == Remark.STILL_RISING).sum()):
            details = {"count": rising, "runs": self.results.size, "t": self.question.t_end}
            notes.append(Message("spread.still-rising", details))
        if self.constant:
            notes.append(Message("spread.constant"))
        elif self.known.size and any(np.isnan(each).any() for each in self.indices.values()):
            notes.append(Message("spread.too-few"))
        elif self.known.size and indices.rests_on_few(self.known):
            notes.append(Message("spread.few-extremes"))
        if self.not_monotone:
            notes.append(Message("spread.not-monotone", {"names": self.not_monotone}))
        return notes

    def _on_failures(self) -> list[Message]:
        if not self.failed:
            return []
        counts = {"count": self.failed, "runs": self.results.size, "causes": causes(self.remarks)}
        notes, missing = [Message("spread.failed", counts)], np.isnan(self.values)
        if not self.known.size:
            return notes
        if min(missing.sum(), self.known.size) >= _FEWEST_TO_PLACE:
            ends = []
            for (name, low, high), row in zip(self.question.ranges, self.points, strict=True):
                shift = (row[missing].mean() - row[~missing].mean()) / (high - low)
                if abs(shift) > _CROWDED:
                    ends.append(Message(f"spread.{'high' if shift > 0 else 'low'}", {"name": name}))
            notes += [Message("spread.failed-where", {"ends": ends})] if ends else []
        return [*notes, Message("spread.left-out")]


def _quantiles(values: Array) -> Array:
    """Along the last axis. Sorting is several times quicker than `np.quantile` at five levels."""
    ordered, places = np.sort(values), np.multiply(LEVELS, values.shape[-1] - 1)
    below, above = (ordered[..., each(places).astype(int)] for each in (np.floor, np.ceil))
    return np.asarray(np.moveaxis(below + places % 1 * (above - below), -1, 0))


def design_of(question: Question) -> Array:
    """From a scrambled Sobol′ sequence, with two coordinates for each parameter."""
    from scipy.stats import qmc  # it takes a second to import, which the server's start is spared

    count = len(question.ranges)
    sequence = qmc.Sobol(2 * count, bits=53, rng=question.seed)
    shares = sequence.random_base2(math.ceil(math.log2(question.samples)))[: question.samples]
    low, high = np.array([each[1:] for each in question.ranges]).T[:, :, None]
    return np.asarray(low + (high - low) * shares.T.reshape(2, count, -1))


def _columns(system: System, question: Question, design: Array, runs: Indices) -> Array:
    """All the parameters of these runs, which are numbered set after set."""
    sets, samples = np.divmod(runs, question.samples)
    from_b = (sets == 1) | (sets - 2 == np.arange(len(question.ranges))[:, None])
    columns = np.repeat(system.parameters[:, None], runs.size, axis=1)
    rows = [system.model.parameter_names.index(name) for name in question.names]
    columns[rows] = np.where(from_b, design[1][:, samples], design[0][:, samples])
    return columns


@recent
def study(system: System, question: Question, seconds: float = math.inf) -> Study:
    with progress.part(0, 1, "stage.samples"):
        design, response = design_of(question), response_of(system, question.of, question.t_end)
        results, remarks = measured(
            system, response, lambda runs: _columns(system, question, design, runs),
            question.runs, seconds,
        )  # fmt: skip
    shape, notes = (-1, question.samples), range_notes(system, question.ranges)
    return Study(question, design, results.reshape(shape), remarks.reshape(shape), notes)


@dataclass(frozen=True)
class Bands:
    t: Array
    quantiles: dict[str, Array]  # [level, time] of each state and output
    runs: int
    failed: int
    warnings: list[Message]


@recent
def bands(system: System, question: Question, seconds: float = math.inf) -> Bands:
    """From the runs of the first samples. One that ends early is left out from start to end."""
    model, times = system.model, np.linspace(0, question.t_end, _BAND_POINTS)
    names = tuple(dict.fromkeys(each.name for each in model.plotted))
    room = max(_BAND_NUMBERS // (len(names) * times.size), FEWEST_SAMPLES)
    count, design = min(question.samples, _BAND_RUNS, room), design_of(question)
    with progress.part(0, 1, "stage.samples"):
        values, remarks = measured(
            system, courses_of(system, names, times),
            lambda runs: _columns(system, question, design, runs), count, seconds,
        )  # fmt: skip
    whole = remarks == Remark.NONE
    levels = _quantiles(values[..., whole] if whole.any() else values)
    failed = int((~whole).sum())
    counts = {"count": failed, "runs": count, "causes": causes(remarks)}
    notes = [] if whole.all() else [Message("spread.band-failed", counts)]
    return Bands(times, dict(zip(names, levels.swapaxes(0, 1), strict=True)), count, failed, notes)
