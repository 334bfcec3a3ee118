"""Madonna's PULSE(volume, first, interval) stands in a rate. Typed text has it as a jump."""

from dataclasses import replace

from ..draft import syntax
from ..draft.syntax import Kind, Node, is_operation, operation
from .listing import Listing, parts_of
from .spelling import Speller
from .tokens import beyond_equations

PULSE = "pulse"

# What is left of a formula without its pulses, if anything, and each pulse with its size there.
Parts = tuple[Node | None, list[tuple[Node, Node]]]


def as_jumps(listing: Listing) -> None:
    splitter, spell = _Splitter(listing), Speller({})
    series: dict[tuple[str, ...], tuple[Node, dict[str, Node]]] = {}
    for state, entry in listing.rates.items():
        rest, pulses = splitter.split(entry.formula)
        listing.rates[state] = replace(entry, formula=rest or syntax.number(0, entry.place))
        for pulse, size in pulses:
            _, changes = series.setdefault(tuple(map(spell, pulse.arguments[1:])), (pulse, {}))
            changes[state] = operation(
                "+", changes.get(state, syntax.name(state, size.place)), size
            )
    for key, entry in list(listing.definitions.items()):
        if rest := splitter.named(key)[0]:
            listing.definitions[key] = replace(entry, formula=rest)
        else:
            del listing.definitions[key]
    for entry in listing.starts.values():
        splitter.refuse_any(entry.formula)
    for pulse, changes in series.values():
        _, first, interval = pulse.arguments
        listing.note(pulse.place, "pulse")
        if (length := listing.number(interval)) is not None and length <= 0:
            listing.jump_at(first, changes, pulse.place)
        else:
            listing.jump_every(first, interval, changes, pulse.place)


class _Splitter:
    def __init__(self, listing: Listing) -> None:
        self.definitions = dict(listing.definitions)
        self.found: dict[str, Parts] = {}
        formulas = listing.all_formulas()
        self.any = any(is_operation(e, PULSE) for formula in formulas for e in parts_of(formula))

    def named(self, key: str) -> Parts:
        if key not in self.found:
            formula = self.definitions[key].formula
            self.found[key] = formula, []  # a circular definition is refused later
            self.found[key] = self.split(formula)
        return self.found[key]

    def refuse_any(self, node: Node) -> None:
        for pulse, _ in self.split(node)[1]:
            raise beyond_equations(pulse.place, "pulse", "PULSE")

    def split(self, node: Node) -> Parts:
        if not self.any:
            return node, []
        if node.kind is Kind.NAME and node.name in self.definitions:
            rest, pulses = self.named(node.name)
            return rest and node, pulses
        if is_operation(node, PULSE):
            for each in node.arguments:
                self.refuse_any(each)
            return None, [(node, node.arguments[0])]
        parts = [self.split(each) for each in node.arguments]
        pulsed = [index for index, (_, pulses) in enumerate(parts) if pulses]
        if not pulsed:
            return node, []
        if node.name == "+":
            rests = [rest for rest, _ in parts if rest]
            merged: dict[Node, Node] = {}
            for pulse, size in (each for _, pulses in parts for each in pulses):
                merged[pulse] = operation("+", merged[pulse], size) if pulse in merged else size
            return operation("+", *rests) if rests else None, list(merged.items())
        index = pulsed[0]
        if len(pulsed) > 1 or not (node.name in ("-", "*") or (node.name == "if" and index)):
            raise beyond_equations(parts[index][1][0][0].place, "pulse", "PULSE")

        def swapped(new: Node, others: tuple[Node, ...] = node.arguments) -> Node:
            return replace(node, arguments=(*others[:index], new, *others[index + 1 :]))

        rest, pulses = parts[index]
        if node.name == "if":
            zero = syntax.number(0, node.place)
            otherwise = (node.arguments[0], zero, zero)
            return swapped(rest or zero), [(e, swapped(size, otherwise)) for e, size in pulses]
        return rest and swapped(rest), [(each, swapped(size)) for each, size in pulses]
