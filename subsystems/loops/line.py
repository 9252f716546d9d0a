"""A length of tubing."""

import math

import cosim
from subsystems.fluids import Stream, SupplyParameters, Volume, tube_drop
from subsystems.loops.common import THROUGH, Part, dry_capacity, own_initial_temperature


class Line(Part):
    """A tube that delays the coolant, and leaks heat to its surroundings.

    It is a row of mixed volumes. The mean delay is exact; a sharp front spreads by the delay
    over the square root of their number. Its friction is that of developed flow, laminar or
    turbulent. There is no conduction along it.
    """

    class Parameters(SupplyParameters):
        length: float = cosim.quantity("m", "its length", above=0)
        bore: float = cosim.quantity("m", "its inner diameter", above=0, us_unit="in")
        roughness: float = cosim.quantity(
            "m", "that of its bore", default="0 m", source="assumed smooth", at_least=0, us_unit="in"
        )
        loss_coefficient: float = cosim.quantity(
            "", "the velocity heads that its bends and fittings lose", default=0, source="none", at_least=0
        )
        capacity: float = dry_capacity()
        surroundings: cosim.Profile | str | None = cosim.terminal("what it leaks heat to", default=None)
        conductance: float | None = cosim.quantity(
            "W/K", "from the whole line to its surroundings", default=None, at_least=0, live=True
        )
        segments: int = cosim.count("its volumes", default=8, source="assumed", above=0, at_most=500)
        initial_temperature: float | None = own_initial_temperature()

    p: Parameters
    channels = {
        **THROUGH,
        "heat": cosim.Channel("W", "the heat that leaks into the coolant"),
    }

    def build(self) -> None:
        if (self.p.surroundings is None) != (self.p.conductance is None):
            missing = "conductance" if self.p.conductance is None else "surroundings"
            self.refuse(missing, "is missing. A heat leak needs both surroundings and a conductance.")
        if self.p.roughness > 0.05 * self.p.bore:
            self.refuse("roughness", "is over 5 % of the bore, where the friction law ends. Lower it.")
        self._outside = None if self.p.surroundings is None else self.terminal("surroundings")

    def carry(self, inlet: Stream) -> Stream:
        p, fluid, start = self.p, inlet.fluid, self.start_temperature()
        mass = fluid.at(fluid.density, start) * math.pi / 4 * p.bore**2 * p.length
        volumes = [
            Volume(self.net, fluid, mass / p.segments, start, p.capacity / p.segments) for _ in range(p.segments)
        ]
        leaks = []
        for volume in volumes:
            inlet = volume.carry(inlet)
            if self._outside is not None:
                leaks.append(self.net.conductor(self._outside, volume.node, self.signal("conductance") / p.segments))
        self.publish("heat", cosim.total(leaks))
        self.coolant_passages[""].drop = self._drop(inlet, volumes)
        return inlet

    def _drop(self, outlet: Stream, volumes: list[Volume]) -> cosim.Signal:
        p, fluid, rate = self.p, outlet.fluid, outlet.rate
        friction = (tube_drop(fluid, rate, v.temperature, p.bore, p.length / p.segments, p.roughness) for v in volumes)
        fittings = (rate / (math.pi / 4 * p.bore**2)) ** 2 * (p.loss_coefficient / 2)
        return cosim.total(friction) + fittings * (1 / fluid.density(outlet.temperature))
