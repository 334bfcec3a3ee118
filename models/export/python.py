"""Formulas as Python source. Users' names reach it only as identifiers that we have made."""

import builtins
import keyword
import math
import re
import unicodedata
from collections.abc import Iterable, Sequence

from sympy import Basic, Expr, S, Symbol

from ..basics.errors import InputError
from ..formats.writers import printing
from ..formats.writers.printing import Binding, Piece, Product

_LONGEST_CHAIN = 200  # Python's compiler recurses along a + b + c + ...
_USED_HERE = "t np erf gammaln power abs min max sum __debug__"
_NUMPY = "exp log sign floor ceil mod sin cos tan sinh cosh tanh"
_FUNCTIONS = {
    **{name: f"np.{name}" for name in _NUMPY.split()},
    **{f"a{of}": f"np.arc{of}" for of in ("sin", "cos", "tan", "tan2", "sinh", "cosh", "tanh")},
    **{name: name for name in ("erf", "abs", "min", "max")},
    "lgamma": "gammaln",
}


class Printer(printing.Printer):
    times, over = " * ", " / "

    def __init__(self, symbols: Iterable[Symbol], reserved: Iterable[str]) -> None:
        """`reserved` are the names that the script around the formulas uses."""
        self.uses: set[str] = set()  # the functions called, and "conditions" if there are any
        names, taken = {}, {*_USED_HERE.split(), *keyword.kwlist, *reserved}
        for each in symbols:
            name = _identifier(each.name)
            while name in taken:
                name += "_"
            taken.add(name)
            names[each] = name
        # The states come first, to keep their names, but are written last: beta * I.
        super().__init__(dict(reversed(names.items())), "t", "np.pi")
        self.names |= {S.Exp1: "np.e", S.true: "True", S.false: "False"}

    def add(self, terms: list[Product]) -> Piece:
        if len(terms) <= _LONGEST_CHAIN:
            return super().add(terms)
        return Piece(f"sum([{', '.join(self.add([each]).text for each in terms)}])")

    def multiply(self, factors: list[Expr]) -> Piece:
        if len(factors) <= _LONGEST_CHAIN:
            return super().multiply(factors)
        return Piece(f"np.prod([{', '.join(map(self, factors))}])")

    def power(self, base: Piece, exponent: Basic) -> Piece:
        if exponent.is_Number and float(exponent).is_integer():
            return Piece(f"{base.within(Binding.ATOM)} ** {int(exponent)}", Binding.POWER)
        self.uses.add("power")
        return Piece(f"power({base.text}, {self(exponent)})")

    def call(self, name: str, arguments: Sequence[Piece]) -> Piece:
        if name == "ite":  # SymPy's choice between conditions
            return self.choose([(arguments[1], arguments[0])], arguments[2])
        if name not in _FUNCTIONS:
            raise InputError("model.unsupported-function", name=name)
        self.uses.add(_FUNCTIONS[name])
        return super().call(_FUNCTIONS[name], arguments)

    def choose(self, cases: Sequence[tuple[Piece, Piece]], otherwise: Piece | None) -> Piece:
        self.uses.add("conditions")
        tests = (f"{value.text} if {test.text} else " for value, test in cases)
        return Piece(f"({''.join(tests)}{otherwise.text if otherwise else 'np.nan'})")


def number(value: float) -> str:
    """A float as Python reads it. Whole ones lose their point only while that is exact."""
    if math.isfinite(value):
        return repr(value).removesuffix(".0")
    return "np.nan" if math.isnan(value) else "np.inf" if value > 0 else "-np.inf"


def builtins_in(source: str) -> set[str]:
    """Those of Python's own names that a user's must not hide from this source."""
    return set(re.findall(r"\w+", source)) & set(vars(builtins))


def _identifier(name: str) -> str:
    """In the form in which Python compares identifiers, so that two names never merge."""
    letters = unicodedata.normalize("NFKC", name)
    text = "".join(each if f"_{each}".isidentifier() else "_" for each in letters)
    text = re.sub("^_+", "_", text)
    return text if text.isidentifier() else f"_{text}"
