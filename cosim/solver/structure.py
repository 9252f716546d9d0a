"""A network's structure apart from its numbers. The samples of a study share it, and all that is made from it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from cosim.network.signals import STATE, TIME, Signal, as_signal, where
from cosim.network.states import Network
from cosim.network.tables import Table
from cosim.solver.graph import Graph

Vertices = tuple[int, ...]


class Structure(NamedTuple):
    """It holds integers and bytes alone, so no name or other text of a mission can reach generated code."""

    massless: tuple[bool, ...]  # for each state
    term_states: Vertices
    term_signs: tuple[int, ...]  # the weight where that is 1 or -1, and else 0
    terms: Vertices
    scales: Vertices
    temperatures: Vertices
    switches: Vertices
    flips: Vertices  # for each switch, what flips it
    watched: Vertices
    limits: tuple[Vertices, ...]  # value, excess and gate
    channels: Vertices
    turns: tuple[tuple[int, Vertices], ...]
    tables: Vertices  # schedules first
    stepped: tuple[bool, ...]  # for each schedule
    straight: tuple[bool, ...]  # for each table, whether its pieces are straight lines for good
    maps: tuple[tuple[int, int, bytes], ...]  # vertex, rows, and which entries are not zero
    map_rows: tuple[tuple[int, int], ...]
    operations: tuple[int, ...]
    arguments: tuple[Vertices, ...]


def structure_of(
    network: Network,
    graph: Graph,
    channels: Iterable[Signal],
    watched: Iterable[Signal],
    limits: Iterable[Sequence[Signal]],
) -> Structure:
    """The channels are added after all that steers the run, so that their choice changes no number."""
    states = network.states
    return Structure(
        massless=tuple([state.capacity == 0 for state in states]),
        term_states=tuple([index for index, state in enumerate(states) for _ in state.terms]),
        term_signs=tuple([(weight == 1) - (weight == -1) for state in states for weight, _ in state.terms]),
        terms=graph.add([rate for state in states for _, rate in state.terms]),
        scales=graph.add(_as_signals([state.scale for state in states])),
        temperatures=graph.add([node.temperature for node in network.nodes]),
        switches=graph.add(network.switches),
        flips=graph.add([where(s, s.turns_off.excess, s.turns_on.excess) for s in network.switches]),
        watched=graph.add(watched),
        limits=tuple(map(graph.add, limits)),
        turns=graph.add_turns(),
        channels=graph.add(channels),
        tables=tuple(graph.tables),
        stepped=tuple([schedule.stepped for schedule in network.schedules]),
        straight=tuple([isinstance(table, Table) and table.is_straight for table in graph.tables.values()]),
        maps=tuple((vertex, len(m.pattern), np.packbits(m.pattern).tobytes()) for vertex, m in graph.maps.items()),
        map_rows=tuple(graph.map_rows.items()),
        operations=tuple(graph.operations),
        arguments=tuple(graph.arguments),
    )


def _as_signals(values: Sequence[Signal | float]) -> list[Signal]:
    """Most scales are one of a few numbers."""
    signals = {value: as_signal(value) for value in values}
    return [signals[value] for value in values]


class Formulas:
    """A structure's vertices, with what follows from them."""

    def __init__(self, structure: Structure) -> None:
        self.operations, self.arguments = list(structure.operations), list(structure.arguments)
        self.time = len(structure.massless)
        self.zero = self.time + 1
        self._added: dict[tuple[int, Vertices], int] = {}
        self.depths: list[int] = []
        self.moves: list[bool] = []  # whether it can change within a step
        stepped = {vertex for vertex, is_so in zip(structure.tables, structure.stepped, strict=False) if is_so}
        depth_of, moves = self.depths.__getitem__, self.moves.__getitem__
        for vertex, arguments in enumerate(self.arguments):
            if arguments:
                self.depths.append(1 + max(map(depth_of, arguments)))
                self.moves.append(any(map(moves, arguments)) and vertex not in stepped)
            else:
                self.depths.append(0)
                self.moves.append(self.operations[vertex] in (STATE, TIME))

    def add(self, operation: int, *arguments: int) -> int:
        """A further vertex, unless it has been added before."""
        vertex = self._added.setdefault((operation, arguments), len(self.moves))
        if vertex == len(self.moves):
            self.operations.append(operation)
            self.arguments.append(arguments)
            self.depths.append(1 + max(self.depths[argument] for argument in arguments))
            self.moves.append(any(self.moves[argument] for argument in arguments))
        return vertex

    def needed_by(self, roots: Iterable[int]) -> list[bool]:
        needed = [False] * len(self.operations)
        for root in roots:
            needed[root] = True
        for vertex in reversed(range(len(needed))):
            if needed[vertex]:
                for argument in self.arguments[vertex]:
                    needed[argument] = True
        return needed
