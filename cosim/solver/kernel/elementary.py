"""The exponential and the logarithm, to about 1e-14, without a branch or a call.

The C library's take one value at a time, and each call makes generated code save its registers.
"""

import math

from cosim.solver.kernel.intrinsics import choose, exponent_bits, fma, from_exponent_bits
from cosim.solver.kernel.jit import inlined

_WHOLE = 2.0**52  # a number added to this is rounded, and stands in the sum's lowest bits
_BIAS = 1023.0  # of a double's exponent
_LN2, _LN2_REST = math.ldexp(round(math.ldexp(math.log(2), 32)), -32), -4.2009150726810846e-11
_LOG2_E, _ROOT_2 = 1 / math.log(2), math.sqrt(2)
_UNDERFLOW, _OVERFLOW, _LARGEST = -709.1, 709.9, 6e307
_E = tuple(1 / math.factorial(n) for n in range(12))


@inlined
def exp(x: float) -> float:
    """2^k exp(r), with k whole and r within half of ln 2."""
    x = choose(x < _UNDERFLOW, _UNDERFLOW, x)
    x = choose(x > _OVERFLOW, _OVERFLOW, x)
    biased = fma(x, _LOG2_E, _WHOLE + _BIAS)
    k = biased - (_WHOLE + _BIAS)
    r = fma(k, -_LN2_REST, fma(k, -_LN2, x))
    square = r * r
    low = fma(fma(_E[5], r, _E[4]), square, fma(_E[3], r, _E[2]))
    high = fma(fma(fma(_E[11], r, _E[10]), square, fma(_E[9], r, _E[8])), square, fma(_E[7], r, _E[6]))
    result: float = (fma(fma(high, square * square, low), square, r) + 1.0) * from_exponent_bits(biased)
    return result


@inlined
def log_of_positive(x: float) -> float:
    """k ln 2 + 2 atanh((m - 1) / (m + 1)), where x = 2^k m and m is within a factor root 2 of 1."""
    k = exponent_bits(x * _ROOT_2) - (_WHOLE + _BIAS)
    m = x * from_exponent_bits((_WHOLE + _BIAS) - k)
    s = (m - 1.0) / (m + 1.0)
    z = s * s
    square = z * z
    low = fma(fma(2 / 7, z, 2 / 5), square, fma(2 / 3, z, 2.0))
    high = fma(fma(2 / 17, square, fma(2 / 15, z, 2 / 13)), square, fma(2 / 11, z, 2 / 9))
    result: float = choose(x > _LARGEST, x, fma(s, fma(high, square * square, low), k * (_LN2 + _LN2_REST)))
    return result
