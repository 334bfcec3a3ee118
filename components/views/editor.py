"""The editor on the page for a user's own model, and the way to it from a paper's page."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from dash import dcc, html

from models import Model
from models.basics.guesses import Guess, worth_saying
from models.basics.words import Words
from models.formats import examples
from web.settings import settings

from ..state.moment import Moment
from ..state.parts import Children, Region
from ..state.source_links import SLUG
from ..ui.markup import Markup, el
from ..ui.widgets import menu, plain_button, scroller
from . import shell
from .summary import equations

COPY_KEY = "copy.of"  # a paper model's slug, or an example's key
LARGEST_FILE_MB = 2

_SYNTAX = {
    "flow": "S -> I : beta*S*I/N",
    "equation": "I' = -gamma*I",
    "parameter": 'beta = 0.3 [0, 1] "…"',
    "derived": "N = S + I + R",
    "initial": "S(0) = 990",
    "infected": "infected: E, I",
    "new-infections": "new infections: E = beta*S*I",
    "disease-free": "disease-free: S = N",
    "event": "at 30: beta = 0.1",
    "pulse": "every T: S = (1 - p)*S",
    "trigger": "when I > 100: beta = beta/2",
    "delay": "I(t - tau)",
    "history": "history: I = 0",
    "conditional": "if I > 50 then a else b",
    "time": "time: 200",
    "comment": "# …",
}


@dataclass(frozen=True)
class Verdict:
    """What the editor says about a text. The script shows it; `line` is 0 if it has no place."""

    message: str
    failed: bool = False
    line: int = 0
    column: int = 0
    cures: list[str] = field(default_factory=list)  # a button for each


@dataclass(frozen=True)
class Opening:
    """What the editor starts with."""

    text: str
    verdict: Verdict
    source: str = ""  # the text as the link holds it
    preview: list[Children] = field(default_factory=list)


def editor(opening: Opening, words: Words) -> html.Section:
    start = {"text": opening.text, "source": opening.source, "verdict": vars(opening.verdict)}
    field = el(
        "textarea", id="source", wrap="off", spellCheck=False, autoCapitalize="off",
        autoCorrect="off", aria_label=words("editor.text"), aria_describedby="verdict",
        placeholder=words("editor.placeholder"), data_opening=json.dumps(start),
        data_language=words.language,
    )  # fmt: skip
    text = el(
        "div",
        el("pre", id="line-numbers", aria_hidden="true"),
        el("div", id="faulty-line", hidden=True),
        field,
        cls="source-box",
    )
    preview = html.Div(opening.preview, id="editor-preview")
    return html.Section(
        [
            _toolbar(words),
            text,
            scroller(preview, words("editor.preview"), "preview"),
            el("p", id="verdict", role="status"),
            el("div", id="cures"),
            dcc.Store(id="editor-request"),
            dcc.Store(id="editor-answer"),
        ],
        id="editor",
    )


def _toolbar(words: Words) -> Markup:
    starts = (
        plain_button(each.title(words.language), None, data_example=key)
        for key, each in examples().items()
    )
    chooser = el(
        "input", type="file", id="model-file", hidden=True, data_largest=LARGEST_FILE_MB * 2**20,
        data_too_large=words("editor.file-too-large", limit=LARGEST_FILE_MB),
        data_unreadable=words("editor.file-unreadable"),
    )  # fmt: skip
    rows = (
        el("tr", el("td", el("code", line)), el("td", words(f"editor.help.{key}")))
        for key, line in _SYNTAX.items()
    )
    return el(
        "div",
        _button("apply", words, "button primary"),
        menu(words("editor.examples"), *starts, cls="from-left examples"),
        _button("open", words),
        chooser,
        menu(words("editor.help"), el("table", el("tbody", *rows)), cls="from-left syntax"),
        cls="button-row editor-tools",
    )


def _button(key: str, words: Words, cls: str = "button") -> Markup:
    label, hint = words(f"editor.{key}"), words(f"editor.{key}-hint")
    return plain_button(label, cls, id=f"editor-{key}", title=hint)


def toggle(words: Words) -> Markup:
    label = words("editor.toggle")
    return plain_button(label, id="editor-toggle", aria_controls="editor", aria_pressed=True)


def preview(model: Model, words: Words, earlier: Sequence[Guess] = ()) -> list[Children]:
    """How the text was read. `earlier` are the guesses made in converting a file into that text."""
    unplaced = (replace(each, line=0) for each in earlier)
    notes = [_note(each, words) for each in worth_saying([*unplaced, *model.guesses])]
    listed = [el("ul", *notes, id="guesses", aria_label=words("editor.guesses"))] if notes else []
    return [*listed, *equations.typeset(model, words)]


def _note(guess: Guess, words: Words) -> Markup:
    text = words(guess.message)
    if not guess.line:
        return el("li", text)
    return el("li", plain_button(text, None, data_line=guess.line, data_column=guess.column))


def _copy_link(moment: Moment) -> Markup | None:
    if moment.model.slug == SLUG or not settings().custom:
        return None
    query = moment.scenario.query()
    kept = {key: text for key, text in query.items() if "." not in key or key.startswith("start.")}
    address = shell.link_to(SLUG, query, **{COPY_KEY: moment.model.slug, **kept})
    return el("a", moment.words("editor.edit-copy"), href=address, cls="button", id="edit-copy")


COPY_LINK = Region("edit-copy", "header", _copy_link)
