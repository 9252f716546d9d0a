"""Ordering operations into few runs of one kind. On the tape, starting a run costs as much as several operations."""

from collections.abc import Sequence

from cosim.solver.structure import Formulas

Counts = dict[int, int]


def in_runs(formulas: Formulas, vertices: Sequence[int]) -> list[int]:
    """Each after its operands. The longest chain says which kind is next, and all of that kind that can join in."""
    operations, (users, lacking, heights) = formulas.operations, _dependencies(formulas, vertices)
    ready: dict[int, list[int]] = {}
    urgency: dict[int, int] = {}

    def offer(vertex: int) -> None:
        ready.setdefault(operations[vertex], []).append(vertex)
        urgency[operations[vertex]] = max(urgency.get(operations[vertex], 0), heights[vertex])

    for vertex in vertices:
        if not lacking[vertex]:
            offer(vertex)
    order: list[int] = []
    while ready:
        kind = max(urgency, key=urgency.__getitem__)
        for vertex in ready[kind]:  # which grows meanwhile
            for user in users[vertex]:
                lacking[user] -= 1
                if not lacking[user]:
                    offer(user)
        order += ready.pop(kind)
        del urgency[kind]
    return order


def _dependencies(formulas: Formulas, vertices: Sequence[int]) -> tuple[dict[int, list[int]], Counts, Counts]:
    """For each vertex, among the others: those that use it, its operands, and the longest chain that it starts."""
    users = {vertex: list[int]() for vertex in vertices}
    operands, heights = dict.fromkeys(vertices, 0), dict.fromkeys(vertices, 0)
    for vertex in reversed(vertices):
        for argument in formulas.arguments[vertex]:
            if argument in users:
                users[argument].append(vertex)
                operands[vertex] += 1
                heights[argument] = max(heights[argument], heights[vertex] + 1)
    return users, operands, heights
