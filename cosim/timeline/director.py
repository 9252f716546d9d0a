"""The agent that plays the mission's timeline."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from simpy.events import NORMAL

from cosim.mission.model import Event
from cosim.mission.sections import TICK
from cosim.mission.tree import place_of
from cosim.mission.validation import blaming
from cosim.timeline.actions import Agent, Repair
from cosim.timeline.conditions import read_condition
from cosim.timeline.scheduler import Watch

if TYPE_CHECKING:
    from cosim.timeline.assembly import Assembly


@dataclass(eq=False)
class _Layer:
    """A value that a parameter was given. It shows again when those above it end."""

    value: Any
    origin: float


class Director:
    """At one moment, agents finish what is due, then `set`s end, then events start in file order."""

    def __init__(self, assembly: Assembly) -> None:
        self._assembly, self._env = assembly, assembly.scheduler
        self._layers: dict[tuple[str, str], list[_Layer]] = {}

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
            condition = read_condition(event.timing.when, assembly.channel, assembly.mission.context)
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
        now, laid = self._env.now, []
        for change in event.changes:
            target = self._assembly.settable(change)
            layers = self._layers.setdefault((change.target, change.key), [_Layer(target.value(change.key), 0.0)])
            if event.timing.lasts is None:
                layers.clear()  # nothing from before can come back
            layers.append(_Layer(change.value, now))
            laid.append(layers[-1])
            target.change(change.key, change.value, now)
            self._assembly.journal.log(now, change.target, "set", change.text)
        if laid and event.timing.lasts is not None:
            self._env.start(self._revert(event, laid, round(now + event.timing.lasts, 6)), event.key)
        if event.order is not None:
            self._env.start(self._perform(event), event.target)

    def _perform(self, event: Event) -> Agent:
        """An agent of its own, so that a failure in the action names its subsystem."""
        assert event.order is not None
        self._assembly.subsystem(event.target).perform(event.action, event.order)
        yield from ()

    def _revert(self, event: Event, laid: list[_Layer], time: float) -> Agent:
        yield self._env.at(time, NORMAL + 1)
        for change, layer in zip(event.changes, laid, strict=True):
            layers = self._layers[change.target, change.key]
            if layer is layers[-1]:
                self._assembly.settable(change).change(change.key, layers[-2].value, layers[-2].origin)
                self._assembly.journal.log(time, change.target, "revert", change.key)
            if layer in layers:
                layers.remove(layer)
