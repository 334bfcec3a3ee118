"""The lines of an XPPAUT .ode file, and the lists of name=value that many of them hold."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

from ...basics.guesses import Guess
from ...basics.numbers import exact
from ..draft import syntax
from ..draft.hints import unsupported
from ..draft.parsing.passages import Passage, Places, spaces
from ..draft.syntax import Node, Place, shown
from ..typed.lines import plain_characters

_LOGICAL_LINE = re.compile(r"(?:[^\n\\]*\\[^\n]*\n)*[^\n]*")  # a backslash joins the next line on
_CONTINUATION = re.compile(r"\\[^\n]*\n?")
_AFTER_BACKSLASH = re.compile(r"\\+ *([^\s\\].*)")
_DONE = re.compile(r"d\w*(?:\s+[^\s='/(]|\s*$)", re.IGNORECASE)
_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_SETTING = re.compile(r"([^\s,;=]+)(?:\s*=\s*([^\s,;]*))?")
_SET_NAME = re.compile(r"([^\W\d]\w*)(?:\(0\))?")


class Line(Passage):
    """A line of the file, or a part of one."""

    @property
    def place(self) -> Place:
        return self.at(0)

    def part(self, start: int, end: int) -> "Line":
        text = self.text[start:end]
        offset = self.offset + start + len(text) - len(text.lstrip())
        return replace(self, text=text.strip(), offset=offset)

    def after(self, start: int) -> "Line":
        return self.part(start, len(self.text))

    def is_number(self) -> bool:
        return bool(_NUMBER.fullmatch(self.text)) and math.isfinite(float(self.text))

    def leading_number(self) -> float:
        return float(start[0]) if (start := _NUMBER.match(self.text)) else 0.0

    def number(self) -> float:
        """XPPAUT reads 1/14 as 1 without a word. Neither reading is safe, so that is refused."""
        if self.is_number():
            return float(self.text)
        read_as = exact(self.leading_number())
        raise self.place.refusal("ode.not-a-number", text=shown(self.text), value=read_as)

    def numbers(self) -> Iterator[tuple[Node, float]]:
        """A name with no value is 0."""
        for name, value in settings_of(self):
            found = _SET_NAME.fullmatch(name.name)
            if found is None:
                raise name.place.refusal("ode.not-a-setting", text=shown(name.name))
            if not value.text:
                self.guesses.append(name.place.guess("no-value", name=shown(found[1])))
            yield syntax.name(found[1], name.place), value.number() if value.text else 0.0


def settings_of(line: Line) -> Iterator[tuple[Node, Line]]:
    for found in _SETTING.finditer(line.text):
        value = line.part(*found.span(2)) if found[2] else line.part(found.end(), found.end())
        yield syntax.name(found[1], line.at(found.start())), value


def lines_of(text: str, guesses: list[Guess]) -> Iterator[Line]:
    """Those that say something, up to `done`."""
    places = Places(text)
    for found in _LOGICAL_LINE.finditer(plain_characters(text)):
        if found[0].startswith("#include"):
            raise unsupported(places.at(found.start()), "external", found[0])
        joined = _CONTINUATION.sub(spaces, found[0])
        line = Line(joined.partition("#")[0], found.start(), places, guesses).after(0)
        if _DONE.match(line.text):
            if not "done".startswith(line.text.split()[0].lower()) and text[found.end() :].strip():
                guesses.append(line.place.guess("ends-file", text=shown(line.text)))
            return
        commented = line.text.startswith(('"', ";", "//", "%")) and not line.text.startswith("%[")
        if line.text and not commented:
            if "[" in line.text and not re.search(r"\bint\[", line.text, re.IGNORECASE):
                raise unsupported(line.place, "array", line.text)
            for lost in _AFTER_BACKSLASH.finditer(found[0].partition("#")[0]):
                place = places.at(found.start() + lost.start())
                guesses.append(place.guess("comment", mark="\\", text=shown(lost[1].strip())))
            yield line
