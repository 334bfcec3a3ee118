"""From a manuscript's statements to a model."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from ....basics.errors import InputError
from ...draft import syntax
from ...draft.hints import spelled_out
from ...draft.syntax import Node, Place, is_operation, shown
from ..listing import Entry, Listing, parts_of
from ..spelling import DELAY
from ..tokens import Token
from .clauses import Clause, clauses, note_left_out, refusal, spaced, split
from .cleaning import cleaned
from .definitions import Definition, Given, take_definitions
from .formulas import Context, formula_of
from .heads import whole_name
from .pulses import read_pulses
from .scanning import GREEK, scan
from .statements import Statement, sorted_clauses

_START = r"(?:0|t _ (?:\{ )?0(?: \})?)"
# Conditions on time that take nothing from a definition, and those that take nothing from a rate.
_ALWAYS = re.compile(rf"t >=? {_START}|.* (?:!=|\\notin|\\mathbb|\\infty).*")
_FROM_THE_START = re.compile(rf"t \\in [(\[] {_START} ,.*|{_START} <=? t .*")
_SPAN = re.compile(r"t \\in \[ 0 , (\d{1,9}(?:\.\d+)?) \]")
_RANGE = re.compile(r"([\d.]+) - ([\d.]+)")


def read_latex(text: str, known: Collection[str]) -> Listing:
    """`known` are names that the text is known to have, beside those that it defines."""
    listing = Listing()
    text, typed = cleaned(text, listing)
    typed = [(spelled_out(name), entry) for name, entry in typed]
    found = clauses(scan(text, listing))
    statements, others = sorted_clauses(found)
    rates = _rates(statements, listing)
    names = [*known, *(name.removesuffix("(0)") for name, _ in typed)]
    context = _context(statements, rates, names, listing)
    for name, each in rates.items():
        rate = _formula(each, context)
        if each.head.extra:
            rate = syntax.quotient(rate, formula_of(each.head.extra, context, rate.place))
        listing.rates[name] = Entry(rate, each.clause.place)
    read_pulses(statements, found, context, listing)
    _check_conditions(statements, found, context, bool(listing.jumps))
    values: Given = {}
    starts: Given = {}
    of_states = []
    for each in statements:
        if each.head.kind in ("value", "inverse") and each.head.name in rates:
            of_states.append(each)
        elif each.head.kind in ("value", "inverse", "start"):
            given = starts if each.head.kind == "start" else values
            given.setdefault(each.head.name, []).append(_read(each, context))
    for head, entry in typed:
        name = head.removesuffix("(0)")
        given = starts if name != head or name in rates else values
        given.setdefault(name, []).append(Definition(entry, entry.place))
    take_definitions(listing, values, starts)
    for each in of_states:
        _take_history(each, context, listing)
    _check_others(others, listing)
    spans = (_SPAN.fullmatch(spaced(each.tokens)) for each in found)
    listing.end = min((float(each[1]) for each in spans if each), default=None)
    return listing


def _mentions(tokens: Sequence[Token], names: Iterable[str]) -> bool:
    """By first letters and whole words, since the tokens have not yet been read as names."""
    stems = {name.partition("_")[0] for name in names}
    beginnings = stems | {each[0] for each in stems if each not in GREEK}
    return any(
        each.text in beginnings and before.text != "_"
        for before, each in pairwise([*tokens[:1], *tokens])
    )


def _rates(statements: list[Statement], listing: Listing) -> dict[str, Statement]:
    """Not every derivative is the model's: not “where dI/dt = 0”, nor that of N = S + I + R."""
    found = [each for each in statements if each.head.kind == "rate"]
    displayed = {each.head.name for each in found if each.clause.mode != "inline"}
    totals = {
        each.head.name
        for each in statements
        if each.head.kind == "value"
        and {"+", "-", "*", "/"} & {e.text for e in each.right} == {"+"}
        if _mentions(each.right, (other.head.name for other in found))
    }
    rates: dict[str, Statement] = {}
    for each in found:
        name, clause = each.head.name, each.clause
        remark = displayed and (name in displayed or spaced(each.right) == "0")
        if name in totals or (clause.mode == "inline" and remark):
            note_left_out(listing.note, clause.tokens)
        elif (first := rates.setdefault(name, each).clause) is not clause:
            raise clause.place.repetition(f"{shown(name)}′", first.place)
    if rates:
        return rates
    for each in statements:
        if re.search(r"\bd [WB]\b", spaced(each.right)):
            raise refusal(each.clause.tokens, "noise")
    raise Place().refusal("paste.no-derivative")


def _context(
    statements: list[Statement], rates: dict[str, Statement], known: list[str], listing: Listing
) -> Context:
    first, *rest = sorted(rates.values(), key=lambda each: each.head.primed)
    [clock] = first.head.arguments
    for each in rest:
        if each.head.arguments != (clock,) and not each.head.primed:
            raise refusal(each.clause.tokens, "partial")
    values = [e for e in statements if e.head.kind == "value" and e.head.name not in rates]
    functions = {e.head.name: e.head.arguments for e in values if {*e.head.arguments} - {clock}}
    varying = {each.head.name for each in values if each.head.arguments == (clock,)}
    newly = {clock, *rates, *varying}
    while newly := {e.head.name for e in values if _mentions(e.right, newly)} - varying:
        varying |= newly
    names = {*known, *(each.head.name for each in statements)}
    return Context(listing.note, names, rates.keys(), functions, varying, clock)


def _formula(statement: Statement, context: Context) -> Node:
    formula = formula_of(statement.right, context, statement.clause.place)
    if statement.left_out:
        note_left_out(context.note, statement.left_out)
    return formula


def _read(statement: Statement, context: Context) -> Definition:
    head, place = statement.head, statement.clause.place
    own = () if head.arguments == (context.clock,) else head.arguments
    aside = Listing()
    clock = "" if context.clock in own else context.clock
    local = replace(context, note=aside.note, known=context.known | set(own), clock=clock)
    try:
        formula = _formula(statement, local)
    except InputError as error:
        return Definition(error, place)
    if head.kind == "inverse":
        formula = syntax.quotient(syntax.number(1, place), formula)
    if (ends := _RANGE.fullmatch(spaced(statement.right))) and (aside.number(formula) or 0) < 0:
        aside.guesses.append(place.guess("difference", text=ends[0]))
    return Definition(Entry(formula, place, own), place, aside.guesses)


def _take_history(statement: Statement, context: Context, listing: Listing) -> None:
    """I(θ) = … is the past of a model with delays. Any other value of a state is a remark."""
    head = statement.head
    entries = (*listing.rates.values(), *listing.definitions.values())
    parts = (part for each in entries for part in parts_of(each.formula))
    if len(head.arguments) == 1 and any(is_operation(each, DELAY) for each in parts):
        read = _read(statement, replace(context, clock=head.arguments[0]))
        past, given = read.entry, listing.definitions.keys()
        if isinstance(past, Entry) and listing.reached([past.formula]).keys() <= given:
            listing.add(listing.histories, head.name, past)
            listing.guesses += read.notes
            return
    note_left_out(listing.note, statement.clause.tokens)


def _check_conditions(
    statements: list[Statement], found: list[Clause], context: Context, pulsed: bool
) -> None:
    """An equation that holds only sometimes is refused: without its condition it is another."""
    kinds = {
        id(each.clause): each.head.kind
        for each in statements
        if each.head.kind == "rate"
        or (each.head.kind == "value" and each.head.name not in context.states)
    }
    for before, clause in pairwise(found):
        relations, text = clause.sides()[1], spaced(clause.tokens)
        beside = clause.row == before.row and clause.mode != "inline"
        attached = beside or clause.words_before in (["for"], ["if"], ["when"])
        if not (attached and id(before) in kinds and relations and relations[0] != "="):
            continue
        whole_run = kinds[id(before)] == "rate" and _FROM_THE_START.fullmatch(text)
        always = pulsed or whole_run or _ALWAYS.fullmatch(text) or _SPAN.fullmatch(text)
        on_time = _mentions(clause.tokens, [context.clock]) and not always
        on_state = _mentions(clause.tokens, context.states) and not re.search(
            r">=? 0$|mathbb", text
        )
        if on_time or on_state:
            raise refusal(clause.tokens, "condition")


def _check_others(others: list[Clause], listing: Listing) -> None:
    """S + I + R = 1 is a remark, unless it is all that says what R is."""
    unknown = listing.missing(listing.formulas())
    for clause in others:
        terms = {whole_name(each) for each in split(clause.tokens, ("+", "-", "="))[0]}
        terms |= {each.text for each in clause.tokens if clause.mode != "inline"}
        if terms & listing.rates.keys() and terms & unknown.keys():
            raise refusal(clause.tokens, "algebraic")
        note_left_out(listing.note, clause.tokens)
