"""The cold rail: an aluminium extrusion with two fluid passages around a water heat pipe."""

import math
from itertools import pairwise

import cosim
from subsystems.fluids import LoopPart, Stream
from subsystems.heat_pipes.pipe import UNTIL_KNOWN, HeatPipe, start_at
from subsystems.heat_pipes.pipe_parameters import Section, curve_in_fahrenheit
from subsystems.heat_pipes.rail_parameters import SECTIONS, SIDES, Load, RailParameters
from subsystems.heat_pipes.report import BTU_FILM, INCH, POUND
from subsystems.materials import SOLIDS

_ALUMINIUM = SOLIDS["aluminium"]
_PASSAGE, _PIPE_OUTSIDE, _PIPE_BORE = 0.375 * INCH, 0.5 * INCH, 0.433 * INCH
_PIPE_CAPACITY = curve_in_fahrenheit([(70, 335), (100, 540)])
_WATER_CONDUCTIVITY = 0.6  # W/m/K at 70 degF, as in the tests
_FLANGE = 0.05 * POUND * _ALUMINIUM.specific_heat  # J/K, assumed


class ColdRail(LoopPart):
    """A fluid-cooled mounting rail whose central heat pipe spreads local loads.

    Each of its twelve sections is at one temperature. The passages' film is laminar: it follows the
    fluid's conductivity and not the flow, so the model is optimistic below the tested 80 lb/hr. The
    fluid in the passages holds no heat and loses no pressure. The rail loses no heat to its surroundings.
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
    }
    faults = {
        "heat_pipe": "the pipe loses its fluid",
        "passage": "one passage is blocked; the other takes all the flow",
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
        self._passages = cosim.maximum(self.signal("passages") - self.failed("passage"), 1.0)
        hottest = self.publish("rail_temperature", cosim.maximum(*(section.temperature for section in sections)))
        roots = [sections[index].temperature + flux / self._joint for (index, _), flux in self._fluxes.items()]
        self.publish("flange_temperature", cosim.maximum(hottest, *roots, *(n.temperature for n in self._mounted)))

    def _add_test_loads(self) -> None:
        hot = self.p.hot_spot_section - 1
        self._flange = flange = self.net.node(_FLANGE, UNTIL_KNOWN)
        self.expose("flange", flange)
        self.net.heat(flange, self.signal("hot_spot_power"))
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
            self._spread(self.net.schedule(load.power.course) if constant is None else constant, covered, sides)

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
            capacity_curve=_PIPE_CAPACITY,
            capacity_left=self.signal("heat_pipe") * (1 - self.failed("heat_pipe")),
            initial_temperature=UNTIL_KNOWN,
        )

    def carry(self, inlet: Stream) -> Stream:
        """Two passages with half the flow each act as one with both their areas."""
        start_at(self.start_temperature(), [*self._sections, self._flange, self._pipe.vapour])
        film = inlet.fluid.conductivity(inlet.temperature) * (self.p.passage_film / _WATER_CONDUCTIVITY)
        conductance = film * self._passages * (math.pi * _PASSAGE * self._pitch)
        stream, gains = inlet, []
        for section in self._sections:
            stream, gain = stream.through(section, conductance)
            gains.append(gain)
        self.publish("heat", cosim.total(gains))
        return stream
