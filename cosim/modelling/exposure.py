"""What a subsystem can ask of the craft's surroundings."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol

from cosim.mission.mission import Event
from cosim.network.builder import STEFAN_BOLTZMANN
from cosim.network.signals import ZERO, Signal, Value
from environment.vectors import Vector


@dataclass(frozen=True, eq=False)
class Exposure:
    """What falls on a surface, in W for each m^2 of its whole area."""

    solar: Signal
    albedo: Signal
    planet_ir: Signal
    surroundings: Signal = ZERO  # their infrared, once the craft has left orbit

    def absorbed(self, absorptivity: Value, emissivity: Value) -> Signal:
        return (self.solar + self.albedo) * absorptivity + (self.planet_ir + self.surroundings) * emissivity

    def sink_temperature(self, absorptivity: Value, emissivity: Value) -> Signal:
        """Where the surface would settle if it were insulated behind."""
        return (self.absorbed(absorptivity, emissivity) / (emissivity * STEFAN_BOLTZMANN)) ** 0.25


class Surroundings(Protocol):
    """What `Subsystem.orbit` gives."""

    def exposure(self, facing: Vector = ..., shape: str = ...) -> Exposure:
        """`facing` is a plate's normal or a cylinder's axis, in the body frame. A cylinder has no ends."""

    @property
    def attitude(self) -> str:
        """The present attitude in a few words."""

    def leaves_at(self, events: Iterable[Event]) -> None:
        """For `build`: these events will call `leave`."""

    def leave(self, surroundings: float = ...) -> None:
        """For agents: orbit loads end now, as at entry. Surfaces then see black surroundings at so many K."""
