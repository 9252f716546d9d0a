"""Keeping the orbit's schedules filled as a run goes on, one window at a time, in bounded memory."""

import math
from collections.abc import Iterable

from cosim.flight.load_tables import Window, light_courses, orbit_courses, surface_courses
from cosim.network.builder import Builder
from cosim.network.states import Schedule
from cosim.network.tables import Course
from environment.attitude import Attitude
from environment.cases import Light
from environment.loads import Aspect
from environment.orbits import Orbit
from environment.sampling import SAMPLES_PER_ORBIT, interval
from environment.vectors import Vector

_WINDOW = 80  # orbits, or turns of a spin
_TRIAL = 2  # orbits, or 8 times as many turns, that are tabulated for an attitude that may not last
_SHORTEST = 1.0  # s; no window is left shorter than this


class LoadSchedules:
    """The schedules hold geometry and strengths apart, so that either can change without the other."""

    def __init__(self, net: Builder, orbit: Orbit, end: float, attitude: Attitude, light: Light) -> None:
        self._net, self._orbit, self._end = net, orbit, end
        self.attitude, self._light = attitude, light
        self._window = self._window_from(0.0)
        self._span = self._span_from(0.0, lasting=True)
        self._tried = {attitude}
        self._kept: dict[Aspect, tuple[Course, ...]] = {}  # for the whole of this window
        self.channels = {name: net.schedule(course) for name, course in orbit_courses(self._window).items()}
        self.strengths = [net.schedule(course) for course in light_courses(self._window, light)]
        self._surfaces: dict[tuple[str, Vector], list[Schedule]] = {}

    def surface(self, shape: str, facing: Vector) -> list[Schedule]:
        """The factors on the sunlight, the albedo and the infrared."""
        if (shape, facing) not in self._surfaces:
            self._surfaces[shape, facing] = [self._net.schedule(course) for course in self._courses(shape, facing)]
        return self._surfaces[shape, facing]

    @property
    def due(self) -> float:
        """When `refill` must next be called."""
        return math.inf if self._span.repeats else self._span.stop

    def refill(self, now: float) -> None:
        self._move_window(now)
        self._load_surfaces(now, lasting=True)

    def point(self, attitude: Attitude, now: float) -> None:
        """An attitude gets a whole window only once it has lasted, or has come again."""
        self._move_window(now)
        self.attitude = attitude
        self._load_surfaces(now, lasting=attitude in self._tried)

    def shine(self, light: Light) -> None:
        self._light = light
        _follow(self.strengths, light_courses(self._window, light))

    def stop(self, now: float) -> None:
        """The loads end, and the orbit's channels hold their values."""
        for schedule in self.channels.values():
            schedule.follow(Course.constant(schedule.course.at(now)))
        for schedules in (self.strengths, *self._surfaces.values()):
            _follow(schedules, [Course.constant(0.0)] * len(schedules))

    def _move_window(self, now: float) -> None:
        if not self._window.repeats and self._window.stop <= now < self._end:
            self._window, self._tried, self._kept = self._window_from(now), set(), {}
            _follow(self.channels.values(), orbit_courses(self._window).values())
            self.shine(self._light)

    def _window_from(self, now: float) -> Window:
        if self._orbit.repeats:
            return Window(self._orbit, 0.0, self._orbit.period, repeats=True)
        return self._up_to(now, _WINDOW * SAMPLES_PER_ORBIT * interval(self._orbit), self._end)

    def _up_to(self, now: float, length: float, limit: float) -> Window:
        stop = now + length if now + length < limit - _SHORTEST else limit
        return Window(self._orbit, max(min(now, stop - _SHORTEST), 0.0), stop)

    def _span_from(self, now: float, lasting: bool) -> Window:
        window, turn = self._window, self.attitude.spin_period
        if math.isinf(turn) and (lasting or window.repeats):
            return window
        length = _WINDOW * min(turn, self._orbit.period) if lasting else _TRIAL * min(8 * turn, self._orbit.period)
        return self._up_to(now, length, self._end if window.repeats else window.stop)

    def _load_surfaces(self, now: float, lasting: bool) -> None:
        self._span = self._span_from(now, lasting)
        self._tried.add(self.attitude)
        for (shape, facing), schedules in self._surfaces.items():
            _follow(schedules, self._courses(shape, facing))

    def _courses(self, shape: str, facing: Vector) -> tuple[Course, ...]:
        aspect = Aspect.of(shape, facing, self.attitude)
        if self._span is not self._window and shape != "sphere":
            return surface_courses(self._span, aspect)
        if self._window.repeats:  # it never ends, so what is kept for it would grow without bound
            return surface_courses(self._window, aspect)
        if aspect not in self._kept:
            self._kept[aspect] = surface_courses(self._window, aspect)
        return self._kept[aspect]


def _follow(schedules: Iterable[Schedule], courses: Iterable[Course]) -> None:
    for schedule, course in zip(schedules, courses, strict=True):
        if schedule.course is not course:
            schedule.follow(course)
