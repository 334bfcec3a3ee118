"""SBML's reactions as flows."""

from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any

from ..draft import syntax
from ..draft.declarations import Declaration, Draft, DraftFlow, Role
from ..draft.hints import unsupported
from ..draft.syntax import Node, operation, shown
from .formulas import MathReader, id_of, place_of


@dataclass(frozen=True)
class _Pool:
    """The state that a species' reactions change."""

    state: str
    size: Node | None  # what a change of amount is divided by
    conversion: str  # the parameter that it is multiplied by, if any

    @property
    def scale(self) -> tuple[str, str]:
        return self.size.name if self.size else "", self.conversion


class Reactions:
    """Reads the rate laws first, so that the names which they use are known."""

    def __init__(self, model: Any, draft: Draft, math: MathReader) -> None:
        self.model, self.draft, self.math = model, draft, math
        self.pools: dict[str, _Pool] = {}
        self.species = {each.getId() for each in model.getListOfSpecies()}
        self.local_parameters: list[Declaration] = []
        reactions = list(model.getListOfReactions())
        self.local_count = Counter(each.getId() for one in reactions for each in _locals(one))
        self.laws = [(each, self._law(each)) for each in reactions]
        self.counts = {
            (index, position): math.read(reference.getStoichiometryMath())
            for index, each in enumerate(reactions)
            for position, (_, reference) in enumerate(references_of(each))
            if reference.isSetStoichiometryMath()
        }

    def admit(self, species: Any, state: str, size: Node | None) -> None:
        """Let reactions change a species. Others are on the boundary, and stay as they are."""
        conversion = species.getConversionFactor() or self.model.getConversionFactor()
        self.math.used.add(conversion)
        self.pools[species.getId()] = _Pool(state, size, conversion)

    def declare(self, quantity: Callable[[Any, float], None], ruled: Collection[str]) -> None:
        """`quantity` declares a stoichiometry that has an id of its own."""
        for each in self.local_parameters:
            self.draft.declare(each)
        for index, (reaction, law) in enumerate(self.laws):
            fixed: dict[str, float] = {}
            variable: list[tuple[str, int, Node]] = []
            for position, (sign, reference) in enumerate(references_of(reaction)):
                species, place, own = reference.getSpecies(), place_of(reference), reference.getId()
                if species not in self.species:
                    raise place.refusal("undefined", name=shown(species))
                count = reference.getStoichiometry() if reference.isSetStoichiometry() else 1.0
                formula = self.counts.get((index, position))
                if own and (own in ruled or own in self.math.used):
                    quantity(reference, count)
                    formula = syntax.name(own, place)
                if species in self.pools and formula:
                    variable.append((species, sign, formula))
                elif species in self.pools:
                    fixed[species] = fixed.get(species, 0) + sign * count
            self._add_flows(index, reaction, law, fixed, variable)

    def _add_flows(
        self,
        index: int,
        reaction: Any,
        law: Node,
        fixed: dict[str, float],
        variable: list[tuple[str, int, Node]],
    ) -> None:
        moves = [(a, b, syntax.number(n, law.place)) for a, b, n in self._paired(fixed)]
        moves += [(s, None, n) if sign < 0 else (None, s, n) for s, sign, n in variable]
        if len(moves) > 2 or reaction.getId() in self.math.used:
            name = id_of(reaction) if reaction.getId() else self.math.fresh("reaction")
            self.draft.declare(Declaration(name, Role.DERIVED, place_of(reaction), law))
            law = syntax.name(name, law.place)
        for source, target, count in moves:
            pool = self.pools[source or target or ""]
            factors = [operation("1/", pool.size)] if pool.size else []
            conversion = [syntax.name(pool.conversion, law.place)] if pool.conversion else []
            ends = [
                syntax.name(self.pools[e].state, law.place) if e else None for e in (source, target)
            ]
            rate = operation("*", count, law, *factors, *conversion)
            volume = pool.size or syntax.number(1, law.place)
            event = index, operation("*", count, *conversion), volume
            self.draft.flows.append(DraftFlow(ends[0], ends[1], rate, event))

    def _paired(self, net: dict[str, float]) -> list[tuple[str | None, str | None, float]]:
        """S + I → 2I moves one from S to I. What finds no partner is a birth or a death."""
        losses = [name for name, count in net.items() if count < 0]
        gains = [name for name, count in net.items() if count > 0]
        if len(losses) == len(gains) == 1:
            source, target = losses[0], gains[0]
            alike = self.pools[source].scale == self.pools[target].scale
            if alike and net[source] == -net[target]:
                return [(source, target, net[target])]
        return [
            *((name, None, -net[name]) for name in losses),
            *((None, name, net[name]) for name in gains),
        ]

    def _law(self, reaction: Any) -> Node:
        place, law = place_of(reaction), reaction.getKineticLaw()
        if reaction.isSetFast() and reaction.getFast():
            raise unsupported(place, "fast", reaction.getId())
        if law is None:
            raise place.refusal("sbml.no-math", name=shown(f"kineticLaw ({reaction.getId()})"))
        names = {}
        for each in _locals(reaction):
            own = id_of(each)
            shared = self.local_count[own] > 1 or own in self.math.taken
            names[own] = self.math.fresh(f"{reaction.getId()}_{own}" if shared else own)
            if not each.isSetValue():
                raise place_of(each).refusal("sbml.no-value", name=own)
            value = syntax.number(each.getValue(), place_of(each))
            self.local_parameters.append(
                Declaration(names[own], Role.PARAMETER, value.place, value)
            )
        return self.math.read(law, names)


def _locals(reaction: Any) -> list[Any]:
    law = reaction.getKineticLaw()
    return [law.getParameter(index) for index in range(law.getNumParameters())] if law else []


def references_of(reaction: Any) -> list[tuple[int, Any]]:
    return [
        *((-1, each) for each in reaction.getListOfReactants()),
        *((1, each) for each in reaction.getListOfProducts()),
    ]
