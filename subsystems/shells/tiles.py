"""The pieces of a wall that are each one node, and the edges across which they conduct."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from environment.polygons import area_of, centroid_of, size_of
from environment.vectors import Floats

MOST_TILES = 2_000
_JOINED = 1e-6  # of the shell's size: ends this near are one point


@dataclass(frozen=True, eq=False)
class Tile:
    name: str  # none, if it is the whole wall
    outlines: Sequence[Floats]
    edges: Floats  # (edge, end, axis): its border
    reaches: Floats  # along the wall, from its centre to each edge

    @classmethod
    def flat(cls, name: str, outlines: Sequence[Floats], edges: Floats | None = None) -> "Tile":
        """With no `edges`, it is one outline."""
        edges = np.stack([outlines[0], np.roll(outlines[0], -1, axis=0)], axis=1) if edges is None else edges
        areas, along = np.array([area_of(outline) for outline in outlines]), edges[:, 1] - edges[:, 0]
        centre = areas @ np.array([centroid_of(outline) for outline in outlines]) / areas.sum()
        lengths = np.linalg.norm(along, axis=1)
        reaches = np.linalg.norm(np.cross(along, centre - edges[:, 0]), axis=1) / lengths
        # The centre of a notched outline may be in line with an edge.
        return cls(name, outlines, edges, np.maximum(reaches, areas.sum() / lengths.sum() / 2))

    @cached_property
    def area(self) -> float:
        return sum(map(area_of, self.outlines))


def tile_name(first: int, second: int, counts: Sequence[int]) -> str:
    return f"t{first + 1}_{second + 1}" if max(counts) > 1 else ""


def grid(corners: Floats, counts: Sequence[int], reverse: bool = False) -> list[Tile]:
    """A four-sided outline, divided along its first edge and along its second."""
    first, second = (np.linspace(0.0, 1.0, count + 1)[:, None] for count in counts)
    near, far = (start + first * (end - start) for start, end in (corners[[0, 1]], corners[[3, 2]]))
    points = near[:, None] + second * (far - near)[:, None]
    return [
        Tile.flat(
            tile_name(i, j, counts), [points[[i, i + 1, i + 1, i], [j, j, j + 1, j + 1]][:: -1 if reverse else 1]]
        )
        for i, j in np.ndindex(*counts)
    ]


def joints(tiles: Sequence[Tile]) -> Iterator[tuple[int, int, float, float, float]]:
    """Each stretch of edge that two tiles share: their numbers, its length, and the reach of each to it."""
    edges, reaches = np.concatenate([tile.edges for tile in tiles]), np.concatenate([tile.reaches for tile in tiles])
    owners = np.repeat(np.arange(len(tiles)), [len(tile.edges) for tile in tiles]).tolist()
    tolerance = _JOINED * size_of(edges.reshape(-1, 3))
    alike = defaultdict(list)
    for number, ends in enumerate(np.rint(edges / tolerance).astype(np.int64)):
        alike[frozenset(end.tobytes() for end in ends)].append(number)
    lengths = np.linalg.norm(edges[:, 1] - edges[:, 0], axis=1)
    shared = [(a, b, lengths[a]) for same in alike.values() for at, a in enumerate(same) for b in same[at + 1 :]]
    loose = [same[0] for same in alike.values() if len(same) == 1]
    shared += [(loose[a], loose[b], length) for a, b, length in _overlaps(edges[loose], tolerance)]
    for a, b, length in shared:
        if owners[a] != owners[b]:
            yield owners[a], owners[b], float(length), float(reaches[a]), float(reaches[b])


def _overlaps(edges: Floats, tolerance: float) -> Iterator[tuple[int, int, float]]:
    """Where edges lie along each other but do not end together, as between walls that are divided differently."""
    for at, (start, end) in enumerate(edges):
        length = float(np.linalg.norm(end - start))
        offsets, along = edges[at + 1 :] - start, (end - start) / max(length, tolerance)
        places = offsets @ along
        in_line = np.abs(offsets - places[..., None] * along).max(axis=(1, 2), initial=0.0) <= 2 * tolerance
        common = np.ptp(np.clip(places, 0.0, length), axis=1)
        for other in np.flatnonzero(in_line & (common > 2 * tolerance)).tolist():
            yield at, at + 1 + other, float(common[other])
