"""Orbits from a table of states, as an OEM gives them."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property

import numpy as np

from environment import sky
from environment.bodies import DAY, Body
from environment.orbits import Orbit
from environment.vectors import Floats, dot, length


@dataclass(frozen=True, eq=False)
class Segment:
    """States that may be interpolated together. Times are seconds from the ephemeris's origin."""

    times: Floats
    states: Floats  # (6, n): position and velocity in the ICRF
    first: float  # the span that may be used
    last: float
    degree: int
    hermite: bool  # the velocities shape the path too; else each of the six is a Lagrange polynomial

    def at(self, times: Floats) -> Floats:
        count = min(max(self.degree // 2 + 1, 2) if self.hermite else self.degree + 1, len(self.times))
        lowest = np.clip(np.searchsorted(self.times, times, side="right") - count // 2, 0, len(self.times) - count)
        rows = lowest + np.arange(count)[:, None]
        offsets, states = self.times[rows] - times, self.states[:, rows]
        if self.hermite:
            return np.concatenate(_hermite(offsets, states[:3], states[3:]))
        return np.asarray((states * _lagrange_weights(offsets)).sum(axis=1))


def _lagrange_weights(offsets: Floats) -> Floats:
    """Each node's basis polynomial, at zero."""
    others = (np.delete(offsets, node, axis=0) for node in range(len(offsets)))
    return np.array([(rest / (rest - own)).prod(axis=0) for own, rest in zip(offsets, others, strict=True)])


def _hermite(offsets: Floats, values: Floats, slopes: Floats) -> tuple[Floats, Floats]:
    """The value and slope at zero, by divided differences on doubled nodes."""
    nodes = np.repeat(offsets, 2, axis=0)
    differences = np.repeat(slopes, 2, axis=1)[:, :-1]
    differences[:, 1::2] = np.diff(values, axis=1) / np.diff(offsets, axis=0)
    coefficients = [values[:, 0], differences[:, 0]]
    for order in range(2, len(nodes)):
        differences = np.diff(differences, axis=1) / (nodes[order:] - nodes[:-order])
        coefficients.append(differences[:, 0])
    value, slope = np.zeros_like(coefficients[0]), np.zeros_like(coefficients[0])
    for node, coefficient in zip(nodes[::-1], coefficients[::-1], strict=True):
        value, slope = coefficient - node * value, value - node * slope
    return value, slope


@dataclass(frozen=True, eq=False)
class Ephemeris:
    body: Body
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
                end, slack = segment.last, segment.times[-1] - segment.times[-2]
        return end


@dataclass(frozen=True)
class EphemerisOrbit(Orbit):
    ephemeris: Ephemeris
    body: Body
    start: datetime

    @cached_property
    def offset(self) -> float:
        """The start, in the ephemeris's time."""
        start, origin = (sky.timescale().from_datetime(date) for date in (self.start, self.ephemeris.origin))
        return float(start - origin) * DAY

    @cached_property
    def period(self) -> float:
        """Of the ellipse at the start; on a path that escapes, of a circle through the craft."""
        position, velocity = self.state(np.zeros(1))
        distance = float(length(position)[0])
        inverse_axis = 2 / distance - float(dot(velocity, velocity)[0]) / self.body.gm
        return self.body.period(1 / inverse_axis if inverse_axis > 1 / self.body.highest else distance)

    def state(self, times: Floats) -> tuple[Floats, Floats]:
        """Where segments overlap, the later one holds."""
        times, segments = times + self.offset, self.ephemeris.segments
        chosen = np.maximum(np.searchsorted([segment.first for segment in segments], times, side="right") - 1, 0)
        ends = np.array([segment.last for segment in segments])
        furthest = np.maximum.accumulate(np.where(ends == np.maximum.accumulate(ends), np.arange(len(ends)), 0))
        chosen = np.where(times > ends[chosen], furthest[chosen], chosen)
        states = np.empty((6, len(times)))
        for index in np.unique(chosen):
            states[:, chosen == index] = segments[index].at(times[chosen == index])
        return states[:3], states[3:]
