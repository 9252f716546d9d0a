"""Vectors over time, as arrays of shape (3, n)."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Rows: TypeAlias = NDArray[np.intp]
Vector: TypeAlias = tuple[float, float, float]
X, Y, Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)


def column(vector: Vector | Floats) -> Floats:
    return np.array(vector, dtype=np.float64)[:, None]


def dot(a: Floats, b: Floats) -> Floats:
    return np.asarray(a[0] * b[0] + a[1] * b[1] + a[2] * b[2])


def cross(a: Floats, b: Floats) -> Floats:
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def length(a: Floats) -> Floats:
    return np.sqrt(dot(a, a))


def unit(a: Floats) -> Floats:
    return a / length(a)


def complement(cosine: Floats) -> Floats:
    """The sine of an angle from 0 to pi, from its cosine."""
    return np.sqrt(np.maximum(1 - cosine * cosine, 0.0))


def arccos(cosine: Floats) -> Floats:
    """Safe against rounding past 1."""
    return np.arccos(np.clip(cosine, -1.0, 1.0))


def turn(vector: Floats, axis: Vector, angle: Floats | float) -> Floats:
    """A right-handed rotation about a unit axis (Rodrigues)."""
    pivot = column(axis)
    along = pivot * dot(pivot, vector)
    return np.asarray(along + (vector - along) * np.cos(angle) + cross(pivot, vector) * np.sin(angle))


def hermite(grid: Floats, table: Floats, times: Floats) -> Floats:
    """Position and velocity, each by cubics through its values and slopes in a table with the acceleration too."""
    row = np.clip(np.searchsorted(grid, times, side="right") - 1, 0, len(grid) - 2)
    step, before, after = grid[row + 1] - grid[row], table[:, row], table[:, row + 1]
    s, change = (times - grid[row]) / step, after[:6] - before[:6]
    bend = (1 - s) * (before[3:] * step - change) + s * (change - after[3:] * step)
    return np.asarray(before[:6] + s * (change + (1 - s) * bend))
