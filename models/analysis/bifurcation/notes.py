"""What is said beneath a diagram."""

from collections.abc import Callable

from ...basics.words import Message


class Notes:
    """Of two that are `alike`, only the first is said. By default they must read the same."""

    def __init__(self, name: str, alike: Callable[[Message], str] = Message.text) -> None:
        self._name, self._alike = name, alike  # the name is the varied parameter's
        self._remarks: dict[str, Message] = {}
        self._troubles: dict[str, Message] = {}

    def add(self, key: str, *, missing: bool = False, **details: object) -> None:
        """`missing` means that the diagram lacks something."""
        note = Message(key, {"name": self._name, **details})
        (self._troubles if missing else self._remarks).setdefault(self._alike(note), note)

    @property
    def listed(self) -> list[Message]:
        return [*self._remarks.values(), *self._troubles.values()]

    @property
    def complete(self) -> bool:
        return not self._troubles
