"""How much each face catches of a far beam, and of a planet's disc."""

import math

import numpy as np

from cosim.geometry.kernel.clipping import (
    Array,
    Heap,
    Point,
    Polygons,
    area,
    copy,
    corner,
    cross,
    cut_shadow,
    direction,
    dot,
    length,
    times,
)
from cosim.geometry.kernel.view_factors import BEHIND, FRONT
from cosim.solver.kernel.jit import compiled, inlined, unsigned

_EDGE_ON = 1e-9


@inlined
def _across(axis: Point) -> tuple[Point, Point]:
    first = cross(axis, (1.0, 0.0, 0.0) if abs(axis[0]) < 0.9 else (0.0, 1.0, 0.0))
    first = times(first, 1 / length(first))
    return first, cross(axis, first)


@inlined
def _outline(polygons: Polygons, polygon: int, right: Point, up: Point) -> tuple[float, float, float, float]:
    """The rectangle that holds it, seen along the beam."""
    left_most, right_most, lowest, highest = math.inf, -math.inf, math.inf, -math.inf
    for at in range(polygons.counts[polygon]):
        point = corner(polygons.corners, polygon, at)
        x, y = dot(point, right), dot(point, up)
        left_most, right_most, lowest, highest = min(left_most, x), max(right_most, x), min(lowest, y), max(highest, y)
    return left_most, right_most, lowest, highest


@compiled
def catch_beams(
    heap: Heap, boxes: Array, faces: Polygons, blockers: Polygons, sides: Array, beams: Array, out: Array
) -> None:
    """The area that each face shows to each beam, past the blockers. `out` is (beam, face), and starts at zero."""
    for row in range(len(beams)):
        beam = direction(beams, row)
        right, up = _across(beam)
        for blocker in range(len(blockers.counts)):
            box = _outline(blockers, blocker, right, up)
            boxes[blocker, 0], boxes[blocker, 1], boxes[blocker, 2], boxes[blocker, 3] = box
            boxes[blocker, 4] = BEHIND if dot(direction(blockers.planes, blocker), beam) > 0 else FRONT  # its shadow
        for face in range(len(faces.counts)):
            normal = direction(faces.planes, face)
            if dot(normal, beam) <= _EDGE_ON:
                continue
            left_most, right_most, lowest, highest = _outline(faces, face, right, up)
            copy(faces.corners, face, faces.counts[face], heap, 0)
            pieces = 1
            for blocker in range(unsigned(len(blockers.counts))):
                overlaps = (boxes[blocker, 0] < right_most) & (boxes[blocker, 1] > left_most)
                overlaps &= (boxes[blocker, 2] < highest) & (boxes[blocker, 3] > lowest)
                if overlaps & (sides[face, blocker] & int(boxes[blocker, 4]) != 0):
                    pieces = cut_shadow(heap, pieces, blockers, int(blocker), beam, 0.0)
                    if not pieces:
                        break
            for piece in range(pieces):
                out[row, face] += area(heap, piece, normal) * dot(normal, beam)


@inlined
def _cell(x: float, y: float, z: float, across: int) -> float:
    """Of a cube with `across` cells to an edge. Its sides are +x, -x, +y, -y, +z, -z."""
    on_x, on_y = (abs(x) >= abs(y)) & (abs(x) >= abs(z)), abs(y) >= abs(z)
    major = x if on_x else (y if on_y else z)
    first = y if on_x else (z if on_y else x)
    second = z if on_x else (x if on_y else y)
    side = (0.0 if on_x else (2.0 if on_y else 4.0)) + (1.0 if major < 0 else 0.0)
    scale = 0.4999999 * across / abs(major)
    row, column = np.floor(first * scale + 0.5 * across), np.floor(second * scale + 0.5 * across)
    return (side * across + row) * across + column  # type: ignore[no-any-return]


@inlined
def _aim(lattice: Array, toward: Point, size: float, sun: Point, across: int, aimed: Array) -> None:
    """For each ray of the lattice: its cell, and the Sun's height on the ground that it meets."""
    right, up = _across(toward)
    depth, per_size = 1 - math.sqrt(max(1 - size * size, 0.0)), 1 / size
    sun_right, sun_up, sun_below = dot(sun, right), dot(sun, up), dot(sun, toward)
    for ray in range(unsigned(lattice.shape[1])):
        drop, along_right, along_up = depth * lattice[0, ray], lattice[1, ray], lattice[2, ray]
        cosine, sine = 1 - drop, math.sqrt(drop * (2 - drop))
        leaning = sine * per_size  # the sine of the ray's angle to the vertical, on the ground
        upright = math.sqrt(max(1 - leaning * leaning, 0.0))
        outward = along_right * sun_right + along_up * sun_up
        height = (leaning * cosine - upright * sine) * outward - (upright * cosine + leaning * sine) * sun_below
        x = cosine * toward[0] + sine * (along_right * right[0] + along_up * up[0])
        y = cosine * toward[1] + sine * (along_right * right[1] + along_up * up[1])
        z = cosine * toward[2] + sine * (along_right * right[2] + along_up * up[2])
        aimed[0, ray], aimed[1, ray] = _cell(x, y, z, across), max(height, 0.0)


@inlined
def _at(aimed: Array, ray: int) -> tuple[int, float]:
    return unsigned(int(aimed[0, unsigned(ray)])), aimed[1, unsigned(ray)]


@compiled
def sum_discs(table: Array, lattice: Array, discs: Array, aimed: Array, whole: Array, lit: Array) -> None:
    """Sum a table of (cell, face) over each disc's rays: as it is, and weighted by the Sun's height.

    A row of `discs` is the direction to its centre, that of the Sun, and the sine of its half angle. The rays
    are a multiple of four.
    """
    across, faces = round(math.sqrt(len(table) / 6)), unsigned(table.shape[1])
    for row in range(len(discs)):
        sun = discs[row, 3], discs[row, 4], discs[row, 5]
        _aim(lattice, direction(discs, row), discs[row, 6], sun, across, aimed)
        for ray in range(0, lattice.shape[1], 4):  # four at once, since the sums are stored after each turn
            i, j, k, m = _at(aimed, ray), _at(aimed, ray + 1), _at(aimed, ray + 2), _at(aimed, ray + 3)
            for face in range(faces):
                a, b, c, d = table[i[0], face], table[j[0], face], table[k[0], face], table[m[0], face]
                whole[row, face] += (a + b) + (c + d)
                lit[row, face] += (a * i[1] + b * j[1]) + (c * k[1] + d * m[1])
