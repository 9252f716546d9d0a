"""Keeping the orbit's schedules filled as a run goes on, one window at a time, in bounded memory."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from cosim.flight.load_tables import Window, light_courses, orbit_courses, surface_courses
from cosim.modelling.exposure import Follower
from cosim.network.builder import Builder
from cosim.network.states import Schedule
from cosim.network.tables import Course
from environment.attitude import Attitude
from environment.cases import Light
from environment.loads import Aspect
from environment.orbits import Orbit
from environment.outlook import Outlook
from environment.sampling import SAMPLES_PER_ORBIT, interval
from environment.vectors import Vector

_WINDOW = 80  # orbits, or turns of a spin
_TRIAL = 2  # orbits, or 8 times as many turns, that are tabulated for an attitude that may not last
_SHORTEST = 1.0  # s; no window is left shorter than this
_NOTHING = Course.constant(0.0)


@dataclass(frozen=True)
class Leg:
    """A stretch of one orbit, round one body. The orbit's times count from the mission time `origin`."""

    orbit: Orbit
    origin: float
    start: float
    stop: float


class LoadSchedules:
    """The schedules hold geometry and strengths apart, so that either can change without the other.

    Its methods take mission times.
    """

    def __init__(self, net: Builder, channels: Iterable[str], bodies: int) -> None:
        self._net, self._count = net, 1 + 2 * bodies
        self.channels = {name: net.schedule() for name in channels}
        self.strengths = self._schedules()  # the sunlight, then each body's albedo and infrared
        self._surfaces: dict[tuple[str, Vector], list[Schedule]] = {}
        self._followers: list[Follower] = []
        self._tables: _Tables | None = None

    def _schedules(self) -> list[Schedule]:
        return [self._net.schedule() for _ in range(self._count)]

    def surface(self, shape: str, facing: Vector) -> list[Schedule]:
        """The factor on each of the strengths."""
        if (shape, facing) not in self._surfaces:
            self._surfaces[shape, facing] = self._schedules()
            if self._tables:
                self._follow(self._surfaces[shape, facing], self._tables.courses(shape, facing))
        return self._surfaces[shape, facing]

    def add_follower(self, follower: Follower) -> None:
        self._followers.append(follower)
        self._tell(follower)

    @property
    def due(self) -> float:
        """When `refill` must next be called."""
        tables = self._tables
        if tables is None or tables.span.repeats or tables.span.stop >= tables.leg.stop:
            return math.inf
        return tables.leg.origin + tables.span.stop

    def fly(self, leg: Leg, attitude: Attitude, lights: tuple[Light, ...], now: float) -> None:
        self._tables = _Tables(leg, attitude, lights, now - leg.origin)
        self._load_window(self._tables)
        self._load_surfaces()

    def refill(self) -> None:
        assert self._tables
        self._move_on(self._tables, self._tables.attitude, self._tables.span.stop, lasting=True)

    def point(self, attitude: Attitude, now: float) -> None:
        """An attitude gets a whole window only once it has lasted, or has come again."""
        assert self._tables
        self._move_on(self._tables, attitude, now - self._tables.leg.origin, lasting=False)

    def shine(self, lights: tuple[Light, ...]) -> None:
        assert self._tables
        self._tables.lights = lights
        self._load_window(self._tables)

    def stop(self, now: float) -> None:
        """The loads end, and the channels hold their values."""
        self._tables = None
        self.hold(now)
        self._follow(self.strengths, ())
        self._load_surfaces()

    def hold(self, now: float, **values: float) -> None:
        for name, schedule in self.channels.items():
            schedule.follow(Course.constant(values.get(name, schedule.course.at(now - schedule.origin))))

    def _move_on(self, tables: "_Tables", attitude: Attitude, time: float, lasting: bool) -> None:
        if tables.move_window(time):
            self._load_window(tables)
        tables.point(attitude, time, lasting)
        self._load_surfaces()

    def _load_window(self, tables: "_Tables") -> None:
        strengths, of_light = light_courses(tables.window, tables.lights)
        courses = orbit_courses(tables.window) | of_light
        self._follow([self.channels[name] for name in courses], list(courses.values()))
        self._follow(self.strengths, strengths)

    def _load_surfaces(self) -> None:
        for (shape, facing), schedules in self._surfaces.items():
            self._follow(schedules, self._tables.courses(shape, facing) if self._tables else ())
        for follower in self._followers:
            self._tell(follower)

    def _tell(self, follower: Follower) -> None:
        if (tables := self._tables) is None:
            follower(None, 0.0)
        else:
            span = tables.span
            follower(Outlook(span.orbit, tables.attitude, span.start, span.stop, span.repeats), tables.leg.origin)

    def _follow(self, schedules: Sequence[Schedule], courses: Sequence[Course]) -> None:
        """Those for which there is no course are zero."""
        origin = self._tables.leg.origin if self._tables else 0.0
        for schedule, course in zip(schedules, [*courses, *[_NOTHING] * len(schedules)], strict=False):
            if schedule.course is not course or schedule.origin != origin:
                schedule.follow(course, origin)


class _Tables:
    """Which spans of a leg are tabulated: a window for the orbit, and in it a span for the attitude.

    Times are the orbit's own.
    """

    def __init__(self, leg: Leg, attitude: Attitude, lights: tuple[Light, ...], time: float) -> None:
        self.leg, self.lights, self._orbit = leg, lights, leg.orbit
        self._open_window(time)
        self.point(attitude, time, lasting=True)

    def move_window(self, time: float) -> bool:
        moves = not self.window.repeats and self.window.stop <= time < self.leg.stop
        if moves:
            self._open_window(time)
        return moves

    def _open_window(self, time: float) -> None:
        orbit = self._orbit
        self._tried: set[Attitude] = set()
        self._kept: dict[Aspect, tuple[Course, ...]] = {}  # for the whole of this window
        if orbit.repeats:
            self.window = Window(orbit, 0.0, orbit.period, repeats=True)
        else:
            self.window = self._up_to(time, _WINDOW * SAMPLES_PER_ORBIT * interval(orbit), self.leg.stop)

    def _up_to(self, time: float, length: float, limit: float) -> Window:
        stop = time + length if time + length < limit - _SHORTEST else limit
        return Window(self._orbit, max(min(time, stop - _SHORTEST), 0.0), stop)

    def point(self, attitude: Attitude, time: float, lasting: bool) -> None:
        window, turn, period = self.window, attitude.spin_period, self._orbit.period
        lasting |= attitude in self._tried
        self.attitude = attitude
        self._tried.add(attitude)
        if math.isinf(turn) and (lasting or window.repeats):
            self.span = window
        elif self._orbit.is_still:
            self.span = Window(self._orbit, 0.0, turn, repeats=True)
        else:
            length = _WINDOW * min(turn, period) if lasting else _TRIAL * min(8 * turn, period)
            self.span = self._up_to(time, length, self.leg.stop if window.repeats else window.stop)

    def courses(self, shape: str, facing: Vector) -> tuple[Course, ...]:
        aspect = Aspect.of(shape, facing, self.attitude)
        if self.span is not self.window and shape != "sphere":
            return surface_courses(self.span, aspect)
        if self.window.repeats:  # it never ends, so what is kept for it would grow without bound
            return surface_courses(self.window, aspect)
        if aspect not in self._kept:
            self._kept[aspect] = surface_courses(self.window, aspect)
        return self._kept[aspect]
