"""Names and formulas as a book sets them: in plain text, HTML, Plotly's rich text and TeX."""

import html
import re
import unicodedata
from collections.abc import Container, Iterable, Sequence
from functools import lru_cache

from dash import dcc
from dash.html import Div
from sympy import Add, Basic, Expr, Mod, Mul, Pow, S, Symbol
from sympy.printing.latex import LatexPrinter

from models.basics.caching import per_model
from models.basics.numbers import exact
from models.basics.words import Words
from models.core.declaration import Model
from models.core.system import START

from .markup import Markup, el

MOST_LINES = 60  # of formulas in one list: typesetting more would stall the page

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", strict=True))
_VARIANTS = {"ε": "varepsilon", "ϵ": "epsilon", "ϕ": "phi", "ϑ": "vartheta", "ς": "varsigma"}
_GREEK_TEX = (
    {letter: f"\\{name} " for name, letter in GREEK.items()}
    | {letter: f"\\{name} " for letter, name in (_VARIANTS | {"µ": "mu", "Υ": "Upsilon"}).items()}
    | dict(zip("οΑΒΕΖΗΙΚΜΝΟΡΤΧ", "oABEZHIKMNOPTX", strict=True))  # TeX has no names for these
)
_ACCENTS = {"star": ("*", "{}^{{*}}"), "bar": ("\u0304", r"\bar{{{}}}")}
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_TYPED_NAME = re.compile(r"\w+", re.ASCII)  # Chinese puts no space after one
_PARTS = re.compile(r"([^\W\d_]+)(?:_?(\d+)|_(\w+))?")


@lru_cache(maxsize=4096)
def _parts(name: str) -> tuple[str, str]:
    """`beta1` is β with the subscript 1. A name that is a phrase is left whole."""
    match = _PARTS.fullmatch(name)
    if not match or (len(match[1]) > 1 and match[1] not in GREEK):
        return name, ""
    return GREEK.get(match[1], match[1]), match[2] or match[3] or ""


@lru_cache(maxsize=4096)
def glyph(name: str) -> str:
    """For plain text: β, R₀, R*, R_inv."""
    base, below = _parts(name)
    if below in _ACCENTS:
        return unicodedata.normalize("NFC", base + _ACCENTS[below][0])
    return base + (below.translate(_LOWERED) if below.isdecimal() or not below else f"_{below}")


def with_glyphs(sentence: str, names: Container[str]) -> str:
    """A message names parameters as they are typed, and the page as they are printed."""
    return _TYPED_NAME.sub(lambda name: glyph(name[0]) if name[0] in names else name[0], sentence)


def abridged(names: Sequence[str], most: int) -> list[str]:
    return [*names[:most], *["…"] * (len(names) > most)]


def prose(sentences: Iterable[str]) -> str:
    """One after another. A Chinese full stop brings its own space."""
    return " ".join(sentences).replace("。 ", "。")


def variable(name: str) -> Markup:
    base, below = _parts(name)
    if not below or below in _ACCENTS:
        return el("var", glyph(name))
    return el("var", base, el("sub", below))


def rich(name: str) -> str:
    """For Plotly's titles."""
    if rate := re.fullmatch(r"d(\w+)_dt", name):
        return f"d{rich(rate[1])}/d<i>t</i>"
    base, below = _parts(name)
    if not below or below in _ACCENTS:
        return f"<i>{html.escape(glyph(name))}</i>"
    return f"<i>{html.escape(base)}</i><sub>{html.escape(below)}</sub>"


def plain_name(setting: str) -> str:
    """Of a parameter, or of an initial value such as `I(0)`."""
    name, start, _ = setting.partition(START)
    return glyph(name) + start


def set_name(setting: str) -> Markup:
    name, start, _ = setting.partition(START)
    return el("span", variable(name), start)


def meaning(model: Model, name: str, words: Words) -> str:
    """What a state, parameter or threshold stands for; empty if nobody has said."""
    key = f"{model.slug}.name.{name}"
    return model.labels.get(name) or (words(key) if words.has(key) else "")


def meanings(model: Model, names: Iterable[str], words: Words) -> dict[str, str]:
    return {name: text for name in names if (text := meaning(model, name, words))}


def with_meaning(model: Model, name: str, words: Words) -> str:
    return f"{glyph(name)} {meaning(model, name, words)}".strip()


def axis_title(model: Model, name: str, words: Words) -> str:
    """A name that is a word goes in brackets, or it would read as part of its meaning."""
    about, is_word = meaning(model, name, words), len(_parts(name)[0]) > 1
    if not about:
        return rich(name)
    return f"{html.escape(about, quote=False)} {f'({rich(name)})' if is_word else rich(name)}"


def tex_name(name: str) -> str:
    if name.endswith("°"):  # a state's value without disease
        return f"{{{tex_name(name[:-1])}}}^{{0}}"
    base, below = _parts(name)
    if below in _ACCENTS:
        return _ACCENTS[below][1].format(_tex_word(base, "mathit"))
    return _tex_word(base, "mathit") + (f"_{{{_tex_word(below, 'mathrm')}}}" if below else "")


def _tex_word(word: str, style: str) -> str:
    """Only letters, digits and underscores get through, so that a name never becomes a command."""
    letters = "".join(
        _GREEK_TEX.get(each) or (each if each.isalnum() else r"\_") for each in word
    ).strip()
    return letters if len(word) == 1 or word.isdecimal() else f"\\{style}{{{letters}}}"


class _Printer(LatexPrinter):  # type: ignore[misc]
    """Gains before losses, and rates before the compartments that they multiply."""

    def __init__(self, model: Model) -> None:
        super().__init__({"ln_notation": True})
        self._model, self._last = model, _varying(model)

    def _print_Symbol(self, expr: Symbol, style: str = "plain") -> str:
        if (lag := self._model.delays.get(expr)) is None:
            return tex_name(expr.name)
        state, by = tex_name(self._model.derived[expr].name), self._product([lag], bare=False)
        return f"{state}(t - {by})"

    _print_Dummy = _print_Symbol

    def _print_Float(self, expr: Expr) -> str:
        digits, _, exponent = exact(float(expr)).partition("e")
        return f"{digits} \\times 10^{{{exponent}}}" if exponent else digits

    def _as_ordered_terms(self, expr: Add, order: str | None = None) -> list[Expr]:
        return sorted(expr.args, key=lambda term: (_is_negated(term), self._rank(term)))

    def _print_Add(self, expr: Add, order: str | None = None) -> str:
        text = ""
        for term in self._as_ordered_terms(expr):
            part = str(self._print(term))
            if isinstance(term, Add | Mod):
                part = f"\\left({part}\\right)"
            text += f" {part}" if not text or part.startswith("-") else f" + {part}"
        return text.strip()

    def _rank(self, part: Expr) -> tuple[int, int, bool]:
        symbols = part.free_symbols
        held = [index for index, each in enumerate(self._last) if each in symbols]
        return (max(held, default=-1) if symbols else -2, len(held), bool(part.is_Add))

    def _print_Mul(self, expr: Mul) -> str:
        sign, above, below = "", [], []
        for factor in _factors(expr) if expr.is_Mul else [expr]:  # SymPy sends 1/x here too
            if factor.is_Number and factor.is_extended_negative:
                sign, factor = "" if sign else "- ", -factor
            if factor.is_Rational:
                above.append(factor.as_numer_denom()[0])
                below.append(factor.as_numer_denom()[1])
            elif _belongs_below(factor):
                inverse = Pow(factor.base, _negative(factor.exp), evaluate=False)
                below.append(factor.base if factor.exp == -1 else inverse)
            else:
                above.append(factor)
        above, below = ([each for each in side if each != 1] for side in (above, below))
        if below:
            return f"{sign}\\frac{{{self._product(above)}}}{{{self._product(below)}}}"
        return sign + self._product(above, bare=not sign)

    def _product(self, factors: list[Expr], bare: bool = True) -> str:
        """A dot keeps a number, or a name of several letters, apart from its neighbours."""
        text, after_word = "", False
        for factor in sorted(factors, key=self._rank):
            part = str(self._print(factor))
            if isinstance(factor, Add | Mod) and not (bare and len(factors) == 1):
                part = f"\\left({part}\\right)"
            is_word = part.startswith(r"\mathit")
            gap = r" \cdot " if part[0].isdigit() or is_word or after_word else " "
            text, after_word = text + gap + part if text else part, is_word
        return text or "1"


def _factors(product: Expr) -> list[Expr]:
    """With the sign taken out of any sum whose terms are all negative."""
    factors = []
    for each in product.args:
        if each.is_Mul:
            factors += _factors(each)
        elif each.is_Add and all(map(_is_negated, each.args)):
            factors += [S.NegativeOne, _negative(each)]
        else:
            factors.append(each)
    return factors


def _is_negated(term: Expr) -> bool:
    factors = _factors(term) if term.is_Mul else [term]
    return sum(bool(each.is_Number and each.is_extended_negative) for each in factors) % 2 == 1


def _negative(expression: Expr) -> Expr:
    """Without evaluation, which could take for ever on a user's formula."""
    if expression.is_Number:
        return -expression
    if expression.is_Add:
        return Add(*map(_negative, expression.args), evaluate=False)
    return Mul(S.NegativeOne, expression, evaluate=False)


def _belongs_below(factor: Expr) -> bool:
    if not factor.is_Pow:
        return False
    terms = Add.make_args(factor.exp)
    mostly_negative = 2 * sum(map(_is_negated, terms)) > len(terms)
    return mostly_negative and bool(factor.exp.is_Number or factor.exp.is_Add)


def tex(model: Model, expression: Basic) -> str:
    return str(_Printer(model).doprint(expression))


@per_model
def _varying(model: Model) -> tuple[Symbol, ...]:
    """What is set after the constants in a product, in order: μN, and λS."""
    counted = dict.fromkeys((*model.compartments, *model.states, *model.outputs))
    moving, named = set(counted), []
    for name, formula in model.derived.items():
        if name not in moving and formula.free_symbols & moving:
            moving.add(name)
            named.append(name)
    return (*named, *counted)


def maths(formula: str, cls: str = "maths") -> Div:
    """One formula in TeX, set inline but at full size.

    Markdown keeps its first formula when its text changes, so a new one needs a new key.
    """
    text = dcc.Markdown(f"$\\displaystyle {formula}$", mathjax=True)
    return Div(text, key=formula, className=cls)
