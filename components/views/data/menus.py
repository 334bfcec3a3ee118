"""The row above the figure: the data, the free parameters, and the Fit button.

`assets/js/views/data.js` carries out what the buttons with `data-data` name.
"""

import json

from models.basics.numbers import exact
from models.basics.words import Words
from models.fitting.observations.likelihoods import LIKELIHOODS
from models.fitting.observations.observables import observables
from models.fitting.samples import SAMPLES
from models.fitting.search.unknowns import default_bounds
from models.fitting.tables.suggestions import HOLDS

from ...state.moment import Moment
from ...ui.markup import Markup, el
from ...ui.typeset import meaning, plain_name, set_name
from ...ui.widgets import (
    button,
    caption,
    menu,
    number_box,
    number_field,
    plain_button,
    plain_switch,
    problem,
    progress_panel,
    select,
)
from .calendar_axis import written
from .names import UNITS, observed_text, title_of, unit_text
from .profiles import has_profile
from .stored import FIT, LIKELIHOOD, SHOW, UNIT
from .study import Study, bounds_of

_ENDINGS = ".csv,.tsv,.txt,.tab,.dat,.xlsx,.xlsm"


def own_button(label: str, action: str, cls: str = "button", **more: object) -> Markup:
    return plain_button(label, cls, data_data=action, **more)


def sources(words: Words, cls: str = "button") -> list[Markup]:
    hint = words("data.paste")
    return [
        el(
            "div",
            own_button(words("data.open"), "open", cls),
            own_button(words("data.again"), "again"),
            el("textarea", rows=1, placeholder=hint, aria_label=hint, data_paste=""),
            el("input", type="file", id="data-file", accept=_ENDINGS, hidden=True),
            cls="data-sources",
        ),
        el("h3", words("data.samples")),
        el(
            "div",
            *(button(words(f"data.sample.{each}"), {"data.sample": each}) for each in SAMPLES),
            cls="data-samples",
        ),
    ]


def tools(moment: Moment, study: Study) -> Markup:
    words = moment.words
    series = [_series(moment, study, index) for index in range(len(study.records))]
    more = el("h3", words("data.more")), *sources(words)
    data = menu(words("data.menu"), *series, _clock(study, words), *more, cls="data-menu")
    free = [plain_name(each) for each in bounds_of(moment.scenario)]
    title = words("data.free-menu", names=free if 0 < len(free) < 4 else len(free))
    return el(
        "div",
        data,
        menu(title, *_free(moment, study), cls="free-menu"),
        own_button(
            words("data.fit"), "fit", "button primary", id="fit-model", disabled=bool(study.problem)
        ),
        _view(moment, study),
        progress_panel(words, "fit", own_button(words("job.cancel"), "cancel")),
        cls="data-tools",
    )


def _series(moment: Moment, study: Study, index: int) -> Markup:
    record, observe, words = study.records[index], study.observed[index], moment.words
    levels, flows = observables(moment.model)
    offered = levels if record.holds == "level" else flows or levels
    choices = {each: observed_text(each) for each in (*offered, observe)}
    holds: dict[str, str] = {each: words(f"data.holds.{each}") for each in HOLDS}
    key, hint = f"data.observe.{index}", words(f"data.formula.{record.kind}")
    formula = "" if observe in offered else observe
    return el(
        "section",
        el(
            "h3",
            el("span", title_of(record, words)),
            button(words("data.remove"), {"data.remove": str(index)}, "button small"),
        ),
        select(f"data.holds.{index}", words("data.holds"), holds, record.holds),
        el(
            "div",
            select(key, words("data.observes"), choices, observe),
            number_box(key, hint, formula, placeholder=hint),
            cls="data-row formula",
        ),
        problem(key),
    )


def _clock(study: Study, words: Words) -> Markup:
    clock = study.clock
    if study.dated:
        units = {exact(days): words(f"data.unit.{name}") for days, name in UNITS.items()}
        units[exact(clock.unit)] = unit_text(study, words)
        unit = select(UNIT.key, words("data.unit"), units, exact(clock.unit))
    else:
        unit = number_field(UNIT.key, words("data.unit-in-file"), exact(clock.unit))
    return el(
        "section",
        el("h3", words("data.clock")),
        el(
            "div",
            number_field("data.from", words("data.from"), written(clock.start, study.dated)),
            number_field("data.until", words("data.until"), written(clock.end, study.dated)),
            unit,
            cls="data-row times",
        ),
        *map(problem, ("data.from", "data.until", UNIT.key)),
    )


def _free(moment: Moment, study: Study) -> list[Markup]:
    words, bounds = moment.words, bounds_of(moment.scenario)
    rows = []
    for name in default_bounds(moment.system):
        label = el("span", set_name(name), el("small", meaning(moment.model, name, words)))
        toggle = json.dumps({"data.toggle": name})  # an action, since names cannot each have a key
        row = [plain_switch(label, data_set=toggle, checked=name in bounds)]
        if name in bounds:
            keys = {side: f"data.{side}.{list(bounds).index(name)}" for side in ("low", "high")}
            row += [
                number_box(key, words(f"data.{side}", name=plain_name(name)), exact(end))
                for (side, key), end in zip(keys.items(), bounds[name], strict=True)
            ]
            row += map(problem, keys.values())
        rows.append(el("div", *row, cls="free-row"))
    families: dict[str, str] = {each: words(f"data.likelihood.{each}") for each in LIKELIHOODS}
    return [
        select(LIKELIHOOD.key, words("data.likelihood"), families, study.likelihood),
        caption(words(f"data.about.{study.likelihood}")),
        el("h3", words("data.free")),
        el("div", *rows),
    ]


def _view(moment: Moment, study: Study) -> Markup | None:
    words, fit = moment.words, moment.scenario[FIT]
    choices = {"": words("data.view.all")}
    if len(study.records) > 1:
        choices |= {
            str(number): title_of(each, words) for number, each in enumerate(study.records, 1)
        }
    for name, row in fit.rows.items() if fit else ():
        if has_profile(row):
            choices[name] = words("data.view.profile", name=plain_name(name))
    shown = moment.scenario[SHOW] if moment.scenario[SHOW] in choices else ""
    return select("data.view", words("data.view"), choices, shown) if len(choices) > 1 else None
