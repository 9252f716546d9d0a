"""The order of elimination and its fill, worked out once for each pattern of links."""

import heapq
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from cosim.errors import ModelError
from cosim.solver.arrays import BUNDLE, INDEX, Array

Bundles = tuple[Array, Array, Array]  # the rows, columns and places of a Sweep
_MOST_WORK = 1e9  # multiplications in one factorisation: about 1,400 nodes that all see each other


@dataclass(frozen=True)
class Elimination:
    """States are numbered by `rank`. Row i of U holds `columns[starts[i]:starts[i + 1]]`."""

    rank: Array
    starts: Array
    columns: Array
    left_starts: Array
    left: Array
    sweeps: tuple[Bundles, Bundles]  # forward and backward
    keys: Array  # row x size + column for each entry of U, which rises

    def place(self, rows: Array, columns: Array) -> Array:
        """Where entries lie in an array of the diagonal, then U by rows, then L by columns."""
        size = len(self.rank)
        above = np.searchsorted(self.keys, np.minimum(rows, columns) * size + np.maximum(rows, columns))
        return np.where(rows == columns, rows, size + above + (rows > columns) * len(self.keys))


def eliminate(size: int, rows: Array, columns: Array) -> Elimination:
    pairs = np.unique((np.minimum(rows, columns) * size + np.maximum(rows, columns))[rows != columns])
    return _eliminate(size, pairs.astype(np.int64).tobytes())


@lru_cache(maxsize=8)  # the samples of a study share their pattern
def _eliminate(size: int, pairs: bytes) -> Elimination:
    neighbours: list[set[int]] = [set() for _ in range(size)]
    for pair in np.frombuffer(pairs, dtype=np.int64).tolist():
        first, second = divmod(pair, size)
        neighbours[first].add(second)
        neighbours[second].add(first)
    order = _minimum_degree(neighbours)
    rank = np.argsort(np.array(order, dtype=np.int64))
    counts = np.array([len(neighbours[state]) for state in order], dtype=np.int64)
    rows = np.repeat(np.arange(size), counts)
    keys = np.sort(rows * size + rank[np.array([other for state in order for other in neighbours[state]], np.int64)])
    columns = keys - rows * size
    by_column = np.argsort(columns, kind="stable")
    return Elimination(
        rank=rank,
        starts=_starts_of(rows, size),
        columns=columns.astype(INDEX),
        left_starts=_starts_of(columns, size),
        left=np.column_stack([rows[by_column], by_column]).astype(INDEX),
        sweeps=_sweeps(size, rows, columns),
        keys=keys,
    )


def _starts_of(rows: Array, size: int) -> Array:
    """Where each row begins once entries are sorted by row, and the end."""
    return np.concatenate([[0], np.cumsum(np.bincount(rows, minlength=size))]).astype(INDEX)


def spans_of(rows: Array) -> Array:
    """For sorted entries, each row that has any, with its first entry and its end."""
    found, starts, counts = np.unique(rows, return_index=True, return_counts=True)
    return np.column_stack([found, starts, starts + counts]).astype(INDEX)


def _sweeps(size: int, rows: Array, columns: Array) -> tuple[Bundles, Bundles]:
    above = dict(zip(rows[::-1].tolist(), columns[::-1].tolist(), strict=True))  # parents in the elimination tree
    height, depth = [0] * size, [0] * size
    for child, parent in reversed(above.items()):
        height[parent] = max(height[parent], height[child] + 1)
    for child, parent in above.items():
        depth[child] = depth[parent] + 1
    return _bundled(columns, rows, np.array(height, np.int64)), _bundled(rows, columns, np.array(depth, np.int64))


def _bundled(written: Array, read: Array, levels: Array) -> Bundles:
    """Each bundle comes as soon as the unknowns that it reads are known, so few wait for a neighbour."""
    order = np.lexsort((levels[read], written))
    _, first, counts = np.unique(written[order], return_index=True, return_counts=True)
    room = -(-counts // BUNDLE) * BUNDLE
    within = np.arange(room.sum()) - np.repeat(np.cumsum(room) - room, room)
    last = np.repeat(counts - 1, room)
    entries = order[np.repeat(first, room) + np.minimum(within, last)].reshape(-1, BUNDLE)
    places = np.where((within <= last).reshape(-1, BUNDLE), entries, len(order))
    turn = np.argsort(levels[read[entries[:, -1]]], kind="stable")
    return (
        written[entries[turn, 0]].astype(INDEX),
        read[entries[turn]].ravel().astype(INDEX),
        places[turn].ravel().astype(INDEX),
    )


def _minimum_degree(neighbours: list[set[int]]) -> list[int]:
    """Always eliminate a state with the fewest neighbours. Each is left with those it had then."""
    queue = [(len(near), state) for state, near in enumerate(neighbours)]
    heapq.heapify(queue)
    order: dict[int, None] = {}
    work = 0
    while queue:
        degree, state = heapq.heappop(queue)
        near = neighbours[state]
        if state in order or degree != len(near):
            continue
        order[state] = None
        work += degree * degree
        if work > _MOST_WORK:
            raise ModelError("its nodes are too densely linked to solve. Lump some, or drop the weakest links.")
        for other in near:
            theirs = neighbours[other]
            theirs |= near
            theirs.discard(other)
            theirs.discard(state)
            heapq.heappush(queue, (len(theirs), other))
    return list(order)
