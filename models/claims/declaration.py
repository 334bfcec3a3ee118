"""What a claim is: hypotheses, what they are said to imply, and parameters that show it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal, TypeAlias

from sympy import Expr, Symbol
from sympy.logic.boolalg import Boolean

from ..basics.words import Message
from ..core.declaration import Preset

if TYPE_CHECKING:
    from .facts import Facts
    from .predictions import Prediction

Kind: TypeAlias = Literal["theorem", "lemma", "corollary", "finding", "benchmark"]


@dataclass(frozen=True)
class Hypothesis:
    """A comparison, or several joined by & and |. One that involves states must hold throughout."""

    label: str | Message  # a formula, or words
    test: "Boolean | Callable[[Facts], bool]"


def given(*pairs: tuple[str | Message, Boolean]) -> tuple[Hypothesis, ...]:
    return tuple(Hypothesis(*pair) for pair in pairs)


@dataclass(frozen=True)
class Case:
    """One implication. A theorem that says "if A or B" has a case for each."""

    hypotheses: tuple[Hypothesis, ...]
    predictions: tuple["Prediction", ...]
    example: Preset | None  # None where no parameters meet the hypotheses


@dataclass(frozen=True)
class Claim:
    """A statement of the paper, or a finding about it. Its words are `<slug>.<key>`."""

    kind: Kind
    number: str
    cases: tuple[Case, ...]
    findings: tuple[int, ...] = ()  # those that bear on it

    @property
    def key(self) -> str:
        kind = "finding" if self.is_finding else self.kind
        return f"{kind}-{self.number}" if self.number else kind

    @property
    def is_finding(self) -> bool:
        """A benchmark is a finding whose expected values come from other software."""
        return self.kind in ("finding", "benchmark")


def claim(kind: Kind, number: object, *cases: Case, see: Iterable[int] = ()) -> Claim:
    return Claim(kind, str(number), cases, tuple(see))


@dataclass(frozen=True)
class Auxiliary:
    """A Lyapunov or Dulac function. Its words are `<slug>.function.<key>`."""

    key: str
    formula: Expr
    offered: tuple[Hypothesis, ...]  # the conditions under which the paper uses it
    example: Preset | None
    kind: Literal["lyapunov", "dulac"] = "lyapunov"
    tidy: Expr | None = None  # V′ or the divergence, rearranged for reading


@dataclass(frozen=True)
class Paper:
    claims: tuple[Claim, ...]
    functions: tuple[Auxiliary, ...]
    # "Globally" is tried on the feasible states up to these values, that also lie `inside`.
    box: Mapping[Symbol, Expr | float]
    inside: Boolean | None = None
    derived: Mapping[Symbol, Expr] = field(default_factory=dict)  # beyond the model's own


class Examples:
    """Scenes made from a model's presets: `show("endemic", beta=0.1)`."""

    def __init__(self, presets: Iterable[Preset]) -> None:
        self._presets = {preset.key: preset for preset in presets}

    def __call__(self, key: str, **changes: float) -> Preset:
        """A trailing underscore lets `lambda_` stand for `lambda`."""
        preset = self._presets[key]
        changed = {name.removesuffix("_"): value for name, value in changes.items()}
        return replace(preset, parameters={**preset.parameters, **changed})
