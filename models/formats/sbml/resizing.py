"""The size that a compartment has just after an event, in terms of the values just before it."""

from collections.abc import Mapping
from dataclasses import replace

from ...basics.limits import MAX_DEFINITIONS
from ..draft import syntax
from ..draft.declarations import Declaration, Draft, DraftEvent, Role
from ..draft.dependence import inputs_of, resting_on
from ..draft.syntax import Node, operation, quotient
from .formulas import MathReader


def with_amounts_kept(
    event: DraftEvent, homes: Mapping[str, Node], draft: Draft, math: MathReader
) -> DraftEvent:
    """A jump in size dilutes a concentration, though a rate rule governs it between jumps.

    `homes` gives the compartment of each such species.
    """
    values = {target.name: value for target, value in event.assignments}
    targets = filter(None, map(draft.find, values))
    affected = resting_on(draft, targets) & inputs_of(draft, homes.values())
    ruled = sorted((each for each in affected if each.role is Role.DERIVED), key=lambda e: e.place)
    count = len(draft.having(Role.DERIVED)) + len(ruled)
    event.time.place.require_at_most("definitions", count, MAX_DEFINITIONS)
    after = values | {e.name: syntax.name(math.fresh(f"{e.name}_after"), e.place) for e in ruled}
    for each in ruled:
        formula = syntax.substituted(each.formula, after)
        draft.declare(Declaration(after[each.name].name, Role.DERIVED, each.place, formula))
    for species, size in homes.items():
        if size.name in after:
            before = values.get(species, syntax.name(species, size.place))
            values[species] = operation("*", before, quotient(size, after[size.name]))
    own = [(target, values[target.name]) for target, _ in event.assignments]
    added = values.keys() - {target.name for target, _ in own}
    more = [(syntax.name(each, homes[each].place), values[each]) for each in homes if each in added]
    return replace(event, assignments=(*own, *more))
