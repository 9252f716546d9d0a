"""The bodies that a craft can orbit. Each is a sphere for altitude, shadow and view."""

import math
from dataclasses import dataclass
from datetime import UTC, datetime

import numpy as np

from environment.vectors import Floats

DAY = 86400.0  # s
AU = 149_597_870_700.0  # m
SUN_RADIUS = 6.957e8  # m
J2000 = datetime(2000, 1, 1, 12, tzinfo=UTC)


@dataclass(frozen=True)
class Body:
    name: str
    title: str  # as a sentence names it
    code: int  # in the planetary ephemeris
    radius: float  # m, at the equator
    gm: float  # m^3/s^2
    j2: float
    lowest: float  # m; an orbit below this altitude has decayed
    highest: float  # m; about the Hill radius, beyond which the body holds no orbit
    sun_distance: float  # m, the semi-major axis of its path round the Sun
    year: float  # s, sidereal

    def period(self, semi_major_axis: float) -> float:
        return 2 * math.pi * math.sqrt(semi_major_axis**3 / self.gm)


EARTH = Body("earth", "Earth", 399, 6378137.0, 3.986004418e14, 1.08262668e-3, 100e3, 1.5e9, AU, 365.25636 * DAY)
MOON = Body("moon", "the Moon", 301, 1737400.0, 4.9028e12, 2.033e-4, 0.0, 6.0e7, AU, 365.25636 * DAY)
MARS = Body("mars", "Mars", 499, 3396200.0, 4.282837e13, 1.96045e-3, 100e3, 1.0e9, 1.523679 * AU, 686.98 * DAY)
SUN = Body("sun", "the Sun", 10, SUN_RADIUS, 1.32712440041e20, 0.0, 0.0, math.inf, 0.0, math.inf)
BODIES = {body.name: body for body in (EARTH, MOON, MARS)}


def days_since_j2000(date: datetime) -> float:
    return (date - J2000).total_seconds() / DAY


def equator(body: Body, date: datetime) -> Floats:
    """The matrix that takes a vector from the body's equatorial axes to the ICRF's.

    Earth's axes are those of J2000. The others have z along the IAU pole of the date, to its
    leading terms, and x at the equator's ascending node on the ICRF equator.
    """
    if body == EARTH:
        return np.eye(3)
    days = days_since_j2000(date)
    if body == MOON:
        node = math.radians(125.045 - 0.0529921 * days)
        pole = 269.9949 - 3.8787 * math.sin(node), 66.5392 + 1.5419 * math.cos(node)
    else:
        pole = 317.68143 - 0.1061 * days / 36525, 52.8865 - 0.0609 * days / 36525
    ascension, declination = np.radians(pole)
    z = np.array(
        [np.cos(declination) * np.cos(ascension), np.cos(declination) * np.sin(ascension), np.sin(declination)]
    )
    x = np.array([-np.sin(ascension), np.cos(ascension), 0.0])
    return np.column_stack([x, np.cross(z, x), z])
