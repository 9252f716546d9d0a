"""Signals: formulas of the network's state, written in Python and evaluated by the kernel.

Arithmetic on a signal records a formula and computes nothing. All values are SI.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeAlias

from cosim.errors import ModelError

# Operations that the kernel knows. Those from TABLE on read more than their operands.
ADD, SUBTRACT, MULTIPLY, DIVIDE, MINIMUM, MAXIMUM, POWER, EXP, LOG, SIN, SELECT = range(11)
CONDUCT, RADIATE, ROOT, TABLE, MAPPED, MAP = range(11, 17)
# Signals that are not operations.
CONSTANT, STATE, VARIABLE, TIME, DEFERRED = range(-5, 0)

_EVALUATE: dict[int, Callable[..., float]] = {
    ADD: lambda a, b: a + b,
    SUBTRACT: lambda a, b: a - b,
    MULTIPLY: lambda a, b: a * b,
    DIVIDE: lambda a, b: a / b if b else a * math.inf,
    MINIMUM: min,
    MAXIMUM: max,
    POWER: lambda a, b: a**b if a > 0 else 0.0,
    EXP: lambda a: math.exp(min(a, 709.0)),
    LOG: lambda a: math.log(a) if a > 0 else math.nan,
    SIN: math.sin,
    SELECT: lambda test, a, b: a if test > 0 else b,
    CONDUCT: lambda a, b, g: g * (a - b),
    RADIATE: lambda a, b, k: k * (a**3 * abs(a) - b**3 * abs(b)),
    ROOT: lambda a: math.sqrt(a) if a > 0 else 0.0,
    DEFERRED: lambda a: a,
}
# Turns `a - b >= 0` into a strict inequality without moving any other value.
_TIE = 1e-300
CIRCULAR = "a signal depends on itself: put a node or an integrator in the loop"


class Signal:
    """A number that can change during the run."""

    __slots__ = ("_recipe", "arguments", "operation")
    _recipe: list[tuple[Callable[..., float], list[int]]]  # each step of its formula, and the steps that it reads
    __array_ufunc__ = None  # so that a NumPy number on the left leaves the arithmetic to us

    def __init__(self, operation: int, arguments: tuple[Signal, ...] = ()) -> None:
        self.operation = operation
        self.arguments = arguments

    @property
    def value(self) -> float:
        """Its value at this moment of the run, for agents."""
        if not self.arguments:
            return self.evaluate()
        if not hasattr(self, "_recipe"):
            self._recipe = _recipe_of(self)
        values: list[float] = []
        for evaluate, arguments in self._recipe:
            values.append(evaluate(*map(values.__getitem__, arguments)))
        return values[-1]

    def evaluate(self, *arguments: float) -> float:
        return _EVALUATE[self.operation](*arguments)

    def __add__(self, other: Value) -> Signal:
        if is_zero(other):
            return self
        return as_signal(other) if is_zero(self) else apply(ADD, self, other)

    def __sub__(self, other: Value) -> Signal:
        return self if is_zero(other) else apply(SUBTRACT, self, other)

    def __rsub__(self, other: float) -> Signal:
        return as_signal(other) - self

    def __mul__(self, other: Value) -> Signal:
        mine, theirs = constant_of(self), constant_of(other)
        if mine == 0 or theirs == 0:
            return ZERO
        if theirs == 1:
            return self
        return as_signal(other) if mine == 1 else apply(MULTIPLY, self, other)

    def __truediv__(self, other: Value) -> Signal:
        divisor = constant_of(other)
        return self * (1 / divisor) if divisor else apply(DIVIDE, self, other)

    def __rtruediv__(self, other: float) -> Signal:
        return as_signal(other) / self

    def __pow__(self, exponent: float) -> Signal:
        """Whole exponents take any base. With any other, a base of zero or less gives zero."""
        if exponent != int(exponent):
            if exponent > 0 and 4 * exponent == int(4 * exponent):  # roots are far quicker than a logarithm
                return apply(ROOT, self) ** (2 * exponent)
            return apply(POWER, self, exponent)
        if exponent <= 0:
            return 1 / self**-exponent if exponent else Constant(1.0)
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def __neg__(self) -> Signal:
        return self * -1.0

    def __abs__(self) -> Signal:
        return maximum(self, -self)

    __radd__ = __add__
    __rmul__ = __mul__

    def __gt__(self, other: Value) -> Condition:
        return Condition(self - other)

    def __lt__(self, other: Value) -> Condition:
        return Condition(as_signal(other) - self)

    def __ge__(self, other: Value) -> Condition:
        return ~(self < other)

    def __le__(self, other: Value) -> Condition:
        return ~(self > other)

    def __bool__(self) -> bool:
        raise ModelError("a signal has no truth while the network is built: read `.value` in an agent")


Value: TypeAlias = Signal | float


class Constant(Signal):
    __slots__ = ("number",)

    def __init__(self, number: float) -> None:
        self.operation, self.arguments, self.number = CONSTANT, (), float(number)

    def evaluate(self, *arguments: float) -> float:
        return self.number


ZERO = Constant(0.0)


class Deferred(Signal):
    """A signal that can be used before its formula is known; `define` is called after the build."""

    __slots__ = ("_define", "_formula")

    def __init__(self, define: Callable[[], Value]) -> None:
        self.operation, self._define = DEFERRED, define
        self._formula: tuple[Signal] | None = None

    @property
    def arguments(self) -> tuple[Signal, ...]:  # type: ignore[override]
        if self._formula is None:
            self._formula = (as_signal(self._define()),)
        return self._formula

    def evaluate(self, *arguments: float) -> float:
        return arguments[0]


class Sum(Deferred):
    """A total that any subsystem can add to until the build ends."""

    __slots__ = ("_terms",)

    def __init__(self) -> None:
        self._terms: list[Value] = []
        super().__init__(lambda: total(self._terms))

    def add(self, term: Value) -> None:
        if self._formula is not None:
            raise ModelError("a Sum was added to after its value was read")
        self._terms.append(term)


class Condition:
    """A comparison of signals, true where `excess` is above zero. Combine with `&`, `|` and `~`."""

    __slots__ = ("excess",)

    def __init__(self, excess: Signal) -> None:
        self.excess = excess

    @property
    def value(self) -> bool:
        return self.excess.value > 0

    def __and__(self, other: Condition) -> Condition:
        return Condition(minimum(self.excess, other.excess))

    def __or__(self, other: Condition) -> Condition:
        return Condition(maximum(self.excess, other.excess))

    def __invert__(self) -> Condition:
        return Condition(_TIE - self.excess)

    def __bool__(self) -> bool:
        raise ModelError("a condition has no truth while the network is built: use a switch or `where`")


def as_signal(value: Value) -> Signal:
    return value if isinstance(value, Signal) else Constant(value)


def constant_of(value: Value) -> float | None:
    """The number, if `value` is the same through the whole run."""
    if isinstance(value, Signal):
        return value.number if isinstance(value, Constant) else None
    return value


def is_zero(value: Value) -> bool:
    return constant_of(value) == 0


def apply(operation: int, *values: Value) -> Signal:
    signal = Signal(operation, tuple([value if isinstance(value, Signal) else Constant(value) for value in values]))
    for argument in signal.arguments:
        if argument.operation != CONSTANT:
            return signal
    return Constant(signal.evaluate(*[argument.evaluate() for argument in signal.arguments]))


def _recipe_of(formula: Signal) -> list[tuple[Callable[..., float], list[int]]]:
    steps: dict[Signal, int] = {}
    for signal in in_order([formula], steps):
        steps[signal] = len(steps)
    return [
        (_EVALUATE.get(signal.operation, signal.evaluate), [steps[argument] for argument in signal.arguments])
        for signal in steps
    ]


def in_order(roots: Iterable[Signal], done: dict[Signal, Any]) -> Iterator[Signal]:
    """Every signal that `roots` need, after its arguments. The caller puts each one into `done`."""
    opened: set[Signal] = set()
    for root in roots:
        stack = [root]
        while stack:
            signal = stack[-1]
            if signal in done:
                stack.pop()
            elif waiting := [a for a in signal.arguments if a not in done]:
                if signal in opened:
                    raise ModelError(CIRCULAR)
                opened.add(signal)
                stack += waiting
            else:
                yield stack.pop()


def total(values: Iterable[Value]) -> Signal:
    """The sum, added in pairs so that the formula stays shallow."""
    terms = [as_signal(value) for value in values if not is_zero(value)]
    while len(terms) > 1:
        odd = terms[-1:] if len(terms) % 2 else []
        terms = [a + b for a, b in zip(terms[::2], terms[1::2], strict=False)] + odd
    return terms[0] if terms else ZERO


def minimum(first: Value, *others: Value) -> Signal:
    return apply(MINIMUM, first, minimum(*others)) if others else as_signal(first)


def maximum(first: Value, *others: Value) -> Signal:
    return apply(MAXIMUM, first, maximum(*others)) if others else as_signal(first)


def clip(value: Value, low: Value, high: Value) -> Signal:
    return minimum(maximum(value, low), high)


def exp(value: Value) -> Signal:
    return apply(EXP, value)


def log(value: Value) -> Signal:
    return apply(LOG, value)


def sin(value: Value) -> Signal:
    return apply(SIN, value)


def tanh(value: Value) -> Signal:
    return 1 - 2 / (exp(2 * minimum(value, 30.0)) + 1)


def where(test: Condition | Value, then: Value, otherwise: Value) -> Signal:
    """`then` where the test holds or is above zero, and else `otherwise`.

    The solver does not locate the change. Where the two differ there, test a switch instead.
    """
    excess = test.excess if isinstance(test, Condition) else test
    known = constant_of(excess)
    if known is not None:
        return as_signal(then if known > 0 else otherwise)
    return apply(SELECT, excess, then, otherwise)
