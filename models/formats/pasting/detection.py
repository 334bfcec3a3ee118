"""Which other language a text may be in, by marks that typed text and .ode files seldom have."""

import re
from typing import Literal, TypeAlias

from ..typed.lines import FLOW

Language: TypeAlias = Literal["latex", "desolve", "odin", "madonna"]

_COMMENT = re.compile(r'#.*|^ *%.*|"[^"\n]*"', re.MULTILINE)
_ODIN = re.compile(r"(?<![\w.\\])(?:deriv|update) ?\( ?[\w.]+ ?(?:\[[^]\n]{0,40}\])? ?\) *(?:<-|=)")
_R_FUNCTION = re.compile(r"(?:<-|=|,)\s{0,80}function ?\(|<- *\\\(|^ *function ?\(", re.MULTILINE)
_TEX = re.compile(
    r"\\(?:begin|[dt]?frac|d?dot|left|cdot|times|partial|text|mathrm|dv|prime|alpha|beta|gamma|delta"
    r"|mu|lambda|Lambda|sigma|nu|rho|tau|omega|kappa|eta|theta|phi|(?:var)?epsilon)(?![a-z])"
    r"|\\\[|\$[^$\n]*=|_\{|& ?="
)
_XPP = re.compile(r"^ *(?:@|done *$|(?:p|par|params?|aux|number) +\w+ *=)", re.MULTILINE | re.I)
_METHOD = re.compile(r"^ *method +(?:rk[24]|euler|auto|stiff)\b", re.MULTILINE | re.IGNORECASE)
_INIT = re.compile(r"^ *init(?: +[\w.\[\]]+| *\( *[\w.]+ *\)) *=", re.MULTILINE | re.IGNORECASE)
_ONLY_MADONNA = re.compile(
    r"^ *(?:(?i:st(?:art|op)time *=|d/dt *\(|next )|INIT\b|\{)", re.MULTILINE
)


def likely_language(text: str) -> Language | None:
    code = _COMMENT.sub("", text)
    if _ODIN.search(code):
        return "odin"
    if _R_FUNCTION.search(code):
        return "desolve"
    if _METHOD.search(code) or (
        _INIT.search(code) and _ONLY_MADONNA.search(code) and not _XPP.search(code)
    ):
        return "madonna"
    return (
        "latex" if _TEX.search(code) and not FLOW.search(code) and not _INIT.search(code) else None
    )
