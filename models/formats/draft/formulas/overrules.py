"""The lines by which a source overrules the new infections, disease-free state or history."""

from typing import TYPE_CHECKING

from sympy import Expr, Symbol

from ....core.declaration import symbol
from ..declarations import Role, Subject
from ..syntax import Node, Place

if TYPE_CHECKING:
    from .resolution import Resolver


def overruled(resolver: "Resolver", subject: Subject) -> dict[Symbol, Expr]:
    given = formulas_given(resolver, subject)
    return {symbol(name): resolver.expression(formula) for name, formula in given.items()}


def formulas_given(resolver: "Resolver", subject: Subject) -> dict[str, Node]:
    formulas: dict[str, Node] = {}
    places: dict[str, Place] = {}
    for each in resolver.draft.overrules:
        if each.subject == subject:
            state, place = resolver.declaration(each.state), each.state.place
            if state.role is not Role.STATE:
                raise place.refusal("not-a-state", name=state.name)
            if (first := places.setdefault(state.name, place)) is not place:
                raise place.refusal("repeated", name=state.name, first=first.line)
            formulas[state.name] = each.formula
    return formulas
