"""What the kernel needs below arithmetic. The tracer has its own for each that a traced routine uses."""

from typing import Any

from llvmlite import ir
from numba.core import types
from numba.extending import intrinsic

from cosim.solver.kernel.jit import inlined
from cosim.solver.kernel.packs import arithmetic, llvm_function

_DOUBLE, _BITS = ir.DoubleType(), ir.IntType(64)
FRACTION_BITS, TWO_TO_THE_52 = 52, 0x4330000000000000


@inlined
def choose(test: bool, then: float, otherwise: float) -> float:
    return then if test else otherwise


def _fma(typing_context: Any, a: Any, b: Any, c: Any) -> Any:
    """a x b + c, rounded once where the processor can do that."""
    return arithmetic(llvm_function("fmuladd"), a, b, c)


def _magnitude(typing_context: Any, x: Any) -> Any:
    return arithmetic(llvm_function("fabs"), x)


def _lesser(typing_context: Any, a: Any, b: Any) -> Any:
    """The first, if either is no number."""
    return arithmetic(lambda builder, a, b: builder.select(builder.fcmp_ordered("<", b, a), b, a), a, b)


def _greater(typing_context: Any, a: Any, b: Any) -> Any:
    """The first, if either is no number."""
    return arithmetic(lambda builder, a, b: builder.select(builder.fcmp_ordered(">", b, a), b, a), a, b)


def _exponent_bits(typing_context: Any, x: Any) -> Any:
    """2^52 plus the biased exponent of x."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        exponent = builder.lshr(builder.bitcast(values[0], _BITS), _BITS(FRACTION_BITS))
        return builder.bitcast(builder.or_(exponent, _BITS(TWO_TO_THE_52)), _DOUBLE)

    return types.float64(types.float64), build


def _from_exponent_bits(typing_context: Any, x: Any) -> Any:
    """The power of two whose `exponent_bits` are x."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.bitcast(builder.shl(builder.bitcast(values[0], _BITS), _BITS(FRACTION_BITS)), _DOUBLE)

    return types.float64(types.float64), build


def _call(typing_context: Any, routine: Any, addresses: Any, vector: Any, number: Any) -> Any:
    """Run the machine code at `routine`, with pointers to two arrays and a number."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        arrays = [context.make_array(signature.args[at])(context, builder, values[at]).data for at in (1, 2)]
        kind = ir.FunctionType(ir.VoidType(), [*(array.type for array in arrays), _DOUBLE])
        builder.call(builder.inttoptr(values[0], kind.as_pointer()), [*arrays, values[3]])
        return context.get_dummy_value()

    return types.none(routine, addresses, vector, types.float64), build


fma, magnitude, lesser, greater = map(intrinsic, (_fma, _magnitude, _lesser, _greater))  # of packs too
exponent_bits = intrinsic(_exponent_bits)
from_exponent_bits = intrinsic(_from_exponent_bits)
call = intrinsic(_call)
