"""A tube-and-fin radiator."""

import math
from typing import Self

from pydantic import model_validator

import cosim
from subsystems.fluids import Fluid, Stream, SupplyParameters, Volume, tube_drop
from subsystems.fluids.films import LAMINAR_TO, hausen, turbulent_gain
from subsystems.fluids.friction import laminar_drop
from subsystems.fluids.stream import TRICKLE
from subsystems.fluids.surroundings import exposure_of
from subsystems.loops.common import THROUGH, Part, own_initial_temperature
from subsystems.loops.sheet import Sheet, settled_heat
from subsystems.loops.valves import follow

_WIDE = 0.3  # m between tubes, at which the assumed sheet is under 80 % efficient
_MOST_OVERLOAD = 10.0
_RUN = 6  # segments between fluid volumes; a longer run would fill the Jacobian
_HEADER_SHARE = 0.25  # of the coolant in the tubes, held in those volumes; the rest counts with the sheet
_VALVE_TIME = 60.0  # s; assumed
SHEET_CAPACITY = 1800.0  # J/K for each m^2: 0.75 mm of aluminium, assumed


class Radiator(Part):
    """Parallel tubes on a sheet that radiates from one face, in segments along the flow.

    The film is Hausen's in laminar flow and Gnielinski's in turbulent. The fin efficiency is given,
    and follows neither the temperature nor the air. All segments see the same sink, and the tubes
    share the flow evenly. There is no drop across the tube wall, no conduction along the sheet,
    and no pressure drop in the headers.
    """

    class Parameters(SupplyParameters):
        area: float = cosim.quantity("m^2", "its radiating area", above=0)
        absorptivity: float = cosim.fraction("its solar absorptivity", default=0.2, source="NASA CR-73379", live=True)
        emissivity: float = cosim.fraction("its emissivity", default=0.86, source="NASA CR-73379", above=0, live=True)
        fin_efficiency: float = cosim.fraction("with all tubes open", default=0.9, source="assumed", above=0, live=True)
        tubes: int = cosim.count("its parallel tubes", default=4, source="NASA CR-73379", above=0)
        tube_length: float | None = cosim.quantity(
            "m",
            "the length of each; by default what sets them 4.6 in apart, as in NASA CR-73379",
            default=None,
            above=0,
        )
        bore: float = cosim.quantity(
            "m", "their inner diameter", default="0.34 in", source="NASA CR-73379", above=0, us_unit="in"
        )
        shut_below: float | None = cosim.quantity(
            "K", "the outlet temperature below which only tubes_left_open flow", default=None
        )
        open_above: float | None = cosim.quantity("K", "the outlet temperature above which all flow", default=None)
        tubes_left_open: int = cosim.count("the tubes that never shut", default=1, source="NASA CR-73379", above=0)
        shut_fin_efficiency: float = cosim.fraction(
            "with the other tubes shut; never more than fin_efficiency", default=0.57, source="NASA CR-73379", above=0
        )
        sink_temperature: cosim.Profile | str | None = cosim.terminal(
            "what it radiates to; by default the craft's surroundings", default=None
        )
        set_point: cosim.Profile | None = cosim.profile(
            "K", "the outlet that is asked of it; by default what its loop's valve or boiler holds", default=None
        )
        shape: str = cosim.choice(("plate", "cylinder", "sphere"), "its shape", default="plate", source="assumed")
        facing: cosim.Direction = cosim.setting(
            "a plate's normal, or a cylinder's axis", default="-z", source="assumed"
        )
        capacity: float | None = cosim.quantity(
            "J/K", "its heat capacity without coolant; by default that of 0.75 mm of aluminium", default=None, above=0
        )
        segments: int = cosim.count("its segments along the flow", default=6, source="assumed", above=0, at_most=500)
        initial_temperature: float | None = own_initial_temperature()

        @model_validator(mode="after")
        def _has_a_whole_tube_valve(self) -> Self:
            if (self.shut_below is None) != (self.open_above is None):
                missing = "open_above" if self.open_above is None else "shut_below"
                raise cosim.RefusalError(missing, "is missing. Tubes shut between open_above and shut_below.")
            if self.shut_below is not None and self.open_above is not None and self.open_above <= self.shut_below:
                raise cosim.RefusalError("open_above", "must be above shut_below.")
            if self.tubes_left_open > self.tubes:
                raise cosim.RefusalError("tubes_left_open", "is more than it has. Lower it, or raise tubes.")
            return self

        @property
        def length(self) -> float:
            return self.tube_length or self.area / self.tubes / (4.6 * 0.0254)

    p: Parameters
    channels = {
        **THROUGH,
        "heat": cosim.Channel("W", "the net heat that it rejects"),
        "sink_temperature": cosim.Channel("K", "what it radiates to"),
        "tubes_open": cosim.Channel("", "the tubes that flow"),
        "capacity_used": cosim.Channel(
            "", "the heat that would bring its loop to its set point, over what it can reject", share=True
        ),
    }
    faults = {"tube_valve": "it sticks where it is"}

    inlet: Stream
    taken: cosim.Signal  # W, from the coolant

    def build(self) -> None:
        p = self.p
        self._attached = self.net.variable(1.0)
        self._light = exposure_of(self, p.facing, p.shape) if p.sink_temperature is None else None
        self._sink = self._surroundings()
        self.publish("sink_temperature", self._sink.temperature)
        self._open, speed = cosim.as_signal(1.0), self.working("tube_valve") / _VALVE_TIME
        if p.shut_below is not None and p.open_above is not None:
            outlet = cosim.Deferred(lambda: self.outlets[""].temperature)
            self._open = follow(self.net, cosim.proportional(outlet, p.shut_below, p.open_above), speed, 1.0)
        self._tubes = self.publish("tubes_open", self._between(p.tubes_left_open, p.tubes))
        spacing = p.area / (p.tubes * p.length)
        if spacing > _WIDE and "fin_efficiency" not in p.model_fields_set:
            self.warn(f"its tubes are {spacing:.2f} m apart, too far for the default fin_efficiency. Give its own.")

    @cosim.action()
    def jettison(self, order: cosim.Parameters) -> None:
        """Let it go for good. The coolant passes it by, and it trades no more heat."""
        self._attached.set(0.0)

    def _surroundings(self) -> cosim.Node:
        if isinstance(self.p.sink_temperature, str):
            return self.port("sink_temperature")
        if self._light is None:
            return self.net.boundary(self.signal("sink_temperature"), "radiated")
        sink = self._light.sink_temperature(self.signal("absorptivity"), self.signal("emissivity"))
        return self.net.boundary(sink, "radiated")

    def _between(self, shut: cosim.Value, all_open: cosim.Value) -> cosim.Signal:
        return shut + self._open * (all_open - shut)

    def carry(self, inlet: Stream) -> Stream:
        p, fluid, start = self.p, inlet.fluid, self.start_temperature()
        held = fluid.at(fluid.density, start) * math.pi / 4 * p.bore**2 * p.length * p.tubes
        capacity = p.capacity or SHEET_CAPACITY * p.area
        capacity += (1 - _HEADER_SHARE) * held * fluid.at(fluid.specific_heat, start)
        all_open = self.signal("fin_efficiency")
        efficiency = self._between(cosim.minimum(p.shut_fin_efficiency, all_open), all_open)
        area = self._attached * efficiency * (p.area / p.segments)
        stream, rejected, walls = inlet, [], []
        for number, film in enumerate(self._films(inlet), start=1):
            root = self.net.node(capacity / p.segments, start)
            rejected.append(self.net.radiation(root, self._sink, area * self.signal("emissivity")))
            if self._light:
                rejected.append(self._light.convect(self.net, root, area))
            stream, _ = stream.through(root, self._attached * film)
            walls.append(root.temperature)
            if number % _RUN == 0 or number == p.segments:
                self.within = (stream.temperature,)  # what stands in the tubes when the flow has stopped
                mass = _HEADER_SHARE * held / math.ceil(p.segments / _RUN)
                stream = Volume(self.net, fluid, mass, start).carry(stream)
        self.publish("heat", cosim.total(rejected))
        self.inlet, self.taken = inlet, inlet.rate * (inlet.enthalpy - stream.enthalpy)
        passage = self.coolant_passages[""]
        passage.walls.append(cosim.where(self._attached, cosim.minimum(walls[0], walls[-1]), stream.temperature))
        passage.drop = self._attached * self._drop(inlet, stream)
        if p.set_point is not None:
            flow = inlet.rate if self.loop is None or passage.full_flow is None else passage.full_flow
            asked = flow * (inlet.enthalpy - fluid.enthalpy(self.signal("set_point")))
            self.report_duty(asked, self.most_heat(inlet.temperature, flow))
        return stream

    def _drop(self, inlet: Stream, outlet: Stream) -> cosim.Signal:
        """Half the length at the temperature of each end, since an oil thickens fast as it cools."""
        p, rate = self.p, inlet.rate / self._tubes
        law = laminar_drop if self._stays_laminar(inlet.fluid) else tube_drop
        return cosim.total(law(end.fluid, rate, end.temperature, p.bore, p.length / 2) for end in (inlet, outlet))

    def _films(self, inlet: Stream) -> list[cosim.Signal]:
        """Each segment's conductance: the rise along it of pi k x Nu(x), for all the open tubes."""
        p, fluid = self.p, inlet.fluid
        conductivity = fluid.conductivity(inlet.temperature)
        entrance = inlet.capacity_rate / (self._tubes * conductivity) * (4 / math.pi)  # Re Pr D, m
        lengths = [p.length * number / p.segments for number in range(1, p.segments + 1)]
        so_far = [cosim.as_signal(0.0), *(hausen(entrance / length) * length for length in lengths)]
        mean = (inlet.temperature + cosim.Deferred(lambda: self.outlets[""].temperature)) / 2
        gain = self._turbulence(fluid, inlet.rate / self._tubes, mean, so_far[-1] / p.length) * (p.length / p.segments)
        tubes = self._tubes * conductivity * math.pi
        return [tubes * (so_far[number + 1] - so_far[number] + gain) for number in range(p.segments)]

    def _turbulence(
        self, fluid: Fluid, rate: cosim.Signal, temperature: cosim.Signal, laminar: cosim.Signal
    ) -> cosim.Signal:
        if self._stays_laminar(fluid):
            return cosim.as_signal(0.0)
        return turbulent_gain(fluid, rate, temperature, math.pi * self.p.bore, laminar)

    def _stays_laminar(self, fluid: Fluid) -> bool:
        """With the whole flow in its fewest tubes, and at its thinnest. The solver is then spared some formulas."""
        flow = self.coolant_passages[""].full_flow
        most = None if flow is None else cosim.constant_of(flow)
        perimeter = math.pi * self.p.bore * self.p.tubes_left_open
        return most is not None and 4 * most < LAMINAR_TO * perimeter * fluid.least_viscosity

    def most_heat(self, inlet: cosim.Signal, flow: cosim.Signal) -> cosim.Signal:
        """The heat that it would settle at here with all tubes open, fed at `inlet` K and `flow` kg/s."""
        p, fluid = self.p, self.inlet.fluid
        flow, conductivity = cosim.maximum(flow, TRICKLE), fluid.conductivity(inlet)
        rate = flow * fluid.specific_heat(inlet)
        laminar = hausen(rate / conductivity * (4 / (math.pi * p.tubes * p.length)))
        nusselt = laminar + self._turbulence(fluid, flow / p.tubes, inlet, laminar)
        film, area = nusselt * conductivity * (math.pi * p.tubes * p.length), self.signal("fin_efficiency") * p.area
        sheet = Sheet(area * self.signal("emissivity"), self._sink.temperature)
        if self._light:
            sheet = sheet._replace(to_air=area * self._light.film, air=self._light.air_temperature)
        return self._attached * settled_heat(sheet, film, rate, inlet)

    def report_duty(self, asked: cosim.Signal, available: cosim.Signal) -> None:
        """Once it is jettisoned, nothing is asked of it. As its sink warms, the share levels off."""
        self.report_capacity(self._attached * asked, cosim.maximum(available, asked / _MOST_OVERLOAD))

    @property
    def present_area(self) -> cosim.Signal:
        return self._attached * self.p.area
