"""The statements of Section 2 of the paper on Lyapunov functions."""

import sympy
from sympy import log

from ...basics.words import Message
from ...core.declaration import symbol
from ...papers.sir_vertical import PRESETS, R0, I, I_star, N, S, S_star, beta, delta, gamma, p
from ..declaration import Auxiliary, Case, Examples, Paper, claim, given
from ..predictions import Attracts, Count, Holds, Stable, Value

c = symbol("c")
show = Examples(PRESETS)
EXISTS = given(("I* > 0", I_star > 0))


def declare(variant: str) -> Paper:
    deaths = gamma if variant == "balanced" else 0
    printed = given((Message("claim.as-printed"), sympy.S(variant == "printed")))
    growth_at_rest = gamma * N - deaths * N * (delta - p * gamma) / beta  # S′ at the printed E₀
    claims = (
        claim(
            "theorem", 1,
            Case(EXISTS, (Stable("E*"), Attracts("E*")), show("printed")),
            see=(1,),
        ),
        claim(
            "finding", 1,
            Case(
                printed,
                (Count("disease-free", 1), Value("S′(E₀)", 0, growth_at_rest)),
                show("printed"),
            ),
            Case(
                printed + given(("R₀ < 1", R0 < 1)),
                (Holds("S* ≤ N", S_star <= N),),
                show("printed-low"),
            ),
            Case(
                given((Message("sir-vertical.balanced"), sympy.S(variant == "balanced"))),
                (Count("disease-free", 1),),
                show("balanced-cleared"),
            ),
        ),
    )  # fmt: skip
    # The paper's V, less its value at E*.
    well = S - S_star - S_star * log(S / S_star) + c * (I - I_star - I_star * log(I / I_star))
    tidy = (2 - S / S_star - S_star / S) * (gamma * N - p * gamma * I)
    return Paper(
        claims,
        (Auxiliary("V", well, EXISTS, show("printed"), tidy=tidy),),
        box={S: N, I: N},
        inside=S + I <= N,
        derived={c: (delta + deaths) / (delta + deaths - p * gamma)},
    )
