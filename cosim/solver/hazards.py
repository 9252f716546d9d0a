"""Finding what can hide a passage between two samples of a condition.

A condition such as `a > 1 and a < 2 or b > 3` changes only where one of its comparisons does. Each
of those is smooth, and can be followed by itself. What is left are corners deeper in a formula, sines,
and the peaks of schedules.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from cosim.network import signals as op
from cosim.solver.structure import Formulas, Structure

Level = tuple[int, int]  # a vertex that moves, and a held one that it may pass
_MOST_PARTS = 5_000  # of one condition that are taken apart


@dataclass(frozen=True)
class Hazards:
    """As `arrays.Hazards`, by vertex."""

    conditions: list[Level]
    comparisons: list[Level]
    corners: list[Level]
    above: list[list[int]]  # for each corner, the levels that depend on it, counted through all three lists
    unfelt: list[int]
    phases: list[int]
    schedules: list[int]


def find_hazards(structure: Structure, formulas: Formulas, for_rates: list[bool]) -> Hazards:
    """Under every switch, watch and limit. It adds to `formulas` the vertices that this takes."""
    moves, zero, turns = formulas.moves, formulas.zero, dict(structure.turns)
    compared = [*structure.flips, *structure.watched, *(excess for _, excess, _ in structure.limits)]
    conditions = [(vertex, zero) for vertex in dict.fromkeys(compared) if moves[vertex]]
    under = _moving_under(formulas, [*compared, *(value for value, _, _ in structure.limits)])
    parts = [part for vertex, _ in conditions for part in _take_apart(formulas, vertex, hidden=False)]
    for vertex in under:
        if formulas.operations[vertex] == op.SELECT:
            parts += _take_apart(formulas, formulas.arguments[vertex][0], hidden=True)
        parts += [((formulas.arguments[vertex][0], turn), True) for turn in turns.get(vertex, ())]
    comparisons = list(dict.fromkeys(level for level, hidden in parts if hidden))
    corners = _corners(formulas, _moving_under(formulas, [vertex for (vertex, _), _ in parts]))
    distinct = list(dict.fromkeys(corners.values()))
    unfelt = {vertex for vertex in under if not for_rates[vertex]}
    free = _free_of_the_stepper(formulas, [vertex for vertex in under if vertex in unfelt])
    return Hazards(
        conditions,
        comparisons,
        distinct,
        _levels_above(formulas, corners, [*conditions, *comparisons, *distinct], distinct),
        unfelt=[number for number, (vertex, _) in enumerate([*conditions, *comparisons]) if vertex in free],
        phases=[formulas.arguments[vertex][0] for vertex in under if formulas.operations[vertex] == op.SIN],
        schedules=[table for table in range(len(structure.stepped)) if structure.tables[table] in unfelt],
    )


def _moving_under(formulas: Formulas, roots: Iterable[int]) -> list[int]:
    return [vertex for vertex, needed in enumerate(formulas.needed_by(roots)) if needed and formulas.moves[vertex]]


def _free_of_the_stepper(formulas: Formulas, unfelt: list[int]) -> set[int]:
    """Those that read the time or a schedule by a path that no rate shares. Only the samples can follow them."""
    free = {formulas.time}
    for vertex in unfelt:
        if not free.isdisjoint(formulas.arguments[vertex]):
            free.add(vertex)
    return free


def _take_apart(formulas: Formulas, root: int, hidden: bool) -> Iterator[tuple[Level, bool]]:
    """The comparisons without which `root` cannot pass zero, and whether its own samples could miss each."""
    waiting, seen = [(root, formulas.zero, hidden)], set[tuple[int, int, bool]]()
    while waiting:
        vertex, level, hidden = part = waiting.pop()
        if part in seen or not formulas.moves[vertex]:
            continue
        seen.add(part)
        operation, arguments = formulas.operations[vertex], formulas.arguments[vertex]
        if len(seen) > _MOST_PARTS:
            yield (vertex, level), hidden
        elif operation in (op.MINIMUM, op.MAXIMUM):
            waiting += [(argument, level, True) for argument in arguments]
        elif operation == op.SELECT:
            waiting += [(argument, level, hidden or formulas.moves[arguments[0]]) for argument in arguments[1:]]
        elif solved := _solve_for_operand(formulas, vertex, level):
            waiting.append((*solved, hidden))
        else:
            yield (vertex, level), hidden


def _solve_for_operand(formulas: Formulas, vertex: int, level: int) -> Level | None:
    """If the vertex only shifts or scales one operand: that operand, and the level that it then has to pass."""
    operation, arguments = formulas.operations[vertex], formulas.arguments[vertex]
    if operation > op.DIVIDE or len(arguments) != 2 or all(formulas.moves[argument] for argument in arguments):
        return None
    first, second = arguments
    moving, held = (first, second) if formulas.moves[first] else (second, first)
    if operation == op.ADD:
        return moving, formulas.add(op.SUBTRACT, level, held)
    if operation == op.SUBTRACT:
        if level == formulas.zero:
            return moving, held
        return moving, formulas.add(op.ADD if moving == first else op.SUBTRACT, held, level)
    if operation == op.MULTIPLY or moving == first:
        inverse = op.DIVIDE if operation == op.MULTIPLY else op.MULTIPLY
        return moving, level if level == formulas.zero else formulas.add(inverse, level, held)
    return None


def _corners(formulas: Formulas, vertices: list[int]) -> dict[int, Level]:
    """Where each of those vertices that has a corner turns it."""
    corners = {}
    for vertex in vertices:
        operation, arguments = formulas.operations[vertex], formulas.arguments[vertex]
        if operation in (op.MINIMUM, op.MAXIMUM):
            first, second = sorted(arguments, key=lambda argument: (not formulas.moves[argument], argument))
            both_move = formulas.moves[second]
            corners[vertex] = (
                (formulas.add(op.SUBTRACT, first, second), formulas.zero) if both_move else (first, second)
            )
        elif operation in (op.POWER, op.ROOT):
            corners[vertex] = arguments[0], formulas.zero
    return corners


def _levels_above(
    formulas: Formulas, corners: dict[int, Level], levels: list[Level], distinct: list[Level]
) -> list[list[int]]:
    numbers = {corner: number for number, corner in enumerate(distinct)}
    below: list[int] = []  # for each vertex, a bit for each corner that it depends on
    for vertex, arguments in enumerate(formulas.arguments if corners else ()):
        bits = 1 << numbers[corners[vertex]] if vertex in corners else 0
        for argument in arguments:
            bits |= below[argument]
        below.append(bits)
    above: list[list[int]] = [[] for _ in distinct]
    for index, (vertex, _) in enumerate(levels if corners else ()):
        bits = below[vertex]
        while bits:
            above[bits.bit_length() - 1].append(index)
            bits ^= 1 << (bits.bit_length() - 1)
    return above
