"""A mission, validated and in SI."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from cosim.errors import Place
from cosim.mission.cases import Recipe
from cosim.mission.keys import TICK, LimitKeys, Link, Timing
from cosim.mission.orbit.flight_plan import FlightPlan
from cosim.mission.sections import WHEREABOUTS
from cosim.mission.subsystem_type import SubsystemType
from cosim.parameters.context import Context
from cosim.parameters.declarations import Parameters
from cosim.reading.tree import Map


@dataclass(frozen=True)
class SubsystemEntry:
    name: str
    type_name: str
    kind: type[SubsystemType]
    parameters: Parameters
    tree: Map = field(repr=False)


@dataclass(frozen=True)
class LinkEntry:
    key: str  # links.NAME, or links.NUMBER
    link: Link
    tree: Map = field(repr=False)


@dataclass(frozen=True)
class LimitEntry:
    channel: str
    keys: LimitKeys
    tree: Map = field(repr=False)


@dataclass(frozen=True)
class Change:
    """One entry of an event's `set`. `target` is a subsystem's name, a link's key, or "orbit"."""

    target: str
    key: str
    value: Any
    text: str  # for the log
    place: Place


@dataclass(frozen=True)
class Event:
    """A line of the timeline. With `do`, `target` is the subsystem and `order` the action's keys."""

    key: str  # timeline.NAME, or timeline.NUMBER
    timing: Timing
    changes: tuple[Change, ...]
    target: str
    action: str
    order: Parameters | None
    tree: Map = field(repr=False)

    @property
    def place(self) -> Place:
        return self.tree.place

    def starts(self, end: float, first: float | None = None) -> Iterator[float]:
        """Its times before `end`, from `first`. A `when` event has none until its condition gives one."""
        timing = self.timing
        if first is None:
            if timing.when is not None:
                return
            first = timing.at or 0.0
        turn = 0
        while (time := round(first + turn * (timing.every or 0), 6)) < end - TICK and time <= timing.last_start + TICK:
            yield time
            turn += 1
            if timing.every is None:
                return

    def count(self, end: float) -> float:
        """About how many times it starts."""
        span = min(end, self.timing.last_start) - (self.timing.at or 0)
        return 1 + max(span, 0) / (self.timing.every or math.inf)


@dataclass(frozen=True)
class Mission:
    """What `cosim.load` returns.

    `document` is the mission as written, after `extends`, its `case` and overrides. `resolved` is the same with the
    value of each parameter in place of its `$name`.
    """

    name: str
    description: str
    units: str
    start: datetime
    duration: float
    flight: FlightPlan | None = field(repr=False)
    subsystems: Mapping[str, SubsystemEntry] = field(repr=False)
    links: tuple[LinkEntry, ...] = field(repr=False)
    timeline: tuple[Event, ...] = field(repr=False)
    limits: tuple[LimitEntry, ...] = field(repr=False)
    document: Map = field(repr=False)
    context: Context = field(repr=False)
    resolved: Map = field(repr=False, default_factory=Map)
    recipe: Recipe = field(repr=False, default_factory=Recipe)

    @property
    def has_place(self) -> bool:
        """It gives an orbit, a site, an ambient or phases, be they right or not."""
        return any(self.document.get(key) is not None for key in WHEREABOUTS)

    @property
    def case(self) -> str | None:
        return self.recipe.case

    @property
    def cases(self) -> list[str]:
        return self.recipe.cases

    def document_in(self, case: str | None) -> Map:
        """Its document under another case, or under none, with the same overrides. Raises InputError."""
        return replace(self.recipe, case=case).document()
