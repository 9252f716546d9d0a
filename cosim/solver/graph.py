"""Signals as numbered vertices, with equal formulas merged into one."""

from collections.abc import Iterable
from typing import cast

from cosim.errors import ModelError
from cosim.network.linear_maps import LinearMap, Mapped
from cosim.network.signals import CIRCULAR, CONSTANT, DEFERRED, TABLE, Constant, Signal
from cosim.network.states import Held, Network, Schedule
from cosim.network.tables import Lookup, Table

_MOST_TURNS = 64  # of one table; one with more holds noise


class Graph:
    """Vertices are numbered after their arguments: the network's states first, then time, then a zero."""

    def __init__(self, network: Network) -> None:
        self.vertex: dict[Signal, int] = {}
        self.operations: list[int] = []
        self.arguments: list[tuple[int, ...]] = []
        self.initial: dict[int, float] = {}
        self.tables: dict[int, Table | Schedule] = {}
        self.maps: dict[int, LinearMap] = {}
        self.map_rows: dict[int, int] = {}
        self._by_formula: dict[object, int] = {}
        self.add([*network.states, network.time])
        self._append(Signal(CONSTANT), ())  # no formula's: it stands for the operands that an operation lacks
        self.add([*network.variables, *network.schedules])

    def add(self, signals: Iterable[Signal]) -> tuple[int, ...]:
        roots = list(signals)
        self._walk(roots[::-1])
        return tuple(map(self.vertex.__getitem__, roots))

    def _walk(self, stack: list[Signal]) -> None:
        """Each sample of a study comes through here with thousands of signals, so it is one tight loop."""
        vertex, known, operations, opened = self.vertex, self._by_formula, self.operations, set[Signal]()
        while stack:
            signal = stack.pop()
            if signal in vertex:
                continue
            operation, arguments = signal.operation, cast("tuple[int, ...]", tuple(map(vertex.get, signal.arguments)))
            if None in arguments:
                if signal in opened:
                    raise ModelError(CIRCULAR)
                opened.add(signal)
                stack += (signal, *signal.arguments)
            elif 0 <= operation < TABLE:
                found = vertex[signal] = known.setdefault((operation, arguments), len(operations))
                if found == len(operations):
                    operations.append(operation)
                    self.arguments.append(arguments)
            else:
                vertex[signal] = arguments[0] if operation == DEFERRED else self._find(signal, arguments)

    def add_turns(self) -> tuple[tuple[int, tuple[int, ...]], ...]:
        """Each lookup, with constants for the places where its table turns."""
        lookups = {vertex: table for vertex, table in self.tables.items() if isinstance(table, Table)}
        turns = {table: self.add(map(Constant, table.turns[:_MOST_TURNS])) for table in dict.fromkeys(lookups.values())}
        return tuple((vertex, turns[table]) for vertex, table in lookups.items())

    def _find(self, signal: Signal, arguments: tuple[int, ...]) -> int:
        formula: object = signal
        if isinstance(signal, Constant):
            formula = signal.number
        elif isinstance(signal, Lookup):
            formula, arguments = (signal.table, arguments), arguments[:1]
        found = self._by_formula.setdefault(formula, len(self.operations))
        if found == len(self.operations):
            self._append(signal, arguments)
        return found

    def _append(self, signal: Signal, arguments: tuple[int, ...]) -> None:
        vertex = len(self.operations)
        self.operations.append(signal.operation)
        self.arguments.append(arguments)
        if isinstance(signal, Constant | Held):
            self.initial[vertex] = signal.number if isinstance(signal, Constant) else signal.initial
        elif isinstance(signal, Lookup | Schedule):
            self.tables[vertex] = signal.table if isinstance(signal, Lookup) else signal
        elif isinstance(signal, LinearMap):
            self.maps[vertex] = signal
        elif isinstance(signal, Mapped):
            self.map_rows[vertex] = signal.row
