"""A fit as a program that needs only NumPy and SciPy, with its data written in."""

import textwrap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import sympy
from sympy import Expr, Symbol

from ..core.declaration import Model
from ..core.system import START, System
from ..fitting.observations.series import Series
from ..fitting.search.problem import Problem
from ..tape.machine import Array
from .python import Printer, builtins_in, number
from .script import program

_ENGINE = Path(__file__).with_name("scipy_fit.py")  # read, since importing scipy.stats is slow
_OWN_NAMES = (
    "optimize stats Fit fit data free family settings initial observed expected followed given "
    "log_likelihood best estimates intervals aic name index side"
)
_HEADER = '"""A fit from epiphase, repeated with NumPy and SciPy. It may take a few minutes."""'
_EXPECTED = '''def expected(values):
    """What the model expects for each series, with these values for the unknowns."""
    globals().update({name: np.float64(values.get(name, old)) for name, old in settings.items()})
    first = zip(names, initial(0, start))
    state = [values.get(f"{name}(0)", given.get(name, own)) for name, own in first]
    levels = []
    for time, state in zip(times, run(state, times)[: len(names)].T):
        globals().update(zip(followed, state[len(names) - len(followed) :]))
        levels.append(observed(time, state))
    levels = np.array(levels, dtype=float).T
    return [
        level[np.searchsorted(times, each["t"])]
        - (level[np.searchsorted(times, each["since"])] if "since" in each else 0)
        for level, each in zip(levels, data)
    ]
'''
_REPORT = """with np.errstate(all="ignore"):  # a run that fails is NaN, and the search leaves it
    fit = Fit(expected, data, free, family)
    log_likelihood, best = fit.best(starts=4)
    estimates = fit.values(best)
    aic = 2 * (len(free) + len(data) * (family == "normal") - log_likelihood)
    print(f"log-likelihood {log_likelihood:.8g}, AIC {aic:.8g}")
    if __name__ == "__main__":
        print("name", "estimate", "95% from", "to", sep="\\t")
        for index, name in enumerate(free):
            intervals = [fit.end(log_likelihood, best, index, side) for side in (-1, 1)]
            print(ascii(name)[1:-1], estimates[name], *intervals, sep="\\t", flush=True)
"""


def to_fit_script(
    system: System, series: Sequence[Series], free: object, likelihood: object = None
) -> str:
    """It starts from the system's values. After it has run, `estimates` holds them by name."""
    problem = Problem(system, series, free, likelihood)
    seen, times = problem.expectations.observed, problem.expectations.times
    changed = system.model.assigned & seen.model.inputs_of(seen.formulas)
    followed = [each.symbol for each in system.model.parameters if each.symbol in changed]
    model = _following(seen.model, followed)
    imports, _, engine = _ENGINE.read_text("utf-8").partition("\n\n\n")
    built_in = builtins_in(engine + _EXPECTED + _REPORT)
    source, show = program(
        replace(system, model=model),
        float(times[-1]) or model.t_end,
        reserved=[*_OWN_NAMES.split(), *built_in, *_dispersion(problem)],
        functions={"initial": [model.initial[e] for e in model.states], "observed": seen.formulas},
    )
    given = {show(model.states[model.state_names.index(k)]): v for k, v in system.initial.items()}
    current = ", ".join(f"{show(e.symbol)!r}: {show(e.symbol)}" for e in model.parameters)
    settings = [
        "data = [",
        *(line for each in series for line in _listed(each)),
        "]",
        "free = {  # the first value, the bounds, and the unit of the scale that is searched",
        *_unknowns(problem, show),
        "}",
        f"family = {problem.likelihood.family!r}",
        'times = np.unique([t for each in data for t in (0, *each["t"], *each.get("since", ()))])',
        f"settings = {{{current}}}",
        f"given = {given!r}  # initial values in place of the model's own",
        f"followed = {[*map(show, followed)]!r}  # parameters that the last states copy\n",
    ]
    top = "\n".join([_HEADER, *imports.split("\n")[1:], source.split("\n", 1)[1]])
    return "\n\n".join([top, "\n".join(settings), _EXPECTED, engine, _REPORT])


def _following(model: Model, parameters: Sequence[Symbol]) -> Model:
    """With a state that copies each of these, so that a run holds the values that were in force."""
    copies = {each: sympy.Dummy(f"{each.name}_now", real=True) for each in parameters}

    def copied(changes: Mapping[Symbol, Expr]) -> dict[Symbol, Expr]:
        return {**changes, **{copies[each]: changes[each] for each in copies if each in changes}}

    return replace(
        model,
        equations={**model.equations, **dict.fromkeys(copies.values(), sympy.S.Zero)},
        initial={**model.initial, **{copy: each for each, copy in copies.items()}},
        signed=(*model.signed, *copies.values()),
        events=tuple(replace(e, assignments=copied(e.assignments)) for e in model.events),
        triggers=tuple(replace(e, assignments=copied(e.assignments)) for e in model.triggers),
    )


def _dispersion(problem: Problem) -> list[str]:
    return [each.name for each in problem.unknowns[len(problem.free) :]]


def _unknowns(problem: Problem, show: Printer) -> Iterable[str]:
    model = problem.system.model
    names = {each.name: show(each.symbol) for each in model.parameters}
    names |= {each.name + START: show(each) + START for each in model.states}
    for each in problem.unknowns:
        row = each.value, each.low, each.high, each.unit
        if each.name not in names:  # α, which the script has as k
            row = 1 / each.value, 1 / each.high, 1 / each.low, 1 / each.high
        yield f"    {names.get(each.name, each.name)!r}: ({', '.join(map(number, row))}),"


def _listed(series: Series) -> list[str]:
    columns: dict[str, Array] = {"t": series.t, "y": np.where(series.used, series.y, np.nan)}
    columns |= {"since": series.since} if series.kind == "count" else {}
    lines = ["    {", f'        "observe": {series.observe!r},']
    for name, values in columns.items():
        text = f'"{name}": [{", ".join(map(number, values.tolist()))}],'
        lines += textwrap.TextWrapper(100, " " * 8, " " * 12, break_on_hyphens=False).wrap(text)
    return [*lines, "    },"]
