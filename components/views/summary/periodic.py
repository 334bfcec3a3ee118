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
from ...ui.typeset import variable
from ...ui.widgets import caption, card, scroller
from .state_table import named_cell, pair, state_cells, state_table

_MOST_MULTIPLIERS = 6
_RESOLVED = 1e-5  # of the largest multiplier of the states present: a smaller one is only noise


def multipliers_of(solution: Solution) -> list[str]:
    """A conjugate pair is one entry."""
    least = _RESOLVED * max(solution.inner_radius, 1.0)
    upper = [each for each in solution.multipliers.tolist() if each.imag >= 0]
    return [pair(each) if abs(each) > least else "≈ 0" for each in upper]


def solutions_card(moment: Moment) -> html.Section:
    system, words, period = moment.system, moment.words, period_of(moment.system)
    title = words("periodic.title")
    if period is None:
        return card(title, el("p", words("periodic.no-common-period")))
    free = disease_free_solution(system) if system.model.infected else None
    rows = [_row(moment, "free-row", free, period)] if free else []
    run = periodic_run(system)
    if run.solution and (not free or run.solution.states[deep_states(system.model)].any()):
        name = "near-row" if run.fate == "undecided" else "run-row"
        rows.append(_row(moment, name, run.solution, period))
    titles = [words(f"periodic.{each}") for each in ("solution", "period", "multipliers")]
    table = state_table(system.model, titles, rows)
    note = caption(words("periodic.no-equilibria", period=pretty(period, 6)))
    shown = scroller(table, title) if rows else el("p", words("periodic.none"))
    return card(title, shown, note)


def _row(moment: Moment, name: str, solution: Solution, period: float) -> Markup:
    words, model = moment.words, moment.model
    stability = words("stability.stable" if solution.attracts else "stability.unstable")
    values = zip(model.state_names, solution.states[:, 0], idle_states(model), strict=True)
    multipliers = ", ".join(multipliers_of(solution)[:_MOST_MULTIPLIERS])
    return el(
        "tr",
        el("th", words(f"periodic.{name}"), " ", el("small", stability), scope="row"),
        named_cell([words("periodic.period")], pretty(solution.laps * period, 6)),
        *state_cells({state: "—" if idle else pretty(value, 6) for state, value, idle in values}),
        named_cell([words("periodic.multipliers")], multipliers, cls="eigenvalues"),
    )


def generation_parts(moment: Moment) -> list[Children]:
    found, words = periodic_generation(moment.system), moment.words
    if found.trouble:
        return [el("p", words(found.trouble), cls="result")]
    said = [words("periodic.how")]
    if np.isfinite(found.averaged):
        said.append(words("periodic.how-averaged", value=pretty(found.averaged, 7)))
    value = el("p", variable("R0"), f" = {pretty(found.value, 7)}", cls="result")
    return [value, caption(*said)]
