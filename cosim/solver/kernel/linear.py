"""Sparse L D U of (shift x capacity - Jacobian), on a pattern worked out beforehand.

Pivots are taken in order from the diagonal, which heat balances dominate.
"""

from cosim.solver.arrays import Array, Factors
from cosim.solver.kernel.jit import compiled, unsigned

_NO_PIVOT = 1e-30  # a node with no capacity and no link keeps its temperature


@compiled
def factorise(f: Factors, matrix: Array, capacity: Array, shift: float) -> None:
    coupled, count = len(f.starts) - 1, len(f.columns)
    columns, upper, lower = f.columns, f.upper, f.lower
    given_upper, given_lower = matrix[coupled:], matrix[coupled + count :]
    row, column, diagonal = f.scratch[0], f.scratch[1], f.scratch[2]
    for i in range(coupled):
        mine = range(unsigned(f.starts[i]), unsigned(f.starts[i + 1]))
        for p in mine:
            row[columns[p]], column[columns[p]] = -given_upper[p], -given_lower[p]
        pivot = shift * capacity[i] - matrix[i]
        for entry in range(unsigned(f.left_starts[i]), unsigned(f.left_starts[i + 1])):
            k, place = f.left[entry, 0], f.left[entry, 1]
            left, above = lower[place] * diagonal[k], upper[place] * diagonal[k]
            pivot -= left * upper[place]
            for p in range(unsigned(place + 1), unsigned(f.starts[k + 1])):
                row[columns[p]] -= left * upper[p]
                column[columns[p]] -= above * lower[p]
        diagonal[i] = pivot if pivot != 0.0 else _NO_PIVOT
        inverse = f.inverse_diagonal[i] = 1 / diagonal[i]
        for p in mine:
            upper[p], lower[p] = row[columns[p]] * inverse, column[columns[p]] * inverse
    for i in range(coupled, len(capacity)):
        f.inverse_diagonal[i] = 1 / (shift * capacity[i])


@compiled
def solve(f: Factors, matrix: Array, x: Array) -> None:
    """Overwrite the right-hand side `x` with the solution."""
    coupled, columns = len(f.starts) - 1, f.columns
    for i in range(coupled):
        known = x[i]
        for p in range(unsigned(f.starts[i]), unsigned(f.starts[i + 1])):
            x[columns[p]] -= f.lower[p] * known
    for back in range(coupled):
        i = unsigned(coupled - 1 - back)
        value = x[i] * f.inverse_diagonal[i]
        for p in range(unsigned(f.starts[i]), unsigned(f.starts[i + unsigned(1)])):
            value -= f.upper[p] * x[columns[p]]
        x[i] = value
    passive_rows = matrix[coupled + 2 * len(columns) :]
    for k in range(len(x) - coupled):
        i = unsigned(coupled + k)
        value = x[i]
        for p in range(unsigned(f.passive_starts[k]), unsigned(f.passive_starts[k + 1])):
            value += passive_rows[p] * x[f.passive_columns[p]]
        x[i] = value * f.inverse_diagonal[i]
