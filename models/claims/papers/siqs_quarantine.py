"""The statements of 基于总人口变动和隔离措施的SIQS传染病模型的渐近分析."""

import sympy
from sympy import Eq

from ...basics.words import Message
from ...core.declaration import symbol
from ...papers import load
from ...papers.siqs_quarantine import (
    PRESETS,
    R01,
    R02,
    R03,
    SLUG,
    I,
    Lambda,
    N,
    Q,
    S,
    W,
    alpha,
    beta,
    epsilon,
    k,
    m,
    n,
    p,
    theta,
)
from ..declaration import Auxiliary, Case, Examples, Paper, claim, given
from ..predictions import Attracts, Count, Cycles, Stable, Unstable, Value

S0 = symbol("S0")
show = Examples(PRESETS)
_AT_REST = 1e-9  # a rate this small at an equilibrium is rounding

CLOSED, IMPORTED = given(("p = 0", Eq(p, 0))), given(("p > 0", p > 0))
ABOVE, UP_TO = given(("R₀₁ > 1", R01 > 1)), given(("R₀₁ ≤ 1", R01 <= 1))
CLEARED, ENDEMIC, ARRIVALS = show("figure-1"), show("figure-2"), show("figure-3")
THETA = show("theta-printed")
# The three cases of Lemma 1.2. Since R₀₃ > R₀₂, one comparison with 1 settles two of them.
SORTED = (
    (given(("R₀₃ > 1", R03 > 1), ("R₀₂ < 1", R02 < 1)), show("figure-3", beta=0.01)),
    (given(("R₀₃ < 1", R03 < 1)), show("figure-3", beta=0.005)),
    (given(("R₀₂ > 1", R02 > 1)), ARRIVALS),
)

_weight = (n + epsilon) * (k + theta)
_size = beta * Lambda * _weight / (k * (beta * _weight + (beta - m) * alpha * n))
CLOSED_FORM = Value("N*", _size, N, at="Ē")
SECOND_R03 = (p * (alpha * n + alpha * epsilon) ** 2 + beta * n * W) / (m * alpha * n**2) + R02


def declare(variant: str) -> Paper:
    printed = variant == "printed"
    # The paper proves nothing about relapse, but at θ = 0 the two variants are one system.
    system_1 = given((Message("siqs-quarantine.system-1"), Eq(theta, 0) | sympy.S(printed)))
    closed, imported = system_1 + CLOSED, system_1 + IMPORTED
    unique, attracts = (Count("endemic", 1), Count("disease-free", 0)), (Attracts("E*"),)
    lost = theta * (I + Q) if printed else 0
    theorems = (
        claim(
            "lemma", "1.1",
            Case(closed, (Count("disease-free", 1), Value("S°", S0, S, at="E°")), CLEARED),
            Case(closed + ABOVE, (Count("endemic", 1), CLOSED_FORM), ENDEMIC),
            see=(1,),
        ),
        claim(
            "lemma", "1.2",
            *(Case(imported + each, unique, scene) for each, scene in SORTED),
            see=(2,),
        ),
        claim("theorem", "2.1", Case(system_1, (Cycles(0),), ENDEMIC)),
        claim(
            "theorem", "2.2",
            Case(closed + UP_TO, (Attracts("E°"),), CLEARED),
            Case(closed + ABOVE, (Unstable("E°"),), ENDEMIC),
        ),
        claim(
            "theorem", "2.3",
            Case(closed + ABOVE, (Stable("Ē"), Attracts("Ē")), ENDEMIC),
            see=(1, 3),
        ),
        claim(
            "theorem", "2.4",
            *(Case(imported + each, attracts, scene) for each, scene in SORTED),
        ),
    )  # fmt: skip
    growth = Lambda - k * N - alpha * I
    total = Value("N′(Ē)", growth, growth - lost, "Ē", _AT_REST)
    findings = (
        claim("finding", 1, Case(CLOSED + given(("β > m", beta > m)), (CLOSED_FORM, total), THETA)),
        claim("finding", 2, Case(imported, (Value("R₀₃", SECOND_R03, R03),), ARRIVALS)),
        claim(
            "finding", 3,
            Case(
                closed + ABOVE,
                (Value("∂I′/∂Q", 0, -beta * I / N + (0 if printed else theta), "Ē"), Stable("Ē")),
                ENDEMIC,
            ),
        ),
    )  # fmt: skip
    removal, relapse = (m, 0) if printed else (m - theta, theta * Q)
    functions = (
        Auxiliary(
            "V0",
            I,
            closed + UP_TO,
            CLEARED,
            tidy=p * Lambda + (beta * S / N - removal) * I + relapse,
        ),
        Auxiliary("V1", (S - S0) ** 2 / 2, closed + UP_TO, CLEARED),
    )
    # The relapse variant does not define the paper's case numbers, which are of system (1).
    numbers = {} if printed else {each: load(SLUG).derived[each] for each in (W, R02, R03)}
    return Paper(
        theorems + findings,
        functions,
        box={S: S0, I: S0, Q: S0},
        inside=N <= S0,
        derived={S0: Lambda / k, **numbers},
    )
