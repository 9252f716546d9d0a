"""Tracing each of the kernel's five routines on one layout."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

import numpy as np

from cosim.solver import arrays as a
from cosim.solver.generated.tracing import Indices, Memory, Number, Trace, Traced, as_python
from cosim.solver.kernel import linear, tape
from cosim.solver.layout import Layout

# The arrays whose addresses generated code is given. `VECTOR` is the one that a routine is called with.
ARRAYS = (
    *("tape.values", "tape.tables", "tape.pieces", "tape.in_use", "tape.gradient", "rates.weights", "rates.capacity"),
    *("jacobian.entry_weights", "jacobian.matrix", "factors.forward.weights", "factors.backward.weights"),
    *("factors.inverse_diagonal", "probes.within"),
)
VECTOR = "vector"


@dataclass(frozen=True)
class Routine:
    number: int
    trace: Trace
    stores: list[tuple[str, int, Number]]  # array, place, value
    lanes_apart: int = 0  # places between the lanes that it stores; 0 if it has no lanes


def addresses_in(model: a.Model) -> a.Array:
    return np.array([array.ctypes.data for array in attrgetter(*ARRAYS)(model)], dtype=np.int64)


def trace_routines(layout: Layout, wanted: frozenset[int]) -> Iterator[Routine]:
    """Those that are `wanted`, each after the one that fills its arrays."""
    tracer = _Tracer(layout)
    for number, routine in (
        (a.LINEARISE, tracer.linearise),
        (a.ADD_RATES, tracer.add_rates),
        (a.FACTORISE, tracer.factorise),
        (a.SOLVE, tracer.solve),
        (a.PROBE, tracer.probe),
    ):
        if number in wanted:
            yield routine()


class _Tracer:
    """Each routine leaves what it has learnt of the arrays that it fills, for the routines that read them."""

    def __init__(self, layout: Layout) -> None:
        blank = self._blank = layout.blank
        self._straight = layout.structure.straight
        gradient_zero = 3 * len(blank.tape.operands)
        self._indices: dict[str, Indices] = {}
        self._same: dict[str, Mapping[int, int]] = {}  # places that always hold what an earlier place does
        self._known: dict[str, Mapping[int, float]] = {
            "tape.values": {layout.zero_slot: 0.0},
            "tape.gradient": {gradient_zero: 0.0, **_not_zero(blank.tape.gradient)},
            "rates.weights": _not_zero(blank.rates.weights),
            "jacobian.entry_weights": _not_zero(blank.jacobian.entry_weights),
            "factors.upper": {len(blank.factors.upper) - 1: 0.0},
            "factors.lower": {len(blank.factors.lower) - 1: 0.0},
        }
        for name, sweep in (("forward", blank.factors.forward), ("backward", blank.factors.backward)):
            padding = np.flatnonzero(sweep.places == len(blank.factors.columns)).tolist()
            self._known[f"factors.{name}.weights"] = dict.fromkeys(padding, 0.0)

    def add_rates(self) -> Routine:
        trace, model, vector = self._begin()
        as_python(tape.add_rates, trace.primitives())(model, vector)
        return Routine(a.ADD_RATES, trace, _stores(vector))

    def linearise(self) -> Routine:
        trace, model, vector = self._begin()
        as_python(tape.linearise, trace.primitives())(model, vector)
        matrix = model.jacobian.matrix
        self._learn(matrix)
        first: dict[Number, int] = {}
        self._same[matrix.name] = {place: first.setdefault(value, place) for place, value in matrix.written.items()}
        return Routine(a.LINEARISE, trace, _stores(vector) + _stores(matrix))

    def factorise(self) -> Routine:
        trace, model, _ = self._begin()
        as_python(linear.factorise, trace.primitives())(model, trace.make("number"))
        filled = model.factors.forward.weights, model.factors.backward.weights, model.factors.inverse_diagonal
        for memory in filled:
            self._learn(memory)
        return Routine(a.FACTORISE, trace, [store for memory in filled for store in _stores(memory)])

    def solve(self) -> Routine:
        trace, model, vector = self._begin()
        as_python(linear.solve, trace.primitives())(model, vector)
        return Routine(a.SOLVE, trace, _stores(vector))

    def probe(self) -> Routine:
        trace, model, vector = self._begin()
        width = self._blank.probes.within.shape[1]
        within = [trace.make("lanes", "probes.within", place, width, wide=True) for place in range(width)]
        as_python(tape.probe, trace.primitives())(model, within, vector)
        return Routine(a.PROBE, trace, _stores(vector), lanes_apart=len(self._blank.probes.slots))

    def _learn(self, memory: Memory) -> None:
        self._known[memory.name] = {place: 0.0 for place, value in memory.written.items() if value == 0}

    def _begin(self) -> tuple[Trace, Any, Any]:
        trace = Trace(self._straight)
        return trace, self._stand_in(trace, self._blank, ""), Memory(trace, VECTOR, 0)

    def _stand_in(self, trace: Trace, arrays: Any, name: str) -> Any:
        if isinstance(arrays, tuple):
            fields = zip(arrays, arrays._fields, strict=True)  # type: ignore[attr-defined]
            return type(arrays)(*(self._stand_in(trace, array, f"{name}.{key}".lstrip(".")) for array, key in fields))
        if arrays.dtype.kind in "iu":
            if name not in self._indices:
                self._indices[name] = Indices(arrays.tolist())
            return self._indices[name]
        same = {place: trace.make("load", name, first) for place, first in self._same.get(name, {}).items()}
        return Memory(trace, name, len(arrays), {**same, **self._known.get(name, {})})


def _not_zero(array: a.Array) -> dict[int, float]:
    (places,) = array.nonzero()
    return dict(zip(places.tolist(), array[places].tolist(), strict=True))


def _stores(memory: Memory) -> list[tuple[str, int, Number]]:
    """The zeros of the model's own arrays are there from the start."""
    return [
        (memory.name, place, value)
        for place, value in memory.written.items()
        if isinstance(value, Traced) or value != 0 or memory.name == VECTOR
    ]
