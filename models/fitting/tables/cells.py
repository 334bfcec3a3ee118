"""A file's cells as a rectangle, in which each distinct text is kept and later read only once."""

import csv
import io
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, count, islice
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...basics import progress
from ...basics.errors import InputError
from ...formats.draft.parsing.decoding import decode
from .dates import spelling_of
from .limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS

Codes: TypeAlias = NDArray[np.integer]

# Where two split a file equally well, the earlier wins: a comma may be a decimal mark.
_SEPARATORS = ("\t", ";", "|", "；", "，", ",", "^", "~", "  ", " ", ":")
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)  # Excel's hint
_SAMPLE = 200_000  # characters from which the separator is judged
_SAMPLE_ROWS = 300
_BATCH = 2000  # rows
_WIDE_GAP = re.compile(r"[ \t]{2,}")
_UNSEEN = str.maketrans("", "", "\u200b\u200e\u200f\ufeff")
_NOT_TEXT = re.compile(r"\s*(%PDF|<!doctype|<html|<\?xml|[\[{]\s*[\[{]|\{\s*\")", re.IGNORECASE)
_GOOD_ENOUGH = 0.6  # of the rows split alike, for a mark to be preferred to mere spaces


@dataclass(frozen=True, eq=False)
class Grid:
    codes: Codes  # rows × columns, each a place in `texts`
    texts: list[str]  # the first is empty
    lengths: Codes  # of the rows as they were written, empty cells included
    separator: str = ""  # a workbook has none

    def row(self, index: int) -> list[str]:
        return [self.texts[code] for code in self.codes[index].tolist()]


def grid_of_text(source: str | bytes) -> Grid:
    text = decode(source)
    if _NOT_TEXT.match(text) or text.count("\0", 0, _SAMPLE) > text.count("\n", 0, _SAMPLE):
        raise InputError("file.not-table")
    text = text.replace("\0", "")  # fixed-width exports leave a few
    lines = text.count("\n")
    require_size(lines - 1, 1)
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        separator = _separator(text[:_SAMPLE])
    return grid_of(_rows(text, separator), lines + 1, separator)


def require_size(rows: int, columns: int) -> None:
    sizes = {"rows": (rows, MAX_ROWS), "columns": (columns, MAX_COLUMNS)}
    for what, (size, limit) in (sizes | {"cells": (rows * columns, MAX_CELLS)}).items():
        if size > limit:
            raise InputError(f"file.too-many-{what}", limit=f"{limit:,}")


def grid_of(rows: Iterable[Sequence[str]], expected: int, separator: str = "") -> Grid:
    places: defaultdict[str, int] = defaultdict(count(1).__next__, {"": 0})
    pieces: list[Codes] = []
    lengths: list[int] = []
    width, remaining = 0, iter(rows)
    while batch := list(islice(remaining, _BATCH)):
        lengths += map(len, batch)
        width = max(width, *lengths[-len(batch) :])
        require_size(len(lengths) - 2, width)  # less the headings, and the line that `_rows` adds
        pieces.append(np.fromiter(map(places.__getitem__, chain.from_iterable(batch)), np.int32))
        progress.report(len(lengths) / expected)
    # Texts that differ only in the spaces round them become one.
    tidy: defaultdict[str, int] = defaultdict(count(1).__next__, {"": 0})
    merged = np.fromiter((tidy[_tidied(text)] for text in places), np.int32)
    if len(tidy) == 1:
        raise InputError("file.empty")
    codes = np.zeros((len(lengths), width), np.int32)
    codes[np.arange(width) < np.array(lengths)[:, np.newaxis]] = merged[np.concatenate(pieces)]
    return Grid(codes, list(tidy), np.array(lengths), separator)


def _tidied(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_UNSEEN)
    text = text.strip()
    # ="007" is how a program keeps a spreadsheet from changing a cell.
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


def _rows(text: str, separator: str, whole: bool = True) -> Iterator[list[str]]:
    lines: Iterable[str] = io.StringIO(text)
    if separator == "  ":
        lines, separator = (_WIDE_GAP.sub("\t", line.strip()) for line in lines), "\t"
    elif separator == " ":
        lines = (line.strip().replace("\t", " ") for line in lines)
    # A quote that is never closed would swallow the rest of the file, and this last line with it.
    reader = csv.reader(chain(lines, ["\n"]), delimiter=separator, skipinitialspace=True)
    row: list[str] = []
    began = ended = 0
    try:
        for row in reader:
            began, ended = ended + 1, reader.line_num
            yield row
    except csv.Error:  # a cell longer than any that is meant
        began, row = ended + 1, [""]
    if row and whole:
        raise InputError("file.open-quote", line=began)


def _separator(sample: str) -> str:
    """The mark that splits the most rows into the same number of cells."""
    lines = [line for line in sample.split("\n", _SAMPLE_ROWS)[:_SAMPLE_ROWS] if line.strip()]
    if 2 * sum(spelling_of(line.strip()) is not None for line in lines) >= len(lines):
        return "\t"  # one column of dates, whose spaces and commas are their own
    shares = dict.fromkeys(_SEPARATORS, 0.0)
    for mark in _SEPARATORS:
        if mark in sample:
            rows = list(islice(filter(any, _rows(sample, mark, whole=False)), _SAMPLE_ROWS))
            widths = Counter(len(row) for row in rows if len(row) > 1)
            shares[mark] = max(widths.values(), default=0) / max(len(rows), 1)
    if shares[","] and max(shares[mark] for mark in "\t;|") >= _GOOD_ENOUGH:
        shares[","] *= _GOOD_ENOUGH
    usual = max(_SEPARATORS[:-3], key=shares.__getitem__)
    best = max(_SEPARATORS, key=shares.__getitem__)
    return usual if shares[usual] >= _GOOD_ENOUGH * shares[best] else best
