"""The base of every subsystem that coolant flows through."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar

import cosim
from subsystems.fluids.custom import fluid_name, fluid_of
from subsystems.fluids.friction import PRESSURE_DROP, RatedDrop
from subsystems.fluids.liquid_range import watch_range, watch_walls
from subsystems.fluids.properties import DATUM, Fluid
from subsystems.fluids.stream import Stream

_SUPPLY = ("inlet_temperature", "flow")


class SupplyParameters(cosim.Parameters):
    """The fixed supply of a part that is in no loop. A type may declare them again, with its own defaults."""

    inlet_temperature: cosim.Profile | None = cosim.profile(
        "K", "the temperature of a fixed supply, outside a loop", default=None
    )
    flow: cosim.Profile | None = cosim.flow("the flow of a fixed supply, outside a loop", default=None)
    fluid: str = fluid_name(meaning="the coolant of a fixed supply")
    rated_drop: RatedDrop | None = cosim.setting(
        "its pressure drop at one flow, in place of any that its geometry gives", default=None
    )


@dataclass
class Passage:
    """One way through a part. The part says what the coolant meets there, and its loop what flow it was given."""

    drop: cosim.Value = 0.0  # Pa
    walls: list[cosim.Signal] = field(default_factory=list)  # the temperatures of those that can be the colder
    full_flow: cosim.Signal | None = None  # kg/s with a pump running and no bypass; known by the time of `carry`


class LoopPart(cosim.Subsystem):
    """A subsystem that takes its coolant from the loop that lists it or, in none, from a supply of its own.

    A type makes its nodes and ports in `build`, and writes `carry`. The channels
    `inlet_temperature`, `outlet_temperature` and `flow` are published for it, if it declares them. On its
    own supply it also gets `coldest_coolant` and `hottest_coolant`, and a loop's checks on them.
    Its `pressure_drop` follows its `rated_drop`, or else is what `carry` puts into `coolant_passages[""]`.
    """

    Parameters: ClassVar[type[cosim.Parameters]] = SupplyParameters
    sides: ClassVar[tuple[str, ...]] = ()  # for a part that a loop lists more than once, as NAME.SIDE

    loop: cosim.Subsystem | None = None  # known by the time of `carry`
    delivery: cosim.Signal | None = None  # for a pump: the share of the loop's flow that it keeps up
    within: tuple[cosim.Signal, ...] = ()  # coolant temperatures inside it that its outlet may hide

    @cached_property
    def seats(self) -> dict[str, cosim.Subsystem]:
        """The loop that each side is in. A part without sides has the one side ""."""
        return {}

    @cached_property
    def outlets(self) -> dict[str, Stream]:
        """What leaves each side, for sensors."""
        return {}

    @cached_property
    def coolant_passages(self) -> defaultdict[str, Passage]:
        """One for each side."""
        return defaultdict(Passage)

    def carry(self, inlet: Stream) -> Stream:
        """Called once, after `build`, with the coolant that enters. Returns the coolant that leaves."""
        raise NotImplementedError

    def start_temperature(self) -> float:
        """For `carry`: its own `initial_temperature`, or else its loop's, the mission's or its supply's."""
        for holder in (self, self.loop):
            if holder is not None and getattr(holder.p, "initial_temperature", None) is not None:
                return float(holder.p.initial_temperature)
        initial = self.mission.initial
        return self._supply_temperature() if initial is None or initial.temperature is None else initial.temperature

    def join(self, loop: cosim.Subsystem, side: str, fluid: Fluid) -> None:
        """Take a place in a loop of that fluid. Whatever is said of a fixed supply would now have no effect."""
        unused = f"is for a fixed supply, but {self.name} is in the loop {loop.name}"
        for key in _SUPPLY:
            if key in self.p.model_fields_set and getattr(self.p, key) is not None:
                self.refuse(key, f"{unused}. Remove it.")
        if "fluid" in self.p.model_fields_set and fluid_of(self) is not fluid:
            self.refuse("fluid", f"{unused}, which holds {fluid.name}. Remove it.")
        for event in self.mission.timeline:
            for change in event.changes:
                if change.target == self.name and change.key in _SUPPLY:
                    self.refuse("set", f"{self.name}.{change.key} {unused}. Remove it.", event)
        self.loop = self.seats[side] = loop

    def conduct(self, inlet: Stream, side: str = "") -> Stream:
        """`carry`, with the common channels. A part with sides writes this instead."""
        for name, value in (("inlet_temperature", inlet.temperature), ("flow", inlet.rate)):
            if name in self.channels:
                self.publish(name, value)
        outlet = self.carry(inlet)
        if "outlet_temperature" in self.channels:
            self.publish("outlet_temperature", outlet.temperature)
        return outlet

    def pass_coolant(self, inlet: Stream, full_flow: cosim.Signal, side: str = "") -> Stream:
        """For its loop: `conduct`, with the pressure drop of a part that has no sides."""
        passage = self.coolant_passages[side]
        passage.full_flow = full_flow
        if not self.sides and self.channels.get("pressure_drop", PRESSURE_DROP) is PRESSURE_DROP:
            # First, so that a type's own channel of this name replaces it.
            self.publish("pressure_drop", cosim.Deferred(lambda: passage.drop), PRESSURE_DROP)
        self.outlets[side] = outlet = self.conduct(inlet, side)
        if not self.sides and isinstance(rated := getattr(self.p, "rated_drop", None), RatedDrop):
            passage.drop = rated.at(inlet.fluid, inlet.rate, (inlet.temperature + outlet.temperature) / 2)
        return outlet

    def connect(self) -> None:
        if self.loop is None:
            inlet = self.supply()
            outlet = self.pass_coolant(inlet, inlet.rate)
            outlet.end_in(self.net, self.net.account("coolant"))
            watch_range(self, inlet.fluid, [inlet.temperature, *self.within, outlet.temperature], "_coolant")
            watch_walls(self, inlet.fluid, self.coolant_passages[""].walls)

    def supply(self) -> Stream:
        """The fixed supply. A flow by volume is measured at the inlet's first temperature."""
        for key in _SUPPLY:
            if getattr(self.p, key, None) is None:
                fix = ", or give it inlet_temperature and flow" if hasattr(self.p, key) else ""
                self.refuse("", f"is in no loop, so nothing flows through it. List it in a loop's parts{fix}.")
        fluid = fluid_of(self)
        rate = self.mass_flow("flow", fluid.at(fluid.density, self._supply_temperature()))
        return Stream.supplied(fluid, rate, self.signal("inlet_temperature"), self.net.account("coolant"))

    def _supply_temperature(self) -> float:
        inlet = getattr(self.p, "inlet_temperature", None)
        return inlet.course.at(0.0) if isinstance(inlet, cosim.Profile) else DATUM
