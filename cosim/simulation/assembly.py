"""Putting a mission together: its subsystems, links, events and limits on one network and one clock."""

from __future__ import annotations

import traceback
from collections.abc import Callable, Mapping
from typing import Any, TypeVar, cast

from cosim.errors import Fault, InputError, ModelError, shorten, suggest
from cosim.faults import Faults
from cosim.flight.flight import Flight, finish
from cosim.mission.mission import Change, Mission
from cosim.mission.orbit.flight_plan import ORBIT
from cosim.mission.sections import WHEREABOUTS
from cosim.modelling.settings import Settable
from cosim.modelling.subsystem import Subsystem
from cosim.modelling.workspace import Published, Workspace
from cosim.network.builder import Builder
from cosim.network.parts import Node
from cosim.reading.tree import Map
from cosim.results.limits import Limit
from cosim.simulation.links import BuiltLink
from cosim.simulation.parts import check_part_names, read_part
from cosim.simulation.slips import warn_of_slips
from cosim.simulation.stated_limits import read_limits
from cosim.simulation.timeline import Timeline

S = TypeVar("S", bound=Subsystem)
MOST_STATES = 100_000


class Assembly(Workspace):
    """One run's worth of a mission. Making it raises InputError with every fault that only a build shows.

    An InputError with no faults means that the cause is reported elsewhere. Methods that take an
    address raise ValueError with a message for the user.
    """

    def __init__(self, mission: Mission, has_other_faults: bool = False) -> None:
        super().__init__(mission)
        self._has_other_faults = has_other_faults
        self.is_settled = not mission.starts_settled  # its states have the start that it is to be flown from
        self.limits: list[Limit] = []
        self.subsystems: dict[str, Subsystem] = {}
        self._links: dict[str, BuiltLink] = {}
        self._building: list[str] = []
        self._broken: set[str] = set()
        self.flight = Flight(self, mission.flight) if mission.flight else None
        self.timeline = Timeline(self)
        self._assemble()

    @property
    def workspace(self) -> Workspace:
        return self

    def _assemble(self) -> None:
        faults = Faults()
        self._build_subsystems(faults)
        self._has_other_faults |= bool(faults.found)
        self._build_sections(faults)
        faults.raise_any()
        if not self._has_other_faults:
            warn_of_slips(self, self.limits)

    def _build_subsystems(self, faults: Faults) -> None:
        mission = self.mission
        for name in mission.subsystems:
            with faults.gathering():
                self.subsystem(name)
            if len(self.network.states) > MOST_STATES:
                message = f"with it the mission has over {MOST_STATES:,} nodes and other states, which is the limit."
                raise InputError(Fault(mission.subsystems[name].tree.place, name, message))
        if not (faults.found or self._has_other_faults):  # a missing partner would only mislead
            for subsystem in list(self.subsystems.values()):
                with faults.gathering():
                    self._call(subsystem, subsystem.connect)
        for name in mission.subsystems.keys() - self._broken:
            if mission.subsystems[name].of_parts:
                with faults.gathering():
                    check_part_names(self, self.subsystems, name)
        if self.faces and not (faults.found or self._has_other_faults):
            from cosim.flight.scene.scene import build_scene  # puts off numba, which no other check needs

            with faults.gathering():
                self.scene = build_scene(self)
        if not (faults.found or self._has_other_faults):
            with faults.gathering():
                finish(self, self.flight)

    def _build_sections(self, faults: Faults) -> None:
        mission = self.mission
        for link in mission.links:
            self._broken.add(link.key)
            with faults.gathering():
                self._links[link.key] = BuiltLink(self, link)
                self._broken.remove(link.key)
        for number, event in enumerate(mission.timeline):
            with faults.gathering():
                self.timeline.schedule(event, number)
        for entry in mission.limits:
            with faults.gathering():
                self.limits += read_limits(
                    entry, self.channel, mission, Builder(self.network, f"limits.{entry.channel}")
                )
        self.limits += self.built_in_limits

    def subsystem(self, name: str, asker: Subsystem | None = None) -> Subsystem:
        """Built on first request, so the order in the file does not matter."""
        name = self._in_scope(name, asker)
        top = name.partition(".")[0]
        if name in self._building and not (asker and asker.name.startswith(f"{name}.")):
            circle = " needs ".join([*self._building[self._building.index(name) :], name])
            raise ValueError(f"{circle}, in a circle. Join two of them by a link instead.")
        if top in self._broken or (top not in self.mission.subsystems and top in (self.mission.context.names or ())):
            raise InputError
        if top not in self.subsystems and top in self.mission.subsystems:
            entry = self.mission.subsystems[top]
            self._build(cast(type[Subsystem], entry.kind)(self, top, entry.parameters, entry.tree, None))
        if name not in self.subsystems:
            raise ValueError(f"there is no subsystem {shorten(name)}. {suggest(name, self.mission.subsystems)}")
        return self.subsystems[name]

    def _in_scope(self, address: str, asker: Subsystem | None) -> str:
        """A part's siblings come before the mission's names."""
        scope = asker.parent if asker else None
        while scope is not None:
            if f"{scope.name}.{address.partition('.')[0]}" in self.subsystems:
                return f"{scope.name}.{address}"
            scope = scope.parent
        return address

    def add_part(self, parent: Subsystem, name: str, kind: type[S], values: Mapping[str, Any]) -> S:
        parameters = read_part(self, f"{parent.name}.{name}", kind, values)
        for key in self.mission.parts[f"{parent.name}.{name}"].tree:
            if source := parent.settings.set_by_events(values.get(key)):
                message = f"the events that set {parent.name}.{source} do not reach it, as it has its own value."
                self.journal.warn(None, f"{parent.name}.{name}.{key}", f"{message} Use one of the two addresses.")
        part = kind(self, f"{parent.name}.{name}", parameters, Map(), parent)
        self._build(part)
        return part

    def _build(self, subsystem: Subsystem) -> None:
        self.subsystems[subsystem.name] = subsystem
        self._building.append(subsystem.name)
        try:
            self._call(subsystem, subsystem.build)
        except InputError:
            self._broken.add(subsystem.name)
            raise
        finally:
            self._building.pop()

    @staticmethod
    def _call(subsystem: Subsystem, method: Callable[[], None]) -> None:
        """A fault in a type's code is reported like one in the mission, with the line that raised it."""
        try:
            method()
        except InputError:
            raise
        except Exception as error:
            frames = traceback.extract_tb(error.__traceback__)
            own = [frame for frame in frames if frame.filename == method.__code__.co_filename]
            cause = str(error) if isinstance(error, ModelError) else repr(error)
            frame = (own or frames)[-1]
            subsystem.refuse("", f"cannot be built: {cause} ({frame.filename}, line {frame.lineno}).")

    def port(self, address: str, asker: Subsystem | None = None) -> Node:
        address = self._in_scope(address, asker)
        top = address.partition(".")[0]
        if top not in self.subsystems:
            self.subsystem(top, asker)  # its parts exist only once it is built
        name, _, port = (address, "", "") if address in self.subsystems else address.rpartition(".")
        exposed = self.subsystem(name, asker).exposed
        if not exposed:
            if parts := [
                part for part, built in self.subsystems.items() if part.startswith(f"{name}.") and built.exposed
            ]:
                raise ValueError(f"{name} has no port of its own. Name one of its parts: {', '.join(parts[:8])}.")
            raise ValueError(f"{name} has no port that heat can flow through. Name a node instead.")
        if port and port not in exposed:
            raise ValueError(f"{name} has no port {shorten(port)}. {suggest(port, exposed)}")
        return exposed[port] if port else next(iter(exposed.values()))

    def channel(self, address: str) -> Published:
        if address in self.channels:
            return self.channels[address]
        name = address.partition(".")[0]
        is_section = name in (*WHEREABOUTS, "links") and name not in (self.mission.context.names or ())
        place_is_broken = name in WHEREABOUTS and self.mission.has_place and self.flight is None
        if not is_section:
            self.subsystem(name)
        elif place_is_broken or address.rpartition(".")[0] in self._broken:
            raise InputError
        own = [known for known in self.channels if known.startswith(f"{name}.")]
        if is_section and not own:
            unnamed = "no link has a name. Give it one, and its channel is links.NAME.heat."
            raise ValueError(unnamed if name == "links" else f"the mission has no {name}. Give it one.")
        raise ValueError(f"there is no channel {shorten(address)}. {suggest(address, own)}")

    def flight_for(self, asker: Subsystem) -> Flight:
        if self.flight is not None:
            return self.flight.seen_by(asker.name)
        if self.mission.has_place:
            raise InputError
        asker.refuse("", "needs an orbit. Give the mission one, such as orbit: {altitude: 400 km, beta: 0 deg}.")

    def settable(self, change: Change) -> Settable:
        if change.target == ORBIT:
            if self.flight is None and not self.mission.has_place:
                raise InputError(Fault(change.place, change.key, "cannot be set: the mission has no orbit."))
            if self.flight is None:
                raise InputError
            return self.flight
        if change.target.startswith("links."):
            if change.target not in self._links:
                raise InputError
            return self._links[change.target].settings
        return self.subsystem(change.target).settings
