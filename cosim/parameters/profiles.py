"""Profiles: a load or an imposed temperature, constant or over time."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from cosim.network.tables import Course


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
