"""A mission, validated and in SI."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from cosim.errors import Place
from cosim.mission.cases import Recipe
from cosim.mission.initial import Initial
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
    of_parts: Map = field(repr=False, default_factory=Map)  # what the mission says of its parts, by their names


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
    spans: tuple[tuple[float, float], ...] = ((0.0, math.inf),)  # the mission times between which it applies


@dataclass(frozen=True)
class Change:
    """One entry of an event's `set`. `target` is a subsystem's name, a link's key, or "orbit"."""

    target: str
    key: str
    value: Any
    text: str  # for the log
    place: Place


@dataclass(frozen=True)
class Window:
    """An event within one phase, or within the whole mission. Its `timing` is in mission times."""

    timing: Timing
    end: float = math.inf

    def starts(self, end: float, first: float | None = None) -> Iterator[float]:
        timing, end, turn = self.timing, min(end, self.end), 0
        first = timing.at or 0.0 if first is None else first
        while (time := round(first + turn * (timing.every or 0), 6)) < end - TICK and time <= timing.last_start + TICK:
            yield first if turn == 0 and self.end < math.inf else time  # a phase starts at a time that is not rounded
            turn += 1
            if timing.every is None:
                return

    def count(self, end: float) -> float:
        span = min(end, self.end, self.timing.last_start) - (self.timing.at or 0)
        return 1 + max(span, 0) / (self.timing.every or math.inf)


@dataclass(frozen=True)
class Event:
    """A line of the timeline. With `do`, `target` is the subsystem and `order` the action's keys.

    `timing` is in mission times. With `during`, it is that in the first of its phases.
    """

    key: str  # timeline.NAME, or timeline.NUMBER
    timing: Timing
    changes: tuple[Change, ...]
    target: str
    action: str
    order: Parameters | None
    tree: Map = field(repr=False)
    in_phases: tuple[Window, ...] = ()
    stated: Timing | None = None  # with `during`: its times from the phase's start

    @property
    def windows(self) -> tuple[Window, ...]:
        return self.in_phases or (Window(self.timing),)

    @property
    def place(self) -> Place:
        return self.tree.place

    def starts(self, end: float, first: float | None = None) -> Iterator[float]:
        """Its times before `end`, from `first`. One that waits for a condition has none until that gives one."""
        if first is not None:
            last = self.windows[-1]
            yield from next((window for window in self.windows if first < window.end), last).starts(end, first)
        elif not self.timing.waits:
            for window in self.windows:
                yield from window.starts(end)

    def count(self, end: float) -> float:
        """About how many times it starts."""
        return sum(window.count(end) for window in self.windows)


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
    initial: Initial | None = field(repr=False, default=None)
    resolved: Map = field(repr=False, default_factory=Map)
    recipe: Recipe = field(repr=False, default_factory=Recipe)
    parts: dict[str, SubsystemEntry] = field(repr=False, default_factory=dict)  # of assemblies; known once it is built

    @property
    def has_place(self) -> bool:
        """It gives an orbit, a site, an ambient or phases, be they right or not."""
        return any(self.document.get(key) is not None for key in WHEREABOUTS)

    @property
    def starts_settled(self) -> bool:
        """Its start is solved for, so no agent need work one out."""
        return self.initial is not None and self.initial.temperature is None

    @property
    def case(self) -> str | None:
        return self.recipe.case

    @property
    def cases(self) -> list[str]:
        return self.recipe.cases

    def document_in(self, case: str | None) -> Map:
        """Its document under another case, or under none, with the same overrides. Raises InputError."""
        return replace(self.recipe, case=case).document()
