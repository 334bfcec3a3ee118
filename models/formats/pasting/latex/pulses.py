"""Impulsive equations: S(nT^+) = (1 - p)S(nT), or \\Delta S = -pS with t = nT beside it."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...draft import syntax
from ...draft.syntax import Node, operation
from ..listing import Jump, Listing
from ..tokens import Token, beyond_equations
from .clauses import Clause, note_left_out, texts_of, unbraced, written
from .formulas import Context, formula_of
from .heads import COUNTERS, is_moment
from .statements import Statement

_CLOCK = re.compile(rf"t(?:_[{''.join(COUNTERS)}])?")
_NEXT = re.compile(rf"\([{''.join(COUNTERS)}]\+1\)")


def _plain(tokens: Sequence[Token]) -> str:
    return "".join(texts_of(unbraced(tokens)))


def read_pulses(
    statements: Sequence[Statement], clauses: list[Clause], context: Context, listing: Listing
) -> None:
    moments = [
        (each.place, sides[-1])
        for each in clauses
        for sides, relations in [each.sides()]
        if {*relations} == {"="} and is_moment(sides)
    ]
    series: dict[str, Jump] = {}
    for statement in statements:
        head, right, clause = statement.head, statement.right, statement.clause
        if head.kind not in ("pulse", "increase"):
            continue
        if head.name not in context.states:
            note_left_out(listing.note, clause.tokens)
            continue
        moment, now = list(head.extra), _plain(head.extra) or context.clock
        if _CLOCK.fullmatch(now) and moments:  # said after it, or else before it
            moment = next(
                (tokens for place, tokens in moments if place > clause.place), moments[-1][1]
            )
        jump = series.get(_plain(moment)) or _jump(moment, context, clause)
        new = formula_of(right, replace(context, now=now), clause.place)
        old = syntax.name(head.name, clause.place)
        if head.name in jump.changes:
            raise clause.place.repetition(head.name, jump.place)
        if head.kind == "increase" or new.name != head.name:
            jump.changes[head.name] = operation("+", old, new) if head.kind == "increase" else new
        series[_plain(moment)] = jump
    listing.jumps += [each for each in series.values() if each.changes]


def _jump(moment: list[Token], context: Context, clause: Clause) -> Jump:
    def read(tokens: Sequence[Token]) -> Node:
        return formula_of(tokens, context, clause.place)

    if len(moment) == 1 and moment[0].kind == "number":
        return Jump(read(moment), None, {}, clause.place)
    counters = [each for each in moment if each.kind == "letter" and each.text in COUNTERS]
    rest = moment[5:] if _NEXT.match(_plain(moment)) else [e for e in moment if e not in counters]
    if len(counters) != 1 or not rest or any(each.text in "+-_/(" for each in rest):
        raise beyond_equations(clause.place, "moments", written(moment or clause.tokens))
    return Jump(None, read([each for each in rest if each.text != "*"]), {}, clause.place)
