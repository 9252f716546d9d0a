"""A craft as a station on Earth sees it."""

import math
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from environment import sky
from environment.bodies import DAY, EARTH, MOON
from environment.orbits import Orbit
from environment.sampling import Curve, Function, bends, beside, interval, minima, roots, survey
from environment.vectors import Floats, Vector, Z, arccos, column, dot, length, turn, unit

_FLATTENING = 1 / 298.257223563  # WGS-84
_LONGEST_INTERVAL = 900.0  # s, in which Earth turns 4 deg
_EDGE_TIME = 0.01  # s
_NEAR = 0.3  # rad; more than a craft near the horizon rises between two samples
_SHARPEST_BEND, _MOST_HALVINGS = 0.01, 6  # rad, from one interval to the next


@dataclass(frozen=True)
class Station:
    """Geodetic, on WGS-84."""

    latitude: float
    longitude: float
    altitude: float
    min_elevation: float

    def _place_and_zenith(self) -> tuple[Vector, Vector]:
        level, rise = math.cos(self.latitude), math.sin(self.latitude)
        x, y = level * math.cos(self.longitude), level * math.sin(self.longitude)
        polar = (1 - _FLATTENING) ** 2
        across = EARTH.radius / math.sqrt(level**2 + polar * rise**2)
        out = across + self.altitude
        return (out * x, out * y, (polar * across + self.altitude) * rise), (x, y, rise)

    def sight(self, orbit: Orbit, times: Floats) -> tuple[Floats, Floats]:
        """The craft's elevation; and the angle by which it clears both the mask and the body that it is at."""
        angle = _sidereal_angle(orbit.start, times)
        fixed = (turn(column(vector), Z, angle) for vector in self._place_and_zenith())
        place, zenith = sky.to_icrf("TEME", orbit.start, times, *fixed)
        position = orbit.state(times)[0]
        line = position - place
        if orbit.body == MOON:
            line += sky.moon(orbit.start, times)[:3]
        elif orbit.body != EARTH:
            line += sky.position(orbit.body.code, EARTH, orbit.start, times)
        elevation = np.pi / 2 - arccos(dot(unit(line), zenith))
        clearance = elevation - self.min_elevation
        if orbit.body != EARTH:
            limb = np.arcsin(np.minimum(orbit.body.radius / length(position), 1.0))
            clearance = np.minimum(clearance, arccos(dot(unit(line), unit(position))) - limb)
        return elevation, clearance


def _sidereal_angle(start: datetime, times: Floats) -> Floats:
    """Greenwich mean sidereal time, which turns Earth's axes into those of TEME."""
    days = float(sky.moments(start, np.zeros(1)).ut1[0]) - 2451545.0 + times / DAY
    return np.radians(280.46061837 + 360.98564736629 * days + 0.000387933 * (days / 36525) ** 2)


@dataclass(frozen=True, eq=False)
class Passes:
    elevation: Curve  # it has a stop at the top of each pass
    is_visible: bool  # at the start
    changes: Floats  # the times at which it comes into sight or goes out of it


def passes(station: Station, orbit: Orbit, start: float, stop: float) -> Passes:
    """Each near miss is followed to its closest, so that a pass shorter than the sampling is not lost."""

    def elevation(times: Floats) -> Floats:
        return station.sight(orbit, times)[0]

    def clearance(times: Floats) -> Floats:
        return station.sight(orbit, times)[1]

    times = survey(orbit, start, stop, min(interval(orbit), _LONGEST_INTERVAL)).times
    heights, clear = station.sight(orbit, times)
    tops = minima(lambda t: -elevation(t), times, -heights, heights > min(station.min_elevation, 0.0) - _NEAR)
    tops = tops[(tops > start + _EDGE_TIME) & (tops < stop - _EDGE_TIME)]
    closest = [tops]
    if orbit.body != EARTH:
        near = np.abs(clear) < _NEAR
        closest += [minima(clearance, times, clear, near), minima(lambda t: -clearance(t), times, -clear, near)]
    tried = np.unique(np.concatenate([times, *closest]))
    changes = roots(clearance, tried, clearance(tried), _EDGE_TIME)
    times, heights = _refined(elevation, np.union1d(times, tops))
    return Passes(Curve(times, heights, stops=tops), bool(clear[0] > 0), changes)


def _refined(function: Function, times: Floats) -> tuple[Floats, Floats]:
    """Sampled more closely where it bends sharply, as near the zenith."""
    values = function(times)
    for _ in range(_MOST_HALVINGS):
        sharp = (bends(times, values) > _SHARPEST_BEND) & (values[1:-1] > -_NEAR)
        rows = np.flatnonzero(beside(sharp) & (np.diff(times) > _EDGE_TIME)) + 1
        middles = (times[rows - 1] + times[rows]) / 2
        if not len(middles):
            break
        times, values = np.insert(times, rows, middles), np.insert(values, rows, function(middles))
    return times, values
