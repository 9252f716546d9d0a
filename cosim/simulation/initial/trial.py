"""A copy of a mission on which start states are tried out. Nothing that it logs or warns of is kept."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Protocol

import numpy as np

from cosim.errors import InputError, SimulationError
from cosim.mission.mission import Mission
from cosim.network.builder import Builder
from cosim.network.signals import Signal, clip, maximum
from cosim.network.states import State, Switch
from cosim.network.tables import Floats
from cosim.simulation.assembly import Assembly
from cosim.simulation.initial.chamber import before_the_test
from cosim.simulation.initial.cycles import earlier_timeline
from cosim.simulation.initial.unknowns import unknowns

# A thermostat's stand-in goes from full on to off over half its band. These are the places where it reaches off,
# as shares of the band from the level that turns it on.
BELOW_THE_BAND, MID_BAND, ABOVE_THE_BAND = 0.0, 0.75, 1.5
_STEEPNESS = 2.0
_A_MOMENT = 1.0  # s; the length of a mission that never leaves time zero
_HOTTEST, _COLDEST = 1e4, -0.5  # K
_ALL_BUT_ZERO = 2.0  # K; what only radiates to space never gets to its steady state of 0 K
_STRIDE, _STRIDE_SHARE = 30.0, 0.3  # the longest step of a state: in K, and as a share of its value


class RunawayError(SimulationError):
    """A temperature has risen past any that a step of the search could have overshot to."""


class Solving(Protocol):
    def values_of(self, signals: Any) -> Floats: ...
    def assign(self, signals: Any, values: Any) -> None: ...
    def scales(self) -> Floats: ...
    def linearised(self) -> tuple[Floats, Any]: ...


class Flying(Protocol):
    """A simulation, which is above this package as it calls it."""

    @property
    def solver(self) -> Solving: ...
    def fly_to(self, time: float) -> None: ...


@dataclass(frozen=True)
class Start:
    values: Floats
    on: Floats  # of each thermostat
    miss: float  # K; how far the unknown that is farthest may be from its settled state
    owner: str  # of that one
    edges: Floats  # of the thermostats' stand-ins
    cycles_freely: bool = False


class Problem:
    """What all the trials for one start share. With no `period`, they never leave time zero."""

    def __init__(
        self, assembly: Assembly, period: float | None, simulate: Callable[[Assembly], Flying], is_whole: bool = False
    ) -> None:
        self.free, self.thermostats = unknowns(assembly.network)
        self.simulate, span = simulate, period or _A_MOMENT
        timeline, self.left_out = earlier_timeline(assembly.mission, period, is_whole)
        self._owners = [state.owner for state in assembly.network.states]
        self._whole = replace(_lasting(before_the_test(assembly.mission), span), timeline=timeline)
        self._mission: Mission = replace(self._whole, duration=span)

    def assemble(self) -> Assembly:
        """A short mission has fewer loads to work out. It will do unless its length decides what is built."""
        try:
            assembly = Assembly(self._mission)
        except InputError as error:
            why = "`initial` flies one whole period, and so"
            raise InputError(*(replace(fault, message=f"{why} {fault.message}") for fault in error.faults)) from None
        if self._mission is not self._whole and [state.owner for state in assembly.network.states] != self._owners:
            self._mission = self._whole
            return self.assemble()
        return assembly


def _lasting(mission: Mission, span: float) -> Mission:
    """The mission, drawn out in its last place if it is shorter than that."""
    if mission.duration >= span:
        return mission
    if flight := mission.flight:
        flight = replace(flight, itinerary=(*flight.itinerary[:-1], replace(flight.itinerary[-1], stop=span)))
    return replace(mission, duration=span, flight=flight)


@dataclass(frozen=True, eq=False)
class _StandIn:
    """A thermostat as a proportional control, which has a state of rest where the thermostat would cycle."""

    duty: State
    total: State  # of the duty over time
    edge: Signal

    @classmethod
    def of(cls, switch: Switch, edge: float) -> "_StandIn":
        net, on, off = Builder(switch.network, switch.owner), switch.turns_on.excess, switch.turns_off.excess
        within_band, off_at = -on / maximum(-on - off, 1e-9), net.variable(edge)
        duty = net.integrator(switch.initial, scale=0.1)  # a lag of 1 s, so that no formula comes to read itself
        duty.gain(clip(_STEEPNESS * (off_at - within_band), 0.0, 1.0) - duty)
        switch.replace_by(clip(duty, 0.0, 1.0))
        return cls(duty, net.integrator(scale=np.inf, rate=duty), off_at)


class Trial:
    """With `edges`, thermostats have stand-ins, whose duties follow the other unknowns."""

    def __init__(self, problem: Problem, start: Floats | None, edges: Floats | None, on: Floats | None = None) -> None:
        assembly = self.assembly = problem.assemble()
        assembly.timeline.left_out, assembly.is_settled, network = problem.left_out, True, assembly.network
        self.thermostats = [network.switches[index] for index in problem.thermostats]
        self.stand_ins = [] if edges is None else list(map(_StandIn.of, self.thermostats, edges.tolist()))
        self.states = [*(network.states[index] for index in problem.free), *(own.duty for own in self.stand_ins)]
        for held, values in ((self.states, start), (self.thermostats, on)):
            for signal, value in zip(held, [] if values is None else values.tolist(), strict=False):
                signal.initial = value
        position = {state: index for index, state in enumerate(network.states)}
        self._rows = np.array([position[state] for state in self.states], dtype=np.int64)
        self.capacity = np.array([state.capacity for state in self.states], dtype=np.float64)
        own = {state: index for index, state in enumerate(self.states)}
        self._nodes = [node for node in network.nodes if node.state in own]
        self._node_rows = np.array([own[node.state] for node in self._nodes], dtype=np.int64)
        self.run = problem.simulate(assembly)
        self.solver = self.run.solver

    def values(self) -> Floats:
        return self.solver.values_of(self.states)

    def scales(self) -> Floats:
        return self.solver.scales()[self._rows]

    def linearised(self) -> tuple[Floats, Any]:
        rates, jacobian = self.solver.linearised()
        return rates[self._rows], jacobian[self._rows][:, self._rows]

    def temperatures(self) -> Floats:
        return self.solver.values_of([node.temperature for node in self._nodes])

    def counted(self) -> Floats:
        """1 for each unknown that has to come to rest, and 0 for each that is as good as at absolute zero."""
        weights = np.ones(len(self.states))
        weights[self._node_rows[np.abs(self.temperatures()) < _ALL_BUT_ZERO]] = 0.0
        return weights

    def check_bounds(self, kind: str) -> None:
        """Raises SimulationError if a temperature is running away."""
        temperatures = self.temperatures()
        if temperatures.max(initial=0.0) > _HOTTEST:
            cause = "its heat has no way out. Link it to a sink or give it a surface, or give `initial` a temperature"
            raise RunawayError(
                0.0, self._nodes[int(temperatures.argmax())].owner, f"there is no {kind} state: {cause}."
            )
        if temperatures.min(initial=0.0) < _COLDEST:
            cause = "more heat is taken from it than can reach it. Link it to a source, or give `initial` a temperature"
            raise SimulationError(
                0.0, self._nodes[int(temperatures.argmin())].owner, f"there is no {kind} state: {cause}."
            )


def strides(values: Floats, scales: Floats) -> Floats:
    """The most by which each unknown may be moved at once."""
    return _STRIDE * scales + _STRIDE_SHARE * np.abs(values)


def implicit_step(capacity: Floats, jacobian: Any, length: float) -> Callable[[Floats], Floats]:
    """What turns rates into the change over a backward Euler step. Raises RuntimeError if nothing does."""
    from scipy.sparse import diags_array  # slow to import
    from scipy.sparse.linalg import splu  # slow to import

    massless = (capacity == 0) & (jacobian.diagonal() == 0)  # and unlinked, so that it stays as it is
    solve: Callable[[Floats], Floats] = splu((diags_array(capacity / length + massless) - jacobian).tocsc()).solve
    return solve


def place_stand_ins(count: int, duties_at: Callable[[Floats], Floats]) -> Floats:
    """Settle so that a thermostat that can rest off or on does, and any other holds the middle of its band.

    `duties_at` settles the mission with its stand-ins at those edges. Returns the last edges.
    """
    edges = np.full(count, BELOW_THE_BAND)
    duties = duties_at(edges)
    if (may_stay_on := duties > 0.3).any():
        edges = np.where(may_stay_on, ABOVE_THE_BAND, edges)
        duties = duties_at(edges)
    cycles = np.where(may_stay_on, duties < 1 - 1e-4, duties > 1e-4)
    if cycles.any():
        edges = np.where(cycles, MID_BAND, edges)
        duties_at(edges)
    return edges
