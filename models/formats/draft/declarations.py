"""What a reader found in a source: declarations by name, in any order, not yet checked."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Literal, TypeAlias

from ...basics.guesses import Guess
from ...basics.limits import MAX_LABEL_LENGTH, MAX_NAME_LENGTH
from ...basics.words import Message
from .syntax import Kind, Node, Place, shown, unused

CUSTOM_SLUG = "custom"


class Role(Enum):
    STATE = auto()  # its formula is the initial value
    PARAMETER = auto()  # its formula is a number
    DERIVED = auto()
    HELD = auto()  # keeps the value that its formula has at time 0
    START = auto()  # the same for S(0) and the like, which the source did not name
    FUNCTION = auto()


@dataclass(frozen=True)
class Slider:
    low: Node
    high: Node
    logarithmic: bool = False


@dataclass(eq=False)
class Declaration:
    name: str  # as the source spells it
    role: Role
    place: Place
    formula: Node
    arguments: tuple[str, ...] = ()  # of a function
    rate: Node | None = None  # a state's own equation, to which its flows are added
    slider: Slider | None = None

    @property
    def mention(self) -> Node:
        """Its name, as a formula."""
        return Node(Kind.NAME, self.place, self.name)


@dataclass(frozen=True)
class DraftFlow:
    source: Node | None
    target: Node | None
    rate: Node
    reaction: tuple[int, Node, Node] | None = None  # as the model's `Reaction`

    def mapped(self, change: Callable[[Node], Node]) -> "DraftFlow":
        old = self.reaction
        return replace(
            self, rate=change(self.rate), reaction=old and (old[0], change(old[1]), old[2])
        )


@dataclass(frozen=True)
class Trigger:
    """How an event follows a condition. It fires whenever that turns true."""

    # Whether a condition that holds at time 0 has just turned true. None: unless it reads a state.
    at_start: bool | None = False
    delay: Node | None = None
    early_values: bool = False  # whether new values are worked out as it fires, before any change
    persistent: bool = True  # whether it stays due if the condition fails during the delay
    priority: Node | None = None


@dataclass(frozen=True)
class DraftEvent:
    time: Node  # or the condition, if there is a trigger
    assignments: tuple[tuple[Node, Node], ...]  # a name, and its new value
    trigger: Trigger | None = None
    period: Node | None = None

    def mapped(self, change: Callable[[Node], Node]) -> "DraftEvent":
        """With each of its formulas changed."""
        manner = self.trigger and replace(
            self.trigger,
            delay=self.trigger.delay and change(self.trigger.delay),
            priority=self.trigger.priority and change(self.trigger.priority),
        )
        changes = tuple((name, change(value)) for name, value in self.assignments)
        return DraftEvent(change(self.time), changes, manner, self.period and change(self.period))


Subject: TypeAlias = Literal["new infections", "disease-free", "history"]


@dataclass(frozen=True)
class Overrule:
    """What the source says of one state, in place of what would be worked out or assumed."""

    subject: Subject
    state: Node
    formula: Node


@dataclass(frozen=True)
class Dialect:
    """How a format reads names."""

    fold: Callable[[str], str] = str  # two names are the same if they fold alike
    functions: Mapping[str, str] = field(default_factory=dict)  # lower case, to operations
    refused: Mapping[str, str] = field(default_factory=dict)  # functions, to unsupported features
    missing: Collection[str] = ()  # functions that the format has and the tape has not


@dataclass
class Draft:
    dialect: Dialect
    declarations: dict[str, Declaration] = field(default_factory=dict)  # by folded name
    flows: list[DraftFlow] = field(default_factory=list)
    events: list[DraftEvent] = field(default_factory=list)
    overrules: list[Overrule] = field(default_factory=list)
    # The names given for infected, outputs, signed, compartments and plane.
    lists: dict[str, list[Node]] = field(default_factory=dict)
    presets: dict[str, list[tuple[Node, float]]] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)  # by folded name
    t_end: Node | None = None
    period: Node | None = None
    shows_unused: bool = False  # whether a formula that nothing uses is there to be plotted
    events_compete: bool = False  # whether those due together follow SBML's rules, or their order
    has_species: bool = False  # SBML's, which are amounts and so cannot be negative
    renamed: set[str] = field(default_factory=set)  # names that declarations took afterwards
    guesses: list[Guess] = field(default_factory=list)

    def declare(self, declaration: Declaration) -> Declaration:
        name, place = declaration.name, declaration.place
        if len(name) > MAX_NAME_LENGTH:
            raise place.refusal("long-name", name=shown(name), limit=MAX_NAME_LENGTH)
        if earlier := self.find(name):
            raise place.repetition(name, earlier.place)
        self.declarations[self.dialect.fold(name)] = declaration
        return declaration

    def find(self, name: str) -> Declaration | None:
        return self.declarations.get(self.dialect.fold(name))

    def having(self, *roles: Role) -> list[Declaration]:
        """Role by role."""
        return [each for role in roles for each in self.declarations.values() if each.role is role]

    def map_formulas(self, change: Callable[..., Node]) -> None:
        """After a function's own formula, `change` is given the names of its arguments."""
        for declared in self.declarations.values():
            declared.formula = change(declared.formula, *declared.arguments)
            declared.rate = declared.rate and change(declared.rate)
        self.flows = [each.mapped(change) for each in self.flows]
        self.events = [each.mapped(change) for each in self.events]
        self.overrules = [replace(each, formula=change(each.formula)) for each in self.overrules]

    def label(self, name: str, text: str) -> None:
        if words := plain_label(text):
            self.labels[self.dialect.fold(name)] = words

    def guess_starts(self, key: str, states: Iterable[Declaration], **details: object) -> None:
        if names := tuple(each.name for each in states):
            self.guesses.append(Guess(Message(f"guess.{key}", details), starts=names))

    def unused_name(self, wanted: str) -> str:
        return unused(wanted, lambda name: bool(self.find(name)) or name in self.renamed)

    def reserve(self, wanted: str) -> str:
        """An unused name, for something that is not declared."""
        self.renamed.add(name := self.unused_name(wanted))
        return name


def one_line(text: str) -> str:
    """With no control characters, and single spaces."""
    return " ".join("".join(each if each.isprintable() else " " for each in text).split())


def plain_label(text: str) -> str:
    return one_line(text)[:MAX_LABEL_LENGTH].strip()
