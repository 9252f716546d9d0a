"""Signals as numbered vertices, with equal formulas merged into one."""

from collections.abc import Iterable

from cosim.network.signals import DEFERRED, STATE, TABLE, TIME, Constant, Signal, in_order
from cosim.network.states import Held, Network, Schedule
from cosim.network.tables import Lookup, Table


class Graph:
    """Vertices are numbered after their arguments: the network's states first, and then time."""

    def __init__(self, network: Network) -> None:
        self.vertex: dict[Signal, int] = {}
        self.operations: list[int] = []
        self.arguments: list[tuple[int, ...]] = []
        self.depths: list[int] = []
        self.moves: list[bool] = []  # whether it can change within a step
        self.initial: dict[int, float] = {}
        self.tables: dict[int, Table | Schedule] = {}
        self._by_formula: dict[object, int] = {}
        self.add([*network.states, network.time, *network.variables, *network.schedules])

    def add(self, signals: Iterable[Signal]) -> list[int]:
        roots, vertex = list(signals), self.vertex
        for signal in in_order(roots, vertex):
            arguments = tuple([vertex[argument] for argument in signal.arguments])
            vertex[signal] = arguments[0] if signal.operation == DEFERRED else self._find(signal, arguments)
        return [vertex[signal] for signal in roots]

    def _find(self, signal: Signal, arguments: tuple[int, ...]) -> int:
        formula: object = (signal.operation, arguments)
        if isinstance(signal, Constant):
            formula = signal.number
        elif not arguments:
            formula = signal
        elif isinstance(signal, Lookup):
            formula = (signal.table, arguments)
        found = self._by_formula.setdefault(formula, len(self.operations))
        if found == len(self.operations):
            self._append(signal, arguments)
        return found

    def _append(self, signal: Signal, arguments: tuple[int, ...]) -> None:
        vertex = len(self.operations)
        self.operations.append(signal.operation)
        self.arguments.append(arguments)
        if arguments:
            self.depths.append(1 + max([self.depths[argument] for argument in arguments]))
            stepped = isinstance(signal, Schedule) and signal.stepped
            self.moves.append(not stepped and True in [self.moves[argument] for argument in arguments])
            if signal.operation == TABLE:
                assert isinstance(signal, Lookup | Schedule)
                self.tables[vertex] = signal.table if isinstance(signal, Lookup) else signal
        else:
            self.depths.append(0)
            self.moves.append(signal.operation in (STATE, TIME))
            if isinstance(signal, Constant | Held):
                self.initial[vertex] = signal.number if isinstance(signal, Constant) else signal.initial

    def needed_by(self, roots: Iterable[int]) -> list[bool]:
        needed = [False] * len(self.operations)
        for root in roots:
            needed[root] = True
        for vertex in reversed(range(len(needed))):
            if needed[vertex]:
                for argument in self.arguments[vertex]:
                    needed[argument] = True
        return needed
