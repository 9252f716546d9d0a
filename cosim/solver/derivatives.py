"""The chain rule over a graph, unrolled into a list of multiplications that the kernel replays."""

from dataclasses import dataclass

import numpy as np

from cosim.network.signals import ADD, SELECT, SUBTRACT
from cosim.solver.arrays import Array
from cosim.solver.graph import Graph


@dataclass(frozen=True)
class Gradients:
    """For each vertex, the place in the gradient array of its derivative by each state and by time.

    That array holds three rows of partials, one column a vertex; then a 1; then the products.
    """

    places: list[dict[int, int]]
    chain: Array
    size: int


def unroll(graph: Graph, needed: list[bool], inputs: int) -> Gradients:
    """Differentiate the `needed` vertices by the first `inputs` ones."""
    count = len(graph.operations)
    one = 3 * count
    free = one + 1
    nothing: dict[int, int] = {}
    places = [{vertex: one} for vertex in range(inputs)] + [nothing] * (count - inputs)
    chain: list[tuple[int, int, int]] = []
    for vertex in range(inputs, count):
        if not (needed[vertex] and graph.moves[vertex]):
            continue
        operation = graph.operations[vertex]
        paths: dict[int, list[tuple[int, int]]] = {}
        for position, argument in enumerate(graph.arguments[vertex]):
            if operation == SELECT and position == 0:
                continue
            passes_unchanged = operation == ADD or (operation == SUBTRACT and position == 0)
            partial = one if passes_unchanged else position * count + vertex
            for source, inner in places[argument].items():
                paths.setdefault(source, []).append((partial, inner))
        mine = places[vertex] = {}
        for source, products in paths.items():
            partial, inner = products[0]
            if len(products) == 1 and one in (partial, inner):
                mine[source] = inner if partial == one else partial
            else:
                chain += [(free, partial, inner) for partial, inner in products]
                mine[source] = free
                free += 1
    return Gradients(places, np.array(chain, dtype=np.int64).reshape(-1, 3), free)
