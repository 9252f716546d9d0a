"""The one interface that every subsystem uses, built in or not."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, NoReturn, Protocol, TypeVar

import simpy

from cosim.errors import Fault, InputError, ModelError, shorten, suggest
from cosim.mission.mission import Event, Mission
from cosim.mission.subsystem_type import SubsystemType
from cosim.modelling.actions import Agent, Failure, Repair, action
from cosim.modelling.capacity import share_used
from cosim.modelling.exposure import Surroundings
from cosim.modelling.outside import Descending
from cosim.modelling.scene import Scene
from cosim.modelling.scheduler import Watch
from cosim.modelling.settings import Settings
from cosim.modelling.workspace import Published, Workspace
from cosim.network.builder import Builder
from cosim.network.parts import Node
from cosim.network.signals import Condition, Deferred, Signal, Value, as_signal, clip
from cosim.network.states import Variable
from cosim.parameters import declarations
from cosim.parameters.channels import Channel
from cosim.reading.tree import Map, place_of
from cosim.results.capacities import CAPACITY_CHANNEL, CAPACITY_USED
from cosim.results.ledgers import Gauge
from cosim.results.limits import Limit

S = TypeVar("S", bound="Subsystem")


class Neighbours(Protocol):
    """The rest of the mission, as a subsystem can reach it. An unknown address raises ValueError."""

    @property
    def workspace(self) -> Workspace: ...
    def subsystem(self, name: str, asker: Subsystem | None = None) -> Subsystem: ...
    def port(self, address: str, asker: Subsystem | None = None) -> Node: ...
    def add_part(self, parent: Subsystem, name: str, kind: type[S], values: Mapping[str, Any]) -> S: ...
    def flight_for(self, asker: Subsystem) -> Surroundings: ...


class Subsystem(SubsystemType):
    """A piece of the network, and the agents that act on it.

    A type declares `Parameters`, `ports`, `channels`, `faults` and its `@action` methods, and
    writes `build`. The first line of its docstring is what `cosim list` shows; the rest says
    what the model leaves out.
    """

    p: Any  # its parameters, as the timeline last set them

    def __init__(self, assembly: Neighbours, name: str, parameters: Any, tree: Map, parent: Subsystem | None) -> None:
        self.name, self.p, self.parent = name, parameters, parent
        self._workspace = assembly.workspace
        self.net = Builder(self._workspace.network, name)
        self.env = self._workspace.scheduler
        self.exposed: dict[str, Node] = {}
        self.settings = Settings(self._workspace, name, self.net, self)
        self._assembly, self._tree = assembly, tree
        self._failed: dict[str, Variable] = {}
        self._repair_due: dict[str, float] = {}

    # What a type writes

    def build(self) -> None:
        """Add primitives to `self.net`, expose ports, publish channels and start agents."""

    def connect(self) -> None:
        """Called once every subsystem is built, for those that need each other."""

    def changed(self, key: str) -> None:
        """Called when the timeline has set a parameter. Signals follow by themselves."""

    # Parameters

    def signal(self, key: str) -> Signal:
        """A number or profile as a signal that follows the timeline's changes."""
        return self.settings.signal(key)

    def mass_flow(self, key: str, density: float) -> Signal:
        """A `flow` in kg/s. `density` converts one that is given by volume."""
        return self.settings.signal(key, density)

    def terminal(self, key: str) -> Node:
        """A `terminal`: the port that it names, or else a boundary at its temperature."""
        if isinstance(self.settings.value(key), str):
            return self.port(key)
        return self.net.boundary(self.signal(key), key)

    def refuse(self, key: str, message: str, event: Event | None = None) -> NoReturn:
        """Reject a parameter, or a key of one of its events. The message gives the value and the fix."""
        if self.parent is not None and event is None:
            self.parent.refuse(key, message)
        tree, name = (event.tree, event.key) if event else (self._tree, self.name)
        raise InputError(Fault(place_of(tree, [*key.split(".")]), f"{name}.{key}".rstrip("."), message))

    # Other subsystems

    def port(self, key: str, address: str | None = None) -> Node:
        """The node that the parameter `key` names, or that `address`, found within it, does."""
        try:
            return self._assembly.port(address or self.settings.value(key), self)
        except ValueError as error:
            self.refuse(key, str(error))

    def partner(self, key: str, kind: type[S], address: str | None = None, event: Event | None = None) -> S:
        """The built subsystem that the parameter `key` names, or that `address` does. It must be a `kind`."""
        address = address or self.settings.value(key)
        try:
            other = self._assembly.subsystem(address, self)
        except ValueError as error:
            self.refuse(key, str(error), event)
        if not isinstance(other, kind):
            self.refuse(key, f"{shorten(address)} is not a {kind.__name__}. Name one that is.", event)
        self.net.join(self.name, other.name, "uses")
        return other

    def add(self, name: str, kind: type[S], **parameters: Any) -> S:
        """Build a part of this subsystem, called `self.name`.`name`, from another type.

        Values are SI numbers, signals, or text as in a mission. Names of its other parts come
        before the mission's. The part's channels are reported under its name.
        """
        return self._assembly.add_part(self, name, kind, parameters)

    @property
    def orbit(self) -> Surroundings:
        """The orbit and attitude. Asking for it in a mission that has none is a fault of the mission."""
        return self._assembly.flight_for(self)

    # These four are cached properties so that a type can have attributes of its own by their names.

    @cached_property
    def outside_pressure(self) -> Signal:
        """Pa round the craft, in any mission: an ambient's, or the air's in an entry and after it; else 0."""
        return self._workspace.outside.pressure

    @cached_property
    def gravity(self) -> Signal:
        """The weight that is felt, m/s^2: 9.81 in an ambient, 1.62 on the Moon, the drag's in an entry; else 0."""
        return self._workspace.outside.gravity

    @cached_property
    def in_entry(self) -> Signal:
        """1 from the start of an entry until it lands or skips out; else 0."""
        return self._workspace.outside.entering

    @cached_property
    def entry_conditions(self) -> Descending:
        """For a type that flies an entry: where it writes those three. Ask for it in `build`."""
        return self._workspace.outside.descent

    @cached_property
    def scene(self) -> Scene:
        """For `build`: the craft's geometry, to which it can add faces."""
        return Scene(self, self._workspace.faces)

    @property
    def mission(self) -> Mission:
        return self._workspace.mission

    @property
    def events(self) -> list[Event]:
        """The timeline's events that call its actions, so that they can be checked before the run."""
        return [event for event in self.mission.timeline if event.target == self.name]

    # Electric power

    def draw_power(self, power: Value) -> None:
        """In `build`: it draws `power` W from the bus that lists it. With no bus, power never runs out."""
        loads = self._workspace.electric_loads
        loads[self.name] = loads.get(self.name, as_signal(0.0)) + power

    def electric_loads(self) -> Mapping[str, Signal]:
        """For a bus, in `connect`: what each subsystem and part draws, by its name."""
        return self._workspace.electric_loads

    # Results

    def expose(self, name: str, node: Node) -> None:
        self.exposed[name] = node

    def publish(self, name: str, value: Value, channel: Channel | None = None) -> Signal:
        """Report a channel: one in `channels`, or else one that is declared here."""
        if channel is None and name not in self.channels:
            raise ModelError(f"the channel {name} is not declared in `channels`")
        signal = as_signal(value)
        self._workspace.publish(f"{self.name}.{name}", Published(signal, channel or self.channels[name]))
        return signal

    def report_capacity(self, asked: Value, available: Value = 1.0, part: str = "") -> Signal:
        """Publish `capacity_used`, or `part`.`capacity_used`, which gives the run a capacity margin.

        It is `asked` over `available`, in any one unit, and 2 while something is asked and nothing is available.
        """
        name = f"{part}.{CAPACITY_CHANNEL}" if part else CAPACITY_CHANNEL
        return self.publish(name, share_used(asked, available), self.channels.get(name, CAPACITY_USED))

    def gauge(
        self, channel: str, substance: str, empty: float, full: float, *, part: str = "", spent: Value | None = None
    ) -> None:
        """Show a channel as a store: water, ice, wax, food.

        Its `capacity_used` is the share of the way from `full` to `empty`, unless `spent` gives another. That
        goes under `part`, or under the substance's name if the subsystem has another `capacity_used`.
        """
        address, workspace = f"{self.name}.{channel}", self._workspace
        workspace.gauges.append(Gauge(address, substance, empty, full))
        if spent is None and full != empty:
            spent = Deferred(lambda: clip((full - workspace.gauged(address)) / (full - empty), 0.0, 1.0))
        if spent is not None:
            workspace.add_store(f"{self.name}.{part}" if part else self.name, substance, as_signal(spent))

    def require(
        self,
        channel: str,
        meaning: str,
        *,
        at_least: float | None = None,
        at_most: float | None = None,
        broken: Condition | None = None,
    ) -> None:
        """Bring a limit for an outright failure, with one bound. `broken` replaces the test against it."""
        address = f"{self.name}.{channel}"
        bound, value = ("min", at_least) if at_most is None else ("max", at_most)
        if value is None or None not in (at_least, at_most) or address not in self._workspace.channels:
            raise ModelError("`require` takes a published channel, and one of at_least and at_most")
        self._workspace.built_in_limits.append(Limit(address, bound, value, meaning=meaning, broken=broken))

    def judge_only_while(self, channel: str, gate: Signal) -> None:
        """Suspend every limit on a channel while `gate`, a switch or a variable, is zero."""
        self._workspace.gates[f"{self.name}.{channel}"] = gate

    def log(self, event: str, detail: str = "") -> None:
        self._workspace.journal.log(self.env.now, self.name, event, detail)

    def warn(self, message: str) -> None:
        """Tell the user once, with the time. A warning from `build` has none, and `cosim check` shows it too."""
        workspace = self._workspace
        workspace.journal.warn(self.env.now if workspace.network.running else None, self.name, message)

    # Agents

    def start(self, agent: Agent) -> simpy.Process:
        """Run a generator as a SimPy process. It may yield any SimPy event of `self.env`."""
        return self.env.start(agent, self.name)

    def watch(self, condition: Condition) -> Watch:
        """Make this in `build`; an agent then yields its `holds()` or `clears()`."""
        return self.env.watch(condition, self.name)

    def log_when(self, condition: Condition, event: str, ended: str = "", rearm: Condition | None = None) -> None:
        """Log `event` whenever the condition turns true, and `ended` when it turns false or `rearm` true."""
        begun = self.watch(condition)
        over = begun.clears if rearm is None else self.watch(rearm).holds

        def keep_log() -> Agent:
            while True:
                yield begun.holds()
                self.log(event)
                yield over()
                if ended:
                    self.log(ended)

        self.start(keep_log())

    def warn_when(self, condition: Condition, message: str | Callable[[], str], lasting: float = 0.0) -> None:
        """Warn the first time that the condition holds, for `lasting` s. A function can put values in the message."""
        watch = self.watch(condition)

        def wait() -> Agent:
            yield watch.holds()
            while lasting:
                cleared = watch.clears()
                yield cleared | self.env.timeout(lasting)
                if not cleared.triggered:
                    break
                yield watch.holds()
            self.warn(message if isinstance(message, str) else message())

        self.start(wait())

    # Failures and actions

    def failed(self, part: str) -> Variable:
        """1 while that part, one of `faults` or one named at build time, has failed; else 0."""
        if part not in self._failed:
            self._failed[part] = self.net.variable()
        return self._failed[part]

    @action(Failure, logged=False)
    def fail(self, order: Failure) -> Agent:
        """Make a part fail."""
        part = self.failing_part(order.part)
        self._failed[part].set(1.0)
        self.log("fail", part)
        ends = self.env.now + (math.inf if order.lasts is None else order.lasts)
        self._repair_due[part] = max(ends, self._repair_due.get(part, 0.0))
        if order.lasts is not None:
            yield self.env.at(ends)
            if self._repair_due.get(part) == ends:  # else it was repaired, or another failure outlasts this one
                self.repair(Repair(part=part))

    @action(Repair, logged=False)
    def repair(self, order: Repair) -> None:
        """Repair a part, or with no part all of them."""
        for part in self._failed if order.part is None else [self.failing_part(order.part)]:
            self._failed[part].set(0.0)
            self._repair_due.pop(part, None)
        self.log("repair", order.part or "")

    def failing_part(self, part: str | None, event: Event | None = None) -> str:
        """The part that an order means: the first, if it names none."""
        if not self._failed:
            self.refuse("do", f"{self.name} has nothing that can fail.", event)
        if part is not None and part not in self._failed:
            self.refuse("part", f"{self.name} has no part {shorten(part)}. {suggest(part, self._failed)}", event)
        return part or next((name for name in self.faults if name in self._failed), next(iter(self._failed)))

    def perform(self, name: str, order: declarations.Parameters) -> None:
        """Do an action now, as the timeline does."""
        declared = self.actions()[name]
        if declared.logged:
            self.log(name)
        outcome = getattr(self, declared.method)(order)
        if outcome is not None:
            self.start(outcome)
