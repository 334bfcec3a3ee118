"""Pieces of a source that know where they stand in it."""

import re
from bisect import bisect_right
from dataclasses import dataclass

from ....basics.guesses import Guess
from ..syntax import Place


class Places:
    """Turns offsets in a text into lines and columns."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._starts = [0, *(each.end() for each in re.finditer("\n", text))]

    def at(self, offset: int) -> Place:
        line = bisect_right(self._starts, offset)
        return Place(line, offset - self._starts[line - 1] + 1)


@dataclass(frozen=True)
class Passage:
    text: str  # in plain characters, each at the offset of the one that it stands for
    offset: int
    places: Places
    guesses: list[Guess]  # of the whole source

    def at(self, offset: int) -> Place:
        return self.places.at(self.offset + offset)


def spaces(found: re.Match[str]) -> str:
    """In place of a match, so that everything after it keeps its offset."""
    return " " * len(found[0])
