"""A scenario as a JSON file, in a versioned format. docs/sharing.md describes it."""

import json
from typing import Annotated, Any
from unicodedata import normalize

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError

from models import InputError
from models.basics.numbers import exact, read_number
from models.core.system import require_known
from models.formats import decode

from ..state.model_choice import AXIS_KEYS
from ..state.options import OPTIONS
from ..state.scenario import Scenario, initial_key, parameter_key, write_starts
from ..state.source_links import SLUG, SOURCE_KEY, pack, unpack

FORMAT, VERSION = "epiphase-scenario", 1
MAX_BYTES = 1_000_000  # room for the largest model that a link can hold


# A model, variant or preset, whatever the case, width and spacing in which it was typed.
_Name = Annotated[str, AfterValidator(lambda text: normalize("NFKC", text).strip().lower())]


class _Version1(BaseModel):
    """A misspelt field is refused, since ignoring it would open some other scenario."""

    model_config = ConfigDict(extra="forbid")

    model: _Name
    variant: _Name | None = None
    source: str | None = None  # the text of a user's own model
    preset: _Name = ""
    parameters: dict[str, Any] = Field(default_factory=dict)
    initial: dict[str, Any] = Field(default_factory=dict)
    t_end: Any = None
    starts: list[tuple[Any, Any]] | None = None
    view: dict[str, str] = Field(default_factory=dict)


def _view_keys() -> set[str]:
    """Any other key under "view" is passed over, as it is in a link."""
    return {*OPTIONS, *AXIS_KEYS}


def write_scenario(scenario: Scenario) -> bytes:
    """Every value is written out, so that the file does not rest on today's defaults."""
    model, system = scenario.model, scenario.system
    source = scenario.origin.get(SOURCE_KEY)
    view = {key: text for key, text in scenario.query().items() if key in _view_keys()}
    saved = {
        "format": FORMAT,
        "version": VERSION,
        "model": model.slug,
        **({"source": unpack(source)} if source else {"variant": model.variant}),
        **({"preset": scenario.preset.key} if scenario.preset.key else {}),
        "parameters": system.values,
        # A user's model may start from formulas, which must go on following its parameters.
        "initial": dict(system.initial) if source else system.starts,
        "t_end": float(scenario.t_end),
        "starts": [[float(x), float(y)] for x, y in scenario.starts],
        "view": view,
    }
    return (json.dumps(saved, indent=2, ensure_ascii=False) + "\n").encode(errors="replace")


def read_scenario(data: bytes) -> Scenario:
    """The whole scenario, or an InputError: a file is never half opened."""
    saved = _fields(data)
    query = {"variant": saved.variant} if saved.variant else {}
    if saved.source is not None:
        if saved.model != SLUG:
            raise InputError("scenario.unknown", name="source")
        query[SOURCE_KEY] = pack(decode(saved.source))
    model = _whole(saved.model, query).model
    require_known(saved.parameters, model.parameter_names, "parameter.unknown")
    require_known(saved.initial, model.state_names, "state.unknown")
    query |= {key: text for key, text in saved.view.items() if key in _view_keys()}
    query |= {parameter_key(k): exact(read_number(v, k)) for k, v in saved.parameters.items()}
    query |= {initial_key(k): exact(read_number(v, f"{k}(0)")) for k, v in saved.initial.items()}
    if saved.t_end is not None:
        query["t_end"] = exact(read_number(saved.t_end, "t_end"))
    if saved.starts is not None:
        points = [(read_number(x, "starts"), read_number(y, "starts")) for x, y in saved.starts]
        query["starts"] = write_starts(tuple(points))
    return _whole(saved.model, {**query, "preset": saved.preset})


def _whole(slug: str, query: dict[str, str]) -> Scenario:
    scenario, problems = Scenario.read(slug, query)
    for each in problems.values():
        raise InputError.of(each)
    return scenario


def _fields(data: bytes) -> _Version1:
    if len(data) > MAX_BYTES:
        raise InputError("scenario.too-large", limit=MAX_BYTES // 1_000_000)
    try:
        found = json.loads(decode(data), object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InputError("scenario.not-json", line=error.lineno, column=error.colno) from None
    except InputError:
        raise
    except (RecursionError, ValueError):  # nested too deeply, or a number of thousands of digits
        raise InputError("scenario.not-ours") from None
    if not isinstance(found, dict) or found.pop("format", None) != FORMAT:
        raise InputError("scenario.not-ours")
    if "version" not in found:
        raise InputError("scenario.missing", name="version")
    if (version := read_number(found.pop("version"), "version")) != VERSION:
        raise InputError("scenario.version", found=exact(version), known=VERSION)
    try:
        return _Version1.model_validate(found)
    except ValidationError as error:
        first = error.errors()[0]
        name = str(first["loc"][0])[:40] if first["loc"] else "?"
        key = {"missing": "missing", "extra_forbidden": "unknown"}.get(first["type"], "wrong")
        raise InputError(
            f"scenario.{key if len(first['loc']) == 1 else 'wrong'}", name=name
        ) from None


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    found: dict[str, object] = {}
    for key, value in pairs:
        if key in found:
            raise InputError("lesson.repeated-key", name=key[:40])
        found[key] = value
    return found
