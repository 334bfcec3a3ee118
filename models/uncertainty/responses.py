"""A quantity of the lessons' vocabulary, for many columns of parameters at once."""

from dataclasses import replace
from functools import partial

import numpy as np

from ..analysis.delays.rest import at_rest, can_rest
from ..analysis.equilibria.corners import is_piecewise
from ..analysis.equilibria.find import equilibria_across
from ..analysis.structure.infected import all_cases
from ..analysis.thresholds.readings import thresholds_across
from ..core.declaration import symbol
from ..core.system import NO_STATE, START, System, are_feasible
from ..core.tapes import tape_of
from ..lessons.quantities import Named, quantity
from ..lessons.scene import Scene
from ..tape.machine import Array, Indices
from .blocks import Response
from .courses import courses
from .peaks import peaks
from .remarks import Remark

# Values that differ by less than this share of their size differ only by the error of computing.
RUN_ERROR, FORMULA_ERROR = 1e-6, 1e-10
ALONG_RUNS = ("peak", "peak time", "final")

_RUNS_AT_ONCE, _STATES_AT_ONCE, _FORMULAS_AT_ONCE = 256, 1024, 512


def response_of(system: System, named: Named, t_end: float) -> Response:
    if named.how in ALONG_RUNS:
        return Response(partial(_along_runs, system, named, t_end), _runs_at_once(system))
    if named.how == "scene" or (named.how == "endemic" and not _plain_search(system)):
        return Response(partial(_of_scenes, system, named, t_end), 1)
    measure = _endemic if named.how == "endemic" else _of_parameters
    quick = system.model.autonomous or named.how == "fixed"
    at_once = _FORMULAS_AT_ONCE if quick else _runs_at_once(system)
    return Response(partial(measure, system, named), at_once)


def courses_of(system: System, names: tuple[str, ...], times: Array) -> Response:
    """These states and outputs at these times."""

    def measure(parameters: Array) -> tuple[Array, Indices]:
        _, values, remarks = courses(system, parameters, names, times)
        return values.swapaxes(1, 2), remarks

    return Response(measure, _runs_at_once(system), (len(names), times.size))


def _plain_search(system: System) -> bool:
    """Whether a search across parameters finds every equilibrium: no switch or history sets one."""
    model = system.model
    if model.solutions or not can_rest(model):
        return True
    return not (is_piecewise(model) or (model.delays and at_rest(system).totals.determined))


def _runs_at_once(system: System) -> int:
    return min(_RUNS_AT_ONCE, _STATES_AT_ONCE // len(system.model.states))


def _along_runs(
    system: System, named: Named, t_end: float, parameters: Array
) -> tuple[Array, Indices]:
    times = np.array([0, t_end] if named.how == "final" else [t_end])
    t, (y,), remarks = courses(system, parameters, (named.name,), times)
    if named.how == "final":
        return y[:, -1], remarks
    with np.errstate(all="ignore"):
        when, height = peaks(t, y)
        # On a plateau only the solver's error would choose the highest point.
        level = height - RUN_ERROR * np.abs(height)
    at_start = y[:, 0] >= level
    rising = (y[:, -1] >= level) & ~at_start
    when = np.select([~np.isfinite(height), at_start, rising], [np.nan, 0.0, t_end], when)
    remarks[rising] = Remark.STILL_RISING
    return height if named.how == "peak" else when, remarks


def _of_parameters(system: System, named: Named, parameters: Array) -> tuple[Array, Indices]:
    model = system.model
    if named.how == "threshold":
        row = [each.name for each in model.thresholds].index(named.name)
        values = thresholds_across(system, parameters)[row]
    elif named.name.endswith(START):
        row = model.state_names.index(named.name.removesuffix(START))
        values = system.starts_at(parameters)[row]
    else:
        values = tape_of(model, (symbol(named.name),))(NO_STATE, parameters)[0]
    return values, np.zeros(values.size, np.int64)


def _endemic(system: System, named: Named, parameters: Array) -> tuple[Array, Indices]:
    """At the feasible equilibrium with most infection, as in a lesson."""
    model, count = system.model, parameters.shape[1]
    values, most = np.full(count, np.nan), np.zeros(count)
    plain = at_rest(system).system if model.delays and can_rest(model) else system
    for states in equilibria_across(plain, parameters) if model.infected else ():
        infected = tape_of(model, all_cases(model))(states, parameters).sum(axis=0)
        better = are_feasible(model, states, parameters) & (infected > most)
        values[better] = tape_of(model, (symbol(named.name),))(states, parameters)[0, better]
        most[better] = infected[better]
    return values, np.where(most > 0, Remark.NONE, Remark.NO_ENDEMIC)


def _of_scenes(
    system: System, named: Named, t_end: float, parameters: Array
) -> tuple[Array, Indices]:
    read = quantity(named.text, system.model)
    values = [read(Scene(replace(system, parameters=each.copy()), t_end)) for each in parameters.T]
    cause = Remark.NO_ENDEMIC if named.how == "endemic" else Remark.UNDEFINED
    return np.array(values, dtype=float), np.where(np.isnan(values), cause, Remark.NONE)
