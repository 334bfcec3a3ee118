"""Typed text as logical lines. Every character keeps its offset, so that errors can point at it."""

import re
import unicodedata
from collections.abc import Iterator

from ..draft.parsing.grammar import CLOSERS
from ..draft.parsing.passages import spaces

FLOW = re.compile(r"^ *\w* *(?:<?--?>|→) *\w* *:", re.MULTILINE)  # only typed text has one

_LOOKALIKES = {
    "-": "−–—‐‑‒﹣", "'": "′’‘´`ʹʼ", '"': "“”„「」", "*": "×·⋅∗•∙✕", "/": "÷⁄∕", ".": "。",
    ",": "、", "[": "【〔", "]": "】〕", "^": "ˆ", " ": "\u200b\u200c\u200d\u2060\ufeff\xad\t",
}  # fmt: skip
_PLAIN = {each: plain for plain, others in _LOOKALIKES.items() for each in others}
_STYLED = ("<wide>", "<font>", "<small>", "<noBreak>")
_LABEL_OR_COMMENT = re.compile(r'"[^"\n]*"|(?:#|//|^ *%).*', re.MULTILINE)
_LABEL = re.compile(r'"[^"\n]*"')
_LINE_BREAK = re.compile(r"(?:\\|\.\.\.) *\n|\n")
_STATEMENT = re.compile(r"(?<![<>=!~])=(?!=)|->|→|^\s*\w+\s*:")
_UNFINISHED = re.compile(r"(?:[-+*/^,:=(\\]|\.\.\.|\b(?:and|or|then|else))$")
_CARRIES_ON = re.compile(r"[-+*/^)]|(?:then|else)\b")
_EVENT = re.compile(r"(?:at|when|every)\s[^:\n]*:", re.IGNORECASE)


def plain_characters(text: str) -> str:
    """Full-width, styled and typographic characters as the ASCII or Greek ones they stand for."""
    if text.isascii():
        return text.translate(_PLAIN_ASCII)
    return text.translate({ord(each): _plain(each) for each in set(text)})


def _plain(character: str) -> str:
    if character != "\n" and character.isspace():
        return " "
    if unicodedata.decomposition(character).startswith(_STYLED):
        character = unicodedata.normalize("NFKC", character)[0]
    return _PLAIN.get(character, character)


_PLAIN_ASCII = {code: _plain(chr(code)) for code in range(128)}


def logical_lines(text: str) -> Iterator[tuple[int, str]]:
    """Each one's offset and text. A line goes on if a bracket or an operator says that it must."""
    code = _LABEL_OR_COMMENT.sub(
        lambda found: found[0] if found[0][0] == '"' else spaces(found), plain_characters(text)
    )
    start = end = depth = 0
    unfinished = forced = False
    for found in re.finditer(r"\S(?:.*\S)?", code):
        line = _LABEL.sub('""', found[0])
        goes_on = unfinished or depth > 0 or _CARRIES_ON.match(line)
        if not (end and (forced or (goes_on and not _STATEMENT.search(line)))):
            if end:
                yield start, _LINE_BREAK.sub(spaces, code[start:end])
            start, depth = found.start(), 0
        end = found.end()
        depth += sum(line.count(left) - line.count(right) for left, right in CLOSERS.items())
        unfinished, forced = bool(_UNFINISHED.search(line[-6:])), line.endswith(("\\", "...", ":"))
        forced = forced or (line.endswith(",") and bool(_EVENT.match(code, start)))
    if end:
        yield start, _LINE_BREAK.sub(spaces, code[start:end])


def slashed_comments(text: str) -> Iterator[tuple[int, str, bool]]:
    """Each // that follows a value: its offset, what follows it, and whether it has no spaces."""
    plain = plain_characters(text)
    for found in _LABEL_OR_COMMENT.finditer(plain):
        start = found.start()
        if found[0].startswith("//"):
            before = plain[plain.rfind("\n", 0, start) + 1 : start]
            if re.fullmatch(r"[\w.)\]}]", before.rstrip()[-1:]):
                rest = re.split(r'[#;"]|//', found[0][2:])[0]
                yield start, rest.strip(), before[-1] != " " and bool(re.match(r"[\w.(]", rest))
