"""The chain rule over a graph, unrolled into a list of multiplications that the kernel replays."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from cosim.network.signals import ADD, MAP, MAPPED, SELECT, SUBTRACT
from cosim.solver.arrays import Array
from cosim.solver.structure import Formulas, Structure


@dataclass(frozen=True)
class Gradients:
    """For each vertex, the place in `Tape.gradient` of its derivative by each state and by time.

    Here the partials at that array's start go by vertex, and not yet by slot.
    """

    places: list[dict[int, int]]
    chain: Array
    first_weights: list[int]  # of each map
    size: int


def unroll(structure: Structure, formulas: Formulas, needed: list[bool]) -> Gradients:
    """Differentiate the `needed` vertices."""
    return _Unroller(structure, formulas).unroll(needed)


class _Unroller:
    def __init__(self, structure: Structure, formulas: Formulas) -> None:
        self._formulas, self._map_rows = formulas, dict(structure.map_rows)
        self._zero = 3 * len(formulas.operations)
        self._one, self._free = self._zero + 1, self._zero + 2
        self._maps: dict[int, tuple[int, Array]] = {}  # the first weight, and the pattern
        for vertex, rows, bits in structure.maps:
            size = rows * len(formulas.arguments[vertex])
            self._maps[vertex] = self._free, np.unpackbits(np.frombuffer(bits, np.uint8), count=size).reshape(rows, -1)
            self._free += size
        self._chain: list[int] = []

    def unroll(self, needed: list[bool]) -> Gradients:
        formulas, inputs = self._formulas, self._formulas.time + 1
        nothing: dict[int, int] = {}
        places = [{vertex: self._one} for vertex in range(inputs)] + [nothing] * (len(formulas.moves) - inputs)
        for vertex in range(inputs, len(needed)):
            if needed[vertex] and formulas.moves[vertex] and formulas.operations[vertex] != MAP:
                paths: dict[int, list[tuple[int, int]]] = {}
                for partial, argument in self._partials(vertex):
                    for source, inner in places[argument].items():
                        paths.setdefault(source, []).append((partial, inner))
                places[vertex] = {source: self._sum(products) for source, products in paths.items()}
        chain = np.array(self._chain, dtype=np.int64).reshape(-1, 4)
        return Gradients(places, chain, [first for first, _ in self._maps.values()], self._free)

    def _partials(self, vertex: int) -> Iterator[tuple[int, int]]:
        """The place of each partial derivative, and the vertex that it is by."""
        operation, arguments = self._formulas.operations[vertex], self._formulas.arguments[vertex]
        if operation == MAPPED:
            (first, pattern), row = self._maps[arguments[0]], self._map_rows[vertex]
            inputs = self._formulas.arguments[arguments[0]]
            yield from ((first + at * len(pattern) + row, inputs[at]) for at in np.flatnonzero(pattern[row]).tolist())
            return
        for position in range(operation == SELECT, len(arguments)):
            passes_unchanged = operation == ADD or (operation == SUBTRACT and position == 0)
            yield self._one if passes_unchanged else 3 * vertex + position, arguments[position]

    def _sum(self, products: list[tuple[int, int]]) -> int:
        """The place of their sum. A product with 1 starts it at no cost."""
        total = self._zero
        for at, (partial, inner) in enumerate(products):
            if self._one in (partial, inner):
                total = inner if partial == self._one else partial
                del products[at]
                break
        for partial, inner in products:
            self._chain += (self._free, partial, inner, total)
            total = self._free
        self._free += bool(products)
        return total
