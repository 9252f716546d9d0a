"""A mass of phase-change material."""

from typing import Self

from pydantic import model_validator

import cosim
from subsystems.materials import MELTING, Melting
from subsystems.node import initial_temperature

_ICES = ("water", "khf2_30", "khf2_20", "nh4hf2_50")
_HOTTEST_WATER, _HOTTEST_WAX = 373.15, 523.15  # K; the wax's is assumed, near tetradecane's boiling point
_PROPERTIES = ("latent_heat", "specific_heat", "melts_from", "melts_to")


class MeltingMass(cosim.Parameters):
    """A mass of a named material, or of one given by its properties."""

    mass: float = cosim.quantity("kg", "its mass", above=0)
    material: str | None = cosim.choice(MELTING, "a named material, in place of the four properties", default=None)
    latent_heat: float | None = cosim.quantity("J/kg", "its heat of fusion", default=None, above=0)
    specific_heat: float | None = cosim.quantity("J/kg/K", "its specific heat, in any phase", default=None, above=0)
    melts_from: float | None = cosim.quantity("K", "the temperature at which it starts to melt", default=None)
    melts_to: float | None = cosim.quantity("K", "the temperature at which it is all liquid", default=None)
    initial_temperature: float = initial_temperature()

    @model_validator(mode="after")
    def _is_one_material(self) -> Self:
        for key in _PROPERTIES:
            if self.material is None and getattr(self, key) is None:
                raise cosim.RefusalError(key, f"is missing. Give a material, or all of {', '.join(_PROPERTIES)}.")
            if self.material is not None and getattr(self, key) is not None:
                raise cosim.RefusalError(key, "is given as well as a material. Keep one of the two.")
        if self.melting.melts_to < self.melting.melts_from:
            raise cosim.RefusalError("melts_to", "is below melts_from. Swap them.")
        return self

    @property
    def melting(self) -> Melting:
        if self.material is not None:
            return MELTING[self.material]
        latent_heat, specific_heat, start, end = (getattr(self, key) for key in _PROPERTIES)
        return Melting(latent_heat, specific_heat, specific_heat, start, end)


class Pcm(cosim.Subsystem):
    """Wax, ice or another material that stores heat by melting.

    It is at one temperature: there is no melt front, no supercooling, no boiling and no container.
    """

    class Parameters(MeltingMass):
        power: cosim.Profile = cosim.profile("W", "the heat made in it", default="0 W", source="no load")

    p: Parameters
    ports = {"body": "the material"}
    channels = {
        "temperature": cosim.Channel("K", "its temperature"),
        "melted": cosim.Channel("", "the share that is liquid", share=True),
        "power": cosim.Channel("W", "its load"),
        "capacity_used": cosim.Channel("", "the share spent, which is the share that is liquid", share=True),
    }

    def build(self) -> None:
        material = self.p.melting
        body = self.net.enthalpy_node(material.curve, self.p.mass, self.p.initial_temperature)
        self.expose("body", body)
        self.publish("temperature", body.temperature)
        self.draw_power(cosim.maximum(self.publish("power", self.net.heat(body, self.signal("power"))), 0.0))
        melted = self.publish("melted", material.melted(body))
        self.gauge("melted", "ice" if self.p.material in _ICES else "wax", empty=1.0, full=0.0)
        self.log_when(melted >= 1.0, "spent", rearm=melted < 0.99)
        self._doubt_temperatures(body.temperature)

    def _doubt_temperatures(self, temperature: cosim.Signal) -> None:
        p = self.p
        is_stated = "initial_temperature" in p.model_fields_set or self.mission.document.get("initial") is not None
        if p.initial_temperature > p.melting.melts_to and not (is_stated or self.parent):
            self.warn("it has no initial_temperature, so it starts at 20 degC, all melted. Give one.")
        if p.material is not None:
            hottest = _HOTTEST_WATER if p.material in _ICES else _HOTTEST_WAX
            message = f"it has passed {hottest - 273.15:.0f} degC, and would boil or break down, which is not modelled."
            self.warn_when(temperature > hottest, message)
