"""SimPy's clock, joined to the solver's: agents and the solver take turns."""

import math
from dataclasses import dataclass, field
from heapq import heappush
from time import monotonic
from typing import TYPE_CHECKING, Any

import simpy
from simpy.events import NORMAL

from cosim.errors import InputError, ModelError, SimulationError
from cosim.mission.keys import TICK
from cosim.modelling.actions import Agent
from cosim.network.signals import Condition
from cosim.solver.arrays import CROSSED, PAUSED

if TYPE_CHECKING:
    from cosim.solver.solver import Solver  # puts off numba, which checking a mission does not need

_TURN = 0.1  # s of wall time between chances to draw, or to notice Ctrl-C
_STORM_WINDOW = 5_000  # a storm is this many crossings, at a pace that would exceed the most
_MOST_CROSSINGS = 1_000_000
_MOST_EVENTS = 20_000_000


@dataclass(eq=False)
class Watch:
    """A condition that agents can wait on. They wake at the very moment that it changes."""

    condition: Condition
    owner: str
    scheduler: "Scheduler" = field(repr=False)
    index: int

    def holds(self) -> simpy.Event:
        """Fires when the condition is true, which may be at once."""
        return self.scheduler.arm(2 * self.index)

    def clears(self) -> simpy.Event:
        """Fires when the condition is false, which may be at once."""
        return self.scheduler.arm(2 * self.index + 1)


class Scheduler(simpy.Environment):
    """A SimPy environment in seconds of mission time. Make resources and stores on it as usual."""

    def __init__(self, duration: float) -> None:
        super().__init__(0.0)
        self.duration = duration
        self.watches: list[Watch] = []
        self.solver: Solver | None = None
        self._waiting: dict[int, simpy.Event] = {}
        self._active = ""
        self.has_agents = False
        self._counts = {_MOST_CROSSINGS: (0, 0.0), _MOST_EVENTS: (0, 0.0)}

    def at(self, time: float, priority: int = NORMAL) -> simpy.Event:
        """Fires at exactly that mission time, where a timeout could miss it by a rounding."""
        event = simpy.Event(self)
        event._ok, event._value = True, None
        heappush(self._queue, (max(time, self.now), priority, next(self._eid), event))  # type: ignore[misc]
        return event

    def start(self, agent: Agent, owner: str) -> simpy.Process:
        return self.process(self._owned(agent, owner))

    def _owned(self, agent: Agent, owner: str) -> Agent:
        """Runs `agent`, noting whose turn it is, so that a failure or a storm can name its subsystem."""
        resume: Any = agent.send
        given = None
        while True:
            self._active = owner
            try:
                event = resume(given)
            except StopIteration as stop:
                return stop.value
            try:
                resume, given = agent.send, (yield event)
            except Exception as error:
                resume, given = agent.throw, error

    def watch(self, condition: Condition, owner: str) -> Watch:
        if self.solver is not None:
            raise ModelError("a watch must be made while the network is built; agents then wait on it")
        self.watches.append(Watch(condition, owner, self, len(self.watches)))
        return self.watches[-1]

    def arm(self, index: int) -> simpy.Event:
        if self.solver is None:
            raise ModelError("only an agent can wait on a watch")
        if index not in self._waiting:
            self._waiting[index] = self.event()
            self.solver.model.probes.watches[index]["armed"] = True
        return self._waiting[index]

    def advance(self, pause: float = math.inf, until: float = math.inf) -> bool:
        """Run to the end, or to `until` with all that is due then. False if it returns before.

        It does so after `pause`, or a fraction of a second's work.
        """
        solver = self.solver
        assert solver is not None
        turn_ends = monotonic() + _TURN
        while monotonic() < turn_ends and not self.finished:
            due = self.peek()
            if due <= self.now:
                self._run_next_event()
                continue
            due = min(due, until)
            outcome = solver.advance(due if due < self.duration - TICK else self.duration, pause)
            self._now = solver.time
            if outcome == CROSSED:
                self._wake(solver)
            elif outcome == PAUSED:
                break
            elif until <= self.now < self.peek():
                return True
        return self.finished

    @property
    def finished(self) -> bool:
        return self.now >= self.duration

    def rewind(self) -> None:
        """To time zero, for a mission that has no agents."""
        assert not self.has_agents
        self._now = 0.0

    def _run_next_event(self) -> None:
        self.has_agents = True
        try:
            self.step()
        except (SimulationError, InputError):
            raise
        except Exception as error:
            raise SimulationError(self.now, self._active, f"its agent raised {error!r}") from error
        self._count(_MOST_EVENTS, self._active)

    def _wake(self, solver: "Solver") -> None:
        watches = solver.model.probes.watches
        for index in solver.fired_watches():
            watches[index]["armed"] = False
            self._waiting.pop(index).succeed()
            self._count(_MOST_CROSSINGS, self.watches[index // 2].owner)

    def _count(self, most: int, owner: str) -> None:
        count, since = self._counts[most]
        window = most // (_MOST_CROSSINGS // _STORM_WINDOW)
        if count < window:
            self._counts[most] = (count + 1, since)
        elif self.now - since < self.duration * window / most:
            reason = f"an event storm: {window:,} events in {self.now - since:.3g} s. Set its thresholds further apart."
            raise SimulationError(self.now, owner, reason)
        else:
            self._counts[most] = (0, self.now)
