"""What a periodic model shows in place of its equilibria, and of its F and V."""

import numpy as np
from dash import html

from models.analysis.periodic.period import period_of
from models.analysis.periodic.shooting import Solution, deep_states, idle_states
from models.analysis.regimes.seasons import periodic_run
from models.analysis.thresholds.periodic import disease_free_solution, periodic_generation
from models.basics.numbers import pretty

from ...state.moment import Moment
from ...state.parts import Children
from ...ui.markup import Markup, el
from ...ui.typeset import prose, variable
from ...ui.widgets import scroller

_MOST_COLUMNS = 4  # of states; with more, a row would not fit across the page
_MOST_MULTIPLIERS = 6
_RESOLVED = 1e-5  # of the largest multiplier of the states present: a smaller one is only noise


def multipliers_of(solution: Solution) -> list[str]:
    """A conjugate pair is one entry."""
    least = _RESOLVED * max(solution.inner_radius, 1.0)
    return [
        pretty(each.real) + (f" ± {pretty(each.imag)}i" if each.imag else "")
        if abs(each) > least
        else "≈ 0"
        for each in solution.multipliers.tolist()
        if each.imag >= 0
    ]


def solutions_card(moment: Moment) -> html.Section:
    system, words, period = moment.system, moment.words, period_of(moment.system)
    title = el("h2", words("periodic.title"))
    if period is None:
        return html.Section([title, el("p", words("periodic.no-common-period"))], className="card")
    free = disease_free_solution(system) if system.model.infected else None
    rows = [_row(moment, "free-row", free, period)] if free else []
    run = periodic_run(system)
    if run.solution and (not free or run.solution.states[deep_states(system.model)].any()):
        name = "near-row" if run.fate == "undecided" else "run-row"
        rows.append(_row(moment, name, run.solution, period))
    names = system.model.state_names
    head = el(
        "tr",
        *(el("th", words(f"periodic.{each}"), scope="col") for each in ("solution", "period")),
        *(el("th", variable(name), scope="col", cls="figure") for name in names),
        el("th", words("periodic.multipliers"), scope="col"),
    )
    cls = "many" if len(names) > _MOST_COLUMNS else None
    table = el("table", el("thead", head), el("tbody", *rows), id="equilibria", cls=cls)
    note = el("p", words("periodic.no-equilibria", period=pretty(period, 6)), cls="caption")
    shown = scroller(table, words("periodic.title")) if rows else el("p", words("periodic.none"))
    return html.Section([title, shown, note], className="card")


def _row(moment: Moment, name: str, solution: Solution, period: float) -> Markup:
    words, model = moment.words, moment.model
    stability = words("stability.stable" if solution.attracts else "stability.unstable")
    values = zip(model.state_names, solution.states[:, 0], idle_states(model), strict=True)
    return el(
        "tr",
        el("th", words(f"periodic.{name}"), " ", el("small", stability), scope="row"),
        el(
            "td",
            el("span", words("periodic.period"), cls="named"),
            pretty(solution.laps * period, 6),
        ),
        *(
            el(
                "td",
                el("span", variable(state), " =", cls="named"),
                "—" if idle else pretty(value, 6),
                cls="figure",
            )
            for state, value, idle in values
        ),
        el(
            "td",
            el("span", words("periodic.multipliers"), cls="named"),
            ", ".join(multipliers_of(solution)[:_MOST_MULTIPLIERS]),
            cls="eigenvalues",
        ),
    )


def generation_parts(moment: Moment) -> list[Children]:
    found, words = periodic_generation(moment.system), moment.words
    if found.trouble:
        return [el("p", words(found.trouble), cls="result")]
    said = [words("periodic.how")]
    if np.isfinite(found.averaged):
        said.append(words("periodic.how-averaged", value=pretty(found.averaged, 7)))
    value = el("p", variable("R0"), f" = {pretty(found.value, 7)}", cls="result")
    return [value, el("p", prose(said), cls="caption")]
