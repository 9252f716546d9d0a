"""The crew's timed activities, laid out before the run."""

import heapq
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import cosim
from subsystems.crew.orders import Activity

_TICK = 1e-6  # s; the timeline's own rounding


@dataclass(frozen=True, order=True)
class Spell:
    """One time that an event happens."""

    start: float
    end: float = field(compare=False)
    event: cosim.Event = field(compare=False)


def spells(events: Iterable[cosim.Event], duration: float) -> Iterator[Spell]:
    """Those of the events that start at set times, in order."""

    def of(event: cosim.Event) -> Iterator[Spell]:
        assert isinstance(event.order, Activity)
        for start in event.starts(duration):
            yield Spell(start, start + event.order.lasts - 2 * _TICK, event)

    return heapq.merge(*map(of, events))


def first_clash(ordered: Iterable[Spell]) -> tuple[Spell, Spell] | None:
    """The first two of one member's spells that overlap."""
    earlier = None
    for spell in ordered:
        if earlier is not None and spell.start < earlier.end:
            return earlier, spell
        earlier = spell
    return None


def most_at_once(ordered: Iterable[Spell]) -> int:
    """The most members who are in these spells together."""
    ends: list[float] = []
    most = 0
    for spell in ordered:
        assert isinstance(spell.event.order, Activity)
        ends = [end for end in ends if end > spell.start] + [spell.end] * len(spell.event.order.member or ())
        most = max(most, len(ends))
    return most
