"""Points that are spread evenly, and are the same on every run."""

import math

import numpy as np

from environment.vectors import Floats

_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
_PLASTIC = 1.324717957244746  # the real root of x^3 = x + 1


def spiral(count: int) -> Floats:
    """Over a disc or a cap. Its rows are the share of that which lies within, and the azimuth's cosine and sine."""
    steps = np.arange(count)
    return np.array([(steps + 0.5) / count, np.cos(steps * _GOLDEN_ANGLE), np.sin(steps * _GOLDEN_ANGLE)])


def scatter(count: int) -> Floats:
    """Over the unit square, in two rows. Any run of them is even too."""
    return np.asarray((0.5 + np.arange(count) / np.array([[_PLASTIC], [_PLASTIC**2]])) % 1)
