"""Working out an expression: to a number, or to a curve where it follows time or temperature."""

import math
import operator
from collections.abc import Callable
from itertools import pairwise
from typing import Any, Protocol, TypeAlias

from cosim.errors import shorten
from cosim.reading.esatan.curves import Curve, Temperature
from cosim.reading.esatan.expressions import Chain, Expression, Name, UnsupportedError

Array: TypeAlias = tuple[float, ...]
Value: TypeAlias = int | float | str | Array | Curve | Temperature

_COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    ".EQ.": operator.eq, ".NE.": operator.ne, ".LT.": operator.lt, ".LE.": operator.le, ".GT.": operator.gt,
    ".GE.": operator.ge, ".AND.": lambda a, b: bool(a and b), ".OR.": lambda a, b: bool(a or b),
}  # fmt: skip
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "ABS": abs, "SQRT": math.sqrt, "EXP": math.exp, "LOG": math.log, "LOG10": math.log10, "SIN": math.sin,
    "COS": math.cos, "TAN": math.tan, "ASIN": math.asin, "ACOS": math.acos, "ATAN": math.atan, "ATAN2": math.atan2,
    "TANH": math.tanh, "MIN": min, "MAX": max, "MIN1": min, "MAX1": max, "MOD": math.fmod, "INT": int,
    "REAL": float, "DBLE": float, "FLOAT": float,
}  # fmt: skip
# How many arguments each look-up takes, and how many of them are its table.
_LOOK_UPS = {"INTRP1": (3, 1), "NODFN1": (3, 1), "INTERP": (4, 2), "INTCY1": (5, 1), "INTCYC": (6, 2)}


class Scope(Protocol):
    def value_of(self, name: Name) -> Value | None:
        """None for a name that it does not know."""

    def doubt(self, reason: str) -> None:
        """The value is carried over, but perhaps not as ESATAN has it."""

    def spend(self, work: int) -> None: ...


def evaluate(expression: Expression, scope: Scope) -> Value:
    """Raises UnsupportedError, or ValueError for arithmetic that has no result."""
    scope.spend(1)
    if isinstance(expression, Chain):
        value = evaluate(expression.first, scope)
        for sign, operand in expression.rest:
            value = _checked(_operate, sign, value, evaluate(operand, scope), scope)
        return value
    if not isinstance(expression, Name):
        return expression
    known = scope.value_of(expression)
    if known is not None:
        return known
    if expression.arguments is None:
        raise UnsupportedError(f"{shorten(expression.name)} is not known")
    return _checked(_call, expression.name, [evaluate(item, scope) for item in expression.arguments], scope)


def add(first: Value, second: Value, scope: Scope) -> Value:
    return _checked(_operate, "+", first, second, scope)


def _checked(work: Callable[..., Value], *arguments: Any) -> Value:
    try:
        value = work(*arguments)
        numbers = value.ys if isinstance(value, Curve) else [value] if isinstance(value, int | float) else []
        arguments[-1].spend(len(numbers))
        if all(abs(number) < 1e100 for number in numbers):
            return value
    except (ArithmeticError, TypeError):
        pass
    raise ValueError("its arithmetic has no result")


def _operate(sign: str, a: Value, b: Value, scope: Scope) -> Value:
    if isinstance(a, str) and isinstance(b, str) and sign in (".EQ.", ".NE."):
        return int(_COMPARISONS[sign](a.rstrip(), b.rstrip()))
    if isinstance(a, int | float) and isinstance(b, int | float):
        return _on_numbers(sign, a, b, scope)
    if sign == "-" and isinstance(b, int | float | Curve | Temperature):
        return _operate("+", a, -b if isinstance(b, int | float) else b.scaled(-1.0), scope)
    if sign in ("+", "*") and isinstance(a, int | float):
        a, b = b, a
    if isinstance(a, Curve | Temperature) and isinstance(b, int | float) and sign in ("+", "*", "/"):
        return a.scaled(1.0, b) if sign == "+" else a.scaled(b if sign == "*" else 1 / b)
    if sign == "+" and isinstance(a, Curve | Temperature) and type(a) is type(b):
        return a.plus(b)  # type: ignore[arg-type]
    raise UnsupportedError("it follows time or temperature in a way that a table does not")


def _on_numbers(sign: str, a: float, b: float, scope: Scope) -> float:
    if sign in _COMPARISONS:
        return int(_COMPARISONS[sign](a, b))
    are_whole = isinstance(a, int) and isinstance(b, int)
    if sign not in ("/", "**"):
        return a + b if sign == "+" else a - b if sign == "-" else a * b
    if sign == "**" and a < 0 and b % 1:
        raise ArithmeticError
    exact = a / b if sign == "/" else float(a) ** b
    if are_whole and exact % 1:
        scope.doubt(f"{a}{sign}{b} of whole numbers was taken as {int(exact)}, as Fortran has it")
    return int(exact) if are_whole else exact


def _call(name: str, arguments: list[Value], scope: Scope) -> Value:
    if name in ("TAV", "CNDFN1") and len(arguments) >= 2:
        mean = _operate("*", _operate("+", arguments[0], arguments[1], scope), 0.5, scope)
        return mean if name == "TAV" else _call("INTRP1", [mean, *arguments[2:]], scope)
    if name in _LOOK_UPS:
        return _look_up(name, arguments, scope)
    generic = name if name in _FUNCTIONS else name[1:] if name[0] in "DA" else ""
    if generic not in _FUNCTIONS:
        raise UnsupportedError(f"the function {shorten(name)} is not read")
    if generic == "MOD" and len(arguments) == 2:
        return _modulo(*arguments)
    if not all(isinstance(argument, int | float) for argument in arguments):
        raise UnsupportedError(f"{name} of something that changes is not a table")
    try:
        return _FUNCTIONS[generic](*arguments)
    except ValueError:
        raise ArithmeticError from None


def _modulo(value: Value, period: Value) -> Value:
    if isinstance(value, Curve) and isinstance(period, int | float):
        return value.modulo(period)
    if not (isinstance(value, int | float) and isinstance(period, int | float) and period):
        raise UnsupportedError("only the time itself can be made to repeat")
    return type(value + period)(math.fmod(value, period))


def _look_up(name: str, arguments: list[Value], scope: Scope) -> Value:
    count, arrays = _LOOK_UPS[name]
    if len(arguments) != count:
        raise UnsupportedError(f"{name} is read with {count} arguments")
    x, table, (order, *cycle) = arguments[0], _table(arguments[1 : 1 + arrays]), arguments[1 + arrays :]
    scope.spend(len(table.xs))
    if order != 1:
        scope.doubt("its table is joined by straight lines, whatever order it asks for")
    if cycle:
        period, offset = cycle
        x = _modulo(x, period)
        if offset != 0:
            scope.doubt("the offset of its cycle is left out")
        is_whole = isinstance(period, int | float) and table.xs[-1] >= 0.999 * period > 999 * table.xs[0]
        if not is_whole and table.ys[0] != table.ys[-1]:
            scope.doubt("its table does not span the period, so its ends hold")
    if isinstance(x, int | float):
        return table.at(x)
    if not isinstance(x, Curve | Temperature):
        raise UnsupportedError(f"{name} needs a number to look up")
    return x.looked_up_in(table)


def _table(arrays: list[Value]) -> Curve:
    xs, ys = arrays if len(arrays) == 2 else (arrays[0], arrays[0])
    if not (isinstance(xs, tuple) and isinstance(ys, tuple)):
        raise UnsupportedError("its table is not an array of pairs")
    if len(arrays) == 1:
        xs, ys = xs[::2], ys[1::2]
    if not xs or len(xs) != len(ys) or any(later < earlier for earlier, later in pairwise(xs)):
        raise UnsupportedError("its table needs as many values as arguments, and the arguments must rise")
    return Curve(xs, ys)
