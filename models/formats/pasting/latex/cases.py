"""A formula given by cases, as a chain of if, then and else."""

from collections.abc import Callable, Sequence

from ...draft.syntax import Node, Place, combined, compared, operation
from ..spelling import Speller
from ..tokens import Token, beyond_equations
from .clauses import RELATIONS, refusal, spaced, split, texts_of, written

_OTHERWISE = ("otherwise", "else", "elsewhere", "其他", "其它", "否则")
_IDLE = ("if", "for", "when", "若", "当", "时")

Read = Callable[[Sequence[Token]], Node]


def cases_as_choice(
    tokens: Sequence[Token], read: Read, note: Callable[..., None], place: Place
) -> Node:
    rows = [[e for e in row if e.text != "\n"] for row in split(tokens, ["row"])[0]]
    cases = [_case(row, read) for row in rows if any(each.kind != "gap" for each in row)]
    if len(cases) < 2 or any(test is None for _, test in cases[:-1]):
        raise beyond_equations(place, "condition", written(tokens))
    result, last = cases[-1]
    if last and not (len(cases) == 2 and _are_opposite(cases[0][1] or last, last)):
        note(last.place, "last-case")
    for value, test in reversed(cases[:-1]):
        assert test
        result = operation("if", test, value, result)
    return result


def _case(row: list[Token], read: Read) -> tuple[Node, Node | None]:
    while row[0].kind == "gap":
        row = row[1:]
    value = split(row, ("gap", ",", ";", "text"))[0][0]
    rest = [each for each in row[len(value) :] if each.kind != "gap"]
    words = spaced(rest).lower().replace(".", " ").split()
    if set(words) & set(_OTHERWISE) and set(words) <= {*_OTHERWISE, ",", ";"}:
        return read(value), None
    parts, marks = split(rest, (",", ";", ".", "text"))
    joins = {each.text.strip(" ,.;") for each in marks if each.kind == "text"} - {*_IDLE, ""}
    tests = [_condition(each, read) for each in parts if each]
    if not tests or joins not in (set(), {"and"}, {"or"}):
        raise refusal(row, "condition")
    return read(value), combined("or" if "or" in joins else "and", tests)


def _condition(tokens: list[Token], read: Read) -> Node:
    sides, marks = split(tokens, RELATIONS)
    relations = texts_of(marks)
    if relations == ["\\in"] and len(sides[1]) > 2:
        opening, *inside, closing = sides[1]
        ends = split(inside, ",")[0]
        if len(ends) == 2 and opening.text in "([" and closing.text in ")]":
            sides = [ends[0], sides[0], ends[1]]
            relations = ["<" + "=" * (each.text in "[]") for each in (opening, closing)]
    if sides[-1] and sides[-1][-1].text == "\\infty":
        sides, relations = sides[:-1], relations[:-1]
    if not relations or any(each.startswith("\\") for each in relations):
        raise refusal(tokens, "condition")
    return compared(list(map(read, sides)), ("==" if each == "=" else each for each in relations))


def _are_opposite(first: Node, second: Node) -> bool:
    spell = Speller({})
    same_sides = list(map(spell, first.arguments)) == list(map(spell, second.arguments))
    return same_sides and {first.name[0], second.name[0]} == {"<", ">"}
