"""Everything that a page shows, as its link holds it. The server keeps nothing else."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias, TypeVar

import numpy as np

from models import InputError, Model
from models.basics.numbers import exact
from models.basics.words import LANGUAGES, Message
from models.core.declaration import DEFAULT_VARIANT, Preset
from models.core.system import System
from models.simulation.runs import read_time_span
from models.tape.machine import Array

from .model_choice import ORIGIN_KEYS, model_from
from .options import OPTIONS, Option, one_of, read_numbers, write_numbers

T = TypeVar("T")
Query: TypeAlias = Mapping[str, str]
Problems: TypeAlias = dict[str, Message]  # by the key at fault
Point: TypeAlias = tuple[float, float]

MAX_STARTS = 30
# With more parameters than this, a link holds only those that were changed.
_WRITTEN_IN_FULL = 16
# Every later key has a dot in it, so this list never grows and old links keep their meaning.
_RESERVED = frozenset({"preset", "variant", "src", "lang", "t_end", "starts"})


def parameter_key(name: str) -> str:
    return f"par.{name}" if name in _RESERVED else name


def initial_key(name: str) -> str:
    return f"start.{name}"


@dataclass(frozen=True, eq=False)
class Scenario:
    system: System
    origin: Query  # the keys that chose the model
    preset: Preset  # the one last loaded, which Reset returns to
    t_end: float
    starts: tuple[Point, ...]
    language: str | None = None  # None follows the browser
    options: Mapping[str, tuple[str, Any]] = field(default_factory=dict)  # the text and its value

    @classmethod
    def read(cls, slug: str, query: Query) -> tuple["Scenario", Problems]:
        """Unknown keys are ignored, and a bad value leaves the default and a message.

        Raises InputError only when there is no model at all to show.
        """
        origin = {key: query[key] for key in ORIGIN_KEYS if query.get(key)}
        try:
            model, origin = model_from(slug, {}), {}
        except InputError:
            model = model_from(slug, origin)
        blank = cls(System.of(model), origin, Preset(""), model.t_end, ())
        return blank.updated({"preset": "", **query})

    @property
    def model(self) -> Model:
        return self.system.model

    @property
    def start_points(self) -> Array:
        """A column for each of `starts`."""
        return np.array(self.starts, dtype=float).reshape(-1, 2).T

    def __getitem__(self, option: Option[T]) -> T:
        held = self.options.get(option.key)
        value: T = option.default if held is None else held[1]
        return value

    def updated(self, changes: Query) -> tuple["Scenario", Problems]:
        """With every good change made. A bad one leaves its value as it was."""
        problems: Problems = {}
        scenario = self._at_preset(changes["preset"], problems) if "preset" in changes else self
        scenario = scenario._with_system(changes, problems)
        for key, text in changes.items():
            try:
                scenario = scenario._with_setting(key, text)
            except InputError as error:
                problems[key] = error.message
        return scenario, problems

    def query(self) -> dict[str, str]:
        """The link's keys: what differs from the preset, and the parameters."""
        model, preset = self.model, self.preset
        query = {"preset": preset.key} if model.presets and preset != model.presets[0] else {}
        query |= self.origin
        if model.variant == preset.variant == DEFAULT_VARIANT:
            query.pop("variant", None)
        for each, value in zip(model.parameters, self.system.parameters.tolist(), strict=True):
            unchanged = value == preset.parameters.get(each.name, each.default)
            if len(model.parameters) <= _WRITTEN_IN_FULL or not unchanged:
                query[parameter_key(each.name)] = exact(value)
        for name, value in self.system.initial.items():
            if value != preset.initial.get(name):
                query[initial_key(name)] = exact(value)
        if self.t_end != (preset.t_end or model.t_end):
            query["t_end"] = exact(self.t_end)
        if self.starts != preset.starts:
            query["starts"] = write_starts(self.starts)
        query |= {key: text for key, (text, _) in self.options.items()}
        return query | ({"lang": self.language} if self.language else {})

    def _at_preset(self, key: str, problems: Problems) -> "Scenario":
        """An empty key means the preset on which the page opens."""
        presets = {each.key: each for each in self.model.presets} or {"": Preset("")}
        try:
            preset = presets[one_of("preset", key or next(iter(presets)), presets)]
        except InputError as error:
            problems["preset"] = error.message
            return self if self.preset.key else self._at_preset("", problems)
        origin = dict(self.origin)
        if preset.variant != self.model.variant:
            origin["variant"] = preset.variant
        model = model_from(self.model.slug, origin)
        return replace(
            self,
            system=System.of(model, preset.parameters, preset.initial),
            origin=origin,
            preset=preset,
            t_end=preset.t_end or model.t_end,
            starts=preset.starts,
            options={key: held for key, held in self.options.items() if not OPTIONS[key].of_scene},
        )

    def _with_system(self, changes: Query, problems: Problems) -> "Scenario":
        """Model, parameters and initial state change together, since constraints tie them."""
        wanted, old = dict(changes), self.system
        parameters = {name: parameter_key(name) for name in old.model.parameter_names}
        states = {name: initial_key(name) for name in old.model.state_names}
        keys = {*ORIGIN_KEYS, *parameters.values(), *states.values()}
        while not keys.isdisjoint(wanted):
            origin = {**self.origin, **{key: wanted[key] for key in ORIGIN_KEYS if key in wanted}}
            try:
                model = model_from(old.model.slug, origin)
                values = {name: wanted[key] for name, key in parameters.items() if key in wanted}
                initial = {name: wanted[key] for name, key in states.items() if key in wanted}
                system = System.of(model, old.values | values, {**old.initial, **initial})
            except InputError as error:
                named = [*map(key_of_field, error.fields), *error.fields]
                culprits = wanted.keys() & named or wanted.keys() & ORIGIN_KEYS
                # Of the values that break a constraint, spare those that did not change.
                unchanged = {parameter_key(name): exact(v) for name, v in old.values.items()}
                culprits = {k for k in culprits if wanted[k] != unchanged.get(k)} or culprits
                for key in culprits or wanted.keys() & keys:
                    problems[key] = error.message
                    del wanted[key]
            else:
                if system.model is old.model:  # then the keys said nothing new
                    origin = dict(self.origin)
                return replace(self, system=system, origin={k: v for k, v in origin.items() if v})
        return self

    def _with_setting(self, key: str, text: str) -> "Scenario":
        if key == "t_end":
            return replace(self, t_end=read_time_span(text))
        if key == "starts":
            return replace(self, starts=_read_starts(text))
        if key == "lang":
            tag = text.strip().lower().replace("_", "-").partition("-")[0]
            return replace(self, language=one_of(key, tag, LANGUAGES))
        if key not in OPTIONS:
            return self
        option, options = OPTIONS[key], dict(self.options)
        if len(text) > option.longest:
            raise InputError("number.too-long", name=key, limit=option.longest)
        value = option.read(text, self.model) if text else option.default
        options[key] = (text, value)
        if value == option.default:
            del options[key]
        return replace(self, options=options)


def key_of_field(name: str) -> str:
    return initial_key(name.removesuffix("(0)")) if name.endswith("(0)") else parameter_key(name)


def write_starts(starts: tuple[Point, ...]) -> str:
    return "*".join(write_numbers(*point) for point in starts)


def _read_starts(text: str) -> tuple[Point, ...]:
    parts = text.split("*") if text else []
    if len(parts) > MAX_STARTS:
        raise InputError("plane.too-many-starts", limit=MAX_STARTS)
    return tuple((x, y) for x, y in (read_numbers("starts", part, 2) for part in parts))
