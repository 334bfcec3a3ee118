"""What a reader found in a source: declarations by name, in any order, not yet checked."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto

from .limits import MAX_LABEL_LENGTH, MAX_NAME_LENGTH
from .syntax import Node, Place, shown


class Role(Enum):
    STATE = auto()  # its formula is the initial value
    PARAMETER = auto()  # its formula is a number
    DERIVED = auto()
    HELD = auto()  # keeps the value that its formula has at time 0
    FUNCTION = auto()


@dataclass(frozen=True)
class Slider:
    low: Node
    high: Node
    logarithmic: bool = False


@dataclass
class Declaration:
    name: str  # as the source spells it
    role: Role
    place: Place
    formula: Node
    arguments: tuple[str, ...] = ()  # of a function
    rate: Node | None = None  # a state's own equation, to which its flows are added
    slider: Slider | None = None


@dataclass(frozen=True)
class DraftFlow:
    source: Node | None
    target: Node | None
    rate: Node


@dataclass(frozen=True)
class DraftEvent:
    time: Node
    assignments: tuple[tuple[Node, Node], ...]  # a name, and its new value


@dataclass(frozen=True)
class Dialect:
    """How a format reads names."""

    fold: Callable[[str], str] = str  # two names are the same if they fold alike
    functions: Mapping[str, str] = field(default_factory=dict)  # lower case, to operations
    refused: Mapping[str, str] = field(default_factory=dict)  # functions, to unsupported features


@dataclass
class Draft:
    dialect: Dialect
    declarations: dict[str, Declaration] = field(default_factory=dict)  # by folded name
    flows: list[DraftFlow] = field(default_factory=list)
    events: list[DraftEvent] = field(default_factory=list)
    # The names given for infected, outputs, signed, compartments and plane.
    lists: dict[str, list[Node]] = field(default_factory=dict)
    presets: dict[str, list[tuple[Node, float]]] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)  # by folded name
    t_end: Node | None = None

    def declare(self, declaration: Declaration) -> Declaration:
        name, place = declaration.name, declaration.place
        if len(name) > MAX_NAME_LENGTH:
            raise place.refusal("long-name", name=shown(name), limit=MAX_NAME_LENGTH)
        if earlier := self.find(name):
            raise place.refusal("repeated", name=name, first=earlier.place.line)
        self.declarations[self.dialect.fold(name)] = declaration
        return declaration

    def find(self, name: str) -> Declaration | None:
        return self.declarations.get(self.dialect.fold(name))

    def having(self, role: Role) -> list[Declaration]:
        return [each for each in self.declarations.values() if each.role is role]

    def label(self, name: str, text: str) -> None:
        printable = "".join(each if each.isprintable() else " " for each in text)
        if words := " ".join(printable.split())[:MAX_LABEL_LENGTH].strip():
            self.labels[self.dialect.fold(name)] = words

    def unused_name(self, wanted: str) -> str:
        wanted = name = wanted[: MAX_NAME_LENGTH - 6]
        count = 1
        while self.find(name):
            count += 1
            name = f"{wanted}_{count}"
        return name
