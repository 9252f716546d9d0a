"""Numbers and arrays that record what is done to them.

A routine of the kernel is run on them as plain Python. Its indices are real, so its loops unroll
and only arithmetic is left. Nothing here reorders a sum, or simplifies in a way that rounds otherwise.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from types import FunctionType
from typing import Any, TypeAlias

_OF_ONE_NUMBER = ("sin", "sqrt", "exponent_bits", "from_exponent_bits")


class Traced:
    """The result of `kind` on `operands`. One that is `wide` has a value for each lane."""

    __slots__ = ("kind", "operands", "trace", "wide")

    def __init__(self, trace: Trace, kind: str, operands: tuple[Any, ...], wide: bool) -> None:
        self.trace, self.kind, self.operands, self.wide = trace, kind, operands, wide

    def __add__(self, other: Number) -> Number:
        return self if other == 0 else self.trace.make("add", self, other)

    def __sub__(self, other: Number) -> Number:
        return self if other == 0 else self.trace.make("subtract", self, other)

    def __rsub__(self, other: float) -> Number:
        return self.trace.make("subtract", other, self)

    def __mul__(self, other: Number) -> Number:
        if other == 0:
            return 0.0  # only a gap in a pattern is known to be zero; a mission's zero is loaded like any number
        if other == 1 or other == -1:
            return self if other == 1 else -self
        if self.kind == "negate":
            return -(-self * other)
        if isinstance(other, Traced) and other.kind == "negate":
            return -(self * -other)
        return self.trace.make("multiply", self, other)

    def __truediv__(self, other: Number) -> Number:
        return self.trace.make("divide", self, other)

    def __rtruediv__(self, other: float) -> Number:
        return self.trace.make("divide", other, self)

    def __neg__(self) -> Traced:
        negated: Traced = self.operands[0] if self.kind == "negate" else self.trace.make("negate", self)
        return negated

    def __abs__(self) -> Number:
        return self.trace.make("fabs", self)

    def __gt__(self, other: Number) -> Traced:
        return self.trace.make("above", self, other)

    def __lt__(self, other: Number) -> Traced:
        return self.trace.make("above", other, self)

    def __bool__(self) -> bool:
        raise TypeError("a traced routine cannot branch on a value: use `choose`")

    __radd__ = __add__
    __rmul__ = __mul__


Number: TypeAlias = Traced | float


class Trace:
    """All that one routine works out, in its order, with equal results merged."""

    def __init__(self, straight: Sequence[bool]) -> None:
        """`straight` says of each table whether its pieces have only two coefficients."""
        self._straight = straight
        self.results: dict[tuple[Any, ...], Traced] = {}

    def make(self, *formula: Any, wide: bool = False) -> Traced:
        found = self.results.get(formula)
        if found is None:
            wide = wide or True in [operand.wide for operand in formula if type(operand) is Traced]
            found = self.results[formula] = Traced(self, formula[0], formula[1:], wide)
        return found

    def fma(self, a: Number, b: Number, c: Number) -> Number:
        if c == 0 or a in (0, 1, -1) or b in (0, 1, -1):  # then one rounding is all that there is
            return a * b + c
        if isinstance(a, Traced) and a.kind == "negate" and isinstance(c, Traced) and c.kind == "negate":
            return -self.make("fmuladd", -a, b, -c)
        return self.make("fmuladd", a, b, c)

    def _piece_at(self, tape: Any, in_use: Any, index: int, x: Number) -> list[Number]:
        piece, parts = self.make("piece", index, x), 3 if self._straight[index] else 5
        return [self.make("part", piece, number) if number < parts else 0.0 for number in range(5)]

    def primitives(self) -> dict[str, Callable[..., Any]]:
        """What stands in for the kernel's functions of these names."""
        return {
            **{name: lambda x, name=name: self.make(name, x) for name in _OF_ONE_NUMBER},
            "fma": self.fma,
            "chain_product": self.fma,  # `routines.linearise` goes back to the tape where that gives no number
            "choose": lambda test, then, otherwise: self.make("choose", test, then, otherwise),
            "piece_at": self._piece_at,
            "is_symmetric": lambda *_: False,  # equal results are merged anyway
            "unsigned": int,
        }


class Memory:
    """An array of numbers. What has not been written is loaded from the array `name`, unless it is `known`."""

    def __init__(self, trace: Trace, name: str, size: int, known: Mapping[int, Number] | None = None) -> None:
        self.trace, self.name, self._start, self._size = trace, name, 0, size
        self._known = known or {}
        self.written: dict[int, Number] = {}

    def __len__(self) -> int:
        return self._size

    def __getitem__(self, index: Any) -> Any:
        if type(index) is slice:
            start, stop, _ = index.indices(self._size)
            view = Memory(self.trace, self.name, stop - start, self._known)
            view._start, view.written = self._start + start, self.written
            return view
        place = self._start + index
        found = self.written.get(place, self._known.get(place))
        return self.trace.make("load", self.name, place) if found is None else found

    def __setitem__(self, index: int, value: Number) -> None:
        self.written[self._start + index] = value


class Indices(list[Any]):
    """An array of integers as Python's own, which are far quicker to read one by one."""

    def __getitem__(self, index: Any) -> Any:
        return list.__getitem__(self, index[0])[index[1]] if type(index) is tuple else list.__getitem__(self, index)


def as_python(routine: Any, primitives: Mapping[str, Any]) -> Callable[..., Any]:
    """A kernel function, and all that it calls, uncompiled and with `primitives` in place of its own."""
    namespaces: dict[str, dict[str, Any]] = {}

    def convert(compiled: Any) -> Callable[..., Any]:
        function = compiled.py_func
        if function.__module__ not in namespaces:
            namespace = namespaces[function.__module__] = {**function.__globals__, **primitives}
            namespace.update({name: convert(value) for name, value in namespace.items() if hasattr(value, "py_func")})
        return FunctionType(function.__code__, namespaces[function.__module__])

    return convert(routine)
