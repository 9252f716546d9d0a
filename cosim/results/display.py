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
_TIME_UNITS = (("d", 86400.0, 3), ("h", 3600.0, 2), ("min", 60.0, 2))  # each in s, and the fewest that read well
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


def clock(seconds: float) -> str:
    """Mission time, as `3 d 04:05:06`."""
    minutes, second = divmod(round(seconds), 60)
    hours, minute = divmod(minutes, 60)
    days, hour = divmod(hours, 24)
    return f"{f'{days} d ' if days else ''}{hour:02}:{minute:02}:{second:02}"


def short_clock(seconds: float, duration: float) -> str:
    """Without the seconds, in a mission of days."""
    if duration < 2 * 86400:
        return clock(seconds)
    return f"{'' if round(seconds) >= 86400 else '0 d '}{clock(seconds)[:-3]}"


def time_unit(seconds: float) -> tuple[str, float]:
    """The unit in which a span of time reads best, and its length in s."""
    return next(((name, length) for name, length, fewest in _TIME_UNITS if seconds >= fewest * length), ("s", 1.0))


def span(seconds: float) -> str:
    """A length of time to three figures, as `14 d` or `90 min`; or exactly, if it is typed as `13 d 23 h`."""
    whole = ((name, length) for name, length, _ in _TIME_UNITS if seconds in (length, 2 * length))
    name, length = next(whole, time_unit(seconds))
    rounded = float(f"{seconds / length:.3g}")
    if rounded * length != seconds and seconds > 3600 and seconds % 60 == 0:
        counts = {"d": seconds // 86400, "h": seconds % 86400 // 3600, "min": seconds % 3600 // 60}
        return " ".join(f"{count:g} {unit}" for unit, count in counts.items() if count)
    return f"{rounded:g} {name}"
