"""Durations and dates as people type them."""

import re

from cosim.errors import shorten
from cosim.reading.units import NUMBER, plain, split_quantity, to_si

_CLOCK = re.compile(r"(?:(\d+) ?(?:d|days?),? )?(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)", re.IGNORECASE)
_ISO = re.compile(r"P(?:([\d.]+)W)?(?:([\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?", re.IGNORECASE)
_PART = re.compile(rf"({NUMBER}) ?([A-Za-zμ]+)(?:,? (?:and )?)?")
_LONGEST = 200  # characters


def read_duration(text: str, orbit_period: float | None = None) -> float:
    """Seconds, from `3 d 4 h`, `10 orbits`, `02:00:00` or `PT2H`."""
    if len(text) > _LONGEST:
        raise ValueError(f"{shorten(text)} is not a time. Write one such as 3 d 4 h.")
    spelt = plain(text)
    if clock := _CLOCK.fullmatch(spelt):
        return _weigh(clock, (86400, 3600, 60, 1))
    if (iso := _ISO.fullmatch(spelt)) and any(iso.groups()):
        return _weigh(iso, (604800, 86400, 3600, 60, 1))
    if re.fullmatch(r"\d+:\d\d", spelt):
        raise ValueError(f"{shorten(text)} could be hours or minutes. Write {spelt}:00 or 00:{spelt}.")
    parts = _PART.findall(spelt)
    if not parts or _PART.sub("", spelt):
        return to_si(text, "s")
    if any(number[0] in "+-" for number, _ in parts[1:]) or (len(parts) > 1 and spelt[0] == "-"):
        raise ValueError(f"{shorten(text)} has a sign among its parts. Write it as 3 d 4 h.")
    if len(parts) > 1:  # beside another part, m cannot be metres
        parts = [(number, "min" if unit in ("m", "M") else unit) for number, unit in parts]
    return sum(_seconds(number, unit, orbit_period) for number, unit in parts)


def _weigh(found: re.Match[str], seconds: tuple[int, ...]) -> float:
    return sum(to_si(part, "") * worth for part, worth in zip(found.groups(), seconds, strict=True) if part)


def _seconds(number: str, unit: str, orbit_period: float | None) -> float:
    if unit.lower() in ("orbit", "orbits"):
        if orbit_period is None:
            raise ValueError(f"'{number} {unit}' needs an orbit. Give the mission one, or write the time in h.")
        return split_quantity(number)[0] * orbit_period
    if unit == "m":
        raise ValueError(f"'{number} m' is in metres. For minutes write {number} min.")
    return to_si(f"{number} {unit if unit in ('ms', 'Ms') else unit.lower()}", "s")
