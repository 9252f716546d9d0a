"""The radiating panel: heat pipes clamped in series on a fluid line, each feeding a strip of fin."""

import math
from itertools import pairwise
from typing import Any, Self

from pydantic import model_validator

import cosim
from subsystems.fluids import PRESSURE_DROP, LoopPart, Stream, SupplyParameters, fluid_name, tube_drop
from subsystems.fluids.surroundings import exposure_of
from subsystems.heat_pipes.fin import fin_cells
from subsystems.heat_pipes.line_film import line_nusselt
from subsystems.heat_pipes.pipe import UNTIL_KNOWN, HeatPipe, start_at
from subsystems.heat_pipes.pipe_parameters import Section
from subsystems.heat_pipes.report import BTU_FILM, INCH, POUND, REPORT, fahrenheit
from subsystems.materials import SOLIDS

_ALUMINIUM = SOLIDS["aluminium"]
_OUTSIDE, _BORE = 0.5 * INCH, 0.43 * INCH  # of the pipes, and assumed of the line too
_CLAMPED, _BEND = 6 * INCH, 3 * INCH
_CLAMP = 1000 * BTU_FILM * math.pi * _OUTSIDE * _CLAMPED  # W/K, from line to saddle and again from saddle to pipe
_BOND = 500 * BTU_FILM * math.pi * _OUTSIDE / 2  # W/K for each metre; the cradle is assumed to hold half the pipe
_SADDLE = 1.4 * POUND * _ALUMINIUM.specific_heat  # J/K; a sixth of what fin and pipes leave of the 14.6 lb
_BENCH_CAPACITY = 239.0  # W, of the one pipe that was taken to its limit
_CALIBRATED = "calibrated to twelve fin temperatures of the report"


class RadiatingPanel(LoopPart):
    """A fin that takes heat from a fluid line through clamped-on heat pipes, and radiates it from one face.

    It faces a compartment, a sink at a given temperature, or the craft's surroundings. A strip as
    wide as the report's radiates at its mean temperature, and a wider one in cells. The back and the line
    are insulated perfectly, and the pipes are level. The fluid in the line holds no heat. The laminar film
    is fitted to hydraulic oil at 0.4 to 1.2 gpm.
    """

    class Parameters(SupplyParameters):
        inlet_temperature: cosim.Profile | None = cosim.profile(
            "K", "the temperature of a fixed supply, outside a loop", default="90 degF", source=REPORT
        )
        flow: cosim.Profile | None = cosim.flow(
            "the flow of a fixed supply, outside a loop", default="0.4 gpm", source=REPORT, us_unit="gpm"
        )
        fluid: str = fluid_name("mil_h_5606", REPORT, "the coolant of a fixed supply")
        sink_temperature: cosim.Profile | str | None = cosim.terminal(
            "what it faces: a temperature or a compartment's port; else the craft's surroundings", default=None
        )
        sink_emissivity: float = cosim.fraction(
            "the effective emissivity of that sink", default=1, source="assumed: a large enclosure", above=0, live=True
        )
        facing: cosim.Direction = cosim.setting(
            "its outward normal, if it faces outside", default="-z", source="assumed"
        )
        emissivity: float = cosim.fraction("its infrared emissivity", default=0.9, source=REPORT, above=0, live=True)
        absorptivity: float = cosim.fraction(
            "its solar absorptivity, if it faces outside", default=0.95, source="assumed, for black paint", live=True
        )
        pipes: int = cosim.count("the number of pipes", default=6, source=REPORT, at_least=1, at_most=200)
        pitch: float = cosim.quantity(
            "m", "the width of fin for each pipe", default="8 in", source=REPORT, above=0, us_unit="in"
        )
        length: float = cosim.quantity("m", "the length of fin along the pipes", default="4 ft", source=REPORT, above=0)
        thickness: float = cosim.quantity(
            "m", "the thickness of the aluminium fin", default="0.020 in", source=REPORT, above=0, us_unit="in"
        )
        pipe_capacity: float = cosim.quantity(
            "W",
            "the most that each pipe carries at 60 degF; unless given, less in a longer pipe",
            default="150 W",
            source=REPORT,
            above=0,
        )
        nusselt: float = cosim.quantity(
            "",
            "the line's laminar Nusselt number with 0.4 gpm of oil",
            default=8.43,
            source=_CALIBRATED,
            above=0,
            live=True,
        )
        flow_exponent: float = cosim.fraction("the power of the flow in that number", default=0.147, source=_CALIBRATED)
        initial_temperature: float | None = cosim.quantity(
            "K", "its temperature at the start; by default that of its loop or supply", default=None
        )

        @model_validator(mode="after")
        def _has_fin_between_pipes(self) -> Self:
            if self.pitch <= 2 * _OUTSIDE:
                raise cosim.RefusalError("pitch", "leaves no room for a fin between pipes of 0.5 in. Give over 1 in.")
            return self

        def model_post_init(self, context: Any) -> None:
            if "pipe_capacity" not in self.model_fields_set:
                reported, own = (_BEND + (_CLAMPED + length) / 2 for length in (48 * INCH, self.length))
                self.__dict__["pipe_capacity"] = min(self.pipe_capacity, _BENCH_CAPACITY * reported / own)

    p: Parameters
    channels = {
        "fin_temperature": cosim.Channel("K", "the mean temperature of the fin"),
        "heat": cosim.Channel("W", "the net heat that it rejects"),
        "fluid_heat": cosim.Channel("W", "the heat that it takes from the fluid"),
        "sink_temperature": cosim.Channel("K", "the temperature of what it faces"),
        "capacity_used": cosim.Channel("", "the share of its capacity that the busiest pipe uses", share=True),
        "inlet_temperature": cosim.Channel("K", "the temperature of the fluid that enters"),
        "outlet_temperature": cosim.Channel("K", "the temperature of the fluid that leaves"),
        "flow": cosim.Channel("kg/s", "the flow in the line"),
        "pressure_drop": PRESSURE_DROP,
    }
    faults = {f"pipe_{number}": f"pipe {number} from the inlet loses its fluid" for number in range(1, 7)}

    def build(self) -> None:
        p, net = self.p, self.net
        cells = fin_cells(p.pitch, p.length, p.thickness, _OUTSIDE)
        per_width = p.length * p.thickness * _ALUMINIUM.density * _ALUMINIUM.specific_heat
        self._saddles = [net.node(_SADDLE, UNTIL_KNOWN) for _ in range(p.pipes)]
        strips = [[net.node(per_width * cell.width, UNTIL_KNOWN) for cell in cells] for _ in range(p.pipes)]
        pipes = [
            self._add_pipe(number, saddle, strip[0], cells[0].resistance)
            for number, (saddle, strip) in enumerate(zip(self._saddles, strips, strict=True), start=1)
        ]
        for strip in strips:
            for (inner, outer), cell in zip(pairwise(strip), cells[1:], strict=True):
                net.conductor(inner, outer, 1 / cell.resistance)
        for one, neighbour in pairwise(strips):
            net.conductor(one[-1], neighbour[-1], _ALUMINIUM.conductivity * p.thickness * p.length / cells[-1].width)
        areas = {node: cell.width * p.length for strip in strips for node, cell in zip(strip, cells, strict=True)}
        self._masses = [*self._saddles, *areas, *(pipe.vapour for pipe in pipes)]
        whole = sum(areas.values())
        self.publish("fin_temperature", cosim.total(fin.temperature * (area / whole) for fin, area in areas.items()))
        self.publish("heat", self._face_outside(areas) if p.sink_temperature is None else self._face_sink(areas))
        self.publish("capacity_used", cosim.maximum(*(pipe.used for pipe in pipes)))

    def _add_pipe(self, number: int, saddle: cosim.Node, fin: cosim.Node, resistance: float) -> HeatPipe:
        p, name = self.p, f"pipe_{number}"
        to_fin = 1 / (1 / (_BOND * p.length) + resistance)
        return self.add(
            name,
            HeatPipe,
            evaporators=[Section.on(saddle, _CLAMPED, _CLAMP)],
            condensers=[Section.on(fin, p.length, to_fin)],
            adiabatic_length=_BEND,
            diameter=_BORE,
            wall_thickness=(_OUTSIDE - _BORE) / 2,
            capacity=p.pipe_capacity,
            rated_temperature=fahrenheit(60),
            capacity_left=1 - self.failed(name),
            initial_temperature=UNTIL_KNOWN,
        )

    def _face_sink(self, areas: dict[cosim.Node, float]) -> cosim.Signal:
        sink = self.terminal("sink_temperature")
        self.publish("sink_temperature", sink.temperature)
        emissivity = self.signal("emissivity") * self.signal("sink_emissivity")
        return cosim.total(self.net.radiation(fin, sink, area * emissivity) for fin, area in areas.items())

    def _face_outside(self, areas: dict[cosim.Node, float]) -> cosim.Signal:
        net, light = self.net, exposure_of(self, self.p.facing)
        absorptivity, emissivity = self.signal("absorptivity"), self.signal("emissivity")
        self.publish("sink_temperature", light.sink_temperature(absorptivity, emissivity))
        flux = light.absorbed(absorptivity, emissivity)
        return cosim.total(
            net.radiate(fin, area * emissivity) + light.convect(net, fin, area) - net.heat(fin, area * flux, "absorbed")
            for fin, area in areas.items()
        )

    def carry(self, inlet: Stream) -> Stream:
        start_at(self.start_temperature(), self._masses)
        nusselt = line_nusselt(inlet, _BORE, self.signal("nusselt"), self.p.flow_exponent)
        film = nusselt * inlet.fluid.conductivity(inlet.temperature) * (math.pi * _CLAMPED)
        conductance = film * _CLAMP / (film + _CLAMP)
        stream, gains = inlet, []
        for saddle in self._saddles:
            stream, gain = stream.through(saddle, conductance)
            gains.append(gain)
        self.publish("fluid_heat", -cosim.total(gains))
        passage, mean = self.coolant_passages[""], (inlet.temperature + stream.temperature) / 2
        passage.walls += [saddle.temperature - gain / _CLAMP for saddle, gain in zip(self._saddles, gains, strict=True)]
        line = self.p.pipes * max(self.p.pitch, _CLAMPED)
        passage.drop = tube_drop(inlet.fluid, inlet.rate, mean, _BORE, line)
        return stream
