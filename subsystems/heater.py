"""A heater on a thermostat."""

import math
from typing import Self

from pydantic import model_validator

import cosim

_CLEAR_OF_THE_BAND = 0.1  # of its width: this far above it, a node that cools asks nothing of the heater


class HeaterParameters(cosim.Parameters):
    power: cosim.Profile = cosim.profile("W", "its heat when on", at_least=0)
    on_below: float = cosim.quantity("K", "the temperature at which it comes on", live=True)
    off_above: float = cosim.quantity("K", "the temperature at which it goes off", live=True)

    @model_validator(mode="after")
    def _has_a_dead_band(self) -> Self:
        if self.off_above <= self.on_below:
            raise cosim.RefusalError("off_above", "must be above on_below, or the heater would chatter.")
        return self


HEATER_CHANNELS = {
    "power": cosim.Channel("W", "its heat"),
    "on": cosim.Channel("", "1 while it heats; the mean is its duty", states=("off", "on")),
    "energy": cosim.Channel("J", "the energy that it has used so far", us_unit="Wh"),
}
HEATER_FAULTS = {"element": "it gives no heat", "thermostat": "it stays on"}


def switched_power(
    heater: cosim.Subsystem, sensed: cosim.Signal, able: cosim.Signal, stuck: cosim.Signal
) -> cosim.Signal:
    """The heat of a type with the parameters, channels and faults above. This publishes those channels."""
    low, high = heater.signal("on_below"), heater.signal("off_above")
    wanted = cosim.thermostat(heater.net, sensed, low, cosim.maximum(low, high))
    crossed = heater.watch(high <= low)

    def stop_if_crossed() -> cosim.Agent:
        yield crossed.holds()
        values = f"on_below at {low.value:.2f} K and off_above at {high.value:.2f} K"
        raise cosim.SimulationError(heater.env.now, heater.name, f"the timeline left {values}. Keep off_above higher.")

    heater.start(stop_if_crossed())
    on = able * cosim.maximum(wanted, stuck)
    power = heater.publish("power", heater.publish("on", on) * heater.signal("power"))
    heater.publish("energy", heater.net.total_so_far(power, scale=math.inf))
    return power


class Heater(cosim.Subsystem):
    """An electric heater on a thermostat.

    It starts off, unless its node is already too cold. Its sensor has no lag and it has no mass.
    """

    class Parameters(HeaterParameters):
        node: str = cosim.reference("the port that it warms")
        sensor: str | None = cosim.reference("the port that it senses, if that is another", default=None)

    p: Parameters
    channels = {
        **HEATER_CHANNELS,
        "capacity_used": cosim.Channel(
            "", "the heat that would hold its node in the thermostat's band, over its power", share=True
        ),
    }
    faults = HEATER_FAULTS

    def build(self) -> None:
        warmed = self.port("node")
        sensed = self.port("sensor") if self.p.sensor else warmed
        able = 1 - self.failed("element")
        power = switched_power(self, sensed.temperature, able, self.failed("thermostat"))
        self.draw_power(self.net.heat(warmed, power, "heater"))
        low, high = self.signal("on_below"), self.signal("off_above")
        # A sensor elsewhere lags, and so does not tell how warm the heated node would have to be.
        held = cosim.maximum(warmed.temperature, low) if sensed.state is warmed.state else warmed.temperature
        clear = high + _CLEAR_OF_THE_BAND * cosim.maximum(high - low, 1e-3)
        needed = self.net.switch(on=sensed.temperature < high, off=sensed.temperature > clear)
        self.report_capacity(needed * (power - warmed.heat_at(held)), able * self.signal("power"))
