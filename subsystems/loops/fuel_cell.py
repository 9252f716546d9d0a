"""A hydrogen-oxygen fuel cell, as a source of heat and water."""

from typing import Self

from pydantic import model_validator

import cosim
from subsystems.fluids import Stream, SupplyParameters
from subsystems.loops.common import INLET, OUTLET, Part, dry_capacity, fluid_mass, own_initial_temperature
from subsystems.tank import Tank

HEAT_OF_FORMATION = 285.83e3 / 0.018015  # J for each kg of liquid water, at 25 degC


class FuelCell(Part):
    """Makes power, heat and water: each 15.87 MJ of power and heat together make 1 kg.

    Give its power, its heat or both; its efficiency gives the one that is missing. Its heat goes
    into the coolant, or into a node. It has no polarisation curve, and its reactants never run out.
    """

    class Parameters(SupplyParameters):
        power: cosim.Profile | None = cosim.profile("W", "its electric load", default=None, at_least=0)
        heat: cosim.Profile | None = cosim.profile("W", "its waste heat at that load", default=None, at_least=0)
        efficiency: float = cosim.fraction(
            "the share of the fuel's higher heating value that becomes power",
            default="50 %",
            source="NASA CR-73379",
            above=0,
        )
        water: str | None = cosim.reference("the tank that takes its water", default=None)
        node: str | None = cosim.reference("the port that takes its heat, if it is in no loop", default=None)
        fluid_mass: float = fluid_mass()
        capacity: float = dry_capacity()
        initial_temperature: float | None = own_initial_temperature()

        @model_validator(mode="after")
        def _has_a_load(self) -> Self:
            if self.power is None and self.heat is None:
                raise cosim.RefusalError("power", "is missing. Give its electric load, its heat, or both.")
            if self.efficiency >= 1:
                raise cosim.RefusalError("efficiency", "must be below 100 %.")
            return self

    p: Parameters
    channels = {
        "power": cosim.Channel("W", "its electric load"),
        "heat": cosim.Channel("W", "its waste heat"),
        "water_rate": cosim.Channel("kg/s", "the water that it makes"),
        "inlet_temperature": INLET,
        "outlet_temperature": OUTLET,
    }

    def build(self) -> None:
        self._extra = cosim.Sum()
        waste = 1 / self.p.efficiency - 1
        power = self.signal("power") if self.p.power is not None else self.signal("heat") / waste
        heat = self.signal("heat") if self.p.heat is not None else power * waste
        power = self.publish("power", power + self._extra)
        self._heat = self.publish("heat", heat + self._extra * waste)
        made = self.publish("water_rate", (power + self._heat) / HEAT_OF_FORMATION)
        if self.p.water:
            self.partner("water", Tank).feed(self, made)
        if self.p.node:
            self.net.heat(self.port("node"), self._heat, "fuel cell")

    def power_for(self, load: cosim.Value) -> None:
        """While building: supply `load` W more."""
        self._extra.add(load)

    def carry(self, inlet: Stream) -> Stream:
        if self.p.node:
            self.refuse("node", f"is given, but coolant takes the heat of {self.name}. Remove one of the two.")
        body = self.volume(inlet)
        self.net.heat(body.node, self._heat, "fuel cell")
        return body.carry(inlet)

    def connect(self) -> None:
        if not self.p.node or self.p.flow is not None:
            super().connect()
