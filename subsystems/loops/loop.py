"""A pumped loop: a fluid, a flow, and parts in order of flow."""

from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import ValidatorFunctionWrapHandler, WrapValidator

import cosim
from subsystems.fluids import LoopPart, Stream, Volume, fluid_name, fluid_of
from subsystems.loops.common import fluid_mass
from subsystems.loops.valves import Valve


@dataclass(frozen=True)
class Station:
    """One entry of a loop's parts: a part, or one side of it."""

    part: LoopPart
    side: str = ""

    def __str__(self) -> str:
        return f"{self.part.name}.{self.side}".rstrip(".")


def find_station(asker: cosim.Subsystem, key: str, address: str) -> Station:
    """The part that an entry of the list `key` names."""
    name, _, side = address.partition(".")
    part = asker.partner(key, cosim.Subsystem, name or ".")
    if not isinstance(part, LoopPart):
        asker.refuse(key, f"no coolant flows through {name}. To cool a node, list a cold_plate that is on it.")
    if side not in (part.sides or ("",)):
        choices = ", ".join(f"{name}.{side}" for side in part.sides) or name
        asker.refuse(key, f"{address[:60]!r} is not a way through {name}. Write {choices}.")
    return Station(part, side)


def _name_or_station(given: Any, read: ValidatorFunctionWrapHandler) -> Any:
    """An assembly may pass stations that it has found itself."""
    return given if isinstance(given, Station) else read(given)


class Loop(cosim.Subsystem):
    """A coolant that is pumped through parts in order, and from the last back to the first.

    There is no pressure solution: the flow is imposed, valves split it, and it stops when the
    loop has pumps and none of them runs. The coolant stays liquid. Freezing is a broken limit,
    but does not block the flow.
    """

    class Parameters(cosim.Parameters):
        fluid: str = fluid_name()
        flow: cosim.Profile = cosim.flow("its flow; one by volume is measured at the initial temperature")
        parts: list[Annotated[str, WrapValidator(_name_or_station)]] = cosim.setting(
            "its parts in order of flow; an exchanger as NAME.hot or NAME.cold, a valve as NAME.split and NAME.join"
        )
        fluid_mass: float = fluid_mass("0.2 kg")
        initial_temperature: float = cosim.quantity(
            "K", "the temperature of the coolant and its parts at the start", default="20 degC", source="assumed"
        )
        inlet_temperature: cosim.Profile | None = cosim.profile(
            "K", "makes it an open circuit that is fed at this temperature, as on a test stand", default=None
        )

    p: Parameters
    channels = {
        "flow": cosim.Channel("kg/s", "its flow"),
        "temperature": cosim.Channel("K", "the coolant after the last part"),
        "coldest": cosim.Channel("K", "the coldest coolant"),
        "hottest": cosim.Channel("K", "the hottest coolant"),
    }

    def build(self) -> None:
        self.fluid = fluid = fluid_of(self)
        stations = self._stations()
        self._check_branches(stations)
        for station in stations:
            self._seat(station)
        pumps = [station.part.delivery for station in stations if station.part.delivery is not None]
        rate = self.mass_flow("flow", fluid.at(fluid.density, self.p.initial_temperature))
        stream, end = self._source(self.publish("flow", rate * (cosim.maximum(*pumps) if pumps else 1.0)))
        temperatures = [stream.temperature]
        for station in stations:
            stream = station.part.outlets[station.side] = station.part.conduct(stream, station.side)
            temperatures += [stream.temperature, *station.part.within]
        stream.end_in(self.net, end)
        self.publish("temperature", stream.temperature)
        self._watch_range(list(dict.fromkeys(temperatures)))

    def _stations(self) -> list[Station]:
        entries: list[Any] = self.p.parts
        if not entries:
            self.refuse("parts", "is empty. List the parts in order of flow, such as [pump, plate, radiator].")
        if len(entries) > 2 and entries[0] == entries[-1]:
            entries = entries[:-1]  # the way back to the first part may be written out
        return [entry if isinstance(entry, Station) else find_station(self, "parts", entry) for entry in entries]

    def _check_branches(self, stations: list[Station]) -> None:
        """Every split must join again, the innermost first."""
        apart: list[LoopPart] = []
        for station in stations:
            name = station.part.name
            if not isinstance(station.part, Valve):
                continue
            if station.side == "split":
                apart.append(station.part)
            elif station.part not in apart:
                self.refuse("parts", f"has {station} with no {name}.split before it. Put that first.")
            elif station.part is not apart[-1]:
                self.refuse("parts", f"does not close: {apart[-1].name}.join must come before {station}.")
            elif station.side == "join":
                apart.pop()
        if apart:
            name = apart[-1].name
            self.refuse("parts", f"does not close: what {name} splits off never returns. Add {name}.join.")

    def _seat(self, station: Station) -> None:
        taken = station.part.seats.get(station.side)
        if taken is self:
            self.refuse("parts", f"has {station} twice. Coolant passes each part once.")
        if taken is not None:
            self.refuse("parts", f"{station} is in the loop {taken.name} already. Join two loops by an exchanger.")
        station.part.join(self, station.side)

    def _source(self, rate: cosim.Signal) -> tuple[Stream, cosim.Node | cosim.State]:
        """The stream that enters the first part, and the place where the last part's ends."""
        if self.p.inlet_temperature is not None:
            outside = self.net.account("coolant")
            return Stream.supplied(self.fluid, rate, self.signal("inlet_temperature"), outside), outside
        accumulator = Volume(self.net, self.fluid, self.p.fluid_mass, self.p.initial_temperature)
        return accumulator.outflow(rate), accumulator.node

    def _watch_range(self, temperatures: list[cosim.Signal]) -> None:
        fluid = self.fluid
        self.publish("coldest", _extreme(cosim.minimum, temperatures))
        hottest = self.publish("hottest", _extreme(cosim.maximum, temperatures))
        self.require("coldest", "the coolant freezes", at_least=fluid.freezes_at)
        if fluid.valid_to < float("inf"):
            self.warn_when(
                hottest > fluid.valid_to,
                f"the coolant passed {fluid.valid_to:.0f} K, where the data for liquid {fluid.name} end",
            )


def _extreme(pick: Any, values: list[cosim.Signal]) -> cosim.Signal:
    """By halves, so that a loop of any length makes a shallow formula."""
    if len(values) == 1:
        return values[0]
    half = len(values) // 2
    return cosim.as_signal(pick(_extreme(pick, values[:half]), _extreme(pick, values[half:])))
