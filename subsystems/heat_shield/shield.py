"""The heat shield itself: its layers, their limits and its surface."""

import math
from typing import Self

from pydantic import model_validator

import cosim
from subsystems.heat_shield.descent import Entry
from subsystems.heat_shield.entry_flight import PHASES, EntryFlight
from subsystems.heat_shield.layers import Layer, build_stack
from subsystems.node import initial_temperature


class HeatShield(cosim.Subsystem):
    """Layers of insulation that re-radiate the heat of an entry, with a port at the structure behind them.

    There is no ablation and no turbulent heating, and shock radiation only if it is asked for.
    Heat flows straight through the layers, whose conductivity does not follow the air's pressure. The
    trajectory is over a round Earth, with fixed coefficients and no crossrange, guidance or parachute.
    Earth turns under it only if it has a latitude and a heading, or goes on from an OEM.
    """

    class Parameters(cosim.Parameters):
        vehicle_mass: float | None = cosim.quantity("kg", "the mass that enters", default=None, above=0)
        diameter: float | None = cosim.quantity("m", "the diameter of its reference area", default=None, at_least=0.01)
        nose_radius: float | None = cosim.quantity("m", "the radius of its nose", default=None, at_least=1e-4)
        drag_coefficient: float | None = cosim.quantity("", "its drag coefficient", default=None, at_least=1e-3)
        lift_to_drag: float = cosim.quantity(
            "", "its lift over its drag", default="0", source="ballistic", at_least=-10, at_most=10
        )
        heat_flux: cosim.Profile = cosim.profile(
            "W/m^2", "heating in mission time, besides an entry's", default="0 W/m^2", source="none", at_least=0
        )
        heating_factor: float = cosim.quantity(
            "", "the heating here over that at the stagnation point", default="1", source="the nose", at_least=0
        )
        shock_radiation: bool = cosim.setting(
            "whether the shock layer's radiation is added, by Tauber and Sutton", default=False, source="left out"
        )
        area: float | None = cosim.quantity(
            "m^2", "the area of the layers; by default the reference area, or else 1 m^2", default=None, at_least=1e-4
        )
        layers: list[Layer] | None = cosim.setting("the layers, from the outside in; else one tile", default=None)
        thickness: float = cosim.quantity(
            "m", "the thickness of that one silica tile", default="3 in", source="assumed", at_least=1e-6, us_unit="in"
        )
        emissivity: float = cosim.fraction("its surface's emissivity", default="0.85", source="assumed", live=True)
        absorptivity: float = cosim.fraction("its solar absorptivity", default="0.85", source="assumed", live=True)
        facing: cosim.Direction = cosim.setting("its outward normal in orbit", default="+z", source="assumed")
        ambient_temperature: float = cosim.quantity(
            "K", "its surroundings whenever it is not in orbit", default="20 degC", source="assumed"
        )
        ground_convection: float = cosim.quantity(
            "W/m^2/K", "the air's film after landing", default="10 W/m^2/K", source="assumed", at_least=0, live=True
        )
        initial_temperature: float = initial_temperature()

        @model_validator(mode="after")
        def _has_distinct_layers(self) -> Self:
            if self.layers is not None and "thickness" in self.model_fields_set:
                raise cosim.RefusalError("thickness", "is given as well as layers. Give each layer its own.")
            if not 1 <= len(self.stack) <= 50:
                raise cosim.RefusalError("layers", f"has {len(self.stack)} layers. Give from 1 to 50.")
            taken = [*HeatShield.ports]
            for name in self.layer_names:
                if name in taken:
                    raise cosim.RefusalError("layers", f"the name {name} is a port's or another layer's. Change it.")
                taken.append(name)
            return self

        @property
        def stack(self) -> list[Layer]:
            if self.layers is None:
                return [Layer(name="tile", material="silica_tile", thickness=self.thickness)]
            return self.layers

        @property
        def layer_names(self) -> list[str]:
            return [layer.name or f"layer{number}" for number, layer in enumerate(self.stack, 1)]

        @property
        def reference_area(self) -> float:
            return math.pi / 4 * self.diameter**2 if self.diameter else 1.0

        @property
        def ballistic_coefficient(self) -> float:
            assert self.vehicle_mass and self.drag_coefficient
            return self.vehicle_mass / (self.drag_coefficient * self.reference_area)

    p: Parameters
    ports = {
        "structure": "the back of the last layer; each layer's name is a port at its outer face",
        "surface": "the outer surface",
        "air": "the surroundings, at the ambient temperature",
    }
    channels = {
        "heat_flux": cosim.Channel("W/m^2", "the heating of a cold wall at the stagnation point"),
        "heat_load": cosim.Channel("J/m^2", "that heating so far"),
        "deceleration": cosim.Channel("m/s^2", "the acceleration by lift and drag"),
        "altitude": cosim.Channel("m", "the altitude in the entry; before it, that of its start"),
        "speed": cosim.Channel("m/s", "the speed in the entry; before it, that of its start"),
        "phase": cosim.Channel("", "how far the entry has come", states=PHASES),
        "stranded": cosim.Channel("", "1 once it has skipped out, with no later entry"),
        "surface_temperature": cosim.Channel("K", "the outer surface; NAME_temperature is a layer's outer face"),
        "structure_temperature": cosim.Channel("K", "the back of the last layer"),
        "structure_heat": cosim.Channel("W", "the heat out through the back"),
    }

    def build(self) -> None:
        net, p = self.net, self.p
        self._area = p.area or p.reference_area
        self._flight = flight = EntryFlight(self)
        descent = flight.descent
        given = flight.given_flux + self.signal("heat_flux") + (descent.radiation if p.shock_radiation else 0.0)
        self._build_surface(self._build_layers(), given)
        heat_flux = self.publish("heat_flux", descent.heat_flux + given)
        self.publish("heat_load", net.total_so_far(heat_flux, scale=1e4))
        self.publish("deceleration", descent.deceleration)
        self.publish("altitude", descent.altitude)
        self.publish("speed", descent.speed)
        self.publish("phase", flight.phase)
        if any(order.heat_flux is None for _, order in flight.orders):
            self.publish("stranded", flight.stranded)
            self.require("stranded", "the entry skips out", at_most=0.0, broken=flight.stranded > 0.5)

    def _build_layers(self) -> cosim.Node:
        """Returns the surface."""
        stack = build_stack(self, self.p.stack, self._area, self.p.initial_temperature)
        for name, face in (("structure", stack.faces[-1]), ("surface", stack.faces[0])):
            self.expose(name, face)
            self.publish(f"{name}_temperature", face.temperature)
        self.publish("structure_heat", stack.heat_out)
        for index, (name, layer) in enumerate(zip(self.p.layer_names, self.p.stack, strict=True)):
            outer, inner = stack.faces[index : index + 2]
            self.expose(name, outer)
            self.publish(f"{name}_temperature", outer.temperature, cosim.Channel("K", f"the outer face of {name}"))
            self._watch_layer(name, layer, outer.temperature, inner.temperature)
        return stack.faces[0]

    def _watch_layer(self, name: str, layer: Layer, *faces: cosim.Signal) -> None:
        hottest, coldest, limit = cosim.maximum(*faces), cosim.minimum(*faces), layer.limit
        if limit < math.inf:
            self.require(f"{name}_temperature", f"the layer {name} is destroyed", at_most=limit, broken=hottest > limit)
        if layer.node is not None:
            return
        low, high = layer.substance.valid_range
        beyond = f"K, leaving its properties' range of {low:g} to {high:g} K. The values at its end are held"
        if high < limit:
            self.warn_when(hottest > high, lambda: f"{name} reaches {hottest.value:.0f} {beyond}, and nothing ablates.")
        if low > 0:
            self.warn_when(coldest < low, lambda: f"{name} reaches {coldest.value:.0f} {beyond}.")

    def _build_surface(self, surface: cosim.Node, given: cosim.Signal) -> None:
        net, area, emissivity = self.net, self._area, self.signal("emissivity")
        flight = self._flight
        heating = (flight.descent.hot_wall_flux(surface.temperature) + given) * self.p.heating_factor
        net.heat(surface, area * heating, "entry heating")
        light = self.orbit.exposure(self.p.facing) if self.mission.has_place else None
        ambient = light.air_temperature if light else 0.0
        air = net.boundary(cosim.where(ambient, ambient, self.p.ambient_temperature), "air")
        self.expose("air", air)
        net.conductor(surface, air, flight.landed * flight.descent.holds * self.signal("ground_convection") * area)
        if light is None:
            net.radiate(surface, area * emissivity, air.temperature)
            return
        self.orbit.leaves_at(event for event, _ in flight.orders)
        net.heat(surface, area * light.absorbed(self.signal("absorptivity"), emissivity), "absorbed")
        net.radiate(surface, area * emissivity)
        light.convect(net, surface, area)

    @cosim.action(Entry)
    def enter(self, order: Entry) -> cosim.Agent:
        """Enter the atmosphere: by speed and angle, with a given heat flux, or where the OEM ends. Orbit loads end."""
        yield from self._flight.fly(order)
