"""The light that faces catch from the Sun and from a planet, past one another."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from cosim.geometry.arrangement import Arrangement
from cosim.geometry.kernel import entry
from cosim.geometry.lattices import scatter, spiral
from environment.vectors import Floats, Vector, arccos, complement

_FINE, _COARSE, _FEW_PIECES = 48, 32, 100  # cells along an edge of the table of directions, and which is used
_MOST_RAYS, _FEWEST_RAYS, _RAYS_AT_ONCE = 4096, 384, 2_000_000  # pairs over a disc, and over all of one call
_LATITUDES, _MERIDIANS = 120, 96  # of the mean round a spin axis
_LANES = 16  # the table's rows are padded to whole vector operations


@dataclass(frozen=True)
class Shading:
    """For the faces of an arrangement that see outside. Directions are columns, in the body frame.

    If it `is_averaged`, that is over a turn about `axis`, or with no axis over all orientations.
    """

    arrangement: Arrangement
    is_averaged: bool = False
    axis: Vector | None = None

    @cached_property
    def faces(self) -> NDArray[np.intp]:
        return np.flatnonzero(self.arrangement.open_sky)

    def beam(self, sun: Floats) -> Floats:
        """(face, time): the share of the Sun's flux. With no averaging it is exact."""
        if not self.is_averaged:
            still = bool(np.ptp(sun, axis=1).max() < 1e-12)
            caught = self.arrangement.caught(sun.T[:1] if still else sun.T, self.faces)
            return np.broadcast_to(caught.T, (len(self.faces), sun.shape[1]))
        if self.axis is None:
            return np.outer(self.arrangement.open_sky[self.faces] / 4, np.ones(sun.shape[1]))
        place = arccos(np.array(self.axis) @ sun) * (_LATITUDES / math.pi)
        row = np.minimum(place.astype(np.intp), _LATITUDES - 1)
        return np.asarray(self._by_latitude[:, row] * (row + 1 - place) + self._by_latitude[:, row + 1] * (place - row))

    def disc(self, toward: Floats, size: Floats, sun: Floats) -> tuple[Floats, Floats]:
        """(face, time): the view factor to a sphere, and the same weighted by the Sun's height on its ground.

        `size` is its radius over its distance, and `sun` the direction from it to the Sun.
        """
        rays = int(np.clip(_RAYS_AT_ONCE // len(size), _FEWEST_RAYS, _MOST_RAYS)) // 2 * 2
        discs = np.vstack([toward, sun, np.clip(size, 1e-9, 1.0)]).T
        lattice = spiral(rays)
        whole, lit = entry.disc_sums(self._table, np.hstack([lattice, lattice * [[1], [-1], [-1]]]), discs)
        weight, count = (1 - complement(size)) / rays, len(self.faces)
        return whole.T[:count] * weight, lit.T[:count] * weight

    @cached_property
    def _by_latitude(self) -> Floats:
        axis = np.array(self.axis)
        right = np.cross(axis, np.eye(3)[np.abs(axis).argmin()])
        right /= np.linalg.norm(right)
        angles = np.linspace(0, math.pi, _LATITUDES + 1)[:, None, None]
        turns = (np.arange(_MERIDIANS)[:, None] + 0.3) * 2 * math.pi / _MERIDIANS
        beams = np.cos(angles) * axis + np.sin(angles) * (np.cos(turns) * right + np.sin(turns) * np.cross(axis, right))
        caught = self.arrangement.caught(beams.reshape(-1, 3), self.faces)
        return np.asarray(caught.reshape(_LATITUDES + 1, _MERIDIANS, -1).mean(axis=1).T)

    @cached_property
    def _table(self) -> NDArray[np.float32]:
        """What each face catches from each cell of a cube of directions."""
        cells = _cells(_FINE if self.arrangement.pieces <= _FEW_PIECES else _COARSE)
        caught = self.beam(cells) if self.is_averaged else self.arrangement.stored("shading", lambda: self.beam(cells))
        table = np.zeros((cells.shape[1], -(-len(caught) // _LANES) * _LANES), np.float32)
        table[:, : len(caught)] = caught.T
        return table


@lru_cache(maxsize=8)
def shading_of(arrangement: Arrangement, is_averaged: bool = False, axis: Vector | None = None) -> Shading:
    return Shading(arrangement, is_averaged, axis if is_averaged else None)


def _cells(across: int) -> Floats:
    """A direction in each cell, in the kernel's order. Off centre, so that a straight edge favours neither side."""
    side, first, second = np.indices((6, across, across)).reshape(3, -1)
    number, directions = np.arange(len(side)), np.zeros((3, len(side)))
    directions[side // 2, number] = 1 - 2 * (side % 2)
    for turn, place in enumerate(np.array([first, second]) + scatter(len(side)), 1):
        directions[(side // 2 + turn) % 3, number] = 2 * place / across - 1
    return np.asarray(directions / np.linalg.norm(directions, axis=0))
