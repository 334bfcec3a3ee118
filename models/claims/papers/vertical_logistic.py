"""The statements of Fu Jin-bo and Chen Lan-sun's paper."""

from sympy import Abs, Eq, Piecewise, sqrt

from ...core.declaration import symbols
from ...papers.vertical_logistic import (
    N0,
    PRESETS,
    R0,
    I,
    N,
    N_bar,
    R,
    R_inv,
    a0,
    a1,
    a2,
    beta,
    d,
    k,
    mu,
    q,
    r,
    sigma1,
    sigma2,
)
from ..declaration import Auxiliary, Case, Examples, Paper, claim, given
from ..predictions import Attracts, Count, Holds, Stable, Unstable, Value

N_star, I_star, L = symbols("N_star I_star L")
show = Examples(PRESETS)

born = (1 - q) * r
X, Y, Z = beta * k * (r - d), born - beta * k, born - (d + mu)
past_peak = 2 * N_star - N0
tangent = 2 * sqrt(r * beta * mu * k * Z) - mu * Y

SURVIVES = given(("R₀ > 1", R0 > 1))
BELOW, ABOVE = given(("R < 1", R < 1)), given(("R > 1", R > 1))
SMALL = given(("σ₁ < 1", sigma1 < 1), ("σ₂ < 1", sigma2 < 1))
LARGE = given(("σ₁ > 1", sigma1 > 1), ("σ₂ > 1", sigma2 > 1))
# R₀ > σ₂ always, so only R₀ > σ₁ needs asking.
CASE_I = given(("σ₂ > 1", sigma2 > 1), ("σ₁ < 1", sigma1 < 1))
CASE_III = SURVIVES + SMALL
CASE_IV = LARGE + given(("R₀ > σ₁", R0 > sigma1))
DYING = given(("R₀ ≤ 1", R0 <= 1))

_TANGENT = "βk(r−d) {} 2√(rβμk[(1−q)r−d−μ]) + μ[βk−(1−q)r]"
TWO_IN_I = CASE_I + given((_TANGENT.format(">"), tangent < X))
TWO_IN_IV = CASE_IV + ABOVE + given(("[βk(r−d)]² > L", X**2 > L))
LOCAL_III = CASE_III + BELOW + given(("2N* > N₀", 2 * N_star > N0))
LOCAL_IV = CASE_IV + BELOW + given(("rβ(2N*−N₀) > μ[(1−q)r−βk]", r * beta * past_peak > mu * Y))
GLOBAL_III = LOCAL_III + given((
    "d+μ−(1−q)r + 2βI* ≥ [βk−(1−q)r] [r(2N*−N₀)N* + μk²] / [rk(2N*−N₀)]",
    2 * beta * I_star - Z >= -Y * (r * past_peak * N_star + mu * k**2) / (r * k * past_peak),
))  # fmt: skip
GLOBAL_IV = LOCAL_IV + given(
    ("N̄ > N*", N_bar > N_star),
    (
        "2kβI*r(2N*−N₀) ≥ [(1−q)r−βk] [r(2N*−N₀)(N̄−N*) + μk²]",
        2 * k * beta * I_star * r * past_peak >= Y * (r * past_peak * (N_bar - N_star) + mu * k**2),
    ),
)

CROSSINGS = ("E*", "Ω₁", "Ω₂")
ONE = (Count(CROSSINGS, 1, "vertical-logistic.crossings"), Count("endemic", 1))
TWO = (Count(CROSSINGS, 2, "vertical-logistic.crossings"), Count("endemic", 2))
# The μ that puts R_inv just below 1, where a backward branch would have to be.
BACKWARD = Count(
    "endemic", 2, "vertical-logistic.backward", {mu: (beta * N0 + (1 - q) * d) / 0.999 - d}
)

ENDEMIC_III, CLEARED_III = show("endemic-iii"), show("cleared-iii")
ENDEMIC_IV, CLEARED_IV = show("endemic-iv"), show("cleared-iv")
ENDEMIC_I, EXTINCTION = show("endemic-i"), show("extinction")
WIDE_IV = show("endemic-iv", beta=0.0075)
ON_L = show("endemic-iv", beta=0.00669215020371867)
GLOBAL_EXAMPLE = show("endemic-iii", beta=0.008, mu=0.15)

THEOREMS = (
    claim(
        "theorem", "2.1",
        Case((), (Count("extinction", 1),), EXTINCTION),
        Case(SURVIVES, (Count("disease-free", 1),), ENDEMIC_III),
    ),
    claim(
        "theorem", "2.2",
        Case(CASE_I + given((_TANGENT.format("="), Eq(X, tangent))), ONE, None),
        Case(CASE_III + BELOW, ONE, ENDEMIC_III),
        Case(CASE_IV + BELOW, ONE, CLEARED_IV),
        Case(CASE_IV + ABOVE + given(("[βk(r−d)]² = L", Eq(X**2, L))), ONE, ON_L),
        Case(TWO_IN_I, TWO, ENDEMIC_I),
        Case(TWO_IN_IV, TWO, WIDE_IV),
        see=(2, 4, 5),
    ),
    claim(
        "corollary", "2.1",
        Case(TWO_IN_I, (BACKWARD,), ENDEMIC_I),
        Case(TWO_IN_IV, (BACKWARD,), WIDE_IV),
        see=(2,),
    ),
    claim(
        "theorem", "3.1",
        Case(given(("R₀ < 1", R0 < 1)), (Stable("O"),), EXTINCTION),
        Case(SURVIVES, (Unstable("O"),), ENDEMIC_III),
    ),
    claim(
        "theorem", "3.2",
        Case(CASE_III + ABOVE, (Stable("E₀"),), CLEARED_III),
        Case(CASE_III + BELOW, (Unstable("E₀"),), ENDEMIC_III),
        Case(CASE_IV + BELOW, (Stable("E₀"),), CLEARED_IV),
        Case(CASE_IV + ABOVE, (Unstable("E₀"),), ENDEMIC_IV),
        see=(1,),
    ),
    claim(
        "theorem", "3.3",
        Case(LOCAL_III, (Stable("E*"),), ENDEMIC_III),
        Case(LOCAL_IV, (Stable("E*"),), None),
        Case(
            CASE_III + BELOW + given(("2N* ≤ N₀", 2 * N_star <= N0)),
            (Unstable("E*"),),
            show("endemic-iii", beta=0.05, mu=0.9),
        ),
        Case(
            CASE_IV + BELOW + given(("rβ(2N*−N₀) ≤ μ[(1−q)r−βk]", r * beta * past_peak <= mu * Y)),
            (Unstable("E*"),),
            CLEARED_IV,
        ),
        see=(4,),
    ),
    claim(
        "theorem", "4.1",
        Case(DYING + SMALL, (Attracts("O"),), EXTINCTION),
        Case(DYING + LARGE, (Attracts("O"),), None),
    ),
    claim(
        "theorem", "4.2",
        Case(CASE_III + ABOVE, (Attracts("E₀"),), CLEARED_III),
        Case(CASE_IV + BELOW, (Attracts("E₀"),), CLEARED_IV),
        see=(4,),
    ),
    claim(
        "theorem", "4.3",
        Case(GLOBAL_III, (Attracts("E*"),), GLOBAL_EXAMPLE),
        Case(GLOBAL_IV, (Attracts("E*"),), None),
        see=(4,),
    ),
)  # fmt: skip

FINDINGS = (
    claim(
        "finding", 1,
        Case(SURVIVES + ABOVE, (Count("endemic", 1), Unstable("E₀")), CLEARED_III),
        Case(SURVIVES + BELOW, (Count("endemic", 0), Stable("E₀")), ENDEMIC_I),
    ),
    claim(
        "finding", 2,
        Case(
            given(("σ₂ > 1", sigma2 > 1), ("R_inv > 1", R_inv > 1)),
            (*TWO, Holds("N ≥ I (Ω₁)", N >= I, at="Ω₁"), BACKWARD),
            ENDEMIC_I,
        ),
    ),
    claim(
        "finding", 3,
        Case(
            given(("σ₂ > 1", sigma2 > 1), ("R_inv > 1", R_inv > 1)),
            (Unstable("Ω₂"), Unstable("Ω₁")),
            ENDEMIC_I,
        ),
    ),
    claim(
        "finding", 4,
        Case(
            CASE_IV + BELOW,
            (Count("endemic", 1), Holds("N ≥ I (E*)", N >= I, at="E*")),
            CLEARED_IV,
        ),
    ),
    claim(
        "finding", 5,
        Case(
            CASE_IV + ABOVE + given(("[βk(r−d)]² < L", X**2 < L)),
            (
                Count(CROSSINGS, 0, "vertical-logistic.crossings"),
                Value("a₁² − 4a₂a₀", X**2 - L, a1**2 - 4 * a2 * a0),
            ),
            ENDEMIC_IV,
        ),
    ),
)  # fmt: skip

FUNCTIONS = (
    Auxiliary(
        "V0", -Y / mu * N + I, DYING + SMALL, EXTINCTION,
        tidy=-Y / mu * N * (r - d - r * N / k) + Y * I * (1 - N / k) + Z * I - beta * I**2,
    ),
    Auxiliary(
        "V", Z / mu * N + I, DYING + LARGE, None,
        tidy=Z / mu * N * (r - d - r * N / k) - Y * N * I / k - beta * I**2,
    ),
    Auxiliary(
        "V1", (1 - 1 / R) * N0 / N_bar * Abs(N - N0) + mu / Z * I, CASE_IV + BELOW, CLEARED_IV,
    ),
    Auxiliary(
        "V2", r * mu / (r - d) ** 2 * Abs(N - N0) + r * mu / ((r - d) * -Y) * I,
        CASE_III + ABOVE, CLEARED_III,
    ),
    Auxiliary("V3", Y * Abs(N - N_star) + r * past_peak / k * Abs(I - I_star), GLOBAL_IV, None),
    Auxiliary(
        "V4", k * -Y / (r * past_peak) * Abs(N - N_star) + Abs(I - I_star),
        GLOBAL_III, GLOBAL_EXAMPLE,
    ),
)  # fmt: skip


def declare(variant: str) -> Paper:
    gap = sqrt(a1**2 - 4 * a2 * a0)
    lone_crossing_is_smaller = (sigma2 > 1) & (R_inv < 1)
    return Paper(
        THEOREMS + FINDINGS,
        FUNCTIONS,
        box={N: k, I: k},
        derived={
            N_star: (a1 + Piecewise((-gap, lone_crossing_is_smaller), (gap, True))) / (2 * a2),
            I_star: (Z - Y * N_star / k) / beta,
            L: 4 * beta * r * mu * k * Z + mu * (r - d) * Y * (2 * beta * k + 3 * mu * Y),
        },
    )
