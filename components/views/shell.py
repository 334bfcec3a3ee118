"""What every page shares: the language, the header, and the notices."""

from collections.abc import Mapping, Sequence
from typing import Any
from urllib.parse import urlencode

import dash
import flask
from dash import dcc, html

import models
from models.basics.words import LANGUAGES, Words
from web.settings import settings

from ..state.parts import Children
from ..ui.markup import Markup, el
from ..ui.widgets import menu, plain_button, plain_switch

LANGUAGE_TAGS = {"en": "en", "zh": "zh-Hans"}


def single_values(query: Mapping[str, Any]) -> dict[str, str]:
    """A key that a link repeats takes its last value."""
    return {key: value[-1] if isinstance(value, list) else value for key, value in query.items()}


def chosen_language(query: Mapping[str, str]) -> str | None:
    tag = query.get("lang", "").strip().lower()[:2]
    return tag if tag in LANGUAGES else None


def words_for(query: Mapping[str, str]) -> Words:
    """In the link's language, or else the first of the browser's that is spoken here."""
    asked = (tag[:2].lower() for tag, _ in flask.request.accept_languages)
    return Words(chosen_language(query) or next((tag for tag in asked if tag in LANGUAGES), "en"))


def link_to(path: str, query: Mapping[str, str], **more: str) -> str:
    """The address of another page, in the language that the user chose."""
    language = chosen_language(query)
    keys = {**more, **({"lang": language} if language else {})}
    return settings().prefix + path + (f"?{urlencode(keys)}" if keys else "")


def model_slugs() -> list[str]:
    """The paper models, in the order of their pages."""
    paths = (page["path"].strip("/") for page in dash.page_registry.values())
    return [path for path in paths if path in models.slugs()]


def page(
    query: Mapping[str, str], title: str, body: Children, tools: Sequence[Children] = ()
) -> html.Div:
    """`title` heads the page; an empty one is the home page's."""
    words = words_for(query)
    brand = el("a", "epiphase", href=link_to("", query), cls="brand")
    heading = el("h1", title) if title else None
    buttons = html.Div(
        [*tools, _view_menu(words), _language_switch(words)], className="header-tools"
    )
    header = html.Header([brand, heading, _model_menu(query, words), buttons], className="header")
    name = f"{title} · epiphase" if title else "epiphase"
    tag = LANGUAGE_TAGS[words.language]
    marker = el("div", *_notices(words), cls="notices", data_title=name, data_language=tag)
    return html.Div([header, marker, body], className="page", lang=tag)


def _model_menu(query: Mapping[str, str], words: Words) -> Markup:
    links = [el("a", words(f"{slug}.title"), href=link_to(slug, query)) for slug in model_slugs()]
    if settings().custom:
        links.append(el("a", words("home.own-model"), href=link_to("custom", query)))
    return menu(
        words("header.models"),
        el("nav", *links, aria_label=words("header.models")),
        cls="from-left",
    )


def _view_menu(words: Words) -> Markup:
    """These belong to the device rather than the link: a projector's type is not for a phone."""
    themes = [
        plain_switch(words(f"view.{each}"), type="radio", name="theme", data_theme_choice=each)
        for each in ("auto", "light", "dark")
    ]
    large = plain_switch(words("view.present"), id="present")
    return menu(
        words("header.view"), large, el("fieldset", el("legend", words("view.theme")), *themes)
    )


def _language_switch(words: Words) -> Markup:
    other = next(each for each in LANGUAGES if each != words.language)
    name = Words(other)("language.name")
    return plain_button(name, id="language", data_switch_to=other, lang=other)


def _notices(words: Words) -> list[Markup]:
    dismiss = plain_button("×", None, aria_label=words("notice.dismiss"), data_dismiss=True)
    return [
        el("p", words("notice.offline"), id="offline", role="alert", hidden=True),
        el("p", words("job.busy"), id="busy", role="status", hidden=True),
        el(
            "div",
            el("p"),
            dismiss,
            id="notice",
            role="alert",
            hidden=True,
            data_failed=words("notice.failed"),
        ),
    ]


def app_layout() -> html.Div:
    stores = [dcc.Store(id=f"figure-{end}") for end in ("request", "answer")]
    return html.Div([dash.page_container, *stores])
