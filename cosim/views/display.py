"""SI values as people read them, in SI or US units."""

from dataclasses import dataclass
from typing import Any

from cosim.parameters.channels import Channel
from cosim.reading.units import read_unit

# By SI unit: how it is shown in SI, and in US units.
_SHOWN = {
    "K": ("°C", "°F"),
    "W": ("W", "Btu/hr"),
    "J": ("kJ", "Btu"),
    "kg": ("kg", "lb"),
    "kg/s": ("kg/h", "lb/hr"),
    "m": ("m", "ft"),
    "m^2": ("m²", "ft²"),
    "m/s": ("m/s", "ft/s"),
    "m/s^2": ("g0", "g0"),
    "Pa": ("kPa", "psi"),
    "rad": ("deg", "deg"),
    "s": ("min", "min"),
    "W/m^2": ("W/m²", "Btu/hr/ft²"),
    "J/m^2": ("kJ/m²", "Btu/ft²"),
    "W/K": ("W/K", "Btu/hr/°F"),
    "J/K": ("J/K", "Btu/°F"),
    "J/kg": ("kJ/kg", "Btu/lb"),
    "J/kg/K": ("J/kg/K", "Btu/lb/°F"),
}
# A declared US unit tells the size of a value, and so which SI unit suits it.
_OF_LIKE_SIZE = {
    "nmi": "km",
    "mi": "km",
    "in": "mm",
    "mil": "mm",
    "in^2": "cm²",
    "ksi": "MPa",
    "gpm": "L/min",
    "%": "%",
}
_KEYBOARD = str.maketrans({"°": "deg", "²": "^2", "³": "^3"})


@dataclass(frozen=True)
class Display:
    """How one kind of value is shown."""

    unit: str
    difference: bool = False
    states: tuple[str, ...] = ()

    @classmethod
    def of(cls, unit: str, system: str, us_unit: str = "", difference: bool = False) -> "Display":
        si, us = _SHOWN.get(unit, (unit, unit))
        shown = (us_unit or us) if system == "us" else _OF_LIKE_SIZE.get(us_unit, si)
        return cls("K" if difference and shown == "°C" else shown, difference)

    @classmethod
    def of_channel(cls, channel: Channel, system: str, difference: bool = False) -> "Display":
        """`difference` is for a margin on the channel."""
        if channel.states and not difference:
            return cls("", states=channel.states)
        shown = "%" if channel.share else channel.us_unit
        return cls.of(channel.unit, system, shown, difference or channel.difference)

    @property
    def typed(self) -> str:
        """The unit as it is typed in a mission."""
        return self.unit.translate(_KEYBOARD)

    def number(self, value: Any) -> Any:
        """Takes a number or an array."""
        return read_unit(self.unit).from_si(value, self.difference)

    def digits(self, value: float, signed: bool = False) -> str:
        if value in range(len(self.states)):
            return self.states[int(value)]
        number, sign = self.number(value), "+" if signed else "-"
        size = abs(number)
        has_own_zero = self.unit in ("°C", "°F", "deg", "%") and not self.difference
        if size >= 1e9 or (1e-9 < size < 0.1 and not has_own_zero):
            return format(number, f"{sign}.2g")
        decimals = 0 if size >= 999.95 else 1 if size >= 9.995 or has_own_zero else 2
        return format(number, f"{sign}z,.{decimals}f")

    def text(self, value: float, signed: bool = False) -> str:
        return f"{self.digits(value, signed)} {self.unit}".rstrip()
