"""Flat polygons, as arrays of corners of shape (n, 3), counter-clockwise seen from the front."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from environment.vectors import Floats

MOST_CORNERS = 12  # of a convex piece
_WARP = 1e-3  # of its size: how far a corner may lie off the plane, so that rounded figures pass
_ROUNDING = 1e-9  # of its size
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])


def _cross(a: Floats, b: Floats) -> Floats:
    """Several times quicker than NumPy's on a few rows."""
    return np.asarray(a.take(_NEXT, -1) * b.take(_LAST, -1) - a.take(_LAST, -1) * b.take(_NEXT, -1))


def _following(corners: Floats) -> Floats:
    return np.concatenate([corners[1:], corners[:1]])


def area_vector(corners: Floats) -> Floats:
    spokes = corners[1:] - corners[0]
    return np.asarray(_cross(spokes[:-1], spokes[1:]).sum(axis=0) / 2)


def area_of(corners: Floats) -> float:
    return float(np.linalg.norm(area_vector(corners)))


def normal_of(corners: Floats) -> Floats:
    vector = area_vector(corners)
    return np.asarray(vector / np.linalg.norm(vector))


def size_of(corners: Floats) -> float:
    """The diagonal of the box that holds them."""
    return float(np.linalg.norm(np.ptp(corners, axis=0)))


def centroid_of(corners: Floats) -> Floats:
    spokes = corners[1:] - corners[0]
    weights = _cross(spokes[:-1], spokes[1:]) @ area_vector(corners)
    return np.asarray(corners[0] + weights @ (spokes[:-1] + spokes[1:]) / (3 * weights.sum()))


def flat_polygon(points: Sequence[Sequence[float]] | Floats) -> Floats:
    """The corners, checked and set exactly in their plane. Raises ValueError with a message for the user."""
    corners = np.array(points, dtype=np.float64)
    if corners.ndim != 2 or corners.shape[1] != 3 or len(corners) < 3 or not np.isfinite(corners).all():
        raise ValueError("must be three or more corners, each as [x, y, z].")
    size = size_of(corners)
    if _is_plain(corners, size):
        return corners
    corners = corners[np.linalg.norm(_following(corners) - corners, axis=1) > _ROUNDING * size]
    offsets = corners - corners.mean(axis=0) if len(corners) >= 3 else np.zeros((3, 3))
    _, spread, axes = np.linalg.svd(offsets, full_matrices=False)
    if spread[1] <= 1e3 * _ROUNDING * size:
        raise ValueError("lie on one line, and so enclose no area. Check each corner.")
    heights = offsets @ axes[2]
    if (warp := float(np.abs(heights).max())) > _WARP * size:
        raise ValueError(
            f"are not flat: they lie up to {warp * 1e3:.3g} mm off one plane. Mend the one that is wrong, "
            "or make two surfaces of them."
        )
    if crossing := _crossing_edges(offsets @ axes[:2].T / size):
        first, second = crossing
        raise ValueError(
            f"cross: the edge after corner {first + 1} meets the edge after corner {second + 1}. "
            "List them in order round the outline."
        )
    return corners if warp <= 1e-15 * size else np.asarray(corners - np.outer(heights, axes[2]))


def _is_plain(corners: Floats, size: float) -> bool:
    """A flat, convex outline of three or four corners, as most are. This is the quick way to tell."""
    vector = area_vector(corners)
    area = math.hypot(*vector)
    if len(corners) > 4 or area <= _WARP * size**2:
        return False
    is_flat = np.abs((corners - corners[0]) @ vector).max() <= 1e-15 * size * area
    return bool(is_flat and _turns(corners, vector / area).min() > _WARP)


def _crossing_edges(points: Floats) -> tuple[int, int] | None:
    """Two edges that meet, though they are not neighbours."""
    edges = _following(points) - points
    towards = points[None, :] - points[:, None]
    starts = edges[:, None, 0] * towards[..., 1] - edges[:, None, 1] * towards[..., 0]
    starts[np.abs(starts) < _ROUNDING**1.5] = 0.0
    straddled = starts * np.roll(starts, -1, axis=1) <= 0
    low, high = np.minimum(points, points + edges), np.maximum(points, points + edges)
    near = (low[:, None] <= high[None, :] + _ROUNDING).all(axis=2)
    meet = np.triu(straddled & straddled.T & near & near.T, 2)
    meet[0, -1] = False
    found = np.argwhere(meet)
    return (int(found[0, 0]), int(found[0, 1])) if len(found) else None


def _turns(corners: Floats, normal: Floats) -> Floats:
    """The sine of the left turn at each corner."""
    leaving = _following(corners) - corners
    leaving /= np.maximum(np.sqrt((leaving**2).sum(axis=1)), 1e-300)[:, None]
    return np.asarray(_cross(np.concatenate([leaving[-1:], leaving[:-1]]), leaving) @ normal)


def convex_pieces(corners: Floats) -> list[Floats]:
    """Of a polygon that does not cross itself."""
    if len(corners) == 3:
        return [corners]
    if len(corners) <= MOST_CORNERS and _turns(corners, normal_of(corners)).min() > -_ROUNDING:
        return [corners]
    return merged(triangles_of(corners), _ROUNDING * size_of(corners))


def triangles_of(corners: Floats) -> list[Floats]:
    """Of a polygon that does not cross itself. They meet edge to edge, and use no corners but its own."""
    normal, triangles = normal_of(corners), []
    while len(corners) >= 3 and (convex := np.flatnonzero(_turns(corners, normal) > _ROUNDING).tolist()):
        ear = _ear(corners, convex, normal)
        triangles.append(corners[[ear - 1, ear, (ear + 1) % len(corners)]])
        corners = np.delete(corners, ear, axis=0)
    return triangles


def _ear(corners: Floats, convex: list[int], normal: Floats) -> int:
    """A corner that can be cut off with no other corner in the cut."""
    for at in convex:
        own = [at - 1, at, (at + 1) % len(corners)]
        triangle, others = corners[own], np.delete(corners, own, axis=0)
        inwards = _cross(normal, _following(triangle) - triangle)
        depths = others @ inwards.T - (triangle * inwards).sum(axis=1)
        if not (depths >= -_ROUNDING * size_of(triangle) ** 2).all(axis=1).any():
            return at
    return convex[0]


def merged(pieces: Iterable[Floats], tolerance: float) -> list[Floats]:
    """Fewer convex pieces that cover the same: those in one plane that share a whole edge are joined."""
    kept: dict[int, Floats] = {}
    by_edge: dict[tuple[bytes, bytes], list[int]] = {}
    for number, given in enumerate(pieces):
        piece = given
        while joined := _join(piece, kept, by_edge, tolerance):
            piece = joined[1]
            del kept[joined[0]]
        kept[number] = piece
        for edge in _edge_keys(piece, tolerance):
            by_edge.setdefault(edge, []).append(number)
    return list(kept.values())


def _edge_keys(corners: Floats, tolerance: float) -> list[tuple[bytes, bytes]]:
    keys = [row.tobytes() for row in np.rint(corners / tolerance).astype(np.int64)]
    return list(zip(keys, keys[1:] + keys[:1], strict=True))


def _join(
    piece: Floats, kept: dict[int, Floats], by_edge: dict[tuple[bytes, bytes], list[int]], tolerance: float
) -> tuple[int, Floats] | None:
    for at, (start, end) in enumerate(_edge_keys(piece, tolerance)):
        for number in (number for number in by_edge.get((end, start), ()) if number in kept):
            other, normal = kept[number], normal_of(piece)
            if np.abs((other - piece[0]) @ normal).max() > tolerance or area_vector(other) @ normal < 0:
                continue
            after = _edge_keys(other, tolerance).index((end, start)) + 1
            whole = np.concatenate([np.roll(piece, -at - 1, axis=0)[:-1], np.roll(other, -after, axis=0)[:-1]])
            turns = _turns(whole, normal)
            if turns.min() > -_ROUNDING and 3 <= (turns > _ROUNDING).sum() <= MOST_CORNERS:
                return number, whole[turns > _ROUNDING]
    return None


def _above(corners: Floats, heights: Floats) -> Floats:
    """The part of a convex polygon where the heights are not negative."""
    kept = []
    for at, (corner, height) in enumerate(zip(corners, heights, strict=True)):
        if heights[at - 1] * height < 0:
            kept.append(corner + (corners[at - 1] - corner) * height / (height - heights[at - 1]))
        if height >= 0:
            kept.append(corner)
    return np.array(kept)


def uncovered(piece: Floats, cover: Floats, tolerance: float) -> list[Floats] | None:
    """What is left of a convex piece beside a convex cover in its plane; None if they do not overlap."""
    inwards = _cross(normal_of(cover), _following(cover) - cover)
    inwards /= np.linalg.norm(inwards, axis=1)[:, None]
    left = []
    for corner, inward in zip(cover, inwards, strict=True):
        depths = (piece - corner) @ inward
        depths[np.abs(depths) <= tolerance] = 0.0
        if depths.max() <= 0:
            return None
        if depths.min() < 0:
            left += convex_pieces(_above(piece, -depths))
            piece = _above(piece, depths)
    return left if area_of(piece) > tolerance * size_of(piece) else None


def windings(points: Floats, polygons: Iterable[Floats]) -> Floats:
    """For each point, 1 within the closed body that the convex polygons bound, and 0 outside it."""
    total = np.zeros(len(points))
    for corners in polygons:
        rays = corners[:, None] - points
        rays /= np.maximum(np.sqrt((rays**2).sum(axis=2)), 1e-300)[..., None]
        a, b, c = rays[:1], rays[1:-1], rays[2:]
        spread = 1 + (a * b + b * c + c * a).sum(axis=2)  # the solid angle is Van Oosterom and Strackee's
        total += np.arctan2((a * _cross(b, c)).sum(axis=2), spread).sum(axis=0)
    return np.abs(total) / (2 * np.pi)
