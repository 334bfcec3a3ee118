"""From a link or an edited text to the workspace for a user's own model."""

import base64
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import dash
from dash import ClientsideFunction, Input, Output, html, no_update
from pydantic import Field

import models
from models import InputError, Model
from models.basics.words import Words
from models.formats import decode, examples, to_typed
from web.exchange import Body, read_fields
from web.settings import settings
from web.turns import take_turn_if_large

from ...state.model_choice import AXIS_KEYS
from ...state.options import OPTIONS
from ...state.parts import Children
from ...state.scenario import Problems, Query, Scenario, initial_key, parameter_key
from ...state.source_links import SLUG, SOURCE_KEY, pack, require_enabled, unpack
from ...ui.markup import el
from ...ui.typeset import meanings
from ...views import editor, shell
from ...views.data.stored import DATA, OF_ANY_MODEL
from ...views.editor import COPY_KEY, Opening, Verdict
from ...views.teaching import open_lesson
from ..request import Keys, Language
from ..tabs import TAB
from ..workspace import slot, workspace
from .edited_text import Reading, cured, cures_of_refusal, read

_STAGE = "custom-workspace"
_FIRST_EXAMPLE = "sirs"
_LONG_LINK = 8000  # characters; many servers and programs stop here


def layout(**keys: Any) -> html.Div:
    query = shell.single_values(keys)
    words = shell.words_for(query)
    title = words("custom.title")
    if not settings().custom:
        return shell.page(query, title, el("main", el("p", words("editor.turned-off")), cls="home"))
    text, source, stage = "", query.get(SOURCE_KEY, ""), None
    try:
        if source:
            text = unpack(source)
            take_turn_if_large(text)
        elif query.get(open_lesson.NAME.key):
            text, query = _lesson_opening(query, words)
            source = pack(text)
        else:
            text = _starting_text(query, words)
            source = pack(text)
            if query.get(COPY_KEY) in models.slugs():  # its values are now in the text
                query = {key: query[key] for key in query.keys() & {"lang", TAB.key}}
        reading = read(text, words)
        if reading.replaces:
            text, source = reading.linked, pack(reading.linked)
        scenario, problems = _scenario(source, query)
        stage = workspace(scenario, problems, words.language)
        opening = Opening(text, _summary(reading, source, words), source, reading.preview(words))
    except InputError as error:
        opening = Opening(text, _refusal(text, error, words), source)
    body = html.Div([editor.editor(opening, words), html.Div(stage, id=_STAGE)])
    return shell.page(query, title, body, [editor.toggle(words), *slot("header")])


def _starting_text(query: Query, words: Words) -> str:
    """An example, or a paper model as it stood on its own page."""
    name = query.get(COPY_KEY) or _FIRST_EXAMPLE
    if name in examples():
        return examples()[name].source(words.language)
    models.variants(name)  # refuses anything but a paper model
    scenario, _ = Scenario.read(name, query)
    model = scenario.model
    named = (*model.state_names, *model.parameter_names, *(each.name for each in model.outputs))
    labels = meanings(model, named, words)
    return f"# {words(f'{name}.title')}\n" + to_typed(scenario.system, labels, scenario.t_end)


def _lesson_opening(query: Query, words: Words) -> tuple[str, dict[str, str]]:
    """A link that names only a lesson brings that lesson's model, and its step's scene."""
    name = query[open_lesson.NAME.key]
    source = open_lesson.lesson_named(SLUG, name).source
    assert source is not None  # only a lesson on a paper's model has none
    text = source[words.language]
    scenario, _ = _scenario(pack(text), query)
    return text, {**query, **open_lesson.go(scenario, f"{name}*{scenario[open_lesson.STEP]}")}


def _scenario(source: str, query: Query) -> tuple[Scenario, Problems]:
    """Axes are asked for afterwards, so that bad ones are a problem and not a refusal."""
    rest = {key: text for key, text in query.items() if key not in AXIS_KEYS}
    scenario, problems = Scenario.read(SLUG, {**rest, SOURCE_KEY: source})
    scenario, more = scenario.updated({key: query[key] for key in AXIS_KEYS if key in query})
    return scenario, problems | more


def _summary(reading: Reading, source: str, words: Words) -> Verdict:
    model, cures = reading.model, reading.cures()
    counts = words("editor.summary", states=len(model.states), parameters=len(model.parameters))
    parts = [reading.remark, counts] if reading.remark else [counts]
    if not model.infected:
        upright = model.plane.y if model.plane.y in model.states else model.states[0]
        parts.append(words("editor.no-infected", name=upright.name))
    if len(source) > _LONG_LINK:
        parts.append(words("editor.long-link"))
    return Verdict(" ".join(parts), cures=[words(each.label) for each in cures])


def _refusal(text: str, error: InputError, words: Words, *more: str) -> Verdict:
    line, column = (error.message.details.get(each) for each in ("line", "column"))
    message = " ".join([words(error.message), *more])
    if isinstance(line, int) and isinstance(column, int):
        cures = [words(each.label) for each in cures_of_refusal(text, error, words)]
        return Verdict(message, True, line, column, cures)
    return Verdict(message, True)


class _Request(Body):
    """One of `text`, `file` (in base64) and `example`."""

    text: str = ""
    file: str | None = None
    example: str | None = None
    cure: int | None = None  # which of those offered for `text` to apply
    keep: bool = False  # whether `text` stays as it is, though it is in another language
    state: Keys = Field(default_factory=dict)  # of the workspace now on the page
    restored: bool = False  # then `state` is one from the history, to be put on the page
    language: Language = "en"
    serial: int = 0


@dataclass(frozen=True)
class _Outcome:
    verdict: Verdict
    text: str | None = None  # where the editor's text is to be replaced
    source: str | None = None
    changes: dict[str, dict[str, object]] = field(default_factory=dict)  # props, by component
    preview: Children = None


def _submitted(request: _Request, words: Words) -> _Outcome:
    text, replacement = request.text, None
    try:
        require_enabled()
        if request.example in examples():
            text = replacement = examples()[request.example].source(words.language)
        elif request.file is not None:
            text = replacement = decode(_bytes_of(request.file))
        take_turn_if_large(text)
        edited = replacement is None
        if request.cure is not None:
            text = replacement = cured(text, request.cure, words, keep=request.keep)
        reading = read(text, words, keep=request.keep and replacement is None)
        if reading.replaces:
            replacement, edited = reading.linked, False
        source = pack(reading.linked)
        verdict = _summary(reading, source, words)
        if source == request.state.get(SOURCE_KEY) and replacement is None:
            notes = reading.preview(words) if reading.as_pasted else None
            return _Outcome(verdict, None, source, {}, notes)
        kept = {"lang", *OF_ANY_MODEL, *[TAB.key] * (DATA.key in request.state)}
        chosen = {key: text for key, text in request.state.items() if key in kept}
        scenario, _ = _scenario(
            source, _carried(request.state, reading.model) if edited else chosen
        )
        stage = workspace(scenario, {}, words.language)
        changes = _changes(stage, on_page=SOURCE_KEY in request.state)
        return _Outcome(verdict, replacement, source, changes, reading.preview(words))
    except InputError as error:
        note = [words("editor.figures-kept")] if SOURCE_KEY in request.state else []
        verdict = _refusal(text, error, words, *note)
        return _Outcome(verdict, None if "\0" in (replacement or "") else replacement)


def _restored(request: _Request, words: Words) -> _Outcome:
    """The state's own model, whatever the text says: that may have been refused."""
    outcome = _submitted(request, words)
    if outcome.changes or SOURCE_KEY not in request.state:
        return outcome
    with suppress(InputError):
        scenario, _ = _scenario(request.state[SOURCE_KEY], request.state)
        changes = _changes(workspace(scenario, {}, words.language), on_page=True)
        return replace(outcome, changes=changes, preview=editor.preview(scenario.model, words))
    return outcome


def _changes(stage: html.Main, on_page: bool) -> dict[str, dict[str, object]]:
    """A workspace already on the page keeps its figures until the new ones are drawn over them."""
    if not on_page:
        return {_STAGE: {"children": stage}}
    parts = {getattr(each, "id", None): each for each in stage.children or ()}
    return {
        "controls": {"children": parts["controls"].children},
        "page": {"data": parts["page"].data},
    }


def _bytes_of(encoded: str) -> bytes:
    try:
        return base64.b64decode(encoded)
    except ValueError:
        raise InputError("editor.file-unreadable") from None


def _carried(state: Query, new: Model) -> dict[str, str]:
    """An edit keeps the view, and every value set on the page unless the text has changed it."""
    kept = {
        key: text
        for key, text in state.items()
        if key in ("lang", *AXIS_KEYS) or (key in OPTIONS and not OPTIONS[key].of_scene)
    }
    with suppress(InputError):
        before, after = _as_typed(Scenario.read(SLUG, state)[0].model), _as_typed(new)
        kept |= {key: state[key] for key in after if key in state and before.get(key) == after[key]}
    return kept


def _as_typed(model: Model) -> dict[str, object]:
    values: dict[str, object] = {"t_end": model.t_end}
    values |= {parameter_key(each.name): each.default for each in model.parameters}
    return values | {initial_key(each.name): value for each, value in model.initial.items()}


def _answer(data: Any) -> tuple[dict[str, object], Children]:
    request = read_fields(_Request, data)
    outcome = (_restored if request.restored else _submitted)(request, Words(request.language))
    # A whole workspace starts its script only if it comes as a callback's output.
    stage = outcome.changes.pop(_STAGE, {}).get("children", no_update)
    return {**vars(outcome), "verdict": vars(outcome.verdict), "serial": request.serial}, stage


def connect() -> None:
    """The editor's own line to the server, like those in `callbacks.py`."""
    dash.callback(
        Output("editor-answer", "data"),
        Output(_STAGE, "children"),
        Input("editor-request", "data"),
        prevent_initial_call=True,
    )(_answer)
    answered = ClientsideFunction("epiphase", "answered")
    dash.clientside_callback(answered, Input("editor-answer", "data"), prevent_initial_call=True)
