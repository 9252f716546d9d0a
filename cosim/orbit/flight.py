"""The orbit during a run: the light that falls on each surface, as signals."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from cosim.errors import ModelError
from cosim.mission.model import Change
from cosim.network.builder import STEFAN_BOLTZMANN, Builder
from cosim.network.signals import Signal, Value, as_signal
from cosim.network.tables import KNOT, Course, Floats
from cosim.orbit.plan import ORBIT, FlightPlan
from cosim.timeline.channels import Channel, Published

if TYPE_CHECKING:
    from cosim.timeline.assembly import Assembly

CHANNELS = {
    "altitude": Channel("m", "the height above the body's sphere", us_unit="nmi"),
    "beta": Channel("rad", "the Sun's angle to the orbit plane"),
    "sunlit": Channel("", "the visible share of the Sun's disc"),
}


@dataclass(frozen=True, eq=False)
class Exposure:
    """What falls on a surface, in W for each m^2 of its whole area."""

    solar: Signal
    albedo: Signal
    planet_ir: Signal

    def absorbed(self, absorptivity: Value, emissivity: Value) -> Signal:
        return (self.solar + self.albedo) * absorptivity + self.planet_ir * emissivity

    def sink_temperature(self, absorptivity: Value, emissivity: Value) -> Signal:
        """Where the surface would settle if it were insulated behind."""
        return (self.absorbed(absorptivity, emissivity) / (emissivity * STEFAN_BOLTZMANN)) ** 0.25


class Flight:
    def __init__(self, assembly: Assembly, plan: FlightPlan) -> None:
        self._plan, self._net = plan, Builder(assembly.network, ORBIT)
        orbit = plan.orbit
        edges = orbit.shadow_edges()
        self._times = np.unique(np.concatenate([np.linspace(0, orbit.period, 145), edges]))
        self._corners = np.isin(self._times, edges)
        self._in_orbit = self._net.variable(1.0)
        values = {"altitude": orbit.altitude, "beta": orbit.beta, "sunlit": self._periodic(orbit.sunlit(self._times))}
        for name, value in values.items():
            assembly.channels[f"{ORBIT}.{name}"] = Published(as_signal(value), CHANNELS[name])

    def _periodic(self, values: Floats) -> Signal:
        period = self._plan.period
        course = Course.smooth(self._times, values, period / 12, self._corners)
        pieces = np.delete(course.pieces, -2, axis=0)
        pieces[-1, KNOT] = period
        return self._net.schedule(replace(course, pieces=pieces, period=period))

    def exposure(self, facing: tuple[float, float, float] = (0.0, 0.0, -1.0), shape: str = "plate") -> Exposure:
        """`facing` is a plate's normal or a cylinder's axis, in the body frame."""
        if shape != "plate":
            raise ModelError(f"there is no shape {shape}")
        orbit, light, times = self._plan.orbit, self._plan.settings["environment"], self._times
        normal = np.array(facing) / np.linalg.norm(facing)
        view, lit_view = orbit.planet(times, normal)
        solar = self._periodic(light.solar * orbit.sunlit(times) * np.maximum(orbit.sun(times) @ normal, 0))
        albedo = self._periodic(light.solar * light.albedo * lit_view)
        return Exposure(solar * self._in_orbit, albedo * self._in_orbit, self._in_orbit * light.planet_ir * view)

    def leave(self) -> None:
        """For agents: orbit loads end now, as at entry."""
        self._in_orbit.set(0.0)

    def value(self, key: str) -> Any:
        raise ModelError(f"{key} cannot change during a run")

    def change(self, key: str, value: Any, origin: float) -> None:
        self.value(key)

    def check(self, change: Change) -> None:
        self.value(change.key)
