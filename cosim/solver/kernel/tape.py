"""Evaluating the tape of operations, and its derivatives."""

import math

from cosim.network import signals as op
from cosim.solver.arrays import FOR_BOTH, FOR_PROBES, FOR_RATES, HELD, Array, Jacobian, Model, Tape
from cosim.solver.kernel.jit import compiled, inlined, unsigned


@inlined
def _piece(tables: Array, pieces: Array, index: int, x: float) -> int:
    """The row that holds x. Successive lookups are close, so walk from the last one."""
    table = tables[index]
    row = table.cursor
    while row + 1 < table.high and x >= pieces[unsigned(row + 1), 0]:
        row += 1
    while row > table.low and x < pieces[unsigned(row), 0]:
        row -= 1
    table.cursor = row
    return unsigned(row)  # type: ignore[no-any-return]


@inlined
def _fourth(temperature: float) -> float:
    """Keeps its sign, so that a trial step below 0 K is pushed back."""
    return temperature * temperature * temperature * abs(temperature)


@inlined
def evaluate(tape: Tape, purpose: int) -> None:
    """Work out what the rates need, or what the probes need."""
    evaluate_section(tape, FOR_BOTH)
    evaluate_section(tape, purpose)


@compiled
def evaluate_section(tape: Tape, section: int) -> None:  # noqa: C901, PLR0912
    v, of, runs, tables, p = tape.values, tape.operands, tape.runs, tape.tables, tape.pieces
    for run in range(tape.sections[section], tape.sections[section + 1]):
        operation = runs[run, 0]
        slots = range(unsigned(runs[run, 1]), unsigned(runs[run, 2]))
        if operation == op.MULTIPLY:
            for i in slots:
                v[i] = v[of[i, 0]] * v[of[i, 1]]
        elif operation == op.ADD:
            for i in slots:
                v[i] = v[of[i, 0]] + v[of[i, 1]]
        elif operation == op.SUBTRACT:
            for i in slots:
                v[i] = v[of[i, 0]] - v[of[i, 1]]
        elif operation == op.CONDUCT:
            for i in slots:
                v[i] = (v[of[i, 0]] - v[of[i, 1]]) * v[of[i, 2]]
        elif operation == op.RADIATE:
            for i in slots:
                v[i] = (_fourth(v[of[i, 0]]) - _fourth(v[of[i, 1]])) * v[of[i, 2]]
        elif operation == op.TABLE:
            for i in slots:
                x = v[of[i, 0]] - v[of[i, 1]]
                row = _piece(tables, p, of[i, 2], x)
                x -= p[row, 0]
                v[i] = p[row, 1] + x * (p[row, 2] + x * (p[row, 3] + x * p[row, 4]))
        else:
            for i in slots:
                v[i] = _rare(operation, v[of[i, 0]], v[of[i, 1]], v[of[i, 2]])


@inlined
def _rare(operation: int, a: float, b: float, c: float) -> float:
    if operation == op.DIVIDE:
        return a / b
    if operation == op.MINIMUM:
        return b if b < a else a
    if operation == op.MAXIMUM:
        return b if b > a else a
    if operation == op.SELECT:
        return b if a > 0 else c
    if operation == op.EXP:
        return math.exp(a)
    if operation == op.POWER:
        return math.exp(b * math.log(a)) if a > 0 else 0.0
    return math.log(a) if operation == op.LOG else math.sin(a)


@inlined
def _partials(operation: int, a: float, b: float, c: float, result: float) -> tuple[float, float, float]:
    if operation == op.MULTIPLY:
        return b, a, 0.0
    if operation == op.RADIATE:
        return 4 * c * a * a * abs(a), -4 * c * b * b * abs(b), _fourth(a) - _fourth(b)
    if operation == op.DIVIDE:
        return 1 / b, -result / b, 0.0
    if operation == op.MINIMUM or operation == op.MAXIMUM:
        return (1.0, 0.0, 0.0) if result == a else (0.0, 1.0, 0.0)
    if operation == op.SELECT:
        return (0.0, 1.0, 0.0) if a > 0 else (0.0, 0.0, 1.0)
    if operation == op.EXP:
        return result, 0.0, 0.0
    if operation == op.POWER:
        return (b * result / a if a > 0 else 0.0), 0.0, 0.0
    return (1 / a if operation == op.LOG else math.cos(a)), 0.0, 0.0


@compiled
def _differentiate(tape: Tape, jacobian: Jacobian) -> None:
    """Fill the Jacobian at the values that the tape was last evaluated at."""
    v, of, runs, tables, p = tape.values, tape.operands, tape.runs, tape.tables, tape.pieces
    partials = jacobian.partials
    for run in range(tape.sections[FOR_BOTH], tape.sections[FOR_PROBES]):
        operation = runs[run, 0]
        slots = range(unsigned(runs[run, 1]), unsigned(runs[run, 2]))
        if operation == op.TABLE:
            for i in slots:
                x = v[of[i, 0]] - v[of[i, 1]]
                row = _piece(tables, p, of[i, 2], x)
                x -= p[row, 0]
                partials[0, i] = p[row, 2] + x * (2 * p[row, 3] + 3 * x * p[row, 4])
        elif operation == op.CONDUCT:
            for i in slots:
                partials[0, i], partials[1, i], partials[2, i] = v[of[i, 2]], -v[of[i, 2]], v[of[i, 0]] - v[of[i, 1]]
        elif operation != op.ADD and operation != op.SUBTRACT:  # theirs never change
            for i in slots:
                a, b, c = _partials(operation, v[of[i, 0]], v[of[i, 1]], v[of[i, 2]], v[i])
                partials[0, i], partials[1, i], partials[2, i] = a, b, c
    _assemble(jacobian)


@inlined
def _assemble(jacobian: Jacobian) -> None:
    gradient, chain, matrix = jacobian.gradient, jacobian.chain, jacobian.matrix
    entries, weights = jacobian.entries, jacobian.entry_weights
    # The gradient begins with the partials: those with respect to a state need no chain rule.
    for i in range(unsigned(jacobian.partials.size + 1), unsigned(len(gradient))):
        gradient[i] = 0.0
    for i in range(len(chain)):
        outer, inner = gradient[chain[i, 1]], gradient[chain[i, 2]]
        # The branch that `where` did not take may be infinite.
        gradient[chain[i, 0]] += outer * inner if (outer != 0.0) & (inner != 0.0) else 0.0
    for i in range(len(matrix)):
        matrix[i] = 0.0
    for i in range(len(entries)):
        matrix[entries[i, 0]] += weights[i] * gradient[entries[i, 1]]


@compiled
def sum_rates(m: Model, extra: Array, out: Array) -> None:
    """The rates at the tape's present values, plus `extra`."""
    values, steady, rows, slots, weights = m.tape.values, m.rates.steady, m.rates.rows, m.rates.slots, m.rates.weights
    for state in range(len(out)):
        out[state] = extra[state] + steady[state]
    for row in range(len(rows)):
        rate = 0.0
        for term in range(unsigned(rows[row, 1]), unsigned(rows[row, 2])):
            rate += weights[term] * values[slots[term]]
        out[rows[row, 0]] += rate


@compiled
def evaluate_held(m: Model) -> None:
    """Work out all that stays the same until the next breakpoint, flip or event."""
    evaluate_section(m.tape, HELD)
    values, steady, terms, weights = m.tape.values, m.rates.steady, m.rates.steady_terms, m.rates.steady_weights
    for state in range(len(steady)):
        steady[state] = 0.0
    for term in range(len(terms)):
        steady[terms[term, 0]] += weights[term] * values[terms[term, 1]]


@compiled
def linearise(m: Model, rates: Array) -> None:
    """The rates and their Jacobian, at the states in the tape."""
    evaluate(m.tape, FOR_RATES)
    for state in range(len(rates)):
        rates[state] = 0.0
    sum_rates(m, rates, rates)
    _differentiate(m.tape, m.jacobian)
