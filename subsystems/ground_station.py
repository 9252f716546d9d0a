"""A station on Earth, and when it can see the craft."""

import math
from functools import lru_cache

import numpy as np

import cosim
from environment.orbits import Orbit
from environment.outlook import Outlook, longest_step
from environment.stations import Station, passes

_LONGEST_STEP = 7200.0  # s, a twelfth of Earth's turn
_OUT_OF_SIGHT = cosim.Course.constant(-math.pi / 2), cosim.Course.constant(0.0)


class GroundStation(cosim.Subsystem):
    """A place on Earth, with the craft's elevation there and whether it is in sight.

    It moves no heat: the timeline turns a radio on `while` it is `visible`. The line of sight is straight
    and instant, with no refraction and no terrain. The Moon or Mars hides a craft that is behind it. In an
    ambient, and from an entry on, the craft is out of sight.
    """

    class Parameters(cosim.Parameters):
        latitude: float = cosim.quantity(
            "rad", "its geodetic latitude, north positive", at_least=-math.pi / 2, at_most=math.pi / 2
        )
        longitude: float = cosim.quantity(
            "rad", "its longitude, east positive", at_least=-2 * math.pi, at_most=2 * math.pi
        )
        altitude: float = cosim.quantity(
            "m", "its height above the WGS-84 ellipsoid", default="0 m", source="assumed", at_least=-1e3, at_most=5e4
        )
        min_elevation: float = cosim.quantity(
            "rad",
            "the elevation from which it sees the craft",
            default="5 deg",
            source="assumed",
            at_least=math.radians(-10),
            at_most=math.pi / 2,
        )

    p: Parameters
    channels = {
        "elevation": cosim.Channel("rad", "the craft's angle above its horizon"),
        "visible": cosim.Channel("", "1 while the craft is in sight, else 0"),
    }

    def build(self) -> None:
        p = self.p
        if not self.mission.has_place:
            self.refuse("", "needs an orbit. Give one, such as orbit: {altitude: 550 km, inclination: 53 deg}.")
        self._station = Station(p.latitude, p.longitude, p.altitude, p.min_elevation)
        self._schedules = self.net.schedule(), self.net.schedule(stepped=True)
        for name, schedule in zip(self.channels, self._schedules, strict=True):
            self.publish(name, schedule)
        self.orbit.follow(self._follow)
        self._check_places()

    def _check_places(self) -> None:
        assert self.mission.flight
        flown = {phase.name: phase.orbit.repeats for phase in self.mission.flight.itinerary if phase.orbit}
        undated = "a design orbit, a design site and deep space are at no place over Earth"
        if flown and all(flown.values()):
            self.refuse("", f"needs to know where the craft is, and {undated}. Give elements, or an orbit file.")
        if blind := [name for name, is_undated in flown.items() if is_undated]:
            self.warn(f"sees nothing in {', '.join(blind)}: {undated}. Give elements, or an orbit file.")

    def _follow(self, outlook: Outlook | None, origin: float) -> None:
        courses = _OUT_OF_SIGHT
        if outlook and not outlook.orbit.repeats:
            courses = _courses(self._station, outlook.orbit, outlook.start, outlook.stop)
        for schedule, course in zip(self._schedules, courses, strict=True):
            schedule.follow(course, origin)


@lru_cache(maxsize=64)
def _courses(station: Station, orbit: Orbit, start: float, stop: float) -> tuple[cosim.Course, cosim.Course]:
    found = passes(station, orbit, start, stop)
    curve, longest = found.elevation, min(longest_step(orbit, math.inf), _LONGEST_STEP)
    elevation = cosim.Course.smooth(curve.times, curve.values, longest, np.isin(curve.times, curve.stops))
    visible = (np.arange(len(found.changes) + 1) + found.is_visible) % 2
    return elevation, cosim.Course.steps(np.append(start, found.changes), visible.astype(float))
