"""The limits on one channel, taken together as the band that it must stay in."""

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from cosim.results.limits import LimitResult


@dataclass(frozen=True)
class Band:
    channel: str
    limits: tuple[LimitResult, ...] = ()

    @property
    def held(self) -> bool:
        return all(limit.held for limit in self.limits)

    @property
    def built_in(self) -> bool:
        """True if the mission states none of its limits."""
        return all(limit.meaning for limit in self.limits)

    @property
    def nearest(self) -> LimitResult | None:
        """The limit that has had the least to spare; a broken one comes first."""
        judged = (limit for limit in self.limits if limit.margin is not None)
        return min(judged, key=lambda limit: (limit.held, (limit.margin or 0.0) - limit.required_margin), default=None)

    def at(self, time: float, unmet: Collection[str] = ()) -> "Band":
        """Those of its limits that apply then. `unmet` are the conditions of `while` that do not hold."""
        timely = (limit for limit in self.limits if any(start <= time <= end for start, end in limit.windows))
        current = (limit for limit in timely if limit.condition not in unmet)
        return Band(self.channel, tuple(current))

    def shown_at(self, time: float) -> "Band":
        """Those that apply then whatever the conditions; or else those with a `while`, or else all of them."""
        current = self.at(time)
        always = Band(self.channel, tuple(limit for limit in current.limits if limit.condition is None))
        return always if always.limits else current if current.limits else self

    def edges(self, with_margins: bool = False) -> tuple[float, float]:
        """The tightest bounds. An open side is infinite."""
        lows = (limit.limit + with_margins * limit.required_margin for limit in self.limits if limit.bound == "min")
        highs = (limit.limit - with_margins * limit.required_margin for limit in self.limits if limit.bound == "max")
        return max(lows, default=-math.inf), min(highs, default=math.inf)


def bands(limits: Iterable[LimitResult]) -> list[Band]:
    """In the order of the limits."""
    grouped: dict[str, list[LimitResult]] = {}
    for limit in limits:
        grouped.setdefault(limit.channel, []).append(limit)
    return [Band(channel, tuple(own)) for channel, own in grouped.items()]
