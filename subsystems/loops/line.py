"""A length of tubing."""

import math

import cosim
from subsystems.fluids import Stream, SupplyParameters, Volume
from subsystems.loops.common import INLET, OUTLET, Part, dry_capacity, own_initial_temperature


class Line(Part):
    """A tube that delays the coolant, and leaks heat to its surroundings.

    It is a row of mixed volumes. The mean delay is exact; a sharp front spreads by the delay
    over the square root of their number. There is no pressure drop and no conduction along it.
    """

    class Parameters(SupplyParameters):
        length: float = cosim.quantity("m", "its length", above=0)
        bore: float = cosim.quantity("m", "its inner diameter", above=0, us_unit="in")
        capacity: float = dry_capacity()
        surroundings: cosim.Profile | str | None = cosim.terminal("what it leaks heat to", default=None)
        conductance: float | None = cosim.quantity(
            "W/K", "from the whole line to its surroundings", default=None, at_least=0, live=True
        )
        segments: int = cosim.count("its volumes", default=8, source="assumed", above=0, at_most=500)
        initial_temperature: float | None = own_initial_temperature()

    p: Parameters
    channels = {
        "inlet_temperature": INLET,
        "outlet_temperature": OUTLET,
        "heat": cosim.Channel("W", "the heat that leaks into the coolant"),
    }

    def build(self) -> None:
        if (self.p.surroundings is None) != (self.p.conductance is None):
            missing = "conductance" if self.p.conductance is None else "surroundings"
            self.refuse(missing, "is missing. A heat leak needs both surroundings and a conductance.")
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
        return inlet
