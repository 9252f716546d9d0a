"""Faces that lie in one plane: in contact, back to back, or overlapping by mistake."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cosim.geometry.kernel.clipping import TOUCHING
from environment.polygons import area_of, area_vector, size_of, uncovered
from environment.vectors import Floats

_BLOCK = 256  # pieces that are compared with all others at once


@dataclass(eq=False)
class Side:
    """One side of a sheet, in convex pieces. `resolve` takes away those that are covered."""

    pieces: list[Floats]
    gives_way: bool = False  # to another that looks the same way, as the unstated back of a surface does
    body: object = None  # the closed body that it bounds
    volume: float = math.inf  # of that body
    is_outer: bool = False  # of that body


def resolve(sides: Sequence[Side]) -> list[tuple[int, int, float]]:
    """Hide what is in contact or covered. Returns the sides that still overlap, with the area that they share."""
    tolerance = TOUCHING * size_of(np.concatenate([piece for side in sides for piece in side.pieces]))
    alike, opposed = _coplanar(sides, tolerance)
    touching = [(sides[a], sides[b]) for pair in opposed for a, b in (pair, pair[::-1])]
    for one, other in sorted(touching, key=lambda pair: pair[0].volume):  # a body within another comes first
        if one.is_outer and one.body is not other.body and (other.is_outer or one.volume <= other.volume):
            one.pieces, other.pieces = _less(one, other, tolerance), _less(other, one, tolerance)
    overlaps = []
    for first, second in alike:
        one, other = sorted((sides[first], sides[second]), key=lambda side: not side.gives_way)
        left = _less(one, other, tolerance)
        if one.gives_way:
            one.pieces = left
        elif left is not one.pieces:
            overlaps.append((first, second, sum(map(area_of, one.pieces)) - sum(map(area_of, left))))
    return overlaps


def _less(side: Side, cover: Side, tolerance: float) -> list[Floats]:
    """The very list of its pieces, if none of them is covered."""
    pieces = side.pieces
    for lid in cover.pieces:
        normal = area_vector(lid) / area_of(lid)
        flush = [np.abs((piece - lid[0]) @ normal).max() <= tolerance for piece in pieces]
        cuts = [uncovered(piece, lid, tolerance) if on else None for piece, on in zip(pieces, flush, strict=True)]
        if any(cut is not None for cut in cuts):
            pieces = [
                part for whole, cut in zip(pieces, cuts, strict=True) for part in ([whole] if cut is None else cut)
            ]
    return pieces


def _coplanar(sides: Sequence[Side], tolerance: float) -> tuple[list[tuple[int, int]], list[tuple[int, int]]]:
    """Pairs of sides that may overlap: those that look the same way, and those that look opposite ways."""
    pieces = [piece for side in sides for piece in side.pieces]
    owners = np.repeat(np.arange(len(sides)), [len(side.pieces) for side in sides])
    normals, middles = np.array([area_vector(piece) for piece in pieces]), np.array([p.mean(axis=0) for p in pieces])
    normals /= np.linalg.norm(normals, axis=1)[:, None]
    # A little smaller than they are, so that neighbours in a grid are not taken up.
    bounds = np.array([[piece.min(axis=0), piece.max(axis=0)] for piece in pieces])
    low, high = (middles + 0.999 * (bounds[:, end] - middles) + slack * tolerance for end, slack in ((0, -1), (1, 1)))
    alike: set[tuple[int, int]] = set()
    opposed: set[tuple[int, int]] = set()
    for start in range(0, len(pieces), _BLOCK):
        rows = slice(start, start + _BLOCK)
        cosines = normals[rows] @ normals.T
        gaps = normals[rows] @ middles.T - (normals[rows] * middles[rows]).sum(axis=1)[:, None]
        near = (np.abs(cosines) > 1 - 1e-6) & (np.abs(gaps) <= tolerance) & (owners[rows, None] < owners)
        for axis in range(3):
            near &= (low[rows, None, axis] <= high[:, axis]) & (high[rows, None, axis] >= low[:, axis])
        for row, column in np.argwhere(near).tolist():
            (alike if cosines[row, column] > 0 else opposed).add((int(owners[start + row]), int(owners[column])))
    return sorted(alike), sorted(opposed)
