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

# What a thermal engineer means by a symbol, where pint reads it otherwise or not at all.
_ANY_CASE = {
    **dict.fromkeys(["degc", "°c", "celsius", "k", "degk", "°k", "kelvin"], "kelvin"),
    **dict.fromkeys(["degf", "°f", "fahrenheit", "degr", "°r", "rankine"], "degree_Rankine"),
    **dict.fromkeys(["btu", "btus"], "Btu_it"),
    **dict.fromkeys(["lb", "lbm", "lbs"], "pound"),
    **dict.fromkeys(["hr", "hrs", "hour", "hours"], "hour"),
    **dict.fromkeys(["min", "mins"], "minute"),
    **dict.fromkeys(["sec", "secs"], "second"),
    **dict.fromkeys(["day", "days"], "day"),
    **dict.fromkeys(["°", "deg"], "degree"),
    **dict.fromkeys(["psi", "psia"], "psi"),
    "%": "percent",
    "gpm": "gallon/minute",
    "lpm": "liter/minute",
    "mil": "thou",
    "nmi": "nautical_mile",
    "kg": "kg",
    "km": "km",
    "kw": "kW",
    "kj": "kJ",
    "w": "W",
    "j": "J",
    "ft": "ft",
    "in": "inch",
}
_EXACT_CASE = {"C": "kelvin", "F": "degree_Rankine", "R": "degree_Rankine", "g0": "standard_gravity"}
_ZERO_AT = {  # K
    **dict.fromkeys(["c", "degc", "°c", "celsius"], 273.15),
    **dict.fromkeys(["f", "degf", "°f", "fahrenheit"], 459.67 / 1.8),
}

NUMBER = r"[-+]?(?:(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_QUANTITY = re.compile(rf"({NUMBER})\s*(.*)", re.DOTALL)
_FACTOR = re.compile(r"(°?[A-Za-zμ_]+(?:0\b)?|[°%])(?:\^?(-?\d)(?!\d))?")
_PLAIN = str.maketrans({"−": "-", "–": "-", "‑": "-", "º": "°", "˚": "°", "⁻": "-", "·": "*", "⋅": "*", "×": "*"})  # noqa: RUF001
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
    return " ".join(unicodedata.normalize("NFKC", text.translate(_PLAIN)).translate(_PLAIN).split())


@cache
def _registry() -> Any:
    import pint  # takes most of a second, so what it says is kept on disk

    return pint.UnitRegistry()


def _ask_pint(name: str) -> tuple[float, dict[str, float]]:
    import pint

    try:
        root = _registry().Quantity(1.0, name).to_base_units()
    except (pint.PintError, ValueError, TypeError):
        raise ValueError(f"{shorten(name)} is not a unit that cosim knows") from None
    return float(root.magnitude), {unit: float(power) for unit, power in root.unit_items()}


def _symbol(symbol: str) -> tuple[float, dict[str, float]]:
    name = _EXACT_CASE.get(symbol) or _ANY_CASE.get(symbol.lower(), symbol)
    factor, dimension = cached("unit", name, lambda: _ask_pint(name))
    return factor, dimension


@lru_cache(maxsize=1024)
def read_unit(text: str) -> Unit:
    spelt = re.sub(r"(°|\bdeg(?:rees?)?) ?([CFRKcfrk])\b", r"deg\2", plain(text)).replace("**", "^")
    spelt = re.sub(r"\bper\b", "/", re.sub(r" ?\^ ?", "^", spelt))
    if "/" in spelt:
        spelt = re.sub(r"\b(m\^?[23]?|kg|g)K\b", r"\1*K", spelt)  # W/mK is not per millikelvin
    factor, powers = 1.0, dict[str, float]()
    for position, group in enumerate(spelt.split("/")):
        if _FACTOR.sub("", group).strip("*-. ()") not in ("", "1") or ("/" in spelt and position and not group.strip()):
            raise ValueError(f"{shorten(text)} is not a unit that cosim knows")
        for symbol, exponent in _FACTOR.findall(group):
            power = int(exponent or 1) * (-1 if position else 1)
            worth, dimension = _symbol(symbol)
            factor *= worth**power
            for base, count in dimension.items():
                powers[base] = powers.get(base, 0) + count * power
    dimensions = tuple(sorted((base, power) for base, power in powers.items() if power))
    return Unit(factor, dimensions, _ZERO_AT.get(spelt.lower(), 0.0))


def split_quantity(text: str) -> tuple[float, str]:
    """The number, and the unit as it is spelt."""
    found = _QUANTITY.fullmatch(plain(text)) if len(text) <= _LONGEST else None
    if not found:
        raise ValueError(f"{shorten(text)} is not a number")
    if found[2].startswith(","):
        raise ValueError(f"{shorten(text)} has a comma that does not mark thousands. Write decimals with a point")
    number = float(found[1].replace(",", ""))
    if not math.isfinite(number):
        raise ValueError(f"{shorten(text)} is too large")
    return number, found[2]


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
