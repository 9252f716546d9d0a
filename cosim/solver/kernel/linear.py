"""Sparse L D U of (shift x capacity - Jacobian), on a pattern worked out beforehand. This is also traced.

Pivots are taken in order from the diagonal, which heat balances dominate.
"""

from cosim.solver.arrays import BUNDLE, Array, Factors, Model, Sweep
from cosim.solver.kernel.intrinsics import choose, fma
from cosim.solver.kernel.jit import compiled, inlined, unsigned

_NO_PIVOT = 1e-30  # a node with no capacity and no link keeps its temperature
_SMALLEST_PIVOT = 1e-300
_WORTH_VECTORS = 12  # entries in a row


@inlined
def is_symmetric(upper: Array, lower: Array, count: int) -> bool:
    """Conduction, and radiation to fixed sinks, are. That halves the work, and changes no result."""
    differs = False
    for p in range(count):
        differs |= upper[p] != lower[p]
    return not differs


@inlined
def _take_multiple(target: Array, factor: float, source: Array, columns: Array, first: int, end: int) -> None:
    """From `target`, of the entries of `source` from `first` to `end`, each at its column."""
    if end - first >= _WORTH_VECTORS and columns[end - 1] - columns[first] == end - 1 - first:
        into, entries = target[columns[first] :], source[first:end]
        for p in range(len(entries)):
            into[p] = fma(-factor, entries[p], into[p])
    else:
        for p in range(unsigned(first), unsigned(end)):
            target[columns[p]] = fma(-factor, source[p], target[columns[p]])


@compiled
def factorise(m: Model, shift: float) -> None:
    f, matrix, capacity = m.factors, m.jacobian.matrix, m.rates.capacity
    starts, columns, left_starts, left_of = f.starts, f.columns, f.left_starts, f.left
    upper, lower, inverse_diagonal = f.upper, f.lower, f.inverse_diagonal
    coupled, count = len(starts) - 1, len(columns)
    given_upper, given_lower = matrix[coupled:], matrix[coupled + count :]
    row, column, diagonal = f.scratch, f.scratch[coupled:], f.scratch[2 * coupled :]
    symmetric = is_symmetric(given_upper, given_lower, count)
    for i in range(coupled):
        mine = range(unsigned(starts[i]), unsigned(starts[i + 1]))
        for p in mine:
            row[columns[p]], column[columns[p]] = -given_upper[p], -given_lower[p]
        pivot = fma(shift, capacity[i], -matrix[i])
        for entry in range(unsigned(left_starts[i]), unsigned(left_starts[i + 1])):
            k, place = left_of[entry, 0], left_of[entry, 1]
            left, end = lower[place] * diagonal[k], starts[k + 1]
            pivot = fma(-left, upper[place], pivot)
            _take_multiple(row, left, upper, columns, place + 1, end)
            if not symmetric:
                _take_multiple(column, upper[place] * diagonal[k], lower, columns, place + 1, end)
        diagonal[i] = choose(abs(pivot) < _SMALLEST_PIVOT, _NO_PIVOT, pivot)
        inverse = inverse_diagonal[i] = 1.0 / diagonal[i]
        below = row if symmetric else column
        for p in mine:
            upper[p], lower[p] = row[columns[p]] * inverse, below[columns[p]] * inverse
    for i in range(unsigned(coupled), unsigned(len(inverse_diagonal))):
        inverse_diagonal[i] = 1.0 / (shift * capacity[i])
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
            value = fma(-weights[entry], x[columns[entry]], value)
        x[rows[bundle]] = value


@inlined
def _add_passive(f: Factors, matrix: Array, x: Array) -> None:
    passive, columns, inverse_diagonal = f.passive, f.passive_columns, f.inverse_diagonal
    entries = matrix[len(f.starts) - 1 + 2 * len(f.columns) :]
    for k in range(len(passive)):
        gain = 0.0
        for p in range(unsigned(passive[k, 1]), unsigned(passive[k, 2])):
            gain = fma(entries[p], x[columns[p]], gain)
        x[passive[k, 0]] = fma(gain, inverse_diagonal[passive[k, 0]], x[passive[k, 0]])


@compiled
def solve(m: Model, x: Array) -> None:
    """Overwrite the right-hand side `x` with the solution."""
    inverse_diagonal = m.factors.inverse_diagonal
    _substitute(m.factors.forward, x)
    for i in range(len(inverse_diagonal)):
        x[i] = x[i] * inverse_diagonal[i]
    _substitute(m.factors.backward, x)
    _add_passive(m.factors, m.jacobian.matrix, x)
