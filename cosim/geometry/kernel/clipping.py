"""What is left of a convex polygon once shadows are cut out of it.

A `Heap` holds the convex pieces that are left. A plane is a row (x, y, z, offset), above zero on the side that counts.
The scene is scaled to a size of 1.
"""

import math
from typing import Any, NamedTuple, TypeAlias

from cosim.solver.kernel.jit import compiled, inlined

Array: TypeAlias = Any
Point: TypeAlias = tuple[float, float, float]
TOUCHING = 2e-6  # nearer than this, a corner lies in a plane. A mesh file holds about seven digits
MOST_PIECES, MOST_VERTICES = 1024, 40
_ROUNDING = 1e-13


class Polygons(NamedTuple):
    corners: Array  # (polygon, corner, axis)
    counts: Array
    planes: Array


class Heap(NamedTuple):
    corners: Array  # (piece, corner, axis); the last piece is scratch
    counts: Array
    cuts: Array  # planes


@inlined
def corner(corners: Array, polygon: int, at: int) -> Point:
    return corners[polygon, at, 0], corners[polygon, at, 1], corners[polygon, at, 2]


@inlined
def put(corners: Array, polygon: int, at: int, point: Point) -> None:
    corners[polygon, at, 0], corners[polygon, at, 1], corners[polygon, at, 2] = point


@inlined
def direction(rows: Array, row: int) -> Point:
    return rows[row, 0], rows[row, 1], rows[row, 2]


@inlined
def minus(a: Point, b: Point) -> Point:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


@inlined
def times(a: Point, factor: float) -> Point:
    return a[0] * factor, a[1] * factor, a[2] * factor


@inlined
def between(a: Point, b: Point, share: float) -> Point:
    return a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share, a[2] + (b[2] - a[2]) * share


@inlined
def dot(a: Point, b: Point) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inlined
def cross(a: Point, b: Point) -> Point:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@inlined
def length(a: Point) -> float:
    return math.sqrt(dot(a, a))


@inlined
def set_plane(planes: Array, row: int, normal: Point, through: Point) -> None:
    planes[row, 0], planes[row, 1], planes[row, 2] = normal
    planes[row, 3] = -dot(normal, through)


@inlined
def reach(corners: Array, polygon: int, count: int, planes: Array, row: int) -> tuple[float, float]:
    """The lowest and the highest of a polygon's corners over a plane."""
    normal, low, high = direction(planes, row), math.inf, -math.inf
    for at in range(count):
        height = dot(normal, corner(corners, polygon, at))
        low, high = min(low, height), max(high, height)
    return low + planes[row, 3], high + planes[row, 3]


@inlined
def copy(corners: Array, source: int, count: int, heap: Heap, target: int) -> None:
    for at in range(count):
        put(heap.corners, target, at, corner(corners, source, at))
    heap.counts[target] = count


@compiled
def split(heap: Heap, piece: int, planes: Array, row: int, rest: int) -> None:
    """The piece keeps what is above the plane, and the piece `rest` gets what is below."""
    corners, count, scratch = heap.corners, heap.counts[piece], len(heap.counts) - 1
    normal, offset, above, below = direction(planes, row), planes[row, 3], 0, 0
    last = corner(corners, piece, count - 1)
    was = dot(normal, last) + offset
    for at in range(count):
        point = corner(corners, piece, at)
        height = dot(normal, point) + offset
        if (height > 0) != (was > 0):
            crossing = between(last, point, was / (was - height))
            put(corners, scratch, above, crossing)
            put(corners, rest, below, crossing)
            above, below = min(above + 1, MOST_VERTICES - 1), min(below + 1, MOST_VERTICES - 1)
        if height > 0:
            put(corners, scratch, above, point)
            above = min(above + 1, MOST_VERTICES - 1)
        else:
            put(corners, rest, below, point)
            below = min(below + 1, MOST_VERTICES - 1)
        last, was = point, height
    heap.counts[rest] = below
    copy(corners, scratch, above, heap, piece)


@compiled
def cut_shadow(heap: Heap, pieces: int, blockers: Polygons, blocker: int, eye: Point, near: float) -> int:
    """Take away what the blocker hides from the eye, and return how many pieces are left.

    With `near` 1 the eye is a point, and with 0 it is the direction of a far one.
    """
    normal, edges = direction(blockers.planes, blocker), blockers.counts[blocker]
    side = dot(normal, eye) + near * blockers.planes[blocker, 3]
    if abs(side) < _ROUNDING:
        return pieces
    away, start = -1.0 if side > 0 else 1.0, corner(blockers.corners, blocker, edges - 1)
    set_plane(heap.cuts, edges, times(normal, away), start)
    for at in range(edges):
        end = corner(blockers.corners, blocker, at)
        set_plane(heap.cuts, at, times(cross(minus(end, start), minus(eye, times(start, near))), away), start)
        start = end
    for piece in range(pieces - 1, -1, -1):
        if not _is_clear(heap, piece, edges + 1):
            pieces = _cut_piece(heap, pieces, piece, edges + 1)
    return pieces


@inlined
def _is_clear(heap: Heap, piece: int, cuts: int) -> bool:
    for cut in range(cuts):  # noqa: SIM110 (numba has no generators)
        if reach(heap.corners, piece, heap.counts[piece], heap.cuts, cut)[1] <= _ROUNDING:
            return True
    return False


@inlined
def _cut_piece(heap: Heap, pieces: int, piece: int, cuts: int) -> int:
    for cut in range(cuts):
        low, high = reach(heap.corners, piece, heap.counts[piece], heap.cuts, cut)
        if high <= _ROUNDING:
            return pieces
        if low < -_ROUNDING:
            if pieces == MOST_PIECES - 1:  # no room: the piece, tiny by now, goes with its greater part
                if high < -low:
                    return pieces
                continue
            split(heap, piece, heap.cuts, cut, pieces)
            pieces += 1
    copy(heap.corners, pieces - 1, heap.counts[pieces - 1], heap, piece)
    return pieces - 1


@inlined
def area(heap: Heap, piece: int, normal: Point) -> float:
    first, total = corner(heap.corners, piece, 0), 0.0
    for at in range(2, heap.counts[piece]):
        a, b = corner(heap.corners, piece, at - 1), corner(heap.corners, piece, at)
        total += dot(cross(minus(a, first), minus(b, first)), normal)
    return total / 2
