"""The statements of Zhang Hui and Feng Feng's paper."""

from sympy import And, Eq, Ge, Le, S

from ...basics.words import Message
from ...papers.sis_contact import (
    CONTACT_RATES,
    N0,
    PRESETS,
    R0,
    I,
    Lambda,
    N,
    alpha,
    beta,
    delta,
    k,
    mu,
    p,
)
from ..declaration import Auxiliary, Case, Examples, Hypothesis, Paper, claim, given
from ..predictions import (
    Attracts,
    Count,
    Cycles,
    Holds,
    JacobianEntry,
    NotUnstable,
    Stable,
    Unstable,
    Value,
)

show = Examples(PRESETS)
removal = mu + alpha + delta

IMPORTED, CLOSED = given(("p > 0", p > 0)), given(("p = 0", Eq(p, 0)))
ABOVE, UP_TO = given(("R₀ > 1", R0 > 1)), given(("R₀ ≤ 1", R0 <= 1))

# The paper's own contact rate breaks its assumption, so these use rates that keep it.
BIRTHS = show("bilinear", p=0.04)
ENDEMIC, CLEARED = show("bilinear"), show("bilinear", k=0.02)
AT_ONE = show("standard", k=0.32)
HALF_DIGIT = 5e-5  # the paper prints four decimals


def declare(variant: str) -> Paper:
    contact = CONTACT_RATES[variant]
    falls = Le(contact.diff(N), 0, evaluate=False)
    assumed = given(
        ("β(N) > 0", beta > 0),
        ("β′(N) ≤ 0", falls),
        ("[Nβ(N)]′ ≥ 0", Ge((N * contact).diff(N), 0, evaluate=False)),
    )
    imported, closed = assumed + IMPORTED, assumed + CLOSED
    printed = given((Message("sis-contact.printed-rate"), S(variant == "printed")))

    def figure(number: int, share: float, strength: float) -> tuple[Hypothesis, ...]:
        values = {Lambda: 0.6, mu: 0.05, alpha: 0.1, delta: 0.17, p: share, k: strength}
        label = Message("claim.figure-parameters", {"number": number})
        return printed + given((label, And(*(Eq(*pair) for pair in values.items()))))

    def rests_at(name: str, infected: float, size: float) -> tuple[Value, ...]:
        return (Value("I*", infected, I, name, HALF_DIGIT), Value("N*", size, N, name, HALF_DIGIT))

    theorems = (
        claim(
            "theorem", 1,
            Case(imported, (Count("endemic", 1), Count("disease-free", 0)), BIRTHS),
            see=(2,),
        ),
        claim("theorem", 2, Case(imported, (Stable("E*"),), BIRTHS), see=(2, 3)),
        claim("theorem", 3, Case(imported, (Cycles(0), Attracts("E*")), BIRTHS), see=(2,)),
        claim(
            "theorem", 4,
            Case(closed + UP_TO, (Count("disease-free", 1), Count("endemic", 0)), CLEARED),
            Case(closed + ABOVE, (Count("disease-free", 1), Count("endemic", 1)), ENDEMIC),
            see=(2,),
        ),
        claim("lemma", 5, Case(CLOSED, (Attracts("E₀", without=I),), show("figure-4"))),
        claim("theorem", 6, Case(closed + ABOVE, (Attracts("E₁*"),), ENDEMIC), see=(2,)),
        claim(
            "theorem", 7,
            Case(closed + given(("R₀ < 1", R0 < 1)), (Stable("E₀"),), CLEARED),
            Case(
                closed + given(("R₀ = 1", Eq(R0, 1))), (NotUnstable("E₀"), Attracts("E₀")), AT_ONE,
            ),
            Case(closed + ABOVE, (Unstable("E₀"),), ENDEMIC),
            see=(2,),
        ),
        claim("theorem", 8, Case(closed + UP_TO, (Attracts("E₀"),), CLEARED), see=(2,)),
    )  # fmt: skip
    breaks_assumption = Holds("β′(N) ≤ 0", falls)
    findings = (
        claim(
            "finding", 1,
            Case(figure(2, 0.04, 0.4), rests_at("E*", 0.8901, 10.2197), show("figure-2")),
            Case(figure(3, 0, 0.25), (Value("R₀", 0.75, R0),), show("figure-3")),
            Case(
                figure(4, 0, 0.4),
                (*rests_at("E₁*", 0.6246, 10.7508), Value("R₀", 1.2, R0)),
                show("figure-4"),
            ),
        ),
        claim(
            "finding", 2,
            Case(printed + IMPORTED, (breaks_assumption, Attracts("E*")), show("figure-2")),
            Case(printed + CLOSED + UP_TO, (breaks_assumption, Attracts("E₀")), show("figure-3")),
            Case(printed + CLOSED + ABOVE, (breaks_assumption, Attracts("E₁*")), show("figure-4")),
        ),
        claim(
            "finding", 3,
            Case(IMPORTED, (JacobianEntry(I, I, -beta * I, "E*"), Stable("E*")), show("figure-2")),
        ),
    )  # fmt: skip
    functions = (
        Auxiliary(
            "V",
            I,
            closed + UP_TO,
            CLEARED,
            tidy=p * Lambda - beta * I**2 + (N * beta - removal) * I,
        ),
        Auxiliary("B", 1 / I, assumed, BIRTHS, "dulac", -p * Lambda / I**2 - beta - mu / I),
    )
    return Paper(theorems + findings, functions, box={N: N0, I: N0})
