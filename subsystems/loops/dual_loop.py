"""The Biosatellite's dual loop, assembled from the public parts."""

from typing import Any

import cosim
from subsystems.cabin.air import MoistAir
from subsystems.cabin.exchanger import CondensingExchanger
from subsystems.fluids import LoopPart, RatedDrop, fluid_of
from subsystems.fluids.stream import TRICKLE
from subsystems.loops.boiler import Boiler, Sublimator
from subsystems.loops.boiler_mode import BoilerMode
from subsystems.loops.common import Part, is_given
from subsystems.loops.dual_loop_figures import (
    ACCUMULATOR,
    AREA,
    CIRCUMFERENCE,
    INTERLOOP_EXPONENT,
    MASSES,
    REGENERATOR_EXPONENT,
    rated_drop,
)
from subsystems.loops.dual_loop_parameters import FUEL_CELL_EFFICIENCY, DualLoopParameters
from subsystems.loops.exchanger import Exchanger
from subsystems.loops.fuel_cell import BiosatelliteCell
from subsystems.loops.loads import ColdPlate, HeatLoad, InlineHeater
from subsystems.loops.loop import Loop
from subsystems.loops.pump import Pump
from subsystems.loops.radiator import SHEET_CAPACITY, Radiator
from subsystems.loops.route import Station, check_route, find_station
from subsystems.loops.valves import StepperValve, ThermostaticValve
from subsystems.tank import Tank

_DEG_F = 1 / 1.8
_PRECOOLING = 15 * _DEG_F  # below the GMA's set point; assumed
# The fuel cell starts at the set point, and until it has warmed its valve is wide open in any design.
_WARMED_UP = cosim.Course.steps([0.0, 1800.0], [0.0, 1.0])
_AIR_DENSITY = 1.2  # kg/m^3, for a fan's flow by volume
_OWN_PARTS = {
    *("radiator", "interloop", "regenerator", "fuel_cell_valve", "pump", "experiment", "heater", "fuel_cell"),
    *("cryogenics", "fuel_cell_loop", "gma_pump", "cabin_exchanger", "gma", "boiler", "gma_valve", "gma_loop", "mode"),
}


class DualLoop(cosim.Subsystem):
    """The Biosatellite's fuel-cell and cabin-air (GMA) loops, with their radiator and boiler.

    The fuel-cell loop has the radiator, a regenerator and a heater. The GMA loop gives it its
    heat through an exchanger, or else boils water. The flows are imposed, and there is no heat
    leak to the structure.
    """

    Parameters = DualLoopParameters
    p: DualLoopParameters
    channels = {
        "fuel_cell_inlet": cosim.Channel("K", "the coolant that enters the fuel cell"),
        "gma_inlet": cosim.Channel("K", "the coolant that enters the GMA"),
        "radiator_outlet": cosim.Channel("K", "the coolant that leaves the radiator"),
        "boiler_rate": cosim.Channel("kg/s", "the water that the boiler uses"),
        "boiler_water": cosim.Channel("kg", "the water that the boiler has used so far"),
    }
    faults = {
        "pump": "the standby takes over in both loops",
        "standby_pump": "both loops stagnate if the pump has failed too",
        "gma_valve": "it sticks where it is",
        "fuel_cell_valve": "it sticks where it is",
        "tube_valve": "it sticks where it is",
        "boiler": "it is inhibited",
        "heater": "it gives no heat",
        "fuel_cell": "it makes no power, heat or water",
    }

    def build(self) -> None:
        self._check_names()
        for name in self.channels:
            self.publish(name, 0.0)  # takes its place in the results ahead of the parts' channels
        interloop = self._exchanger("interloop", INTERLOOP_EXPONENT, self._precooled())
        coldest = self._build_fuel_cell_loop(interloop)
        self._build_gma_loop(interloop)
        self._judge_radiator()
        self.add(
            "mode",
            BoilerMode,
            boiler="boiler",
            valve="gma_valve",
            sensor=str(coldest).removeprefix(f"{self.name}."),
            allowed_above=self.signal("boiler_allowed_above"),
            least_run_time=self.p.boiler_least_run_time,
        )
        self.warn_when(
            self.failed("pump") + self.failed("standby_pump") > 1.5,
            "both pumps have stopped, so fuel_cell_inlet and gma_inlet read standing coolant while the hardware "
            f"heats up. Put a limit on {self.name}.gma_loop.flow or {self.name}.fuel_cell.outlet_temperature.",
        )

    @property
    def available(self) -> cosim.Value:
        """For a bus: what its fuel cell can give, W."""
        return self._cell.available

    def follow_bus(self, load: cosim.Value, unmet: cosim.Value = 0.0) -> None:
        self._cell.follow_bus(load, unmet)

    @cosim.action()
    def jettison(self, order: cosim.Parameters) -> None:
        """Let the radiator go for good."""
        self._radiator.jettison(order)

    def _check_names(self) -> None:
        """Its parts look among themselves before they look in the mission."""
        fluid_of(self)
        names = {key: getattr(self.p, key) for key in ("water", "cabin", "condensate", "sink_temperature", "fluid")}
        if self.p.radiator_parts:
            names["radiator_parts"] = self.p.radiator_parts[-1]  # the boiler's sensor
        for key, address in names.items():
            if isinstance(address, str) and (name := address.partition(".")[0]) in _OWN_PARTS:
                self.refuse(key, f"{name} is also the name of one of a dual_loop's own parts. Rename yours.")

    def _build_fuel_cell_loop(self, interloop: Exchanger) -> Station:
        """Returns the last station before the interloop exchanger."""
        p, held = self.p, self.p.fuel_cell_set_point
        self._radiator = radiator = self._add_radiator()
        regenerator = self._exchanger("regenerator", REGENERATOR_EXPONENT)
        band = {"open_at": held - 1.5 * _DEG_F, "closed_at": held + 1.5 * _DEG_F}
        valve = self.add("fuel_cell_valve", ThermostaticValve, **band, rated_drop=self._drop("valve"))
        self._cell = cell = self._add_fuel_cell()
        heater = self.add(
            "heater",
            InlineHeater,
            power=p.heater_power,
            on_below=p.heater_on_below,
            off_above=p.heater_on_below + 4 * _DEG_F,
            powered_by="fuel_cell",
            **self._masses("heater"),
        )
        warm_end, cold_end = self._users("fuel_cell_parts"), [Station(radiator), *self._users("radiator_parts")]
        check_route(self, "radiator_parts", warm_end + cold_end)
        self._loop(
            "fuel_cell_loop",
            held,
            self._pump("pump", p.pump_heat, p.pump_head),
            *self._load("experiment", self.signal("experiment_load")),
            heater,
            cell,
            *self._load("cryogenics", -self.signal("cryogenic_load")),
            *warm_end,
            Station(regenerator, "hot"),
            *cold_end,
            Station(interloop, "cold"),
            *(Station(valve, "split"), Station(regenerator, "cold"), Station(valve, "join")),
        )
        valve.fail_with("actuator", self.failed("fuel_cell_valve"))
        if p.initial_temperature is None:
            valve.judge_only_while("capacity_used", self.net.schedule(_WARMED_UP, stepped=True))
        heater.fail_with("element", self.failed("heater"))
        self.publish("fuel_cell_inlet", heater.outlets[""].temperature)
        self.publish("radiator_outlet", radiator.outlets[""].temperature)
        self._cell_load = regenerator.inlet("hot").enthalpy - valve.outlets["join"].enthalpy
        return cold_end[-1]

    def _add_fuel_cell(self) -> BiosatelliteCell:
        """Given its heat alone, its power is as much, as the report takes it."""
        p, load = self.p, self.signal("fuel_cell_load")
        if p.fuel_cell_power is not None:
            power, heat = self.signal("fuel_cell_power"), load if is_given(self, "fuel_cell_load") else None
        elif is_given(self, "fuel_cell_load"):
            power = heat = load
        else:
            power = heat = cosim.Deferred(lambda: 0.0 if self._cell.on_bus else load)
        cell = self.add(
            "fuel_cell",
            BiosatelliteCell,
            power=power,
            heat=heat,
            efficiency=FUEL_CELL_EFFICIENCY,
            most_power=None if p.fuel_cell_most_power is None else self.signal("fuel_cell_most_power"),
            water=p.water,
            rated_drop=self._drop("fuel_cell"),
            **self._masses("fuel_cell"),
        )
        cell.fail_with("stack", self.failed("fuel_cell"))
        return cell

    def _build_gma_loop(self, interloop: Exchanger) -> None:
        p, held = self.p, self.signal("gma_set_point")
        pump = self._pump("gma_pump", 0.0, p.gma_pump_head)
        valve = self.add("gma_valve", StepperValve, set_point=held, rated_drop=self._drop("valve"))
        boiler = self.add(
            "boiler",
            Boiler if p.topping == "boiler" else Sublimator,
            set_point=held,
            water=p.water,
            efficiency=p.boiler_efficiency,
            most_heat=p.boiler_most_heat,
            **self._masses("boiler"),
        )
        self._loop(
            "gma_loop",
            p.gma_set_point.course.at(0.0),
            pump,
            *self._cabin_exchanger(),
            self.add(
                "gma", HeatLoad, power=self.signal("gma_load"), rated_drop=self._drop("gma"), **self._masses("gma")
            ),
            *self._users("gma_parts"),
            boiler,
            *(Station(valve, "split"), Station(interloop, "hot"), Station(valve, "join")),
        )
        valve.fail_with("actuator", self.failed("gma_valve"))
        boiler.fail_with("vapour_valve", self.failed("boiler"))
        self.publish("gma_inlet", pump.outlets[""].temperature)
        self.publish("boiler_rate", boiler.water_rate)
        self.publish("boiler_water", boiler.water_used)
        self._gma_coolant = boiler.core

    def _cabin_exchanger(self) -> list[Part]:
        p = self.p
        if p.cabin and isinstance(self.port("cabin"), MoistAir):
            if p.condensate:
                self.partner("condensate", Tank)
            keys: dict[str, Any] = {
                "air_flow": self.mass_flow("cabin_air_flow", _AIR_DENSITY),
                "condensate": p.condensate,
            }
            keys |= {"air": p.cabin, "conductance": p.cabin_conductance, "set_point": self.signal("cabin_set_point")}
            return [self.add("cabin_exchanger", CondensingExchanger, **keys)]
        for key in ("cabin_air_flow", "cabin_set_point", "condensate"):
            if is_given(self, key) and getattr(p, key) is not None:
                self.refuse(key, "is for a cabin_air. Name one as the cabin, or remove this.")
        return (
            [self.add("cabin_exchanger", ColdPlate, node=p.cabin, conductance=p.cabin_conductance)] if p.cabin else []
        )

    def _judge_radiator(self) -> None:
        """It is asked for both loops' loads, with an outlet just cold enough for the GMA's set point."""
        gma, held = self._gma_coolant, self.signal("gma_set_point")
        fluid, flow = gma.fluid, cosim.maximum(gma.rate, TRICKLE)
        outlet = gma.temperature - (gma.temperature - held) / max(self.p.interloop_effectiveness, 0.01)
        rise = self._cell_load + gma.enthalpy - fluid.enthalpy(held)
        inlet = cosim.maximum(fluid.temperature(fluid.enthalpy(outlet) + rise), 1.0)
        self._radiator.report_duty(gma.rate * rise, self._radiator.most_heat(inlet, flow))

    def _add_radiator(self) -> Radiator:
        p, area = self.p, self.p.radiator_area
        # More area is more tubes of the same length, in whole groups of four.
        groups = max(round(area / AREA), 1)
        sink = p.sink_temperature
        radiator = self.add(
            "radiator",
            Radiator,
            area=area,
            absorptivity=self.signal("absorptivity"),
            emissivity=self.signal("emissivity"),
            fin_efficiency=p.fin_efficiency,
            tubes=4 * groups,
            tubes_left_open=groups,
            tube_length=CIRCUMFERENCE * area / groups / AREA,
            shut_below="-12 degF",
            open_above="2 degF",
            sink_temperature=self.signal("sink_temperature") if isinstance(sink, cosim.Profile) else sink,
            shape=p.shape,
            facing=p.facing,
            capacity=SHEET_CAPACITY * area * p.thermal_mass,
            segments=p.segments,
            initial_temperature=self._precooled(),
        )
        radiator.fail_with("tube_valve", self.failed("tube_valve"))
        return radiator

    def _exchanger(self, name: str, exponent: float, start: float | None = None) -> Exchanger:
        rating = {"effectiveness": getattr(self.p, f"{name}_effectiveness"), "rated_flow": self.p.rated_flow}
        rating |= {"rated_drop": self._drop(f"{name}_hot"), "cold_rated_drop": self._drop(f"{name}_cold")}
        return self.add(
            name, Exchanger, flow_exponent=exponent, initial_temperature=start, **rating, **self._masses("exchanger")
        )

    def _pump(self, name: str, heat: float, head: float) -> Pump:
        pump = self.add(name, Pump, heat=heat, head=head, standby=True, **self._masses("pump"))
        pump.fail_with("main", self.failed("pump"))
        pump.fail_with("standby", self.failed("standby_pump"))
        return pump

    def _load(self, name: str, power: cosim.Signal) -> list[Part]:
        return [] if cosim.constant_of(power) == 0 else [self.add(name, HeatLoad, power=power, **self._masses("load"))]

    def _users(self, key: str) -> list[Station]:
        stations = [find_station(self, key, address) for address in getattr(self.p, key)]
        check_route(self, key, stations)
        return stations

    def _loop(self, name: str, set_point: float, *parts: LoopPart | Station) -> None:
        p, fluid = self.p, fluid_of(self)
        start = p.initial_temperature or set_point
        flow = self.mass_flow("flow", fluid.at(fluid.density, start))
        self.add(
            name,
            Loop,
            fluid=p.fluid,
            flow=flow,
            parts=[part if isinstance(part, Station) else Station(part) for part in parts],
            fluid_mass=ACCUMULATOR * p.scale,
            initial_temperature=start,
        )

    def _precooled(self) -> float:
        """The radiator was cooled on the pad, so a mission does not start in boiler mode."""
        return self.p.initial_temperature or self.p.gma_set_point.course.at(0.0) - _PRECOOLING

    def _drop(self, part: str) -> RatedDrop:
        return rated_drop(part, self.p.rated_flow)

    def _masses(self, part: str) -> dict[str, Any]:
        coolant, capacity = MASSES[part]
        return {"fluid_mass": coolant * self.p.scale, "capacity": capacity * self.p.scale * self.p.thermal_mass}
