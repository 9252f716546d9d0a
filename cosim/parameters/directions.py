"""Directions in the body frame, as a mission writes them."""

import math
from typing import Annotated, Any, TypeAlias

from pydantic import PlainValidator, WithJsonSchema

from cosim.errors import shorten
from cosim.reading.units import plain, to_si
from environment.vectors import Vector

_AXES = {"x": (1.0, 0.0, 0.0), "y": (0.0, 1.0, 0.0), "z": (0.0, 0.0, 1.0)}


def _read(given: Any) -> Vector:
    word = plain(given).lower() if isinstance(given, str) else ""
    if word[-1:] in _AXES and word[:-1] in ("", "+", "-"):
        x, y, z = (-part + 0.0 if word[0] == "-" else part for part in _AXES[word[-1]])
    elif isinstance(given, list | tuple) and len(given) == 3:
        x, y, z = (to_si(str(part), "") for part in given)
    else:
        raise ValueError(f"{shorten(given)} is not a direction. Write +x, -x, +y, -y, +z, -z, or a vector [1, 0, 1].")
    length = math.hypot(x, y, z)
    if length == 0:
        raise ValueError("a direction cannot be [0, 0, 0].")
    return x / length, y / length, z / length


_SCHEMA = {"anyOf": [{"enum": [sign + axis for axis in _AXES for sign in "+-"]}, {"type": "array"}]}
Direction: TypeAlias = Annotated[Vector, PlainValidator(_read), WithJsonSchema(_SCHEMA)]
