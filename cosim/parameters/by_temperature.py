"""Reading a value that follows temperature, such as a conductance."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

from cosim.errors import shorten, suggest
from cosim.network.tables import Course
from cosim.parameters.context import Context
from cosim.parameters.profile_reader import Declared, is_pair, read_profile
from cosim.parameters.profiles import Profile
from cosim.reading.units import to_si

BY_TEMPERATURE = "by_temperature"
_KEYS = (BY_TEMPERATURE, "scale", "offset")
_HOTTEST = 1e5  # K


@dataclass(frozen=True)
class ByTemperature(Profile):
    """Values against temperature, with straight lines between them. Its `times` hold the temperatures, in K."""

    @cached_property
    def course(self) -> Course:
        """No part of it follows time."""
        return Course.constant(0.0)


def read_by_temperature(given: dict[str, Any], declared: Declared, unit: str, context: Context) -> Profile:
    """Raises ValueError."""
    given = {key: value for key, value in given.items() if value is not None}
    for key in given:
        if key not in _KEYS:
            raise ValueError(f"a value by temperature has no key {shorten(key)}. {suggest(str(key), _KEYS)}")
    points = given[BY_TEMPERATURE]
    if not (isinstance(points, list) and len(points) > 1 and all(map(is_pair, points))):
        example = f"[[100 K, 1 {unit}], [300 K, 3 {unit}]]"
        raise ValueError(f"by_temperature must be a list of two or more [temperature, value] pairs, as {example}.")
    temperatures = tuple(to_si(temperature, "K") for temperature, _ in points)
    for (text, _), temperature in zip(points, temperatures, strict=True):
        if not 0 <= temperature <= _HOTTEST:
            raise ValueError(f"{shorten(text)} is out of range. It must be from 0 K to {_HOTTEST:,.0f} K.")
    for (lower, higher), (earlier, later) in zip(pairwise(temperatures), pairwise(points), strict=True):
        if higher <= lower:
            raise ValueError(f"{shorten(later[0])} is not above {shorten(earlier[0])}. Temperatures must rise.")
    steps = [[f"{row} s", value] for row, (_, value) in enumerate(points)]  # its values are read as any profile's
    values = read_profile({**given, BY_TEMPERATURE: None, "steps": steps}, declared, (unit,), context).values
    return ByTemperature(temperatures, values, unit)
