"""Faces in their places, and the view factors between them."""

from __future__ import annotations

import hashlib
import io
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from cosim.cache import cached_bytes
from cosim.geometry.kernel import entry
from cosim.geometry.kernel.clipping import TOUCHING, Polygons
from cosim.geometry.lattices import spiral
from environment.polygons import MOST_CORNERS, area_vector, merged, size_of
from environment.vectors import Floats

_REVISION = 2  # of what is cached, besides the kernel's source
_WORTH_STORING = 150  # pieces; fewer take less time than a run, and a study of their sizes would fill the disk
_PROBES = 600  # directions that look for a way out
# View factors to space: one that may be an error of integration, one too small to find as a remainder, and rounding.
_GAP, _SLIT, _CRACK = 0.05, 2e-3, 1e-5
_SCALINGS = 100


class Arrangement:
    """Each face is some convex pieces. The `opaque` polygons, convex too, hide them from either side.

    Two are equal if their content is, so `shared` gives every run of a study the same one.
    """

    def __init__(self, faces: Sequence[Sequence[Floats]], opaque: Sequence[Floats]) -> None:
        self.count, self._faces, self._opaque = len(faces), faces, opaque
        parts = [*(piece for face in faces for piece in face), *opaque]
        shape = repr(([len(face) for face in faces], [len(part) for part in parts])).encode()
        self.digest = hashlib.sha256(shape + b"".join(part.tobytes() for part in parts)).hexdigest()

    def __hash__(self) -> int:
        return hash(self.digest)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Arrangement) and other.digest == self.digest

    @cached_property
    def _packed(self) -> _Packed:
        return _Packed(self._faces, self._opaque)

    @property
    def pieces(self) -> int:
        return sum(map(len, self._faces))

    @property
    def areas(self) -> Floats:
        return self._packed.areas * self._packed.size**2

    @cached_property
    def view_factors(self) -> Floats:
        """From each face to each. They are reciprocal, and a row sums to 1 less the face's `open_sky`."""
        return self.stored("view-factors", self._work_out_view_factors)

    @cached_property
    def open_sky(self) -> Floats:
        """Each face's view factor to all that is outside. It is exactly 0 in an enclosure."""
        rest = 1 - self.view_factors.sum(axis=1)
        return np.where((rest > _CRACK / 2) & (self.areas > 0), rest, 0.0)

    def caught(self, beams: Floats, faces: NDArray[np.intp]) -> Floats:
        """(beam, face): the share of a beam's flux that falls on each of those faces, whose numbers rise."""
        packed = self._packed
        chosen = np.flatnonzero(np.isin(packed.owners, faces))
        pieces = Polygons(*(array[chosen] for array in packed.pieces))
        shown = entry.shown_areas(pieces, packed.blockers, packed.sides[chosen], beams)
        sums = np.zeros((len(faces), len(beams)))
        for row, column in zip(np.searchsorted(faces, packed.owners[chosen]), shown.T, strict=True):
            sums[row] += column
        return np.asarray(np.maximum(sums.T / packed.areas[faces], 0.0))

    def stored(self, name: str, compute: Callable[[], Floats]) -> Floats:
        """Through the disk cache, if the arrangement is large."""
        if self.pieces < _WORTH_STORING:
            return compute()

        def as_bytes() -> bytes:
            np.save(buffer := io.BytesIO(), compute())
            return buffer.getvalue()

        return np.asarray(np.load(io.BytesIO(cached_bytes(name, (self.digest, entry.DIGEST, _REVISION), as_bytes))))

    def _work_out_view_factors(self) -> Floats:
        packed = self._packed
        areas, exchange = np.maximum(packed.areas, 1e-300), np.zeros((self.count, self.count))
        # No matrix products here, since their rounding may follow the number of threads.
        between_pieces = entry.exchange_areas(packed.pieces, packed.blockers, packed.sides)
        np.add.at(exchange, (packed.owners[:, None], packed.owners), between_pieces)
        exchange = np.where(exchange > 1e-9 * np.minimum.outer(areas, areas), exchange, 0.0)
        exchange = (exchange + exchange.T) / 2
        rest = 1 - exchange.sum(axis=1) / areas
        doubtful = np.flatnonzero(rest < _GAP)
        share, cosine, sine = spiral(_PROBES)
        height = 1 - 2 * share
        beams = np.column_stack([cosine * np.sqrt(1 - height**2), sine * np.sqrt(1 - height**2), height])
        sky = np.minimum(4 * self.caught(beams, doubtful).mean(axis=0), _SLIT)
        shut_in = (sky < _CRACK) | (rest[doubtful] < _SLIT)
        sums = areas[doubtful] * (1 - np.where(sky < _CRACK, 0.0, sky))
        return np.asarray(_with_sums(exchange, doubtful[shut_in], sums[shut_in]) / areas[:, None])


def _with_sums(exchange: Floats, rows: NDArray[np.intp], sums: Floats) -> Floats:
    """Scaled alike by row and by column, so that it stays symmetric, until those rows have those sums."""
    scales, block = np.ones(len(exchange)), exchange[rows]
    for _ in range(_SCALINGS):
        scales[rows] = np.sqrt(scales[rows] * sums / (block * scales).sum(axis=1))
    exchange = exchange * np.outer(scales, scales)
    exchange[rows, rows] += sums - exchange[rows].sum(axis=1)  # the last rounding: a face's view of itself
    return exchange


@lru_cache(maxsize=4)
def shared(arrangement: Arrangement) -> Arrangement:
    """The first of its equals, with all that has been worked out on it."""
    return arrangement


class _Packed:
    """The kernel's arrays, at a size of 1."""

    def __init__(self, faces: Sequence[Sequence[Floats]], opaque: Sequence[Floats]) -> None:
        corners = np.concatenate(opaque)
        middle, self.size = (corners.min(axis=0) + corners.max(axis=0)) / 2, size_of(corners)
        pieces, areas, order = _pack([(piece - middle) / self.size for face in faces for piece in face])
        self.pieces, self.owners = pieces, np.repeat(np.arange(len(faces)), [len(face) for face in faces])[order]
        self.areas = np.bincount(self.owners, areas, len(faces)).astype(np.float64)
        once: dict[frozenset[bytes], Floats] = {}  # the two sides of a sheet cast one shadow
        for polygon in opaque:
            once.setdefault(frozenset(corner.tobytes() for corner in polygon), (polygon - middle) / self.size)
        blockers = _pack(merged(once.values(), TOUCHING / 10))[0]
        self.blockers = Polygons(*(array[::-1].copy() for array in blockers))  # the largest hide the most
        self.sides = entry.sides_of(self.pieces, self.blockers)


def _pack(polygons: Sequence[Floats]) -> tuple[Polygons, Floats, NDArray[np.intp]]:
    """Sorted by area, with those areas and that order."""
    vectors = np.array([area_vector(polygon) for polygon in polygons]).reshape(-1, 3)
    areas, corners = np.linalg.norm(vectors, axis=1), np.zeros((len(polygons), MOST_CORNERS, 3))
    for row, polygon in zip(corners, polygons, strict=True):
        row[: len(polygon)] = polygon
    normals, order = vectors / areas[:, None], np.argsort(areas, kind="stable")
    planes = np.column_stack([normals, -(normals * corners[:, 0]).sum(axis=1)])
    counts = np.array([len(polygon) for polygon in polygons], dtype=np.int64)
    return Polygons(corners[order], counts[order], planes[order]), areas[order], order
