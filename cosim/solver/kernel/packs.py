"""Loops over short arrays, four numbers at a time.

LLVM leaves them scalar, because it cannot tell that the arrays do not overlap. A formula gives the
same bits for a number as for a pack, so a result does not depend on its place in an array.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import intrinsic, lower_builtin, models, register_model

from cosim.solver.kernel.jit import inlined, unsigned

_WIDTH = 4
_DOUBLE, _INTEGER = ir.DoubleType(), ir.IntType(32)
_VECTOR = ir.VectorType(_DOUBLE, _WIDTH)


class _Pack(types.Type):  # type: ignore[misc]
    """Four numbers."""


class _Places(types.Type):  # type: ignore[misc]
    """An index that stands for four places in a row."""


_PACK, _PLACES, _ROW = _Pack("Pack"), _Places("Places"), types.float64[::1]
register_model(_Pack)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))
register_model(_Places)(lambda manager, kind: models.PrimitiveModel(manager, kind, ir.IntType(64)))


def _places_from(typing_context: Any, first: Any) -> Any:
    return _PLACES(types.uint64), lambda _, __, ___, values: values[0]


places_from = intrinsic(_places_from)


def elementwise(formula: Callable[..., None]) -> Callable[..., None]:
    """`formula(at, ...)` becomes `loop(count, ...)`, which applies it at each place below `count`."""
    apply = inlined(formula)

    def loop(count: int, *given: Any) -> None:
        whole = count // _WIDTH * _WIDTH
        for first in range(0, whole, _WIDTH):
            apply(places_from(first), *given)
        for place in range(unsigned(whole), unsigned(count)):
            apply(place, *given)

    loop.__qualname__ = formula.__qualname__
    return inlined(loop)


def _widen(builder: Any, value: Any) -> Any:
    if value.type == _VECTOR:
        return value
    first = builder.insert_element(_VECTOR(ir.Undefined), value, _INTEGER(0))
    return builder.shuffle_vector(first, first, ir.VectorType(_INTEGER, _WIDTH)(None))


def arithmetic(emit: Callable[..., Any], *kinds: Any) -> Any:
    """An intrinsic's signature and code, for numbers or packs. Beside a pack, a number counts four times."""
    wide = _PACK in kinds

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return emit(builder, *([_widen(builder, value) for value in values] if wide else values))

    return (_PACK if wide else types.float64)(*(kind if kind == _PACK else types.float64 for kind in kinds)), build


def llvm_function(name: str) -> Callable[..., Any]:
    def emit(builder: Any, *values: Any) -> Any:
        kind = values[0].type
        full_name = f"llvm.{name}.{f'v{_WIDTH}' if kind == _VECTOR else ''}f64"
        signature = ir.FunctionType(kind, [kind] * len(values))
        return builder.call(cgutils.get_or_insert_function(builder.module, signature, full_name), values)

    return emit


def _address(context: Any, builder: Any, array: Any, first: Any) -> Any:
    data = context.make_array(_ROW)(context, builder, array).data
    return builder.bitcast(builder.gep(data, [first], inbounds=True), _VECTOR.as_pointer())


def _load(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return builder.load(_address(context, builder, *values), align=8)


def _store(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    builder.store(values[2], _address(context, builder, *values[:2]), align=8)
    return context.get_dummy_value()


def _teach(symbol: Callable[..., Any], signature: Any, build: Callable[..., Any]) -> None:
    """What an operator does with exactly these types."""

    class Typing(AbstractTemplate):  # type: ignore[misc]
        def generic(self, kinds: tuple[Any, ...], _: Any) -> Any:
            return signature if kinds == signature.args else None

    infer_global(symbol)(Typing)
    lower_builtin(symbol, *signature.args)(build)


_teach(operator.getitem, _PACK(_ROW, _PLACES), _load)
_teach(operator.setitem, types.none(_ROW, _PLACES, _PACK), _store)
for _kinds in ((_PACK, _PACK), (_PACK, types.float64), (types.float64, _PACK)):
    _teach(operator.add, *arithmetic(ir.IRBuilder.fadd, *_kinds))
    _teach(operator.sub, *arithmetic(ir.IRBuilder.fsub, *_kinds))
    _teach(operator.mul, *arithmetic(ir.IRBuilder.fmul, *_kinds))
    _teach(operator.truediv, *arithmetic(ir.IRBuilder.fdiv, *_kinds))
