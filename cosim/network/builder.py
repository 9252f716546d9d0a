"""The builder that a subsystem writes its piece of the network into.

Heat and mass are always taken from one place and given to another, so the ledgers close. A
link's flow is positive from its first node to its second.
"""

from collections.abc import Sequence

from cosim.errors import ModelError
from cosim.network.linear_maps import LinearMap
from cosim.network.parts import Curve, EnthalpyNode, Node
from cosim.network.signals import (
    CONDUCT,
    RADIATE,
    ZERO,
    Condition,
    Signal,
    Value,
    apply,
    as_signal,
    constant_of,
    is_zero,
    maximum,
    total,
)
from cosim.network.states import ENERGY, WATER, Network, Schedule, State, Switch, Transfer, Variable
from cosim.network.tables import Course, Floats

STEFAN_BOLTZMANN = 5.670374419e-8  # W/m^2/K^4, CODATA 2018
_CORNER_HYSTERESIS = 1e-5  # K; keeps a node that rests on a corner of its curve from chattering
_LEAST_MASS = 1e-9  # kg; an emptied node keeps a finite temperature


class Builder:
    """Makes primitives on behalf of `owner`, whose name they carry in ledgers and messages."""

    def __init__(self, network: Network, owner: str) -> None:
        self.network, self.owner = network, owner
        self.time: Signal = network.time

    # Places

    def node(self, capacity: float, temperature: float) -> Node:
        """A heat capacity in J/K. With none, the node's heat flows balance at every instant."""
        if capacity < 0:
            raise ModelError(f"a node cannot have a capacity of {capacity:g} J/K")
        state = State(self.network, self.owner, temperature, capacity=capacity, scale=1.0, ledger=ENERGY)
        self.network.nodes.append(Node(state, state))
        return self.network.nodes[-1]

    def enthalpy_node(self, curve: Curve, mass: State | Variable | float, temperature: float) -> EnthalpyNode:
        """A mass that follows `curve`. Whoever changes the mass must move its enthalpy with it."""
        initial_mass = mass.initial if isinstance(mass, State | Variable) else mass
        kilograms, least_specific_heat = maximum(mass, _LEAST_MASS), 1 / max(curve.slopes)
        start = curve.enthalpy_at(temperature)
        scale = kilograms * least_specific_heat
        state = State(self.network, self.owner, start * max(initial_mass, _LEAST_MASS), scale=scale, ledger=ENERGY)
        h = state / kilograms
        # Each corner is a switch, so every step sees a smooth curve and ends where the melt does.
        kinks = []
        for knot, change in curve.corners:
            beyond, back = h - knot, _CORNER_HYSTERESIS * least_specific_heat
            passed = Switch(self.network, self.owner, beyond > 0.0, beyond < -back, start > knot)
            self.network.switches.insert(0, passed)  # settled before any switch that reads the node
            kinks.append(passed * change * beyond)
        node = EnthalpyNode(total([curve.without_corners(h), *kinks]), state, as_signal(mass), h, curve)
        self.network.nodes.append(node)
        return node

    def boundary(self, temperature: Value, label: str = "boundary") -> Node:
        """An imposed temperature. The heat that it takes leaves the mission under `label`."""
        return Node(as_signal(temperature), State(self.network, self.owner, 0.0, ledger=ENERGY, label=label))

    def store(self, mass: float, substance: str = WATER, scale: float | None = None) -> State:
        """A mass in kg, kept in the ledger of `substance`. By default 1 % of it matters as 1 K does."""
        return State(self.network, self.owner, mass, scale=scale or max(0.01 * mass, 0.01), ledger=substance)

    def account(self, label: str, ledger: str = ENERGY) -> State:
        """The outside world, as this owner trades with it under `label`. It rises with what leaves."""
        key = (self.owner, ledger, label)
        if key not in self.network.accounts:
            self.network.accounts[key] = State(self.network, self.owner, 0.0, ledger=ledger, label=label)
        return self.network.accounts[key]

    # Paths

    def transfer(self, source: Node | State, sink: Node | State, rate: Value, *, carried: bool = False) -> Signal:
        """Move heat (W) or mass (kg/s) at any rate. Returns the rate. `carried` marks a moving fluid's enthalpy."""
        start, end = (place.state if isinstance(place, Node) else place for place in (source, sink))
        if start.ledger != end.ledger:
            raise ModelError(f"a transfer cannot turn {start.ledger or 'nothing'} into {end.ledger or 'nothing'}")
        start.gain(rate, -1.0)
        end.gain(rate)
        self.network.transfers.append(Transfer(self.owner, start, end, as_signal(rate), carried))
        self.join(start.owner, end.owner, "heat" if start.ledger == ENERGY else start.ledger)
        return as_signal(rate)

    def heat(self, node: Node, power: Value, label: str = "load") -> Signal:
        """Heat from outside into a node, W."""
        return ZERO if is_zero(power) else self.transfer(self.account(label), node, power)

    def conductor(self, first: Node, second: Node, conductance: Value) -> Signal:
        """Conduction at `conductance` W/K, which may depend on any state. Returns the heat."""
        return self.transfer(first, second, apply(CONDUCT, first.temperature, second.temperature, conductance))

    def radiation(self, first: Node, second: Node, area: Value) -> Signal:
        """Grey-body exchange; `area` is emissivity x view factor x area, m^2. Returns the heat."""
        heat = apply(RADIATE, first.temperature, second.temperature, area * STEFAN_BOLTZMANN)
        return self.transfer(first, second, heat)

    def radiate(self, node: Node, area: Value, sink: Value = 0.0, label: str = "radiated") -> Signal:
        """Radiation out of the mission, to surroundings at `sink` K. Returns the heat."""
        heat = apply(RADIATE, node.temperature, sink, area * STEFAN_BOLTZMANN)
        return self.transfer(node, self.account(label), heat)

    def flow(self, upstream: Node, downstream: Node, rate: Value, specific_enthalpy: Value) -> Signal:
        """Fluid at `rate` kg/s carries its enthalpy downstream. Flows must balance at each node."""
        return self.transfer(upstream, downstream, as_signal(rate) * specific_enthalpy, carried=True)

    def join(self, first: str, second: str, kind: str) -> None:
        """Note for the report's diagram that two subsystems trade something."""
        if first != second:
            self.network.joins.add((first, second, kind))

    # Memory and control

    def integrator(self, initial: float = 0.0, *, scale: float, rate: Value = 0.0) -> State:
        """A state outside the ledgers, such as a valve's travel. Add to its rate with `gain`.

        `scale` is the change in it that matters as much as 1 K does in a temperature.
        """
        state = State(self.network, self.owner, initial, scale=scale)
        state.gain(rate)
        return state

    def variable(self, initial: float = 0.0) -> Variable:
        return Variable(self.network, self.owner, initial)

    def switch(self, on: Condition, off: Condition | None = None, initial: bool = False) -> Switch:
        """A latch. The two conditions must never hold together; without `off` it follows `on`."""
        switch = Switch(self.network, self.owner, on, ~on if off is None else off, initial)
        self.network.switches.append(switch)
        return switch

    def schedule(self, course: Course | float = 0.0, *, stepped: bool = False) -> Schedule:
        """`stepped` promises that it will only follow constants and steps, which is quicker."""
        course = course if isinstance(course, Course) else Course.constant(course)
        return Schedule(self.network, self.owner, course, stepped and course.is_stepped)

    def linear_map(self, matrix: Floats, inputs: Sequence[Value]) -> LinearMap:
        """A matrix times signals. For a large one this is far quicker than a `total` for each row."""
        return LinearMap(self.network, matrix, inputs)

    def total_so_far(self, rate: Value, scale: float) -> Signal:
        """The integral of `rate` from the start, for a channel."""
        return ZERO if constant_of(rate) == 0 else self.integrator(scale=scale, rate=rate)
