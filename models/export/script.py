"""The current run as a program that needs only NumPy and SciPy."""

import inspect
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np
import sympy
from sympy import Basic, Expr, Symbol
from sympy.core.relational import Relational

from ..core.declaration import Event, Model, Trigger
from ..core.system import System
from ..formats.draft.declarations import one_line
from ..simulation.runs import FOR_DRAWING, Run, trace
from . import scipy_solver
from .python import Printer, builtins_in, number
from .tolerances import DEEPEST, absolute_tolerances, emptied

_POINTS = 401
_FEWEST_STEPS = 200  # where a long step could hide a short pulse
_TRIAL = replace(FOR_DRAWING, density=0)
_OWN_NAMES = (
    "ode plt sys rates levels delayed state names start t_end times result run floors tolerance "
    "solver row value Solver Change integrate bisect_right partial dataclass Callable Sequence Any"
)

_HEADER = '"""A run from epiphase. It needs NumPy and SciPy, and plots if Matplotlib is there."""\n'
_POWER = '''def power(base, exponent):
    """Rounding can take an empty compartment just below zero, where it has no real root."""
    return np.float64(max(base, 0) if exponent % 1 else base) ** exponent
'''
_TOLERANCE = f'''def tolerance(state):
    """A wave is timed by the depth of its trough, so some states have next to no floor."""
    smallest = np.abs(state[state != 0]).min(initial=1)
    return np.where((state == 0) & (floors == {DEEPEST}), 1e-16 * smallest + floors, floors)
'''
_SMOOTH = '''def run(start, times):
    """A row for each state and one for time. NaN from where the solver had to give up."""
    path = np.full((len(start) + 1, len(times)), np.nan)
    t, state = 0, np.array(start, dtype=float)
    for column, time in enumerate(times):
        if time > t:
            settings = {"rtol": 1e-11, "atol": tolerance(state), "nsteps": 100_000}
            solver = ode(rates).set_integrator("lsoda", **settings)
            t, state = time, solver.set_initial_value(state, t).integrate(time)
            if not solver.successful():
                break
        path[:, column] = *state, time
    return path
'''
_REPORT = """result = run(start, times)[: len(names)]

if __name__ == "__main__":
    print("t", *names, sep="\\t")
    for row in np.vstack([times, result]).T[::40]:
        print(*(f"{value:.10g}" for value in row), sep="\\t")
    try:
        import matplotlib.pyplot as plt
    except ImportError:
        pass
    else:
        plt.legend(plt.plot(times, result.T), names)
        plt.xlabel("t")
        plt.show()
"""


def to_script(system: System, t_end: float, labels: Mapping[str, str] | None = None) -> str:
    """After it has run, `times` and `result` hold the run and `names` its states."""
    return f"{program(system, t_end, labels)[0]}\n\n{_REPORT}"


def program(
    system: System,
    t_end: float,
    labels: Mapping[str, str] | None = None,
    reserved: Iterable[str] = (),
    functions: Mapping[str, Iterable[Basic | float]] | None = None,
) -> tuple[str, Printer]:
    """Source that defines `run(start, times)`, with parameters as globals; and its names.

    Further `functions` of time and the state are given by name, with the formulas that they return.
    """
    model, start = system.model, system.start()
    trial = trace(system, start[:, None], t_end, _TRIAL)[0]
    changes = [f"{kind}_{i + 1}" for i in range(len(_changes(model))) for kind in ("new", "when")]
    symbols = [*model.states, *(each.symbol for each in model.parameters), *model.derived]
    built_in = builtins_in(inspect.getsource(scipy_solver) + _TOLERANCE + _SMOOTH + _REPORT)
    show = Printer(symbols, [*_OWN_NAMES.split(), *built_in, *changes, *reserved])
    blocks = [_function(name, model, show, each) for name, each in (functions or {}).items()]
    levels = _lock_comparisons(model, show)
    blocks += [_function("rates", model, show, model.equations.values()), _TOLERANCE]
    if levels or _changes(model) or model.delays or emptied(trial).any():
        imports, solver = _piecewise_solver(model, show, levels, trial, t_end)
    else:
        imports, solver = ["import numpy as np", "from scipy.integrate import ode"], [_SMOOTH]
    # NumPy's numbers give infinity rather than an error in a branch that is then not taken.
    wrap = "np.float64({})" if "conditions" in show.uses else "{}"
    parameters = [
        f"{show(each.symbol)} = {wrap.format(repr(value))}{_comment(each.name, labels)}"
        for each, value in zip(model.parameters, system.parameters.tolist(), strict=True)
    ]
    floors = ", ".join(f"{each:.0e}" for each in absolute_tolerances(system, trial))
    settings = [
        f"names = {[show(each) for each in model.states]!r}",
        "start = [",
        *(
            f"    {number(value)},{_comment(name, labels, name)}"
            for name, value in zip(model.state_names, start.tolist(), strict=True)
        ),
        "]",
        f"t_end = {number(t_end)}",
        f"times = np.linspace(0, t_end, {_POINTS})",
        f"floors = np.array([{floors}])  # absolute tolerances",
    ]
    special = ", ".join(sorted(show.uses & {"erf", "gammaln"}))
    imports += [f"from scipy.special import {special}\n" if special else ""]
    if "conditions" in show.uses:
        imports.append('np.seterr(all="ignore")  # a value that is not chosen may be undefined\n')
    if not all(name.isascii() for name in model.state_names):
        imports = ["import sys", *imports, 'sys.stdout.reconfigure(errors="replace")\n']
    top = "\n".join([_HEADER, *imports, *parameters, "", *settings, ""])
    return "\n\n".join([top, *[_POWER] * ("power" in show.uses), *blocks, *solver]), show


def _changes(model: Model) -> list[Event | Trigger]:
    return [*model.events, *model.triggers]


def _lock_comparisons(model: Model, show: Printer) -> list[Expr]:
    """Have each comparison that can turn printed as the side of a switch. Returns the levels."""
    formulas = [*model.equations.values(), *(each.condition for each in model.triggers)]
    needed = model.names_in(formulas)
    formulas += [formula for name, formula in model.derived.items() if name in needed]
    switches: dict[tuple[Expr, Expr], int] = {}
    for part in (part for each in formulas for part in sympy.postorder_traversal(each)):
        if isinstance(part, Relational | sympy.sign) and part.free_symbols & model.moving:
            left, right = [*part.args, sympy.S.Zero][:2]
            flipped = (right, left) in switches
            index = switches.setdefault((right, left) if flipped else (left, right), len(switches))
            test = f" {part.rel_op} 0" if isinstance(part, Relational) else ""
            show.names[part] = f"({'-' * flipped}solver.side[{index}]{test})"
    return [sympy.Add(a, sympy.Mul(-1, b, evaluate=False), evaluate=False) for a, b in switches]


def _piecewise_solver(
    model: Model, show: Printer, levels: list[Expr], trial: Run, t_end: float
) -> tuple[list[str], list[str]]:
    """Its imports, and its blocks of source."""
    imports, _, engine = inspect.getsource(scipy_solver).partition("\n\n\n")
    blocks = [
        _function("levels", model, show, levels),
        _function("delayed", model, show, [*model.delays, *model.delays.values()]),
    ]
    listed = []
    for i, each in enumerate(_changes(model), 1):
        if isinstance(each, Event):
            timing, manner = [each.time, each.period or 0], ""
        else:
            timing = [each.condition, each.delay, each.priority]
            manner = f", True, {each.at_start}, {each.persistent}, {each.early_values}"
        blocks += [_function(f"when_{i}", model, show, timing)]
        blocks += [_function(f"new_{i}", model, show, each.assignments.values())]
        listed.append(f"    Change({[*map(show, each.assignments)]}, new_{i}, when_{i}{manner}),")
    # The trial's steps resolve every level, and each has three points of its trace.
    longest = 3 * np.diff(trial.t).max(initial=0.0) if levels else 0.0
    longest = min(longest or t_end, t_end / _FEWEST_STEPS if model.reads_time else t_end)
    lowest = ", ".join("0" if each else "-np.inf" for each in emptied(trial))
    making = [
        "solver = Solver(names, rates, levels, delayed, [",
        *listed,
        f"], tolerance, [{lowest}], switches={len(levels)},"
        f" method={'LSODA' if trial.stiff else 'DOP853'!r}, max_step={longest:.3g})",
        "run = solver.run\n",
    ]
    return imports.split("\n")[2:], [*blocks, engine, "\n".join(making)]


def _comment(name: str, labels: Mapping[str, str] | None, before: str = "") -> str:
    """On one line, whatever the label holds."""
    text = one_line(f"{before} {(labels or {}).get(name, '')}")
    return f"  # {text}" if text else ""


def _function(name: str, model: Model, show: Printer, results: Iterable[Basic | float]) -> str:
    """Of time and the state, with the derived quantities on which its results rest."""
    formulas = [sympy.S(each) for each in results]
    needed = model.names_in(formulas)
    lines = [f"[{', '.join(map(show, model.states))}] = state"] if formulas else []
    lags = [model.delays[each] for each in needed & model.delays.keys()]
    needed |= model.names_in([*lags, *(model.history[e] for e in needed & model.history.keys())])
    order = sorted(model.derived, key=model.moving.__contains__)  # a lag may be derived
    lines += [f"{show(each)} = {_defined(model, show, each)}" for each in order if each in needed]
    lines += ["return [", *(f"    {show(each)}," for each in formulas), "]"]
    return f"def {name}(t, state):\n" + "".join(f"    {line}\n" for line in lines)


def _defined(model: Model, show: Printer, name: Symbol) -> str:
    formula = model.derived[name]
    if name not in model.delays:
        return show(formula)
    lag = show(sympy.S(model.delays[name]))
    value = f"solver.past(t - ({lag}))[{model.states.index(formula)}] if {lag} else {show(formula)}"
    if name in model.history:
        return f"{show(model.history[name])} if t < {lag} else {value}"
    return value
