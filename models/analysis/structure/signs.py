"""Which states of plain equations can be negative, where the source does not say."""

from collections.abc import Collection

import numpy as np
from sympy import Symbol

from ...core.declaration import Model
from ...core.system import System
from ...simulation.runs import Effort, trace
from ...tape.machine import Array, Mask
from .flows import term_reader

_POINTS = 64  # at which each rate is read
_DECADES = 3  # that those points span, to either side of the initial state's size
_NOISE = 1e-9  # a rate this small, beside its size with the state present, is rounding
_BELOW_ZERO = 1e-4  # of a state's largest size: more than a rough run's error
_ROUGH = Effort(rtol=1e-6, max_steps=5000, max_work=5e7)


def going_negative(system: System, signed: Collection[Symbol]) -> set[Symbol]:
    """The signed states, those whose rate can be negative at zero, and those that they drag along.

    A population fails that test too, at states that it never reaches, such as I > N. So in a model
    that looks like one, only a run that really goes below zero counts.
    """
    model, start = system.model, system.start()
    known = model.mask(signed)
    random = np.random.default_rng(0)
    shape = (start.size, _POINTS)
    decades = random.uniform(-_DECADES, _DECADES, _POINTS) + random.uniform(-1, 1, shape)
    sizes = (np.abs(start).max() or 1.0) * 10**decades
    points = np.vstack([sizes, random.uniform(0, model.t_end, _POINTS)])
    flipped = sizes * random.choice([-1.0, 1.0], shape)
    exempt = np.zeros_like(known)
    with np.errstate(all="ignore"):
        leaking = _leaking(system, points)
        if not (leaking | known).any():
            return set()
        if _is_population(system, points):
            run = trace(system, start[:, None], model.t_end, _ROUGH)[0].states
            below = run.min(axis=1) < -_BELOW_ZERO * np.abs(run).max(axis=1)
            exempt, known = leaking & ~below, known | (leaking & below)
            flipped = run[:, np.linspace(0, run.shape[1] - 1, _POINTS).astype(int)]
        while True:
            points[:-1][known] = flipped[known]
            more = _leaking(system, points) & ~known & ~exempt
            if not more.any():
                return set(model.states_where(known))
            known |= more


def _leaking(system: System, points: Array) -> Mask:
    """Whether each state's rate is negative at any of the points, with that state set to zero."""
    slack = _NOISE * np.abs(system.rates(points))
    leaking = np.zeros(len(slack), dtype=bool)
    for index in range(leaking.size):
        emptied = points.copy()
        emptied[index] = 0.0
        leaking[index] = (system.rates(emptied)[index] < -slack[index]).any()
    return leaking


def _is_population(system: System, points: Array) -> bool:
    """It has a share such as N − I, or states that stay absent, and no mirror image."""
    count = len(system.model.states)
    moment = np.repeat(points[:, :1], count, axis=1)
    present = np.eye(count, dtype=bool)  # each column grows from one state to all that it feeds
    for _ in range(count):
        rates = system.rates(np.vstack([moment[:-1] * present, moment[-1]]))
        present |= np.abs(rates) > 0
    faces = [each for each in np.unique(present, axis=1).T if not each.all()]
    rates = system.rates(points)
    for face in faces:
        signs = np.where(face, 1.0, -1.0)[:, None]
        mirrored = signs * system.rates(np.vstack([signs * points[:-1], points[-1]]))
        if np.allclose(mirrored, rates, rtol=_NOISE, atol=0):
            return False
    return bool(faces) or _has_share(system.model)


def _has_share(model: Model) -> bool:
    reader = term_reader(model)
    for rate in model.equations.values():
        for factors in reader.terms(rate):
            moving = [base for base, _ in factors if reader.states_in(base)]
            for base in moving if len(moving) > 1 else ():
                terms = reader.terms(model.derived.get(base, base), False)
                linear = all(power <= 1 for each in terms for _, power in each)
                if linear and min(terms.values(), default=0) < 0:
                    return True
    return False
