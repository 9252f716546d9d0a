"""Laying a network out as the kernel's flat arrays."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cosim.network.signals import SUBTRACT, Signal, as_signal, where
from cosim.network.states import Network, Schedule
from cosim.network.tables import COLUMNS, Table
from cosim.solver import arrays as a
from cosim.solver.arrays import INDEX, Array
from cosim.solver.derivatives import unroll
from cosim.solver.graph import Graph
from cosim.solver.ordering import eliminate, spans_of


@dataclass(frozen=True)
class Judged:
    """A limit as the kernel sees it. `gate` may change only at breakpoints, flips and events."""

    value: Signal  # larger is worse
    excess: Signal  # above zero in violation
    gate: Signal


class Layout:
    """Gives every signal a slot, and builds the arrays that evaluate and differentiate them."""

    def __init__(
        self, network: Network, channels: Sequence[Signal], watched: Sequence[Signal], limits: Sequence[Judged]
    ) -> None:
        self.network, self._count = network, len(network.states)
        graph = self._graph = Graph(network)
        self._term_states = [index for index, state in enumerate(network.states) for _ in state.terms]
        self._term_weights = np.array([weight for state in network.states for weight, _ in state.terms], np.float64)
        self._terms = graph.add(rate for state in network.states for _, rate in state.terms)
        self._scales = graph.add(as_signal(state.scale) for state in network.states)
        self._channels = graph.add(channels)
        self._watched = graph.add(watched)
        self._flips = graph.add(where(s, s.turns_off.excess, s.turns_on.excess) for s in network.switches)
        self._limits = [graph.add([limit.value, limit.excess, limit.gate]) for limit in limits]
        self._temperatures = graph.add(node.temperature for node in network.nodes)
        followed = [*self._channels, *self._watched, *self._flips, *(v for limit in self._limits for v in limit[:2])]
        self._probe = {vertex: probe for probe, vertex in enumerate(dict.fromkeys(followed))}
        self.channel_probes = np.array([self._probe[vertex] for vertex in self._channels], dtype=np.int64)

        for_rates = graph.needed_by(self._terms)
        gates = [limit[2] for limit in self._limits]
        self._sections = self._divide(
            for_rates, graph.needed_by([*followed, *gates, *self._temperatures, *self._scales])
        )
        self._gradients = unroll(graph, for_rates, self._count + 1)
        self._order_states()
        self._order_slots()

    def slot(self, signal: Signal) -> int:
        return int(self._slots[self._graph.vertex[signal]])

    def _divide(self, for_rates: list[bool], for_probes: list[bool]) -> Array:
        """Each vertex's section of the tape; -1 for those that are not operations."""
        rates, probes = np.array(for_rates), np.array(for_probes)
        sections = np.where(rates, np.where(probes, a.FOR_BOTH, a.FOR_RATES), a.FOR_PROBES)
        sections[~np.array(self._graph.moves)] = a.HELD
        sections[np.array(self._graph.depths) == 0] = -1
        return sections

    def _order_states(self) -> None:
        """Coupled states in their order of elimination, then the passive ones."""
        count, places = self._count, self._gradients.places
        entries = [(term, *entry) for term, vertex in enumerate(self._terms) for entry in places[vertex].items()]
        terms, columns, self._entry_places = np.array(entries, dtype=np.int64).reshape(-1, 3).T
        rows = np.array(self._term_states, dtype=np.int64)[terms]
        self._entry_weights = self._term_weights[terms]
        coupled = np.array([state.capacity == 0 for state in self.network.states] + [False])
        coupled[columns] = True
        coupled[count] = False  # time
        number, inside = np.cumsum(coupled) - 1, coupled[rows] & coupled[columns]
        self._elimination = eliminate(int(coupled.sum()), number[rows[inside]], number[columns[inside]])
        self._input_slots = np.empty(count + 1, dtype=np.int64)
        self._input_slots[coupled] = self._elimination.rank
        self._input_slots[~coupled] = np.arange(coupled.sum(), count + 1)
        self._entry_rows, self._entry_columns = self._input_slots[rows], self._input_slots[columns]
        self.states = [self.network.states[index] for index in np.argsort(self._input_slots[:count]).tolist()]

    def _order_slots(self) -> None:
        """Operations sort by section, depth and kind, so that the kernel meets long runs of one kind."""
        graph = self._graph
        self._operations = np.array(graph.operations)
        self._order = np.lexsort((self._operations, np.array(graph.depths), self._sections))
        inputs = self._count + 1
        self._order = np.concatenate([np.argsort(self._input_slots), self._order[self._order >= inputs]])
        self._slots = np.argsort(self._order)

    def _slots_of(self, vertices: Sequence[int]) -> Array:
        return self._slots[np.array(vertices, dtype=np.int64)].astype(INDEX)

    def tape(self) -> tuple[a.Tape, list[Table | Schedule]]:
        """The tape, with its tables still to be loaded, and what to load into each."""
        graph, order = self._graph, self._order
        values = np.zeros(len(order))
        values[self._slots_of(list(graph.initial))] = list(graph.initial.values())
        padded = np.array([(*arguments, 0, 0, 0)[:3] for arguments in graph.arguments], dtype=np.int64)
        operands = np.ascontiguousarray(self._slots[padded[order]], dtype=INDEX)
        operands[self._slots_of(list(graph.tables)), 2] = np.arange(len(graph.tables))
        sections, operations = self._sections[order], self._operations[order]
        starts = np.flatnonzero(((np.diff(sections) != 0) | (np.diff(operations) != 0)) & (sections[1:] >= 0)) + 1
        runs = np.column_stack([operations[starts], starts, np.append(starts, len(order))[1:]])
        first_runs = np.searchsorted(sections[starts], np.arange(a.FOR_PROBES + 2))
        tables = np.zeros(len(graph.tables), dtype=a.TABLE_RECORD)
        tape = a.Tape(values, operands, runs.astype(np.int64), first_runs, tables, np.zeros((0, COLUMNS)))
        return tape, list(graph.tables.values())

    def rates(self) -> a.Rates:
        rows, slots = self._input_slots[np.array(self._term_states, dtype=np.int64)], self._slots_of(self._terms)
        moves = np.array(self._graph.moves)[self._terms]
        by_row = np.flatnonzero(moves)[np.argsort(rows[moves], kind="stable")]
        return a.Rates(
            rows=spans_of(rows[by_row]),
            slots=slots[by_row],
            weights=self._term_weights[by_row],
            steady=np.zeros(self._count),
            steady_terms=np.column_stack([rows, slots])[~moves].astype(INDEX),
            steady_weights=self._term_weights[~moves],
            capacity=np.array([state.capacity for state in self.states], dtype=np.float64),
            scale_slots=self._slots_of(self._scales)[self._order[: self._count]],
        )

    def linear_algebra(self) -> tuple[a.Jacobian, a.Factors]:
        lu, count, rows, columns = self._elimination, self._count, self._entry_rows, self._entry_columns
        coupled, filled = len(lu.rank), len(lu.columns)
        by_time = columns == count
        passive = (rows >= coupled) & ~by_time
        keys, passive_places = np.unique(rows[passive] * count + columns[passive], return_inverse=True)
        first_passive = coupled + 2 * filled
        places = np.where(by_time, first_passive + len(keys) + rows, lu.place(rows, columns))
        places[passive] = first_passive + passive_places
        forward, backward = (a.Sweep(*sweep, weights=np.zeros(len(sweep[-1]))) for sweep in lu.sweeps)
        factors = a.Factors(
            lu.starts,
            lu.columns,
            lu.left_starts,
            lu.left,
            forward,
            backward,
            passive=spans_of(keys // max(count, 1)),
            passive_columns=(keys % max(count, 1)).astype(INDEX),
            inverse_diagonal=np.zeros(count),
            upper=np.zeros(filled + 1),
            lower=np.zeros(filled + 1),
            scratch=np.zeros((3, coupled)),
        )
        return self._jacobian(places, first_passive + len(keys) + count), factors

    def _jacobian(self, places: Array, size: int) -> a.Jacobian:
        slots, gradients = len(self._slots), self._gradients
        gradient = np.zeros(gradients.size)
        partials = gradient[: 3 * slots].reshape(3, slots)
        partials[1, self._operations[self._order] == SUBTRACT] = -1.0
        gradient[3 * slots] = 1.0
        by_slot = np.concatenate(
            [*(self._slots + row * slots for row in range(3)), np.arange(3 * slots, gradients.size)]
        )
        return a.Jacobian(
            partials=partials,
            gradient=gradient,
            chain=np.ascontiguousarray(by_slot[gradients.chain], dtype=INDEX),
            entries=np.column_stack([places, by_slot[self._entry_places]]).astype(INDEX),
            entry_weights=self._entry_weights,
            matrix=np.zeros(size),
        )

    def probes(self, history_rows: int) -> a.Probes:
        probe, channels = self._probe, len(set(self._channels))
        watches = np.zeros(2 * len(self._watched), dtype=a.WATCH_RECORD)  # each for true, then for false
        watches["slot"] = np.repeat(self._slots_of(self._watched), 2)
        watches["probe"] = np.repeat([probe[vertex] for vertex in self._watched], 2)
        watches["sign"][::2], watches["sign"][1::2], watches["level"][1::2] = 1.0, -1.0, -math.ulp(0.0)
        limits = np.zeros(len(self._limits), dtype=a.LIMIT_RECORD)
        limits["worst"], limits["first_violation"] = -math.inf, math.inf
        limits["value_probe"] = [probe[value] for value, _, _ in self._limits]
        limits["excess_probe"] = [probe[excess] for _, excess, _ in self._limits]
        limits["gate_slot"] = self._slots_of([gate for _, _, gate in self._limits])
        switches = [(self.slot(s), probe[flip]) for s, flip in zip(self.network.switches, self._flips, strict=True)]
        return a.Probes(
            slots=self._slots_of(list(probe)),
            samples=np.zeros((5, len(probe))),
            envelope=np.zeros((2, len(probe))),
            statistics=np.repeat([[math.inf], [-math.inf], [0.0], [0.0]], channels, axis=1),
            survey=np.zeros((2, 8)),
            switches=np.array(switches, dtype=np.int64).reshape(-1, 2),
            watches=watches,
            limits=limits,
            temperatures=self._slots_of(self._temperatures),
            history=np.zeros((history_rows, channels + 1)),
        )
