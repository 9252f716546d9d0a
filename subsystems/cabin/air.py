"""A cabin's air: its temperature, and the vapour in it."""

import math
from dataclasses import dataclass
from typing import Self

from pydantic import model_validator

import cosim
from subsystems.cabin import psychrometrics as moist
from subsystems.node import initial_temperature
from subsystems.tank import Tank

_CONDENSING_TIME = 1.0  # s; short enough that the air stays at saturation
_DRYING_TIME = 3600.0  # s, for wet walls in dry air; assumed
_HUMIDITY_PER_KELVIN = 0.06  # for error control: 1 K changes the saturation pressure by about this share
_WET = 1e-3  # of the vapour that saturates the cabin
_STATED_RANGE = (273.15, 373.15)  # K


@dataclass(frozen=True, eq=False)
class MoistAir(cosim.Node):
    """The port of a cabin_air. It takes dry heat as any node does, and vapour with its latent heat."""

    pressure: float
    vapour_pressure: cosim.Signal
    vapour: cosim.State  # kg
    latent: cosim.State  # J

    def humidify(
        self, net: cosim.Builder, source: cosim.State, heat_source: cosim.Node | cosim.State, rate: cosim.Value
    ) -> cosim.Signal:
        """Evaporate `rate` kg/s from `source` with heat from `heat_source`. Returns that heat, W."""
        net.transfer(source, self.vapour, rate)
        return net.transfer(heat_source, self.latent, rate * moist.LATENT_HEAT)

    def condense(self, net: cosim.Builder, sink: cosim.State, wall: cosim.Node, rate: cosim.Value) -> cosim.Signal:
        """Condense `rate` kg/s on `wall`, into `sink`. Returns the heat that the wall gets, W."""
        net.transfer(self.vapour, sink, rate)
        return net.transfer(self.latent, wall, rate * moist.LATENT_HEAT)


class CabinAir(cosim.Subsystem):
    """A cabin's air and fittings at one temperature, with the vapour in the air.

    Vapour beyond saturation condenses on the fittings, and evaporates again once the air dries. The
    air is well mixed and its pressure is steady. Walls that are colder than the air, frost, leaks,
    the vapour's own heat capacity and moisture that soaks into fabrics are left out.
    """

    class Parameters(cosim.Parameters):
        volume: float = cosim.quantity("m^3", "the free volume", above=0)
        capacity: float = cosim.quantity(
            "J/K", "the heat capacity of the fittings, besides the air's", default="0 J/K", source="none", at_least=0
        )
        pressure: float = cosim.quantity(
            "Pa", "the total pressure", default="1 atm", source="assumed", at_least=1e4, at_most=1e6
        )
        initial_temperature: float = initial_temperature("22 degC")
        initial_humidity: float = cosim.fraction("its relative humidity at the start", default="50 %", source="assumed")
        power: cosim.Profile = cosim.profile("W", "the dry heat of equipment in it", default="0 W", source="no load")
        moisture: cosim.Profile = cosim.flow(
            "vapour from other sources than the crew; it brings its own latent heat", default="0 kg/s", source="none"
        )

        @property
        def initial_vapour_pressure(self) -> float:
            return self.initial_humidity * moist.saturation_pressure(self.initial_temperature).value

        @model_validator(mode="after")
        def _holds_air(self) -> Self:
            if self.initial_temperature < 150.0:
                raise cosim.RefusalError("initial_temperature", "is below 150 K, too cold for air. Was degC meant?")
            if self.initial_vapour_pressure >= self.pressure:
                message = "puts the vapour's pressure above the cabin's. Lower it, or the initial_temperature."
                raise cosim.RefusalError("initial_humidity", message)
            return self

    p: Parameters
    ports = {"body": "the air and the fittings"}
    channels = {
        "temperature": cosim.Channel("K", "the air and the fittings"),
        "humidity": cosim.Channel("", "the relative humidity", share=True),
        "dew_point": cosim.Channel("K", "below this, a surface gets wet"),
        "standing_water": cosim.Channel("kg", "the water that has condensed on the fittings"),
        "power": cosim.Channel("W", "its equipment's load"),
    }

    def build(self) -> None:
        net, p = self.net, self.p
        air_mass = (p.pressure - p.initial_vapour_pressure) * p.volume / moist.AIR_GAS_CONSTANT / p.initial_temperature
        at_constant_volume = moist.AIR_SPECIFIC_HEAT - moist.AIR_GAS_CONSTANT
        body = net.node(p.capacity + air_mass * at_constant_volume, p.initial_temperature)
        mass_per_pascal = p.volume / moist.VAPOUR_GAS_CONSTANT / cosim.maximum(body.temperature, 1.0)
        start = p.initial_vapour_pressure * p.volume / moist.VAPOUR_GAS_CONSTANT / p.initial_temperature
        self._typical = moist.saturation_pressure(295.0).value * p.volume / moist.VAPOUR_GAS_CONSTANT / 295.0
        vapour = net.store(start, scale=_HUMIDITY_PER_KELVIN * self._typical)
        vapour.settles = True  # a steady or periodic start finds the humidity too
        latent = net.store(start * moist.LATENT_HEAT, cosim.ENERGY, scale=math.inf)
        air = MoistAir(body.temperature, body.state, p.pressure, vapour / mass_per_pascal, vapour, latent)
        self.expose("body", air)
        moisture = self.mass_flow("moisture", Tank.DENSITY)
        air.humidify(net, net.account("vapour", cosim.WATER), net.account("moisture"), moisture)
        saturated = moist.saturation_pressure(air.temperature) * mass_per_pascal
        self.publish("temperature", air.temperature)
        humidity = self.publish("humidity", cosim.clip(vapour / saturated, 0.0, 1.0))
        self.publish("dew_point", cosim.minimum(moist.dew_point(air.vapour_pressure), air.temperature))
        self._wet_the_fittings(air, saturated, humidity)
        self.draw_power(cosim.maximum(self.publish("power", net.heat(air, self.signal("power"))), 0.0))
        self.warn_when(
            (air.temperature < _STATED_RANGE[0]) | (air.temperature > _STATED_RANGE[1]),
            "the air has left 0 to 100 degC. Its humidity takes no account of frost or of boiling.",
        )

    def _wet_the_fittings(self, air: MoistAir, saturated: cosim.Signal, humidity: cosim.Signal) -> None:
        standing = self.net.store(0.0, scale=self._typical)
        condensing = cosim.maximum(air.vapour - saturated, 0.0) / _CONDENSING_TIME
        air.condense(self.net, standing, air, condensing - standing * (1 - humidity) / _DRYING_TIME)
        self.publish("standing_water", cosim.maximum(standing, 0.0))
        wet = standing > _WET * self._typical
        self.log_when(wet, "wet", "dry", rearm=standing < _WET * self._typical / 2)
        self.warn_when(
            wet, "the air is saturated, and water condenses in the cabin. Give it a colder condensing_exchanger."
        )
