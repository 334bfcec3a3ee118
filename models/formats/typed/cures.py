"""Edits that mend an error in typed text, where it is evident what was meant."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from ...analysis.structure.infection import likely_infected
from ...basics.errors import InputError
from ...basics.words import Message, Words
from ...core.declaration import Model
from ..draft.assembly import assemble
from ..draft.declarations import Draft
from ..draft.dependence import nodes_of
from ..draft.hints import undefined_name
from ..draft.syntax import Kind, Node, Place, cause_of
from .lines import plain_characters
from .placeholders import placeholder
from .reader import DIALECT, SETTINGS, read_typed

_LONGEST_TEXT = 20_000  # characters; a cure reads the text again, and one for signs many times
_MOST_SIGNS = 100  # that one cure adds
_LISTED_NAMES = 4  # on a button
_NAME = re.compile(r"\w+")


@dataclass(frozen=True)
class Cure:
    label: Message
    cured: Callable[[], str]  # the whole text, which is worked out only when it is asked for


def cures_of_error(text: str, error: InputError, words: Words) -> list[Cure]:
    problem, place = _problem(error)
    if len(text) > _LONGEST_TEXT:
        return []
    if _with_sign(text, error):
        return [Cure(Message("cure.multiply"), partial(_with_signs, text, error))]
    name, guess = (str(problem.details.get(each, "")) for each in ("name", "guess"))
    if problem.key == "source.unknown-setting" and _is_near(name, guess):
        return [_replacing(text, name, guess, [place])]
    if problem.key in ("source.undefined", "source.undefined.guess"):
        with suppress(InputError):
            return list(_for_name(text, name, guess, place, words))
    return []


def cures_of_model(text: str, model: Model) -> list[Cure]:
    names = [] if model.infected else likely_infected(model)
    line = f"infected: {', '.join(names)}"
    cure = Cure(Message("cure.add-line", {"line": line}), partial(_with_lines, text, [line]))
    return [cure] if names else []


def _problem(error: InputError) -> tuple[Message, Place]:
    problem, place = cause_of(error)
    return problem, place or Place()


def _offset(text: str, place: Place) -> int:
    return sum(len(each) + 1 for each in text.split("\n")[: place.line - 1]) + place.column - 1


def _is_near(word: str, guess: str) -> bool:
    """A word that resembles no setting still gets a suggestion, which is no cure."""
    return guess in SETTINGS and word[:2].lower() == guess[:2]


def _with_sign(text: str, error: InputError) -> str | None:
    """With the * that the error asks for; but not in sin x, 1 000 or 0.3 per day."""
    problem, place = _problem(error)
    at = _offset(text, place)
    if problem.key == "source.not-a-function" and (name := _NAME.match(text, at)):
        bracket = plain_characters(text).index("(", at)
        return f"{text[: name.end()]}*{text[bracket:]}"
    if problem.key != "source.no-operator":
        return None
    left, right = str(problem.details["left"]), str(problem.details["right"])
    before = text[:at].rstrip(" ")
    defined = set(re.findall(r"(\w+)(?:\(\w+\))?'? *(?:=|->|:)", plain_characters(text)))
    is_value = re.search(r"= *[\d./]+ +$", text[:at]) and right[0].isalpha()
    if (left in DIALECT.functions and left not in defined) or (
        left[0].isdigit() and right[0].isdigit()
    ):
        return None
    if is_value and not any(right.startswith(each) for each in (*defined, *DIALECT.functions)):
        return None
    return f"{before}*{text[at:]}"


def _with_signs(text: str, error: InputError) -> str:
    for _ in range(_MOST_SIGNS):
        if not (mended := _with_sign(text, error)):
            break
        text = mended
        try:
            assemble(read_typed(text))
            break
        except InputError as next_error:
            error = next_error
    return text


def _for_name(text: str, name: str, guess: str, place: Place, words: Words) -> Iterator[Cure]:
    draft = read_typed(text)
    unknown = list(_unknown_names(draft))
    is_parameter = any(each.place == place for each in unknown)
    if guess and "(" not in guess:
        listed = (each for names in draft.lists.values() for each in names)
        calls = (each for _, each in nodes_of(draft) if each.kind is Kind.CALL)
        same = [*unknown, *listed] if is_parameter else calls
        yield _replacing(text, name, guess, [place, *(e.place for e in same if e.name == name)])
    if is_parameter:
        hopeless = (
            e.name
            for e in unknown
            if not _problem(undefined_name(draft, e))[0].details.get("guess")
        )
        names = list(dict.fromkeys([name] if guess else [name, *hopeless]))
        label = Message(
            "cure.define", {"names": names[:_LISTED_NAMES] + ["…"] * (len(names) > _LISTED_NAMES)}
        )
        yield Cure(label, partial(_with_lines, text, [placeholder(each, words) for each in names]))


def _unknown_names(draft: Draft) -> Iterator[Node]:
    for owner, node in nodes_of(draft):
        own = owner.arguments if owner else ()
        if node.kind is Kind.NAME and node.name not in own and not draft.find(node.name):
            yield node


def _replacing(text: str, name: str, guess: str, places: list[Place]) -> Cure:
    def cured() -> str:
        result, plain = text, plain_characters(text)
        for at in sorted({_offset(text, each) for each in places}, reverse=True):
            if plain.startswith(name, at):
                divides = "*" in guess and plain[:at].rstrip(" -").endswith(("/", "^", "**"))
                result = (
                    result[:at] + (f"({guess})" if divides else guess) + result[at + len(name) :]
                )
        return result

    return Cure(Message("cure.replace", {"guess": guess}), cured)


def _with_lines(text: str, lines: list[str]) -> str:
    return "\n".join([text.rstrip("\n"), *lines, ""])
