"""Sparse L D U of (shift x capacity - Jacobian), on a pattern worked out beforehand.

Pivots are taken in order from the diagonal, which heat balances dominate.
"""

from cosim.solver.arrays import BUNDLE, Array, Factors, Sweep
from cosim.solver.kernel.jit import compiled, inlined, unsigned

_NO_PIVOT = 1e-30  # a node with no capacity and no link keeps its temperature


@inlined
def _is_symmetric(upper: Array, lower: Array, count: int) -> bool:
    """Conduction, and radiation to fixed sinks, are. That halves the work."""
    differs = False
    for p in range(count):
        differs |= upper[p] != lower[p]
    return not differs


@compiled
def factorise(f: Factors, matrix: Array, capacity: Array, shift: float) -> None:
    starts, columns, left_starts, left_of = f.starts, f.columns, f.left_starts, f.left
    upper, lower, inverse_diagonal = f.upper, f.lower, f.inverse_diagonal
    coupled, count = len(starts) - 1, len(columns)
    given_upper, given_lower = matrix[coupled:], matrix[coupled + count :]
    row, column, diagonal = f.scratch[0], f.scratch[1], f.scratch[2]
    symmetric = _is_symmetric(given_upper, given_lower, count)
    for i in range(coupled):
        mine = range(unsigned(starts[i]), unsigned(starts[i + 1]))
        for p in mine:
            row[columns[p]], column[columns[p]] = -given_upper[p], -given_lower[p]
        pivot = shift * capacity[i] - matrix[i]
        for entry in range(unsigned(left_starts[i]), unsigned(left_starts[i + 1])):
            k, place = left_of[entry, 0], left_of[entry, 1]
            left, rest = lower[place] * diagonal[k], range(unsigned(place + 1), unsigned(starts[k + 1]))
            pivot -= left * upper[place]
            if symmetric:
                for p in rest:
                    row[columns[p]] -= left * upper[p]
            else:
                above = upper[place] * diagonal[k]
                for p in rest:
                    row[columns[p]] -= left * upper[p]
                    column[columns[p]] -= above * lower[p]
        diagonal[i] = pivot if pivot != 0.0 else _NO_PIVOT
        inverse = inverse_diagonal[i] = 1 / diagonal[i]
        below = row if symmetric else column
        for p in mine:
            upper[p], lower[p] = row[columns[p]] * inverse, below[columns[p]] * inverse
    for i in range(unsigned(coupled), unsigned(len(capacity))):
        inverse_diagonal[i] = 1 / (shift * capacity[i])
    _line_up(f.forward, lower)
    _line_up(f.backward, upper)


@inlined
def _line_up(sweep: Sweep, factor: Array) -> None:
    """Copy a factor into the order in which `solve` uses it."""
    places, weights = sweep.places, sweep.weights
    for i in range(len(places)):
        weights[i] = factor[places[i]]


@inlined
def _substitute(sweep: Sweep, x: Array) -> None:
    rows, columns, weights = sweep.rows, sweep.columns, sweep.weights
    for bundle in range(len(rows)):
        value = x[rows[bundle]]
        for member in range(BUNDLE):
            entry = unsigned(BUNDLE * bundle + member)
            value -= weights[entry] * x[columns[entry]]
        x[rows[bundle]] = value


@compiled
def solve(f: Factors, matrix: Array, x: Array) -> None:
    """Overwrite the right-hand side `x` with the solution."""
    coupled, inverse_diagonal, passive = len(f.starts) - 1, f.inverse_diagonal, f.passive
    _substitute(f.forward, x)
    for i in range(len(x)):
        x[i] *= inverse_diagonal[i]
    _substitute(f.backward, x)
    passive_rows, columns = matrix[coupled + 2 * len(f.columns) :], f.passive_columns
    for k in range(len(passive)):
        gain = 0.0
        for p in range(unsigned(passive[k, 1]), unsigned(passive[k, 2])):
            gain += passive_rows[p] * x[columns[p]]
        x[passive[k, 0]] += gain * inverse_diagonal[passive[k, 0]]
