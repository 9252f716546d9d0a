"""What a subsystem can ask of the craft's surroundings."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Protocol, TypeAlias

from cosim.mission.mission import Event
from cosim.network.builder import STEFAN_BOLTZMANN, Builder
from cosim.network.parts import Node
from cosim.network.signals import ZERO, Signal, Value, is_zero, total
from environment.arrival import Arrival
from environment.outlook import Outlook
from environment.vectors import Vector


@dataclass(frozen=True, eq=False)
class Exposure:
    """What falls on a surface, in W for each m^2 of its whole area."""

    solar: Signal
    albedo: Signal
    planet_ir: Signal
    surroundings: Signal = ZERO  # their infrared: in an ambient, or once the craft has left orbit
    film: Signal = ZERO  # W/m^2/K to the air; the constant zero in a mission that never has convection
    air_temperature: Signal = ZERO

    def absorbed(self, absorptivity: Value, emissivity: Value) -> Signal:
        return (self.solar + self.albedo) * absorptivity + (self.planet_ir + self.surroundings) * emissivity

    def sink_temperature(self, absorptivity: Value, emissivity: Value) -> Signal:
        """Where the surface would settle if it were insulated behind."""
        return (self.absorbed(absorptivity, emissivity) / (emissivity * STEFAN_BOLTZMANN)) ** 0.25

    def convected(self, temperature: Value) -> Signal:
        """What the air takes from a surface at that temperature, W/m^2."""
        return self.film * (temperature - self.air_temperature)

    def convect(self, net: Builder, node: Node, area: Value) -> Signal:
        """Let the air cool so much of a node's surface. Returns the heat that leaves, W."""
        if is_zero(self.film):
            return ZERO
        return net.transfer(node, net.account("convected"), self.convected(node.temperature) * area)


@dataclass(frozen=True, eq=False)
class Lighting:
    """How strong each light is. A surface's geometry gives a factor on each."""

    sunlight: Signal  # less any eclipse
    albedo: tuple[Signal, ...]  # for each body that can warm the craft, its own first
    infrared: tuple[Signal, ...]
    surroundings: Signal
    film: Signal
    air_temperature: Signal

    @property
    def bodies(self) -> int:
        return len(self.albedo)

    def exposure(self, beam: Value, discs: Sequence[Sequence[Value]], open_sky: Value = 1.0) -> Exposure:
        """`discs` has the factors on each body's albedo and infrared. `open_sky` is the view factor to all outside."""
        albedo = total(strength * disc[0] for strength, disc in zip(self.albedo, discs, strict=True))
        infrared = total(strength * disc[1] for strength, disc in zip(self.infrared, discs, strict=True))
        surroundings = self.surroundings * open_sky
        return Exposure(self.sunlight * beam, albedo, infrared, surroundings, self.film, self.air_temperature)


# It is given what the craft will see, or None where nothing shines, and the mission time from which that counts.
Follower: TypeAlias = Callable[[Outlook | None, float], None]


class Surroundings(Protocol):
    """What `Subsystem.orbit` gives."""

    def exposure(self, facing: Vector = ..., shape: str = ...) -> Exposure:
        """`facing` is a plate's normal or a cylinder's axis, in the body frame. A cylinder has no ends."""

    @property
    def lighting(self) -> Lighting:
        """For a surface that works out its own factors."""

    def follow(self, follower: Follower) -> None:
        """For `build`: it is called at once, and whenever its outlook runs out or the attitude or place changes."""

    @property
    def attitude(self) -> str:
        """The present attitude in a few words."""

    def leaves_at(self, events: Iterable[Event]) -> None:
        """For `build`: these events will call `leave`."""

    def leave(self, surroundings: float = ...) -> None:
        """For agents: orbit loads end now, as at entry. Surfaces then see black surroundings at so many K."""

    def arrival(self, time: float | None, altitude: float) -> Arrival:
        """Where the OEM that is flown at that time comes down to `altitude`, or ends. Raises ValueError."""
