"""Reading the triangles of an STL or OBJ file, through trimesh."""

import io
import logging
import re
import warnings
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from cosim.errors import shorten
from cosim.reading.input_files import Files, decode
from environment.vectors import Floats

MOST_TRIANGLES = 20_000
_HEADER, _RECORD = 84, 50  # bytes of a binary STL file
_OBJ_GEOMETRY = re.compile(r"(?m)^[ \t]*([vf])[ \t]+([^#\n]*)")
_TEXTURE_AND_NORMAL = re.compile(r"/\S*")


@dataclass(frozen=True, eq=False)
class Mesh:
    name: str  # as the mission writes it
    triangles: Floats = field(repr=False)  # (triangle, corner, axis), in the file's own unit

    def __str__(self) -> str:
        return self.name


def read_mesh(name: str, files: Files) -> Mesh:
    """Raises ValueError with a message for the user."""
    data = files.read_bytes(name)
    try:
        return Mesh(name, _triangles(data))
    except ValueError as error:
        raise ValueError(f"{shorten(files.resolve(name), 200)} {error}") from None


@lru_cache(maxsize=4)
def _triangles(data: bytes) -> Floats:
    kind, content, stated = _recognise(data)
    if stated > MOST_TRIANGLES:
        raise ValueError(f"has {stated:,} triangles or more, and the limit is {MOST_TRIANGLES:,}. Export it coarser.")
    triangles = _parse(kind, content)
    if not stated or len(triangles) < stated or triangles.shape[1:] != (3, 3):
        raise ValueError(f"is damaged, or has no faces: it cannot be read as {kind.upper()}. Export it again.")
    if not (np.abs(triangles) < 1e30).all():
        raise ValueError("has a corner that is not a number. Export it again.")
    return triangles


def _recognise(data: bytes) -> tuple[str, bytes, int]:
    """By its content, whatever its name: its kind, what to give the reader, and the least that it must find."""
    count = int.from_bytes(data[_HEADER - 4 : _HEADER], "little")
    if count and 0 <= len(data) - _HEADER - _RECORD * count < _RECORD:  # some writers add a line end
        return "stl", bytes(_HEADER - 4) + data[_HEADER - 4 : _HEADER + _RECORD * count], count
    try:
        text = decode(data)
    except ValueError:
        text = "\0"
    if "\0" not in text and (lower := text.lower().strip()).startswith("solid"):
        if "endsolid" not in lower.rpartition("\n")[2]:
            raise ValueError("is cut short: it does not end in `endsolid`. Export it again.")
        facets = re.sub(r"(?m)^\s*(end)?solid.*$", "", lower)  # a solid's name may hold any word
        return "stl", f"solid s\n{facets}\nendsolid s\n".encode("ascii", "replace"), facets.count("endfacet")
    lines = [] if "\0" in text else _OBJ_GEOMETRY.findall(text.replace("\\\n", " "))
    if not lines:
        raise ValueError("is not an STL or an OBJ file, or is cut short. Export it as one of those.")
    return "obj", *_plain_obj(lines)


def _plain_obj(lines: list[tuple[str, str]]) -> tuple[bytes, int]:
    """Corners and faces alone, so that no other file is looked for. Negative indices count back from their line."""
    kept, corners, triangles = [], 0, 0
    for kind, rest in lines:
        words = _TEXTURE_AND_NORMAL.sub("", rest).split()
        if len(words) < 3 or (kind == "f" and not all(re.fullmatch(r"-?[1-9]\d{0,8}", word) for word in words)):
            raise ValueError(f"is damaged at {shorten(f'{kind} {rest}')}. Export it again.")
        if kind == "v":
            words, corners = words[:3], corners + 1
        else:
            words = [str(corners + 1 + int(word)) if word[0] == "-" else word for word in words]
            triangles += len(words) - 2
        kept.append(" ".join([kind, *words]))
    return "\n".join([*kept, ""]).encode("ascii", "replace"), triangles


def _parse(kind: str, content: bytes) -> Floats:
    import trimesh  # slow to import

    logging.getLogger("trimesh").setLevel(logging.CRITICAL)
    try:
        with warnings.catch_warnings(action="ignore"):
            mesh = trimesh.load_mesh(io.BytesIO(content), file_type=kind, process=False)
            return np.array(mesh.triangles, dtype=np.float64)
    except Exception:  # a damaged file fails in many ways
        return np.zeros((0, 3, 3))
