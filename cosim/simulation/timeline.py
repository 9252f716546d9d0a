"""The agent that plays the mission's timeline."""

from dataclasses import dataclass
from typing import Any, Protocol

from simpy.events import NORMAL

from cosim.faults import blaming
from cosim.mission.keys import TICK
from cosim.mission.mission import Change, Event
from cosim.modelling.actions import Agent, Repair
from cosim.modelling.scheduler import Watch
from cosim.modelling.settings import Settable
from cosim.modelling.subsystem import Neighbours
from cosim.modelling.workspace import Published
from cosim.reading.tree import place_of
from cosim.simulation.conditions import read_condition


@dataclass(eq=False)
class _SetValue:
    """A value that a parameter was given. It shows again when those above it end."""

    value: Any
    origin: float


class Addressed(Neighbours, Protocol):
    """All that an event can name."""

    def channel(self, address: str) -> Published: ...
    def settable(self, change: Change) -> Settable: ...


class Timeline:
    """At one moment, agents finish what is due, then `set`s end, then events start in file order."""

    def __init__(self, assembly: Addressed) -> None:
        self._assembly, self._env = assembly, assembly.workspace.scheduler
        self._stacks: dict[tuple[str, str], list[_SetValue]] = {}

    def schedule(self, event: Event, number: int) -> None:
        """Check an event against what was built, and start its agent."""
        assembly, priority = self._assembly, NORMAL + 2 + number
        for change in event.changes:
            assembly.settable(change).check(change)
        if isinstance(event.order, Repair):
            assembly.subsystem(event.target).failing_part(event.order.part, event)
        if event.timing.when is None:
            self._env.start(self._repeat(event, priority), event.key)
            return
        with blaming(place_of(event.tree, ["when"]), f"{event.key}.when"):
            condition = read_condition(event.timing.when, assembly.channel, assembly.workspace.mission.context)
        watch = self._env.watch(condition, f"{event.key} ({event.timing.when})")
        self._env.start(self._react(event, priority, watch), event.key)

    def _repeat(self, event: Event, priority: int) -> Agent:
        for time in event.starts(self._env.duration):
            yield self._env.at(time, priority)
            self._play(event)

    def _react(self, event: Event, priority: int, watch: Watch) -> Agent:
        """With `at` it waits until then; with `every` it repeats for as long as the condition holds."""
        env, timing = self._env, event.timing
        yield env.at(timing.at or 0.0, priority)
        while True:
            yield watch.holds()
            yield env.at(env.now, priority)
            if env.now > timing.last_start + TICK:
                return
            self._play(event)
            if timing.every is None:
                yield watch.clears()
            else:
                yield watch.clears() | env.timeout(timing.every)

    def _play(self, event: Event) -> None:
        now, pushed = self._env.now, []
        for change in event.changes:
            target = self._assembly.settable(change)
            stack = self._stacks.setdefault((change.target, change.key), [_SetValue(target.value(change.key), 0.0)])
            if event.timing.lasts is None:
                stack.clear()  # nothing from before can come back
            stack.append(_SetValue(change.value, now))
            pushed.append(stack[-1])
            target.change(change.key, change.value, now)
            self._assembly.workspace.journal.log(now, change.target, "set", change.text)
        if pushed and event.timing.lasts is not None:
            self._env.start(self._revert(event, pushed, round(now + event.timing.lasts, 6)), event.key)
        if event.order is not None:
            self._env.start(self._perform(event), event.target)

    def _perform(self, event: Event) -> Agent:
        """An agent of its own, so that a failure in the action names its subsystem."""
        assert event.order is not None
        self._assembly.subsystem(event.target).perform(event.action, event.order)
        yield from ()

    def _revert(self, event: Event, pushed: list[_SetValue], time: float) -> Agent:
        yield self._env.at(time, NORMAL + 1)
        for change, entry in zip(event.changes, pushed, strict=True):
            stack = self._stacks[change.target, change.key]
            if entry is stack[-1]:
                self._assembly.settable(change).change(change.key, stack[-2].value, stack[-2].origin)
                self._assembly.workspace.journal.log(time, change.target, "revert", change.key)
            if entry in stack:
                stack.remove(entry)
