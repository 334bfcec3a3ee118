"""Takes out of LaTeX what only sets its look. Every line keeps its number."""

import re
from collections.abc import Iterator
from contextlib import suppress

from ....basics.errors import InputError
from ....basics.guesses import Guess
from ...draft.parsing.passages import Places
from ...draft.syntax import Kind, Place
from ...typed.lines import plain_characters
from ...typed.reader import statements_of
from ...typed.statements import Definition
from ..listing import Entry, Listing
from ..tokens import blanked
from .macros import expanded

MATHS = (
    "equation", "align", "alignat", "flalign", "gather", "multline", "eqnarray", "displaymath",
    "math", "aligned", "alignedat", "gathered", "split", "cases", "dcases", "rcases", "array",
    "matrix", "IEEEeqnarray", "numcases", "subnumcases", "empheq", "dmath",
)  # fmt: skip
_GROUP = r"\{(?:[^{}]|\{[^{}]{0,200}\}){0,400}\}"
_COMMENT = re.compile(r"(?<!\\)%.*|(?<![\\&])#(?![\d#]).*|(?<=\s)\"[^\"\n]*\" *$", re.MULTILINE)
_LAYOUT = re.compile(
    r"(?P<row>\\\\\*?)(?:\[ *-?[\d.]+ *[a-z]{2} *\])?"
    r"|\\(?:label|tag|(?:eq|c|C|auto)?ref|cite[a-z]*|[hv]space|[hv]?phantom|usepackage|color|textcolor"
    r"|documentclass|(?:sub)*section|(?:short)?intertext|noalign|footnote|caption|IEEEyesnumber)"
    rf"\*?(?:\[[^]\n]{{0,80}}\])?\s?{_GROUP}"
    r"|\\(?:left|right|[bB]igg?[lr]?)(?![A-Za-z])(?: ?\.)?"
    r"|\\(?:nonumber|notag|displaystyle|textstyle|limits|boxed|ensuremath|rm|it|bf|hfill|hline|small"
    r"|(?:med|big|small)skip|noindent|centering|allowdisplaybreaks|mathbf|boldsymbol|bm|mathop"
    r"|mathrel|emph|textbf)(?![A-Za-z])|\\[,;:! ]|~"
)
_COLUMNS = re.compile(
    r"(\\begin\{(?:array|alignat|alignedat|IEEEeqnarray|numcases|subnumcases|empheq|tabular)\*?\})"
    rf"(\s*(?:\[[^]\n]{{0,80}}\])?\s*{_GROUP})"
)
_SYSTEM_BRACE = re.compile(
    r"\\(?:\{|lbrace)(?=[\s{]{0,80}\\begin)|(?P<end>\\end\{\w{1,20}\}[\s}]{0,80})\\(?:\}|rbrace)"
)
_PRIMES = re.compile(r"\^ ?(?:\{ ?((?:\\prime|')+) ?\}|(\\prime|'))")
_SPACED_DIGITS = re.compile(r"(?<![\d._^])\d{1,3}(?:(?:\\[,; ]|~)\d{3})+(?!\d)")
_POWER = r"(?: ?\^ ?(?:\{ ?- ?\d ?\}|\(-\d\)|-\d)|⁻¹|-1\b)"
_PER = rf"(?:{_POWER}| ?\${_POWER}\$)"
_UNIT = re.compile(
    r"(?<=[\d}$)]) {0,9}/? ?(?P<wrap>\\(?:text\w*|mathrm|mbox) ?\{|\{)? {0,9}"
    r"(?:per (?:person|capita) )?(?:per |/)?"
    r"(?:(?:(?P<unit>day|week|month|year|yr|hour|天|年)|(?P<who>people|person|individual|capita))"
    rf"s?(?![A-Za-z])|(?<=[a-z]\{{)d(?=\}}?{_PER}))"
    rf"{_PER}?(?(wrap) ?\}}{_PER}?)"
)
_RANGE_DASH = re.compile(r"(?<=\d) ?[–—~](?= ?\d+\.)|(?<=\d)[–—](?=\d)")
_RAISED_POINT = re.compile(r"(?<![\d._^])\d+·(?!10 ?[\^⁻⁰¹²³⁴-⁹])\d+")
_NUMBERED = re.compile(r"(?<=  )\(\d{1,2}(?:\.\d{1,2}|[a-z])?\) *$", re.MULTILINE)
_BULLET = re.compile(r"^ *(?:[-*+]|\d{1,2}[.)]) (?=.*[=$])|(?<!\S)\*\*(?=\S)|(?<=\S)\*\*(?!\S)")
_BOUNDARY = re.compile(rf"\\(begin|end)\{{(?:{'|'.join(MATHS)})\*?\}}|\\\\|\\(\[|\])|(\$\$)")
_VALUE_CELL = re.compile(
    r"(?P<value>-?(?:\d|\.\d|\\[dt]?frac)(?:[\d.,/{}^]|(?<=[{^eE])-|(?<=\d)[eE]|\\times|\\cdot"
    r"|\\[dt]?frac|\\%|(?<=[/{])\(|\)|(?!(?<=\d) \d) )*?) *(?:(?<= )[(\[][^()]*[)\]])?"
)
_SYMBOL_CELL = re.compile(r"\$([^$=]{1,40})\$")


def cleaned(text: str, listing: Listing) -> tuple[str, list[tuple[str, Entry]]]:
    """Also the values that stood on lines of their own, in typed notation."""
    values: list[tuple[str, Entry]] = []
    lines = text.split("\n")
    for index in _outside_maths(lines):
        following = lines[index + 1].lstrip() if index + 1 < len(lines) else ""
        continued = following.startswith(tuple("+-*/")) and "=" not in following
        if not continued and (found := _typed_values(lines[index], index + 1, listing)):
            values += found
            lines[index] = ""
    text = _RANGE_DASH.sub("--", "\n".join(lines))
    if point := _RAISED_POINT.search(text):
        decimal, product = (point[0].replace("·", each) for each in ".*")
        place = Places(text).at(point.start())
        raise place.refusal("printed.raised-point", text=point[0], decimal=decimal, product=product)
    text = expanded(_COMMENT.sub(blanked, plain_characters(text)))
    text = _SPACED_DIGITS.sub(lambda e: re.sub(r"\D", "", e[0]).ljust(len(e[0])), text)
    text = _COLUMNS.sub(lambda e: e[1] + re.sub(r"[^\n]", " ", e[2]), text)
    text = _LAYOUT.sub(lambda e: "\\\\".ljust(len(e[0])) if e["row"] else blanked(e), text)
    text = _SYSTEM_BRACE.sub(lambda e: (e["end"] or "").ljust(len(e[0])), text)
    text = _PRIMES.sub(lambda e: (e[1] or e[2]).replace("\\prime", "'").ljust(len(e[0])), text)
    text = _without_units(text, [name for name, _ in values], listing)
    lines = _NUMBERED.sub(blanked, text).split("\n")
    for index in _outside_maths(lines):
        lines[index] = _table_row(_BULLET.sub(blanked, lines[index]), index + 1, listing)
    return "\n".join(lines), values


def _outside_maths(lines: list[str]) -> Iterator[int]:
    depth, dollars = 0, False
    for index, line in enumerate(list(lines)):
        if not depth and not dollars:
            yield index
        for found in _BOUNDARY.finditer(line.partition("%")[0]):
            word = found[1] or found[2]
            depth = max(0, depth + (word in ("begin", "[")) - (word in ("end", "]")))
            dollars ^= bool(found[3])


def _typed_values(line: str, number: int, listing: Listing) -> list[tuple[str, Entry]]:
    if "=" not in plain_characters(line) or re.search(
        r"[\\${}&]|[-+*/^(,] *$", re.split('[#"]', line)[0]
    ):
        return []
    guesses: list[Guess] = []
    found = []
    with suppress(InputError):
        for each in statements_of(line, guesses):
            if not isinstance(each, Definition) or each.name.name == "t":
                return []
            arguments = [(e.kind, e.value) for e in each.arguments or ()]
            named = each.formula.having(Kind.NAME, Kind.CALL)
            if named or arguments not in ([], [(Kind.NUMBER, 0)]):
                return []
            label = line[each.label[0].column :][: each.label[1]] if each.label else ""
            entry = Entry(
                each.formula, Place(number, each.name.place.column), (), each.slider, label
            )
            found.append((each.name.name + "(0)" * len(arguments), entry))
        listing.guesses += [Guess(each.about, number, each.column) for each in guesses]
        return found
    return []


def _without_units(text: str, defined: list[str], listing: Listing) -> str:
    names = {*re.findall(r"(\w{1,9}?)s?\}? *=", text), *defined}  # a parameter may be called year
    first_uses: dict[str, int] = {}
    for found in (
        each for each in _UNIT.finditer(text) if each["unit"] not in names and not each["who"]
    ):
        unit = found["unit"] or "day"
        first_uses.setdefault(
            {"yr": "year", "年": "year", "天": "day"}.get(unit, unit), found.end()
        )
    if len(first_uses) > 1:
        listing.note(Places(text).at(max(first_uses.values()) - 1), "units", units=list(first_uses))
    return _UNIT.sub(lambda e: e[0] if e["unit"] in names else blanked(e), text)


def _table_row(line: str, number: int, listing: Listing) -> str:
    """A row with a symbol in one cell and a number in another gives that symbol its value."""
    cells = [each.strip() for each in re.split(r"(?<!\\)[&|]", line.replace("\\\\", " "))]
    if len(cells) < 2 or any(each.count("$") % 2 for each in cells):
        return line
    symbols = [found[1] for each in cells if (found := _SYMBOL_CELL.fullmatch(each))]
    plain = (" ".join(each.replace("$", " ").split())[:80] for each in cells)
    numbers = [found["value"] for each in plain if (found := _VALUE_CELL.fullmatch(each))]
    if not (symbols and numbers) or symbols[0].strip()[:1].isdigit():
        return line
    listing.note(Place(number), "table")
    return f"${symbols[0]} = {numbers[0]}$"
