"""Where gains that equal losses do not show that a state is at rest.

In D·exp(y)·(1 − x) − x at y = 36, the last term is lost beside the gain D·exp(y), and every point
with x = 1 seems to rest. In (1 − x)/(1 − x)², gains and losses are equal where both are infinite.
"""

from functools import reduce

from ...basics.caching import recent
from ...core.declaration import Model
from ...tape import machine as op
from ...tape.graph import Tape
from ..structure.conservation import counters
from ..structure.gains_losses import Signs, turnover

# A term is lost in rounding, so a continuum may be false; or a divisor is zero but for rounding.
SWAMPED, POLE = 1.0, 2.0

_LOST = 1e-12  # a term this small beside its neighbour moves the balance about as rounding does
_UNDERFLOW = 1e-290
_TRUTHS = {op.LESS, op.LESS_EQUAL, op.EQUAL, op.SIGN, op.FLOOR}
_ZERO_WITH_FIRST = {op.NEG, op.ABS, op.SQRT, op.POW, op.SHARE_POW, op.DIV, op.MUL}


@recent
def doubts(model: Model, signs: Signs) -> Tape:
    """The worst doubt about any rate but a counter's, or 0."""
    split = turnover(model, signs)
    graph, rates, parts = split.graph.copy(), split.rates, split.parts
    do, zero, lost = graph.apply, graph.zero, graph.constant(_LOST)
    doubt: dict[int, int] = {}
    cancelled: dict[int, int] = {}  # whether a node is zero because terms cancel

    def size(node: int) -> int:
        return do(op.ADD, *parts[node])

    def worst(*nodes: int) -> int:
        return reduce(lambda a, b: do(op.MAX, a, b), set(nodes) - {zero}, zero)

    def is_lost(small: int, large: int) -> int:
        return do(op.MUL, do(op.LESS, zero, small), do(op.LESS, small, do(op.MUL, lost, large)))

    def unless_times_zero(node: int, factor: int) -> int:
        counts = worst(do(op.LESS, zero, size(factor)), doubt.get(factor, zero))
        return do(op.SELECT, counts, doubt.get(node, zero), zero)

    for node in graph.needed_for(rates):
        operation, *operands = graph.nodes[node]
        if node not in parts or not operands or not parts.keys() >= set(operands):
            continue
        a, b, inherited = operands[0], operands[-1], [doubt.get(each, zero) for each in operands]
        if operation in (op.ADD, op.SUB):
            own = worst(is_lost(size(a), size(b)), is_lost(size(b), size(a)), *inherited)
            cancelled[node] = do(op.LESS, do(op.ABS, node), do(op.MUL, lost, size(node)))
        elif operation == op.MUL:
            own = worst(unless_times_zero(a, b), unless_times_zero(b, a))
        elif operation == op.DIV:
            pole = do(op.MUL, graph.constant(POLE), cancelled.get(b, zero))
            own = worst(doubt.get(a, zero), unless_times_zero(b, a), pole)
        elif operation == op.SELECT:
            own = do(op.SELECT, a, *inherited[1:])
        elif operation in (op.MIN, op.MAX):
            own = do(op.SELECT, do(op.EQUAL, node, a), *inherited)
        elif operation in (op.TANH, op.ERF):
            own = worst(do(op.LESS, do(op.SUB, graph.one, do(op.ABS, node)), lost), *inherited)
        elif operation == op.ATAN:
            own = worst(is_lost(graph.one, do(op.ABS, a)), *inherited)
        elif operation == op.EXP:
            own = do(op.LESS, node, graph.constant(_UNDERFLOW))
        else:
            own = zero if operation in _TRUTHS else worst(*inherited)
        doubt[node] = own
        if operation in _ZERO_WITH_FIRST:
            factors = operands if operation == op.MUL else [a]
            cancelled[node] = worst(*(cancelled.get(each, zero) for each in factors))
    active = (rate for rate, idle in zip(rates, counters(model), strict=True) if not idle)
    return graph.tape([worst(*(doubt.get(rate, zero) for rate in active))])
