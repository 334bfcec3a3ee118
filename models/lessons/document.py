"""A YAML file as entries that know their line, however a teacher's editor saved it."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches

import yaml

from ..basics.errors import InputError
from ..basics.numbers import read_number
from ..basics.words import Message
from ..formats.draft.parsing.decoding import decode

MAX_BYTES = 200_000  # twenty times the longest lesson that we ship
_MAX_DEPTH = 12  # the format needs 6
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)  # every value stays text

_INDENT = re.compile(r"^[ \t\xa0\u3000]+", re.MULTILINE)
# Two spaces are the width of "- ", so that entries indented by tabs line up in a list.
_SPACES = str.maketrans({"\t": "  ", "\u3000": "  ", "\xa0": " "})
_DASH = re.compile(r"^( *-)[\t\xa0\u3000]", re.MULTILINE)
_COLON = re.compile(r"(?m)^( *(?:- +)?[A-Za-z][A-Za-z_0-9()]*) *(?:：|:(?!/))[ \t\xa0\u3000]*")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")


class Fault(Exception):
    """What is wrong with a lesson file, and on which line."""

    def __init__(self, line: int, message: Message) -> None:
        super().__init__(line, message.key)
        self.line, self.message = line, message


@dataclass(frozen=True)
class Entry:
    name: str
    line: int
    node: yaml.Node

    def fault(self, key: str, /, **details: object) -> Fault:
        return Fault(self.line, Message(key, {"name": self.name, **details}))

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Gives this entry's line to any refusal inside."""
        try:
            yield
        except InputError as error:
            raise Fault(self.line, error.message) from error

    @property
    def is_table(self) -> bool:
        return isinstance(self.node, yaml.MappingNode)

    def text(self) -> str:
        if not isinstance(self.node, yaml.ScalarNode) or not self.node.value.strip():
            raise self.fault("lesson.needs-text")
        return str(self.node.value).strip()

    def block(self) -> str:
        """Text whose lines count, so that YAML must not have joined them."""
        self.text()
        if getattr(self.node, "style", None) != "|":
            raise self.fault("lesson.needs-block")
        return str(self.node.value)

    def word(self) -> str:
        """Text that is a name, without a word processor's quotes or full-width letters."""
        return _plain(self.text())

    def number(self) -> float:
        with self.blamed():
            return read_number(self.word(), self.name)

    def items(self) -> list["Entry"]:
        """A list; a lone value is a list of one."""
        nodes = self.node.value if isinstance(self.node, yaml.SequenceNode) else [self.node]
        if not nodes:
            raise self.fault("lesson.needs-text")
        return [
            Entry(self.name, node.start_mark.line + 1, part)
            for node in nodes
            for part in _parted(node)
        ]

    def table(self, required: Collection[str], optional: Collection[str]) -> dict[str, "Entry"]:
        known = [*required, *optional]
        if not self.is_table:
            raise self.fault("lesson.needs-table", choices=known)
        entries: dict[str, Entry] = {}
        for key, value in self.node.value:
            name = _plain(key.value)[:40] if isinstance(key, yaml.ScalarNode) else "?"
            if ":" in name and value.value == "":  # {beta:0.8}, with no space
                name, _, text = name.partition(":")
                value = yaml.ScalarNode(key.tag, text, key.start_mark)
            if name.isdecimal() and value.value == "":
                raise Fault(key.start_mark.line + 1, Message("lesson.decimal-comma"))
            if name not in known and name.lower() in known:
                name = name.lower()
            entry = Entry(name, key.start_mark.line + 1, value)
            if name not in known:
                close = get_close_matches(name, known, n=1, cutoff=0.75)
                raise entry.fault("lesson.unknown-key", choices=close or known)
            if name in entries:
                raise entry.fault("lesson.repeated-key")
            entries[name] = entry
        if missing := [each for each in required if each not in entries]:
            raise self.fault("lesson.missing-key", missing=missing)
        return entries


def _parted(node: yaml.Node) -> list[yaml.Node]:
    """A list typed with a Chinese keyboard's commas and brackets is one text to YAML."""
    if not isinstance(node, yaml.ScalarNode):
        return [node]
    parts = re.split("[，、]", node.value.strip("［］【】"))
    return [yaml.ScalarNode(node.tag, each, node.start_mark) for each in parts]


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).strip("“”‘’ \u200b")


def read_document(data: bytes) -> Entry:
    if len(data) > MAX_BYTES:
        raise Fault(1, Message("lesson.too-large", {"limit": MAX_BYTES // 1000}))
    text = _INDENT.sub(lambda found: found[0].translate(_SPACES), decode(data))
    text = _COLON.sub(r"\1: ", _DASH.sub(r"\1 ", text))
    if found := _UNPRINTABLE.search(text):
        raise Fault(text.count("\n", 0, found.start()) + 1, Message("lesson.not-text"))
    try:
        _require_tame(text)
        node = yaml.compose(text, _LOADER)
    except yaml.MarkedYAMLError as error:
        # An unclosed quote or bracket is noticed far below the line that opened it.
        unclosed = re.search("quoted|flow|simple key", error.context or "")
        mark = error.context_mark if unclosed else error.problem_mark
        problem = Message("lesson.syntax", {"problem": error.problem})
        raise Fault(mark.line + 1 if mark else 1, problem) from error
    if node is None:
        raise Fault(1, Message("lesson.empty"))
    return Entry("lesson", node.start_mark.line + 1, node)


def _require_tame(text: str) -> None:
    """A few aliases can stand for billions of values, and deep nesting overflows the stack."""
    depth = 0
    for event in yaml.parse(text, _LOADER):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if isinstance(event, yaml.AliasEvent) or depth > _MAX_DEPTH:
            key = "lesson.too-deep" if depth > _MAX_DEPTH else "lesson.alias"
            raise Fault(event.start_mark.line + 1 if event.start_mark else 1, Message(key))
