"""Places on the Moon's surface, and the Sun as it is seen from them."""

import math
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from environment import sky
from environment.bodies import DAY, EARTH, MOON, days_since_j2000
from environment.orbits import Orbit, View
from environment.vectors import Floats, Vector, X, Z, column, turn

LUNAR_DAY = 29.530589 * DAY  # from noon to noon
_HEIGHT = 1e-3  # m; just off the sphere, where the formulas of a view from orbit still hold
_TT_AHEAD = 69.184 / DAY  # of UTC since 2017; a minute's error turns the Moon 0.009 deg

# The periodic terms of the Moon's orientation, from the IAU's 2009 report on rotational elements, in degrees:
# the argument at J2000 and its daily change, then the terms in the pole's ascension, its declination and the meridian.
_TERMS = np.array([
    (125.045, -0.0529921, -3.8787, 1.5419, 3.5610), (250.089, -0.1059842, -0.1204, 0.0239, 0.1208),
    (260.008, 13.0120009, 0.0700, -0.0278, -0.0642), (176.625, 13.3407154, -0.0172, 0.0068, 0.0158),
    (357.529, 0.9856003, 0.0, 0.0, 0.0252), (311.589, 26.4057084, 0.0072, -0.0029, -0.0066),
    (134.963, 13.0649930, 0.0, 0.0009, -0.0047), (276.617, 0.3287146, 0.0, 0.0, -0.0046),
    (34.226, 1.7484877, 0.0, 0.0, 0.0028), (15.134, -0.1589763, -0.0052, 0.0008, 0.0052),
    (119.743, 0.0036096, 0.0, 0.0, 0.0040), (239.961, 0.1643573, 0.0, 0.0, 0.0019),
    (25.053, 12.9590088, 0.0043, -0.0009, -0.0044),
])  # fmt: skip


def moon_fixed_to_icrf(days: Floats, *vectors: Vector) -> list[Floats]:
    """From axes with z at the Moon's north pole and x at its prime meridian. Days of TT count from J2000."""
    arguments = np.radians(_TERMS[:, :1] + _TERMS[:, 1:2] * days)
    sines, centuries = np.sin(arguments), days / 36525
    ascension = 269.9949 + 0.0031 * centuries + _TERMS[:, 2] @ sines
    declination = 66.5392 + 0.0130 * centuries + _TERMS[:, 3] @ np.cos(arguments)
    meridian = 38.3213 + 13.17635815 * days - 1.4e-12 * days**2 + _TERMS[:, 4] @ sines
    turned = [column(vector) for vector in vectors]
    for axis, angle in ((Z, meridian), (X, 90 - declination), (Z, 90 + ascension)):
        turned = [turn(vector, axis, np.radians(angle)) for vector in turned]
    return turned


@dataclass(frozen=True)
class Site(Orbit):
    """Level, open ground. Its `velocity` is a unit vector to the north, so that `nadir` gives north, east and down."""

    start: datetime
    latitude: float
    longitude: float  # east; at a design site, from the meridian under the Sun at the start
    albedo: float  # of the ground, under an overhead Sun
    body = MOON

    @property
    def period(self) -> float:
        return LUNAR_DAY

    @property
    def inclination(self) -> None:
        return None

    def _up_and_north(self) -> tuple[Vector, Vector]:
        level, rise = math.cos(self.latitude), math.sin(self.latitude)
        x, y = math.cos(self.longitude), math.sin(self.longitude)
        return (level * x, level * y, rise), (-rise * x, -rise * y, level)

    def state(self, times: Floats) -> tuple[Floats, Floats]:
        days = days_since_j2000(self.start) + _TT_AHEAD + times / DAY
        up, north = moon_fixed_to_icrf(days, *self._up_and_north())
        return (MOON.radius + _HEIGHT) * up, north

    def view(self, times: Floats) -> View:
        position, north = self.state(times)
        sun, earth = (sky.position(code, MOON, self.start, times) for code in (sky.SUN, EARTH.code))
        return View(MOON, times, position, north, sun, sun - position, earth, is_landed=True)


@dataclass(frozen=True)
class DesignSite(Site):
    """Under a Sun that stays over the equator at 1 au, and is never eclipsed."""

    repeats = True

    def state(self, times: Floats) -> tuple[Floats, Floats]:
        up, north = (turn(column(vector), Z, 2 * math.pi / LUNAR_DAY * times) for vector in self._up_and_north())
        return (MOON.radius + _HEIGHT) * up, north

    def view(self, times: Floats) -> View:
        sun = np.outer(X, np.full_like(times, MOON.sun_distance))
        return View(MOON, times, *self.state(times), sun, sun, is_landed=True)
