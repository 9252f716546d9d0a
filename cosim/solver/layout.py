"""Laying a structure out as the kernel's flat arrays."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from cosim.network.signals import SUBTRACT, Signal
from cosim.network.tables import COLUMNS
from cosim.solver import arrays as a
from cosim.solver.arrays import INDEX, Array
from cosim.solver.derivatives import unroll
from cosim.solver.hazards import find_hazards
from cosim.solver.matrices import Matrices
from cosim.solver.ordering import spans_of
from cosim.solver.runs import in_runs
from cosim.solver.structure import Formulas, Structure


class Judged(NamedTuple):
    """A limit as the kernel sees it. `gate` may change only at breakpoints, flips and events."""

    value: Signal  # larger is worse
    excess: Signal  # above zero in violation
    gate: Signal


class Layout:
    """Gives every vertex a slot, and builds the arrays that evaluate and differentiate them.

    `blank` lacks the network's numbers. Of the weights of terms it has those that are 1 or -1.
    """

    def __init__(self, structure: Structure) -> None:
        self.structure, self._count = structure, len(structure.massless)
        formulas = self._formulas = Formulas(structure)
        for_rates = formulas.needed_by(structure.terms)
        self._hazards = find_hazards(structure, formulas, for_rates)
        for_rates += [False] * (len(formulas.moves) - len(for_rates))
        self._probe = {vertex: probe for probe, vertex in enumerate(dict.fromkeys(self._followed()))}
        self.channel_probes = self._probes_of(structure.channels)
        for_probes = formulas.needed_by(self._probe)
        self._sections = self._divide(for_rates, for_probes)
        gradients = unroll(structure, formulas, for_rates)
        self.matrices = Matrices(structure, gradients, formulas.moves, for_probes)
        self.state_order = self.matrices.inputs[: self._count]
        self._order_slots()
        signs = np.array(structure.term_signs, dtype=np.float64)
        tape = self._tape(gradients.size, gradients.first_weights)
        cone_room = 4 * len(self.slots) + len(tape.map_inputs)
        self.blank = a.Model(
            tape,
            self._rates(signs),
            self.matrices.jacobian(gradients, self.slots, signs),
            self.matrices.factors(),
            self._probes(len(tape.values)),
            self._hazard_arrays(),
            a.Cone(*(np.zeros(size, dtype=np.int64) for size in (len(self.slots), cone_room, len(self.slots)))),
            work=np.zeros((a.WORK_ROWS, self._count)),
            first_steps=np.full(1 + 2 * len(structure.stepped) + 2 * len(structure.switches), math.inf),
            status=np.zeros(1, dtype=a.STATUS_RECORD),
            routines=np.zeros(a.ROUTINES, dtype=np.int64),
            addresses=np.zeros(0, dtype=np.int64),
        )

    def new_model(self) -> a.Model:
        model: a.Model = _copied(self.blank)
        return model

    def _followed(self) -> list[int]:
        """The probes. The kernel also needs each scale and temperature that a formula moves."""
        s, hazards, formulas = self.structure, self._hazards, self._formulas
        return [
            *(*s.channels, *s.watched, *s.flips, *(vertex for limit in s.limits for vertex in limit)),
            *(*(vertex for vertex, _ in (*hazards.comparisons, *hazards.corners)), *hazards.phases),
            *(vertex for vertex in (*s.scales, *s.temperatures) if formulas.moves[vertex] and formulas.depths[vertex]),
        ]

    def _divide(self, for_rates: list[bool], for_probes: list[bool]) -> Array:
        """Each vertex's section of the tape; -1 for those that are not operations."""
        rates, probes = np.array(for_rates), np.array(for_probes)
        sections = np.where(rates, np.where(probes, a.FOR_BOTH, a.FOR_RATES), np.where(probes, a.FOR_PROBES, a.UNUSED))
        sections[~np.array(self._formulas.moves)] = a.HELD
        sections[np.array(self._formulas.depths) == 0] = -1
        return sections

    def _order_slots(self) -> None:
        """By section, and within those that move, in long runs of one kind."""
        self._operations = np.array(self._formulas.operations)
        order = np.lexsort((self._operations, np.array(self._formulas.depths), self._sections))
        sections = self._sections[order]
        for section in (a.FOR_BOTH, a.FOR_RATES, a.FOR_PROBES):
            order[sections == section] = in_runs(self._formulas, order[sections == section].tolist())
        self._order = np.concatenate([self.matrices.inputs, order[order > self._count]])
        self.slots = np.argsort(self._order)
        self.zero_slot = int(self.slots[self._formulas.zero])
        self.held_slots = {int(self.slots[v]) for v in self.structure.tables if self._sections[v] == a.HELD}

    def slots_of(self, vertices: Sequence[int]) -> Array:
        return self.slots[np.array(vertices, dtype=np.int64)].astype(INDEX)

    def _probes_of(self, vertices: Sequence[int]) -> Array:
        return np.array([self._probe[vertex] for vertex in vertices], dtype=np.int64)

    def _tape(self, gradient_size: int, first_weights: list[int]) -> a.Tape:
        order, tables, zero = self._order, self.structure.tables, self._formulas.zero
        sections, operations = self._sections[order], self._operations[order]
        padded = np.array([(*arguments[:3], zero, zero, zero)[:3] for arguments in self._formulas.arguments])
        operands = np.column_stack([self.slots[padded[order]], np.maximum(operations, 0)]).astype(INDEX)
        operands[self.slots_of(tables), 2] = np.arange(len(tables))
        starts = np.flatnonzero(((np.diff(sections) != 0) | (np.diff(operations) != 0)) & (sections[1:] >= 0)) + 1
        gradient = np.zeros(gradient_size)
        gradient[3 * np.flatnonzero(operations == SUBTRACT) + 1], gradient[3 * len(order) + 1] = -1.0, 1.0
        maps, map_inputs = self._maps(operands, first_weights)
        return a.Tape(
            values=np.zeros(maps[-1, a.END_OUTPUT] if len(maps) else len(order)),
            operands=np.ascontiguousarray(operands),
            runs=np.column_stack([operations[starts], starts, np.append(starts, len(order))[1:]]).astype(np.int64),
            sections=np.searchsorted(sections[starts], np.arange(a.UNUSED + 1)),
            tables=np.zeros(len(tables), dtype=a.TABLE_RECORD),
            pieces=np.zeros((0, COLUMNS)),
            in_use=np.full((len(tables), a.IN_USE_COLUMNS), math.inf),
            maps=maps,
            map_inputs=map_inputs,
            gradient=gradient,
        )

    def _maps(self, operands: Array, first_weights: list[int]) -> tuple[Array, Array]:
        """A map writes its outputs after the last slot, and each is copied from there into its own."""
        arguments, free, inputs = self._formulas.arguments, len(self.slots), list[int]()
        records: dict[int, tuple[int, ...]] = {}
        for (vertex, rows, _), weight in zip(self.structure.maps, first_weights, strict=True):
            operands[self.slots[vertex], 2] = len(records)
            records[vertex] = (len(inputs), len(inputs) + len(arguments[vertex]), weight, free, free + rows)
            inputs += arguments[vertex]
            free += rows
        for vertex, row in self.structure.map_rows:
            operands[self.slots[vertex], 2] = records[arguments[vertex][0]][a.FIRST_OUTPUT] + row
        return np.array(list(records.values()), dtype=np.int64).reshape(-1, 5), self.slots_of(inputs)

    def _rates(self, signs: Array) -> a.Rates:
        s = self.structure
        rows, slots = self.slots_of(s.term_states), self.slots_of(s.terms)
        moves = np.array(self._formulas.moves)[np.array(s.terms, dtype=np.int64)]
        self.moving_terms = np.flatnonzero(moves)[np.argsort(rows[moves], kind="stable")]
        self.held_terms = np.flatnonzero(~moves)
        return a.Rates(
            rows=spans_of(rows[self.moving_terms]),
            slots=slots[self.moving_terms],
            weights=signs[self.moving_terms],
            steady=np.zeros(self._count),
            steady_terms=np.column_stack([rows, slots])[self.held_terms].astype(INDEX),
            steady_weights=signs[self.held_terms],
            capacity=np.zeros(self._count),
            scale_slots=self.slots_of(s.scales)[self.state_order],
        )

    def _probes(self, values: int) -> a.Probes:
        s, count, channels = self.structure, len(self._probe), len(set(self.structure.channels))
        watches = np.zeros(2 * len(s.watched), dtype=a.WATCH_RECORD)  # each for true, then for false
        watches["slot"] = np.repeat(self.slots_of(s.watched), 2)
        watches["probe"] = np.repeat(self._probes_of(s.watched), 2)
        watches["sign"][::2], watches["sign"][1::2], watches["level"][1::2] = 1.0, -1.0, -math.ulp(0.0)
        limits = np.zeros(len(s.limits), dtype=a.LIMIT_RECORD)
        limits["worst"], limits["first_violation"] = -math.inf, math.inf
        for place, field in enumerate(("value_probe", "excess_probe", "gate_probe")):
            limits[field] = self._probes_of([limit[place] for limit in s.limits])
        return a.Probes(
            slots=self.slots_of(list(self._probe)),
            within=np.zeros((a.LANES, self.matrices.probed_states + 1)),
            lanes=np.zeros(a.LANES * values),
            samples=np.zeros((a.LANES + 1, count)),
            envelope=np.zeros((2, count)),
            statistics=np.repeat([[math.inf], [-math.inf], [0.0], [0.0]], channels, axis=1),
            survey=np.zeros((2, 8)),
            switches=np.column_stack([self.slots_of(s.switches), self._probes_of(s.flips)]).astype(np.int64),
            watches=watches,
            limits=limits,
            temperatures=self.slots_of(s.temperatures),
            history=np.zeros((0, channels + 1)),
            moments=np.zeros(0),
        )

    def _hazard_arrays(self) -> a.Hazards:
        found = self._hazards
        listed = [*found.conditions, *found.comparisons, *found.corners]
        starts = np.cumsum([len(found.conditions), len(found.comparisons)], dtype=np.int64)
        levels = np.zeros(len(listed), dtype=a.LEVEL_RECORD)
        levels["probe"] = self._probes_of([vertex for vertex, _ in listed])
        levels["level_slot"] = self.slots_of([level for _, level in listed])
        edges = np.cumsum([0, *map(len, found.above)])
        levels["first_above"][starts[1] :], levels["end_above"][starts[1] :] = edges[:-1], edges[1:]
        above = np.array([level for each in found.above for level in each], dtype=INDEX)
        unfelt, schedules = (np.array(numbers, dtype=np.int64) for numbers in (found.unfelt, found.schedules))
        return a.Hazards(levels, starts, above, unfelt, self._probes_of(found.phases), schedules)


@lru_cache(maxsize=12)
def layout_of(structure: Structure) -> Layout:
    return Layout(structure)


def _copied(arrays: Any) -> Any:
    """Arrays of indices never change, and are shared."""
    if isinstance(arrays, tuple):
        return type(arrays)(*map(_copied, arrays))
    return arrays if arrays.dtype == INDEX else arrays.copy()
