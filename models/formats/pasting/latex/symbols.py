"""Names in LaTeX: letters with their accents, subscripts and raised labels."""

import re
from collections.abc import Collection, Sequence

from ..tokens import Cursor, Token
from .clauses import CLOSERS, nesting, texts_of

ACCENTS = ("\\bar", "\\hat", "\\tilde", "\\check", "\\underline")
_LONGEST_RUN = 30  # letters in a name that is written without \mathrm
# Raised scripts that are never powers.
_LABELS = (["*"], ["*", "*"], ["0"], ["\\dagger"], ["max"], ["\\max"], ["\\min"])
_MARKS = {"*": "star", "+": "plus", "-": "minus", "'": "prime", "\\infty": "inf", ",": "_"}


class Symbols(Cursor):
    def at_name(self) -> bool:
        return self.peek().kind in ("letter", "word") or self.peek().text in ACCENTS

    def group(self) -> list[Token]:
        """What is inside the brackets that open here."""
        opening, start, depth = self.take(), self.index, 1
        while not self.finished:
            token = self.take()
            depth += nesting(token)
            if not depth and token.text == CLOSERS[opening.text]:
                return self.tokens[start : self.index - 1]
            if not depth:
                break
        raise opening.place.refusal("unclosed", mark=opening.text, closer=CLOSERS[opening.text])

    def argument(self) -> list[Token]:
        if self.finished:
            raise self.unexpected()
        return self.group() if self.peek().text == "{" else [self.take()]

    def run(self) -> int:
        """How many letters and digits stand here with no space between them."""
        length = 1
        while self.peek().kind == "letter" and length < _LONGEST_RUN:
            token = self.peek(length)
            digits = token.kind == "number" and token.text.isdigit()
            if token.spaced or not (digits or token.kind == "letter"):
                break
            length += 1
        return length

    def name(self, length: int, known: Collection[str] | None) -> str:
        """Of `length` tokens and their scripts. With no `known` names, every script belongs to it.

        Otherwise a raised script is left to be read as a power, unless it can only be a label.
        """
        if accent := self.accept(*ACCENTS):
            inner = self.argument()
            name = f"{label(inner)}_{accent.text[1:]}"
        else:
            name = "".join(self.take().text for _ in range(length))
            if self.peek().text.isdigit() and not self.peek().spaced:
                name += self.take().text
        lowered = raised = ""
        before_raised = None
        while mark := self.accept(*["_"] * (not lowered), *["^"] * (not raised)):
            if mark.text == "_":
                lowered = f"_{self._subscript(name, known)}"
            else:
                before_raised, script = self.index - 1, self.argument()
                raised, after_raised = f"_{label(script)}", self.index
        full = name + lowered + raised
        if before_raised is None or known is None or full in known or _is_label(script):
            return full
        # The power goes after the subscript, where the formula's reader will find it.
        power = self.tokens[before_raised:after_raised]
        self.tokens[before_raised : self.index] = self.tokens[after_raised : self.index] + power
        self.index -= len(power)
        return name + lowered

    def _subscript(self, name: str, known: Collection[str] | None) -> str:
        """TeX lowers only one letter of beta_hv. Its writer meant both, if that is a name."""
        for length in range(self.run(), 1, -1):
            text = "".join(self.texts_ahead(length))
            if known is None or f"{name}_{text}" in known:
                self.index += length
                return text
        return label(self.argument())


def label(tokens: Sequence[Token]) -> str:
    """A script as part of a name."""
    if len(tokens) > 1 and any(each.text in ("+", "-") for each in tokens):
        return "".join(_MARKS.get(each.text, each.text) for each in tokens if each.text not in "{}")
    text = "".join(_MARKS.get(each.text, each.text) for each in tokens)
    return re.sub(r"[ .]", "_", re.sub(r"[^\w .]", "", text))


def _is_label(script: Sequence[Token]) -> bool:
    texts = texts_of(script)
    numbered = len(texts) == 3 and (texts[0], texts[2]) == ("(", ")") and texts[1].isdigit()
    return numbered or texts in _LABELS


def loosely(name: str) -> str:
    """What beta1 and \\beta_1, or epsilon and \\varepsilon, have in common."""
    return name.removeprefix("var").replace("_cal", "").replace("_", "")
