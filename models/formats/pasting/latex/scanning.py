"""LaTeX as tokens. Each letter is one, since letters side by side may be a product.

A `word` is a name that cannot be split, such as \\beta. `text` is prose. `row`, `gap` and `edge`
separate things: a row's end; a line's end, & or \\quad; and the start or end of mathematics.
`begin` and `end` are the edges of cases. An edge's text is the mode that follows it: prose, inline
or display.
"""

import re
import unicodedata

from ....basics.numbers import exact
from ...draft.hints import spelled_out
from ...draft.parsing.passages import Places
from ...draft.syntax import ANGLES, Place, shown
from ..listing import Listing
from ..tokens import Token
from .cleaning import MATHS

_SMALL = (
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda",
    "mu", "nu", "xi", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
)  # fmt: skip
_VARIANTS = [f"var{each}" for each in ("epsilon", "theta", "kappa", "pi", "rho", "sigma", "phi")]
GREEK = {*_SMALL, *map(str.title, _SMALL), *_VARIANTS, "ell"}
_CIRCULAR = [*ANGLES, "sinh", "cosh", "tanh", "coth"]
FUNCTIONS = (
    {each: each for each in (*_CIRCULAR, "exp", "log", "min", "max", "abs", "sign", "erf", "mod")}
    | {f"arc{each}": f"a{each}" for each in ("sin", "cos", "tan")}
    | {"ln": "log", "lg": "log10", "sgn": "sign", "sqrt": "sqrt", "floor": "floor", "heav": "heav"}
)
_SYNONYMS = {
    **dict.fromkeys(["\\cdot", "\\times", "\\ast", "\\star"], "*"), "\\div": "/", "**": "^",
    **dict.fromkeys(["\\le", "\\leq", "\\leqslant", "≤"], "<="), "\\lt": "<", "\\gt": ">",
    **dict.fromkeys(["\\ge", "\\geq", "\\geqslant", "≥"], ">="),
    **dict.fromkeys(["\\ne", "\\neq", "\\not=", "≠"], "!="), "∈": "\\in", "∂": "\\partial",
    **dict.fromkeys([":=", "\\coloneqq", "\\equiv", "\\triangleq"], "="),
    **dict.fromkeys(["\\approx", "\\simeq", "≈"], "="), "\\mod": "\\bmod",
    **dict.fromkeys(["\\dfrac", "\\tfrac", "\\cfrac", "\\nicefrac", "\\sfrac"], "\\frac"),
    **dict.fromkeys(["\\lvert", "\\rvert", "\\vert"], "|"), "\\lbrace": "\\{", "\\rbrace": "\\}",
    "\\lbrack": "[", "\\rbrack": "]", "\\overline": "\\bar", "\\widehat": "\\hat",
    "\\widetilde": "\\tilde", "\\prime": "'", "\\Dot": "\\dot", "∫": "\\int", "∑": "\\sum",
}  # fmt: skip
_GAPS = ("\n", "&", "\\quad", "\\qquad", "\\forall")
_JOINING = "and or where with for if when otherwise else at all is of in to we as by be so are"
_TOKEN = re.compile(
    r"\\(?P<side>begin|end)\s?\{(?P<environment>\w+)\*?\}"
    r"|\\(?P<style>text(?:rm|it|normal|sf|up)?|math(?:rm|it|sf)|mbox|operatorname)\s?"
    r"\{(?P<content>[^{}\\]{0,200}|[^{}]{0,200}\$[^{}]{0,200})\}"
    r"|\\math(?:cal|scr|frak)\s?(?:\{\s?(?P<curly>[A-Za-z])\s?\}|(?P<bare>[A-Za-z]))"
    r"|(?P<edge>\$\$?|\\[][()])|(?P<row>\\\\|\\cr\b|\\newline\b|\\item\b|\\par\b)"
    r"|(?P<number>(?<![\d_^])\d+(?:(?:\{,\}\d+)+(?:\.\d+)?)"
    r"|(?:(?<==)|(?<== ))\d+(?:(?:,\d{3})+(?:\.\d+)?|,\d+(?!,))(?![\d.]\d|\d)"
    r"|(?<=_)\d+|(?:\d+(?:\.\d+)?|(?<![\w})])\.\d+)(?:[eE][-+]?\d+)?)"
    r"|(?P<letters>[A-Za-z]+)|(?P<greek>[Α-ωϑϕϵϱ])|(?P<raised>[⁻⁺]?[⁰¹²³⁴-⁹]+)|(?P<lowered>[₀-₉]+)"
    r"|(?P<other>[^\W\d_]+)|(?P<mark>\\not ?=|\\[A-Za-z]+|\\.|[:<>!]=|\*\*|--+|\.\.\.|\n|\S)"
)
_OPERATOR = tuple("+-*/^=_")
_ENDS_FORMULA = ("if", "otherwise", "for", "and", "where", "with", "when")
_LONGEST_LOOK_BACK = 200  # tokens; more than a long equation has


def scan(text: str, listing: Listing) -> list[Token]:
    scanner = _Scanner(text, listing)
    scanner.scan(0, len(text))
    return _without_idle_braces(_without_prose_marks(scanner.tokens))


class _Scanner:
    def __init__(self, text: str, listing: Listing) -> None:
        self.text, self.places, self.listing = text, Places(text), listing
        self.tokens: list[Token] = []
        self.place, self.spaced = Place(), False  # of the token being added
        self.opened: list[str] = []  # what began the mathematics that the scan is in
        self.defined = set(re.findall(r"\b([A-Za-z]+)(?:\(\w\))? *=", text))
        self.defined.update(re.findall(r"(?:\\dot ?\{|\{d ?)([A-Za-z]+)", text))
        self.plain = set(re.findall(r"(?<![A-Za-z\\{])[A-Z](?:_\w)?", re.sub(r"_\{", "_", text)))
        self.commands = set(re.findall(r"\\?[A-Za-z]+", text))

    def scan(self, start: int, end: int) -> None:
        for found in _TOKEN.finditer(self.text, start, end):
            self.place = self.places.at(found.start())
            self.spaced = self.text[found.start() - 1 : found.start()].isspace()
            if found["side"]:
                self._environment(found["side"], found["environment"])
            elif found["style"]:
                self._upright(found)
            elif letter := found["curly"] or found["bare"]:
                script = re.match(r"_\{?(\w)", self.text[found.end() : found.end() + 3])
                taken = (f"{letter}_{script[1]}" if script else letter) in self.plain
                self._add("word", f"{letter}_cal" if taken else letter)
            elif found["edge"]:
                self._edge(found[0])
            elif found["letters"]:
                self._letters(found)
            else:
                self._simple(found.lastgroup or "", found[0])

    def _add(self, kind: str, text: str) -> None:
        self.tokens.append(Token(kind, text, self.place, self.spaced))
        self.spaced = False

    def _simple(self, kind: str, text: str) -> None:
        plain = unicodedata.normalize("NFKC", text).replace("−", "-")
        if kind == "number":
            self._add(kind, self._without_commas(text))
        elif kind in ("raised", "lowered"):
            for each in ("^" if kind == "raised" else "_", "{", *re.findall(r"\D|\d+", plain), "}"):
                self._add("number" if each.isdigit() else "mark", each)
        elif kind == "greek" or (text[1:] in GREEK and text[0] == "\\"):
            self._add("word", self._greek(spelled_out(text).removeprefix("\\")))
        elif kind in ("row", "other"):
            self._add("text" if kind == "other" else kind, text)
        elif text in _GAPS:
            self._add("gap", text)
        elif text not in ("\\mathrm", "\\mathit", "\\text", "\\mathsf"):  # round a command
            self._add("mark", _SYNONYMS.get(text.replace(" ", ""), text))

    def _greek(self, name: str) -> str:
        """\\varepsilon is epsilon, unless the text has that too, or spells the long name out."""
        short = name.removeprefix("var")
        return name if {f"\\{short}", name} & self.commands else short

    def _without_commas(self, text: str) -> str:
        parts = re.split(r"\{,\}|,", text)
        if len(parts) == 1:
            return text
        thousands = parts[0][0] != "0" and all(len(e.partition(".")[0]) == 3 for e in parts[1:])
        if not thousands and (len(parts) > 2 or "." in text):
            raise self.place.refusal("paste.unexpected", text=shown(text))
        number = ("" if thousands else ".").join(parts)
        if len(parts) == 2 and parts[0] != "0":
            self.listing.note(
                self.place, "read-as", text=",".join(parts), read=exact(float(number))
            )
        return number

    def _environment(self, side: str, name: str) -> None:
        if name.endswith("matrix") and name != "matrix":
            return self._add("mark", "\\matrix")
        if name in MATHS and side == "begin":
            self.opened.append(name)
        elif name in self.opened:
            self.opened.remove(name)
        may_be_formula = name in ("cases", "dcases", "array", "aligned", "matrix")
        return self._add(side if may_be_formula else "edge", self._mode())

    def _edge(self, mark: str) -> None:
        opener = {"\\]": "\\[", "\\)": "\\("}.get(mark, mark)
        if opener in self.opened:
            self.opened.remove(opener)
        elif mark == "$$" and "$" in self.opened:  # one formula ends and the next begins
            pass
        elif opener == mark:
            self.opened.append(mark)
        self._add("edge", self._mode())

    def _mode(self) -> str:
        if not self.opened:
            return "prose"
        return "inline" if self.opened[0] in ("$", "\\(") else "display"

    def _upright(self, found: re.Match[str]) -> None:
        content = found["content"]
        word = content.strip()
        in_script = [each.text for each in self.tokens[-2:]] in (["_", "{"], ["^", "{"])
        in_script = in_script or (bool(self.tokens) and self.tokens[-1].text in ("_", "^"))
        if "$" in content:
            for part in re.finditer(r"\$([^$]*)\$|[^$]+", content):
                if part[1] is not None:
                    self.scan(*(found.start("content") + each for each in part.span(1)))
                elif part[0].strip():
                    self._add("text", part[0].strip())
        elif in_script and word:
            self._add("word", word)
        elif word in FUNCTIONS:
            self._add("mark", "\\bmod" if content != word == "mod" else f"\\{word}")
        elif re.fullmatch(r"d ?[A-Zt]?", word):
            for each in word.replace(" ", ""):
                self._add("letter", each)
        elif word == "e":
            self._add("mark", "\\e")
        elif re.fullmatch(r"[A-Za-z]\w*", content) and (
            found["style"].startswith("math") or (self.opened and word not in _JOINING.split())
        ):
            self._add("word", word)
        elif word in ("", ",", ".", ";"):
            self._add("gap", "\\quad")
        else:
            self._add("text", word)

    def _letters(self, found: re.Match[str]) -> None:
        word, after = found[0], self.text[found.end() : found.end() + 12].lstrip(" ")
        scripted = bool(self.tokens) and self.tokens[-1].text in ("_", "^")
        if word in GREEK and (len(word) > 2 or not self.opened):
            self._add("word", word)
        elif word in FUNCTIONS and after.startswith("(") and not scripted:
            self._add("mark", f"\\{word}")
        elif word[1:] and word not in self.defined and not scripted and self._is_prose(word, after):
            self._add("text", word)
        else:
            for each in word:
                self._add("letter", each)

    def _is_prose(self, word: str, after: str) -> bool:
        """Outside mathematics, bxy is a product within a formula and a word anywhere else."""
        formula = self._formula_so_far()
        if self.opened or any(each.kind in ("letter", "word") for each in formula):
            return word in _ENDS_FORMULA
        if not ((word[1:].islower() and len(word) > 2) or word.lower() in _JOINING.split()):
            return False
        last = self.tokens[-1].text if self.tokens else ""
        remark = last == "(" and self.tokens[-1].spaced and len(formula) > 2  # b = 2 (per prey)
        joined = bool(formula) and (last in _OPERATOR or not self.spaced)
        touched = last == "{" or (joined and not remark)
        return not touched and not re.match(r"[+*/^=_]|-(?![a-z]{2})", after)

    def _formula_so_far(self) -> list[Token]:
        """From the last equals sign on, if nothing since has ended that formula."""
        recent = self.tokens[-_LONGEST_LOOK_BACK:]
        for index in reversed(range(len(recent))):
            token, neighbours = recent[index], recent[max(0, index - 1) : index + 2]
            if token.text == "=":
                return recent[index:]
            broken = token.text == "\n" and not any(each.text in _OPERATOR for each in neighbours)
            if broken or token.kind in ("text", "edge", "row") or token.text in (",", ";", "."):
                break
        return []


def _without_prose_marks(tokens: list[Token]) -> list[Token]:
    """In a sentence, a dash before a word and a bracket round a formula are punctuation."""
    result, mode = list(tokens), "prose"
    with_inline = {each.place.line for each in tokens if each.text == "inline"}
    for index, token in enumerate(tokens):
        if token.kind == "edge":
            mode = token.text
        elif mode == "prose" and token.kind == "mark":
            before_word = index + 1 < len(tokens) and tokens[index + 1].kind == "text"
            bracket = token.text in "()[]{}" and token.place.line in with_inline
            if bracket or (before_word and token.text in ("-", "--", "---", "(", "/")):
                result[index] = token._replace(kind="text")
    return result


def _without_idle_braces(tokens: list[Token]) -> list[Token]:
    """Those round whole equations, round nothing, and round the letter of {S}_h."""
    idle: set[int] = set()
    opened: list[int] = []
    wide = 0  # how many of the opened braces hold an equation
    for index, token in enumerate(tokens):
        if token.kind == "begin" or token.text == "=":
            wide = len(opened)
        elif token.kind == "mark" and token.text == "{":
            opened.append(index)
        elif token.kind == "mark" and token.text == "}" and opened:
            start = opened.pop()
            before = tokens[start - 1].text if start else ""
            argument = before in ("^", "_", "}") or (before[:1] == "\\" and before != "\\\\")
            following = tokens[index + 1].text if index + 1 < len(tokens) else ""
            lone = index - start == 2 and (
                following in ("_", "'", "(") or tokens[start + 1].kind == "mark"
            )
            empty = index - start == 1
            if (len(opened) < wide and before not in ("^", "_")) or (
                (lone or empty) and not argument
            ):
                idle |= {start, index}
            wide = min(wide, len(opened))
    return [each for index, each in enumerate(tokens) if index not in idle]
