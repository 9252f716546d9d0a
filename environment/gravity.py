"""Coasting under gravity, for many short arcs at once."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

import numpy as np

from environment import sky
from environment.bodies import EARTH, MARS, MOON, SUN, Body, equator
from environment.vectors import Floats, Rows, column, dot, length

_TURN = 0.04  # rad of travel in a step; a Runge-Kutta step then errs by about a billionth of the distance
_LONGEST_STEP = 4 * 3600.0  # s; the Moon moves as far in this time
MOST_STEPS = 200  # in one arc: over a whole orbit


@dataclass(frozen=True)
class Gravity:
    """In axes at `centre`. If it is `full`, the centre is oblate, and the Sun, Earth and the Moon pull too."""

    centre: Body
    origin: datetime
    full: bool

    @cached_property
    def _pole(self) -> Floats:
        return column(equator(self.centre, self.origin)[:, 2])

    def _other(self, times: Floats) -> tuple[Body, Floats]:
        moon = sky.moon(self.origin, times)[:3]
        return (MOON, moon) if self.centre == EARTH else (EARTH, -moon)

    def _others(self, times: Floats) -> list[tuple[Body, Floats]]:
        if not self.full or self.centre == MARS:
            return []
        return [self._other(times), (SUN, sky.position(sky.SUN, self.centre, self.origin, times))]

    def pull(self, position: Floats, others: list[tuple[Body, Floats]]) -> Floats:
        centre, distance = self.centre, length(position)
        pull = -centre.gm / distance**3 * position
        if self.full:
            sine = dot(self._pole, position) / distance
            bulge = 1.5 * centre.j2 * centre.gm * centre.radius**2 / distance**4
            pull += bulge * ((5 * sine**2 - 1) * position / distance - 2 * sine * self._pole)
        for body, place in others:
            pull += body.gm * ((place - position) / length(place - position) ** 3 - place / length(place) ** 3)
        return np.asarray(pull)

    def acceleration(self, times: Floats, position: Floats) -> Floats:
        return self.pull(position, self._others(times))

    def _distances(self, times: Floats, position: Floats) -> dict[Body, Floats]:
        found = {self.centre: length(position)}
        if self.centre != MARS:
            other, place = self._other(times)
            found[other] = length(position - place)
        return found

    def nearest(self, times: Floats, position: Floats) -> Floats:
        """The distance from the nearest body's centre."""
        return np.asarray(np.min(list(self._distances(times, position).values()), axis=0))

    def largest_disc(self, times: Floats, position: Floats) -> Floats:
        """The greatest of any body's radius over its distance."""
        sizes = [body.radius / distance for body, distance in self._distances(times, position).items()]
        return np.asarray(np.max(sizes, axis=0))

    def steps(self, times: Floats, states: Floats, ends: Floats) -> Iterator[tuple[Rows, Floats, Floats]]:
        """Coast each state to its end, forwards or back. Each step gives its arcs, their times and their states."""
        arcs = np.arange(len(times))
        for _ in range(MOST_STEPS):
            left, position, velocity = ends[arcs] - times, states[:3], states[3:]
            near, first = self.nearest(times, position), self.acceleration(times, position)
            rate = np.maximum(length(velocity) / near, np.sqrt(length(first) / near))
            count = np.maximum(np.ceil(np.abs(left) * np.fmax(rate / _TURN, 1 / _LONGEST_STEP)), 1)
            step = left / count
            midway = self._others(times + step / 2)
            second = self.pull(position + step / 2 * velocity + step**2 / 8 * first, midway)
            third = self.acceleration(times + step, position + step * velocity + step**2 / 2 * second)
            position = position + step * velocity + step**2 / 6 * (first + 2 * second)  # Nystrom's form
            states = np.concatenate([position, velocity + step / 6 * (first + 4 * second + third)])
            times = np.where(count == 1, ends[arcs], times + step)
            yield arcs, times, states
            going = (count > 1) & np.isfinite(states).all(axis=0)
            if not going.any():
                return
            arcs, times, states = arcs[going], times[going], states[:, going]

    def coast(self, times: Floats, states: Floats, ends: Floats) -> Floats:
        """The states at the ends. They are NaN where an arc takes too many steps."""
        reached = np.full_like(states, np.nan)
        for arcs, now, found in self.steps(times, states, ends):
            done = now == ends[arcs]
            reached[:, arcs[done]] = found[:, done]
        return reached
