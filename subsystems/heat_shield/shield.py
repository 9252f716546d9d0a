"""The heat shield itself: its surface, and the agent that flies its entry."""

import math
from typing import Self

from pydantic import model_validator

import cosim
from environment.bodies import EARTH
from environment.entry import Trajectory, Vehicle, fly
from subsystems.heat_shield.descent import Descent, Entry
from subsystems.heat_shield.layers import Layer, build_stack
from subsystems.node import initial_temperature

PHASES = ("waiting", "entering", "landed", "skipped", "aloft")
_VEHICLE = ("vehicle_mass", "diameter", "nose_radius", "drag_coefficient")
_GLOWING_SHOCK = 10e3  # m/s; from about here the shock layer's radiation is no longer small
_LIGHTEST = 0.01  # kg/m^2 of ballistic coefficient; lighter things stop in air too thin for the model


class HeatShield(cosim.Subsystem):
    """Layers of insulation that re-radiate the heat of an entry, with a port at the structure behind them.

    There is no ablation, no shock radiation and no turbulent heating. Heat flows straight through
    the layers, whose conductivity does not follow the air's pressure. The trajectory is planar,
    over an Earth that does not turn, with fixed coefficients and no guidance or parachute.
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
        if any(isinstance(event.order, Entry) for event in self.events):
            descent.conditions = self.entry_conditions
        given = self._given + self.signal("heat_flux")
        self._build_surface(self._build_layers(), given)
        heat_flux = self.publish("heat_flux", descent.heat_flux + given)
        self.publish("heat_load", net.total_so_far(heat_flux, scale=1e4))
        self.publish("deceleration", descent.deceleration)
        self.publish("altitude", descent.altitude)
        self.publish("speed", descent.speed)
        self.publish("phase", self._phase)

    def _plan_descent(self) -> Descent:
        flown = [event.order for event in self.events if isinstance(event.order, Entry) and event.order.speed]
        for key in _VEHICLE if flown else ():
            if getattr(self.p, key) is None:
                self.refuse(key, f"is missing. An entry by speed and angle needs all of {', '.join(_VEHICLE)}.")
        if flown and self.p.ballistic_coefficient < _LIGHTEST:
            message = (
                f"{self.p.vehicle_mass:g} kg is under {_LIGHTEST:g} kg for each m^2 of drag area. Check the diameter."
            )
            self.refuse("vehicle_mass", message)
        return Descent(self.net, flown[0].altitude, flown[0].speed or 0.0) if flown else Descent(self.net, 0.0, 0.0)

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
            if layer.node is None and layer.substance.varies:
                self._watch_range(name, *layer.substance.valid_range, outer.temperature, inner.temperature)
        return stack.faces[0]

    def _watch_range(self, name: str, low: float, high: float, *faces: cosim.Signal) -> None:
        hottest, coldest = cosim.maximum(*faces), cosim.minimum(*faces)
        beyond = f"K, leaving its property table of {low:g} to {high:g} K. The table's end values are held"
        self.warn_when(hottest > high, lambda: f"{name} reaches {hottest.value:.0f} {beyond}, and nothing ablates.")
        self.warn_when(coldest < low, lambda: f"{name} reaches {coldest.value:.0f} {beyond}.")

    def _build_surface(self, surface: cosim.Node, given: cosim.Signal) -> None:
        net, area, emissivity = self.net, self._area, self.signal("emissivity")
        heating = (self._descent.hot_wall_flux(surface.temperature) + given) * self.p.heating_factor
        net.heat(surface, area * heating, "entry heating")
        air = net.boundary(self.p.ambient_temperature, "air")
        self.expose("air", air)
        net.conductor(surface, air, self._landed * self.signal("ground_convection") * area)
        if self.mission.flight is None:
            net.radiate(surface, area * emissivity, air.temperature)
            return
        self.orbit.leaves_at(self.events)
        light = self.orbit.exposure(self.p.facing).absorbed(self.signal("absorptivity"), emissivity)
        net.heat(surface, area * light, "absorbed")
        net.radiate(surface, area * emissivity)

    @cosim.action(Entry)
    def enter(self, order: Entry) -> cosim.Agent:
        """Enter the atmosphere, by speed and angle or with a given heat flux. Orbit loads end."""
        self._entries += 1
        number, now = self._entries, self.env.now
        if self.mission.flight is not None:
            self.orbit.leave(self.p.ambient_temperature)
        self._set_phase("entering")
        self._descent.stop(landed=False)
        self._given.follow(order.heat_flux.course if order.heat_flux else cosim.Course.constant(0.0), now)
        if order.heat_flux is None:
            path = self._trajectory(order)
            self._descent.follow(path, now)
            lasts, outcome = float(path.time[-1]), str(path.outcome)
        elif order.heat_flux.values[-1] == 0 and order.heat_flux.repeat == math.inf:
            lasts, outcome = max(order.heat_flux.times[-1], 0.0), "landed"
        else:
            return  # the heating never ends
        yield self.env.timeout(lasts)
        if number == self._entries:  # else a later entry has taken over
            self._end(outcome, lasts)

    def _trajectory(self, order: Entry) -> Trajectory:
        p = self.p
        assert p.nose_radius and order.speed and order.angle is not None
        if order.speed > _GLOWING_SHOCK:
            self.warn(f"at {order.speed / 1e3:.3g} km/s the shock layer radiates, and that heating is left out.")
        if self.mission.flight and self.mission.flight.orbit and (body := self.mission.flight.orbit.body) != EARTH:
            self.warn(f"the orbit is round {body.title}, but the entry is flown at Earth. Elsewhere, give a heat_flux.")
        vehicle = Vehicle(p.ballistic_coefficient, p.nose_radius, p.lift_to_drag, order.bank)
        return fly(vehicle, order.speed, order.angle, order.altitude)

    def _end(self, outcome: str, lasted: float) -> None:
        state = f"{self._descent.altitude.value / 1e3:.0f} km and {self._descent.speed.value / 1e3:.3g} km/s"
        self._descent.stop(landed=outcome == "landed")
        self._set_phase(outcome)
        self.log(outcome, state if outcome == "skipped" else "")
        unflown = "The rest of its flight, and its heating, are left out."
        if outcome == "skipped":
            self.warn(f"the entry skips out after {lasted:.0f} s, at {state}. {unflown} Steepen it, or bank.")
        elif outcome == "aloft":
            self.warn(f"the entry is still aloft after {lasted:.0f} s, at {state}. {unflown}")

    def _set_phase(self, phase: str) -> None:
        self._phase.set(PHASES.index(phase))
        self._landed.set(phase == "landed")
        if conditions := self._descent.conditions:
            conditions.holds.set(1.0)
            conditions.entering.set(phase == "entering")
