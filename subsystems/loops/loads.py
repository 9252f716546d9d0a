"""Parts that put heat into the coolant: an imposed load, a cold plate and a heater."""

import cosim
from subsystems.fluids import PRESSURE_DROP, Stream, SupplyParameters
from subsystems.heater import HEATER_CHANNELS, HEATER_FAULTS, HeaterParameters, switched_power
from subsystems.loops.common import (
    OUTLET,
    THROUGH,
    Part,
    Sensor,
    dry_capacity,
    fluid_mass,
    own_initial_temperature,
    sensor,
)
from subsystems.loops.fuel_cell import FuelCell


class HeatLoad(Part):
    """An imposed load on the coolant; a negative one takes heat from it.

    The hardware is at the temperature of the coolant that leaves it. To give it one of its own,
    use a node and a cold_plate.
    """

    class Parameters(SupplyParameters):
        power: cosim.Profile = cosim.profile("W", "the heat into the coolant")
        fluid_mass: float = fluid_mass()
        capacity: float = dry_capacity()
        initial_temperature: float | None = own_initial_temperature()

    p: Parameters
    channels = {**THROUGH, "power": cosim.Channel("W", "its load")}

    def build(self) -> None:
        if self.parent is None:  # an assembly knows which of its loads are electric
            self.draw_power(cosim.maximum(self.signal("power"), 0.0))

    def carry(self, inlet: Stream) -> Stream:
        body = self.volume(inlet)
        self.publish("power", self.net.heat(body.node, self.signal("power")))
        return body.carry(inlet)


class ColdPlate(Part):
    """A coolant passage on a node, with an effectiveness of 1 - exp(-conductance / (flow x specific heat)).

    Its wall is at the node's temperature, and its mass belongs to the node. The conductance
    does not follow the flow.
    """

    class Parameters(SupplyParameters):
        node: str = cosim.reference("the port that it cools")
        conductance: float = cosim.quantity("W/K", "from the node to the coolant", at_least=0, live=True)

    p: Parameters
    channels = {
        **THROUGH,
        "heat": cosim.Channel("W", "the heat from the node into the coolant"),
    }

    def build(self) -> None:
        self._wall = self.port("node")

    def carry(self, inlet: Stream) -> Stream:
        outlet, heat = inlet.through(self._wall, self.signal("conductance"))
        self.publish("heat", heat)
        self.coolant_passages[""].walls.append(self._wall.temperature)
        return outlet


class InlineHeater(Part):
    """An electric heater in the coolant, on a thermostat.

    Its sensor has no lag. A fuel cell that powers it makes more heat and water for it.
    """

    class Parameters(HeaterParameters, SupplyParameters):
        sensor: str | None = sensor()
        powered_by: str | None = cosim.reference("the fuel cell that powers it", default=None)
        fluid_mass: float = fluid_mass()
        capacity: float = dry_capacity()
        initial_temperature: float | None = own_initial_temperature()

    p: Parameters
    channels = {
        "outlet_temperature": OUTLET,
        **HEATER_CHANNELS,
        "pressure_drop": PRESSURE_DROP,
        "capacity_used": cosim.Channel("", "the heat that would hold on_below, over its power", share=True),
    }
    faults = HEATER_FAULTS

    def build(self) -> None:
        self._sensor = Sensor(self) if self.p.sensor else None
        outlet = cosim.Deferred(lambda: self.outlets[""].temperature)
        self._sensed = self._sensor.temperature if self._sensor else outlet
        self._able = self.working("element")
        cell = self.partner("powered_by", FuelCell) if self.p.powered_by else None
        if cell:
            self._able *= cell.alive
        self.power = switched_power(self, self._sensed, self._able, 1 - self.working("thermostat"))
        if cell:
            cell.power_for(self.power)
        else:
            self.draw_power(self.power)

    def carry(self, inlet: Stream) -> Stream:
        body, enthalpy = self.volume(inlet), inlet.fluid.enthalpy
        self.net.heat(body.node, self.power, "heater")
        rise = enthalpy(self.signal("on_below")) - inlet.enthalpy
        if self._sensor:
            rise += body.enthalpy - enthalpy(self._sensed)
        if cosim.constant_of(self.signal("power")) != 0:  # else it is left out on purpose
            self.report_capacity(inlet.rate * rise, self._able * self.signal("power"))
        return body.carry(inlet)

    def connect(self) -> None:
        super().connect()
        if self._sensor:
            self._sensor.check()
