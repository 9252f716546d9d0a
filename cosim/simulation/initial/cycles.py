"""What recurs in a mission, and so has shaped the state at which it starts."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from cosim.mission.mission import Event, Mission
from cosim.modelling.actions import Failure
from cosim.parameters.declarations import Parameters
from cosim.parameters.profiles import Profile

_MOST_PERIODS = 50
_FITS = 0.02  # the share of a span by which a whole number of cycles may miss it


def earlier_timeline(mission: Mission, period: float | None, is_whole: bool) -> tuple[tuple[Event, ...], set[str]]:
    """That of a period before the start, and the keys of its events that do not happen but still shape the network.

    With `is_whole`, the mission is that one period.
    """
    if period is None:
        return mission.timeline, set()
    left_out = {event.key for event in mission.timeline if not _recurs(event, period, is_whole)}
    overhangs = (_overhang(event, mission.duration) for event in mission.timeline)
    return (*filter(None, overhangs), *mission.timeline), left_out


def _recurs(event: Event, period: float, is_whole: bool) -> bool:
    timing = event.timing
    holds_throughout = not timing.at and (timing.lasts or period) >= period
    follows_a_condition = timing.when is not None or (timing.waits and timing.every is None)
    if follows_a_condition or holds_throughout or (timing.every or math.inf) < 1.5 * period:
        return True
    return is_whole and not isinstance(event.order, Failure)


def _overhang(event: Event, duration: float) -> Event | None:
    """What is left at time zero of the turn before a repeating `set`'s first."""
    timing = event.timing
    if not (_interval(event, duration) and timing.every and timing.at and timing.lasts) or event.order is not None:
        return None
    left = timing.at + timing.lasts - timing.every
    return (
        replace(event, timing=timing.model_copy(update={"at": 0.0, "every": None, "lasts": left})) if left > 0 else None
    )


def _interval(event: Event, duration: float) -> float | None:
    """Of one that repeats from the mission's start to its end."""
    timing = event.timing
    goes_on = timing.until is None or timing.until >= duration
    is_regular = timing.when is None and goes_on and (timing.at or 0.0) <= (timing.every or 0.0)
    return timing.every if is_regular else None


def cycles_of(mission: Mission) -> dict[str, float]:
    """The length of each cycle of its loads, by the address that has it."""
    found = {event.key: every for event in mission.timeline if (every := _interval(event, mission.duration))}
    holders = {name: entry.parameters for name, entry in mission.subsystems.items()}
    holders |= {entry.key: entry.link for entry in mission.links}
    if mission.flight:
        first = mission.flight.itinerary[0]
        holders |= {first.key: first.ambient} if first.ambient else {}
        if first.orbit and first.attitude.rate:
            found["attitude.rate"] = 2 * math.pi / abs(first.attitude.rate)
    return found | {key: repeat for name, holder in holders.items() for key, repeat in _repeats(name, holder)}


def _repeats(address: str, value: Any) -> Iterator[tuple[str, float]]:
    if isinstance(value, Profile) and value.repeat < math.inf:
        yield address, value.repeat
    elif isinstance(value, Parameters):
        for key, inner in value.__dict__.items():
            yield from _repeats(f"{address}.{key}", inner)


def common_span(period: float, cycles: dict[str, float]) -> tuple[int, str | None]:
    """The fewest periods that hold a whole number of each cycle, and the cycle that suits one period worst."""
    near = {key: cycle for key, cycle in cycles.items() if cycle <= _MOST_PERIODS * period}

    def miss(count: int, cycle: float) -> float:
        return abs(math.remainder(count * period, cycle)) / (count * period)

    counts = range(1, _MOST_PERIODS + 1)
    count = min(counts, key=lambda count: max([_FITS, *(miss(count, cycle) for cycle in near.values())]))
    return count, None if count == 1 else max(near, key=lambda key: miss(1, near[key]))
