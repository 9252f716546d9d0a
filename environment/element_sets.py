"""Orbits from a TLE or an OMM, by SGP4."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import lru_cache
from typing import Any, Protocol

import numpy as np

from environment import sky
from environment.bodies import DAY, EARTH, J2000, days_since_j2000
from environment.orbits import Orbit
from environment.vectors import Floats

_J2000_DAY = 2451545.0  # Julian date


class ElementSet(Protocol):
    """One satellite's entry in a file. It is checked only when it is used, so that one bad entry spoils no other."""

    @property
    def name(self) -> str: ...
    @property
    def number(self) -> int | None: ...
    @property
    def designator(self) -> str: ...
    def __hash__(self) -> int: ...
    def model(self) -> Any:
        """The sgp4 library's Satrec. Raises ValueError with a message for the user."""


@lru_cache(maxsize=16)
def _model(elements: ElementSet) -> Any:
    return elements.model()


def epoch_of(elements: ElementSet) -> datetime:
    model = _model(elements)
    return J2000 + timedelta(days=model.jdsatepoch - _J2000_DAY) + timedelta(days=model.jdsatepochF)


@dataclass(frozen=True)
class Sgp4Orbit(Orbit):
    elements: ElementSet
    start: datetime
    body = EARTH

    @property
    def epoch(self) -> float:
        """In seconds from the start."""
        return (epoch_of(self.elements) - self.start).total_seconds()

    @property
    def period(self) -> float:
        """At the epoch, from the stated mean motion."""
        return 60 * 2 * math.pi / float(_model(self.elements).no_kozai)

    @property
    def inclination(self) -> float:
        return float(_model(self.elements).inclo)

    def state_of_date(self, times: Floats) -> tuple[Floats, Floats]:
        """In SGP4's own frame, TEME."""
        whole, fraction = divmod(days_since_j2000(self.start), 1)
        days = np.full_like(times, _J2000_DAY + whole)
        errors, position, velocity = _model(self.elements).sgp4_array(days, fraction + times / DAY)
        position[errors != 0] = np.nan
        return np.ascontiguousarray(position.T) * 1e3, np.ascontiguousarray(velocity.T) * 1e3

    def state(self, times: Floats) -> tuple[Floats, Floats]:
        position, velocity = sky.to_icrf("TEME", self.start, times, *self.state_of_date(times))
        return position, velocity
