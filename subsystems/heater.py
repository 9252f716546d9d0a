"""A heater on a thermostat."""

from typing import Self

from pydantic import model_validator

import cosim


class Heater(cosim.Subsystem):
    """An electric heater on a thermostat.

    It starts off, unless its node is already too cold. Its sensor has no lag and it has no mass.
    """

    class Parameters(cosim.Parameters):
        node: str = cosim.reference("the port that it warms")
        sensor: str | None = cosim.reference("the port that it senses, if that is another", default=None)
        power: cosim.Profile = cosim.profile("W", "its heat when on", at_least=0)
        on_below: float = cosim.quantity("K", "the temperature at which it comes on", live=True)
        off_above: float = cosim.quantity("K", "the temperature at which it goes off", live=True)

        @model_validator(mode="after")
        def _has_a_dead_band(self) -> Self:
            if self.off_above <= self.on_below:
                raise cosim.RefusalError("off_above", "must be above on_below, or the heater would chatter.")
            return self

    p: Parameters
    channels = {
        "power": cosim.Channel("W", "its heat"),
        "on": cosim.Channel("", "1 while it heats; the mean is its duty", states=("off", "on")),
    }
    faults = {"element": "it gives no heat", "thermostat": "it stays on"}

    def build(self) -> None:
        warmed = self.port("node")
        sensed = self.port("sensor") if self.p.sensor else warmed
        wanted = cosim.thermostat(self.net, sensed.temperature, self.signal("on_below"), self.signal("off_above"))
        on = (1 - self.failed("element")) * cosim.maximum(wanted, self.failed("thermostat"))
        self.publish("on", on)
        self.publish("power", self.net.heat(warmed, on * self.signal("power"), "heater"))
