"""A hydrogen-oxygen fuel cell, as a source of heat and water."""

from typing import Self

from pydantic import model_validator

import cosim
from subsystems.fluids import Stream, SupplyParameters
from subsystems.loops.common import THROUGH, Part, dry_capacity, fluid_mass, own_initial_temperature
from subsystems.tank import Tank

HEAT_OF_FORMATION = 285.83e3 / 0.018015  # J for each kg of liquid water, at 25 degC
MOST_EFFICIENT = 237.13 / 285.83  # liquid water's free energy of formation over its enthalpy
_UNLIMITED = 1e9  # W
_FREEZING = 273.1  # K, clear of a start at 0 degC


class FuelCell(Part):
    """Makes power, heat and water: each 15.87 MJ of power and heat together make 1 kg.

    Give its power, its heat or both; its efficiency gives the one that is missing. A power bus
    adds its own load to that. Its heat goes into the coolant, or into a node, and is never less than
    at 83 %, the limit of hydrogen. It has no polarisation curve, and its reactants never run out.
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
        most_power: float | None = cosim.quantity(
            "W", "the most that it can give; by default no limit", default=None, at_least=0, live=True
        )
        water: str | None = cosim.reference("the tank that takes its water", default=None)
        node: str | None = cosim.reference("the port that takes its heat, if it is in no loop", default=None)
        fluid_mass: float = fluid_mass()
        capacity: float = dry_capacity()
        initial_temperature: float | None = own_initial_temperature()

        @model_validator(mode="after")
        def _makes_heat(self) -> Self:
            if self.efficiency >= 1:
                raise cosim.RefusalError("efficiency", "must be below 100 %.")
            return self

    p: Parameters
    channels = {
        "power": cosim.Channel("W", "its electric load"),
        "heat": cosim.Channel("W", "its waste heat"),
        "water_rate": cosim.Channel("kg/s", "the water that it makes"),
        **THROUGH,
        "capacity_used": cosim.Channel("", "its load over most_power, if it has one", share=True),
    }
    faults = {"stack": "it makes no power, heat or water"}

    on_bus = False
    alive: cosim.Signal  # 1 until its stack fails
    available: cosim.Signal  # what it can give a bus, W

    def build(self) -> None:
        self.alive, self._extra, self._from_bus = self.working("stack"), cosim.Sum(), cosim.Sum()
        waste = 1 / min(self.p.efficiency, MOST_EFFICIENT) - 1
        own_power, own_heat = self._own_load(waste)
        local = own_power + self._extra
        power = self.publish("power", self.alive * (local + self._from_bus))
        heat = own_heat + self._extra * self._marginal_waste(waste) + self._from_bus * waste
        self._heat = self.publish("heat", self.alive * heat)
        self._made = self.publish("water_rate", self._fuel_burnt(power, self._heat) / HEAT_OF_FORMATION)
        self._rate(local)
        if self.p.water:
            self.partner("water", Tank).feed(self, self._made)
        if self.p.node:
            self.net.heat(self.port("node"), self._heat, "fuel cell")
            self._warn_of_ice(self.port("node").temperature)

    def _own_load(self, waste: float) -> tuple[cosim.Signal, cosim.Signal]:
        """The power and heat that its parameters give."""
        p = self.p
        if p.efficiency > MOST_EFFICIENT:
            self.warn(f"an efficiency of {p.efficiency:.0%} is beyond the 83 % that hydrogen can give. That is used.")
        if p.power is None:
            heat = cosim.as_signal(0.0) if p.heat is None else self.signal("heat")
            return heat / waste, heat
        power = self.signal("power")
        if p.heat is None:
            return power, power * waste
        heat, least = self.signal("heat"), power * (1 / MOST_EFFICIENT - 1)
        self.warn_when(
            heat < least,
            lambda: (
                f"{power.value:.4g} W of power with {heat.value:.4g} W of heat is an efficiency beyond the 83 % that "
                f"hydrogen can give. The heat is raised to {least.value:.4g} W, and a real cell makes far more."
            ),
        )
        return power, cosim.maximum(heat, least)

    def _marginal_waste(self, waste: float) -> float:
        """The heat for each watt that a heater takes."""
        return waste

    def _fuel_burnt(self, power: cosim.Signal, heat: cosim.Signal) -> cosim.Signal:
        return power + heat

    def _rate(self, local: cosim.Signal) -> None:
        if self.p.most_power is None:
            self.available = cosim.where(self.alive, _UNLIMITED, 0.0)
            return
        most = self.alive * self.signal("most_power")
        self.available, self._unmet = cosim.maximum(most - local, 0.0), cosim.Sum()
        self.report_capacity(local + self._from_bus + self._unmet, most)
        self.warn_when(
            self.alive * local > most * (1 + 1e-9),
            lambda: f"its own load passes its most_power of {most.value:.4g} W, and is still met. Put it on a bus.",
        )

    def power_for(self, load: cosim.Value) -> None:
        """While building: supply `load` W more, to a part that is on no bus."""
        self._extra.add(load)

    def follow_bus(self, load: cosim.Value, unmet: cosim.Value = 0.0) -> None:
        """While building: a bus takes `load` W, at most `available`, and would take `unmet` W more."""
        self.on_bus = True
        self._from_bus.add(load)
        if self.p.most_power is not None:
            self._unmet.add(unmet)

    def carry(self, inlet: Stream) -> Stream:
        if self.p.node:
            self.refuse("node", f"is given, but coolant takes the heat of {self.name}. Remove one of the two.")
        body = self.volume(inlet)
        self.net.heat(body.node, self._heat, "fuel cell")
        self._warn_of_ice(body.temperature)
        return body.carry(inlet)

    def _warn_of_ice(self, temperature: cosim.Signal) -> None:
        self.warn_when(
            cosim.where(self._made, temperature, _FREEZING + 1) < _FREEZING,
            "it runs below 0 degC, where the water that it makes would freeze in it. That is not modelled.",
        )

    def connect(self) -> None:
        if self.p.power is None and self.p.heat is None and not self.on_bus:
            self.refuse("power", "is missing. Give its electric load, its heat or both, or list it on a power bus.")
        if not self.p.node or self.p.flow is not None:
            super().connect()


class BiosatelliteCell(FuelCell):
    """The fuel cell of NASA CR-73379, whose hydrogen, and so its water, follows its electric load.

    Heat beyond its efficiency's makes no water. A heater's power comes back once more as heat, as reported.
    """

    def _marginal_waste(self, waste: float) -> float:
        return 1.0

    def _fuel_burnt(self, power: cosim.Signal, heat: cosim.Signal) -> cosim.Signal:
        return cosim.minimum(power / min(self.p.efficiency, MOST_EFFICIENT), power + heat)
