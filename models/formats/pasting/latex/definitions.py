"""A manuscript's definitions. Those that the equations need must convert; the rest need not."""

from dataclasses import dataclass, field

from ....basics.errors import InputError
from ....basics.guesses import Guess
from ...draft.syntax import Place, shown
from ..listing import Entry, Listing, names_in
from ..spelling import Speller
from ..tokens import beyond_equations
from .heads import COUNTERS
from .symbols import loosely


@dataclass(frozen=True)
class Definition:
    entry: Entry | InputError
    place: Place
    notes: list[Guess] = field(default_factory=list)  # said only if it is kept


Given = dict[str, list[Definition]]  # a manuscript may define a name more than once


def take_definitions(listing: Listing, values: Given, starts: Given) -> None:
    _match_spellings(listing, values, starts)
    for name, given in starts.items():
        if name in listing.rates:
            listing.starts[name] = _settled(listing, f"{name}(0)", given)
        elif name in values:
            listing.note(given[0].place, "left-out", text=f"{name}(0) = …")
        else:  # N(0) = 1000, where N is constant
            values[name] = given
            listing.note(given[0].place, "constant", text=f"{name}(0)", name=name)
    listing.definitions = {
        name: first.entry for name, (first, *_) in values.items() if isinstance(first.entry, Entry)
    }
    needed = listing.reached(listing.formulas())
    kept = {}
    for name, given in values.items():
        if name in needed:
            kept[name] = _settled(listing, name, given)
        elif name in COUNTERS and any(each.endswith(f"_{name}") for each in listing.rates):
            raise beyond_equations(given[0].place, "array", f"{name} = …")
        elif name in COUNTERS and listing.jumps:
            continue
        elif _stands_alone(listing, name, set(needed)):
            kept[name] = _settled(listing, name, given[:1])
        else:
            listing.note(given[0].place, "left-out", text=f"{name} = …")
    listing.definitions = kept


def _match_spellings(listing: Listing, values: Given, starts: Given) -> None:
    """A value for beta1 is one for beta_1, if nothing uses the first or defines the second."""
    entries = (each.entry for given in (*values.values(), *starts.values()) for each in given)
    formulas = [*listing.formulas(), *(e.formula for e in entries if isinstance(e, Entry))]
    used = {each.name for formula in formulas for each in names_in(formula)}
    for given, wanted in ((values, used - listing.rates.keys()), (starts, set(listing.rates))):
        spare = {loosely(each): each for each in given if each not in wanted}
        for name in sorted(wanted - given.keys()):
            if other := spare.pop(loosely(name), None):
                given[name] = given.pop(other)
                listing.note(given[name][0].place, "read-as", text=other, read=name)


def _stands_alone(listing: Listing, name: str, needed: set[str]) -> bool:
    """Whether a definition that the equations do not need has all that it needs itself."""
    entry = listing.definitions.get(name)
    if entry is None or entry.arguments:
        return False
    extra = listing.reached([entry.formula]).keys() - needed - listing.rates.keys()
    inputs = [listing.definitions.get(each) for each in extra]
    return name not in extra and all(each and not each.arguments for each in inputs)


def _settled(listing: Listing, name: str, given: list[Definition]) -> Entry:
    """Of N = S + I + R and N = 1000 the first is used, unless an initial value needs N."""
    spell = Speller({})
    distinct: dict[str, Entry] = {}
    for each in given:
        if isinstance(each.entry, InputError):
            raise each.entry
        distinct.setdefault(spell(each.entry.formula), each.entry)
        listing.guesses += each.notes
    first, *others = distinct.values()
    if not others:
        return first
    number, total = sorted((first, others[0]), key=lambda each: any(names_in(each.formula)))
    of_states = any(each.name in listing.rates for each in names_in(total.formula))
    if len(others) > 1 or any(names_in(number.formula)) or not of_states:
        earlier, *_, later = sorted(each.place for each in distinct.values())
        raise later.repetition(shown(name), earlier)
    at_start = name in listing.reached(each.formula for each in listing.starts.values())
    chosen, other = (number, total) if at_start else (total, number)
    listing.note(other.place, "left-out", text=shown(f"{name} = {spell(other.formula)}"))
    return chosen
