"""What every orbit gives: the craft's state, and where the Sun and the bodies are as seen from it."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from environment import sky
from environment.bodies import DAY, EARTH, MOON, SUN, Body, equator
from environment.vectors import Floats, cross, dot, length, unit


@dataclass(frozen=True, eq=False)
class View:
    """The scene at some times. Vectors are from the body's centre in inertial axes, and SI."""

    body: Body
    times: Floats
    position: Floats
    velocity: Floats
    sun: Floats
    to_sun: Floats  # from the craft
    other: Floats | None = None  # Earth from the Moon, or the Moon from Earth, where it can shade the craft
    other_warms: bool = False
    is_landed: bool = False

    @property
    def other_body(self) -> Body:
        return EARTH if self.body == MOON else MOON

    def inserted(self, rows: NDArray[np.intp], other: "View") -> "View":
        """With the other's samples put in before those rows."""
        names = ("times", "position", "velocity", "sun", "to_sun", *(() if self.other is None else ("other",)))
        merged: dict[str, Any] = {
            name: np.insert(getattr(self, name), rows, getattr(other, name), axis=-1) for name in names
        }
        return replace(self, **merged)

    @cached_property
    def distance(self) -> Floats:
        return length(self.position)

    @cached_property
    def up(self) -> Floats:
        return self.position / self.distance

    @cached_property
    def normal(self) -> Floats:
        """Of the orbit plane, along r x v."""
        return unit(cross(self.position, self.velocity))

    @cached_property
    def sunward(self) -> Floats:
        return unit(self.to_sun)

    @property
    def altitude(self) -> Floats:
        return self.distance - self.body.radius

    @property
    def sun_elevation(self) -> Floats:
        return np.arcsin(np.clip(dot(self.up, self.sunward), -1.0, 1.0))

    @property
    def beta(self) -> Floats:
        return np.arcsin(np.clip(dot(self.normal, unit(self.sun)), -1.0, 1.0))


class Orbit(ABC):
    """Times are seconds from `start`. Orbits that are equal share their tables, so each is a frozen value."""

    body: Body
    start: datetime
    repeats = False  # every orbit is the same as the first
    joins = 0.0  # the time from which it is an orbit of this body
    is_still = False  # nothing in its sky moves

    @property
    @abstractmethod
    def period(self) -> float: ...

    @abstractmethod
    def state(self, times: Floats) -> tuple[Floats, Floats]:
        """Position and velocity in the ICRF. They are NaN where the orbit has none."""

    @property
    def inclination(self) -> float | None:
        """To the body's equator, as it joins."""
        normal = unit(cross(*self.state(np.array([self.joins]))))[:, 0]
        return math.acos(min(max(float(normal @ equator(self.body, self.start)[:, 2]), -1.0), 1.0))

    @property
    def warmed_by(self) -> tuple[Body, ...]:
        """Its own body first."""
        return (self.body,)

    def legs(self, duration: float) -> list[tuple[float, "Orbit"]]:
        """When it enters each sphere of influence, and the same path as an orbit of that body."""
        return [(0.0, self)]

    def view(self, times: Floats) -> View:
        position, velocity = self.state(times)
        sun = sky.position(sky.SUN, self.body, self.start, times)
        earth = sky.position(EARTH.code, MOON, self.start, times) if self.body == MOON else None
        return View(self.body, times, position, velocity, sun, sun - position, earth)


@dataclass(frozen=True)
class DesignOrbit(Orbit):
    """A circle under a fixed Sun, from orbit noon. Its axes have x towards noon and z along r x v."""

    body: Body
    start: datetime
    altitude: float
    beta: float
    repeats = True

    @property
    def period(self) -> float:
        return self.body.period(self.body.radius + self.altitude)

    @property
    def inclination(self) -> None:
        return None

    def state(self, times: Floats) -> tuple[Floats, Floats]:
        radius, rate = self.body.radius + self.altitude, 2 * math.pi / self.period
        cosine, sine, zero = np.cos(rate * times), np.sin(rate * times), np.zeros_like(times)
        return radius * np.array([cosine, sine, zero]), radius * rate * np.array([-sine, cosine, zero])

    def view(self, times: Floats) -> View:
        sun = np.outer([math.cos(self.beta), 0.0, math.sin(self.beta)], np.full_like(times, self.body.sun_distance))
        return View(self.body, times, *self.state(times), sun, sun)


@dataclass(frozen=True)
class DeepSpace(Orbit):
    """The Sun alone, at a fixed distance. As in a design orbit, x is towards it and z along r x v."""

    start: datetime
    distance: float
    body = SUN
    repeats = is_still = True

    @property
    def period(self) -> float:
        """Any span would serve for its tables."""
        return DAY

    @property
    def inclination(self) -> None:
        return None

    def state(self, times: Floats) -> tuple[Floats, Floats]:
        ones = np.ones_like(times)
        return np.outer([-self.distance, 0.0, 0.0], ones), np.outer([0.0, -1.0, 0.0], ones)

    def view(self, times: Floats) -> View:
        position, velocity = self.state(times)
        return View(SUN, times, position, velocity, -position, -position)
