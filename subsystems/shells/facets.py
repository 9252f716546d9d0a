"""From loose triangles to sheets that all look one way, and their flat facets."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from environment.polygons import area_of, merged, size_of
from environment.vectors import Floats
from subsystems.shells.tiles import Tile

_SAME_POINT = 3e-7  # of the mesh's size
_SAME_PLANE = 1 - 1e-8  # the cosine between normals
_FLAT = 1e-3  # rad
_SLIVER = 1e-5  # a triangle's area over its size squared


@dataclass(frozen=True, eq=False)
class Sheet:
    """Triangles that hang together by their edges."""

    tiles: list[Tile]
    is_closed: bool
    turned: int  # triangles that looked the wrong way


def sheets_of(triangles: Floats, by_facet: bool) -> tuple[list[Sheet], int]:
    """And the number of triangles that were given twice. A tile is a flat facet, or else a triangle."""
    corners = triangles.reshape(-1, 3)
    keys = np.rint(corners / (_SAME_POINT * size_of(corners))).astype(np.int64)
    _, firsts, numbers = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    points, given = corners[firsts], [row for row in numbers.reshape(-1, 3).tolist() if len(set(row)) == 3]
    faces = list({frozenset(_edges(row)): row for row in given}.values())
    neighbours = defaultdict(list)
    for first, second in _hinges(faces, points):
        neighbours[first].append(second)
        neighbours[second].append(first)
    sheets: list[Sheet] = []
    for members in _regions(list(range(len(faces))), neighbours, lambda seed, other: True):
        is_closed, turned = _orient(members, faces, neighbours, points)
        first = sum(len(sheet.tiles) for sheet in sheets) + 1
        tiles = _facets(members, np.array(faces), neighbours if by_facet else defaultdict(list), points, first)
        sheets.append(Sheet(tiles, is_closed, turned))
    return [sheet for sheet in sheets if sheet.tiles], len(given) - len(faces)


def _edges(face: list[int]) -> list[tuple[int, int]]:
    return list(zip(face, face[1:] + face[:1], strict=True))


def _hinges(faces: list[list[int]], points: Floats) -> Iterator[tuple[int, int]]:
    """The pairs that hang together by an edge. Where solids touch along one, each pair holds a solid between them."""
    at_edge = defaultdict(list)
    for number, face in enumerate(faces):
        for edge in _edges(face):
            at_edge[frozenset(edge)].append((number, edge))
    for meeting in at_edge.values():
        if len(meeting) == 2:
            yield meeting[0][0], meeting[1][0]
            continue
        nearest = {}
        for number, edge in meeting:
            facing = [other for other, its_edge in meeting if its_edge != edge]
            angles = [_inner_angle(faces[number], faces[other], edge, points) for other in facing]
            nearest[number] = facing[int(np.argmin(angles))] if facing else -1
        yield from ((first, second) for first, second in nearest.items() if first < second and nearest[second] == first)


def _inner_angle(face: list[int], other: list[int], edge: tuple[int, int], points: Floats) -> float:
    """From behind one triangle round their edge to another. One that lies flat against it is a whole turn away."""
    start, along = points[edge[0]], points[edge[1]] - points[edge[0]]
    first, second = (np.cross(along, points[sum(corners) - sum(edge)] - start) for corners in (face, other))
    angle = math.atan2(np.cross(second, first) @ along / np.linalg.norm(along), first @ second)
    return angle if angle > _FLAT else angle + 2 * math.pi


def _regions(
    numbers: list[int], neighbours: dict[int, list[int]], belongs: Callable[[int, int], bool]
) -> Iterator[list[int]]:
    """Each in an order in which every triangle but the first follows one of its neighbours."""
    taken = set()
    for seed in numbers:
        if seed not in taken:
            taken.add(seed)
            region = [seed]
            for member in region:
                joining = {other for other in neighbours[member] if other not in taken and belongs(seed, other)}
                taken |= joining
                region += sorted(joining)
            yield region


def _orient(
    members: list[int], faces: list[list[int]], neighbours: dict[int, list[int]], points: Floats
) -> tuple[bool, int]:
    """Turn the faces, in place, to look outwards, or the way that most do. Is it closed, and how many were turned?"""
    settled, turned = {members[0]}, 0
    for member in members[1:]:
        guide = next(other for other in neighbours[member] if other in settled)
        if set(_edges(faces[member])) & set(_edges(faces[guide])):
            faces[member].reverse()
            turned += 1
        settled.add(member)
    edges = Counter(edge for member in members for edge in _edges(faces[member]))
    is_closed = all(edges[end, start] == count for (start, end), count in list(edges.items()))
    volume = np.linalg.det(points[[faces[member] for member in members]] - points[faces[members[0]][0]]).sum()
    if volume < 0 if is_closed else 2 * turned > len(members):
        for member in members:
            faces[member].reverse()
        turned = len(members) - turned
    return is_closed, turned


def _facets(
    members: list[int], faces: NDArray[np.intp], neighbours: dict[int, list[int]], points: Floats, first: int
) -> list[Tile]:
    normals = np.cross(points[faces[:, 1]] - points[faces[:, 0]], points[faces[:, 2]] - points[faces[:, 0]])
    normals /= np.maximum(np.linalg.norm(normals, axis=1), 1e-300)[:, None]
    tiles: list[Tile] = []
    for facet in _regions(
        sorted(members), neighbours, lambda seed, other: normals[seed] @ normals[other] > _SAME_PLANE
    ):
        solid = [corners for corners in points[faces[facet]] if area_of(corners) > _SLIVER * size_of(corners) ** 2]
        edges = {edge for face in faces[facet].tolist() for edge in _edges(face)}
        border = sorted(edge for edge in edges if edge[::-1] not in edges)
        if solid and border:
            outlines = merged(solid, _SAME_POINT * size_of(np.concatenate(solid)))
            tiles.append(Tile.flat(f"f{first + len(tiles)}", outlines, points[np.array(border)]))
    return tiles
