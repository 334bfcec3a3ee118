"""The lessons on offer: ours, and a teacher's folder, read again whenever a file changes."""

import logging
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from ..basics.words import CONTENT, Message
from .document import MAX_BYTES, Fault
from .reading import Lesson, read_lesson

MAX_FILES = 200  # in a teacher's folder; all are looked at whenever a lesson is drawn
_ENDINGS = (".yaml", ".yml", ".yaml.txt", ".yml.txt")  # Notepad adds .txt unasked
# A name begins with the page that the lesson is on: `custom-…` if typed.
_OURS = CONTENT / "lessons"
_log = logging.getLogger("epiphase")


@dataclass(frozen=True)
class Library:
    lessons: dict[str, Lesson]  # by file name, without its ending
    faults: list[Message]


def library(slug: str, folder: Path | None, tabs: tuple[str, ...]) -> Library:
    """One model's lessons, and every fault. A teacher's file replaces ours of the same name."""
    files = [each for each in _files(_OURS) if each.name.startswith(slug)]
    faults = []
    if folder is not None:
        try:
            theirs = _files(folder)
        except OSError:
            theirs, faults = [], [Message("lesson.no-folder")]
        if len(theirs) > MAX_FILES:
            faults.append(Message("lesson.too-many-files", {"limit": MAX_FILES}))
        files += theirs[:MAX_FILES]
    lessons: dict[str, Lesson] = {}
    seen: dict[tuple[Path, str], Path] = {}
    for path in files:
        name = _shown(path)[: path.name.lower().rindex(".y")]
        try:
            status = path.stat()
            found = _read(path, (status.st_mtime_ns, status.st_size), tabs)
        except OSError:
            found = _located(path, 1, Message("lesson.unreadable"))
        if (first := seen.setdefault((path.parent, name), path)) != path:
            found = _located(path, 1, Message("lesson.same-name", {"other": _shown(first)}))
        if isinstance(found, Message):
            faults.append(found)
        elif found.slug == slug:
            lessons[name] = found
    return Library(lessons, faults)


def _files(folder: Path) -> list[Path]:
    """Without the hidden and lock files that editors and macOS leave beside a document."""
    return sorted(
        path
        for path in folder.iterdir()
        if path.name.lower().endswith(_ENDINGS)
        and not path.name.startswith((".", "~$"))
        and path.is_file()
    )


@lru_cache(maxsize=2 * MAX_FILES)
def _read(path: Path, version: tuple[int, int], tabs: tuple[str, ...]) -> Lesson | Message:
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    try:
        # The tests solve our own lessons, which spares a page the wait.
        return read_lesson(data, tabs, tried=path.parent == _OURS)
    except Fault as fault:
        message = _located(path, fault.line, fault.message)
        _log.warning("%s", message.text())
        return message


def _located(path: Path, line: int, problem: Message) -> Message:
    return Message("lesson.fault", {"file": _shown(path), "line": line, "problem": problem})


def _shown(path: Path) -> str:
    return path.name.encode(errors="replace").decode()
