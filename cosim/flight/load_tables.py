"""The environment's curves as courses for the solver. They are kept, so that runs on one orbit share them."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from cosim.network.tables import CORNER, JOINT, KNOT, SMOOTH, Course
from environment.cases import Light
from environment.loads import Aspect, loads
from environment.orbits import Orbit, View
from environment.outlook import STEPS_PER_ORBIT, longest_step
from environment.regolith import ground
from environment.sampling import Curve, interval, survey, through_peaks, travel
from environment.shadow import sunlit_curve
from environment.sites import Site

_LIGHT_STRIDE = 5  # samples of the orbit to one of the light's strengths
_GROUND_STRIDE = 8  # samples of the ground's temperature to one step of the solver, at most


@dataclass(frozen=True)
class Window:
    """A span of an orbit that is tabulated at once. One that `repeats` is a whole period, and serves for ever."""

    orbit: Orbit
    start: float
    stop: float
    repeats: bool = False

    @property
    def view(self) -> View:
        return survey(self.orbit, self.start, self.stop, interval(self.orbit))

    def course(self, curve: Curve, spin_period: float = math.inf) -> Course:
        times, values = curve.times, curve.values
        if np.ptp(values) <= 1e-12 * max(np.abs(values).max(), 1e-3) and not len(curve.stops):
            return Course.constant(float(values[0]))
        longest = longest_step(self.orbit, spin_period)
        corners = np.zeros(len(times), dtype=np.bool_)
        corners[np.searchsorted(times, curve.corners)] = True
        course = Course.smooth(times, values, longest, corners)
        joints = course.pieces[-len(times) - 1 : -1, JOINT]  # a view of the samples' rows
        joints[1:-1] = SMOOTH
        joints[np.searchsorted(times, curve.stops)] = CORNER
        if not self.repeats:
            return course
        assert course.pieces[-2, KNOT] == self.stop
        return replace(course, pieces=course.pieces[:-1], period=self.stop)


@lru_cache(maxsize=64)
def orbit_courses(window: Window) -> dict[str, Course]:
    """By the names of the orbit's channels."""
    view = window.view
    if view.is_landed:
        elevation = window.course(through_peaks(view.times, view.sun_elevation))
        return {"sun_elevation": elevation, "sunlit": window.course(sunlit_curve(window.orbit, view))}
    altitude = through_peaks(view.times, view.altitude)
    # Where the craft moves fast, as at a low perigee, the solver must take shorter steps.
    swept = np.cumsum(travel(view)) * STEPS_PER_ORBIT / (2 * math.pi)
    marks = altitude.times[2:][np.diff(np.floor(swept)) > 0]
    crowded = np.diff(marks, prepend=-math.inf) < 0.7 * window.orbit.period / STEPS_PER_ORBIT
    return {
        "altitude": window.course(replace(altitude, stops=marks[crowded])),
        "beta": window.course(through_peaks(view.times, view.beta)),
        "sunlit": window.course(sunlit_curve(window.orbit, view)),
    }


@lru_cache(maxsize=64)
def light_courses(window: Window, lights: tuple[Light, ...]) -> tuple[list[Course], dict[str, Course]]:
    """The sunlight and then each body's albedo and infrared; and any channels that depend on them.

    In flight they change over days, so few samples serve.
    """
    view, count = window.view, len(window.view.times)
    rows = np.unique(np.linspace(0, count - 1, count // _LIGHT_STRIDE + 2).astype(int))
    strengths = [window.course(Curve(view.times[rows], lights[0].solar_in(view)[rows]))]
    if isinstance(window.orbit, Site):
        soil = ground(window.orbit, lights[0], window.start, window.stop)
        first, last = np.searchsorted(soil.times, [window.start, window.stop])
        span = slice(max(first - 2, 0), last + 3)
        times = soil.times[span]
        albedo, infrared, temperature = (
            window.course(Curve(times, values[span], stops=times[1:-1:_GROUND_STRIDE]))
            for values in (soil.albedo, soil.infrared, soil.temperature)
        )
        return [*strengths, albedo, infrared], {"ground_temperature": temperature}
    for light in lights:
        strengths += [
            window.course(Curve(view.times[rows], light.albedo_in(view)[rows])),
            Course.constant(light.planet_ir),
        ]
    return strengths, {}


@lru_cache(maxsize=128)
def surface_courses(window: Window, aspect: Aspect) -> tuple[Course, ...]:
    """The factors on each of the strengths."""
    curves = loads(window.orbit, aspect, window.start, window.stop)
    return tuple(window.course(curve, aspect.attitude.spin_period) for curve in curves)
