"""Numbers that came from print, and that would read as arithmetic: 2.5 × 10−5, 0.1–0.5, 0·3.

Print loses raised digits, and has marks of its own for ranges and decimals. Where such a mark shows
that the text was pasted, the number is read as printed or refused. What could have been typed as
arithmetic keeps that meaning, with a note.
"""

import re

from ....basics.errors import InputError
from ....basics.numbers import read_number
from ..syntax import Place, shown
from .passages import Passage, spaces

# One mark for each kind of character that has been made a plain - or *.
_MARKS = (
    dict.fromkeys("–—‐‑‒﹣~", "–") | dict.fromkeys("·⋅•∙", "·") | {"−": "−", "×": "×", "✕": "×"}
)
_MADE_PLAIN = re.compile(r"[-*~]")
_LABEL = re.compile(r'"[^"]*"')
_FRESH = r"(?<![\w.^])(?<!\*\*)(?<!\d[eE][-−–+])(?<!\^[-−–+])"  # not in a name or an exponent
_NUMBER = r"(?:\d{1,30}(?:\.\d{0,30})?|\.\d{1,30})(?:[eE][-−–+]?\d{1,3})?"
_RAISED = r"(?:[⁻⁺]?[⁰¹²³⁴-⁹]{1,3}|(?:\^|\*\*)\(?[-−–+]?\d{1,3}\)?)"
_TERM = rf"(?:(?:{_NUMBER} ?[×·*] ?)?10{_RAISED}|{_NUMBER})"
_QUANTITY = rf"{_TERM}(?: ?/ ?{_TERM})?"
_OPENS, _CLOSES = r"(?:^|(?<=[=:(\[,←])|(?<=<-)) *", r"(?= *(?:$|[;,)\]\[%]|in\b))"

_LOST_POWER = re.compile(
    rf"(?:{_FRESH}(?P<mantissa>{_NUMBER}) *)?(?P<times>[×·*] *)?(?<![\w.^])(?<!\*\*)"
    r"(?P<power>10(?P<dash> *[-−–+] *)?(?P<exponent>\d{1,3}(?:\.\d{1,9})?))(?![\w.])"
)
_JOINED = re.compile(
    rf"{_OPENS}(?P<text>(?P<left>[-−–]?{_QUANTITY})(?P<dash> *[-−–] *| +or +)"
    rf"(?P<right>{_QUANTITY})){_CLOSES}"
)
_RAISED_POINT = re.compile(
    rf"{_FRESH}(?P<whole>\d+)·(?!10(?:{_RAISED}|[-−–]\d))(?P<part>\d+)(?![.\d])"
)
_RANGE_IN_FORMULA = re.compile(rf"{_FRESH}(?!1–){_NUMBER}–{_NUMBER}")
_RECIPROCAL = re.compile(r"\([\d. ×·*/]{1,40}\)[−–]1(?![\w.])")
_LESS_ONE = re.compile(r"(?:(?<!\w)[^\W\d]\w{0,30}|\))[−–]1(?![\w.])")
_LONG_DIVISOR = re.compile(rf"/ *(?P<first>{_NUMBER}) *[×·] *(?P<second>{_TERM})")
_FOOTNOTE = re.compile(rf"= *(?P<text>\d*\.\d+[⁰¹²³⁴-⁹]+){_CLOSES}")
_SPLIT_ARGUMENT = re.compile(
    rf"(?i:min|max)\((?:[^()]|\([^()]{{0,80}}\)){{0,80}}?{_FRESH}"
    r"(?P<text>[1-9]\d{0,2},\d{3}(?![\d.])|\d+,0\d+)"
)
# Each pattern above needs one of these: a mark of print, 10 and more digits, or two joined numbers.
_SUSPECT = re.compile(r"[−–×·⁰¹²³⁴-⁹]|10(?: *[-+] *)?\d|[\d.)] *(?:-|or) *[\d.]|\d,\d")
_RAISE = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_LARGEST_EXPONENT = 30  # of a parameter; and 2 × 100 or 2 × 1000 is a product


def read_printed_numbers(line: Passage) -> str:
    """The line's text, with lost powers of ten put back."""
    original = line.places.text[line.offset : line.offset + len(line.text)]
    marked = _MADE_PLAIN.sub(lambda found: _MARKS.get(original[found.start()], found[0]), line.text)
    marked = _LABEL.sub(spaces, marked)
    return _Reading(line, marked).text() if _SUSPECT.search(marked) else line.text


class _Reading:
    def __init__(self, line: Passage, marked: str) -> None:
        self.line, self.marked = line, marked

    def text(self) -> str:
        for found in _RAISED_POINT.finditer(self.marked):
            self._raised_point(found)
        mended, marked = list(self.line.text), list(self.marked)
        for found in _LOST_POWER.finditer(self.marked):
            if self._is_lost_power(found):
                span = slice(*found.span("power"))
                mended[span] = f"1e-{found['exponent']}"
                marked[span] = "10⁻" + found["exponent"].translate(_RAISE)
        for found in _JOINED.finditer("".join(marked)):
            self._two_numbers(found)
        for found in _RANGE_IN_FORMULA.finditer("".join(marked)):
            raise self._refusal(found, "range")
        for found in _RECIPROCAL.finditer(self.marked):
            raise self._refusal(found, "reciprocal")
        for found in _LESS_ONE.finditer(self.marked):
            self._note(found, "less-one")
        for found in _LONG_DIVISOR.finditer("".join(marked)):
            self._note(found, "divisor", **found.groupdict())
        for found in _FOOTNOTE.finditer(self.marked):
            self._note(found, "footnote")
        for found in _SPLIT_ARGUMENT.finditer(self.marked):
            self._note(found, "two-arguments")
        return "".join(mended)

    def _raised_point(self, found: re.Match[str]) -> None:
        """Medical journals print 0.35 as 0·35. Two long numbers, as in 70·365, may be a product."""
        whole, part = found["whole"], found["part"]
        decimal = f"{whole}.{part}"
        if min(len(whole), len(part)) < 2 or part[0] == "0" or self._is_whole_value(found):
            raise self._refusal(found, "raised-point", decimal=decimal, product=f"{whole}*{part}")
        self._note(found, "product", decimal=decimal)

    def _is_lost_power(self, found: re.Match[str]) -> bool:
        times, dash, digits = (found["times"] or "").strip(), found["dash"] or "", found["exponent"]
        sign, tight = dash.strip(), dash in ("-", "−", "–")
        if not (
            tight or (digits.isdigit() and digits[0] != "0" and int(digits) <= _LARGEST_EXPONENT)
        ):
            return False
        power = f"10^{'-' * (sign not in ('', '+'))}{digits}"
        printed = times in ("×", "·") or sign in ("−", "–")
        scaled = printed and times and (found["mantissa"] or (times == "×" and dash))
        if scaled and tight and digits.isdigit():
            self._note(found, "power", power=power)
            return True
        if scaled or (printed and tight and (times or float(digits) < 10 or sign == "−")):
            raise self._refusal(found, "lost-power", power=power)
        alone = self._is_whole_value(found)
        if times == "×" or (tight and alone) or (found["mantissa"] and (tight or alone)):
            self._note(found, "no-power", power=power)
        return False

    def _two_numbers(self, found: re.Match[str]) -> None:
        dash, sign = found["dash"], found["dash"].strip()
        try:
            left, right = (
                read_number(found[each].replace("**", "^"), each) for each in ("left", "right")
            )
        except InputError:
            return  # the grammar will say what is wrong
        if re.search(r"(?<![\d.])10$", found["left"]) and found["right"].isdigit() and right < 10:
            return  # dealt with as a power of ten
        if sign == "or":
            if not {left, right} <= {0, 1}:
                raise self._refusal(found, "range")
        elif left == 1 and right <= 1 and not re.search("[×·*]", found["right"].replace("**", "")):
            return  # the rest of a share
        elif sign == "-":
            if right > left:
                self._note(found, "difference")
        elif dash == sign and right == 1 < left:
            raise self._refusal(found, "reciprocal")
        elif right > left or dash == "–":
            raise self._refusal(found, "range")
        else:
            self._note(found, "difference")

    def _is_whole_value(self, found: re.Match[str]) -> bool:
        before = self.marked[max(0, found.start() - 20) : found.start()].rstrip()
        closes = re.compile(_CLOSES).match(self.marked, found.end())
        return bool(closes) and (not before or before.endswith(("=", "<-", "←")))

    def _quoted(self, found: re.Match[str]) -> tuple[Place, str]:
        group = "text" if "text" in found.re.groupindex else 0
        start, end = found.span(group)
        return self.line.at(start), shown(" ".join(self.marked[start:end].split()))

    def _refusal(self, found: re.Match[str], key: str, **details: object) -> InputError:
        place, text = self._quoted(found)
        return place.refusal(f"printed.{key}", text=text, **details)

    def _note(self, found: re.Match[str], key: str, **details: object) -> None:
        place, text = self._quoted(found)
        self.line.guesses.append(place.guess(key, text=text, **details))
