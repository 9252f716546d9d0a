"""Diffuse reflections between faces, in one band."""

import numpy as np
from numpy.typing import NDArray

from environment.vectors import Floats

_MOST_REFLECTED = 1 - 1e-9  # an enclosure of perfect mirrors would have no solution


def groups_of(view_factors: Floats) -> list[NDArray[np.intp]]:
    """The sets of faces that see one another, directly or by way of others."""
    sees, left, groups = view_factors > 0, np.ones(len(view_factors), dtype=np.bool_), []
    while left.any():
        members, reached = np.zeros_like(left), np.arange(len(left)) == left.argmax()
        while reached.any():
            members |= reached
            reached = sees[reached].any(axis=0) & ~members
        left &= ~members
        groups.append(np.flatnonzero(members))
    return groups


def irradiation(view_factors: Floats, absorbed: Floats) -> Floats:
    """What falls on each face after all reflections, for 1 W/m^2 that falls on each at first.

    `absorbed` is each face's absorptivity in the band. G = E + F (1 - absorbed) G, solved for G.
    """
    reflected = view_factors * np.minimum(1 - absorbed, _MOST_REFLECTED)
    return np.asarray(np.linalg.inv(np.eye(len(absorbed)) - reflected), dtype=np.float64)
