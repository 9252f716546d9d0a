"""SI values as people read them, in SI or US units."""

from dataclasses import dataclass
from typing import Any

from cosim.mission.units import read_unit
from cosim.timeline.channels import Channel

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


@dataclass(frozen=True)
class Display:
    """How one kind of value is shown."""

    unit: str
    difference: bool = False

    @classmethod
    def of(cls, unit: str, system: str, us_unit: str = "", difference: bool = False) -> "Display":
        si, us = _SHOWN.get(unit, (unit, unit))
        shown = (us_unit or us) if system == "us" else si
        return cls("K" if difference and shown == "°C" else shown, difference)

    @classmethod
    def of_channel(cls, channel: Channel, system: str, difference: bool = False) -> "Display":
        """`difference` is for a margin on the channel."""
        return cls.of(channel.unit, system, channel.us_unit, difference or channel.difference)

    def number(self, value: Any) -> Any:
        """Takes a number or an array."""
        return read_unit(self.unit).from_si(value, self.difference)

    def text(self, value: float, signed: bool = False) -> str:
        number = self.number(value)
        decimals = 0 if abs(number) >= 1000 else 1 if abs(number) >= 10 or self.unit in ("°C", "°F") else 2
        decimals = 2 if self.difference and abs(number) < 10 else decimals
        tiny = 1e-9 < abs(number) < 0.1 and (self.difference or "°" not in self.unit)
        sign = "+" if signed else "-"
        return f"{format(number, f'{sign}.2g' if tiny else f'{sign}z,.{decimals}f')} {self.unit}".rstrip()


def clock(seconds: float) -> str:
    """Mission time, as `3 d 04:05:06`."""
    minutes, second = divmod(round(seconds), 60)
    hours, minute = divmod(minutes, 60)
    days, hour = divmod(hours, 24)
    return f"{f'{days} d ' if days else ''}{hour:02}:{minute:02}:{second:02}"
