"""Reading the triangles of an STL or OBJ file, through trimesh."""

import io
import logging
import re
import warnings
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

import numpy as np

from cosim.errors import shorten
from cosim.reading.input_files import Files, decode
from environment.polygons import area_vector, flat_polygon, triangles_of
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
    kind, content, fans = _recognise(data)
    stated = sum(fans)
    if stated > MOST_TRIANGLES:
        raise ValueError(f"has {stated:,} triangles or more, and the limit is {MOST_TRIANGLES:,}. Export it coarser.")
    triangles = _parse(kind, content)
    if not stated or len(triangles) != stated or triangles.shape[1:] != (3, 3):
        raise ValueError(f"is damaged, or has no faces: it cannot be read as {kind.upper()}. Export it again.")
    if not (np.abs(triangles) < 1e30).all():
        raise ValueError("has a corner that is not a number. Export it again.")
    if len(fans) == stated:
        return triangles
    return np.concatenate([_unfolded(fan) for fan in np.split(triangles, np.cumsum(fans)[:-1])])


def _unfolded(fan: Floats) -> Floats:
    """A fan from one corner of a notched face folds over itself, so such a face is cut up again."""
    outline = np.concatenate([fan[0, :2], fan[:, 2]])
    if (np.cross(fan[:, 1] - fan[:, 0], fan[:, 2] - fan[:, 0]) @ area_vector(outline) >= 0).all():
        return fan
    try:
        flat_polygon(outline)
    except ValueError as error:
        raise ValueError(f"has a face whose corners {error}") from None
    return np.array(triangles_of(outline))


def _recognise(data: bytes) -> tuple[str, bytes, list[int]]:
    """By its content, whatever its name: its kind, what to give the reader, and each face's triangles."""
    count = int.from_bytes(data[_HEADER - 4 : _HEADER], "little")
    if count and 0 <= len(data) - _HEADER - _RECORD * count < _RECORD:  # some writers add a line end
        return "stl", bytes(_HEADER - 4) + data[_HEADER - 4 : _HEADER + _RECORD * count], [1] * count
    try:
        text = decode(data)
    except ValueError:
        text = "\0"
    if "\0" not in text and (lower := text.lower().strip()).startswith("solid"):
        if "endsolid" not in lower.rpartition("\n")[2]:
            raise ValueError("is cut short: it does not end in `endsolid`. Export it again.")
        facets = re.sub(r"(?m)^\s*(end)?solid.*$", "", lower)  # a solid's name may hold any word
        return "stl", f"solid s\n{facets}\nendsolid s\n".encode("ascii", "replace"), [1] * facets.count("endfacet")
    lines = [] if "\0" in text else _OBJ_GEOMETRY.findall(text.replace("\\\n", " "))
    if not lines:
        raise ValueError("is not an STL or an OBJ file, or is cut short. Export it as one of those.")
    return "obj", *_plain_obj(lines)


def _plain_obj(lines: list[tuple[str, str]]) -> tuple[bytes, list[int]]:
    """Corners and triangles alone, so that no other file is looked for. Negative indices count back from their line."""
    corners: list[str] = []
    triangles, fans = [], []
    for kind, rest in lines:
        words = _TEXTURE_AND_NORMAL.sub("", rest).split()
        if len(words) < 3 or (kind == "f" and not all(re.fullmatch(r"-?[1-9]\d{0,8}", word) for word in words)):
            raise ValueError(f"is damaged at {shorten(f'{kind} {rest}')}. Export it again.")
        if kind == "v":
            corners.append(f"v {' '.join(words[:3])}")
            continue
        first, *others = (max(len(corners) + 1 + int(word), 0) if word[0] == "-" else int(word) for word in words)
        if 0 in (first, *others):
            raise ValueError(f"is damaged at {shorten(f'f {rest}')}, which counts back too far. Export it again.")
        triangles += [f"f {first} {second} {third}" for second, third in pairwise(others)]
        fans.append(len(others) - 1)
    return "\n".join([*corners, *triangles, ""]).encode("ascii", "replace"), fans


def _parse(kind: str, content: bytes) -> Floats:
    import trimesh  # slow to import

    logging.getLogger("trimesh").setLevel(logging.CRITICAL)
    try:
        with warnings.catch_warnings(action="ignore"):
            mesh = trimesh.load_mesh(io.BytesIO(content), file_type=kind, process=False)
            return np.array(mesh.triangles, dtype=np.float64)
    except Exception:  # a damaged file fails in many ways
        return np.zeros((0, 3, 3))
