"""An analysis as the text of a mission file."""

import json
import math
from collections.abc import Iterator
from pathlib import PurePath

from cosim.reading.esatan.analysis import Analysis
from cosim.reading.esatan.curves import Curve
from cosim.reading.esatan.network import Link, Lump
from cosim.reading.esatan.source import Omission

_FREEZING = 273.15  # K
_LINK_KEYS = {"GL": ("conductance", "W/K"), "GR": ("radiation", "m^2"), "GF": ("conductance", "W/K")}
_LONGEST_QUOTE = 70  # characters


def mission_text(analysis: Analysis, deck: str) -> str:
    return "\n".join(_lines(analysis, PurePath(deck).name)) + "\n"


def described(omission: Omission) -> str:
    """On one line, and safe in a comment or a terminal."""
    place, text = omission.statement.place, " ".join(omission.statement.text.split())
    quoted = text if len(text) <= _LONGEST_QUOTE else f"{text[: _LONGEST_QUOTE - 3]}..."
    return _printable(
        f"{PurePath(place.file).name}{f':{place.line}' if place.line else ''}: {quoted} ({omission.reason})"
    )


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _lines(analysis: Analysis, deck: str) -> Iterator[str]:
    grave = [described(omission) for omission in analysis.omissions if omission.matters]
    yield _printable(f"# Imported from the ESATAN deck {deck}. Its node 10 is the subsystem n10.")
    if grave:
        yield "#\n# WARNING: THIS IMPORT IS INCOMPLETE, AND ITS TEMPERATURES MAY DIFFER FROM THE DECK'S."
        yield "# Put back what is listed, and then remove these lines and `caveat`.\n#"
        yield from (f"#   {line}" for line in grave)
    if harmless := [described(omission) for omission in analysis.omissions if not omission.matters]:
        yield "#\n# Left out, with no effect on a temperature:"
        yield from (f"#   {line}" for line in harmless)
    yield f"\nname: {json.dumps(_printable(analysis.name[:100]) or 'deck', ensure_ascii=False)}"
    if grave:
        yield "caveat: the import is incomplete, and the top of the file lists where"
    yield f"duration: {_number(analysis.duration)} s"
    if analysis.period or analysis.is_steady:
        yield f"initial: {{periodic: {_number(analysis.period)} s}}" if analysis.period else "initial: steady"
    yield "\nsubsystems:"
    yield from (_lump(number, lump) for number, lump in (analysis.network.lumps | analysis.steady_loads).items())
    if analysis.network.links:
        yield "\nlinks:"
        yield from map(_link, sorted(analysis.network.links, key=lambda link: link.kind))
    if analysis.steady_loads:
        yield "\ntimeline:\n  - name: transient  # its loads follow those of the steady start\n    at: 1 ms\n    set:"
        yield from (_load(number, analysis.network.lumps[number]) for number in analysis.steady_loads)


def _load(number: int, lump: Lump) -> str:
    is_held = lump.capacity is None
    profile = _profile(lump.temperature, "degC", -_FREEZING) if is_held else _profile(lump.power, "W")
    return f"      n{number}.{'temperature' if is_held else 'power'}: " + profile.replace("\n", "\n  ")


def _lump(number: int, lump: Lump) -> str:
    temperature = _profile(lump.temperature, "degC", -_FREEZING)
    keys = f"type: boundary, temperature: {temperature}"
    if lump.capacity is not None:
        keys = f"type: node, capacity: {_number(lump.capacity)} J/K, initial_temperature: {temperature}"
        keys += f", power: {_profile(lump.power, 'W')}" if lump.power else ""
    return f"  n{number}: {{{keys}}}" + (f"  # {_printable(lump.label)}" if lump.label.strip() else "")


def _link(link: Link) -> str:
    key, unit = _LINK_KEYS[link.kind]
    one_way = ", one_way: true" if link.kind == "GF" else ""
    return f"  - {{between: [n{link.ends[0]}, n{link.ends[1]}], {key}: {_profile(link.value, unit)}{one_way}}}"


def _profile(value: float | Curve, unit: str, offset: float = 0.0) -> str:
    if not isinstance(value, Curve):
        return f"{_number(value + offset)} {unit}"
    form, x_unit = ("by_temperature", "K") if value.of else ("ramp", "s")
    points = [f"[{_number(x)} {x_unit}, {_number(y + offset)} {unit}]" for x, y in zip(value.xs, value.ys, strict=True)]
    rows = ",\n      ".join(", ".join(points[at : at + 4]) for at in range(0, len(points), 4))
    repeat = f", repeat: {_number(value.period)} s" if math.isfinite(value.period) else ""
    opening = "\n      " if len(points) > 2 else ""
    return f"{{{form}: [{opening}{rows}]{repeat}}}"


def _number(value: float) -> str:
    return f"{value + 0.0:.9g}"
