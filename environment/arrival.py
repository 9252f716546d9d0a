"""Where an orbit comes down to Earth's air, as the start of an entry."""

import math
from typing import NamedTuple

import numpy as np

from environment.atmosphere import TOP
from environment.bodies import EARTH
from environment.entry import EARTH_RATE, INTERFACE
from environment.lifetime import perigee
from environment.orbits import Orbit
from environment.sampling import roots
from environment.vectors import Floats, Z, column, cross, dot, length, unit

_SEARCH_STEP = 10.0  # s
_LAST_STRETCH = 6 * 3600.0  # s before the end, in which the orbit is searched


class Arrival(NamedTuple):
    """The velocity is through the air, which turns with Earth."""

    time: float
    altitude: float
    speed: float
    angle: float
    latitude: float
    heading: float


def arrival_of(orbit: Orbit, start: float, stop: float, altitude: float) -> Arrival:
    """Where it last falls through `altitude`, or else at `stop`. Raises ValueError if no entry begins there."""
    if orbit.body != EARTH:
        raise ValueError(f"its OEM ends at {orbit.body.title}, and an entry is flown at Earth")

    def height(times: Floats) -> Floats:
        return length(orbit.state(times)[0]) - EARTH.radius - altitude

    first = max(start, stop - _LAST_STRETCH)
    times = np.linspace(first, stop, math.ceil((stop - first) / _SEARCH_STEP) + 2)
    heights, time = height(times), stop
    if heights[-1] < 0:
        crossings = roots(height, times, heights, 1e-4)
        time = float(crossings[-1]) if len(crossings) else first
    position, velocity = orbit.state(np.array([time]))
    up, above = unit(position), length(position).item() - EARTH.radius
    through_air = velocity - EARTH_RATE * cross(column(Z), position)
    east, speed = cross(column(Z), up), length(through_air).item()
    climb, lowest = dot(through_air, up).item(), perigee(position, velocity, EARTH.gm).item() - EARTH.radius
    if above > TOP:
        raise ValueError(
            f"its OEM is flown down to {above / 1e3:,.0f} km, and an entry starts below {TOP / 1e3:,.0f} km"
        )
    if climb >= 0 or lowest > INTERFACE:
        path = "climbing" if climb >= 0 else f"with a perigee of {lowest / 1e3:.0f} km"
        raise ValueError(f"its OEM does not come down: it ends at {above / 1e3:.0f} km, {path}")
    heading = math.atan2(dot(through_air, east).item(), dot(through_air, cross(up, east)).item())
    return Arrival(time, above, speed, math.asin(max(climb / speed, -1.0)), math.asin(up[2, 0]), heading)
