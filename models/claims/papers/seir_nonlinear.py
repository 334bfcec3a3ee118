"""The statements of Section 3 of the paper on Lyapunov functions."""

from dataclasses import replace

from sympy import And, Eq, Piecewise, log, nan, sqrt

from ...basics.words import Message
from ...core.declaration import symbols
from ...papers.seir_nonlinear import (
    PRESETS,
    E,
    I,
    S,
    a,
    alpha,
    beta,
    epsilon,
    gamma,
    lam,
    mu,
    p,
    q,
    sigma,
)
from ..declaration import Auxiliary, Case, Examples, Hypothesis, Paper, claim, given
from ..predictions import (
    Attracts,
    Count,
    Cycles,
    CycleValue,
    Holds,
    LyapunovFalls,
    Stable,
    StableCycles,
    Value,
)

s, w, lam_fold, lam_hopf = symbols("s w lambda_fold lambda_hopf")
show = Examples(PRESETS)
_FOUR_PLACES, _FIVE_PLACES = 5e-5, 5e-6  # half the last decimal to which a benchmark is held

# In the scaled system, with s = α + β and w = α + aI², an endemic state has the polynomial
# x³ + (w+s+1)x² + (w(s+1) − s)x + s(w − 2α). It has a zero root (the fold) at w = 2α, and an
# imaginary pair where (s+1)w² + (s²+1)w = s(s + 1 − 2α), provided that w > 2α there.
HAS_HOPF = 2 * alpha * (s + 1) < s
DERIVED = {
    s: alpha + beta,
    w: (sqrt((s**2 + 1) ** 2 + 4 * s * (s + 1) * (s + 1 - 2 * alpha)) - s**2 - 1) / (2 * (s + 1)),
    lam_fold: (gamma + mu) * 4 * s**2 / (alpha * beta**2),
    lam_hopf: Piecewise(
        ((gamma + mu) * (s * w / (alpha * beta)) ** 2 / (w - alpha), HAS_HOPF), (nan, True)
    ),
}

SQUARED = given(("p = 2", Eq(p, 2)), ("q = 1", Eq(q, 1)))
BELOW, ABOVE = SQUARED + given(("σ < 1", sigma < 1)), SQUARED + given(("σ > 1", sigma > 1))
AT_FOLD = SQUARED + given(("σ = 1", Eq(sigma, 1)))
CYCLING = (
    *SQUARED,
    Hypothesis(Message("seir-nonlinear.has-cycle"), lambda facts: bool(facts.cycles)),
)


def _at(label: str, values: dict[object, float]) -> tuple[Hypothesis, ...]:
    return given((label, And(*(Eq(*pair) for pair in values.items()))))


FIRST_SET = SQUARED + _at("μ = 0.05, ε = 2, γ = 0.95", {mu: 0.05, epsilon: 2, gamma: 0.95})
NO_HOPF = replace(
    show("bistable", lambda_=30, mu=0.3, epsilon=1, gamma=0.7),
    initial={"S": 0.4, "E": 0.25, "I": 0.25},
    t_end=60,
)
FOLD, UNSTABLE = show("below-fold", lambda_=84.05), show("unstable-cycle")
HOPF = Holds(Message("seir-nonlinear.hopf-exists"), HAS_HOPF)


def _cycle(value: float, period: float, *more: CycleValue) -> Case:
    return Case(
        FIRST_SET + _at(f"λ = {value}", {lam: value}),
        (CycleValue("period", period, _FOUR_PLACES), *more, StableCycles()),
        show("stable-cycle", lambda_=value),
    )


THEOREMS = (
    claim(
        "theorem", 2,
        Case(given(("p < 1", p < 1)), (Count("endemic", 1), Attracts("P*")), show("sublinear")),
        Case(
            given(("p = 1", Eq(p, 1)), ("σ > 1", sigma > 1)),
            (Count("endemic", 1), Attracts("P*")),
            show("classical"),
        ),
    ),
    claim(
        "theorem", 3,
        Case(BELOW, (Count("endemic", 0), Attracts("P₀")), show("below-fold")),
        see=(5,),
    ),
    claim("theorem", 4, Case(AT_FOLD, (Cycles(),), FOLD), see=(1,)),
    claim("theorem", 5, Case(CYCLING, (StableCycles(),), show("stable-cycle")), see=(4,)),
    claim("theorem", 6, Case(ABOVE, (HOPF,), show("stable-cycle")), see=(2, 3)),
)  # fmt: skip

FINDINGS = (
    claim(
        "finding", 1,
        Case(AT_FOLD, (Cycles(), Count("endemic", None), Stable("P₀", claimed=False)), FOLD),
    ),
    claim("finding", 2, Case(ABOVE, (HOPF,), NO_HOPF)),
    claim(
        "benchmark", 3,
        Case(
            FIRST_SET,
            (
                Value(Message("seir-nonlinear.fold-at"), 84.05, lam_fold),
                Value(Message("seir-nonlinear.hopf-at"), 355.8484, lam_hopf, within=_FOUR_PLACES),
            ),
            show("stable-cycle", lambda_=355.8484),
        ),
        _cycle(350, 10.6942),
        _cycle(340, 11.4633, CycleValue(I, 0.0809689, _FIVE_PLACES)),
        _cycle(330, 12.5786),
        Case(
            FIRST_SET + given(("λ > 315.81", lam > 315.81), ("λ < 317.39", lam < 317.39)),
            (Cycles(2),),
            show("stable-cycle", lambda_=316.5),
        ),
        Case(
            SQUARED + _at("μ = 0.443785, ε = 2, γ = 0.95", {mu: 0.443785, epsilon: 2, gamma: 0.95}),
            (
                Value(Message("seir-nonlinear.fold-at"), 26.14237, lam_fold, within=_FOUR_PLACES),
                Value(Message("seir-nonlinear.takens"), 1, w / (2 * alpha), within=_FIVE_PLACES),
            ),
            replace(NO_HOPF, parameters={"lambda": 26.14237, "mu": 0.443785}),
        ),
    ),
    claim(
        "finding", 4,
        Case(
            CYCLING,
            (
                StableCycles(),
                CycleValue("period", None),
                Value(Message("seir-nonlinear.hopf-at"), None, lam_hopf),
            ),
            UNSTABLE,
        ),
    ),
    claim(
        "finding", 5,
        Case(
            BELOW,
            (LyapunovFalls("V"), Value("(α+β)/(aβ)", None, s / (a * beta)), Attracts("P₀")),
            show("below-fold"),
        ),
    ),
)  # fmt: skip

FUNCTION = Auxiliary(
    "V",
    S - 1 - log(S) + E + (alpha + beta) * I / beta,
    BELOW,
    show("below-fold"),
    tidy=lam * I**p * S ** (q - 1)
    - mu * (1 - S) ** 2 / S
    - (gamma + mu) * (alpha + beta) * I / beta,
)


def declare(variant: str) -> Paper:
    return Paper(THEOREMS + FINDINGS, (FUNCTION,), box={S: 1, E: 1, I: 1}, derived=DERIVED)
