"""A tube-and-fin radiator."""

import math
from typing import Self

from pydantic import model_validator

import cosim
from subsystems.fluids import Stream, SupplyParameters, Volume
from subsystems.loops.common import INLET, OUTLET, Part, own_initial_temperature
from subsystems.loops.valves import follow

_LAMINAR_TO = 2300.0  # Reynolds number
_RUN = 6  # segments between fluid volumes; a longer run would fill the Jacobian
_HEADER_SHARE = 0.25  # of the coolant in the tubes, held in those volumes; the rest counts with the sheet
_VALVE_TIME = 60.0  # s; assumed
SHEET_CAPACITY = 1800.0  # J/K for each m^2: 0.75 mm of aluminium, assumed


def hausen(graetz: cosim.Value) -> cosim.Signal:
    """The mean Nusselt number of laminar flow in a tube at one wall temperature; Gz = Re Pr D / L."""
    graetz = cosim.as_signal(graetz)
    return 3.66 + 0.0668 * graetz / (1 + 0.04 * graetz ** (2 / 3))


class Radiator(Part):
    """Parallel tubes on a sheet that radiates from one face, in segments along the flow.

    The film is laminar, with Hausen's entrance effect. The fin efficiency is given, and does
    not follow the temperature. All segments see the same sink, and the tubes share the flow
    evenly. There is no drop across the tube wall, and no conduction along the sheet.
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
            "with the other tubes shut", default=0.57, source="NASA CR-73379", above=0
        )
        sink_temperature: cosim.Profile | str | None = cosim.terminal(
            "what it radiates to; by default it sees the orbit", default=None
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
        "inlet_temperature": INLET,
        "outlet_temperature": OUTLET,
        "heat": cosim.Channel("W", "the net heat that it radiates"),
        "sink_temperature": cosim.Channel("K", "what it radiates to"),
        "tubes_open": cosim.Channel("", "the tubes that flow"),
    }
    faults = {"tube_valve": "it sticks where it is"}

    def build(self) -> None:
        p = self.p
        self._sink = self._surroundings()
        self.publish("sink_temperature", self._sink.temperature)
        self._open, speed = cosim.as_signal(1.0), self.working("tube_valve") / _VALVE_TIME
        if p.shut_below is not None and p.open_above is not None:
            outlet = cosim.Deferred(lambda: self.outlets[""].temperature)
            self._open = follow(self.net, cosim.proportional(outlet, p.shut_below, p.open_above), speed, 1.0)
        self._tubes = self.publish("tubes_open", self._between(p.tubes_left_open, p.tubes))

    def _surroundings(self) -> cosim.Node:
        if isinstance(self.p.sink_temperature, str):
            return self.port("sink_temperature")
        if self.p.sink_temperature is not None:
            return self.net.boundary(self.signal("sink_temperature"), "radiated")
        if self.mission.document.get("orbit") is None:
            self.refuse("sink_temperature", "is missing, and there is no orbit to take it from. Give one of the two.")
        light = self.orbit.exposure(self.p.facing, self.p.shape)
        sink = light.sink_temperature(self.signal("absorptivity"), self.signal("emissivity"))
        return self.net.boundary(sink, "radiated")

    def _between(self, shut: cosim.Value, all_open: cosim.Value) -> cosim.Signal:
        return shut + self._open * (all_open - shut)

    def carry(self, inlet: Stream) -> Stream:
        p, fluid, start = self.p, inlet.fluid, self.start_temperature()
        held = fluid.at(fluid.density, start) * math.pi / 4 * p.bore**2 * p.length * p.tubes
        capacity = p.capacity or SHEET_CAPACITY * p.area
        capacity += (1 - _HEADER_SHARE) * held * fluid.at(fluid.specific_heat, start)
        efficiency = self._between(p.shut_fin_efficiency, self.signal("fin_efficiency"))
        area = efficiency * (self.signal("emissivity") * (p.area / p.segments))
        stream, rejected = inlet, []
        for number, film in enumerate(self._films(inlet), start=1):
            root = self.net.node(capacity / p.segments, start)
            rejected.append(self.net.radiation(root, self._sink, area))
            stream, _ = stream.through(root, film)
            if number % _RUN == 0 or number == p.segments:
                self.within = (stream.temperature,)  # what stands in the tubes when the flow has stopped
                mass = _HEADER_SHARE * held / math.ceil(p.segments / _RUN)
                stream = Volume(self.net, fluid, mass, start).carry(stream)
        self.publish("heat", cosim.total(rejected))
        self._warn_if_turbulent(inlet)
        return stream

    def _films(self, inlet: Stream) -> list[cosim.Signal]:
        """Each segment's conductance: the rise along it of pi k x Nu(x), for all the open tubes."""
        p, fluid = self.p, inlet.fluid
        conductivity = fluid.conductivity(inlet.temperature)
        entrance = inlet.capacity_rate / (self._tubes * conductivity) * (4 / math.pi)  # Re Pr D, m
        lengths = [p.length * number / p.segments for number in range(1, p.segments + 1)]
        so_far = [cosim.as_signal(0.0), *(hausen(entrance / length) * length for length in lengths)]
        tubes = self._tubes * conductivity * math.pi
        return [tubes * (so_far[number + 1] - so_far[number]) for number in range(p.segments)]

    def _warn_if_turbulent(self, inlet: Stream) -> None:
        reynolds = inlet.rate / (self._tubes * inlet.fluid.viscosity(inlet.temperature)) * (4 / math.pi / self.p.bore)
        self.warn_when(
            reynolds > _LAMINAR_TO,
            lambda: f"the Reynolds number reached {reynolds.value:.0f}, so the laminar film is too weak an estimate",
        )
