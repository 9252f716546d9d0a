"""Profiles: a load or an imposed temperature, constant or over time."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

from cosim.errors import shorten, suggest
from cosim.mission.context import Context
from cosim.mission.times import is_date, read_date, read_duration
from cosim.network.tables import Course

MOST_BREAKS = 20_000_000  # that one repeating profile may put into a mission


@dataclass(frozen=True)
class Profile:
    """Values in the SI `unit` at times in s: steps, or with `ramp` straight lines between them."""

    times: tuple[float, ...]
    values: tuple[float, ...]
    unit: str
    ramp: bool = False
    repeat: float = math.inf

    @classmethod
    def of(cls, value: float, unit: str) -> "Profile":
        return cls((0.0,), (value,), unit)

    @property
    def constant(self) -> float | None:
        return self.values[0] if len(self.values) == 1 else None

    @property
    def initial(self) -> float:
        return self.values[0] if self.times[0] >= 0 else self.course.at(0.0)

    def scaled(self, factor: float) -> "Profile":
        return replace(self, values=tuple(value * factor for value in self.values))

    @cached_property
    def course(self) -> Course:
        return (Course.ramp if self.ramp else Course.steps)(self.times, self.values, self.repeat)


def read_time(text: Any, context: Context) -> float:
    """A mission time, given as a duration or as a date."""
    if not isinstance(text, str):
        raise ValueError("give a time, such as 3 d 4 h, or a date.")
    if is_date(text):
        return (read_date(text) - context.start).total_seconds()
    return read_duration(text, context.orbit_period)


def read_profile(given: dict[str, Any], unit: str, read_value: Callable[[Any], float], context: Context) -> Profile:
    form = [key for key in ("steps", "ramp") if key in given]
    if unknown := [key for key in given if key not in ("steps", "ramp", "repeat")]:
        raise ValueError(
            f"a profile has no key {shorten(unknown[0])}. {suggest(unknown[0], ['steps', 'ramp', 'repeat'])}"
        )
    if len(form) != 1:
        raise ValueError("a profile needs one of steps or ramp, such as {steps: [[0 s, 10 W], [30 min, 0 W]]}.")
    points = given[form[0]]
    if not (isinstance(points, list) and points and all(isinstance(p, list) and len(p) == 2 for p in points)):
        raise ValueError(f"{form[0]} must be a list of [time, value] pairs, such as [[0 s, 10 W], [30 min, 0 W]].")
    times = tuple(read_time(time, context) for time, _ in points)
    for index, (earlier, later) in enumerate(pairwise(times)):
        if later < earlier or (later == earlier and form == ["steps"]):
            raise ValueError(
                f"{shorten(points[index + 1][0])} is not after {shorten(points[index][0])}. Times must rise."
            )
    profile = Profile(times, tuple(read_value(value) for _, value in points), unit, ramp=form == ["ramp"])
    return _repeating(profile, given["repeat"], context) if given.get("repeat") is not None else profile


def _repeating(profile: Profile, text: Any, context: Context) -> Profile:
    period = read_duration(str(text), context.orbit_period)
    if period <= 0 or period < profile.times[-1] * (1 - 1e-12) or profile.times[0] < 0:
        raise ValueError(f"repeat: {shorten(text)} must be above zero, and the profile's times must lie within it.")
    if (context.duration or 0) / period * len(profile.times) > MOST_BREAKS:
        raise ValueError(
            f"repeat: {shorten(text)} makes over {MOST_BREAKS:,} changes, the limit. Use the mean instead."
        )
    return replace(profile, repeat=period)
