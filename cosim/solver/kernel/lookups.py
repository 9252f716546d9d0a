"""Finding the piece of a table that holds a value."""

import math

from cosim.network.tables import JOINT, KNOT
from cosim.solver.arrays import PIECE, SERVES_BELOW, SERVES_FROM, Array, Tape
from cosim.solver.kernel.jit import compiled, inlined, unsigned
from cosim.solver.kernel.operations import Piece


@compiled
def seek(tape: Tape, index: int, x: float) -> None:
    """Successive lookups are close, so walk from the last one."""
    table, pieces, in_use = tape.tables[index], tape.pieces, tape.in_use
    row = table.cursor
    while row + 1 < table.high and x >= pieces[unsigned(row + 1), KNOT]:
        row += 1
    while row > table.low and x < pieces[unsigned(row), KNOT]:
        row -= 1
    table.cursor = row
    in_use[index, SERVES_FROM] = pieces[unsigned(row), KNOT] if row > table.low else -math.inf
    in_use[index, SERVES_BELOW] = pieces[unsigned(row + 1), KNOT] if row + 1 < table.high else math.inf
    for column in range(JOINT):
        in_use[index, PIECE + column] = pieces[unsigned(row), column]


@inlined
def piece_at(tape: Tape, in_use: Array, index: int, x: float) -> Piece:
    row = in_use[index]
    if not row[SERVES_FROM] <= x < row[SERVES_BELOW]:
        seek(tape, unsigned(index), x)
    return row[PIECE], row[PIECE + 1], row[PIECE + 2], row[PIECE + 3], row[PIECE + 4]
