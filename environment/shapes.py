"""How much of a beam, and of a planet, each shape catches for each unit of its area.

A planet is summed in rings about nadir. On a ring, the cosine to any fixed direction is
`level + swing cos(azimuth)`, so a plate's and a sphere's integrals round it have closed forms.
"""

import math
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Any, TypeAlias

import numpy as np

from environment.vectors import Floats, arccos, complement

SHAPES = ("plate", "cylinder", "sphere")
_RINGS, _AZIMUTHS = 10, 12
_UNCHANGING = 1e-13  # as the view of a craft that faces nadir on a circle is, but for rounding
_TABLE = 1440  # intervals of a band's response, over 180 degrees


@cache
def _gauss(count: int) -> tuple[Floats, Floats]:
    """Nodes and weights on 0 to 1, as columns."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes[:, None] + 1) / 2, weights[:, None] / 2


def _single(*arrays: Floats) -> list[Any]:
    """Single precision makes sines ten times faster, and is ample under a quadrature."""
    return [array.astype(np.float32) for array in arrays]


def _half_arc(level: Floats, swing: Floats) -> Floats:
    """Half the arc on which level + swing cos(azimuth) is positive."""
    return arccos(-level / np.maximum(swing, 1e-30))


def _positive_mean(level: Floats, swing: Floats) -> Floats:
    """The mean round a ring of max(level + swing cos(azimuth), 0)."""
    half = _half_arc(level, swing)
    return np.asarray((level * half + np.sqrt(np.maximum(swing**2 - level**2, 0.0))) / np.pi)


@dataclass(frozen=True, eq=False)
class Cap:
    """The part of a planet that the craft sees, in rings: arrays are (ring, time)."""

    size: Floats  # the planet's radius over the craft's distance
    sun_height: Floats  # the cosine of the Sun's zenith angle below the craft

    @cached_property
    def rays(self) -> tuple[Floats, Floats]:
        """The cosine and sine of each ring's angle from nadir."""
        sine = self.size * np.sin(_gauss(_RINGS)[0] * np.pi / 2)
        return complement(sine), sine

    @cached_property
    def weights(self) -> Floats:
        """Each ring's solid angle over pi. They are spaced by the angle at the ground, which is smooth at the limb."""
        (nodes, weights), (cosine, sine) = _gauss(_RINGS), self.rays
        return np.asarray(np.pi * weights * np.cos(nodes * np.pi / 2) * self.size * sine / cosine)

    @cached_property
    def daylight(self) -> tuple[Floats, Floats]:
        """The level and swing of the Sun's height on each ring's ground."""
        emission, (cosine, sine) = _gauss(_RINGS)[0] * np.pi / 2, self.rays
        upright, leaning = np.cos(emission), np.sin(emission)
        level = self.sun_height * (upright * cosine + leaning * sine)
        return level, complement(self.sun_height) * (leaning * cosine - upright * sine)

    def toward(self, tilt: Floats) -> tuple[Floats, Floats]:
        """The level and swing of the cosine to a direction, whose own cosine to nadir is `tilt`."""
        return tilt * self.rays[0], complement(tilt) * self.rays[1]

    def total(self, means: Floats) -> Floats:
        return np.asarray((self.weights * means).sum(axis=0))


# For each shape: `beam` is the share of a beam at a cosine to its direction; `view` is its view factor to the planet;
# `lit_view` is the same weighted by the Sun's height on the ground, with the Sun `bearing` round nadir from it.


@dataclass(frozen=True)
class Plate:
    """One side of a flat plate. Its direction is its normal."""

    def beam(self, cosine: Floats) -> Floats:
        return np.maximum(cosine, 0.0)

    def view(self, size: Floats, tilt: Floats) -> Floats:
        """Exact: size^2 cos(tilt) while the whole disc is in sight, and less a part as it sets."""
        horizon, lean = complement(size), np.maximum(complement(tilt), 1e-30)
        rim = np.sqrt(np.maximum(size**2 - tilt**2, 0.0))
        part = np.arctan2(rim, horizon) - horizon * rim + size**2 * tilt * arccos(-horizon * tilt / (size * lean))
        return np.maximum(part / np.pi, 0.0)

    def lit_view(self, cap: Cap, tilt: Floats, bearing: Floats) -> Floats:
        a, b, c, d, bearing = _single(*cap.toward(tilt), *cap.daylight, bearing)
        along, across = d * np.cos(bearing), d * np.sin(bearing)
        steady, by_sine, by_cosine = a * c + b * along / 2, b * c + a * along, a * across

        def integral(azimuth: Floats) -> Floats:
            """Of (a + b cos x)(c + d cos(x - bearing))."""
            sine, cosine = np.sin(azimuth), np.cos(azimuth)
            second = b * sine * (along * cosine + across * sine) / 2
            return np.asarray(steady * azimuth + by_sine * sine - by_cosine * cosine + second)

        # The arc that the plate sees and the arc in daylight overlap in at most two pieces.
        seen, lit = _half_arc(a, b), _half_arc(c, d)
        low, high, wrapped = (
            np.clip(end, -seen, seen) for end in (bearing - lit, bearing + lit, bearing + lit - 2 * np.pi)
        )
        return cap.total(integral(high) - integral(low) + integral(wrapped) - integral(-seen)) / (2 * np.pi)


@dataclass(frozen=True)
class Sphere:
    """A sphere, and so also any convex surface's mean over all orientations."""

    def beam(self, cosine: Floats) -> Floats:
        return np.full_like(cosine, 0.25)

    def view(self, size: Floats, tilt: Floats) -> Floats:
        return (1 - complement(size)) / 2

    def lit_view(self, cap: Cap, tilt: Floats, bearing: Floats) -> Floats:
        return cap.total(_positive_mean(*cap.daylight)) / 4


@dataclass(frozen=True)
class Band:
    """A plate or cylinder swept round an axis, which is the band's direction. A cylinder is itself a swept plate."""

    slant: float = 0.0  # the cosine from the axis to the plate's normal, or to the cylinder's own axis
    of_cylinder: bool = False

    def beam(self, cosine: Floats) -> Floats:
        if self == Band():
            return complement(cosine) / np.pi
        table, place = _response(self), arccos(cosine) * (_TABLE / np.pi)
        row = np.minimum(place.astype(np.intp), _TABLE - 1)
        return np.asarray(table[row] + np.diff(table)[row] * (place - row))

    def view(self, size: Floats, tilt: Floats) -> Floats:
        if len(size) > 1 and max(np.ptp(size), np.ptp(tilt)) < _UNCHANGING:
            return np.full_like(size, self.view(size[:1], tilt[:1])[0])
        cap, count = Cap(size, tilt), _AZIMUTHS
        level, swing = cap.toward(tilt)
        means = sum(self.beam(level + swing * math.cos((step + 0.5) * math.pi / count)) for step in range(count))
        return cap.total(np.asarray(means)) / count

    def lit_view(self, cap: Cap, tilt: Floats, bearing: Floats) -> Floats:
        a, b, c, d, bearing = _single(*cap.toward(tilt), *cap.daylight, bearing)
        lit, means = _half_arc(c, d), np.zeros_like(a)
        for node, weight in zip(*_single(*_gauss(_AZIMUTHS)), strict=True):
            from_sun = lit * (2 * node - 1)
            means += weight * (c + d * np.cos(from_sun)) * self.beam(a + b * np.cos(bearing + from_sun))
        return cap.total(means * lit / np.pi)


@lru_cache(maxsize=256)
def _response(band: Band) -> Floats:
    angles = np.linspace(0, np.pi, _TABLE + 1)
    level, swing = band.slant * np.cos(angles), math.sqrt(max(1 - band.slant**2, 0)) * np.sin(angles)
    if not band.of_cylinder:
        return _positive_mean(level, swing)
    turns = (np.arange(90)[:, None] + 0.5) * np.pi / 90
    return np.asarray(complement(level + swing * np.cos(turns)).mean(axis=0) / np.pi)


Shape: TypeAlias = Plate | Sphere | Band
