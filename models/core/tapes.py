"""A model's tapes. Their variables are the states and then time; parameters keep their order."""

from collections.abc import Iterable, Mapping, Sequence

import sympy
from sympy import Basic, Expr, Symbol

from ..basics.caching import per_model
from ..tape.derivatives import jacobian
from ..tape.graph import Tape
from ..tape.lowering import Lowering
from .declaration import TIME, Model


class ModelLowering(Lowering):
    """A graph over a model's names, with its `rates`. `extra` variables follow states and time."""

    def __init__(
        self, model: Model, extra: Iterable[Symbol], definitions: Mapping[Symbol, Expr]
    ) -> None:
        parameters = [parameter.symbol for parameter in model.parameters]
        super().__init__([*model.states, TIME, *extra], parameters, definitions)
        self.rates = self.nodes(list(model.equations.values()))


@per_model
def _plain_lowering(model: Model) -> ModelLowering:
    return ModelLowering(model, (), model.derived)


def lowering(model: Model, extra: Sequence[Symbol] = ()) -> ModelLowering:
    """A graph of the caller's own. Without `extra`, all number the rates' nodes alike."""
    return ModelLowering(model, extra, model.derived) if extra else _plain_lowering(model).copy()


def lowering_along_runs(model: Model) -> ModelLowering:
    """The further variables are the delayed values, for which a history stands in at first."""
    if not model.delays:
        return lowering(model)
    stored = {each: sympy.Dummy() if each in model.history else each for each in model.delays}
    definitions = dict(model.derived)
    for each, before in model.history.items():
        early = sympy.Lt(TIME, model.delays[each], evaluate=False)
        definitions[each] = Basic.__new__(sympy.ITE, early, before, stored[each])
    return ModelLowering(model, stored.values(), definitions)


@per_model
def tape_of(model: Model, expressions: tuple[Basic | float, ...]) -> Tape:
    """Any formulas or conditions in the model's names."""
    return _tape(lowering(model), expressions)


@per_model
def tape_along_runs(model: Model, expressions: tuple[Basic | float, ...]) -> Tape:
    """The same, with the delayed values as further variables."""
    if not model.delays:
        return tape_of(model, expressions)
    return _tape(lowering_along_runs(model), expressions)


def _tape(builder: Lowering, expressions: tuple[Basic | float, ...]) -> Tape:
    return builder.tape([e if isinstance(e, Basic) else sympy.Float(e) for e in expressions])


@per_model
def start_tape(model: Model) -> Tape:
    return _tape(lowering(model), tuple(model.initial[each] for each in model.states))


@per_model
def rates_tape(model: Model) -> Tape:
    return tape_of(model, tuple(model.equations.values()))


@per_model
def delayed_rates_tape(model: Model) -> Tape:
    """The rates, with the delayed values as further variables and no history."""
    return _tape(lowering(model, list(model.delays)), tuple(model.equations.values()))


@per_model
def jacobian_tape(model: Model) -> Tape:
    """The n² partial derivatives of the rates by the states, row after row."""
    builder = lowering(model)
    return builder.graph.tape(jacobian(builder.graph, builder.rates, range(len(model.states))))
