"""Quantities as people type them, to SI.

The spelling is taken apart here, and pint says what each symbol is worth. All that follows a
slash divides, as in `Btu/hr-ft^2-degF`. Angle counts as a dimension, so it needs its unit too.
"""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from cosim.cache import cached
from cosim.errors import shorten
from cosim.reading.unit_names import ZERO_AT, name_for_pint, refuse_accident

NUMBER = r"[-+]?(?:(?:[1-9]\d{0,2}(?:(?:,\d{3})+|(?: \d{3})+)(?!\d)|\d+)(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_QUANTITY = re.compile(rf"({NUMBER})(?: ?[*x] ?10(?:\^|\*\*)([-+]?\d+))? ?(.*)")
_FACTOR = re.compile(r"(g0\b|[A-Za-zμ_]+|[°%])(?:\^?(-?[1-9])(?!\d))?")
_PLAIN = str.maketrans({"−": "-", "–": "-", "‑": "-", "‐": "-", "º": "°", "˚": "°", "·": "*", "⋅": "*", "×": "*"})  # noqa: RUF001
_SUPERSCRIPT = re.compile("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_RESPELLINGS = (
    (re.compile(r"(?:°|\bdeg(?:s|rees?)?\.?) ?([CFRK]|celsius|centigrade|fahrenheit|rankine|kelvin)\b", re.I), r" \1"),
    (re.compile(r" ?(?:\^|\*\*) ?(?:\((-?\d)\))?"), r"^\1"),
    (re.compile(r"\bper\b"), "/"),
    (re.compile(r"\b(?:square |sq\.? ?)([a-z]+)"), r"\1^2"),
    (re.compile(r"\b(?:cubic |cu\.? )([a-z]+)"), r"\1^3"),
)
_RUN_TOGETHER = re.compile(r"\b((?:[cm]?m|in|ft)\^?[23]?|[kK]g|g|lbm?)(?=[KkCFR]\b)")  # W/mK is not per millikelvin
_LONGEST = 200  # characters


@dataclass(frozen=True)
class Unit:
    """SI value = number x factor + zero. `zero` applies only to a temperature on its own."""

    factor: float
    dimension: tuple[tuple[str, float], ...]
    zero: float = 0.0

    def to_si(self, number: float, difference: bool = False) -> float:
        return number * self.factor + (0.0 if difference else self.zero)

    def from_si(self, value: Any, difference: bool = False) -> Any:
        """Takes a number or an array."""
        return (value - (0.0 if difference else self.zero)) / self.factor


def plain(text: str) -> str:
    """Typographic signs, superscripts and odd spaces, as a keyboard has them."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", _SUPERSCRIPT.sub(r"^\g<0>", text.translate(_PLAIN))).translate(_PLAIN)
    return " ".join(text.split())


@cache
def _registry() -> Any:
    import pint  # takes most of a second, so what it says is kept on disk

    return pint.UnitRegistry()


def _ask_pint(name: str) -> tuple[float, dict[str, float], str, str]:
    """Its worth in SI, its dimension, and the prefix and unit that pint takes it for."""
    try:
        zero, one = (_registry().Quantity(number, name).to_base_units() for number in (0.0, 1.0))
        prefix, unit, _ = next(iter(_registry().parse_unit_name(name)), ("", "", ""))
    except Exception:  # its parser fails in many ways
        zero = one = None
    if zero is None or one is None or zero.magnitude != 0:  # decibels and the like have no factor
        raise ValueError(f"{shorten(name)} is not a unit that cosim knows")
    return float(one.magnitude), {base: float(power) for base, power in one.unit_items()}, prefix, unit


def _symbol(symbol: str, others: list[str]) -> tuple[float, dict[str, float]]:
    name = name_for_pint(symbol, others)
    factor, dimension, prefix, unit = cached("unit", name, lambda: _ask_pint(name), ["pint"])
    refuse_accident(symbol, prefix, unit)
    return factor, dimension


def _factors(text: str) -> list[tuple[str, int]]:
    """Each symbol with its power."""
    spelt = plain(text)
    for pattern, replacement in _RESPELLINGS:
        spelt = pattern.sub(replacement, spelt)
    if "/" in spelt:
        spelt = _RUN_TOGETHER.sub(r"\1*", spelt)
    above, *below = spelt.split("/")
    groups = ["" if above.strip() == "1" and below else above, *below]
    multiplies_after_dividing = re.search(r"/.*\) ?\* ?[^ ]", spelt)
    if (
        any(_FACTOR.sub("", group).strip("*-. ()") for group in groups)
        or not all(map(_FACTOR.search, below))
        or multiplies_after_dividing
    ):
        raise ValueError(f"{shorten(text)} is not a unit that cosim knows")
    return [
        (symbol, int(exponent or 1) * (-1 if position else 1))
        for position, group in enumerate(groups)
        for symbol, exponent in _FACTOR.findall(group)
    ]


@lru_cache(maxsize=1024)
def read_unit(text: str) -> Unit:
    if len(text) > _LONGEST:
        raise ValueError(f"{shorten(text)} is not a unit that cosim knows")
    factors, factor, powers = _factors(text), 1.0, dict[str, float]()
    for symbol, power in factors:
        worth, dimension = _symbol(symbol, [other for other, _ in factors if other != symbol])
        factor *= math.prod([worth if power > 0 else 1 / worth] * abs(power))  # overflows to inf, where ** raises
        for base, count in dimension.items():
            powers[base] = powers.get(base, 0) + count * power
    stands_alone = len(factors) == 1 and factors[0][1] == 1
    zero = ZERO_AT.get(factors[0][0].lower(), 0.0) if stands_alone else 0.0
    return Unit(factor, tuple(sorted((base, power) for base, power in powers.items() if power)), zero)


def split_quantity(text: str) -> tuple[float, str]:
    """The number, and the unit as it is spelt."""
    found = _QUANTITY.fullmatch(re.sub(r"^([-+]) ", r"\1", plain(text))) if len(text) <= _LONGEST else None
    if not found:
        raise ValueError(f"{shorten(text)} is not a number")
    digits, exponent, unit = found.groups()
    if unit.startswith(","):
        raise ValueError(f"{shorten(text)} has a comma that does not mark thousands, and decimals take a point")
    if re.match(r"[-+^:.]?\d", unit) and not unit.startswith("1/"):
        raise ValueError(f"{shorten(text)} is not one number with its unit")
    number = float(digits.replace(",", "").replace(" ", "")) * float(f"1e{exponent or 0}")
    if not math.isfinite(number):
        raise ValueError(f"{shorten(text)} is too large")
    return number, unit


def has_dimension(text: str, unit: str) -> bool:
    return read_unit(split_quantity(text)[1]).dimension == read_unit(unit).dimension


def to_si(text: str, unit: str, difference: bool = False) -> float:
    """The value of `text`, which must have the dimension of the SI `unit` ("" for a fraction)."""
    example = {"": "0.5 or 50 %", "rad": "30 deg", "K": "5 K" if difference else "20 degC"}.get(unit, f"1 {unit}")
    try:
        number, spelt = split_quantity(text)
        given = read_unit("g0" if spelt == "g" and unit == "m/s^2" else spelt)
    except ValueError as error:
        raise ValueError(f"{error}. Write a value such as {example}.") from None
    if not spelt and unit:
        choice = {"K": f"{text} K, {text} degC or {text} degF", "rad": f"{text} deg"}.get(unit, f"{text} {unit}")
        raise ValueError(f"{shorten(text)} has no unit. Write it with one, such as {choice}.")
    if given.dimension != read_unit(unit).dimension:
        wanted = f"{unit}, or another unit of that kind" if unit else "a plain number or a percentage"
        raise ValueError(f"{shorten(text)} has the wrong dimension. Give it in {wanted}.")
    value = given.to_si(number, difference)
    if not math.isfinite(value):
        raise ValueError(f"{shorten(text)} is too large.")
    return value
