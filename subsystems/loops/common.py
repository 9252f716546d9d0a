"""What the parts of a loop share: declarations, faults and sensors."""

from functools import cached_property
from typing import Any

import cosim
from subsystems.fluids import PRESSURE_DROP, LoopPart, Stream, Volume

INLET = cosim.Channel("K", "the coolant that enters")
OUTLET = cosim.Channel("K", "the coolant that leaves")
THROUGH = {"inlet_temperature": INLET, "outlet_temperature": OUTLET, "pressure_drop": PRESSURE_DROP}
DEAD = 2.0  # the `capacity_used` of a part that is needed and can do nothing


def fluid_mass(default: str = "0.1 kg") -> Any:
    return cosim.quantity("kg", "the coolant that it holds", default=default, source="assumed", above=0)


def dry_capacity(default: str = "0 J/K") -> Any:
    return cosim.quantity("J/K", "its heat capacity without the coolant", default=default, source="assumed", at_least=0)


def own_initial_temperature() -> Any:
    return cosim.quantity("K", "its temperature at the start; by default the loop's", default=None)


def sensor(default: str = "its own outlet") -> Any:
    return cosim.reference(f"a port, or a part whose outlet it senses; by default {default}", default=None)


class Part(LoopPart):
    """The base of the built-in parts."""

    @cached_property
    def _causes(self) -> dict[str, cosim.Sum]:
        return {}

    def fail_with(self, fault: str, cause: cosim.Signal) -> None:
        """For an assembly: the part has this fault while `cause` is 1, too."""
        self._causes[fault].add(cause)

    def working(self, fault: str) -> cosim.Signal:
        """Call this in `build`. It is 1 until the fault happens, and then 0."""
        if fault not in self._causes:
            self._causes[fault] = cosim.Sum()
            self._causes[fault].add(self.failed(fault))
        return cosim.maximum(1 - self._causes[fault], 0.0)

    def volume(self, inlet: Stream) -> Volume:
        """The coolant and metal of a part that declares `fluid_mass` and `capacity`."""
        return Volume(self.net, inlet.fluid, self.p.fluid_mass, self.start_temperature(), self.p.capacity)


def is_given(owner: cosim.Subsystem, key: str) -> bool:
    """Whether the mission states a parameter, or its timeline sets it."""
    changes = (change for event in owner.mission.timeline for change in event.changes)
    return key in owner.p.model_fields_set or any((c.target, c.key) == (owner.name, key) for c in changes)


class Sensor:
    """The temperature that a parameter names. It is looked up late, so that it may lie downstream.

    Make it in `build`, and call `check` in `connect`.
    """

    def __init__(self, owner: cosim.Subsystem, key: str = "sensor") -> None:
        self._owner, self._key = owner, key
        self._source: cosim.Node | tuple[LoopPart, str]
        self.temperature = cosim.Deferred(self._read)

    def check(self) -> None:
        owner, key = self._owner, self._key
        address = getattr(owner.p, key)
        name, _, side = address.partition(".")
        part = owner.partner(key, cosim.Subsystem, name)
        if isinstance(part, LoopPart) and side in (part.sides or ("",)):
            self._source = (part, side)
        elif isinstance(part, LoopPart) and part.sides:
            sides = " or ".join(f"{name}.{side}" for side in part.sides)
            owner.refuse(key, f"{name} has more than one outlet. Name {sides}.")
        else:
            self._source = owner.port(key)

    def _read(self) -> cosim.Signal:
        if isinstance(self._source, cosim.Node):
            return self._source.temperature
        part, side = self._source
        if side not in part.outlets:
            self._owner.refuse(self._key, f"no coolant passes {part.name}.{side}. Name a part that is in a loop.")
        return part.outlets[side].temperature
