"""The circuit that joins parts: it imposes the flow and passes the stream from each part to the next."""

from typing import Annotated, Any

from pydantic import ValidatorFunctionWrapHandler, WrapValidator

import cosim
from subsystems.fluids import Stream, Volume, fluid_name, fluid_of
from subsystems.fluids.liquid_range import COLDEST, COLDEST_WALL, HOTTEST, watch_range, watch_walls
from subsystems.loops.common import fluid_mass
from subsystems.loops.duty import share_duty
from subsystems.loops.pressure import load_pumps, pressure_drop, watch_drive
from subsystems.loops.route import Station, check_route, find_station


def _name_or_station(given: Any, read: ValidatorFunctionWrapHandler) -> Any:
    """An assembly may pass stations that it has found itself."""
    return given if isinstance(given, Station) else read(given)


class Loop(cosim.Subsystem):
    """A coolant that is pumped through parts in order, and from the last back to the first.

    There is no pressure solution: the flow is imposed, valves split it, and it stops when the
    loop has pumps and none of them runs. The coolant stays liquid. Freezing, in the stream or on
    a wall, and boiling are broken limits, but do not block the flow.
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
        boils_at: float | None = cosim.quantity(
            "K", "where its coolant boils at the loop's pressure; by default the fluid's own", default=None, above=0
        )

    p: Parameters
    channels = {
        "flow": cosim.Channel("kg/s", "its flow"),
        "temperature": cosim.Channel("K", "the coolant after the last part"),
        "coldest": COLDEST,
        "hottest": HOTTEST,
        "coldest_wall": COLDEST_WALL,
        "pressure_drop": cosim.Channel("Pa", "the pressure that is lost once round it", us_unit="psi"),
    }

    def build(self) -> None:
        self.fluid = fluid = fluid_of(self)
        self._route = stations = self._stations()
        check_route(self, "parts", stations)
        for station in stations:
            station.part.join(self, station.side, fluid)
        pumps = [station.part.delivery for station in stations if station.part.delivery is not None]
        rate = self.mass_flow("flow", fluid.at(fluid.density, self.p.initial_temperature))
        flow = self.publish("flow", rate * (cosim.maximum(*pumps) if pumps else 1.0))
        stream, end = self._source(flow)
        temperatures = [stream.temperature]
        for station in stations:
            stream = station.part.pass_coolant(stream, rate, station.side)
            temperatures += [stream.temperature, *station.part.within]
        stream.end_in(self.net, end)
        self.publish("temperature", stream.temperature)
        watch_range(self, fluid, temperatures, boils_at=self.p.boils_at)
        load_pumps(stations, self.publish("pressure_drop", pressure_drop(stations)))
        watch_drive(self, stations, flow)
        if self.parent is None:  # an assembly knows better what its radiator is for
            share_duty(stations, stream)

    def connect(self) -> None:
        """An exchanger's walls are known only once both its loops are built."""
        watch_walls(self, self.fluid, [wall for station in self._route for wall in station.passage.walls])

    def _stations(self) -> list[Station]:
        entries: list[Any] = self.p.parts
        if not entries:
            self.refuse("parts", "is empty. List the parts in order of flow, such as [pump, plate, radiator].")
        if len(entries) > 2 and entries[0] == entries[-1]:
            entries = entries[:-1]  # the way back to the first part may be written out
        return [entry if isinstance(entry, Station) else find_station(self, "parts", entry) for entry in entries]

    def _source(self, rate: cosim.Signal) -> tuple[Stream, cosim.Node | cosim.State]:
        """The stream that enters the first part, and the place where the last part's ends."""
        if self.p.inlet_temperature is not None:
            outside = self.net.account("coolant")
            return Stream.supplied(self.fluid, rate, self.signal("inlet_temperature"), outside), outside
        accumulator = Volume(self.net, self.fluid, self.p.fluid_mass, self.p.initial_temperature)
        return accumulator.outflow(rate), accumulator.node
