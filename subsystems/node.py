"""A lump of mass, and an imposed temperature."""

from typing import Self

from pydantic import model_validator

import cosim
from subsystems.materials import SOLIDS
from subsystems.solid_limits import MELTS_AT

_LIQUID_WATER = (273.1, 373.2)  # K at 1 atm, clear of a start at either end


def initial_temperature(default: str = "20 degC", source: str = "assumed") -> float:
    """The declaration that every type which holds heat shares."""
    declared: float = cosim.quantity("K", "its temperature at the start", default=default, source=source)
    return declared


class Node(cosim.Subsystem):
    """A mass at one temperature, with a load.

    It has no gradient within it, and its heat capacity does not follow its temperature. With a
    capacity of zero its heat flows balance at every instant.
    """

    class Parameters(cosim.Parameters):
        capacity: float | None = cosim.quantity("J/K", "its heat capacity", default=None, at_least=0)
        mass: float | None = cosim.quantity("kg", "its mass, in place of a capacity", default=None, at_least=0)
        specific_heat: float | None = cosim.quantity("J/kg/K", "the specific heat of the mass", default=None, above=0)
        material: str | None = cosim.choice(SOLIDS, "what the mass is made of", default=None)
        initial_temperature: float = initial_temperature()
        power: cosim.Profile = cosim.profile("W", "the heat made in it", default="0 W", source="no load")
        insulated: bool = cosim.setting(
            "whether it is meant to have no way out for its heat, which is else warned of", default=False, source="none"
        )

        @model_validator(mode="after")
        def _has_one_capacity(self) -> Self:
            if self.capacity is not None:
                for key in ("mass", "specific_heat", "material"):
                    if getattr(self, key) is not None:
                        raise cosim.RefusalError(key, "is given as well as capacity. Keep one of the two.")
            elif self.mass is None:
                raise cosim.RefusalError("capacity", "is missing. Give it in J/K, or a mass and its material.")
            elif (self.specific_heat is None) == (self.material is None):
                raise cosim.RefusalError("mass", "needs either a specific_heat or a material, and not both.")
            return self

        @property
        def heat_capacity(self) -> float:
            if self.mass is None:
                return self.capacity or 0.0
            return self.mass * (self.specific_heat or SOLIDS[str(self.material)].specific_heat)

    p: Parameters
    ports = {"body": "the mass itself"}
    channels = {"temperature": cosim.Channel("K", "its temperature"), "power": cosim.Channel("W", "its load")}

    def build(self) -> None:
        body = self.net.node(self.p.heat_capacity, self.p.initial_temperature)
        self.expose("body", body)
        self.publish("temperature", body.temperature)
        power = self.publish("power", self.net.heat(body, self.signal("power")))
        self.draw_power(cosim.maximum(power, 0.0))
        if self.p.insulated:  # a path of no area tells the check for slips that no other is missing
            self.net.radiate(body, 0.0)
        self._watch_material(body.temperature)

    def _watch_material(self, temperature: cosim.Signal) -> None:
        material = self.p.material
        if material == "water":
            self.warn_when(
                (temperature < _LIQUID_WATER[0]) | (temperature > _LIQUID_WATER[1]),
                "its water has left 0 to 100 degC, and a node neither freezes nor boils. For ice, use a pcm.",
            )
        elif material in MELTS_AT:
            most = MELTS_AT[material]
            self.warn_when(temperature > most, f"it has passed {most:g} K, where {material} melts or breaks down.")


class Boundary(cosim.Subsystem):
    """An imposed temperature, which gives or takes any amount of heat.

    Nothing in the mission can change its temperature.
    """

    class Parameters(cosim.Parameters):
        temperature: cosim.Profile = cosim.profile("K", "the temperature that it holds")

    p: Parameters
    ports = {"body": "the boundary itself"}
    channels = {"temperature": cosim.Channel("K", "its temperature"), "heat": cosim.Channel("W", "the heat into it")}

    def build(self) -> None:
        body = self.net.boundary(self.signal("temperature"))
        self.expose("body", body)
        self.publish("temperature", body.temperature)
        self.publish("heat", body.heat)
