"""A counterflow heat exchanger between two streams."""

from typing import Self

import numpy as np
from pydantic import model_validator

import cosim
from subsystems.fluids import PRESSURE_DROP, RatedDrop, Stream, Volume
from subsystems.fluids.stream import TRICKLE
from subsystems.loops.common import Part, dry_capacity, fluid_mass, own_initial_temperature

MOST_EFFECTIVE = 0.9999  # no finite exchanger reaches 1
_FLOWING = 1e3 * TRICKLE

# y coth y, which is smooth through zero and is |y| beyond these ends.
_Y = np.sinh(np.linspace(-3.0, 3.0, 300))
_Y_COTH_Y = cosim.Table(_Y, _Y / np.tanh(_Y), smooth=True, extend=True)


def counterflow(conductance: cosim.Value, first: cosim.Value, second: cosim.Value) -> cosim.Signal:
    """Effectiveness x the lesser capacity rate, W/K, from UA and the two capacity rates.

    This is the effectiveness-NTU relation with neither a minimum nor 0/0 at equal rates: with
    a = UA / 2 C1 and b = UA / 2 C2 it is UA / (a + b + (a - b) coth(a - b)).
    """
    half = cosim.as_signal(conductance) / 2
    a, b = half / first, half / second
    return conductance / (a + b + _Y_COTH_Y(a - b))


class Exchanger(Part):
    """A counterflow exchanger, whose sides NAME.hot and NAME.cold may be in the same loop or in two.

    Its effectiveness follows the two flows by the effectiveness-NTU relation. The sides are
    alike, and heat goes either way. Its mass sits at its two outlets. It has no conduction along
    it and no leak.
    """

    class Parameters(cosim.Parameters):
        conductance: float | None = cosim.quantity("W/K", "its UA", default=None, at_least=0, live=True)
        effectiveness: float | None = cosim.quantity(
            "",
            "its effectiveness with rated_flow on both sides, in place of a conductance",
            default=None,
            at_least=0,
            at_most=MOST_EFFECTIVE,
            live=True,
        )
        rated_flow: float | None = cosim.quantity(
            "kg/s", "the flow by mass at which its conductance or effectiveness holds", default=None, above=0
        )
        flow_exponent: float = cosim.quantity(
            "",
            "each side's film goes as (flow / rated_flow) to this power",
            default=0,
            source="laminar flow at a constant Nusselt number",
            at_least=0,
            at_most=1,
        )
        rated_temperature: float | None = cosim.quantity(
            "K", "the mean temperature of its rating; if given, the films follow flow / viscosity", default=None
        )
        rated_drop: RatedDrop | None = cosim.setting("the pressure drop of each side, at one flow", default=None)
        cold_rated_drop: RatedDrop | None = cosim.setting("that of the cold side, if it differs", default=None)
        fluid_mass: float = fluid_mass("0.2 kg")
        capacity: float = dry_capacity()
        initial_temperature: float | None = own_initial_temperature()

        @model_validator(mode="after")
        def _has_one_rating(self) -> Self:
            if (self.conductance is None) == (self.effectiveness is None):
                raise cosim.RefusalError("conductance", "or effectiveness must be given, and not both.")
            if self.rated_flow is None and (self.effectiveness is not None or self.flow_exponent):
                raise cosim.RefusalError("rated_flow", "is missing. Give the flow at which the rating holds.")
            return self

    p: Parameters
    sides = ("hot", "cold")
    channels = {
        "heat": cosim.Channel("W", "the heat from the hot side to the cold"),
        "effectiveness": cosim.Channel("", "the share of the most that these flows could exchange", share=True),
        "hot_outlet": cosim.Channel("K", "the coolant that leaves the hot side"),
        "cold_outlet": cosim.Channel("K", "the coolant that leaves the cold side"),
        "pressure_drop": cosim.Channel("Pa", "the greater of its sides' pressure drops", us_unit="psi"),
        "hot_pressure_drop": PRESSURE_DROP,
        "cold_pressure_drop": PRESSURE_DROP,
    }

    def build(self) -> None:
        self._passages: dict[str, tuple[Stream, Volume]] = {}

    def conduct(self, inlet: Stream, side: str = "") -> Stream:
        start = self.p.initial_temperature or self.seats[side].p.initial_temperature
        volume = Volume(self.net, inlet.fluid, self.p.fluid_mass / 2, start, self.p.capacity / 2)
        self._passages[side] = (inlet, volume)
        self.publish(f"{side}_outlet", volume.temperature)
        if rated := (self.p.cold_rated_drop if side == "cold" else None) or self.p.rated_drop:
            drop = rated.at(inlet.fluid, inlet.rate, (inlet.temperature + volume.temperature) / 2)
            self.coolant_passages[side].drop = self.publish(f"{side}_pressure_drop", drop)
        if len(self._passages) == len(self.sides):
            self.publish("pressure_drop", cosim.maximum(*(self.coolant_passages[side].drop for side in self.sides)))
            self._exchange()
        return volume.carry(inlet)

    def inlet(self, side: str) -> Stream:
        """What enters a side, once its loop is built."""
        return self._passages[side][0]

    def connect(self) -> None:
        if missing := [f"{self.name}.{side}" for side in self.sides if side not in self.seats]:
            state = "has only one side in a loop" if self.seats else "is in no loop"
            self.refuse("", f"{state}. List {' and '.join(missing)} in a loop's parts.")

    def _exchange(self) -> None:
        (hot, giver), (cold, taker) = (self._passages[side] for side in self.sides)
        mean = (hot.temperature + cold.temperature) / 2
        specific_heats = {fluid: fluid.specific_heat(mean) for fluid in (hot.fluid, cold.fluid)}
        flows = [cosim.maximum(stream.rate, TRICKLE) for stream in (hot, cold)]
        first, second = flows[0] * specific_heats[hot.fluid], flows[1] * specific_heats[cold.fluid]
        conductance = self._rated_conductance(list(specific_heats.values()))
        if self.p.flow_exponent:
            conductance *= 2 / (self._resistance(flows[0], hot, giver) + self._resistance(flows[1], cold, taker))
        exchange = counterflow(conductance, first, second)
        self.publish("effectiveness", exchange / cosim.minimum(first, second))
        # A side that stands still takes nothing from the other's inlet, or it would never come to rest.
        flowing = cosim.minimum(cosim.minimum(hot.rate, cold.rate) / TRICKLE, 1.0)
        heat = flowing * exchange * (hot.temperature - cold.temperature)
        self.publish("heat", self.net.transfer(giver.node, taker.node, heat))
        if hot.fluid is not cold.fluid:  # else a wall is never colder than a stream that is judged already
            self._wet("hot", cold, exchange / first)
            self._wet("cold", hot, exchange / second)

    def _wet(self, side: str, other: Stream, approach: cosim.Signal) -> None:
        """The wall where this side leaves lies half way to the other side's inlet, while that one flows."""
        inlet, volume = self._passages[side]
        leaving = inlet.temperature + approach * (other.temperature - inlet.temperature)
        wall = cosim.where(other.rate > _FLOWING, (leaving + other.temperature) / 2, volume.temperature)
        self.coolant_passages[side].walls.append(wall)

    def _rated_conductance(self, specific_heats: list[cosim.Signal]) -> cosim.Signal:
        if self.p.effectiveness is None or self.p.rated_flow is None:
            return self.signal("conductance")
        effectiveness = self.signal("effectiveness")
        least = cosim.minimum(*specific_heats)
        if len(specific_heats) == 1:
            return least * (self.p.rated_flow * effectiveness / (1 - effectiveness))
        # NTU from the effectiveness at unequal rates; the gap keeps it clear of 0/0.
        gap = cosim.maximum(1 - least / cosim.maximum(*specific_heats), 1e-6)
        return least * self.p.rated_flow * cosim.log(1 + gap * effectiveness / (1 - effectiveness)) / gap

    def _resistance(self, flow: cosim.Signal, inlet: Stream, outlet: Volume) -> cosim.Signal:
        """One film's resistance, as a multiple of its rated value."""
        slowness = (self.p.rated_flow or 0.0) / flow
        if self.p.rated_temperature is not None:
            viscosity = inlet.fluid.viscosity
            slowness *= viscosity((inlet.temperature + outlet.temperature) / 2) / viscosity(self.p.rated_temperature)
        return slowness**self.p.flow_exponent
