"""Area x view factor between every two polygons.

From a point, the view factor to what is visible of a polygon is exact. That is integrated over the smaller polygon of
each pair, on triangles that are halved until the error is small.
"""

import math
from typing import NamedTuple

from cosim.geometry.kernel.clipping import (
    TOUCHING,
    Array,
    Heap,
    Point,
    Polygons,
    area,
    between,
    copy,
    corner,
    cross,
    cut_shadow,
    direction,
    dot,
    length,
    minus,
    put,
    reach,
    set_plane,
    split,
    times,
)
from cosim.solver.kernel.jit import compiled, inlined

MOST_CELLS, DEEPEST = 96, 24
FRONT, BEHIND = 1, 2  # bits: a polygon has a corner on that side of a plane
_TOLERANCE = 2e-4  # on the rougher of two rules, at a view factor of 1; it goes as the root of that
_LARGEST_UNSEEN = 0.004  # of view factor in one triangle, where a shadow might fall between its points
_BEND = 0.02  # of the curvature counts as error, since the two rules may agree by chance
_FEW = 4  # blockers, or cells
_SLIGHT = 1e-3  # a view factor that is not worth cutting its source into many cells
_LOW = 0.08  # of a polygon's width: under an edge this near, the view changes as good as abruptly
_SOURCE, _TARGET, _CELL, _OFFCUT = range(4)

# Radon's seven points of degree 5: the centroid, and two sets of three on the medians.
_ROOT = math.sqrt(15.0)
_OUTER, _INNER = (1 + _ROOT) / 7, (1 - _ROOT) / 7  # from the centroid to a corner
_OUTER_WEIGHT, _INNER_WEIGHT = (155 - _ROOT) / 1200, (155 + _ROOT) / 1200
_ROUGH_WEIGHT = 1 / (12 * _OUTER**2)  # the outer set and the centroid alone, of degree 2


class Work(NamedTuple):
    seen: Heap  # what a point sees of the target
    pair: Heap  # the two polygons, each cut to the other's front
    cells: Heap  # the source, cut under the edges that touch it
    triangles: Array  # a stack
    depths: Array
    between: Array  # the blockers that may hide some of the target


@compiled
def _from_point(work: Work, blockers: Polygons, hiding: int, point: Point, normal: Point) -> float:
    seen, pieces, total = work.seen, 1, 0.0
    copy(work.pair.corners, _TARGET, work.pair.counts[_TARGET], seen, 0)
    for at in range(hiding):
        pieces = cut_shadow(seen, pieces, blockers, work.between[at], point, 1.0)
        if not pieces:  # it is likely to hide the target from the next point too
            work.between[0], work.between[at] = work.between[at], work.between[0]
            return 0.0
    for piece in range(pieces):
        last = minus(corner(seen.corners, piece, seen.counts[piece] - 1), point)
        for at in range(seen.counts[piece]):
            ray = minus(corner(seen.corners, piece, at), point)
            pole = cross(ray, last)
            sine = length(pole)
            if sine > 0:
                total += math.atan2(sine, dot(ray, last)) * dot(pole, normal) / sine
            last = ray
    return max(total / (2 * math.pi), 0.0)


@inlined
def _mean(work: Work, blockers: Polygons, hiding: int, top: int, normal: Point) -> tuple[float, float]:
    """Over a triangle of the stack, and a bound on its error."""
    a, b, c = corner(work.triangles, top, 0), corner(work.triangles, top, 1), corner(work.triangles, top, 2)
    centroid = between(a, between(b, c, 0.5), 2 / 3)
    middle, outer, inner = _from_point(work, blockers, hiding, centroid, normal), 0.0, 0.0
    bend = 0.0
    for at in range(3):
        tip = corner(work.triangles, top, at)
        near_tip = _from_point(work, blockers, hiding, between(centroid, tip, _OUTER), normal) - middle
        near_edge = _from_point(work, blockers, hiding, between(centroid, tip, _INNER), normal) - middle
        outer, inner, bend = outer + near_tip, inner + near_edge, max(bend, abs(near_tip / _OUTER - near_edge / _INNER))
    change = _OUTER_WEIGHT * outer + _INNER_WEIGHT * inner
    return middle + change, max(abs(change - _ROUGH_WEIGHT * outer), _BEND * bend)


@inlined
def _halve(triangles: Array, top: int) -> None:
    """Across its longest edge, into this place of the stack and the next."""
    a, b, c = corner(triangles, top, 0), corner(triangles, top, 1), corner(triangles, top, 2)
    for _ in range(2):
        if length(minus(a, b)) < max(length(minus(b, c)), length(minus(c, a))):
            a, b, c = b, c, a
    middle = between(a, b, 0.5)
    for at, half in enumerate(((a, middle, c), (middle, b, c))):
        for tip in range(3):
            put(triangles, top + at, tip, half[tip])


@compiled
def _over_cell(work: Work, blockers: Polygons, hiding: int, normal: Point, whole: float, clear: float) -> float:
    """`whole` is the source's area, and `clear` about its view factor with nothing in the way."""
    pair, triangles, total = work.pair, work.triangles, 0.0
    # Many shadows make many small kinks, whose errors largely cancel.
    allowed = (_TOLERANCE * max(hiding / _FEW, 1.0)) ** 2 * max(clear, 1e-4)
    for fan in range(2, pair.counts[_CELL]):
        for tip, at in enumerate((0, fan - 1, fan)):
            put(triangles, 0, tip, corner(pair.corners, _CELL, at))
        top, work.depths[0] = 0, 0
        while top >= 0:
            a = corner(triangles, top, 0)
            share = length(cross(minus(corner(triangles, top, 1), a), minus(corner(triangles, top, 2), a))) / 2 / whole
            if share < 1e-12:
                top -= 1
                continue
            if share * clear <= _LARGEST_UNSEEN * (1 if hiding else 5):
                mean, error = _mean(work, blockers, hiding, top, normal)
                if error * error * share <= allowed or work.depths[top] == DEEPEST:
                    total += mean * share
                    top -= 1
                    continue
            _halve(triangles, top)
            work.depths[top] = work.depths[top + 1] = work.depths[top] + 1
            top += 1
    return total * whole


@compiled
def _load_front(corners: Array, polygon: int, count: int, planes: Array, row: int, pair: Heap, place: int) -> bool:
    """Put the part of a polygon that is in front of a plane into a place. False if there is none."""
    low, high = reach(corners, polygon, count, planes, row)
    copy(corners, polygon, count, pair, place)
    if low < 0 and high > TOUCHING:
        split(pair, place, planes, row, _OFFCUT)
    return high > TOUCHING


@compiled
def _wrap(pair: Heap, base: int, other: int, normal: Point, walls: int) -> int:
    """Add the walls of the two polygons' convex hull that rise from the edges of one, facing out."""
    start = corner(pair.corners, base, pair.counts[base] - 1)
    for at in range(pair.counts[base]):
        end = corner(pair.corners, base, at)
        edge, outward = minus(end, start), normal
        if length(edge) > TOUCHING:
            for turn in range(2 * pair.counts[other]):  # twice, since a corner in the base's plane shows only later
                ray = minus(corner(pair.corners, other, turn % pair.counts[other]), start)
                turned = cross(edge, ray)
                if dot(outward, ray) > 1e-10 and length(turned) > TOUCHING * length(edge):
                    outward = times(turned, 1 / length(turned))
            set_plane(pair.cuts, walls, outward, start)
            # Rounding at a shared edge can tip a wall into the hull.
            mine = reach(pair.corners, base, pair.counts[base], pair.cuts, walls)[1]
            walls += max(mine, reach(pair.corners, other, pair.counts[other], pair.cuts, walls)[1]) < 2 * TOUCHING
        start = end
    return walls


@compiled
def _find_between(work: Work, faces: Polygons, blockers: Polygons, sides: Array, source: int, target: int) -> int:
    """`sides` has, for each face and blocker, the sides of the blocker that the face is on; 0 if that is behind it."""
    found = 0
    for blocker in range(len(blockers.counts)):
        first, second = sides[source, blocker], sides[target, blocker]
        if (first & second >> 1) | (first >> 1 & second):
            work.between[found] = blocker
            found += 1
    return _keep_between(work, faces, blockers, (source, target), found) if found else 0


@compiled
def _keep_between(work: Work, faces: Polygons, blockers: Polygons, ends: tuple[int, int], found: int) -> int:
    """Bring forward the blockers that reach into the hull of the cell and the target, and count them."""
    pair, kept = work.pair, 0
    walls = _wrap(pair, _CELL, _TARGET, direction(faces.planes, ends[0]), 0)
    walls = _wrap(pair, _TARGET, _CELL, direction(faces.planes, ends[1]), walls)
    for at in range(found):
        blocker = work.between[at]
        for wall in range(walls):
            if reach(blockers.corners, blocker, blockers.counts[blocker], pair.cuts, wall)[0] > -1e-10:
                break
        else:
            work.between[at], work.between[kept] = work.between[kept], blocker
            kept += 1
    return kept


@compiled
def _cut_under(cells: Heap, count: int, start: Point, end: Point, normal: Point) -> int:
    across, along = cross(minus(end, start), normal), minus(end, start)
    width = length(across)
    if width < TOUCHING:
        return count
    set_plane(cells.cuts, 0, times(across, 1 / width), start)
    set_plane(cells.cuts, 1, times(along, 1 / dot(along, along)), start)
    for cell in range(count):
        low, high = reach(cells.corners, cell, cells.counts[cell], cells.cuts, 0)
        first, last = reach(cells.corners, cell, cells.counts[cell], cells.cuts, 1)
        if low < -TOUCHING and high > TOUCHING and first < 1 and last > 0 and count < MOST_CELLS:
            split(cells, cell, cells.cuts, 0, count)
            count += 1
    return count


@compiled
def _divide(work: Work, faces: Polygons, blockers: Polygons, sides: Array, source: int) -> int:
    """Cut the source into cells along what stands on it or lies just over it, where its view jumps."""
    pair, normal, count = work.pair, direction(faces.planes, source), 1
    copy(faces.corners, source, faces.counts[source], work.cells, 0)
    low = _LOW * math.sqrt(area(work.cells, 0, normal)) - faces.planes[source, 3]
    for blocker in range(len(blockers.counts)):
        if sides[source, blocker]:
            _load_front(blockers.corners, blocker, blockers.counts[blocker], faces.planes, source, pair, _CELL)
            start = corner(pair.corners, _CELL, pair.counts[_CELL] - 1)
            for at in range(pair.counts[_CELL]):
                end = corner(pair.corners, _CELL, at)
                if max(dot(normal, start), dot(normal, end)) < low:
                    count = _cut_under(work.cells, count, start, end, normal)
                start = end
    return count


@compiled
def _exchange(work: Work, faces: Polygons, blockers: Polygons, sides: Array, ends: tuple[int, int, int]) -> float:
    (source, target, cells), pair = ends, work.pair
    if not (
        _load_front(faces.corners, target, faces.counts[target], faces.planes, source, pair, _TARGET)
        and _load_front(faces.corners, source, faces.counts[source], faces.planes, target, pair, _SOURCE)
    ):
        return 0.0
    normal = direction(faces.planes, source)
    whole, middle, count = area(pair, _SOURCE, normal), (0.0, 0.0, 0.0), pair.counts[_SOURCE]
    if whole <= 0:
        return 0.0
    for at in range(count):
        middle = between(middle, corner(pair.corners, _SOURCE, at), 1 / (at + 1))
    copy(pair.corners, _SOURCE, count, pair, _CELL)
    clear = _over_cell(work, blockers, 0, normal, whole, _from_point(work, blockers, 0, middle, normal))
    hiding = _find_between(work, faces, blockers, sides, source, target)
    if not hiding:
        return clear
    if cells > _FEW and clear < _SLIGHT * whole:
        return _over_cell(work, blockers, hiding, normal, whole, clear / whole)
    total = 0.0
    for cell in range(cells):
        if _load_front(work.cells.corners, cell, work.cells.counts[cell], faces.planes, target, pair, _CELL):
            near = _keep_between(work, faces, blockers, (source, target), hiding) if cells > 1 else hiding
            total += _over_cell(work, blockers, near, normal, whole, clear / whole)
    return total


@compiled
def exchange_row(work: Work, faces: Polygons, blockers: Polygons, sides: Array, source: int, out: Array) -> None:
    """With each later face. The faces are sorted by area, the smallest first."""
    cells = _divide(work, faces, blockers, sides, source)
    for target in range(source + 1, len(faces.counts)):
        out[target] = _exchange(work, faces, blockers, sides, (source, target, cells))


@compiled
def find_sides(faces: Polygons, blockers: Polygons, sides: Array) -> None:
    for face in range(len(faces.counts)):
        for blocker in range(len(blockers.counts)):
            if reach(blockers.corners, blocker, blockers.counts[blocker], faces.planes, face)[1] > TOUCHING:
                low, high = reach(faces.corners, face, faces.counts[face], blockers.planes, blocker)
                sides[face, blocker] = FRONT * (high > TOUCHING) + BEHIND * (low < -TOUCHING)
