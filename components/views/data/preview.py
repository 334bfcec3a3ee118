"""A file as it was read, with each guess in a menu. The browser sends it with every change."""

import json
from collections.abc import Mapping, Sequence

import numpy as np
from pydantic import Field

from models import InputError
from models.analysis.plane.projection import Window
from models.basics.words import Words
from models.fitting.records import Record, likeliest_states
from models.fitting.tables import suggestions
from models.fitting.tables.disguises import disguised_dates
from models.fitting.tables.layout import ACROSS_VALUE, Column, Table
from models.fitting.tables.reading import (
    Choices,
    Reading,
    label_columns,
    open_table,
    read,
    time_columns,
)
from models.fitting.tables.suggestions import HOLDS, Holds
from web.exchange import Body

from ...state.moment import Moment
from ...ui import widgets
from ...ui.drawing.outlines import level
from ...ui.drawing.palette import BLUE, FAINT
from ...ui.drawing.scene import Axes, Curve, Marks, Scene
from ...ui.drawing.svg import picture
from ...ui.markup import Child, Markup, el
from ...ui.typeset import abridged
from .calendar_axis import written
from .menus import own_button
from .stored import DATA, LONGEST_NAME, write_records

_WHERE = "where."  # and then a column's name
_GUESS, _EVERY, _NAMED = "", "*", "="  # a menu's values; the last is followed by a name or a label
_SHOWN_ROWS, _SHOWN_COLUMNS, _SHOWN_TEXT = 5, 30, 40
_MOST_FILTERS, _MOST_LABELS = 8, 4000
_LONGEST_LABEL = 60  # characters on average; longer texts are remarks, and select nothing
_MOST_NAMED = 5  # times at which a count was left out
_SKETCHED = 600  # points


class Asked(Body):
    name: str = Field("", max_length=1000)  # of the file
    answers: dict[str, str] = Field(default_factory=dict, max_length=100)  # by the menu's name


def previewed(moment: Moment, asked: Asked, source: bytes) -> str:
    """As JSON: the dialog's markup, and the packed series once nothing stands in the way."""
    words, answers = moment.words, asked.answers
    try:
        table, sheets = open_table(source, answers.get("sheet", ""))
    except InputError as error:
        return refused(asked, error, words)
    states = likeliest_states(moment.model)
    choices, reading, record, packed, refusal = Choices(), None, None, "", None
    try:
        choices = _choices(table, answers, states)
        reading = read(table, choices)
        choices = reading.choices
        record = _record(reading, answers.get("holds"), states, words)
        packed = write_records([record])
    except InputError as error:
        refusal = error
    menus = _menus(table, sheets, choices, answers, refusal, words)
    body: list[Child] = [_rows(table, reading, choices)]
    if record:
        holds: dict[str, str] = {each: words(f"data.holds.{each}") for each in HOLDS}
        menus.append(_menu("holds", words("data.holds"), holds, record.holds))
    body.append(el("div", *menus, cls="preview-menus"))
    if refusal:
        body.append(el("p", words(refusal.message), cls="refusal", role="alert"))
    if reading and record:
        body.append(_outcome(reading, record, words))
    return _dialog(asked, body, packed, bool(moment.scenario[DATA]), words)


def refused(asked: Asked, error: InputError, words: Words) -> str:
    said = el("p", words(error.message), cls="refusal", role="alert")
    return _dialog(asked, [said], "", False, words)


def _dialog(asked: Asked, body: list[Child], packed: str, has_data: bool, words: Words) -> str:
    use = words("data.replace" if has_data else "data.use")
    buttons = [
        own_button(words("job.cancel"), "close"),
        own_button(words("data.add"), "add", disabled=not packed) if has_data else None,
        own_button(use, "use", "button primary", disabled=not packed),
    ]
    title = el("h2", asked.name[:LONGEST_NAME] or words("data.pasted"), id="preview-title")
    form = el("div", title, *body, el("div", *buttons, cls="button-row"))
    return json.dumps({"tree": form.tree, "series": packed})


def _choices(table: Table, answers: Mapping[str, str], states: tuple[str, ...]) -> Choices:
    time, value = answers.get("time", ""), answers.get("value", _GUESS)
    where = {
        key.removeprefix(_WHERE): [text.removeprefix(_NAMED)] * (text != _EVERY)
        for key, text in answers.items()
        if key.startswith(_WHERE) and text != _GUESS
    }
    year = answers.get("year", "").strip()
    choices = Choices(
        None if value == _EVERY else value[1:] or suggestions.likeliest_value(table, time, states),
        time,
        where,
        answers.get("dates", ""),
        {"point": ".", "comma": ","}.get(answers.get("decimal", ""), ""),
        int(year) if year.isdecimal() and len(year) == 4 else None,
    )
    return suggestions.with_unreported_left_out(table, choices)


def _record(reading: Reading, chosen: str | None, states: tuple[str, ...], words: Words) -> Record:
    value = reading.choices.value
    labels = [text for texts in reading.choices.where.values() for text in texts]
    labels = [each for each in labels if each and not suggestions.is_flag(each)]
    heading = [] if value == ACROSS_VALUE else [value or words("data.rows-counted")]
    name = ", ".join([*heading, *labels]) or words("data.view.all")
    guess = suggestions.likeliest_holds(value and name, reading.y, states)
    holds: Holds = next((each for each in HOLDS if each == chosen), guess)
    y = reading.y if holds == "new" else reading.whole
    return Record(name, reading.t, y, holds, reading.dated)


def _menu(
    name: str, label: str, choices: Mapping[str, str], value: str, asks: bool = False
) -> Markup:
    """One that `asks` is what a question or a refusal is about."""
    listed = choices if value in choices else {value: "…", **choices}
    short = {choice: text[:_LONGEST_LABEL] for choice, text in listed.items()}
    field = widgets.plain_select(short, name=name, value=value, aria_invalid=asks or None, key=name)
    return el("label", el("span", label[:_SHOWN_TEXT]), field, key=name)


def _menus(
    table: Table,
    sheets: Sequence[str],
    choices: Choices,
    answers: Mapping[str, str],
    refusal: InputError | None,
    words: Words,
) -> list[Markup]:
    at_fault = refusal.fields if refusal else ()
    names = {each.name: each for each in table.columns}
    time = names.get(choices.time) or next(time_columns(table), table.columns[0])
    menus = []

    def offer(name: str, offered: Mapping[str, str], value: str) -> None:
        menus.append(_menu(name, words(f"data.ask.{name}"), offered, value, name in at_fault))

    if len(sheets) > 1:
        offer("sheet", {each: each for each in sorted(sheets)}, sheets[0])
    if not table.across:
        offer("time", {each: each for each in names}, time.name)
        values = {_NAMED + e.name: e.name for e in table.columns if e.content != "blank"}
        chosen = _EVERY if choices.value is None else _NAMED + choices.value
        offer("value", values | {_EVERY: words("data.count-rows")}, chosen)
    style = choices.dates or answers.get("dates", "")
    if style in ("dmy", "mdy", "ymd") or "dates" in at_fault:
        offer("dates", {each: words(f"data.dates.{each}") for each in ("dmy", "mdy", "ymd")}, style)
    elif time.content == "number" and disguised_dates(time):
        ways = {_GUESS: words("data.dates.disguised"), "numbers": words("data.dates.numbers")}
        offer("dates", ways, style)
    elif style == "serial" or "dates" in answers:
        offer("dates", {each: words(f"data.dates.{each}") for each in ("serial", "numbers")}, style)
    if choices.year:
        box = el("input", type="text", name="year", cls="number", value=str(choices.year))
        menus.append(el("label", el("span", words("data.ask.year")), box, key="year"))
    value = names.get(choices.value or "")
    if "decimal" in at_fault or (value and any("," in e or "." in e for e in value.texts)):
        marks = {each: words(f"data.decimal.{each}") for each in ("point", "comma")}
        offer("decimal", marks, {".": "point", ",": "comma"}.get(choices.decimal, ""))
    labels = label_columns(table, time, value)
    needed = [each for each in labels if each.name in (*choices.where, *at_fault)]
    for column in labels:
        if column in needed or (len(menus) < _MOST_FILTERS and _selects(table, column)):
            menus.append(_filter(column, choices, column.name in at_fault, words))
    return menus


def _selects(table: Table, column: Column) -> bool:
    repeats = table.across or 2 * len(column.texts) <= table.lines.size
    short = sum(map(len, column.texts)) <= _SHOWN_TEXT / 2 * len(column.texts)
    return column.content == "word" and repeats and short and len(column.texts) <= _MOST_LABELS


def _filter(column: Column, choices: Choices, asks: bool, words: Words) -> Markup:
    texts = choices.where.get(column.name)
    offered = {} if texts is not None or asks else {_GUESS: words("data.all-rows")}
    offered |= {_EVERY: words("data.add-rows")} if texts is not None or asks else {}
    offered |= {_NAMED + e: e or words("data.blank") for e in sorted(column.texts)[:_MOST_LABELS]}
    if texts is not None:
        offered[_GUESS] = words("data.guess-rows")
    chosen = _GUESS if texts is None else _NAMED + texts[0] if texts else _EVERY
    return _menu(_WHERE + column.name, column.name, offered, chosen, asks)


def _rows(table: Table, reading: Reading | None, choices: Choices) -> Markup:
    """The first rows that were used, with the time and the value in front."""
    rows = (reading.rows if reading else np.arange(table.lines.size))[:_SHOWN_ROWS].tolist()
    used = (choices.time, choices.value)
    columns = sorted(table.columns, key=lambda each: each.name not in used)[:_SHOWN_COLUMNS]

    def cell(tag: str, column: Column, text: str) -> Markup:
        return el(tag, text[:_SHOWN_TEXT], cls="used" if column.name in used else None)

    head = (cell("th", each, each.name) for each in columns)
    body = (el("tr", *(cell("td", e, e.texts[e.codes[row]]) for e in columns)) for row in rows)
    return el("div", widgets.table(head, body), cls="scrolls", tabIndex=0)


def _outcome(reading: Reading, record: Record, words: Words) -> Markup:
    known = np.isfinite(record.y)
    first, last = (written(each, record.dated) for each in record.t[[0, -1]].tolist())
    notes = [words(each) for each in reading.notes]
    if any(map(suggestions.is_flag, (e for each in reading.choices.where.values() for e in each))):
        notes.append(words("data.unreported"))
    if blanks := int(np.isnan(reading.y).sum()):
        notes.append(words("data.blanks", count=blanks))
    if partial := int((~known).sum()) - blanks:
        notes.append(words("data.partial", count=partial))
    if record.holds == "running":
        notes.append(words("data.differenced"))
    if times := record.points.left_out[0].tolist():
        when = abridged([written(each, record.dated) for each in times], _MOST_NAMED)
        notes.append(words(f"data.below-zero.{record.holds}", name=record.name, when=when))
    summary = words("data.read", count=int(known.sum()), first=first, last=last)
    said = el("div", el("p", el("strong", summary)), el("ul", *(el("li", e) for e in notes)))
    return el("div", _sketch(record) if known.any() else None, said, cls="preview-outcome")


def _sketch(record: Record) -> Markup:
    points = np.array([record.t, record.y])[:, :: record.t.size // _SKETCHED + 1]
    low, high = min(float(np.nanmin(record.y)), 0), max(float(np.nanmax(record.y)), 0)
    up, across = 0.06 * (high - low) or 1.0, 0.02 * float(np.ptp(record.t)) or 1.0
    window = Window(record.t[0] - across, record.t[-1] + across, low - up, high + up)
    zero = Curve(level(window, 0), FAINT, 1)
    dots = Marks(points[:, np.isfinite(points[1])], "circle", BLUE, BLUE, 2)
    return picture(Scene(Axes(window, 260, 110), [zero, dots]), "sketch")
