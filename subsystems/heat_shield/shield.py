"""The heat shield itself: its surface, and the agent that flies its entry."""

import math
from typing import Self

from pydantic import model_validator

import cosim
from environment.bodies import EARTH, SUN
from environment.entry import Trajectory, Vehicle, fly
from subsystems.heat_shield.descent import HOW_TO_ENTER, Descent, Entry
from subsystems.heat_shield.layers import Layer, build_stack
from subsystems.node import initial_temperature

PHASES = ("waiting", "entering", "landed", "skipped", "aloft")
_VEHICLE = ("vehicle_mass", "diameter", "nose_radius", "drag_coefficient")
_GLOWING_SHOCK = 10e3  # m/s; from about here the shock layer's radiation is no longer small
_MOMENT = 1e-4  # s; so that it acts before a phase or the mission ends
_LONGEST_SKIP = 3600.0  # s; assumed. A longer coast between two entries needs its own sunlight.
_LIGHTEST = 0.01  # kg/m^2 of ballistic coefficient; lighter things stop in air too thin for the model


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
        self._phase, self._landed = net.variable(), net.variable()
        self._given, self._entries = net.schedule(), 0
        self._descent = descent = self._plan_descent()
        given = self._given + self.signal("heat_flux") + (descent.radiation if p.shock_radiation else 0.0)
        self._build_surface(self._build_layers(), given)
        heat_flux = self.publish("heat_flux", descent.heat_flux + given)
        self.publish("heat_load", net.total_so_far(heat_flux, scale=1e4))
        self.publish("deceleration", descent.deceleration)
        self.publish("altitude", descent.altitude)
        self.publish("speed", descent.speed)
        self.publish("phase", self._phase)
        self._stranded = net.variable()
        if any(order.heat_flux is None for _, order in self._orders):
            self.publish("stranded", self._stranded)
            self.require("stranded", "the entry skips out", at_most=0.0, broken=self._stranded > 0.5)

    @property
    def _orders(self) -> list[tuple[cosim.Event, Entry]]:
        return [(event, event.order) for event in self.events if isinstance(event.order, Entry)]

    def _plan_descent(self) -> Descent:
        flown = [self._planned(event, order) for event, order in self._orders if order.heat_flux is None]
        for key in _VEHICLE if flown else ():
            if getattr(self.p, key) is None:
                self.refuse(key, f"is missing. An entry that is flown needs all of {', '.join(_VEHICLE)}.")
        if flown and self.p.ballistic_coefficient < _LIGHTEST:
            message = (
                f"{self.p.vehicle_mass:g} kg is under {_LIGHTEST:g} kg for each m^2 of drag area. Check the diameter."
            )
            self.refuse("vehicle_mass", message)
        return Descent(self, flown[0].altitude, flown[0].speed or 0.0) if flown else Descent(self, 0.0, 0.0)

    def _planned(self, event: cosim.Event, order: Entry) -> Entry:
        try:
            return self._joined(order, None if event.timing.waits else event.timing.at or 0.0)[0]
        except ValueError as error:
            self.refuse("speed", f"is missing, and the entry cannot go on from an OEM: {error}. {HOW_TO_ENTER}", event)

    def _joined(self, order: Entry, time: float | None) -> tuple[Entry, float | None]:
        """With its state from the OEM, if it has none; and when it begins."""
        if not order.joins_oem:
            return order, time
        if not self.mission.has_place:
            raise ValueError("the mission has none")
        state = self.orbit.arrival(time, order.altitude)._asdict()
        begins = state.pop("time")
        return order.model_copy(update=state), begins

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
        heating = (self._descent.hot_wall_flux(surface.temperature) + given) * self.p.heating_factor
        net.heat(surface, area * heating, "entry heating")
        light = self.orbit.exposure(self.p.facing) if self.mission.has_place else None
        ambient = light.air_temperature if light else 0.0
        air = net.boundary(cosim.where(ambient, ambient, self.p.ambient_temperature), "air")
        self.expose("air", air)
        net.conductor(surface, air, self._landed * self._descent.holds * self.signal("ground_convection") * area)
        if light is None:
            net.radiate(surface, area * emissivity, air.temperature)
            return
        self.orbit.leaves_at(event for event, _ in self._orders)
        net.heat(surface, area * light.absorbed(self.signal("absorptivity"), emissivity), "absorbed")
        net.radiate(surface, area * emissivity)
        light.convect(net, surface, area)

    @cosim.action(Entry)
    def enter(self, order: Entry) -> cosim.Agent:
        """Enter the atmosphere: by speed and angle, with a given heat flux, or where the OEM ends. Orbit loads end."""
        try:
            order, begins = self._joined(order, self.env.now)
        except ValueError as error:
            raise cosim.SimulationError(self.env.now, self.name, f"its entry has no state: {error}.") from None
        self._entries += 1
        number = self._entries
        if begins is not None and begins > self.env.now:
            yield self.env.at(begins - _MOMENT)
            self.log("interface", f"{order.altitude / 1e3:.0f} km, {(order.speed or 0) / 1e3:.4g} km/s")
        if number != self._entries:
            return
        lasts, outcome = self._begin(order)
        left = self.mission.duration - _MOMENT - self.env.now
        if outcome == "skipped" and lasts > left:  # the mission's end does not undo it
            self._stranded.set(1.0)
        if lasts < math.inf:
            yield self.env.timeout(lasts)
            if number == self._entries:  # else a later entry has taken over
                yield from self._end(outcome, lasts)

    def _begin(self, order: Entry) -> tuple[float, str]:
        """Returns how long it lasts, and its outcome."""
        now = self.env.now
        if self.mission.has_place:
            self.orbit.leave(self.p.ambient_temperature)
        self._set_phase("entering")
        self._descent.begin(order.pressure, now)
        self._given.follow(order.heat_flux.course if order.heat_flux else cosim.Course.constant(0.0), now)
        if order.heat_flux is None:
            path = self._trajectory(order)
            self._descent.follow(path, now)
            return float(path.time[-1]), str(path.outcome)
        if order.heat_flux.values[-1] == 0 and order.heat_flux.repeat == math.inf:
            return max(order.heat_flux.times[-1], 0.0), "landed"
        return math.inf, "entering"  # the heating never ends

    def _trajectory(self, order: Entry) -> Trajectory:
        p = self.p
        assert p.nose_radius and order.speed and order.angle is not None
        glows = f"at {order.speed / 1e3:.3g} km/s the shock layer radiates"
        if order.speed > _GLOWING_SHOCK and not p.shock_radiation:
            self.warn(f"{glows}, and that heating is left out. Add `shock_radiation: true`.")
        elif order.speed > _GLOWING_SHOCK and not (order.speed <= 16e3 and 0.3 <= p.nose_radius <= 3):
            self.warn(f"{glows}, but the relation for that is for noses of 0.3 to 3 m, up to 16 km/s.")
        if self.mission.flight and (body := self.mission.flight.body_at(self.env.now)) not in (None, EARTH, SUN):
            self.warn(f"the orbit is round {body.title}, but the entry is flown at Earth. Elsewhere, give a heat_flux.")
        vehicle = Vehicle(p.ballistic_coefficient, p.nose_radius, p.lift_to_drag, order.bank)
        return fly(vehicle, order.speed, order.angle, order.altitude, order.bearing)

    def _end(self, outcome: str, lasted: float) -> cosim.Agent:
        state = f"{self._descent.altitude.value / 1e3:.0f} km and {self._descent.speed.value / 1e3:.3g} km/s"
        self._descent.stop(landed=outcome == "landed")
        self._set_phase(outcome)
        self.log(outcome, state if outcome == "skipped" else "")
        unflown = "The rest of its flight, and its heating, are left out."
        if outcome == "aloft":
            self.warn(f"the entry is still aloft after {lasted:.0f} s, at {state}. {unflown}")
        elif outcome == "skipped":
            yield from self._await_next_entry(f"the entry skips out after {lasted:.0f} s, at {state}. {unflown}")

    def _await_next_entry(self, skip: str) -> cosim.Agent:
        """An entry that waits for a condition counts only if it comes."""
        number, now, end = self._entries, self.env.now, self.mission.duration
        events = [event for event, _ in self._orders]
        soonest = min(
            (next((time for time in event.starts(end) if time >= now), math.inf) for event in events), default=math.inf
        )
        if soonest == math.inf and any(event.timing.waits for event in events):
            yield self.env.at(end - _MOMENT)
        if soonest == math.inf and number == self._entries:
            self._stranded.set(1.0)
            self.warn(f"{skip} Steepen it, or bank.")
        elif now + _LONGEST_SKIP < soonest < math.inf:
            self.warn(f"{skip} No sunlight falls until the next entry, unless a phase gives the coast its orbit.")

    def _set_phase(self, phase: str) -> None:
        self._phase.set(PHASES.index(phase))
        self._landed.set(phase == "landed")
