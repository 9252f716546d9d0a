"""The heat sponge itself: shell and charge as one enthalpy node."""

import math
from typing import Self

import numpy as np
from pydantic import model_validator

import cosim
from subsystems.heat_sponge.charge import NoPropertiesError, highest_pressure, isochore
from subsystems.heat_sponge.isochore import Floats, Isochore, Regime
from subsystems.materials import SOLIDS
from subsystems.node import initial_temperature

_REPORT = "Heat Sponge: A Concept for Mass-Efficient Heat Storage"
REGIMES = ("two_phase", "superheated", "liquid_full")
_STEEL_DENSITY = SOLIDS["stainless_steel"].density
# 304 steel's specific heat in J/kg/K against K: assumed, from common handbook values.
_STEEL = ((200.0, 300.0, 400.0, 600.0, 800.0, 1000.0), (402.0, 477.0, 515.0, 557.0, 582.0, 611.0))
_HYSTERESIS = 1e-5  # K


class HeatSponge(cosim.Subsystem):
    """Sealed steel spheres, part filled with water or ammonia-water, that store heat as their charge boils.

    Shell and charge are at one temperature, and the volume is fixed: the shell does not expand, stretch
    or burst, and its yield strength is not derated for temperature. No air is sealed in, and nothing freezes.
    """

    class Parameters(cosim.Parameters):
        fill: float = cosim.fraction("the liquid's share of the volume at 530 degR", default="33 %", source=_REPORT)
        ammonia: float = cosim.fraction("the ammonia's share of the charge's mass", default="0", source="plain water")
        count: int | None = cosim.count("the number of spheres; by default one", default=None, at_least=1)
        mass: float | None = cosim.quantity(
            "kg", "the mass of all shells and charges, in place of a count", default=None, at_least=1e-6
        )
        diameter: float = cosim.quantity(
            "m", "a sphere's outer diameter", default="1 in", source=_REPORT, at_least=1e-6, us_unit="in"
        )
        wall_thickness: float = cosim.quantity(
            "m", "the thickness of its shell of 304 steel", default="0.020 in", source=_REPORT, above=0, us_unit="in"
        )
        yield_strength: float = cosim.quantity(
            "Pa", "the shell's yield strength", default="38 ksi", source=_REPORT, above=0, us_unit="ksi"
        )
        node: str | None = cosim.reference("a port that the spheres are set into", default=None)
        contact: float = cosim.quantity(
            "W/m^2/K", "the joint to `node`, over their whole surface", default="200 W/m^2/K", source="assumed", above=0
        )
        power: cosim.Profile = cosim.profile("W", "the heat put into it", default="0 W", source="no load")
        initial_temperature: float = initial_temperature()

        @model_validator(mode="after")
        def _can_be_made(self) -> Self:
            if self.count is not None and self.mass is not None:
                raise cosim.RefusalError("mass", "is given as well as count. Keep one of the two.")
            if not 1e-6 <= self.wall_thickness / self.diameter < 0.5:
                sizes = f"{self.wall_thickness * 1e3:g} mm does not suit a sphere of {self.diameter * 1e3:g} mm"
                raise cosim.RefusalError("wall_thickness", f"{sizes}. Give a wall that leaves room inside.")
            return self

        @property
        def inner_radius(self) -> float:
            return self.diameter / 2 - self.wall_thickness

    p: Parameters
    ports = {"body": "the spheres"}
    channels = {
        "temperature": cosim.Channel("K", "its temperature"),
        "specific_heat": cosim.Channel("J/kg/K", "the specific heat of shell and charge together"),
        "pressure": cosim.Channel("Pa", "the pressure inside"),
        "stress": cosim.Channel("Pa", "the stress in the shell, with vacuum outside", us_unit="ksi"),
        "regime": cosim.Channel("", "the state of the charge", states=REGIMES),
        "stored": cosim.Channel("J", "the heat that it has taken up since the start"),
        "mass": cosim.Channel("kg", "the mass of all shells and charges"),
        "power": cosim.Channel("W", "its load"),
        "capacity_used": cosim.Channel("", "the heat stored, over that at which the shell yields", share=True),
    }

    def build(self) -> None:
        p = self.p
        try:
            charge = isochore(p.fill, p.ammonia)
        except NoPropertiesError as error:
            self.refuse("ammonia", str(error))
        inside = 4 / 3 * math.pi * p.inner_radius**3
        shell, held = _STEEL_DENSITY * (math.pi / 6 * p.diameter**3 - inside), p.fill * inside * charge.liquid_density
        self._charge_share = held / (shell + held)
        count = p.mass / (shell + held) if p.mass else p.count or 1
        body = self.net.enthalpy_node(self._curve(charge), count * (shell + held), p.initial_temperature)
        self.expose("body", body)
        if p.node:
            self.net.conductor(self.port("node"), body, p.contact * count * math.pi * p.diameter**2)
        self.publish("temperature", body.temperature)
        self._report_state(charge, body.temperature)
        stored = self.publish("stored", body.state - body.state.initial)
        if (room := self._room(charge, body.curve)) is not None:
            self.report_capacity(stored, room * count * (shell + held))
        self.publish("mass", body.mass)
        self.publish("power", self.net.heat(body, self.signal("power")))

    def _curve(self, charge: Isochore) -> cosim.Curve:
        """A rigid shell does no work: what the charge gains is internal energy, not enthalpy."""
        temperature, energy, _ = np.hstack([charge.two_phase, np.array(charge.one_phase)[:, 1:]])
        steel = np.interp((temperature[1:] + temperature[:-1]) / 2, *_STEEL) * np.diff(temperature)
        gains = self._charge_share * np.diff(energy) + (1 - self._charge_share) * steel
        return cosim.Curve(np.append(0.0, np.cumsum(gains)), temperature)

    def _room(self, charge: Isochore, curve: cosim.Curve) -> float | None:
        """The J/kg that it can take before its shell yields, if that is within its table."""
        temperature, _, pressure = np.hstack([charge.two_phase, np.array(charge.one_phase)[:, 1:]])
        most = self.p.yield_strength * 2 * self.p.wall_thickness / self.p.inner_radius
        if pressure[-1] < most:
            return None
        hottest = float(np.interp(most, np.maximum.accumulate(pressure), temperature))
        return max(curve.enthalpy_at(hottest) - curve.enthalpy_at(self.p.initial_temperature), 0.0)

    def _specific_heat(self, regime: Regime) -> Floats:
        fluid: Floats = np.gradient(regime.energy, regime.temperature, edge_order=2)
        return self._charge_share * fluid + (1 - self._charge_share) * np.interp(regime.temperature, *_STEEL)

    def _report_state(self, charge: Isochore, temperature: cosim.Signal) -> None:
        wet, dry = charge.two_phase, charge.one_phase
        corner, last = float(dry.temperature[0]), REGIMES[1 + charge.ends_as_liquid]
        past = self.p.initial_temperature > corner
        single = self.net.switch(temperature > corner, temperature < corner - _HYSTERESIS, past)

        def by_regime(two_phase: Floats, one_phase: Floats, extend: bool = False) -> cosim.Signal:
            above = cosim.Table(dry.temperature, one_phase, smooth=True, extend=extend)
            below = cosim.Table(wet.temperature, two_phase, smooth=True)
            return cosim.where(single, above(temperature), below(temperature))

        self.publish("specific_heat", by_regime(self._specific_heat(wet), self._specific_heat(dry)))
        pressure = self.publish("pressure", by_regime(wet.pressure, dry.pressure, extend=True))
        stress = self.publish("stress", pressure * (self.p.inner_radius / (2 * self.p.wall_thickness)))
        self.publish("regime", single * REGIMES.index(last))
        self.require("stress", "the shell yields", at_most=self.p.yield_strength)
        self.log_when(stress > self.p.yield_strength, "yield")
        if self.p.fill > 0:
            self.log_when(single.on, last, REGIMES[0])
            self._watch_range(charge, temperature, pressure)

    def _watch_range(self, charge: Isochore, temperature: cosim.Signal, pressure: cosim.Signal) -> None:
        low, high = float(charge.two_phase.temperature[0]), float(charge.one_phase.temperature[-1])
        most = highest_pressure(self.p.ammonia)
        leaving = f"K, leaving its property table of {low:.2f} to {high:.0f} K. Its heat capacity is held"
        self.warn_when(temperature > high, lambda: f"the charge reaches {temperature.value:.2f} {leaving}.")
        self.warn_when(
            temperature < low, lambda: f"the charge reaches {temperature.value:.2f} {leaving}, and it does not freeze."
        )
        beyond = f"MPa, leaving its equation of state's range, which ends at {most / 1e6:g} MPa."
        self.warn_when(pressure > most, lambda: f"the charge reaches {pressure.value / 1e6:.0f} {beyond}")
