"""The time series' tab in each of its forms: plain, with bands, by chance, or as a histogram."""

from dataclasses import replace

from models.basics.limits import MAX_SEED

from ...state.moment import Moment
from ...state.parts import Content, Job, Live, Panel
from ...state.scenario import Scenario
from ...ui.markup import Markup, el
from ...ui.widgets import button, key_of, number_field, problem, switch
from .. import time_series
from ..uncertainty import choices, on_time_series
from . import many_runs, settings, single_runs
from .settings import POPULATION, SEED, SIZE, SWITCH, VIEW, VIEWS

_MOST_TERMS = 3  # a sum of these is as wide as the word that it replaces


def _switch(moment: Moment) -> Markup:
    return switch(SWITCH, moment.words("chance.switch"), settings.is_on(moment.scenario))


def _plain_key(moment: Moment) -> Content:
    return Content(body=time_series.key(moment, switches=[_switch(moment)]))


def _key(moment: Moment) -> Content:
    entries = key_of([single_runs.sample(moment), *many_runs.samples(moment)])
    return Content(body=time_series.key(moment, entries, [_switch(moment)]))


def _banded_key(moment: Moment) -> Content:
    entries, off = key_of(on_time_series.samples(moment)), on_time_series.off_switch(moment)
    return Content(body=time_series.key(moment, entries, [off, _switch(moment)]))


def _views(scenario: Scenario) -> tuple[str, ...]:
    return VIEWS if scenario.model.infected else VIEWS[:2]


def _view(scenario: Scenario) -> str:
    return next((each for each in _views(scenario) if each == scenario[VIEW]), VIEWS[0])


def _tools(moment: Moment) -> Markup:
    scenario, words = moment.scenario, moment.words
    if error := settings.refusal(scenario):
        return el("p", words(error.message), cls="refusal", id="chance-refusal")
    people = settings.population(scenario)
    names = people.partial_count
    terms = names if len(names) <= _MOST_TERMS else [names[0], "…", names[-1]]
    label = " + ".join(terms) or words("chance.population")
    meaning = words("chance.partial-count") if names else None
    scaled = [
        button(
            sign, {SIZE.key: f"{people.size * by:.12g}"}, title=words(f"chance.{key}"),
            id=f"chance-{key}", disabled=not people.can_scale(by),
        )
        for sign, by, key in (("÷10", 0.1, "smaller"), ("×10", 10, "larger"))
    ]  # fmt: skip
    field = number_field(POPULATION, label, f"{people.total:.0f}", title=meaning)
    views = [
        button(
            words(f"chance.view.{each}"), {VIEW.key: "" if each == VIEWS[0] else each},
            id=f"chance-{each}", aria_pressed=each == _view(scenario),
        )
        for each in _views(scenario)
    ]  # fmt: skip
    another = {SEED.key: str(((scenario[SEED] or 0) + 1) % MAX_SEED)}
    return el(
        "div",
        el("div", field, *scaled, cls="button-row"),
        button(words("chance.again"), another, id="chance-again"),
        el("div", *views, cls="chance-views", role="group", aria_label=words("chance.show")),
        problem(POPULATION),
        cls="chance-tools",
    )


def _depends(moment: Moment) -> object:
    scenario = moment.scenario
    system, *rest = settings.draw_of(scenario)
    curves = sorted(time_series.hidden_curves(moment)), scenario[time_series.LOG]
    return system.values, dict(system.initial), rest, _view(scenario), curves


def _form(scenario: Scenario) -> Panel | None:
    if not settings.is_on(scenario):
        return _BANDED if scenario[choices.ON_TIME_SERIES] else None
    return _REFUSED if settings.refusal(scenario) else _FORMS[_view(scenario)]


def _histogram_key(moment: Moment) -> Content:
    return Content(body=el("div", el("span", _switch(moment), cls="switches"), cls="key"))


PANEL = replace(
    time_series.PANEL,
    content=_plain_key,
    instead=_form,
    actions={**time_series.PANEL.actions, **settings.ACTIONS},
)
_BANDED = replace(
    PANEL,
    content=_banded_key,
    live=replace(time_series.LIVE, frame=on_time_series.frame),
    job=on_time_series.JOB,
)
_REFUSED = replace(PANEL, tools=_tools)
_LIVE = Live(
    single_runs.frame, single_runs.scene, (*time_series.LIVE.rescaled_by, SIZE), time_series.LOG
)
_FORMS = {
    "runs": replace(_REFUSED, content=_key, live=_LIVE, job=Job(_depends, many_runs.band)),
    **{
        view: replace(_REFUSED, content=_histogram_key, live=None, job=Job(_depends, run))
        for view, run in (("sizes", many_runs.final_sizes), ("ends", many_runs.extinction_times))
    },
}
