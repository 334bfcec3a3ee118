"""Four lanes as one number, so that a kernel's ordinary arithmetic becomes vector instructions.

`packed(array)` is the same memory with a pack for each four numbers of its last axis. Left to
itself, the compiler vectorises a loop only after testing whether its arrays overlap, which costs
more than a dozen lanes' work, and not at all where the loop branches.
"""

import math
import operator
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import types
from numba.core.cgutils import get_or_insert_function, unpack_tuple
from numba.core.typeconv import Conversion
from numba.extending import (
    lower_builtin,
    lower_cast,
    models,
    register_model,
    type_callable,
)
from numba.np.arrayobj import populate_array
from numpy.typing import NDArray

from .jit import borrowing

Array: TypeAlias = NDArray[np.float64]

WIDE = 4
_VECTOR = ir.VectorType(ir.DoubleType(), WIDE)


class _Pack(types.Type):  # type: ignore[misc]
    """A plain number stands for a pack with that number in every lane."""

    def can_convert_from(self, _context: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, types.Number) else None

    def unify(self, _context: Any, other: Any) -> Any:
        return self if isinstance(other, types.Number) else None


_PACK = _Pack("pack")
register_model(_Pack)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def _spread(context: Any, builder: Any, kind: Any, _to: Any, number: Any) -> Any:
    pack, number = _VECTOR(None), context.cast(builder, number, kind, types.float64)
    for lane in range(WIDE):
        pack = builder.insert_element(pack, number, ir.IntType(32)(lane))
    return pack


lower_cast(types.Number, _Pack)(_spread)


def _define(function: Any, emit: Callable[..., Any], count: int = 2, result: Any = _PACK) -> None:
    """What a function does in a kernel when any of its arguments is a pack."""
    kinds = (_PACK,) * count

    def typed(*given: Any) -> Any:
        return result(*kinds) if _PACK in given else None

    typers = (lambda a: typed(a), lambda a, b: typed(a, b), lambda a, b, c: typed(a, b, c))
    type_callable(function)(lambda _: typers[count - 1])
    lower_builtin(function, *kinds)(lambda _, builder, __, packs: emit(builder, *packs))


def _intrinsic(name: str) -> Callable[..., Any]:
    shape, name = ir.FunctionType(_VECTOR, [_VECTOR]), f"llvm.{name}.v{WIDE}f64"
    return lambda b, pack: b.call(get_or_insert_function(b.module, shape, name), [pack])


def _is_not_zero(builder: Any, pack: Any) -> Any:
    return builder.fcmp_unordered("!=", pack, _VECTOR(None))


def choose(condition: Any, then: Any, otherwise: Any) -> Any:
    """Lane by lane, `then` where the condition is not zero."""
    return np.where(condition, then, otherwise)


def in_any(pack: Any) -> bool:
    """Whether any lane is not zero."""
    return bool(np.any(pack))


def packed(array: Array) -> Array:
    """Of an array whose last axis is `padded`."""
    return array.reshape(*array.shape[:-1], -1, WIDE)


@borrowing
def packs_of(lanes: int) -> int:
    return (lanes + WIDE - 1) // WIDE


@borrowing
def padded(lanes: int) -> int:
    return packs_of(lanes) * WIDE


for _name, _instruction in (("add", "fadd"), ("sub", "fsub"), ("mul", "fmul"), ("truediv", "fdiv")):
    for _operation in (_name, f"i{_name}"):
        _define(getattr(operator, _operation), getattr(ir.IRBuilder, _instruction))
_define(operator.neg, ir.IRBuilder.fneg, 1)
_define(abs, _intrinsic("fabs"), 1)
_define(math.sqrt, _intrinsic("sqrt"), 1)
# As in Python, the first is kept where either is NaN.
_define(max, lambda b, first, other: b.select(b.fcmp_ordered(">", other, first), other, first))
_define(min, lambda b, first, other: b.select(b.fcmp_ordered("<", other, first), other, first))
_define(choose, lambda b, condition, *either: b.select(_is_not_zero(b, condition), *either), 3)
_BITS = ir.IntType(WIDE)
_define(
    in_any,
    lambda b, pack: b.icmp_unsigned("!=", b.bitcast(_is_not_zero(b, pack), _BITS), _BITS(0)),
    1,
    types.boolean,
)


def _view(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    plain = context.make_array(signature.args[0])(context, builder, arguments[0])
    view = context.make_array(signature.return_type)(context, builder)
    *shape, lanes = unpack_tuple(builder, plain.shape)
    *strides, _ = unpack_tuple(builder, plain.strides)
    size = lanes.type(8 * WIDE)
    data = builder.bitcast(plain.data, view.data.type)
    shape.append(builder.udiv(lanes, lanes.type(WIDE)))
    populate_array(view, data, shape, [*strides, size], size, meminfo=None)
    return view._getvalue()


type_callable(packed)(lambda _: lambda array: types.Array(_PACK, array.ndim, "C", aligned=False))
lower_builtin(packed, types.Array)(_view)
