"""The cold rail: an aluminium extrusion with two fluid passages around a water heat pipe."""

import math
from itertools import pairwise

import cosim
from subsystems.fluids import PRESSURE_DROP, LoopPart, Stream, tube_drop
from subsystems.fluids.films import hausen, turbulent_gain
from subsystems.heat_pipes.pipe import UNTIL_KNOWN, HeatPipe, start_at
from subsystems.heat_pipes.pipe_parameters import Section, curve_in_fahrenheit
from subsystems.heat_pipes.rail_parameters import SECTIONS, SIDES, Load, RailParameters
from subsystems.heat_pipes.report import BTU_FILM, INCH, POUND
from subsystems.materials import SOLIDS
from subsystems.solid_limits import MELTS_AT

_ALUMINIUM = SOLIDS["aluminium"]
_PASSAGE, _PIPE_OUTSIDE, _PIPE_BORE = 0.375 * INCH, 0.5 * INCH, 0.433 * INCH
_PIPE_CAPACITY = [(70, 335), (100, 540)]  # degF and W, at the tested length
_TESTED_LENGTH = 24 * INCH
_WATER_CONDUCTIVITY = 0.6  # W/m/K at 70 degF, as in the tests
_TESTED_RATE = 40 * POUND / 3600 * 4184 / _WATER_CONDUCTIVITY  # m; flow x specific heat / conductivity in one passage
_FINNED = 2.0  # its wetted perimeter over its bore's: with this, Hausen's relation gives the report's film
_FLANGE = 0.05 * POUND * _ALUMINIUM.specific_heat  # J/K, assumed


class ColdRail(LoopPart):
    """A fluid-cooled mounting rail whose central heat pipe spreads local loads.

    Each of its twelve sections is at one temperature. The passages' film is the report's at its
    80 lb/hr of water, and follows flow and fluid from there, laminar or turbulent. The fluid in the
    passages holds no heat. The rail is level, and loses no heat to its surroundings.
    """

    Parameters = RailParameters
    p: RailParameters
    ports = {
        "flange": "the root of the hot spot's flange",
        **{f"section_{n}": f"the rail itself, in section {n} from the inlet" for n in range(1, SECTIONS + 1)},
    }
    channels = {
        "flange_temperature": cosim.Channel("K", "the hottest root of an equipment flange"),
        "rail_temperature": cosim.Channel("K", "the hottest section of the rail"),
        "heat": cosim.Channel("W", "the heat that the fluid takes"),
        "inlet_temperature": cosim.Channel("K", "the temperature of the fluid that enters"),
        "outlet_temperature": cosim.Channel("K", "the temperature of the fluid that leaves"),
        "flow": cosim.Channel("kg/s", "the total flow"),
        "pressure_drop": PRESSURE_DROP,
    }
    faults = {
        "heat_pipe": "the pipe loses its fluid",
        "passage": "one passage is blocked; the other, if there is one, takes all the flow",
    }

    def build(self) -> None:
        p, net = self.p, self.net
        self._pitch = pitch = p.length / SECTIONS
        self._joint = p.joint_coefficient * p.flange_width  # W/K for each metre of one side
        capacity = _ALUMINIUM.density * _ALUMINIUM.specific_heat * p.cross_section * pitch
        self._sections = sections = [net.node(capacity, UNTIL_KNOWN) for _ in range(SECTIONS)]
        for one, neighbour in pairwise(sections):
            net.conductor(one, neighbour, _ALUMINIUM.conductivity * p.cross_section / pitch)
        self._fluxes: dict[tuple[int, str], cosim.Value] = {}  # W/m through the joint, by section and side
        self._mounted: list[cosim.Node] = []
        self._add_test_loads()
        for number, section in enumerate(sections, start=1):
            self.expose(f"section_{number}", section)
        for load in p.loads:
            self._add_load(load)
        self._add_pipe()
        still_open = self.signal("passages") - self.failed("passage")
        self._passages, self._cooled = cosim.maximum(still_open, 1.0), cosim.minimum(still_open, 1.0)
        self.warn_when(
            still_open < 0.5, "its only passage is blocked. The flow stays imposed, where the real one would stop."
        )
        hottest = self.publish("rail_temperature", cosim.maximum(*(section.temperature for section in sections)))
        roots = [sections[index].temperature + flux / self._joint for (index, _), flux in self._fluxes.items()]
        self.publish("flange_temperature", cosim.maximum(hottest, *roots, *(n.temperature for n in self._mounted)))
        self.require("rail_temperature", "the rail melts", at_most=MELTS_AT["aluminium"])

    def _add_test_loads(self) -> None:
        hot = self.p.hot_spot_section - 1
        self._flange = flange = self.net.node(_FLANGE, UNTIL_KNOWN)
        self.expose("flange", flange)
        self.net.heat(flange, self.signal("hot_spot_power"))
        self.draw_power(cosim.maximum(self.signal("hot_spot_power") + self.signal("background_power"), 0.0))
        self._mount(flange, {hot: self._pitch}, 1)
        others = {index: self._pitch for index in range(SECTIONS) if index != hot}
        on_each = self.signal("background_power") / (2 * SECTIONS - 1)
        self._spread(on_each * 2 * len(others), others, SIDES)
        self._spread(on_each, {hot: self._pitch}, ("right",))

    def _add_load(self, load: Load) -> None:
        covered, sides = load.overlaps(self.p.length), SIDES if load.side == "both" else (load.side,)
        if load.power is None:
            self._mount(self.port("loads", load.node), covered, len(sides))
        else:
            constant = load.power.constant
            power = self.net.schedule(load.power.course) if constant is None else constant
            self.draw_power(cosim.maximum(power, 0.0))
            self._spread(power, covered, sides)

    def _mount(self, equipment: cosim.Node, covered: dict[int, float], sides: int) -> None:
        self._mounted.append(equipment)
        for index, length in covered.items():
            self.net.conductor(equipment, self._sections[index], self._joint * length * sides)

    def _spread(self, power: cosim.Value, covered: dict[int, float], sides: tuple[str, ...]) -> None:
        """A load with no mass needs no node: its root is above the rail by its flux over the joint."""
        if cosim.constant_of(power) == 0:
            return
        per_length = power / sum(covered.values())
        for index, length in covered.items():
            self.net.heat(self._sections[index], per_length * length)
            for side in sides:
                self._fluxes[index, side] = self._fluxes.get((index, side), 0.0) + per_length / len(sides)

    def _add_pipe(self) -> None:
        """Every section both boils and condenses; the hot spot's is called the evaporator."""
        fit = self.p.pipe_fit * math.pi * _PIPE_OUTSIDE * self._pitch
        walls = [Section.on(section, self._pitch, fit) for section in self._sections]
        hot = walls.pop(self.p.hot_spot_section - 1)
        reach = min(_TESTED_LENGTH / self.p.length, 1.0)
        self._pipe = self.add(
            "pipe",
            HeatPipe,
            evaporators=[hot],
            condensers=walls,
            adiabatic_length=0.0,
            diameter=_PIPE_BORE,
            wall_thickness=(_PIPE_OUTSIDE - _PIPE_BORE) / 2,
            material="copper",
            fluid="water",
            evaporator_film=2000 * BTU_FILM,
            condenser_film=2500 * BTU_FILM,
            capacity_curve=curve_in_fahrenheit((degrees, watts * reach) for degrees, watts in _PIPE_CAPACITY),
            capacity_left=self.signal("heat_pipe") * (1 - self.failed("heat_pipe")),
            initial_temperature=UNTIL_KNOWN,
        )

    def carry(self, inlet: Stream) -> Stream:
        """Two passages with half the flow each act as one with both their areas."""
        start_at(self.start_temperature(), [*self._sections, self._flange, self._pipe.vapour])
        conductance = self._film(inlet) * self._cooled * self._passages * (math.pi * _PASSAGE * self._pitch)
        stream, gains = inlet, []
        for section in self._sections:
            stream, gain = stream.through(section, conductance)
            gains.append(gain)
        self.publish("heat", cosim.total(gains))
        passage, mean = self.coolant_passages[""], (inlet.temperature + stream.temperature) / 2
        passage.walls += [section.temperature for section in self._sections]
        # Fins make a passage act as several narrower ones, with the same open area.
        narrow = inlet.rate / self._passages / _FINNED**2
        passage.drop = tube_drop(inlet.fluid, narrow, mean, _PASSAGE / _FINNED, self.p.length)
        return stream

    def _film(self, inlet: Stream) -> cosim.Signal:
        """W/m^2/K on a passage's bore: the tested film, times the Nusselt number and conductivity over the test's.

        A lone passage gets no credit for its doubled flow, since the test with one passage showed none.
        """
        fluid, conductivity = inlet.fluid, inlet.fluid.conductivity(inlet.temperature)
        to_graetz = 4 / (math.pi * _FINNED**2)
        laminar = hausen(inlet.capacity_rate / 2 / conductivity * (to_graetz / self.p.length))
        perimeter = _FINNED * math.pi * _PASSAGE
        gain = turbulent_gain(fluid, inlet.rate / 2, inlet.temperature, perimeter, laminar)
        tested = hausen(_TESTED_RATE * to_graetz / _TESTED_LENGTH) * _WATER_CONDUCTIVITY
        return (laminar + gain) * conductivity * (self.p.passage_film / tested)
