"""Orbits from a table of states, as an OEM gives them."""

import math
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import cached_property

import numpy as np

from environment import sky
from environment.bodies import DAY, EARTH, MARS, MOON, Body
from environment.bridging import DOUBTFUL, Path
from environment.gravity import Gravity
from environment.orbits import Orbit, View
from environment.sampling import roots
from environment.vectors import Floats, dot, hermite, length

MOONS_SPHERE = 66.2e6  # m, of influence: its distance times the 2/5 power of its share of Earth's mass
_CISLUNAR = 1e8  # m from Earth; nearer, the Moon's light is under 0.05 W/m^2
_SHORTEST_LEG = 1.0  # s


@dataclass(frozen=True, eq=False)
class Segment:
    """States that belong together. Times are seconds from the ephemeris's origin, and axes the ICRF's."""

    centre: Body
    path: Path
    first: float  # the span that may be used
    last: float
    count: int  # of its states in the file
    last_step: float


@dataclass(frozen=True, eq=False)
class Ephemeris:
    body: Body  # the centre of its first segment
    origin: datetime  # its first usable moment
    segments: tuple[Segment, ...]  # in order of their starts

    def date(self, time: float) -> datetime:
        """Leap seconds count."""
        date: datetime = sky.moments(self.origin, np.array([time])).utc_datetime()[0]
        return date + timedelta(microseconds=round(date.microsecond, -3) - date.microsecond)

    def reach(self, time: float) -> float:
        """How far it goes on from `time` with no gap. A gap no longer than one of its own steps is bridged."""
        end, slack = -math.inf, 0.0
        for segment in self.segments:
            if segment.first <= max(end + slack, time) + 1e-3 and segment.last > end:
                end, slack = segment.last, segment.last_step
        return end

    def state(self, times: Floats, centre: Body) -> Floats:
        """From any centre. Where segments overlap, the later one holds."""
        segments = self.segments
        chosen = np.maximum(np.searchsorted([segment.first for segment in segments], times, side="right") - 1, 0)
        ends = np.array([segment.last for segment in segments])
        furthest = np.maximum.accumulate(np.where(ends == np.maximum.accumulate(ends), np.arange(len(ends)), 0))
        chosen = np.where(times > ends[chosen], furthest[chosen], chosen)
        states = np.empty((6, len(times)))
        for index in np.unique(chosen):
            segment, own = segments[index], chosen == index
            states[:, own] = self._along(segment, times[own])
            if segment.centre != centre:
                states[:, own] += sky.moon(self.origin, times[own]) * (1 if centre == EARTH else -1)
        return states

    def _along(self, segment: Segment, times: Floats) -> Floats:
        """In the short gap after a segment, it coasts on from the last state."""
        grid, table = segment.path.times, segment.path.states
        states = hermite(grid, table, np.clip(times, grid[0], grid[-1]))
        if (beyond := (times > grid[-1] + 1e-3) & (times < grid[-1] + segment.last_step + 1e-3)).any():
            count = np.count_nonzero(beyond)
            gravity = Gravity(segment.centre, self.origin, full=True)
            states[:, beyond] = gravity.coast(np.full(count, grid[-1]), table[:6, [-1] * count], times[beyond])
        return states

    @cached_property
    def _nodes(self) -> Floats:
        usable = (np.clip(segment.path.times, segment.first, segment.last) for segment in self.segments)
        return np.unique(np.concatenate(list(usable)))

    def _outside_moons_sphere(self, times: Floats) -> Floats:
        return length(self.state(times, MOON)[:3]) - MOONS_SPHERE

    def body_at(self, time: float) -> Body:
        """In whose sphere of influence it is."""
        if not self.is_cislunar:
            return self.body
        time = min(max(time, 0.0), self._nodes[-1])
        return EARTH if self._outside_moons_sphere(np.array([time]))[0] > 0 else MOON

    @cached_property
    def is_cislunar(self) -> bool:
        if self.body == MARS:
            return False
        return any(s.centre == MOON or length(s.path.states[:3]).max() > _CISLUNAR for s in self.segments)

    @cached_property
    def crossings(self) -> Floats:
        """When it enters or leaves the Moon's sphere of influence."""
        if not self.is_cislunar:
            return np.empty(0)
        return roots(self._outside_moons_sphere, self._nodes, self._outside_moons_sphere(self._nodes), 1e-3)

    @cached_property
    def heights(self) -> dict[Body, tuple[float, float]]:
        """The least and greatest altitude in each body's sphere of influence."""
        times = self._nodes
        at_moon = self._outside_moons_sphere(times) <= 0 if self.is_cislunar else np.zeros(len(times), dtype=np.bool_)
        parts = ((MARS if self.body == MARS else EARTH, times[~at_moon]), (MOON, times[at_moon]))
        found = {body: length(self.state(own, body)[:3]) - body.radius for body, own in parts if len(own)}
        return {body: (float(altitude.min()), float(altitude.max())) for body, altitude in found.items()}

    def worst_error(self, start: float = 0.0, stop: float = math.inf) -> tuple[float, float, float]:
        """The estimated error that is the largest share of its distance from a body: that share, its m and its time."""
        found = [(0.0, 0.0, start)]
        for segment in self.segments:
            path = segment.path
            ends = np.append(path.arcs[1:], path.times[-1])
            flown = np.flatnonzero((ends > max(start, segment.first)) & (path.arcs < min(stop, segment.last)))
            if len(flown):
                row = flown[path.shares[flown].argmax()]
                found.append((float(path.shares[row]), float(path.errors[row]), float(path.arcs[row])))
        return max(found)


def stamp(date: datetime) -> str:
    return f"{date:%Y-%m-%d %H:%M:%S} UTC"


@dataclass(frozen=True)
class EphemerisOrbit(Orbit):
    """An ephemeris as an orbit of one body, in whose sphere of influence it is from the time `joins`."""

    ephemeris: Ephemeris
    body: Body
    start: datetime
    joins: float = 0.0

    @classmethod
    def starting(cls, ephemeris: Ephemeris, start: datetime) -> "EphemerisOrbit":
        orbit = cls(ephemeris, ephemeris.body, start)
        return replace(orbit, body=ephemeris.body_at(orbit.offset + _SHORTEST_LEG))

    @cached_property
    def offset(self) -> float:
        """The start, in the ephemeris's time."""
        start, origin = (sky.timescale().from_datetime(date) for date in (self.start, self.ephemeris.origin))
        return float(start - origin) * DAY

    @property
    def reach(self) -> float:
        """How long it goes on with no gap."""
        return self.ephemeris.reach(self.offset) - self.offset

    @cached_property
    def period(self) -> float:
        """Of the ellipse as it joins; on a path that escapes, of a circle through the craft."""
        position, velocity = self.state(np.array([self.joins]))
        distance = float(length(position)[0])
        inverse_axis = 2 / distance - float(dot(velocity, velocity)[0]) / self.body.gm
        return self.body.period(1 / inverse_axis if inverse_axis > 1 / self.body.highest else distance)

    @property
    def warmed_by(self) -> tuple[Body, ...]:
        return (self.body, EARTH if self.body == MOON else MOON) if self.ephemeris.is_cislunar else (self.body,)

    def legs(self, duration: float) -> list[tuple[float, Orbit]]:
        legs: list[tuple[float, Orbit]] = [(0.0, self)]
        for time in (self.ephemeris.crossings - self.offset).tolist():
            if _SHORTEST_LEG < time < duration - _SHORTEST_LEG:
                legs.append((time, replace(self, body=EARTH if legs[-1][1].body == MOON else MOON, joins=time)))
        return legs

    def state(self, times: Floats) -> tuple[Floats, Floats]:
        states = self.ephemeris.state(times + self.offset, self.body)
        return states[:3], states[3:]

    def view(self, times: Floats) -> View:
        view = super().view(times)
        if self.body == EARTH:
            view = replace(view, other=sky.position(MOON.code, EARTH, self.start, times))
        return replace(view, other_warms=self.ephemeris.is_cislunar)

    def doubt(self, duration: float) -> str | None:
        """A warning, if so much of it may be far from the true path."""
        share, error, time = self.ephemeris.worst_error(self.offset, self.offset + duration)
        if share <= DOUBTFUL:
            return None
        return (
            f"between the OEM's states after {stamp(self.ephemeris.date(time))}, the path may be {error / 1e3:.1f} km "
            "out. Export it with a shorter step, above all through burns."
        )
