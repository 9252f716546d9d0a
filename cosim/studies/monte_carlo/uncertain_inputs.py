"""The three kinds of uncertain input. Each turns one uniform draw into a value, and into changes to the mission."""

import hashlib
import math
from dataclasses import dataclass
from typing import Any, TypeAlias

from cosim.errors import Place
from cosim.reading.tree import Map, from_python
from cosim.studies.monte_carlo.distributions import Distribution, inside, pick
from cosim.studies.monte_carlo.keys import FailureKeys
from cosim.studies.varied_parameter import Target
from cosim.studies.workers.jobs import Changes


def uniform_draw(*identity: object) -> float:
    """A number between 0 and 1 that depends on `identity` alone. Saved samples and replays rely on this very rule."""
    digest = hashlib.blake2b("\0".join(map(str, identity)).encode(errors="replace"), digest_size=8).digest()
    return ((int.from_bytes(digest, "big") >> 12) + 0.5) / 2**52


@dataclass(frozen=True)
class Spread:
    """A number. `cut` is the share of the stated distribution that lay outside the physical range."""

    name: str
    place: Place
    kind: str
    target: Target
    distribution: Distribution
    cut: float

    @property
    def unit(self) -> str:
        return self.target.unit

    def value(self, share: float) -> float:
        value = self.distribution.quantile(share)
        if self.target.is_count:
            low, high = self.target.range
            return float(min(max(round(value), math.ceil(low)), math.floor(high)))
        return value

    def apply(self, share: float, changes: Changes) -> None:
        changes.values[self.name] = from_python(self.target.written(self.value(share)), self.place)


@dataclass(frozen=True)
class Choice:
    """One of some values as written. Its value is the option's position."""

    name: str
    place: Place
    options: tuple[Any, ...]
    weights: tuple[float, ...]
    kind = "choice"
    unit = ""

    def value(self, share: float) -> float:
        return pick(self.weights, share)

    def apply(self, share: float, changes: Changes) -> None:
        changes.values[self.name] = self.options[pick(self.weights, share)]


@dataclass(frozen=True)
class Failure:
    """A part that may fail. Its value is the time of its first failure, or infinity."""

    name: str
    place: Place
    action: str
    keys: FailureKeys
    duration: float  # the nominal mission's, over which a probability is spread
    horizon: float  # the longest that a sample can last
    kind = "failure"
    unit = "s"

    def value(self, share: float) -> float:
        keys, luck = self.keys, inside(1 - share)  # high draws fail, so a positive correlation reads as it should
        if keys.probability is None:
            time = -math.log1p(-luck) / keys.rate if keys.rate else math.inf
        elif luck < keys.probability:
            time = self.duration * luck / keys.probability if keys.at is None else keys.at
        else:
            time = math.inf
        return time if time < self.horizon else math.inf

    def apply(self, share: float, changes: Changes) -> None:
        """At a rate, a part that is repaired can fail again."""
        time, turn = self.value(share), 0
        while time < self.horizon:
            changes.events.append(self.event(time))
            if not self.keys.rate or self.keys.lasts is None:
                return
            turn += 1
            time += self.keys.lasts - math.log(uniform_draw(share.hex(), turn)) / self.keys.rate

    def event(self, time: float) -> Map:
        keys = {"at": f"{time!r} s", "do": self.action}
        keys |= {} if self.keys.part is None else {"part": self.keys.part}
        keys |= {} if self.keys.lasts is None else {"for": f"{self.keys.lasts!r} s"}
        event: Map = from_python(keys, self.place)
        return event


Input: TypeAlias = Spread | Choice | Failure
