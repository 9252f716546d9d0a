"""A heat pipe: any number of evaporators and condensers on one vapour."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import cosim
from subsystems.heat_pipes.capacity import transport
from subsystems.heat_pipes.pipe_parameters import PipeParameters, Section
from subsystems.heat_pipes.report import in_series
from subsystems.heat_pipes.working_fluids import working_range
from subsystems.materials import SOLIDS
from subsystems.solid_limits import MELTS_AT

UNTIL_KNOWN = 293.15  # K; where a node starts, unless its neighbours or its coolant say otherwise
_LEAST_CAPACITY = 1e-6  # W; keeps the shares finite in a pipe that is dead or frozen
_WET_AGAIN = 0.99  # the share of capacity below which a dry-out is logged as over
_NEAR_LIMIT = 0.5  # the share of capacity from which a doubtful capacity could change the result
_IDLE = 1e-3  # K; a dead pipe with less than this across it is under no load
_REVERSED = 0.1  # K; a diode whose vapour is this much above its evaporator is logged as blocking


@dataclass(frozen=True)
class _Wall:
    """A section as built. Its conductances to the vapour, in W/K, include the joint."""

    node: cosim.Node
    length: float
    boiling: float
    condensing: float


class _Exchange(NamedTuple):
    """The heat from a wall to the vapour, W."""

    node: cosim.Node
    boiling: cosim.Signal  # what it would boil off if it were wet all over
    rest: cosim.Signal  # what does not depend on the wick


def start_at(temperature: float, nodes: list[cosim.Node]) -> None:
    """While building: a loop part makes its nodes before it knows its loop, and so its starting temperature."""
    for node in nodes:
        node.state.initial = temperature


def _balance(walls: list[tuple[float, float, float]], capacity: cosim.Table) -> float:
    """The vapour temperature at which as much condenses as boils. A wall is its temperature and two conductances."""
    low, high = min(wall[0] for wall in walls), max(wall[0] for wall in walls)
    while high - low > 1e-9 * high:
        vapour = (low + high) / 2
        boils = sum(boiling * max(wall - vapour, 0.0) for wall, boiling, _ in walls)
        condenses = sum(condensing * max(vapour - wall, 0.0) for wall, _, condensing in walls)
        low, high = (vapour, high) if min(boils, capacity.at(vapour)) > condenses else (low, vapour)
    return low


class HeatPipe(cosim.Subsystem):
    """A heat pipe with a transport limit, dry-out and recovery; it can be a diode.

    Any section boils while it is warmer than the vapour and condenses while it is colder. Asked for
    more than its capacity, the pipe dries out in part and carries that capacity. Dead, frozen or
    supercritical, it conducts as its wall does.

    Its capacity is the least of the capillary, sonic, entrainment and boiling limits, anchored on its
    rating or else on the report's wick. Tilt takes from it, or adds, under gravity.

    The vapour is at one temperature, which the wall shares. The capacity does not follow which of
    several sections carry the load. There is no non-condensable gas, and no delay in priming or in a
    diode's shut-off.
    """

    Parameters = PipeParameters
    p: PipeParameters
    ports = {"evaporator": "the first evaporator", "condenser": "the first condenser"}
    channels = {
        "temperature": cosim.Channel("K", "the temperature of its vapour"),
        "wall_temperature": cosim.Channel("K", "the hottest of the nodes that it touches"),
        "heat": cosim.Channel("W", "the heat that its condensers give up"),
        "capacity": cosim.Channel("W", "the most that it can carry now"),
        "capacity_used": cosim.Channel(
            "",
            "the share of capacity in use; any excess over 1 is the share that is dry, so a dead pipe reads 2",
            share=True,
        ),
    }
    faults = {"charge": "it loses its fluid, and only its wall conducts", "diode": "a diode no longer blocks"}

    vapour: cosim.Node
    """Its fluid and its wall."""
    heat_in: cosim.Signal
    """What its evaporators take, W."""
    heat_out: cosim.Signal
    """What its condensers give up, W."""
    used: cosim.Signal
    """The channel `capacity_used`."""
    stuck_open: cosim.Sum
    """An assembly can add a fault of its own to this: at 1, a diode no longer blocks."""

    def build(self) -> None:
        p = self.p
        self._check_ratings()
        self._limit = transport(p.fluid, p.duct, p.ratings)
        self._wall_area = math.pi * p.wall_thickness * (p.diameter + p.wall_thickness)
        self._start = UNTIL_KNOWN if p.initial_temperature is None else p.initial_temperature
        self._own_ends: list[cosim.Node] = []
        self._own_length = 0.0
        self._evaporators = self._end("evaporator", p.evaporator_length, p.evaporator_contact)
        self._condensers = self._end("condenser", p.condenser_length, p.condenser_contact)
        self._touching = touching = sum(wall.length for wall in self._evaporators + self._condensers)
        if self._evaporators[0].node is self._condensers[0].node and len(self._evaporators + self._condensers) == 2:
            self.refuse("condenser", "is the evaporator too. Name the port that the heat should go to.")
        length = p.adiabatic_length + touching - self._own_length / 2
        self.vapour = self.net.node(self._wall_capacity(length), self._start)
        has_a_start = p.initial_temperature is not None or self.mission.starts_settled
        self._started = self.net.variable(float(has_a_start))
        self._transport()
        self._warn_of_range()
        if self.parent is None:  # an assembly judges its own metal
            self._judge_wall()
        if p.diode:
            self._log_blocking()
        if not has_a_start:
            self.start(self._start_between_ends(self.net.account("start")))

    def _check_ratings(self) -> None:
        p = self.p
        low, high = working_range(p.fluid)
        for temperature, _ in p.ratings:
            if not low < temperature < high:
                message = f"{temperature:.1f} K is outside the range of {p.fluid}. Give from {low:.1f} to {high:.1f} K."
                self.refuse("capacity_curve" if p.capacity_curve else "rated_temperature", message)

    def _wall_capacity(self, length: float) -> float:
        solid = SOLIDS[self.p.material]
        return solid.density * solid.specific_heat * self._wall_area * length

    def _end(self, end: str, length: float, contact: float | None) -> list[_Wall]:
        """The sections of one end. With none named, half of that end's wall is a node to link to."""
        key, sections = f"{end}s", getattr(self.p, f"{end}s")
        if sections is None and getattr(self.p, end):
            sections = [Section.on(self.port(end), length)]
        elif sections is None:
            self._own_ends.append(self.net.node(self._wall_capacity(length / 2), self._start))
            self._own_length += length
            sections = [Section.on(self._own_ends[-1], length)]
        walls = [self._wall(key, section, section.length or length, section.contact or contact) for section in sections]
        self.expose(end, walls[0].node)
        return walls

    def _wall(self, key: str, section: Section, length: float, contact: float | None) -> _Wall:
        p = self.p
        node = self.port(key, section.node) if isinstance(section.node, str) else section.node
        area, joint = math.pi * (section.diameter or p.diameter) * length, contact or math.inf
        return _Wall(
            node, length, in_series(p.evaporator_film * area, joint), in_series(p.condenser_film * area, joint)
        )

    def _transport(self) -> None:
        """Boiling anywhere draws on the one wick, so all of it is cut back alike at the limit."""
        p, vapour = self.p, self.vapour.temperature
        working = (1 - self.failed("charge")) * self.signal("capacity_left")
        self.stuck_open = cosim.Sum()
        self.stuck_open.add(self.failed("diode") if p.diode else 1.0)
        two_way = cosim.minimum(self.stuck_open, 1.0) if p.diode else 1.0
        floor = cosim.maximum(vapour, self._coldest_sink(two_way))
        hot, cold = self._exchanges(self._evaporators, two_way, floor), self._exchanges(self._condensers, 1.0, floor)
        asked = cosim.total(boiling for _, boiling, _ in hot + cold)
        # Where heat enters at the condenser, the liquid returns the other way along the slope.
        backwards = cosim.total(boiling for _, boiling, _ in cold) / cosim.maximum(asked, _LEAST_CAPACITY)
        capacity = working * self._limit.at(vapour, self._lift() * (1 - 2 * backwards))
        capacity = capacity * self._share_left(asked, capacity)
        overload = asked / cosim.maximum(capacity, _LEAST_CAPACITY)
        wet = 1 / cosim.maximum(overload, 1.0)
        self.heat_in, given = (
            cosim.total(self.net.transfer(node, self.vapour, wet * boiling + rest) for node, boiling, rest in end)
            for end in (hot, cold)
        )
        self.heat_out = self.publish("heat", -given)
        self.publish("temperature", vapour)
        self.publish("capacity", capacity)
        used = cosim.minimum(overload, 1.0) + (1 - wet)  # above 1, the excess is the share that is dry
        idle = _IDLE * sum(wall.boiling for wall in self._evaporators)
        self.used = self.publish("capacity_used", cosim.where((capacity > 0.0) | (asked > idle), used, 0.0))
        self._drying = cosim.where(working, self.used, 0.0)
        self.log_when(self._drying > 1.0, "dry-out", "rewetted", rearm=self._drying < _WET_AGAIN)

    def _lift(self) -> cosim.Signal:
        """Gravity x the height of the evaporator above the condenser."""
        height = self.signal("tilt") + cosim.sin(self.signal("tilt_angle")) * self.p.whole_length
        if abs(self.p.tilt) > self.p.whole_length * (1 + 1e-9):
            self.warn(f"its tilt is more than its whole length of {self.p.whole_length:.3g} m. Check the two.")
        enters = any(event.action == "enter" for event in self.mission.timeline)
        if cosim.constant_of(height) != 0 and not (self.mission.has_place or enters):
            self.warn("its tilt does nothing, as the mission has no gravity. Give it an ambient or a site.")
        return height * self.gravity

    def _coldest_sink(self, two_way: cosim.Value) -> cosim.Signal:
        """The coldest wall on which vapour can condense."""
        ends = (self._evaporators, self._condensers)
        evaporator, condenser = (cosim.minimum(*(wall.node.temperature for wall in end)) for end in ends)
        return cosim.where(two_way, cosim.minimum(evaporator, condenser), condenser)

    def _exchanges(self, walls: list[_Wall], two_way: cosim.Value, floor: cosim.Signal) -> list[_Exchange]:
        """Warming the pipe itself up to `floor` needs no wick, which is how a frozen pipe thaws."""
        p, length = self.p, sum(wall.length for wall in walls)
        along_wall = SOLIDS[p.material].conductivity * self._wall_area / (p.adiabatic_length + self._touching / 2)
        exchanges = []
        for wall in walls:
            leak = (p.reverse_conductance if p.diode else along_wall) * wall.length / length
            leak = min(leak, wall.boiling, wall.condensing)
            rise = wall.node.temperature - self.vapour.temperature
            above, driving = cosim.maximum(rise, 0.0), cosim.maximum(wall.node.temperature - floor, 0.0)
            warming = (wall.boiling - leak) * (above - driving)
            condensing = two_way * (wall.condensing - leak) * (rise - above)
            exchanges.append(_Exchange(wall.node, (wall.boiling - leak) * driving, leak * rise + warming + condensing))
        return exchanges

    def _share_left(self, asked: cosim.Signal, capacity: cosim.Signal) -> cosim.Value:
        """A wick that has lost its prime keeps only part of its capacity, until the load is below that."""
        kept = self.p.capacity_when_dry
        if kept == 1:
            return 1.0
        dry = self.net.switch(on=self._started * asked > capacity + _LEAST_CAPACITY, off=asked < kept * capacity)
        return 1 - dry * (1 - kept)

    def _judge_wall(self) -> None:
        """Where it is dry, the wall takes the temperature of what it touches."""
        walls = self._evaporators + self._condensers
        self.publish("wall_temperature", cosim.maximum(*(wall.node.temperature for wall in walls)))
        if self.p.material in MELTS_AT:
            self.require("wall_temperature", "its wall melts", at_most=MELTS_AT[self.p.material])

    def _warn_of_range(self) -> None:
        p, vapour = self.p, self.vapour.temperature
        low, high = working_range(p.fluid)

        def warn(condition: cosim.Condition, text: str) -> None:
            self.warn_when(condition, lambda: f"its vapour is at {vapour.value:.1f} K, {text}")

        idle = (vapour < low) | (vapour > high)
        warn(idle, f"and {p.fluid} works only from {low:.1f} to {high:.1f} K. Outside that only the wall conducts.")
        if p.capacity_curve:
            first, last = p.ratings[0][0], p.ratings[-1][0]
            warn(
                ((vapour < first) | (vapour > last)) & ~idle & (self._drying > _NEAR_LIMIT),
                f"beyond its capacity curve ({first:.1f} to {last:.1f} K), with over half of the capacity in use. "
                "The capacity there is estimated from the fluid's properties.",
            )

    def _log_blocking(self) -> None:
        rise = cosim.maximum(*(wall.node.temperature for wall in self._evaporators)) - self.vapour.temperature
        blocking = (rise < -_REVERSED) & (self.stuck_open < 0.5)
        self.log_when(blocking, "blocking", "conducting", rearm=rise > 0.0)

    def _start_between_ends(self, account: cosim.State) -> cosim.Agent:
        """A pipe that started apart from its ends would show a dry-out that says nothing of the design."""
        walls = [
            (wall.node.temperature.value, wall.boiling, wall.condensing if condenses else 0.0)
            for end, condenses in ((self._evaporators, not self.p.diode), (self._condensers, True))
            for wall in end
            if wall.node not in self._own_ends
        ]
        start = _balance(walls, self._limit.level) if walls else self._start
        for node in (self.vapour, *self._own_ends):
            heat = node.state.capacity * (start - self._start)
            node.add_heat(heat)
            account.add(-heat)
        self._started.set(1.0)
        yield from ()
