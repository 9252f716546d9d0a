"""A plug-in type for the smooth chain."""

import math

import cosim


class SwingingNode(cosim.Subsystem):
    """A node whose load is power x (1 + sin(2 pi t / period))."""

    class Parameters(cosim.Parameters):
        capacity: float = cosim.quantity("J/K", "its heat capacity", above=0)
        initial_temperature: float = cosim.quantity("K", "its temperature at the start")
        power: float = cosim.quantity("W", "its mean load")
        period: float = cosim.quantity("s", "the period of its load", above=0)

    p: Parameters
    channels = {"temperature": cosim.Channel("K", "its temperature")}

    def build(self) -> None:
        body = self.net.node(self.p.capacity, self.p.initial_temperature)
        self.net.heat(body, self.p.power * (1 + cosim.sin(self.net.time * (2 * math.pi / self.p.period))))
        self.expose("body", body)
        self.publish("temperature", body.temperature)
