"""The statements of Yang Xin, Li Guan-qiang and Tan Hong-wu's paper."""

from sympy import Eq, log, sqrt

from ...core.declaration import symbol
from ...papers.stage_structured import (
    PRESETS,
    R1,
    R2,
    A,
    B,
    C,
    D,
    G,
    M,
    R_star,
    b,
    d1,
    d2,
    d3,
    delta,
    eta,
    k,
    mu,
    r,
    sigma,
    x,
    y,
    y1,
    z,
)
from ..declaration import Auxiliary, Case, Examples, Paper, claim, given
from ..predictions import Attracts, Count, Degenerate, JacobianEntry, Stable, Unstable, Value

x1 = symbol("x1")
show = Examples(PRESETS)
weight = b * y1 / (mu * x1)

ASSUMED = given(("d₃ > d₂", d3 > d2))
DYING, SURVIVES = ASSUMED + given(("R₁ ≤ 1", R1 <= 1)), ASSUMED + given(("R₁ > 1", R1 > 1))
ABOVE, BELOW = SURVIVES + given(("R₂ > 1", R2 > 1)), SURVIVES + given(("R₂ < 1", R2 < 1))
AT_ONE = SURVIVES + given(
    ("R₂ = 1", Eq(R2, 1)),
    ("kσ > η", k * sigma > eta),
    ("(d₃+r)δ(kσ−η) > (d₃−σd₂)k²", D * delta * (k * sigma - eta) > (d3 - sigma * d2) * k**2),
)
HAS_FOLD = BELOW + given(("G > 0", G > 0))  # or R* is undefined
AT_FOLD = HAS_FOLD + given(("R₂ = R*", Eq(R2, R_star)))
BETWEEN = HAS_FOLD + given(("R₂ > R*", R2 > R_star))
GLOBAL = BELOW + given(("(by₁/μx₁)(ky₁−d₃) + bσ ≤ 0", weight * (k * y1 - d3) <= -b * sigma))

BISTABLE, ENDEMIC, CLEARED = show("bistable"), show("endemic"), show("cleared")
EXTINCTION, SAFE = show("extinction"), show("cleared", k=0.02, sigma=0.1, d3=0.5)
BRANCH, FOLD = show("bistable", k=0.215 / 0.9), show("bistable", k=0.1444163799055872)

_scale = eta * (delta * eta + k**2) * (delta * D + k * d2)
PRINTED_R_STAR = 1 - (k**2 * (M * sigma + r) - eta / (D * (delta * eta + k**2))) ** 2 / _scale
_gap = sqrt(B**2 - 4 * A * C)

THEOREMS = (
    claim(
        "theorem", 1,
        Case((), (Count("extinction", 1),), EXTINCTION),
        Case(DYING, (Attracts("E₀"),), EXTINCTION),
        Case(SURVIVES, (Unstable("E₀"),), BISTABLE),
        see=(3,),
    ),
    claim(
        "theorem", 2,
        Case(
            SURVIVES,
            (Count("disease-free", 1), Value("y₁", d2 * (R1 - 1) / delta, y, "E₁")),
            CLEARED,
        ),
        Case(ABOVE, (Count("endemic", 1), Value("z₂", (B + _gap) / (2 * A), z, "E₂")), ENDEMIC),
        Case(AT_ONE, (Count("endemic", 1), Value("z₃", B / A, z, "E₃")), BRANCH),
        Case(AT_FOLD, (Count("endemic", 1), Value("z₄", B / (2 * A), z, "E₄")), FOLD),
        Case(BETWEEN, (Count("endemic", 2),), BISTABLE),
        see=(1,),
    ),
    claim(
        "theorem", 3,
        Case(BELOW, (Stable("E₁"),), BISTABLE),
        Case(ABOVE, (Unstable("E₁"),), ENDEMIC),
        Case(GLOBAL, (Attracts("E₁"),), SAFE),
    ),
    claim(
        "theorem", 4,
        Case(ABOVE, (Stable("E₂"),), ENDEMIC),
        Case(AT_ONE, (Stable("E₃"),), BRANCH),
    ),
    claim("theorem", 5, Case(AT_FOLD, (Degenerate("E₄"),), FOLD)),
    claim("theorem", 6, Case(BETWEEN, (Stable("E₅"), Unstable("E₆")), BISTABLE), see=(2,)),
)  # fmt: skip

FINDINGS = (
    claim(
        "finding", 1,
        Case(given(("G > 0", G > 0)), (Value("R*", PRINTED_R_STAR, R_star),), BISTABLE),
    ),
    claim(
        "finding", 2,
        Case(
            HAS_FOLD + given(("R* < 1", R_star < 1), ("R* > R₂", R_star > R2)),
            (Count("endemic", 2),),
            CLEARED,
        ),
    ),
    claim("finding", 3, Case((), (JacobianEntry(x, x, d1 - mu, "E₀"),), EXTINCTION)),
)  # fmt: skip

FUNCTIONS = (
    Auxiliary(
        "V1", mu * x + (d1 + mu) * (y + z), DYING, EXTINCTION,
        tidy=(d1 + mu) * (d2 * (R1 - 1) * y + (M * sigma - d3) * z - delta * y**2 - eta * z**2),
    ),
    Auxiliary(
        "V2", x - x1 - x1 * log(x / x1) + weight * (y - y1 - y1 * log(y / y1) + z), GLOBAL, SAFE
    ),
)  # fmt: skip


def declare(variant: str) -> Paper:
    # The theorems speak of the whole octant. Crowding soon brings any state inside this box.
    adults, infected = 2 * M / delta, 2 * M / eta
    return Paper(
        THEOREMS + FINDINGS,
        FUNCTIONS,
        box={x: b * (adults + infected) / (d1 + mu), y: adults, z: infected},
        derived={x1: b * y1 / (d1 + mu)},
    )
