"""Numbers as people type them, and as they like to read them."""

import math
import re
import unicodedata
from numbers import Real

from .errors import bad_value

MAX_NUMBER_LENGTH = 64  # a double needs 24 characters

_TRUSTED_DIGITS = 13
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_RAISE = str.maketrans("0123456789-", _SUPERSCRIPTS)
_RAISED_RUN = re.compile(f"[{_SUPERSCRIPTS}⁺]+")
_VULGAR_FRACTION = re.compile(r"(?<=\d)[¼-¾⅐-⅞]")
_OTHER_DIGIT = re.compile("[₀-₉①-⒛]")  # lowered or ringed: an index, or the mark of a footnote
_LOOKALIKES = str.maketrans(
    {"−": "-", "–": "-", "—": "-", "。": ".", "⁄": "/", "÷": "/", "\u200b": "", "\ufeff": ""}
)
_DECIMAL = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?")
_POWER_OF_TEN = re.compile(r"(?:(.+?)\s*[×x*·]\s*)?10(?:\^|\*\*)\(?([+-]?\d+)\)?")
_LOWERED_POWER = re.compile(r"(?<=[×x·])\s*10(?=-\d+$)")  # 2.5 × 10−5, as it comes out of a PDF
_SPACED_THOUSANDS = re.compile(r"[+-]?\d{1,3}([ _'’]\d{3})+([.,]\d+)?")
_COMMA_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_DOT_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}((\.\d{3})+,\d*|(\.\d{3}){2,})")


def read_number(value: object, name: str) -> float:
    """A finite number, also from text such as `0,5`, `1e-3`, `1/14`, `5%` or `０．５`."""
    if isinstance(value, float):
        number = float(value)
    elif isinstance(value, str):
        number = _read_text(value, name)
    elif isinstance(value, Real) and not isinstance(value, bool):
        try:
            number = float(value)
        except OverflowError:
            number = math.inf
    else:
        raise bad_value("number.unreadable", name, text=repr(value)[:40])
    if not math.isfinite(number):
        raise bad_value("number.not-finite", name)
    return number + 0.0  # no negative zero


def _read_text(typed: str, name: str) -> float:
    if len(typed.strip()) > MAX_NUMBER_LENGTH:
        raise bad_value("number.too-long", name, limit=MAX_NUMBER_LENGTH)
    if _DECIMAL.fullmatch(typed):
        return float(typed)
    # Normalising alone would read 10₅ as 105, 10⁻³ as 10−3, and 1½ as 11/2.
    if _OTHER_DIGIT.search(typed):
        raise bad_value("number.unreadable", name, text=typed.strip())
    spaced = _VULGAR_FRACTION.sub(r"+\g<0>", _RAISED_RUN.sub(r"^\g<0>", typed))
    text = unicodedata.normalize("NFKC", spaced)
    text = text.translate(_LOOKALIKES).strip().lower()
    if not text:
        raise bad_value("number.empty", name)
    if text.lstrip("+-") in ("inf", "infinity", "∞"):
        return math.inf
    shift = -2 if text.endswith("%") else 0
    top, slash, bottom = text.removesuffix("%").partition("/")
    numerator = _read_decimal(top.strip(), shift, name)
    denominator = _read_decimal(bottom.strip(), 0, name) if slash else 1.0
    if numerator is None or denominator is None:
        raise bad_value("number.unreadable", name, text=typed.strip())
    return numerator / denominator if denominator else math.inf


def _read_decimal(text: str, shift: int, name: str) -> float | None:
    if power := _POWER_OF_TEN.fullmatch(_LOWERED_POWER.sub("10^", text)):
        text, shift = power[1] or "1", shift + int(power[2])
    if _SPACED_THOUSANDS.fullmatch(text):
        text = re.sub(r"[ _'’]", "", text)
    elif _DOT_THOUSANDS.fullmatch(text):
        text = text.replace(".", "")
    elif _COMMA_THOUSANDS.fullmatch(text):
        whole, decimal = text.replace(",", ""), text.replace(",", ".")
        if decimal.count(".") == 1:
            raise bad_value("number.ambiguous", name, text=text, whole=whole, decimal=decimal)
        text = whole
    text = text.replace(",", ".")
    if not _DECIMAL.fullmatch(text):
        return None
    digits, _, exponent = text.partition("e")
    return float(f"{digits}e{int(exponent or 0) + shift}")


def exact(value: float) -> str:
    """The shortest text that reads back as the same number."""
    digits, _, exponent = repr(float(value)).removesuffix(".0").partition("e")
    return f"{digits}e{int(exponent)}" if exponent else digits


def pretty(value: float, digits: int = 4) -> str:
    """A rounded number as a book would print it: −0.25, 12500, 3.2×10⁻⁶."""
    if not math.isfinite(value):
        return "—" if math.isnan(value) else "∞" if value > 0 else "−∞"
    # Rounded twice, so that the last bits of a computation do not decide a tie such as 2.1875.
    text = f"{float(f'{value:.{max(digits, _TRUSTED_DIGITS)}g}') + 0.0:.{digits}g}"
    mantissa, _, exponent = text.partition("e")
    if exponent and 0 < int(exponent) < 7:
        text = f"{float(text):.0f}"
    elif exponent:
        text = f"{mantissa}×10{str(int(exponent)).translate(_RAISE)}"
    return text.replace("-", "−")
