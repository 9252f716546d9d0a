"""The signals that hold something: integrated states, and values that agents and switches change."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple, Protocol

from cosim.errors import ModelError
from cosim.network.signals import (
    DEFERRED,
    STATE,
    TABLE,
    TIME,
    VARIABLE,
    Condition,
    Deferred,
    Signal,
    Value,
    as_signal,
    is_zero,
    total,
)
from cosim.network.tables import Course

if TYPE_CHECKING:
    from cosim.network.linear_maps import LinearMap
    from cosim.network.parts import Node

ENERGY, WATER = "energy", "water"


class Running(Protocol):
    """What signals ask of the solver once the run has begun."""

    @property
    def time(self) -> float: ...
    def read(self, signal: Signal) -> float: ...
    def write(self, signal: Signal, value: float) -> None: ...
    def add(self, signal: Signal, amount: float) -> None: ...
    def load(self, schedule: Schedule) -> None: ...
    def weigh(self, linear_map: LinearMap) -> None: ...


class Transfer(NamedTuple):
    """Heat or mass on its way from one state to another, as `owner` has built it."""

    owner: str
    source: State
    sink: State
    rate: Signal
    carried: bool = False  # it is the enthalpy of a moving fluid


@dataclass(eq=False)
class Network:
    """All that the subsystems of one mission have built."""

    states: list[State] = field(default_factory=list)
    accounts: dict[tuple[str, str, str], State] = field(default_factory=dict)
    nodes: list[Node] = field(default_factory=list)
    variables: list[Variable] = field(default_factory=list)
    switches: list[Switch] = field(default_factory=list)
    schedules: list[Schedule] = field(default_factory=list)
    transfers: list[Transfer] = field(default_factory=list)
    joins: set[tuple[str, str, str]] = field(default_factory=set)  # owner, owner, kind: for diagrams
    running: Running | None = None

    def __post_init__(self) -> None:
        self.time = Clock(self)

    @property
    def solver(self) -> Running:
        if self.running is None:
            raise ModelError("values are read and changed by agents, not while the network is built")
        return self.running


class Clock(Signal):
    """Mission time."""

    __slots__ = ("network",)

    def __init__(self, network: Network) -> None:
        super().__init__(TIME)
        self.network = network

    def evaluate(self, *arguments: float) -> float:
        return self.network.solver.time


class Held(Signal):
    """A signal whose value the solver holds."""

    __slots__ = ("initial", "network", "owner")

    def __init__(self, operation: int, network: Network, owner: str, initial: float) -> None:
        self.operation, self.arguments = operation, ()
        self.network, self.owner, self.initial = network, owner, float(initial)

    def evaluate(self, *arguments: float) -> float:
        return self.network.solver.read(self)

    def set(self, value: float) -> None:
        self.network.solver.write(self, value)

    def add(self, amount: float) -> None:
        self.network.solver.add(self, amount)


class State(Held):
    """`capacity` x d(state)/dt = the sum of its terms. With no capacity, the terms sum to zero.

    `scale` is the change in it that matters as much as 1 K does in a temperature. A state with
    a `ledger` holds `capacity` x its value of that substance; with a `label` too, it is an
    account: the running total of what has left the mission that way.

    A steady or periodic start solves for the nodes and for the integrators within a control loop,
    and leaves the rest as stated. Set `settles` to True or False where a state is an exception.
    """

    __slots__ = ("capacity", "label", "ledger", "scale", "settles", "terms")

    def __init__(
        self,
        network: Network,
        owner: str,
        initial: float,
        *,
        capacity: float = 1.0,
        scale: Value = math.inf,
        ledger: str = "",
        label: str = "",
    ) -> None:
        super().__init__(STATE, network, owner, initial)
        self.capacity, self.scale, self.ledger, self.label = capacity, scale, ledger, label
        self.settles: bool | None = None
        self.terms: list[tuple[float, Signal]] = []
        network.states.append(self)

    def gain(self, rate: Value, weight: float = 1.0) -> None:
        """Add a term. The builder's methods do this in pairs, so that the ledgers close."""
        if not is_zero(rate):
            self.terms.append((weight, as_signal(rate)))

    @property
    def inflow(self) -> Signal:
        """The sum of all its terms, those added later too."""
        return Deferred(lambda: self._sum(1.0) - self._sum(-1.0))

    def _sum(self, sign: float) -> Signal:
        return total(rate * abs(weight) for weight, rate in self.terms if weight * sign > 0)


class Variable(Held):
    """A value that stays as it is until an agent sets it."""

    __slots__ = ()

    def __init__(self, network: Network, owner: str, initial: float) -> None:
        super().__init__(VARIABLE, network, owner, initial)
        network.variables.append(self)


class Switch(Variable):
    """1 or 0, flipped by the kernel at the very moment that its condition turns true."""

    __slots__ = ("turns_off", "turns_on")

    def __init__(self, network: Network, owner: str, on: Condition, off: Condition, initial: bool) -> None:
        super().__init__(network, owner, initial)
        self.turns_on, self.turns_off = on, off

    def replace_by(self, stand_in: Signal) -> None:
        """Before the network is laid out: it flips no more, and whatever reads it gets `stand_in`."""
        self.network.switches.remove(self)
        self.network.variables.remove(self)
        self.operation, self.arguments = DEFERRED, (stand_in,)

    @property
    def on(self) -> Condition:
        return self > 0.5

    @property
    def off(self) -> Condition:
        return self < 0.5


class Schedule(Signal):
    """A signal that follows a course over time. An agent can give it another.

    One that is `stepped` only ever follows steps, and so is not looked up between them.
    """

    __slots__ = ("course", "network", "offset", "origin", "owner", "stepped")

    def __init__(self, network: Network, owner: str, course: Course, stepped: bool) -> None:
        self.stepped = stepped
        self.offset = Variable(network, owner, 0.0)  # where the present repeat began
        super().__init__(TABLE, (network.time, self.offset))
        self.network, self.owner, self.course, self.origin = network, owner, course, 0.0
        network.schedules.append(self)

    def follow(self, course: Course, origin: float = 0.0) -> None:
        """From now on follow `course`, whose times count from the mission time `origin`."""
        if self.stepped and not course.is_stepped:
            raise ModelError("a stepped schedule can only follow steps")
        self.course, self.origin = course, origin
        if self.network.running is not None:
            self.network.running.load(self)

    def evaluate(self, *arguments: float) -> float:
        return self.network.solver.read(self)
