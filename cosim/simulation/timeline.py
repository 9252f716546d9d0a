"""The agent that plays the mission's timeline."""

import math
from collections import deque
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, Protocol

import simpy
from simpy.events import NORMAL

from cosim.errors import Fault, InputError, SimulationError
from cosim.faults import blaming
from cosim.mission.keys import TICK
from cosim.mission.mission import Change, Event, Window
from cosim.modelling.actions import Agent, Failure, Repair
from cosim.modelling.scheduler import Watch
from cosim.modelling.settings import Settable
from cosim.modelling.subsystem import Neighbours
from cosim.modelling.workspace import Published
from cosim.network.signals import Signal
from cosim.reading.tree import place_of
from cosim.simulation.conditions import read_condition

_ENDING = NORMAL + 1  # the priority of what is taken back
_CHATTER, _SHORTEST_TURN = 100, 1e-3  # so many starts, less than so many seconds apart


@dataclass(eq=False)
class _SetValue:
    """A value that a parameter was given. It shows again when those above it end."""

    value: Any
    origin: float


@dataclass(eq=False)
class _Outage:
    """One failure of a part. Ending it must leave the others of that part in force."""

    ends: float


@dataclass(frozen=True)
class _Cue:
    """An event within one of its windows, with the watches on its `when` and its `while`."""

    event: Event
    window: Window
    priority: int
    when: Watch | None
    as_long_as: Watch | None

    @property
    def fills_its_phase(self) -> bool:
        """It gives `during`, and no other time."""
        stated = self.event.stated
        return stated is not None and stated.starts_once and stated.at is None and stated.lasts is None

    @property
    def is_conditional(self) -> bool:
        """It is taken back by something other than its `for`."""
        return self.as_long_as is not None or self.fills_its_phase

    @property
    def is_plain_while(self) -> bool:
        """Its `while` starts it too, and does not only allow a start that `when` or `every` gives."""
        return self.as_long_as is not None and self.when is None and self.window.timing.every is None

    @property
    def closes(self) -> float:
        return min(self.window.end, self.window.timing.last_start if self.is_plain_while else math.inf)


class Addressed(Neighbours, Protocol):
    """All that an event can name."""

    def channel(self, address: str) -> Published: ...
    def settable(self, change: Change) -> Settable: ...


class Timeline:
    """At one moment, agents finish what is due, then `set`s end, then events start in file order."""

    def __init__(self, assembly: Addressed) -> None:
        self._assembly, self._env = assembly, assembly.workspace.scheduler
        self.left_out: Collection[str] = ()  # the keys of events that do not happen
        self._stacks: dict[tuple[str, str], list[_SetValue]] = {}
        self._outages: dict[tuple[str, str], list[_Outage]] = {}

    def schedule(self, event: Event, number: int) -> None:
        """Check an event against what was built, and start its agent."""
        self._check(event)
        when, as_long_as = (
            self._watch(event, "when", event.timing.when),
            self._watch(event, "while", event.timing.as_long_as),
        )
        for window in event.windows:
            cue = _Cue(event, window, _ENDING + 1 + number, when, as_long_as)
            trigger = when or (as_long_as if cue.is_plain_while else None)
            self._env.start(self._react(cue, trigger) if trigger else self._repeat(cue), event.key)

    def _check(self, event: Event) -> None:
        assembly, timing = self._assembly, event.timing
        for change in event.changes:
            target = assembly.settable(change)
            target.check(change)
            if isinstance(target.value(change.key), Signal):
                message = f"follows a value of {change.target.partition('.')[0]} that changes. Set that instead."
                raise InputError(Fault(change.place, f"{change.target}.{change.key}", message))
        if isinstance(event.order, Repair):
            assembly.subsystem(event.target).failing_part(event.order.part, event)
        has_only_while = timing.as_long_as is not None and timing.when is None and timing.every is None
        if has_only_while and event.order is not None and not isinstance(event.order, Failure):
            message = f"{event.target}.{event.action} cannot be taken back when this turns false. Write `when`."
            raise InputError(Fault(place_of(event.tree, ["while"]), f"{event.key}.while", message))

    def _watch(self, event: Event, key: str, text: str | None) -> Watch | None:
        if text is None:
            return None
        with blaming(place_of(event.tree, [key]), f"{event.key}.{key}"):
            condition = read_condition(text, self._assembly.channel, self._assembly.workspace.mission.context)
        return self._env.watch(condition, f"{event.key} ({text})")

    def _repeat(self, cue: _Cue) -> Agent:
        for time in cue.window.starts(self._env.duration):
            yield self._env.at(time, cue.priority)
            self._play(cue)

    def _react(self, cue: _Cue, watch: Watch) -> Agent:
        """With `at` it waits until then; with `every` it repeats for as long as the condition holds."""
        env, timing = self._env, cue.window.timing
        yield env.at(timing.at or 0.0, cue.priority)
        starts = deque[float](maxlen=_CHATTER)
        while True:
            yield watch.holds()
            yield env.at(env.now, cue.priority)
            if env.now > timing.last_start + TICK or env.now > cue.closes - TICK:
                return
            starts.append(env.now)
            if cue.is_plain_while and len(starts) == _CHATTER and env.now - starts[0] < _CHATTER * _SHORTEST_TURN:
                fix = "Use a heater, or two `when` events with their thresholds apart."
                raise SimulationError(
                    env.now, cue.event.key, f"it undoes its own `while`, on and off without end. {fix}"
                )
            self._play(cue)
            if timing.every is None:
                yield watch.clears()
            else:
                yield watch.clears() | env.timeout(timing.every)

    def _play(self, cue: _Cue) -> None:
        if cue.event.key in self.left_out:
            return
        if cue.as_long_as and not cue.is_plain_while and not cue.as_long_as.condition.value:
            return
        event, now, lasts = cue.event, self._env.now, cue.window.timing.lasts
        is_final = lasts is None and not cue.is_conditional
        pushed = [self._set(change, is_final) for change in event.changes]
        ends, outage = math.inf if lasts is None else round(now + lasts, 6), self._note_outage(event)
        if cue.is_conditional:
            self._env.start(self._take_back(cue, pushed, outage, min(ends, cue.closes)), event.key)
        elif pushed and not is_final:
            self._env.start(self._revert_at(event, pushed, ends), event.key)
        if event.order is not None:
            self._env.start(self._perform(event), event.target)

    def _set(self, change: Change, is_final: bool) -> _SetValue:
        target, now = self._assembly.settable(change), self._env.now
        stack = self._stacks.setdefault((change.target, change.key), [_SetValue(target.value(change.key), 0.0)])
        if is_final:
            stack.clear()  # nothing from before can come back
        stack.append(_SetValue(change.value, now))
        target.change(change.key, change.value, now)
        self._assembly.workspace.journal.log(now, change.target, "set", change.text)
        return stack[-1]

    def _perform(self, event: Event) -> Agent:
        """An agent of its own, so that a failure in the action names its subsystem."""
        assert event.order is not None
        self._assembly.subsystem(event.target).perform(event.action, event.order)
        yield from ()

    def _take_back(self, cue: _Cue, pushed: list[_SetValue], outage: _Outage | None, latest: float) -> Agent:
        env, ends = self._env, list[simpy.Event]()
        if latest < env.duration - TICK:
            ends.append(env.at(latest, _ENDING))
        if cue.as_long_as:
            ends.append(cue.as_long_as.clears())
        if ends:
            yield env.any_of(ends)
            self._revert(cue.event, pushed)
            if outage:
                self._end_outage(cue.event, outage)

    def _revert_at(self, event: Event, pushed: list[_SetValue], time: float) -> Agent:
        yield self._env.at(time, _ENDING)
        self._revert(event, pushed)

    def _revert(self, event: Event, pushed: list[_SetValue]) -> None:
        for change, entry in zip(event.changes, pushed, strict=True):
            stack = self._stacks[change.target, change.key]
            if entry is stack[-1]:
                self._assembly.settable(change).change(change.key, stack[-2].value, stack[-2].origin)
                self._assembly.workspace.journal.log(self._env.now, change.target, "revert", change.key)
            if entry in stack:
                stack.remove(entry)

    # Failures

    def _note_outage(self, event: Event) -> _Outage | None:
        """Keep the failures that are in force, as an event fails or repairs a part."""
        order, now = event.order, self._env.now
        if not isinstance(order, Repair):
            return None
        part = self._assembly.subsystem(event.target).failing_part(order.part)
        if not isinstance(order, Failure):
            for (target, failed), outages in self._outages.items():
                if target == event.target and order.part in (None, failed):
                    outages.clear()
            return None
        outage = _Outage(math.inf if order.lasts is None else now + order.lasts)
        earlier = self._outages.get((event.target, part), [])
        self._outages[event.target, part] = [*(other for other in earlier if other.ends > now), outage]
        return outage

    def _end_outage(self, event: Event, outage: _Outage) -> None:
        assert isinstance(event.order, Failure)
        subsystem, now = self._assembly.subsystem(event.target), self._env.now
        part = subsystem.failing_part(event.order.part)
        outages = self._outages[event.target, part]
        if outage not in outages or outage.ends <= now + TICK:
            return
        outages.remove(outage)
        others_end = max((other.ends for other in outages), default=now)
        if others_end < outage.ends:
            subsystem.perform("repair", Repair(part=part))
            if others_end > now:
                subsystem.perform("fail", Failure.model_construct(part=part, lasts=others_end - now))
