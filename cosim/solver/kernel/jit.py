"""How kernel functions are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from cosim.solver.kernel.linking import LinkOnly

Function = TypeVar("Function", bound=Callable[..., Any])

# The kernel allocates nothing, so reference counting is off. Division by zero gives inf or NaN,
# which reject the step. There is no fast-math: the tape and generated code must round alike.
OPTIONS: dict[str, Any] = {"error_model": "numpy", "_nrt": False}
_INTERNAL: dict[str, Any] = {
    **OPTIONS,
    "no_cpython_wrapper": True,
    "no_cfunc_wrapper": True,
    "pipeline_class": LinkOnly,
}

unsigned: Any = numba.uint64


def compiled(function: Function) -> Function:
    return cast(Function, numba.njit(**_INTERNAL)(function))


def inlined(function: Function) -> Function:
    """For small functions in inner loops."""
    return cast(Function, numba.njit(forceinline=True, **_INTERNAL)(function))
