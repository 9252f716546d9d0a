"""Coolant on its way from one well-mixed volume to the next.

A stream holds no heat. It lists where each watt that it carries comes from, and the volume that
it ends in books them all, so energy is conserved whatever happens to it on the way.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import cosim
from subsystems.fluids.properties import DATUM, Fluid

TRICKLE = 1e-9  # kg/s; guards a division by the flow

Place = cosim.Node | cosim.State


@dataclass(frozen=True, eq=False)
class Stream:
    """Each method returns a new stream. Use a stream once: pass it on, split it or end it."""

    fluid: Fluid
    rate: cosim.Signal  # kg/s
    temperature: cosim.Signal
    enthalpy: cosim.Signal  # J/kg
    sources: tuple[tuple[Place, cosim.Signal], ...]  # W; they add up to rate x enthalpy

    @classmethod
    def supplied(cls, fluid: Fluid, rate: cosim.Value, temperature: cosim.Value, source: Place) -> Stream:
        """Fluid at an imposed temperature, whose enthalpy `source` pays for."""
        enthalpy = fluid.enthalpy(temperature)
        return cls(fluid, cosim.as_signal(rate), cosim.as_signal(temperature), enthalpy, ((source, enthalpy * rate),))

    @property
    def capacity_rate(self) -> cosim.Signal:
        """Flow x specific heat, W/K."""
        return self.rate * self.fluid.specific_heat(self.temperature)

    def effectiveness(self, conductance: cosim.Value) -> cosim.Signal:
        """1 - exp(-NTU) against a wall at one temperature. It is 1 when the flow stops."""
        capacity_rate = cosim.maximum(self.rate, TRICKLE) * self.fluid.specific_heat(self.temperature)
        return 1 - cosim.exp(conductance / -capacity_rate)

    def through(self, wall: cosim.Node, conductance: cosim.Value) -> tuple[Stream, cosim.Signal]:
        """Flow past a wall, with `conductance` W/K to it. Returns the outlet, and the heat from the wall in W."""
        outlet = self.temperature + self.effectiveness(conductance) * (wall.temperature - self.temperature)
        enthalpy = self.fluid.enthalpy(outlet)
        heat = self.rate * (enthalpy - self.enthalpy)
        return Stream(self.fluid, self.rate, outlet, enthalpy, (*self.sources, (wall, heat))), heat

    def heated(self, source: Place, rise: cosim.Value) -> tuple[Stream, cosim.Signal]:
        """Add `rise` J/kg from a node or an account. Returns the outlet, and the heat in W.

        A load in W must go on when the flow stops, so put that into a `Volume` instead.
        """
        enthalpy, heat = self.enthalpy + rise, self.rate * rise
        sources = (*self.sources, (source, heat))
        return Stream(self.fluid, self.rate, self.fluid.temperature(enthalpy), enthalpy, sources), heat

    def share(self, fraction: cosim.Value) -> Stream:
        """One branch of a split. The fractions of all the branches must add up to 1."""
        sources = tuple((place, heat * fraction) for place, heat in self.sources)
        return replace(self, rate=self.rate * fraction, sources=sources)

    def merged(self, branches: Sequence[tuple[cosim.Value, Stream]]) -> Stream:
        """What this stream has become once its branches, each with its fraction, meet again."""
        enthalpy = cosim.total(branch.enthalpy * fraction for fraction, branch in branches)
        sources = tuple(source for _, branch in branches for source in branch.sources)
        return Stream(self.fluid, self.rate, self.fluid.temperature(enthalpy), enthalpy, sources)

    def mixed(self, net: cosim.Builder, mass: float, temperature: float) -> Stream:
        """Pass through `mass` kg of fluid that starts at `temperature`. This breaks a long formula."""
        return Volume(net, self.fluid, mass, temperature).carry(self)

    def end_in(self, net: cosim.Builder, sink: Place) -> None:
        for place, heat in self.sources:
            if place is not sink:
                net.transfer(place, sink, heat, carried=True)


class Volume:
    """Well-mixed fluid, with any metal that shares its temperature: `capacity` J/K.

    `node` takes loads and links like any other. The metal counts as so much more fluid.
    """

    def __init__(self, net: cosim.Builder, fluid: Fluid, mass: float, temperature: float, capacity: float = 0) -> None:
        self._net, self.fluid = net, fluid
        # The state is the enthalpy, scaled to read nearly as the temperature does.
        specific_heat = fluid.at(fluid.specific_heat, DATUM)
        start = DATUM + fluid.at(fluid.enthalpy, temperature) / specific_heat
        state = net.node(mass * specific_heat + capacity, start).state
        self.enthalpy = (state - DATUM) * specific_heat
        self.temperature = fluid.temperature(self.enthalpy)
        self.node = cosim.Node(self.temperature, state)

    def outflow(self, rate: cosim.Value) -> Stream:
        """The stream that leaves it. The same flow must end in `node`."""
        rate = cosim.as_signal(rate)
        return Stream(self.fluid, rate, self.temperature, self.enthalpy, ((self.node, rate * self.enthalpy),))

    def carry(self, inlet: Stream) -> Stream:
        inlet.end_in(self._net, self.node)
        return self.outflow(inlet.rate)
