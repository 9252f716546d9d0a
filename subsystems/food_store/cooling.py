"""The three ways to take the heat that leaks into the freezer."""

from dataclasses import replace

import cosim
from subsystems.food_store import properties as known
from subsystems.food_store.design import Design
from subsystems.food_store.shelf import Shelf

HYDROGEN = "hydrogen"
_PULL_DOWN = 600.0  # s; assumed: the time constant with which the metering returns to its set point
_SPHERE_IN_SUN = 0.25  # of its area


class Cooling:
    """The heat-sink method: nothing but the food takes the heat."""

    heat: cosim.Value = 0.0
    hydrogen_used: cosim.Value = 0.0

    def __init__(self, store: cosim.Subsystem, freezer: Shelf, leak: cosim.Signal) -> None:
        """Build it into the store's network."""

    def absorb(self, joules: float) -> None:
        """For agents: the food has just gained this heat."""


class Hydrogen(Cooling):
    """Liquid hydrogen, metered to match the leak, and vented at the freezer's temperature."""

    def __init__(self, store: cosim.Subsystem, freezer: Shelf, leak: cosim.Signal) -> None:
        design: Design = store.p
        net, supply = store.net, design.hydrogen_supply
        self._food, self._held_at = freezer.node, known.FOOD.curve.enthalpy_at(design.held_at)
        self._flowing = freezer.stocked * (1 - store.failed("valve"))
        self._vent, self._vented_heat = net.account("vented", HYDROGEN), net.account("hydrogen")
        if supply is None:
            self._source = net.account("propellant", HYDROGEN)
        else:
            self._source = net.store(supply, HYDROGEN, scale=max(0.01 * supply, 1e-6))
            self._dry = net.switch(self._source <= 0.0)
            self._flowing *= 1 - self._dry
        self._excess = freezer.node.mass * (freezer.node.specific_enthalpy - self._held_at)
        wanted = cosim.maximum(leak + self._excess / _PULL_DOWN, 0.0)
        self.heat = net.transfer(freezer.node, self._vented_heat, self._flowing * wanted)
        net.transfer(self._source, self._vent, self.heat / known.HYDROGEN_ENTHALPY)
        self.hydrogen_used = store.publish("hydrogen_used", self._vent)
        store.gauge("hydrogen_used", HYDROGEN, empty=supply or _need(design, store.mission.duration), full=0.0)
        if supply is not None:
            starved = self._dry * freezer.stocked > 0.5
            store.require("hydrogen_used", "the hydrogen runs out", at_most=supply, broken=starved)
            store.log_when(starved, "hydrogen spent")

    def absorb(self, joules: float) -> None:
        taken = self._flowing.value * max(min(joules, self._excess.value), 0.0)
        if not self._source.label:
            taken = min(taken, max(self._source.value, 0.0) * known.HYDROGEN_ENTHALPY)
        self._food.add_heat(-taken)
        self._vented_heat.add(taken)
        self._source.add(-taken / known.HYDROGEN_ENTHALPY)
        self._vent.add(taken / known.HYDROGEN_ENTHALPY)


def _need(design: Design, duration: float) -> float:
    """The hydrogen for a mission in the report's cabin (equation 25)."""
    conductance = design.conductivity * design.wall_area / design.insulation_thickness + design.supports
    return conductance * (known.CABIN - design.held_at) * duration / known.HYDROGEN_ENTHALPY


class Radiator(Cooling):
    """A coated surface at the food's temperature: flat behind a blind, or extended and passive."""

    def __init__(self, store: cosim.Subsystem, freezer: Shelf, leak: cosim.Signal) -> None:
        design: Design = store.p
        food, area = freezer.node, design.emitting_area * freezer.stocked
        if design.radiator == "flat":
            light = store.orbit.exposure(design.facing)
            wanted = cosim.proportional(food.temperature, design.held_at, design.held_at + design.blind_band)
            opening = store.publish("blind", cosim.maximum(wanted, store.failed("blind")))
            area *= design.blind_leak + (1 - design.blind_leak) * opening
        else:
            ball = store.orbit.exposure(shape="sphere")
            light = replace(ball, solar=ball.solar * (design.absorbing_ratio / _SPHERE_IN_SUN))
        absorbed = store.net.heat(food, area * light.absorbed(design.absorptivity, design.emissivity), "absorbed")
        self.heat = store.net.radiate(food, area * design.emissivity) + light.convect(store.net, food, area) - absorbed


METHODS = {"heat_sink": Cooling, "hydrogen": Hydrogen, "radiator": Radiator}
