"""Outlines and meshes in the body frame, as a mission writes them."""

from typing import Annotated, Any, TypeAlias

from pydantic import PlainValidator, ValidationInfo, WithJsonSchema

from cosim.errors import shorten
from cosim.parameters.context import Context
from cosim.reading.meshes import Mesh, read_mesh
from cosim.reading.units import to_si
from environment.polygons import flat_polygon
from environment.vectors import Vector

FARTHEST = 1e5  # m
_MOST_CORNERS = 200
_EXAMPLE = "[[0 m, 0 m, 0 m], [1 m, 0 m, 0 m], [1 m, 1 m, 0 m]]"


def _read_point(number: int, given: Any) -> Vector:
    if (
        not isinstance(given, list | tuple)
        or len(given) != 3
        or not all(isinstance(v, str | int | float) for v in given)
    ):
        raise ValueError(f"corner {number}, {shorten(given)}, must be three lengths, as in {_EXAMPLE}.")
    try:
        x, y, z = (to_si(part, "m") if isinstance(part, str) else float(part) for part in given)
    except ValueError as error:
        raise ValueError(f"corner {number}: {error}") from None
    if not max(abs(x), abs(y), abs(z)) <= FARTHEST:
        raise ValueError(f"corner {number} is over {FARTHEST / 1e3:g} km from the origin, which is the limit.")
    return x, y, z


def _read(given: Any) -> tuple[Vector, ...]:
    if not isinstance(given, list | tuple) or not 3 <= len(given) <= _MOST_CORNERS:
        raise ValueError(f"must be a list of 3 to {_MOST_CORNERS} corners, such as {_EXAMPLE}.")
    corners = flat_polygon([_read_point(number, point) for number, point in enumerate(given, 1)])
    return tuple((x, y, z) for x, y, z in corners.tolist())


def _read_mesh(given: Any, info: ValidationInfo) -> Mesh:
    if not isinstance(given, str):
        raise ValueError("must be the name of an STL or OBJ file.")
    return read_mesh(given, (info.context or Context()).files)


_POINT = {"type": "array", "items": {"type": ["string", "number"]}, "minItems": 3, "maxItems": 3}
_SCHEMA = {"type": "array", "items": _POINT, "minItems": 3}
Corners: TypeAlias = Annotated[tuple[Vector, ...], PlainValidator(_read), WithJsonSchema(_SCHEMA)]
MeshFile: TypeAlias = Annotated[Mesh, PlainValidator(_read_mesh), WithJsonSchema({"type": "string"})]
