"""The Biosatellite's dual loop, assembled from the public parts."""

from typing import Any

import cosim
from subsystems.fluids import LoopPart, fluid_of
from subsystems.loops.boiler import Boiler, Sublimator
from subsystems.loops.boiler_mode import BoilerMode
from subsystems.loops.common import Part
from subsystems.loops.dual_loop_parameters import DualLoopParameters
from subsystems.loops.exchanger import Exchanger
from subsystems.loops.fuel_cell import FuelCell
from subsystems.loops.loads import ColdPlate, HeatLoad, InlineHeater
from subsystems.loops.loop import Loop
from subsystems.loops.pump import Pump
from subsystems.loops.radiator import SHEET_CAPACITY, Radiator
from subsystems.loops.route import Station, check_route, find_station
from subsystems.loops.valves import StepperValve, ThermostaticValve

_DEG_F = 1 / 1.8
_PRECOOLING = 15 * _DEG_F  # below the GMA's set point; assumed
_CIRCUMFERENCE = 4.788  # m, of the 60 in radiator: the length of a tube
_AREA = 24 * 0.3048**2  # m^2 for each four tubes
# The coolant (kg) and the dry heat capacity (J/K) of each part. The report gives the weights of the pump (4 lb),
# an exchanger (3.5 lb) and the boiler (7 lb), taken here as steel; the rest is assumed.
_MASSES = {
    "pump": (0.1, 450.0),  # half of it: one motor drives both loops
    "exchanger": (0.4, 750.0),
    "boiler": (0.2, 1500.0),
    "heater": (0.3, 300.0),
    "fuel_cell": (0.5, 15000.0),
    "gma": (0.3, 1500.0),
    "load": (0.1, 300.0),
}
_ACCUMULATOR = 0.4  # kg in each loop, with its tubing; assumed
# Calibrated on the bench tests of the two exchangers at flows other than their rated ones.
_REGENERATOR_EXPONENT, _INTERLOOP_EXPONENT = 0.45, 0.88
_OWN_PARTS = {
    *("radiator", "interloop", "regenerator", "fuel_cell_valve", "pump", "experiment", "heater", "fuel_cell"),
    *("cryogenics", "fuel_cell_loop", "gma_pump", "cabin_exchanger", "gma", "boiler", "gma_valve", "gma_loop", "mode"),
}


class DualLoop(cosim.Subsystem):
    """The Biosatellite's fuel-cell and cabin-air (GMA) loops, with their radiator and boiler.

    The fuel-cell loop has the radiator, a regenerator and a heater. The GMA loop gives it its
    heat through an exchanger, or else boils water. There is no pressure solution, no heat leak
    to the structure and no humidity.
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
    }

    def build(self) -> None:
        self._check_names()
        for name in self.channels:
            self.publish(name, 0.0)  # takes its place in the results ahead of the parts' channels
        interloop = self._exchanger("interloop", _INTERLOOP_EXPONENT, self._precooled())
        coldest = self._build_fuel_cell_loop(interloop)
        self._build_gma_loop(interloop)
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

    def _check_names(self) -> None:
        """Its parts look among themselves before they look in the mission."""
        fluid_of(self)
        names = {key: getattr(self.p, key) for key in ("water", "cabin", "sink_temperature", "fluid")}
        if self.p.radiator_parts:
            names["radiator_parts"] = self.p.radiator_parts[-1]  # the boiler's sensor
        for key, address in names.items():
            if isinstance(address, str) and (name := address.partition(".")[0]) in _OWN_PARTS:
                self.refuse(key, f"{name} is also the name of one of a dual_loop's own parts. Rename yours.")

    def _build_fuel_cell_loop(self, interloop: Exchanger) -> Station:
        """Returns the last station before the interloop exchanger."""
        p, held = self.p, self.p.fuel_cell_set_point
        radiator, regenerator = self._radiator(), self._exchanger("regenerator", _REGENERATOR_EXPONENT)
        valve = self.add(
            "fuel_cell_valve", ThermostaticValve, open_at=held - 1.5 * _DEG_F, closed_at=held + 1.5 * _DEG_F
        )
        power = None if p.fuel_cell_power is None else self.signal("fuel_cell_power")
        heat = self.signal("fuel_cell_load")
        cell = self.add("fuel_cell", FuelCell, power=power, heat=heat, water=p.water, **self._masses("fuel_cell"))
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
            self._pump("pump", p.pump_heat),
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
        heater.fail_with("element", self.failed("heater"))
        self.publish("fuel_cell_inlet", heater.outlets[""].temperature)
        self.publish("radiator_outlet", radiator.outlets[""].temperature)
        return cold_end[-1]

    def _build_gma_loop(self, interloop: Exchanger) -> None:
        p, held = self.p, self.signal("gma_set_point")
        pump, valve = self._pump("gma_pump", 0.0), self.add("gma_valve", StepperValve, set_point=held)
        boiler = self.add(
            "boiler",
            Boiler if p.topping == "boiler" else Sublimator,
            set_point=held,
            water=p.water,
            efficiency=p.boiler_efficiency,
            most_heat=p.boiler_most_heat,
            **self._masses("boiler"),
        )
        air = []
        if p.cabin:
            self.port("cabin")
            air = [self.add("cabin_exchanger", ColdPlate, node=p.cabin, conductance=p.cabin_conductance)]
        self._loop(
            "gma_loop",
            p.gma_set_point.course.at(0.0),
            pump,
            *air,
            self.add("gma", HeatLoad, power=self.signal("gma_load"), **self._masses("gma")),
            *self._users("gma_parts"),
            boiler,
            *(Station(valve, "split"), Station(interloop, "hot"), Station(valve, "join")),
        )
        valve.fail_with("actuator", self.failed("gma_valve"))
        boiler.fail_with("vapour_valve", self.failed("boiler"))
        self.publish("gma_inlet", pump.outlets[""].temperature)
        self.publish("boiler_rate", boiler.water_rate)
        self.publish("boiler_water", boiler.water_used)

    def _radiator(self) -> Radiator:
        p, area = self.p, self.p.radiator_area
        # More area is more tubes of the same length, in whole groups of four.
        groups = max(round(area / _AREA), 1)
        sink = p.sink_temperature
        radiator = self.add(
            "radiator",
            Radiator,
            area=area,
            absorptivity=self.signal("absorptivity"),
            emissivity=self.signal("emissivity"),
            fin_efficiency=p.fin_efficiency,
            shut_fin_efficiency=min(0.57, p.fin_efficiency),
            tubes=4 * groups,
            tubes_left_open=groups,
            tube_length=_CIRCUMFERENCE * area / groups / _AREA,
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
        return self.add(
            name, Exchanger, flow_exponent=exponent, initial_temperature=start, **rating, **self._masses("exchanger")
        )

    def _pump(self, name: str, heat: float) -> Pump:
        pump = self.add(name, Pump, heat=heat, standby=True, **self._masses("pump"))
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
            fluid_mass=_ACCUMULATOR * p.scale,
            initial_temperature=start,
        )

    def _precooled(self) -> float:
        """The radiator was cooled on the pad, so a mission does not start in boiler mode."""
        return self.p.initial_temperature or self.p.gma_set_point.course.at(0.0) - _PRECOOLING

    def _masses(self, part: str) -> dict[str, Any]:
        coolant, capacity = _MASSES[part]
        return {"fluid_mass": coolant * self.p.scale, "capacity": capacity * self.p.scale * self.p.thermal_mass}
